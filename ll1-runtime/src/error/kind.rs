//! The ways in which a parse can fail.

use super::{Escaped, Message, Terminal};
use core::convert::Infallible;
use core::fmt::{self, Debug, Display};

/// What went wrong. The text of an action's or a lexer's error is here as it was given.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = Infallible> {
    /// A token that cannot come here.
    #[non_exhaustive]
    UnexpectedToken {
        /// The token's terminal.
        found: Terminal,
    },
    /// A token that could come here if it touched the one before it. The span is the token's.
    #[non_exhaustive]
    UnexpectedSpace {
        /// The terminal that has `#[touching]`.
        before: Terminal,
    },
    /// The input ends where more is needed.
    UnexpectedEnd,
    /// Text that is no token.
    #[non_exhaustive]
    InvalidToken {
        /// The text, or the start of it.
        text: Message,
    },
    /// A string, comment or similar token with no end. The span starts where it does.
    #[non_exhaustive]
    Unterminated {
        /// The token's label or name, or `comment`.
        what: &'static str,
    },
    /// A character that cannot stand where it does in a string or similar token. The span is the character's.
    #[non_exhaustive]
    InvalidCharacter {
        /// The character.
        character: char,
        /// The token's label or name, or `comment`.
        within: &'static str,
    },
    /// The input nests beyond `max_depth`, has a chain beyond `max_chain`, or goes beyond the stacks where there is no allocator.
    #[non_exhaustive]
    TooDeep {
        /// The depth that was reached.
        limit: usize,
    },
    /// A `=>?` action failed, in a grammar that declares no `error` type.
    Action(Message),
    /// A `=>?` action failed with the grammar's `error` type.
    Custom(E),
    /// The lexer behind `extern token` reported an error.
    Lexer(Message),
    /// The bytes of a stream are not UTF-8.
    InvalidUtf8,
    /// The input is too long for the offsets of a tree (32 bits) or of a stream (`usize`).
    TooLarge,
}

impl<E: Display> Display for ErrorKind<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnexpectedToken { found } => write!(f, "found {found}"),
            Self::UnexpectedSpace { before } => write!(f, "unexpected space before {before}"),
            Self::UnexpectedEnd => f.write_str("found end of input"),
            Self::InvalidToken { text } => write!(f, "found `{}`", Escaped(text.as_str())),
            Self::Unterminated { what } => write!(f, "unterminated {what}"),
            Self::InvalidCharacter { character, within } => {
                write!(f, "unexpected `{}` in the {within}", Escaped(character))
            }
            Self::TooDeep { limit } => write!(f, "nested too deeply (the depth limit is {limit})"),
            Self::Action(message) | Self::Lexer(message) => f.write_str(message.as_str()),
            Self::Custom(error) => write!(f, "{error}"),
            Self::InvalidUtf8 => f.write_str("the input is not valid UTF-8"),
            Self::TooLarge => f.write_str("the input is too large"),
        }
    }
}

impl<E: Debug + Display> core::error::Error for ErrorKind<E> {}

impl<E> ErrorKind<E> {
    pub(super) fn is_about_a_token(&self) -> bool {
        matches!(self, Self::UnexpectedToken { .. } | Self::UnexpectedEnd | Self::InvalidToken { .. })
    }
}

#[cfg(feature = "alloc")]
impl ErrorKind {
    pub(super) fn widen<E>(self) -> ErrorKind<E> {
        match self {
            Self::UnexpectedToken { found } => ErrorKind::UnexpectedToken { found },
            Self::UnexpectedSpace { before } => ErrorKind::UnexpectedSpace { before },
            Self::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            Self::InvalidToken { text } => ErrorKind::InvalidToken { text },
            Self::Unterminated { what } => ErrorKind::Unterminated { what },
            Self::InvalidCharacter { character, within } => ErrorKind::InvalidCharacter { character, within },
            Self::TooDeep { limit } => ErrorKind::TooDeep { limit },
            Self::Action(message) => ErrorKind::Action(message),
            Self::Lexer(message) => ErrorKind::Lexer(message),
            Self::InvalidUtf8 => ErrorKind::InvalidUtf8,
            Self::TooLarge => ErrorKind::TooLarge,
        }
    }
}
