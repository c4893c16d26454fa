//! What the lexer knows besides the text: where it stands, and what it keeps between tokens.

use super::run::Doomed;
use crate::queue::Queue;
use ll1_tables::PatternId;

/// Where the lexer has read no more than this past a match in vain, reading it again costs less than remembering the
/// failure.
pub(super) const FORGETTABLE_BYTES: usize = 32;

/// What part of the input a text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Extent {
    pub has_start: bool,
    pub has_end: bool,
}

impl Extent {
    pub const WHOLE: Self = Self { has_start: true, has_end: true };
    #[cfg(feature = "alloc")]
    pub const PART: Self = Self { has_start: true, has_end: false };
}

/// Where a lexeme starts.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub offset: usize,
    /// Whether nothing was skipped since the last token.
    pub touches: bool,
}

impl Position {
    /// Just after a token, or at the start of the input.
    #[inline(always)]
    pub const fn after_token(offset: usize) -> Self {
        Self { offset, touches: true }
    }

    #[inline(always)]
    pub const fn after_skip(offset: usize) -> Self {
        Self { offset, touches: false }
    }
}

/// A place where the input ends within a token that could have come there, so that a shorter one was taken.
#[derive(Clone, Copy)]
pub(crate) struct CutShort {
    pub start: usize,
    /// The string or comment that is left open, if that is what it is.
    pub within: Option<PatternId>,
    /// Whether the shorter token is a closed string or comment, which a later closer would only make longer.
    pub is_closed: bool,
}

/// What the lexer keeps between tokens.
#[derive(Clone)]
pub(crate) struct Memory {
    pub(super) extent: Extent,
    pub(super) doomed: Option<Doomed>,
    /// The first such place. One that is closed gives way to a later one that is not.
    pub cut_short: Option<CutShort>,
    /// The tokens that a fork has looked at, from the current one on. Each was read with all branches in mind, so it
    /// must not be read again after the choice.
    pub peeked: Queue<()>,
    /// How many bytes were read beyond matches. Recovery lexes text again, and has to count that as work.
    pub wasted_bytes: usize,
}

impl Memory {
    #[inline]
    pub fn new(extent: Extent) -> Self {
        Self { extent, doomed: None, cut_short: None, peeked: Queue::new(), wasted_bytes: 0 }
    }

    /// Whether a doomed run covers the next token, so that the generated code must not read ahead again.
    #[inline(always)]
    pub(super) fn is_wary(&self) -> bool {
        self.doomed.is_some()
    }
}
