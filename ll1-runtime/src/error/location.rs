//! Lines and columns.

use core::fmt::{self, Display};

/// At the start of a text it takes no column.
pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A line and a column, both from 1. Columns count characters. LF, CRLF and a lone CR each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The location of the byte `offset` of `text`.
pub fn locate(text: &str, offset: usize) -> Location {
    Locator::START.locate(text, offset)
}

/// The nearest character boundary at or before `offset`.
pub(crate) fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// Counts lines and columns over text that comes piece by piece.
#[derive(Clone, Copy)]
pub(crate) struct Locator {
    /// The location of the last byte if that is a CR, whose line an LF may yet end too. Otherwise that of the next.
    location: Location,
    last_byte: Option<u8>,
}

/// Whether a new line starts with `byte`, or after it.
fn starts_line(before: u8, byte: u8) -> bool {
    (byte == b'\n') | (before == b'\r')
}

/// How many lines start within `bytes`, after the first byte.
fn count_lines(bytes: &[u8]) -> usize {
    // Blocks whose count fits a byte let the compiler add up many lanes at once.
    const BLOCK: usize = 224;
    let in_block = |(before, block): (&[u8], &[u8])| {
        let hits = before.iter().zip(block).map(|(&before, &byte)| u8::from(starts_line(before, byte)));
        usize::from(hits.fold(0, u8::wrapping_add))
    };
    bytes.chunks(BLOCK).zip(bytes.get(1..).unwrap_or_default().chunks(BLOCK)).map(in_block).sum()
}

impl Locator {
    pub const START: Self = Self { location: Location { line: 1, column: 1 }, last_byte: None };

    pub fn pass(&mut self, text: &str) {
        let counted = if self.last_byte.is_none() { text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text) } else { text };
        if let Some(first) = counted.bytes().next() {
            let lines = count_lines(counted.as_bytes()) + usize::from(starts_line(self.last_byte.unwrap_or(0), first));
            let mut last_line = counted.strip_suffix('\r').unwrap_or(counted);
            if lines > 0 {
                self.location = Location { line: self.location.line.saturating_add(lines), column: 1 };
                let line_end = last_line.bytes().rposition(|byte| byte == b'\n' || byte == b'\r');
                last_line = line_end.and_then(|at| last_line.get(at + 1..)).unwrap_or(last_line);
            }
            self.location.column = self.location.column.saturating_add(last_line.chars().count());
        }
        self.last_byte = text.bytes().next_back().or(self.last_byte);
    }

    /// The location of `offset` in `text`, which starts where this locator stands.
    pub fn locate(mut self, text: &str, offset: usize) -> Location {
        self.pass(&text[..offset]);
        // Between CR and LF is still the place where the line ends.
        if self.last_byte == Some(b'\r') && text.as_bytes().get(offset) != Some(&b'\n') {
            return Location { line: self.location.line.saturating_add(1), column: 1 };
        }
        self.location
    }
}
