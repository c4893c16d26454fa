//! Earley's parser, which takes any context-free grammar.

use super::Oracle;
use super::bnf::{Bnf, Symbol};
use super::matching::{Match, Matcher};
use crate::grammars::{END, Element, Grammar, Terminal};
use std::collections::BTreeSet;

/// A production with a dot in it, and the position at which it started.
#[derive(Clone, Copy, PartialEq)]
struct Item {
    head: usize,
    production: usize,
    dot: usize,
    origin: usize,
}

/// The items after each token, as far as there are any.
pub struct Chart<'a> {
    bnf: &'a Bnf,
    start: usize,
    sets: Vec<Vec<Item>>,
}

impl<'a> Chart<'a> {
    pub fn new(bnf: &'a Bnf, start: usize, tokens: &[Terminal]) -> Self {
        let mut chart = Self { bnf, start, sets: Vec::new() };
        chart.close(chart.predictions(start));
        for &token in tokens {
            let scanned = chart.advanced(&chart.sets[chart.consumed()], Symbol::Terminal(token));
            if scanned.is_empty() {
                break;
            }
            chart.close(scanned);
        }
        chart
    }

    fn next(&self, item: Item) -> Option<Symbol> {
        self.bnf.productions[item.head][item.production].get(item.dot).copied()
    }

    fn predictions(&self, head: usize) -> Vec<Item> {
        let origin = self.sets.len();
        (0..self.bnf.productions[head].len()).map(|production| Item { head, production, dot: 0, origin }).collect()
    }

    fn advanced(&self, items: &[Item], symbol: Symbol) -> Vec<Item> {
        let waiting = items.iter().filter(|&&item| self.next(item) == Some(symbol));
        waiting.map(|&item| Item { dot: item.dot + 1, ..item }).collect()
    }

    /// Adds a set. A nullable nonterminal is stepped over as it is predicted, so an empty item completes nothing.
    fn close(&mut self, mut pending: Vec<Item>) {
        let mut set = Vec::new();
        while let Some(item) = pending.pop() {
            if set.contains(&item) {
                continue;
            }
            set.push(item);
            match self.next(item) {
                Some(Symbol::Terminal(_)) => {}
                Some(Symbol::Nonterminal(next)) => {
                    pending.extend(self.predictions(next));
                    pending.extend(self.bnf.nullable[next].then_some(Item { dot: item.dot + 1, ..item }));
                }
                None if item.origin == self.sets.len() => {}
                None => pending.extend(self.advanced(&self.sets[item.origin], Symbol::Nonterminal(item.head))),
            }
        }
        self.sets.push(set);
    }

    /// How many of the tokens begin a sentence.
    pub fn consumed(&self) -> usize {
        self.sets.len() - 1
    }

    fn derives(&self, head: usize, origin: usize, end: usize) -> bool {
        self.sets[end].iter().any(|&item| item.head == head && item.origin == origin && self.next(item).is_none())
    }

    /// What can come after the consumed tokens.
    pub fn expected(&self) -> BTreeSet<Terminal> {
        let terminals = self.sets[self.consumed()].iter().filter_map(|&item| match self.next(item)? {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        });
        terminals.chain(self.derives(self.start, 0, self.consumed()).then_some(END)).collect()
    }
}

pub fn is_sentence(bnf: &Bnf, start: usize, tokens: &[Terminal]) -> bool {
    let chart = Chart::new(bnf, start, tokens);
    chart.consumed() == tokens.len() && chart.expected().contains(END)
}

/// The oracle for a grammar that has to be unambiguous. It fails the test on a sentence with two parses.
pub struct Earley<'a> {
    pub grammar: &'a Grammar,
    pub bnf: &'a Bnf,
}

impl Earley<'_> {
    /// Fills in the rules within `found`, of which the matcher knows only the extent. False if there are two ways.
    fn expand(&self, matcher: &Matcher, found: &mut Match) -> bool {
        if let Some(rule) = found.rule {
            let alternatives = self.grammar.rules[rule].alternatives.iter().map(|it| &it.elements[..]);
            let mut parses = matcher.choice(alternatives, found.tokens.start);
            parses.retain(|parse| parse.tokens == found.tokens);
            *found = Match { rule: Some(rule), ..parses.remove(0) };
            if !parses.is_empty() {
                return false;
            }
        }
        found.parts.iter_mut().all(|part| self.expand(matcher, part))
    }

    /// As [`Oracle::parse`], with `None` for a sentence that has several parses.
    fn only_parse(&self, start: usize, tokens: &[Terminal]) -> Result<Option<Match>, usize> {
        let chart = Chart::new(self.bnf, start, tokens);
        if chart.consumed() < tokens.len() || !chart.expected().contains(END) {
            return Err(chart.consumed());
        }
        let ends = |symbol: &Element, at: usize| match *symbol {
            Element::Rule(rule) => (at..=tokens.len()).filter(|&end| chart.derives(rule, at, end)).collect(),
            _ => Vec::from_iter(tokens.get(at).filter(|&&it| *symbol == Element::Terminal(it)).map(|_| at + 1)),
        };
        let mut root = Match { rule: Some(start), ..Match::leaf(0..tokens.len()) };
        Ok(self.expand(&Matcher { ends: &ends }, &mut root).then_some(root))
    }

    /// No repetition may have an empty body.
    pub fn is_ambiguous(&self, start: usize, tokens: &[Terminal]) -> bool {
        matches!(self.only_parse(start, tokens), Ok(None))
    }
}

impl Oracle for Earley<'_> {
    fn parse(&self, start: usize, tokens: &[Terminal]) -> Result<Match, usize> {
        self.only_parse(start, tokens).map(|parse| parse.expect("the sentence has one parse"))
    }

    fn expected(&self, _: &Grammar, start: usize, prefix: &[Terminal]) -> BTreeSet<Terminal> {
        Chart::new(self.bnf, start, prefix).expected()
    }
}
