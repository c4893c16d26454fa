//! Recovery, which has to stay linear in the grammar's terminals and in the text.

use crate::check::{many, scaled};
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::{compile, read};

ll1::grammar! {
    mod statements {
        skip " ";
        token NUMBER = "[0-9]+";
        pub rule all -> usize = all:one* => { all.len() };
        rule one = "let" value ";" | "{" all "}" | !;
        rule value = digits:NUMBER =>? { digits.parse::<u8>().map(drop) };
    }
}

/// Any keyword can follow any other, and each leads to a state of its own.
fn with_keywords(count: usize) -> Interpreter {
    let words = many(count, " | ", |index| format!(r#""k{index}" ("." NAME)?"#));
    let rules = format!(r#"pub rule query = "select" item+ % ","; rule item = NAME | {words} | "(" word word ")";"#);
    let bare = many(count, " | ", |index| format!(r#""k{index}""#));
    let tokens = r#"skip " "; token NAME = "[a-z][a-z0-9]*";"#;
    let source = format!("mod large {{ {tokens} {rules} rule word = {bare}; }}");
    let module = read(source.parse().unwrap()).modules.remove(0);
    Interpreter::new(&module.grammar, &compile(&module.grammar, module.diagnostics)).unwrap()
}

#[test]
fn recovery_among_many_keywords_grows_linearly() {
    let keywords = scaled(100);
    let parser = with_keywords(keywords).parser(0);
    for text in ["select é, b", "select (é), b", "select a, , b"] {
        let used = allocation_counter::measure(|| {
            let tree = parser.tree(text);
            assert!(matches!(tree.errors(), [error] if error.to_string().starts_with("expected ")), "{text}");
        });
        assert!(used.bytes_max < 10_000 * keywords as u64, "{} bytes for {text}", used.bytes_max);
    }
}

#[test]
fn making_values_around_errors_grows_linearly() {
    let count = scaled(20);
    let text = "{ ".repeat(count) + &"let 1; let 300; let 2; let 3; let; let 4; let 5; @ let 6; ".repeat(count);
    let (value, errors) = statements::all().parse_recovering(&text);
    assert_eq!((value, errors.len()), (Some(1), 3 * count + 1));
}
