//! Counting the links of chains, for `max_chain`.
//!
//! A chain takes no stack to parse, but its value is as deep as it is long. So this follows the scripts of the tree
//! builder, and keeps one number in place of each open node: the most links that wrap any one phrase within it.
//!
//! ```text
//! 1 + 2 + 3            2
//! (1 + 2) + (3 + 4)    2    chains side by side do not add up
//! ((1 + 2) + 3) + 4    3    chains around one another do
//! ```
//!
//! The builder's scripts wait on a tape while `#[rewrite]` has several readings alive. Counting does not wait: each
//! reading has a [`Tally`] of its own, so a long phrase takes no memory, and a chain is refused as soon as it is too
//! long in all of them.

use super::links::Tally;
use alloc::vec::Vec;
use core::mem;
use ll1_tables::{CellId, Outline, ShapeOp, Wait};

#[derive(Clone)]
pub(crate) struct Chains {
    pub limit: u32,
    outline: &'static Outline,
    /// What all readings have had in common since their last step. With nothing undecided, that is the whole input.
    common: Tally,
    /// The phrases that have several readings, the innermost last.
    undecided: Vec<Undecided>,
    /// Scripts that wait for a tail call to return, each with the height of the machine's stack at the call.
    deferred: Vec<(usize, u32)>,
    height: usize,
    pub is_exceeded: bool,
}

#[derive(Clone)]
struct Undecided {
    /// What was common when its readings parted.
    before: Tally,
    /// Each reading from there up to the last step.
    readings: Vec<Tally>,
}

impl Chains {
    pub fn new(outline: &'static Outline, limit: u32) -> Self {
        Self {
            limit,
            outline,
            common: Tally::default(),
            undecided: Vec::new(),
            deferred: Vec::new(),
            height: 0,
            is_exceeded: false,
        }
    }

    /// Follows one cell, and says whether all chains are still within the limit.
    #[cold]
    #[inline(never)]
    pub fn allow(&mut self, cell: CellId) -> bool {
        self.run(self.outline.script_of_cell.get(cell.0 as usize));
        self.is_exceeded |= self.common.longest > self.limit;
        !self.is_exceeded
    }

    /// A deferred script defers no other, so this recurses once at most.
    fn run(&mut self, script: u32) {
        let outline = self.outline;
        for op in outline.scripts.get(script as usize).iter().map(ShapeOp::decode) {
            match op {
                ShapeOp::Call => self.height += 1,
                ShapeOp::Defer(script) => self.deferred.push((self.height, script)),
                ShapeOp::Return => {
                    while let Some((_, script)) = self.deferred.pop_if(|(height, _)| *height == self.height) {
                        self.run(script);
                    }
                    self.height -= 1;
                }
                ShapeOp::Wait(word) => match Wait::decode(word) {
                    Ok(Wait::Open(step)) => self.open(step),
                    Ok(Wait::Step(step)) => self.step(step),
                    Ok(Wait::Settle(reading)) => self.settle(reading),
                    Err(_) => {}
                },
                _ => self.common.mark(op, outline),
            }
        }
    }

    /// Parts the readings of a phrase.
    fn open(&mut self, step: u32) {
        let start = Tally::after(self.common.least_on_top());
        let readings = self.take_step(step, |_| start.clone());
        let before = self.restart_common(&readings);
        self.undecided.push(Undecided { before, readings });
    }

    /// Moves the readings of the innermost undecided phrase on.
    fn step(&mut self, step: u32) {
        let Some(Undecided { before, readings }) = self.undecided.pop() else { return };
        let readings = self.take_step(step, |source| {
            let mut reading = readings[source].clone();
            reading.append(&self.common);
            reading
        });
        self.restart_common(&readings);
        self.undecided.push(Undecided { before, readings });
    }

    /// Keeps only one reading of the innermost undecided phrase.
    fn settle(&mut self, reading: u32) {
        let Some(Undecided { mut before, readings }) = self.undecided.pop() else { return };
        before.append(&readings[reading as usize]);
        before.append(&self.common);
        self.common = before;
    }

    /// The readings after a step. `continued` gives the tally of one before it.
    fn take_step(&self, step: u32, continued: impl Fn(usize) -> Tally) -> Vec<Tally> {
        let scripts = self.outline.scripts;
        let strides = scripts.get(step as usize);
        let mut readings = Vec::new();
        for index in 0..strides.0.len() / 2 {
            let mut reading = continued(strides.get(2 * index) as usize);
            for op in scripts.get(strides.get(2 * index + 1) as usize).iter().map(ShapeOp::decode) {
                reading.mark(op, self.outline);
            }
            readings.push(reading);
        }
        readings
    }

    /// Starts a common stretch after `readings` with what is certain in all of them, and returns the last one.
    fn restart_common(&mut self, readings: &[Tally]) -> Tally {
        let mut common = Tally::after(readings.iter().map(Tally::least_on_top).min().unwrap_or(0));
        common.longest = self.common.longest.max(readings.iter().map(|it| it.longest).min().unwrap_or(0));
        mem::replace(&mut self.common, common)
    }

    /// The cost of a clone, in stack entries.
    pub fn size(&self) -> usize {
        let tallies = self.undecided.iter().map(|it| it.before.size() + it.readings.len()).sum::<usize>();
        self.common.size() + self.deferred.len() + tallies
    }
}
