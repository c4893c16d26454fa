//! Cutting a line into arrows, bars and words.

use super::{Mistake, Spacing};
use std::ops::Range;

/// With what word processors make of `->` and `-->`.
const ARROWS: [&str; 9] = ["-->", "->", "::=", "→", "⟶", "➔", "–>", "—>", "\u{f0e0}"];
const BARS: [char; 4] = ['|', '∣', '│', '｜'];
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
const PRIMES: [char; 6] = ['\'', '′', '’', '´', 'ʹ', '″'];
/// Characters in `<angle names>`. It bounds the search for the closing bracket.
const LONGEST_ANGLE_NAME: usize = 100;

#[derive(Clone, Debug)]
pub(super) enum Item {
    Arrow(Range<usize>),
    Bar(Range<usize>),
    Word(Word),
}

#[derive(Clone, Debug)]
pub(super) struct Word {
    /// As written, but with quotes taken off.
    pub text: String,
    pub form: Form,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Bare,
    Angled,
    Quoted,
}

impl Item {
    pub fn span(&self) -> Range<usize> {
        match self {
            Self::Arrow(span) | Self::Bar(span) | Self::Word(Word { span, .. }) => span.clone(),
        }
    }
}

impl Word {
    /// The rule that it would name. A quoted word is always a terminal.
    pub fn rule_name(&self) -> Option<String> {
        (self.form != Form::Quoted).then(|| rule_name(&self.text))
    }
}

/// One spelling for all the ways to write primes, angle brackets and spaces.
pub(super) fn rule_name(text: &str) -> String {
    let spaced = text.split(is_space).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
    spaced.replace('″', "''").replace(PRIMES, "'").replace('⟨', "<").replace('⟩', ">")
}

pub(super) fn is_prime(character: char) -> bool {
    PRIMES.contains(&character)
}

/// Text that is pasted from a page or a PDF brings invisible characters along.
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// The items of `line`, which starts at the byte `offset` of its file.
pub(super) fn items(line: &str, offset: usize, spacing: Spacing) -> Result<Vec<Item>, Mistake> {
    if let Some((at, control)) = line.char_indices().find(|&(_, it)| it.is_control() && !is_space(it)) {
        let message = format!("the control character U+{:04X} cannot be part of a grammar", u32::from(control));
        return Err(Mistake::new(
            offset + at..offset + at + control.len_utf8(),
            message,
            "save it as plain UTF-8 text",
        ));
    }
    if let Some((at, lost)) = line.match_indices(char::REPLACEMENT_CHARACTER).next() {
        let help = "a wrong encoding has left U+FFFD in its place: type it again";
        return Err(Mistake::new(offset + at..offset + at + lost.len(), "a character was lost here", help));
    }
    let (mut items, mut rest) = (Vec::new(), line);
    loop {
        rest = rest.trim_start_matches(is_space);
        let Some(first) = rest.chars().next() else { return Ok(items) };
        let at = line.len() - rest.len();
        let span = |length: usize| offset + at..offset + at + length;
        let word = |text: &str, form| Item::Word(Word { text: text.into(), form, span: span(text.len()) });
        let stands_apart = spacing == Spacing::Spaced && line[..at].ends_with(is_space);

        let item = if let Some(length) = arrow(rest) {
            Item::Arrow(span(length))
        } else if let Some(operator) = stands_apart.then(|| operator_with_bar(rest)).flatten() {
            if operator != "||" {
                let message = format!("`{operator}` could be one terminal, or end an alternative");
                let help = format!("put spaces round the `|`, or write \"{operator}\"");
                return Err(Mistake::new(span(operator.len()), message, help));
            }
            word(operator, Form::Bare)
        } else if BARS.contains(&first) {
            Item::Bar(span(first.len_utf8()))
        } else if let Some(&(opener, closer)) = QUOTES.iter().find(|&&(opener, _)| opener == first) {
            let (text, length) = quoted(&rest[opener.len_utf8()..], closer).ok_or_else(|| {
                let help = "a quotation mark that is a terminal is written `'\"'` or `\"'\"`";
                Mistake::new(span(opener.len_utf8()), "this quotation mark has no partner close to its symbol", help)
            })?;
            Item::Word(Word { text, form: Form::Quoted, span: span(opener.len_utf8() + length) })
        } else if let Some(length) = angle_name(rest) {
            word(&rest[..length], Form::Angled)
        } else {
            word(&rest[..bare_length(rest)], Form::Bare)
        };
        rest = &rest[item.span().len()..];
        items.push(item);
    }
}

fn arrow(text: &str) -> Option<usize> {
    ARROWS.iter().find(|arrow| text.starts_with(**arrow)).map(|arrow| arrow.len())
}

/// Something like `||` or `|>` that has a space on each side.
fn operator_with_bar(text: &str) -> Option<&str> {
    let word = text.split(is_space).next()?;
    let is_operator = word.len() > 1 && word.chars().all(|it| "|<>=-".contains(it));
    (is_operator && (word.starts_with('|') || word.ends_with('|'))).then_some(word)
}

fn bare_length(text: &str) -> usize {
    let ends = |&(at, character): &(usize, char)| {
        is_space(character)
            || BARS.contains(&character)
            || matches!(character, '"' | '“')
            || arrow(&text[at..]).or_else(|| angle_name(&text[at..])).is_some()
    };
    text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at)
}

/// The length of a `<name>` and its primes. A `<` with a space or a sign after it is an ordinary terminal.
fn angle_name(text: &str) -> Option<usize> {
    let inside = text.strip_prefix(['<', '⟨']).filter(|inside| inside.starts_with(char::is_alphabetic))?;
    let is_name = |it: char| it.is_alphanumeric() || is_prime(it) || is_space(it) || "-_./".contains(it);
    let (end, _) = inside.char_indices().take(LONGEST_ANGLE_NAME).find(|&(_, it)| !is_name(it))?;
    let after = inside[end..].strip_prefix(['>', '⟩']).filter(|_| !inside[..end].ends_with(is_space))?;
    // In `<a>'+'` the mark opens a quotation.
    let opens_quote = |after: &str| matches!(after.as_bytes(), [b'\'', inner, b'\'', ..] if !b"' ".contains(inner));
    Some(text.len() - if opens_quote(after) { after.len() } else { after.trim_start_matches(is_prime).len() })
}

/// The text up to `closer`, and its length with the closer. In `" chars "` the marks are rather two terminals.
fn quoted(text: &str, closer: char) -> Option<(String, usize)> {
    let (mut value, mut characters) = (String::new(), text.char_indices());
    loop {
        match characters.next()? {
            (at, character) if character == closer => {
                let is_padded = text.starts_with(' ') && text[..at].ends_with(' ') && !text[..at].trim().is_empty();
                return (!is_padded).then_some((value, at + closer.len_utf8()));
            }
            (_, '\\') => match characters.next()?.1 {
                'n' => value.push('\n'),
                'r' => value.push('\r'),
                't' => value.push('\t'),
                'u' => match code_point(characters.as_str()) {
                    Some((character, length)) => {
                        value.push(character);
                        characters.nth(length - 1);
                    }
                    None => value.push_str("\\u"),
                },
                itself @ ('\\' | '"' | '\'') => value.push(itself),
                other => value.extend(['\\', other]),
            },
            (_, character) => value.push(character),
        }
    }
}

/// The character of a `{2028}` at the start of `text`, and the length of that.
fn code_point(text: &str) -> Option<(char, usize)> {
    let after = text.strip_prefix('{')?;
    let digits = &after[..after.bytes().take_while(u8::is_ascii_hexdigit).count()];
    let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    after[digits.len()..].starts_with('}').then_some((character, digits.len() + 2))
}
