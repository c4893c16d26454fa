//! The parser that `.ci/checks/python` makes of lib2to3's grammar.
//!
//! With no argument it answers each line of token names with the rules of its leftmost derivation, or with the position
//! of the token that it refuses. Given a Rust file, it expands the `grammar!` in that.

use proc_macro2::{TokenStream, TokenTree};

include!(env!("PYTHON_GRAMMAR"));

fn answer(tokens: &str) -> String {
    let parser = python::file_input();
    match parser.parse(tokens) {
        Ok(()) => Vec::from_iter(parser.tree(tokens).root().descendants().map(ll1::Node::name)).join(" "),
        Err(error) => format!("refused at {}", tokens[..error.span().start].split_whitespace().count()),
    }
}

fn expand(path: &str) {
    let file: TokenStream = std::fs::read_to_string(path).unwrap().parse().unwrap();
    let mut after_macro = file.into_iter().skip_while(|token| token.to_string() != "grammar");
    let Some(TokenTree::Group(body)) = after_macro.nth(2) else { panic!("{path} has no grammar") };
    let facade: TokenStream = "::ll1;".parse().unwrap();
    std::hint::black_box(ll1_compiler::expand(facade.into_iter().chain(body.stream()).collect()));
}

fn main() {
    match std::env::args().nth(1) {
        Some(path) => expand(&path),
        None => std::io::stdin().lines().for_each(|line| println!("{}", answer(&line.unwrap()))),
    }
}
