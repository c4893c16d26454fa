//! What reading a file gives.

use super::draft::Dialect;
use crate::file::File;
use crate::output::Problem;
use ll1_compiler::diagnostic::{Diagnostic, Site};
use ll1_compiler::model::Grammar;
use ll1_compiler::support::IdVec;
use std::ops::Range;
use std::rc::Rc;

/// A grammar as it was read.
pub struct Written {
    pub file: Rc<File>,
    /// A grammar is in a module of the macro, or else in a dialect.
    pub module: Option<String>,
    pub dialect: Option<Dialect>,
    pub grammar: Grammar,
    pub sites: Rc<IdVec<Site, Range<usize>>>,
    /// What reading it found.
    pub diagnostics: Vec<Diagnostic>,
}

/// What one file holds.
#[derive(Default)]
pub struct Contents {
    pub grammars: Vec<Written>,
    /// About calls of the macro that gave no grammar.
    pub problems: Vec<Problem>,
}
