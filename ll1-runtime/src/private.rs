//! What generated code needs. It changes without notice.

pub use crate::language::{Language, TextLanguage, TokenLanguage};
pub use crate::lexer::scan::{skip_until, skip_while};
pub use crate::stack::{Stack, inline_capacity};
pub use crate::values::{AnyError, Entry, Failure, Offsets, Values, any_error, span};
#[cfg(feature = "alloc")]
pub use alloc::vec::Vec;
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
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(item);
    list
}

/// Fails to compile if errors would have no room for the grammar's terminals.
pub const fn require_room_for_terminals(terminals: usize) {
    let fits = cfg!(feature = "alloc") || terminals <= MAX_TERMINALS;
    assert!(fits, "a grammar with more than 253 terminals needs the `alloc` feature of `ll1`");
}

/// Fails to compile if there is no `Vec`.
#[allow(clippy::assertions_on_constants, reason = "it is to fail only in the crates that call it")]
pub const fn require_vec() {
    assert!(
        cfg!(feature = "alloc"),
        "this grammar collects a `*` or `+` in a `Vec`, which needs the `alloc` feature of `ll1`"
    );
}

/// Stands in for `Vec`, so that [`require_vec`] gives the only error.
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

    pub fn push(&mut self, _: T) {}
}
