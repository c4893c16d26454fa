//! An LL(1) parser generator in one macro.

#![no_std]

#[cfg(feature = "std")]
pub use ll1_runtime::ReadError;
#[cfg(feature = "alloc")]
pub use ll1_runtime::{Child, Completion, Derivation, Event, Leaf, LeafKind, Node, Stream, Trace, TraceStep, Tree};
pub use ll1_runtime::{
    Error, ErrorKind, Grammar, Lexeme, Location, Message, Nonterminal, Parser, Production, PushParser, Symbol,
    Terminal, TokenParser,
};

/// Turns a module with a grammar in it into a module with a parser in it.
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
