//! A lexer that asks Earley's parser what can come next, and tries every pattern at every length.

use super::bnf::Bnf;
use super::earley::Chart;
use crate::grammars::costume::{Costume, Part};
use crate::grammars::{END, Terminal};
use regex_automata::meta::Regex;
use std::collections::BTreeSet;

pub struct Asking<'a> {
    costume: &'a Costume,
    bnf: Bnf,
    /// For each pattern, one that matches whole texts only.
    regexes: Vec<Regex>,
}

/// What a text is.
pub struct Reading {
    /// The name and the end of each lexeme that fits. Skipped text has no name.
    pub lexemes: Vec<(Option<String>, usize)>,
    /// If it is no sentence, the name of each terminal that could have come after those, and whether it is touching.
    pub expected: Option<BTreeSet<(String, bool)>>,
}

impl<'a> Asking<'a> {
    pub fn new(costume: &'a Costume) -> Self {
        let regex = |regex: &str| Regex::new(&format!("^(?:{regex})$")).expect("the regex is valid");
        let regexes = costume.patterns.iter().map(|pattern| regex(&pattern.regex)).collect();
        Self { costume, bnf: Bnf::new(&costume.grammar), regexes }
    }

    /// The longest match among `parts`. A tie goes to the earlier pattern, and then to the touching form.
    fn longest(&self, parts: impl Iterator<Item = (Terminal, Part)>, text: &str) -> Option<(Terminal, usize)> {
        let matches = parts.filter_map(|(terminal, part)| {
            let fits = |&end: &usize| text.get(..end).is_some_and(|word| self.regexes[part.pattern].is_match(word));
            Some(((1..=text.len()).rfind(fits)?, std::cmp::Reverse(part.pattern), part.is_touching, terminal))
        });
        matches.max().map(|(length, .., terminal)| (terminal, length))
    }

    pub fn read(&self, start: usize, text: &str) -> Reading {
        let Costume { patterns, parts, .. } = self.costume;
        let is_contextual = |(_, part): &(Terminal, Part)| part.is_touching || patterns[part.pattern].is_contextual;
        let (mut tokens, mut lexemes, mut at, mut touches) = (Vec::new(), Vec::new(), 0, true);
        loop {
            let (expected, rest) = (Chart::new(&self.bnf, start, &tokens).expected(), &text[at..]);
            let takeable =
                parts.iter().copied().filter(|(it, part)| expected.contains(it) && (touches || !part.is_touching));
            let spaces = rest.len() - rest.trim_start_matches(' ').len();
            let found = if self.longest(takeable.clone().filter(is_contextual), rest).is_some() {
                self.longest(takeable, rest)
            } else {
                let plain = self.longest(parts.iter().copied().filter(|it| !is_contextual(it)), rest);
                plain.filter(|&(_, length)| length > spaces)
            };
            match found {
                Some((terminal, length)) if expected.contains(terminal) => {
                    (at, touches) = (at + length, true);
                    lexemes.push((Some(patterns[self.costume.part(terminal).pattern].name.clone()), at));
                    tokens.push(terminal);
                }
                None if spaces > 0 => {
                    (at, touches) = (at + spaces, false);
                    lexemes.push((None, at));
                }
                None if rest.is_empty() && expected.contains(END) => return Reading { lexemes, expected: None },
                _ => {
                    let described = |terminal: Terminal| match (terminal != END).then(|| self.costume.part(terminal)) {
                        Some(part) => (patterns[part.pattern].name.clone(), part.is_touching),
                        None => (END.into(), false),
                    };
                    return Reading { lexemes, expected: Some(expected.into_iter().map(described).collect()) };
                }
            }
        }
    }
}
