//! A short, readable text for each terminal, to show real input.

use super::{ClassId, LexState, Lexer, Pattern};
use crate::model::{Grammar, TerminalKind};
use crate::support::{Id, IdVec};
use ll1_tables::TerminalId;
use std::collections::VecDeque;

/// Characters in order of preference.
const READABLE: &str = "xyzabc1234567890defghijklmnopqrstuvwXYZABCDEFGHIJKLMNOPQRSTUVW\"";
/// The search tries this many texts for each state, since the first may happen to be a keyword.
const TRIES: usize = 8;
/// How many texts are kept for a token.
const VARIANTS: usize = 4;

/// Texts for each terminal. One that has none, with `extern token` say, stands for itself by name.
pub struct Samples {
    /// Each takes the lexer to another state.
    variants: IdVec<TerminalId, Vec<String>>,
    names: IdVec<TerminalId, String>,
    is_touching: IdVec<TerminalId, bool>,
    space: &'static str,
}

impl Samples {
    /// Finds the shortest texts of each token, breadth first.
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let is_literal = |terminal: TerminalId| grammar.terminals[terminal].kind == TerminalKind::Literal;
        let names = grammar.terminals.map(|terminal| terminal.name.clone());
        let mut variants: IdVec<_, Vec<_>> =
            names.entries().map(|(id, name)| Vec::from_iter(is_literal(id).then(|| name.clone()))).collect();
        let (characters, mut tries, mut is_done) =
            (representatives(lexer), lexer.states.map(|_| 0), lexer.states.map(|_| false));
        let contextual = lexer.contenders.iter().filter(|it| grammar.is_contextual(it.terminal)).map(|it| it.start);
        let mut pending: VecDeque<(LexState, String)> =
            lexer.states.ids().take(1).chain(contextual).map(|start| (start, String::new())).collect();
        while let Some((state, text)) = pending.pop_front() {
            if let Some(&Pattern { terminal, scanner: None, .. }) =
                lexer.states[state].accepts.map(|it| &lexer.patterns[it])
                && !(is_done[state] || is_literal(terminal) || variants[terminal].len() == VARIANTS)
                && lexer.terminal_from(grammar, lexer.start_of(terminal), &text) == Some(terminal)
            {
                is_done[state] = true;
                variants[terminal].push(text.clone());
            }
            for &(class, character) in &characters {
                if let Some(next) = lexer.states[state].next[class].filter(|&it| tries[it] < TRIES && !is_done[it]) {
                    tries[next] += 1;
                    pending.push_back((next, format!("{text}{character}")));
                }
            }
        }

        let skips_space = lexer.states.is_empty() || lexer.terminal_of(grammar, " ") == Some(TerminalId::SKIP);
        let is_touching = grammar.terminals.ids().map(|id| grammar.is_touching(id)).collect();
        Self { variants, names, is_touching, space: if skips_space { " " } else { "" } }
    }

    /// The text of one terminal.
    pub fn get(&self, terminal: TerminalId) -> &str {
        self.variants[terminal].first().unwrap_or(&self.names[terminal])
    }

    /// The texts that are known to be tokens of a terminal.
    pub(crate) fn variants(&self, terminal: TerminalId) -> &[String] {
        &self.variants[terminal]
    }

    /// A space, if the grammar skips those.
    pub(crate) fn space(&self) -> &'static str {
        self.space
    }

    /// An input of these terminals on one line, with spaces between those that may have them.
    pub fn text(&self, terminals: &[TerminalId]) -> String {
        let spelt = terminals.iter().flat_map(|&it| [if self.is_touching[it] { "" } else { self.space }, self.get(it)]);
        let text: String = spelt.skip(1).collect();
        text.chars().map(|it| if it.is_control() { it.escape_default().to_string() } else { it.into() }).collect()
    }
}

/// One character of each class, the most readable classes first.
pub(super) fn representatives(lexer: &Lexer) -> Vec<(ClassId, char)> {
    let starts = lexer.alphabet.ranges.iter().filter_map(|&(start, _)| char::from_u32(start));
    let mut seen = vec![false; lexer.alphabet.class_count()];
    let candidates =
        READABLE.chars().chain('!'..='~').chain([' ', '\n']).chain(starts).map(|it| (lexer.alphabet.class(it), it));
    candidates.filter(|(class, _)| !std::mem::replace(&mut seen[class.index()], true)).collect()
}
