//! `ll1 parse`.

use crate::support::{DANGLING_ELSE, EXAMPLES, EXPRESSIONS, FEATURES, Folder};

#[test]
fn input_comes_from_anywhere() {
    let utf16: Vec<_> = "\u{feff}id *\r\nid".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = Folder::of(EXPRESSIONS).with("plain", "id*id\n").with("wide", utf16).with("latin", b"\xe9");
    let derived = |run: crate::support::Run| run.ok().lines().last().unwrap().to_string();
    let runs = [
        folder.ll1(&["parse", "g", "plain", "--derivation"]),
        folder.ll1(&["parse", "g", "wide", "--derivation"]),
        folder.feed(env!("CARGO_BIN_EXE_ll1"), &["parse", "g", "--derivation"], b"id * id"),
        folder.feed(env!("CARGO_BIN_EXE_ll1"), &["parse", "-", "plain", "--derivation"], EXPRESSIONS.as_bytes()),
    ];
    assert_eq!(runs.map(derived), ["productions: 1 4 8 5 8 6 3"; 4]);
    folder.ll1(&["parse", "g", "latin"]).says(2, "not UTF-8");
    folder.ll1(&["parse", "-"]).says(2, "cannot both be standard input");
}

#[test]
fn a_rejected_input_is_shown_with_its_place() {
    let run = Folder::of(EXPRESSIONS).ll1(&["parse", "g", "--tree", "--text", "id + * id"]);
    run.says(1, "expected `(` or `id`, found `*` at 1:6");
    assert!(run.out.starts_with("E 0..9\n"), "{}", run.out);
    Folder::of(EXPRESSIONS).ll1(&["parse", "g", "--max-depth", "1", "--text", "((id))"]).says(1, "nest");
    Folder::of(DANGLING_ELSE).ll1(&["parse", "g", "--text", "a"]).says(2, "is not LL(1)");
}

#[test]
fn no_action_runs() {
    assert_eq!(Folder::new().ll1(&["parse", &format!("{EXAMPLES}/calc.rs"), "--text", "-1 / 0"]).ok(), "accepted\n");
}

#[test]
fn any_entry_point_can_be_the_start() {
    let folder = Folder::new().with("a.rs", "grammar! { mod m { pub rule a = \"a\" b; pub rule b = \"b\"; } }");
    folder.ll1(&["parse", "a.rs", "--rule", "b", "--text", "b"]).ok();
    folder.ll1(&["parse", "a.rs", "--text", "b"]).says(1, "expected `a`");
    folder.ll1(&["parse", "a.rs", "--rule", "c", "--text", "b"]).says(2, "pick from a, b");
    assert!(folder.ll1(&["rewrite", "a.rs", "--rule", "b"]).ok().starts_with("b -> \"b\"\n"));
}

#[test]
fn what_needs_rust_code_gets_no_verdict() {
    let (folder, lua) = (Folder::new(), format!("{EXAMPLES}/lua/grammar.rs"));
    folder.ll1(&["parse", FEATURES, "--module", "foreign", "--text", "a"]).says(2, "needs your Rust code to lex");
    folder.ll1(&["parse", &lua, "--text", "x = [[a]]"]).says(2, "needs your Rust code to lex");
    folder.ll1(&["parse", &lua, "--text", "x = 1 --[[a]]"]).says(2, "needs your Rust code to lex");
    folder.ll1(&["parse", &lua, "--text", "x = = [[a]]"]).says(1, "expected an expression");
    folder.ll1(&["parse", &lua, "--text", "x = 1"]).ok();
}
