//! The lexer's automaton as data, for the cases that its generated code hands back.

use crate::{BitRows, TerminalId, Words};

/// A state of the [`Dfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DfaStateId(pub u16);

impl DfaStateId {
    /// Where every token starts.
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
    /// Whether keywords match in any ASCII letter case.
    pub ignore_case: bool,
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

    /// The pattern at `id`.
    pub fn pattern(&self, id: PatternId) -> &'static Pattern {
        &self.patterns[usize::from(id.0)]
    }
}
