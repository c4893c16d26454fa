//! Strict RFC 8259 parsers over `&str`, generic over the value that they build.

pub mod chumsky;
pub mod lalrpop;
pub mod logos;
pub mod nom;
pub mod peg;
pub mod pest;
mod token;
pub mod winnow;
