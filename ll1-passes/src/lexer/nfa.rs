//! Thompson's construction: a regex's syntax tree goes in, and nodes of a nondeterministic automaton come out.
//!
//! ```text
//! ab*       0: Read(a) -> 1      1: Choose(2, 3)      2: Read(b) -> 1      3: Match
//! ```
//!
//! Each regex is built from its end, so a node's successor exists before it does. Choices are in the order in which the
//! `regex` crate would try them, which matters for lazy repeats.

use super::PatternIndex;
use crate::limits;
use crate::support::{CollectVec, IdVec, Interner, id};
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

id! {
    /// An index into [`Nfa::nodes`].
    NodeId
}
id! {
    /// An index into [`Nfa::sets`].
    SetId
}

pub(super) enum Node {
    Read(SetId, NodeId),
    Choose(Vec<NodeId>),
    Match,
}

#[derive(Default)]
pub(super) struct Nfa {
    /// Each with the pattern that it is part of.
    pub nodes: IdVec<NodeId, (Node, PatternIndex)>,
    /// Sets of characters, as inclusive ranges.
    pub sets: Interner<SetId, Vec<(u32, u32)>>,
    pub starts: IdVec<PatternIndex, NodeId>,
    /// Whether a pattern has a lazy repeat, and so ends at its first match in order of preference, not its longest.
    pub is_lazy: IdVec<PatternIndex, bool>,
    pub is_unbounded: IdVec<PatternIndex, bool>,
    current: PatternIndex,
}

pub(super) struct TooLarge;

pub(super) fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(capture) => matches_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(choices) => choices.iter().any(matches_empty),
    }
}

impl Nfa {
    pub fn add_pattern(&mut self, hir: &Hir) -> Result<(), TooLarge> {
        self.current = self.is_lazy.add(false);
        self.is_unbounded.add(false);
        let end = self.add(Node::Match)?;
        let start = self.compile(hir, end)?;
        self.starts.add(start);
        Ok(())
    }

    /// The sets that a literal reads, in order.
    pub fn chain(&self, literal: PatternIndex) -> impl Iterator<Item = SetId> {
        let read = |node: NodeId| if let Node::Read(set, next) = self.nodes[node].0 { Some((set, next)) } else { None };
        std::iter::successors(read(self.starts[literal]), move |&(_, next)| read(next)).map(|(set, _)| set)
    }

    fn add(&mut self, node: Node) -> Result<NodeId, TooLarge> {
        if self.nodes.len() >= limits::REGEX_NODES { Err(TooLarge) } else { Ok(self.nodes.add((node, self.current))) }
    }

    fn read(&mut self, ranges: Vec<(u32, u32)>, next: NodeId) -> Result<NodeId, TooLarge> {
        let set = self.sets.intern(ranges);
        self.add(Node::Read(set, next))
    }

    /// The node that matches `hir` and goes on to `next`.
    fn compile(&mut self, hir: &Hir, next: NodeId) -> Result<NodeId, TooLarge> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.add(Node::Choose(vec![next])),
            HirKind::Literal(literal) => {
                let text = String::from_utf8_lossy(&literal.0);
                text.chars()
                    .try_rfold(next, |next, character| self.read(vec![(character.into(), character.into())], next))
            }
            HirKind::Class(Class::Unicode(class)) => {
                self.read(class.iter().map(|it| (it.start().into(), it.end().into())).collect_vec(), next)
            }
            // The parser lets through only classes of bytes that are ASCII.
            HirKind::Class(Class::Bytes(class)) => {
                self.read(class.iter().map(|it| (it.start().into(), it.end().into())).collect_vec(), next)
            }
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => parts.iter().try_rfold(next, |next, part| self.compile(part, next)),
            HirKind::Alternation(choices) => {
                let choices = choices.iter().map(|choice| self.compile(choice, next)).collect::<Result<_, _>>()?;
                self.add(Node::Choose(choices))
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
        }
    }

    fn repeat(&mut self, repetition: &Repetition, next: NodeId) -> Result<NodeId, TooLarge> {
        let Repetition { min, max, greedy, sub } = repetition;
        self.is_lazy[self.current] |= !greedy;
        self.is_unbounded[self.current] |= max.is_none();
        let choose = |more| Node::Choose(if *greedy { vec![more, next] } else { vec![next, more] });

        let (mut start, mut required) = (next, *min);
        if let Some(max) = *max {
            for _ in *min..max {
                let more = self.compile(sub, start)?;
                start = self.add(choose(more))?;
            }
        } else {
            let again = self.add(Node::Match)?;
            start = self.compile(sub, again)?;
            self.nodes[again].0 = choose(start);
            match required.checked_sub(1) {
                Some(fewer) => required = fewer,
                // The `regex` crate has these two shapes of `x*`, and the order of a lazy one's choices depends on it.
                None if matches_empty(sub) => start = self.add(choose(start))?,
                None => start = again,
            }
        }
        (0..required).try_fold(start, |next, _| self.compile(sub, next))
    }
}
