//! Which rules are regular, with the regex of each, and which of those spell a word character by character.
//!
//! Rules are taken in dependency order. Recursion at either end of a rule is solved by Arden's lemma:
//!
//! ```text
//! digits = digit | digits digit    becomes    (?&digit)(?&digit)*
//! ```

use super::pattern::{Pattern, members, range};
use crate::read::draft::{Item, Kind, Rule, Sequence, only_character};
use ll1_compiler::model::Count;
use regex_syntax::hir::ClassUnicode;
use std::collections::{HashMap, HashSet};

/// A choice among this many letters or digits in a row is an alphabet, and among fewer it is a choice of terminals.
const ALPHABET: usize = 8;
/// Words that say that a name or a description is about single characters.
const CHARACTER_WORDS: [&str; 4] = ["char", "letter", "digit", "code point"];

/// What is known of a regular rule.
pub struct Regular {
    /// Without the empty string.
    pub pattern: Pattern,
    pub can_be_empty: bool,
    /// Its characters, if it is one character and no description.
    set: Option<ClassUnicode>,
    /// Whether it is one character of an alphabet.
    is_character: bool,
    /// Whether it is that, or a run of such characters.
    pub is_spelt: bool,
    /// Whether it, or a rule that it uses, is.
    pub has_characters: bool,
    /// Whether it matches white space alone.
    pub is_blank: bool,
    /// Whether it, or a rule that it uses, has an exception that the pattern leaves out.
    pub is_too_wide: bool,
}

pub struct Regulars<'a> {
    defined: HashSet<&'a str>,
    known: HashMap<&'a str, Regular>,
}

fn is_about_characters(text: &str) -> bool {
    CHARACTER_WORDS.iter().any(|word| text.to_lowercase().contains(word))
}

/// Whether a set is more than a few signs, which are better off as literals.
pub fn is_alphabet(set: &ClassUnicode) -> bool {
    members(set).enumerate().any(|(at, it)| at == ALPHABET || it.is_alphanumeric() || it.is_whitespace())
}

impl<'a> Regulars<'a> {
    /// `order` has the rules that are in no cycle with another, each after those that it uses.
    pub fn new(rules: &'a [Rule], order: impl Iterator<Item = &'a Rule>) -> Self {
        let mut this = Self { defined: rules.iter().map(|it| it.name.as_str()).collect(), known: HashMap::new() };
        for rule in order {
            if let Some(regular) = this.study(rule) {
                this.known.insert(&rule.name, regular);
            }
        }
        this
    }

    pub fn get(&self, name: &str) -> Option<&Regular> {
        self.known.get(name)
    }

    fn study(&self, rule: &Rule) -> Option<Regular> {
        let whole = self.solve(rule)?;
        let pattern = whole.without_empty()?;
        let set = self.set_of_choice(&rule.alternatives);
        let singles: Option<Vec<_>> = rule.alternatives.iter().map(|it| only_item(it)).collect();
        let is_character = singles.is_some_and(|singles| {
            let is_run =
                |it: &regex_syntax::hir::ClassUnicodeRange| it.len() >= ALPHABET && it.start().is_alphanumeric();
            let is_listed = set.as_ref().is_some_and(|set| {
                set.iter().any(is_run) || is_about_characters(&rule.name) || members(set).all(char::is_whitespace)
            });
            let is_described =
                matches!(&singles[..], [Item { kind: Kind::Prose(_), .. }]) && is_about_characters(&rule.name);
            let is_one = |it: &&Item| self.is_character(it) || self.set(it).is_some();
            is_listed || is_described || singles.iter().all(is_one) && singles.iter().any(|it| self.is_character(it))
        });
        let is_spelt = is_character || rule.alternatives.iter().any(|it| self.spells(it, &rule.name));
        let is_blank = |leaf: &Pattern| match leaf {
            Pattern::Text(text) => text.chars().all(char::is_whitespace),
            Pattern::Set(set) => members(set).all(char::is_whitespace),
            _ => leaf.names().filter_map(|name| self.get(name)).all(|it| it.is_blank),
        };
        Some(Regular {
            can_be_empty: whole.can_be_empty(),
            set,
            is_character,
            is_spelt,
            has_characters: is_spelt || rule.names().filter_map(|it| self.get(it)).any(|it| it.has_characters),
            is_too_wide: rule.items().any(|item| match &item.kind {
                Kind::Except(..) => self.set(item).is_none(),
                _ => item.name().and_then(|name| self.get(name)).is_some_and(|it| it.is_too_wide),
            }),
            is_blank: pattern.leaves().into_iter().all(is_blank),
            pattern,
        })
    }

    /// `A = a A | A b | c` is `a* c b*`.
    fn solve(&self, rule: &Rule) -> Option<Pattern> {
        let (mut before, mut middle, mut after) = (Vec::new(), Vec::new(), Vec::new());
        let is_itself = |item: &Item| item.name() == Some(&rule.name);
        for alternative in &rule.alternatives {
            match &alternative.items[..] {
                [Item { kind: Kind::Prose(_), .. }] if rule.alternatives.len() == 1 => {
                    middle.push(Pattern::Text(rule.name.clone()));
                }
                [first, rest @ ..] if is_itself(first) => after.push(self.row(rest)?),
                [rest @ .., last] if is_itself(last) => before.push(self.row(rest)?),
                [rest @ .., Item { kind: Kind::Repeat { item, count: Count::Optional, .. }, .. }]
                    if is_itself(item) =>
                {
                    before.push(self.row(rest)?);
                    middle.push(self.row(rest)?);
                }
                items => middle.push(self.row(items)?),
            }
        }
        let any = |choices: Vec<Pattern>| (!choices.is_empty()).then(|| Pattern::choice(choices));
        let [before, after] = [before, after].map(|it| any(it).map(|it| it.repeated(Count::Any)));
        Some(Pattern::sequence(before.into_iter().chain([any(middle)?]).chain(after).collect()))
    }

    fn row(&self, items: &[Item]) -> Option<Pattern> {
        items.iter().map(|item| self.pattern(item)).collect::<Option<_>>().map(Pattern::sequence)
    }

    /// The regex of an item, if all that it uses is regular. An exception that is not between sets is left out.
    pub fn pattern(&self, item: &Item) -> Option<Pattern> {
        Some(match &item.kind {
            Kind::Name(name) if self.defined.contains(name.as_str()) => match self.get(name)?.can_be_empty {
                true => Pattern::Named(name.clone()).repeated(Count::Optional),
                false => Pattern::Named(name.clone()),
            },
            Kind::Name(text) | Kind::Literal(text) | Kind::Prose(text) => Pattern::Text(text.clone()),
            Kind::Characters(set) => Pattern::Set(set.clone()),
            Kind::Group(sequences) => {
                Pattern::choice(sequences.iter().map(|it| self.row(&it.items)).collect::<Option<_>>()?)
            }
            Kind::Repeat { item, count, .. } => self.pattern(item)?.repeated(*count),
            Kind::Except(kept, _) => self.set(item).map(Pattern::Set).or_else(|| self.pattern(kept))?,
        })
    }

    /// The characters of an item that is always exactly one character.
    pub fn set(&self, item: &Item) -> Option<ClassUnicode> {
        match &item.kind {
            Kind::Name(name) => self.get(name)?.set.clone(),
            Kind::Literal(text) => only_character(text).map(|it| range(it, it)),
            Kind::Characters(set) => Some(set.clone()),
            Kind::Group(sequences) => self.set_of_choice(sequences),
            Kind::Except(kept, excluded) => {
                let mut set = self.set(kept)?;
                set.difference(&self.set(excluded)?);
                Some(set).filter(|set| !set.ranges().is_empty())
            }
            Kind::Repeat { .. } | Kind::Prose(_) => None,
        }
    }

    fn set_of_choice(&self, sequences: &[Sequence]) -> Option<ClassUnicode> {
        let sets: Vec<_> = sequences.iter().map(|it| self.set(only_item(it)?)).collect::<Option<_>>()?;
        Some(ClassUnicode::new(sets.iter().flat_map(|set| set.iter().copied())))
    }

    /// Whether an item can be one character of an alphabet.
    fn is_character(&self, item: &Item) -> bool {
        match &item.kind {
            Kind::Name(name) => self.get(name).is_some_and(|it| it.is_character),
            Kind::Characters(set) => is_alphabet(set),
            Kind::Prose(text) => is_about_characters(text),
            Kind::Group(sequences) => {
                sequences.iter().filter_map(only_item).any(|it| self.is_character(it))
                    || self.set(item).is_some_and(|set| members(&set).all(char::is_whitespace))
            }
            Kind::Except(kept, _) => self.is_character(kept),
            Kind::Literal(_) | Kind::Repeat { .. } => false,
        }
    }

    /// Whether characters follow one another in it, as in `letter {letter}` and not in `digit {"+" digit}`.
    fn spells(&self, sequence: &Sequence, own: &str) -> bool {
        let is_keyword = |it: &Item| matches!(&it.kind, Kind::Literal(text) if text.len() > 1 && text.chars().all(char::is_alphabetic));
        let is_quote =
            |it: &Item| matches!(&it.kind, Kind::Literal(text) if ["\"", "'", "\\"].contains(&text.as_str()));
        let goes_on = |it: &Item| is_quote(it) || it.parts().any(|it| it.name() == Some(own)) || self.is_character(it);
        let is_run = |pair: &[Item]| pair.iter().all(goes_on) && pair.iter().any(|it| self.is_character(it));
        let within = |item: &Item| self.spells_within(item, own);
        !sequence.items.iter().any(is_keyword)
            && (sequence.items.windows(2).any(is_run) || sequence.items.iter().any(within))
    }

    fn spells_within(&self, item: &Item, own: &str) -> bool {
        match &item.kind {
            Kind::Characters(set) => is_alphabet(set),
            Kind::Repeat { item, count, .. } => {
                *count != Count::Optional && self.is_character(item) || self.spells_within(item, own)
            }
            Kind::Group(sequences) => sequences.iter().any(|it| self.spells(it, own)),
            Kind::Except(kept, _) => self.spells_within(kept, own),
            Kind::Name(_) | Kind::Literal(_) | Kind::Prose(_) => false,
        }
    }
}

fn only_item(sequence: &Sequence) -> Option<&Item> {
    if let [only] = &sequence.items[..] { Some(only) } else { None }
}
