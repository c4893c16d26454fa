//! How the `ll1` command reads a grammar in textbook notation. Not a stable interface: it is a library so that it can
//! be fuzzed.
//!
//! ```
//! use ll1_cli::textbook::{self, Spacing};
//!
//! let text = ll1_cli::decode(b"S -> a S b |").unwrap();
//! let read = textbook::read(&text, Spacing::Spaced).unwrap();
//! assert!(ll1_compiler::compile(&read.grammar, read.warnings).automaton.is_some());
//! ```

mod encoding;
pub mod textbook;

pub use encoding::{Undecodable, decode};
