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

/// The bits that steps are stored as, so that the driver tests one thing at a time.
const KEEPS: u8 = 1;
const RETURNS: u8 = 2;
const UNUSUAL: u8 = 4;

/// How a cell ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Step {
    /// Consume the token and go to `next`.
    Shift = 0,
    /// Consume the token and go to the state on top of the stack.
    ShiftReturn = RETURNS,
    /// Keep the token and go to the state on top of the stack.
    Return = KEEPS | RETURNS,
    /// Keep the token and go to `next`, where fusing was cut short. The token is certain to be consumed.
    Enter = KEEPS,
    /// Look further ahead to choose among [`Cell::branches`].
    Fork = UNUSUAL,
    /// The input is a sentence. The cell has no effects: the entry rule has returned before it.
    Accept = UNUSUAL | 1,
    /// The token cannot come here. In a default cell, `next` is the state after the symbol that is missing.
    Reject = UNUSUAL | 2,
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
}

/// A cell where it lies in the table. The driver reads each field only when it needs it, which saves registers.
#[derive(Clone, Copy)]
pub struct StoredCell {
    /// Where it lies.
    pub id: CellId,
    bytes: &'static [u8; 16],
}

impl StoredCell {
    /// Its step, if it is a fork or the end of the parse.
    #[inline(always)]
    pub fn unusual_step(self) -> Option<Step> {
        if self.bytes[14] & UNUSUAL == 0 { None } else { Some(self.read().step) }
    }

    /// For a usual cell, whether the next state is on the stack.
    #[inline(always)]
    pub fn returns(self) -> bool {
        self.bytes[14] & RETURNS != 0
    }

    /// Whether it consumes the token.
    #[inline(always)]
    pub fn consumes(self) -> bool {
        self.bytes[14] & (KEEPS | UNUSUAL) == 0
    }

    /// All its fields. Those that the caller does not use cost nothing.
    #[inline(always)]
    pub fn read(self) -> Cell {
        let bytes = self.bytes;
        Cell {
            next: StateId(u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]])),
            calls: CallId(u32::from_le_bytes([bytes[4], bytes[5], bytes[6], bytes[7]])),
            script: u32::from_le_bytes([bytes[8], bytes[9], bytes[10], bytes[11]]),
            stamp: TerminalId(u16::from_le_bytes([bytes[12], bytes[13]])),
            step: match bytes[14] {
                step if step == Step::Shift as u8 => Step::Shift,
                step if step == Step::ShiftReturn as u8 => Step::ShiftReturn,
                step if step == Step::Return as u8 => Step::Return,
                step if step == Step::Enter as u8 => Step::Enter,
                step if step == Step::Fork as u8 => Step::Fork,
                step if step == Step::Accept as u8 => Step::Accept,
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
    const MORE: u64 = 0xFF << 56;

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
    /// The cell at `id`, as it is stored.
    #[inline(always)]
    pub fn stored(&self, id: CellId) -> StoredCell {
        StoredCell { id, bytes: &self.cells[id.0 as usize] }
    }

    /// What `state` does on `terminal`, as it is stored.
    #[inline(always)]
    pub fn find(&self, state: StateId, terminal: TerminalId) -> StoredCell {
        let cell = self.stored(CellId(state.0 + 1 + u32::from(terminal.0)));
        if cell.read().stamp == terminal { cell } else { self.stored(CellId(state.0)) }
    }

    /// The cell at `id`.
    #[inline]
    pub fn cell(&self, id: CellId) -> Cell {
        self.stored(id).read()
    }

    /// What `state` does on a token that it has no cell for: [`Step::Return`] or [`Step::Reject`].
    #[inline]
    pub fn default_cell(&self, state: StateId) -> (CellId, Cell) {
        (CellId(state.0), self.cell(CellId(state.0)))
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
        let call = Call(u64::from_le_bytes(self.calls[id.0 as usize]));
        // With a branch here, the optimiser sees a counted loop and sets it up at more cost than most chains have.
        (call, CallId((id.0 + 1) & i32::from((call.0 >> 56) as i8) as u32))
    }

    /// The token that `terminal` otherwise serves as, if it is a soft keyword.
    #[inline]
    pub fn softened(&self, terminal: TerminalId) -> Option<TerminalId> {
        let found = self.soft.binary_search_by_key(&terminal, |&(keyword, _)| keyword);
        found.ok().map(|index| self.soft[index].1)
    }
}
