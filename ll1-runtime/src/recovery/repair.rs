//! Finding the edit for one error: the parse shortly before it and the layout's clues go in, and one edit comes out.

use super::candidates::Candidate;
use super::edited::{Edit, Placed};
use super::layout::Sign;
use super::scout::Bookmark;
use super::trial::{Search, Site, Trial};
use super::weights::{DROP, Effort, IGNORE_SIGN, LOOK_BACK, MAX_LINE, TOKEN_BACK};
use alloc::vec::Vec;
use ll1_tables::TerminalId;

/// A reason to try edits beyond those of one token near the error.
pub(super) enum Clue {
    Sign(Sign),
    /// The line that ends here is followed by a deeper block, which the error starts or ends. It may lack an opener.
    OpeningLine(usize),
    /// The line before that of the error ends here. It may be one that has no place there even if it is finished.
    PreviousLine(usize),
}

impl Search<'_> {
    /// Each clue comes with the parse where its line starts, or shortly before its sign.
    pub fn best_edit(&mut self, near: &Bookmark, clues: &[(Clue, Bookmark)], effort: Effort) -> Option<Edit> {
        let sites = self.sites(self.trial_from(near), self.culprit.place, usize::MAX);
        let mut candidates = Vec::new();
        self.add_near_error(&sites[sites.len().saturating_sub(effort.look_back() + 1)..], &mut candidates);
        for (clue, start) in clues {
            self.add_for_clue(clue, self.trial_from(start), &mut candidates);
        }
        for (clue, _) in clues {
            let Clue::Sign(sign) = clue else { continue };
            for candidate in &mut candidates {
                if candidate.edit.at == sign.place && candidate.edit.given_up > 0 {
                    candidate.is_at_sign = true;
                } else if candidate.edit.at >= sign.place {
                    candidate.cost += IGNORE_SIGN;
                }
            }
        }
        let at_error = sites.last()?;
        self.choose(candidates, at_error, effort.foresight()).or_else(|| self.resynchronise(at_error))
    }

    fn trial_from<'a>(&self, bookmark: &'a Bookmark) -> Trial<'a> {
        Trial { probe: bookmark.machine.probe(self.job.table), cursor: bookmark.cursor.clone(), passed: 0 }
    }

    fn add_for_clue<'a>(&mut self, clue: &Clue, trial: Trial<'a>, found: &mut Vec<Candidate<'a>>) {
        match *clue {
            Clue::Sign(sign) => {
                if let Some(site) = self.sites(trial, sign.place, usize::MAX).last() {
                    self.add_endings(site, sign.line_end, 0, found);
                }
            }
            Clue::OpeningLine(end) => {
                for site in self.sites(trial, end, MAX_LINE) {
                    self.add_token_edits(&site, LOOK_BACK * TOKEN_BACK, found);
                    if site.next.place == end {
                        self.add_openings(&site, LOOK_BACK * TOKEN_BACK, found);
                    }
                }
            }
            Clue::PreviousLine(end) => {
                if let [line @ .., after] = &self.sites(trial, end, MAX_LINE)[..]
                    && let Some(first) = line.first()
                    && after.next.place == end
                {
                    let edit = Edit { at: first.next.place, dropped_until: end, ..Edit::default() };
                    self.add(first, edit, DROP + line.len(), found);
                }
            }
        }
    }

    /// Panic mode: drops tokens until a few in a row fit some place on the stack, and gives up on what lies above it.
    fn resynchronise(&mut self, site: &Site<'_>) -> Option<Edit> {
        let most = self.most_to_give_up(site);
        let mut edit = Edit { at: site.next.place, dropped_until: site.next.place, ..Edit::default() };
        let mut next = site.next.token;
        while next.start < next.end {
            self.budget.effort()?;
            edit.dropped_until = self.end_of(Placed { token: next, place: edit.dropped_until });
            for given_up in 0..=most {
                if self.is_proved(site, Edit { given_up, ..edit }) {
                    return Some(Edit { given_up, ..edit });
                }
            }
            next = self.input.stray(edit.dropped_until);
            while next.terminal == TerminalId::SKIP {
                next = self.input.stray(next.end);
            }
        }
        Some(Edit { given_up: usize::MAX, ..edit })
    }
}
