//! What line ends and indentation say about where a mistake is: the driver's cells go in, and [`Sign`]s come out.
//!
//! A phrase is *open* while it needs more tokens. If a line is indented no deeper than the line on which the innermost
//! open phrase began, and does not start with one of that phrase's own literals, the phrase was probably left unfinished.
//!
//! ```text
//! if a then
//!   f(1,          `f(1,` is open, and the next line is no deeper: a sign
//!   g()
//! end
//! ```
//!
//! A sign is only evidence. Recovery tries to end the phrase there, and keeps that edit if the text then parses.

use super::edited::{Edited, Placed};
use super::weights::{LOOK_BACK, MAX_LINE, MAX_SIGNS, SIGNS_IN_A_ROW, TAB_COLUMNS};
use crate::input::{Input, is_quote};
use crate::machine::{Observer, Token};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;
use ll1_tables::{CallId, MAX_LOOKAHEAD, Spelling, StateId, Step, StoredCell, Table, TerminalId, Vocabulary};

/// How many places are kept: enough for an edit to reach back over the line before the error's.
const REMEMBERED: usize = (MAX_LINE + LOOK_BACK + 1).next_power_of_two();

#[derive(Clone, Copy)]
pub(super) struct Sign {
    /// Where the phrase began, and where it probably should end.
    pub start: usize,
    pub place: usize,
    /// A place from which no fork looks as far as `place`.
    pub approach: usize,
    /// The end of the line, if the token after `place` runs on beyond it, and else `place`.
    pub line_end: usize,
    fate: Fate,
}

/// What has become of the phrase of a sign.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// It has this position in [`Layout::open`].
    Open(usize),
    /// It was closed on a line as deep as its first, so the sign matters only for an error that shows at once.
    Closed,
    /// A shallower line closed it, with a closer that was probably meant for another phrase.
    ClosedOutOfLine,
}

#[derive(Clone, Copy)]
struct OpenPhrase {
    /// The height of the driver's stack under the state that needs tokens.
    height: usize,
    /// The line on which it began, and where the outermost open phrase of that line did.
    line: Line,
    start: usize,
    /// How many lines in a row have been signs for it.
    signs_in_a_row: usize,
    has_signs: bool,
}

#[derive(Clone, Copy, Default)]
struct Line {
    indent: usize,
    /// The end of the last token before it that is no line end, and the same for the next line.
    place: usize,
    end: usize,
}

#[derive(Clone)]
pub(super) struct Layout {
    vocabulary: &'static Vocabulary,
    height: usize,
    open: Vec<OpenPhrase>,
    pub signs: Vec<Sign>,
    line: Line,
    /// The places around the line before `line`.
    pub previous_line: Range<usize>,
    /// The same for the line that opened the deeper block before `line`, or else the block that `line` is in.
    pub opening_line: Option<Range<usize>>,
    /// Each earlier line that is less deep than all lines after it.
    outer_lines: Vec<Line>,
    /// The end of the last token that is no line end, and whether line ends have come since.
    content_end: usize,
    is_after_line_end: bool,
    /// The places before the latest tokens, as a ring.
    places: [usize; REMEMBERED],
    tokens: usize,
}

/// The columns before `offset`, if only white space stands there on its line and it is not a line end itself.
#[inline]
pub(super) fn indent_at(text: &str, offset: usize) -> Option<usize> {
    let (mut before, mut indent) = (text.as_bytes().get(..offset)?, 0);
    while let Some(rest) = before.strip_suffix(b"    ") {
        (before, indent) = (rest, indent + 4);
    }
    for byte in before.iter().rev() {
        match byte {
            b' ' => indent += 1,
            b'\t' => indent += TAB_COLUMNS,
            b'\n' | b'\r' => break,
            _ => return None,
        }
    }
    (offset < text.len() && !is_line_end(text, offset)).then_some(indent)
}

#[inline]
pub(super) fn is_line_end(text: &str, offset: usize) -> bool {
    matches!(text.as_bytes().get(offset), Some(b'\n' | b'\r'))
}

#[inline(always)]
fn needs_tokens(table: &Table, state: StateId) -> bool {
    table.default_cell(state).1.step == Step::Reject
}

impl Layout {
    pub fn new(vocabulary: &'static Vocabulary) -> Self {
        Self {
            vocabulary,
            height: 0,
            open: Vec::new(),
            signs: Vec::new(),
            line: Line::default(),
            previous_line: 0..0,
            opening_line: None,
            outer_lines: Vec::new(),
            content_end: 0,
            is_after_line_end: false,
            places: [0; REMEMBERED],
            tokens: 0,
        }
    }

    /// The place before the token that came `distance` tokens before the last one.
    #[inline]
    pub fn place_back(&self, distance: usize) -> usize {
        self.tokens.checked_sub(distance + 1).map_or(0, |index| self.places[index % REMEMBERED])
    }

    /// Takes the next token of the text. `is_own_literal` is asked only if it starts a line.
    #[inline(always)]
    pub fn read(&mut self, text: &str, Placed { token, place }: Placed, is_own_literal: impl FnOnce(&Self) -> bool) {
        if token.is_made_up() || self.tokens > 0 && self.place_back(0) == place {
            return;
        }
        self.places[self.tokens % REMEMBERED] = place;
        self.tokens += 1;
        // A short cut for most tokens, which touch the one before and neither end a line nor belong to a broken string.
        // White space and both quotes are no greater than `'`.
        let is_plain = |byte: u8| byte > b'\'';
        if let Some(&[before, first]) = text.as_bytes().get(token.start.wrapping_sub(1)..token.start.wrapping_add(1))
            && is_plain(before)
            && (is_plain(first) || first > b' ' && token.terminal != TerminalId::INVALID)
            && !self.is_after_line_end
        {
            self.content_end = place;
            return;
        }
        if !self.is_after_line_end {
            self.content_end = place;
        }
        self.is_after_line_end = is_line_end(text, token.start);
        if let Some(indent) = indent_at(text, token.start) {
            self.start_line(indent, is_own_literal(self));
        }
        // Where the quotes are tokens of their own, the string's content follows one. Otherwise it is a broken token.
        let quote = if token.terminal == TerminalId::INVALID { token.start } else { token.start.wrapping_sub(1) };
        if text.as_bytes().get(quote).is_some_and(|&byte| is_quote(byte)) && token.end > token.start + 1 {
            self.check_string(text, Placed { token, place });
        }
    }

    fn start_line(&mut self, indent: usize, is_own_literal: bool) {
        let place = self.content_end;
        let previous = Line { end: place, ..self.line };
        self.line = Line { indent, place, end: place };
        self.previous_line = previous.place..place;
        if previous.indent < indent {
            self.outer_lines.push(previous);
        }
        self.opening_line = self.outer_lines.last().map(|outer| outer.place..outer.end);
        while let Some(outer) = self.outer_lines.pop_if(|outer| outer.indent >= indent) {
            self.opening_line = Some(outer.place..outer.end);
        }

        self.signs.retain(|sign| sign.fate != Fate::Closed || sign.place >= previous.place);
        let Some(phrase) = self.open.last_mut() else { return };
        if indent > phrase.line.indent || indent == phrase.line.indent && is_own_literal {
            phrase.signs_in_a_row = 0;
        } else if phrase.signs_in_a_row < SIGNS_IN_A_ROW {
            phrase.signs_in_a_row += 1;
            self.add_sign(place, place);
        }
    }

    /// A string that takes in a line end may lack its closing quote.
    #[cold]
    fn check_string(&mut self, text: &str, Placed { token, place }: Placed) {
        let content = text.get(token.start..token.end).unwrap_or_default();
        if let Some(length) = content.find('\n')
            && !content.trim().is_empty()
        {
            self.add_sign(place, token.start + length);
        }
    }

    fn add_sign(&mut self, place: usize, line_end: usize) {
        let (approach, depth) = (self.place_back(MAX_LOOKAHEAD + 1).min(place), self.open.len());
        let Some(phrase) = self.open.last_mut() else { return };
        phrase.has_signs = true;
        // The oldest point at the mistake that began it all, and the newest at what is near the error.
        if self.signs.len() == MAX_SIGNS {
            self.signs.remove(MAX_SIGNS / 2);
        }
        self.signs.push(Sign { start: phrase.start, place, approach, line_end, fate: Fate::Open(depth - 1) });
    }

    /// The innermost open phrase, which has signs, needs no more tokens.
    #[cold]
    fn close(&mut self, phrase: OpenPhrase) {
        for sign in self.signs.iter_mut().filter(|sign| sign.fate == Fate::Open(self.open.len())) {
            sign.fate = if self.line.indent < phrase.line.indent { Fate::ClosedOutOfLine } else { Fate::Closed };
        }
    }

    /// Whether `cell` takes `token` for the innermost open phrase itself, as with `end`, `else` or `]`.
    fn is_own_literal(&self, cell: StoredCell, token: Token) -> bool {
        self.open.last().is_some_and(|phrase| phrase.height == self.height)
            && cell.read().calls == CallId::NONE
            && self.vocabulary.terminals[token.terminal.index()].spelling == Spelling::Literal
    }

    /// Keeps `open` in step with the driver's stack. The first state after `cell` that needs tokens carries on the
    /// phrase of the state before it, and any other begins a phrase at `token`.
    #[inline(always)]
    fn follow(&mut self, table: &Table, cell: StoredCell, token: Token) {
        let cell = cell.read();
        if cell.calls == CallId::NONE
            && cell.step == Step::Shift
            && needs_tokens(table, cell.next)
            && self.open.last().is_some_and(|phrase| phrase.height == self.height)
        {
            return;
        }
        let mut carried = self.open.pop_if(|phrase| phrase.height == self.height);
        let mut calls = cell.calls;
        while calls != CallId::NONE {
            let call;
            (call, calls) = table.call(calls);
            self.enter(table, call.state(), &mut carried, token);
            self.height += 1;
        }
        if matches!(cell.step, Step::Return | Step::ShiftReturn) {
            self.height -= 1;
        } else {
            self.enter(table, cell.next, &mut carried, token);
        }
        if let Some(phrase) = carried
            && phrase.has_signs
        {
            self.close(phrase);
        }
    }

    #[inline(always)]
    fn enter(&mut self, table: &Table, state: StateId, carried: &mut Option<OpenPhrase>, token: Token) {
        // The state at the bottom waits only for the end of input.
        if !needs_tokens(table, state) || self.height == 0 {
            return;
        }
        let phrase = carried.take().unwrap_or_else(|| {
            let start = match self.open.last() {
                Some(outer) if outer.line.place == self.line.place => outer.start,
                _ => token.start.min(token.end),
            };
            OpenPhrase { height: 0, line: self.line, start, signs_in_a_row: 0, has_signs: false }
        });
        self.open.push(OpenPhrase { height: self.height, ..phrase });
    }
}

impl<I: Input + ?Sized> Observer<Edited<'_, I, ()>> for Layout {
    type Failure = Infallible;

    #[inline(always)]
    fn observe<const CONSUMES: bool>(
        &mut self,
        source: &mut Edited<'_, I, ()>,
        cell: StoredCell,
        token: Token,
    ) -> Result<(), Infallible> {
        if CONSUMES || cell.read().step == Step::Enter {
            let placed = Placed { token, place: source.cursor.place };
            self.read(source.input.text(), placed, |layout| layout.is_own_literal(cell, token));
        }
        self.follow(source.input.table(), cell, token);
        Ok(())
    }
}
