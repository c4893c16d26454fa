//! Reading the regexes, and refusing those that a lexer cannot use.

use super::nfa::{Nfa, TooLarge};
use super::{Pattern, PatternIndex};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Grammar, Lexing, Regex, TerminalKind};
use crate::support::IdVec;
use ll1_tables::TerminalId;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir};

/// Folding the case of a large class costs about this many times as much as reading it.
const FOLDING_COST: usize = 20;

pub(super) fn compile(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> (IdVec<PatternIndex, Pattern>, Nfa) {
    let mut sources = Vec::new();
    for (terminal, literal) in grammar.terminals.entries().filter(|(_, it)| it.kind == TerminalKind::Literal) {
        let hir = Hir::concat(literal.name.chars().map(|character| spellings(character, grammar.lexing)).collect());
        sources.push((
            Pattern { terminal, keywords: Vec::new(), scanner: None, site: literal.site, is_literal: true },
            hir,
        ));
    }
    let mut classes = 0;
    for regex in &grammar.regexes {
        classes += unicode_classes(&regex.source);
        if classes > limits::UNICODE_CLASSES {
            let message =
                format!("the regexes are too large: they have over {} Unicode classes", limits::UNICODE_CLASSES);
            let error =
                Diagnostic::error(regex.site, message).note(format!("under `(?i)`, each counts as {FOLDING_COST}"));
            diagnostics.push(error.help("where ASCII will do, write it out, as in `[0-9A-Za-z_]`"));
            break;
        }
        let pattern = Pattern {
            terminal: regex.terminal,
            keywords: Vec::new(),
            scanner: regex.scanner,
            site: regex.site,
            is_literal: false,
        };
        match parse(regex) {
            Ok(hir) => sources.push((pattern, hir)),
            Err(error) => diagnostics.push(*error),
        }
    }

    let (mut patterns, mut nfa) = (IdVec::default(), Nfa::default());
    for (pattern, hir) in sources {
        match nfa.add_pattern(&hir) {
            Ok(()) => drop(patterns.add(pattern)),
            Err(TooLarge) => {
                let message = format!(
                    "this is too large: with repeats written out, the patterns have over {} parts",
                    limits::REGEX_NODES
                );
                diagnostics.push(Diagnostic::error(pattern.site, message));
                break;
            }
        }
    }
    (patterns, nfa)
}

/// What reading a regex will cost, judged from its text, since the reading itself cannot be interrupted.
fn unicode_classes(source: &str) -> usize {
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

/// An ASCII letter folds to ASCII only: nobody means the Kelvin sign by `k`.
fn spellings(character: char, lexing: Lexing) -> Hir {
    let of = |character| ClassUnicodeRange::new(character, character);
    let mut class = ClassUnicode::new([of(character)]);
    match lexing {
        Lexing::IgnoreCase if character.is_ascii() => {
            class = ClassUnicode::new([character.to_ascii_lowercase(), character.to_ascii_uppercase()].map(of))
        }
        Lexing::IgnoreCase => class.case_fold_simple(),
        Lexing::Exact | Lexing::Extern => {}
    }
    Hir::class(Class::Unicode(class))
}

/// Keywords are compared by ASCII case only.
pub(super) fn can_be_keyword(grammar: &Grammar, literal: TerminalId) -> bool {
    grammar.lexing != Lexing::IgnoreCase || grammar.terminals[literal].name.is_ascii()
}

fn parse(regex: &Regex) -> Result<Hir, Box<Diagnostic>> {
    let error = |message: &str| Diagnostic::error(regex.site, message);
    let hir =
        ParserBuilder::new().nest_limit(limits::NESTING as u32).build().parse(&regex.source).map_err(|cause| {
            let (reason, span) = match &cause {
                regex_syntax::Error::Parse(cause) => (cause.kind().to_string(), *cause.span()),
                regex_syntax::Error::Translate(cause) => (cause.kind().to_string(), *cause.span()),
                _ => return error(&format!("invalid regex: {cause}")),
            };
            let line = regex.source.lines().nth(span.start.line - 1).unwrap_or_default();
            let width = if span.is_one_line() { (span.end.column - span.start.column).max(1) } else { 1 };
            let invalid = error(&format!("invalid regex: {reason}"));
            if line.len() > 200 {
                invalid
            } else {
                invalid.note(format!("{line}\n{}{}", " ".repeat(span.start.column - 1), "^".repeat(width)))
            }
        })?;

    let properties = hir.properties();
    if !properties.look_set().is_empty() {
        let anchored = error("a token cannot have anchors such as `^`, `$` or `\\b`");
        Err(Box::new(anchored.help("a token starts where the last one ended and takes the longest match; for the character, write `\\^` or `\\$`")))
    } else if super::nfa::matches_empty(&hir) {
        Err(Box::new(
            error("this regex matches the empty string")
                .help("make it match at least one character: `+` in place of `*`, say"),
        ))
    } else {
        Ok(hir)
    }
}
