//! Where each nonterminal is used, and a shortest way to it from an entry point.
//!
//! ```text
//! s -> "(" l ")" | "do" "it" l       l has two uses, and is nearest after "("
//! ```
//!
//! It is Dijkstra's algorithm over the uses, where a use costs the length of a shortest string of the symbols before it.

use super::{Sets, Shortest};
use crate::plain::{NonterminalId, Plain, Production, Symbol};
use crate::support::IdVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A symbol at its position in a production.
#[derive(Clone, Copy)]
pub(crate) struct Use<'a> {
    pub head: NonterminalId,
    /// The position of the production among those of its head.
    pub index: usize,
    pub production: &'a Production,
    pub at: usize,
}

impl<'a> Use<'a> {
    /// The nonterminal that is used, if it is one.
    pub fn used(self) -> Option<NonterminalId> {
        if let Symbol::Nonterminal(id, _) = self.production.symbols[self.at] { Some(id) } else { None }
    }

    pub fn before(self) -> &'a [Symbol] {
        &self.production.symbols[..self.at]
    }

    pub fn after(self) -> &'a [Symbol] {
        &self.production.symbols[self.at + 1..]
    }
}

pub(crate) struct Routes<'a> {
    pub uses: IdVec<NonterminalId, Vec<Use<'a>>>,
    /// The fewest tokens before each nonterminal, and the use by which it is then reached.
    nearest: IdVec<NonterminalId, Option<(usize, Option<Use<'a>>)>>,
}

impl<'a> Routes<'a> {
    pub fn new(plain: &'a Plain, sets: &Sets, shortest: &Shortest) -> Self {
        let mut uses = plain.nonterminals.map(|_| Vec::new());
        let mut children = plain.nonterminals.map(|_| Vec::new());
        for (head, index, production) in plain.productions() {
            let mut before = 0_usize;
            for (at, symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Nonterminal(id, _) = *symbol
                    && sets.bears_on(head, id)
                {
                    let by = Use { head, index, production, at };
                    uses[id].push(by);
                    children[head].push((id, before, by));
                }
                let Some(length) = shortest.length_of(&[*symbol]) else { break };
                before = before.saturating_add(length);
            }
        }

        let mut nearest = plain.nonterminals.map(|_| None);
        let mut queue = BinaryHeap::new();
        for &root in plain.entries.iter().chain(&plain.unused) {
            nearest[root] = Some((0, None));
            queue.push(Reverse((0_usize, root)));
        }
        while let Some(Reverse((distance, head))) = queue.pop() {
            for &(id, before, by) in &children[head] {
                let distance = distance.saturating_add(before);
                if nearest[id].is_none_or(|(known, _)| distance < known) {
                    nearest[id] = Some((distance, Some(by)));
                    queue.push(Reverse((distance, id)));
                }
            }
        }
        Self { uses, nearest }
    }

    /// The fewest tokens before `id`. `None` if no input leads to it.
    pub fn distance(&self, id: NonterminalId) -> Option<usize> {
        self.nearest[id].map(|(distance, _)| distance)
    }

    /// The uses on the shortest way to `id`, the innermost first.
    pub fn way_to(&self, id: NonterminalId) -> impl Iterator<Item = Use<'a>> {
        let step = |id: NonterminalId| self.nearest[id]?.1;
        std::iter::successors(step(id), move |by| step(by.head))
    }
}
