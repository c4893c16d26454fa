//! The bracket that an error points at, where openers and closers are spread over groups and rules.

use crate::cases::{OnFailure, assert_enough, for_each_seed};
use crate::grammars::inputs::Input;
use crate::grammars::{Alternative, Element, Grammar, Rule};
use crate::oracles::bnf::Bnf;
use crate::subject::{Subject, has_sound_rules};
use fastrand::Rng;

fn rule(elements: Vec<Element>, is_rewritten: bool) -> Rule {
    Rule { is_rewritten, alternatives: vec![Alternative { elements, ..Alternative::default() }], ..Rule::default() }
}

/// Each change keeps the brackets of every sentence in pairs, but cuts through the pairs as they are written.
fn scattered(rng: &mut Rng) -> Grammar {
    let is_rewritten = rng.bool();
    let nested = Element::Group(vec![vec![Element::Terminal("a")], vec![Element::Terminal("b"), Element::Rule(0)]]);
    let mut grammar = Grammar { rules: vec![rule(vec![nested], is_rewritten)], ..Grammar::default() };
    grammar.rules[0].is_entry = true;
    for _ in 0..10 {
        let (mut changed, count) = (grammar.clone(), grammar.rules.len());
        let elements = &mut changed.rules[rng.usize(..count)].alternatives[0].elements;
        let start = rng.usize(..elements.len());
        let stretch: Vec<_> = elements.drain(start..rng.usize(start + 1..=elements.len())).collect();
        let ended_by = |name| [&stretch[..], &[Element::Terminal(name)]].concat();
        let replacement = match rng.usize(..5) {
            0 | 1 => [vec![Element::Terminal("(")], ended_by(")")].concat(),
            2 => vec![Element::Group(vec![ended_by("c"), [vec![Element::Terminal("d")], ended_by("e")].concat()])],
            3 => vec![Element::Group(vec![ended_by("c"), ended_by("e")])],
            _ => vec![Element::Rule(count)],
        };
        let is_moved = replacement == [Element::Rule(count)];
        elements.splice(start..start, replacement);
        changed.rules.extend(is_moved.then(|| rule(stretch, is_rewritten)));
        if has_sound_rules(&changed.source()) {
            grammar = changed;
        }
    }
    grammar
}

#[test]
fn a_text_that_is_cut_short_points_at_its_innermost_open_bracket() {
    let mut nested = 0;
    let seeds = for_each_seed(40, |rng| {
        let grammar = scattered(rng);
        let source = OnFailure(grammar.source());
        let (parser, bnf) = (Subject::new(&source.0).interpreter().parser(0), Bnf::new(&grammar));
        let inputs = std::iter::repeat_with(|| Input::random(rng, &grammar, &bnf, 0));
        for input in inputs.filter(|input| parser.validate(&input.text).is_ok()).take(3) {
            let mut open = Vec::new();
            for (&token, span) in input.tokens.iter().zip(&input.spans) {
                match token {
                    "(" => open.push(span.clone()),
                    ")" => drop(open.pop()),
                    _ => {}
                }
                let text = &input.text[..span.end];
                assert_eq!(parser.validate(text).err().and_then(|it| it.opener()), open.last().cloned(), "{text:?}");
                nested += usize::from(open.len() > 1);
            }
        }
    });
    assert_enough("errors within two brackets or more", nested, 10 * seeds);
}
