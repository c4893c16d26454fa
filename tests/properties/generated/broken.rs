//! The actions that run on broken text: each once at most, only by the text's own choice, and in any order of the rules.

use super::program::Program;
use crate::cases::one_in;
use crate::grammars::inputs::Input;
use crate::grammars::{Action, Element, Grammar};
use crate::oracles::bnf::Bnf;
use crate::oracles::matching::Matcher;
use crate::oracles::reading::rule_of;
use crate::subject::Subject;
use fastrand::Rng;
use ll1::{Child, LeafKind, Node};

/// Asks about broken texts, each with the actions that may run. Returns how many phrases were left out as guesses.
pub fn add_texts(program: &mut Program, rng: &mut Rng, mut grammar: Grammar) -> usize {
    for rule in &mut grammar.rules {
        (rule.is_typed, rule.has_fallback) = (true, !one_in(rng, 4));
        for alternative in &mut rule.alternatives {
            alternative.action = Some(Action { takes_span: true, ..Action::default() });
        }
    }
    // With no `state`, it is the plain `parse_recovering` that is called.
    let reordered = grammar.shuffled_source(rng).replace("mod grammar", "mod reordered");
    let both = grammar.source() + &reordered;
    program.add_grammar(both.replace("state log: Vec<usize>;", "").replace("log.push(", "crate::report::log("));

    let (bnf, start) = (Bnf::new(&grammar), grammar.entries().next().expect("a grammar has an entry point"));
    let call = program.add_call(&format!(
        "report::broken(text, |it| grammar::r{start}().parse_recovering(it), |it| reordered::r{start}().parse_recovering(it))"
    ));
    let (parser, mut guesses) = (Subject::new(&grammar.source()).interpreter().parser(0), 0);
    for _ in 0..200 {
        let text = Input::random(rng, &grammar, &bnf, start).text;
        let (tree, mut allowed) = (parser.tree(&text), String::new());
        for node in tree.root().descendants() {
            if is_guessed(&grammar, node) {
                guesses += 1;
            } else {
                allowed += &format!("{} ", node.production());
            }
        }
        program.expect(call, &format!("{allowed}|{text}"), "consistent".into());
    }
    guesses
}

/// Whether the node has only tokens that recovery added, or would fit another alternative if those were others.
fn is_guessed(grammar: &Grammar, node: Node<&'static str>) -> bool {
    // `None` stands for an added token or rule.
    let mut symbols = Vec::new();
    for child in node.children() {
        match child {
            Child::Node(inner) => symbols.push(Some(Element::Rule(rule_of(inner)))),
            Child::Leaf(leaf) if leaf.kind() == LeafKind::Missing => symbols.push(None),
            Child::Leaf(leaf) if leaf.kind() == LeafKind::Token => {
                symbols.push(leaf.terminal().map(|terminal| Element::Terminal(terminal.name())));
            }
            Child::Leaf(_) => {}
        }
    }
    if !symbols.contains(&None) {
        return false;
    }
    if node.tokens().all(|leaf| leaf.kind() != LeafKind::Token) {
        return true;
    }

    let ends = |symbol: &Element, at: usize| match symbols.get(at) {
        Some(None) => vec![at + 1],
        Some(Some(found)) if found == symbol => vec![at + 1],
        _ => Vec::new(),
    };
    let alternatives = grammar.rules[rule_of(node)].alternatives.iter().map(|it| &it.elements[..]);
    let own = node.production() - grammar.number(rule_of(node), 0);
    let matches = Matcher { ends: &ends }.choice(alternatives, 0);
    matches.iter().any(|other| other.choice != own && symbols[other.tokens.end..].iter().all(Option::is_none))
}
