//! The `ll1` command. Not a stable interface: it is a library so that it can be tested and fuzzed.
//!
//! Each module uses only those to its right:
//!
//! ```text
//! commands -> subject -> read -> output -> file
//! ```
//!
//! `read` turns a file into the compiler's grammar, `subject` compiles it, and each of the `commands` shows something
//! of the result through `output`.
//!
//! ```
//! use ll1_cli::textbook::{self, Spacing};
//!
//! let text = ll1_cli::decode(b"S -> a S b |").unwrap();
//! let read = textbook::read(&text, Spacing::Spaced).unwrap();
//! assert!(ll1_compiler::compile(&read.grammar, read.warnings).automaton.is_some());
//! ```

mod commands;
mod file;
mod output;
mod read;
mod subject;

pub use commands::run;
pub use read::encoding::{Undecodable, decode};
pub use read::{notation, textbook};
