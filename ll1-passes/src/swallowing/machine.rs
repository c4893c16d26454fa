//! The textbook's predictive machine, run at compile time: terminals go in, and it says whether they can.
//!
//! Where `#[lookahead]` leaves several productions in a cell, it keeps a stack for each.

use crate::analysis::Analysis;
use crate::plain::{NonterminalId, Symbol};
use ll1_tables::TerminalId;

/// More stacks than this are not kept, which can only lose a warning.
const MAX_STACKS: usize = 16;

#[derive(Clone)]
pub(super) struct Machine<'a> {
    analysis: &'a Analysis,
    /// Never empty. Each has its next symbol last, and no markers.
    stacks: Vec<Vec<Symbol>>,
}

impl<'a> Machine<'a> {
    pub fn new(analysis: &'a Analysis, entry: NonterminalId) -> Self {
        let at = crate::plain::Written(Default::default());
        Self { analysis, stacks: vec![vec![Symbol::Terminal(TerminalId::END, at), Symbol::Nonterminal(entry, at)]] }
    }

    /// The machine after `terminal`, if it can take it.
    pub fn after(&self, terminal: TerminalId) -> Option<Self> {
        let Analysis { plain, prediction, .. } = self.analysis;
        let (mut pending, mut stacks) = (self.stacks.clone(), Vec::new());
        while let Some(mut stack) = pending.pop().filter(|_| stacks.len() < MAX_STACKS) {
            match stack.pop() {
                Some(Symbol::Terminal(top, _)) if top == terminal => stacks.push(stack),
                Some(Symbol::Nonterminal(id, _)) => {
                    for (production, cells) in plain.nonterminals[id].productions.iter().zip(&prediction.cells[id]) {
                        if cells.contains(terminal) && !production.is_refused {
                            let body = production.symbols.iter().rev().filter(|symbol| !symbol.is_marker());
                            pending.push(stack.iter().chain(body).copied().collect());
                        }
                    }
                }
                _ => {}
            }
        }
        (!stacks.is_empty()).then_some(Self { stacks, ..*self })
    }

    pub fn takes(&self, terminal: TerminalId) -> bool {
        self.after(terminal).is_some()
    }

    /// What one of its stacks has yet to match, from the next symbol on.
    pub fn remainder(&self) -> Vec<Symbol> {
        self.stacks[0].iter().rev().copied().collect()
    }

    /// As much of that as the next three tokens can reach. Machines that agree on it are in the same situation.
    pub fn situation(&self) -> Vec<Symbol> {
        let mut required = 0;
        let within_reach = |symbol: &Symbol| {
            let is_reached = required < 3;
            required += usize::from(!self.analysis.sets.is_nullable(symbol));
            is_reached
        };
        self.stacks[0].iter().rev().copied().take_while(within_reach).collect()
    }
}
