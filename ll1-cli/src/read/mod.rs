//! Reading files, and the grammars in them.

pub mod encoding;
mod rust;
pub mod textbook;

use crate::file::File;
use crate::output::{Problem, Result};
use ll1_compiler::diagnostic::{Diagnostic, Site};
use ll1_compiler::model::Grammar;
use ll1_compiler::support::IdVec;
pub use rust::may_have_grammar;
use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;
use textbook::Spacing;

/// Reads a file, or standard input for `-`.
pub fn file(path: &Path) -> Result<File> {
    let (mut name, mut bytes) = (path.display().to_string(), Vec::new());
    let outcome = if name == "-" {
        name = "standard input".into();
        std::io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    let unreadable = |cause: &dyn std::error::Error| Problem::error(format!("cannot read {name}: {cause}"));
    outcome.map_err(|error| unreadable(&error))?;
    let text = encoding::decode(&bytes).map_err(|error| unreadable(&error))?;
    Ok(File { name, text })
}

/// A grammar as it was read.
pub struct Written {
    pub file: Rc<File>,
    /// `None` in textbook notation.
    pub module: Option<String>,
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

/// How to read files.
#[derive(clap::Args)]
pub struct Reading {
    /// Take only the `grammar!` module of this name
    #[arg(long, value_name = "NAME")]
    pub module: Option<String>,
    /// Read textbook notation that has no spaces between symbols, such as `E → TE'`
    #[arg(long)]
    compact: bool,
}

impl Reading {
    /// All the grammars in a file, whichever `--module` names.
    pub fn contents(&self, path: &Path) -> Result<Contents> {
        let mut file = file(path)?;
        file.text = file.text.replace("\r\n", "\n");
        if is_rust(path) {
            return rust::contents(&Rc::new(file));
        }
        file.text = file.text.replace('\r', "\n");
        let spacing = if self.compact { Spacing::Compact } else { Spacing::Spaced };
        Ok(Contents { grammars: vec![read_textbook(file, spacing)?], problems: Vec::new() })
    }

    pub fn wants(&self, written: &Written) -> bool {
        self.module.is_none() || self.module == written.module
    }
}

pub fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs"))
}

pub fn read_textbook(file: File, spacing: Spacing) -> Result<Written> {
    let file = Rc::new(file);
    let read = textbook::read(&file.text, spacing).map_err(|mistake| {
        let problem = Problem::error(mistake.message).at(&file, mistake.span).help(mistake.help);
        if may_have_grammar(&file.text) {
            problem.help("only a `.rs` file is searched for `grammar!`")
        } else {
            problem
        }
    })?;
    Ok(Written { file, module: None, grammar: read.grammar, sites: Rc::new(read.sites), diagnostics: read.warnings })
}
