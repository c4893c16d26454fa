//! Cutting a standard's grammar into marks: the tokens of rules, and what stands round them.

use super::characters::{class, is_class, quotation};
use crate::read::draft::{Dialect, Kind, Mistake, Span};
use crate::read::expression::{Bracket, Part};
use crate::read::signs::{angle_name, is_epsilon, is_space, pattern, rule_name};
use ll1_compiler::limits;
use std::collections::HashSet;

pub struct Mark {
    pub span: Span,
    pub sort: Sort,
}

pub enum Sort {
    Part(Part),
    /// `::=`, `=` or `:`.
    Define,
    /// The `.` or `;` after a rule.
    End,
    Comma,
    /// `…`, for the characters between two.
    Ellipsis,
    /// The `[12]` before a rule.
    Number,
    Comment(String),
    /// What no notation has.
    Wrong(Box<Mistake>),
}

impl Mark {
    pub fn name(&self) -> Option<&str> {
        if let Sort::Part(Part::Atom(Kind::Name(name))) = &self.sort { Some(name) } else { None }
    }
}

pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
    dialect: Dialect,
    /// The names that seem to be defined, to tell the option `[label]` from a class of letters.
    heads: HashSet<&'a str>,
    after_operand: bool,
    open_brackets: usize,
    /// ISO's comments nest, until that would leave one open.
    comments_nest: bool,
    pub doubts: Vec<Mistake>,
}

impl Iterator for Scanner<'_> {
    type Item = Mark;

    fn next(&mut self) -> Option<Mark> {
        let rest = self.text[self.at..].trim_start_matches(is_space);
        self.at = self.text.len() - rest.len();
        let first = rest.chars().next()?;
        let (length, sort) = self.aside(rest).or_else(|| self.word(rest)).unwrap_or_else(|| self.sign(rest, first));
        match sort {
            Sort::Part(Part::Open(_)) => self.open_brackets += 1,
            Sort::Part(Part::Close(_)) => self.open_brackets = self.open_brackets.saturating_sub(1),
            Sort::Define => self.open_brackets = 0,
            _ => {}
        }
        // The parser will refuse what came so far, and telling each further bracket from a class is slow.
        if self.open_brackets > limits::NESTING + 1 {
            return None;
        }
        if !matches!(sort, Sort::Comment(_)) {
            self.after_operand = matches!(&sort, Sort::Part(part) if part.ends_operand());
        }
        self.at += length;
        Some(Mark { span: self.at - length..self.at, sort })
    }
}

fn atom(length: usize, kind: Kind) -> (usize, Sort) {
    (length, Sort::Part(Part::Atom(kind)))
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        let before_signs = text.match_indices("::=").map(|(at, _)| text[..at].trim_end());
        let heads = before_signs.filter_map(|it| it.rsplit([' ', '\t', '\n', ']', '=']).next()).collect();
        Self {
            text,
            at: 0,
            dialect,
            heads,
            after_operand: false,
            open_brackets: 0,
            comments_nest: true,
            doubts: Vec::new(),
        }
    }

    /// A mistake in the first `length` bytes, after which nothing more is read.
    fn wrong(&self, length: usize, message: impl Into<String>, help: &str) -> (usize, Sort) {
        (self.text.len() - self.at, Sort::Wrong(Box::new(Mistake::new(self.at..self.at + length, message, help))))
    }

    fn starts_line(&self) -> bool {
        let before = self.text[..self.at].trim_end_matches(|it| it != '\n' && is_space(it));
        before.is_empty() || before.ends_with('\n')
    }

    /// A comment, or the number of a rule.
    fn aside(&mut self, rest: &str) -> Option<(usize, Sort)> {
        let line = || rest.split('\n').next().unwrap_or(rest);
        let comment = |length: usize, text: &str| Some((length, Sort::Comment(text.into())));
        if let Some((opener, closer)) = [("/*", "*/"), ("(*", "*)")].into_iter().find(|it| rest.starts_with(it.0)) {
            return match self.comment_length(rest, opener, closer) {
                Some(length) => comment(length, &rest[2..length - 2]),
                None => Some(self.wrong(2, "this comment is not closed", &format!("end it with `{closer}`"))),
            };
        }
        let is_hash = rest.starts_with('#') && !pattern!(r"^#(x[0-9a-fA-F]|\[(prefer|greedy)\])").is_match(rest);
        if is_hash || rest.starts_with("//") {
            return comment(line().len(), line().trim_start_matches(['#', '/']));
        }
        if rest.starts_with('[')
            && rest.bytes().take(6).any(|it| it == b':')
            && let Some(constraint) = pattern!(r"(?i)^\[ ?((?:wfc|vc|nsc): [^\]]*)\]").captures(line_start(rest))
        {
            return comment(constraint[0].len(), &constraint[1]);
        }
        if !self.starts_line() {
            return None;
        }
        if rest.starts_with("```") || rest.starts_with("@terminals") {
            return comment(line().len(), "");
        }
        let numbered = pattern!(r"^(\[\d+[a-z]*\]|\(\d+\)|\d+[.)])\s*[^\s:=|'\x22]+\s*(::?=|=)");
        let number = rest.starts_with(|it: char| "[(".contains(it) || it.is_ascii_digit()).then(|| line_start(rest));
        Some((numbered.captures(number?)?[1].len(), Sort::Number))
    }

    fn comment_length(&mut self, text: &str, opener: &str, closer: &str) -> Option<usize> {
        let (mut depth, mut at) = (1_usize, opener.len());
        let plain = at + text[at..].find(closer)? + closer.len();
        while self.comments_nest && opener == "(*" && depth > 0 {
            let Some(end) = text[at..].find(closer) else {
                self.comments_nest = false;
                return Some(plain);
            };
            depth = depth + text[at..at + end].matches(opener).count() - 1;
            at += end + closer.len();
        }
        Some(at.max(plain))
    }

    /// A name, a number, a quotation or a class.
    fn word(&mut self, rest: &str) -> Option<(usize, Sort)> {
        let place = |length: usize| self.at..self.at + length;
        let found = if rest.starts_with('[') && is_class(rest, self.dialect, &self.heads) {
            Some(class(rest))
        } else {
            quotation(rest, self.dialect)
        };
        match found {
            Some(Ok((length, kind))) => {
                let is_verbatim = matches!(self.dialect, Dialect::W3c | Dialect::Iso) || rest.starts_with('[');
                if is_verbatim && rest[..length].contains('\\') && pattern!(r"\\[nrtdswu]").is_match(&rest[..length]) {
                    let help = "this notation has no escapes: W3C's writes a line break as `#xA`";
                    self.doubts.push(Mistake::new(place(length), "the backslash here is read as itself", help));
                }
                return Some(atom(length, kind));
            }
            Some(Err((length, message))) => return Some(self.wrong(length, message, "look for a slip of the pen")),
            None => {}
        }
        let length = name_length(rest)?;
        let (name, after) = rest.split_at(length);
        let times = after.trim_start_matches(' ').strip_prefix('*').filter(|_| self.dialect == Dialect::Iso);
        Some(match (name.bytes().all(|it| it.is_ascii_digit()), times) {
            (true, Some(after)) => {
                (rest.len() - after.len(), Sort::Part(Part::Times(name.parse().unwrap_or(usize::MAX))))
            }
            _ if is_epsilon(name) || name == "λ" => (length, Sort::Part(Part::Empty)),
            _ => atom(length, Kind::Name(rule_name(name))),
        })
    }

    fn sign(&self, rest: &str, first: char) -> (usize, Sort) {
        let is_iso = self.dialect == Dialect::Iso;
        let starts = |signs: &[&str]| signs.iter().find(|it| rest.starts_with(**it)).map(|it| it.len());
        let part = |part| (first.len_utf8(), Sort::Part(part));
        let old_brackets = [
            ("(/", Part::Open(Bracket::Square)),
            ("/)", Part::Close(Bracket::Square)),
            ("(:", Part::Open(Bracket::Curly)),
            (":)", Part::Close(Bracket::Curly)),
        ];
        let attributes = [("#[prefer]", Part::Prefer), ("#[greedy]", Part::Greedy)];
        let mut spelt = attributes.into_iter().chain(old_brackets.into_iter().filter(|_| is_iso));
        if let Some((sign, part)) = spelt.find(|(sign, _)| rest.starts_with(sign)) {
            return (sign.len(), Sort::Part(part));
        }
        if let Some(length) = starts(&["::=", ":=", "=", ":"]) {
            return (length, Sort::Define);
        }
        if let Some(length) = starts(&["…", "...", ".."]) {
            return (length, Sort::Ellipsis);
        }
        match first {
            '?' if !self.after_operand => match rest[1..].find('?').filter(|&end| !rest[1..=end].trim().is_empty()) {
                Some(end) => atom(end + 2, Kind::Prose(rest[1..=end].split_whitespace().collect::<Vec<_>>().join(" "))),
                None => self.wrong(1, "this `?` follows no symbol", "a description is written `? like this ?`"),
            },
            '|' | '∣' => part(Part::Bar),
            '/' | '!' if is_iso => part(Part::Bar),
            '-' | '−' | '–' => part(Part::Minus),
            '.' | ';' => (1, Sort::End),
            ',' => (1, Sort::Comma),
            _ => Part::of(first).map(part).unwrap_or_else(|| {
                let message = format!("`{first}` means nothing in {}", self.dialect.name());
                let mistake = Mistake::new(self.at..self.at + first.len_utf8(), message, "put a terminal in quotes");
                (first.len_utf8(), Sort::Wrong(Box::new(mistake)))
            }),
        }
    }
}

/// No more of `text` than a heading can take, so that looking for one at every bracket stays linear.
fn line_start(text: &str) -> &str {
    &text[..text.char_indices().nth(200).map_or(text.len(), |(at, _)| at)]
}

/// The length of a word with its inner hyphens and its primes, or of a `<name>`.
fn name_length(text: &str) -> Option<usize> {
    if let Some(length) = angle_name(text) {
        return Some(length);
    }
    let is_letter = |it: char| it.is_alphanumeric() || unicode_ident::is_xid_continue(it);
    let goes_on =
        |&(at, it): &(usize, char)| is_letter(it) || at > 0 && it == '-' && text[at + 1..].starts_with(is_letter);
    let end = text.char_indices().find(|it| !goes_on(it)).map_or(text.len(), |(at, _)| at);
    let after = text[end..].trim_start_matches(['\'', '′', '″']);
    // In `a','` the mark opens a quotation.
    let is_primed =
        after.chars().nth(1) != Some('\'') && !after.starts_with(|it| !is_space(it) && !")]},.;|*+?=:".contains(it));
    (end > 0).then_some(if is_primed { text.len() - after.len() } else { end })
}
