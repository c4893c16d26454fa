//! Which element of its alternative each child of a node matches, and so which children are bound to a name.
//!
//! A tree stores nothing for this. Its nodes have the shape of the grammar as written, so on request a node's children
//! are matched against the pattern of its alternative, all readings side by side as in Pike's regex machine.
//!
//! ```text
//! pattern   "(" items:item* % "," ")"
//! children  "("  item  ","  " "  item  ")"     =>   items: item, item
//! ```

use super::{Child, LeafKind, Node};
use alloc::vec;
use alloc::vec::Vec;
use ll1_tables::{Contact, FieldOp, Landmarks, Words};

/// One reading of the children so far.
#[derive(Clone, Copy, Default)]
struct Reading {
    /// Its place in the pattern.
    at: usize,
    /// How many children fit it only loosely. The reading with the fewest wins.
    guesses: usize,
    /// Its latest match, as an index into the list of all that any reading has made, and the landmarks since.
    latest: Option<usize>,
    landmarks: Landmarks,
}

/// A child, the binding that it belongs to, and the landmarks between it and the child before.
#[derive(Clone, Copy)]
pub(crate) struct Match<C> {
    pub child: C,
    binding: usize,
    pub landmarks: Landmarks,
}

/// The readings that wait for the next child, the best first.
struct Readings {
    pattern: Words,
    waiting: Vec<Reading>,
    /// For each place, the round in which a reading last came there. A second one in that round is no better.
    visited: Vec<usize>,
    round: usize,
}

impl Readings {
    /// Replaces the readings with those in `stack`, the best of which is on top, each led through its forks.
    fn spread(&mut self, stack: &mut Vec<Reading>) {
        self.round += 1;
        self.waiting.clear();
        while let Some(reading) = stack.pop() {
            if core::mem::replace(&mut self.visited[reading.at], self.round) == self.round {
                continue;
            }
            match FieldOp::read(self.pattern, reading.at) {
                Some((FieldOp::Fork(first, second), _)) => {
                    stack.extend([second, first].map(|at| Reading { at: at as usize, ..reading }));
                }
                Some((FieldOp::Pass(passed), _)) => {
                    stack.push(Reading { at: reading.at + 1, landmarks: reading.landmarks.and(passed), ..reading });
                }
                _ => self.waiting.push(reading),
            }
        }
    }
}

impl<'tree, 'input, K> Node<'tree, 'input, K> {
    /// The children that its alternative binds as `name:`, in source order. It takes one pass over the children.
    ///
    /// They are those that make the binding's value, so a list gives its items without its separators. Where the text
    /// lacks a token or a whole rule, there is a leaf of the kind [`Missing`](LeafKind::Missing).
    pub fn field(
        self,
        name: &str,
    ) -> impl Iterator<Item = Child<'tree, 'input, K>> + DoubleEndedIterator + Clone + use<'tree, 'input, K> {
        let bindings = self.tree.outline.fields.bindings;
        let is_wanted = |binding: usize| binding > 0 && bindings[binding].split(' ').any(|it| it == name);
        let (mut matches, _) = self.match_children();
        matches.retain(|found| is_wanted(found.binding));
        matches.into_iter().map(|found| found.child)
    }

    /// The children that the best reading takes, and the landmarks after the last of them.
    pub(crate) fn match_children(self) -> (Vec<Match<Child<'tree, 'input, K>>>, Landmarks) {
        let pattern = self.tree.outline.fields.patterns.get(self.alternative());
        let end = FieldOp::count(pattern);
        let mut readings = Readings { pattern, waiting: Vec::new(), visited: vec![0; end + 1], round: 0 };
        let (mut stack, mut found) = (vec![Reading::default()], Vec::new());
        readings.spread(&mut stack);
        for child in self.children() {
            for reading in &readings.waiting {
                let Some((op, binding)) = FieldOp::read(pattern, reading.at) else { continue };
                let Some(guesses) = child.guesses_to_fit(op) else { continue };
                let guesses = reading.guesses + guesses;
                let next =
                    Reading { at: reading.at + 1, guesses, latest: Some(found.len()), landmarks: Landmarks::NONE };
                found.push((Match { child, binding, landmarks: reading.landmarks }, reading.latest));
                stack.insert(stack.partition_point(|other| other.guesses > next.guesses), next);
            }
            // Skipped and unexpected text fits nowhere, and changes nothing.
            if !stack.is_empty() {
                readings.spread(&mut stack);
            }
        }

        let best = readings.waiting.iter().find(|reading| reading.at == end).or(readings.waiting.first());
        let Reading { mut latest, landmarks, .. } = best.copied().unwrap_or_default();
        let mut matches = Vec::new();
        while let Some(index) = latest {
            matches.push(found[index].0);
            latest = found[index].1;
        }
        matches.reverse();
        (matches, landmarks)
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
