//! Sparing the search through lookahead in the tails of a rule with operators.
//!
//! Such a rule has a tail for each level, and each tail has a copy of the operators that it admits. Precedence says
//! which tail takes an operator, but not which tokens can come: after any tail, those are what the rule's own tail
//! allows. So one answer serves for all the copies of a contest, and most operators need no search at all.

use super::Sets;
use super::lookahead::Contest;
use crate::diagnostic::Site;
use crate::model::RuleId;
use crate::plain::{NonterminalId, Plain, Standing, Symbol};
use crate::support::{CollectVec, IdVec, Map, TerminalSet};
use ll1_tables::TerminalId;

/// What all the copies of one contest have in common.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Original {
    rule: RuleId,
    terminal: TerminalId,
    tokens: usize,
    /// Where each claimant is written, and its symbols but for markers, tails and their helpers.
    claimants: Vec<(Site, Standing, Vec<Symbol>)>,
}

impl Original {
    /// `None` if the contest is in no tail.
    pub fn of(plain: &Plain, contest: &Contest) -> Option<Self> {
        let head = &plain.nonterminals[contest.head];
        if !head.is_copied_by_level {
            return None;
        }
        let is_shared = |symbol: &Symbol| match *symbol {
            Symbol::Nonterminal(id, _) => !plain.nonterminals[id].is_copied_by_level,
            Symbol::Terminal(..) => true,
            Symbol::Marker(_) => false,
        };
        let mut claimants = Vec::new();
        for &index in contest.claimants {
            let production = &head.productions[index];
            let symbols = production.symbols.iter().copied().filter(is_shared).collect_vec();
            claimants.push((production.origin.site, production.standing, symbols));
        }
        Some(Self { rule: head.owner, terminal: contest.terminal, tokens: contest.tokens, claimants })
    }
}

/// For each rule with operators, the terminals that two productions of one of its tails claim, other than an operator
/// and the end of an operand.
///
/// On any other terminal, an operand that ends leaves the token to the same operator in an outer tail, and no later
/// token can tell those two apart.
pub(super) fn contested_operators(
    plain: &Plain,
    sets: &Sets,
    cells: &IdVec<NonterminalId, Vec<TerminalSet>>,
) -> Map<RuleId, TerminalSet> {
    let mut contested = Map::<RuleId, TerminalSet>::default();
    for (id, tail) in plain.nonterminals.entries().filter(|&(id, it)| sets.live[id] && it.is_operator_tail()) {
        let of_rule = contested.of(tail.owner);
        let mut seen = TerminalSet::default();
        for (production, claimed) in tail.productions.iter().zip(&cells[id]) {
            if production.standing != Standing::Yielding {
                of_rule.add_all(&seen.intersection(claimed));
                seen.add_all(claimed);
            }
        }
    }
    contested
}
