//! What the runtime needs to know of a grammar. Generated code answers with constants, which the driver inlines.

use crate::machine::Shifts;
use core::fmt::Debug;
use ll1_tables::{Contact, Dfa, Outline, PatternId, Situation, Table, TerminalId, Textbook, Vocabulary};

/// A compiled grammar. Each part has a method of its own, so that a program links only the parts that it uses.
pub trait Language: Shifts {
    /// The enum of rules.
    type Kind: Copy + Debug + 'static;

    /// The fused table.
    fn table(self) -> &'static Table;
    /// The terminals.
    fn vocabulary(self) -> &'static Vocabulary;
    /// The way back from cells to the grammar as written.
    fn outline(self) -> &'static Outline;
    /// The plain grammar and its predictive table.
    fn textbook(self) -> &'static Textbook;
    /// The kind of each rule.
    fn kinds(self) -> &'static [Self::Kind];
}

/// A grammar with a lexer of its own.
pub trait TextLanguage: Language {
    /// Whether the lexer can read without bound past a match and then fall back to it.
    const REWINDS: bool;

    /// Whether it may have contextual terminals.
    const CONTEXTUAL: bool = false;

    /// The lexer as data.
    fn dfa(self) -> &'static Dfa;

    /// The lexer as code: the terminal at `start` and its end. It hands everything unusual (a fall-back, a `then`
    /// function, bad input) over to the [`Dfa`] by answering [`TerminalId::INVALID`]. If the text is `OPEN`, so that
    /// more may follow, a token that could go on at its end is unusual too.
    fn scan<const OPEN: bool>(self, text: &str, start: usize) -> (TerminalId, usize);

    /// The same for the terminals that the parser can take, given its situation and whether `start` touches the last token.
    /// It asks `takes` where that does not settle it. If no contextual terminal matches, it answers
    /// [`TerminalId::NONE`] and how far it read.
    #[inline(always)]
    fn scan_contextual(
        self,
        _mode: (Situation, bool),
        _takes: impl Fn(TerminalId) -> bool,
        _text: &str,
        start: usize,
    ) -> (TerminalId, usize) {
        (TerminalId::NONE, start)
    }

    /// Calls the pattern's `then` function.
    fn extend(self, pattern: PatternId, opening: &str, rest: &str) -> Option<usize>;
}

/// The terminal of one of the user's tokens, which is its touching form if it has one and `touches` the last token.
#[inline(always)]
pub(crate) fn classify<T>(language: impl TokenLanguage<T>, token: &T, touches: bool) -> TerminalId {
    let terminal = language.classify(token);
    if touches
        && !language.table().soft.is_empty()
        && let Contact::Plain { touching } = language.vocabulary().terminals[terminal.index()].contact
        && language.table().softened(touching).is_some()
    {
        return touching;
    }
    terminal
}

/// A grammar over the user's own tokens.
pub trait TokenLanguage<T>: Language {
    /// The terminal of `token`, or [`TerminalId::INVALID`].
    fn classify(self, token: &T) -> TerminalId;
}
