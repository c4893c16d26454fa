//! The tape itself.

use crate::stack::{Full, Stack};
use ll1_tables::{Lists, Wait};

#[derive(Clone, Copy)]
enum Task {
    Run(u32),
    /// A step of an undecided phrase, with the position of the undecided step before it, of this phrase or an outer one.
    Step {
        step: u32,
        opens: bool,
        previous: Option<usize>,
    },
}

/// Scripts that wait, each with the place `P` in the input at which it came due. The first `N` need no allocator.
#[derive(Clone)]
pub struct Tape<P, const N: usize> {
    /// A note loses its place when it is played.
    notes: Stack<(Task, Option<P>), N>,
    /// The position of the last step that is undecided.
    undecided: Option<usize>,
    played: usize,
}

impl<P, const N: usize> Tape<P, N> {
    /// A tape on which nothing waits.
    pub const EMPTY: Self = Self { notes: Stack::EMPTY, undecided: None, played: 0 };

    /// Whether several readings are alive.
    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        self.undecided.is_some()
    }

    pub(super) fn note(&mut self, script: u32, place: P) -> Result<(), Full> {
        self.notes.push((Task::Run(script), Some(place)))
    }

    pub(super) fn wait(&mut self, wait: Wait, steps: Lists, place: P) -> Result<(), Full> {
        match wait {
            Wait::Open(step) | Wait::Step(step) => {
                let (opens, previous) = (matches!(wait, Wait::Open(_)), self.undecided.replace(self.notes.len()));
                self.notes.push((Task::Step { step, opens, previous }, Some(place)))?;
            }
            Wait::Settle(reading) => self.settle(reading as usize, steps),
        }
        Ok(())
    }

    /// Replaces each step of the innermost undecided phrase by what `reading` and its ancestors did there.
    fn settle(&mut self, mut reading: usize, steps: Lists) {
        while let Some((task, _)) = self.undecided.and_then(|position| self.notes.get_mut(position)) {
            let Task::Step { step, opens, previous } = *task else { break };
            let strides = steps.get(step as usize);
            *task = Task::Run(strides.get(2 * reading + 1));
            (reading, self.undecided) = (strides.get(2 * reading) as usize, previous);
            if opens {
                break;
            }
        }
    }

    /// The next script to run, once nothing is undecided.
    pub(super) fn next_due(&mut self) -> Option<(u32, P)> {
        if self.is_waiting() {
            return None;
        }
        if let Some((Task::Run(script), place)) = self.notes.get_mut(self.played) {
            self.played += 1;
            return Some((*script, place.take()?));
        }
        while self.notes.pop().is_some() {}
        self.played = 0;
        None
    }
}
