//! The grammar as written, as a judge of what is a sentence: the textbook machine runs on it, and takes every
//! production that fits the next token. Priorities play no part.
//!
//! ```text
//! s -> "a" "x" | "a" "y"       after "a" it has two stacks, "x" and "y"
//! ```

use crate::analysis::{Routes, Sets, Shortest};
use crate::machine::{Machine, StackId};
use crate::model::Grammar;
use crate::plain::{NonterminalId, Plain, Symbol};
use crate::support::{CollectVec, IdVec, Map, TerminalSet, cyclic_components, sort_ids};
use ll1_tables::TerminalId;

/// Longer sentences are not tried, since a warning has to show the one that is refused.
pub(super) const MAX_TOKENS: usize = 200;

/// The plain grammar with no markers, and rewritten only as far as a top-down machine needs: without left recursion.
pub(super) struct AsWritten {
    pub plain: Plain,
    pub sets: Sets,
    pub shortest: Shortest,
    /// The terminals on which each production fits. One that `#[nonassoc]` refuses, or that is still left-recursive,
    /// fits none.
    pub directors: IdVec<NonterminalId, Vec<TerminalSet>>,
}

impl AsWritten {
    pub fn new(grammar: &Grammar) -> Self {
        let mut plain = crate::rewrite::unwound(grammar);
        for production in plain.nonterminals.iter_mut().flat_map(|nonterminal| &mut nonterminal.productions) {
            production.symbols.retain(|symbol| !symbol.is_marker());
        }
        let (sets, shortest) = (Sets::new(&plain), Shortest::new(&plain));
        let mut directors = plain.nonterminals.map(|_| Vec::new());
        for (head, _, production) in plain.productions() {
            directors[head].push(if production.is_refused {
                TerminalSet::default()
            } else {
                sets.director(head, production)
            });
        }
        for id in cyclic_components(&sets.corners).into_iter().flatten() {
            directors[id].fill(TerminalSet::default());
        }
        Self { plain, sets, shortest, directors }
    }

    /// A shortest string of `symbols` if `nth` is 0. The others each differ from that in one production, the last first.
    pub fn nth_string(&self, mut symbols: Vec<Symbol>, mut nth: usize) -> Option<Vec<TerminalId>> {
        let mut end = Vec::new();
        let mut expansions = 0;
        while nth > 0 && expansions < MAX_TOKENS {
            let id = match symbols.pop()? {
                Symbol::Nonterminal(id, _) => id,
                other => {
                    end.insert(0, other);
                    continue;
                }
            };
            let productions = &self.plain.nonterminals[id].productions;
            let mut chosen = self.shortest.production(id)?;
            for index in (0..productions.len()).filter(|&index| !productions[index].is_refused) {
                if nth > 0 && Some(index) != self.shortest.production(id) {
                    nth -= 1;
                    if nth == 0 {
                        chosen = index;
                    }
                }
            }
            symbols.extend(&productions[chosen].symbols);
            expansions += 1;
        }
        symbols.extend(end);
        let is_found = nth == 0 && self.shortest.length_of(&symbols)? <= MAX_TOKENS;
        is_found.then(|| self.shortest.string(&self.plain, &symbols).collect_vec())
    }
}

pub(super) struct Sentences<'a> {
    pub written: &'a AsWritten,
    pub routes: Routes<'a>,
    pub machine: Machine<'a>,
    known: Map<(StackId, TerminalId), Vec<StackId>>,
    symbols_compared: usize,
}

impl<'a> Sentences<'a> {
    pub fn new(written: &'a AsWritten) -> Self {
        let AsWritten { plain, sets, shortest, .. } = written;
        Self {
            written,
            routes: Routes::new(plain, sets, shortest),
            machine: Machine::new(plain),
            known: Map::default(),
            symbols_compared: 0,
        }
    }

    /// The steps so far. Comparing a symbol takes a small part of one.
    pub fn work(&self) -> usize {
        self.machine.moves_made() + self.symbols_compared / 32
    }

    /// The stacks that `stacks` can have after `terminal`, in order.
    pub fn after(&mut self, stacks: &[StackId], terminal: TerminalId) -> Vec<StackId> {
        let directors = &self.written.directors;
        let mut found = Vec::new();
        for &stack in stacks {
            let fits = |(head, index): (NonterminalId, usize)| directors[head][index].contains(terminal);
            let run = || self.machine.after(stack, terminal, &fits).unwrap_or_default();
            found.extend_from_slice(self.known.get_or_insert_with((stack, terminal), run));
        }
        if found.len() > 1 {
            sort_ids(&mut found);
        }
        found
    }

    pub fn symbols(&self, stack: StackId) -> Vec<Symbol> {
        self.machine.symbols(stack).copied().collect_vec()
    }

    /// Whether `wider` plainly matches all that `narrower` does: it has the same symbols, and others only if those can
    /// be empty. So it is with the dangling `else`, where the inner `if` leaves the outer one's `else` on the stack.
    pub fn covers(&mut self, wider: StackId, narrower: StackId) -> bool {
        let mut needed = self.machine.symbols(narrower).peekable();
        for symbol in self.machine.symbols(wider) {
            self.symbols_compared += 1;
            if needed.next_if_eq(&symbol).is_none() && !self.written.sets.is_nullable(symbol) {
                return false;
            }
        }
        needed.next().is_none()
    }
}
