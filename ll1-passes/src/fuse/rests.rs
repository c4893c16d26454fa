//! Strings of symbols as shared linked lists, so that equal strings have one index and so become one state.
//!
//! This is hash-consing. After the first token of `"a" x y` and of `"b" x y`, the same rest `x y` is left, so both
//! cells go to one state.

use crate::plain::Symbol;
use crate::support::{Id, Interner, id};
use ll1_tables::Bracket;

id! {
    /// What remains of a rule.
    RestId
}

/// A symbol, and for a nonterminal how to enter it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Item {
    pub symbol: Symbol,
    pub entry: Entry,
    pub bracket: Option<Bracket>,
    /// Whether the rest of another rule starts here, in a state that joins several.
    pub is_seam: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Entry {
    /// Its production takes its place.
    InPlace,
    /// It runs on its own, and then returns to what follows it, if anything does.
    Call,
    /// The same, as a level of nesting.
    NestedCall,
}

#[derive(Default)]
pub(crate) struct Rests(Interner<RestId, (Item, RestId)>);

impl Rests {
    /// Indices are those of the interner plus one, which leaves 0 for this.
    pub(super) fn empty() -> RestId {
        RestId::new(0)
    }

    fn split(&self, rest: RestId) -> Option<&(Item, RestId)> {
        self.0.get(rest.index().checked_sub(1)?)
    }

    pub(super) fn next(&self, rest: RestId) -> Option<(Item, RestId)> {
        self.split(rest).copied()
    }

    pub(super) fn iter(&self, rest: RestId) -> impl Iterator<Item = &Item> {
        std::iter::successors(self.split(rest), |(_, after)| self.split(*after)).map(|(item, _)| item)
    }

    pub(super) fn prepend(&mut self, items: &[Item], rest: RestId) -> RestId {
        items.iter().rfold(rest, |rest, &item| RestId::new(self.0.intern((item, rest)).index() + 1))
    }
}
