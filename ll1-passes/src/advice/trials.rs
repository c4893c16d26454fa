//! Trying a fix: it is made in a copy of the grammar, which is analysed again. It works if it removes its own fault and
//! adds none, whatever else is wrong.

use super::sides::{Place, place};
use crate::analysis::{Analysis, Conflict, Prediction};
use crate::model::{Grammar, Rule, RuleId};
use crate::plain::Choice;
use crate::support::{Set, TerminalSet};

/// The symbols that may be analysed in all, and the steps of lookahead for each trial.
const BUDGET: usize = 1_000_000;
const LOOKAHEAD_STEPS: usize = 20_000;
/// A grammar that took more steps than this to rewrite is too slow to rewrite whole for each trial.
const COSTLY: usize = 10_000;

pub(super) struct Checker<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    faulty: Set<RuleId>,
    places: Set<Place>,
    /// What one trial costs at least.
    size: usize,
    budget: usize,
    subset_steps: usize,
    /// The grammar with `#[rewrite]` on every rule, once that has been tried.
    rewritten: Option<Analysis>,
}

/// What has to go away.
#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Conflict(&'a Conflict),
    /// Every fault of these rules, which are sorted.
    Cycle(&'a [RuleId]),
}

fn size(analysis: &Analysis) -> usize {
    1000 + analysis.plain.productions().map(|(.., production)| 1 + production.symbols.len()).sum::<usize>()
}

fn owner(analysis: &Analysis, conflict: &Conflict) -> RuleId {
    analysis.plain.nonterminals[conflict.nonterminal].owner
}

impl<'a> Checker<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let Prediction { conflicts, excused, .. } = &analysis.prediction;
        Self {
            grammar,
            analysis,
            faulty: analysis.faults().map(|(rule, _)| rule).collect(),
            places: conflicts.iter().chain(excused).map(|it| place(analysis, it)).collect(),
            size: size(analysis),
            budget: BUDGET,
            subset_steps: crate::limits::ROOT_STEPS,
            rewritten: None,
        }
    }

    /// Takes one pass over the grammar out of the budget. False if there is not enough left.
    pub fn spend_a_pass(&mut self) -> bool {
        self.budget.checked_sub(self.size).map(|left| self.budget = left).is_some()
    }

    fn changed(&self, change: &dyn Fn(RuleId, &mut Rule)) -> Grammar {
        let mut grammar = self.grammar.clone();
        grammar.rules.ids().for_each(|id| change(id, &mut grammar.rules[id]));
        grammar
    }

    /// `None` if the budget is spent.
    fn analyse(&mut self, grammar: &Grammar, subset_steps: usize) -> Option<Analysis> {
        self.spend_a_pass().then(|| {
            let after = crate::analyse_within(grammar, LOOKAHEAD_STEPS, subset_steps);
            self.budget = self.budget.saturating_sub(size(&after).saturating_sub(self.size) + after.work);
            after
        })
    }

    /// Whether it works to make `change` to each rule.
    pub fn works(&mut self, target: Target, change: &dyn Fn(&mut Rule)) -> bool {
        let after = self.analyse(&self.changed(&|_, rule| change(rule)), self.subset_steps);
        after.is_some_and(|after| self.is_mended(target, &after))
    }

    /// The same for a change to lookahead. Its search skips left-recursive rules and so can succeed wrongly, which is
    /// why the change is also tried with the recursion removed.
    pub fn works_past_recursion(&mut self, conflict: &Conflict, change: &dyn Fn(&mut Rule)) -> bool {
        let Analysis { plain, left_recursion, .. } = self.analysis;
        let recursive: Set<_> = left_recursion.iter().flatten().map(|&id| plain.nonterminals[id].owner).collect();
        let unwind = |id, rule: &mut Rule| {
            change(rule);
            rule.rewrite |= recursive.contains(&id);
        };
        let own = place(self.analysis, conflict);
        self.works(Target::Conflict(conflict), change)
            && (recursive.is_empty()
                || self
                    .analyse(&self.changed(&unwind), 0)
                    .is_some_and(|after| after.prediction.conflicts.iter().all(|it| place(&after, it) != own)))
    }

    /// Whether it works to put `#[rewrite]` on the module.
    pub fn rewriting_all_works(&mut self, target: Target) -> bool {
        if self.rewritten.is_none() && self.subset_steps > 0 && !self.grammar.rules.iter().all(|rule| rule.rewrite) {
            self.rewritten = self.analyse(&self.changed(&|_, rule| rule.rewrite = true), crate::limits::SUBSET_STEPS);
        }
        self.rewritten.as_ref().is_some_and(|after| self.is_mended(target, after))
    }

    /// Calls `find` with a checker for the conflict. If the grammar is costly, that has only factored the conflict's own
    /// rules, and removed left recursion: further rewriting can take conflicts away, and never adds one.
    pub fn focused(
        &mut self,
        conflict: &Conflict,
        home: RuleId,
        find: &dyn Fn(&mut Checker, &Conflict) -> Vec<String>,
    ) -> Vec<String> {
        if self.analysis.work <= COSTLY {
            return find(self, conflict);
        }
        let plain = &self.analysis.plain;
        let extensions =
            plain.productions().filter(|(.., it)| it.origin.choice == Choice::Extend && it.level.is_none());
        let kept = extensions.map(|(head, ..)| plain.nonterminals[head].owner);
        let kept: Set<_> = kept.chain([home, owner(self.analysis, conflict)]).collect();
        let grammar = self.changed(&|id, rule| rule.rewrite &= kept.contains(&id));
        let Some(analysis) = self.analyse(&grammar, 0) else { return Vec::new() };

        let own = place(self.analysis, conflict);
        let mut checker = Checker { budget: self.budget, subset_steps: 0, ..Checker::new(&grammar, &analysis) };
        let same = analysis.prediction.conflicts.iter().find(|it| place(&analysis, it) == own);
        let fixes = same.map(|conflict| find(&mut checker, conflict));
        self.budget = checker.budget;
        fixes.unwrap_or_default()
    }

    fn is_mended(&self, target: Target, after: &Analysis) -> bool {
        let before = self.analysis;
        let is_gone = match target {
            Target::Cycle(rules) => after.faults().all(|(rule, _)| rules.binary_search(&rule).is_err()),
            Target::Conflict(conflict) => self.is_settled(conflict, after),
        };
        // Factoring copies a conflict into the rules that call it.
        let is_old = |it: &Conflict| self.faulty.contains(&owner(after, it)) || self.places.contains(&place(after, it));
        is_gone
            && after.flaws.lowering_errors.len() <= before.flaws.lowering_errors.len()
            && after.prediction.muted.len() <= before.prediction.muted.len()
            && after.prediction.conflicts.iter().all(is_old)
            && after.faults().all(|(rule, terminals)| terminals.is_some() || self.faulty.contains(&rule))
    }

    /// Whether the conflict is gone, and its rule is left with nothing but other conflicts that it had before. Factoring
    /// alternatives that match the same input only moves their conflict to another token.
    fn is_settled(&self, target: &Conflict, after: &Analysis) -> bool {
        let (before, rule, own) = (self.analysis, owner(self.analysis, target), place(self.analysis, target));
        let mut other_terminals = TerminalSet::default();
        for other in
            before.prediction.conflicts.iter().filter(|it| owner(before, it) == rule && place(before, it) != own)
        {
            other_terminals.add_all(&other.terminals);
        }
        let is_other = |conflict: &Conflict| {
            let (terminals, place) = (&conflict.terminals, place(after, conflict));
            let on_other_terminals = !terminals.is_empty()
                && terminals.iter().all(|it| other_terminals.contains(it) && !target.terminals.contains(it));
            place != own && (owner(after, conflict) != rule || on_other_terminals || self.places.contains(&place))
        };
        after.faults().all(|(faulty, terminals)| faulty != rule || terminals.is_some())
            && after.prediction.conflicts.iter().all(is_other)
    }
}
