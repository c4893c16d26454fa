//! Reading files, and the grammars in them.
//!
//! `rust` finds the calls of the macro in a `.rs` file. Any other file goes to `notation`, which lists the passes that
//! the other modules here make.

mod build;
pub mod draft;
pub mod encoding;
mod expression;
mod foreign;
mod lexicon;
pub mod notation;
mod rust;
mod second_reading;
mod signs;
mod standard;
pub mod textbook;
mod written;

use crate::file::File;
use crate::output::{Problem, Result, Weight};
use draft::{Mistake, widen};
pub use lexicon::{Layers, Lexeme, suffix};
use notation::Options;
pub use rust::may_have_grammar;
pub use signs::TYPESET;
use std::io::Read;
use std::path::Path;
use std::rc::Rc;
use textbook::Spacing;
pub use written::{Contents, Written};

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

/// How to read files.
#[derive(clap::Args)]
pub struct Reading {
    /// Take only the `grammar!` module of this name; for `import`, the name to give it
    #[arg(long, value_name = "NAME")]
    pub module: Option<String>,
    /// Read textbook notation that has no spaces between symbols, such as `E → TE'`
    #[arg(long)]
    compact: bool,
    /// Keep these words whole under `--compact`
    #[arg(long, value_name = "WORD,..", value_delimiter = ',', allow_hyphen_values = true)]
    terminals: Vec<String>,
    /// Read `( )`, `[ ]`, `{ }` and the suffixes `?` `*` `+` as groups and repetitions; the default for `.ebnf` files
    #[arg(long)]
    ebnf: bool,
}

impl Reading {
    /// All the grammars in a file, whichever `--module` names. `start` is the rule that the user wants to start from.
    pub fn contents(&self, path: &Path, start: Option<&str>) -> Result<Contents> {
        if is_rust(path) {
            return rust(file(path)?);
        }
        let written = written(grammar_file(path)?, &self.options(path, start))?;
        Ok(Contents { grammars: vec![written], problems: Vec::new() })
    }

    /// The grammar of a file that is not Rust, with its words made tokens.
    pub fn layers(&self, path: &Path, start: Option<&str>) -> Result<(Rc<File>, Layers)> {
        let file = Rc::new(grammar_file(path)?);
        let layers = notation::layers(&file.text, &self.options(path, start)).map_err(|it| refusal(&file, &it))?;
        Ok((file, layers))
    }

    fn options(&self, path: &Path, start: Option<&str>) -> Options {
        let extension = path.extension().map(|it| it.to_string_lossy().to_lowercase());
        Options {
            spacing: if self.compact { Spacing::Compact } else { Spacing::Spaced },
            is_extended: self.ebnf || extension.as_deref() == Some("ebnf"),
            terminals: self.terminals.iter().map(|word| word.trim().into()).collect(),
            start: start.map(String::from),
            extension,
        }
    }

    pub fn wants(&self, written: &Written) -> bool {
        self.module.is_none() || self.module == written.module
    }
}

pub fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs"))
}

fn grammar_file(path: &Path) -> Result<File> {
    file(path).map(|file| File { text: file.text.replace("\r\n", "\n").replace('\r', "\n"), ..file })
}

/// The grammars in Rust source.
pub fn rust(file: File) -> Result<Contents> {
    rust::contents(&Rc::new(File { text: file.text.replace("\r\n", "\n"), ..file }))
}

/// The grammar in any other text.
pub fn written(file: File, options: &Options) -> Result<Written> {
    let file = Rc::new(file);
    let read = notation::read(&file.text, options).map_err(|mistake| refusal(&file, &mistake))?;
    let (dialect, sites) = (Some(read.dialect), Rc::new(read.sites));
    Ok(Written { file, module: None, dialect, grammar: read.grammar, sites, diagnostics: read.warnings })
}

pub fn doubt(file: &Rc<File>, Mistake { span, message, help }: &Mistake) -> Box<Problem> {
    Problem::new(Weight::Warning, message).at(file, widen(&file.text, span)).help(help)
}

fn refusal(file: &Rc<File>, mistake: &Mistake) -> Box<Problem> {
    let problem = Box::new(Problem { weight: Weight::Error, ..*doubt(file, mistake) });
    if may_have_grammar(&file.text) { problem.help("only a `.rs` file is searched for `grammar!`") } else { problem }
}
