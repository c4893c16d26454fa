//! The part of a line that is shown around an error. Finding it reads only that part, however long the line is.

use super::invisible::{Glyph, Glyphs};
use super::location::{BYTE_ORDER_MARK, boundary};
use core::fmt::{self, Display, Write};
use core::ops::Range;
use unicode_width::UnicodeWidthStr;

/// Characters shown on each side of the start of a span.
const WINDOW: usize = 50;
pub(super) const ELLIPSIS: &str = "…";

/// It displays as that part of the line, with a stand-in for each invisible character.
pub(super) struct Excerpt<'a> {
    text: &'a str,
    pub shown: Range<usize>,
    pub span: Range<usize>,
    /// An ellipsis where the line goes on beyond what is shown.
    pub opening: &'static str,
    pub closing: &'static str,
}

impl<'a> Excerpt<'a> {
    /// The span is clamped, since nothing forces the caller to pass the text that was parsed.
    pub fn new(text: &'a str, span: Range<usize>) -> Self {
        let at = boundary(text, span.start);
        let at = at - usize::from(text[..at].ends_with('\r') && text[at..].starts_with('\n'));
        let before = text[..at].strip_prefix(BYTE_ORDER_MARK).unwrap_or(&text[..at]);
        let ((back, opening), (forth, closing)) = (reach(&mut before.chars().rev()), reach(&mut text[at..].chars()));
        Self { text, shown: at - back..at + forth, span: at..boundary(text, span.end).max(at), opening, closing }
    }

    /// Whether the byte at `offset` is shown, or is the line end after what is.
    pub fn shows(&self, offset: usize) -> bool {
        self.shown.contains(&offset) || offset == self.shown.end && self.closing.is_empty()
    }

    /// The column on a terminal, from 0, of the byte at `offset` or else of the end of what is shown.
    pub fn column(&self, offset: usize) -> usize {
        self.opening.width() + width_until(&self.text[self.shown.clone()], offset - self.shown.start)
    }
}

/// The bytes of one side of the window, and the ellipsis if the line goes on.
fn reach(characters: &mut dyn Iterator<Item = char>) -> (usize, &'static str) {
    let mut line = characters.take_while(|character| !matches!(character, '\n' | '\r'));
    let bytes = line.by_ref().take(WINDOW).map(char::len_utf8).sum();
    (bytes, if line.next().is_some() { ELLIPSIS } else { "" })
}

impl Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.opening)?;
        Glyphs::of(&self.text[self.shown.clone()]).try_for_each(|glyph| match glyph {
            Glyph::Visible(character) => f.write_char(character),
            Glyph::Invisible(character) => f.write_str(stand_in(character)),
        })?;
        f.write_str(self.closing)
    }
}

fn stand_in(invisible: char) -> &'static str {
    if invisible == '\t' { "    " } else { "\u{fffd}" }
}

/// Columns on a terminal.
#[cfg(feature = "alloc")]
pub(crate) fn width(text: &str) -> usize {
    width_until(text, text.len())
}

/// Visible characters are measured in runs, since several of them may make one picture, as in `👍🏽`.
fn width_until(text: &str, end: usize) -> usize {
    let (mut columns, mut run) = (0, 0..0);
    for glyph in Glyphs::of(text) {
        match glyph {
            _ if run.end >= end => break,
            Glyph::Visible(character) => run.end += character.len_utf8(),
            Glyph::Invisible(character) => {
                let next = run.end + character.len_utf8();
                columns += text[run].width() + stand_in(character).width();
                run = next..next;
            }
        }
    }
    columns + text[run].width()
}
