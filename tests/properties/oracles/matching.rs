//! Every way in which elements as written match a string, found by trying them all.

use crate::grammars::{Count, Element, Grammar, Repeat};
use std::ops::Range;

/// How an element matched.
#[derive(Clone)]
pub struct Match {
    pub tokens: Range<usize>,
    /// The rule, if the element is a use of one.
    pub rule: Option<usize>,
    /// The alternative of a rule or a group.
    pub choice: usize,
    /// The elements of that alternative, or the items of a repetition with any separators between them.
    pub parts: Vec<Match>,
}

impl Match {
    pub fn leaf(tokens: Range<usize>) -> Self {
        Self { tokens, rule: None, choice: 0, parts: Vec::new() }
    }

    pub fn with(&self, part: Self) -> Self {
        let mut longer = Self { tokens: self.tokens.start..part.tokens.end, ..self.clone() };
        longer.parts.push(part);
        longer
    }

    /// The number and the tokens of each alternative, in the order of the leftmost derivation.
    pub fn derivation(&self, grammar: &Grammar) -> Vec<(usize, Range<usize>)> {
        let own = self.rule.map(|rule| (grammar.number(rule, self.choice), self.tokens.clone()));
        own.into_iter().chain(self.parts.iter().flat_map(|part| part.derivation(grammar))).collect()
    }
}

pub struct Matcher<'a> {
    /// Where a terminal or a rule that starts at a position can end.
    pub ends: &'a dyn Fn(&Element, usize) -> Vec<usize>,
}

impl Matcher<'_> {
    pub fn choice<'e>(&self, sequences: impl Iterator<Item = &'e [Element]>, at: usize) -> Vec<Match> {
        let matches = |(choice, elements): (usize, &[Element])| {
            let start = vec![Match { choice, ..Match::leaf(at..at) }];
            elements.iter().fold(start, |so_far, element| self.extend(&so_far, element))
        };
        sequences.enumerate().flat_map(matches).collect()
    }

    fn extend(&self, so_far: &[Match], element: &Element) -> Vec<Match> {
        so_far
            .iter()
            .flat_map(|it| self.element(element, it.tokens.end).into_iter().map(|part| it.with(part)))
            .collect()
    }

    fn element(&self, element: &Element, at: usize) -> Vec<Match> {
        let symbol = |rule| (self.ends)(element, at).into_iter().map(move |end| Match { rule, ..Match::leaf(at..end) });
        match element {
            Element::Terminal(_) => symbol(None).collect(),
            Element::Rule(rule) => symbol(Some(*rule)).collect(),
            Element::Group(sequences) => self.choice(sequences.iter().map(Vec::as_slice), at),
            Element::Repeat(repeat) => self.repeat(repeat, at),
            Element::Text(inner) | Element::Spanned(inner) => self.element(inner, at),
        }
    }

    fn repeat(&self, repeat: &Repeat, at: usize) -> Vec<Match> {
        let mut open = vec![Match::leaf(at..at)];
        let mut found = if repeat.count == Count::AtLeastOne { Vec::new() } else { open.clone() };
        while !open.is_empty() {
            open = self.extend(&open, &repeat.item);
            found.extend(open.clone());
            if repeat.count == Count::Optional {
                break;
            }
            if let Some(separator) = &repeat.separator {
                open = self.extend(&open, separator);
                found.extend(open.iter().filter(|_| repeat.may_trail).cloned());
            }
        }
        found
    }
}
