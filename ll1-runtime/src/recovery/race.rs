//! Choosing among edits, after Burke and Fisher: all are parsed on side by side, and the one that gets furthest wins.
//!
//! Edits that leave different brackets open may all get as far as the next mistake, and the wrong one would cause a
//! false error where the brackets close. So a tie is settled by repairing the next mistakes on trial.

use super::candidates::Candidate;
use super::edited::{Edit, Placed};
use super::trial::{Outcome, Search, Site, Trial};
use super::weights::{FAR, FINALISTS, LOOK_BACK, LUCK, MAX_PUSHES, PROOF, SIDE_BY_SIDE};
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

/// A candidate that is still in the race, by its rank, and how many tokens it has taken there.
struct Runner<'a> {
    rank: usize,
    trial: Trial<'a>,
    steps: usize,
}

/// What has become of the candidates that are out of a race.
struct Results {
    goal: Goal,
    /// The rank of the cheapest that has finished.
    winner: Option<usize>,
    /// Those that proved themselves before they fell, and the most tokens that any of them passed.
    fallen: Vec<Finalist>,
    most: usize,
}

impl Results {
    /// Only a cheaper edit can beat one that has finished.
    fn has_beaten(&self, runner: &Runner<'_>) -> bool {
        self.winner.is_some_and(|winner| winner <= runner.rank)
    }

    /// Whether the only runner that is left need not go on.
    fn is_clear_lead(&self, runner: &Runner<'_>) -> bool {
        matches!(self.goal, Goal::Winner) && self.winner.is_none() && runner.trial.passed > self.most + LUCK
    }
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

        let winner = candidates.iter().position(|candidate| candidate.has_finished);
        let mut results = Results { goal, winner, fallen: Vec::new(), most: 0 };
        let runners =
            candidates.iter().enumerate().map(|(rank, it)| Runner { rank, trial: it.trial.clone(), steps: 0 });
        let mut running = Vec::from_iter(runners);

        // At first the hindmost move together, since most of them soon fall or become alike.
        loop {
            running.retain(|runner| !results.has_beaten(runner));
            let starters = running.iter().filter(|runner| runner.steps < SIDE_BY_SIDE);
            let Some(hindmost) = starters.map(|runner| runner.trial.cursor.place).min() else { break };
            let mut group = Vec::from_iter(running.extract_if(.., |runner| runner.trial.cursor.place == hindmost));
            drop_duplicates(&mut group);
            group.retain_mut(|runner| self.advance(runner, candidates, &mut results));
            running.append(&mut group);
            if running.len() == 1 {
                break;
            }
        }
        // The few that are left run in turn, the cheapest first, so that one that finishes spares the others.
        running.sort_by_key(|runner| usize::MAX - runner.rank);
        while let Some(mut runner) = running.pop() {
            while !results.has_beaten(&runner) {
                if running.is_empty() && results.is_clear_lead(&runner) {
                    return alloc::vec![Finalist { rank: runner.rank, fall: None }];
                }
                if !self.advance(&mut runner, candidates, &mut results) {
                    break;
                }
            }
        }

        let Results { winner, mut fallen, most, .. } = results;
        if let Some(rank) = winner {
            return alloc::vec![Finalist { rank, fall: None }];
        }

        let enough = if most >= FAR { most - LUCK } else { most };
        fallen.retain(|finalist| finalist.fall.is_some_and(|(_, tokens)| tokens >= enough));
        fallen.sort_by_key(|finalist| finalist.rank);
        fallen.truncate(FINALISTS);
        fallen
    }

    /// Moves `runner` one token on. If it is then out of the race, it goes into `results`, and the answer is false.
    fn advance(&mut self, runner: &mut Runner<'_>, candidates: &[Candidate<'_>], results: &mut Results) -> bool {
        let Runner { rank, trial, steps } = runner;
        let candidate = &candidates[*rank];
        *steps += 1;
        let has_won = match self.step(trial) {
            Outcome::Took(_) if trial.probe.pushes() <= MAX_PUSHES => return true,
            Outcome::Took(_) => trial.passed >= PROOF,
            Outcome::Finished(_) => true,
            Outcome::Refused(next) => {
                if self.proves_itself(candidate, trial, next) {
                    results.fallen.push(Finalist { rank: *rank, fall: Some((next, trial.passed)) });
                    results.most = results.most.max(trial.passed);
                }
                matches!(results.goal, Goal::FewerLacking(lacking)
                    if next.token.terminal == TerminalId::END && candidate.is_at_sign && self.lacking(trial) < lacking)
            }
        };
        if has_won && results.winner.is_none_or(|winner| *rank < winner) {
            results.winner = Some(*rank);
        }
        false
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

/// Of runners at one place that will do the same from here on, only the cheapest needs to go on.
fn drop_duplicates(group: &mut Vec<Runner<'_>>) {
    fn compare(one: &Trial<'_>, other: &Trial<'_>) -> Ordering {
        one.cursor.read_until().cmp(&other.cursor.read_until()).then_with(|| one.probe.compare_stacks(&other.probe))
    }
    group.sort_unstable_by(|one, other| compare(&one.trial, &other.trial).then(one.rank.cmp(&other.rank)));
    group.dedup_by(|later, earlier| compare(&later.trial, &earlier.trial).is_eq());
}
