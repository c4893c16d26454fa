//! Building a tree: the ordinary driver runs over the edited input, and its cells go to the tree builder.

use super::edited::{Cursor, Edit, Edited, Onlooker};
use super::{Plan, explain};
use crate::error::Error;
use crate::input::Input;
use crate::machine::{Fault, Machine, Observer, Progress, Token};
use crate::settings::Job;
use crate::tree::{Arena, Builder, LeafKind, Snapshot};
use alloc::vec::Vec;
use core::convert::Infallible;
use ll1_tables::{Outline, StoredCell, TerminalId};

/// A tree that meets an error is kept up to the last of this many places that lies before the first edit.
const SNAPSHOTS: usize = 64;
/// Less text than this is built again sooner than a snapshot is taken.
const BYTES_PER_SNAPSHOT: usize = 4096;
/// How much text takes about as long to build as one entry of the stacks takes to copy, with a margin.
const BYTES_PER_FRAME: usize = 16;

/// A tree that is being built.
pub(crate) struct Replay<B = Builder> {
    machine: Machine,
    cursor: Cursor,
    builder: B,
}

/// The tree of any input and its errors, which have no lines and columns yet. A sentence needs no plan.
pub(crate) fn tree(job: Job, outline: &'static Outline, input: &mut impl Input) -> (Arena, Vec<Error>) {
    let (mut replay, mut snapshots) = (Replay::new(job, Builder::new(outline, input.end())), Vec::new());
    let stretch = (input.end() / SNAPSHOTS).max(BYTES_PER_SNAPSHOT);
    loop {
        match replay.run(input, &[], replay.cursor.place + stretch) {
            Ok(Progress::Accepted) => return (replay.builder.finish(), Vec::new()),
            // A snapshot copies the stacks, so it is left out where that would take longer than building anew.
            Ok(Progress::Paused) if replay.size() > stretch / BYTES_PER_FRAME => {}
            Ok(Progress::Paused) => snapshots.push(replay.snapshot()),
            Err(_) => break,
        }
    }

    let plan = Plan::new(job, outline, input);
    let first_edit = plan.edits.first().map_or(usize::MAX, |edit| edit.at);
    replay = match snapshots.into_iter().rfind(|snapshot| snapshot.cursor.read_until() <= first_edit) {
        Some(Replay { machine, cursor, builder }) => {
            Replay { machine, cursor, builder: replay.builder.back_to(builder) }
        }
        None => Replay::new(job, Builder::new(outline, input.end())),
    };
    (replay.follow(&plan, input), plan.errors)
}

impl Replay {
    pub fn new(job: Job, builder: Builder) -> Self {
        Self { machine: job.machine(), cursor: Cursor::default(), builder }
    }

    /// Builds the rest of the tree of an input that has to be a sentence.
    pub fn finish_strictly(mut self, job: Job, input: &mut impl Input) -> Result<Arena, Error> {
        match self.run(input, &[], usize::MAX) {
            Ok(_) => Ok(self.builder.finish()),
            Err(fault) => Err(explain(job, input, (&self.machine, &self.cursor), fault, &mut 0)),
        }
    }

    /// Builds the rest of the tree with the edits of `plan`.
    pub fn follow(mut self, plan: &Plan, input: &mut impl Input) -> Arena {
        input.rewind();
        if self.run(input, &plan.edits, usize::MAX).is_err() {
            // What is open has to be closed, even if that makes a chain too long.
            self.machine.lift_limits();
            let at = self.builder.end();
            self.cursor = Cursor::default();
            self.cursor.place = at;
            let rest = Edit { at, dropped_until: input.end(), given_up: usize::MAX, ..Edit::default() };
            self.run(input, &[rest], usize::MAX).ok();
        }
        self.builder.finish()
    }

    #[inline(never)]
    fn run(&mut self, input: &mut impl Input, edits: &[Edit], stop: usize) -> Result<Progress, Fault<Infallible>> {
        Edited::new(input, edits, &mut self.cursor, &mut self.builder).drive(&mut self.machine, stop, &mut Build)
    }

    fn size(&self) -> usize {
        self.builder.snapshot_size().saturating_add(self.machine.size())
    }

    fn snapshot(&mut self) -> Replay<Snapshot> {
        Replay { machine: self.machine.clone(), cursor: self.cursor.clone(), builder: self.builder.snapshot() }
    }
}

impl Onlooker for Builder {
    #[inline(always)]
    fn pass(&mut self, lexeme: Token) {
        let kind = if lexeme.terminal == TerminalId::SKIP { LeafKind::Skipped } else { LeafKind::Unexpected };
        self.add_leaf(lexeme.terminal, kind, lexeme.end);
    }

    fn note_guess(&mut self) {
        self.mark_guess();
    }
}

/// The observer that feeds the builder.
struct Build;

impl<I> Observer<Edited<'_, I, Builder>> for Build {
    type Failure = Infallible;

    #[inline(always)]
    fn observe<const CONSUMES: bool>(
        &mut self,
        source: &mut Edited<'_, I, Builder>,
        cell: StoredCell,
        token: Token,
    ) -> Result<(), Infallible> {
        source.onlooker.apply(cell.id, token);
        Ok(())
    }
}
