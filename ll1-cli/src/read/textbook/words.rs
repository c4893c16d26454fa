//! Cutting a line into arrows, bars and words.

use crate::read::draft::{Mistake, Span};
use crate::read::expression::Part;
use crate::read::signs::{angle_name, is_epsilon, is_prime, is_space, refuse_damage, rule_name, unescape};

/// With what word processors make of `->` and `-->`.
const ARROWS: [&str; 9] = ["-->", "->", "::=", "→", "⟶", "➔", "–>", "—>", "\u{f0e0}"];
pub(super) const BARS: [char; 4] = ['|', '∣', '│', '｜'];
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
/// These mean ε only on their own: `λ x . E` is no production of three symbols.
const EMPTY_WORDS: [&str; 15] = [
    "λ",
    "Λ",
    "𝜆",
    "∈",
    "Є",
    "є",
    "Ɛ",
    "epsilon",
    "Epsilon",
    "EPSILON",
    "eps",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
    "%empty",
];

/// How the symbols of a production are told apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spacing {
    /// By spaces: `T E'`.
    #[default]
    Spaced,
    /// Each is the name of a rule or one character: `TE'`.
    Compact,
}

/// What brackets, `?`, `*` and `+` are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Signs {
    /// Terminals.
    #[default]
    Terminals,
    /// Those of EBNF.
    Extended,
    /// Those of EBNF where nobody would doubt it, to see whether a text was meant so.
    Tentative,
}

#[derive(Clone, Debug)]
pub(super) enum Item {
    Arrow(Span),
    Bar(Span),
    Word(Word),
}

#[derive(Clone, Debug)]
pub(super) struct Word {
    /// As written, but with quotes taken off.
    pub text: String,
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Bare,
    Angled,
    Quoted,
    /// No symbol: a bracket or suffix of EBNF, or an attribute.
    Sign,
}

impl Item {
    pub fn span(&self) -> Span {
        match self {
            Self::Arrow(span) | Self::Bar(span) | Self::Word(Word { span, .. }) => span.clone(),
        }
    }
}

impl Word {
    /// The rule that it would name. A quoted word is always a terminal.
    pub fn rule_name(&self) -> Option<String> {
        matches!(self.form, Form::Bare | Form::Angled).then(|| rule_name(&self.text))
    }

    pub fn is_bare(&self, text: &str) -> bool {
        self.form == Form::Bare && self.text == text
    }

    /// What it is to EBNF, if it is no symbol.
    pub fn sign(&self) -> Option<Part> {
        match self.text.as_str() {
            _ if self.form != Form::Sign => None,
            "#[prefer]" => Some(Part::Prefer),
            "#[greedy]" => Some(Part::Greedy),
            text => text.chars().next().and_then(Part::of),
        }
    }
}

pub(super) fn is_empty_word(text: &str) -> bool {
    is_epsilon(text) || EMPTY_WORDS.contains(&text)
}

/// Cuts the lines of one text.
#[derive(Default)]
pub(super) struct Cutter {
    pub spacing: Spacing,
    pub signs: Signs,
    /// The names after which a `"` is a double prime, since a rule is called so.
    pub doubly_primed: Vec<String>,
    pub doubts: Vec<Mistake>,
}

impl Cutter {
    /// The items of `line`, which starts at the byte `offset` of its file.
    pub fn items(&mut self, line: &str, offset: usize) -> Result<Vec<Item>, Mistake> {
        refuse_damage(line, offset)?;
        let (mut items, mut rest) = (Vec::new(), line);
        loop {
            rest = rest.trim_start_matches(is_space);
            let Some(first) = rest.chars().next() else { return Ok(items) };
            let at = line.len() - rest.len();
            let span = |length: usize| offset + at..offset + at + length;
            let word = |text: &str, form| Item::Word(Word { text: text.into(), form, span: span(text.len()) });
            let stands_apart = self.spacing == Spacing::Spaced && line[..at].ends_with(is_space);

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
                    Mistake::new(
                        span(opener.len_utf8()),
                        "this quotation mark has no partner close to its symbol",
                        help,
                    )
                })?;
                Item::Word(Word { text, form: Form::Quoted, span: span(opener.len_utf8() + length) })
            } else if let Some(length) = angle_name(rest) {
                word(&rest[..length], Form::Angled)
            } else if let Some(attribute) = attribute(rest) {
                word(attribute, Form::Sign)
            } else if self.is_sign(first, &rest[first.len_utf8()..], span(first.len_utf8()), items.last()) {
                word(&rest[..first.len_utf8()], Form::Sign)
            } else {
                word(&rest[..self.bare_length(rest)], Form::Bare)
            };
            rest = &rest[item.span().len()..];
            items.push(item);
        }
    }

    /// Whether `sign`, which `after` follows, belongs to EBNF. A bracket always does. A `+` is a suffix in `digit+` and
    /// a terminal in `{ + T }`, and in `E + T` it is a terminal with a doubt.
    fn is_sign(&mut self, sign: char, after: &str, span: Span, before: Option<&Item>) -> bool {
        let before = match (Part::of(sign).filter(|_| self.signs != Signs::Terminals), before) {
            (Some(Part::Suffix(_)), Some(Item::Word(word))) if word.sign().is_none_or(|it| it.ends_operand()) => word,
            (None | Some(Part::Suffix(_)), _) => return false,
            _ => return true,
        };
        let ends_sequence = |it: char| BARS.contains(&it) || ")]}".contains(it);
        let is_last = after.trim_start_matches(is_space).chars().next().is_none_or(ends_sequence);
        let touches_next = !is_last && !after.starts_with(|it| is_space(it) || ".;".contains(it));
        let (touches, is_after_bracket) =
            (before.span.end == span.start, matches!(before.sign(), Some(Part::Close(_))));
        if self.signs == Signs::Tentative {
            return touches && !touches_next && (is_after_bracket || self.spacing == Spacing::Spaced);
        }
        let is_suffix = touches || !touches_next && (is_last || is_after_bracket);
        let is_plain = if touches {
            is_after_bracket || sign == '?' || !after.starts_with(char::is_alphanumeric)
        } else {
            touches_next || is_after_bracket && is_last || matches!(before.sign(), Some(Part::Suffix(_)))
        };
        if !is_plain {
            let message = format!("this `{sign}` is read as a {}", if is_suffix { "suffix" } else { "terminal" });
            let help = format!("write \"{sign}\" for a terminal, and a suffix with a space after it and none before");
            self.doubts.push(Mistake::new(span, message, help));
        }
        is_suffix
    }

    fn bare_length(&self, text: &str) -> usize {
        let is_extended = self.signs != Signs::Terminals;
        // In `{+T}` and `(,E)` the sign is a terminal of its own.
        let operand = text.strip_prefix(['+', '-', '*', '∗', '/']).filter(|it| it.starts_with(char::is_alphabetic));
        if let Some(after) = operand.or(text.strip_prefix([',', ';'])).filter(|_| is_extended) {
            return text.len() - after.len();
        }
        let ends = |&(at, character): &(usize, char)| {
            let before = &text[..at];
            let is_sign = match Part::of(character) {
                Some(Part::Suffix(_)) => before.ends_with(|it: char| it.is_alphanumeric() || is_prime(it) || it == '"'),
                other => other.is_some() || matches!(character, ',' | ';'),
            };
            is_space(character)
                || BARS.contains(&character)
                || is_extended && is_sign
                || matches!(character, '"' | '“') && !self.doubly_primed.iter().any(|name| before.ends_with(name))
                || arrow(&text[at..]).or_else(|| angle_name(&text[at..])).is_some()
        };
        text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at)
    }
}

pub(super) fn attribute(text: &str) -> Option<&'static str> {
    ["#[prefer]", "#[greedy]"].into_iter().find(|it| text.starts_with(it))
}

/// The length of the arrow at the start of `text`.
pub(super) fn arrow(text: &str) -> Option<usize> {
    ARROWS.iter().find(|arrow| text.starts_with(**arrow)).map(|arrow| arrow.len())
}

/// Something like `||` or `|>` that has a space on each side.
fn operator_with_bar(text: &str) -> Option<&str> {
    let word = text.split(is_space).next()?;
    let is_operator = word.len() > 1 && word.chars().all(|it| "|<>=-".contains(it));
    (is_operator && (word.starts_with('|') || word.ends_with('|'))).then_some(word)
}

/// The text up to `closer`, and its length with the closer. In `" chars "` the marks are rather two terminals.
fn quoted(text: &str, closer: char) -> Option<(String, usize)> {
    let (value, length) = unescape(text, closer)?;
    let inside = &text[..length - closer.len_utf8()];
    let is_padded = inside.starts_with(' ') && inside.ends_with(' ') && !inside.trim().is_empty();
    (!is_padded).then_some((value, length))
}
