//! `ll1 check`, and finding grammars in files and folders.

use crate::support::{DANGLING_ELSE, EXAMPLES, EXPRESSIONS, FEATURES, Folder};
use serde_json::json;

const GOOD: &str = "ll1::grammar! { mod good { pub rule s = \"a\"; } }\n";
const BAD: &str = "// é\r\nll1::grammar! {\r\n  mod bad { pub rule s = \"é\" | \"é\" \"%\"; }\r\n}\r\n";

#[test]
fn the_examples_pass_with_no_warning() {
    let run = Folder::new().ll1(&["check", EXAMPLES]);
    assert_eq!(run.errors, "");
    let out = run.ok();
    assert!(["`calc` is LL(1)", "`json` is LL(1)", "`lua` is LL(1)"].iter().all(|it| out.contains(it)), "{out}");
}

#[test]
fn the_worst_outcome_is_the_exit_status() {
    let folder = Folder::new().with("good.rs", GOOD).with("bad.rs", BAD).with("none.rs", "fn main() {}");
    assert_eq!(folder.ll1(&["check", "good.rs", "none.rs"]).ok(), "good.rs: `good` is LL(1)\n");
    folder.ll1(&["check", "good.rs", "bad.rs"]).says(1, "--> bad.rs:3:32");
    folder.ll1(&["check", "bad.rs", "missing"]).says(2, "cannot read missing");
    folder.ll1(&["check", "none.rs"]).says(2, "found no grammar");
    folder.ll1(&["check", ".", "--module", "other"]).says(2, "found no grammar named `other`");
    folder.ll1(&["check", ".", "--module", "good"]).ok();
}

#[test]
fn a_folder_yields_only_its_grammars() {
    let folder = Folder::new().with("src/a.rs", GOOD).with("b.ll1", EXPRESSIONS).with("c.txt", EXPRESSIONS);
    let folder = folder.with("target/x.rs", BAD).with(".git/x.rs", BAD).with("README.md", DANGLING_ELSE);
    let folder = folder.with("notes.txt", "to do\nS -> S").with("x.png", b"\xff\0").with("broken.rs", b"fn ( \xff");
    let found = folder.ll1(&["check", ".", "--format", "json"]).json();
    let files: Vec<_> = found["grammars"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["file"].as_str().unwrap().replace('\\', "/"))
        .collect();
    assert_eq!((files, &found["ll1"]), (["./b.ll1", "./c.txt", "./src/a.rs"].map(String::from).to_vec(), &json!(true)));
}

#[test]
fn machines_get_the_place() {
    let folder = Folder::new().with("a,b.rs", format!("\u{feff}{BAD}"));
    let found = folder.ll1(&["check", "a,b.rs", "--format", "json"]).json();
    let place = json!({ "file": "a,b.rs", "line": 3, "column": 32, "end_line": 3, "end_column": 39 });
    assert_eq!(found["grammars"][0]["diagnostics"][0]["place"], place);

    let run = folder.ll1(&["check", ".", "--format", "github"]);
    assert_eq!((run.status, run.out.lines().count()), (1, 1));
    assert!(run.out.starts_with("::error file=a%2Cb.rs,line=3,endLine=3,col=32,endColumn=39::"), "{}", run.out);
    assert!(run.out.contains("\"%25\"") && run.out.contains("%0Anote: "), "{}", run.out);
}

#[test]
fn templates_are_skipped_with_a_note() {
    let source = "macro_rules! make { ($word:literal) => { ll1::grammar! { mod m { pub rule s = $word; } } }; }\n\
                  macro_rules! fixed { () => { grammar! { mod fixed { #[rewrite] pub rule s = s \"a\" | \"b\"; } } }; }\n\
                  fn f() { quote! { ll1::grammar! { mod #name {} } }; other::grammar!(a b); \"grammar! {}\"; }";
    let run = Folder::new().with("a.rs", source).ll1(&["check", "a.rs"]);
    assert_eq!(run.errors.matches("note: this call is skipped").count(), 2, "{run:#?}");
    assert_eq!(run.ok(), "a.rs: `fixed` is LL(1), given its attributes\n");
}

#[test]
fn deep_brackets_do_not_overflow_the_stack() {
    let deep = |inside: &str| format!("{}{inside}{}", "(".repeat(100_000), ")".repeat(100_000));
    let folder = Folder::new().with("around.rs", deep(GOOD)).with("open.rs", "(".repeat(100_000));
    let folder = folder.with("within.rs", format!("grammar! {{ mod m {{ pub rule s = {}; }} }}", deep("\"a\"")));
    folder.ll1(&["check", "around.rs"]).ok();
    folder.ll1(&["check", "within.rs"]).says(1, "brackets nest more than");
    folder.ll1(&["check", "open.rs"]).says(2, "this is not Rust");
}

#[test]
fn a_grammar_with_a_mistake_is_not_explained() {
    let folder = Folder::new().with("a.rs", "grammar! { mod m { pub rule s = t; } }").with("empty.rs", "\ngrammar! {}");
    folder.ll1(&["check", "a.rs"]).says(1, "`t`");
    folder.ll1(&["explain", "a.rs"]).says(2, "cannot go on");
    folder.ll1(&["check", "empty.rs"]).says(1, "empty.rs:2:");
}

#[test]
fn one_of_several_modules_has_to_be_picked() {
    Folder::new().ll1(&["explain", FEATURES]).says(2, "pick one with `--module`");
    Folder::new().ll1(&["explain", FEATURES, "--module", "x"]).says(2, "only `repeats`, `priorities`");
}

#[test]
fn a_textbook_grammar_hears_nothing_of_the_macro() {
    for case in crate::classics::cases().into_iter().filter(|case| !case.is_ll1) {
        let run = Folder::of(&case.grammar).ll1(&["check", "g"]);
        let errors = run.errors.replace("#[prefer]", "");
        assert!(!["#[", "\"", "()", ";"].iter().any(|it| errors.contains(it)), "{errors}");
    }
    Folder::of("L -> L , a | a").ll1(&["check", "g"]).says(1, "`ll1 rewrite`");
}

#[test]
fn a_flood_of_warnings_is_cut_short_and_hides_no_error() {
    let unused: String = (0..150).map(|number| format!("rule{number} -> x\n")).collect();
    let run = Folder::of(unused + "last -> x | x").ll1(&["check", "g"]);
    run.says(1, "conflict in `last`");
    run.says(1, "51 more messages are not shown");
}

#[test]
fn a_renamed_macro_is_found() {
    let source = r#"use ll1::grammar as g; g! { mod m { pub rule s = "a" | "a" "b"; } }"#;
    Folder::new().with("src/lib.rs", source).ll1(&["check", "src"]).says(1, "conflict");
}

#[cfg(unix)]
#[test]
fn links_are_followed_unless_they_lead_back_or_nowhere() {
    let folder = Folder::new().with("src/good.ll1", "S -> a").with("other/bad.ll1", "S -> S a | a");
    for (target, link) in [("../other", "src/out"), (".", "src/back"), ("gone", "src/nowhere")] {
        std::os::unix::fs::symlink(target, folder.0.path().join(link)).unwrap();
    }
    folder.ll1(&["check", "src"]).says(1, "left recursion");
}
