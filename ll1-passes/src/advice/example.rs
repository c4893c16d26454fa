//! A shortest input that leads to a conflict: a nonterminal and the next token go in, and the tokens before them come
//! out.
//!
//! ```text
//! s -> "(" l ")" | "do" "it" l       l is nearest after "(", with ")" still to match
//! ```
//!
//! Where the token has to follow the nonterminal, Dijkstra's algorithm searches outwards through its uses.

use crate::analysis::{Analysis, Routes, Use};
use crate::diagnostic::{Example, Site};
use crate::plain::{NonterminalId, Symbol};
use crate::support::{CollectVec, Map};
use ll1_tables::TerminalId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most tokens in an example. A longer one is left out of the message.
pub(super) const MAX_TOKENS: usize = 200;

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
    routes: Routes<'a>,
}

impl<'a> Router<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        Self { analysis, routes: Routes::new(&analysis.plain, &analysis.sets, &analysis.shortest) }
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
            for &by in &self.routes.uses[inner] {
                let distance = distance.saturating_add(shortest.length_of(by.before()).unwrap_or(usize::MAX));
                let (first, nullable) = sets.first_of(by.after());
                if first.contains(next)
                    && let Some(outside) = self.routes.distance(by.head)
                {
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
        let mut chain = last.into_iter().chain(inwards.map(|(_, by)| by)).collect_vec();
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
        self.routes.distance(outer)?;
        let path = chain.iter().copied().chain(self.routes.way_to(outer)).collect_vec();
        let tokens = path.iter().rev().flat_map(|by| shortest.string(plain, by.before()));
        let prefix = tokens.take(MAX_TOKENS + 1).collect_vec();
        let start = plain.nonterminals[path.last().map_or(outer, |by| by.head)].owner;
        let context = path.iter().flat_map(|by| by.after()).copied().collect_vec();
        let example = (prefix.len() <= MAX_TOKENS).then_some(Example { start, prefix, next });
        Some(Route { example, context, ..Route::default() })
    }
}
