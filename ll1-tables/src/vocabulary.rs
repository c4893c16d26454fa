//! Terminals and the names that messages give them.

/// An index into [`Vocabulary::terminals`], and a column of the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TerminalId(pub u16);

impl TerminalId {
    /// The end of input, `$` in textbooks.
    pub const END: Self = Self(0);
    /// Text that is no token. No state accepts it, so it fails like any unexpected token.
    pub const INVALID: Self = Self(1);
    /// Text that a `skip` matched. It never reaches the driver.
    pub const SKIP: Self = Self(2);
    /// No terminal: what a mode of the lexer finds where no contextual token matches.
    pub const NONE: Self = Self(u16::MAX);
    /// How many terminals precede the grammar's own.
    pub const RESERVED: usize = 3;

    /// The index as a `usize`.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// An index into [`Vocabulary::labels`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LabelId(pub u8);

/// How a message writes a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spelling<'a> {
    /// The name is the text itself, shown in backticks.
    Literal,
    /// The name is shown as it is.
    Named,
    /// This label is shown in place of the name.
    Labelled(&'a str),
}

/// What `#[touching]` makes of a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Contact {
    /// No rule asks whether it touches the token before it.
    Indifferent,
    /// It may come after skipped text, and has a form that may not.
    Plain {
        /// That form.
        touching: TerminalId,
    },
    /// It exists only where nothing was skipped since the last token.
    Touching {
        /// The terminal that it is a form of.
        plain: TerminalId,
    },
}

/// One terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TerminalInfo {
    /// The literal's text or the token's name.
    pub name: &'static str,
    /// How messages write it.
    pub spelling: Spelling<'static>,
    /// For an opening bracket, the terminal that closes it.
    pub closer: Option<TerminalId>,
    /// Whether it has to touch the token before it.
    pub contact: Contact,
}

/// Every name that an error message can need.
#[derive(Debug, PartialEq, Eq)]
pub struct Vocabulary {
    /// Indexed by [`TerminalId`].
    pub terminals: &'static [TerminalInfo],
    /// The labels of rules, indexed by [`LabelId`].
    pub labels: &'static [&'static str],
}

impl Vocabulary {
    /// The grammar's own terminals, then the end of input: the order in which people are shown them.
    pub fn ids(&self) -> impl Iterator<Item = TerminalId> + Clone + use<> {
        let count = self.terminals.len();
        (TerminalId::RESERVED..count + 1)
            .map(move |index| if index < count { TerminalId(index as u16) } else { TerminalId::END })
    }
}
