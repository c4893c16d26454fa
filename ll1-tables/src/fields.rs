//! How to find the children that an alternative binds. `parse` and `validate` link none of it.
//!
//! Each alternative that binds a name has a pattern over the children of its nodes, in the form of Thompson's
//! construction. For `"(" items:item* ")"`:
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
}

impl FieldOp {
    /// The stored form, with the binding that a child taken here belongs to.
    pub const fn encode(self, binding: u32) -> [u32; 3] {
        match self {
            Self::Token(terminal) => [binding << 2, terminal.0 as u32, 0],
            Self::Node(first, last) => [binding << 2 | 1, first, last],
            Self::Fork(first, second) => [2, first, second],
        }
    }

    /// The instruction at `index` of a stored pattern, with its binding.
    pub fn read(pattern: Words, index: usize) -> Option<(Self, usize)> {
        let [head, first, second] = pattern.0.as_chunks::<3>().0.get(index)?.map(u32::from_le_bytes);
        let op = match head & 3 {
            0 => Self::Token(TerminalId(first as u16)),
            1 => Self::Node(first, second),
            _ => Self::Fork(first, second),
        };
        Some((op, head as usize >> 2))
    }
}

/// The bindings of a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Fields {
    /// The names in each binding, with spaces between them. The first has none.
    pub bindings: &'static [&'static str],
    /// The encoded [`FieldOp`]s of each alternative; none if it binds nothing.
    pub patterns: Lists,
}
