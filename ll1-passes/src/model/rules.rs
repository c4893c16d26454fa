//! A rule as a tree: its alternatives are sequences of elements, and an element can hold further sequences.

use super::{ActionId, AlternativeId, RuleId, Site, TypeId};
use ll1_tables::TerminalId;

/// A rule.
#[derive(Clone, Debug, PartialEq, Eq)]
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
#[derive(Clone, Debug, PartialEq, Eq)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    /// Which it is.
    pub id: ActionId,
    /// Whether it needs the span: for `#[span]`, or to report its failure.
    pub takes_span: bool,
}

/// Elements in a row: an alternative of a rule or of a group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence {
    /// Where it is written.
    pub site: Site,
    /// The elements.
    pub elements: Vec<Element>,
    /// Its `#[prefer]`.
    pub prefer: Option<Site>,
}

/// An operator attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
#[derive(Clone, Debug, PartialEq, Eq)]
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
#[derive(Clone, Debug, PartialEq, Eq)]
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
#[derive(Clone, Debug, PartialEq, Eq)]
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

impl Sequence {
    /// The terminal that this is, if it is nothing more.
    pub(crate) fn lone_terminal(&self) -> Option<TerminalId> {
        if let [only] = &self.elements[..] { only.terminal() } else { None }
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

    /// The terminal that this is, if it is nothing more.
    pub(crate) fn terminal(&self) -> Option<TerminalId> {
        if let ElementKind::Terminal(id) = self.kind { Some(id) } else { None }
    }

    /// The rule that this is a use of, if it is nothing more.
    pub fn rule(&self) -> Option<RuleId> {
        if let ElementKind::Rule(id) = self.kind { Some(id) } else { None }
    }

    /// The rule that this is a use of, with or without a `?`.
    pub(crate) fn operand(&self) -> Option<RuleId> {
        match &self.kind {
            ElementKind::Repeat(repeat) if repeat.count == Count::Optional => repeat.item.rule(),
            _ => self.rule(),
        }
    }
}

impl Rule {
    /// Calls `visit` on each element, at any depth.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Element)) {
        self.alternatives.iter().flat_map(|it| &it.sequence.elements).for_each(|element| element.walk(visit));
    }

    /// Calls `visit` on each alternative of the rule and of its groups.
    pub(crate) fn walk_sequences(&self, visit: &mut dyn FnMut(&Sequence)) {
        self.alternatives.iter().for_each(|alternative| visit(&alternative.sequence));
        self.walk(&mut |element| {
            if let ElementKind::Group(sequences) = &element.kind {
                sequences.iter().for_each(&mut *visit);
            }
        });
    }
}
