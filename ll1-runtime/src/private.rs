//! What generated code and the `ll1` command need. It changes without notice.

use crate::error::MAX_TERMINALS;
pub use crate::error::{AsError, Glyph, Glyphs, SourceOf, locate};
pub use crate::language::{Language, TextLanguage, TokenLanguage};
pub use crate::lexer::scan::{skip_until, skip_while};
pub use crate::machine::Shifts;
#[cfg(feature = "std")]
pub use crate::read_each::Verdict;
use crate::stack::in_registers;
pub use crate::stack::{Full, Stack, inline_capacity, unbalanced};
#[cfg(feature = "alloc")]
pub use crate::tree::{all_bound, first_bound, pattern_of, terminal_of};
pub use crate::values::{AnyError, Entry, Failure, Lends, Offsets, Pieces, Values, any_error, span};
pub use crate::waiting::{ActionTape, Waits, wait};
#[cfg(feature = "alloc")]
pub use alloc::vec::Vec;
use core::mem::ManuallyDrop;
pub use ll1_tables::*;

/// Keeps a cell within one cache line.
#[repr(align(16))]
pub struct Aligned<T>(pub T);

/// The class and the width of the character at `at`.
#[inline(never)]
pub fn wide_class(dfa: &Dfa, text: &str, at: usize) -> (usize, usize) {
    let character = text[at..].chars().next().unwrap_or_default();
    (dfa.class(character), character.len_utf8())
}

/// The text of a span, which starts and ends where tokens do.
#[inline(always)]
pub fn text(input: &str, span: core::ops::Range<usize>) -> &str {
    input.get(span).unwrap_or_else(|| crate::stack::unbalanced())
}

/// A list with its first item.
#[inline]
pub fn list_of<T>(item: T) -> Vec<T> {
    let mut list = Vec::new();
    append(&mut list, item);
    list
}

/// `Vec::push`, arranged so that the item needs no address.
#[inline(always)]
pub fn append<T>(list: &mut Vec<T>, item: T) {
    let item = in_registers(item);
    #[cfg(feature = "alloc")]
    {
        // A loop, which tells the optimiser that `push` will not grow it again.
        while list.len() == list.capacity() {
            grow(list);
        }
        list.push(ManuallyDrop::into_inner(item));
    }
    #[cfg(not(feature = "alloc"))]
    drop((list, ManuallyDrop::into_inner(item)));
}

/// Makes the room that a push would. Most lists are short, so the first allocation takes the direct way.
#[cfg(feature = "alloc")]
#[cold]
#[inline(never)]
extern "C" fn grow<T>(list: &mut Vec<T>) {
    if list.capacity() == 0 && size_of::<T>() <= 1024 {
        core::mem::forget(core::mem::replace(list, Vec::with_capacity(4)));
    } else {
        list.reserve(1);
    }
}

/// Fails to compile if errors would have no room for the grammar's terminals.
pub const fn require_room_for_terminals(terminals: usize) {
    let fits = cfg!(feature = "alloc") || terminals <= MAX_TERMINALS;
    assert!(fits, "a grammar with more than 253 terminals needs the `alloc` feature of `ll1`");
}

/// Keeps the tokens in its first braces if there is an allocator, and else those in its second.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_alloc {
    ({ $($tokens:tt)* } else $others:tt) => { $($tokens)* };
}

/// Keeps the tokens in its first braces if there is an allocator, and else those in its second.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_alloc {
    ($others:tt else { $($tokens:tt)* }) => { $($tokens)* };
}

pub use __if_alloc as if_alloc;

/// Stands in for `Vec` in a grammar that is refused for collecting one, so that its actions add no errors of their own.
#[cfg(not(feature = "alloc"))]
#[derive(Default)]
pub struct Vec<T>(core::marker::PhantomData<T>);

#[cfg(not(feature = "alloc"))]
impl<T> Vec<T> {
    pub const fn new() -> Self {
        Self(core::marker::PhantomData)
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
