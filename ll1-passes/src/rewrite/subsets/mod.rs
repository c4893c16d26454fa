//! Running choices side by side, by the subset construction: the last step of `#[rewrite]`.
//!
//! In goes a grammar with the conflicts that are left. Out comes one in which each *root*, a nonterminal that has
//! such a conflict or causes it, is a deterministic automaton with a nonterminal for each state:
//!
//! ```text
//! s -> (e ":")? e                 s  -> {open} e s'
//!                     becomes     s' -> {settle 0} ":" {Some} e
//!                                     | {settle 1}
//! ```
//!
//! A state is a set of *readings*: stacks that the textbook machine could have after the same input. A rule stays one
//! symbol unless a conflict needs it written out. Where the markers of readings differ, they wait (see [`waits`]).
//!
//! If conflicts are left even so, the grammar comes out as it went in, with only the conflicts that are to blame.
//! Messages then name the author's rules, and never a state that was made here.

mod states;
mod survey;
mod trails;
mod waits;

use crate::analysis::{Ambiguity, Analysis, Conflict, Prediction};
use crate::limits;
use crate::machine::Machine;
use crate::model::RuleId;
use crate::plain::{NonterminalId, Plain, Standing};
use crate::support::{CollectVec, Id, Map, Set, sort_by_rank, sort_ids};
use ll1_tables::MAX_LOOKAHEAD;
use states::{Construction, Findings};
use survey::Survey;
use trails::{Parting, Trails};

/// The roots of one grammar, tried again whenever their states show that more has to be written out.
struct Rounds<'a> {
    survey: Survey<'a>,
    machine: Machine<'a>,
    trails: Trails,
    /// What the latest round found for each root that it rewrote, and what was found for those that were given up on.
    rewritten: Vec<(NonterminalId, Findings)>,
    abandoned: Vec<(NonterminalId, Findings)>,
    steps_left: usize,
}

/// The last two steps of `#[rewrite]`. The errors of a grammar that neither settles are those of the first of them.
pub(crate) fn run_side_by_side(given: Analysis, lookahead_steps: usize, subset_steps: usize) -> Analysis {
    let (first, mut next) = attempt(given, lookahead_steps, subset_steps);
    let mut work = first.work;
    while let Some(plain) = next {
        let later;
        (later, next) = attempt(Analysis::new(plain, lookahead_steps), lookahead_steps, subset_steps - work);
        work += later.work;
        if !later.has_faults() {
            return Analysis { work, ..later };
        }
    }
    Analysis { work, ..first }
}

/// Runs choices side by side. If that gives up on some rules, it also returns the grammar in which those look ahead.
fn attempt(mut given: Analysis, lookahead_steps: usize, subset_steps: usize) -> (Analysis, Option<Plain>) {
    let Prediction { conflicts, deferred, shadowed, .. } = &given.prediction;
    let has_contests = !(conflicts.is_empty() && deferred.is_empty() && shadowed.is_empty());
    // Where lookahead has decided all, nothing has to wait, so no input can fill the tape.
    let is_needed = has_contests && given.has_faults();
    if !is_needed || subset_steps == 0 || !given.plain.nonterminals.iter().any(|it| it.rewrite) {
        return (given, None);
    }
    let reopened = without_shadows(&given).map(|plain| Analysis::new(plain, lookahead_steps));
    let mut rounds = Rounds::new(reopened.as_ref().unwrap_or(&given), &given.plain, subset_steps);
    let outcome = loop {
        let outcome = Analysis::new(rounds.rewrite(&given), lookahead_steps);
        if !rounds.learn(&outcome) {
            break outcome;
        }
    };
    let work = subset_steps - rounds.steps_left;
    if outcome.prediction.conflicts.is_empty() && rounds.ambiguities().next().is_none() {
        return (Analysis { work, ..outcome }, None);
    }

    let conflicts = rounds.blame(&outcome);
    let mut abandoned = rounds.given_up();
    let next = if rounds.ambiguities().next().is_none() { with_lookahead_in(&abandoned, &given) } else { None };
    // A rule that is still left-recursive gets an error that says why, so it needs no note that rewriting gave up.
    abandoned
        .retain(|&rule| given.left_recursion.iter().flatten().all(|&id| given.plain.nonterminals[id].owner != rule));
    let mut written_out = Vec::new();
    for (root, findings) in &rounds.abandoned {
        let owner = |id: NonterminalId| given.plain.nonterminals[id].owner;
        written_out.extend(findings.written_out.iter().map(|&inner| (owner(*root), owner(inner))));
    }
    given.plain.history.abandoned.append(&mut abandoned);
    given.plain.history.written_out = written_out;
    given.prediction.shadowed.retain(|it| outcome.prediction.shadowed.contains(it));
    given.prediction.muted = outcome.prediction.muted;
    given.prediction.excused = std::mem::replace(&mut given.prediction.conflicts, conflicts);
    (Analysis { work, ..given }, next)
}

/// The grammar with the longest lookahead for the conflicts of `rules`. What that settles need not be written out, so the
/// rest may succeed. `None` if they have it already.
fn with_lookahead_in(rules: &[RuleId], analysis: &Analysis) -> Option<Plain> {
    let mut plain = None;
    for &Conflict { nonterminal: id, .. } in analysis.prediction.conflicts.iter().chain(&analysis.prediction.deferred) {
        let own = &analysis.plain.nonterminals[id];
        // Lookahead decides before priority and precedence do, so there it would change the language.
        if own.rewrite && !own.has_priorities() && own.lookahead < MAX_LOOKAHEAD && rules.contains(&own.owner) {
            let own = &mut plain.get_or_insert_with(|| analysis.plain.clone()).nonterminals[id];
            (own.lookahead, own.may_look_ahead) = (MAX_LOOKAHEAD, false);
        }
    }
    plain
}

/// The grammar without those priorities that would leave a rival production no token at all. They apply later instead,
/// and only if two readings end up with the same stack. `None` if there are none.
fn without_shadows(analysis: &Analysis) -> Option<Plain> {
    let mut plain = None;
    for &(id, ..) in &analysis.prediction.shadowed {
        let nonterminal = &analysis.plain.nonterminals[id];
        if nonterminal.rewrite && !nonterminal.is_operator_tail() {
            let productions = &mut plain.get_or_insert_with(|| analysis.plain.clone()).nonterminals[id].productions;
            productions.iter_mut().for_each(|production| production.standing = Standing::Ordinary);
        }
    }
    plain
}

impl<'a> Rounds<'a> {
    fn new(basis: &'a Analysis, prioritised: &'a Plain, steps_left: usize) -> Self {
        Self {
            survey: Survey::new(basis, prioritised),
            machine: Machine::new(&basis.plain),
            trails: Trails::new(),
            rewritten: Vec::new(),
            abandoned: Vec::new(),
            steps_left,
        }
    }

    /// The given grammar with each root rewritten.
    fn rewrite(&mut self, given: &Analysis) -> Plain {
        let (mut plain, basis) = (given.plain.clone(), self.survey.analysis);
        let idle = Set::from_iter(basis.prediction.idle.iter().copied());
        for (head, index, production) in basis.plain.productions().filter(|it| basis.sets.live[it.0]) {
            if let Standing::Preferred(site) = production.standing
                && !idle.contains(&(head, index))
            {
                plain.history.spent.insert(site);
            }
        }

        self.rewritten.clear();
        for (root, nonterminal) in basis.plain.nonterminals.entries().filter(|it| it.1.rewrite && basis.sets.live[it.0])
        {
            let is_root = self.survey.starts_alike(root)
                || (0..nonterminal.productions.len()).any(|index| self.survey.has_overrun((root, index)));
            if !is_root || self.abandoned.iter().any(|&(other, _)| other == root) {
                continue;
            }
            let (allowed, count) = (self.steps_left.min(limits::ROOT_STEPS), plain.nonterminals.len());
            let mut construction =
                Construction::new(&self.survey, &mut self.machine, &mut self.trails, &mut plain, root, allowed);
            let outcome = construction.run();
            self.steps_left -= allowed - construction.steps_left;
            if outcome.is_ok() {
                self.rewritten.push((root, construction.findings));
            } else {
                self.abandoned.push((root, construction.findings));
                plain.nonterminals.truncate(count);
            }
        }
        plain
    }

    /// The root and the findings of each state.
    fn states(rewritten: &[(NonterminalId, Findings)]) -> Map<NonterminalId, &(NonterminalId, Findings)> {
        rewritten.iter().flat_map(|root| root.1.trails.keys().map(move |&state| (state, root))).collect()
    }

    /// A conflict between ending a state and going on means that its root overruns, so the next round writes the root
    /// out where it is used. False if no state shows anything new.
    fn learn(&mut self, outcome: &Analysis) -> bool {
        let (states, mut is_news) = (Self::states(&self.rewritten), false);
        for conflict in outcome.prediction.conflicts.iter().chain(&outcome.prediction.deferred) {
            if let Some(&&(root, _)) = states.get(&conflict.nonterminal) {
                is_news |= self.survey.learn(root, outcome, conflict);
            }
        }
        is_news
    }

    /// The rules that were being written out when a root was given up on.
    fn given_up(&self) -> Vec<RuleId> {
        let nonterminals = self.abandoned.iter().flat_map(|(root, it)| it.written_out.iter().chain([root]));
        let mut rules = nonterminals.map(|&id| self.survey.analysis.plain.nonterminals[id].owner).collect_vec();
        sort_ids(&mut rules);
        rules
    }

    fn ambiguities(&self) -> impl Iterator<Item = (NonterminalId, &Parting)> {
        let roots = self.rewritten.iter().chain(&self.abandoned);
        roots.flat_map(|(root, findings)| findings.ambiguities.iter().map(|parting| (*root, parting)))
    }

    /// The conflicts of the given grammar that are behind the ambiguities and behind those of `outcome`.
    fn blame(&self, outcome: &Analysis) -> Vec<Conflict> {
        let conflict = |&Parting { nonterminal, productions, .. }: &Parting| {
            let [one, other] = productions.map(|index| &self.survey.analysis.prediction.cells[nonterminal][index]);
            Conflict { nonterminal, productions, terminals: one.intersection(other), gave_up: false, ambiguity: None }
        };
        let mut conflicts = Vec::new();
        for (root, parting) in self.ambiguities() {
            let ambiguity = Ambiguity { root, before: parting.before.clone(), after: parting.since.clone() };
            conflicts.push(Conflict { ambiguity: Some(ambiguity), ..conflict(parting) });
        }
        let states = Self::states(&self.rewritten);
        for left in &outcome.prediction.conflicts {
            let Some((_, findings)) = states.get(&left.nonterminal) else {
                conflicts.push(left.clone());
                continue;
            };
            let [one, other] = left.productions.map(|index| findings.trails[&left.nonterminal][index]);
            conflicts.extend(self.trails.parting(one, other).as_ref().map(conflict));
        }
        let mut seen = Set::default();
        conflicts.retain(|it| seen.insert((it.nonterminal, it.productions)));
        sort_by_rank(&mut conflicts, &|it| (it.nonterminal.index() as u64) << 32 | it.productions[1] as u64);
        conflicts
    }
}
