//! Random expression grammars with one rule for each level, as specifications write them.

use super::grow::action;
use super::{Alternative, Count, Element, Grammar, NAME, Repeat, Rule, Terminal};
use crate::cases::one_in;
use fastrand::Rng;

const OPERATORS: [Terminal; 8] = ["a", "b", "c", "d", "e", ",", "+", "<="];

fn repeated(count: Count, item: Vec<Element>) -> Element {
    let item = Element::Group(vec![item]);
    Element::Repeat(Box::new(Repeat { item, count, separator: None, may_trail: false, is_greedy: false }))
}

/// An LL(1) grammar: each layer has an operator of its own, and the last one has names and brackets.
pub fn ladder(rng: &mut Rng) -> Grammar {
    let layers = rng.usize(3..=OPERATORS.len());
    let mut bodies = Vec::new();
    for (layer, operator) in OPERATORS[..layers].iter().copied().map(Element::Terminal).enumerate() {
        let (this, next) = (Element::Rule(layer), Element::Rule(layer + 1));
        bodies.push(match rng.usize(..7) {
            0 => vec![vec![next]],
            1 => vec![vec![next, repeated(Count::Optional, vec![operator, this])]],
            2 => vec![vec![next, repeated(Count::Any, vec![operator])]],
            3 => vec![vec![operator, this], vec![next]],
            _ => vec![vec![next.clone(), repeated(Count::Any, vec![operator, next])]],
        });
    }
    let inner = Element::Rule(rng.usize(..2));
    bodies.push(vec![vec![Element::Terminal(NAME)], vec![Element::Terminal("("), inner, Element::Terminal(")")]]);

    let rule = |(index, body): (usize, Vec<Vec<Element>>)| {
        let (is_typed, is_labelled) = (index == 0 || !one_in(rng, 6), one_in(rng, 4));
        let alternative = |elements| Alternative { elements, action: action(rng), ..Alternative::default() };
        let alternatives = body.into_iter().map(alternative).collect();
        Rule { is_entry: index == 0, is_typed, is_labelled, alternatives, ..Rule::default() }
    };
    Grammar { rules: bodies.into_iter().enumerate().map(rule).collect(), ..Grammar::default() }
}
