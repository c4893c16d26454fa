//! How well, and how safely, `tree` recovers from errors.

#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/json/grammar.rs"]
mod json_grammar;
#[path = "../../examples/lua/grammar.rs"]
mod lua_grammar;

mod cases;
mod cut_short;
mod documents;
mod garbage;
mod json;
mod lines;
mod lua_corpus;
mod luac;
mod mistakes;
mod random;
mod values;

use json_grammar::json as json_parser;
use ll1::{Error, Tree};
use lua_grammar::lua as lua_parser;

fn json_errors(text: &str) -> Vec<Error> {
    let parser = json_parser::value();
    checked_errors(text, || parser.tree(text), parser.validate(text))
}

fn lua_errors(text: &str) -> Vec<Error> {
    let parser = lua_parser::block();
    checked_errors(text, || parser.tree(text), parser.validate(text))
}

/// The errors of a tree, after checking what every tree promises.
fn checked_errors<'t, K: 'static>(
    text: &str,
    build: impl Fn() -> Tree<'t, K>,
    verdict: Result<(), Error>,
) -> Vec<Error> {
    let (tree, again) = (build(), build());
    assert!(tree.tokens().map(|leaf| leaf.text()).collect::<String>() == text, "text is lost from {text:?}");
    assert_eq!(tree.errors().first(), verdict.err().as_ref(), "for {text:?}");
    assert!(tree.errors().is_sorted_by(|a, b| a.span().start < b.span().start), "out of order for {text:?}");

    let leaves = |tree: &Tree<'t, K>| -> Vec<_> { tree.tokens().map(|leaf| (leaf.kind(), leaf.terminal())).collect() };
    assert!(tree.errors() == again.errors() && leaves(&tree) == leaves(&again), "two trees differ for {text:?}");
    tree.errors().to_vec()
}
