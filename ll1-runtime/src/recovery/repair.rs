//! Local repair, after Burke and Fisher: an error's place goes in, and the best edit of one token comes out. Every
//! insertion, deletion and replacement at or shortly before the error is parsed on side by side, in a *race*, and the
//! one that gets furthest wins.
//!
//! Looking back matters because a mistake shows only where the text stops being a prefix of any sentence: a lost `{`
//! shows at the `:` that follows the first key. Looking past the next mistake matters because edits that leave
//! different brackets open may all get that far, and the wrong one would cause a false error where the brackets close.

use super::budget::{Budget, Effort};
use super::tape::{Cursor, Edit, Tape};
use crate::machine::Probe;
use alloc::vec::Vec;
use ll1_tables::{TerminalId, Vocabulary};

/// How many tokens from the error on have to parse for a recovery to count.
pub(super) const PROOF: usize = 3;
/// Once edits have got `FAR` tokens past the error, those that fail within `LUCK` tokens of the best count as tied:
/// they have most likely all met the next mistake.
const LUCK: usize = 3;
const FAR: usize = 24;
/// How many edits that fall at the same mistake are followed past it.
const MAX_FINALISTS: usize = 4;
/// A race ends when it nests this much deeper, since a probe has no depth limit and is copied at every fork.
const MAX_PUSHES: usize = 256;
/// How many terminals are tried as the first of a pair, since all pairs would be quadratic in the size of the grammar.
/// Named tokens come first, and it is one of those that a broken token usually is.
const MAX_SPLIT_STARTS: usize = 8;
/// Setting up a candidate takes about as long as following this many cells.
const CELLS_PER_CANDIDATE: usize = 2;

/// An edit, and a parse of the tape with that edit.
#[derive(Clone)]
struct Candidate<'a> {
    probe: Probe<'a>,
    cursor: Cursor<'a>,
}

/// How far an edit gets. Greater is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    FallsAt(usize),
    Finishes { unused_foresight: usize },
}

impl Reach {
    fn is_close_to(self, best: Self) -> bool {
        match (self, best) {
            (Self::FallsAt(index), Self::FallsAt(furthest)) => index + LUCK >= furthest,
            _ => self == best,
        }
    }
}

/// What a race is run for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// The best edit, which is known as soon as it has a clear lead.
    Winner,
    /// How far the best edit gets.
    Distance,
}

pub(super) struct Search<'a, 'b> {
    pub tape: &'a Tape,
    pub vocabulary: &'a Vocabulary,
    pub budget: &'b mut Budget,
}

impl<'a> Search<'a, '_> {
    /// The best edit for an error at the token `error`, where `probe` stands at the start of the tape.
    pub fn repair(mut self, probe: Probe<'a>, error: usize, effort: Effort) -> Option<(usize, Edit)> {
        let candidates = self.candidates(probe, 0, error, effort);
        let finalists = self.race(&candidates, error, Goal::Winner);
        let mut winner = finalists.first()?.0;
        if finalists.len() > 1 {
            let reaches: Vec<_> =
                finalists.iter().map(|&(rank, reach)| self.foresee(&candidates[rank], error, reach, effort)).collect();
            let best = *reaches.iter().max()?;
            winner = finalists[reaches.iter().position(|reach| reach.is_close_to(best))?].0;
        }
        candidates[winner].cursor.edit
    }

    /// How far a candidate for `error`, which gets to `reach` on its own, gets if the next mistakes are repaired too.
    fn foresee(&mut self, candidate: &Candidate<'a>, error: usize, reach: Reach, effort: Effort) -> Reach {
        let Reach::FallsAt(next) = reach else { return Reach::Finishes { unused_foresight: effort.foresight } };
        let Some(foresight) = effort.foresight.checked_sub(1) else { return reach };

        // From here on the candidate's edit lies behind, and the tape can be read as it is.
        let mut replay = candidate.clone();
        self.passes(&mut replay, error.max(next.saturating_sub(effort.look_back + 1)));
        let candidates = self.candidates(replay.probe, replay.cursor.unedited(replay.cursor.at), next, effort);
        let finalists = self.race(&candidates, next, Goal::Distance).into_iter();
        let effort = Effort { foresight, ..effort };
        finalists.map(|(rank, reach)| self.foresee(&candidates[rank], next, reach, effort)).max().unwrap_or(reach)
    }

    /// The candidates that get furthest, by their index and in that order. None if no edit proves itself.
    fn race(&mut self, candidates: &[Candidate<'a>], error: usize, goal: Goal) -> Vec<(usize, Reach)> {
        let mut racing: Vec<_> = candidates.iter().cloned().enumerate().collect();
        let mut fallen: Vec<(usize, usize)> = Vec::new();
        let mut index = error;
        while let Some(&(rank, ref favourite)) = racing.first() {
            let has_clear_lead = racing.len() == 1 && index > fallen.last().map_or(error, |&(_, at)| at) + LUCK;
            if index > self.tape.last()
                || favourite.probe.pushes() > MAX_PUSHES
                || has_clear_lead && goal == Goal::Winner
            {
                return alloc::vec![(rank, Reach::Finishes { unused_foresight: 0 })];
            }
            racing.retain_mut(|(rank, candidate)| {
                let passes = self.passes(candidate, index);
                fallen.extend((!passes && index >= error + PROOF).then_some((*rank, index)));
                passes
            });
            drop_duplicates(&mut racing);
            index += 1;
        }

        let furthest = index - 1;
        let good_enough = if furthest >= error + FAR { furthest - LUCK } else { furthest };
        fallen.retain(|&(_, at)| at >= good_enough);
        fallen.sort_unstable();
        fallen.into_iter().take(MAX_FINALISTS).map(|(rank, at)| (rank, Reach::FallsAt(at))).collect()
    }

    /// Parses up to and including the token at `index` on the unedited tape.
    fn passes(&mut self, Candidate { probe, cursor }: &mut Candidate<'a>, index: usize) -> bool {
        let before = probe.work;
        let mut alive = true;
        while alive && cursor.unedited(cursor.at) <= index {
            alive = super::takes_next(probe, cursor);
        }
        self.budget.charge(probe.work - before);
        alive
    }

    /// Every edit from `start`, where `probe` stands, to `error`. They are in order of preference: nearest to the error,
    /// then keeping the most of what was typed.
    fn candidates(&mut self, mut probe: Probe<'a>, start: usize, error: usize, effort: Effort) -> Vec<Candidate<'a>> {
        let mut places = Vec::new();
        let mut cursor = Cursor { blind_from: error, ..self.tape.cursor(start) };
        loop {
            places.push((cursor.at, probe.clone()));
            if cursor.at >= error || !probe.consume(&mut cursor) {
                break;
            }
        }

        let mut found = Vec::new();
        for (at, place) in places.into_iter().rev() {
            let terminals = self.expected(&place, &[]);
            let mut edits: Vec<_> = terminals.iter().copied().map(Edit::Insert).collect();
            if at < self.tape.last() {
                edits.push(Edit::Delete);
                edits.extend(terminals.iter().copied().map(Edit::Replace));
                let token = self.tape.0[at].token;
                if effort.splits && token.terminal == TerminalId::INVALID && token.end > token.start.saturating_add(1) {
                    for first in terminals.into_iter().take(MAX_SPLIT_STARTS) {
                        edits.extend(self.expected(&place, &[first]).into_iter().map(|next| Edit::Split(first, next)));
                    }
                }
            }
            self.budget.charge(edits.len() * CELLS_PER_CANDIDATE);
            found.extend(edits.into_iter().map(|edit| Candidate {
                probe: place.clone(),
                cursor: Cursor { edit: Some((at, edit)), ..self.tape.cursor(at) },
            }));
        }
        found
    }

    /// The terminals that can be put in at `place`, after those of `before`.
    fn expected(&mut self, place: &Probe<'a>, before: &[TerminalId]) -> Vec<TerminalId> {
        let fits = |&terminal: &TerminalId| {
            let mut trial = place.clone();
            let fits = terminal != TerminalId::END && trial.expects(before, terminal);
            self.budget.charge(trial.work - place.work);
            fits
        };
        self.vocabulary.ids().filter(fits).collect()
    }
}

/// Of candidates that will do the same from here on, only the preferred one needs to go on.
fn drop_duplicates(racing: &mut Vec<(usize, Candidate<'_>)>) {
    if racing.len() > 1 {
        racing.sort_unstable_by(|(rank, one), (other_rank, other)| {
            one.probe.compare_places(&other.probe).then(rank.cmp(other_rank))
        });
        racing.dedup_by(|(_, later), (_, earlier)| later.probe.compare_places(&earlier.probe).is_eq());
        racing.sort_unstable_by_key(|&(rank, _)| rank);
    }
}
