//! Making left recursion fit for the left-corner transform, where it hides behind something that can be empty or where
//! a rule can derive just itself. This keeps the language and no more, so it is for grammars with no markers.
//!
//! A nullable `A` gets a helper `A⁺` for its strings other than ε, and `X -> A γ` becomes `X -> A⁺ γ | γ`.

use crate::analysis::Sets;
use crate::limits;
use crate::plain::{NonterminalId, Plain, Production, Role, Symbol, Written};
use crate::support::{CollectVec, Graph, IdVec, cyclic_components};

struct Exposer {
    plain: Plain,
    sets: Sets,
    helpers: IdVec<NonterminalId, Option<NonterminalId>>,
    /// Each nonterminal that is yet to get the non-empty productions of another, or of itself.
    pending: Vec<(NonterminalId, NonterminalId)>,
    budget: usize,
}

/// `None` if the result would be too large.
pub(super) fn expose(original: &Plain) -> Option<Plain> {
    let (sets, helpers) = (Sets::new(original), original.nonterminals.map(|_| None));
    let mut this =
        Exposer { plain: original.clone(), sets, helpers, pending: Vec::new(), budget: limits::REWRITTEN_SYMBOLS };
    for id in cyclic_components(&this.sets.corners).concat() {
        if !this.sets.nullable[id] {
            this.pending.push((id, id));
            continue;
        }
        let origin = &original.nonterminals[id].productions[0].origin;
        let mut bodies = this.non_empty(&[Symbol::Nonterminal(id, Written(origin.site))])?;
        bodies.push(Vec::new());
        this.plain.nonterminals[id].productions =
            bodies.into_iter().map(|it| Production::new(it, origin.clone())).collect_vec();
    }
    while let Some((id, source)) = this.pending.pop() {
        let mut productions = Vec::new();
        for production in &original.nonterminals[source].productions {
            for mut symbols in this.non_empty(&production.symbols)? {
                // What follows the corner will start a production of its own.
                if symbols[1..].iter().all(|it| this.sets.is_nullable(it))
                    && matches!(symbols[0], Symbol::Nonterminal(..))
                {
                    let rests = this.non_empty(&symbols.split_off(1))?.into_iter();
                    productions.extend(
                        rests.map(|rest| Production { symbols: [&symbols[..], &rest].concat(), ..production.clone() }),
                    );
                }
                productions.push(Production { symbols, ..production.clone() });
            }
        }
        this.plain.nonterminals[id].productions = productions;
    }
    this.break_cycles();
    Some(this.plain)
}

fn unit(production: &Production) -> Option<NonterminalId> {
    if let [Symbol::Nonterminal(id, _)] = production.symbols[..] { Some(id) } else { None }
}

impl Exposer {
    /// Strings that start with a symbol that cannot be empty, and together derive all that `symbols` do but ε.
    fn non_empty(&mut self, symbols: &[Symbol]) -> Option<Vec<Vec<Symbol>>> {
        let mut found = Vec::new();
        for (at, &symbol) in symbols.iter().enumerate() {
            self.budget = self.budget.checked_sub(symbols.len() - at)?;
            match symbol {
                Symbol::Nonterminal(id, _) if self.sets.nullable[id] && self.sets.first[id].is_empty() => {}
                Symbol::Nonterminal(id, written) if self.sets.nullable[id] => {
                    found.push([&[Symbol::Nonterminal(self.helper(id), written)], &symbols[at + 1..]].concat());
                }
                _ => {
                    found.push(symbols[at..].to_vec());
                    break;
                }
            }
        }
        Some(found)
    }

    fn helper(&mut self, id: NonterminalId) -> NonterminalId {
        *self.helpers[id].get_or_insert_with(|| {
            let own = &self.plain.nonterminals[id];
            let helper = self.plain.nonterminals.add(own.helper(format!("{}⁺", own.name), Role::Subroutine));
            self.pending.push((helper, id));
            helper
        })
    }

    /// Nonterminals that derive one another have one language, so the first takes the productions of them all.
    fn break_cycles(&mut self) {
        let units: Graph<_> = self.plain.nonterminals.map(|it| it.productions.iter().filter_map(unit).collect_vec());
        for members in cyclic_components(&units) {
            let mut all = Vec::new();
            for &id in &members {
                let productions = &mut self.plain.nonterminals[id].productions;
                let alias = vec![Symbol::Nonterminal(members[0], Written(productions[0].origin.site))];
                let alias = Production { symbols: alias, ..productions[0].clone() };
                all.append(&mut std::mem::replace(productions, vec![alias]));
            }
            all.retain(|production| unit(production).is_none_or(|id| members.binary_search(&id).is_err()));
            self.plain.nonterminals[members[0]].productions = all;
        }
    }
}
