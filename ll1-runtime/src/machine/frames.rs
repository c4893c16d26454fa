//! The memory of the machine's two stacks: the states to return to, and the brackets that are open.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::sync::atomic::{AtomicU16, Ordering::Relaxed};
use ll1_tables::{Call, TerminalId};

pub(crate) type Frames = Slots<Call, Note, { if cfg!(feature = "alloc") { 32 } else { 128 } }>;
pub(crate) type Openings = Slots<Opening, (), { if cfg!(feature = "alloc") { 16 } else { 128 } }>;

/// An opening bracket, and its offset.
#[derive(Clone, Copy, Default)]
pub(crate) struct Opening {
    pub terminal: TerminalId,
    pub start: usize,
}

/// Whether the stack up to some frame takes one terminal, once that has been asked. It is atomic only so that a
/// question needs no `&mut` and a stream stays `Sync`.
#[derive(Default)]
pub(crate) struct Note(AtomicU16);

impl Note {
    pub fn recall(&self, terminal: TerminalId) -> Option<bool> {
        let word = self.0.load(Relaxed);
        (word >> 1 == terminal.0 + 1).then_some(word & 1 == 1)
    }

    /// Stores the answer, unless the note holds one already. Returns whether it did.
    pub fn keep(&self, terminal: TerminalId, answer: bool) -> bool {
        let is_free = self.0.load(Relaxed) == 0;
        is_free.then(|| self.0.store((terminal.0 + 1) << 1 | u16::from(answer), Relaxed)).is_some()
    }
}

impl Clone for Note {
    fn clone(&self) -> Self {
        Self(AtomicU16::new(self.0.load(Relaxed)))
    }
}

/// The slots of a stack. The driver keeps the height itself, and popping leaves a value in its slot. Beyond the inline
/// ones, each slot has an `N` that lasts as long as its value.
#[derive(Clone)]
pub(crate) struct Slots<T, N, const INLINE: usize> {
    inline: [T; INLINE],
    #[cfg(feature = "alloc")]
    spilled: Vec<(T, N)>,
    #[cfg(not(feature = "alloc"))]
    spilled: core::marker::PhantomData<N>,
}

impl<T: Copy + Default, N: Default, const INLINE: usize> Slots<T, N, INLINE> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { inline: core::array::from_fn(|_| T::default()), spilled: Default::default() }
    }

    #[inline(always)]
    pub fn get(&self, height: usize) -> T {
        #[cfg(feature = "alloc")]
        if height >= INLINE {
            crate::rarely();
            return self.spilled[height - INLINE].0;
        }
        self.inline[height]
    }

    #[inline(always)]
    pub fn note(&self, _height: usize) -> Option<&N> {
        #[cfg(feature = "alloc")]
        return self.spilled.get(_height.checked_sub(INLINE)?).map(|(_, note)| note);
        #[cfg(not(feature = "alloc"))]
        None
    }

    /// `None` if there is no room and no allocator.
    #[inline(always)]
    pub fn slot(&mut self, height: usize) -> Option<&mut T> {
        #[cfg(feature = "alloc")]
        if height >= INLINE {
            let (value, note) = crate::stack::spilled_slot(&mut self.spilled, height - INLINE);
            *note = N::default();
            return Some(value);
        }
        self.inline.get_mut(height)
    }

    /// How many slots there are.
    #[cfg(feature = "alloc")]
    pub fn size(&self) -> usize {
        INLINE + self.spilled.len()
    }
}
