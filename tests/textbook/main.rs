//! The classic grammars of parsing courses, with sets, tables and derivations that were computed independently.
//!
//! `E'` is spelt `E_` here. Productions are numbered from 1 as written, and `$` is the end of input.

mod accepted;
mod check;
mod extended;
mod rejected;
mod settled;
