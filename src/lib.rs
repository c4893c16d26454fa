//! An LL(1) parser generator in one macro.
//!
//! [`grammar!`] computes FIRST, FOLLOW and the predictive table while your crate compiles. A grammar that is not LL(1)
//! is a compile error; one that is becomes a static table, which a small driver runs without recursion.
//!
//! ```
//! ll1::grammar! {
//!     mod sums {
//!         skip r"\s+";
//!         token NUMBER = r"[0-9]+";
//!
//!         pub rule sum -> u64 = terms:term+ % "+" => { terms.iter().sum() };
//!         rule term -> u64 = digits:NUMBER =>? { digits.parse() } | "(" sum ")";
//!     }
//! }
//!
//! assert_eq!(sums::sum().parse("1 + (2 + 3)"), Ok(6));
//! let error = sums::sum().parse("1 + (2 3)").unwrap_err();
//! assert_eq!(error.to_string(), "expected `+` or `)`, found NUMBER at 1:8");
//! ```
//!
//! - [`grammar!`] is the reference for what you write.
//! - [`Parser`] is what you call; [`TokenParser`] is the same over a lexer of your own.
//! - [`Error`] is what comes back when the input is wrong.
//!
//! # Guarantees
//!
//! - Nothing is computed at start-up. Time is linear in the input; with no allocator, lexing tokens that overlap in
//!   many ways can be slower.
//! - No input makes a parser panic or overflow the stack. Nesting is limited to 4,096 by default, so that dropping
//!   your value cannot either. If your actions box the left operand of a chain, set [`Parser::max_chain`] too.
//! - Generated code has no `unsafe`, and the same grammar always expands to the same code.
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | `std` (default) | `alloc`, and `validate_reader` |
//! | `alloc` | Stacks that grow, `Vec` values, `parse_recovering`, `max_chain`, `derive`, `trace`, `tree`, `complete`, `stream` and `Lines` |
//! | `miette` | `miette::Diagnostic` for [`Error`] |
//!
//! With no feature, `parse`, `parse_prefix`, `parse_each`, `validate` and push parsing work on stacks of fixed size,
//! and need no allocator.

#![no_std]

#[cfg(feature = "std")]
pub use ll1_runtime::ReadError;
#[cfg(feature = "alloc")]
pub use ll1_runtime::{
    Child, Completion, Derivation, Event, Leaf, LeafKind, Lines, Node, OwnedTree, Stream, Trace, TraceStep, Tree,
};
pub use ll1_runtime::{
    Error, ErrorKind, Grammar, Lexeme, Location, Message, Nonterminal, Parser, Production, PushParser, Symbol,
    Terminal, TokenParser,
};

#[doc = include_str!("grammar.md")]
#[macro_export]
macro_rules! grammar {
    // `$crate` is what lets generated code find the runtime under whatever name the user gave this crate.
    ($($module:tt)*) => { $crate::__private::expand! { $crate; $($module)* } };
}

/// What generated code needs. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use ll1_macros::expand;
    pub use ll1_runtime::__private::*;
}

/// Runs the examples of the manual as tests.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident $path:literal)*) => { $(#[doc = include_str!($path)] mod $name {})* };
    }
    pages! {
        readme "../README.md"
        tutorial "../docs/tutorial.md"
        tools "../docs/tools.md"
        input "../docs/input.md"
        switching "../docs/switching.md"
        recipes "../docs/recipes.md"
        limits "../docs/limits.md"
        errors "../docs/errors.md"
        conflicts "../docs/conflicts.md"
        architecture "../docs/architecture.md"
    }
}
