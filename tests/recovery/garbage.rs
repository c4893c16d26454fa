//! Texts that are nearly all errors.

use crate::mistakes::{JSON_TOKENS, LUA_TOKENS};
use crate::random::Random;
use crate::{checked_errors, json_errors, json_parser, lua_errors};
use ll1::{ErrorKind, LeafKind};

fn soup(random: &mut Random, tokens: &str, count: usize) -> String {
    let tokens: Vec<_> = tokens.split_whitespace().collect();
    (0..count).flat_map(|_| [*random.pick(&tokens), " "]).collect()
}

#[test]
fn random_tokens_keep_every_promise() {
    for seed in 0..200 {
        let mut random = Random::seeded(seed);
        let count = random.within(20..60);
        assert_ne!(json_errors(&soup(&mut random, JSON_TOKENS, count)), []);
        assert_ne!(lua_errors(&soup(&mut random, LUA_TOKENS, count)), []);
    }
}

#[test]
fn repairs_that_meet_the_depth_limit_keep_every_promise() {
    for seed in 0..500 {
        let mut random = Random::seeded(seed);
        let parser = json_parser::value().max_depth(random.within(0..4));
        let text = format!("[ {}", soup(&mut random, r#"[ ] ] { } , : 1 "a" "a": "#, 12));
        checked_errors(&text, || parser.tree(&text), parser.validate(&text));
    }
}

#[test]
fn a_run_of_closers_is_one_error() {
    assert_eq!(json_errors(&"]}".repeat(10_000)).len(), 1);
    assert_eq!(lua_errors(&"end ) ".repeat(10_000)).len(), 1);
}

#[test]
fn a_run_of_openers_ends_at_the_depth_limit() {
    let errors = json_errors(&"[".repeat(20_000));
    assert!(matches!(&errors[..], [error] if matches!(error.kind(), ErrorKind::TooDeep { .. })), "{errors:?}");
}

#[test]
fn errors_deep_in_the_nesting_are_all_found() {
    let text = format!("{}{}0{}", "[".repeat(4000), "1 2, 3, 4, ".repeat(1000), "]".repeat(4000));
    assert_eq!(json_errors(&text).len(), 1000);
}

#[test]
fn parsing_goes_on_after_a_long_stretch_of_garbage() {
    let text = format!("[1, {} 2, [3], 4]", ": @ ".repeat(10_000));
    assert_eq!(json_errors(&text).len(), 1);
    let tree = json_parser::value().tree(&text);
    let parsed: String = tree.tokens().filter(|leaf| leaf.kind() == LeafKind::Token).map(|leaf| leaf.text()).collect();
    assert_eq!(parsed, "[1,2,[3],4]");
}
