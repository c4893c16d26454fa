//! Parsing on with an edit, to see how far that gets. A trial changes nothing, and copying one is cheap.

use super::edited::{Cursor, Edit, Edited, Placed};
use super::weights::{BYTES_PER_CELL, Budget, PROOF};
use crate::input::Input;
use crate::machine::Probe;
use crate::settings::Job;
use alloc::vec::Vec;
use ll1_tables::{Outline, TerminalId};

#[derive(Clone)]
pub(super) struct Trial<'a> {
    pub probe: Probe<'a>,
    pub cursor: Cursor,
    /// How many tokens from the error on it has got past.
    pub passed: usize,
}

/// How a trial fared with one token of the input.
#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Took(Placed),
    Refused(Placed),
    /// It took the end of input.
    Finished(Placed),
}

/// A place for an edit, the token after it, and a trial that has not looked at that token yet.
pub(super) struct Site<'a> {
    pub next: Placed,
    pub trial: Trial<'a>,
}

/// What all the trials for one error share.
pub(super) struct Search<'s> {
    pub job: Job,
    pub outline: &'static Outline,
    pub input: &'s mut dyn Input,
    /// The edits for earlier errors.
    pub edits: &'s [Edit],
    pub budget: &'s mut Budget,
    /// The token at fault.
    pub culprit: Placed,
}

impl Search<'_> {
    /// Takes one token of the input, after all that edits put before it.
    pub fn step(&mut self, trial: &mut Trial<'_>) -> Outcome {
        let (work_before, place_before) = (trial.probe.work, trial.cursor.place);
        let (next, fits) = loop {
            let mut onlooker = ();
            let mut source = Edited::new(self.input, self.edits, &mut trial.cursor, &mut onlooker);
            let Some(token) = trial.probe.current(&mut source) else {
                trial.probe.give_up(trial.cursor.take_given_up());
                continue;
            };
            let next = Placed { token, place: source.cursor.place };
            let fits = token.is_caret() || trial.probe.consume(token, &mut source);
            if !fits || !token.is_made_up() {
                break (next, fits);
            }
        };
        let bytes = next.token.end - next.place.max(place_before) + self.input.take_wasted_bytes();
        self.budget.charge(1 + trial.probe.work - work_before + bytes / BYTES_PER_CELL);

        if !fits {
            Outcome::Refused(next)
        } else if next.token.terminal == TerminalId::END || next.token.is_caret() {
            Outcome::Finished(next)
        } else {
            trial.passed += usize::from(next.token.end > self.culprit.token.start);
            Outcome::Took(next)
        }
    }

    /// A trial of `edit`, up to the first token of the input after it. `None` if it does not get that far.
    pub fn try_edit<'a>(&mut self, site: &Site<'a>, edit: Edit) -> Option<(Trial<'a>, Outcome)> {
        let mut trial = site.trial.clone();
        self.budget.charge(trial.probe.pushes());
        trial.cursor.trial_edit = Some(edit);
        loop {
            match self.step(&mut trial) {
                Outcome::Took(next) if next.place < edit.at => {}
                Outcome::Refused(_) => return None,
                outcome => return Some((trial, outcome)),
            }
        }
    }

    /// Whether [`PROOF`] tokens parse after `edit`.
    pub fn is_proved(&mut self, site: &Site<'_>, edit: Edit) -> bool {
        let Some((mut trial, mut outcome)) = self.try_edit(site, edit) else { return false };
        for _ in 1..PROOF {
            if matches!(outcome, Outcome::Took(_)) {
                outcome = self.step(&mut trial);
            }
        }
        !matches!(outcome, Outcome::Refused(_))
    }

    /// The sites from where `trial` stands up to the place `until`, but no more than `limit`.
    pub fn sites<'a>(&mut self, mut trial: Trial<'a>, until: usize, limit: usize) -> Vec<Site<'a>> {
        let (mut sites, mut earlier) = (Vec::new(), Vec::new());
        while earlier.len() < limit {
            self.budget.charge(trial.probe.pushes());
            earlier.push(trial.clone());
            let outcome = self.step(&mut trial);
            let (Outcome::Took(next) | Outcome::Refused(next) | Outcome::Finished(next)) = outcome;
            if next.place > until || next.token.is_made_up() {
                break;
            }
            // A fork may have looked at the token, and would decide otherwise after an edit.
            if let Some(start) = earlier.iter().rfind(|start| start.cursor.read_until() <= next.place) {
                sites.push(Site { next, trial: start.clone() });
            }
            if !matches!(outcome, Outcome::Took(_)) {
                break;
            }
        }
        sites
    }
}
