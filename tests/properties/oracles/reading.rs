//! Reading a parse back from a tree, for the grammars whose choices no oracle can foretell.

use super::matching::{Match, Matcher};
use crate::grammars::{Element, Grammar};
use ll1::{Child, Node};

pub fn rule_of(node: Node<&str>) -> usize {
    node.name()[1..].parse().expect("the rules are r0, r1 and so on")
}

/// The parse that a node stands for, if its first token has the index `start`. `None` if there are several, as where
/// `#[greedy]` chose. It fails the test if the children of a node do not match the alternative that it names,
/// or its fields those children.
pub fn read_parse(grammar: &Grammar, node: Node<&'static str>, start: usize) -> Option<Match> {
    let (mut symbols, mut children, mut bounds) = (Vec::new(), Vec::new(), vec![start]);
    for child in node.children() {
        let at = bounds[symbols.len()];
        let (symbol, parse, length) = match child {
            Child::Node(inner) => {
                let length = inner.tokens().filter_map(ll1::Leaf::terminal).count();
                (Element::Rule(rule_of(inner)), read_parse(grammar, inner, at), length)
            }
            Child::Leaf(leaf) => match leaf.terminal() {
                Some(terminal) => (Element::Terminal(terminal.name()), Some(Match::leaf(at..at + 1)), 1),
                None => continue,
            },
        };
        symbols.push(symbol);
        children.push(parse);
        bounds.push(at + length);
    }

    let rule = rule_of(node);
    let choice = node.production() - grammar.number(rule, 0);
    let elements = &grammar.rules[rule].alternatives[choice].elements[..];
    let ends = |symbol: &Element, at: usize| Vec::from_iter((symbols.get(at) == Some(symbol)).then_some(at + 1));
    let mut matches = Matcher { ends: &ends }.choice([elements].into_iter(), 0);
    matches.retain(|it| it.tokens.end == symbols.len());
    assert!(!matches.is_empty(), "the children of {node:?} are not those of alternative {}", node.production());
    let [only] = &matches[..] else { return None };
    super::fields::check_fields(grammar, node, only);
    Some(Match { rule: Some(rule), choice, ..over_tokens(only, &children, &bounds)? })
}

/// Turns a match of children into one of the tokens within them.
fn over_tokens(found: &Match, children: &[Option<Match>], bounds: &[usize]) -> Option<Match> {
    if found.rule.is_some() {
        return children[found.tokens.start].clone();
    }
    let parts = found.parts.iter().map(|part| over_tokens(part, children, bounds)).collect::<Option<_>>()?;
    Some(Match { tokens: bounds[found.tokens.start]..bounds[found.tokens.end], parts, ..*found })
}
