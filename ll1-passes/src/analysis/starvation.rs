//! Finding what `#[prefer]` and `#[greedy]` make impossible: the settled table goes in, and the productions that can
//! never be completed come out.
//!
//! ```text
//! s = l ",";  l = X #[greedy] ("," X)*;      l takes every ",", so s never gets its own
//! ```
//!
//! It works out before which of the contested terminals each nonterminal can still end, and then looks at what is
//! written after each use of it.

use super::Sets;
use crate::diagnostic::Site;
use crate::plain::{Choice, NonterminalId, Origin, Plain, Symbol};
use crate::support::{IdVec, TerminalSet, propagate, reachable};
use ll1_tables::TerminalId;

/// A cell that was won by the attribute at a site.
pub(super) type Seizure = (NonterminalId, TerminalId, Site);

pub(crate) struct Starved {
    pub head: NonterminalId,
    pub production: usize,
    pub terminal: TerminalId,
    pub attribute: Site,
}

/// An option that is never taken, because what comes before it takes every token that it can start with.
pub(crate) struct Muted {
    pub option: Origin,
    pub terminal: TerminalId,
    pub attribute: Site,
}

/// Finds no more than [`limits::ERRORS`](crate::limits::ERRORS), and only those that are certain. An option is reported
/// only under `#[rewrite]`, where removing the attribute would let both it and what comes before it match.
pub(super) fn starved(
    plain: &Plain,
    sets: &Sets,
    cells: &IdVec<NonterminalId, Vec<TerminalSet>>,
    seized: &[Seizure],
) -> (Vec<Starved>, Vec<Muted>) {
    let contested: TerminalSet = seized.iter().map(|&(_, terminal, _)| terminal).collect();
    // The contested terminals before which each nonterminal can end.
    let mut may_end = plain.nonterminals.map(|_| TerminalSet::default());
    let mut last_symbols = plain.nonterminals.map(|_| Vec::new());
    for (head, index, production) in plain.productions() {
        match production.symbols.iter().rfind(|symbol| !symbol.is_marker()) {
            None => may_end[head].add_all(&cells[head][index]),
            Some(&Symbol::Nonterminal(last, _)) => last_symbols[head].push(last),
            Some(_) => may_end[head].add_all(&contested),
        }
    }
    propagate(&last_symbols, &mut may_end);

    let culprit = |id: NonterminalId, terminal: TerminalId| {
        let ends = (contested.contains(terminal) && !may_end[id].contains(terminal))
            .then(|| reachable(&last_symbols, [id]))?;
        seized.iter().find(|&&(row, column, _)| ends[row] && column == terminal).map(|&(.., attribute)| attribute)
    };
    let (mut starved, mut muted) = (Vec::new(), Vec::new());
    for (head, index, production) in plain.productions().filter(|&(head, ..)| sets.used[head]) {
        let mut before = None;
        for symbol in production.symbols.iter().filter(|symbol| !symbol.is_marker()) {
            let Some(&Symbol::Nonterminal(id, _)) = before.replace(symbol) else { continue };
            match *symbol {
                _ if starved.len() + muted.len() >= crate::limits::ERRORS => {}
                Symbol::Terminal(terminal, _) => starved.extend(culprit(id, terminal).map(|attribute| Starved {
                    head,
                    production: index,
                    terminal,
                    attribute,
                })),
                Symbol::Nonterminal(next, _) if plain.nonterminals[head].rewrite && sets.nullable[next] => {
                    let option = &plain.nonterminals[next].productions[0].origin;
                    let mut seizures = sets.first[next].iter().map(|terminal| Some((terminal, culprit(id, terminal)?)));
                    if let Some(Some((terminal, attribute))) = seizures.next()
                        && option.choice == Choice::Repeat
                        && seizures.all(|it| it.is_some())
                    {
                        muted.push(Muted { option: option.clone(), terminal, attribute });
                    }
                }
                _ => {}
            }
        }
    }
    (starved, muted)
}
