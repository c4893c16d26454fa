//! Which element of its alternative each child of a node matches: the children go in, and each comes out as a [`Match`].
//!
//! A tree stores nothing for this. Its nodes have the shape of the grammar as written, so on request a node's children
//! are matched against the pattern of its alternative:
//!
//! ```text
//! pattern   "(" items:item* % "," ")"
//! children  "("  item  ","  " "  item  ")"     =>   items: item, item
//! ```
//!
//! A child mostly fits one element. Where it fits several, all those readings go on side by side, as in Pike's regex
//! machine, until one is left. Nothing is allocated unless a pattern is huge.

use super::{Child, LeafKind, Node};
use crate::stack::Stack;
use alloc::vec::Vec;
use core::iter;
use ll1_tables::{Contact, FieldOp, Landmarks, Words};

/// How many readings, open forks and words of marks fit on the call stack.
const INLINE: usize = 16;

/// A child, the binding that it belongs to, and the landmarks between it and the child before.
#[derive(Clone, Copy)]
pub(crate) struct Match<C> {
    pub child: C,
    pub(super) binding: usize,
    pub landmarks: Landmarks,
}

/// How a child is taken: by the instruction before `next`.
#[derive(Clone, Copy, PartialEq)]
struct Choice {
    next: usize,
    binding: usize,
    landmarks: Landmarks,
}

/// One way to match the children from the one in question on.
#[derive(Clone, Copy)]
struct Reading {
    /// Its place in the pattern.
    at: usize,
    /// How many children fit it only loosely. The reading with the fewest wins.
    guesses: usize,
    /// How it took the child in question, once it has.
    choice: Option<Choice>,
}

type Readings = Stack<Reading, INLINE>;

/// The matches of some children, in order. A child that fits nowhere is left out.
#[derive(Clone)]
pub(crate) struct Matches<C> {
    pattern: Words,
    at: usize,
    children: C,
}

impl<'tree, 'input, K> Node<'tree, 'input, K> {
    pub(crate) fn matches(self) -> Matches<impl Iterator<Item = Child<'tree, 'input, K>> + Clone> {
        let is_seen = |child: &Child<'_, '_, K>| {
            child.as_leaf().is_none_or(|leaf| matches!(leaf.kind(), LeafKind::Token | LeafKind::Missing))
        };
        let pattern = self.tree.outline.fields.patterns.get(self.alternative());
        Matches { pattern, at: 0, children: self.children().filter(is_seen) }
    }
}

impl<'tree, 'input, K: 'static, C: Iterator<Item = Child<'tree, 'input, K>> + Clone> Iterator for Matches<C> {
    type Item = Match<Child<'tree, 'input, K>>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut start = Readings::EMPTY;
        start.push(Reading { at: self.at, guesses: 0, choice: None }).ok();
        loop {
            let child = self.children.next()?;
            if let Some(Choice { next, binding, landmarks }) = self.choose(take(self.pattern, &start, child)) {
                self.at = next;
                return Some(Match { child, binding, landmarks });
            }
        }
    }
}

impl<'tree, 'input, K: 'static, C: Iterator<Item = Child<'tree, 'input, K>> + Clone> Matches<C> {
    /// The landmarks after the last child.
    pub fn last_landmarks(mut self) -> Landmarks {
        self.by_ref().for_each(drop);
        landmarks_to_end(self.pattern, self.at).unwrap_or_default()
    }

    /// The choice of the reading that does best on the later children.
    fn choose(&self, mut readings: Readings) -> Option<Choice> {
        let mut later = self.children.clone();
        loop {
            let best = best_first(&readings).next()?.choice;
            if readings.iter().all(|reading| reading.choice == best) {
                return best;
            }
            let Some(child) = later.next() else {
                let ending = best_first(&readings).find(|it| landmarks_to_end(self.pattern, it.at).is_some());
                return ending.map_or(best, |reading| reading.choice);
            };
            let survivors = take(self.pattern, &readings, child);
            if !survivors.is_empty() {
                readings = survivors;
            }
        }
    }
}

/// The readings by their guesses, and those with equally many in their order.
fn best_first(readings: &Readings) -> impl Iterator<Item = Reading> {
    let fewest = |least: usize| readings.iter().map(|it| it.guesses).filter(|&guesses| guesses >= least).min();
    let levels = iter::successors(fewest(0), move |level| fewest(level + 1));
    levels.flat_map(|level| readings.iter().copied().filter(move |reading| reading.guesses == level))
}

/// The readings that come of taking `child`. Of two that reach one instruction, only the better goes on.
fn take<K>(pattern: Words, readings: &Readings, child: Child<'_, '_, K>) -> Readings {
    let (mut survivors, mut visited) = (Readings::EMPTY, Visited::default());
    for reading in best_first(readings) {
        follow_forks(pattern, reading.at, &mut visited, &mut |at, landmarks| {
            if let Some((op, binding)) = FieldOp::read(pattern, at)
                && let Some(guesses) = child.guesses_to_fit(op)
            {
                let choice = reading.choice.or(Some(Choice { next: at + 1, binding, landmarks }));
                survivors.push(Reading { at: at + 1, guesses: reading.guesses + guesses, choice }).ok();
            }
        });
    }
    survivors
}

/// `None` if the pattern needs another child after `from`.
fn landmarks_to_end(pattern: Words, from: usize) -> Option<Landmarks> {
    let mut found = None;
    follow_forks(pattern, from, &mut Visited::default(), &mut |at, landmarks| {
        if at == FieldOp::count(pattern) {
            found = Some(landmarks);
        }
    });
    found
}

/// Tells `reach` of each place that `from` leads to where a child is taken or the pattern ends, the preferred first.
fn follow_forks(pattern: Words, from: usize, visited: &mut Visited, reach: &mut dyn FnMut(usize, Landmarks)) {
    let mut pending = Stack::<(usize, Landmarks), INLINE>::EMPTY;
    pending.push((from, Landmarks::NONE)).ok();
    while let Some((mut at, mut landmarks)) = pending.pop() {
        while visited.insert(at) {
            match FieldOp::read(pattern, at) {
                Some((FieldOp::Fork(first, second), _)) => {
                    if second != first {
                        pending.push((second as usize, landmarks)).ok();
                    }
                    at = first as usize;
                }
                Some((FieldOp::Pass(passed), _)) => (at, landmarks) = (at + 1, landmarks.and(passed)),
                _ => reach(at, landmarks),
            }
        }
    }
}

/// A set of places in a pattern.
#[derive(Default)]
struct Visited {
    first: [u64; INLINE],
    others: Vec<u64>,
}

impl Visited {
    /// Whether `place` is new.
    fn insert(&mut self, place: usize) -> bool {
        let (index, bit) = (place / 64, 1 << (place % 64));
        if index >= INLINE + self.others.len() {
            self.others.resize(index - INLINE + 1, 0);
        }
        let word = if index < INLINE { &mut self.first[index] } else { &mut self.others[index - INLINE] };
        core::mem::replace(word, *word | bit) & bit == 0
    }
}

impl<K> Child<'_, '_, K> {
    /// `None` if `op` cannot take it. 1 if it can only be what recovery left in place of a rule, or if one of the two
    /// has to touch the token before and the other need not.
    fn guesses_to_fit(self, op: FieldOp) -> Option<usize> {
        match (self, op) {
            (Self::Node(node), FieldOp::Node(first, last)) => {
                (first..=last).contains(&node.data().alternative).then_some(0)
            }
            (Self::Leaf(leaf), FieldOp::Node(..)) => (leaf.kind() == LeafKind::Missing).then_some(1),
            (Self::Leaf(leaf), FieldOp::Token(wanted)) if leaf.kind() != LeafKind::Unexpected => {
                let found = leaf.data().terminal;
                let is_other_form = matches!(
                    leaf.tree.vocabulary.terminals[found.index()].contact,
                    Contact::Touching { plain: other } | Contact::Plain { touching: other } if other == wanted
                );
                if found == wanted { Some(0) } else { is_other_form.then_some(1) }
            }
            _ => None,
        }
    }
}
