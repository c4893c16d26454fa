//! Reading one regex: its text goes in, and its syntax tree or an error that points into the text comes out.

use crate::diagnostic::{Diagnostic, Site};
use crate::limits;
use regex_syntax::ast::{self, Ast, parse::ParserBuilder};
use regex_syntax::hir::{self, Hir, translate::Translator};
use std::ops::Range;

/// How the use of a fragment starts.
pub(super) const OPENING: &str = "(?&";
/// Folding the case of a large class costs about this many times as much as reading it.
pub(super) const FOLDING_COST: usize = 20;
/// A longer line is not quoted.
const QUOTED_BYTES: usize = 200;

/// What translating a regex will cost, judged from its text, since the translation itself cannot be interrupted.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    /// Unicode classes, such as `\w`.
    classes: usize,
    /// Those, and the other large sets of characters whose case `(?i)` has to fold.
    large_sets: usize,
    ignores_case: bool,
}

impl Cost {
    pub const LARGE_SET: Self = Self { classes: 0, large_sets: 1, ignores_case: false };

    pub fn of(source: &str) -> Self {
        let count = |escapes: &[&str]| escapes.iter().map(|escape| source.matches(escape).count()).sum::<usize>();
        let classes = count(&[r"\p", r"\P", r"\w", r"\W"]);
        let escaped_range_ends = count(&[r"-\u", r"-\U", r"-\x{"]);
        let wide_range_ends = source.as_bytes().windows(2).filter(|it| it[0] == b'-' && !it[1].is_ascii()).count();
        let mut flags = source.split("(?").skip(1).flat_map(|group| group.chars().take_while(char::is_ascii_lowercase));
        Self {
            classes,
            large_sets: classes + escaped_range_ends + wide_range_ends + count(&[r"\S", r"\D"]),
            ignores_case: flags.any(|flag| flag == 'i'),
        }
    }

    pub fn add(&mut self, other: Self) {
        self.classes += other.classes;
        self.large_sets += other.large_sets;
        self.ignores_case |= other.ignores_case;
    }

    /// In the unit of [`limits::UNICODE_CLASSES`].
    pub fn in_classes(self) -> usize {
        if self.ignores_case { self.large_sets * FOLDING_COST } else { self.classes }
    }
}

/// The bytes of each `(?&NAME)` that no backslash escapes, in order. Some may lie in comments.
pub(super) fn mentions(source: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    for (start, _) in source.match_indices(OPENING) {
        let backslashes = source[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let name = name_at(source, start);
        let name_end = start + OPENING.len() + name.len();
        if backslashes % 2 == 0 && !name.is_empty() && source[name_end..].starts_with(')') {
            found.push(start..name_end + 1);
        }
    }
    found
}

/// The name after the `(?&` at `start`.
pub(super) fn name_at(source: &str, start: usize) -> &str {
    let rest = &source[start + OPENING.len()..];
    &rest[..rest.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(rest.len())]
}

/// The syntax tree of `source`, with a Unicode class `\p{NAME}` as the placeholder for each of its [`mentions`]. That
/// may stand both within a class and outside one. It has the same length too, so all offsets are those of `source`.
pub(super) fn parse(source: &str, mentions: &[Range<usize>], site: Site) -> Result<Ast, Box<Diagnostic>> {
    let mut masked = String::from(source);
    for bytes in mentions {
        masked.replace_range(bytes.clone(), &format!("\\p{{{}}}", name_at(source, bytes.start)));
    }
    let cause = match ParserBuilder::new().nest_limit(limits::NESTING as u32).build().parse(&masked) {
        Ok(ast) => return Ok(ast),
        Err(cause) => cause,
    };
    // The parser takes the `&` of a malformed use for a flag.
    let start = (cause.span().start.offset + 1).saturating_sub(OPENING.len());
    let is_use = source.get(start..).is_some_and(|rest| rest.starts_with(OPENING));
    if is_use && *cause.kind() == ast::ErrorKind::FlagUnrecognized {
        let end = start + OPENING.len() + name_at(source, start).len();
        return Err(Box::new(pointing(invalid(site, "a fragment is used as `(?&NAME)`"), source, start..end)));
    }
    Err(Box::new(pointing(invalid(site, cause.kind()), source, bytes_of(cause.span()))))
}

/// What a syntax tree with no placeholders means. `source` is its text, unless it was joined from several.
pub(super) fn translate(ast: &Ast, source: Option<&str>, site: Site) -> Result<Hir, Box<Diagnostic>> {
    let hir = Translator::new().translate("", ast).map_err(|cause: hir::Error| match source {
        Some(source) => pointing(invalid(site, cause.kind()), source, bytes_of(cause.span())),
        None => invalid_when_joined(site, cause.kind()),
    })?;
    if hir.properties().look_set().is_empty() {
        return Ok(hir);
    }
    let anchored = Diagnostic::error(site, "a token cannot have anchors such as `^`, `$` or `\\b`");
    Err(Box::new(anchored.help(
        "a token starts where the last one ended and takes the longest match; for the character, write `\\^` or `\\$`",
    )))
}

fn invalid(site: Site, reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(site, format!("invalid regex: {reason}"))
}

/// The error for a regex whose parts are each right on their own.
pub(super) fn invalid_when_joined(site: Site, reason: impl std::fmt::Display) -> Diagnostic {
    invalid(site, reason).note("this is so once its fragments are written out")
}

fn bytes_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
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
