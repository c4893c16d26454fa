//! Choosing among edits, after Burke and Fisher: all are parsed on side by side, and the one that gets furthest wins.
//!
//! Edits that leave different brackets open may all get as far as the next mistake, and the wrong one would cause a
//! false error where the brackets close. So a tie is settled by repairing the next mistakes on trial.

use super::candidates::Candidate;
use super::edited::{Edit, Placed};
use super::trial::{Outcome, Search, Site, Trial};
use super::weights::{FAR, FINALISTS, LOOK_BACK, LUCK, MAX_PUSHES, PROOF};
use alloc::vec::Vec;
use core::cmp::Ordering;
use ll1_tables::{MAX_LOOKAHEAD, Spelling, TerminalId};

/// How far an edit gets. Greater is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    FallsAfter { tokens: usize },
    Finishes { unused_foresight: usize },
}

impl Reach {
    fn is_close_to(self, best: Self) -> bool {
        match (self, best) {
            (Self::FallsAfter { tokens }, Self::FallsAfter { tokens: most }) => tokens + LUCK >= most,
            _ => self == best,
        }
    }
}

/// A candidate, by its rank, with the token that it cannot take and how many it passed before that.
#[derive(Clone, Copy)]
struct Finalist {
    rank: usize,
    fall: Option<(Placed, usize)>,
}

/// What a race is run for.
#[derive(Clone, Copy)]
enum Goal {
    /// The best edit, which is known as soon as it has a clear lead.
    Winner,
    /// The same for an error at the end of input, where so many symbols are lacking. To leave fewer is enough there,
    /// since several phrases may be unfinished, each in its own place.
    FewerLacking(usize),
    /// How far the best edit gets.
    Distance,
}

impl Search<'_> {
    /// The best of `candidates`, unless none proves itself. `foresight` is how many later mistakes may settle a tie.
    pub fn choose(
        &mut self,
        mut candidates: Vec<Candidate<'_>>,
        at_error: &Site<'_>,
        foresight: usize,
    ) -> Option<Edit> {
        let mut goal = Goal::Winner;
        if self.culprit.token.terminal == TerminalId::END {
            let mut trial = at_error.trial.clone();
            while matches!(self.step(&mut trial), Outcome::Took(_)) {}
            goal = Goal::FewerLacking(self.lacking(&mut trial));
        }
        let finalists = self.race(&mut candidates, goal);
        let mut winner = *finalists.first()?;
        if finalists.len() > 1 {
            let reaches = Vec::from_iter(finalists.iter().map(|it| self.foresee(&candidates[it.rank], *it, foresight)));
            let best = *reaches.iter().max()?;
            winner = finalists[reaches.iter().position(|reach| reach.is_close_to(best))?];
        }
        Some(candidates[winner.rank].edit)
    }

    /// How far a candidate gets if the next mistakes are repaired too.
    fn foresee(&mut self, candidate: &Candidate<'_>, finalist: Finalist, foresight: usize) -> Reach {
        let Some((culprit, tokens)) = finalist.fall else { return Reach::Finishes { unused_foresight: foresight } };
        let mut reach = Reach::FallsAfter { tokens };
        if foresight == 0 {
            return reach;
        }
        let mut trial = candidate.trial.clone();
        while trial.passed + LOOK_BACK + MAX_LOOKAHEAD < tokens || trial.cursor.place < self.culprit.place {
            self.step(&mut trial);
        }

        trial.passed = 0;
        let first_culprit = core::mem::replace(&mut self.culprit, culprit);
        let (sites, mut candidates) = (self.sites(trial, culprit.place, usize::MAX), Vec::new());
        self.add_near_error(&sites, &mut candidates);
        for finalist in self.race(&mut candidates, Goal::Distance) {
            reach = reach.max(match self.foresee(&candidates[finalist.rank], finalist, foresight - 1) {
                Reach::FallsAfter { tokens: more } => Reach::FallsAfter { tokens: tokens + more },
                finishes @ Reach::Finishes { .. } => finishes,
            });
        }
        self.culprit = first_culprit;
        reach
    }

    /// Sorts `candidates`, the cheapest first, and returns those that get furthest, in that order.
    fn race(&mut self, candidates: &mut [Candidate<'_>], goal: Goal) -> Vec<Finalist> {
        // Literals are numbered as the rules mention them, and the order of the rules must not matter. So a tie goes to
        // the named token that is declared first, or else to the literal that is first by its text.
        let name = |edit: Edit| {
            let terminal = edit.added.or(edit.added_first)?;
            let info = self.job.vocabulary.terminals[terminal.index()];
            Some(if info.spelling == Spelling::Literal { Err(info.name) } else { Ok(terminal) })
        };
        candidates.sort_by_key(|it| (it.cost, usize::MAX - it.edit.at, it.edit.given_up, name(it.edit)));

        let mut winner = candidates.iter().position(|candidate| candidate.has_finished);
        let mut running = Vec::from_iter(candidates.iter().map(|it| it.trial.clone()).enumerate());
        let (mut fallen, mut most) = (Vec::new(), 0);
        loop {
            // Only a cheaper edit can beat one that has finished.
            running.retain(|&(rank, _)| winner.is_none_or(|winner| rank < winner));
            let Some(hindmost) = running.iter().map(|(_, trial)| trial.cursor.place).min() else { break };
            if let [(rank, ref leader)] = running[..]
                && matches!(goal, Goal::Winner)
                && winner.is_none()
                && leader.passed > most + LUCK
            {
                return alloc::vec![Finalist { rank, fall: None }];
            }
            running.retain_mut(|(rank, trial)| {
                if trial.cursor.place > hindmost {
                    return true;
                }
                let has_won = match self.step(trial) {
                    Outcome::Took(_) if trial.probe.pushes() <= MAX_PUSHES => return true,
                    Outcome::Took(_) => trial.passed >= PROOF,
                    Outcome::Finished(_) => true,
                    Outcome::Refused(next) => {
                        if self.proves_itself(&candidates[*rank], trial, next) {
                            fallen.push(Finalist { rank: *rank, fall: Some((next, trial.passed)) });
                            most = most.max(trial.passed);
                        }
                        matches!(goal, Goal::FewerLacking(lacking)
                            if next.token.terminal == TerminalId::END
                                && candidates[*rank].is_at_sign
                                && self.lacking(trial) < lacking)
                    }
                };
                if has_won && winner.is_none_or(|winner| *rank < winner) {
                    winner = Some(*rank);
                }
                false
            });
            drop_duplicates(&mut running);
        }
        if let Some(rank) = winner {
            return alloc::vec![Finalist { rank, fall: None }];
        }

        let enough = if most >= FAR { most - LUCK } else { most };
        fallen.retain(|finalist| finalist.fall.is_some_and(|(_, tokens)| tokens >= enough));
        fallen.sort_by_key(|finalist| finalist.rank);
        fallen.truncate(FINALISTS);
        fallen
    }

    /// Whether an edit counts although `trial` cannot take `next`. That says nothing against the edit if `next` is
    /// garbage, or if the same slip was plainly made again, as in `[1 2 3]`.
    fn proves_itself(&self, candidate: &Candidate<'_>, trial: &Trial<'_>, next: Placed) -> bool {
        let Edit { added, dropped_until, .. } = candidate.edit;
        let is_own_mistake = next.token.terminal == TerminalId::INVALID
            || next.token.terminal == self.culprit.token.terminal
                && added.is_none_or(|it| self.outline.is_delimiter(it));
        let has_moved_on = next.place > dropped_until.max(self.culprit.token.start);
        !next.token.is_made_up() && (trial.passed >= PROOF || is_own_mistake && has_moved_on)
    }

    /// How many symbols `trial` lacks for a sentence.
    fn lacking(&mut self, trial: &mut Trial<'_>) -> usize {
        let lacking = trial.probe.give_up(usize::MAX);
        self.budget.charge(lacking);
        lacking
    }
}

/// Of trials that will do the same from here on, only the cheapest needs to go on.
fn drop_duplicates(running: &mut Vec<(usize, Trial<'_>)>) {
    fn compare(one: &Trial<'_>, other: &Trial<'_>) -> Ordering {
        let places = |trial: &Trial<'_>| (trial.cursor.place, trial.cursor.read_until());
        places(one).cmp(&places(other)).then_with(|| one.probe.compare_stacks(&other.probe))
    }
    running.sort_unstable_by(|(rank, one), (other_rank, other)| compare(one, other).then(rank.cmp(other_rank)));
    running.dedup_by(|(_, later), (_, earlier)| compare(later, earlier).is_eq());
}
