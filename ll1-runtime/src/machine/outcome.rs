//! How a run of the driver ends.

use super::Token;
use core::ops::Range;
use ll1_tables::{Bracket, MAX_LOOKAHEAD, Step, TerminalId};

/// Why the driver returned, when all is well.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    Accepted,
    Paused,
}

/// Why the driver gave up.
pub(crate) enum Fault<F> {
    Syntax(Window),
    TooDeep(Token),
    Observer(F, Step, Token),
}

impl<F> Fault<F> {
    #[inline]
    pub fn map<G>(self, convert: impl FnOnce(F) -> G) -> Fault<G> {
        match self {
            Self::Syntax(window) => Fault::Syntax(window),
            Self::TooDeep(token) => Fault::TooDeep(token),
            Self::Observer(failure, step, token) => Fault::Observer(convert(failure), step, token),
        }
    }

    /// The text between the culprit and the token before it. The last consumed token ends at `consumed_end`.
    pub fn gap(&self, consumed_end: usize) -> Range<usize> {
        match self {
            Self::Syntax(window) => window.previous_end.unwrap_or(consumed_end)..window.last.start,
            Self::TooDeep(token) | Self::Observer(_, _, token) => consumed_end..token.start,
        }
    }

    /// The token at fault.
    #[cfg(feature = "alloc")]
    pub fn culprit(&self) -> Token {
        match self {
            Self::Syntax(window) => window.last,
            Self::TooDeep(token) | Self::Observer(_, _, token) => *token,
        }
    }

    /// How many places after the source's current token the culprit is.
    #[cfg(feature = "alloc")]
    pub fn distance(&self) -> usize {
        if let Self::Syntax(window) = self { window.len - 1 } else { 0 }
    }
}

/// The unconsumed tokens that the driver has looked at. In a fault, the last one is the culprit.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub(super) terminals: [TerminalId; MAX_LOOKAHEAD],
    pub(super) starts: [usize; MAX_LOOKAHEAD],
    /// What those before the culprit do to the open brackets. It is filled in only for a fault.
    pub(super) brackets: [Option<Bracket>; MAX_LOOKAHEAD],
    pub(super) len: usize,
    /// The end of the last but one.
    previous_end: Option<usize>,
    pub last: Token,
}

impl Window {
    #[inline]
    pub(super) fn of(token: Token) -> Self {
        Self {
            terminals: [token.terminal; MAX_LOOKAHEAD],
            starts: [token.start; MAX_LOOKAHEAD],
            brackets: [None; MAX_LOOKAHEAD],
            len: 1,
            previous_end: None,
            last: token,
        }
    }

    pub(super) fn push(&mut self, token: Token) {
        (self.terminals[self.len], self.starts[self.len]) = (token.terminal, token.start);
        self.len += 1;
        self.previous_end = Some(self.last.end);
        self.last = token;
    }

    pub fn terminals(&self) -> &[TerminalId] {
        &self.terminals[..self.len]
    }
}
