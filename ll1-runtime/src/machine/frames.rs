//! The memory of the machine's two stacks: the states to return to, and the brackets that are open.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use ll1_tables::{Call, TerminalId};

pub(crate) type Frames = Slots<Call, { if cfg!(feature = "alloc") { 32 } else { 128 } }>;
pub(crate) type Openings = Slots<Opening, { if cfg!(feature = "alloc") { 16 } else { 128 } }>;

/// An opening bracket, and its offset.
#[derive(Clone, Copy, Default)]
pub(crate) struct Opening {
    pub terminal: TerminalId,
    pub start: usize,
}

/// The slots of a stack. The driver keeps the height itself, and popping leaves a value in its slot.
#[derive(Clone)]
pub(crate) struct Slots<T, const INLINE: usize> {
    inline: [T; INLINE],
    #[cfg(feature = "alloc")]
    spilled: Vec<T>,
}

impl<T: Copy + Default, const INLINE: usize> Slots<T, INLINE> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            inline: core::array::from_fn(|_| T::default()),
            #[cfg(feature = "alloc")]
            spilled: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn get(&self, height: usize) -> T {
        #[cfg(feature = "alloc")]
        if height >= INLINE {
            crate::rarely();
            return self.spilled[height - INLINE];
        }
        self.inline[height]
    }

    /// `None` if there is no room and no allocator.
    #[inline(always)]
    pub fn slot(&mut self, height: usize) -> Option<&mut T> {
        #[cfg(feature = "alloc")]
        if height >= INLINE {
            return Some(crate::stack::spilled_slot(&mut self.spilled, height - INLINE));
        }
        self.inline.get_mut(height)
    }

    /// How many slots there are.
    #[cfg(feature = "alloc")]
    pub fn size(&self) -> usize {
        INLINE + self.spilled.len()
    }
}
