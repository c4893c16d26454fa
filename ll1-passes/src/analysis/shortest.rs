//! A shortest string of each nonterminal, by Knuth's generalisation of Dijkstra's algorithm.
//!
//! Examples in messages and error recovery both use them. A production becomes a candidate once the lengths of all its
//! nonterminals are known, and the shortest candidate is settled next:
//!
//! ```text
//! s -> "(" s ")" | a a       a has length 1, by "x"
//! a -> "x"                   s has length 2, by its second production
//! ```

use crate::plain::{NonterminalId, Plain, Symbol};
use crate::support::IdVec;
use ll1_tables::TerminalId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each nonterminal that derives anything, the length of a shortest string and the production that gives it.
pub struct Shortest(IdVec<NonterminalId, Option<(usize, usize)>>);

impl Shortest {
    pub(crate) fn new(plain: &Plain) -> Self {
        let mut shortest = Self(plain.nonterminals.map(|_| None));
        let mut occurrences = plain.nonterminals.map(|_| Vec::new());
        let (mut unknown, mut ready) = (Vec::new(), BinaryHeap::new());
        for (head, index, production) in plain.productions() {
            production.nonterminals().for_each(|id| occurrences[id].push((head, index, unknown.len())));
            unknown.push(production.nonterminals().count());
            ready.extend(shortest.length_of(&production.symbols).map(|length| Reverse((length, head, index))));
        }
        while let Some(Reverse((length, id, index))) = ready.pop() {
            if shortest.0[id].is_some() {
                continue;
            }
            shortest.0[id] = Some((length, index));
            for &(head, index, slot) in &occurrences[id] {
                unknown[slot] -= 1;
                if unknown[slot] == 0 {
                    let symbols = &plain.nonterminals[head].productions[index].symbols;
                    ready.extend(shortest.length_of(symbols).map(|length| Reverse((length, head, index))));
                }
            }
        }
        shortest
    }

    /// The length of a shortest string. `None` if the nonterminal derives nothing.
    pub fn length(&self, id: NonterminalId) -> Option<usize> {
        self.0[id].map(|(length, _)| length)
    }

    /// The position of the production that starts a shortest string. A derivation that always takes this one is finite.
    pub fn production(&self, id: NonterminalId) -> Option<usize> {
        self.0[id].map(|(_, index)| index)
    }

    /// The length of a shortest string of `symbols`.
    pub fn length_of(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0_usize, |sum, symbol| match *symbol {
            Symbol::Terminal(..) => Some(sum.saturating_add(1)),
            Symbol::Nonterminal(id, _) => Some(sum.saturating_add(self.length(id)?)),
            Symbol::Marker(_) => Some(sum),
        })
    }

    /// A shortest string of `symbols`. It can be astronomically long, so it is made as it is read.
    pub fn string<'a>(&'a self, plain: &'a Plain, symbols: &'a [Symbol]) -> impl Iterator<Item = TerminalId> + 'a {
        let mut open = vec![symbols.iter()];
        std::iter::from_fn(move || {
            loop {
                match open.last_mut()?.next() {
                    None => drop(open.pop()),
                    Some(Symbol::Terminal(terminal, _)) => return Some(*terminal),
                    Some(Symbol::Nonterminal(id, _)) if self.length(*id) != Some(0) => {
                        open.push(plain.nonterminals[*id].productions[self.production(*id)?].symbols.iter());
                    }
                    Some(_) => {}
                }
            }
        })
    }
}
