//! An input with edits, as the driver's source: each token is lexed when it is asked for, or made up by an edit.
//!
//! ```text
//! text     [ 1 ; 2        edits   after 1: drop ";" and add ","      after 2: give up on one symbol
//! tokens   [ 1 , 2 ]
//! ```

use crate::input::Input;
use crate::lexer::Position;
use crate::machine::{Fault, Machine, Observer, Outlook, Progress, Source, Token};
use alloc::collections::VecDeque;
use ll1_tables::{MAX_LOOKAHEAD, Step, TerminalId};

/// A change to the input. Its parts apply in this order, and each may do nothing.
#[derive(Clone, Copy, Default)]
pub(crate) struct Edit {
    /// The end of a token, and the place up to which the text after it is dropped.
    pub at: usize,
    pub dropped_until: usize,
    pub added_first: Option<TerminalId>,
    /// How many of the symbols that the parser needs next it has to do without.
    pub given_up: usize,
    pub added: Option<TerminalId>,
}

/// Who is told of the text that the driver does not see.
pub(crate) trait Onlooker {
    /// Whether anything is done with that text.
    const KEEPS_TEXT: bool = true;

    /// Takes skipped or dropped text.
    fn pass(&mut self, lexeme: Token);

    /// A fork at the current token has looked at something that an edit made up.
    fn note_guess(&mut self) {}
}

impl Onlooker for () {
    const KEEPS_TEXT: bool = false;

    #[inline(always)]
    fn pass(&mut self, _: Token) {}
}

/// A token, and the place at which an edit just before it would stand.
#[derive(Clone, Copy, Default)]
pub(crate) struct Placed {
    pub token: Token,
    pub place: usize,
}

/// How far an edited input has been read.
#[derive(Clone, Default)]
pub(crate) struct Cursor {
    /// The place before the current token.
    pub place: usize,
    /// The place after the last token in `queue`.
    queue_end: usize,
    /// The tokens that are read and not yet consumed, if a fork or an edit had a part in that.
    queue: [Placed; MAX_LOOKAHEAD],
    queued: usize,
    /// The skipped and dropped text among them.
    unseen: VecDeque<Token>,
    /// How many edits of the plan have been reached, and what is left to do of the last edit.
    edits_reached: usize,
    current_edit: Edit,
    /// One more edit, which is not in the plan.
    pub trial_edit: Option<Edit>,
}

impl Cursor {
    /// An edit from this place on makes no difference to what has been read.
    pub fn read_until(&self) -> usize {
        self.queue_end.max(self.place)
    }

    /// The tokens from the current one to the one at fault.
    pub fn up_to_culprit<F>(&self, fault: &Fault<F>) -> impl Iterator<Item = Placed> + use<F> {
        let (mut tokens, distance) = (self.queue, fault.distance());
        if self.queued == 0 {
            tokens[0] = Placed { token: fault.culprit(), place: self.place };
        }
        tokens.into_iter().take(distance + 1)
    }

    /// How many symbols the parser has to give up on before it gets the next token.
    pub fn take_given_up(&mut self) -> usize {
        if self.queued == 0 { core::mem::take(&mut self.current_edit.given_up) } else { 0 }
    }
}

pub(crate) struct Edited<'a, I: ?Sized, O> {
    pub input: &'a mut I,
    pub cursor: &'a mut Cursor,
    pub onlooker: &'a mut O,
    /// In the order of their places.
    edits: &'a [Edit],
    /// The driver pauses at the first token from here on.
    stop: usize,
    /// Before this place there is nothing to do but to lex.
    plain_until: usize,
}

impl<'a, I: Input + ?Sized, O: Onlooker> Edited<'a, I, O> {
    pub fn new(input: &'a mut I, edits: &'a [Edit], cursor: &'a mut Cursor, onlooker: &'a mut O) -> Self {
        let mut edited = Self { input, cursor, onlooker, edits, stop: usize::MAX, plain_until: 0 };
        edited.update_plain_until();
        edited
    }

    /// Runs `machine` up to the first token from `stop` on, and has it give up on symbols where an edit says so.
    pub fn drive<W: Observer<Self>>(
        &mut self,
        machine: &mut Machine,
        stop: usize,
        observer: &mut W,
    ) -> Result<Progress, Fault<W::Failure>> {
        let table = self.input.table();
        self.stop = stop;
        loop {
            self.update_plain_until();
            if machine.run(table, self, observer)? == Progress::Accepted {
                return Ok(Progress::Accepted);
            }
            let mut symbols = self.cursor.take_given_up();
            if symbols == 0 {
                return Ok(Progress::Paused);
            }
            // Dropped text comes first, so that it lies within the phrase that is being given up on.
            self.hand_over(usize::MAX);
            while symbols > 0
                && let Some(cell) = machine.abandon(table)
            {
                symbols -= usize::from(cell.read().step == Step::Reject);
                let nothing = Token::made_up(TerminalId::NONE, self.cursor.place);
                observer
                    .observe::<false>(self, cell, nothing)
                    .map_err(|it| Fault::Observer(it, Step::Reject, nothing))?;
            }
        }
    }

    fn update_plain_until(&mut self) {
        let Cursor { queued, current_edit, edits_reached, trial_edit, .. } = *self.cursor;
        let is_busy =
            queued > 0 || current_edit.given_up > 0 || current_edit.added.is_some() || !self.cursor.unseen.is_empty();
        let next_edits =
            [self.edits.get(edits_reached).copied(), trial_edit].map(|it| it.map_or(usize::MAX, |it| it.at));
        self.plain_until = if is_busy { 0 } else { self.stop.min(next_edits[0]).min(next_edits[1]) };
    }

    /// Puts the current token first in the queue, wherever there is more to do than to lex it. False for a pause.
    #[inline(never)]
    fn queue_current(&mut self, outlook: &dyn Outlook) -> bool {
        if self.cursor.place >= self.stop || self.cursor.queued == 0 && !self.enqueue(outlook) {
            return false;
        }
        let token = self.cursor.queue[0].token;
        if !token.is_made_up() {
            self.hand_over(token.start);
        }
        true
    }

    /// Reads one more token into the queue. False if symbols have to be given up on first.
    fn enqueue(&mut self, outlook: &dyn Outlook) -> bool {
        self.plain_until = 0;
        let mut place = self.cursor.read_until();
        let token = loop {
            if let Some(terminal) = self.cursor.current_edit.added_first.take() {
                break Token::made_up(terminal, place);
            }
            if self.cursor.current_edit.given_up > 0 {
                return false;
            }
            if let Some(terminal) = self.cursor.current_edit.added.take() {
                break Token::made_up(terminal, place);
            }
            let Some(edit) = self.take_edit_at(place) else {
                let unseen = &mut self.cursor.unseen;
                break token_after(self.input, place, outlook, |skipped| {
                    if O::KEEPS_TEXT {
                        unseen.push_back(skipped);
                    }
                });
            };
            self.drop_text(place, edit.dropped_until);
            place = place.max(edit.dropped_until);
            (self.cursor.current_edit, self.cursor.queue_end) = (edit, place);
            if self.cursor.queued == 0 {
                self.cursor.place = place;
            }
        };
        self.push(Placed { token, place });
        true
    }

    fn push(&mut self, placed: Placed) {
        self.cursor.queue[self.cursor.queued] = placed;
        self.cursor.queued += 1;
        // Having seen the end of input counts as having read beyond it, since an edit there would make a difference.
        self.cursor.queue_end = placed.token.end + usize::from(placed.token.terminal == TerminalId::END);
    }

    fn take_edit_at(&mut self, place: usize) -> Option<Edit> {
        while let Some(&edit) = self.edits.get(self.cursor.edits_reached)
            && edit.at <= place
        {
            self.cursor.edits_reached += 1;
            // An earlier edit that was made later may have dropped the place, or have made it the inside of a token.
            if edit.at == place {
                return Some(edit);
            }
        }
        self.cursor.trial_edit.take_if(|edit| edit.at <= place)
    }

    fn drop_text(&mut self, mut start: usize, end: usize) {
        while O::KEEPS_TEXT && start < end {
            let mut lexeme = self.input.stray(start);
            if lexeme.end > end {
                lexeme = Token { terminal: TerminalId::INVALID, start, end };
            }
            self.cursor.unseen.push_back(lexeme);
            start = lexeme.end;
        }
    }

    fn hand_over(&mut self, until: usize) {
        while let Some(&lexeme) = self.cursor.unseen.front()
            && lexeme.end <= until
        {
            self.cursor.unseen.pop_front();
            self.onlooker.pass(lexeme);
        }
    }

    #[inline(never)]
    fn dequeue(&mut self) {
        let cursor = &mut *self.cursor;
        cursor.queue.copy_within(1.., 0);
        cursor.queued -= 1;
        cursor.place = if cursor.queued > 0 { cursor.queue[0].place } else { cursor.queue_end };
        self.update_plain_until();
    }
}

#[inline(always)]
fn token_after<I: Input + ?Sized>(
    input: &mut I,
    place: usize,
    outlook: &dyn Outlook,
    mut skip: impl FnMut(Token),
) -> Token {
    let mut at = Position::after_token(place);
    loop {
        let lexeme = input.lexeme(at, outlook);
        if lexeme.terminal != TerminalId::SKIP {
            return lexeme;
        }
        skip(lexeme);
        at = Position::after_skip(lexeme.end);
    }
}

impl<I: Input + ?Sized, O: Onlooker> Source for Edited<'_, I, O> {
    #[inline(always)]
    fn current(&mut self, outlook: impl Outlook + Copy) -> Option<Token> {
        if self.cursor.place >= self.plain_until {
            // A token that a call returned would be kept in memory on the common path too, which is a fifth slower.
            if !self.queue_current(&{ outlook }) {
                return None;
            }
            let Token { terminal, start, end } = self.cursor.queue[0].token;
            return Some(Token { terminal, start, end });
        }
        Some(token_after(self.input, self.cursor.place, &outlook, |skipped| self.onlooker.pass(skipped)))
    }

    fn ahead(&mut self, current: Token, distance: usize, outlook: impl Outlook + Copy) -> Option<Token> {
        if self.cursor.queued == 0 {
            self.push(Placed { token: current, place: self.cursor.place });
        }
        let is_there = distance < self.cursor.queued || self.enqueue(&outlook);
        let token = self.cursor.queue[distance].token;
        if !is_there || token.is_made_up() {
            self.onlooker.note_guess();
        }
        is_there.then_some(token)
    }

    #[inline(always)]
    fn advance(&mut self, current: Token) {
        if self.cursor.queued == 0 {
            self.cursor.place = current.end;
        } else {
            self.dequeue();
        }
    }

    fn waits_for_tokens(&self) -> bool {
        false
    }
}
