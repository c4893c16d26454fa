//! How an input goes on after a conflict: one of the two productions goes in, and the shortest rest of an input that
//! takes it and starts with the contested token comes out.
//!
//! ```text
//! s -> "a" "x" | "a" l "y",  l -> "b"*       on "a", the first gives  a x  and the second  a y
//! ```
//!
//! If both sides give the same rest, the grammar is ambiguous.

use crate::analysis::Analysis;
use crate::plain::{NonterminalId, Production, Symbol};
use crate::support::{CollectVec, Map};
use ll1_tables::TerminalId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most tokens in the rest of an input. A longer one is left out of the message.
const MAX_TOKENS: usize = 40;

/// Shortest strings that start with one given terminal.
pub(super) struct Continuer<'a> {
    analysis: &'a Analysis,
    next: TerminalId,
    /// For each nonterminal, the length of such a string, and its production from the symbol that starts it.
    best: Map<NonterminalId, (usize, &'a [Symbol])>,
}

impl<'a> Continuer<'a> {
    /// Dijkstra's algorithm, from the terminal up through whatever can start with it.
    pub fn new(analysis: &'a Analysis, next: TerminalId) -> Self {
        let mut this = Self { analysis, next, best: Map::default() };
        let (mut users, mut offers) = (Map::<_, Vec<_>>::default(), Vec::new());
        for (head, _, production) in analysis.plain.productions().filter(|it| analysis.sets.first[it.0].contains(next))
        {
            for (after, symbols) in this.openings(&production.symbols) {
                match symbols[0] {
                    Symbol::Nonterminal(id, _) => users.of(id).push((head, after, symbols)),
                    _ => offers.push((head, after.saturating_add(1), symbols)),
                }
            }
        }
        let mut queue: BinaryHeap<_> = offers.iter().enumerate().map(|(index, it)| Reverse((it.1, index))).collect();
        while let Some(Reverse((length, index))) = queue.pop() {
            let (id, _, symbols) = offers[index];
            this.best.get_or_insert_with(id, || (length, symbols));
            for (head, after, symbols) in std::mem::take(users.of(id)) {
                queue.push(Reverse((length.saturating_add(after), offers.len())));
                offers.push((head, length.saturating_add(after), symbols));
            }
        }
        this
    }

    /// The tails of `symbols` whose first symbol can supply the terminal, each with the length of what comes after that.
    fn openings<'s>(&self, symbols: &'s [Symbol]) -> Vec<(usize, &'s [Symbol])> {
        let Analysis { sets, shortest, .. } = self.analysis;
        let reach = symbols.iter().position(|symbol| !sets.is_nullable(symbol)).map_or(symbols.len(), |at| at + 1);
        let (mut found, mut after) = (Vec::new(), shortest.length_of(&symbols[reach..]));
        for at in (0..reach).rev() {
            if sets.first_of(&symbols[at..=at]).0.contains(self.next) {
                found.extend(after.map(|after| (after, &symbols[at..])));
            }
            after = after.zip(shortest.length_of(&symbols[at..=at])).map(|(sum, more)| sum.saturating_add(more));
        }
        found
    }

    /// The rest of a shortest input in which `production` is chosen, with `context` to be matched after it.
    pub fn rest(&self, production: &Production, context: &[Symbol]) -> Option<Vec<TerminalId>> {
        if self.next == TerminalId::END {
            return Some(Vec::new());
        }
        let Analysis { plain, shortest, .. } = self.analysis;
        let length = |&(after, symbols): &(usize, &[Symbol])| match symbols[0] {
            Symbol::Nonterminal(id, _) => self.best.get(&id).map_or(usize::MAX, |it| it.0.saturating_add(after)),
            _ => after.saturating_add(1),
        };
        let (mut symbols, mut tails) = match self.openings(&production.symbols).into_iter().min_by_key(length) {
            Some((_, symbols)) => (symbols, vec![context]),
            None => (self.openings(context).into_iter().min_by_key(length)?.1, Vec::new()),
        };
        shortest.length_of(context)?;
        loop {
            tails.push(&symbols[1..]);
            let Symbol::Nonterminal(id, _) = symbols[0] else { break };
            symbols = self.best.get(&id)?.1;
        }
        let tokens = tails.into_iter().rev().flat_map(|tail| shortest.string(plain, tail));
        let rest = [self.next].into_iter().chain(tokens).take(MAX_TOKENS + 1).collect_vec();
        (rest.len() <= MAX_TOKENS).then_some(rest)
    }
}
