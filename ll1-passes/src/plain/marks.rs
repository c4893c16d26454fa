//! Moving [`Marker::Begin`] out of the way of rewriting.
//!
//! A *mark* is the position at which a tree node or a span starts. `Begin` pushes one, and is the one marker that comes
//! before what it describes, so it would keep two productions from starting alike. Productions that start at the same
//! place can share one mark, and each then copies (`Again`) or drops (`Forget`) it to get as many as it had:
//!
//! ```text
//! s -> {Begin} {Begin} "a" {Close} "x" {Close}        s  -> {Begin} "a" s'
//!    | {Begin} "a" "y" {Close}                        s' -> {Again} {Close} "x" {Close}
//!                                                         | "y" {Close}
//! ```

use super::{Channel, Marker, Plain, Symbol};
use crate::support::CollectVec;

const CHANNELS: [Channel; 2] = [Channel::Tree, Channel::Span];

/// How many marks of each channel a production starts with.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Begins([usize; 2]);

impl Begins {
    /// The marks at the start of `symbols`, and the rest.
    pub fn split(symbols: &[Symbol]) -> (Self, &[Symbol]) {
        let (mut begins, mut rest) = (Self::default(), symbols);
        while let [Symbol::Marker(Marker::Begin(channel)), after @ ..] = rest {
            begins.0[*channel as usize] += 1;
            rest = after;
        }
        (begins, rest)
    }

    /// One mark for each channel that any of `all` uses.
    pub fn shared(all: impl IntoIterator<Item = Self>) -> Self {
        all.into_iter()
            .fold(Self::default(), |shared, one| Self([0, 1].map(|index| shared.0[index].max(one.0[index].min(1)))))
    }

    /// The markers that push these marks.
    pub fn begin(self) -> Vec<Symbol> {
        self.markers(Marker::Begin)
    }

    /// The markers that pop these marks.
    pub fn forget(self) -> Vec<Symbol> {
        self.markers(Marker::Forget)
    }

    fn markers(self, make: fn(Channel) -> Marker) -> Vec<Symbol> {
        CHANNELS
            .into_iter()
            .flat_map(|channel| vec![Symbol::Marker(make(channel)); self.0[channel as usize]])
            .collect_vec()
    }

    /// Makes `rest`, which needs these marks, work with the `given` ones. With none given, it copies a mark that lies
    /// on the stack already and leaves that there. The fix goes as late as it can, to keep common prefixes common.
    pub fn make_up(self, given: Self, rest: &[Symbol], plain: &Plain) -> Vec<Symbol> {
        let mut symbols = rest.to_vec();
        for channel in CHANNELS {
            let touches = |symbol: &Symbol| match symbol {
                Symbol::Marker(marker) => marker.channel() == Some(channel),
                other => plain.is_remainder(*other),
            };
            let at = symbols.iter().position(touches).unwrap_or(symbols.len());
            let (needed, given) = (self.0[channel as usize], given.0[channel as usize]);
            let marker = if needed < given { Marker::Forget(channel) } else { Marker::Again(channel) };
            symbols.splice(at..at, vec![Symbol::Marker(marker); needed.abs_diff(given)]);
        }
        symbols
    }
}
