//! The driver: the one loop behind every call of a parser.

mod explain;
mod fork;
mod frames;
mod outlook;
mod probe;

use core::convert::Infallible;
use frames::{Frames, Opening, Openings};
#[cfg(feature = "alloc")]
use ll1_tables::CellId;
use ll1_tables::{Bracket, CallId, MAX_LOOKAHEAD, StateId, Step, StoredCell, Table, TerminalId};
pub(crate) use outlook::Outlook;
use outlook::{AtFork, AtRest, Beyond};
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
    fn current(&mut self, outlook: impl Outlook + Copy) -> Option<Token>;

    /// The token `distance` places after `current`, or `None` to pause the driver. Those between have been asked for,
    /// and `outlook` is from just after them.
    fn ahead(&mut self, current: Token, distance: usize, outlook: impl Outlook + Copy) -> Option<Token>;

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

    /// `CONSUMES` says whether the cell consumes `token`.
    fn observe<const CONSUMES: bool>(
        &mut self,
        source: &mut S,
        cell: StoredCell,
        token: Token,
    ) -> Result<(), Self::Failure>;
}

/// The observer that makes nothing.
pub(crate) struct Ignore;

impl<S> Observer<S> for Ignore {
    type Failure = Infallible;

    #[inline(always)]
    fn observe<const CONSUMES: bool>(&mut self, _: &mut S, _: StoredCell, _: Token) -> Result<(), Infallible> {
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
    /// The place just after the last consumed token, if the machine has moved on since. Frames are pushed only for a
    /// token that is certain to be consumed, so the stack of this place is intact when an error has to be explained.
    rest: Option<Place>,
    /// How many more levels may nest.
    room: usize,
    max_depth: usize,
    /// Only errors read these, to point at the bracket that is still open.
    openings: Openings,
    open_brackets: usize,
}

impl Machine {
    #[inline(always)]
    pub fn new(start: StateId, max_depth: usize) -> Self {
        let (frames, openings, place) = (Frames::new(), Openings::new(), Place { state: start, height: 0 });
        Self { frames, place, rest: None, room: max_depth, max_depth, openings, open_brackets: 0 }
    }

    /// Runs until the input is accepted, the source pauses or something fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<S: Source, O: Observer<S>>(
        &mut self,
        table: &Table,
        source: &mut S,
        observer: &mut O,
    ) -> Result<Progress, Fault<O::Failure>> {
        let mut place = self.place;
        let outcome = 'run: loop {
            let outlook = AtRest { table, frames: &self.frames, place };
            let Some(mut token) = source.current(outlook) else { break Ok(Progress::Paused) };
            if !table.soft.is_empty() {
                token.terminal =
                    Probe::new(table, &self.frames, self.rest.unwrap_or(place)).resolve(&[], token.terminal);
            }

            // Most tokens are consumed by the first cell. The others end some phrases first, or end the parse.
            let mut found = table.find(place.state, token.terminal);
            if !found.consumes() {
                self.rest.get_or_insert(place);
                while !found.consumes() {
                    found = match found.unusual_step() {
                        None => match self.take::<false, S, O>(table, &mut place, found, token, source, observer) {
                            Ok(()) => table.find(place.state, token.terminal),
                            Err(fault) => break 'run Err(fault),
                        },
                        Some(Step::Fork) if !table.forks.is_empty() => {
                            match fork::choose(table, &self.frames, place, found, token, source) {
                                Ok(Some(branch)) => branch,
                                Ok(None) => break 'run Ok(Progress::Paused),
                                Err(window) => break 'run Err(Fault::Syntax(window)),
                            }
                        }
                        Some(Step::Accept) => break 'run Ok(Progress::Accepted),
                        Some(_) => break 'run Err(Fault::Syntax(Window::of(token))),
                    };
                }
                self.rest = None;
            }

            if let Err(fault) = self.take::<true, S, O>(table, &mut place, found, token, source, observer) {
                break Err(fault);
            }
            source.advance(token);
        };
        self.place = place;
        outcome
    }

    /// Does what one cell says: pushes its frames, has the observer act on it, and goes to the next state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take<const CONSUMES: bool, S, O: Observer<S>>(
        &mut self,
        table: &Table,
        place: &mut Place,
        stored: StoredCell,
        token: Token,
        source: &mut S,
        observer: &mut O,
    ) -> Result<(), Fault<O::Failure>> {
        // A cell that returns has no frames to push.
        let mut calls = if !CONSUMES && stored.returns() { CallId::NONE } else { stored.read().calls };
        // The stack grows only once all the frames fit: recovery goes on from a cell that was too deep.
        let mut height = place.height;
        while calls != CallId::NONE {
            let call;
            (call, calls) = table.call(calls);
            let (Some(slot), Some(room)) = (self.frames.slot(height), self.room.checked_sub(call.depth())) else {
                crate::rarely();
                return Err(Fault::TooDeep(token));
            };
            *slot = call;
            (height, self.room) = (height + 1, room);
            if calls != CallId::NONE {
                crate::rarely();
            }
        }
        place.height = height;

        if let Err(failure) = observer.observe::<CONSUMES>(source, stored, token) {
            crate::rarely();
            return Err(Fault::Observer(failure, stored.read().step, token));
        }

        if CONSUMES && let Some(bracket) = stored.read().bracket {
            self.note(bracket, token).ok_or(Fault::TooDeep(token))?;
        }
        if stored.returns() {
            self.pop(place);
        } else {
            place.state = stored.read().next;
        }
        Ok(())
    }

    /// `None` if there is no room for another open bracket, and no allocator.
    #[inline(always)]
    fn note(&mut self, bracket: Bracket, Token { terminal, start, .. }: Token) -> Option<()> {
        if bracket == Bracket::Opens {
            *self.openings.slot(self.open_brackets)? = Opening { terminal, start };
            self.open_brackets += 1;
        } else {
            self.open_brackets = self.open_brackets.saturating_sub(1);
        }
        Some(())
    }

    #[inline(always)]
    fn pop(&mut self, place: &mut Place) {
        let call = self.frames.get(place.height - 1);
        *place = Place { state: call.state(), height: place.height - 1 };
        self.room += call.depth();
    }

    fn rest(&self) -> Place {
        self.rest.unwrap_or(self.place)
    }

    /// A read-only view from just after the last consumed token.
    pub fn probe<'a>(&'a self, table: &'a Table) -> Probe<'a> {
        Probe::new(table, &self.frames, self.rest())
    }

    /// Gives up on the next symbol, or on the frame if nothing more is needed of it. Returns the cell that says how.
    #[cfg(feature = "alloc")]
    pub fn abandon(&mut self, table: &Table) -> CellId {
        let (id, cell) = table.default_cell(self.place.state);
        let mut place = Place { state: cell.next, ..self.place };
        if cell.step == Step::Return {
            self.pop(&mut place);
        }
        if let Some(bracket) = cell.bracket {
            self.note(bracket, Token { start: Token::NOWHERE, ..Token::default() });
        }
        (self.place, self.rest) = (place, None);
        id
    }

    /// The cost of a clone, in frames.
    #[cfg(feature = "alloc")]
    pub fn size(&self) -> usize {
        self.frames.size() + self.open_brackets
    }
}
