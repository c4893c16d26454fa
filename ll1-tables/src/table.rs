//! The fused table: the moves of a deterministic lookahead pushdown automaton.
//!
//! Rows overlap in one array. A state is the index of its default cell, and its cell for terminal `t` lies `t + 1`
//! further on if that cell is stamped with `t`. No two rows start at the same index, so the stamp identifies the row.

use crate::{LabelId, TerminalId};

/// The most tokens that a contested cell looks at.
pub const MAX_LOOKAHEAD: usize = 4;

/// A position in a production, as the index of its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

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

/// How a cell ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Consume the token and go to `next`.
    Shift,
    /// Consume the token and go to the state on top of the stack.
    ShiftReturn,
    /// Keep the token and go to the state on top of the stack.
    Return,
    /// Keep the token and go to `next`, where fusing was cut short. The token is certain to be consumed.
    Enter,
    /// Look further ahead to choose among [`Cell::branches`].
    Fork,
    /// The input is a sentence.
    Accept,
    /// The token cannot come here. In a default cell, `next` is the state after the symbol that is missing.
    Reject,
}

/// All that the textbook machine does from one state up to consuming one lookahead token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    /// See [`Step`].
    pub next: StateId,
    /// The first of the frames to push.
    pub calls: CallId,
    /// The generated code that builds this cell's values; 0 if there is none.
    pub script: u32,
    /// The column that the cell belongs to, or [`Cell::UNSTAMPED`].
    pub stamp: TerminalId,
    /// How the cell ends.
    pub step: Step,
    /// The outermost labelled rule that starts with this token.
    pub label: Option<LabelId>,
}

impl Cell {
    /// The stamp of default cells, branches and gaps.
    pub const UNSTAMPED: TerminalId = TerminalId(u16::MAX);

    /// A cell that does nothing but `step`.
    pub const fn bare(step: Step) -> Self {
        Self { next: StateId(0), calls: CallId::NONE, script: 0, stamp: Self::UNSTAMPED, step, label: None }
    }

    /// A fork among `count` adjacent cells. It has no effects of its own, so its fields hold these instead.
    pub const fn fork(first: CellId, count: u32, lookahead: usize) -> Self {
        Self { next: StateId(first.0), calls: CallId(count), script: lookahead as u32, ..Self::bare(Step::Fork) }
    }

    /// A fork's choices, the winner of a tie first.
    pub fn branches(self) -> impl DoubleEndedIterator<Item = CellId> + Clone {
        (self.next.0..self.next.0 + self.calls.0).map(CellId)
    }

    /// How many tokens a fork may look at.
    pub const fn lookahead(self) -> usize {
        self.script as usize
    }

    /// The stored form.
    pub fn encode(self) -> [u8; 16] {
        let mut bytes = [0; 16];
        bytes[0..4].copy_from_slice(&self.next.0.to_le_bytes());
        bytes[4..8].copy_from_slice(&self.calls.0.to_le_bytes());
        bytes[8..12].copy_from_slice(&self.script.to_le_bytes());
        bytes[12..14].copy_from_slice(&self.stamp.0.to_le_bytes());
        bytes[14] = self.step as u8;
        bytes[15] = self.label.map_or(u8::MAX, |label| label.0);
        bytes
    }

    #[inline(always)]
    fn decode(bytes: &[u8; 16]) -> Self {
        Self {
            next: StateId(u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]])),
            calls: CallId(u32::from_le_bytes([bytes[4], bytes[5], bytes[6], bytes[7]])),
            script: u32::from_le_bytes([bytes[8], bytes[9], bytes[10], bytes[11]]),
            stamp: TerminalId(u16::from_le_bytes([bytes[12], bytes[13]])),
            step: match bytes[14] {
                0 => Step::Shift,
                1 => Step::ShiftReturn,
                2 => Step::Return,
                3 => Step::Enter,
                4 => Step::Fork,
                5 => Step::Accept,
                _ => Step::Reject,
            },
            label: if bytes[15] == u8::MAX { None } else { Some(LabelId(bytes[15])) },
        }
    }
}

/// A return position, packed into the one word that the driver copies to its stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Call(u64);

impl Call {
    const NESTS: u64 = 1 << 48;
    const MORE: u64 = 1 << 56;

    /// Returns to `state`.
    pub const fn to(state: StateId) -> Self {
        Self(state.0 as u64)
    }

    /// The same call, counted as one level of nesting.
    pub const fn nesting(self) -> Self {
        Self(self.0 | Self::NESTS)
    }

    /// The same call, as one that begins at the opening bracket `opener`.
    pub const fn opened_by(self, opener: TerminalId) -> Self {
        Self(self.0 | (opener.0 as u64) << 32)
    }

    /// The same call, with the next one in the array to be pushed after it.
    pub const fn continued(self) -> Self {
        Self(self.0 | Self::MORE)
    }

    /// Where the machine goes on return.
    #[inline]
    pub const fn state(self) -> StateId {
        StateId(self.0 as u32)
    }

    /// The levels of nesting that it counts for: 0 or 1.
    #[inline]
    pub const fn depth(self) -> usize {
        (self.0 & Self::NESTS != 0) as usize
    }

    /// The bracket that is open while this frame is on the stack.
    pub const fn opener(self) -> Option<TerminalId> {
        match (self.0 >> 32) as u16 {
            0 => None,
            terminal => Some(TerminalId(terminal)),
        }
    }

    /// The stored form.
    pub const fn encode(self) -> [u8; 8] {
        self.0.to_le_bytes()
    }
}

/// What the driver runs.
#[derive(Debug)]
pub struct Table {
    /// Encoded [`Cell`]s, padded so that any column of any row is in bounds.
    pub cells: &'static [[u8; 16]],
    /// Encoded [`Call`]s, in chains from the outermost to the innermost.
    pub calls: &'static [[u8; 8]],
    /// The first state of each entry point.
    pub starts: &'static [StateId],
    /// Each soft keyword with the token that it otherwise serves as, sorted.
    pub soft: &'static [(TerminalId, TerminalId)],
    /// Whether any cell is a fork. A constant, so that an LL(1) parser carries no code for them.
    pub forks: bool,
}

impl Table {
    /// The cell at `id`.
    #[inline(always)]
    pub fn cell(&self, id: CellId) -> Cell {
        Cell::decode(&self.cells[id.0 as usize])
    }

    /// What `state` does on a token that it has no cell for: [`Step::Return`] or [`Step::Reject`].
    #[inline(always)]
    pub fn default_cell(&self, state: StateId) -> (CellId, Cell) {
        (CellId(state.0), self.cell(CellId(state.0)))
    }

    /// What `state` does on `terminal`.
    #[inline(always)]
    pub fn lookup(&self, state: StateId, terminal: TerminalId) -> (CellId, Cell) {
        let id = CellId(state.0 + 1 + u32::from(terminal.0));
        let cell = self.cell(id);
        if cell.stamp == terminal { (id, cell) } else { self.default_cell(state) }
    }

    /// The call at `id` and the one to push after it.
    #[inline(always)]
    pub fn call(&self, id: CallId) -> (Call, CallId) {
        let call = Call(u64::from_le_bytes(self.calls[id.0 as usize]));
        (call, if call.0 & Call::MORE == 0 { CallId::NONE } else { CallId(id.0 + 1) })
    }

    /// The token that `terminal` otherwise serves as, if it is a soft keyword.
    #[inline]
    pub fn softened(&self, terminal: TerminalId) -> Option<TerminalId> {
        let found = self.soft.binary_search_by_key(&terminal, |&(keyword, _)| keyword);
        found.ok().map(|index| self.soft[index].1)
    }
}
