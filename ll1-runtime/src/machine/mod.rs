//! The driver: the one loop behind every call of a parser.

mod explain;
mod frames;
mod probe;

use core::convert::Infallible;
use frames::{Frame, Frames};
use ll1_tables::{CallId, Cell, CellId, MAX_LOOKAHEAD, StateId, Step, Table, TerminalId};
pub(crate) use probe::Probe;

/// A terminal and where it stands.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Token {
    pub terminal: TerminalId,
    pub start: usize,
    pub end: usize,
}

impl Token {
    /// The offset of a token that recovery made up.
    pub const NOWHERE: usize = usize::MAX;
}

/// Where the driver gets its tokens. After the last one comes [`TerminalId::END`].
pub(crate) trait Source {
    /// The lookahead token, or `None` to pause the driver.
    fn current(&mut self) -> Option<Token>;

    /// The token `distance` places after `current`, or `None` to pause the driver.
    fn ahead(&mut self, current: Token, distance: usize) -> Option<Token>;

    /// Moves past `current`.
    fn advance(&mut self, current: Token);

    /// How many tokens a fork may take into account.
    fn horizon(&self) -> usize {
        MAX_LOOKAHEAD
    }
}

/// What is made of the driver's moves: values, a tree, or nothing.
pub(crate) trait Observer<S> {
    type Failure;

    fn observe(&mut self, source: &mut S, id: CellId, cell: Cell, token: Token) -> Result<(), Self::Failure>;
}

/// The observer that makes nothing.
pub(crate) struct Ignore;

impl<S> Observer<S> for Ignore {
    type Failure = Infallible;

    #[inline(always)]
    fn observe(&mut self, _: &mut S, _: CellId, _: Cell, _: Token) -> Result<(), Infallible> {
        Ok(())
    }
}

/// Why the driver returned, when all is well.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    Accepted,
    Paused,
}

/// Why the driver gave up.
pub(crate) enum Fault<F> {
    Syntax(Window),
    TooDeep(Token),
    Observer(F, Step, Token),
}

impl<F> Fault<F> {
    #[inline]
    pub fn map<G>(self, convert: impl FnOnce(F) -> G) -> Fault<G> {
        match self {
            Self::Syntax(window) => Fault::Syntax(window),
            Self::TooDeep(token) => Fault::TooDeep(token),
            Self::Observer(failure, step, token) => Fault::Observer(convert(failure), step, token),
        }
    }

    /// How many places after the source's current token the culprit is.
    #[cfg(feature = "alloc")]
    pub fn distance(&self) -> usize {
        if let Self::Syntax(window) = self { window.len - 1 } else { 0 }
    }
}

/// The unconsumed tokens that the driver has looked at. In a fault, the last one is the culprit.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    terminals: [TerminalId; MAX_LOOKAHEAD],
    len: usize,
    pub last: Token,
}

impl Window {
    #[inline]
    fn of(token: Token) -> Self {
        Self { terminals: [token.terminal; MAX_LOOKAHEAD], len: 1, last: token }
    }

    fn push(&mut self, token: Token) {
        self.terminals[self.len] = token.terminal;
        self.len += 1;
        self.last = token;
    }

    pub fn terminals(&self) -> &[TerminalId] {
        &self.terminals[..self.len]
    }
}

/// A state and the height of the stack under it.
#[derive(Clone, Copy)]
struct Place {
    state: StateId,
    height: usize,
}

/// A parse in progress.
#[derive(Clone)]
pub(crate) struct Machine {
    frames: Frames,
    place: Place,
    /// The place just after the last consumed token. Frames are pushed only for a token that is certain to be
    /// consumed, so the stack of this place is intact when an error has to be explained.
    rest: Place,
    /// How many more levels may nest.
    room: usize,
    max_depth: usize,
}

impl Machine {
    #[inline]
    pub fn new(start: StateId, max_depth: usize) -> Self {
        let place = Place { state: start, height: 0 };
        Self { frames: Frames::new(), place, rest: place, room: max_depth, max_depth }
    }

    /// Runs until the input is accepted, the source pauses or something fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<S: Source, O: Observer<S>>(
        &mut self,
        table: &Table,
        source: &mut S,
        observer: &mut O,
    ) -> Result<Progress, Fault<O::Failure>> {
        let Place { mut state, mut height } = self.place;
        let (mut rest, mut room) = (self.rest, self.room);
        let mut stack = self.frames.slots_mut();

        let outcome = 'run: loop {
            let Some(mut token) = source.current() else { break Ok(Progress::Paused) };
            if !table.soft.is_empty() {
                token.terminal = Probe::new(table, &stack[..rest.height], rest.state).resolve(token.terminal);
            }
            loop {
                let (mut id, mut cell) = table.lookup(state, token.terminal);
                if table.forks && cell.step == Step::Fork {
                    match Probe::new(table, &stack[..height], state).decide(cell, token, source) {
                        Ok(Some(branch)) => (id, cell) = (branch, table.cell(branch)),
                        Ok(None) => break 'run Ok(Progress::Paused),
                        Err(window) => break 'run Err(Fault::Syntax(window)),
                    }
                }
                if cell.step == Step::Reject {
                    break 'run Err(Fault::Syntax(Window::of(token)));
                }

                let mut calls = cell.calls;
                while calls != CallId::NONE {
                    let call;
                    (call, calls) = table.call(calls);
                    if height >= stack.len() {
                        stack = self.frames.grow();
                    }
                    let (Some(slot), Some(left)) = (stack.get_mut(height), room.checked_sub(call.depth())) else {
                        break 'run Err(Fault::TooDeep(token));
                    };
                    *slot = Frame { call, start: token.start };
                    (height, room) = (height + 1, left);
                }

                if let Err(failure) = observer.observe(source, id, cell, token) {
                    break 'run Err(Fault::Observer(failure, cell.step, token));
                }

                state = cell.next;
                match cell.step {
                    Step::Shift => break,
                    Step::ShiftReturn | Step::Return => {
                        height -= 1;
                        let call = stack[height].call;
                        (state, room) = (call.state(), room + call.depth());
                        if cell.step == Step::ShiftReturn {
                            break;
                        }
                    }
                    Step::Accept => break 'run Ok(Progress::Accepted),
                    Step::Enter | Step::Fork | Step::Reject => {}
                }
            }
            source.advance(token);
            rest = Place { state, height };
        };

        (self.place, self.rest, self.room) = (Place { state, height }, rest, room);
        outcome
    }

    /// A read-only view from just after the last consumed token.
    pub fn probe<'a>(&'a self, table: &'a Table) -> Probe<'a> {
        Probe::new(table, &self.frames.slots()[..self.rest.height], self.rest.state)
    }

    /// Gives up on the next symbol, or on the frame if nothing more is needed of it. Returns the cell that says how.
    #[cfg(feature = "alloc")]
    pub fn abandon(&mut self, table: &Table) -> CellId {
        let (id, cell) = table.default_cell(self.place.state);
        self.place.state = cell.next;
        if cell.step == Step::Return {
            self.place.height -= 1;
            let call = self.frames.slots()[self.place.height].call;
            (self.place.state, self.room) = (call.state(), self.room + call.depth());
        }
        self.rest = self.place;
        id
    }

    /// The cost of a clone, in frames.
    #[cfg(feature = "alloc")]
    pub fn size(&self) -> usize {
        self.frames.slots().len()
    }
}
