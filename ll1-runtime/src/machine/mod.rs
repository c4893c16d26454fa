//! The driver: the one loop behind every call of a parser.
//!
//! In: tokens from a [`Source`]. Out: the cells that they lead through, handed to an [`Observer`], and a verdict. It
//! is a table-driven predictive parser whose stack holds states to return to. For `list = "[" item* "]"` on `[ ]`:
//!
//! ```text
//! state       token   cell                                   stack after
//! list $      [       push `$`, consume, go to `item* "]"`   $
//! item* "]"   ]       consume, return
//! $           end     accept
//! ```

#[cfg(feature = "alloc")]
mod chains;
mod failure;
mod fork;
mod frames;
#[cfg(feature = "alloc")]
mod links;
mod outcome;
mod outlook;
mod ports;
mod probe;
mod shifts;

#[cfg(feature = "alloc")]
pub(crate) use chains::Chains;
use frames::{Frames, Opening, Openings};
use ll1_tables::{Bracket, Call, CallId, StateId, Step, StoredCell, Table};
pub(crate) use outcome::{Fault, Progress, Window};
use outlook::{AtFork, AtRest};
pub(crate) use ports::{Ignore, Observer, Outlook, Source, Token};
pub(crate) use probe::Probe;
use shifts::AsStored;
pub use shifts::Shifts;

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
    /// The place just after the last consumed token, if the machine has moved on since. Errors are explained from
    /// there. Popping leaves frames in their slots, and a push comes only with a token that is certain to be consumed,
    /// so that place's stack is still intact.
    rest: Option<Place>,
    /// How many more levels may nest.
    room: usize,
    max_depth: usize,
    /// Only errors read these, to point at the bracket that is still open.
    openings: Openings,
    open_brackets: usize,
    /// The count for `max_chain`, if that is set.
    #[cfg(feature = "alloc")]
    pub chains: Option<alloc::boxed::Box<Chains>>,
}

impl Machine {
    #[inline(always)]
    pub fn new(
        start: StateId,
        max_depth: usize,
        #[cfg(feature = "alloc")] chains: Option<alloc::boxed::Box<Chains>>,
    ) -> Self {
        let (frames, openings, place) = (Frames::new(), Openings::new(), Place { state: start, height: 0 });
        Self {
            frames,
            place,
            rest: None,
            room: max_depth,
            max_depth,
            openings,
            open_brackets: 0,
            #[cfg(feature = "alloc")]
            chains,
        }
    }

    /// Runs until the input is accepted, the source pauses or something fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<S: Source, O: Observer<S>>(
        &mut self,
        table: &Table,
        source: &mut S,
        observer: &mut O,
    ) -> Result<Progress, Fault<O::Failure>> {
        self.run_with(AsStored, table, source, observer)
    }

    /// The same, specialised on the cells of `shifts`. That pays where the observer does little or runs scripts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_with<S: Source, O: Observer<S>>(
        &mut self,
        shifts: impl Shifts,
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
            let cell = if let Some(cell) = shifts.find(table, place.state, token.terminal) {
                cell
            } else {
                self.rest.get_or_insert(place);
                let mut cell = table.find(place.state, token.terminal);
                while !cell.consumes() {
                    cell = match cell.unusual_step() {
                        None => match self.take::<false, S, O>(table, &mut place, cell, token, source, observer) {
                            Ok(()) => table.find(place.state, token.terminal),
                            Err(fault) => break 'run Err(fault),
                        },
                        Some(Step::Fork) if !table.forks.is_empty() => {
                            match fork::choose(table, &self.frames, place, cell, token, source) {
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
                cell
            };
            let taken = shifts.take(
                cell,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |cell| self.take::<true, S, O>(table, &mut place, cell, token, source, observer),
            );
            if let Err(fault) = taken {
                break Err(fault);
            }
            source.advance(token);
        };
        self.place = place;
        outcome
    }

    /// Does what one cell says: pushes its frames, goes to the next state, and has the observer act on it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take<const CONSUMES: bool, S, O: Observer<S>>(
        &mut self,
        table: &Table,
        place: &mut Place,
        cell: StoredCell,
        token: Token,
        source: &mut S,
        observer: &mut O,
    ) -> Result<(), Fault<O::Failure>> {
        #[cfg(feature = "alloc")]
        if table.has_links && self.chains.as_mut().is_some_and(|chains| !chains.allow(cell.id)) {
            return Err(Fault::TooDeep(token));
        }
        if cell.grows() {
            // Set the height only if all the frames fit, so that recovery finds the stack as it was before a cell that
            // was too deep.
            let Some(height) = self.push_chain(table, cell.read().calls, place.height) else {
                crate::rarely();
                return Err(Fault::TooDeep(token));
            };
            place.height = height;
            if CONSUMES && cell.is(Bracket::Opens) && self.note(Bracket::Opens, token).is_none() {
                return Err(Fault::TooDeep(token));
            }
        }

        place.state = cell.read().next;
        if cell.shrinks() {
            if CONSUMES && cell.is(Bracket::Closes) {
                self.note(Bracket::Closes, token);
            }
            if cell.returns() {
                self.pop(place);
            }
        }

        if let Err(failure) = observer.observe::<CONSUMES>(source, cell, token) {
            crate::rarely();
            return Err(Fault::Observer(failure, if CONSUMES { Step::Shift } else { cell.read().step }, token));
        }
        Ok(())
    }

    /// The height after the frames from `first` on are pushed at `height`, or `None` if they nest too deeply.
    #[inline(always)]
    fn push_chain(&mut self, table: &Table, first: CallId, height: usize) -> Option<usize> {
        if first == CallId::NONE {
            return Some(height);
        }
        let (call, next) = table.call(first);
        self.push(call, height)?;
        if call.is_continued() { self.push_others(table, next, height + 1) } else { Some(height + 1) }
    }

    /// Pushes the frames after the first. It is kept out of line because most cells push only one, and a loop in the
    /// driver would slow that case down.
    #[inline(never)]
    fn push_others(&mut self, table: &Table, mut next: CallId, mut height: usize) -> Option<usize> {
        while next != CallId::NONE {
            let call;
            (call, next) = table.call(next);
            self.push(call, height)?;
            height += 1;
        }
        Some(height)
    }

    #[inline(always)]
    fn push(&mut self, call: Call, height: usize) -> Option<()> {
        let room = self.room.checked_sub(call.depth())?;
        (*self.frames.slot(height)?, self.room) = (call, room);
        Some(())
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

    /// Gives up on the next symbol, or on the frame if nothing more is needed of it. Returns the cell that says how, or
    /// `None` if only the end of input is left.
    #[cfg(feature = "alloc")]
    pub fn abandon(&mut self, table: &Table) -> Option<StoredCell> {
        let (id, cell) = table.default_cell(self.place.state);
        let mut place = Place { state: cell.next, ..self.place };
        if cell.step == Step::Return {
            self.pop(&mut place);
        } else if cell.next == self.place.state {
            return None;
        }
        if let Some(bracket) = cell.bracket {
            self.note(bracket, Token { start: Token::NOWHERE, ..Token::default() });
        }
        if let Some(chains) = &mut self.chains {
            chains.allow(id);
        }
        (self.place, self.rest) = (place, None);
        Some(table.stored(id))
    }

    /// Lets it nest and chain without bound from here on.
    #[cfg(feature = "alloc")]
    pub fn lift_limits(&mut self) {
        (self.room, self.max_depth) = (usize::MAX - (self.max_depth - self.room), usize::MAX);
        self.chains = None;
    }

    /// The cost of a clone, in frames.
    #[cfg(feature = "alloc")]
    pub fn size(&self) -> usize {
        self.frames.size() + self.open_brackets + self.chains.as_ref().map_or(0, |chains| chains.size())
    }
}
