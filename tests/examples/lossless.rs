//! For every truncation and every one-token deletion of each sample, the tree's leaves concatenate to the text.

use crate::run::sample;
use crate::{
    calc_example, indent_grammar, json_grammar, lexer, lua_grammar, sql_grammar, template_example, toml_example,
};
use ll1::{LeafKind, Tree};

fn check<K: 'static>(text: &str, tree: fn(&str) -> Tree<'_, K>) {
    let whole = tree(text);
    let tokens = whole.tokens().filter(|leaf| leaf.kind() != LeafKind::Skipped).map(|leaf| leaf.span());
    let deletions = tokens.map(|span| [&text[..span.start], &text[span.end..]].concat());
    let truncations = text.char_indices().map(|(end, _)| text[..end].to_owned());

    let mut broken = 0;
    for damaged in deletions.chain(truncations).chain([text.to_owned()]) {
        let tree = tree(&damaged);
        assert_eq!(tree.tokens().map(|leaf| leaf.text()).collect::<String>(), damaged);
        broken += usize::from(!tree.errors().is_empty());
    }
    assert!(broken > 10, "recovery hardly ran");
}

#[test]
fn calc() {
    check(&sample("sum.calc"), |text| calc_example::calc::expr().tree(text));
}

#[test]
fn json() {
    for name in ["station.json", "broken.json"] {
        check(&sample(name), |text| json_grammar::json::value().tree(text));
    }
}

#[test]
fn lua() {
    check(lua_grammar::without_shebang(&sample("queue.lua")), |text| lua_grammar::lua::block().tree(text));
}

#[test]
fn sql() {
    check(&sample("orders.sql"), |text| sql_grammar::sql::script().tree(text));
}

#[test]
fn indent() {
    check(&sample("fibonacci.indent"), |text| indent_grammar::indent::program().tree(text, lexer::lex(text)));
}

#[test]
fn toml() {
    check(&sample("station.toml"), |text| toml_example::grammar::toml::toml().tree(text));
}

#[test]
fn template() {
    check(&sample("station.template"), |text| template_example::grammar::template::template().tree(text));
}
