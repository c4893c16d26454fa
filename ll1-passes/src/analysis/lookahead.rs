//! Proving that `k` tokens decide a contested cell: its claimants go in, and the groups that `k` tokens cannot tell
//! apart come out.
//!
//! ```text
//! s -> A "x" | A "y" | A "y" B      in the cell for A, k = 2 gives the groups {0} and {1, 2}
//! ```
//!
//! This is the test for strong LL(k), made without building FIRST_k. The claimants are run side by side, a token at a
//! time, along only those inputs that more than one of them fits. Past the end of its production, each goes on wherever
//! its head is used.

use super::Sets;
use crate::plain::{NonterminalId, Plain, Symbol};
use crate::support::{Groups, IdVec, Set, sort_by_rank};
use ll1_tables::TerminalId;

pub(super) struct Lookahead<'a> {
    plain: &'a Plain,
    sets: &'a Sets,
    /// Whether a nonterminal can start with a left-recursive one.
    endless: IdVec<NonterminalId, bool>,
    /// For each use of a nonterminal, its head and what comes after it. Built on first need.
    uses: IdVec<NonterminalId, Vec<(NonterminalId, &'a [Symbol])>>,
    steps_left: usize,
}

/// One way in which the input may go on.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Thread {
    claimant: usize,
    /// The symbols to come, the next one last.
    symbols: Vec<Symbol>,
    /// The nonterminal that ends after them.
    within: NonterminalId,
}

impl<'a> Lookahead<'a> {
    pub fn new(plain: &'a Plain, sets: &'a Sets, endless: IdVec<NonterminalId, bool>, steps_left: usize) -> Self {
        Self { plain, sets, endless, uses: IdVec::default(), steps_left }
    }

    /// The groups of claimants that fit some same `k` tokens starting with `terminal`, singletons included. It stops
    /// at the first group that `is_tie`. `None` if the search runs out of steps.
    pub fn groups(
        &mut self,
        id: NonterminalId,
        terminal: TerminalId,
        claimants: &[usize],
        is_tie: &dyn Fn(&[usize]) -> bool,
    ) -> Option<Vec<Vec<usize>>> {
        self.index_uses();
        let nonterminal = &self.plain.nonterminals[id];
        let k = nonterminal.lookahead;
        let start = |&claimant: &usize| Thread {
            claimant,
            symbols: self.stacked(&[], &nonterminal.productions[claimant].symbols, k),
            within: id,
        };
        let threads = claimants.iter().map(start).collect();
        let first = self.step(threads, k, Some(terminal))?.remove(terminal);

        let (mut groups, mut seen) = (Vec::new(), Set::default());
        let mut pending = vec![(first, terminal, k - 1)];
        while let Some((threads, last, left)) = pending.pop() {
            let mut group: Vec<_> = threads.iter().map(|thread| thread.claimant).collect();
            sort_by_rank(&mut group, &|&claimant| claimant as u64);
            group.dedup();
            if group.len() > 1 && left > 0 && last != TerminalId::END {
                if seen.insert((threads.clone(), left)) {
                    pending.extend(
                        self.step(threads, left, None)?.into_iter().map(|(next, threads)| (threads, next, left - 1)),
                    );
                }
            } else if is_tie(&group) {
                return Some(vec![group]);
            } else if !group.is_empty() && !groups.contains(&group) {
                groups.push(group);
            }
        }
        // No token follows a rule that nothing uses, so there may be no group at all. Then nothing has told the
        // claimants apart.
        Some(if groups.is_empty() { vec![claimants.to_vec()] } else { groups })
    }

    fn index_uses(&mut self) {
        if !self.uses.is_empty() {
            return;
        }
        self.uses = self.plain.nonterminals.map(|_| Vec::new());
        for (head, _, production) in self.plain.productions() {
            for (at, symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Nonterminal(id, _) = *symbol
                    && self.sets.bears_on(head, id)
                {
                    self.uses[id].push((head, &production.symbols[at + 1..]));
                }
            }
        }
    }

    /// `front` on top of `below`, without what the next `tokens` tokens cannot reach.
    fn stacked(&self, below: &[Symbol], front: &[Symbol], tokens: usize) -> Vec<Symbol> {
        let mut needed = tokens;
        let within_reach = |symbol: &Symbol| {
            let reached = needed > 0;
            needed = needed.saturating_sub(usize::from(!self.sets.is_nullable(symbol)));
            reached
        };
        let symbols = front.iter().filter(|symbol| !symbol.is_marker()).chain(below.iter().rev());
        let mut symbols: Vec<_> = symbols.copied().take_while(within_reach).collect();
        symbols.reverse();
        symbols
    }

    /// The threads after each possible next token, or after `only` that one.
    fn step(
        &mut self,
        mut threads: Vec<Thread>,
        tokens: usize,
        only: Option<TerminalId>,
    ) -> Option<Groups<TerminalId, Thread>> {
        let (mut after, mut seen) = (Groups::default(), Set::default());
        while let Some(mut thread) = threads.pop() {
            self.steps_left = self.steps_left.checked_sub(1 + thread.symbols.len() / 8)?;
            if !seen.insert(thread.clone()) {
                continue;
            }
            match thread.symbols.pop() {
                Some(Symbol::Terminal(terminal, _)) => after.of(terminal).push(thread),
                Some(Symbol::Nonterminal(id, _)) if self.endless[id] => {}
                Some(Symbol::Nonterminal(id, _)) if only.is_some_and(|only| !self.sets.first[id].contains(only)) => {
                    threads.extend(self.sets.nullable[id].then_some(thread));
                }
                Some(Symbol::Nonterminal(id, _)) => {
                    let bodies = self.plain.nonterminals[id].productions.iter();
                    threads.extend(bodies.map(|body| Thread {
                        symbols: self.stacked(&thread.symbols, &body.symbols, tokens),
                        ..thread
                    }));
                }
                Some(Symbol::Marker(_)) => threads.push(thread),
                None => {
                    let uses = self.uses[thread.within].iter();
                    threads.extend(uses.map(|&(within, rest)| Thread {
                        symbols: self.stacked(&[], rest, tokens),
                        within,
                        ..thread
                    }));
                    if self.plain.entries.contains(&thread.within) {
                        after.of(TerminalId::END).push(thread);
                    }
                }
            }
        }
        Some(after)
    }
}
