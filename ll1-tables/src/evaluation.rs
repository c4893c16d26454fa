//! What `parse_recovering` needs beyond the table. No other call links any of it.
//!
//! A cell's generated script runs all its actions in one go. In a broken text some of them must be left out, so there
//! the same work is spelt out as [`Note`]s, which ride along in the scripts of the tree builder:
//!
//! ```text
//! rule:  atom = n:NUMBER => { .. } | ! => { .. }
//! tree:  Begin Shift                                              Close
//! noted: Begin Shift Note(Operate(text)) Note(Operate(action)) Note(Rescue) Close
//! ```

/// One step on the value stacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Note {
    /// Remember that a span starts here.
    Begin,
    /// One more span starts where the last remembered one does.
    Again,
    /// No span starts at the last remembered place after all.
    Forget,
    /// Push the span from the last remembered place, as a value.
    EndSpan,
    /// Run this operation.
    Operate(u32),
    /// The node that ends next is a phrase of this rule, which has a `!`.
    Rescue(u32),
    /// The missing token before this stands for a whole phrase of this rule, which has no node.
    Absent(u32),
}

impl Note {
    /// The stored form.
    pub const fn encode(self) -> u32 {
        match self {
            Self::Begin => 0,
            Self::Again => 1,
            Self::Forget => 2,
            Self::EndSpan => 3,
            Self::Operate(operation) => 4 | operation << 3,
            Self::Rescue(rule) => 5 | rule << 3,
            Self::Absent(rule) => 6 | rule << 3,
        }
    }

    /// The inverse of [`encode`](Self::encode).
    pub const fn decode(word: u32) -> Self {
        match word & 7 {
            0 => Self::Begin,
            1 => Self::Again,
            2 => Self::Forget,
            3 => Self::EndSpan,
            4 => Self::Operate(word >> 3),
            5 => Self::Rescue(word >> 3),
            _ => Self::Absent(word >> 3),
        }
    }
}
