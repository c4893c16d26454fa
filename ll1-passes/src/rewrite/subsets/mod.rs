//! Running choices side by side, by the subset construction: the last step of `#[rewrite]`.
//!
//! In goes a grammar with the conflicts that factoring left. Out comes one in which each *root*, a nonterminal that has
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

mod stacks;
mod states;
mod survey;
mod trails;
mod waits;

use crate::analysis::{Ambiguity, Analysis, Conflict};
use crate::limits;
use crate::model::RuleId;
use crate::plain::{NonterminalId, Plain, Standing};
use crate::support::{Id, Map, Set, sort_by_rank, sort_ids};
use ll1_tables::MAX_LOOKAHEAD;
use stacks::Stacks;
use states::{Construction, Findings};
use survey::Survey;
use trails::{Parting, Trails};

/// The roots of one grammar, tried again whenever their states show that more has to be written out.
struct Rounds<'a> {
    survey: Survey<'a>,
    stacks: Stacks<'a>,
    trails: Trails,
    /// What the latest round found for each root that it rewrote, and what was found for those that were given up on.
    rewritten: Vec<(NonterminalId, Findings)>,
    abandoned: Vec<(NonterminalId, Findings)>,
    steps_left: usize,
}

pub(crate) fn run_side_by_side(mut given: Analysis, lookahead_steps: usize, subset_steps: usize) -> Analysis {
    let analyse = |plain| Analysis::new(plain, lookahead_steps);
    let is_needed = !given.prediction.conflicts.is_empty() || !given.prediction.shadowed.is_empty();
    if !is_needed || subset_steps == 0 || !given.plain.nonterminals.iter().any(|it| it.rewrite) {
        return given;
    }
    // Where a few tokens decide all that is left, nothing has to wait, so no input can fill the tape.
    let spare = &given.plain.history.spare_lookahead;
    let may_look_ahead = |conflict: &Conflict| spare.iter().any(|&(id, _)| id == conflict.nonterminal);
    if !spare.is_empty() && given.prediction.conflicts.iter().all(may_look_ahead) {
        let by_lookahead = analyse(with_spare_lookahead(given.plain.clone()));
        if !by_lookahead.has_faults() {
            return by_lookahead;
        }
    }
    let reopened = without_shadows(&given).map(analyse);
    let basis = reopened.as_ref().unwrap_or(&given);
    let mut rounds = Rounds {
        survey: Survey::new(basis, &given.plain),
        stacks: Stacks::new(basis),
        trails: Trails::new(),
        rewritten: Vec::new(),
        abandoned: Vec::new(),
        steps_left: subset_steps,
    };
    let mut outcome = analyse(rounds.rewrite(&given));
    while rounds.learn(&outcome) {
        outcome = analyse(rounds.rewrite(&given));
    }

    let is_ambiguous = rounds.ambiguities().next().is_some();
    if !outcome.prediction.conflicts.is_empty() && !given.plain.history.spare_lookahead.is_empty() {
        outcome = analyse(with_spare_lookahead(outcome.plain));
    }
    let mut work = subset_steps - rounds.steps_left;
    if outcome.prediction.conflicts.is_empty() && !is_ambiguous {
        return Analysis { work, ..outcome };
    }

    let conflicts = rounds.blame(&outcome);
    let given_up = rounds.abandoned.iter().flat_map(|(root, it)| it.written_out.iter().chain([root]));
    let mut abandoned: Vec<_> = given_up.map(|&id| given.plain.nonterminals[id].owner).collect();
    sort_ids(&mut abandoned);
    if !is_ambiguous && let Some(plain) = with_lookahead_in(&abandoned, &given) {
        let retried = run_side_by_side(analyse(plain), lookahead_steps, rounds.steps_left);
        work += retried.work;
        if !retried.has_faults() {
            return Analysis { work, ..retried };
        }
    }
    // A rule that is still left-recursive gets an error that says why, so it needs no note that rewriting gave up.
    abandoned
        .retain(|&rule| given.left_recursion.iter().flatten().all(|&id| given.plain.nonterminals[id].owner != rule));
    given.plain.history.abandoned.append(&mut abandoned);
    given.prediction.shadowed.retain(|it| outcome.prediction.shadowed.contains(it));
    given.prediction.muted = outcome.prediction.muted;
    given.prediction.excused = std::mem::replace(&mut given.prediction.conflicts, conflicts);
    Analysis { work, ..given }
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

/// The grammar with the longest lookahead for the conflicts of `rules`, which were given up on. What that settles no
/// longer has to be written out, so the rest may succeed. `None` if there is none to add.
fn with_lookahead_in(rules: &[RuleId], analysis: &Analysis) -> Option<Plain> {
    let mut plain = None;
    for &Conflict { nonterminal: id, .. } in &analysis.prediction.conflicts {
        let own = &analysis.plain.nonterminals[id];
        // Lookahead has its say before priority and precedence do, so there it would change the language.
        let is_plain = own.productions.iter().all(|it| it.standing == Standing::Ordinary && it.level.is_none());
        if own.rewrite && is_plain && own.lookahead < MAX_LOOKAHEAD && rules.contains(&own.owner) {
            plain.get_or_insert_with(|| analysis.plain.clone()).nonterminals[id].lookahead = MAX_LOOKAHEAD;
        }
    }
    plain
}

fn with_spare_lookahead(mut plain: Plain) -> Plain {
    plain.history.spare_lookahead.iter().for_each(|&(id, tokens)| plain.nonterminals[id].lookahead = tokens);
    plain
}

impl Rounds<'_> {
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
            let stores = (&mut self.stacks, &mut self.trails);
            let mut construction = Construction::new(&self.survey, stores, &mut plain, root, allowed);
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
        for conflict in &outcome.prediction.conflicts {
            if let Some(&&(root, _)) = states.get(&conflict.nonterminal) {
                is_news |= self.survey.learn(root, outcome, conflict);
            }
        }
        is_news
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
