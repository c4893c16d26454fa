//! The tokens that are still to be parsed, and edits to them.

use crate::machine::{Outlook, Source, Token};
use alloc::collections::VecDeque;
use ll1_tables::{MAX_LOOKAHEAD, TerminalId};

/// A token that the grammar is to see.
#[derive(Clone, Copy)]
pub(crate) struct Live {
    pub token: Token,
    /// Its index among the lexemes; `None` if a repair made it up.
    pub lexeme: Option<usize>,
}

impl Live {
    fn made_up(terminal: TerminalId) -> Self {
        Self { token: Token { terminal, start: Token::NOWHERE, end: Token::NOWHERE }, lexeme: None }
    }
}

/// A change of one token.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    Insert(TerminalId),
    Delete,
    Replace(TerminalId),
    /// For a broken token that took in the one after it, as a string with no closing quote does.
    Split(TerminalId, TerminalId),
}

/// The tokens that the grammar has yet to see. The last one, which ends the input, is never removed.
pub(crate) struct Tape(pub VecDeque<Live>);

impl Tape {
    /// Garbage that runs over several lexemes is one mistake, so only the first of them is live.
    pub fn new(lexemes: &[Token]) -> Self {
        let is_live = |&(index, token): &(usize, &Token)| {
            let previous = index.checked_sub(1).map(|previous| lexemes[previous]);
            let follows_garbage =
                previous.is_some_and(|it| it.terminal == TerminalId::INVALID && it.end == token.start);
            match token.terminal {
                TerminalId::INVALID => !follows_garbage || index + 1 == lexemes.len(),
                other => other != TerminalId::SKIP,
            }
        };
        Self(
            lexemes
                .iter()
                .enumerate()
                .filter(is_live)
                .map(|(index, &token)| Live { token, lexeme: Some(index) })
                .collect(),
        )
    }

    pub fn last(&self) -> usize {
        self.0.len() - 1
    }

    pub fn cursor(&self, at: usize) -> Cursor<'_> {
        Cursor { tape: self, at, edit: None, stop: usize::MAX, blind_from: usize::MAX }
    }

    pub(super) fn apply(&mut self, at: usize, edit: Edit) {
        match edit {
            Edit::Insert(terminal) => self.0.insert(at, Live::made_up(terminal)),
            Edit::Delete => drop(self.0.remove(at)),
            Edit::Replace(terminal) => self.0[at] = Live::made_up(terminal),
            Edit::Split(first, second) => {
                self.apply(at, Edit::Replace(second));
                self.apply(at, Edit::Insert(first));
            }
        }
    }
}

/// A source that reads a tape, as it is or as it would be after an edit.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub tape: &'a Tape,
    /// Counts tokens of the edited tape.
    pub at: usize,
    pub(super) edit: Option<(usize, Edit)>,
    /// The driver pauses here.
    pub stop: usize,
    /// Forks do not look at this token or beyond it.
    pub blind_from: usize,
}

impl Cursor<'_> {
    /// The index on the unedited tape of the first of its tokens that is not before `index`.
    pub fn unedited(&self, index: usize) -> usize {
        match self.edit {
            Some((at, Edit::Insert(_) | Edit::Split(..))) if index > at => index - 1,
            Some((at, Edit::Delete)) if index >= at => index + 1,
            _ => index,
        }
    }

    pub fn get(&self, index: usize) -> Live {
        match self.edit {
            Some((at, Edit::Insert(terminal) | Edit::Replace(terminal))) if at == index => Live::made_up(terminal),
            Some((at, Edit::Split(first, _))) if at == index => Live::made_up(first),
            Some((at, Edit::Split(_, second))) if at + 1 == index => Live::made_up(second),
            _ => self.tape.0[self.unedited(index).min(self.tape.last())],
        }
    }
}

impl Source for Cursor<'_> {
    fn current(&mut self, _: impl Outlook) -> Option<Token> {
        (self.at < self.stop).then(|| self.get(self.at).token)
    }

    fn ahead(&mut self, _: Token, distance: usize, _: impl Outlook) -> Option<Token> {
        Some(self.get(self.at + distance).token)
    }

    fn advance(&mut self, _: Token) {
        self.at += 1;
    }

    fn horizon(&self) -> usize {
        self.blind_from.saturating_sub(self.at).min(MAX_LOOKAHEAD)
    }
}
