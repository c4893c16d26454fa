//! An input lexed in advance, for the calls that look back and forth in it.

use crate::error::{Error, ErrorKind, Message};
use crate::guided::{self, Guided, Mistake, closing_quote};
use crate::language::TextLanguage;
use crate::lexer::{self, CutShort, Extent, Memory, Position};
use crate::machine::{Blind, Machine, Token};
use crate::settings::Job;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use ll1_tables::{Dfa, TerminalId, Vocabulary};

pub(crate) struct Lexed<'t> {
    /// Tokens and skipped text. The last is the end of input, or an invalid token at the place to complete.
    pub lexemes: Vec<Token>,
    pub origin: Origin<'t>,
}

/// Who can say what is wrong with an invalid token.
pub(crate) enum Origin<'t> {
    Text {
        dfa: &'static Dfa,
        text: &'t str,
        cut_short: Option<CutShort>,
        mistakes: BTreeMap<usize, Mistake>,
    },
    /// The errors of the user's lexer, by index of lexeme.
    Foreign(BTreeMap<usize, Message>),
}

impl<'t> Lexed<'t> {
    pub fn text(job: Job, language: impl TextLanguage, text: &'t str) -> Self {
        Self::text_from(&job.machine(), language, text, 0)
    }

    /// The lexemes from the offset `start` on, which is the end of a token. `machine` stands there.
    pub fn text_from(machine: &Machine, language: impl TextLanguage, text: &'t str, start: usize) -> Self {
        let dfa = language.dfa();
        let unguided = dfa.contenders.is_empty().then(|| unguided(language, text, start)).flatten();
        let Guided { lexemes, mistakes, cut_short } =
            unguided.unwrap_or_else(|| guided::lex(language, machine.clone(), text, start));
        Self { lexemes, origin: Origin::Text { dfa, text, cut_short, mistakes } }
    }

    /// Has the lexer add what it knows to an error at the lexeme `index`.
    pub fn diagnose(&self, vocabulary: &'static Vocabulary, index: usize, error: &mut Error) {
        let previous_end = self.previous_end(index);
        let mut gap = previous_end..error.span().start;
        match &self.origin {
            Origin::Text { dfa, text, cut_short, mistakes } => {
                let mistake = mistakes.get(&error.span().start).filter(|_| error.expected().next().is_some());
                if let Some(&Mistake { culprit, .. }) = mistake.filter(|it| it.culprit.terminal != TerminalId::END) {
                    // What follows a mistake was lexed under a guess, and the culprit with it.
                    error.blame(vocabulary, culprit.terminal, culprit.start..culprit.end);
                    gap = previous_end..culprit.start;
                }
                let cut_short = mistake.map_or(*cut_short, |it| it.cut_short);
                lexer::diagnose(dfa, vocabulary, text, cut_short, gap.is_empty(), error);
            }
            Origin::Foreign(messages) => {
                if let Some(message) = messages.get(&index) {
                    error.restate(ErrorKind::Lexer(message.clone()), error.span());
                }
            }
        }
        error.blame_gap(gap);
    }

    /// The end of the last token before the lexeme `index`.
    fn previous_end(&self, index: usize) -> usize {
        match (self.lexemes[..index].iter().rfind(|it| it.terminal != TerminalId::SKIP), &self.origin) {
            (Some(token), _) => token.end,
            // The lexemes of a text may start after a token.
            (None, Origin::Text { .. }) => self.lexemes[0].start,
            (None, Origin::Foreign(_)) => 0,
        }
    }

    /// Gives lines and columns to errors, in one pass over the text.
    pub fn locate<E>(&self, errors: &mut [Error<E>]) {
        if let Origin::Text { text, .. } = self.origin {
            Error::locate_all(errors, text);
        }
    }
}

/// The lexemes of a text with no contextual tokens. `None` if it may end within a token, since only the parser knows
/// whether that token could have come there.
fn unguided(language: impl TextLanguage, text: &str, start: usize) -> Option<Guided> {
    let mut memory = Memory::new(Extent::WHOLE);
    let (mut lexemes, mut at) = (Vec::new(), start);
    while memory.cut_short.is_none() {
        let token = lexer::lexeme::<_, false>(language, text, Position::after_token(at), &mut memory, Blind)?;
        lexemes.push(token);
        at = token.end;
        if token.terminal == TerminalId::END {
            return Some(Guided { lexemes, mistakes: BTreeMap::new(), cut_short: None });
        }
        if let Some(end) = (token.terminal == TerminalId::INVALID).then(|| closing_quote(text, token)).flatten() {
            lexemes.push(Token { terminal: TerminalId::INVALID, start: at, end });
            at = end;
        }
    }
    None
}
