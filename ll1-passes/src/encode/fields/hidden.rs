//! The patterns of `#[hidden]` rules, written out in the pattern of an alternative that uses them.
//!
//! A hidden rule makes no node, so its children stand among its user's. Each use leads to a *copy* of the rule's pattern,
//! and from the end of that back. For `call = N items:list` and `list = X*`:
//!
//! ```text
//! 0 N    1 Fork 4 2    2 a missing list    3 go to the end    4.. X*, bound as items, and then back to 3
//! ```
//!
//! A pattern has no stack, so a rule that uses itself leads to its own copy, whose end leads back to every use.

use super::{Binding, Pattern};
use crate::model::RuleId;
use crate::support::CollectVec;

/// Beyond so many instructions, all uses of a rule with one binding share a copy. Layers of hidden rules would
/// otherwise double the size with each layer.
const UNSHARED_OPS: usize = 512;

pub(super) struct HiddenCopy {
    rule: RuleId,
    binding: Binding,
    /// The copy in which it was first used.
    user: Option<usize>,
    /// The fork of each use. Two instructions on, the user's pattern goes on.
    uses: Vec<u32>,
}

impl Pattern<'_> {
    pub(super) fn use_hidden(&mut self, rule: RuleId, binding: Binding) {
        let is_alike = |index: &usize| self.copies[*index].rule == rule && self.copies[*index].binding == binding;
        let shared = if self.ops.len() > UNSHARED_OPS {
            (0..self.copies.len()).find(is_alike)
        } else {
            std::iter::successors(self.current_copy, |&index| self.copies[index].user).find(is_alike)
        };
        let index = shared.unwrap_or(self.copies.len());
        if shared.is_none() {
            self.copies.push(HiddenCopy { rule, binding, user: self.current_copy, uses: Vec::new() });
        }
        let fork = self.fork();
        self.copies[index].uses.push(fork);
        // Where broken text lacks the whole rule, there is one missing leaf.
        self.ops.push((self.node(rule), binding.index()));
    }

    /// Adds the copies that the pattern so far needs, and those that they need.
    pub(super) fn add_copies(&mut self) {
        if self.copies.is_empty() {
            return;
        }
        let (exit, grammar, mut bounds) = (self.fork(), self.grammar, Vec::new());
        while let Some(&HiddenCopy { rule, binding, .. }) = self.copies.get(bounds.len()) {
            self.current_copy = Some(bounds.len());
            let (start, alternatives) = (self.here(), grammar.rules[rule].alternatives.iter());
            self.choice(&alternatives.map(|it| (&it.sequence, grammar.bindings.get(&it.id))).collect_vec(), binding);
            bounds.push((start, self.fork()));
        }
        for (copy, (start, end)) in std::mem::take(&mut self.copies).iter().zip(bounds) {
            self.lead(end, self.here(), self.here());
            for (index, &fork) in copy.uses.iter().enumerate() {
                self.lead(fork, start, fork + 1);
                let back = self.fork();
                self.lead(back, fork + 2, if index + 1 < copy.uses.len() { back + 1 } else { fork + 2 });
            }
        }
        self.lead(exit, self.here(), self.here());
    }
}
