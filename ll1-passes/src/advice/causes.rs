//! One cause, one error: all the conflicts of a table go in, and those to report come out.
//!
//! | Left out | Because |
//! |---|---|
//! | a copy of a conflict | Lowering and factoring copy productions, and instances of one rule can be alike. |
//! | a third choice on the same tokens | The first error names it. |
//! | another operator that the same thing lets follow its rule | The first error names it, and its fix covers it. |
//! | a conflict that `#[rewrite]` gave up on while it wrote out a rule with a conflict | It may go when that one does. |

use super::scene::Scene;
use super::sides::{Place, origins, place};
use crate::analysis::Conflict;
use crate::diagnostic::Site;
use crate::limits;
use crate::model::RuleId;
use crate::plain::{Choice, NonterminalId, Origin};
use crate::support::{CollectVec, Graph, Map, Set, reachable};
use ll1_tables::TerminalId;

/// A conflict to report, and what else that report stands for.
pub(super) struct Cause<'a> {
    pub conflict: &'a Conflict,
    /// Further choices that claim the same tokens.
    pub rivals: Vec<Origin>,
    /// Further operators with the same conflict.
    pub operators: Vec<Origin>,
    /// The rules whose conflicts are held back until this is mended.
    pub held_back: Vec<RuleId>,
}

/// What makes two conflicts one.
#[derive(PartialEq, Eq, Hash)]
enum Likeness {
    /// The same two choices, in any instance of their rule, and what lets the token follow.
    Written([Site; 2], Vec<TerminalId>, Option<Site>),
    /// The first production and the cells.
    Rivalry(NonterminalId, usize, Vec<TerminalId>),
    /// The tail of a rule, and what lets operators follow that rule.
    Follower(NonterminalId, Site),
}

impl<'a> Scene<'a> {
    /// `is_explained` says which conflicts follow from a fault that has its own error.
    pub fn causes(&self, is_explained: &dyn Fn(&Conflict, Place) -> bool) -> Vec<Cause<'a>> {
        let analysis = self.analysis;
        let mut seen = Set::default();
        let mut distinct = Vec::new();
        for conflict in &analysis.prediction.conflicts {
            let place = place(analysis, conflict);
            if !is_explained(conflict, place) && seen.insert(place) {
                distinct.push((conflict, place));
            }
        }
        let homes = distinct.iter().map(|(_, place)| place.rule).collect_vec();
        let mut waiting = Vec::new();
        let mut causes = Vec::<Cause>::new();
        let mut known = Map::<Likeness, usize>::default();
        for (conflict, place) in distinct {
            let cause = Cause { conflict, rivals: Vec::new(), operators: Vec::new(), held_back: Vec::new() };
            // The rest will only be counted, so it is not worth a search.
            if causes.len() + waiting.len() > 2 * limits::ERRORS {
                causes.push(cause);
                continue;
            }
            if let Some(inner) = self.innermost_cause(place.rule, &homes) {
                waiting.push((place.rule, inner));
                continue;
            }
            let Some(clash) = self.clash(conflict) else { continue };
            let terminals = Vec::from_iter(conflict.terminals.iter());
            let follower = self.follower(&clash.route);
            if known.insert(Likeness::Written(place.sites, terminals.clone(), follower), 0).is_some() {
                continue;
            }
            let [one, other] = origins(analysis, conflict);
            let is_operator =
                analysis.plain.nonterminals[conflict.nonterminal].is_operator_tail() && other.choice == Choice::Stop;
            let likeness = match follower {
                Some(follower) if is_operator => Likeness::Follower(conflict.nonterminal, follower),
                _ => Likeness::Rivalry(conflict.nonterminal, conflict.productions[0], terminals),
            };
            match (known.get(&likeness), &likeness) {
                (Some(&first), Likeness::Follower(..)) => causes[first].operators.push(one),
                (Some(&first), _) if other.choice != Choice::Stop => causes[first].rivals.push(other),
                _ => {
                    known.insert(likeness, causes.len());
                    causes.push(cause);
                }
            }
        }
        for (outer, inner) in waiting {
            if let Some(cause) = causes.iter_mut().find(|it| place(analysis, it.conflict).rule == inner)
                && !cause.held_back.contains(&outer)
            {
                cause.held_back.push(outer);
            }
        }
        causes
    }

    /// The one of the `faulty` rules that keeps `#[rewrite]` from settling `rule`, if one may: it was being written out
    /// when `#[rewrite]` gave up, and is itself kept by no other.
    pub fn innermost_cause(&self, rule: RuleId, faulty: &[RuleId]) -> Option<RuleId> {
        let written_out = &self.analysis.plain.history.written_out;
        if written_out.iter().all(|&(outer, _)| outer != rule) {
            return None;
        }
        let mut graph: Graph<RuleId> = self.grammar.rules.map(|_| Vec::new());
        written_out.iter().for_each(|&(outer, inner)| graph[outer].push(inner));
        let mut innermost = None;
        loop {
            let outer = innermost.unwrap_or(rule);
            let within = reachable(&graph, [outer]);
            match faulty.iter().find(|&&inner| within[inner] && !reachable(&graph, [inner])[outer]) {
                Some(&inner) => innermost = Some(inner),
                None => return innermost,
            }
        }
    }
}
