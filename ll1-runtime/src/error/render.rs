//! An error under its source line.
//!
//! ```text
//! error: expected `,` or `]`, found a number at 1:4
//!   |
//! 1 | [1 2]
//!   |    ^
//!   | - this `[` is still open
//! ```

use super::Error;
use super::excerpt::Excerpt;
use super::location::Locator;
use core::fmt::{self, Display, Write};
use core::ops::Range;

pub(super) struct Rendering<'a, E> {
    pub error: &'a Error<E>,
    pub text: &'a str,
}

impl<E: Display> Display for Rendering<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { error, text } = *self;
        let number = |known: Option<usize>, excerpt: &Excerpt<'_>| {
            known.unwrap_or_else(|| Locator::START.locate(text, excerpt.span.start).line)
        };
        let (known, main) = (&error.context.surroundings, Excerpt::new(text, error.span()));
        let line = number(known.line, &main);
        let gutter = line.ilog10() as usize + 1;
        let show =
            |f: &mut fmt::Formatter<'_>, line: usize, excerpt: &Excerpt<'_>| write!(f, "\n{line:gutter$} | {excerpt}");
        let mark = |f: &mut fmt::Formatter<'_>, excerpt: &Excerpt<'_>, span: &Range<usize>, marker: char| {
            let (start, end) = (excerpt.column(span.start), excerpt.column(span.end));
            write!(f, "\n{:gutter$} | {:start$}", "", "")?;
            (start..end.max(start + 1)).try_for_each(|_| f.write_char(marker))
        };

        write!(f, "error: {error}\n{:gutter$} |", "")?;
        let mut shown = None::<Excerpt<'_>>;
        for ((span, remark), known_line) in error.remarks().zip(known.remark_lines) {
            let own = Excerpt::new(text, span);
            if main.shows(own.span.start) {
                continue;
            }
            let span = own.span.clone();
            if shown.as_ref().is_none_or(|earlier| !earlier.shows(span.start)) {
                show(f, number(known_line, &own), &own)?;
                shown = None;
            }
            mark(f, shown.get_or_insert(own), &span, '-')?;
            write!(f, " {remark}")?;
        }
        show(f, line, &main)?;
        mark(f, &main, &main.span, '^')?;
        for (span, remark) in error.remarks() {
            let span = Excerpt::new(text, span).span;
            if main.shows(span.start) {
                mark(f, &main, &span, '-')?;
                write!(f, " {remark}")?;
            }
        }
        Ok(())
    }
}
