//! Spreading `#[touching]` from a rule to its tokens: a [`Plain`] grammar goes in, and comes out with every token of
//! such a rule but the first in its touching form (marked `~` here).
//!
//! ```text
//! number -> sign INT      number -> ‹sign ~INT | sign∅ INT
//! sign   -> "-" | ε       ‹sign  -> "-"
//!                         sign∅  -> ε
//! ```
//!
//! Which token is the first depends on what was empty before it. So, as in the textbook's removal of ε-productions, a
//! production is split by the symbol that yields the first token. Markers keep their order, and so their meaning.

use crate::model::Grammar;
use crate::plain::{Nonterminal, NonterminalId, Plain, Production, Symbol, Written};
use crate::support::{CollectVec, IdVec, Map};
use std::cmp::Ordering;

/// What a copy of a nonterminal derives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    /// The empty string only.
    Nothing,
    /// At least one token, and all but the first touch.
    Start,
    /// What the original does, with every token touching.
    Rest,
}

struct Spreader<'a> {
    grammar: &'a Grammar,
    originals: IdVec<NonterminalId, Nonterminal>,
    nullable: IdVec<NonterminalId, bool>,
    has_tokens: IdVec<NonterminalId, bool>,
    plain: &'a mut Plain,
    copies: Map<(NonterminalId, Part), NonterminalId>,
    pending: Vec<(NonterminalId, Part)>,
}

pub(super) fn spread(grammar: &Grammar, plain: &mut Plain) {
    if grammar.lexicon.touching_rules.is_empty() {
        return;
    }
    let nullable = least_set(plain, &|symbols, known| symbols.iter().all(|it| is_nullable(it, known)));
    let has_tokens = least_set(plain, &|symbols, known| symbols.iter().any(|it| has_tokens(it, known)));
    let (originals, copies, pending) = (plain.nonterminals.clone(), Map::default(), Vec::new());
    let mut spreader = Spreader { grammar, originals, nullable, has_tokens, plain, copies, pending };

    let rules = grammar.lexicon.touching_rules.iter().map(|&rule| super::nonterminal(rule));
    let (optional, required): (Vec<_>, Vec<_>) = rules.partition(|&id| spreader.nullable[id]);
    for id in required {
        spreader.copies.insert((id, Part::Start), id);
        spreader.pending.push((id, Part::Start));
    }
    for id in optional {
        let origin = spreader.originals[id].productions[0].origin.clone();
        let mut productions = spreader.productions(id, Part::Nothing);
        if spreader.has_tokens[id] {
            let start = Symbol::Nonterminal(spreader.copy(id, Part::Start), Written(origin.site));
            productions.insert(0, Production::new(vec![start], origin));
        }
        spreader.plain.nonterminals[id].productions = productions;
    }
    while let Some((id, part)) = spreader.pending.pop() {
        let copy = spreader.copies[&(id, part)];
        spreader.plain.nonterminals[copy].productions = spreader.productions(id, part);
    }
}

type Known = IdVec<NonterminalId, bool>;

fn is_nullable(symbol: &Symbol, known: &Known) -> bool {
    if let Symbol::Nonterminal(id, _) = *symbol { known[id] } else { symbol.is_marker() }
}

fn has_tokens(symbol: &Symbol, known: &Known) -> bool {
    if let Symbol::Nonterminal(id, _) = *symbol { known[id] } else { !symbol.is_marker() }
}

/// The nonterminals that have a production for which `holds`, given those found so far.
fn least_set(plain: &Plain, holds: &dyn Fn(&[Symbol], &Known) -> bool) -> Known {
    let (mut known, mut users) = (plain.nonterminals.map(|_| false), plain.nonterminals.map(|_| Vec::new()));
    plain.uses().entries().for_each(|(head, used)| used.iter().for_each(|&id| users[id].push(head)));
    let mut pending = plain.nonterminals.ids().collect_vec();
    while let Some(id) = pending.pop() {
        if !known[id] && plain.nonterminals[id].productions.iter().any(|it| holds(&it.symbols, &known)) {
            known[id] = true;
            pending.extend(&users[id]);
        }
    }
    known
}

impl Spreader<'_> {
    fn copy(&mut self, id: NonterminalId, part: Part) -> NonterminalId {
        if let Some(&copy) = self.copies.get(&(id, part)) {
            return copy;
        }
        let twin = self.originals[id].twin.map(|twin| self.copy(twin, part));
        let original = &self.originals[id];
        let name = match part {
            Part::Nothing => format!("{}∅", original.name),
            Part::Start => format!("‹{}", original.name),
            Part::Rest => format!("~{}", original.name),
        };
        let label = original.label.clone();
        let copy = self.plain.nonterminals.add(Nonterminal { label, twin, ..original.helper(name, original.role) });
        self.copies.insert((id, part), copy);
        self.pending.push((id, part));
        copy
    }

    fn productions(&mut self, id: NonterminalId, part: Part) -> Vec<Production> {
        let mut productions = Vec::new();
        for production in self.originals[id].productions.clone() {
            let symbols = &production.symbols;
            let required = symbols.iter().position(|it| !is_nullable(it, &self.nullable));
            // The symbols before `at` yield nothing, and the one at `at` yields `first`.
            let splits: Vec<_> = match part {
                Part::Nothing => Vec::from_iter(required.is_none().then_some((symbols.len(), Part::Nothing))),
                Part::Rest => vec![(0, Part::Rest)],
                Part::Start => (0..required.map_or(symbols.len(), |at| at + 1))
                    .filter(|&at| has_tokens(&symbols[at], &self.has_tokens) || Some(at) == required)
                    .map(|at| (at, Part::Start))
                    .collect_vec(),
            };
            for (at, first) in splits {
                let mut split = production.clone();
                for (index, symbol) in split.symbols.iter_mut().enumerate() {
                    let part = match index.cmp(&at) {
                        Ordering::Less => Part::Nothing,
                        Ordering::Equal => first,
                        Ordering::Greater => Part::Rest,
                    };
                    match symbol {
                        Symbol::Nonterminal(id, _) => *id = self.copy(*id, part),
                        Symbol::Terminal(id, _) if part == Part::Rest => *id = self.grammar.touching_form(*id),
                        _ => {}
                    }
                }
                productions.push(split);
            }
        }
        productions
    }
}
