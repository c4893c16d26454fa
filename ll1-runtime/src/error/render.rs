//! An error under its source line.

use super::terminal::is_invisible;
use super::{Error, Locator};
use crate::lexer::BYTE_ORDER_MARK;
use core::fmt::{self, Display, Write};
use core::ops::Range;
use unicode_width::UnicodeWidthChar;

/// Characters shown on each side of the start of a span.
const WINDOW: usize = 50;
const TAB: &str = "    ";

pub(super) struct Rendering<'a, E> {
    pub error: &'a Error<E>,
    pub text: &'a str,
}

impl<E: Display> Display for Rendering<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { error, text } = *self;
        let main = Excerpt::new(text, error.span());
        let gutter = main.line.ilog10() as usize + 1;
        write!(f, "error: {error}\n{:gutter$} |", "")?;
        let (Some(opener), Some(span)) = (error.context.opener, error.opener()) else {
            main.show(f, gutter)?;
            return main.mark(f, gutter, &main.span, '^');
        };

        let other = Excerpt::new(text, span);
        let shares_line = main.shown.contains(&other.span.start);
        let beside = if shares_line { &main } else { &other };
        beside.show(f, gutter)?;
        if shares_line {
            main.mark(f, gutter, &main.span, '^')?;
        }
        beside.mark(f, gutter, &other.span, '-')?;
        write!(f, " this {} is still open", opener.terminal)?;
        if !shares_line {
            main.show(f, gutter)?;
            main.mark(f, gutter, &main.span, '^')?;
        }
        Ok(())
    }
}

/// The part of a line around a span.
struct Excerpt<'a> {
    text: &'a str,
    line: usize,
    whole: Range<usize>,
    shown: Range<usize>,
    span: Range<usize>,
}

/// The nearest character boundary at or before `offset`.
pub(crate) fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

impl<'a> Excerpt<'a> {
    /// The span is clamped, since nothing forces the caller to pass the text that was parsed.
    fn new(text: &'a str, span: Range<usize>) -> Self {
        let at = boundary(text, span.start);
        let mark = if text[..at].starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let start = text[..at].bytes().rposition(|byte| byte == b'\n').map_or(mark, |newline| newline + 1);
        let end = text[at..].bytes().position(|byte| byte == b'\n').map_or(text.len(), |newline| at + newline);
        let end = end - usize::from(text[start..end].ends_with('\r'));
        let at = at.min(end);

        let before = text[start..at].char_indices().nth_back(WINDOW - 1).map_or(start, |(index, _)| start + index);
        let after = text[at..end].char_indices().nth(WINDOW).map_or(end, |(index, _)| at + index);
        let line = Locator::START.locate(text, at).line;
        Self { text, line, whole: start..end, shown: before..after, span: at..boundary(text, span.end).max(at) }
    }

    fn show(&self, f: &mut fmt::Formatter<'_>, gutter: usize) -> fmt::Result {
        write!(f, "\n{:gutter$} | {}", self.line, if self.shown.start > self.whole.start { "…" } else { "" })?;
        for character in self.text[self.shown.clone()].chars() {
            match character {
                '\t' => f.write_str(TAB)?,
                _ if is_invisible(character) => f.write_char(char::REPLACEMENT_CHARACTER)?,
                _ => f.write_char(character)?,
            }
        }
        f.write_str(if self.shown.end < self.whole.end { "…" } else { "" })
    }

    fn mark(&self, f: &mut fmt::Formatter<'_>, gutter: usize, span: &Range<usize>, marker: char) -> fmt::Result {
        let indent = usize::from(self.shown.start > self.whole.start) + width(&self.text[self.shown.start..span.start]);
        write!(f, "\n{:gutter$} | {:indent$}", "", "")?;
        (0..width(&self.text[span.start..span.end.min(self.shown.end)]).max(1)).try_for_each(|_| f.write_char(marker))
    }
}

/// Columns on a terminal.
pub(crate) fn width(text: &str) -> usize {
    let of = |character| match character {
        '\t' => TAB.len(),
        _ if is_invisible(character) => 1,
        _ => character.width().unwrap_or(1),
    };
    text.chars().map(of).sum()
}
