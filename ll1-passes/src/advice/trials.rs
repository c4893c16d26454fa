//! Trying a [`Fix`]: it is made in a copy of the grammar, which is analysed again. It works if it removes its own fault
//! and adds none, whatever else is wrong. The copy is then searched for a sentence that the fix would lose.

use super::sides::{Place, place};
use crate::analysis::{Analysis, Conflict, Prediction};
use crate::diagnostic::Site;
use crate::fix::{Fix, Restatement};
use crate::limits;
use crate::losses::{Built, Findings, Scope, Sentence};
use crate::model::{Grammar, RuleId};
use crate::plain::Choice;
use crate::support::{Set, TerminalSet};
use std::rc::Rc;

/// The symbols that may be analysed in all for errors. A grammar with only warnings is compiled again and again, so it
/// gets fewer.
const BUDGET: usize = 1_500_000;
const BUDGET_FOR_WARNINGS: usize = 100_000;
/// The steps to run choices side by side, in a trial that is likely to give up.
const HASTY_STEPS: usize = 5000;
/// A grammar that took more steps than this to rewrite is too slow to rewrite whole for each trial.
const COSTLY: usize = 10_000;

pub(super) struct Checker<'a> {
    pub built: Built<'a>,
    faulty: Set<RuleId>,
    places: Set<Place>,
    /// What one trial costs at least.
    size: usize,
    budget: usize,
    /// Whether a trial has been left out for want of budget, since this was last cleared.
    pub has_run_out: bool,
    subset_steps: usize,
    /// The trials that are asked for more than once: those that add `#[rewrite]` or remove a priority.
    kept: Vec<(Fix, Rc<Trial>)>,
}

/// A grammar with a fix made.
pub(super) struct Trial {
    pub grammar: Grammar,
    pub analysis: Analysis,
}

/// A fix that works.
#[derive(Clone)]
pub(super) struct Offer {
    pub fix: Fix,
    pub loses: Option<Sentence>,
    /// Whether it adds a priority whose search ended before all sentences were tried.
    pub may_lose: bool,
}

impl Offer {
    pub fn new(fix: Fix, loses: Option<Sentence>) -> Self {
        Self { fix, loses, may_lose: false }
    }

    pub fn is_safe(&self) -> bool {
        self.loses.is_none() && !self.may_lose
    }
}

/// What has to go away.
#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Conflict(&'a Conflict),
    /// Every fault of these rules, which are sorted.
    Rules(&'a [RuleId]),
    /// The repetition at this site, whose body can be empty.
    EmptyBody(Site),
    /// Any one fault.
    Fault,
}

fn size(analysis: &Analysis) -> usize {
    1000 + analysis.prediction.work
        + analysis.plain.productions().map(|(.., production)| 1 + production.symbols.len()).sum::<usize>()
}

fn owner(analysis: &Analysis, conflict: &Conflict) -> RuleId {
    analysis.plain.nonterminals[conflict.nonterminal].owner
}

impl<'a> Checker<'a> {
    pub fn new(built: Built<'a>) -> Self {
        let analysis = built.analysis;
        let Prediction { conflicts, excused, .. } = &analysis.prediction;
        Self {
            built,
            faulty: analysis.faults().map(|(rule, _)| rule).collect(),
            places: conflicts.iter().chain(excused).map(|it| place(analysis, it)).collect(),
            size: size(analysis),
            budget: if analysis.has_faults() { BUDGET } else { BUDGET_FOR_WARNINGS },
            has_run_out: false,
            subset_steps: if analysis.has_faults() { limits::ROOT_STEPS } else { HASTY_STEPS }.max(2 * analysis.work),
            kept: Vec::new(),
        }
    }

    /// Takes one pass over the grammar out of the budget. False if there is not enough left.
    fn spend_a_pass(&mut self) -> bool {
        let is_enough = self.budget >= self.size;
        self.has_run_out |= !is_enough;
        if is_enough {
            self.spend(self.size);
        }
        is_enough
    }

    pub fn has_budget(&self) -> bool {
        self.budget > 0
    }

    pub fn spend(&mut self, work: usize) {
        self.budget = self.budget.saturating_sub(work);
    }

    /// `None` if the budget is spent.
    fn analyse(&mut self, grammar: Grammar, subset_steps: usize) -> Option<Trial> {
        if !self.spend_a_pass() {
            return None;
        }
        let analysis = crate::analyse_within(&grammar, limits::TRIAL_LOOKAHEAD_STEPS, subset_steps);
        self.spend(size(&analysis).saturating_sub(self.size) + analysis.work);
        Some(Trial { grammar, analysis })
    }

    /// The grammar with `fix` made. `None` if the budget is spent.
    pub fn trial(&mut self, fix: &Fix) -> Option<Rc<Trial>> {
        if let Some((_, trial)) = self.kept.iter().find(|(known, _)| known == fix) {
            return Some(trial.clone());
        }
        let is_for_module = fix.parts().contains(&Fix::RewriteModule);
        if is_for_module && self.subset_steps == 0 {
            return None;
        }
        let subset_steps = match fix.parts() {
            // There it is only to factor the choices, so that the priority can wait.
            [Fix::RewriteRule(_), Fix::Prefer(..) | Fix::Greedy(..), ..] => {
                self.subset_steps.min(HASTY_STEPS + self.built.analysis.work)
            }
            [Fix::Restate(.., Restatement::EmptyOnce)] => 0,
            _ if is_for_module => self.subset_steps * (limits::SUBSET_STEPS / limits::ROOT_STEPS),
            _ => self.subset_steps,
        };
        let trial = Rc::new(self.analyse(fix.applied(self.built.grammar), subset_steps)?);
        if fix.parts().iter().all(|it| matches!(it, Fix::RewriteRule(_) | Fix::RewriteModule | Fix::RemovePriority(_)))
        {
            self.kept.push((fix.clone(), trial.clone()));
        }
        Some(trial)
    }

    /// The trial of `fix`, if that works.
    pub fn mending(&mut self, fix: &Fix, target: Target) -> Option<Rc<Trial>> {
        self.trial(fix).filter(|trial| self.is_mended(target, &trial.analysis))
    }

    /// `fix`, if it works, with a sentence that the priorities which it adds would lose.
    pub fn check(&mut self, fix: Fix, target: Target) -> Option<Offer> {
        let trial = self.mending(&fix, target)?;
        let offer = self.offer(fix, &trial, None);
        // An option that is never taken draws a warning, for which the help has to give the reason.
        let mutes = trial.analysis.prediction.muted.len() > self.built.analysis.prediction.muted.len();
        if mutes && offer.loses.is_none() { None } else { Some(offer) }
    }

    /// A fix that is known to work. The losses of the priority at `kept` count too.
    pub fn offer(&mut self, fix: Fix, trial: &Trial, kept: Option<Site>) -> Offer {
        let mut sites = Vec::from_iter(kept);
        for part in fix.parts() {
            match part {
                Fix::Prefer(_, site) | Fix::Greedy(_, site) | Fix::Prefix(_, site, _) => sites.push(*site),
                Fix::Restate(_, rule, _) => sites.push(rule.site),
                _ => {}
            }
        }
        let scope = Scope { has_priority: &|site| sites.contains(&site), has_pattern: None };
        let findings = self.losses(self.built_from(trial), &scope);
        let offer = Offer::new(fix, findings.losses.into_iter().next().map(|loss| loss.sentence));
        // The `else` of a restated `if` is known to lose nothing.
        Offer { may_lose: findings.is_in_doubt && !matches!(offer.fix.parts()[0], Fix::Restate(..)), ..offer }
    }

    pub fn losses(&mut self, built: Built<'_>, scope: &Scope<'_>) -> Findings {
        let findings = built.losses(scope);
        self.spend(findings.work);
        findings
    }

    /// The parser of a trial whose fix has left the lexer alone.
    pub fn built_from<'t>(&self, trial: &'t Trial) -> Built<'t>
    where
        'a: 't,
    {
        Built { grammar: &trial.grammar, analysis: &trial.analysis, ..self.built }
    }

    /// Whether a change to lookahead works. Its search skips left-recursive rules and so can succeed wrongly, which is
    /// why the change is also tried with the recursion removed.
    pub fn works_past_recursion(&mut self, fix: &Fix, conflict: &Conflict) -> bool {
        let Built { grammar, analysis, .. } = self.built;
        if self.mending(fix, Target::Conflict(conflict)).is_none() {
            return false;
        } else if analysis.left_recursion.is_empty() {
            return true;
        }
        let mut unwound = fix.applied(grammar);
        for &id in analysis.left_recursion.iter().flatten() {
            unwound.rules[analysis.plain.nonterminals[id].owner].rewrite = true;
        }
        let Some(Trial { analysis: after, .. }) = self.analyse(unwound, 0) else { return false };
        let own = place(analysis, conflict);
        after.prediction.conflicts.iter().all(|it| place(&after, it) != own)
    }

    /// Calls `find` with a checker for the conflict. If the grammar is costly, that has only factored the conflict's own
    /// rules, and removed left recursion: further rewriting can take conflicts away, and never adds one.
    pub fn focused(&mut self, conflict: &Conflict, find: &dyn Fn(&mut Checker, &Conflict) -> Vec<Offer>) -> Vec<Offer> {
        let analysis = self.built.analysis;
        if analysis.work <= COSTLY {
            return find(self, conflict);
        }
        let own = place(analysis, conflict);
        let mut kept = Set::from_iter([own.rule, owner(analysis, conflict)]);
        for (head, _, production) in analysis.plain.productions() {
            if production.origin.choice == Choice::Extend && production.level.is_none() {
                kept.insert(analysis.plain.nonterminals[head].owner);
            }
        }
        let mut grammar = self.built.grammar.clone();
        grammar.rules.ids().for_each(|id| grammar.rules[id].rewrite &= kept.contains(&id));
        let Some(trial) = self.analyse(grammar, 0) else { return Vec::new() };

        let same = trial.analysis.prediction.conflicts.iter().find(|it| place(&trial.analysis, it) == own);
        let Some(same) = same else { return Vec::new() };
        let mut checker = Checker { budget: self.budget, subset_steps: 0, ..Checker::new(self.built_from(&trial)) };
        let offers = find(&mut checker, same);
        self.budget = checker.budget;
        self.has_run_out |= checker.has_run_out;
        offers
    }

    pub fn is_mended(&self, target: Target, after: &Analysis) -> bool {
        let before = self.built.analysis;
        let is_gone = match target {
            Target::Conflict(conflict) => self.is_settled(conflict, after),
            Target::Rules(rules) => after.faults().all(|(rule, _)| rules.binary_search(&rule).is_err()),
            // The conflicts that an empty body hides are not the fix's doing.
            Target::EmptyBody(site) => return after.flaws.empty_repetitions.iter().all(|it| it.site != site),
            Target::Fault => after.faults().count() < before.faults().count(),
        };
        // Factoring copies a conflict into the rules that call it.
        let is_old = |it: &Conflict| self.faulty.contains(&owner(after, it)) || self.places.contains(&place(after, it));
        is_gone
            && after.flaws.lowering_errors.len() <= before.flaws.lowering_errors.len()
            && after.prediction.conflicts.iter().all(is_old)
            && after.faults().all(|(rule, terminals)| terminals.is_some() || self.faulty.contains(&rule))
    }

    /// Whether the conflict is gone, and its rule is left with nothing but other conflicts that it had before. Factoring
    /// alternatives that match the same input only moves their conflict to another token.
    fn is_settled(&self, target: &Conflict, after: &Analysis) -> bool {
        let before = self.built.analysis;
        let (rule, own) = (owner(before, target), place(before, target));
        let mut other_terminals = TerminalSet::default();
        for other in &before.prediction.conflicts {
            if owner(before, other) == rule && place(before, other) != own {
                other_terminals.add_all(&other.terminals);
            }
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
