//! How the driver gets at the cells that consume a token: from the table, or as constants.
//!
//! For a small table, generated code answers with `match`es on constants. The driver is the same, but the optimiser
//! then makes a copy of its step for each cell, with nothing left to load or to test.

use ll1_tables::{StateId, StoredCell, Table, TerminalId};

/// The consuming cells of a table. The defaults read them from it.
pub trait Shifts: Copy {
    /// The cell in which `state` consumes `terminal` at once, if there is one.
    #[inline(always)]
    fn find(self, table: &Table, state: StateId, terminal: TerminalId) -> Option<StoredCell> {
        table.shift(state, terminal)
    }

    /// Calls `take` with `cell`, or with a constant that has the same id and effects.
    #[inline(always)]
    fn take<R>(self, cell: StoredCell, take: impl FnOnce(StoredCell) -> R) -> R {
        take(cell)
    }
}

/// For calls that need no copy of their step for each cell.
#[derive(Clone, Copy)]
pub(super) struct AsStored;

impl Shifts for AsStored {}
