//! Spelling a sentence, and finding where the lexer reads something else.
//!
//! ```text
//! words      N  "."  INT(0)  "."  INT(1)       all glued
//! text       t.0.1
//! lexemes    N  "."  FLOAT                     it first differs at the third word
//! ```

use super::habits::{ends_line, gap};
use super::parser::Parser;
use super::search::{Spacing, Suspect};
use crate::lexer::{Lexeme, Lexer, Samples};
use crate::model::Grammar;
use crate::support::CollectVec;
use ll1_tables::TerminalId;
use std::ops::Range;

pub(super) struct Spelling {
    pub text: String,
    /// False if some token has no known text, and stands for itself by name.
    pub is_input: bool,
    /// The terminal and the bytes of each word.
    words: Vec<(TerminalId, Range<usize>)>,
}

pub(super) struct Speller<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    samples: &'a Samples,
    gap: &'static str,
    /// The contextual terminals that can start with the gap. Where one of them can come, a space is no gap.
    absorbers: Vec<TerminalId>,
}

impl<'a> Speller<'a> {
    pub fn new(grammar: &'a Grammar, lexer: &'a Lexer, samples: &'a Samples) -> Self {
        let gap = if lexer.states.is_empty() { " " } else { gap(grammar, lexer, samples).unwrap_or_default() };
        let contextual = lexer.contenders.iter().filter(|contender| grammar.is_contextual(contender.terminal));
        let absorbers = contextual.filter(|contender| lexer.terminal_from(grammar, contender.start, gap).is_some());
        Self { grammar, lexer, samples, gap, absorbers: absorbers.map(|contender| contender.terminal).collect_vec() }
    }

    pub fn spell(&self, parser: &mut Parser<'_>, sentence: &Suspect<'_>) -> Spelling {
        let mut spelling = Spelling { text: String::new(), is_input: true, words: Vec::new() };
        let mut stacks = vec![parser.machine.start(sentence.entry)];
        let mut gap = self.gap;
        for word in &sentence.words {
            let is_absorbed = self.absorbers.iter().any(|&absorber| !parser.after(&stacks, absorber).is_empty());
            let is_spaced = match word.spacing {
                Spacing::Usual => {
                    !spelling.words.is_empty() && !self.grammar.is_touching(word.terminal) && !is_absorbed
                }
                Spacing::Spaced => true,
                Spacing::Glued => false,
            };
            // A line end parts its neighbours by itself.
            let text = word.text.as_deref().unwrap_or(self.samples.get(word.terminal));
            let is_parted = text.starts_with(char::is_whitespace) || spelling.text.ends_with(char::is_whitespace);
            let has_twin = self.grammar.touching_form(word.terminal) != word.terminal;
            if is_spaced && (word.spacing == Spacing::Spaced || has_twin || !is_parted) {
                spelling.text += gap;
            }
            gap = if ends_line(self.grammar, self.lexer, word.terminal, text) { "\n" } else { self.gap };
            let start = spelling.text.len();
            spelling.text += text;
            spelling.is_input &= word.text.is_some() || self.samples.has(word.terminal);
            spelling.words.push((word.terminal, start..spelling.text.len()));
            if !self.absorbers.is_empty() {
                stacks = parser.after(&stacks, word.terminal);
            }
        }
        spelling
    }
}

impl Spelling {
    /// The first of `lexemes` that is not what was spelt, with its offset and the position of the first word that it
    /// spoils. `soft` are the keywords that can also serve as another token.
    pub fn misread(
        &self,
        lexemes: &[(usize, Lexeme)],
        soft: &[(TerminalId, TerminalId)],
    ) -> Option<(usize, Lexeme, usize)> {
        let mut position = 0;
        let mut softened = None;
        for &(offset, lexeme) in lexemes {
            let Some((terminal, bytes)) = self.words.get(position) else { break };
            let end = offset + lexeme.length;
            if lexeme.terminal == TerminalId::SKIP && end <= bytes.start {
                continue;
            }
            // A token may take in the space after it.
            let next_start = self.words.get(position + 1).map_or(self.text.len(), |(_, bytes)| bytes.start);
            let is_in_place = offset == bytes.start && (bytes.end..=next_start).contains(&end);
            if is_in_place && soft.contains(&(lexeme.terminal, *terminal)) {
                softened = softened.or(Some((offset, lexeme, position)));
            } else if !is_in_place || lexeme.terminal != *terminal {
                return Some((offset, lexeme, position));
            }
            position += 1;
        }
        softened
    }

    pub fn bytes_of(&self, position: usize) -> Range<usize> {
        self.words[position].1.clone()
    }
}
