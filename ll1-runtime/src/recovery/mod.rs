//! Error recovery, with no help from the grammar: an input goes in, and all its errors come out, with a *plan* of edits
//! that makes it a sentence.
//!
//! ```text
//! [1 2, 3          the driver stops at 2, and the best edit adds ","
//! [1 +, 2, 3       it stops at the end, and the best edit gives up on "]"
//! ```
//!
//! Planning has no effects, so an edit may lie as far before its error as the [`layout`] says. The [`scout`] parses to
//! the next error. There [`repair`] gathers [`candidates`], and a [`race`] picks one by the [`weights`]. Afterwards,
//! [`replay`] runs the driver over the [`edited`] input to build its tree.

mod candidates;
mod edited;
mod layout;
mod race;
mod repair;
mod replay;
mod scout;
mod trial;
mod weights;

use crate::error::{Error, ErrorKind};
use crate::input::Input;
use crate::machine::{Fault, Machine};
use crate::settings::Job;
use alloc::vec::Vec;
use core::convert::Infallible;
pub(crate) use edited::{Cursor, Edited};
use edited::{Edit, Placed};
use layout::Layout;
use ll1_tables::{MAX_LOOKAHEAD, Outline, TerminalId};
use repair::Clue;
pub(crate) use replay::{Replay, tree};
use scout::{Bookmark, Scout};
use trial::Search;
use weights::{Effort, LOOK_BACK, MAX_LINE};

/// The errors of an input in source order, without lines and columns, and the edits that mend them.
pub(crate) struct Plan {
    pub errors: Vec<Error>,
    /// In the order of their places. Where they run out and the input is still wrong, its rest is dropped.
    edits: Vec<Edit>,
}

pub(crate) struct Planner<'a, I> {
    job: Job,
    outline: &'static Outline,
    scout: Scout<'a, I>,
    /// Where the token at fault in the last error starts.
    last_culprit: Option<usize>,
}

/// An error, and the layout of the text before it.
pub(crate) struct Finding {
    pub error: Error,
    pub culprit: Placed,
    layout: Layout,
}

impl Plan {
    pub fn new(job: Job, outline: &'static Outline, input: &mut impl Input) -> Self {
        let (mut planner, mut errors) = (Planner::new(job, outline, input), Vec::new());
        while let Some(mut finding) = planner.next_error() {
            // The end of input is at fault again for each unfinished phrase, and is reported once.
            let is_new = planner.last_culprit < Some(finding.culprit.token.start);
            let goes_on = planner.repair(&mut finding);
            if is_new {
                errors.push(finding.error);
            }
            if !goes_on {
                break;
            }
        }
        Self { errors, edits: planner.scout.edits }
    }
}

/// The error for a fault of the driver. `cursor` stands where that stopped, and the cost is added to `work`.
pub(crate) fn explain(
    job: Job,
    input: &dyn Input,
    (machine, cursor): (&Machine, &Cursor),
    fault: Fault<Infallible>,
    work: &mut usize,
) -> Error {
    let gap = fault.gap(cursor.place);
    let mut error = match fault {
        Fault::Syntax(window) => machine.syntax_error(job.table, job.vocabulary, &window, work),
        other => machine.explain(job.table, job.vocabulary, other),
    };
    input.diagnose(job.vocabulary, gap, &mut error);
    error
}

impl<'a, I: Input> Planner<'a, I> {
    pub fn new(job: Job, outline: &'static Outline, input: &'a mut I) -> Self {
        Self { job, outline, scout: Scout::new(job, input), last_culprit: None }
    }

    pub fn input(&self) -> &I {
        self.scout.input
    }

    /// The first error that the edits so far leave.
    pub fn next_error(&mut self) -> Option<Finding> {
        let (Bookmark { machine, cursor, mut layout }, fault) = self.scout.parse_to_fault()?;
        let mut culprit = Placed::default();
        for placed in cursor.up_to_culprit(&fault) {
            layout.read(self.scout.input.text(), placed, |_| false);
            culprit = placed;
        }
        // An added token can be too deep. That is no mistake of the text's.
        if culprit.token.is_made_up() {
            return None;
        }
        let mut work = 0;
        let error = explain(self.job, self.scout.input, (&machine, &cursor), fault, &mut work);
        self.scout.budget.charge(work);
        Some(Finding { error, culprit, layout })
    }

    /// Adds an edit that gets past an error. False if nothing more is to be parsed.
    pub fn repair(&mut self, finding: &mut Finding) -> bool {
        let (culprit, span) = (finding.culprit, finding.error.span());
        let is_hopeless = match finding.error.kind() {
            ErrorKind::TooDeep { .. } => true,
            // An unterminated comment runs to the end of the text, so what was lexed within it is not worth repairing.
            ErrorKind::Unterminated { .. } => span.end > culprit.token.end,
            _ => false,
        };
        let Some(effort) = self.scout.budget.effort() else { return false };
        if is_hopeless {
            return false;
        }

        let clues = if effort == Effort::Thorough { self.clues(finding) } else { Vec::new() };
        let near = self.scout.parse_to(finding.layout.place_back(effort.look_back() + MAX_LOOKAHEAD - 1));
        let Scout { input, edits, budget, .. } = &mut self.scout;
        let mut search = Search { job: self.job, outline: self.outline, input: *input, edits, budget, culprit };
        let Some(edit) = search.best_edit(&near, &clues, effort) else { return false };

        let mut signs = finding.layout.signs.iter();
        if let Some(sign) = signs.find(|sign| sign.place == edit.at && edit.given_up > 0) {
            finding.error.mark_unfinished(sign.start..edit.dropped_until);
        }
        self.scout.add_edit(edit, near);
        self.last_culprit = self.last_culprit.max(Some(culprit.token.start));
        true
    }

    /// What the layout says about an error, each clue with the parse from which to follow it.
    fn clues(&mut self, Finding { culprit, layout, .. }: &Finding) -> Vec<(Clue, Bookmark)> {
        let mut clues = Vec::new();
        for sign in &layout.signs {
            // A sign that did not explain the first error after it will hardly explain any but one at the end of input.
            if culprit.token.terminal == TerminalId::END || Some(sign.place) > self.last_culprit {
                clues.push((Clue::Sign(*sign), self.scout.parse_to(sign.approach)));
            }
        }
        let previous = &layout.previous_line;
        if previous.start >= layout.place_back(MAX_LINE + LOOK_BACK) {
            clues.push((Clue::PreviousLine(previous.end), self.scout.parse_to(previous.start)));
        }
        if let Some(line) = &layout.opening_line
            && previous.end >= layout.place_back(LOOK_BACK)
        {
            clues.push((Clue::OpeningLine(line.end), self.scout.parse_to(line.start)));
        }
        clues
    }
}
