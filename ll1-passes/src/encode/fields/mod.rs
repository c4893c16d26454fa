//! From each alternative to a pattern over the children of its nodes, by Thompson's construction.
//! [`ll1_tables::Fields`] shows one.

mod hidden;

use super::Lists;
use super::landmarks::{Neighbours, Surveyor};
use crate::model::{AlternativeId, Count, Element, ElementKind, Grammar, Repeat, RuleId, Sequence, Trailing};
use crate::support::{CollectVec, Id, IdVec, Interner, TerminalSet, id};
use hidden::HiddenCopy;
use ll1_tables::{FieldOp, Landmarks};

id! {
    /// An index into [`Fields::bindings`].
    BindingId
}

/// The binding of what is not bound.
const UNBOUND: u32 = 0;

/// How patterns take the rules that are `#[hidden]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HiddenRules {
    /// For a tree without their nodes.
    WrittenOut,
    /// For a tree that has them all the same.
    AsNodes,
}

/// The parts of [`ll1_tables::Fields`].
pub struct Fields {
    /// The instructions of each alternative with their bindings, which `patterns` has encoded.
    pub ops: IdVec<AlternativeId, Vec<(FieldOp, u32)>>,
    pub bindings: Vec<String>,
    pub patterns: Lists,
}

impl Fields {
    pub fn new(grammar: &Grammar, delimiters: &TerminalSet, hidden: HiddenRules) -> Self {
        let mut bindings = Interner::<BindingId, String>::default();
        bindings.intern(String::new());
        let mut patterns: IdVec<AlternativeId, _> = grammar.numbered_alternatives().map(|_| Vec::new()).collect();
        for (id, rule) in grammar.rules.entries() {
            for alternative in &rule.alternatives {
                let surveyor = Surveyor { grammar, delimiters };
                let mut pattern = Pattern {
                    grammar,
                    surveyor,
                    hidden,
                    bindings: &mut bindings,
                    ops: Vec::new(),
                    copies: Vec::new(),
                    current_copy: None,
                };
                let (elements, names) = (&alternative.sequence.elements, grammar.bindings.get(&alternative.id));
                let deciding = surveyor.deciding_element(rule, alternative);
                for (at, element) in elements.iter().enumerate() {
                    if deciding == Some(at) {
                        pattern.pass(Landmarks::ALTERNATIVE);
                    }
                    let binding = names.map_or(Binding::Open, |names| pattern.binding(&names[at]));
                    pattern.element(element, Neighbours::of(elements, at), binding);
                }
                pattern.add_copies();
                patterns[grammar.number(id, alternative.id)] = pattern.ops;
            }
        }
        let words = |ops: &[(FieldOp, u32)]| Vec::from_iter(ops.iter().flat_map(|&(op, binding)| op.encode(binding)));
        let encoded = Lists::new(patterns.iter().map(|ops| words(ops).into_iter().map(|word| word as usize)));
        Self { ops: patterns, bindings: bindings.to_vec(), patterns: encoded }
    }
}

/// Which of an element's children get the binding with this index.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Binding {
    /// None, since nothing around them is bound. A hidden rule may still bind them.
    Open,
    /// Those that make its value.
    Value(u32),
    /// All of them, as within `text<>`.
    Text(u32),
}

impl Binding {
    fn index(self) -> u32 {
        match self {
            Self::Open => UNBOUND,
            Self::Value(index) | Self::Text(index) => index,
        }
    }

    /// The binding of a part that adds nothing to the value.
    fn aside(self) -> Self {
        match self {
            Self::Value(_) => Self::Value(UNBOUND),
            Self::Open | Self::Text(_) => self,
        }
    }
}

struct Pattern<'a> {
    grammar: &'a Grammar,
    surveyor: Surveyor<'a>,
    hidden: HiddenRules,
    bindings: &'a mut Interner<BindingId, String>,
    ops: Vec<(FieldOp, u32)>,
    /// The hidden rules that it uses, and the one that is being written out.
    copies: Vec<HiddenCopy>,
    current_copy: Option<usize>,
}

impl Pattern<'_> {
    fn binding(&mut self, names: &str) -> Binding {
        if names.is_empty() { Binding::Open } else { Binding::Value(self.bindings.intern(names.into()).index() as u32) }
    }

    fn is_written_out(&self, rule: RuleId) -> bool {
        let kind = self.grammar.alternatives[self.grammar.rules[rule].alternatives[0].id];
        self.hidden == HiddenRules::WrittenOut && self.grammar.hidden.contains(&kind)
    }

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

    fn pass(&mut self, landmarks: Landmarks) {
        if landmarks != Landmarks::NONE {
            self.ops.push((FieldOp::Pass(landmarks), UNBOUND));
        }
    }

    fn element(&mut self, element: &Element, neighbours: Neighbours<'_>, binding: Binding) {
        match &element.kind {
            ElementKind::Terminal(id) => self.ops.push((FieldOp::Token(*id), binding.index())),
            ElementKind::Rule(id) if self.is_written_out(*id) => self.use_hidden(*id, binding),
            ElementKind::Rule(id) => self.ops.push((self.node(*id), binding.index())),
            ElementKind::Text(inner) if binding == Binding::Open => self.element(inner, neighbours, binding),
            ElementKind::Text(inner) => self.element(inner, neighbours, Binding::Text(binding.index())),
            ElementKind::Spanned(inner) => self.element(inner, neighbours, binding),
            ElementKind::Group(sequences) => self.choice(&sequences.iter().map(|it| (it, None)).collect_vec(), binding),
            ElementKind::Repeat(option) if option.count == Count::Optional => {
                let fork = self.fork();
                self.pass(Landmarks::BRANCH);
                self.element(&option.item, Neighbours::default(), binding);
                self.lead(fork, fork + 1, self.here());
            }
            ElementKind::Repeat(list) => self.list(list, neighbours, binding),
        }
    }

    fn list(&mut self, list: &Repeat, neighbours: Neighbours<'_>, binding: Binding) {
        let landmarks = self.surveyor.list(list, neighbours);
        self.pass(landmarks.start);
        // Each of these forks goes on with what follows it, or else leaves the list.
        let mut exits = Vec::new();
        if list.count == Count::Any {
            exits.push(self.fork());
        }
        let start = self.here();
        self.element(&list.item, Neighbours::default(), binding);
        if self.surveyor.has_terminator(list) {
            // The item ends with the instruction that takes its terminator, and forks that lead there get here instead.
            self.ops.insert(self.ops.len() - 1, (FieldOp::Pass(Landmarks::BEFORE_TERMINATOR), UNBOUND));
        }
        exits.push(self.fork());
        self.pass(landmarks.between);
        if let Some((separator, trailing)) = &list.separator {
            self.element(separator, Neighbours::default(), binding.aside());
            self.pass(landmarks.between);
            if *trailing == Trailing::Allowed {
                exits.push(self.fork());
            }
        }
        self.ops.push((FieldOp::Fork(start, start), UNBOUND));
        for fork in exits {
            self.lead(fork, fork + 1, self.here());
        }
        self.pass(landmarks.end);
    }

    /// The alternatives of a group, or those of a hidden rule with the names that they bind.
    fn choice(&mut self, sequences: &[(&Sequence, Option<&Vec<String>>)], binding: Binding) {
        let (mut ordered, others): (Vec<_>, Vec<_>) = sequences.iter().partition(|(it, _)| it.prefer.is_some());
        ordered.extend(others);
        let has_only_tokens = sequences.iter().all(|(sequence, _)| sequence.lone_terminal().is_some());
        let mut exits = Vec::new();
        for (index, &(sequence, names)) in ordered.into_iter().enumerate() {
            let choice = (index + 1 < sequences.len()).then(|| self.fork());
            let elements = &sequence.elements;
            if sequences.len() > 1 && !elements.is_empty() && !(has_only_tokens && self.surveyor.is_delimiter(sequence))
            {
                self.pass(Landmarks::BRANCH);
            }
            // A sequence of literals has no value, and is bound for the sake of its leaves.
            let has_value = elements.iter().any(|element| element.contributes);
            for (at, element) in elements.iter().enumerate() {
                let binding = match names {
                    Some(names) if binding == Binding::Open => self.binding(&names[at]),
                    _ if has_value && !element.contributes => binding.aside(),
                    _ => binding,
                };
                self.element(element, Neighbours::of(elements, at), binding);
            }
            if let Some(choice) = choice {
                exits.push(self.fork());
                self.lead(choice, choice + 1, self.here());
            }
        }
        exits.into_iter().for_each(|fork| self.lead(fork, self.here(), self.here()));
    }
}
