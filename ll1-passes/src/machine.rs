//! The textbook's predictive parser: a stack of symbols, and three moves on its top symbol.
//!
//! | On top | The move |
//! |---|---|
//! | a terminal | *Match* it with the next token, and pop it. |
//! | a nonterminal | *Expand* it: replace it by the production that the table has for the next token. |
//! | a marker | *Pass* it: it matches nothing. |
//!
//! ```text
//! s -> "(" s ")" | "x"        stack        input     move
//!                             s            ( x )     expand s -> "(" s ")"
//!                             "(" s ")"    ( x )     match
//!                             s ")"        x )       expand s -> "x"
//!                             "x" ")"      x )       match
//!                             ")"          )         match
//! ```
//!
//! No generated parser runs this machine. The compiler does, to prove lookahead, to run choices side by side, to search
//! for lost sentences and to explain conflicts. All of those follow many stacks at once, so a stack is an immutable
//! linked list, and equal lists get one [`StackId`]. Copying or comparing a stack then costs no more than a number.

use crate::limits;
use crate::plain::{Marker, NonterminalId, Plain, Production, Symbol, Written};
use crate::support::{IdVec, Interner, id};
use ll1_tables::TerminalId;

id! {
    /// What a parse has yet to match. The default is the empty stack.
    StackId
}

/// A production, by its head and its position among the head's.
pub type Pick = (NonterminalId, usize);

/// One move of the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// It consumes a token of this terminal.
    Match(TerminalId),
    /// It replaces the head of this production by its symbols.
    Expand(Pick),
    /// It pops this marker.
    Pass(Marker),
}

/// Symbols that were pushed together.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Body {
    /// The nonterminal that a parse starts from.
    Start(NonterminalId),
    Production(Pick),
}

/// The symbols of a body from `offset` on, of which there is at least one, on top of another stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Frame {
    body: Body,
    offset: usize,
    below: StackId,
}

/// The machine for one grammar, with all the stacks that it has had.
pub struct Machine<'a> {
    plain: &'a Plain,
    /// Each nonterminal as a symbol, for [`Body::Start`].
    start_symbols: IdVec<NonterminalId, Symbol>,
    /// The top frame of each stack. Only the empty stack has none.
    frames: Interner<StackId, Option<Frame>>,
    moves_made: usize,
}

impl<'a> Machine<'a> {
    /// A machine that has only the empty stack so far.
    pub fn new(plain: &'a Plain) -> Self {
        let start_symbols = plain.nonterminals.ids().map(|id| Symbol::Nonterminal(id, Written(Default::default())));
        let mut frames = Interner::default();
        frames.intern(None);
        Self { plain, start_symbols: start_symbols.collect(), frames, moves_made: 0 }
    }

    /// The stack with nothing but `start` on it.
    pub fn start(&mut self, start: NonterminalId) -> StackId {
        self.intern(Frame { body: Body::Start(start), offset: 0, below: StackId::default() })
    }

    /// The moves that can be made from `stack`, each with the stack after it. `table` says whether a production may be
    /// chosen. It is for the caller to compare a terminal that is matched with its input.
    pub fn moves(&mut self, stack: StackId, table: &dyn Fn(Pick) -> bool) -> Vec<(Move, StackId)> {
        let Some(top) = self.top(stack) else { return Vec::new() };
        let below = self.pop(stack);
        self.moves_made += 1;
        match top {
            Symbol::Terminal(terminal, _) => vec![(Move::Match(terminal), below)],
            Symbol::Marker(marker) => vec![(Move::Pass(marker), below)],
            Symbol::Nonterminal(head, _) => {
                let mut moves = Vec::new();
                for index in 0..self.plain.nonterminals[head].productions.len() {
                    if table((head, index)) {
                        moves.push((Move::Expand((head, index)), self.push((head, index), below)));
                    }
                }
                moves
            }
        }
    }

    /// The stacks that moves from `stack` lead to by the time that they have matched `terminal`. An empty stack matches
    /// the end of input. `None` if that takes more moves than any grammar may, as it does with left recursion.
    pub fn after(
        &mut self,
        stack: StackId,
        terminal: TerminalId,
        table: &dyn Fn(Pick) -> bool,
    ) -> Option<Vec<StackId>> {
        let limit = self.moves_made + limits::CELL_STEPS;
        let mut found = Vec::new();
        let mut pending = vec![stack];
        while let Some(stack) = pending.pop() {
            let stack = self.pass_markers(stack);
            if stack == StackId::default() && terminal == TerminalId::END {
                return Some(vec![stack]);
            } else if self.moves_made > limit {
                return None;
            }
            for (made, after) in self.moves(stack, table) {
                match made {
                    Move::Match(matched) if matched == terminal && !found.contains(&after) => found.push(after),
                    Move::Match(_) => {}
                    Move::Expand(_) | Move::Pass(_) => pending.push(after),
                }
            }
        }
        Some(found)
    }

    /// How often it has been asked for its [`moves`](Self::moves), by which callers bound their work.
    pub fn moves_made(&self) -> usize {
        self.moves_made
    }

    /// The symbol to be matched next. `None` if the stack is empty.
    pub fn top(&self, stack: StackId) -> Option<Symbol> {
        self.frames[stack].map(|frame| self.body(frame.body)[frame.offset])
    }

    /// The stack without its top symbol.
    pub fn pop(&mut self, stack: StackId) -> StackId {
        match self.frames[stack] {
            Some(frame) => self.intern(Frame { offset: frame.offset + 1, ..frame }),
            None => stack,
        }
    }

    /// The symbols of a production on top of `below`.
    pub fn push(&mut self, pick: Pick, below: StackId) -> StackId {
        self.push_from(pick, 0, below)
    }

    /// The same without its first `offset` symbols.
    pub fn push_from(&mut self, pick: Pick, offset: usize, below: StackId) -> StackId {
        self.intern(Frame { body: Body::Production(pick), offset, below })
    }

    /// Passes all the markers on top at once, for callers that care only about what is matched.
    pub fn pass_markers(&mut self, mut stack: StackId) -> StackId {
        while let Some(frame) = self.frames[stack] {
            let symbols = self.body(frame.body);
            let mut offset = frame.offset;
            while offset < symbols.len() && symbols[offset].is_marker() {
                offset += 1;
            }
            if offset == frame.offset {
                break;
            }
            stack = self.intern(Frame { offset, ..frame });
        }
        stack
    }

    /// All the symbols of a stack, the top one first.
    pub fn symbols(&self, stack: StackId) -> impl Iterator<Item = &Symbol> {
        self.frames_of(stack).flat_map(|frame| &self.body(frame.body)[frame.offset..])
    }

    /// How often the top frame is on the stack. More than once means that a rule was expanded within itself.
    pub fn repeats(&self, stack: StackId) -> usize {
        let Some(top) = self.frames[stack] else { return 0 };
        self.frames_of(stack).filter(|frame| (frame.body, frame.offset) == (top.body, top.offset)).count()
    }

    /// The production that `pick` names.
    pub fn production(&self, (head, index): Pick) -> &'a Production {
        &self.plain.nonterminals[head].productions[index]
    }

    fn body(&self, body: Body) -> &[Symbol] {
        match body {
            Body::Start(start) => std::slice::from_ref(&self.start_symbols[start]),
            Body::Production(pick) => &self.production(pick).symbols,
        }
    }

    fn frames_of(&self, stack: StackId) -> impl Iterator<Item = Frame> {
        std::iter::successors(self.frames[stack], |frame| self.frames[frame.below])
    }

    fn intern(&mut self, frame: Frame) -> StackId {
        if frame.offset == self.body(frame.body).len() { frame.below } else { self.frames.intern(Some(frame)) }
    }
}
