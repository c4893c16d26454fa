//! Random sentences, near misses and garbage.

use super::{Grammar, JUNK, NAME, Terminal};
use crate::cases::{one_in, pick};
use crate::oracles::bnf::{Bnf, Symbol};
use fastrand::Rng;
use std::ops::Range;

/// Tokens, and a text that spells them.
pub struct Input {
    pub tokens: Vec<Terminal>,
    pub spans: Vec<Range<usize>>,
    pub text: String,
}

/// A name starts like a keyword, so that cutting it short makes one.
pub fn spelling(terminal: Terminal) -> &'static str {
    if terminal == NAME { "abc" } else { terminal }
}

/// Tokens with a space between each two.
pub fn spelt(tokens: &[Terminal]) -> String {
    Vec::from_iter(tokens.iter().map(|&token| spelling(token))).join(" ")
}

/// The tokens of a text that has a space between each two.
pub fn tokens_of(grammar: &Grammar, text: &str) -> Vec<Terminal> {
    let terminals = grammar.terminals();
    text.split_whitespace().map(|word| terminals.iter().copied().find(|&it| it == word).unwrap_or(NAME)).collect()
}

impl Input {
    pub fn new(rng: &mut Rng, tokens: Vec<Terminal>) -> Self {
        let (mut text, mut spans) = (String::from(*pick(rng, &["", " "])), Vec::new());
        for &token in &tokens {
            let start = text.len();
            text += spelling(token);
            spans.push(start..text.len());
            text += *pick(rng, &[" ", " ", "  ", "\r\n"]);
        }
        Self { tokens, spans, text }
    }

    /// Half the time a sentence of the rule `start`, and otherwise one with mistakes in it.
    pub fn random(rng: &mut Rng, grammar: &Grammar, bnf: &Bnf, start: usize) -> Self {
        let (mut tokens, mut terminals) = (sentence(rng, bnf, start), grammar.terminals());
        terminals.push(JUNK);
        for _ in 0..*pick(rng, &[0, 0, 0, 0, 1, 1, 2, 8]) {
            let at = rng.usize(..=tokens.len());
            let end = if one_in(rng, 6) { tokens.len() } else { tokens.len().min(at + rng.usize(..2)) };
            let inserted = (at == end || rng.bool()).then(|| *pick(rng, &terminals));
            tokens.splice(at..end, inserted);
        }
        Self::new(rng, tokens)
    }

    /// The bytes from the first of `tokens` to the last. With none, it is the end of the token before.
    pub fn span(&self, tokens: &Range<usize>) -> Range<usize> {
        let end = tokens.end.checked_sub(1).map_or(0, |last| self.spans[last].end);
        if tokens.is_empty() { end..end } else { self.spans[tokens.start].start..end }
    }

    /// The offset of the token at `index`, or of the end of the text.
    pub fn offset(&self, index: usize) -> usize {
        self.spans.get(index).map_or(self.text.len(), |span| span.start)
    }
}

/// Expands at random for a while, and then by the productions that end soonest.
fn sentence(rng: &mut Rng, bnf: &Bnf, start: usize) -> Vec<Terminal> {
    let (mut tokens, mut pending, mut free_steps) = (Vec::new(), vec![Symbol::Nonterminal(start)], rng.usize(1..25));
    while let Some(symbol) = pending.pop() {
        match symbol {
            Symbol::Terminal(terminal) => tokens.push(terminal),
            Symbol::Nonterminal(head) => {
                let quickest = bnf.quickest[head].expect("every rule derives something");
                let chosen = if free_steps > 0 { rng.usize(..bnf.productions[head].len()) } else { quickest };
                free_steps = free_steps.saturating_sub(1);
                pending.extend(bnf.productions[head][chosen].iter().rev());
            }
        }
    }
    tokens
}
