//! Regular expressions as trees, and their spelling for the macro.

use crate::read::draft::Span;
use ll1_compiler::model::Count;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// A regex with a name.
pub struct Lexeme {
    pub name: String,
    /// Where its name is, and where its definition ends.
    pub span: Span,
    pub end: usize,
    pub pattern: Pattern,
    /// Whether rules use it. Otherwise only other lexemes may.
    pub is_token: bool,
    /// Whether it matches white space alone.
    pub is_blank: bool,
    /// Whether it has lost an exception. It should then lose ties too, since what was excepted is likely another token.
    pub is_too_wide: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    Text(String),
    Set(ClassUnicode),
    /// The pattern of another rule, which does not match the empty string.
    Named(String),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat(Box<Pattern>, Count),
}

pub fn range(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

pub fn members(set: &ClassUnicode) -> impl Iterator<Item = char> {
    set.iter().flat_map(|range| range.start()..=range.end())
}

pub fn suffix(count: Count) -> char {
    match count {
        Count::Optional => '?',
        Count::Any => '*',
        Count::AtLeastOne => '+',
    }
}

/// How tightly the place of a pattern binds it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Alone,
    InSequence,
    BeforeSuffix,
}

impl Pattern {
    /// `x x*` and `x* x` become `x+`.
    pub fn sequence(mut parts: Vec<Self>) -> Self {
        let repeats = |many: &Self, one: &Self| matches!(many, Self::Repeat(inner, Count::Any) if **inner == *one);
        parts.dedup_by(|next, last| {
            let one = if repeats(next, last) { Some(last.clone()) } else { repeats(last, next).then(|| next.clone()) };
            one.map(|one| *last = one.repeated(Count::AtLeastOne)).is_some()
        });
        if parts.len() == 1 { parts.remove(0) } else { Self::Sequence(parts) }
    }

    /// The single characters among the choices become one set, and an empty choice a `?`.
    pub fn choice(choices: Vec<Self>) -> Self {
        let (mut others, mut ranges, mut is_optional) = (Vec::new(), Vec::new(), false);
        for choice in choices {
            match choice {
                Self::Set(set) => ranges.extend(set.iter()),
                Self::Text(text) if text.chars().count() == 1 => {
                    ranges.extend(text.chars().map(|it| ClassUnicodeRange::new(it, it)));
                }
                Self::Sequence(parts) if parts.is_empty() => is_optional = true,
                other => others.push(other),
            }
        }
        others.extend((!ranges.is_empty()).then(|| Self::Set(ClassUnicode::new(ranges))));
        match (others.len(), is_optional) {
            (0, true) => Self::Sequence(Vec::new()),
            (_, true) => Self::choice(others).repeated(Count::Optional),
            (1, false) => others.remove(0),
            (_, false) => Self::Choice(others),
        }
    }

    pub fn repeated(self, count: Count) -> Self {
        Self::Repeat(Box::new(self), count)
    }

    pub fn can_be_empty(&self) -> bool {
        match self {
            Self::Text(text) => text.is_empty(),
            Self::Set(_) | Self::Named(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::can_be_empty),
            Self::Choice(choices) => choices.iter().any(Self::can_be_empty),
            Self::Repeat(inner, count) => *count != Count::AtLeastOne || inner.can_be_empty(),
        }
    }

    /// The same but for the empty string, which no token may match. `None` if nothing else is left.
    pub fn without_empty(&self) -> Option<Self> {
        let any = |choices: Vec<Self>| (!choices.is_empty()).then(|| Self::choice(choices));
        match self {
            _ if !self.can_be_empty() => Some(self.clone()),
            Self::Repeat(inner, Count::Optional) => inner.without_empty(),
            Self::Repeat(inner, _) => Some(inner.without_empty()?.repeated(Count::AtLeastOne)),
            Self::Choice(choices) => any(choices.iter().filter_map(Self::without_empty).collect()),
            // Either the first half has a character, or the second has. Halving keeps the copies few.
            Self::Sequence(parts) if !parts.is_empty() => {
                let (front, back) = parts.split_at(parts.len() / 2);
                let [front, back] = [front, back].map(|half| Self::sequence(half.to_vec()));
                let with_front = front.without_empty().map(|front| Self::Sequence(vec![front, back.clone()]));
                any(with_front.into_iter().chain(back.without_empty()).collect())
            }
            _ => None,
        }
    }

    /// The patterns within it that have no parts.
    pub fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().flat_map(Self::leaves).collect(),
            Self::Repeat(inner, _) => inner.leaves(),
            leaf => vec![leaf],
        }
    }

    /// The names that it uses.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.leaves().into_iter().filter_map(|it| if let Self::Named(name) = it { Some(name.as_str()) } else { None })
    }

    /// In the syntax of the `regex` crate. `named` writes a name as something that a suffix can follow.
    pub fn spell(&self, named: &mut dyn FnMut(&str) -> String) -> String {
        self.spell_at(Place::Alone, named)
    }

    /// The same, in parts that `|` joins.
    pub fn spell_choices(&self, named: &mut dyn FnMut(&str) -> String) -> Vec<String> {
        let choices = if let Self::Choice(choices) = self { choices } else { std::slice::from_ref(self) };
        choices.iter().map(|it| it.spell(named)).collect()
    }

    fn spell_at(&self, place: Place, named: &mut dyn FnMut(&str) -> String) -> String {
        let (text, fits) = match self {
            Self::Text(text) if text.chars().count() == 1 => (escape(text, OUTSIDE), Place::BeforeSuffix),
            Self::Text(text) => (escape(text, OUTSIDE), Place::InSequence),
            Self::Set(set) => (spell_set(set), Place::BeforeSuffix),
            Self::Sequence(parts) => {
                let run = |run: &[Self]| match run.len() {
                    1 | 2 => run[0].spell_at(Place::InSequence, named).repeat(run.len()),
                    times => format!("{}{{{times}}}", run[0].spell_at(Place::BeforeSuffix, named)),
                };
                (parts.chunk_by(|one, other| one == other).map(run).collect(), Place::InSequence)
            }
            Self::Choice(_) => (self.spell_choices(named).join("|"), Place::Alone),
            Self::Named(name) => (named(name), Place::BeforeSuffix),
            Self::Repeat(inner, count) => {
                (format!("{}{}", inner.spell_at(Place::BeforeSuffix, named), suffix(*count)), Place::InSequence)
            }
        };
        if place <= fits { text } else { format!("({text})") }
    }
}

/// The characters that mean something outside a class, and within one.
const OUTSIDE: &str = r"\.+*?()|[]{}^$";
const INSIDE: &str = r"\[]^-&~";

fn escape(text: &str, special: &str) -> String {
    let spell = |character: char| match character {
        '\t' | '\n' | '\r' => character.escape_default().to_string(),
        _ if special.contains(character) => format!("\\{character}"),
        ' '..='~' => character.into(),
        _ if special == OUTSIDE && character.is_alphanumeric() => character.into(),
        _ => format!("\\x{{{:X}}}", u32::from(character)),
    };
    text.chars().map(spell).collect()
}

fn spell_set(set: &ClassUnicode) -> String {
    let mut others = set.clone();
    others.negate();
    let is_negated =
        set.ranges().is_empty() || set.ranges()[0].start() == '\0' && others.ranges().len() < set.ranges().len();
    let one = |character: char| escape(&character.to_string(), INSIDE);
    let range = |range: &ClassUnicodeRange| match range.len() {
        1 => one(range.start()),
        2 => one(range.start()) + &one(range.end()),
        _ => format!("{}-{}", one(range.start()), one(range.end())),
    };
    match set.ranges() {
        _ if others.ranges().is_empty() => "(?s:.)".into(),
        [only] if only.len() == 1 => escape(&only.start().to_string(), OUTSIDE),
        _ if is_negated => format!("[^{}]", others.iter().map(range).collect::<String>()),
        _ => format!("[{}]", set.iter().map(range).collect::<String>()),
    }
}
