//! A text as an [`Input`]: each lexeme is lexed when it is asked for, with the parser's outlook.

use super::Input;
use crate::error::Error;
use crate::language::TextLanguage;
use crate::lexer::{self, Extent, Memory, Position};
use crate::machine::{Outlook, Token};
use core::ops::Range;
use ll1_tables::{Table, Vocabulary};

pub(crate) struct TextInput<'t, L> {
    language: L,
    text: &'t str,
    pub memory: Memory,
}

impl<'t, L> TextInput<'t, L> {
    pub fn new(language: L, text: &'t str) -> Self {
        Self { language, text, memory: Memory::new(Extent::WHOLE) }
    }
}

impl<L: TextLanguage> Input for TextInput<'_, L> {
    #[inline(always)]
    fn table(&self) -> &'static Table {
        self.language.table()
    }

    #[inline(always)]
    fn lexeme(&mut self, at: Position, outlook: &dyn Outlook) -> Token {
        // A whole text never has to wait for more.
        lexer::lexeme::<L, false>(self.language, self.text, at, &mut self.memory, outlook).unwrap_or_default()
    }

    fn end(&self) -> usize {
        self.text.len()
    }

    #[inline(always)]
    fn text(&self) -> &str {
        self.text
    }

    fn span(&self, places: Range<usize>) -> Range<usize> {
        places
    }

    fn diagnose(&self, vocabulary: &'static Vocabulary, gap: Range<usize>, error: &mut Error) {
        lexer::diagnose(self.language.dfa(), vocabulary, self.text, self.memory.cut_short, gap.is_empty(), error);
        error.blame_gap(gap);
    }

    fn rewind(&mut self) {
        self.memory = Memory::new(Extent::WHOLE);
    }

    fn take_wasted_bytes(&mut self) -> usize {
        core::mem::take(&mut self.memory.wasted_bytes)
    }
}
