//! Slow and plain ways to the answers that the generator has to give.

pub mod asking;
pub mod automata;
pub mod bnf;
pub mod climbing;
pub mod earley;
pub mod fields;
pub mod longest_match;
pub mod matching;
pub mod reading;
pub mod short_sentences;
pub mod strong_llk;

use crate::grammars::{END, Grammar, Terminal};
use matching::Match;
use std::collections::BTreeSet;

/// A parser whose word is taken.
pub trait Oracle {
    /// The parse of `tokens` as the rule `start`, or the index of the first token that no sentence has there.
    fn parse(&self, start: usize, tokens: &[Terminal]) -> Result<Match, usize>;

    /// Whether a sentence starts with `tokens`.
    fn is_viable(&self, start: usize, tokens: &[Terminal]) -> bool {
        self.parse(start, tokens).err().is_none_or(|at| at == tokens.len())
    }

    /// The terminals that can come after `prefix`.
    fn expected(&self, grammar: &Grammar, start: usize, prefix: &[Terminal]) -> BTreeSet<Terminal> {
        let terminals = grammar.terminals().into_iter();
        let fitting = terminals.filter(|&next| self.is_viable(start, &[prefix, &[next]].concat()));
        fitting.chain(self.parse(start, prefix).is_ok().then_some(END)).collect()
    }
}
