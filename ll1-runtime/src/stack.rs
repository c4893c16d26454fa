//! Stacks that start inline, so that shallow input allocates nothing, and spill to the heap where there is one.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::mem::{self, ManuallyDrop};

/// A stack has no room, and there is no allocator to ask for more.
#[derive(Clone, Copy, Debug)]
pub struct Full;

/// The inline capacity of each of a grammar's `stacks` value stacks: smaller where there are many.
pub const fn inline_capacity(stacks: usize) -> usize {
    match stacks {
        _ if cfg!(not(feature = "alloc")) => 64,
        0..=2 => 16,
        3..=32 => 8,
        33..=128 => 2,
        _ => 1,
    }
}

/// A stack of values of one type.
#[derive(Clone)]
pub struct Stack<T, const N: usize> {
    len: usize,
    // The slots from `len` on are `None`, so `Drop` need not visit them.
    inline: ManuallyDrop<[Option<T>; N]>,
    #[cfg(feature = "alloc")]
    spilled: Vec<T>,
}

impl<T, const N: usize> Default for Stack<T, N> {
    #[inline]
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<T, const N: usize> Stack<T, N> {
    /// An empty stack.
    pub const EMPTY: Self = Self {
        len: 0,
        inline: ManuallyDrop::new([const { None }; N]),
        #[cfg(feature = "alloc")]
        spilled: Vec::new(),
    };

    /// Adds a value.
    ///
    /// # Errors
    /// Without an allocator, when the stack holds `N` values.
    #[inline]
    pub fn push(&mut self, value: T) -> Result<(), Full> {
        let len = self.len;
        match self.inline.get_mut(len) {
            // The slot is empty; forgetting that spares a call to drop it.
            Some(slot) => mem::forget(slot.replace(value)),
            #[cfg(feature = "alloc")]
            None => self.spilled.push(value),
            #[cfg(not(feature = "alloc"))]
            None => return Err(Full),
        }
        self.len = len + 1;
        Ok(())
    }

    /// Removes the top value.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let top = self.len.wrapping_sub(1);
        let value = match self.inline.get_mut(top) {
            Some(slot) => slot.take(),
            #[cfg(feature = "alloc")]
            None => Some(self.spilled.pop()?),
            #[cfg(not(feature = "alloc"))]
            None => return None,
        };
        self.len = top;
        value
    }

    /// Removes the top value, which the table guarantees.
    #[inline]
    pub fn take(&mut self) -> T {
        self.pop().unwrap_or_else(|| unbalanced())
    }

    /// The top value, which the table guarantees.
    #[inline]
    pub fn top(&mut self) -> &mut T {
        let value = match self.inline.get_mut(self.len.wrapping_sub(1)) {
            Some(slot) => slot.as_mut(),
            #[cfg(feature = "alloc")]
            None => self.spilled.last_mut(),
            #[cfg(not(feature = "alloc"))]
            None => None,
        };
        value.unwrap_or_else(|| unbalanced())
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        let inline = self.inline.iter().map_while(Option::as_ref);
        #[cfg(feature = "alloc")]
        let inline = inline.chain(&self.spilled);
        inline
    }
}

impl<T, const N: usize> Drop for Stack<T, N> {
    #[inline]
    fn drop(&mut self) {
        if mem::needs_drop::<T>() {
            self.inline[..self.len.min(N)].fill_with(|| None);
        }
    }
}

#[cold]
fn unbalanced() -> ! {
    unreachable!("the table takes only values that it has pushed")
}
