//! The fused table: the moves of a deterministic lookahead pushdown automaton.
//!
//! Rows overlap in one array. A state is the index of its default cell, and its cell for terminal `t` lies `t + 1`
//! further on if that cell is stamped with `t`. No two rows start at the same index, so the stamp identifies the row.
//! This is row displacement, with the stamp as its check:
//!
//! ```text
//! index    0         1         2    3    4
//! stamp    default   default   t1   t1   t3
//! state    0         1         0    1    0      state 1 on t2 looks at index 4, finds t3, and takes its default
//! ```

mod call;
mod cell;
mod fork;

use crate::TerminalId;
pub use call::Call;
pub use cell::{Bracket, Cell, Step, StoredCell};
pub use fork::Fork;

/// The most tokens that a contested cell looks at.
pub const MAX_LOOKAHEAD: usize = 4;

/// A position in a production, as the index of its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// What the state does on a token that it has no cell for.
    #[inline(always)]
    pub const fn default_cell(self) -> CellId {
        CellId(self.0)
    }

    /// Where its cell for `terminal` lies, if it has one.
    #[inline(always)]
    pub const fn cell(self, terminal: TerminalId) -> CellId {
        CellId(self.0 + 1 + terminal.0 as u32)
    }
}

/// An index into [`Table::cells`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CellId(pub u32);

/// An index into [`Table::calls`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CallId(pub u32);

impl CallId {
    /// Ends a chain of calls.
    pub const NONE: Self = Self(0);
}

/// What the driver runs.
#[derive(Debug)]
pub struct Table {
    /// Encoded [`Cell`]s, padded so that any column of any row is in bounds.
    pub cells: &'static [[u8; 16]],
    /// Encoded [`Call`]s, in chains from the outermost to the innermost.
    pub calls: &'static [[u8; 4]],
    /// The first state of each entry point.
    pub starts: &'static [StateId],
    /// Each soft keyword with the token that it otherwise serves as, sorted.
    pub soft: &'static [(TerminalId, TerminalId)],
    /// Encoded [`Fork`]s, in the order of their rows. Where there are none, the driver has no code for them.
    pub forks: &'static [[u8; 12]],
    /// Whether the grammar has chains. Where it has none, the driver has no code to limit them.
    pub has_links: bool,
}

impl Table {
    /// The cell at `id`, as it is stored.
    #[inline(always)]
    pub fn stored(&self, id: CellId) -> StoredCell {
        StoredCell::new(id, &self.cells[id.0 as usize])
    }

    /// What `state` does on `terminal`, as it is stored.
    #[inline(always)]
    pub fn find(&self, state: StateId, terminal: TerminalId) -> StoredCell {
        let cell = self.stored(state.cell(terminal));
        if cell.read().stamp == terminal { cell } else { self.stored(state.default_cell()) }
    }

    /// The cell in which `state` consumes `terminal` at once, if there is one.
    #[inline(always)]
    pub fn shift(&self, state: StateId, terminal: TerminalId) -> Option<StoredCell> {
        // Counting from the second cell leaves the `+ 1` to the address.
        let at = state.0 as usize + terminal.index();
        let cell = StoredCell::new(state.cell(terminal), self.cells.get(1..)?.get(at)?);
        (cell.stored_stamp() == terminal.0).then_some(cell)
    }

    /// The cell at `id`.
    #[inline]
    pub fn cell(&self, id: CellId) -> Cell {
        self.stored(id).read()
    }

    /// What `state` does on a token that it has no cell for: [`Step::Return`] or [`Step::Reject`].
    #[inline]
    pub fn default_cell(&self, state: StateId) -> (CellId, Cell) {
        (state.default_cell(), self.cell(state.default_cell()))
    }

    /// What `state` does on `terminal`.
    #[inline]
    pub fn lookup(&self, state: StateId, terminal: TerminalId) -> (CellId, Cell) {
        let cell = self.find(state, terminal);
        (cell.id, cell.read())
    }

    /// The call at `id` and the one to push after it.
    #[inline(always)]
    pub fn call(&self, id: CallId) -> (Call, CallId) {
        let call = Call(u32::from_le_bytes(self.calls[id.0 as usize]));
        (call, if call.is_continued() { CallId(id.0 + 1) } else { CallId::NONE })
    }

    /// The fork that a cell with [`Step::Fork`] stands for.
    pub fn fork(&self, cell: Cell) -> Fork {
        Fork::decode(&self.forks[self.forks.partition_point(|fork| Fork::decode(fork).row < cell.next)])
    }

    /// The token that `terminal` otherwise serves as, if it is a soft keyword.
    #[inline]
    pub fn softened(&self, terminal: TerminalId) -> Option<TerminalId> {
        let found = self.soft.binary_search_by_key(&terminal, |&(keyword, _)| keyword);
        found.ok().map(|index| self.soft[index].1)
    }
}
