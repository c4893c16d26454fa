//! The numbers by which a tree tells the instances of a parameterised rule apart.
//!
//! The instances share their alternatives as written. The first keeps those numbers in a tree, and the alternatives of
//! each later one are *copies*, numbered after all that are written.

use super::{AlternativeId, Grammar, RuleId};
use crate::support::Id;

impl Grammar {
    /// The number that a tree's node has for this alternative of this instance.
    pub fn number(&self, rule: RuleId, written: AlternativeId) -> AlternativeId {
        let copy = self.copies.binary_search(&(rule, written));
        copy.map_or(written, |index| AlternativeId::new(self.alternatives.len() + index))
    }

    /// The alternative as written that has this [`number`](Self::number).
    pub fn written(&self, number: AlternativeId) -> AlternativeId {
        number.index().checked_sub(self.alternatives.len()).map_or(number, |index| self.copies[index].1)
    }

    /// The alternative as written for each number in turn.
    pub fn numbered_alternatives(&self) -> impl Iterator<Item = AlternativeId> {
        self.alternatives.ids().chain(self.copies.iter().map(|&(_, written)| written))
    }
}
