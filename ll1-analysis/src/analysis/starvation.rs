//! Productions that need a token which priority always gives away, as `l ","` does if `l` is a greedy list with commas.

use super::{Prediction, Sets};
use crate::diagnostic::Site;
use crate::plain::{NonterminalId, Plain, Symbol};
use crate::support::{TerminalSet, propagate, reachable};
use ll1_tables::TerminalId;

/// A cell that was won by the attribute at a site.
pub(super) type Seizure = (NonterminalId, TerminalId, Site);

pub(crate) struct Starved {
    pub head: NonterminalId,
    pub production: usize,
    pub terminal: TerminalId,
    pub attribute: Site,
}

/// Finds no more than [`limits::ERRORS`](crate::limits::ERRORS), and only those that are certain.
pub(super) fn starved(plain: &Plain, sets: &Sets, table: &Prediction, seized: &[Seizure]) -> Vec<Starved> {
    let contested: TerminalSet = seized.iter().map(|&(_, terminal, _)| terminal).collect();
    // The contested terminals before which each nonterminal can end.
    let mut may_end = plain.nonterminals.map(|_| TerminalSet::default());
    let mut last_symbols = plain.nonterminals.map(|_| Vec::new());
    for (head, index, production) in plain.productions() {
        match production.symbols.iter().rfind(|symbol| !symbol.is_marker()) {
            None => may_end[head].add_all(&table.cells[head][index]),
            Some(&Symbol::Nonterminal(last, _)) => last_symbols[head].push(last),
            Some(_) => may_end[head].add_all(&contested),
        }
    }
    propagate(&last_symbols, &mut may_end);

    let mut found = Vec::new();
    for (head, index, production) in plain.productions().filter(|&(head, ..)| sets.used[head]) {
        let mut before = None;
        for symbol in production.symbols.iter().filter(|symbol| !symbol.is_marker()) {
            if let (Some(&Symbol::Nonterminal(id, _)), &Symbol::Terminal(terminal, _)) =
                (before.replace(symbol), symbol)
                && contested.contains(terminal)
                && !may_end[id].contains(terminal)
                && found.len() < crate::limits::ERRORS
            {
                let ends = reachable(&last_symbols, [id]);
                let culprit = seized.iter().find(|&&(row, column, _)| ends[row] && column == terminal);
                found.extend(culprit.map(|&(.., attribute)| Starved { head, production: index, terminal, attribute }));
            }
        }
    }
    found
}
