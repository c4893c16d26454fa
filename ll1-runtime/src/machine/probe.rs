//! Trying tokens on the stack without changing it: for lookahead, soft keywords, expected sets and repairs.
//!
//! A probe follows the same cells as the driver. To pop, it lowers its own count of the real frames, and to push, it
//! uses a small stack of its own. So making one copies nothing, however deep the parse is:
//!
//! ```text
//! real frames   a b c         after a return and a push of x, the probe has borrowed a b, and pushed x
//! ```

use super::{Frames, Outlook, Place, Source, Token, Window};
use crate::stack::Stack;
use ll1_tables::{CallId, Cell, CellId, Fork, LabelId, Situation, StateId, Step, Table, TerminalId};

const INLINE_PUSHES: usize = if cfg!(feature = "alloc") { 8 } else { 32 };

/// A machine that borrows the frames it starts on and keeps its own pushes apart.
#[derive(Clone)]
pub(crate) struct Probe<'a> {
    table: &'a Table,
    frames: &'a Frames,
    /// How many of `frames` are still on its stack.
    borrowed: usize,
    pushed: Stack<StateId, INLINE_PUSHES>,
    state: StateId,
    /// The first labelled rule entered since this was last cleared.
    pub label: Option<LabelId>,
    /// Cells followed so far, which recovery charges to its budget.
    pub work: usize,
}

/// The type of [`Probe::expects`].
pub(super) type Expects = fn(&mut Probe<'_>, &[TerminalId], TerminalId) -> bool;

/// What following one cell came to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    Consumed,
    Kept,
    Refused,
}

impl<'a> Probe<'a> {
    #[inline]
    pub(super) fn new(table: &'a Table, frames: &'a Frames, Place { state, height }: Place) -> Self {
        Self { table, frames, borrowed: height, pushed: Stack::default(), state, label: None, work: 0 }
    }

    fn follow(&mut self, cell: Cell) -> Move {
        self.work += 1;
        self.label = self.label.or(cell.label);
        let mut calls = cell.calls;
        while calls != CallId::NONE {
            let call;
            (call, calls) = self.table.call(calls);
            if self.pushed.push(call.state()).is_err() {
                return Move::Refused;
            }
        }
        self.state = cell.next;
        if matches!(cell.step, Step::ShiftReturn | Step::Return) {
            let below = || {
                self.borrowed = self.borrowed.checked_sub(1)?;
                Some(self.frames.get(self.borrowed).state())
            };
            let Some(state) = self.pushed.pop().or_else(below) else { return Move::Refused };
            self.state = state;
        }
        match cell.step {
            Step::Shift | Step::ShiftReturn | Step::Accept => Move::Consumed,
            Step::Return | Step::Enter => Move::Kept,
            Step::Fork | Step::Reject => Move::Refused,
        }
    }

    /// What a token is after `before`: a soft keyword is itself only where it is expected, on any branch of a fork.
    #[inline]
    pub fn resolve(&self, before: &[TerminalId], terminal: TerminalId) -> TerminalId {
        match self.table.softened(terminal) {
            Some(other) if !self.clone().expects(before, terminal) => other,
            _ => terminal,
        }
    }

    /// Whether some choice at the forks consumes all of `window`, whose first terminal has made the move `last`. A
    /// branch that returns is followed in the loop and not by recursion, so the depth of calls does not grow with the
    /// stack.
    fn takes<const FORKS: bool>(&mut self, mut window: &[TerminalId], mut last: Move) -> bool {
        loop {
            match (last, window) {
                (Move::Refused, _) => return false,
                (Move::Consumed, [_]) => return true,
                (Move::Consumed, _) => window = &window[1..],
                (Move::Kept, _) => {}
            }
            let (_, mut cell) = self.table.lookup(self.state, window[0]);
            if FORKS && cell.step == Step::Fork {
                cell = self.branch_for(cell, window);
                if !matches!(cell.step, Step::Return | Step::Reject) {
                    self.label = self.label.or(cell.label);
                    return true;
                }
            }
            last = self.follow(cell);
        }
    }

    /// A branch of `fork` that takes all of `terminals` without returning first, or else one that returns, or else a
    /// refusal.
    fn branch_for(&self, fork: Cell, terminals: &[TerminalId]) -> Cell {
        let mut returning = Cell::bare(Step::Reject);
        for branch in self.table.fork(fork).branches().map(|id| self.table.cell(id)) {
            if branch.step == Step::Return {
                returning = branch;
            } else if self.branch_takes(branch, terminals) {
                return branch;
            }
        }
        returning
    }

    fn branch_takes(&self, branch: Cell, terminals: &[TerminalId]) -> bool {
        let mut trial = self.clone();
        let first = trial.follow(branch);
        trial.takes::<true>(terminals, first)
    }

    /// Whether `terminal` can come after `before`. Both are taken as they are, soft keywords too.
    pub fn expects(&mut self, before: &[TerminalId], terminal: TerminalId) -> bool {
        self.expects_with::<true>(before, terminal)
    }

    /// [`expects`](Self::expects) for `table`. Where that is a constant with no forks, no code for them is linked.
    #[inline(always)]
    pub(super) fn expects_for(table: &Table) -> Expects {
        match table.forks {
            [] => |probe, before, terminal| probe.expects_with::<false>(before, terminal),
            _ => |probe, before, terminal| probe.expects(before, terminal),
        }
    }

    fn expects_with<const FORKS: bool>(&mut self, before: &[TerminalId], terminal: TerminalId) -> bool {
        let mut window = [terminal; ll1_tables::MAX_LOOKAHEAD];
        window[..before.len()].copy_from_slice(before);
        self.takes::<FORKS>(&window[..=before.len()], Move::Kept)
    }

    /// Chooses a fork's branch by trying each on the real stack, with one more token at a time until one is left.
    /// `None` means that the source has no more tokens yet.
    #[inline(never)]
    pub(super) fn decide(&self, fork: Fork, token: Token, source: &mut impl Source) -> Result<Option<CellId>, Window> {
        let mut window = Window::of(token);
        loop {
            let mut viable = fork.branches().filter(|&id| self.branch_takes(self.table.cell(id), window.terminals()));
            let Some(best) = viable.next() else { return Err(window) };
            if window.len >= fork.lookahead as usize
                || window.last.terminal == TerminalId::END
                || viable.next().is_none()
            {
                return Ok(Some(best));
            }
            let outlook = Beyond { probe: self, before: window.terminals() };
            let Some(next) = source.ahead(token, window.len, outlook) else {
                return Ok(if source.waits_for_tokens() { None } else { Some(best) });
            };
            window.push(Token { terminal: self.resolve(window.terminals(), next.terminal), ..next });
        }
    }

    /// Notes in a window that no branch takes which of the tokens before its last are brackets. Only their cells know,
    /// since a `)` need not close anything.
    #[cold]
    #[inline(never)]
    pub(super) fn with_brackets(mut self, mut window: Window) -> Window {
        let culprit = window.len - 1;
        let mut at = 0;
        while at < culprit {
            let (_, mut cell) = self.table.lookup(self.state, window.terminals[at]);
            if cell.step == Step::Fork {
                cell = self.branch_for(cell, &window.terminals[at..culprit]);
            }
            match self.follow(cell) {
                Move::Consumed => {
                    window.brackets[at] = cell.bracket;
                    at += 1;
                }
                Move::Kept => {}
                Move::Refused => break,
            }
        }
        window
    }
}

#[cfg(feature = "alloc")]
impl Probe<'_> {
    /// The source's current token, lexed as it would be for the driver.
    pub fn current(&self, source: &mut impl Source) -> Option<Token> {
        source.current(Beyond { probe: self, before: &[] })
    }

    /// Consumes that token as the driver would, and says whether it could.
    pub fn consume(&mut self, mut token: Token, source: &mut impl Source) -> bool {
        token.terminal = self.resolve(&[], token.terminal);
        loop {
            let (_, mut cell) = self.table.lookup(self.state, token.terminal);
            if cell.step == Step::Fork {
                let fork = self.table.fork(cell);
                // Where a later token defeats every branch, this one may still be fine.
                let branch = self.decide(fork, token, source).unwrap_or_else(|window| {
                    let before = &window.terminals[..window.len - 1];
                    fork.branches().find(|&id| !before.is_empty() && self.branch_takes(self.table.cell(id), before))
                });
                let Some(branch) = branch else { return false };
                cell = self.table.cell(branch);
            }
            match self.follow(cell) {
                Move::Consumed => break,
                Move::Kept => {}
                Move::Refused => return false,
            }
        }
        source.advance(token);
        true
    }

    /// Does [`Machine::abandon`](super::Machine::abandon) until it has given up on `limit` symbols, or only the end of
    /// input is left. Returns how many that were.
    pub fn give_up(&mut self, limit: usize) -> usize {
        let mut symbols = 0;
        while symbols < limit {
            let (_, cell) = self.table.default_cell(self.state);
            if cell.step == Step::Reject && cell.next == self.state {
                break;
            }
            symbols += usize::from(cell.step == Step::Reject);
            self.follow(cell);
        }
        symbols
    }

    /// An order among probes, in which those that will do the same from here on are equal.
    pub fn compare_stacks(&self, other: &Self) -> core::cmp::Ordering {
        let shared = if core::ptr::eq(self.frames, other.frames) { self.borrowed.min(other.borrowed) } else { 0 };
        let outline = |probe: &Self| (probe.state, probe.borrowed + probe.pushes());
        outline(self).cmp(&outline(other)).then_with(|| self.states_from(shared).cmp(other.states_from(shared)))
    }

    /// How many frames of its own it has.
    pub fn pushes(&self) -> usize {
        self.pushed.len()
    }

    fn states_from(&self, height: usize) -> impl Iterator<Item = StateId> {
        (height..self.borrowed).map(|height| self.frames.get(height).state()).chain(self.pushed.iter().copied())
    }
}

/// The outlook of a probe, past terminals that it has not consumed yet.
#[derive(Clone, Copy)]
struct Beyond<'a> {
    probe: &'a Probe<'a>,
    before: &'a [TerminalId],
}

impl Outlook for Beyond<'_> {
    fn situation(&self) -> Situation {
        self.before.last().map_or(Situation::At(self.probe.state), |&last| Situation::After(last))
    }

    fn takes(&self, terminal: TerminalId) -> bool {
        self.probe.clone().expects(self.before, terminal)
    }
}
