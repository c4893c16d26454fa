//! Lines and columns.

use crate::lexer::BYTE_ORDER_MARK;
use core::fmt::{self, Display};

/// A line and a column, both from 1. Columns count characters, and CRLF ends a line as LF does.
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

/// Counts lines and columns over text that comes piece by piece.
#[derive(Clone, Copy)]
pub(crate) struct Locator {
    location: Location,
    last_byte: Option<u8>,
}

impl Locator {
    pub const START: Self = Self { location: Location { line: 1, column: 1 }, last_byte: None };

    pub fn pass(&mut self, text: &str) {
        let counted = if self.last_byte.is_none() { text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text) } else { text };
        self.last_byte = text.bytes().next_back().or(self.last_byte);
        let mut last_line = counted.as_bytes();
        if let Some(newline) = last_line.iter().rposition(|&byte| byte == b'\n') {
            // Blocks whose count fits a byte let the compiler add up many lanes at once.
            let in_block = |block: &[u8]| block.iter().map(|&byte| u8::from(byte == b'\n')).fold(0, u8::wrapping_add);
            let lines: usize = last_line.chunks(128).map(|block| usize::from(in_block(block))).sum();
            self.location = Location { line: self.location.line.saturating_add(lines), column: 1 };
            last_line = &last_line[newline + 1..];
        }
        let characters = last_line.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        self.location.column = self.location.column.saturating_add(characters);
    }

    /// The location of `offset` in `text`, which starts where this locator stands.
    pub fn locate(mut self, text: &str, offset: usize) -> Location {
        self.pass(&text[..offset]);
        // Between CR and LF is still the place where the line ends.
        if self.last_byte == Some(b'\r') && text.as_bytes().get(offset) == Some(&b'\n') {
            self.location.column -= 1;
        }
        self.location
    }
}
