//! One cell of the table, as a struct for the compiler and as the 16 bytes that the driver reads.

use super::{CallId, CellId, StateId};
use crate::{LabelId, TerminalId};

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
    /// Look further ahead. `next` is the row of the [`Fork`](crate::Fork).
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
    pub(super) fn stored_stamp(self) -> u16 {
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
