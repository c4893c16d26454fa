//! What generated code needs. It changes without notice.

pub use crate::language::{Language, TextLanguage, TokenLanguage};
pub use crate::lexer::scan::{skip_until, skip_while};
use crate::stack::in_registers;
pub use crate::stack::{Stack, inline_capacity};
pub use crate::values::{AnyError, Entry, Failure, Offsets, Values, any_error, span};
#[cfg(feature = "alloc")]
pub use alloc::vec::Vec;
use core::mem::ManuallyDrop;
pub use ll1_tables::*;

/// The terminals that an error has room for without an allocator.
pub const MAX_TERMINALS: usize = 256;

/// Keeps a cell within one cache line.
#[repr(align(16))]
pub struct Aligned<T>(pub T);

/// The class and the width of the character at `at`.
#[inline(never)]
pub fn wide_class(dfa: &Dfa, text: &str, at: usize) -> (usize, usize) {
    let character = text[at..].chars().next().unwrap_or_default();
    (dfa.class(character), character.len_utf8())
}

/// A list with its first item, and with the room that it would get by a push.
#[inline]
pub fn list_of<T>(item: T) -> Vec<T> {
    let item = in_registers(item);
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    append(&mut list, ManuallyDrop::into_inner(item));
    list
}

/// `Vec::push`, arranged so that the item needs no address unless the list is full.
#[inline(always)]
pub fn append<T>(list: &mut Vec<T>, item: T) {
    #[cfg(feature = "alloc")]
    {
        #[cold]
        #[inline(never)]
        fn grow<T>(list: &mut Vec<T>, item: Option<T>) {
            list.extend(item);
        }
        if list.len() == list.capacity() { grow(list, Some(item)) } else { list.push(item) }
    }
    #[cfg(not(feature = "alloc"))]
    drop((list, item));
}

/// Fails to compile if errors would have no room for the grammar's terminals.
pub const fn require_room_for_terminals(terminals: usize) {
    let fits = cfg!(feature = "alloc") || terminals <= MAX_TERMINALS;
    assert!(fits, "a grammar with more than 253 terminals needs the `alloc` feature of `ll1`");
}

/// Keeps its tokens only if there is no allocator.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __without_alloc {
    ($($tokens:tt)*) => {};
}

/// Keeps its tokens only if there is no allocator.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __without_alloc {
    ($($tokens:tt)*) => { $($tokens)* };
}

pub use __without_alloc as without_alloc;

/// Stands in for `Vec` in a grammar that is refused for collecting one, so that its actions add no errors of their own.
#[cfg(not(feature = "alloc"))]
#[derive(Default)]
pub struct Vec<T>(core::marker::PhantomData<T>);

#[cfg(not(feature = "alloc"))]
impl<T> Vec<T> {
    pub const fn new() -> Self {
        Self(core::marker::PhantomData)
    }

    fn with_capacity(_: usize) -> Self {
        Self::new()
    }
}

#[cfg(not(feature = "alloc"))]
impl<T> core::ops::Deref for Vec<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &[]
    }
}

#[cfg(not(feature = "alloc"))]
impl<T> IntoIterator for Vec<T> {
    type Item = T;
    type IntoIter = core::iter::Empty<T>;

    fn into_iter(self) -> Self::IntoIter {
        core::iter::empty()
    }
}
