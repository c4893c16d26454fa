//! Writing results.

use crate::problem::{Problem, Result};
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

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

/// Writes what was made from the file `grammar` to `path`, or prints it.
pub fn write(path: Option<&Path>, grammar: &Path, text: &str) -> Result<()> {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else { return print(text) };
    if path.canonicalize().is_ok_and(|path| grammar.canonicalize().is_ok_and(|grammar| path == grammar)) {
        return Err(Problem::error(format!("{} is the grammar itself: write to another file", path.display())));
    }
    std::fs::write(path, text).map_err(|error| Problem::error(format!("cannot write {}: {error}", path.display())))
}

/// Whether a character could steer a terminal or reorder a line.
pub fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with such characters spelt out, apart from line breaks.
pub fn printable(text: &str) -> String {
    let spell = |it: char| if it != '\n' && is_unsafe(it) { it.escape_default().to_string() } else { it.into() };
    text.chars().map(spell).collect()
}

/// "1 rule" or "2 rules".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
