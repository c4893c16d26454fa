//! The lexer's automaton as data, for the cases that its generated code hands back.

use crate::{BitRows, StateId, TerminalId, Words};

/// A state of the [`Dfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DfaStateId(pub u16);

impl DfaStateId {
    /// Where the plain lexer starts.
    pub const START: Self = Self(0);
    /// Stands in [`Dfa::transitions`] where no token can go on.
    pub const DEAD: Self = Self(u16::MAX);
}

/// An index into [`Dfa::patterns`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PatternId(pub u16);

impl PatternId {
    /// Stands in [`Dfa::states`] for no pattern.
    pub const NONE: Self = Self(u16::MAX);
}

/// A literal, a token's regex or a skip.
#[derive(Debug)]
pub struct Pattern {
    /// What a match is.
    pub terminal: TerminalId,
    /// What to call it after "unterminated".
    pub noun: &'static str,
    /// The literals that it matches too. They are looked up after a match, which keeps the automaton small.
    pub keywords: &'static [TerminalId],
    /// Whether a `then` function finishes the token.
    pub has_scanner: bool,
}

/// Where the lexer knows a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    /// Whatever the parser expects.
    Everywhere,
    /// Where the parser can take it.
    Contextual,
    /// Where the parser can take it, and nothing was skipped since the last token.
    Touching,
}

/// One of the terminals that compete where a contextual one can be taken.
#[derive(Clone, Copy, Debug)]
pub struct Contender {
    /// What a match is.
    pub terminal: TerminalId,
    /// Where it exists.
    pub presence: Presence,
    /// The start of the states that match it alone.
    pub start: DfaStateId,
}

/// What is known of the parser before a token is read. It chooses the mode of the lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Situation {
    /// Its state.
    At(StateId),
    /// Only the last terminal, since a fork has yet to decide what the state is.
    After(TerminalId),
}

impl Situation {
    /// Its place in the table of modes of a grammar with so many `terminals`.
    #[inline(always)]
    pub const fn index(self, terminals: usize) -> usize {
        match self {
            Self::At(state) => terminals + state.0 as usize,
            Self::After(terminal) => terminal.index(),
        }
    }
}

/// A deterministic automaton over classes of characters.
#[derive(Debug)]
pub struct Dfa {
    /// The class of each ASCII character.
    pub ascii_classes: &'static [u8; 128],
    /// The first code point of each range beyond ASCII, ascending from 128.
    pub range_starts: Words,
    /// The class of each such range.
    pub range_classes: Words,
    /// The number of classes.
    pub classes: usize,
    /// For each state, the next state on each class.
    pub transitions: &'static [[u8; 2]],
    /// For each state, the pattern that it accepts (low half) and the one whose delimiters it is within (high half).
    pub states: Words,
    /// For each state, the terminals that more input could make of it.
    pub prospects: BitRows,
    /// The patterns.
    pub patterns: &'static [Pattern],
    /// The contextual terminals and those that can match as far, in order of priority.
    pub contenders: &'static [Contender],
    /// The literals that match in any letter case.
    pub any_case: BitRows,
}

impl Dfa {
    /// The class of `character`.
    pub fn class(&self, character: char) -> usize {
        match self.ascii_classes.get(character as usize) {
            Some(&class) => usize::from(class),
            None => {
                let after = self.range_starts.0.partition_point(|&start| u32::from_le_bytes(start) <= character as u32);
                self.range_classes.get(after - 1) as usize
            }
        }
    }

    /// The state after a character of `class`, unless no token goes on that way.
    pub fn next(&self, state: DfaStateId, class: usize) -> Option<DfaStateId> {
        let next = DfaStateId(u16::from_le_bytes(self.transitions[usize::from(state.0) * self.classes + class]));
        (next != DfaStateId::DEAD).then_some(next)
    }

    /// The pattern that wins if the token ends in `state`.
    pub fn accepted(&self, state: DfaStateId) -> Option<PatternId> {
        Some(PatternId(self.states.get(usize::from(state.0)) as u16)).filter(|&id| id != PatternId::NONE)
    }

    /// The string or comment that is open in `state`.
    pub fn enclosing(&self, state: DfaStateId) -> Option<PatternId> {
        Some(PatternId((self.states.get(usize::from(state.0)) >> 16) as u16)).filter(|&id| id != PatternId::NONE)
    }

    /// Where the states that find `terminal` start.
    pub fn start_of(&self, terminal: TerminalId) -> DfaStateId {
        let own = self.contenders.iter().find(|it| it.terminal == terminal && it.presence != Presence::Everywhere);
        own.map_or(DfaStateId::START, |it| it.start)
    }

    /// Whether `word` is `text`, which is that of `literal` or a part of it.
    pub fn spells(&self, literal: TerminalId, text: &str, word: &str) -> bool {
        // Keywords are short, and `str::eq_ignore_ascii_case` would bring its vector code into every program.
        let is_alike =
            text.len() == word.len() && text.bytes().zip(word.bytes()).all(|(a, b)| a.eq_ignore_ascii_case(&b));
        is_alike && (text == word || self.any_case.contains(0, literal.index()))
    }

    /// The pattern at `id`.
    pub fn pattern(&self, id: PatternId) -> &'static Pattern {
        &self.patterns[usize::from(id.0)]
    }
}
