//! Textbook notation: `E' -> + T E' | ε`.
//!
//! `words` cuts a line into arrows, bars and words, `lines` puts those together as productions, `compact` deals with
//! symbols that have no spaces between them, `foreign` notices other notations, and `build` makes the grammar.

mod build;
mod compact;
mod foreign;
mod lines;
mod words;

use ll1_compiler::diagnostic::{Diagnostic, Site};
use ll1_compiler::model::Grammar;
use ll1_compiler::support::IdVec;
use std::ops::Range;

/// How the symbols of a production are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// By spaces: `T E'`.
    Spaced,
    /// Each is the name of a rule or one character: `TE'`.
    Compact,
}

/// A grammar that has been read.
#[derive(Debug)]
pub struct Textbook {
    /// The grammar.
    pub grammar: Grammar,
    /// The bytes of the text that each site covers.
    pub sites: IdVec<Site, Range<usize>>,
    /// What may not have been meant as it was read.
    pub warnings: Vec<Diagnostic>,
}

/// Why a text is not a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    /// The bytes of the text that are at fault.
    pub span: Range<usize>,
    /// What is wrong.
    pub message: String,
    /// What to do.
    pub help: String,
}

impl Mistake {
    fn new(span: Range<usize>, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: help.into() }
    }
}

/// Reads a grammar. A symbol that heads no rule is a terminal, and the first rule is the start.
///
/// # Errors
/// The first thing that is not the notation, or that could be meant in two ways.
pub fn read(text: &str, spacing: Spacing) -> Result<Textbook, Mistake> {
    let mut productions = lines::productions(text, spacing)?;
    let heads = compact::Heads::new(&productions);
    match spacing {
        Spacing::Spaced => {
            foreign::refuse_repetitions(&productions, &heads)?;
            compact::refuse_run_together(&productions, &heads)?;
        }
        Spacing::Compact => compact::split(&mut productions, &heads),
    }
    foreign::refuse_slashes(&productions)?;
    build::build(productions)
}

/// Whether the first line that is no comment has a symbol and then an arrow.
pub fn starts_with_rule(text: &str) -> bool {
    lines::starts_with_rule(text)
}
