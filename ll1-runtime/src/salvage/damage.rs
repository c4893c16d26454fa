//! Which phrases the mistakes of a text have broken: its tree goes in, and a verdict on each node comes out.
//!
//! An added token breaks the phrase that holds it, and each phrase for which it made a choice. Dropped text breaks the
//! smallest phrase around it. The exceptions are those that `docs/errors.md` states:
//!
//! ```text
//! let x = +NUMBER -@ ;     the number is broken, and spans the `@` that it replaces
//! let x = 1 +;             the literal that ends a phrase is missing: nothing is broken
//! [ 1 +, 2 , -@ 3 ]        a delimiter is missing, and text is dropped between items: nothing is broken
//! ```

use super::spans::Spans;
use crate::input::Input;
use crate::tree::{Child, Handle, LeafKind, Node};
use Position::{Last, Only, Within};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Evaluation, Landmarks, Note, Spelling};

type Phrase<'a> = Node<'a, 'static, ()>;
type Part<'a> = Child<'a, 'static, ()>;

pub(super) struct Damage {
    /// For each node, whether a mistake breaks it. Those around it are not marked.
    pub is_broken: Vec<bool>,
    pub spans: Spans,
    /// The leaves before each leaf, and all of them.
    counts: Vec<Counts>,
}

/// How many leaves there are of some kinds.
#[derive(Clone, Copy, Default)]
struct Counts {
    tokens: u32,
    missing: u32,
    unexpected: u32,
}

/// Text that was dropped between two tokens, and the first leaf that recovery made there.
#[derive(Clone)]
struct Dropped {
    span: Range<usize>,
    first_leaf: usize,
}

/// Where a child stands among those of its node.
#[derive(Clone, Copy)]
enum Position {
    Within,
    Last,
    Only,
}

struct Judge<'a> {
    tree: Handle<'a, 'static, ()>,
    evaluation: &'a Evaluation,
    is_broken: Vec<bool>,
    /// The bytes that each leaf stands for.
    extents: Vec<Option<Range<usize>>>,
    /// Dropped text that no missing token stands for, by the next leaf that the grammar sees.
    dropped: Vec<Option<Dropped>>,
    /// For each missing leaf that stands for a whole rule, whether that has a `!`.
    absent_rules: Vec<Option<bool>>,
}

impl Damage {
    pub fn new(tree: Handle<'_, 'static, ()>, evaluation: &Evaluation, input: &dyn Input) -> Self {
        let (leaves, nodes) = (&tree.arena.leaves, &tree.arena.nodes);
        let mut counts = vec![Counts::default()];
        for leaf in leaves {
            let mut next = counts[counts.len() - 1];
            match leaf.kind {
                LeafKind::Token => next.tokens += 1,
                LeafKind::Missing => next.missing += 1,
                LeafKind::Unexpected => next.unexpected += 1,
                LeafKind::Skipped => {}
            }
            counts.push(next);
        }

        let mut judge = Judge {
            tree,
            evaluation,
            is_broken: vec![false; nodes.len()],
            extents: vec![None; leaves.len()],
            dropped: vec![None; leaves.len() + 1],
            absent_rules: vec![None; leaves.len()],
        };
        judge.gather_dropped_text(input);
        judge.read_notes(&counts);
        for node in (0..nodes.len() as u32).map(|index| tree.node(index)) {
            if has_mistake(&counts, node.leaves()) {
                judge.phrase(node);
            }
        }
        Self { is_broken: judge.is_broken, spans: Spans::new(&judge.extents), counts }
    }

    pub fn has_mistake(&self, leaves: Range<u32>) -> bool {
        has_mistake(&self.counts, leaves)
    }

    /// Whether recovery has made up all of a phrase with these leaves.
    pub fn is_made_up(&self, leaves: Range<u32>) -> bool {
        is_made_up(&self.counts, leaves)
    }
}

fn is_made_up(counts: &[Counts], leaves: Range<u32>) -> bool {
    let (before, after) = (counts[leaves.start as usize], counts[leaves.end as usize]);
    before.tokens == after.tokens && before.missing < after.missing
}

fn has_mistake(counts: &[Counts], leaves: Range<u32>) -> bool {
    let (before, after) = (counts[leaves.start as usize], counts[leaves.end as usize]);
    before.missing + before.unexpected < after.missing + after.unexpected
}

impl<'a> Judge<'a> {
    /// Text that was dropped beside an added token was meant to be that token, unless that is only a delimiter.
    fn gather_dropped_text(&mut self, input: &dyn Input) {
        let leaves = &self.tree.syntax.arena.leaves;
        let mut start = 0;
        for between in leaves.split(|leaf| leaf.kind == LeafKind::Token) {
            let end = start + between.len();
            let is_kind = |kind| move |&leaf: &usize| leaves[leaf].kind == kind;
            let mut unexpected = (start..end).filter(is_kind(LeafKind::Unexpected));
            if let Some(first) = unexpected.next() {
                let span = input.span(self.tree.places(first..unexpected.next_back().unwrap_or(first) + 1));
                let mut missing = (start..end).filter(is_kind(LeafKind::Missing));
                let next_seen = missing.clone().next().unwrap_or(end);
                match missing.find(|&leaf| !self.tree.outline.is_delimiter(leaves[leaf].terminal)) {
                    Some(replacement) => self.extents[replacement] = Some(span),
                    None => self.dropped[next_seen] = Some(Dropped { span, first_leaf: first.min(next_seen) }),
                }
            }
            if end < leaves.len() {
                self.extents[end] = Some(input.span(self.tree.places(end..end + 1)));
            }
            start = end + 1;
        }
    }

    /// Finds the rules that are lacking as a whole, and breaks each phrase that an added token helped to choose after
    /// its first token. What is within such a phrase, up to that token, may have been read as the wrong rule.
    fn read_notes(&mut self, counts: &[Counts]) {
        let arena = &self.tree.syntax.arena;
        let is_missing = |leaf: u32| arena.leaves.get(leaf as usize).is_some_and(|it| it.kind == LeafKind::Missing);
        // For each node, the leaf before which all that starts within it is in doubt.
        let mut doubted_until = vec![0; arena.nodes.len()];
        for noted in &arena.notes {
            let (rule, latest_start) = match Note::decode(noted.note) {
                Note::Absent(rule) => {
                    self.absent_rules[noted.settled as usize - 1] = Some(self.evaluation.has_fallback(rule));
                    continue;
                }
                Note::Contest(rule) if is_missing(noted.leaves) => (rule, noted.leaves.saturating_sub(1)),
                Note::Fork(rule) if arena.guesses.binary_search(&noted.leaves).is_ok() => (rule, noted.leaves),
                _ => continue,
            };
            let Some(leaf) = self.tree.leaf(noted.leaves as usize) else { continue };
            let is_chosen = |node: &Phrase<'_>| node.rule() == rule as usize && node.leaves().start <= latest_start;
            let node = leaf.ancestors().find(is_chosen).unwrap_or_else(|| leaf.parent());
            let added = (noted.leaves..arena.leaves.len() as u32).find(|&leaf| is_missing(leaf));
            doubted_until[node.index as usize] = added.unwrap_or(noted.leaves) + 1;
        }
        // A parent comes after its children.
        for (index, node) in arena.nodes.iter().enumerate().rev() {
            let mut until = doubted_until[index].max(doubted_until.get(node.parent as usize).copied().unwrap_or(0));
            // The text has chosen nothing within a phrase that is made up, not even that a part of it is empty.
            if arena.nodes.get(node.parent as usize).is_some_and(|it| is_made_up(counts, it.first_leaf..it.end_leaf)) {
                until = u32::MAX;
            }
            (doubted_until[index], self.is_broken[index]) = (until, node.first_leaf < until);
        }
    }

    /// Judges the mistakes among the children of `node`, and at their starts.
    fn phrase(&mut self, node: Phrase<'a>) {
        let (parts, after_last) = parts(node);
        let is_root = node.parent().is_none();
        let mut previous = None;
        for (position, &(part, landmarks)) in parts.iter().enumerate() {
            let first_leaf = first_leaf(part);
            if previous.is_some() || is_root {
                self.dropped_text(node, first_leaf, previous, landmarks, Some(part));
            }
            if self.tree.arena.leaves[first_leaf].kind == LeafKind::Missing {
                let position = if position + 1 < parts.len() {
                    Within
                } else if position > 0 {
                    Last
                } else {
                    Only
                };
                self.is_broken[node.index as usize] |= landmarks.has(Landmarks::ALTERNATIVE)
                    || part.as_leaf().is_some() && !self.leaves_no_doubt(first_leaf, landmarks, position);
            }
            previous = Some(part);
        }
        if is_root {
            self.dropped_text(node, self.tree.arena.leaves.len(), previous, after_last, None);
        }
    }

    /// Whether the phrase that holds the missing `leaf` can do without it.
    fn leaves_no_doubt(&self, leaf: usize, landmarks: Landmarks, position: Position) -> bool {
        if let Some(has_fallback) = self.absent_rules[leaf] {
            return has_fallback;
        }
        let terminal = self.tree.arena.leaves[leaf].terminal;
        let is_literal = self.tree.vocabulary.terminals[terminal.index()].spelling == Spelling::Literal;
        let replaces_text = self.extents[leaf].is_some();
        let is_delimiter = self.tree.outline.is_delimiter(terminal);
        match position {
            _ if landmarks.has(Landmarks::BRANCH) => false,
            Within => is_delimiter && landmarks != Landmarks::NONE,
            Last => is_delimiter || is_literal && !replaces_text,
            Only => is_delimiter,
        }
    }

    /// Judges the text that was dropped before `leaf`, if any was, between two children of `node`.
    fn dropped_text(
        &mut self,
        node: Phrase<'a>,
        leaf: usize,
        before: Option<Part<'a>>,
        landmarks: Landmarks,
        after: Option<Part<'a>>,
    ) {
        let Some(Dropped { span, first_leaf: own_leaf }) = self.dropped[leaf].take() else { return };
        let mut edges = Landmarks::STATEMENTS_EDGE;
        if before.is_none() || after.is_none() {
            edges = edges.and(Landmarks::LIST_EDGE);
        }
        let is_in_list = landmarks.has(edges.and(Landmarks::WITHIN_LIST).and(Landmarks::BEFORE_TERMINATOR))
            || before.is_some_and(|part| at_edge(part, Edge::End).has(edges))
            || after.is_some_and(|part| at_edge(part, Edge::Start).has(edges));
        if !is_in_list {
            self.is_broken[node.index as usize] = true;
            self.extents[own_leaf] = Some(span);
            return;
        }

        // It is part of an item that it touches on one side, with a delimiter or a bracket on the other, as in `f(-x)`.
        // So it is if it stands before the item's terminator.
        let is_token =
            |part: Option<Part<'_>>| part.and_then(Child::as_leaf).is_some_and(|it| it.kind() == LeafKind::Token);
        if let Some(item) = self.with_fallback(before)
            && let Some(extent) = &mut self.extents[item.leaves().end as usize - 1]
            && (is_token(after) && extent.end == span.start || landmarks.has(Landmarks::BEFORE_TERMINATOR))
        {
            (extent.end, self.is_broken[item.index as usize]) = (span.end, true);
        } else if let Some(item) = self.with_fallback(after)
            && let Some(extent) = &mut self.extents[leaf]
            && is_token(before)
            && extent.start == span.end
        {
            (extent.start, self.is_broken[item.index as usize]) = (span.start, true);
        }
    }

    fn with_fallback(&self, part: Option<Part<'a>>) -> Option<Phrase<'a>> {
        part?.as_node().filter(|node| self.evaluation.is_rescued(node.alternative()))
    }
}

/// The first leaf of `part` that the grammar sees.
fn first_leaf(part: Part<'_>) -> usize {
    let leaf = match part {
        Child::Leaf(leaf) => Some(leaf),
        Child::Node(node) => node.tokens().find(|leaf| matches!(leaf.kind(), LeafKind::Token | LeafKind::Missing)),
    };
    leaf.map_or(0, |leaf| leaf.index as usize)
}

/// The children of `node` that match something, each with the landmarks before it, and the landmarks after the last.
fn parts(node: Phrase<'_>) -> (Vec<(Part<'_>, Landmarks)>, Landmarks) {
    let edges = Landmarks::LIST_EDGE.and(Landmarks::STATEMENTS_EDGE);
    let mut matches = node.matches();
    let (mut parts, mut landmarks) = (Vec::new(), Landmarks::NONE);
    for found in matches.by_ref() {
        landmarks = landmarks.and(found.landmarks);
        match found.child {
            Child::Node(empty) if empty.leaves().is_empty() => {
                for inner in empty.descendants() {
                    landmarks = landmarks.and(inner.matches().last_landmarks().among(edges));
                }
            }
            part => parts.push((part, core::mem::take(&mut landmarks))),
        }
    }
    (parts, landmarks.and(matches.last_landmarks()))
}

#[derive(Clone, Copy)]
enum Edge {
    Start,
    End,
}

/// The landmarks at one edge of `part`, in all the phrases that start or end there.
fn at_edge(part: Part<'_>, edge: Edge) -> Landmarks {
    let (mut found, mut next) = (Landmarks::NONE, part.as_node());
    while let Some(node) = next {
        let (parts, after_last) = parts(node);
        let outermost = match edge {
            Edge::Start => parts.first().copied(),
            Edge::End => parts.last().map(|&(last, _)| (last, after_last)),
        };
        let Some((inner, landmarks)) = outermost else { break };
        (found, next) = (found.and(landmarks), inner.as_node());
    }
    found
}
