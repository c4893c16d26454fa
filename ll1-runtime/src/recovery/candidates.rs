//! The edits that are worth a try: a site goes in, and each edit there that gets one token on comes out, with its cost.

use super::edited::{Edit, Placed};
use super::layout::{indent_at, is_line_end};
use super::trial::{Outcome, Search, Site, Trial};
use super::weights::{
    ADD_DELIMITER, ADD_OTHER, DROP, DROP_LINE_START, END_WITHIN_LINE, GIVE_UP, LOOK_BACK, MAX_GIVEN_UP,
    MAX_GIVEN_UP_AFTER_ADDING, MEND_SPELLING, SWALLOW_TWIN, TOKEN_BACK,
};
use crate::input::is_quote;
use alloc::vec::Vec;
use ll1_tables::{MAX_LOOKAHEAD, Spelling, TerminalId};

#[derive(Clone)]
pub(super) struct Candidate<'a> {
    pub edit: Edit,
    pub cost: usize,
    pub trial: Trial<'a>,
    pub has_finished: bool,
    /// Whether it stands where the layout says that a phrase should end.
    pub is_at_sign: bool,
}

impl Search<'_> {
    /// The edits at the last of `sites`, which is that of the error, and at those shortly before it.
    pub fn add_near_error<'a>(&mut self, sites: &[Site<'a>], found: &mut Vec<Candidate<'a>>) {
        for (distance, site) in sites.iter().rev().take(LOOK_BACK + 1).enumerate() {
            self.add_token_edits(site, distance * TOKEN_BACK, found);
            let (text, start) = (self.input.text(), site.next.token.start);
            if is_line_end(text, start) || indent_at(text, start).is_some() || site.next.token.start == self.input.end()
            {
                self.add_endings(site, site.next.place, distance * TOKEN_BACK, found);
            } else if distance == 0 {
                self.add_endings(site, site.next.place, END_WITHIN_LINE, found);
            }
            // A string with no closing quote may have taken in the tokens after it.
            let is_quoted = self.input.text().as_bytes().get(start).is_some_and(|&byte| is_quote(byte));
            if site.next.token.terminal == TerminalId::INVALID && is_quoted {
                let end = self.end_of(site.next);
                self.add_endings(site, end, distance * TOKEN_BACK + DROP + END_WITHIN_LINE, found);
            }
        }
    }

    /// Each insertion, deletion and replacement of one token.
    pub fn add_token_edits<'a>(&mut self, site: &Site<'a>, cost: usize, found: &mut Vec<Candidate<'a>>) {
        let Placed { token, place } = site.next;
        let keep = Edit { at: place, dropped_until: place, ..Edit::default() };
        let drop = Edit { dropped_until: self.end_of(site.next), ..keep };
        let can_drop = token.start < token.end;
        let starts_line = token.terminal != TerminalId::INVALID && indent_at(self.input.text(), token.start).is_some();
        let dropping = if starts_line { DROP + DROP_LINE_START } else { DROP };
        if can_drop {
            self.add(site, drop, cost + dropping, found);
        }
        for terminal in self.job.vocabulary.ids().filter(|&id| id != TerminalId::END) {
            let addition = if self.outline.is_delimiter(terminal) { ADD_DELIMITER } else { ADD_OTHER };
            self.add(site, Edit { added: Some(terminal), ..keep }, cost + addition, found);
            if can_drop {
                let info = self.job.vocabulary.terminals[terminal.index()];
                let word = self.input.text().get(token.start..drop.dropped_until).unwrap_or_default();
                let is_misspelt = info.spelling == Spelling::Literal && are_spelt_alike(word, info.name);
                let replacement = if is_misspelt { MEND_SPELLING } else { dropping + addition };
                self.add(site, Edit { added: Some(terminal), ..drop }, cost + replacement, found);
            }
        }
    }

    /// Each way to end open phrases at the site: giving up on what they lack, and then perhaps adding a delimiter.
    pub fn add_endings<'a>(
        &mut self,
        site: &Site<'a>,
        dropped_until: usize,
        cost: usize,
        found: &mut Vec<Candidate<'a>>,
    ) {
        for given_up in 1..=self.most_to_give_up(site) {
            let edit = Edit { at: site.next.place, dropped_until, given_up, ..Edit::default() };
            let cost = cost + given_up * GIVE_UP;
            self.add(site, edit, cost, found);
            for terminal in self.job.vocabulary.ids() {
                if self.outline.is_delimiter(terminal) {
                    self.add(site, Edit { added: Some(terminal), ..edit }, cost + ADD_OTHER, found);
                }
            }
        }
    }

    /// Each way to finish a line so that it opens a block, where that takes more than one token.
    pub fn add_openings<'a>(&mut self, site: &Site<'a>, cost: usize, found: &mut Vec<Candidate<'a>>) {
        let keep = Edit { at: site.next.place, dropped_until: site.next.place, ..Edit::default() };
        let most = self.most_to_give_up(site);
        for terminal in self.job.vocabulary.ids().filter(|&id| id != TerminalId::END) {
            for given_up in 1..=most {
                self.add(
                    site,
                    Edit { given_up, added: Some(terminal), ..keep },
                    cost + ADD_OTHER + given_up * GIVE_UP,
                    found,
                );
            }
            for given_up in 1..=MAX_GIVEN_UP_AFTER_ADDING {
                let edit = Edit { added_first: Some(terminal), given_up, ..keep };
                self.add(site, edit, cost + ADD_OTHER + given_up * GIVE_UP, found);
            }
        }
    }

    /// How many symbols an edit at `site` may give up on. Its trial may stand a few tokens before it.
    pub fn most_to_give_up(&mut self, site: &Site<'_>) -> usize {
        let mut probe = site.trial.probe.clone();
        let needed = probe.give_up(MAX_GIVEN_UP);
        self.budget.charge(probe.work - site.trial.probe.work);
        if site.trial.cursor.place < site.next.place { (needed + 2 * MAX_LOOKAHEAD).min(MAX_GIVEN_UP) } else { needed }
    }

    pub fn add<'a>(&mut self, site: &Site<'a>, edit: Edit, mut cost: usize, found: &mut Vec<Candidate<'a>>) {
        let Some((mut trial, outcome)) = self.try_edit(site, edit) else { return };
        if let (Some(added), Outcome::Took(next)) = (edit.added.or(edit.added_first), outcome) {
            // An added quote would make one token of all the lines up to the next quote, whatever they hold.
            let name = self.job.vocabulary.terminals[added.index()].name;
            let content = self.input.text().get(next.token.start..next.token.end).unwrap_or_default();
            if name.bytes().all(is_quote) && content.contains('\n') {
                return;
            }
            if content.contains(name) && edit.dropped_until == edit.at && next.token.end > site.next.token.end {
                cost += SWALLOW_TWIN;
            }
        }
        trial.passed += usize::from(edit.dropped_until > self.culprit.token.start && edit.dropped_until > edit.at);
        found.push(Candidate {
            edit,
            cost,
            trial,
            has_finished: matches!(outcome, Outcome::Finished(_)),
            is_at_sign: false,
        });
    }

    /// Where dropping a token ends.
    pub fn end_of(&mut self, Placed { token, .. }: Placed) -> usize {
        if token.terminal == TerminalId::INVALID { self.input.stray(token.start).end.max(token.end) } else { token.end }
    }
}

/// Whether a word differs from a keyword only in two neighbouring letters, as `fucntion` and `endfi` do.
fn are_spelt_alike(word: &str, keyword: &str) -> bool {
    let same_start = word.bytes().zip(keyword.bytes()).take_while(|(one, other)| one == other).count();
    let same_end = word.bytes().rev().zip(keyword.bytes().rev()).take_while(|(one, other)| one == other).count();
    let same = (same_start + same_end).min(word.len()).min(keyword.len());
    same >= 2 && same + 2 >= word.len().max(keyword.len())
}
