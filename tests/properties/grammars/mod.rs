//! The tests' own picture of a grammar.

pub mod costume;
pub mod grow;
pub mod inputs;
pub mod layers;
pub mod operators;
pub mod overlapping;
mod parameters;
mod print;
pub mod priorities;
pub mod rival_tokens;

use std::collections::BTreeSet;

/// A terminal is known by its name.
pub type Terminal = &'static str;

pub const END: Terminal = "end of input";
/// The one token that is no literal. It overlaps the literals that are letters.
pub const NAME: Terminal = "NAME";
/// Text that is no token.
pub const JUNK: Terminal = "¿";

#[derive(Clone, Default)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub soft: Vec<Terminal>,
}

#[derive(Clone, Default)]
pub struct Rule {
    pub is_entry: bool,
    pub is_rewritten: bool,
    pub is_labelled: bool,
    pub is_hidden: bool,
    /// Whether each alternative has a `#[node]`.
    pub has_named_nodes: bool,
    /// Whether its value is a `Shown`, and not `()`.
    pub is_typed: bool,
    /// Whether it has a `!`.
    pub has_fallback: bool,
    pub lookahead: Option<usize>,
    pub parameter: Option<parameters::Parameter>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub elements: Vec<Element>,
    pub is_preferred: bool,
    pub operator: Option<(Fixity, u32)>,
    pub action: Option<Action>,
}

/// An action that logs its alternative's number and shows what it was given.
#[derive(Clone, Copy, Default)]
pub struct Action {
    pub takes_span: bool,
    pub is_fallible: bool,
    /// A bit for each element that is left unbound.
    pub unbound: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

#[derive(Clone, PartialEq)]
pub enum Element {
    Terminal(Terminal),
    Rule(usize),
    Group(Vec<Vec<Element>>),
    Repeat(Box<Repeat>),
    Text(Box<Element>),
    Spanned(Box<Element>),
}

#[derive(Clone, PartialEq)]
pub struct Repeat {
    pub item: Element,
    pub count: Count,
    pub separator: Option<Element>,
    pub may_trail: bool,
    pub is_greedy: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    Optional,
    Any,
    AtLeastOne,
}

impl Element {
    pub fn optional(item: Self) -> Self {
        let repeat = Repeat { item, count: Count::Optional, separator: None, may_trail: false, is_greedy: false };
        Self::Repeat(Box::new(repeat))
    }

    fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        match self {
            Self::Terminal(_) | Self::Rule(_) => {}
            Self::Group(sequences) => sequences.iter().flatten().for_each(|element| element.walk(visit)),
            Self::Repeat(repeat) => [&repeat.item].into_iter().chain(&repeat.separator).for_each(|it| it.walk(visit)),
            Self::Text(inner) | Self::Spanned(inner) => inner.walk(visit),
        }
    }
}

/// The positions of the elements that make up a sequence's value where there is no action.
pub fn contributors(elements: &[Element]) -> impl Iterator<Item = usize> {
    let is_literal = |element: &Element| matches!(element, Element::Terminal(name) if *name != NAME);
    (0..elements.len()).filter(move |&at| elements.len() == 1 || !is_literal(&elements[at]))
}

impl Alternative {
    /// Such an operand is taken wherever it can start, as if it had `#[greedy]`.
    fn has_optional_operand(&self) -> bool {
        self.operator.is_some_and(|(fixity, _)| fixity != Fixity::Postfix)
            && matches!(self.elements[..], [.., Element::Repeat(_)])
    }
}

impl Rule {
    fn walk(&self, visit: &mut impl FnMut(&Element)) {
        self.alternatives.iter().flat_map(|it| &it.elements).for_each(|element| element.walk(visit));
    }
}

impl Grammar {
    pub fn entries(&self) -> impl Iterator<Item = usize> {
        (0..self.rules.len()).filter(|&rule| self.rules[rule].is_entry)
    }

    pub fn terminals(&self) -> Vec<Terminal> {
        let mut terminals = BTreeSet::from([NAME]);
        for rule in &self.rules {
            rule.walk(&mut |element| {
                if let Element::Terminal(name) = element {
                    terminals.insert(name);
                }
            });
        }
        terminals.into_iter().collect()
    }

    pub fn fixities(&self) -> impl Iterator<Item = Fixity> {
        self.rules.iter().flat_map(|rule| &rule.alternatives).filter_map(|it| Some(it.operator?.0))
    }

    pub fn has_priorities(&self) -> bool {
        let mut found = self
            .rules
            .iter()
            .flat_map(|rule| &rule.alternatives)
            .any(|it| it.is_preferred || it.has_optional_operand());
        for rule in &self.rules {
            rule.walk(&mut |element| found |= matches!(element, Element::Repeat(repeat) if repeat.is_greedy));
        }
        found
    }

    /// Whether its attributes can make it take other inputs than its bare productions do.
    pub fn changes_its_language(&self) -> bool {
        self.has_priorities() || !self.soft.is_empty() || self.fixities().any(|it| it == Fixity::Nonassoc)
    }

    /// The number of an alternative, from 1 through the whole grammar.
    pub fn number(&self, rule: usize, alternative: usize) -> usize {
        self.rules[..rule].iter().map(|rule| rule.alternatives.len()).sum::<usize>() + alternative + 1
    }

    /// Makes an entry point of each rule that would be unused.
    pub fn use_every_rule(&mut self) {
        let mut reached = BTreeSet::new();
        for root in self.entries().chain(0..self.rules.len()).collect::<Vec<_>>() {
            self.rules[root].is_entry |= !reached.contains(&root);
            let mut pending = vec![root];
            while let Some(rule) = pending.pop() {
                if reached.insert(rule) {
                    self.rules[rule].walk(&mut |element| {
                        if let Element::Rule(used) = element {
                            pending.push(*used);
                        }
                    });
                }
            }
        }
    }

    /// The type of an element's value. `None` if the alternatives of a group within it disagree.
    fn type_of(&self, element: &Element) -> Option<String> {
        Some(match element {
            Element::Terminal(_) | Element::Text(_) => "&str".into(),
            Element::Rule(rule) => if self.rules[*rule].is_typed { "Shown" } else { "()" }.into(),
            Element::Group(sequences) => {
                let first = self.type_of_sequence(&sequences[0])?;
                sequences.iter().all(|it| self.type_of_sequence(it).as_ref() == Some(&first)).then_some(first)?
            }
            Element::Repeat(repeat) if repeat.count == Count::Optional => format!("{}?", self.type_of(&repeat.item)?),
            Element::Repeat(repeat) => format!("[{}]", self.type_of(&repeat.item)?),
            Element::Spanned(inner) => format!("({}, Range)", self.type_of(inner)?),
        })
    }

    fn type_of_sequence(&self, elements: &[Element]) -> Option<String> {
        contributors(elements).map(|at| self.type_of(&elements[at])).collect::<Option<_>>().map(tuple)
    }

    /// The alternative's action. One is supplied where the default value would have the wrong type.
    pub fn action(&self, rule: usize, alternative: &Alternative) -> Option<Action> {
        let is_mistyped =
            || self.rules[rule].is_typed && self.type_of_sequence(&alternative.elements).as_deref() != Some("Shown");
        alternative.action.or_else(|| is_mistyped().then(Action::default))
    }

    /// Whether `action` binds the element at this position.
    pub fn binds(&self, action: Action, at: usize, element: &Element) -> bool {
        action.unbound >> (at % 64) & 1 == 0 && self.type_of(element).is_some()
    }
}

/// Several values or types taken together.
pub fn tuple(mut parts: Vec<String>) -> String {
    if parts.len() == 1 { parts.remove(0) } else { format!("({})", parts.join(", ")) }
}
