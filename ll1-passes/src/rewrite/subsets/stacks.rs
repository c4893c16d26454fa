//! Stacks of the textbook machine as shared linked lists, so that a reading of the input is one index.
//!
//! This is hash-consing: equal lists get the same index, so comparing two stacks compares two numbers.

use crate::analysis::Analysis;
use crate::plain::{NonterminalId, Production, Symbol};
use crate::support::{IdVec, Interner, TerminalSet, id};

id! {
    /// What a reading has yet to match. The default is the empty stack.
    StackId
}

/// A production, by its head and its position among the head's.
pub(super) type Pick = (NonterminalId, usize);

/// The symbols of a production from `offset` on, of which there is at least one, on top of another stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Frame {
    pick: Pick,
    offset: usize,
    below: StackId,
}

pub(super) struct Stacks<'a> {
    analysis: &'a Analysis,
    frames: Interner<StackId, Option<Frame>>,
    /// FIRST of each stack, and whether it is nullable.
    firsts: IdVec<StackId, (TerminalSet, bool)>,
}

impl<'a> Stacks<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let mut stacks = Self { analysis, frames: Interner::default(), firsts: IdVec::default() };
        stacks.frames.intern(None);
        stacks.firsts.add((TerminalSet::default(), true));
        stacks
    }

    pub fn production(&self, (head, index): Pick) -> &'a Production {
        &self.analysis.plain.nonterminals[head].productions[index]
    }

    /// The symbols of a production on top of `below`.
    pub fn push(&mut self, pick: Pick, below: StackId) -> StackId {
        self.intern(Frame { pick, offset: 0, below })
    }

    fn intern(&mut self, frame: Frame) -> StackId {
        let symbols = &self.production(frame.pick).symbols[frame.offset..];
        if symbols.is_empty() {
            return frame.below;
        }
        let stack = self.frames.intern(Some(frame));
        if self.firsts.len() < self.frames.len() {
            let (mut first, mut nullable) = self.analysis.sets.first_of(symbols);
            if nullable {
                first.add_all(self.first(frame.below));
                nullable = self.is_nullable(frame.below);
            }
            self.firsts.add((first, nullable));
        }
        stack
    }

    pub fn top(&self, stack: StackId) -> Option<Symbol> {
        self.frames[stack].map(|frame| self.production(frame.pick).symbols[frame.offset])
    }

    /// The stack without its top symbol.
    pub fn pop(&mut self, stack: StackId) -> StackId {
        self.frames[stack].map_or(stack, |frame| self.intern(Frame { offset: frame.offset + 1, ..frame }))
    }

    pub fn first(&self, stack: StackId) -> &TerminalSet {
        &self.firsts[stack].0
    }

    pub fn is_nullable(&self, stack: StackId) -> bool {
        self.firsts[stack].1
    }

    fn frames(&self, stack: StackId) -> impl Iterator<Item = Frame> {
        std::iter::successors(self.frames[stack], |frame| self.frames[frame.below])
    }

    /// All the symbols, the top one first.
    pub fn symbols(&self, stack: StackId) -> impl Iterator<Item = Symbol> {
        self.frames(stack).flat_map(|frame| &self.production(frame.pick).symbols[frame.offset..]).copied()
    }

    /// How often the top frame is on the stack. More than once means that a rule is written out within itself.
    pub fn repeats(&self, stack: StackId) -> usize {
        let Some(top) = self.frames[stack] else { return 0 };
        self.frames(stack).filter(|frame| (frame.pick, frame.offset) == (top.pick, top.offset)).count()
    }
}
