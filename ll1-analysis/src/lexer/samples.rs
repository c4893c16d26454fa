//! A short, readable text for each terminal, to show real input.

use super::{ClassId, LexState, Lexer};
use crate::model::{Grammar, TerminalKind};
use crate::support::{Id, IdVec};
use ll1_tables::TerminalId;
use std::collections::VecDeque;

/// Characters in order of preference.
const READABLE: &str = "xyzabc1234567890defghijklmnopqrstuvwXYZABCDEFGHIJKLMNOPQRSTUVW\"";
/// The search tries this many texts for each state, since the first may happen to be a keyword.
const TRIES: usize = 8;

/// A text for each terminal. One that has none, with `extern token` say, stands for itself by name.
pub struct Samples {
    texts: IdVec<TerminalId, String>,
    separator: String,
}

impl Samples {
    /// Finds a shortest text for each token.
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let mut found =
            grammar.terminals.map(|terminal| (terminal.kind == TerminalKind::Literal).then(|| terminal.name.clone()));
        let (characters, mut tries) = (representatives(lexer), lexer.states.map(|_| 0));
        let mut pending: VecDeque<(LexState, String)> =
            lexer.states.ids().take(1).map(|start| (start, String::new())).collect();
        while let Some((state, text)) = pending.pop_front() {
            let pattern = lexer.states[state].accepts.map(|pattern| &lexer.patterns[pattern]);
            if let Some(pattern) = pattern.filter(|it| found[it.terminal].is_none() && it.scanner.is_none()) {
                found[pattern.terminal] =
                    (lexer.terminal_of(grammar, &text) == Some(pattern.terminal)).then(|| text.clone());
            }
            for &(class, character) in &characters {
                if let Some(next) = lexer.states[state].next[class].filter(|&next| tries[next] < TRIES) {
                    tries[next] += 1;
                    pending.push_back((next, format!("{text}{character}")));
                }
            }
        }

        let skips_space = lexer.states.is_empty() || lexer.terminal_of(grammar, " ") == Some(TerminalId::SKIP);
        let texts =
            found.entries().map(|(id, text)| text.clone().unwrap_or_else(|| grammar.terminals[id].name.clone()));
        Self { texts: texts.collect(), separator: if skips_space { " " } else { "" }.into() }
    }

    /// The text of one terminal.
    pub fn get(&self, terminal: TerminalId) -> &str {
        &self.texts[terminal]
    }

    /// An input of these terminals on one line, with spaces between them if the grammar skips spaces.
    pub fn text(&self, terminals: &[TerminalId]) -> String {
        let text = terminals.iter().map(|&terminal| self.get(terminal)).collect::<Vec<_>>().join(&self.separator);
        text.chars().map(|it| if it.is_control() { it.escape_default().to_string() } else { it.into() }).collect()
    }
}

/// One character of each class, the most readable classes first.
fn representatives(lexer: &Lexer) -> Vec<(ClassId, char)> {
    let starts = lexer.alphabet.ranges.iter().filter_map(|&(start, _)| char::from_u32(start));
    let mut seen = vec![false; lexer.alphabet.class_count()];
    let candidates =
        READABLE.chars().chain('!'..='~').chain([' ', '\n']).chain(starts).map(|it| (lexer.alphabet.class(it), it));
    candidates.filter(|(class, _)| !std::mem::replace(&mut seen[class.index()], true)).collect()
}
