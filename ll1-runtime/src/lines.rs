//! Between offsets and locations: a text goes in, and an index comes out that answers both ways by binary search.
//!
//! The index holds the bytes of each line, and the *stretches* of characters that have the same length in UTF-8:
//!
//! ```text
//! text        ab日本c
//! stretches   at byte 0, 1 byte each      at byte 2, 3 bytes each      at byte 8, 1 byte each
//! ```

use crate::error::{BYTE_ORDER_MARK, Location};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// The lines of a text, to turn byte offsets into lines and columns, and back. It does not borrow the text.
///
/// It counts as errors do: lines and columns start at 1, and LF, CRLF and a lone CR each end a line. No call panics,
/// and each takes logarithmic time, however long the line is.
#[derive(Clone, Debug)]
pub struct Lines {
    /// The bytes of each line, without its line end. There is at least one of each.
    lines: Vec<Range<usize>>,
    stretches: Vec<Stretch>,
}

/// What a length is counted in.
#[derive(Clone, Copy)]
enum Unit {
    Byte,
    Character,
    Utf16,
}

/// Characters in a row that are all equally long. Both arrays are indexed by [`Unit`].
#[derive(Clone, Debug)]
struct Stretch {
    text_before: [usize; 3],
    each: [u8; 3],
}

impl Lines {
    /// Reads `text` once.
    pub fn new(text: &str) -> Self {
        let mut line_start = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let mut lines = Vec::new();
        let mut stretches = vec![Stretch { text_before: [0; 3], each: [1; 3] }];
        let (mut units, mut previous) = (0, ' ');
        for (count, (offset, character)) in text.char_indices().enumerate() {
            if character.len_utf8() != previous.len_utf8() {
                let each = [character.len_utf8() as u8, 1, character.len_utf16() as u8];
                stretches.push(Stretch { text_before: [offset, count, units], each });
            }
            if character == '\r' || character == '\n' && previous != '\r' {
                lines.push(line_start..offset);
            }
            if character == '\r' || character == '\n' {
                line_start = offset + 1;
            }
            units += character.len_utf16();
            previous = character;
        }
        lines.push(line_start..text.len());
        Self { lines, stretches }
    }

    /// The location of the byte at `offset`, with the column in characters.
    ///
    /// An offset within a character or a CRLF counts as its start, and one beyond the text as the end of the text.
    pub fn location(&self, offset: usize) -> Location {
        self.location_in(Unit::Character, offset)
    }

    /// [`location`](Self::location) with the column in UTF-16 code units, as editors count. It still starts at 1.
    pub fn utf16_location(&self, offset: usize) -> Location {
        self.location_in(Unit::Utf16, offset)
    }

    /// The byte offset of a line and a column in characters, both from 1.
    ///
    /// A column beyond its line counts as the end of that line, and a line beyond the text as the end of the text.
    pub fn offset(&self, line: usize, column: usize) -> usize {
        self.offset_in(Unit::Character, line, column)
    }

    /// [`offset`](Self::offset) for a column in UTF-16 code units. One within a character counts as its start.
    pub fn utf16_offset(&self, line: usize, column: usize) -> usize {
        self.offset_in(Unit::Utf16, line, column)
    }

    fn location_in(&self, unit: Unit, offset: usize) -> Location {
        let index = self.lines.partition_point(|line| line.start <= offset).saturating_sub(1);
        let line = &self.lines[index];
        let before_offset = self.convert(offset.clamp(line.start, line.end), Unit::Byte, unit);
        Location { line: index + 1, column: before_offset - self.convert(line.start, Unit::Byte, unit) + 1 }
    }

    fn offset_in(&self, unit: Unit, line: usize, column: usize) -> usize {
        let Some(line) = self.lines.get(line.saturating_sub(1)) else { return self.lines[self.lines.len() - 1].end };
        let wanted = self.convert(line.start, Unit::Byte, unit).saturating_add(column.saturating_sub(1));
        self.convert(wanted.min(self.convert(line.end, Unit::Byte, unit)), unit, Unit::Byte)
    }

    /// Counts the whole characters in the first `length` of the text in another unit.
    fn convert(&self, length: usize, from: Unit, to: Unit) -> usize {
        let (from, to) = (from as usize, to as usize);
        let stretch = &self.stretches[self.stretches.partition_point(|it| it.text_before[from] <= length) - 1];
        let characters = (length - stretch.text_before[from]) / usize::from(stretch.each[from]);
        stretch.text_before[to] + characters * usize::from(stretch.each[to])
    }
}
