//! The ways in which a parse can fail.

use super::{Escaped, Message, Terminal};
use core::convert::Infallible;
use core::fmt;

/// What went wrong. The text of an action's or a lexer's error is here as it was given.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind<E = Infallible> {
    /// A token that cannot come here.
    #[error("found {found}")]
    #[non_exhaustive]
    UnexpectedToken {
        /// The token's terminal.
        found: Terminal,
    },
    /// Skipped text before a token that has to touch the one before it. The span is that of the skipped text.
    #[error("unexpected space before {before}")]
    #[non_exhaustive]
    UnexpectedSpace {
        /// A terminal with `#[touching]` that could have come: the one that follows, if any does.
        before: Terminal,
    },
    /// The input ends where more is needed.
    #[error("found end of input")]
    UnexpectedEnd,
    /// Text that is no token.
    #[error("found `{}`", Escaped(.text.as_str()))]
    #[non_exhaustive]
    InvalidToken {
        /// The text, or the start of it.
        text: Message,
    },
    /// A string, comment or similar token with no end. The span starts where it does.
    #[error("unterminated {what}")]
    #[non_exhaustive]
    Unterminated {
        /// The token's label or name, or `comment`.
        what: &'static str,
    },
    /// A character that cannot stand where it does in a string or similar token. The span is the character's.
    #[error("unexpected `{}` in the {within}", Escaped(.character))]
    #[non_exhaustive]
    InvalidCharacter {
        /// The character.
        character: char,
        /// The token's label or name, or `comment`.
        within: &'static str,
    },
    /// The input nests beyond `max_depth`, has a chain beyond `max_chain`, or goes beyond the stacks where there is no allocator.
    #[error(fmt = too_deep)]
    #[non_exhaustive]
    TooDeep {
        /// The depth that was reached, or the limit on chains.
        limit: usize,
        /// It chooses the message.
        #[doc(hidden)]
        is_chain: bool,
    },
    /// A `=>?` action failed, in a grammar that declares no `error` type.
    #[error("{0}")]
    Action(Message),
    /// A `=>?` action failed with the grammar's `error` type.
    #[error("{0}")]
    Custom(E),
    /// The lexer behind `extern token` reported an error.
    #[error("{0}")]
    Lexer(Message),
    /// The bytes of a stream are not UTF-8.
    #[error("the input is not valid UTF-8")]
    InvalidUtf8,
    /// The input is too long for the offsets of a tree (32 bits) or of a stream (`usize`).
    #[error("the input is too large")]
    TooLarge,
}

fn too_deep(limit: &usize, is_chain: &bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if *is_chain {
        write!(f, "a chain is too long (the chain limit is {limit})")
    } else {
        write!(f, "nested too deeply (the depth limit is {limit})")
    }
}

impl<E> ErrorKind<E> {
    pub(super) fn is_about_a_token(&self) -> bool {
        matches!(self, Self::UnexpectedToken { .. } | Self::UnexpectedEnd | Self::InvalidToken { .. })
    }
}

#[cfg(feature = "alloc")]
impl<E> ErrorKind<E> {
    /// The same kind with another `error` type. `convert` says what becomes of a value of this one.
    pub(super) fn retyped<F>(self, convert: impl FnOnce(E) -> ErrorKind<F>) -> ErrorKind<F> {
        match self {
            Self::Custom(error) => convert(error),
            Self::UnexpectedToken { found } => ErrorKind::UnexpectedToken { found },
            Self::UnexpectedSpace { before } => ErrorKind::UnexpectedSpace { before },
            Self::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            Self::InvalidToken { text } => ErrorKind::InvalidToken { text },
            Self::Unterminated { what } => ErrorKind::Unterminated { what },
            Self::InvalidCharacter { character, within } => ErrorKind::InvalidCharacter { character, within },
            Self::TooDeep { limit, is_chain } => ErrorKind::TooDeep { limit, is_chain },
            Self::Action(message) => ErrorKind::Action(message),
            Self::Lexer(message) => ErrorKind::Lexer(message),
            Self::InvalidUtf8 => ErrorKind::InvalidUtf8,
            Self::TooLarge => ErrorKind::TooLarge,
        }
    }
}
