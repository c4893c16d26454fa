//! A short, readable text for each terminal, to show real input.

use super::{ClassId, LexState, Lexer, Pattern};
use crate::model::{Grammar, TerminalKind};
use crate::support::{CollectVec, Id, IdVec};
use ll1_tables::TerminalId;
use std::collections::VecDeque;

/// Characters in order of preference.
const READABLE: &str = "xyzabc1234567890defghijklmnopqrstuvwXYZABCDEFGHIJKLMNOPQRSTUVW\"";
/// The search tries this many texts for each state, since the first may happen to be a keyword.
const TRIES: usize = 8;

/// A text for each terminal. One that has none, with `extern token` say, stands for itself by name.
pub struct Samples {
    texts: IdVec<TerminalId, Option<String>>,
    names: IdVec<TerminalId, String>,
    is_touching: IdVec<TerminalId, bool>,
    space: &'static str,
}

impl Samples {
    /// Finds a shortest text of each token, breadth first.
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let names = grammar.terminals.map(|terminal| terminal.name.clone());
        let has_texts = !lexer.states.is_empty();
        let mut texts =
            grammar.terminals.map(|it| (has_texts && it.kind == TerminalKind::Literal).then(|| it.name.clone()));
        let characters = lexer.representatives();
        let mut tries = lexer.states.map(|_| 0);
        let contextual = lexer.contenders.iter().filter(|it| grammar.is_contextual(it.terminal)).map(|it| it.start);
        let mut pending: VecDeque<(LexState, String)> =
            lexer.states.ids().take(1).chain(contextual).map(|start| (start, String::new())).collect();
        while let Some((state, text)) = pending.pop_front() {
            if let Some(&Pattern { terminal, scanner: None, .. }) =
                lexer.states[state].accepts.map(|it| &lexer.patterns[it])
                && texts[terminal].is_none()
                && lexer.terminal_from(grammar, lexer.start_of(terminal), &text) == Some(terminal)
            {
                texts[terminal] = Some(text.clone());
            }
            for &(class, character) in &characters {
                if let Some(next) = lexer.states[state].next[class]
                    && tries[next] < TRIES
                {
                    tries[next] += 1;
                    pending.push_back((next, format!("{text}{character}")));
                }
            }
        }

        let skips_space = !has_texts || lexer.terminal_of(grammar, " ") == Some(TerminalId::SKIP);
        let is_touching = grammar.terminals.ids().map(|id| grammar.is_touching(id)).collect();
        Self { texts, names, is_touching, space: if skips_space { " " } else { "" } }
    }

    /// The text of one terminal.
    pub fn get(&self, terminal: TerminalId) -> &str {
        self.texts[terminal].as_ref().unwrap_or(&self.names[terminal])
    }

    /// Whether that is a text which the lexer reads, and not only a name.
    pub(crate) fn has(&self, terminal: TerminalId) -> bool {
        self.texts[terminal].is_some()
    }

    /// An input of these terminals on one line, with spaces between those that may have them. A token of spaces would
    /// look like no token, so it is shown as `␣`.
    pub fn text(&self, terminals: &[TerminalId]) -> String {
        let mut text = String::new();
        for (position, &terminal) in terminals.iter().enumerate() {
            if position > 0 && !self.is_touching[terminal] {
                text += self.space;
            }
            match self.get(terminal) {
                blank if blank.trim().is_empty() => text += &blank.replace(' ', "␣"),
                word => text += word,
            }
        }
        on_one_line(&text)
    }
}

/// A text with its control characters spelt out, as in `\n`.
pub(crate) fn on_one_line(text: &str) -> String {
    text.chars().map(|it| if it.is_control() { it.escape_default().to_string() } else { it.into() }).collect()
}

impl Lexer {
    /// One character of each class, the most readable classes first.
    pub(crate) fn representatives(&self) -> Vec<(ClassId, char)> {
        let starts = self.alphabet.ranges.iter().filter_map(|&(start, _)| char::from_u32(start));
        let mut seen = vec![false; self.alphabet.class_count()];
        let candidates =
            READABLE.chars().chain('!'..='~').chain([' ', '\n']).chain(starts).map(|it| (self.alphabet.class(it), it));
        candidates.filter(|(class, _)| !std::mem::replace(&mut seen[class.index()], true)).collect_vec()
    }
}
