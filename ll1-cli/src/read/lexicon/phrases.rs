//! Makes the rules that stay rules speak of tokens alone.
//!
//! ```text
//! value ::= [0-9]+ | '(' ws value ')'    becomes    rule value = VALUE | "(" value ")";  token VALUE = "[0-9]+";
//! ```

use super::pattern::{Lexeme, members};
use super::regular::{Regulars, is_alphabet};
use crate::read::draft::{Item, Kind, Rule, Sequence};
use ll1_compiler::model::Count;
use std::collections::{HashMap, HashSet};

pub struct Phrases<'a> {
    regulars: &'a Regulars<'a>,
    lexical: HashSet<&'a str>,
    /// The rules for white space that the grammar never insists on. Skipping does their work.
    skipped: HashSet<&'a str>,
    taken: HashSet<String>,
    /// The tokens for classes that had no name, and the name of each by its regex.
    pub tokens: Vec<Lexeme>,
    names: HashMap<String, String>,
}

impl<'a> Phrases<'a> {
    pub fn new(regulars: &'a Regulars<'a>, lexical: HashSet<&'a str>, all: &'a [Rule], kept: &[&'a Rule]) -> Self {
        let mut required = HashMap::<&str, isize>::new();
        for item in kept.iter().flat_map(|rule| rule.items()) {
            match &item.kind {
                Kind::Name(name) => *required.entry(name).or_default() += 1,
                Kind::Repeat { item, count: Count::Optional | Count::Any, .. } => {
                    item.name().into_iter().for_each(|name| *required.entry(name).or_default() -= 1);
                }
                _ => {}
            }
        }
        let is_skipped = |name: &&str| {
            regulars.get(name).is_some_and(|it| it.is_blank && (it.can_be_empty || required.get(name) == Some(&0)))
        };
        let skipped = lexical.iter().copied().filter(is_skipped).collect();
        let taken = all.iter().flat_map(|rule| rule.names().chain([rule.name.as_str()])).map(String::from).collect();
        Self { regulars, lexical, skipped, taken, tokens: Vec::new(), names: HashMap::new() }
    }

    pub fn rule(&mut self, rule: &Rule) -> Rule {
        let alternatives = match rule.items().collect::<Vec<_>>()[..] {
            [Item { span, kind: Kind::Prose(_) }] => {
                vec![Item { span: span.clone(), kind: Kind::Literal(rule.name.clone()) }.into()]
            }
            _ => self.choice(&rule.alternatives, rule),
        };
        Rule { name: rule.name.clone(), span: rule.span.clone(), end: rule.end, alternatives }
    }

    /// A rule to start from, for a grammar that is all about one word.
    pub fn entry_for(&mut self, word: &Rule) -> Rule {
        let item = Item { span: word.span.clone(), kind: Kind::Name(word.name.clone()) };
        let item = optional_if(self.regulars.get(&word.name).is_some_and(|it| it.can_be_empty), item);
        Rule { name: self.fresh("start"), span: word.span.clone(), end: word.span.end, alternatives: vec![item.into()] }
    }

    fn fresh(&mut self, name: &str) -> String {
        let numbered = (self.tokens.len().max(1) + 1..).map(|number| format!("{name}_{number}"));
        [name.to_string()].into_iter().chain(numbered).find(|it| self.taken.insert(it.clone())).unwrap_or_default()
    }

    fn choice(&mut self, sequences: &[Sequence], rule: &Rule) -> Vec<Sequence> {
        let sequence = |Sequence { span, items, prefer }: &Sequence| {
            let items = items.iter().filter_map(|item| self.item(item, rule)).collect();
            Sequence { span: span.clone(), items, prefer: prefer.clone() }
        };
        sequences.iter().map(sequence).collect()
    }

    /// `None` for white space that is skipped.
    fn item(&mut self, item: &Item, rule: &Rule) -> Option<Item> {
        let at = |kind| Item { span: item.span.clone(), kind };
        if let Some(token) = self.class_token(item, rule) {
            return Some(token);
        }
        Some(match &item.kind {
            Kind::Name(name) if self.skipped.contains(name.as_str()) => return None,
            Kind::Name(_) | Kind::Literal(_) => optional_if(self.is_optional_token(item), item.clone()),
            Kind::Prose(text) => at(Kind::Literal(text.clone())),
            Kind::Group(sequences) => at(Kind::Group(self.choice(sequences, rule))),
            // A token that stands for a word which can be empty is optional already.
            Kind::Repeat { item: inner, count, greedy } if self.is_optional_token(inner) => {
                let count = if *count == Count::Optional { Count::Optional } else { Count::Any };
                at(Kind::Repeat { item: inner.clone(), count, greedy: greedy.clone() })
            }
            Kind::Repeat { item, count, greedy } => {
                at(Kind::Repeat { item: Box::new(self.item(item, rule)?), count: *count, greedy: greedy.clone() })
            }
            Kind::Except(kept, _) if self.regulars.set(item).is_none() => return self.item(kept, rule),
            Kind::Characters(_) | Kind::Except(..) => {
                let set = self.regulars.set(item)?;
                at(Kind::Group(members(&set).map(|it| at(Kind::Literal(it.into())).into()).collect()))
            }
        })
    }

    fn is_optional_token(&self, item: &Item) -> bool {
        let name = item.name().filter(|name| self.lexical.contains(name) && !self.skipped.contains(name));
        name.and_then(|name| self.regulars.get(name)).is_some_and(|it| it.can_be_empty)
    }

    /// A token in place of a large class, or of a run of its characters.
    fn class_token(&mut self, item: &Item, rule: &Rule) -> Option<Item> {
        let class = if let Kind::Repeat { item, .. } = &item.kind { item } else { item };
        let is_class = matches!(class.kind, Kind::Characters(_) | Kind::Except(..));
        let set = is_class.then(|| self.regulars.set(class))?.filter(is_alphabet)?;
        let is_blank = members(&set).all(char::is_whitespace);
        let whole = self.regulars.pattern(item)?;
        let pattern = whole.without_empty()?;
        let source = pattern.spell(&mut str::to_string);
        if !self.names.contains_key(&source) {
            let name = self.fresh(&rule.name.trim_matches(['<', '>']).to_uppercase());
            self.names.insert(source.clone(), name.clone());
            self.tokens.push(Lexeme {
                name,
                span: item.span.clone(),
                end: rule.end,
                pattern,
                is_token: true,
                is_blank,
                is_too_wide: false,
            });
        }
        let token = Item { span: item.span.clone(), kind: Kind::Name(self.names[&source].clone()) };
        Some(optional_if(whole.can_be_empty(), token))
    }
}

/// An item that may be left out, if `can_be_empty`.
fn optional_if(can_be_empty: bool, item: Item) -> Item {
    let span = item.span.clone();
    if can_be_empty { item.repeated(Count::Optional, span) } else { item }
}
