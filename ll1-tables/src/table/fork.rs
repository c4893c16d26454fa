//! Where the choices of a cell that `#[lookahead]` decides lie in the table.

use super::{CellId, StateId};

/// A cell that several productions claim, and that later tokens decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork {
    /// A row that is indexed by the second token. It has a copy of the choice that this token picks on any stack.
    pub row: StateId,
    /// How many choices lie just before the row.
    pub choices: u32,
    /// How many tokens it may look at.
    pub lookahead: u32,
}

impl Fork {
    /// The cells to choose among, the winner of a tie first.
    pub fn branches(self) -> impl DoubleEndedIterator<Item = CellId> + Clone {
        (self.row.0 - self.choices..self.row.0).map(CellId)
    }

    /// The stored form.
    pub fn encode(self) -> [[u8; 4]; 3] {
        [self.row.0.to_le_bytes(), self.choices.to_le_bytes(), self.lookahead.to_le_bytes()]
    }

    pub(super) fn decode(bytes: &[u8; 12]) -> Self {
        let word = |index: usize| u32::from_le_bytes(bytes.as_chunks().0[index]);
        Self { row: StateId(word(0)), choices: word(1), lookahead: word(2) }
    }
}
