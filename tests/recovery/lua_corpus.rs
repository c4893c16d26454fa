//! The mistakes that an editor sees, in real Lua: how often are all other statements kept? `.ci/checks/lua` runs these.

use crate::lines::{Change, line_at};
use crate::lua_grammar::without_shebang;
use crate::lua_parser::{self, RuleKind};
use crate::luac::corpus;
use crate::mistakes::Tally;
use crate::random::{Random, thousand_seeds};
use ll1::{Leaf, LeafKind, Node, Tree};

const STATEMENTS: [&str; 2] = ["statement", "returns"];

/// Counts the broken texts that keep every statement which the mistake is not in.
fn measure(mistake: &str, target: f64, make: impl Fn(&mut Random, &Tree<RuleKind>, &str) -> Option<Change>) {
    let (corpus, parser, mut tally) = (corpus(), lua_parser::block(), Tally::default());
    for mut random in thousand_seeds().map(Random::seeded) {
        let text = without_shebang(&random.pick(&corpus).1);
        let flawless = parser.tree(text);
        let Some(change) = make(&mut random, &flawless, text) else { continue };
        let broken = change.apply(text);
        let tree = parser.tree(&broken);
        if !tree.errors().is_empty() {
            tally.count(change.keeps_items(&flawless, &tree, &STATEMENTS, change.span.clone()));
        }
    }
    println!("Lua, all other statements kept where {mistake}: {tally}");
    tally.assert_reaches(target);
    tally.assert_as_printed_after(mistake);
}

fn statements<'a, 't>(tree: &'a Tree<'t, RuleKind>) -> Vec<Node<'a, 't, RuleKind>> {
    tree.root().descendants().filter(|node| STATEMENTS.contains(&node.name())).collect()
}

fn tokens<'a, 't>(node: Node<'a, 't, RuleKind>) -> impl Iterator<Item = Leaf<'a, 't, RuleKind>> {
    node.tokens().filter(|leaf| leaf.kind() == LeafKind::Token)
}

#[test]
#[ignore = "needs luac5.4 and LUA_FILES"]
fn a_half_typed_line() {
    measure("a new line holds the first tokens of some statement", 90.0, |random, tree, text| {
        let mut statements = statements(tree);
        statements.retain(|node| text[line_at(text, node.span().start).start..node.span().start].trim().is_empty());
        let (copied, below) = (random.pick_any(&statements)?, random.pick(&statements).span().start);
        let first_line = line_at(text, copied.span().start);
        let mut ends = Vec::from_iter(tokens(*copied).map(|leaf| leaf.span().end));
        ends.retain(|&end| end <= first_line.end && end < copied.span().end);
        let typed = &text[copied.span().start..*random.pick_any(&ends)?];
        let line = line_at(text, below).start;
        Some(Change { span: line..line, replacement: format!("{}{typed}\n", &text[line..below]) })
    });
}

#[test]
#[ignore = "needs luac5.4 and LUA_FILES"]
fn a_missing_end() {
    measure("a line with only `end` is missing", 90.0, |random, tree, text| {
        let ends = tokens(tree.root()).filter(|leaf| leaf.text() == "end").map(|leaf| line_at(text, leaf.span().start));
        let lines = Vec::from_iter(ends.filter(|line| text[line.clone()].trim() == "end"));
        let line = random.pick_any(&lines)?;
        Some(Change { span: line.start..text.len().min(line.end + 1), replacement: String::new() })
    });
}

#[test]
#[ignore = "needs luac5.4 and LUA_FILES"]
fn a_misspelt_keyword() {
    measure("a statement's keyword is misspelt", 100.0, |random, tree, _| {
        let firsts = statements(tree).into_iter().filter_map(|node| tokens(node).next());
        let is_keyword =
            |leaf: &Leaf<_>| leaf.terminal().unwrap().is_literal() && leaf.text().starts_with(char::is_alphabetic);
        let keywords = Vec::from_iter(firsts.filter(is_keyword));
        let keyword = random.pick_any(&keywords)?;
        // Two neighbouring letters change places, or one is lost.
        let (mut letters, at) = (Vec::from(keyword.text()), random.within(1..keyword.text().len()));
        if random.within(0..2) == 0 {
            letters.swap(at - 1, at);
        } else {
            letters.remove(at);
        }
        Some(Change { span: keyword.span(), replacement: String::from_utf8(letters).unwrap() })
    });
}
