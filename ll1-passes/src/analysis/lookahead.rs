//! Proving that `k` tokens decide a contested cell: its claimants go in, and the groups that `k` tokens cannot tell
//! apart come out.
//!
//! ```text
//! s -> A "x" | A "y" | A "y" B      in the cell for A, k = 2 gives the groups {0} and {1, 2}
//! ```
//!
//! This is the test for strong LL(k), made without building FIRST_k. The textbook [`Machine`] runs the claimants side by
//! side, a token at a time, along only those inputs that more than one of them fits. Past the end of its production,
//! each goes on wherever its head is used. The last of the `k` tokens needs no move: FIRST and FOLLOW say who takes it.

use super::Sets;
use crate::machine::{Machine, Move, Pick, StackId};
use crate::plain::{NonterminalId, Plain, Symbol};
use crate::support::{CollectVec, Groups, IdVec, Set, TerminalSet, sort_by_rank};
use ll1_tables::TerminalId;

pub(super) struct Lookahead<'a> {
    plain: &'a Plain,
    sets: &'a Sets,
    machine: Machine<'a>,
    /// Whether a nonterminal can start with a left-recursive one, so that expanding it would not end.
    endless: IdVec<NonterminalId, bool>,
    /// For each use of a nonterminal, its production and the position after it. Built on first need.
    uses: IdVec<NonterminalId, Vec<(Pick, usize)>>,
    pub steps_left: usize,
}

/// A contested cell, and how far to look.
pub(super) struct Contest<'a> {
    pub head: NonterminalId,
    pub terminal: TerminalId,
    /// The productions that claim it, by position.
    pub claimants: &'a [usize],
    pub tokens: usize,
}

/// One way in which the input may go on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Thread {
    claimant: usize,
    stack: StackId,
    /// The nonterminal that ends when the stack is empty.
    within: NonterminalId,
}

/// The claimants of some threads, in order and each once.
fn claimants(threads: &[Thread]) -> Vec<usize> {
    let mut group = threads.iter().map(|thread| thread.claimant).collect_vec();
    sort_by_rank(&mut group, &|&claimant| claimant as u64);
    group.dedup();
    group
}

impl<'a> Lookahead<'a> {
    pub fn new(plain: &'a Plain, sets: &'a Sets, endless: IdVec<NonterminalId, bool>, steps_left: usize) -> Self {
        Self { plain, sets, machine: Machine::new(plain), endless, uses: IdVec::default(), steps_left }
    }

    /// The groups of claimants that fit some same tokens, singletons included. It stops at the first group that
    /// `is_tie`. `None` if the search runs out of steps.
    pub fn groups(&mut self, contest: &Contest, is_tie: &dyn Fn(&[usize]) -> bool) -> Option<Vec<Vec<usize>>> {
        self.index_uses();
        let mut threads = Vec::new();
        for &claimant in contest.claimants {
            let stack = self.machine.push((contest.head, claimant), StackId::default());
            threads.push(Thread { claimant, stack, within: contest.head });
        }
        let first = self.step(threads, Some(contest.terminal))?.remove(contest.terminal);

        let mut groups = Vec::new();
        let mut seen = Set::default();
        let mut pending = vec![(first, contest.terminal, contest.tokens - 1)];
        while let Some((threads, last, tokens_left)) = pending.pop() {
            let group = claimants(&threads);
            let found = if group.len() <= 1 || last == TerminalId::END {
                vec![group]
            } else if !seen.insert((threads.clone(), tokens_left)) {
                continue;
            } else if tokens_left == 1 {
                self.by_next_token(&threads)?
            } else {
                for (next, threads) in self.step(threads, None)? {
                    pending.push((threads, next, tokens_left - 1));
                }
                continue;
            };
            for group in found {
                if is_tie(&group) {
                    return Some(vec![group]);
                }
                if !group.is_empty() && !groups.contains(&group) {
                    groups.push(group);
                }
            }
        }
        // No token follows a rule that nothing uses, so there may be no group at all. Then nothing has told the
        // claimants apart.
        Some(if groups.is_empty() { vec![contest.claimants.to_vec()] } else { groups })
    }

    fn index_uses(&mut self) {
        if !self.uses.is_empty() {
            return;
        }
        self.uses = self.plain.nonterminals.map(|_| Vec::new());
        for (head, index, production) in self.plain.productions() {
            for (at, symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Nonterminal(id, _) = *symbol
                    && self.sets.bears_on(head, id)
                {
                    self.uses[id].push(((head, index), at + 1));
                }
            }
        }
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(steps)?;
        Some(())
    }

    /// For each token that can come next, the claimants that take it.
    fn by_next_token(&mut self, threads: &[Thread]) -> Option<Vec<Vec<usize>>> {
        self.spend(threads.len())?;
        let mut takes = claimants(threads).into_iter().map(|it| (it, TerminalSet::default())).collect_vec();
        let mut all = TerminalSet::default();
        for thread in threads {
            let (mut next, is_nullable) = self.sets.first_of(self.machine.symbols(thread.stack));
            if is_nullable {
                next.add_all(&self.sets.follow[thread.within]);
            }
            let position = takes.partition_point(|&(claimant, _)| claimant < thread.claimant);
            takes[position].1.add_all(&next);
            all.add_all(&next);
        }
        let mut groups = Vec::new();
        for terminal in all.iter() {
            let takers = takes.iter().filter(|(_, next)| next.contains(terminal));
            groups.push(takers.map(|&(claimant, _)| claimant).collect_vec());
        }
        Some(groups)
    }

    /// The threads after each possible next token, or after `only` that one.
    fn step(&mut self, mut threads: Vec<Thread>, only: Option<TerminalId>) -> Option<Groups<TerminalId, Thread>> {
        let mut after = Groups::default();
        let mut seen = Set::default();
        while let Some(thread) = threads.pop() {
            self.spend(1)?;
            let thread = Thread { stack: self.machine.pass_markers(thread.stack), ..thread };
            if !seen.insert(thread) {
                continue;
            }
            match self.machine.top(thread.stack) {
                None => {
                    for &(pick, offset) in &self.uses[thread.within] {
                        let stack = self.machine.push_from(pick, offset, StackId::default());
                        threads.push(Thread { stack, within: pick.0, ..thread });
                    }
                    if self.plain.entries.contains(&thread.within) {
                        after.of(TerminalId::END).push(thread);
                    }
                }
                Some(Symbol::Nonterminal(id, _)) if self.endless[id] => {}
                Some(Symbol::Nonterminal(id, _)) if only.is_some_and(|only| !self.sets.first[id].contains(only)) => {
                    if self.sets.nullable[id] {
                        threads.push(Thread { stack: self.machine.pop(thread.stack), ..thread });
                    }
                }
                Some(_) => {
                    for (made, stack) in self.machine.moves(thread.stack, &|_| true) {
                        match made {
                            Move::Match(terminal) => after.of(terminal).push(Thread { stack, ..thread }),
                            Move::Expand(_) | Move::Pass(_) => threads.push(Thread { stack, ..thread }),
                        }
                    }
                }
            }
        }
        Some(after)
    }
}
