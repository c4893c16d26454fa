//! What a source may ask the parser before it makes a token: which terminals are *takeable*.
//!
//! After `{{ a` in a template, `}}` is takeable and a run of text is not. The answers are those of the expected set,
//! on the real stack.

use super::{Frames, Outlook, Place, Probe};
use ll1_tables::{Cell, Situation, Step, Table, TerminalId};

/// A walk down the stack leaves its answer on one in so many frames.
const FRAMES_PER_NOTE: usize = 16;

/// The outlook of the driver itself. It costs nothing until it is asked.
#[derive(Clone, Copy)]
pub(super) struct AtRest<'a> {
    pub table: &'a Table,
    pub frames: &'a Frames,
    pub place: Place,
}

impl Outlook for AtRest<'_> {
    #[inline(always)]
    fn situation(&self) -> Situation {
        Situation::At(self.place.state)
    }

    #[inline(always)]
    fn takes(&self, terminal: TerminalId) -> bool {
        takes_at(self.table, self.frames, self.place, terminal)
    }
}

/// The outlook of the driver at a fork, past the token that every branch starts with.
#[derive(Clone, Copy)]
pub(super) struct AtFork<'a> {
    pub table: &'a Table,
    pub frames: &'a Frames,
    pub place: Place,
    pub first: TerminalId,
}

impl Outlook for AtFork<'_> {
    #[inline(always)]
    fn situation(&self) -> Situation {
        Situation::After(self.first)
    }

    #[inline(always)]
    fn takes(&self, terminal: TerminalId) -> bool {
        takes_second(self.table, self.frames, self.place, self.first, terminal)
    }
}

/// Whether the stack takes `terminal`: follows returns down the frames until a state takes or refuses it. It gets
/// copies and no `&self`, so that the driver's place can stay in registers.
#[inline(never)]
fn takes_at(table: &Table, frames: &Frames, Place { mut state, height: top }: Place, terminal: TerminalId) -> bool {
    let mut height = top;
    let answer = loop {
        let step = match table.lookup(state, terminal).1 {
            fork @ Cell { step: Step::Fork, .. } => best_step(table, fork),
            cell => cell.step,
        };
        if step != Step::Return {
            break step != Step::Reject;
        }
        height -= 1;
        if let Some(answer) = frames.note(height).and_then(|note| note.recall(terminal)) {
            break answer;
        }
        state = frames.get(height).state();
    };

    // Frames that can all end here may pile up, as those of `a ^ b ^ c` do, and walking them for each token would be
    // quadratic. So leave the answer on some of them.
    let mut from = height + FRAMES_PER_NOTE;
    while let Some(noted) = (from..top).find(|&at| frames.note(at).is_some_and(|note| note.keep(terminal, answer))) {
        from = noted + FRAMES_PER_NOTE;
    }
    answer
}

/// The step of a branch that takes the token, or else a return, or else a refusal.
fn best_step(table: &Table, fork: Cell) -> Step {
    let mut best = Step::Reject;
    for branch in table.fork(fork).branches() {
        match table.cell(branch).step {
            Step::Reject => {}
            Step::Return => best = Step::Return,
            taking => return taking,
        }
    }
    best
}

#[inline(never)]
fn takes_second(table: &Table, frames: &Frames, place: Place, first: TerminalId, terminal: TerminalId) -> bool {
    Probe::new(table, frames, place).expects(&[first], terminal)
}
