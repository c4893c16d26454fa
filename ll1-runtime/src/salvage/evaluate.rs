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
use crate::input::Input;
use crate::tree::{Handle, LeafKind, Noted};
use crate::values::{Failure, Offsets, Pieces};
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Effect, Evaluation, Note, Work};

/// The stack that holds a value, or `None` for a hole.
type Slot = Option<u32>;

pub(super) struct Stepper<'a, P, I, State: ?Sized, E> {
    tree: Handle<'a, 'static, ()>,
    evaluation: &'a Evaluation,
    input: &'a dyn Input,
    damage: Damage,
    pieces: &'a mut P,
    /// Gives what a step needs of the input: the text, or the payload of the token at a place.
    payload: I,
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

impl<'a, P, I, Payload, State: ?Sized, E> Stepper<'a, P, I, State, E>
where
    P: Pieces<Payload, State, E>,
    I: FnMut(Option<usize>) -> Payload,
{
    pub fn new(
        tree: Handle<'a, 'static, ()>,
        evaluation: &'a Evaluation,
        input: &'a dyn Input,
        pieces: &'a mut P,
        payload: I,
        state: &'a mut State,
    ) -> Self {
        let damage = Damage::new(tree, evaluation, input);
        let (slots, starts, last_span_has_mistake, is_replaying, failure, errors) = Default::default();
        Self {
            tree,
            evaluation,
            input,
            damage,
            pieces,
            payload,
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
        let (arena, mut taken) = (&self.tree.syntax.arena, self.pieces.steps_taken());
        let (root, mut ended) = (arena.nodes.len() - 1, 0);
        for &noted in &arena.notes {
            self.spread(core::mem::replace(&mut ended, root.min(noted.nodes as usize))..ended);
            // These are no steps of the generated scripts, so they do not count among those that the scripts took.
            let is_step = !matches!(Note::decode(noted.note), Note::Rescue(_) | Note::Contest(_) | Note::Fork(_));
            self.is_replaying = taken > 0 && is_step;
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
                self.last_span_has_mistake = self.damage.has_mistake(leaves.clone());
                let is_made = self.is_replaying || self.pieces.push_span(self.damage.spans.of(leaves)).is_ok();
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
            Note::Contest(_) | Note::Fork(_) => {}
        }
    }

    fn operate(&mut self, operation: u32, noted: Noted) {
        let Effect { work, inputs, output } = self.evaluation.effect(operation);
        let (inputs, node, last_leaf) =
            (inputs as usize, noted.nodes as usize, (noted.settled as usize).wrapping_sub(1));
        let is_barred = match work {
            Work::Token => self.tree.arena.leaves[last_leaf].kind == LeafKind::Missing,
            Work::Slice => self.last_span_has_mistake,
            Work::Action => self.damage.is_broken[node] || self.damage.is_made_up(self.tree.node(noted.nodes).leaves()),
            Work::Assembly => false,
        };
        let is_made = if is_barred || self.has_hole(inputs) {
            self.discard(inputs);
            false
        } else {
            self.slots.truncate(self.slots.len() - inputs);
            let token = (work == Work::Token).then(|| self.tree.places(last_leaf..last_leaf + 1));
            let failure = if self.is_replaying { self.failure.take() } else { self.call(operation, token).err() };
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

    /// Runs an operation. `token` is the places around the token that it takes, if it takes one.
    fn call(&mut self, operation: u32, token: Option<Range<usize>>) -> Result<(), Failure<E>> {
        let Range { start, end } = token.clone().map_or(0..0, |places| self.input.span(places));
        let mut payload = (self.payload)(token.map(|places| places.start));
        self.pieces.operate(operation, &mut payload, Offsets { previous_end: start, start, end }, self.state)
    }

    fn fall_back(&mut self, rule: u32, leaves: Range<u32>) {
        let is_made = self.pieces.fall_back(rule, self.damage.spans.of(leaves), self.state).is_ok();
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
