//! Strict RFC 8259 parsers, generic over the value that they build.
//!
//! Those that decode characters over `str` run over bytes. pest cannot, and logos reads bytes either way.

pub mod chumsky;
pub mod lalrpop;
pub mod logos;
pub mod nom;
pub mod peg;
pub mod peg_str;
pub mod pest;
mod token;
pub mod winnow;
