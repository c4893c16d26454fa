//! The moves of the fused table, read as the driver reads them.

use crate::output::{Grid, Result, Style};
use crate::subject::{Names, Subject};
use ll1_compiler::support::TerminalSet;
use ll1_compiler::tables::{CallId, Cell, StateId, Step, Table};
use serde_json::{Value, json};
use std::collections::HashMap;

/// States are numbered in the order in which they are reached, the entry points first.
pub struct Moves<'a> {
    /// The symbols that each state has yet to match.
    states: Vec<String>,
    moves: Vec<(usize, Vec<&'a str>, Effect)>,
}

#[derive(Clone, PartialEq)]
struct Effect {
    pushes: Vec<usize>,
    step: Step,
    next: Option<usize>,
    /// More than 1 where this is one of the choices of a contested cell.
    lookahead: usize,
}

struct Walk {
    table: &'static Table,
    reached: Vec<StateId>,
    numbers: HashMap<StateId, usize>,
}

impl Walk {
    fn number(&mut self, state: StateId) -> usize {
        *self.numbers.entry(state).or_insert_with(|| {
            self.reached.push(state);
            self.reached.len() - 1
        })
    }

    fn effects(&mut self, cell: Cell, lookahead: usize) -> Vec<Effect> {
        match cell.step {
            Step::Reject => return Vec::new(),
            Step::Fork => {
                let fork = self.table.fork(cell);
                return fork
                    .branches()
                    .flat_map(|id| self.effects(self.table.cell(id), fork.lookahead as usize))
                    .collect();
            }
            _ => {}
        }
        let (mut pushes, mut calls) = (Vec::new(), cell.calls);
        while calls != CallId::NONE {
            let call;
            (call, calls) = self.table.call(calls);
            pushes.push(self.number(call.state()));
        }
        let next = matches!(cell.step, Step::Shift | Step::Enter).then(|| self.number(cell.next));
        vec![Effect { pushes, step: cell.step, next, lookahead }]
    }
}

impl<'a> Moves<'a> {
    pub fn new(subject: &Subject, names: &'a Names) -> Result<Self> {
        let table = subject.interpreter()?.fused_table();
        let mut walk = Walk { table, reached: Vec::new(), numbers: HashMap::new() };
        table.starts.iter().for_each(|&start| _ = walk.number(start));

        let (mut moves, mut number) = (Vec::new(), 0);
        while let Some(&state) = walk.reached.get(number) {
            let (default_id, default) = table.default_cell(state);
            let mut groups = Vec::<(Effect, TerminalSet)>::new();
            for terminal in subject.grammar.terminals.ids() {
                let (id, cell) = table.lookup(state, terminal);
                for effect in if id == default_id { Vec::new() } else { walk.effects(cell, 1) } {
                    match groups.iter_mut().find(|(other, _)| *other == effect) {
                        Some((_, terminals)) => terminals.insert(terminal),
                        None => groups.push((effect, [terminal].into_iter().collect())),
                    }
                }
            }
            moves.extend(groups.into_iter().map(|(effect, terminals)| (number, names.set(&terminals), effect)));
            moves.extend(walk.effects(default, 1).into_iter().map(|effect| (number, Vec::new(), effect)));
            number += 1;
        }

        let mut states = vec![String::new(); number];
        if let Some(automaton) = &subject.compilation.automaton {
            for (state, rest) in &automaton.states {
                walk.numbers
                    .get(state)
                    .into_iter()
                    .for_each(|&it| states[it] = names.sequence(automaton.symbols(*rest)));
            }
        }
        Ok(Self { states, moves })
    }

    pub fn sections(&self, style: Style) -> [String; 5] {
        let mut states = Grid::new(["State", "Yet to match"]);
        self.states.iter().enumerate().for_each(|(number, rest)| states.push([format!("q{number}"), style.code(rest)]));
        let mut moves = Grid::new(["State", "Lookahead", "Move"]);
        for (state, terminals, effect) in &self.moves {
            let on = if terminals.is_empty() { "any other".into() } else { style.code(&terminals.join(" ")) };
            moves.push([format!("q{state}"), on, effect.describe()]);
        }
        let legend = "The stack holds states to come back to. A token that has no move is an error.".into();
        [style.heading("States"), states.render(style), style.heading("Moves"), moves.render(style), legend]
    }

    pub fn json(&self) -> Value {
        let moves = self.moves.iter().map(|(state, terminals, effect)| {
            json!({
                "state": state,
                "on": Some(terminals).filter(|it| !it.is_empty()),
                "lookahead": effect.lookahead,
                "push": effect.pushes,
                "read": effect.reads(),
                "next": effect.next.map_or(json!(effect.ending()), Value::from),
            })
        });
        json!({ "states": self.states, "moves": moves.collect::<Value>() })
    }
}

impl Effect {
    fn reads(&self) -> bool {
        matches!(self.step, Step::Shift | Step::ShiftReturn)
    }

    fn ending(&self) -> &'static str {
        if self.step == Step::Accept { "accept" } else { "pop" }
    }

    fn describe(&self) -> String {
        let mut parts: Vec<_> = self.pushes.iter().map(|state| format!("push q{state}")).collect();
        parts.extend(self.reads().then(|| "read".into()));
        parts.push(self.next.map_or(self.ending().into(), |next| format!("go to q{next}")));
        let condition = if self.lookahead > 1 { format!("if {} tokens fit: ", self.lookahead) } else { String::new() };
        condition + &parts.join(", ")
    }
}
