//! What a source may ask the parser before it makes a token: which terminals are *takeable*.
//!
//! After `{{ a` in a template, `}}` is takeable and a run of text is not. The answers are those of the expected set,
//! on the real stack.

use super::{Frames, Place, Probe};
use ll1_tables::{StateId, Table, TerminalId};

/// The parser as it stands just before some token.
pub(crate) trait Outlook {
    /// The parser's state, unless a fork has yet to decide what it is.
    fn state(&self) -> Option<StateId>;

    /// Whether the parser could take `terminal` next.
    fn takes(&self, terminal: TerminalId) -> bool;
}

/// The outlook of a lexer that runs with no parser, and has to allow for any.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub(crate) struct Blind;

#[cfg(feature = "alloc")]
impl Outlook for Blind {
    fn state(&self) -> Option<StateId> {
        None
    }

    fn takes(&self, _: TerminalId) -> bool {
        true
    }
}

/// The outlook of the driver itself. It costs nothing until it is asked.
#[derive(Clone, Copy)]
pub(super) struct AtRest<'a> {
    pub table: &'a Table,
    pub frames: &'a Frames,
    pub place: Place,
}

impl Outlook for AtRest<'_> {
    #[inline(always)]
    fn state(&self) -> Option<StateId> {
        Some(self.place.state)
    }

    #[inline(always)]
    fn takes(&self, terminal: TerminalId) -> bool {
        takes_at(self.table, self.frames, self.place, &[], terminal)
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
    fn state(&self) -> Option<StateId> {
        None
    }

    #[inline(always)]
    fn takes(&self, terminal: TerminalId) -> bool {
        takes_at(self.table, self.frames, self.place, &[self.first], terminal)
    }
}

/// Its arguments come one by one, so that the driver's place needs no address.
#[inline(never)]
fn takes_at(table: &Table, frames: &Frames, place: Place, before: &[TerminalId], terminal: TerminalId) -> bool {
    Probe::new(table, frames, place).expects(before, terminal)
}

/// The outlook of a probe, past terminals that it has not consumed yet.
#[derive(Clone, Copy)]
pub(super) struct Beyond<'a> {
    pub probe: &'a Probe<'a>,
    pub before: &'a [TerminalId],
}

impl Outlook for Beyond<'_> {
    fn state(&self) -> Option<StateId> {
        self.before.is_empty().then(|| self.probe.state())
    }

    fn takes(&self, terminal: TerminalId) -> bool {
        self.probe.clone().expects(self.before, terminal)
    }
}
