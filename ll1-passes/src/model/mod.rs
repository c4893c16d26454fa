//! The grammar as written, with names resolved and parameters substituted. It knows nothing of Rust's syntax.
//!
//! Every reader of grammars makes a [`Grammar`], and the passes start from it. Names have become indices, and an action
//! is only a number:
//!
//! ```text
//! rule list = "[" item* "]";      Rule { alternatives: [ Terminal(3)  Repeat(Rule(1), Any)  Terminal(4) ] }
//! ```

mod copies;
mod edit;
mod lexicon;
mod pitfalls;
mod print;
mod rules;
mod types;

use crate::support::{IdVec, Map, TerminalSet, id};
pub use lexicon::{Fragment, Lexicon};
use ll1_tables::{Spelling, TerminalId};
pub use pitfalls::{Excuse, Pitfall};
pub use print::raw_string;
pub(crate) use print::shorten;
pub use rules::{Action, Alternative, Count, Element, ElementKind, Fixity, Operator, Repeat, Rule, Sequence, Trailing};
pub use types::{Type, TypeId, Types, WrittenTypeId};

id! {
    /// A place in the grammar's source. Whoever read the source knows where it is.
    Site
}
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
    /// The warnings that `#[allow]` silences.
    pub excused: Vec<Excuse>,
    /// The rules: those without parameters first, in source order.
    pub rules: IdVec<RuleId, Rule>,
    /// The entry points.
    pub entries: Vec<RuleId>,
    /// The name of each rule as written.
    pub kinds: IdVec<KindId, String>,
    /// The rules with `#[hidden]`, in order.
    pub hidden: Vec<KindId>,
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
            excused: Vec::new(),
            rules: IdVec::default(),
            entries: Vec::new(),
            kinds: IdVec::default(),
            hidden: Vec::new(),
            alternatives: IdVec::default(),
            copies: Vec::new(),
            bindings: Map::default(),
            types: Types::new(),
        }
    }

    /// The terminals that only separate or close: the literals `,` and `;`, line ends and closing brackets, and each
    /// named token that separates the items of a list.
    pub fn delimiters(&self) -> TerminalSet {
        let mut delimiters = TerminalSet::default();
        for (id, terminal) in self.terminals.entries() {
            let is_sign = matches!(terminal.name.as_str(), "," | ";" | "\n" | "\r\n");
            let is_closer = terminal.name.bytes().all(|byte| matches!(byte, b')' | b']' | b'}'));
            if terminal.kind == TerminalKind::Literal && (is_sign || is_closer) {
                delimiters.insert(id);
            }
        }
        for rule in self.rules.iter() {
            rule.walk(&mut |element| {
                let ElementKind::Repeat(list) = &element.kind else { return };
                let Some((separator, _)) = &list.separator else { return };
                separator.walk(&mut |part| {
                    if let Some(id) = part.terminal()
                        && self.terminals[id].kind == TerminalKind::Token
                    {
                        delimiters.insert(id);
                    }
                });
            });
        }
        delimiters
    }

    /// For a literal that ends in an opening bracket, the literal that closes it.
    pub fn closer(&self, terminal: TerminalId) -> Option<TerminalId> {
        let is_literal = |terminal: &Terminal| terminal.kind == TerminalKind::Literal;
        let name = &Some(&self.terminals[terminal]).filter(|it| is_literal(it))?.name;
        // The mirror image of all the brackets that it ends in, as `}}` is of `{{`, or else of the last one.
        let mirror = |bracket| "([{".find(bracket).map(|at| &")]}"[at..=at]);
        let mirrored: String = name.chars().rev().map_while(mirror).collect();
        let named = |closer: &str| self.terminals.entries().find(|(_, it)| is_literal(it) && it.name == closer);
        let last = mirrored.get(..1)?;
        named(&mirrored).or_else(|| named(last)).map(|(id, _)| id)
    }
}
