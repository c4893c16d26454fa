//! Deep and long input.

use crate::json::{Value, json};
use ll1::ErrorKind;

fn nested(depth: usize) -> String {
    "[".repeat(depth) + &"]".repeat(depth)
}

fn on_stack(kib: usize, work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(kib * 1024).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_million_brackets_are_a_clean_error_by_default() {
    let error = json::value().parse(&nested(1_000_000)).unwrap_err();
    assert_eq!(error.to_string(), "nested too deeply (the depth limit is 4096) at 1:4097");
}

#[test]
fn a_million_brackets_validate_and_make_a_tree_on_a_small_stack() {
    on_stack(64, || {
        let (parser, text) = (json::value().max_depth(usize::MAX), nested(1_000_000));
        assert_eq!(parser.validate(&text), Ok(()));
        assert_eq!(parser.tree(&text).root().descendants().count(), 1_000_000);
    });
}

#[test]
fn a_value_at_the_default_limit_drops_on_an_ordinary_thread() {
    on_stack(2048, || {
        assert!(json::value().parse(&nested(4096)).is_ok());
        assert!(json::value().parse(&("{\"a\":".repeat(4096) + "1" + &"}".repeat(4096))).is_ok());
    });
}

#[test]
fn long_lists_and_strings_are_not_nesting() {
    let list = format!("[{}1]", "1,".repeat(999_999));
    assert!(matches!(json::value().parse(&list), Ok(Value::Array(items)) if items.len() == 1_000_000));
    let string = format!("\"{}\"", "x".repeat(10_000_000));
    assert!(matches!(json::value().parse(&string), Ok(Value::String(text)) if text.len() == 10_000_000));
}

ll1::grammar! {
    mod shapes {
        pub rule tail = "a" tail | ();
        pub rule layered = term ("+" term)*;
        rule term = factor ("*" factor)*;
        rule factor = "1" | "(" layered ")";
        pub rule levels -> usize =
              #[left(1)] l:levels "+" r:levels => { l + r }
            | #[left(2)] l:levels "*" r:levels => { l * r }
            | "1" => { 1 }
            | "(" levels ")";
        #[rewrite]
        pub rule chain -> usize = n:chain "a" => { n + 1 } | () => { 0 };
    }
}

#[test]
fn tail_calls_and_left_associative_chains_are_not_nesting() {
    let letters = "a".repeat(100_000);
    assert_eq!(shapes::tail().max_depth(1).parse(&letters), Ok(()));
    assert_eq!(shapes::tail().max_depth(1).tree(&letters).errors(), []);
    assert_eq!(shapes::chain().max_depth(1).parse(&letters), Ok(100_000));
    assert_eq!(shapes::levels().max_depth(1).parse(&("1*1+".repeat(50_000) + "1")), Ok(50_001));
}

#[test]
fn a_bracket_is_one_level_however_many_rules_it_goes_through() {
    let text = |depth| "(1+".repeat(depth) + "1" + &")".repeat(depth);
    assert_eq!(json::value().max_depth(10).validate(&nested(10)), Ok(()));
    assert_eq!(shapes::layered().max_depth(10).validate(&text(9)), Ok(()));
    assert_eq!(shapes::levels().max_depth(10).validate(&text(9)), Ok(()));
    for outcome in [
        json::value().max_depth(10).validate(&nested(11)),
        shapes::layered().max_depth(10).validate(&text(11)),
        shapes::levels().max_depth(10).validate(&text(11)),
    ] {
        assert!(matches!(outcome.unwrap_err().kind(), ErrorKind::TooDeep { limit: 10, .. }));
    }
}
