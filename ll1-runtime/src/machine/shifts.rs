//! How the driver gets at the cells that consume a token: from the table, or as constants.
//!
//! For a small table, generated code answers with `match`es on constants. The driver is the same, but the optimiser
//! then makes a copy of its step for each cell, with nothing left to load or to test.

use ll1_tables::{StateId, StoredCell, Table, TerminalId};

/// The consuming cells of a table. The defaults read them from it.
pub trait Shifts: Copy {
    /// A cell in which `state` consumes `terminal` at once. It may be any with the same effect on the stack and on
    /// values, so its id is of no use to a tree.
    #[inline(always)]
    fn find(self, table: &Table, state: StateId, terminal: TerminalId) -> Option<StoredCell> {
        table.shift(state, terminal)
    }

    /// Calls `take` with `cell`, or with a constant that is equal to it.
    #[inline(always)]
    fn take<R>(self, cell: StoredCell, take: impl FnOnce(StoredCell) -> R) -> R {
        take(cell)
    }
}

/// The very cells of the table.
#[derive(Clone, Copy)]
pub(super) struct AsStored;

impl Shifts for AsStored {}
