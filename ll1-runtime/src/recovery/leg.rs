//! Running the driver a *leg*, a fixed number of tokens, at a time, so that a text can take the fast path up to shortly
//! before its first error.
//!
//! A repair reaches only a few tokens back. So whatever was made of a leg is final once the next leg has parsed, and
//! recovery can start from the end of it.

use crate::evaluator::Payloads;
use crate::machine::{Outlook, Source, Token};

/// The fewest tokens in a leg: more than a repair looks back, and enough to make a pause cost little.
pub(crate) const SHORTEST_LEG: usize = 128;

/// A source that pauses the driver after some number of tokens.
pub(crate) struct Leg<S> {
    pub source: S,
    pub tokens_left: usize,
}

impl<S: Source> Source for Leg<S> {
    #[inline(always)]
    fn current(&mut self, outlook: impl Outlook + Copy) -> Option<Token> {
        if self.tokens_left == 0 { None } else { self.source.current(outlook) }
    }

    #[inline(always)]
    fn ahead(&mut self, current: Token, distance: usize, outlook: impl Outlook + Copy) -> Option<Token> {
        self.source.ahead(current, distance, outlook)
    }

    #[inline(always)]
    fn advance(&mut self, current: Token) {
        self.tokens_left -= 1;
        self.source.advance(current);
    }
}

impl<S: Payloads> Payloads for Leg<S> {
    type Input = S::Input;

    #[inline(always)]
    fn payloads(&mut self) -> (&mut S::Input, usize) {
        self.source.payloads()
    }
}
