//! Which children a binding has to give, from a match of a node's children with its alternative.

use super::matching::Match;
use crate::grammars::{Element, Grammar, contributors};
use ll1::{Child, LeafKind, Node};

/// Each bound element of the node's alternative, with its position and its field.
fn bound<'a, 't, 'i>(
    grammar: &'a Grammar,
    node: Node<'t, 'i, &'static str>,
) -> impl Iterator<Item = (usize, &'a Element, Vec<Child<'t, 'i, &'static str>>)> {
    let rule = super::reading::rule_of(node);
    let alternative = &grammar.rules[rule].alternatives[node.production() - grammar.number(rule, 0)];
    let action = grammar.action(rule, alternative);
    let elements = alternative.elements.iter().enumerate();
    let elements = elements.filter(move |&(at, element)| action.is_some_and(|it| grammar.binds(it, at, element)));
    elements.map(move |(at, element)| (at, element, node.field(&format!("v{at}")).collect()))
}

/// The positions of the children that make an element's value.
fn of_value(element: &Element, found: &Match) -> Vec<usize> {
    match element {
        Element::Terminal(_) | Element::Rule(_) | Element::Text(_) => found.tokens.clone().collect(),
        Element::Spanned(inner) => of_value(inner, found),
        Element::Group(sequences) => {
            let elements = &sequences[found.choice];
            if contributors(elements).next().is_none() {
                return found.tokens.clone().collect();
            }
            contributors(elements).flat_map(|at| of_value(&elements[at], &found.parts[at])).collect()
        }
        Element::Repeat(repeat) => {
            let items = found.parts.iter().step_by(1 + usize::from(repeat.separator.is_some()));
            items.flat_map(|item| of_value(&repeat.item, item)).collect()
        }
    }
}

/// `found` is the only match of the children of a node of a sentence, skipped text apart.
pub fn check_fields(grammar: &Grammar, node: Node<&'static str>, found: &Match) {
    let is_skipped = |child: &Child<_>| child.as_leaf().is_some_and(|leaf| leaf.kind() == LeafKind::Skipped);
    let children: Vec<_> = node.children().filter(|child| !is_skipped(child)).collect();
    for (at, element, field) in bound(grammar, node) {
        let wanted: Vec<_> = of_value(element, &found.parts[at]).into_iter().map(|index| children[index]).collect();
        assert_eq!(field, wanted, "v{at} of {node:?}");
    }
}

/// In the tree of any text, a bound token or rule is one child: itself, or a missing leaf.
pub fn check_required_fields(grammar: &Grammar, root: Node<&'static str>) {
    for node in root.descendants() {
        for (at, element, field) in bound(grammar, node) {
            let fits = match (element, &field[..]) {
                (Element::Terminal(name), [Child::Leaf(leaf)]) => leaf.terminal().is_some_and(|it| it.name() == *name),
                (Element::Rule(rule), [Child::Node(inner)]) => super::reading::rule_of(*inner) == *rule,
                (Element::Rule(_), [Child::Leaf(leaf)]) => leaf.kind() == LeafKind::Missing,
                _ => !matches!(element, Element::Terminal(_) | Element::Rule(_)),
            };
            assert!(fits, "v{at} of {node:?} is {field:?}, among {:?}", Vec::from_iter(node.children()));
        }
    }
}
