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

/// The bits that steps are stored as, so that the driver tests one thing at a time.
const KEEPS: u8 = 1;
const RETURNS: u8 = 2;
const UNUSUAL: u8 = 4;
const OPENS: u8 = 8;
const CLOSES: u8 = 16;
const PUSHES: u8 = 32;
/// Set in the stamp of a cell that does not consume its token, so that one comparison finds those that do.
const STAYS: u16 = 1 << 15;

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
    /// Look further ahead. `next` is the row of the [`Fork`].
    Fork = UNUSUAL,
    /// The input is a sentence. The cell has no effects: the entry rule has returned before it.
    Accept = UNUSUAL | 1,
    /// The token cannot come here. In a default cell, `next` is the state after the symbol that is missing.
    Reject = UNUSUAL | 2,
}

/// What a token does to the brackets that are open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Bracket {
    /// It is the innermost one from now on.
    Opens = OPENS,
    /// It closes the innermost one.
    Closes = CLOSES,
}

impl Bracket {
    /// How many more are open after it.
    pub const fn change(self) -> i64 {
        if matches!(self, Self::Opens) { 1 } else { -1 }
    }
}

/// All that the textbook machine does from one state up to consuming one lookahead token.
///
/// ```text
/// byte  0       4       8        12      14      15
///       | next  | calls | script | stamp | flags | label |
///
/// flags, from bit 0: keeps the token, returns, unusual (these three are the step), opens, closes, pushes
/// ```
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
    /// What the token is as a bracket. In a default cell, that is the token that is missing.
    pub bracket: Option<Bracket>,
    /// The outermost labelled rule that starts with this token.
    pub label: Option<LabelId>,
}

impl Cell {
    /// The stamp of default cells, branches and gaps.
    pub const UNSTAMPED: TerminalId = TerminalId(!STAYS);

    /// A cell that does nothing but `step`.
    pub const fn bare(step: Step) -> Self {
        let (next, calls) = (StateId(0), CallId::NONE);
        Self { next, calls, script: 0, stamp: Self::UNSTAMPED, step, bracket: None, label: None }
    }

    /// The stored form.
    pub fn encode(self) -> [u8; 16] {
        let mut bytes = [0; 16];
        bytes[0..4].copy_from_slice(&self.next.0.to_le_bytes());
        bytes[4..8].copy_from_slice(&self.calls.0.to_le_bytes());
        bytes[8..12].copy_from_slice(&self.script.to_le_bytes());
        let stays = if matches!(self.step, Step::Shift | Step::ShiftReturn) { 0 } else { STAYS };
        bytes[12..14].copy_from_slice(&(self.stamp.0 | stays).to_le_bytes());
        let pushes = if self.calls == CallId::NONE { 0 } else { PUSHES };
        bytes[14] = self.step as u8 | self.bracket.map_or(0, |bracket| bracket as u8) | pushes;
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
    /// The cell at `id`, given a copy of it.
    #[inline(always)]
    pub const fn new(id: CellId, bytes: &'static [u8; 16]) -> Self {
        Self { id, bytes }
    }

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

    /// Whether it pushes frames or opens a bracket.
    #[inline(always)]
    pub fn grows(self) -> bool {
        self.bytes[14] & (PUSHES | OPENS) != 0
    }

    /// Whether it returns or closes a bracket.
    #[inline(always)]
    pub fn shrinks(self) -> bool {
        self.bytes[14] & (RETURNS | CLOSES) != 0
    }

    /// Whether its token is that sort of bracket.
    #[inline(always)]
    pub fn is(self, bracket: Bracket) -> bool {
        self.bytes[14] & bracket as u8 != 0
    }

    #[inline(always)]
    fn stored_stamp(self) -> u16 {
        u16::from_le_bytes(self.bytes.as_chunks().0[6])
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
            stamp: TerminalId(self.stored_stamp() & !STAYS),
            step: match bytes[14] & (KEEPS | RETURNS | UNUSUAL) {
                step if step == Step::Shift as u8 => Step::Shift,
                step if step == Step::ShiftReturn as u8 => Step::ShiftReturn,
                step if step == Step::Return as u8 => Step::Return,
                step if step == Step::Enter as u8 => Step::Enter,
                step if step == Step::Fork as u8 => Step::Fork,
                step if step == Step::Accept as u8 => Step::Accept,
                _ => Step::Reject,
            },
            bracket: match bytes[14] & (OPENS | CLOSES) {
                0 => None,
                OPENS => Some(Bracket::Opens),
                _ => Some(Bracket::Closes),
            },
            label: if bytes[15] == u8::MAX { None } else { Some(LabelId(bytes[15])) },
        }
    }
}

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

    fn decode(bytes: &[u8; 12]) -> Self {
        let word = |index: usize| u32::from_le_bytes(bytes.as_chunks().0[index]);
        Self { row: StateId(word(0)), choices: word(1), lookahead: word(2) }
    }
}

/// A return position: the one word that the driver copies to its stack as a frame.
///
/// ```text
/// bit  31                  30      29 .. 0
///      | the chain goes on | nests | state |
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Call(u32);

impl Call {
    const NESTS: u32 = 1 << 30;
    const MORE: u32 = 1 << 31;

    /// Returns to `state`.
    pub const fn to(state: StateId) -> Self {
        Self(state.0)
    }

    /// The same call, counted as one level of nesting.
    pub const fn nesting(self) -> Self {
        Self(self.0 | Self::NESTS)
    }

    /// The same call, with the next one in the array to be pushed after it.
    pub const fn continued(self) -> Self {
        Self(self.0 | Self::MORE)
    }

    /// Whether the next call in the array is pushed after it.
    #[inline]
    pub const fn is_continued(self) -> bool {
        self.0 & Self::MORE != 0
    }

    /// Where the machine goes on return.
    #[inline]
    pub const fn state(self) -> StateId {
        StateId(self.0 & !(Self::NESTS | Self::MORE))
    }

    /// The levels of nesting that it counts for: 0 or 1.
    #[inline]
    pub const fn depth(self) -> usize {
        (self.0 & Self::NESTS != 0) as usize
    }

    /// The stored form.
    pub const fn encode(self) -> [u8; 4] {
        self.0.to_le_bytes()
    }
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
        StoredCell { id, bytes: &self.cells[id.0 as usize] }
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
        let cell = StoredCell { id: state.cell(terminal), bytes: self.cells.get(1..)?.get(at)? };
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
