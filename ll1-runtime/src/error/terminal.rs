//! A terminal as users see it.

use super::invisible::Escaped;
use core::fmt::{self, Debug, Display};
use ll1_tables::{Contact, Spelling, TerminalId, TerminalInfo, Vocabulary};

/// A literal, a token or the end of input. It displays as messages write it: `` `,` `` or `a number`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal {
    info: &'static TerminalInfo,
    id: TerminalId,
}

impl Terminal {
    pub(crate) fn new(vocabulary: &'static Vocabulary, id: TerminalId) -> Self {
        Self { info: &vocabulary.terminals[id.index()], id }
    }

    pub(crate) fn id(self) -> TerminalId {
        self.id
    }

    /// The literal's text, the token's name, or `end of input`.
    pub fn name(self) -> &'static str {
        self.info.name
    }

    /// The token's `#[label]`.
    pub fn label(self) -> Option<&'static str> {
        match self.info.spelling {
            Spelling::Labelled(label) => Some(label),
            Spelling::Literal | Spelling::Named => None,
        }
    }

    /// Whether the name is the very text that stands in the input.
    pub fn is_literal(self) -> bool {
        self.info.spelling == Spelling::Literal
    }

    /// Whether it has `#[touching]`. It then has the name and the label of its plain form, and is another terminal.
    pub fn is_touching(self) -> bool {
        matches!(self.info.contact, Contact::Touching { .. })
    }

    /// Whether this is the end of input.
    pub fn is_end(self) -> bool {
        self.id == TerminalId::END
    }

    /// The name, with `$` for the end of input as in textbooks.
    pub(crate) fn symbol(self) -> Escaped<&'static str> {
        Escaped(if self.is_end() { "$" } else { self.name() })
    }
}

impl Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.info.spelling {
            Spelling::Literal => write!(f, "`{}`", Escaped(self.name())),
            Spelling::Named => f.write_str(self.name()),
            Spelling::Labelled(label) => f.write_str(label),
        }
    }
}

impl Debug for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.name(), f)
    }
}
