//! Running the actions of a repaired text, but not those of its broken phrases.
//!
//! In come the notes that were logged while the tree was built: the steps on the value stacks, in order. A stack of
//! *slots* mirrors those stacks, and has a hole where a value could not be made. Holes spread upward, as errors do
//! through `?`, until a `!` fills one:
//!
//! ```text
//! let x = +NUMBER ;     slots  ["x"]  ["x", hole]  [hole]  [Stmt::Error]
//!                       note    Text   Text         Action  Rescue
//! ```

use super::damage::Damage;
use crate::error::Error;
use crate::machine::Token;
use crate::tree::{LeafKind, Noted, Tree};
use crate::values::{Failure, Offsets, Pieces};
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Effect, Evaluation, Note, Work};

/// The stack that holds a value, or `None` for a hole.
type Slot = Option<u32>;

pub(super) struct Evaluator<'a, P, I, State: ?Sized, E> {
    tree: &'a Tree<'static, ()>,
    evaluation: &'a Evaluation,
    lexemes: &'a [Token],
    damage: Damage,
    pieces: &'a mut P,
    /// Gives the input for a step, and with it the payload of a lexeme.
    input: I,
    state: &'a mut State,
    slots: Vec<Slot>,
    /// The leaves at which open spans start.
    starts: Vec<u32>,
    last_span_has_mistake: bool,
    /// Whether the generated scripts have taken the current step already, so that only the slots have to follow.
    is_replaying: bool,
    /// What the current step came to, if they took it and it failed.
    failure: Option<Failure<E>>,
    errors: Vec<Error<E>>,
}

impl<'a, P, I, Input, State: ?Sized, E> Evaluator<'a, P, I, State, E>
where
    P: Pieces<Input, State, E>,
    I: FnMut(Option<usize>) -> Input,
{
    pub fn new(
        tree: &'a Tree<'static, ()>,
        evaluation: &'a Evaluation,
        lexemes: &'a [Token],
        pieces: &'a mut P,
        input: I,
        state: &'a mut State,
    ) -> Self {
        let damage = Damage::new(tree, evaluation, lexemes);
        let (slots, starts, last_span_has_mistake, is_replaying, failure, errors) = Default::default();
        Self {
            tree,
            evaluation,
            lexemes,
            damage,
            pieces,
            input,
            state,
            slots,
            starts,
            last_span_has_mistake,
            is_replaying,
            failure,
            errors,
        }
    }

    /// Goes on from where the generated scripts halted, with the `failure` of their last step if that is why.
    /// Returns whether the entry rule's value is then on its stack, and the errors of the actions that failed.
    pub fn run(mut self, mut failure: Option<Failure<E>>) -> (bool, Vec<Error<E>>) {
        let (notes, nodes, mut taken) = (&self.tree.arena.notes, &self.tree.arena.nodes, self.pieces.steps_taken());
        let (root, mut ended) = (nodes.len() - 1, 0);
        for &noted in notes {
            self.spread(core::mem::replace(&mut ended, root.min(noted.nodes as usize))..ended);
            // A `Rescue` is no step of the generated scripts, so it does not count among those that they took.
            self.is_replaying = taken > 0 && !matches!(Note::decode(noted.note), Note::Rescue(_));
            if self.is_replaying {
                taken -= 1;
                self.failure = failure.take_if(|_| taken == 0);
            }
            self.step(noted);
        }
        self.spread(ended..root);
        debug_assert!(self.slots.len() <= 1 && self.starts.is_empty(), "the notes are balanced");
        (!self.damage.is_broken[root] && !self.slots.contains(&None), self.errors)
    }

    /// A node that ends broken breaks its parent.
    fn spread(&mut self, ended: Range<usize>) {
        for node in ended {
            if self.damage.is_broken[node] {
                self.damage.is_broken[self.tree.arena.nodes[node].parent as usize] = true;
            }
        }
    }

    fn step(&mut self, noted: Noted) {
        match Note::decode(noted.note) {
            Note::Begin => self.starts.push(noted.leaves),
            Note::Again => self.starts.extend(self.starts.last().copied()),
            Note::Forget => drop(self.starts.pop()),
            Note::EndSpan => {
                let leaves = self.starts.pop().unwrap_or(noted.leaves)..noted.settled;
                let [before, after] = [leaves.start, leaves.end].map(|it| self.damage.boundaries[it as usize].mistakes);
                self.last_span_has_mistake = before < after;
                let is_made = self.is_replaying || self.pieces.push_span(self.damage.span(leaves)).is_ok();
                self.push(Evaluation::SPAN, is_made);
            }
            Note::Operate(operation) => self.operate(operation, noted),
            Note::Rescue(rule) => {
                let values = usize::from(self.evaluation.value_of(rule) != Evaluation::UNIT);
                let is_broken = core::mem::take(&mut self.damage.is_broken[noted.nodes as usize]);
                if is_broken || self.has_hole(values) {
                    let node = self.tree.arena.nodes[noted.nodes as usize];
                    self.discard(values);
                    self.fall_back(rule, node.first_leaf..node.end_leaf);
                }
            }
            Note::Absent(rule) if self.evaluation.has_fallback(rule) => {
                self.fall_back(rule, noted.settled - 1..noted.settled)
            }
            Note::Absent(rule) => self.push(self.evaluation.value_of(rule), false),
        }
    }

    fn operate(&mut self, operation: u32, noted: Noted) {
        let Effect { work, inputs, output } = self.evaluation.effect(operation);
        let (inputs, node, last_leaf) =
            (inputs as usize, noted.nodes as usize, (noted.settled as usize).wrapping_sub(1));
        let is_barred = match work {
            Work::Token => self.tree.arena.leaves[last_leaf].kind == LeafKind::Missing,
            Work::Slice => self.last_span_has_mistake,
            Work::Action => self.damage.is_broken[node],
            Work::Assembly => false,
        };
        let is_made = if is_barred || self.has_hole(inputs) {
            self.discard(inputs);
            false
        } else {
            self.slots.truncate(self.slots.len() - inputs);
            let lexeme = (work == Work::Token).then(|| self.damage.boundaries[last_leaf].lexemes as usize);
            let failure = if self.is_replaying { self.failure.take() } else { self.call(operation, lexeme).err() };
            let error = failure.and_then(Failure::into_error);
            let is_made = error.is_none();
            self.errors.extend(error);
            is_made
        };
        if work == Work::Action && !is_made {
            self.damage.is_broken[node] = true;
        }
        self.push(output, is_made);
    }

    fn call(&mut self, operation: u32, lexeme: Option<usize>) -> Result<(), Failure<E>> {
        let Token { start, end, .. } = lexeme.map_or(Token::default(), |index| self.lexemes[index]);
        let at = Offsets { previous_end: start, start, end };
        self.pieces.operate(operation, &mut (self.input)(lexeme), at, self.state)
    }

    fn fall_back(&mut self, rule: u32, leaves: Range<u32>) {
        let is_made = self.pieces.fall_back(rule, self.damage.span(leaves), self.state).is_ok();
        self.push(self.evaluation.value_of(rule), is_made);
    }

    fn push(&mut self, stack: u32, is_made: bool) {
        if stack != Evaluation::UNIT {
            self.slots.push(is_made.then_some(stack));
        }
    }

    fn has_hole(&self, topmost: usize) -> bool {
        self.slots[self.slots.len() - topmost..].contains(&None)
    }

    fn discard(&mut self, topmost: usize) {
        for stack in self.slots.drain(self.slots.len() - topmost..).rev().flatten() {
            self.pieces.discard(stack);
        }
    }
}
