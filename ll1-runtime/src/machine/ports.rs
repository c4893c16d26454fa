//! The driver's two ends: a [`Source`] gives it tokens, and an [`Observer`] makes something of the cells that it takes.

use core::convert::Infallible;
use ll1_tables::{Situation, StoredCell, TerminalId};

/// A terminal and where it stands.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Token {
    pub terminal: TerminalId,
    pub start: usize,
    pub end: usize,
}

impl Token {
    /// The start of a token that recovery made up.
    pub const NOWHERE: usize = usize::MAX;

    /// A token that the input lacks at `place`.
    #[cfg(feature = "alloc")]
    pub fn made_up(terminal: TerminalId, place: usize) -> Self {
        Self { terminal, start: Self::NOWHERE, end: place }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn is_made_up(self) -> bool {
        self.start == Self::NOWHERE
    }

    /// Whether it marks the place to complete, which ends the input. Nothing accepts it, and any repair may end at it.
    #[cfg(feature = "alloc")]
    pub fn is_caret(self) -> bool {
        self.terminal == TerminalId::INVALID && self.start == self.end
    }
}

/// The parser as it stands just before some token.
pub(crate) trait Outlook {
    /// What is known without looking at the stack.
    fn situation(&self) -> Situation;

    /// Whether the parser could take `terminal` next.
    fn takes(&self, terminal: TerminalId) -> bool;
}

impl Outlook for &dyn Outlook {
    #[inline(always)]
    fn situation(&self) -> Situation {
        (**self).situation()
    }

    #[inline(always)]
    fn takes(&self, terminal: TerminalId) -> bool {
        (**self).takes(terminal)
    }
}

/// Where the driver gets its tokens. After the last one comes [`TerminalId::END`].
pub(crate) trait Source {
    /// The lookahead token, or `None` to pause the driver.
    fn current(&mut self, outlook: impl Outlook + Copy) -> Option<Token>;

    /// The token `distance` places after `current`, or `None` to pause the driver. Those between have been asked for,
    /// and `outlook` is from just after them.
    fn ahead(&mut self, current: Token, distance: usize, outlook: impl Outlook + Copy) -> Option<Token>;

    /// Moves past `current`.
    fn advance(&mut self, current: Token);

    /// Whether a token that `ahead` does not have may yet come. If not, a fork decides by those that it has seen.
    fn waits_for_tokens(&self) -> bool {
        true
    }
}

/// What is made of the driver's moves: values, a tree, or nothing.
pub(crate) trait Observer<S> {
    type Failure;

    /// `CONSUMES` says whether the cell consumes `token`.
    fn observe<const CONSUMES: bool>(
        &mut self,
        source: &mut S,
        cell: StoredCell,
        token: Token,
    ) -> Result<(), Self::Failure>;
}

/// The observer that makes nothing.
pub(crate) struct Ignore;

impl<S> Observer<S> for Ignore {
    type Failure = Infallible;

    #[inline(always)]
    fn observe<const CONSUMES: bool>(&mut self, _: &mut S, _: StoredCell, _: Token) -> Result<(), Infallible> {
        Ok(())
    }
}
