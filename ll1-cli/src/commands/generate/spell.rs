//! Random text for terminals, by walking the lexer's automaton.

use crate::subject::Subject;
use fastrand::Rng;
use ll1_compiler::lexer::{ClassId, LexState, Lexer, Samples};
use ll1_compiler::model::{Grammar, Lexing, TerminalKind};
use ll1_compiler::support::{IdVec, TerminalSet};
use ll1_compiler::tables::TerminalId;
use std::collections::{HashMap, VecDeque};

/// The most characters that a token wanders before it heads for its end.
const WANDER: usize = 6;
/// Walks for one token. One can end in a keyword.
const TRIES: usize = 8;

pub struct Speller<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    samples: Samples,
    /// Each class with characters to stand for it: its printable ASCII ones if it has any.
    characters: Vec<(ClassId, Vec<char>)>,
    /// For each token, the fewest characters from each state to its end.
    distances: HashMap<TerminalId, IdVec<LexState, Option<usize>>>,
    /// What may stand between two tokens, the likeliest first.
    separators: Vec<String>,
}

impl<'a> Speller<'a> {
    pub fn new(subject: &'a Subject) -> Self {
        let (grammar, lexer) = (&subject.grammar, &subject.compilation.lexer);
        let samples = Samples::new(grammar, lexer);
        let mut characters = Vec::<(ClassId, Vec<char>)>::new();
        let starts = lexer.alphabet.ranges.iter().filter_map(|&(start, _)| char::from_u32(start));
        for character in (' '..='~').chain(['\t', '\n']).chain(starts) {
            let class = lexer.alphabet.class(character);
            match characters.iter_mut().find(|(other, _)| *other == class) {
                Some((_, members)) => members.extend(is_plain(character).then_some(character)),
                None => characters.push((class, vec![character])),
            }
        }

        let is_skipped = |text: &&str| lexer.terminal_of(grammar, text) == Some(TerminalId::SKIP);
        let separators = match grammar.lexing {
            Lexing::Extern => vec![" "],
            _ => [" ", "\t", "\n", samples.get(TerminalId::SKIP)]
                .into_iter()
                .find(is_skipped)
                .into_iter()
                .chain([""])
                .collect(),
        };
        let separators = separators.into_iter().map(String::from).collect();
        Self { grammar, lexer, samples, characters, distances: HashMap::new(), separators }
    }

    /// All but the tokens that only a `then` function can finish.
    pub fn spellable(&self) -> TerminalSet {
        let mut terminals: TerminalSet = self.grammar.terminals.ids().collect();
        for regex in self.grammar.regexes.iter().filter(|it| it.scanner.is_some()) {
            terminals.remove(regex.terminal);
            terminals.remove(self.grammar.touching_form(regex.terminal));
        }
        terminals
    }

    /// A text of these terminals. Later tries vary what stands between them.
    pub fn text(&mut self, terminals: &[TerminalId], tried: usize, random: &mut Rng) -> String {
        let variant = if tried < 4 * TRIES { 0 } else { tried % self.separators.len() };
        let (mut text, mut previous) = (String::new(), None);
        for &terminal in terminals {
            if previous.is_some_and(|previous| self.may_separate(previous, terminal, variant)) {
                text += &self.separators[variant];
            }
            text += &self.word(terminal, random);
            previous = Some(terminal);
        }
        text
    }

    /// Not before a token that has to touch, nor where a contextual token beside it would take the separator in.
    fn may_separate(&self, before: TerminalId, after: TerminalId, variant: usize) -> bool {
        let absorbs = |terminal: TerminalId| {
            let start = self.lexer.start_of(terminal);
            self.grammar.is_contextual(terminal)
                && self.lexer.terminal_from(self.grammar, start, &self.separators[variant]).is_some()
        };
        !self.grammar.is_touching(after) && !absorbs(before) && !absorbs(after)
    }

    fn word(&mut self, terminal: TerminalId, random: &mut Rng) -> String {
        let is_regex =
            self.grammar.terminals[terminal].kind == TerminalKind::Token && self.grammar.lexing != Lexing::Extern;
        let (grammar, lexer) = (self.grammar, self.lexer);
        let mut walks = (0..if is_regex { TRIES } else { 0 }).filter_map(|_| self.walk(terminal, random));
        let found = walks.find(|text| lexer.terminal_from(grammar, lexer.start_of(terminal), text) == Some(terminal));
        found.unwrap_or_else(|| self.samples.get(terminal).into())
    }

    fn walk(&mut self, terminal: TerminalId, random: &mut Rng) -> Option<String> {
        let distances = &*self.distances.entry(terminal).or_insert_with(|| distances(self.lexer, terminal));
        let (mut state, mut text, mut wander) =
            (self.lexer.start_of(terminal), String::new(), random.usize(1..=WANDER));
        loop {
            let distance = distances[state]?;
            let steps = self.characters.iter().filter_map(|(class, members)| {
                let next = self.lexer.states[state].next[*class]?;
                distances[next].filter(|&left| wander > 0 || left < distance).map(|_| (next, members))
            });
            // Every character is as likely as any other, which keeps escapes and signs rare.
            let steps: Vec<_> = steps.flat_map(|(next, members)| members.iter().map(move |&it| (next, it))).collect();
            let plain: Vec<_> = steps.iter().copied().filter(|&(_, it)| is_plain(it)).collect();
            if plain.is_empty() && wander > 0 {
                wander = 0;
                continue;
            }
            let Some((next, character)) = random.choice(if plain.is_empty() { steps } else { plain }) else {
                return Some(text);
            };
            text.push(character);
            (state, wander) = (next, wander.saturating_sub(1));
        }
    }
}

fn is_plain(character: char) -> bool {
    matches!(character, ' '..='~')
}

fn distances(lexer: &Lexer, terminal: TerminalId) -> IdVec<LexState, Option<usize>> {
    let mut sources = lexer.states.map(|_| Vec::new());
    lexer.states.entries().for_each(|(id, state)| state.next.iter().flatten().for_each(|&next| sources[next].push(id)));
    let is_end = |id: &LexState| lexer.states[*id].accepts.is_some_and(|it| lexer.patterns[it].terminal == terminal);
    let mut pending: VecDeque<_> = lexer.states.ids().filter(is_end).map(|id| (id, 0)).collect();
    let mut distances = lexer.states.map(|_| None);
    while let Some((id, distance)) = pending.pop_front() {
        if distances[id].is_none() {
            distances[id] = Some(distance);
            pending.extend(sources[id].iter().map(|&source| (source, distance + 1)));
        }
    }
    distances
}
