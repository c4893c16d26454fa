//! The two sides of a conflict as choices of the grammar as written.
//!
//! Factoring joins productions and copies a rule's into its callers. So a production of the plain grammar can stand for
//! several choices in a row, and a conflict lies at the first in which its two sides differ:
//!
//! ```text
//! s = a | b;  b = "d" "t" "x" | "d" "t";        s' -> "x"    chooses `b`, then `"d" "t" "x"`
//!                                               s' -> ε      chooses `b`, then `"d" "t"`: the conflict is in `b`
//! ```

use crate::analysis::{Analysis, Conflict};
use crate::diagnostic::Site;
use crate::limits;
use crate::model::RuleId;
use crate::plain::{Choice, Origin, Production, Symbol};
use ll1_tables::TerminalId;

/// What a conflict is about, whichever copy of it this is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place {
    /// The rule, or the instance of one, that it is written in.
    pub rule: RuleId,
    pub sites: [Site; 2],
}

/// The productions, each with the origin of the choice that sets it apart, and with symbols that make that choice.
pub(super) fn sides(analysis: &Analysis, conflict: &Conflict, next: TerminalId) -> [Production; 2] {
    let productions = &analysis.plain.nonterminals[conflict.nonterminal].productions;
    let mut sides = conflict.productions.map(|index| productions[index].clone());
    for _ in 0..limits::NESTING {
        let differ = |(one, other): &(&Origin, &Origin)| (one.site, one.choice) != (other.site, other.choice);
        if let Some((one, other)) = sides[0].choices().iter().zip(sides[1].choices()).find(differ) {
            (sides[0].origin, sides[1].origin) = (one.clone(), other.clone());
            break;
        }
        let vaguer = usize::from(sides[1].choices().len() < sides[0].choices().len());
        let Some(narrower) = narrowed(analysis, &sides[vaguer], next) else { break };
        sides[vaguer] = narrower;
    }
    sides
}

/// One of the productions that factoring joined into this one, which fits `next` as this one does.
fn narrowed(analysis: &Analysis, production: &Production, next: TerminalId) -> Option<Production> {
    let Analysis { plain, sets, shortest, .. } = analysis;
    let (at, helper) = production.symbols.iter().enumerate().find_map(|(at, symbol)| match *symbol {
        Symbol::Nonterminal(id, _) if plain.history.factored.contains(&id) => Some((at, id)),
        _ => None,
    })?;
    let rests = &plain.nonterminals[helper].productions;
    let starts = sets.first_of(&production.symbols).0.contains(next);
    shortest.production(helper).into_iter().chain(0..rests.len()).find_map(|index| {
        let symbols = [&production.symbols[..at], &rests[index].symbols, &production.symbols[at + 1..]].concat();
        let (first, nullable) = sets.first_of(&symbols);
        let choices = Some([production.choices(), rests[index].choices()].concat());
        (if starts { first.contains(next) } else { nullable }).then(|| Production {
            symbols,
            choices,
            ..production.clone()
        })
    })
}

pub(super) fn origins(analysis: &Analysis, conflict: &Conflict) -> [Origin; 2] {
    sides(analysis, conflict, conflict.terminals.iter().next().unwrap_or(TerminalId::END)).map(|side| side.origin)
}

/// The sites of the two sides. A side that only stops takes the other's site: the left-corner transform makes such a
/// production for each rule of a cycle, and their conflicts should count as one.
pub(super) fn place(analysis: &Analysis, conflict: &Conflict) -> Place {
    match origins(analysis, conflict) {
        [Origin { choice: Choice::Stop, .. }, other] | [other, Origin { choice: Choice::Stop, .. }] => {
            Place { rule: other.rule, sites: [other.site; 2] }
        }
        [one, other] if one.site <= other.site => Place { rule: one.rule, sites: [one.site, other.site] },
        [one, other] => Place { rule: other.rule, sites: [other.site, one.site] },
    }
}
