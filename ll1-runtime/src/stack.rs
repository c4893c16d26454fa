//! Stacks that start inline, so that shallow input allocates nothing, and spill to the heap where there is one.
//!
//! The cold paths are `extern "C"`, which promises that they never unwind. If they could, each value that a script
//! holds would need an address to be dropped at, and copying it from there just after its fields were written stalls
//! the processor. They fail only when memory runs out or the table is wrong.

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
    inline: [Slot<T>; N],
    #[cfg(feature = "alloc")]
    spilled: Vec<Slot<T>>,
}

/// The slots from a stack's `len` on are empty, so that only the others need dropping.
type Slot<T> = ManuallyDrop<Option<T>>;

/// The top slot of a stack, while its value is away.
pub struct Vacancy<'a, T>(&'a mut Option<T>);

impl<T> Vacancy<'_, T> {
    /// Puts a value there.
    #[inline(always)]
    pub fn fill(self, value: T) {
        // The slot is empty; forgetting that spares a call to drop it.
        mem::forget(self.0.replace(value));
    }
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
        inline: [const { Slot::new(None) }; N],
        #[cfg(feature = "alloc")]
        spilled: Vec::new(),
    };

    /// `None` if there is no room and no allocator.
    #[inline(always)]
    fn slot(&mut self, index: usize) -> Option<&mut Option<T>> {
        #[cfg(feature = "alloc")]
        if index >= N {
            return Some(spilled_slot::<Slot<T>>(&mut self.spilled, index - N));
        }
        self.inline.get_mut(index).map(|slot| &mut **slot)
    }

    /// Adds a value.
    ///
    /// # Errors
    /// Without an allocator, when the stack holds `N` values.
    #[inline]
    pub fn push(&mut self, value: T) -> Result<(), Full> {
        let (value, len) = (in_registers(value), self.len);
        let Some(slot) = self.slot(len) else {
            drop(ManuallyDrop::into_inner(value));
            return Err(Full);
        };
        Vacancy(slot).fill(ManuallyDrop::into_inner(value));
        self.len = len + 1;
        Ok(())
    }

    /// Removes the top value.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.slot(self.len)?.take()
    }

    /// Removes the top value, which the table guarantees.
    #[inline]
    pub fn take(&mut self) -> T {
        self.len = self.len.wrapping_sub(1);
        self.slot(self.len).and_then(Option::take).unwrap_or_else(|| unbalanced())
    }

    /// Takes the top value, which the table guarantees, and keeps its slot for the one that replaces it.
    #[inline]
    pub fn lift(&mut self) -> (T, Vacancy<'_, T>) {
        let slot = self.slot(self.len.wrapping_sub(1)).unwrap_or_else(|| unbalanced());
        (slot.take().unwrap_or_else(|| unbalanced()), Vacancy(slot))
    }

    /// The top value, which the table guarantees.
    #[inline]
    pub fn top(&mut self) -> &mut T {
        self.slot(self.len.wrapping_sub(1)).and_then(Option::as_mut).unwrap_or_else(|| unbalanced())
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The value at `index`, counted from the bottom.
    pub(crate) fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        if index < self.len { self.slot(index)?.as_mut() } else { None }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        let slots = self.inline.iter();
        #[cfg(feature = "alloc")]
        let slots = slots.chain(&self.spilled);
        slots.map_while(|slot| slot.as_ref())
    }

    /// Only a failed parse leaves values behind.
    #[cold]
    #[inline(never)]
    fn clear(&mut self) {
        while let Some(top) = self.len.checked_sub(1) {
            self.len = top;
            if let Some(slot) = self.slot(top) {
                *slot = None;
            }
        }
    }
}

impl<T, const N: usize> Drop for Stack<T, N> {
    #[inline]
    fn drop(&mut self) {
        if mem::needs_drop::<T>() && !self.is_empty() {
            self.clear();
        }
    }
}

/// The slot at `index`, which is at most one past the last.
#[cfg(feature = "alloc")]
#[cold]
#[inline(never)]
pub(crate) extern "C" fn spilled_slot<T: Default>(slots: &mut Vec<T>, index: usize) -> &mut T {
    if index == slots.len() {
        slots.push(T::default());
    }
    &mut slots[index]
}

/// Holds a value while room is made for it. If unwinding had to drop it, it would need an address, and copying it
/// from there just after its fields were written stalls the processor. Only running out of address space unwinds.
#[inline(always)]
pub(crate) fn in_registers<T>(value: T) -> ManuallyDrop<T> {
    ManuallyDrop::new(value)
}

/// Stops the program, if ever the table and the code that was generated with it should disagree.
#[cold]
#[inline(never)]
pub extern "C" fn unbalanced() -> ! {
    unreachable!("the table takes only values that it has pushed")
}
