//! The EBNF of standards: W3C's, Wirth's, ISO 14977 and pgen's. Unlike textbook notation they quote their terminals, and
//! a rule may run over lines as it likes. They differ in little else, so one reader takes them all.
//!
//! `scan` cuts the text into marks, this module cuts those into rules at each `::=`, and `body` makes tokens of a rule's.

mod body;
mod characters;
mod scan;

use super::draft::{Comment, Dialect, Draft, Item, Kind, Mistake, Rule, Span};
use super::expression::{Bracket, Parser, Part, doubt_of_parentheses, idle_parentheses};
use super::signs::{pattern, refuse_damage};
use scan::{Mark, Scanner, Sort};
use std::collections::HashSet;

/// How the first rule of a text starts.
pub struct Opening<'a> {
    /// What comes after its name: `::=`, `:=`, `=` or `:`.
    pub sign: &'a str,
    pub is_numbered: bool,
    pub has_angle_name: bool,
}

/// `None` unless the text starts with a name and one of the standards' signs for a definition.
pub fn opening(text: &str) -> Option<Opening<'_>> {
    let mut marks = Scanner::new(text, Dialect::Wirth).filter(|it| !matches!(it.sort, Sort::Comment(_))).peekable();
    let is_numbered = marks.next_if(|it| matches!(it.sort, Sort::Number)).is_some();
    let has_angle_name = marks.next()?.name()?.starts_with('<');
    let mut words = 1;
    let sign =
        marks.find(|it| it.name().inspect(|_| words += 1).is_none()).filter(|it| matches!(it.sort, Sort::Define))?;
    let is_arrow = text[sign.span.end..].starts_with('>');
    let sign = &text[sign.span];
    (!is_arrow && (words == 1 || sign == "=")).then_some(Opening { sign, is_numbered, has_angle_name })
}

/// Whether the text has a `#x20`, a `[a-z]` or a `/* comment */`, as no textbook's grammar has.
pub fn has_own_signs(text: &str) -> bool {
    pattern!(r"(?m)^[^#\n]*(\s#x[0-9A-F]|\s\[\^?(0-9|1-9|a-[fz]|A-[FZ])|/\* .* \*/)").is_match(text)
}

fn dialect(text: &str, opening: &Opening) -> Dialect {
    let has = |dialect, test: fn(&Sort) -> bool| Scanner::new(text, dialect).any(|mark| test(&mark.sort));
    let is_option = |it: &Sort| matches!(it, Sort::End | Sort::Part(Part::Open(Bracket::Curly | Bracket::Square)));
    match opening.sign {
        ":" => Dialect::Pgen,
        "::=" if !has(Dialect::W3c, is_option) => Dialect::W3c,
        _ if has(Dialect::Iso, |it| matches!(it, Sort::Comma)) => Dialect::Iso,
        "=" if pattern!(r"(?m)\(\*|^\s*\w+ \w[\w ]*=|[=|(\[{]\s*\d+ ?\* ?[\w'\x22(]").is_match(text) => Dialect::Iso,
        _ => Dialect::Wirth,
    }
}

/// One rule, not yet parsed.
struct Definition {
    name: String,
    span: Span,
    sign: Span,
    body: Vec<Mark>,
    end: usize,
}

pub fn draft(text: &str, opening: &Opening) -> Result<Draft, Mistake> {
    refuse_damage(text, 0)?;
    let dialect = dialect(text, opening);
    let (mut scanner, mut marks, mut comments) = (Scanner::new(text, dialect), Vec::new(), Vec::new());
    for Mark { span, sort } in scanner.by_ref() {
        match sort {
            Sort::Wrong(mistake) => return Err(*mistake),
            Sort::Comment(text) if text.is_empty() && span.len() > 2 => {}
            Sort::Comment(text) => comments.push(Comment { span, text }),
            Sort::Number => {}
            sort => marks.push(Mark { span, sort }),
        }
    }
    let definitions = definitions(marks, text)?;
    let heads: HashSet<_> = definitions.iter().map(|it| it.name.clone()).collect();
    let marks = || definitions.iter().flat_map(|it| &it.body);
    let habits = body::Habits {
        heads: &heads,
        has_commas: marks().any(|it| matches!(it.sort, Sort::Comma)),
        has_quotes: marks().any(|it| matches!(it.sort, Sort::Part(Part::Atom(Kind::Literal(_) | Kind::Characters(_))))),
    };

    let (mut parser, mut rules, mut doubts, mut prose) =
        (Parser::default(), Vec::new(), scanner.doubts, HashSet::new());
    for Definition { name, span, sign, body, mut end } in definitions {
        // Go's `newline = /* the code point U+000A */ .` is not empty.
        let next = comments.get(comments.partition_point(|it| it.span.start < sign.end));
        let is_there = |it: &&Comment| {
            text[sign.end..it.span.start].trim_start_matches([' ', '\t']).is_empty() || it.span.end < end
        };
        let says_empty = pattern!(r"(?i)^\W*$|\b(empty|nothing|epsilon|null|lambda)\b");
        let described = next.filter(|it| body.is_empty() && is_there(it) && !says_empty.is_match(&it.text));
        let alternatives = match described {
            Some(Comment { span, text }) => {
                prose.insert(span.start);
                end = end.max(span.end);
                vec![Item { span: span.clone(), kind: Kind::Prose(text.trim().into()) }.into()]
            }
            None => {
                let tokens = body::tokens(body, &habits, &mut doubts)?;
                let idle = idle_parentheses(&tokens).into_iter().filter(|_| !habits.has_quotes);
                doubts.extend(idle.map(|pair| doubt_of_parentheses(&tokens, pair)));
                parser.alternatives(tokens, sign)?
            }
        };
        rules.push(Rule { name, span, end, alternatives });
    }
    comments.retain(|comment| !prose.contains(&comment.span.start));
    Ok(Draft::new(dialect, rules, comments, doubts))
}

/// A rule starts with the name before each `::=`. After the end of another rule, that name may be several words.
fn definitions(marks: Vec<Mark>, text: &str) -> Result<Vec<Definition>, Mistake> {
    let (mut definitions, mut pending) = (Vec::<Definition>::new(), Vec::<Mark>::new());
    for mark in marks.into_iter().map(Some).chain([None]) {
        let sign = match mark {
            Some(Mark { span, sort: Sort::Define }) => Some(span),
            Some(other) => {
                pending.push(other);
                continue;
            }
            None => None,
        };
        let mut head = Vec::new();
        if let Some(sign) = &sign {
            let words = pending.iter().rev().take_while(|it| it.name().is_some()).count();
            let before = pending[..pending.len() - words].last();
            let starts_rule = before.map_or(definitions.is_empty(), |it| matches!(it.sort, Sort::End));
            let starts_line = |it: &Mark| {
                let line = text[..it.span.start].rsplit('\n').next().unwrap_or_default();
                pattern!(r"^\W*(\d+[a-z]*\W+)?$").is_match(line)
            };
            if words == 0 || !starts_rule && !pending.last().is_some_and(starts_line) {
                let help = "end the rule before it, or put a terminal in quotes";
                return Err(Mistake::new(sign.clone(), "this sign starts a rule in the middle of another", help));
            }
            head = pending.split_off(pending.len() - if starts_rule { words } else { 1 });
        }
        if let Some(last) = definitions.last_mut() {
            last.end = pending.last().map_or(last.end, |it| it.span.end);
            pending.pop_if(|it| matches!(it.sort, Sort::End));
            last.body = std::mem::take(&mut pending);
        }
        if let (Some(sign), Some(first), Some(last)) = (sign, head.first(), head.last()) {
            let name = head.iter().filter_map(Mark::name).collect::<Vec<_>>().join(" ");
            let span = first.span.start..last.span.end;
            definitions.push(Definition { name, span, end: sign.end, sign, body: Vec::new() });
        }
    }
    Ok(definitions)
}
