//! Lexing by asking `regex-automata` about each pattern in turn.

use crate::token_sets::{Pattern, TokenSet};
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::{Anchored, Input, MatchKind};

pub struct LongestMatch {
    /// The name of each pattern's terminal and its automaton. An earlier one wins a tie.
    patterns: Vec<(Option<String>, DFA, Cache)>,
}

/// A letter of ASCII folds to ASCII only.
fn literal_regex(text: &str, set: &TokenSet) -> String {
    let flags = |character: char| match set.ignores_case {
        true if character.is_ascii() => "i-u",
        true => "i",
        false => "u",
    };
    text.chars().map(|character| format!("(?{}:\\x{{{:x}}})", flags(character), u32::from(character))).collect()
}

impl LongestMatch {
    pub fn new(set: &TokenSet) -> Self {
        let mut order: Vec<_> = (0..set.patterns.len()).collect();
        order.sort_by_key(|&index| !matches!(set.patterns[index], Pattern::Literal(_)));
        let build = |index: usize| {
            let (source, is_lazy) = match &set.patterns[index] {
                Pattern::Literal(text) => (literal_regex(text, set), false),
                Pattern::Token(regex) | Pattern::Skip(regex) => (regex.source(), regex.has_lazy_repeat()),
            };
            let kind = if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
            let dfa = DFA::builder().configure(DFA::config().match_kind(kind)).build(&source).expect("a valid regex");
            let cache = dfa.create_cache();
            (set.name(index), dfa, cache)
        };
        Self { patterns: order.into_iter().map(build).collect() }
    }

    /// The name and the end of each lexeme, up to the first text that is none.
    pub fn lex(&mut self, text: &str) -> Vec<(Option<String>, usize)> {
        let (mut lexemes, mut at) = (Vec::new(), 0);
        loop {
            let input = Input::new(text).range(at..).anchored(Anchored::Yes);
            let matches = self.patterns.iter_mut().rev().filter_map(|(name, dfa, cache)| {
                Some((&*name, dfa.try_search_fwd(cache, &input).expect("the search never gives up")?.offset()))
            });
            let Some((name, end)) = matches.max_by_key(|&(_, end)| end) else { return lexemes };
            lexemes.push((name.clone(), end));
            at = end;
        }
    }

    /// What [`lexemes`](crate::generated::report::lexemes) has to say of `text`.
    pub fn report(&mut self, text: &str) -> String {
        let lexemes = self.lex(text);
        let end = lexemes.last().map_or(0, |&(_, end)| end);
        format!("{lexemes:?}, valid: {}", end == text.len())
    }
}
