//! `lua`.

use crate::run::{with_arguments, with_input};
use insta::assert_snapshot;

/// The printed expression, with names bare.
fn expression(source: &str) -> String {
    let output = with_input("lua", format!("return {source}")).output();
    let inner = output.strip_prefix("Block { statements: [], returns: Some([").unwrap().strip_suffix("]) }\n").unwrap();
    ["a", "b", "c", "d"].iter().fold(inner.into(), |text, name| text.replace(&format!("Name({name:?})"), name))
}

#[test]
fn prints_the_sample() {
    assert_snapshot!("queue", with_arguments("lua", &["queue.lua"]).output().replace("}, ", "},\n"));
}

#[test]
fn each_level_of_operators_binds_tighter_than_the_one_before() {
    let levels: [&[_]; 11] = [
        &[("or", "Or")],
        &[("and", "And")],
        &[
            ("<", "Less"),
            (">", "Greater"),
            ("<=", "LessEqual"),
            (">=", "GreaterEqual"),
            ("~=", "NotEqual"),
            ("==", "Equal"),
        ],
        &[("|", "BitOr")],
        &[("~", "BitXor")],
        &[("&", "BitAnd")],
        &[("<<", "ShiftLeft"), (">>", "ShiftRight")],
        &[("..", "Concat")],
        &[("+", "Add"), ("-", "Subtract")],
        &[("*", "Multiply"), ("/", "Divide"), ("//", "FloorDivide"), ("%", "Modulo")],
        &[("^", "Power")],
    ];
    for pair in levels.windows(2) {
        for ((loose, outer), (tight, inner)) in pair[0].iter().flat_map(|a| pair[1].iter().map(move |b| (a, b))) {
            assert_eq!(
                expression(&format!("a {tight} b {loose} c {tight} d")),
                format!("Binary(a, [({inner}, b), ({outer}, Binary(c, [({inner}, d)]))])")
            );
        }
    }
}

#[test]
fn operators_associate_as_in_lua() {
    assert_eq!(expression("a - b + c"), "Binary(a, [(Subtract, b), (Add, c)])");
    assert_eq!(expression("a .. b .. c"), "Binary(a, [(Concat, Binary(b, [(Concat, c)]))])");
    assert_eq!(expression("a ^ b ^ c"), "Binary(a, [(Power, Binary(b, [(Power, c)]))])");
    assert_eq!(
        expression("-a ^ -b * c"),
        "Binary(Unary(Negate, Binary(a, [(Power, Unary(Negate, b))])), [(Multiply, c)])"
    );
    assert_eq!(expression("a\n(b)"), "Suffixed(a, [Call([b])])");
}

#[test]
fn long_chains_do_not_overflow_the_stack() {
    for (start, link, end, printed) in [
        ("x = 1", "+1", "", "Add"),
        ("a", ".b", "= 1", "Field"),
        ("a", ":b()", "", "Method"),
        ("x = a", ".b()", "", "Call"),
    ] {
        let source = [start, &link.repeat(50_000), end].concat();
        assert_eq!(with_input("lua", source).output().matches(printed).count(), 50_000);
    }
}

#[test]
fn rejects_what_luac_rejects() {
    #[rustfmt::skip]
    let sources = [
        "a.b", "f() = 1", "(a) = 1", "a, f() = 1", "return 1 x = 2", "function f(a,) end", "x = 3x", "x = 1..2", "x = 0x",
        r"x = '\q'", r"x = '\256'", r"x = '\xA'", r"x = '\u{80000000}'", "x = 'a\n'", "x = [=[ ]]", "--[[",
    ];
    let errors = sources.map(|source| format!("{source:?}: {}", with_input("lua", source).first_error()));
    assert_snapshot!(errors.join("\n"));
}

#[test]
fn prints_every_error_and_counts_the_shebang_line() {
    assert_snapshot!(with_input("lua", "#!lua\nif a print(a) end\nlocal t = { 1, 2, 3 }\nx = = 1\n").stderr);
}

#[test]
fn prints_a_broken_file_with_error_nodes() {
    let run = with_input("lua", r"goto 1 break return 1, '\q', @");
    let printed =
        r#"Block { statements: [Error(0..6), Break], returns: Some([Number("1"), Error(23..27), Error(29..30)]) }"#;
    assert_eq!((run.status, run.stdout.trim_end()), (Some(1), printed));
    assert!(run.stderr.ends_with("3 errors in standard input\n"), "{}", run.stderr);
}

#[test]
fn takes_any_bytes_in_strings_and_comments() {
    let run = with_input("lua", b"return 'caf\xE9' -- \xFF");
    assert_eq!(run.status, Some(0));
    assert!(run.stdout.contains("'café'") && run.stderr.contains("Latin-1"), "{run:?}");
    assert!(with_input("lua", b"caf\xE9 = 1").first_error().ends_with("at 1:4"));
}
