//! Rules under `#[rewrite]` whose groups, options and repetitions overlap, since they draw on very few symbols.

use super::grow::action;
use super::{Alternative, Count, Element, Grammar, NAME, Repeat, Rule};
use crate::cases::{one_in, pick};
use crate::oracles::automata::Automata;
use crate::oracles::bnf::Bnf;
use fastrand::Rng;

/// `r0` is random over two tokens and `r1`. That is a name or brackets, which hold `r0` again or a random rule `r2`.
pub fn any(rng: &mut Rng) -> Grammar {
    let has_third = rng.bool();
    let mut symbols = vec![Element::Terminal("a"), Element::Terminal("a"), Element::Terminal(","), Element::Rule(1)];
    symbols.truncate(rng.usize(3..=4));
    let bodies = |rng: &mut Rng| (0..rng.usize(1..=3)).map(|_| sequence(rng, &symbols, 2)).collect::<Vec<_>>();
    let brackets = vec![Element::Terminal("("), Element::Rule(if has_third { 2 } else { 0 }), Element::Terminal(")")];
    let mut rules = vec![bodies(rng), vec![vec![Element::Terminal(NAME)], brackets]];
    rules.extend(has_third.then(|| bodies(rng)));
    if has_third && one_in(rng, 2) {
        // This one may have to be written out, or may be too much.
        let at = rng.usize(..=rules[0][0].len());
        rules[0][0].insert(at, Element::Rule(2));
    }

    let rule = |bodies: Vec<Vec<Element>>| {
        let alternative = |elements| Alternative { elements, action: action(rng), ..Alternative::default() };
        let alternatives = bodies.into_iter().map(alternative).collect();
        Rule { is_rewritten: true, is_typed: true, alternatives, ..Rule::default() }
    };
    let mut grammar = Grammar { rules: rules.into_iter().map(rule).collect(), ..Grammar::default() };
    grammar.use_every_rule();
    grammar
}

/// One that is not LL(1), and that `#[rewrite]` promises to take.
pub fn promised(rng: &mut Rng) -> Grammar {
    loop {
        let grammar = any(rng);
        let bnf = Bnf::new(&grammar);
        let automata = Automata { grammar: &grammar, bnf: &bnf };
        if !bnf.is_left_recursive() && !bnf.is_ll1() && !automata.has_ambiguous_rule() && automata.is_ll1() {
            return grammar;
        }
    }
}

fn sequence(rng: &mut Rng, symbols: &[Element], depth: usize) -> Vec<Element> {
    (0..*pick(rng, &[1, 2, 2, 3])).map(|_| element(rng, symbols, depth)).collect()
}

fn element(rng: &mut Rng, symbols: &[Element], depth: usize) -> Element {
    match if depth == 0 { 0 } else { rng.usize(..12) } {
        0..5 => pick(rng, symbols).clone(),
        5 => Element::Group((0..2).map(|_| sequence(rng, symbols, depth - 1)).collect()),
        6 => Element::Spanned(Box::new(element(rng, symbols, depth - 1))),
        7 => Element::Text(Box::new(element(rng, symbols, depth - 1))),
        _ => {
            let count = *pick(rng, &[Count::Optional, Count::Any, Count::AtLeastOne]);
            let item = Element::Group(vec![sequence(rng, symbols, depth - 1)]);
            let separator = (count != Count::Optional && one_in(rng, 4)).then(|| pick(rng, symbols).clone());
            let may_trail = separator.is_some() && rng.bool();
            Element::Repeat(Box::new(Repeat { item, count, separator, may_trail, is_greedy: false }))
        }
    }
}
