//! A shortest input that leads to a conflict: a nonterminal and the next token go in, and the tokens before them come
//! out.
//!
//! ```text
//! s -> "(" l ")" | "do" "it" l       l is nearest after "(", with ")" still to match
//! ```
//!
//! It is Dijkstra's algorithm over the uses of nonterminals, where a use costs the length of a shortest string of the
//! symbols before it.

use crate::analysis::Analysis;
use crate::diagnostic::{Example, Site};
use crate::plain::{NonterminalId, Production, Symbol};
use crate::support::{IdVec, Map};
use ll1_tables::TerminalId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most tokens in an example. A longer one is left out of the message.
pub(super) const MAX_TOKENS: usize = 200;

/// A use of a nonterminal in a production.
#[derive(Clone, Copy)]
pub(super) struct Use<'a> {
    pub head: NonterminalId,
    pub production: &'a Production,
    at: usize,
}

impl<'a> Use<'a> {
    /// The nonterminal that is used.
    pub fn used(self) -> Option<NonterminalId> {
        if let Symbol::Nonterminal(id, _) = self.production.symbols[self.at] { Some(id) } else { None }
    }

    fn before(self) -> &'a [Symbol] {
        &self.production.symbols[..self.at]
    }

    fn after(self) -> &'a [Symbol] {
        &self.production.symbols[self.at + 1..]
    }
}

/// How the parser gets to a nonterminal with a certain token next.
#[derive(Default)]
pub(super) struct Route<'a> {
    pub example: Option<Example>,
    /// What remains to be matched after the nonterminal, in that example.
    pub context: Vec<Symbol>,
    /// If the token has to follow the nonterminal: the uses that let it, innermost first.
    pub chain: Vec<Use<'a>>,
    /// Where that token is written. `None` for the end of input.
    pub follower: Option<Site>,
}

pub(super) struct Router<'a> {
    analysis: &'a Analysis,
    uses: IdVec<NonterminalId, Vec<Use<'a>>>,
    /// The fewest tokens before each nonterminal, and the use by which it is then reached.
    nearest: IdVec<NonterminalId, Option<(usize, Option<Use<'a>>)>>,
}

impl<'a> Router<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let plain = &analysis.plain;
        let (mut uses, mut children) = (plain.nonterminals.map(|_| Vec::new()), plain.nonterminals.map(|_| Vec::new()));
        for (head, _, production) in plain.productions() {
            let mut before = Some(0_usize);
            for (at, symbol) in production.symbols.iter().enumerate() {
                if let (Symbol::Nonterminal(id, _), Some(before)) = (*symbol, before)
                    && analysis.sets.bears_on(head, id)
                {
                    uses[id].push(Use { head, production, at });
                    children[head].push((id, before, Use { head, production, at }));
                }
                before =
                    before.zip(analysis.shortest.length_of(&[*symbol])).map(|(sum, more)| sum.saturating_add(more));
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
        Self { analysis, uses, nearest }
    }

    /// The shortest way to `id`, for a token that starts it and so fits wherever it is used.
    pub fn to_start(&self, id: NonterminalId, next: TerminalId) -> Route<'a> {
        self.route(id, &[], next).unwrap_or_default()
    }

    /// Searches outwards from `id`, through the uses that can end their heads, for one that `next` can follow.
    pub fn to_follow(&self, id: NonterminalId, next: TerminalId) -> Route<'a> {
        let Analysis { plain, sets, shortest, .. } = self.analysis;
        let mut came_by = Map::<NonterminalId, (usize, Option<(NonterminalId, Use<'a>)>)>::from_iter([(id, (0, None))]);
        let mut queue = BinaryHeap::from([Reverse((0_usize, id))]);
        let mut finishes = Vec::new();
        while let Some(Reverse((distance, inner))) = queue.pop() {
            if next == TerminalId::END && plain.entries.contains(&inner) {
                finishes.push((distance, inner, None));
            }
            for &by in &self.uses[inner] {
                let distance = distance.saturating_add(shortest.length_of(by.before()).unwrap_or(usize::MAX));
                let (first, nullable) = sets.first_of(by.after());
                if let Some((outside, _)) = self.nearest[by.head].filter(|_| first.contains(next)) {
                    finishes.push((distance.saturating_add(outside), inner, Some(by)));
                }
                if nullable && came_by.get(&by.head).is_none_or(|&(known, _)| distance < known) {
                    came_by.insert(by.head, (distance, Some((inner, by))));
                    queue.push(Reverse((distance, by.head)));
                }
            }
        }

        let Some(&(_, outermost, last)) = finishes.iter().min_by_key(|&&(distance, ..)| distance) else {
            return Route::default();
        };
        let inwards = std::iter::successors(came_by[&outermost].1, |(inner, _)| came_by[inner].1);
        let mut chain: Vec<_> = last.into_iter().chain(inwards.map(|(_, by)| by)).collect();
        chain.reverse();
        let follower = last.and_then(|by| {
            by.after().iter().find_map(|symbol| match *symbol {
                Symbol::Terminal(_, at) => Some(at.0),
                Symbol::Nonterminal(id, at) => sets.first[id].contains(next).then_some(at.0),
                Symbol::Marker(_) => None,
            })
        });
        let route = self.route(last.map_or(outermost, |by| by.head), &chain, next).unwrap_or_default();
        Route { chain, follower, ..route }
    }

    /// The nearest way to `outer`, and from there down `chain`.
    fn route(&self, outer: NonterminalId, chain: &[Use<'a>], next: TerminalId) -> Option<Route<'a>> {
        let Analysis { plain, shortest, .. } = self.analysis;
        let outwards = std::iter::successors(self.nearest[outer]?.1, |by| self.nearest[by.head]?.1);
        let path: Vec<_> = chain.iter().copied().chain(outwards).collect();
        let tokens = path.iter().rev().flat_map(|by| shortest.string(plain, by.before()));
        let prefix: Vec<_> = tokens.take(MAX_TOKENS + 1).collect();
        let start = plain.nonterminals[path.last().map_or(outer, |by| by.head)].owner;
        let context = path.iter().flat_map(|by| by.after()).copied().collect();
        let example = (prefix.len() <= MAX_TOKENS).then_some(Example { start, prefix, next });
        Some(Route { example, context, ..Route::default() })
    }
}
