//! Which phrases the mistakes of a text have broken, and which bytes each phrase then spans.
//!
//! In goes a tree with missing and unexpected leaves. Each breaks the node that holds it, unless it leaves no doubt
//! about what was meant:
//!
//! ```text
//! let x = +NUMBER -@ ;     the number is broken, and spans the `@` that it replaces
//! let x = 1 +;             a closing literal is missing: nothing is broken
//! [ 1 +, 2 , -@ 3 ]        a separator is missing, and text is dropped between items: nothing is broken
//! ```

use crate::machine::Token;
use crate::tree::{Child, LeafKind, Node, Tree};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Evaluation, Landmark, Note, Spelling};

type Part<'a> = Child<'a, 'static, ()>;

/// What is known of the place before a leaf, or after the last one.
#[derive(Clone, Copy, Default)]
pub(super) struct Boundary {
    /// Where a phrase that starts here starts in the text, and where one that ends here ends.
    next_start: usize,
    previous_end: usize,
    /// How many of the leaves before it come from the text, and how many are missing or unexpected.
    pub lexemes: u32,
    pub mistakes: u32,
}

pub(super) struct Damage {
    /// For each node, whether a mistake directly within it breaks it.
    pub is_broken: Vec<bool>,
    pub boundaries: Vec<Boundary>,
}

/// What a leaf means for the values around it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Token,
    /// Skipped text, or a token that is missing and leaves no doubt.
    Blank,
    /// It stands for something that the text lacks.
    Gap,
    /// Dropped text that costs nothing.
    Spare,
    /// Dropped text that breaks this node, unless a gap beside it takes it.
    Stray(u32),
}

impl Damage {
    /// `lexemes` are the leaves of `tree` that are not missing.
    pub fn new(tree: &Tree<'static, ()>, evaluation: &Evaluation, lexemes: &[Token]) -> Self {
        let role = |kind| if kind == LeafKind::Token { Role::Token } else { Role::Blank };
        let roles = tree.arena.leaves.iter().map(|leaf| role(leaf.kind)).collect();
        let mut judge = Judge { tree, evaluation, roles, is_broken: vec![false; tree.arena.nodes.len()] };
        judge.all();
        let Judge { roles, mut is_broken, .. } = judge;

        let mut boundaries = vec![Boundary::default(); roles.len() + 1];
        let mut spans = Vec::with_capacity(roles.len());
        for (index, leaf) in tree.arena.leaves.iter().enumerate() {
            let Boundary { lexemes: lexeme, mistakes, .. } = boundaries[index];
            let is_missing = leaf.kind == LeafKind::Missing;
            spans.push((!is_missing).then(|| lexemes[lexeme as usize]).map(|token| token.start..token.end));
            boundaries[index + 1].lexemes = lexeme + u32::from(!is_missing);
            boundaries[index + 1].mistakes = mistakes + u32::from(is_missing || leaf.kind == LeafKind::Unexpected);
        }

        let mut start = 0;
        for between in roles.split(|&role| role == Role::Token) {
            assign_dropped_text(between, &mut spans[start..start + between.len()], &mut is_broken);
            start += between.len() + 1;
        }
        for (index, span) in spans.iter().enumerate() {
            boundaries[index + 1].previous_end = span.as_ref().map_or(boundaries[index].previous_end, |span| span.end);
        }
        boundaries[roles.len()].next_start = usize::MAX;
        for (index, span) in spans.iter().enumerate().rev() {
            // Stray text lies before the phrases that start after it. Only the root starts with it.
            let starts = span.as_ref().filter(|_| !matches!(roles[index], Role::Stray(_)));
            boundaries[index].next_start = starts.map_or(boundaries[index + 1].next_start, |span| span.start);
        }
        boundaries[0].next_start = spans.iter().flatten().next().map_or(0, |first| first.start);
        Self { is_broken, boundaries }
    }

    /// The bytes of a phrase that has these leaves.
    pub fn span(&self, leaves: Range<u32>) -> Range<usize> {
        let [start, end] = [leaves.start, leaves.end].map(|leaf| self.boundaries[leaf as usize]);
        crate::values::span(start.next_start, end.previous_end)
    }
}

/// Settles the leaves between two tokens, and leaves a span only to those that belong to a phrase. Text that was
/// dropped beside a gap was meant to fill it, so it is the gap's span, and breaks nothing more.
fn assign_dropped_text(roles: &[Role], spans: &mut [Option<Range<usize>>], is_broken: &mut [bool]) {
    let gap = roles.iter().position(|&role| role == Role::Gap);
    let mut dropped: Option<Range<usize>> = None;
    for (&role, span) in roles.iter().zip(spans.iter_mut()) {
        match (role, span.take()) {
            (Role::Stray(node), own) if gap.is_none() => (is_broken[node as usize], *span) = (true, own),
            (Role::Stray(_) | Role::Spare, Some(own)) => {
                dropped = Some(dropped.map_or(own.start, |it| it.start)..own.end)
            }
            _ => {}
        }
    }
    if let Some(gap) = gap {
        spans[gap] = dropped;
    }
}

/// Gives missing and unexpected leaves their roles.
struct Judge<'a> {
    tree: &'a Tree<'static, ()>,
    evaluation: &'a Evaluation,
    roles: Vec<Role>,
    is_broken: Vec<bool>,
}

fn is_leaf(part: Part<'_>, kind: LeafKind) -> bool {
    part.as_leaf().is_some_and(|leaf| leaf.kind() == kind)
}

/// The children that match a symbol and are not empty, and the dropped text among them.
fn parts<'a>(node: Node<'a, 'static, ()>) -> impl Iterator<Item = Part<'a>> {
    let is_empty = |part: Part<'_>| part.as_node().is_some_and(|node| node.tokens().len() == 0);
    node.children().filter(move |&part| !is_leaf(part, LeafKind::Skipped) && !is_empty(part))
}

impl<'a> Judge<'a> {
    fn all(&mut self) {
        let mut is_judged = self.is_broken.clone();
        let mut rescued = Vec::new();
        for noted in &self.tree.arena.notes {
            if let Note::Absent(rule) = Note::decode(noted.note) {
                self.roles[noted.settled as usize - 1] = Role::Gap;
                rescued.extend(self.evaluation.has_fallback(rule).then_some(noted.settled - 1));
            }
        }
        rescued.sort_unstable();

        for leaf in self.tree.tokens().filter(|leaf| matches!(leaf.kind(), LeafKind::Missing | LeafKind::Unexpected)) {
            let node = leaf.parent();
            if !core::mem::replace(&mut is_judged[node.index as usize], true) {
                self.children(node);
            }
            if self.roles[leaf.index as usize] == Role::Gap && rescued.binary_search(&leaf.index).is_err() {
                self.is_broken[node.index as usize] = true;
            }
        }
    }

    fn children(&mut self, node: Node<'a, 'static, ()>) {
        let kept: Vec<_> = parts(node).filter(|&part| !is_leaf(part, LeafKind::Unexpected)).collect();
        // How many of them have gone by, and the role of the text that is dropped after those.
        let (mut passed, mut dropped) = (0, None);
        for part in parts(node) {
            match part.as_leaf() {
                Some(leaf) if leaf.kind() == LeafKind::Unexpected => {
                    self.roles[leaf.index as usize] = *dropped.get_or_insert_with(|| {
                        let is_spare = self.spares(node, kept[..passed].last().copied(), kept.get(passed).copied());
                        if is_spare { Role::Spare } else { Role::Stray(node.index) }
                    });
                    continue;
                }
                Some(leaf) if leaf.kind() == LeafKind::Missing => {
                    let terminal = self.tree.arena.leaves[leaf.index as usize].terminal;
                    let is_literal = self.tree.vocabulary.terminals[terminal.index()].spelling == Spelling::Literal;
                    let closes = passed > 0 && passed + 1 == kept.len();
                    let is_separator_rule =
                        |list| kept.len() == 1 && self.is(list, Child::Node(node), Landmark::Separator);
                    let separates =
                        self.is(node, part, Landmark::Separator) || node.parent().is_some_and(is_separator_rule);
                    if !(is_literal && closes || separates) {
                        self.roles[leaf.index as usize] = Role::Gap;
                    }
                }
                _ => {}
            }
            (passed, dropped) = (passed + 1, None);
        }
    }

    /// Whether text that is dropped between these children of `node` lies between the items of a list, or at one end of
    /// a list where it is plainly part of nothing else.
    fn spares(&self, node: Node<'a, 'static, ()>, before: Option<Part<'a>>, after: Option<Part<'a>>) -> bool {
        match (before, after) {
            (Some(before), Some(after)) => {
                self.is(node, before, Landmark::Tail) && self.is(node, after, Landmark::Head)
                    || self.has_at_edge(node, before, Landmark::Statement, Iterator::last)
                    || self.has_at_edge(node, after, Landmark::Statement, |mut parts| parts.next())
            }
            (Some(last), None) => self.has_at_edge(node, last, Landmark::Tail, Iterator::last),
            (None, Some(first)) => self.has_at_edge(node, first, Landmark::Head, |mut parts| parts.next()),
            (None, None) => true,
        }
    }

    /// Whether `part` is a `landmark`, or the child that `edge` picks from it is, and so on down.
    fn has_at_edge(
        &self,
        node: Node<'a, 'static, ()>,
        part: Part<'a>,
        landmark: Landmark,
        edge: fn(vec::IntoIter<Part<'a>>) -> Option<Part<'a>>,
    ) -> bool {
        let down = |&(_, part): &(_, Part<'a>)| {
            let node = part.as_node()?;
            Some((node, edge(Vec::from_iter(parts(node)).into_iter())?))
        };
        core::iter::successors(Some((node, part)), down).any(|(node, part)| self.is(node, part, landmark))
    }

    fn is(&self, node: Node<'_, 'static, ()>, part: Part<'_>, landmark: Landmark) -> bool {
        let symbol = match part {
            Child::Leaf(leaf) => self.tree.arena.leaves[leaf.index as usize].terminal.index(),
            Child::Node(node) => self.tree.vocabulary.terminals.len() + node.rule(),
        };
        self.evaluation.is_landmark(node.production() - 1, symbol, landmark)
    }
}
