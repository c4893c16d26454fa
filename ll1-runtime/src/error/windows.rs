//! The text that an error keeps for `miette`, whose renderer prints whole lines and panics beyond column 65,535.

use super::excerpt::{ELLIPSIS, Excerpt};
use super::location::{Location, boundary};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

/// A label is *far* if it lies more than this many bytes into its line. Even a line of tabs stays within miette's reach
/// up to here. Only a line feed ends a line for miette's renderer.
const FAR: usize = 4000;

/// How to show an error's labels.
#[derive(Clone)]
pub(super) enum View {
    /// The error has not seen its text. The offsets in this range may be far.
    Unseen { far: Range<usize> },
    /// In the source that the user attaches, with the main label at these bytes.
    Attached { main: Range<usize> },
    /// In a source of its own.
    Own { main: Range<usize>, windows: Windows },
}

impl Default for View {
    fn default() -> Self {
        Self::Unseen { far: 0..0 }
    }
}

/// The bytes to mark for `span`. miette draws no mark after the end of its source, so the last character takes it. A
/// CRLF is marked at its start.
pub(super) fn mark(text: &str, span: Range<usize>) -> Range<usize> {
    let mut start = boundary(text, span.start.min(text.len().saturating_sub(1)));
    if text[..start].ends_with('\r') && text[start..].starts_with('\n') {
        start -= 1;
    }
    start..boundary(text, span.end).max(start)
}

pub(super) fn is_far(text: &str, offset: usize) -> bool {
    let end = offset.min(text.len());
    end > FAR && !text.as_bytes()[end - FAR - 1..end].contains(&b'\n')
}

/// Finds the offsets that are far, in text that comes piece by piece and is not kept.
#[derive(Clone, Default)]
pub(crate) struct LongLines {
    line_start: usize,
    passed: usize,
    /// From the first such offset to the last.
    pub(super) far: Range<usize>,
}

impl LongLines {
    pub fn pass(&mut self, text: &str) {
        for line in text.split_inclusive('\n') {
            self.passed += line.len();
            let is_ended = line.ends_with('\n');
            let last_offset = if is_ended { self.passed - 1 } else { self.passed };
            if last_offset - self.line_start > FAR {
                let first = if self.far.is_empty() { self.line_start + FAR + 1 } else { self.far.start };
                self.far = first..last_offset + 1;
            }
            if is_ended {
                self.line_start = self.passed;
            }
        }
    }
}

/// The text around each label.
#[derive(Clone)]
pub(super) struct Windows(pub Vec<Window>);

#[derive(Clone)]
pub(super) struct Window {
    text: String,
    /// The offset in the whole text that `text` stands at. An ellipsis takes the offsets of bytes that are left out.
    start: usize,
    /// The bytes of the whole text that a label can mark here.
    pub shown: Range<usize>,
    location: Location,
}

impl Window {
    pub fn new(text: &str, span: Range<usize>, location: Location) -> Self {
        let Excerpt { mut shown, opening, closing, .. } = Excerpt::new(text, span);
        let opening = if shown.start < ELLIPSIS.len() { "" } else { opening };
        // The space stands for the end of the line, so that a label can mark that too.
        let text = [opening, &text[shown.clone()], closing, " "].concat();
        if closing.is_empty() {
            shown.end += 1;
        }
        Self { text, start: shown.start - opening.len(), shown, location }
    }
}

impl SourceCode for Windows {
    /// A span over two windows is refused, which makes miette show them apart.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let holds = |it: &&Window| it.shown.contains(&span.offset()) && span.offset() + span.len() <= it.shown.end;
        let Window { text, start, location, .. } = self.0.iter().find(holds).ok_or(MietteError::OutOfBounds)?;
        let span = (*start, text.len()).into();
        Ok(Box::new(MietteSpanContents::new(text.as_bytes(), span, location.line - 1, location.column - 1, 1)))
    }
}
