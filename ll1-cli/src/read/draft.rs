//! A grammar as a text gives it, whatever the notation. Every reader makes a [`Draft`], and `build` and `ll1 import`
//! start from one.

use ll1_compiler::model::Count;
use regex_syntax::hir::ClassUnicode;
use std::collections::HashMap;
use std::ops::Range;

/// Bytes of the text.
pub type Span = Range<usize>;

/// The notations that are read, apart from the macro's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `L -> E R`
    Textbook,
    /// `L -> E { , E }`
    Extended,
    /// `[1] list ::= item (',' item)*`
    W3c,
    /// `List = Item { "," Item } .`
    Wirth,
    /// `item list = item, {",", item};`
    Iso,
    /// `list: item (',' item)*`
    Pgen,
}

impl Dialect {
    /// What messages call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Textbook => "textbook notation",
            Self::Extended => "textbook EBNF",
            Self::W3c => "W3C's EBNF",
            Self::Wirth => "Wirth's EBNF",
            Self::Iso => "ISO 14977 EBNF",
            Self::Pgen => "pgen's notation",
        }
    }

    /// Whether it is that of a standard, where terminals are quoted and rules may spell out tokens.
    pub fn is_standard(self) -> bool {
        !matches!(self, Self::Textbook | Self::Extended)
    }
}

/// What is wrong with a part of a text, or may be.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Mistake {
    /// The bytes of the text that are at fault.
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// What to do.
    pub help: String,
}

impl Mistake {
    pub(crate) fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: help.into() }
    }
}

#[derive(Clone, Debug)]
pub struct Draft {
    pub dialect: Dialect,
    /// At least one, and no two of the same name.
    pub rules: Vec<Rule>,
    pub comments: Vec<Comment>,
    /// What may not have been meant as it was read.
    pub doubts: Vec<Mistake>,
}

#[derive(Clone, Debug)]
pub struct Comment {
    pub span: Span,
    /// Without the signs that open and close it.
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    /// Where the name is.
    pub span: Span,
    /// Where the definition that starts there ends.
    pub end: usize,
    pub alternatives: Vec<Sequence>,
}

#[derive(Clone, Debug)]
pub struct Sequence {
    pub span: Span,
    pub items: Vec<Item>,
    pub prefer: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// A rule or a token. If nothing has the name, it is a literal.
    Name(String),
    Literal(String),
    Group(Vec<Sequence>),
    Repeat {
        item: Box<Item>,
        count: Count,
        greedy: Option<Span>,
    },
    /// `[a-z]`. This and the rest are gone once `lexicon` has run.
    Characters(ClassUnicode),
    /// A description in words.
    Prose(String),
    /// `a - b`.
    Except(Box<Item>, Box<Item>),
}

impl Draft {
    /// A name that is defined again gains alternatives.
    pub fn new(dialect: Dialect, definitions: Vec<Rule>, comments: Vec<Comment>, doubts: Vec<Mistake>) -> Self {
        let (mut rules, mut positions) = (Vec::<Rule>::new(), HashMap::new());
        for rule in definitions {
            match *positions.entry(rule.name.clone()).or_insert(rules.len()) {
                known if known < rules.len() => rules[known].alternatives.extend(rule.alternatives),
                _ => rules.push(rule),
            }
        }
        Self { dialect, rules, comments, doubts }
    }

    /// Every item, at any depth.
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.rules.iter().flat_map(Rule::items)
    }
}

impl Rule {
    /// Its items at any depth, in the order written.
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.alternatives.iter().flat_map(|it| &it.items).flat_map(Item::parts)
    }

    /// The names that it uses.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.items().filter_map(Item::name)
    }
}

impl Item {
    /// Itself and all that is within it, in the order written.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match &next.kind {
                Kind::Group(sequences) => pending.extend(sequences.iter().flat_map(|it| &it.items).rev()),
                Kind::Repeat { item, .. } => pending.push(item),
                Kind::Except(kept, excluded) => pending.extend([&**excluded, kept]),
                Kind::Name(_) | Kind::Literal(_) | Kind::Characters(_) | Kind::Prose(_) => {}
            }
            Some(next)
        })
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// This, any number of times or not at all, as `count` says.
    pub fn repeated(self, count: Count, span: Span) -> Self {
        Self { span, kind: Kind::Repeat { item: Box::new(self), count, greedy: None } }
    }
}

impl From<Item> for Sequence {
    fn from(item: Item) -> Self {
        Self { span: item.span.clone(), items: vec![item], prefer: None }
    }
}

/// The smallest span of whole characters that covers `span`.
pub fn widen(text: &str, span: &Span) -> Span {
    let start = (0..=span.start).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    start..(span.end..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
}

/// The character that is all of `text`.
pub fn only_character(text: &str) -> Option<char> {
    text.parse().ok()
}
