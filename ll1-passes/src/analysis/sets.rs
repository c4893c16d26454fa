//! Nullable, FIRST and FOLLOW: a plain grammar goes in, and three facts about each nonterminal come out.
//!
//! ```text
//! s -> a "x"          s: not nullable   FIRST {"y", "x"}   FOLLOW {$}
//! a -> "y" | ε        a: nullable       FIRST {"y"}        FOLLOW {"x"}
//! ```
//!
//! The textbook repeats its rules until nothing changes. Here each rule "this set includes that one" is an edge of a
//! graph, and DeRemer and Pennello's digraph algorithm ([`propagate`]) solves them all with one union an edge.

use crate::plain::{NonterminalId, Plain, Production, Symbol};
use crate::support::{Graph, IdVec, TerminalSet, propagate, reachable};
use ll1_tables::TerminalId;

/// The sets of each nonterminal.
pub struct Sets {
    /// Whether it derives the empty string.
    pub nullable: IdVec<NonterminalId, bool>,
    /// The terminals that it can start with.
    pub first: IdVec<NonterminalId, TerminalSet>,
    /// The terminals that can come after it.
    pub follow: IdVec<NonterminalId, TerminalSet>,
    /// Whether it is still part of the grammar after rewriting.
    pub live: IdVec<NonterminalId, bool>,
    /// Whether an entry point reaches it.
    pub used: IdVec<NonterminalId, bool>,
    /// The nonterminals that it can start with, in one step.
    pub(crate) corners: Graph<NonterminalId>,
}

impl Sets {
    pub(crate) fn new(plain: &Plain) -> Self {
        let (uses, empty) = (plain.uses(), plain.nonterminals.map(|_| TerminalSet::default()));
        let mut sets = Self {
            nullable: nullable(plain),
            first: empty.clone(),
            follow: empty,
            live: reachable(&uses, plain.entries.iter().chain(&plain.unused).copied()),
            used: reachable(&uses, plain.entries.iter().copied()),
            corners: uses.map(|_| Vec::new()),
        };
        sets.compute_first(plain);
        sets.compute_follow(plain);
        sets
    }

    /// FIRST(A) has each terminal, and FIRST of each nonterminal, that comes after a nullable prefix in a production.
    fn compute_first(&mut self, plain: &Plain) {
        for (head, _, production) in plain.productions() {
            for symbol in &production.symbols {
                match *symbol {
                    Symbol::Terminal(terminal, _) => self.first[head].insert(terminal),
                    Symbol::Nonterminal(id, _) => self.corners[head].push(id),
                    Symbol::Marker(_) => {}
                }
                if !self.is_nullable(symbol) {
                    break;
                }
            }
        }
        propagate(&self.corners, &mut self.first);
    }

    /// For `A -> α B β`, FOLLOW(B) has FIRST(β), and FOLLOW(A) too if β is nullable.
    fn compute_follow(&mut self, plain: &Plain) {
        let mut ends = self.corners.map(|_| Vec::new());
        plain.entries.iter().for_each(|&entry| self.follow[entry].insert(TerminalId::END));
        for (head, _, production) in plain.productions() {
            let (mut after, mut at_end) = (TerminalSet::default(), true);
            for symbol in production.symbols.iter().rev() {
                if let Symbol::Nonterminal(id, _) = *symbol
                    && self.bears_on(head, id)
                {
                    self.follow[id].add_all(&after);
                    ends[id].extend(at_end.then_some(head));
                }
                if !self.is_nullable(symbol) {
                    (after, at_end) = (TerminalSet::default(), false);
                }
                self.add_first(symbol, &mut after);
            }
        }
        propagate(&ends, &mut self.follow);
    }

    /// Whether a use of `id` in `head` counts for FOLLOW. A rule that no entry point reaches is in no sentence, so it
    /// must not add to the sets of one that is reached.
    pub(crate) fn bears_on(&self, head: NonterminalId, id: NonterminalId) -> bool {
        self.live[head] && (self.used[head] || !self.used[id])
    }

    pub(crate) fn is_nullable(&self, symbol: &Symbol) -> bool {
        match *symbol {
            Symbol::Terminal(..) => false,
            Symbol::Nonterminal(id, _) => self.nullable[id],
            Symbol::Marker(_) => true,
        }
    }

    pub(crate) fn add_first(&self, symbol: &Symbol, set: &mut TerminalSet) {
        match *symbol {
            Symbol::Terminal(terminal, _) => set.insert(terminal),
            Symbol::Nonterminal(id, _) => set.add_all(&self.first[id]),
            Symbol::Marker(_) => {}
        }
    }

    /// FIRST of a string of symbols, and whether it is nullable.
    pub fn first_of<'a>(&self, symbols: impl IntoIterator<Item = &'a Symbol>) -> (TerminalSet, bool) {
        let mut first = TerminalSet::default();
        let nullable = symbols.into_iter().all(|symbol| {
            self.add_first(symbol, &mut first);
            self.is_nullable(symbol)
        });
        (first, nullable)
    }

    /// The director set of a production: the terminals on which it fits.
    pub fn director(&self, head: NonterminalId, production: &Production) -> TerminalSet {
        let (mut director, nullable) = self.first_of(&production.symbols);
        if nullable {
            director.add_all(&self.follow[head]);
            director.remove_all(&production.ceded);
        }
        director
    }

    /// Adds nullable and FIRST, and only those, for one more nonterminal.
    pub(crate) fn extend(&mut self, productions: &[Production]) {
        let (mut first, mut nullable) = (TerminalSet::default(), false);
        for (more, is_nullable) in productions.iter().map(|production| self.first_of(&production.symbols)) {
            first.add_all(&more);
            nullable |= is_nullable;
        }
        self.first.add(first);
        self.nullable.add(nullable);
    }
}

/// A production makes its head nullable once the last of its symbols is known to be.
fn nullable(plain: &Plain) -> IdVec<NonterminalId, bool> {
    let mut nullable = plain.nonterminals.map(|_| false);
    let mut occurrences = plain.nonterminals.map(|_| Vec::new());
    let (mut unknown, mut found) = (Vec::new(), Vec::new());
    for (head, _, production) in plain.productions() {
        production.nonterminals().for_each(|id| occurrences[id].push((head, unknown.len())));
        unknown.push(production.symbols.iter().filter(|symbol| !symbol.is_marker()).count());
        found.extend((unknown.last() == Some(&0)).then_some(head));
    }
    while let Some(id) = found.pop() {
        if std::mem::replace(&mut nullable[id], true) {
            continue;
        }
        for &(head, production) in &occurrences[id] {
            unknown[production] -= 1;
            found.extend((unknown[production] == 0).then_some(head));
        }
    }
    nullable
}
