//! From each alternative that binds a name to a pattern over the children of its nodes, by Thompson's construction.
//! [`ll1_tables::Fields`] shows one.

use super::Lists;
use crate::model::{AlternativeId, Count, Element, ElementKind, Grammar, RuleId, Sequence, Trailing};
use crate::support::{Id, IdVec, Interner, id};
use ll1_tables::FieldOp;

id! {
    /// An index into [`Fields::bindings`].
    BindingId
}

/// The binding of what is not bound.
const UNBOUND: u32 = 0;

/// The parts of [`ll1_tables::Fields`].
pub struct Fields {
    pub bindings: Vec<String>,
    pub patterns: Lists,
}

impl Fields {
    pub fn new(grammar: &Grammar) -> Self {
        let mut bindings = Interner::<BindingId, String>::default();
        bindings.intern(String::new());
        let mut patterns: IdVec<AlternativeId, _> = grammar.numbered_alternatives().map(|_| Vec::new()).collect();
        for (id, rule) in grammar.rules.entries() {
            for alternative in &rule.alternatives {
                let Some(names) = grammar.bindings.get(&alternative.id) else { continue };
                let mut pattern = Pattern { grammar, ops: Vec::new() };
                for (element, names) in alternative.sequence.elements.iter().zip(names) {
                    pattern.element(element, bindings.intern(names.clone()).index() as u32, false);
                }
                patterns[grammar.number(id, alternative.id)] = pattern.ops;
            }
        }
        let words = |ops: &[(FieldOp, u32)]| Vec::from_iter(ops.iter().flat_map(|&(op, binding)| op.encode(binding)));
        let patterns = Lists::new(patterns.iter().map(|ops| words(ops).into_iter().map(|word| word as usize)));
        Self { bindings: bindings.to_vec(), patterns }
    }
}

struct Pattern<'a> {
    grammar: &'a Grammar,
    ops: Vec<(FieldOp, u32)>,
}

impl Pattern<'_> {
    fn here(&self) -> u32 {
        self.ops.len() as u32
    }

    /// Adds a fork whose ways are filled in later, and returns its place.
    fn fork(&mut self) -> u32 {
        self.ops.push((FieldOp::Fork(0, 0), UNBOUND));
        self.here() - 1
    }

    fn lead(&mut self, fork: u32, first: u32, second: u32) {
        self.ops[fork as usize].0 = FieldOp::Fork(first, second);
    }

    fn node(&self, rule: RuleId) -> FieldOp {
        let alternatives = &self.grammar.rules[rule].alternatives;
        let first = self.grammar.number(rule, alternatives[0].id).index();
        FieldOp::Node(first as u32, (first + alternatives.len() - 1) as u32)
    }

    /// The children that make the element's value get `binding`. Within `text<>`, which `is_text` says, all do.
    fn element(&mut self, element: &Element, binding: u32, is_text: bool) {
        match &element.kind {
            ElementKind::Terminal(id) => self.ops.push((FieldOp::Token(*id), binding)),
            ElementKind::Rule(id) => self.ops.push((self.node(*id), binding)),
            ElementKind::Text(inner) => self.element(inner, binding, true),
            ElementKind::Spanned(inner) => self.element(inner, binding, is_text),
            ElementKind::Group(sequences) => self.group(sequences, binding, is_text),
            ElementKind::Repeat(repeat) => {
                // Each of these forks goes on with what follows it, or else leaves the element.
                let mut exits = Vec::from_iter((repeat.count != Count::AtLeastOne).then(|| self.fork()));
                let start = self.here();
                self.element(&repeat.item, binding, is_text);
                if repeat.count != Count::Optional {
                    exits.push(self.fork());
                    if let Some((separator, trailing)) = &repeat.separator {
                        self.element(separator, if is_text { binding } else { UNBOUND }, is_text);
                        exits.extend((*trailing == Trailing::Allowed).then(|| self.fork()));
                    }
                    self.ops.push((FieldOp::Fork(start, start), UNBOUND));
                }
                exits.into_iter().for_each(|fork| self.lead(fork, fork + 1, self.here()));
            }
        }
    }

    fn group(&mut self, sequences: &[Sequence], binding: u32, is_text: bool) {
        let (mut ordered, others): (Vec<_>, Vec<_>) = sequences.iter().partition(|it| it.prefer.is_some());
        ordered.extend(others);
        let mut exits = Vec::new();
        for (index, Sequence { elements, .. }) in ordered.into_iter().enumerate() {
            let choice = (index + 1 < sequences.len()).then(|| self.fork());
            // A sequence of literals has no value, and is bound for the sake of its leaves.
            let takes_all = is_text || !elements.iter().any(|element| element.contributes);
            for element in elements {
                self.element(element, if takes_all || element.contributes { binding } else { UNBOUND }, is_text);
            }
            if let Some(choice) = choice {
                exits.push(self.fork());
                self.lead(choice, choice + 1, self.here());
            }
        }
        exits.into_iter().for_each(|fork| self.lead(fork, self.here(), self.here()));
    }
}
