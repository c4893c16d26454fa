//! Writing results to standard output or to a file.

use super::problem::{Problem, Result};
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Whether anything still reads standard output.
#[derive(PartialEq, Eq)]
pub enum Reader {
    Present,
    Gone,
}

/// Prints to standard output. A reader that has gone away is no error, and changes no exit status.
pub fn print(text: impl Display) -> Result<()> {
    offer(text).map(drop)
}

/// The same, for a caller that would otherwise go on for long.
pub fn offer(text: impl Display) -> Result<Reader> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write!(out, "{text}").and_then(|()| out.flush()) {
        Ok(()) => Ok(Reader::Present),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(Reader::Gone),
        Err(error) => Err(Problem::error(format!("cannot print: {error}"))),
    }
}

/// Where a file that a command makes goes.
#[derive(clap::Args)]
pub struct Destination {
    /// Write to this file and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Destination {
    /// Writes or prints what was made from the file `grammar`.
    pub fn write(&self, grammar: &Path, text: &str) -> Result<()> {
        let Some(path) = self.output.as_deref().filter(|path| *path != Path::new("-")) else { return print(text) };
        if path.canonicalize().is_ok_and(|path| grammar.canonicalize().is_ok_and(|grammar| path == grammar)) {
            return Err(Problem::error(format!("{} is the grammar itself: write to another file", path.display())));
        }
        std::fs::write(path, text).map_err(|error| Problem::error(format!("cannot write {}: {error}", path.display())))
    }
}
