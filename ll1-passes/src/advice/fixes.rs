//! The fixes that are worth a trial for a conflict or for left recursion. Those that work come out as offers.

use super::sides::{origins, sides};
use super::trials::{Checker, Offer, Target};
use super::{dangling, restate};
use crate::analysis::Conflict;
use crate::fix::{Fix, Restatement};
use crate::losses::Built;
use crate::model::{Grammar, Rule, RuleId};
use crate::plain::{Choice, Origin};
use crate::support::CollectVec;
use ll1_tables::{MAX_LOOKAHEAD, TerminalId};

/// A restated rule longer than this is no help.
const MAX_PRINTED: usize = 600;
/// The other repetitions of a rule on which `#[greedy]` is tried.
const MAX_OTHERS: usize = 4;

/// What the two sides of a conflict make of its example.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Readings {
    /// Both match the same input.
    Ambiguous,
    /// As far as is known, each has inputs of its own.
    Distinct,
}

/// The priority that makes a choice win. To stop has none.
pub(super) fn priority_for(origin: &Origin) -> Option<Fix> {
    match origin.choice {
        Choice::Alternative | Choice::Extend => Some(Fix::Prefer(origin.rule, origin.site)),
        Choice::Repeat => Some(Fix::Greedy(origin.rule, origin.site)),
        Choice::Stop => None,
    }
}

/// The smallest lookahead above `current` that `decides`.
pub(super) fn least_lookahead(current: usize, decides: &mut dyn FnMut(usize) -> bool) -> Option<usize> {
    // The smallest is the likeliest and the cheapest. Then comes the largest: if that fails, so do all between.
    let mut longer = current + 1..=MAX_LOOKAHEAD;
    let least = longer.next()?;
    if decides(least) {
        return Some(least);
    }
    let most = longer.next_back().filter(|&k| decides(k))?;
    Some(longer.find(|&k| decides(k)).unwrap_or(most))
}

impl Checker<'_> {
    pub fn restated(
        &mut self,
        id: RuleId,
        target: Target,
        how: Restatement,
        restate: &dyn Fn(&Grammar, RuleId) -> Option<Rule>,
    ) -> Option<Offer> {
        let grammar = self.built.grammar;
        let is_short = |rule: &Rule| grammar.print_rule(rule).len() <= MAX_PRINTED;
        // An instance cannot be declared.
        if grammar.rules[id].name != grammar.declared_name(id) || !is_short(&grammar.rules[id]) {
            return None;
        }
        let rule = restate(grammar, id).filter(is_short)?;
        self.check(Fix::Restate(id, Box::new(rule), how), target)
    }

    /// The rule's own attribute may not be enough, since the rule that uses it can be the one that has to change.
    fn rewritten(&mut self, id: RuleId, target: Target) -> Option<Offer> {
        let rules = &self.built.grammar.rules;
        if !rules[id].rewrite
            && let Some(offer) = self.check(Fix::RewriteRule(id), target)
        {
            return Some(offer);
        }
        if rules.iter().all(|rule| rule.rewrite) { None } else { self.check(Fix::RewriteModule, target) }
    }

    fn with_lookahead(&mut self, id: RuleId, conflict: &Conflict) -> Option<Offer> {
        let current = self.built.grammar.rules[id].lookahead;
        let tokens = least_lookahead(current, &mut |k| self.works_past_recursion(&Fix::Lookahead(id, k), conflict))?;
        Some(Offer::new(Fix::Lookahead(id, tokens), None))
    }

    /// `%%` has no separator without an item, so it can lose that sentence.
    fn with_trailing_separator(&mut self, id: RuleId, conflict: &Conflict) -> Option<Offer> {
        let how = Restatement::TrailingSeparator;
        let offer = self.restated(id, Target::Conflict(conflict), how, &restate::with_trailing_separator)?;
        let trial = self.trial(&offer.fix)?;
        let after = self.built_from(&trial);
        let options = self
            .built
            .analysis
            .plain
            .productions()
            .filter(|(.., it)| it.origin.rule == id && it.origin.choice == Choice::Repeat);
        let mut sentences = options.filter_map(|(head, index, _)| self.built.sentence_through((head, index)));
        Some(Offer { loses: sentences.find(|sentence| after.refuses(sentence)), ..offer })
    }

    /// Tries `#[prefer]` or `#[greedy]` on each side, first on the one that consumes a token. `alike` are the operators
    /// that have the same conflict, and need the same.
    fn with_priority(&mut self, id: RuleId, conflict: &Conflict, alike: &[Origin]) -> Vec<Offer> {
        let Built { grammar, analysis, .. } = self.built;
        let target = Target::Conflict(conflict);
        let mut sides = sides(analysis, conflict, conflict.terminals.iter().next().unwrap_or(TerminalId::END));
        if sides.each_ref().map(|side| analysis.sets.first_of(&side.symbols).1) == [true, false] {
            sides.reverse();
        }
        let mut offers = Vec::new();
        for side in &sides {
            let Some(mut fix) = priority_for(&side.origin) else { continue };
            for other in alike.iter().filter_map(priority_for) {
                fix = fix.and(&other);
            }
            // Where one side is the start of the other, priority has to wait until the two have been factored.
            let mut offer = self.check(fix.clone(), target);
            if offer.is_none() && !grammar.rules[id].rewrite {
                offer = self.check(Fix::RewriteRule(id).and(&fix), target);
            }
            offers.extend(offer);
            if sides[0].origin.site == sides[1].origin.site {
                break;
            }
        }
        if !offers.is_empty() || !grammar.rules[id].rewrite {
            return offers;
        }
        // Under `#[rewrite]` an ambiguity may lie in a later repetition of the rule.
        let is_later = |origin: &&Origin| {
            origin.rule == id && origin.choice == Choice::Repeat && sides.iter().all(|it| it.origin.site < origin.site)
        };
        let later = analysis.plain.productions().map(|(.., production)| &production.origin).filter(is_later);
        Vec::from_iter(later.take(MAX_OTHERS).find_map(|origin| self.check(priority_for(origin)?, target)))
    }

    pub fn for_left_recursion(&mut self, id: RuleId, cycle: &[RuleId]) -> Vec<Offer> {
        let target = Target::Rules(cycle);
        let as_repetition = |grammar: &Grammar, id| restate::without_left_recursion(grammar, id, cycle);
        let offers = [
            self.restated(id, target, Restatement::Operators, &restate::with_operators),
            self.restated(id, target, Restatement::Repetition, &as_repetition),
            self.rewritten(id, target),
        ];
        offers.into_iter().flatten().collect_vec()
    }

    pub fn for_conflict(&mut self, conflict: &Conflict, readings: Readings, alike: &[Origin]) -> Vec<Offer> {
        self.focused(conflict, &|checker, conflict| checker.fixes(conflict, readings, alike))
    }

    fn fixes(&mut self, conflict: &Conflict, readings: Readings, alike: &[Origin]) -> Vec<Offer> {
        let target = Target::Conflict(conflict);
        let origins = origins(self.built.analysis, conflict);
        let (id, sites) = (origins[0].rule, origins.map(|origin| origin.site));
        let mut offers = Vec::from_iter(self.restated(id, target, Restatement::Operators, &restate::with_operators));
        if readings == Readings::Ambiguous {
            let once = |grammar: &Grammar, id| restate::without_duplicate(grammar, id, sites);
            offers.extend(self.restated(id, target, Restatement::Deduplicated, &once));
        } else {
            let factored = |grammar: &Grammar, id| restate::factored(grammar, id, sites);
            offers.extend(self.with_trailing_separator(id, conflict));
            offers.extend(self.restated(id, target, Restatement::Factored, &factored));
            offers.extend(self.rewritten(id, target));
            offers.extend(self.with_lookahead(id, conflict));
        }
        if !offers.is_empty() {
            return offers;
        }
        // Priority drops sentences or readings, so it is the last resort.
        match dangling::greedy_else(self.built.grammar, id).and_then(|fix| self.check(fix, target)) {
            // No attribute helps the two rules of an LR grammar, whereas within one rule it leaves the actions alone.
            Some(merged) if merged.fix.parts().len() > 1 => offers.push(merged),
            restated => offers.extend(self.with_priority(id, conflict, alike).into_iter().chain(restated)),
        }
        offers
    }
}
