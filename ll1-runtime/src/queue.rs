//! The source for push parsing: the few tokens that the driver has been given and has not yet consumed.

use crate::evaluator::Payloads;
use crate::machine::{Outlook, Source, Token};
use ll1_tables::MAX_LOOKAHEAD;

/// The driver pauses only while it holds fewer than [`MAX_LOOKAHEAD`] tokens, so there is room for one more.
#[derive(Clone)]
pub(crate) struct Queue<T> {
    slots: [(Token, Option<T>); MAX_LOOKAHEAD],
    head: usize,
    len: usize,
    /// The end of the last consumed token.
    consumed_end: usize,
}

impl<T> Queue<T> {
    pub fn new() -> Self {
        Self { slots: core::array::from_fn(|_| (Token::default(), None)), head: 0, len: 0, consumed_end: 0 }
    }

    #[inline]
    pub fn push(&mut self, token: Token, payload: Option<T>) {
        self.slots[(self.head + self.len) % MAX_LOOKAHEAD] = (token, payload);
        self.len += 1;
    }

    #[inline]
    pub fn get(&self, distance: usize) -> Option<Token> {
        (distance < self.len).then(|| self.slots[(self.head + distance) % MAX_LOOKAHEAD].0)
    }

    pub fn consumed_end(&self) -> usize {
        self.consumed_end
    }

    /// The same tokens with no payloads.
    pub fn bare(&self) -> Queue<()> {
        let Self { head, len, consumed_end, .. } = *self;
        Queue { slots: self.slots.each_ref().map(|(token, _)| (*token, None)), head, len, consumed_end }
    }
}

impl<T> Source for Queue<T> {
    #[inline]
    fn current(&mut self, _: impl Outlook) -> Option<Token> {
        self.get(0)
    }

    #[inline]
    fn ahead(&mut self, _: Token, distance: usize, _: impl Outlook) -> Option<Token> {
        self.get(distance)
    }

    #[inline]
    fn advance(&mut self, current: Token) {
        self.slots[self.head % MAX_LOOKAHEAD].1 = None;
        (self.head, self.len, self.consumed_end) = ((self.head + 1) % MAX_LOOKAHEAD, self.len - 1, current.end);
    }
}

impl<T> Payloads for Queue<T> {
    type Input = Option<T>;

    #[inline]
    fn payloads(&mut self) -> (&mut Option<T>, usize) {
        (&mut self.slots[self.head % MAX_LOOKAHEAD].1, self.consumed_end)
    }
}
