//! The driver's own trace of a text, in the names of the report's table.

use super::trace::{Action, Run, SHOWN_STEPS, Step, Token};
use crate::subject::{END, Names, Subject};
use ll1_compiler::model::{self, TerminalKind};
use ll1_runtime::{Event, LeafKind, Symbol, Terminal, Trace, Tree};
use std::collections::HashMap;

/// `tree` is that of the same text. Its leaves have the text of each token.
pub fn run<'a, K>(subject: &'a Subject, names: &Names, trace: &Trace, tree: &Tree<'_, K>) -> Run {
    let grammar = &subject.grammar;
    let key = |(id, it): (_, &'a model::Terminal)| {
        ((it.name.as_str(), it.kind == TerminalKind::Literal, grammar.is_touching(id)), names.terminals[id].as_str())
    };
    let terminals: HashMap<_, _> = grammar.terminals.entries().map(key).collect();
    let (analysis, own) = (&subject.compilation.analysis, subject.compilation.analysis.distinct_names());
    let live = own.entries().filter(|&(id, _)| analysis.sets.live[id]);
    let nonterminals: HashMap<_, _> = live.map(|(id, name)| (name.as_str(), names.nonterminals[id].as_str())).collect();
    let terminal = |it: Terminal| match it.is_end() {
        true => END.to_string(),
        false => String::from(*terminals.get(&(it.name(), it.is_literal(), it.is_touching())).unwrap_or(&it.name())),
    };
    let name = |symbol: Symbol| match symbol {
        Symbol::Terminal(it) => terminal(it),
        Symbol::Nonterminal(it) => String::from(*nonterminals.get(it.name()).unwrap_or(&it.name())),
    };

    let mut texts = tree.root().walk().filter_map(|event| match event {
        Event::Leaf(leaf) if leaf.kind() != LeafKind::Skipped && !leaf.text().is_empty() => Some(leaf.text()),
        _ => None,
    });
    let whole = trace.steps().next().map_or(&[][..], |start| start.input());
    let token = |&it: &Terminal| {
        let text = texts.next().filter(|&text| !it.is_end() && (!it.is_literal() || text != it.name()));
        Token { kind: terminal(it), text: text.map(String::from) }
    };
    let input = whole.iter().map(token).collect();

    let steps = trace.steps().take(SHOWN_STEPS).enumerate().map(|(index, step)| {
        let action = match step.production() {
            Some(it) => {
                Action::Expand { head: name(Symbol::Nonterminal(it.head())), body: it.body().map(name).collect() }
            }
            None if index == 0 => Action::Start,
            None => Action::Match,
        };
        Step::new(step.stack().map(name), whole.len() - step.input().len(), action)
    });
    let ending = match (trace.steps().len(), trace.error()) {
        (steps, _) if steps > SHOWN_STEPS => format!("These are the first {SHOWN_STEPS} of {steps} steps."),
        (_, None) => "The input is accepted.".into(),
        (_, Some(_)) => "The input is rejected.".into(),
    };
    Run { input, steps: steps.collect(), ending }
}
