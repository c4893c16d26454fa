//! An open text and its tree. `ll1` counts lines and columns from 1, and the protocol counts them from 0.

use crate::grammar::sql::{self, RuleKind};
use ll1::{Lines, OwnedTree};
use lsp_types::Position;
use std::ops::Range;

pub struct Document {
    pub tree: OwnedTree<RuleKind>,
    lines: Lines,
}

impl Document {
    pub fn new(text: &str) -> Self {
        Self { tree: sql::script().tree(text).into_owned(), lines: Lines::new(text) }
    }

    pub fn offset(&self, position: Position) -> usize {
        self.lines.utf16_offset(position.line as usize + 1, position.character as usize + 1)
    }

    pub fn range(&self, span: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(span.start), self.position(span.end))
    }

    fn position(&self, offset: usize) -> Position {
        let location = self.lines.utf16_location(offset);
        Position::new((location.line - 1) as u32, (location.column - 1) as u32)
    }
}
