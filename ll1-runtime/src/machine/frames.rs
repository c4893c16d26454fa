//! The memory of the machine's stack.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use ll1_tables::Call;

const INLINE_FRAMES: usize = if cfg!(feature = "alloc") { 32 } else { 128 };

/// A return position, and the offset of the token at which it was pushed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Frame {
    pub call: Call,
    pub start: usize,
}

/// Slots for frames. The driver keeps the height itself, and popping leaves a frame in its slot.
#[derive(Clone)]
pub(crate) struct Frames {
    inline: [Frame; INLINE_FRAMES],
    #[cfg(feature = "alloc")]
    spilled: Vec<Frame>,
}

impl Frames {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            inline: core::array::from_fn(|_| Frame::default()),
            #[cfg(feature = "alloc")]
            spilled: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn get(&self, height: usize) -> Frame {
        #[cfg(feature = "alloc")]
        if height >= INLINE_FRAMES {
            crate::rarely();
            return self.spilled[height - INLINE_FRAMES];
        }
        self.inline[height]
    }

    /// `None` if there is no room and no allocator.
    #[inline(always)]
    pub fn slot(&mut self, height: usize) -> Option<&mut Frame> {
        #[cfg(feature = "alloc")]
        if height >= INLINE_FRAMES {
            return Some(crate::stack::spilled_slot(&mut self.spilled, height - INLINE_FRAMES));
        }
        self.inline.get_mut(height)
    }

    /// How many slots there are.
    #[cfg(feature = "alloc")]
    pub fn size(&self) -> usize {
        INLINE_FRAMES + self.spilled.len()
    }
}
