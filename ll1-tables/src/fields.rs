//! How to tell which element of its alternative each child of a node matches. `parse` and `validate` link none of it.
//!
//! Each alternative has a pattern over the children of its nodes, in the form of Thompson's construction. For
//! `"(" items:item* ")"`, without its landmarks:
//!
//! ```text
//! 0 Token "("    1 Fork 2 4    2 Node item, bound as items    3 Fork 1 1    4 Token ")"
//! ```

use crate::{Lists, TerminalId, Words};

/// One instruction of a pattern. A match ends one past the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldOp {
    /// Take a leaf of this terminal.
    Token(TerminalId),
    /// Take a node whose alternative is from the first to the second of these.
    Node(u32, u32),
    /// Go on at either of these, and rather at the first.
    Fork(u32, u32),
    /// Take nothing, and note what sort of place this is.
    Pass(Landmarks),
}

/// What a place between two children is, as far as that decides whether a mistake there breaks the phrase. It is a set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Landmarks(u8);

impl Landmarks {
    /// No landmark.
    pub const NONE: Self = Self(0);
    /// The next token tells this alternative from the others of its rule.
    pub const ALTERNATIVE: Self = Self(1);
    /// The next child starts an option, or one choice of a group.
    pub const BRANCH: Self = Self(2);
    /// Between two items of a list, or between the list and a literal that encloses it.
    pub const WITHIN_LIST: Self = Self(4);
    /// The start or the end of a list.
    pub const LIST_EDGE: Self = Self(8);
    /// The same, where the list has no separator and its items have a `!`, as statements do.
    pub const STATEMENTS_EDGE: Self = Self(16);
    /// Before the delimiter that ends each item of a list, as in `(statement ";")*`.
    pub const BEFORE_TERMINATOR: Self = Self(32);

    /// Those that are in either set.
    #[must_use]
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Those that are in both sets.
    #[must_use]
    pub const fn among(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Whether any of `wanted` is in the set.
    pub const fn has(self, wanted: Self) -> bool {
        self.0 & wanted.0 != 0
    }
}

impl FieldOp {
    /// The stored form, with the binding that a child taken here belongs to.
    pub const fn encode(self, binding: u32) -> [u32; 3] {
        match self {
            Self::Token(terminal) => [binding << 2, terminal.0 as u32, 0],
            Self::Node(first, last) => [binding << 2 | 1, first, last],
            Self::Fork(first, second) => [2, first, second],
            Self::Pass(landmarks) => [3, landmarks.0 as u32, 0],
        }
    }

    /// How many instructions a stored pattern has.
    pub const fn count(pattern: Words) -> usize {
        pattern.0.len() / 3
    }

    /// The instruction at `index` of a stored pattern, with its binding.
    pub fn read(pattern: Words, index: usize) -> Option<(Self, usize)> {
        let [head, first, second] = pattern.0.as_chunks::<3>().0.get(index)?.map(u32::from_le_bytes);
        let op = match head & 3 {
            0 => Self::Token(TerminalId(first as u16)),
            1 => Self::Node(first, second),
            2 => Self::Fork(first, second),
            _ => Self::Pass(Landmarks(first as u8)),
        };
        Some((op, head as usize >> 2))
    }
}

/// The bindings of a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Fields {
    /// The names in each binding, with spaces between them. The first has none.
    pub bindings: &'static [&'static str],
    /// The encoded [`FieldOp`]s of each alternative.
    pub patterns: Lists,
}
