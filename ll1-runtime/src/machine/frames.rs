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

/// Slots for frames, as one slice. The driver keeps the height itself, in a register.
#[derive(Clone)]
pub(crate) struct Frames {
    inline: [Frame; INLINE_FRAMES],
    #[cfg(feature = "alloc")]
    spilled: Vec<Frame>,
}

impl Frames {
    #[inline]
    pub fn new() -> Self {
        Self {
            inline: [Frame::default(); INLINE_FRAMES],
            #[cfg(feature = "alloc")]
            spilled: Vec::new(),
        }
    }

    #[inline]
    pub fn slots(&self) -> &[Frame] {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return &self.spilled;
        }
        &self.inline
    }

    #[inline]
    pub fn slots_mut(&mut self) -> &mut [Frame] {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return &mut self.spilled;
        }
        &mut self.inline
    }

    /// The slots, twice as many where there is an allocator.
    #[cold]
    pub fn grow(&mut self) -> &mut [Frame] {
        #[cfg(feature = "alloc")]
        {
            if self.spilled.is_empty() {
                self.spilled.extend_from_slice(&self.inline);
            }
            self.spilled.resize(self.spilled.len() * 2, Frame::default());
        }
        self.slots_mut()
    }
}
