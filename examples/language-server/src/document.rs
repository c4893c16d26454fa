//! An open text. `ll1` counts bytes, and the protocol counts lines and UTF-16 units.

use anyhow::{Result, ensure};
use line_index::{LineIndex, TextSize, WideEncoding};
use lsp_types::Position;
use std::ops::Range;

pub struct Document {
    pub text: String,
    lines: LineIndex,
}

impl Document {
    pub fn new(text: &str) -> Result<Self> {
        ensure!(text.len() < u32::MAX as usize, "the document is too large");
        // The protocol ends a line at a lone CR too, and `LineIndex` does not.
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        Ok(Self { lines: LineIndex::new(&text), text })
    }

    /// A position beyond its line means the end of that line.
    pub fn offset(&self, position: Position) -> usize {
        let Some(line) = self.lines.line(position.line).map(Range::<usize>::from) else { return self.text.len() };
        let mut units = 0;
        let before = self.text[line.clone()].trim_end_matches('\n').chars().take_while(|character| {
            units += character.len_utf16();
            units <= position.character as usize
        });
        line.start + before.map(char::len_utf8).sum::<usize>()
    }

    pub fn range(&self, span: Range<usize>) -> lsp_types::Range {
        let position = |offset: usize| {
            let place = self.lines.line_col(TextSize::new(offset as u32));
            Position::new(place.line, self.lines.to_wide(WideEncoding::Utf16, place).map_or(0, |wide| wide.col))
        };
        lsp_types::Range::new(position(span.start), position(span.end))
    }
}
