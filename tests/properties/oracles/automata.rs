//! Each rule as an automaton over tokens and rules, as CPython's pgen sees it.

use super::bnf::{Bnf, Symbol};
use crate::grammars::Grammar;
use std::collections::BTreeSet;

/// What is left of a rule, the next symbol last.
type Rest = Vec<Symbol>;

pub struct Automata<'a> {
    pub grammar: &'a Grammar,
    pub bnf: &'a Bnf,
}

impl Automata<'_> {
    /// Each way to a next token or rule, or to the end, with what is left then. A way that exists twice is there twice.
    fn moves(&self, mut rest: Rest) -> Vec<(Option<Symbol>, Rest)> {
        match rest.pop() {
            Some(Symbol::Nonterminal(helper)) if helper >= self.grammar.rules.len() => self.enter(helper, &rest),
            next => vec![(next, rest)],
        }
    }

    fn enter(&self, head: usize, below: &[Symbol]) -> Vec<(Option<Symbol>, Rest)> {
        let stacked = |body: &Vec<Symbol>| below.iter().chain(body.iter().rev()).copied().collect();
        self.bnf.productions[head].iter().flat_map(|body| self.moves(stacked(body))).collect()
    }

    /// Whether some rule matches one string of tokens and rules in two ways. Two runs are followed in step.
    pub fn has_ambiguous_rule(&self) -> bool {
        let starts = (0..self.grammar.rules.len()).map(|rule| self.enter(rule, &[]));
        let (mut pending, mut seen) = (Vec::from_iter(starts.map(|it| (it.clone(), it, false))), Vec::new());
        while let Some((ones, others, have_parted)) = pending.pop() {
            for (one, (symbol, one_rest)) in ones.iter().enumerate() {
                for (other, (_, other_rest)) in others.iter().enumerate().filter(|(_, it)| it.0 == *symbol) {
                    let pair = (one_rest.clone(), other_rest.clone(), have_parted || one != other);
                    if symbol.is_none() && pair.2 {
                        return true;
                    }
                    if symbol.is_some() && !seen.contains(&pair) {
                        seen.push(pair.clone());
                        pending.push((self.moves(pair.0), self.moves(pair.1), pair.2));
                    }
                }
            }
        }
        false
    }

    /// Whether the next token decides every move, once each rule is made deterministic. No rule may be ambiguous,
    /// and none that is used may be empty.
    pub fn is_ll1(&self) -> bool {
        (0..self.grammar.rules.len()).all(|rule| {
            let (mut pending, mut seen) = (vec![self.enter(rule, &[])], Vec::<Vec<_>>::new());
            while let Some(state) = pending.pop() {
                if seen.iter().any(|old| old.len() == state.len() && state.iter().all(|it| old.contains(it))) {
                    continue;
                }
                let mut taken = BTreeSet::new();
                for (at, (symbol, _)) in state.iter().enumerate() {
                    if state[..at].iter().any(|(earlier, _)| earlier == symbol) {
                        continue;
                    }
                    let alike = state.iter().filter(|(other, _)| symbol.is_some() && other == symbol);
                    let after: Vec<_> = alike.flat_map(|(_, rest)| self.moves(rest.clone())).collect();
                    if matches!(*symbol, Some(Symbol::Nonterminal(used)) if self.bnf.nullable[used]) {
                        return false;
                    }
                    if !self.bnf.director(rule, symbol.as_slice()).into_iter().all(|terminal| taken.insert(terminal)) {
                        return false;
                    }
                    pending.push(after);
                }
                seen.push(state);
            }
            true
        })
    }
}
