//! The tables of `parse_recovering`: the scripts for trees with their notes, and what each operation does to the value
//! stacks.

use super::{Fields, HiddenRules, Lists, shape_scripts, words};
use crate::analysis::Analysis;
use crate::fuse::Automaton;
use crate::model::{Grammar, Type, TypeId, Types};
use crate::plain::{Operation, Via};
use crate::support::Id;
use ll1_tables::{Effect, Work};

pub struct Evaluation {
    pub scripts: Lists,
    pub effects: Vec<u8>,
    pub rules: Vec<u8>,
    pub instance_of_alternative: Vec<u8>,
    /// Its tree has a node for every rule, so where some are hidden it needs patterns of its own.
    pub fields: Option<Fields>,
}

impl Evaluation {
    pub fn new(grammar: &Grammar, Analysis { plain, .. }: &Analysis, automaton: &Automaton) -> Self {
        let effects = plain.operations.iter().flat_map(|operation| effect(grammar, operation).encode());
        let mut instances = vec![0; grammar.numbered_alternatives().count()];
        for (id, rule) in grammar.rules.entries() {
            for alternative in &rule.alternatives {
                instances[grammar.number(id, alternative.id).index()] = id.index();
            }
        }
        let has_hidden = !grammar.hidden.is_empty();
        Self {
            fields: has_hidden.then(|| Fields::new(grammar, &grammar.delimiters(), HiddenRules::AsNodes)),
            instance_of_alternative: words(instances),
            scripts: shape_scripts(automaton, |_| true),
            effects: words(effects.map(|word| word as usize)),
            rules: words(
                grammar.rules.iter().map(|rule| 2 * rule.value.index() + usize::from(rule.fallback.is_some())),
            ),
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
