//! Error recovery, with no help from the grammar: the lexemes of a text go in, and a whole tree and all errors come
//! out.
//!
//! ```text
//! [1 2, 3          the scout stops at 2, and the repair inserts ","
//! [1 +, 2, 3       it stops at the end, and the repair inserts "]"
//! [1 +, 2, 3 +]    two errors, and a tree with two missing leaves
//! ```
//!
//! A *scout*, a copy of the machine, runs ahead to the next error. The machine that builds the tree follows it only to
//! a little before that error, so a repair can still change those tokens, and nothing built is ever undone. That is
//! Burke and Fisher's deferred parsing. If no edit of one token works ([`repair`]), it falls back on panic mode: it
//! drops tokens and frames until the two fit again.

mod budget;
mod checkpoint;
mod leg;
mod repair;
mod tape;

use crate::error::{Error, ErrorKind};
use crate::lexed::Lexed;
use crate::machine::{Fault, Ignore, Machine, Observer, Probe, Progress, Source, Token};
use crate::settings::Job;
use crate::tree::{Arena, Builder, LeafKind};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use budget::Budget;
pub(crate) use checkpoint::{Checkpoint, build_until_error};
use core::convert::Infallible;
pub(crate) use leg::{Leg, SHORTEST_LEG};
use ll1_tables::{Outline, StoredCell, TerminalId};
use repair::{PROOF, Search};
pub(crate) use tape::{Cursor, Tape};

/// How many symbols and frames resynchronising gives up on to take a token.
const MAX_ABANDONED: usize = 64;
/// Copying this many frames takes about as long as following one cell.
const FRAMES_PER_CELL: usize = 32;

pub(crate) struct Recovery<'a> {
    job: Job,
    lexed: &'a Lexed<'a>,
    tape: Tape,
    machine: Machine,
    follower: Follower<'a>,
    budget: Budget,
    /// How many tokens were left at the last error: a position that edits before it do not shift.
    left_at_error: usize,
}

/// An error that the scout found.
pub(crate) struct Finding {
    pub error: Error,
    /// Where on the tape.
    index: usize,
    pub is_at_last_token: bool,
    /// Whether it lies no further than the one before. Then it is not reported again.
    is_repeat: bool,
}

/// The observer that builds the tree from a tape.
struct Follower<'a> {
    builder: Builder,
    lexemes: &'a [Token],
    /// The lexemes before this one are in the tree.
    passed: usize,
}

impl Follower<'_> {
    /// Adds the lexemes before `end` that the grammar did not see.
    fn pass_until(&mut self, end: usize) {
        for token in self.lexemes.get(self.passed..end).unwrap_or_default() {
            let kind = if token.terminal == TerminalId::SKIP { LeafKind::Skipped } else { LeafKind::Unexpected };
            self.builder.pass(token.terminal, kind, token.end);
        }
        self.passed = self.passed.max(end);
    }
}

impl Observer<Cursor<'_>> for Follower<'_> {
    type Failure = Infallible;

    fn observe<const CONSUMES: bool>(
        &mut self,
        source: &mut Cursor<'_>,
        cell: StoredCell,
        token: Token,
    ) -> Result<(), Infallible> {
        if let Some(lexeme) = source.get(source.at).lexeme {
            self.pass_until(lexeme);
            self.passed += usize::from(CONSUMES);
        }
        self.builder.apply(cell.id, token);
        Ok(())
    }
}

/// Consumes one token. The place to complete, which ends a tape in place of the end of input, takes anything.
fn takes_next(probe: &mut Probe<'_>, cursor: &mut Cursor<'_>) -> bool {
    let live = cursor.get(cursor.at);
    if live.token.terminal == TerminalId::INVALID && live.lexeme == cursor.tape.0[cursor.tape.last()].lexeme {
        cursor.advance(live.token);
        return true;
    }
    probe.consume(cursor)
}

impl<'a> Recovery<'a> {
    pub fn new(job: Job, outline: &'static Outline, lexed: &'a Lexed<'a>) -> Self {
        Self::resume(job, Checkpoint::start(job, outline, lexed.lexemes.last().map_or(0, |last| last.end)), lexed)
    }

    /// `lexed` is the input from the checkpoint on.
    pub fn resume(job: Job, Checkpoint { machine, builder, tokens, .. }: Checkpoint, lexed: &'a Lexed<'a>) -> Self {
        let follower = Follower { builder, lexemes: &lexed.lexemes, passed: 0 };
        let tape = Tape::new(&lexed.lexemes);
        let budget = Budget::new(tokens + tape.0.len(), job.vocabulary.terminals.len());
        Self { job, lexed, tape, machine, follower, budget, left_at_error: usize::MAX }
    }

    /// The tree and all its errors.
    pub fn run(mut self) -> (Arena, Vec<Error>) {
        let mut errors = Vec::new();
        let mut goes_on = true;
        while goes_on && let Some(finding) = self.scout() {
            goes_on = self.mend(&finding);
            errors.extend((!finding.is_repeat).then_some(finding.error));
        }
        self.lexed.locate(&mut errors);
        (if goes_on { self.build_rest() } else { self.finish() }, errors)
    }

    /// The next error, if there is one.
    pub fn scout(&mut self) -> Option<Finding> {
        let Job { table, vocabulary, .. } = self.job;
        let mut work = self.machine.size() / FRAMES_PER_CELL;
        let (mut scout, mut cursor) = (self.machine.clone(), self.tape.cursor(0));
        let fault = scout.run(table, &mut cursor, &mut Ignore).err()?;
        let index = (cursor.at + fault.distance()).min(self.tape.last());
        let mut error = match fault {
            Fault::Syntax(window) => scout.syntax_error(table, vocabulary, &window, &mut work),
            other => scout.explain(table, vocabulary, other),
        };
        self.budget.charge(work);
        let lexeme = cursor.get(index).lexeme;
        if let Some(lexeme) = lexeme {
            self.lexed.diagnose(vocabulary, lexeme, &mut error);
        }
        let left = self.tape.last() - index;
        let is_repeat = lexeme.is_none() || left >= self.left_at_error;
        self.left_at_error = self.left_at_error.min(left);
        Some(Finding { error, index, is_at_last_token: left == 0, is_repeat })
    }

    /// Gets past an error. False if nothing more is to be parsed.
    pub fn mend(&mut self, finding: &Finding) -> bool {
        let Job { table, vocabulary, .. } = self.job;
        let hopeless = match finding.error.kind() {
            ErrorKind::TooDeep { .. } => true,
            // An unterminated comment runs to the end of the text, so what was lexed within it is not worth repairing.
            ErrorKind::Unterminated { .. } => finding.error.span().end > self.tape.0[finding.index].token.end,
            _ => false,
        };
        let effort = self.budget.effort().filter(|_| !hopeless);

        let look_back = effort.map_or(0, |effort| effort.look_back);
        let Some(index) = self.follow(finding.index.saturating_sub(look_back), finding.index) else { return false };
        if let Some(effort) = effort.filter(|_| !finding.is_repeat) {
            let search = Search { tape: &self.tape, vocabulary, budget: &mut self.budget };
            if let Some((at, edit)) = search.repair(self.machine.probe(table), index, effort) {
                self.tape.apply(at, edit);
                return true;
            }
        }
        if self.follow(index, index).is_none() || effort.is_none() || finding.is_at_last_token {
            return false;
        }
        if finding.is_repeat {
            self.tape.0.pop_front();
        }
        self.resynchronise()
    }

    /// Builds the tree over the first `count` tokens. Returns where the error at `error` then is.
    fn follow(&mut self, count: usize, error: usize) -> Option<usize> {
        let mut cursor = Cursor { stop: count, blind_from: error, ..self.tape.cursor(0) };
        let outcome = self.machine.run(self.job.table, &mut cursor, &mut self.follower);
        let taken = cursor.at;
        self.tape.0.drain(..taken);
        matches!(outcome, Ok(Progress::Paused)).then_some(error - taken)
    }

    /// Drops tokens until a few in a row fit some place on the stack, and gives up on what lies above that place.
    fn resynchronise(&mut self) -> bool {
        let mut misfits = BTreeSet::new();
        while self.budget.effort().is_some() {
            // The stack stays as it is meanwhile, so tokens that did not fit once never will.
            let cursor = self.tape.cursor(0);
            let window: [_; PROOF] = core::array::from_fn(|index| cursor.get(index).token.terminal);
            let is_known_misfit = self.tape.last() >= PROOF && !misfits.insert(window);
            if !is_known_misfit && let Some(abandoned) = self.distance_to_fit() {
                (0..abandoned).for_each(|_| self.abandon());
                return true;
            }
            if self.tape.last() == 0 {
                break;
            }
            self.tape.0.pop_front();
        }
        false
    }

    /// How many symbols and frames have to be given up on for the next few tokens to parse.
    fn distance_to_fit(&mut self) -> Option<usize> {
        let mut place = self.machine.probe(self.job.table);
        for abandoned in 0..MAX_ABANDONED {
            let (mut trial, mut cursor) = (place.clone(), self.tape.cursor(0));
            let fits = (0..PROOF.min(self.tape.0.len())).all(|_| takes_next(&mut trial, &mut cursor));
            self.budget.charge(trial.work - place.work + 1);
            if fits {
                return Some(abandoned);
            }
            if !place.abandon() {
                break;
            }
        }
        None
    }

    fn abandon(&mut self) {
        // Add the dropped tokens to the tree first, so that they lie within the node that is being given up on.
        if let Some(lexeme) = self.tape.0[0].lexeme {
            let dropped = self.follower.lexemes[..lexeme].iter().enumerate().skip(self.follower.passed);
            if let Some((last, _)) = dropped.into_iter().rfind(|(_, token)| token.terminal != TerminalId::SKIP) {
                self.follower.pass_until(last + 1);
            }
            self.budget.charge(lexeme.saturating_sub(self.follower.passed));
        }
        let cell = self.machine.abandon(self.job.table);
        self.follower.builder.apply(cell, Token::default());
    }

    /// Builds the rest if it parses. Otherwise it is unexpected, and all that is still open is closed.
    pub fn finish(mut self) -> Arena {
        let table = self.job.table;
        if self.machine.clone().run(table, &mut self.tape.cursor(0), &mut Ignore).is_err() {
            // What is open has to be closed, even if that makes a chain too long.
            self.machine.lift_limits();
            self.tape.0.drain(..self.tape.last());
            self.follower.pass_until(self.follower.lexemes.len() - 1);
            while self.machine.probe(table).abandon() {
                self.abandon();
            }
        }
        self.build_rest()
    }

    /// Builds the rest, which parses.
    fn build_rest(mut self) -> Arena {
        self.follow(usize::MAX, usize::MAX);
        self.follower.pass_until(self.follower.lexemes.len() - 1);
        self.follower.builder.finish()
    }
}
