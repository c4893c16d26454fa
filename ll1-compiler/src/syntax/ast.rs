//! A module as it is written. Rust code within it stays as tokens.

use crate::diagnostic::Site;
use crate::model::{Count, Excuse, Operator, Trailing};
use crate::support::Set;
use proc_macro2::{Group, Ident, TokenStream};
use syn::{Attribute, Visibility};

pub(crate) struct Module {
    /// Those that are not ours, to pass on.
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Name,
    pub rewrite: bool,
    /// Its `#[nodes]`.
    pub nodes: Option<Site>,
    pub may_have_unused: bool,
    /// The other warnings that `#[allow]` silences.
    pub excused: Vec<Excuse>,
    pub ignore_case: Option<Site>,
    /// The ordinary Rust items.
    pub items: TokenStream,
    pub regexes: Vec<Regex>,
    pub fragments: Vec<Fragment>,
    pub soft: Vec<Literal>,
    pub contextual: Vec<TerminalName>,
    pub states: Vec<State>,
    pub errors: Vec<(TokenStream, Site)>,
    pub externs: Vec<Extern>,
    pub rules: Vec<Rule>,
    /// Whether some declaration had a syntax error, so that what it would have used seems unused.
    pub is_broken: bool,
    /// The words of declarations that could not be read, any of which may be a name that they declare.
    pub misread: Set<String>,
    /// The lifetimes that types may name: `'input`, and those of the state and of the user's tokens.
    pub lifetimes: Vec<Ident>,
}

#[derive(Clone)]
pub(crate) struct Name {
    pub ident: Ident,
    /// Without `r#`.
    pub text: String,
    pub site: Site,
}

#[derive(Clone)]
pub(crate) struct Literal {
    pub text: String,
    pub site: Site,
}

/// `token` or `skip`.
pub(crate) struct Regex {
    pub docs: Vec<Attribute>,
    /// `None` for a skip.
    pub name: Option<Name>,
    /// The name of a skip, if it has one.
    pub skip_name: Option<Name>,
    pub label: Option<String>,
    pub may_be_unused: bool,
    /// Whether every use of it has `#[touching]`.
    pub touching: bool,
    /// `None` after a syntax error.
    pub source: Option<Literal>,
    pub scanner: Option<TokenStream>,
}

pub(crate) struct Fragment {
    pub docs: Vec<Attribute>,
    pub name: Name,
    pub may_be_unused: bool,
    /// `None` after a syntax error.
    pub source: Option<Literal>,
}

pub(crate) struct State {
    pub name: Name,
    pub ty: TokenStream,
}

/// `extern token`.
pub(crate) struct Extern {
    pub ty: TokenStream,
    pub site: Site,
    pub tokens: Vec<ExternToken>,
}

pub(crate) struct ExternToken {
    pub docs: Vec<Attribute>,
    pub name: TerminalName,
    pub label: Option<String>,
    pub may_be_unused: bool,
    pub touching: bool,
    pub pattern: TokenStream,
    /// The type of its value, and the block that makes it.
    pub payload: Option<(TokenStream, Group)>,
}

pub(crate) enum TerminalName {
    Literal(Literal),
    Token(Name),
}

pub(crate) struct Rule {
    pub docs: Vec<Attribute>,
    /// `allow` and its kin, which pass on to the actions.
    pub lints: Vec<Attribute>,
    /// `deprecated` and its kin, which pass on to the entry point.
    pub notices: Vec<Attribute>,
    pub may_be_unused: bool,
    pub visibility: Visibility,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub ty: Option<TokenStream>,
    pub label: Option<String>,
    pub rewrite: bool,
    pub lookahead: usize,
    pub touching: bool,
    pub hidden: Option<Site>,
    /// Whether its bindings are methods of views.
    pub is_under_nodes: bool,
    /// Empty after a syntax error.
    pub alternatives: Vec<Alternative>,
    pub fallback: Option<Fallback>,
}

/// `! => { ... }`, the value of a rule that could not be read.
pub(crate) struct Fallback {
    pub span_binding: Option<Ident>,
    pub action: Action,
}

pub(crate) struct Alternative {
    pub docs: Vec<Attribute>,
    /// The name in its `#[node]`.
    pub node: Option<Name>,
    pub sequence: Sequence,
    pub operator: Option<Operator>,
    pub span_binding: Option<Ident>,
    pub action: Option<Action>,
}

#[derive(Clone)]
pub(crate) struct Action {
    pub block: Group,
    pub is_fallible: bool,
}

pub(crate) struct Sequence {
    pub site: Site,
    pub prefer: Option<Site>,
    pub elements: Vec<Element>,
}

pub(crate) struct Element {
    pub docs: Vec<Attribute>,
    pub site: Site,
    /// A Rust pattern.
    pub binding: Option<TokenStream>,
    /// Whether it has `_:`, which leaves it out of the default value.
    pub is_dropped: bool,
    pub marks: Marks,
    pub kind: ElementKind,
}

/// The attributes of an element. Of one with a suffix, `#[greedy]` is for the suffix and the others for the item.
#[derive(Clone, Copy, Default)]
pub(crate) struct Marks {
    pub greedy: Option<Site>,
    pub touching: Option<Site>,
    pub ignore_case: Option<Site>,
}

impl Marks {
    pub fn or(self, other: Self) -> Self {
        Self {
            greedy: self.greedy.or(other.greedy),
            touching: self.touching.or(other.touching),
            ignore_case: self.ignore_case.or(other.ignore_case),
        }
    }
}

pub(crate) enum ElementKind {
    Literal(Literal),
    /// A token, a rule or a parameter, with its arguments.
    Name(Name, Vec<Element>),
    Group(Vec<Sequence>),
    Repeat {
        item: Box<Element>,
        count: Count,
        separator: Option<(Box<Element>, Trailing)>,
        greedy: Option<Site>,
    },
}

impl TerminalName {
    pub fn site(&self) -> Site {
        match self {
            Self::Literal(Literal { site, .. }) | Self::Token(Name { site, .. }) => *site,
        }
    }
}

impl Rule {
    pub fn is_entry(&self) -> bool {
        !matches!(self.visibility, Visibility::Inherited)
    }

    /// Calls `visit` on each element, at any depth.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Element)) {
        self.alternatives.iter().flat_map(|it| &it.sequence.elements).for_each(|element| element.walk(visit));
    }
}

impl Element {
    fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Element)) {
        visit(self);
        match &self.kind {
            ElementKind::Literal(_) => {}
            ElementKind::Name(_, arguments) => arguments.iter().for_each(|it| it.walk(visit)),
            ElementKind::Group(sequences) => sequences.iter().flat_map(|it| &it.elements).for_each(|it| it.walk(visit)),
            ElementKind::Repeat { item, separator, .. } => {
                item.walk(visit);
                separator.iter().for_each(|(separator, _)| separator.walk(visit));
            }
        }
    }
}
