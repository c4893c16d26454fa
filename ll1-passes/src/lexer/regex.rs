//! Reading one regex: its text goes in, and its syntax tree or an error that points into the text comes out.

use crate::diagnostic::{Diagnostic, Site};
use crate::limits;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;
use std::ops::Range;

/// Folding the case of a large class costs about this many times as much as reading it.
pub(super) const FOLDING_COST: usize = 20;
/// A longer line is not quoted.
const QUOTED_BYTES: usize = 200;

/// What reading a regex will cost, judged from its text, since the reading itself cannot be interrupted.
pub(super) fn unicode_classes(source: &str) -> usize {
    let count = |escapes: &[&str]| escapes.iter().map(|escape| source.matches(escape).count()).sum::<usize>();
    let flags = source.split("(?").skip(1).flat_map(|group| group.chars().take_while(char::is_ascii_lowercase));
    let classes = count(&[r"\p", r"\P", r"\w", r"\W"]);
    if flags.into_iter().any(|flag| flag == 'i') {
        let range_ends = count(&[r"-\u", r"-\U", r"-\x{"])
            + source.as_bytes().windows(2).filter(|it| it[0] == b'-' && !it[1].is_ascii()).count();
        (classes + range_ends + count(&[r"\S", r"\D"])) * FOLDING_COST
    } else {
        classes
    }
}

/// Reads `source`. An error quotes `written`, if that has the same length and so the same places.
pub(super) fn parse(source: &str, written: &str, site: Site) -> Result<Hir, Box<Diagnostic>> {
    let error = |message: &str| Diagnostic::error(site, message);
    let hir = ParserBuilder::new().nest_limit(limits::NESTING as u32).build().parse(source).map_err(|cause| {
        let (reason, span) = match &cause {
            regex_syntax::Error::Parse(cause) => (cause.kind().to_string(), *cause.span()),
            regex_syntax::Error::Translate(cause) => (cause.kind().to_string(), *cause.span()),
            _ => return error(&format!("invalid regex: {cause}")),
        };
        let invalid = error(&format!("invalid regex: {reason}"));
        if source.len() == written.len() {
            pointing(invalid, written, span.start.offset..span.end.offset)
        } else {
            invalid.note("this is so once its fragments are written out")
        }
    })?;
    if hir.properties().look_set().is_empty() {
        return Ok(hir);
    }
    let anchored = error("a token cannot have anchors such as `^`, `$` or `\\b`");
    Err(Box::new(anchored.help(
        "a token starts where the last one ended and takes the longest match; for the character, write `\\^` or `\\$`",
    )))
}

/// Adds the line of `source` that `bytes` start on, with carets under them.
pub(super) fn pointing(diagnostic: Diagnostic, source: &str, bytes: Range<usize>) -> Diagnostic {
    let start = source[..bytes.start].rfind('\n').map_or(0, |newline| newline + 1);
    let line = source[start..].lines().next().unwrap_or_default();
    let (before, marked) = (source[start..bytes.start].chars().count(), &source[bytes]);
    let width = if marked.contains('\n') { 1 } else { marked.chars().count().max(1) };
    if line.len() > QUOTED_BYTES {
        return diagnostic;
    }
    diagnostic.note(format!("{line}\n{}{}", " ".repeat(before), "^".repeat(width)))
}
