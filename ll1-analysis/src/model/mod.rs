//! The grammar as written, with names resolved and parameters substituted. It knows nothing of Rust's syntax.

mod copies;
mod lexicon;
mod print;
mod types;

use crate::diagnostic::Site;
use crate::support::{IdVec, Map, id};
pub use lexicon::{Fragment, Lexicon, Pitfall};
use ll1_tables::{Spelling, TerminalId};
pub use types::{Type, TypeId, Types, WrittenTypeId};

id! {
    /// A rule, or one instance of a parameterised rule.
    RuleId
}
id! {
    /// A rule as written. All instances of a parameterised rule share one.
    KindId
}
id! {
    /// An alternative of a rule as written, counted from 0 through the whole grammar.
    AlternativeId
}
id! {
    /// The Rust code that ends an alternative.
    ActionId
}
id! {
    /// The path after `then`.
    ScannerId
}

/// A whole grammar.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Where to report what concerns the grammar as a whole.
    pub site: Site,
    /// The terminals, after [`TerminalId::RESERVED`] others.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// The regexes of tokens and skips, in source order.
    pub regexes: Vec<Regex>,
    /// Where the tokens come from.
    pub lexing: Lexing,
    /// How messages quote it.
    pub notation: Notation,
    /// The soft keywords.
    pub soft: Vec<(TerminalId, Site)>,
    /// What else shapes lexing.
    pub lexicon: Lexicon,
    /// The rules: those without parameters first, in source order.
    pub rules: IdVec<RuleId, Rule>,
    /// The entry points.
    pub entries: Vec<RuleId>,
    /// The name of each rule as written.
    pub kinds: IdVec<KindId, String>,
    /// The rule of each alternative as written.
    pub alternatives: IdVec<AlternativeId, KindId>,
    /// The alternatives that an earlier instance of their rule has too, in order. See [`Self::number`].
    pub copies: Vec<(RuleId, AlternativeId)>,
    /// For each element of an alternative that binds some, its names with spaces between them.
    pub bindings: Map<AlternativeId, Vec<String>>,
    /// The types of values.
    pub types: Types,
}

/// Where a grammar's tokens come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexing {
    /// From its literals and regexes.
    Exact,
    /// The same, with literals in any letter case.
    IgnoreCase,
    /// From the user's own lexer.
    Extern,
}

/// How a grammar was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `rule list = "," item list | ();`
    Macro,
    /// `list -> , item list | ε`
    Textbook,
}

/// A literal or a token.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// The literal's text or the token's name.
    pub name: String,
    /// What sort it is.
    pub kind: TerminalKind,
    /// Its name in messages.
    pub label: Option<String>,
    /// Its declaration or first use.
    pub site: Site,
    /// The type of its value.
    pub value: TypeId,
}

impl Terminal {
    /// How the parser's messages write it.
    pub fn spelling(&self) -> Spelling<'_> {
        match &self.label {
            Some(label) => Spelling::Labelled(label),
            None if self.kind == TerminalKind::Literal => Spelling::Literal,
            None => Spelling::Named,
        }
    }
}

/// What sort of terminal one is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TerminalKind {
    /// One of [`TerminalId::RESERVED`].
    Reserved,
    /// `"text"`.
    Literal,
    /// A named token.
    Token,
    /// Stands in for something that had an error, so that the rest can still be checked.
    Placeholder,
}

/// The regex of a token or a skip.
#[derive(Clone, Debug)]
pub struct Regex {
    /// Its text.
    pub source: String,
    /// The token, or [`TerminalId::SKIP`].
    pub terminal: TerminalId,
    /// Its name in messages.
    pub label: Option<String>,
    /// The function that finishes the token.
    pub scanner: Option<ScannerId>,
    /// Where it is written.
    pub site: Site,
}

/// A rule.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its name, with its arguments if it has any.
    pub name: String,
    /// Where the name is written.
    pub site: Site,
    /// Its name in messages.
    pub label: Option<String>,
    /// Whether it is under `#[rewrite]`.
    pub rewrite: bool,
    /// The tokens that its contested cells may look at; 1 without `#[lookahead]`.
    pub lookahead: usize,
    /// The type of its value.
    pub value: TypeId,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
    /// The action of its `!`, which gives the value of a phrase that could not be read.
    pub fallback: Option<Action>,
}

/// An alternative of a rule.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// Its number.
    pub id: AlternativeId,
    /// What it matches.
    pub sequence: Sequence,
    /// Its operator attribute.
    pub operator: Option<Operator>,
    /// Its action.
    pub action: Option<Action>,
}

/// What the passes need to know of an action.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    /// Which it is.
    pub id: ActionId,
    /// Whether it needs the span: for `#[span]`, or to report its failure.
    pub takes_span: bool,
}

/// Elements in a row: an alternative of a rule or of a group.
#[derive(Clone, Debug)]
pub struct Sequence {
    /// Where it is written.
    pub site: Site,
    /// The elements.
    pub elements: Vec<Element>,
    /// Its `#[prefer]`.
    pub prefer: Option<Site>,
}

/// An operator attribute.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    /// Which of the five it is.
    pub fixity: Fixity,
    /// A higher level binds tighter.
    pub level: u32,
    /// Where it is written.
    pub site: Site,
}

/// The kinds of operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`.
    Right,
    /// `a < b < c` is an error.
    Nonassoc,
    /// `-a`.
    Prefix,
    /// `a!`.
    Postfix,
}

impl Fixity {
    /// All five.
    pub const ALL: [Self; 5] = [Self::Left, Self::Right, Self::Nonassoc, Self::Prefix, Self::Postfix];

    /// The name of the attribute.
    pub fn name(self) -> &'static str {
        ["left", "right", "nonassoc", "prefix", "postfix"][self as usize]
    }
}

/// One element of a sequence.
#[derive(Clone, Debug)]
pub struct Element {
    /// Where it is written.
    pub site: Site,
    /// What it matches.
    pub kind: ElementKind,
    /// The type of its value.
    pub value: TypeId,
    /// Whether its value goes into its sequence's: as a binding of the action, or as part of the default value.
    pub contributes: bool,
}

/// What an element matches.
#[derive(Clone, Debug)]
pub enum ElementKind {
    /// A literal or a token.
    Terminal(TerminalId),
    /// A rule.
    Rule(RuleId),
    /// `(a b | c)`.
    Group(Vec<Sequence>),
    /// `x?`, `x*` or `x+`.
    Repeat(Box<Repeat>),
    /// `text<x>`.
    Text(Box<Element>),
    /// `spanned<x>`.
    Spanned(Box<Element>),
}

/// An element with a suffix.
#[derive(Clone, Debug)]
pub struct Repeat {
    /// What is repeated.
    pub item: Element,
    /// How often.
    pub count: Count,
    /// What stands between two items.
    pub separator: Option<(Element, Trailing)>,
    /// Its `#[greedy]`.
    pub greedy: Option<Site>,
}

/// How often an element may come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    /// `?`
    Optional,
    /// `*`
    Any,
    /// `+`
    AtLeastOne,
}

/// Whether a separator may also come after the last item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trailing {
    /// `%`
    Forbidden,
    /// `%%`
    Allowed,
}

impl Grammar {
    /// A grammar with nothing in it.
    pub fn new(site: Site, lexing: Lexing) -> Self {
        let reserved = |name: &str| Terminal {
            name: name.into(),
            kind: TerminalKind::Reserved,
            label: None,
            site,
            value: Types::unit(),
        };
        Self {
            site,
            terminals: ["end of input", "an unknown token", "skipped text"].into_iter().map(reserved).collect(),
            regexes: Vec::new(),
            lexing,
            notation: Notation::Macro,
            soft: Vec::new(),
            lexicon: Lexicon::default(),
            rules: IdVec::default(),
            entries: Vec::new(),
            kinds: IdVec::default(),
            alternatives: IdVec::default(),
            copies: Vec::new(),
            bindings: Map::default(),
            types: Types::new(),
        }
    }

    /// For a literal that ends in an opening bracket, the literal that closes it.
    pub fn closer(&self, terminal: TerminalId) -> Option<TerminalId> {
        let is_literal = |terminal: &Terminal| terminal.kind == TerminalKind::Literal;
        let closer = match Some(&self.terminals[terminal]).filter(|it| is_literal(it))?.name.chars().next_back()? {
            '(' => ")",
            '[' => "]",
            '{' => "}",
            _ => return None,
        };
        self.terminals.entries().find(|(_, other)| is_literal(other) && other.name == closer).map(|(id, _)| id)
    }
}

impl Element {
    /// Calls `visit` on this element and on each one within it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Element)) {
        visit(self);
        match &self.kind {
            ElementKind::Terminal(_) | ElementKind::Rule(_) => {}
            ElementKind::Group(sequences) => sequences.iter().flat_map(|it| &it.elements).for_each(|it| it.walk(visit)),
            ElementKind::Repeat(repeat) => {
                repeat.item.walk(visit);
                repeat.separator.iter().for_each(|(separator, _)| separator.walk(visit));
            }
            ElementKind::Text(inner) | ElementKind::Spanned(inner) => inner.walk(visit),
        }
    }

    /// The rule that this is a use of, if it is nothing more.
    pub fn rule(&self) -> Option<RuleId> {
        if let ElementKind::Rule(id) = self.kind { Some(id) } else { None }
    }
}

impl Rule {
    /// Calls `visit` on each element, at any depth.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Element)) {
        self.alternatives.iter().flat_map(|it| &it.sequence.elements).for_each(|element| element.walk(visit));
    }
}
