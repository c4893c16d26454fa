//! Evaluators of the language in [`crate::expression`].

pub mod lalrpop;
pub mod peg;
