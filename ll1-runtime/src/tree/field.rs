//! The children that the grammar bound to a name.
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
use core::iter;
use ll1_tables::{Contact, FieldOp, Words};

/// One reading of the children so far.
#[derive(Clone, Copy, Default)]
struct Reading {
    /// Its place in the pattern.
    at: usize,
    /// How many children fit it only loosely. The reading with the fewest wins.
    guesses: usize,
    /// Its latest child of the wanted name, as an index into the list of all that any reading has found.
    latest: Option<usize>,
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
        let fields = &self.tree.outline.fields;
        let pattern = fields.patterns.get(self.data().alternative as usize);
        let is_wanted = |binding: usize| binding > 0 && fields.bindings[binding].split(' ').any(|it| it == name);
        let wanted: Vec<_> = (0..).map_while(|at| FieldOp::read(pattern, at)).map(|(_, it)| is_wanted(it)).collect();
        let backwards = if wanted.contains(&true) { self.matched(pattern, &wanted) } else { Vec::new() };
        backwards.into_iter().rev()
    }

    /// The children that the best reading takes at the `wanted` places of the pattern, the last first.
    fn matched(self, pattern: Words, wanted: &[bool]) -> Vec<Child<'tree, 'input, K>> {
        let mut readings = Readings { pattern, waiting: Vec::new(), visited: vec![0; wanted.len() + 1], round: 0 };
        let (mut stack, mut found) = (vec![Reading::default()], Vec::new());
        readings.spread(&mut stack);
        for child in self.children() {
            for reading in &readings.waiting {
                let op = FieldOp::read(pattern, reading.at);
                let Some(guesses) = op.and_then(|(op, _)| child.guesses_to_fit(op)) else { continue };
                let mut next = Reading { at: reading.at + 1, guesses: reading.guesses + guesses, ..*reading };
                if wanted[reading.at] {
                    found.push((child, next.latest.replace(found.len())));
                }
                stack.insert(stack.partition_point(|other| other.guesses > next.guesses), next);
            }
            // Skipped and unexpected text fits nowhere, and changes nothing.
            if !stack.is_empty() {
                readings.spread(&mut stack);
            }
        }
        let best = readings.waiting.iter().find(|reading| reading.at == wanted.len()).or(readings.waiting.first());
        let chain = iter::successors(best.and_then(|reading| reading.latest), |&index| found[index].1);
        chain.map(|index| found[index].0).collect()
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
