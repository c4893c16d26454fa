//! The runtime of `ll1`: the stack driver, errors and trees. Use it through the `ll1` crate.

#![no_std]
// Across crates, rustdoc shows the `Item` of a returned iterator only where it is written on `Iterator` itself.
#![allow(clippy::implied_bounds_in_impls)]
// With no allocator an error cannot be boxed.
#![cfg_attr(not(feature = "alloc"), allow(clippy::result_large_err))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
#[cfg(feature = "alloc")]
mod completion;
#[cfg(feature = "alloc")]
mod derivation;
mod error;
mod evaluator;
mod grammar;
#[cfg(feature = "alloc")]
mod input;
mod language;
mod lexer;
#[cfg(feature = "alloc")]
mod lines;
mod machine;
mod parser;
mod parts;
mod queue;
#[cfg(feature = "std")]
mod read_each;
#[cfg(feature = "std")]
mod read_error;
#[cfg(feature = "alloc")]
mod recovery;
#[cfg(feature = "alloc")]
mod salvage;
mod settings;
mod stack;
#[cfg(feature = "alloc")]
mod stream;
mod tokens;
#[cfg(feature = "alloc")]
mod trace;
#[cfg(feature = "alloc")]
mod tree;
mod values;
mod waiting;

pub use error::{Error, ErrorKind, Location, Message, Terminal};
pub use grammar::{Grammar, Nonterminal, Production, Symbol};
pub use parser::Parser;
#[cfg(feature = "std")]
pub use read_error::ReadError;
pub use tokens::{Lexeme, PushParser, TokenParser};
#[cfg(feature = "alloc")]
pub use {
    completion::Completion,
    derivation::Derivation,
    lines::Lines,
    stream::Stream,
    trace::{Trace, TraceStep},
    tree::{Child, Event, Leaf, LeafKind, Node, OwnedTree, Tree},
};

/// Marks a path as unlikely. The optimiser takes every loop for a hot one, and would give the driver's registers to
/// inner loops that mostly run once.
#[cold]
#[inline]
const fn rarely() {}
