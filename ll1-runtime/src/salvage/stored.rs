//! The user's tokens, stored so that they can be read twice: to look for errors, and then for their payloads.

use crate::evaluator::Payloads;
use crate::machine::{Outlook, Source, Token};

pub(super) struct Stored<'a, T> {
    /// The last is the end of input.
    pub lexemes: &'a [Token],
    pub payloads: &'a mut [Option<T>],
    pub at: usize,
}

impl<T> Source for Stored<'_, T> {
    #[inline]
    fn current(&mut self, _: impl Outlook) -> Option<Token> {
        Some(self.lexemes[self.at])
    }

    #[inline]
    fn ahead(&mut self, _: Token, distance: usize, _: impl Outlook) -> Option<Token> {
        self.lexemes.get(self.at + distance).or(self.lexemes.last()).copied()
    }

    #[inline]
    fn advance(&mut self, _: Token) {
        self.at += 1;
    }
}

impl<T> Payloads for Stored<'_, T> {
    type Input = Option<T>;

    #[inline]
    fn payloads(&mut self) -> (&mut Option<T>, usize) {
        (&mut self.payloads[self.at], self.at.checked_sub(1).map_or(0, |last| self.lexemes[last].end))
    }
}
