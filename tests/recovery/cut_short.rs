//! Lines that are cut short, in languages of several kinds. `--nocapture` shows the figures.

use crate::lines::{cuts, line_at};
use crate::mistakes::Tally;
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::{compile, read};

pub const TOML: &str = include_str!("../../examples/toml/grammar.rs");
pub const TEMPLATE: &str = include_str!("../../examples/template/grammar.rs");

/// The first entry point of the one `grammar!` in a file.
pub fn parser(source: &str) -> ll1::Parser<Interpreter, 0> {
    let file = syn::parse_file(source).unwrap();
    let body = file
        .items
        .into_iter()
        .find_map(|item| if let syn::Item::Macro(it) = item { Some(it.mac.tokens) } else { None });
    let module = read(body.unwrap()).modules.remove(0);
    Interpreter::new(&module.grammar, &compile(&module.grammar, module.diagnostics)).unwrap().parser(0)
}

/// Counts the broken texts that give one error and keep the items of all other lines.
fn measure(language: &str, grammar: &str, text: &str, items: &[&str]) {
    let (parser, mut tally) = (parser(grammar), Tally::default());
    let flawless = parser.tree(text);
    assert_eq!(flawless.errors(), []);
    for cut in cuts(&flawless, text) {
        let broken = cut.apply(text);
        let tree = parser.tree(&broken);
        if !tree.errors().is_empty() {
            // An item that starts with the line end, as text in a template does, is still of this line.
            let line = line_at(text, cut.span.start);
            let is_kept = cut.keeps_items(&flawless, &tree, items, line.start..line.end + 1);
            tally.count(is_kept && tree.errors().len() == 1);
        }
    }
    println!("{language}, a line cut short gives one error and keeps the other items: {tally}");
    tally.assert_reaches(90.0);
    tally.assert_as_printed_after(&format!("| {language} |"));
}

#[test]
fn toml() {
    measure("TOML", TOML, include_str!("samples/shop.toml"), &["expression"]);
}

#[test]
fn template() {
    measure("Template", TEMPLATE, include_str!("samples/shop.template"), &["node"]);
}

#[test]
fn sql() {
    measure("SQL", include_str!("../../examples/sql/grammar.rs"), include_str!("samples/shop.sql"), &["select"]);
}

#[test]
fn a_language_like_rust() {
    let grammar = include_str!("samples/shapes.ll1");
    measure("Like Rust", grammar, include_str!("samples/shapes.txt"), &["item", "stmt"]);
}
