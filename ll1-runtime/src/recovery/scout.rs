//! Running the driver with no effects, and going back: it leaves bookmarks, from which any earlier place is reached in
//! a short run.

use super::edited::{Cursor, Edit, Edited};
use super::layout::Layout;
use super::weights::{BYTES_PER_CELL, Budget, FRAMES_PER_CELL};
use crate::input::Input;
use crate::machine::{Fault, Machine, Progress};
use crate::settings::Job;
use alloc::vec::Vec;
use core::convert::Infallible;

/// Bookmarks are this far apart, and further in a long text or where the stack is deep, so that they take little room.
const BYTES_PER_BOOKMARK: usize = 1024;
const MAX_BOOKMARKS: usize = 128;
const BYTES_PER_FRAME: usize = 64;

/// A parse between two tokens.
#[derive(Clone)]
pub(super) struct Bookmark {
    pub machine: Machine,
    pub cursor: Cursor,
    pub layout: Layout,
}

impl Bookmark {
    /// Where the next one is due, in an input of this `length`.
    fn next_place(&self, length: usize) -> usize {
        self.cursor.place + BYTES_PER_BOOKMARK.max(length / MAX_BOOKMARKS).max(BYTES_PER_FRAME * self.machine.size())
    }
}

/// The parser that finds errors, with the edits that it has been given so far.
pub(super) struct Scout<'a, I> {
    pub input: &'a mut I,
    /// Both are in the order of their places. The first bookmark is the start of the input.
    pub edits: Vec<Edit>,
    bookmarks: Vec<Bookmark>,
    pub budget: Budget,
}

impl<'a, I: Input> Scout<'a, I> {
    pub fn new(job: Job, input: &'a mut I) -> Self {
        let start = Bookmark { machine: job.machine(), cursor: Cursor::default(), layout: Layout::new(job.vocabulary) };
        let budget = Budget::new(input.end(), job.vocabulary.terminals.len());
        Self { input, edits: Vec::new(), bookmarks: alloc::vec![start], budget }
    }

    /// The parse at the first fault that the edits leave.
    pub fn parse_to_fault(&mut self) -> Option<(Bookmark, Fault<Infallible>)> {
        let mut parse = self.copy_of(self.bookmarks.len() - 1);
        loop {
            let stop = parse.next_place(self.input.end());
            match self.run(&mut parse, stop) {
                Ok(Progress::Accepted) => return None,
                Ok(Progress::Paused) => self.add_bookmark(parse.clone()),
                Err(fault) => return Some((parse, fault)),
            }
        }
    }

    /// The parse at the first token from `place` on, which lies before the fault.
    pub fn parse_to(&mut self, place: usize) -> Bookmark {
        let mut parse = self.copy_of(self.bookmarks.partition_point(|it| it.cursor.place <= place) - 1);
        self.run(&mut parse, place).ok();
        parse
    }

    /// Adds an edit. `near` is a parse shortly before its error, so that the next error need not be looked for from afar.
    pub fn add_edit(&mut self, edit: Edit, near: Bookmark) {
        self.edits.insert(self.edits.partition_point(|other| other.at <= edit.at), edit);
        if self.bookmarks.last().is_some_and(|last| last.cursor.place < near.cursor.place) {
            self.add_bookmark(near);
        }
        self.bookmarks.truncate(self.bookmarks.partition_point(|it| it.cursor.read_until() <= edit.at));
    }

    fn copy_of(&mut self, index: usize) -> Bookmark {
        self.input.rewind();
        self.budget.charge(self.bookmarks[index].machine.size() / FRAMES_PER_CELL);
        self.bookmarks[index].clone()
    }

    #[inline(never)]
    fn run(&mut self, parse: &mut Bookmark, stop: usize) -> Result<Progress, Fault<Infallible>> {
        let Bookmark { machine, cursor, layout } = parse;
        let start = cursor.place;
        let outcome = Edited::new(self.input, &self.edits, cursor, &mut ()).drive(machine, stop, layout);
        self.budget.charge((cursor.place - start + self.input.take_wasted_bytes()) / BYTES_PER_CELL);
        outcome
    }

    /// Adds the last bookmark. One that was left near an error is kept only until there is a later one.
    fn add_bookmark(&mut self, bookmark: Bookmark) {
        if let [.., before, last] = &self.bookmarks[..]
            && last.cursor.place < before.next_place(self.input.end())
        {
            self.bookmarks.pop();
        }
        self.bookmarks.push(bookmark);
    }
}
