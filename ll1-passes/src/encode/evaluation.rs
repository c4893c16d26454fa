//! The tables of `parse_recovering`: what each operation does to the stacks, and the *landmarks* of each alternative.
//! Those are the symbols at which the items of its lists start and end, by which an error is laid to one item:
//!
//! ```text
//! call = NAME "(" expr* % "," ")"      Head: expr "," ")"      Tail: "(" expr ","      Separator: ","
//! ```

use super::{Lists, shape_scripts, words};
use crate::analysis::Analysis;
use crate::fuse::Automaton;
use crate::model::{Count, Element, ElementKind, Grammar, Repeat, Type, TypeId, Types};
use crate::plain::{NonterminalId, Operation, Via};
use crate::support::{Id, IdVec, sort_by_rank};
use ll1_tables::{Effect, Landmark, Work};

pub struct Evaluation {
    pub scripts: Lists,
    pub effects: Vec<u8>,
    pub rules: Vec<u8>,
    pub landmarks: Lists,
}

impl Evaluation {
    pub fn new(grammar: &Grammar, Analysis { plain, sets, .. }: &Analysis, automaton: &Automaton) -> Self {
        let effects = plain.operations.iter().flat_map(|operation| effect(grammar, operation).encode());
        let mut landmarks = grammar.alternatives.map(|_| Vec::new());
        for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
            let mut survey = Survey { grammar, nullable: &sets.nullable, found: &mut landmarks[alternative.id] };
            survey.brackets(&alternative.sequence.elements);
            for element in &alternative.sequence.elements {
                element.walk(&mut |element| match &element.kind {
                    ElementKind::Repeat(repeat) if repeat.count != Count::Optional => survey.list(repeat),
                    ElementKind::Group(sequences) => sequences.iter().for_each(|it| survey.brackets(&it.elements)),
                    _ => {}
                });
            }
        }
        for found in landmarks.iter_mut() {
            sort_by_rank(found, &|&word| u64::from(word));
            found.dedup();
        }
        Self {
            scripts: shape_scripts(automaton, |_| true),
            effects: words(effects.map(|word| word as usize)),
            rules: words(
                grammar.rules.iter().map(|rule| 2 * rule.value.index() + usize::from(rule.fallback.is_some())),
            ),
            landmarks: Lists::new(landmarks.iter().map(|found| found.iter().map(|&word| word as usize))),
        }
    }
}

fn effect(grammar: &Grammar, operation: &Operation) -> Effect {
    let stored = |ty: TypeId| usize::from(ty != Types::unit());
    let item = |ty: TypeId| match grammar.types[ty] {
        Type::Option(item) | Type::List(item) => stored(item),
        _ => 0,
    };
    let (work, inputs, output) = match *operation {
        Operation::Text => (Work::Token, 0, Types::text()),
        Operation::Payload(terminal) => (Work::Token, 0, grammar.terminals[terminal].value),
        Operation::Slice => (Work::Slice, 1, Types::text()),
        Operation::Reduce(ref reduction) => {
            let work = if matches!(reduction.via, Via::Action(_)) { Work::Action } else { Work::Assembly };
            (work, reduction.inputs.iter().map(|&(ty, _)| stored(ty)).sum(), reduction.output)
        }
        Operation::None(ty) | Operation::Empty(ty) => (Work::Assembly, 0, ty),
        Operation::Some(ty) | Operation::First(ty) => (Work::Assembly, item(ty), ty),
        Operation::Next(ty) => (Work::Assembly, 1 + item(ty), ty),
    };
    Effect { work, inputs: inputs as u32, output: output.index() as u32 }
}

/// Collects the landmarks of one alternative.
struct Survey<'a> {
    grammar: &'a Grammar,
    nullable: &'a IdVec<NonterminalId, bool>,
    found: &'a mut Vec<u32>,
}

impl Survey<'_> {
    fn list(&mut self, Repeat { item, separator, .. }: &Repeat) {
        let separator = separator.as_ref().map(|(separator, _)| separator);
        for part in [item].into_iter().chain(separator) {
            self.edge(part, Landmark::Head);
            self.edge(part, Landmark::Tail);
        }
        if let Some(separator) = separator {
            self.edge(separator, Landmark::Separator);
        } else if item.rule().is_some_and(|rule| self.grammar.rules[rule].fallback.is_some()) {
            self.edge(item, Landmark::Statement);
        }
    }

    /// A list that fills a pair of brackets reaches from one to the other, as if they were separators.
    fn brackets(&mut self, elements: &[Element]) {
        for three in elements.windows(3) {
            if let [ElementKind::Terminal(open), ElementKind::Repeat(list), ElementKind::Terminal(close)] =
                [0, 1, 2].map(|at| &three[at].kind)
                && list.count != Count::Optional
                && self.grammar.closer(*open) == Some(*close)
            {
                self.found.extend([Landmark::Tail.of(open.index()), Landmark::Head.of(close.index())]);
            }
        }
    }

    /// Marks the symbols that `element` can start with, or for [`Landmark::Tail`] end with. Returns whether it can
    /// be empty.
    fn edge(&mut self, element: &Element, landmark: Landmark) -> bool {
        let grammar = self.grammar;
        let symbol = match &element.kind {
            ElementKind::Terminal(id) => id.index(),
            ElementKind::Rule(id) => {
                grammar.terminals.len() + grammar.alternatives[grammar.rules[*id].alternatives[0].id].index()
            }
            ElementKind::Text(inner) | ElementKind::Spanned(inner) => return self.edge(inner, landmark),
            ElementKind::Repeat(repeat) => {
                if let (Some((separator, _)), Landmark::Tail) = (&repeat.separator, landmark) {
                    self.edge(separator, landmark);
                }
                return self.edge(&repeat.item, landmark) || repeat.count != Count::AtLeastOne;
            }
            ElementKind::Group(sequences) => {
                return sequences.iter().fold(false, |can_be_empty, sequence| {
                    let mut elements = sequence.elements.iter();
                    let passes = |element| self.edge(element, landmark);
                    can_be_empty
                        | if landmark == Landmark::Tail { elements.rev().all(passes) } else { elements.all(passes) }
                });
            }
        };
        self.found.push(landmark.of(symbol));
        element.rule().is_some_and(|rule| self.nullable[NonterminalId::new(rule.index())])
    }
}
