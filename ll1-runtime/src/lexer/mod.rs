//! Lexing: a text and the parser's outlook go in, and tokens come out.
//!
//! `next` reads one lexeme, with generated code for the common case and `careful` for the rest. `source` feeds the
//! driver with them, `sparing` does so for records, and `diagnose` says what is wrong with text that is no token.

mod careful;
mod diagnose;
mod memory;
mod next;
mod run;
pub mod scan;
mod source;
mod sparing;

pub(crate) use diagnose::diagnose;
pub(crate) use memory::{Extent, Memory};
pub(crate) use source::TextSource;
pub(crate) use sparing::Sparing;
#[cfg(feature = "alloc")]
pub(crate) use {
    memory::{CutShort, Position},
    next::lexeme,
    run::{Run, is_closed},
};
