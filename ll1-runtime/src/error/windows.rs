//! The text that an error keeps for `miette`, whose renderer prints whole lines and panics beyond column 65,535.

use super::excerpt::{ELLIPSIS, Excerpt};
use super::location::{Location, boundary};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

/// Beyond this column an error brings its own source. Even a line of tabs stays within miette's reach up to here.
pub(super) const FAR: usize = 4000;

/// How to show an error's spans.
#[derive(Clone, Default)]
pub(super) enum View {
    /// The error has not seen its text.
    #[default]
    Unknown,
    /// In the source that the user attaches, whose last character starts at this offset and ends at that.
    Attached { last: Range<usize> },
    /// In a source of its own.
    Own(Windows),
}

/// The text around each span.
#[derive(Clone)]
pub(super) struct Windows(Vec<Window>);

#[derive(Clone)]
struct Window {
    /// The bytes of the whole text that it stands for.
    range: Range<usize>,
    location: Location,
    text: String,
}

impl View {
    pub fn new(text: &str, spans: impl Iterator<Item = (Range<usize>, Location)> + Clone) -> Self {
        if spans.clone().all(|(_, location)| location.column <= FAR) {
            return Self::Attached { last: boundary(text, text.len().saturating_sub(1))..text.len() };
        }
        let window = |(span, location)| {
            let Excerpt { shown, opening, closing, .. } = Excerpt::new(text, span);
            // The ellipsis takes the offsets of bytes that are left out, and the space is a place to mark the end.
            let opening = if shown.start < ELLIPSIS.len() { "" } else { opening };
            let (start, text) = (shown.start - opening.len(), [opening, &text[shown], closing, " "].concat());
            Window { range: start..start + text.len(), location, text }
        };
        Self::Own(Windows(spans.map(window).collect()))
    }

    /// The bytes to mark for `span`. miette draws no mark after the end of its source, so the last character takes it.
    pub fn place(&self, span: Range<usize>) -> Range<usize> {
        match self {
            Self::Unknown if span.is_empty() => span.start.saturating_sub(1)..span.end,
            Self::Attached { last } if span.start >= last.end => last.clone(),
            Self::Own(Windows(windows)) => {
                let window = windows.iter().find(|window| window.range.contains(&span.start));
                span.start..window.map_or(span.end, |window| span.end.min(window.range.end))
            }
            _ => span,
        }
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
        let holds = |it: &&Window| it.range.contains(&span.offset()) && span.offset() + span.len() <= it.range.end;
        let Window { range, location, text } = self.0.iter().find(holds).ok_or(MietteError::OutOfBounds)?;
        let (line, column) = (location.line - 1, location.column - 1);
        Ok(Box::new(MietteSpanContents::new(text.as_bytes(), range.clone().into(), line, column, 1)))
    }
}
