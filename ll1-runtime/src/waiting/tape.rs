//! The tape itself.

use crate::stack::Full;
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
    inline: [Option<(Task, P)>; N],
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<Option<(Task, P)>>,
    len: usize,
    /// The position of the last step that is undecided.
    undecided: Option<usize>,
    played: usize,
}

impl<P, const N: usize> Tape<P, N> {
    /// A tape on which nothing waits.
    pub const EMPTY: Self = Self {
        inline: [const { None }; N],
        #[cfg(feature = "alloc")]
        spilled: alloc::vec::Vec::new(),
        len: 0,
        undecided: None,
        played: 0,
    };

    /// Whether several readings are alive.
    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        self.undecided.is_some()
    }

    /// `None` if there is no room and no allocator.
    fn slot(&mut self, position: usize) -> Option<&mut Option<(Task, P)>> {
        #[cfg(feature = "alloc")]
        if position >= N {
            return Some(crate::stack::spilled_slot(&mut self.spilled, position - N));
        }
        self.inline.get_mut(position)
    }

    fn push(&mut self, task: Task, place: P) -> Result<(), Full> {
        *self.slot(self.len).ok_or(Full)? = Some((task, place));
        self.len += 1;
        Ok(())
    }

    pub(super) fn note(&mut self, script: u32, place: P) -> Result<(), Full> {
        self.push(Task::Run(script), place)
    }

    pub(super) fn wait(&mut self, wait: Wait, steps: Lists, place: P) -> Result<(), Full> {
        match wait {
            Wait::Open(step) | Wait::Step(step) => {
                let (opens, previous) = (matches!(wait, Wait::Open(_)), self.undecided.replace(self.len));
                self.push(Task::Step { step, opens, previous }, place)?;
            }
            Wait::Settle(reading) => self.settle(reading as usize, steps),
        }
        Ok(())
    }

    /// Replaces each step of the innermost undecided phrase by what `reading` and its ancestors did there.
    fn settle(&mut self, mut reading: usize, steps: Lists) {
        while let Some((task, _)) = self.undecided.and_then(|position| self.slot(position)?.as_mut()) {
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
        if self.played == self.len {
            (self.played, self.len) = (0, 0);
            return None;
        }
        self.played += 1;
        let (Task::Run(script), place) = self.slot(self.played - 1)?.take()? else { return None };
        Some((script, place))
    }

    /// How many notes it holds.
    #[cfg(feature = "alloc")]
    pub(super) fn len(&self) -> usize {
        self.len
    }
}
