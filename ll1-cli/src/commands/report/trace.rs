//! The trace as a table, which the page's script steps through.

use super::{escape, symbols};
use crate::subject::{self, END, Names, Subject};
use ll1_compiler::model::TerminalKind;
use ll1_runtime::{Symbol, Terminal, Trace, TraceStep};
use std::collections::HashMap;

const SHOWN_STEPS: usize = 2000;
/// Symbols of the stack and of the input in one row.
const SHOWN_SYMBOLS: usize = 24;

pub fn trace(subject: &Subject, names: &Names, trace: &Trace) -> String {
    let terminals = subject.grammar.terminals.iter().zip(names.terminals.iter());
    let terminals: HashMap<_, _> =
        terminals.map(|(it, name)| ((it.name.as_str(), it.kind == TerminalKind::Literal), name.as_str())).collect();
    let terminal = |it: Terminal| String::from(*terminals.get(&(it.name(), it.is_literal())).unwrap_or(&it.name()));
    let name = |symbol: Symbol| match symbol {
        Symbol::Terminal(it) if it.is_end() => END.into(),
        Symbol::Terminal(it) => terminal(it),
        Symbol::Nonterminal(it) => subject::nonterminal(it.name()),
    };
    let shown = |symbols: &mut dyn Iterator<Item = Symbol>| {
        let mut shown: Vec<_> = symbols.take(SHOWN_SYMBOLS).map(name).collect();
        shown.extend(symbols.next().map(|_| "…".into()));
        shown
    };

    let (mut rows, mut previous) = (String::new(), None::<TraceStep>);
    for step in trace.steps().take(SHOWN_STEPS) {
        let mut stack = shown(&mut step.stack());
        stack.reverse();
        let input = shown(&mut step.input().iter().copied().map(Symbol::Terminal));
        let (action, cell) = match (step.production(), previous) {
            (Some(production), _) => {
                let (head, body) = (name(Symbol::Nonterminal(production.head())), production.body().map(name));
                let body = Some(body.collect::<Vec<_>>().join(" ")).filter(|it| !it.is_empty());
                let cell = format!(" data-rule=\"{}\" data-terminal=\"{}\"", escape(&head), escape(&input[0]));
                (format!("{head} → {}", body.as_deref().unwrap_or(subject::EMPTY)), cell)
            }
            (None, Some(previous)) => (format!("match {}", name(Symbol::Terminal(previous.input()[0]))), String::new()),
            (None, None) => ("start".into(), String::new()),
        };
        let (stack, input, action) = (symbols(stack), symbols(input), escape(&action));
        rows += &format!("<tr{cell}><td>{stack}</td><td>{input}</td><td class=\"grammar\">{action}</td></tr>\n");
        previous = Some(step);
    }

    let ending = match (trace.steps().len(), trace.error()) {
        (steps, _) if steps > SHOWN_STEPS => format!("These are the first {SHOWN_STEPS} of {steps} steps."),
        (_, None) => "The input is accepted.".into(),
        (_, Some(_)) => "The input is rejected.".into(),
    };
    format!(
        "<div class=\"controls\"><button id=\"back\">◀ Back</button><button id=\"forward\">Next ▶</button>\
         <input id=\"slider\" type=\"range\" min=\"0\" value=\"0\" aria-label=\"Step\"><output id=\"position\"></output></div>\n\
         <div class=\"scroll\"><table><thead><tr><th>Stack</th><th>Input</th><th>Action</th></tr></thead>\n\
         <tbody>\n{rows}</tbody></table></div>\n\
         <p class=\"aside\">The stack grows to the right. The arrow keys step too. {ending}</p>"
    )
}
