//! What an error says.

use crate::json::json;
use crate::names;

fn error(text: &str) -> ll1::Error {
    json::value().parse(text).unwrap_err()
}

#[test]
fn parsers_and_errors_go_anywhere() {
    const fn small_and_shareable<T: Copy + Send + Sync + 'static>(_: &T) -> bool {
        size_of::<T>() <= 16
    }
    const { assert!(small_and_shareable(&json::value().max_depth(8))) };
    let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(error("[").clone());
    assert_eq!(boxed.downcast_ref(), Some(&error("[")));
}

#[test]
fn a_message_is_one_line_that_names_the_cause() {
    for (text, message, span) in [
        (r#"{"a": 1 "b"}"#, "expected `,` or `}`, found a string at 1:9", 8..11),
        ("[1,]", "expected a value, found `]` at 1:4", 3..4),
        ("", "expected a value, found end of input at 1:1", 0..0),
        ("[1  ", "expected `,` or `]`, found end of input at 1:5", 4..4),
        ("1 2", "expected end of input, found a number at 1:3", 2..3),
        ("[é]", "expected a value or `]`, found `é` at 1:2", 1..3),
        ("[\u{1b}]", "expected a value or `]`, found `\\u{1b}` at 1:2", 1..2),
        ("[\"ab\n]", "unterminated string at 1:2", 1..4),
        (r#""a\qb""#, "unexpected `q` in the string at 1:4", 3..4),
        (r#"["\ud800"]"#, "`\\uD800` is half of a surrogate pair at 1:2", 1..9),
    ] {
        assert_eq!((error(text).to_string().as_str(), error(text).span()), (message, span));
    }
}

#[test]
fn a_label_shortens_the_message_but_not_the_expected_set() {
    assert_eq!(names(error("[1,]").expected()), ["STRING", "NUMBER", "null", "true", "false", "[", "{"]);
}

ll1::grammar! {
    mod contexts {
        pub rule s = "(" e ")" | e | "=" halved;
        rule e = "x" "!"? "?"?;
        rule halved = "1" zero:"0"? =>? { zero.map(drop).ok_or("odd") };
    }
}

#[test]
fn the_expected_set_depends_on_the_stack_and_not_on_a_row() {
    assert_eq!(names(contexts::s().validate("(x(").unwrap_err().expected()), [")", "!", "?"]);
    assert_eq!(names(contexts::s().validate("x)").unwrap_err().expected()), ["!", "?", "end of input"]);
}

#[test]
fn an_action_is_not_blamed_for_a_phrase_that_a_wrong_token_cut_short() {
    assert_eq!(contexts::s().parse("=1").unwrap_err().to_string(), "odd at 1:2");
    assert_eq!(contexts::s().parse("=1x"), contexts::s().validate("=1x"));
}

#[test]
fn lines_and_columns_count_characters_and_ignore_the_kind_of_line_end() {
    for text in ["[\n\n\"é😀\" 1]", "[\r\n\r\n\"é😀\" 1]"] {
        assert_eq!(error(text).location().unwrap().to_string(), "3:6");
    }
}

#[test]
fn a_missing_closer_points_at_its_own_opener() {
    assert_eq!(error("[[1], {\"a\": [2]").opener(), Some(6..7));
    assert_eq!(error("[[1], [2] 3]").opener(), Some(0..1));
    assert_eq!(error("[1, :]").opener(), None);
}

#[test]
fn incomplete_input_is_told_from_wrong_input() {
    for text in ["", "[1,", "[tr", "[\"a", "[1.", "{\"a\""] {
        assert!(error(text).is_incomplete(), "{text}");
    }
    for text in ["]", "[1 2", "{tr", "[\"a\n", "1 \"a"] {
        assert!(!error(text).is_incomplete(), "{text}");
    }
}

#[test]
fn rendering_lines_up_under_tabs_and_wide_characters() {
    let text = "[\r\n\t\"日本\" true\r\n]";
    insta::assert_snapshot!(error(text).render(text), @r#"
    error: expected `,` or `]`, found `true` at 2:7
      |
    1 | [
      | - this `[` is still open
    2 |     "日本" true
      |            ^^^^
    "#);
}

#[test]
fn rendering_shows_a_window_of_a_long_line_and_survives_the_wrong_text() {
    let text = format!("[{}:{}]", "1,".repeat(5000), "2,".repeat(5000));
    let rendered = error(&text).render(&text).to_string();
    let lines: Vec<_> = rendered.lines().collect();
    assert_eq!(lines[2], format!("1 | …{}:{}2…", "1,".repeat(25), "2,".repeat(24)));
    assert_eq!(lines[3], format!("  | {}^", " ".repeat(51)));
    assert!(error(&text).render("é").to_string().ends_with("1 | é\n  |  ^"));
}

ll1::grammar! {
    mod split {
        skip " ";
        pub rule block = "{" value "}";
        rule value = "x" | "(" (")" "!"? | value ")") | head value tail | "[" "x" "," "x" ("]" | ")");
        rule head = "f" "(";
        rule tail = ")" "?"*;
    }
}

ll1::grammar! {
    mod unpaired {
        skip " ";
        pub rule block = "{" command* "}";
        rule command = "x" ")" | "(" command* ")";
    }
}

#[test]
fn brackets_pair_up_across_groups_and_rules() {
    let opener = |text| split::block().validate(text).unwrap_err().opener();
    assert_eq!(opener("{ (x"), Some(2..3));
    assert_eq!(opener("{ ()"), Some(0..1));
    assert_eq!(opener("{ f(f(x)"), Some(3..4));
    assert_eq!(opener("{ f(x)?"), Some(0..1));
    assert_eq!(opener("{ ([x,x)"), Some(2..3));
}

#[test]
fn a_closer_that_needs_no_opener_closes_nothing() {
    let opener = |text| unpaired::block().validate(text).unwrap_err().opener();
    assert_eq!(opener("{ ( x)"), Some(2..3));
    assert_eq!(opener("{ ( x) ) x)"), Some(0..1));
}

ll1::grammar! {
    mod doubled {
        skip " ";
        contextual "}}";
        pub rule page = "{{" item "}}";
        #[lookahead(3)]
        rule item = "{" "}" | "f" "(" "x" ")" | "f" "(" "y" ")";
    }
}

#[test]
fn doubled_brackets_and_those_that_a_fork_has_only_looked_at_count() {
    let opener = |text| doubled::page().validate(text).unwrap_err().opener();
    assert_eq!(opener("{{ { }"), Some(0..2));
    assert_eq!(opener("{{ f ("), Some(5..6));
}
