//! What each pass makes, as text: for the snapshot tests, for the architecture page, and for whoever changes a pass.
//!
//! Markers stand in braces, and actions and tree nodes have the numbers of their alternatives:
//!
//! ```text
//! 1  term -> {begin} NUM {text} {action 1} {node 1}
//! ```

use crate::analysis::Analysis;
use crate::fuse::{Automaton, Instruction, Side, ValueScriptId};
use crate::model::Grammar;
use crate::plain::{Channel, Marker, NonterminalId, Operation, OperationId, Plain, Symbol, Via};
use crate::support::{Id, IdVec, Set, TerminalSet};
use crate::{Compilation, lower};
use ll1_tables::{Call, CallId, Cell, CellId, Fork, StateId, Step, TerminalId};

/// Lines of columns, each padded to its widest entry.
pub fn columns(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|it| it.chars().count()).max();
    let line = |row: &Vec<String>| {
        let padded = row.iter().enumerate().map(|(at, text)| format!("{text:0$}   ", width(at).unwrap_or(0)));
        format!("{}\n", padded.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}

/// After `resolve`: the rules, with an instance for each use of a parameterised one.
pub fn rules(grammar: &Grammar) -> String {
    grammar.rules.iter().map(|rule| grammar.print_rule(rule) + "\n").collect()
}

/// After `lower`: the productions, with their markers.
pub fn lowered(grammar: &Grammar) -> String {
    let plain = lower::lower(grammar, &Set::default()).plain;
    let names = plain.nonterminals.map(|nonterminal| nonterminal.name.clone());
    Printer { grammar, plain: &plain, names }.productions(&|_| true)
}

/// The passes from `rewrite` on.
pub struct Dump<'a> {
    printer: Printer<'a>,
    compilation: &'a Compilation,
    /// The states that valid text can reach, as they are come upon. The others are for recovery.
    states: Vec<StateId>,
}

impl<'a> Dump<'a> {
    /// For what [`compile`](crate::compile) made of `grammar`.
    pub fn new(grammar: &'a Grammar, compilation: &'a Compilation) -> Self {
        let analysis = &compilation.analysis;
        let printer = Printer { grammar, plain: &analysis.plain, names: analysis.distinct_names() };
        let states = compilation.automaton.as_ref().map_or(Vec::new(), |automaton| reached(grammar, automaton));
        Self { printer, compilation, states }
    }

    fn live(&self) -> impl Iterator<Item = NonterminalId> {
        self.printer.names.ids().filter(|&id| self.compilation.analysis.sets.live[id])
    }

    /// After `rewrite`: the productions that are still reached.
    pub fn rewritten(&self) -> String {
        self.printer.productions(&|id| self.compilation.analysis.sets.live[id])
    }

    /// After `analysis`: FIRST and FOLLOW.
    pub fn sets(&self) -> String {
        let (Analysis { sets, .. }, printer) = (&self.compilation.analysis, &self.printer);
        let row = |id| {
            let first = format!("{} {}", printer.set(&sets.first[id]), if sets.nullable[id] { "ε" } else { "" });
            vec![printer.names[id].clone(), first.trim().into(), printer.set(&sets.follow[id])]
        };
        columns(&Vec::from_iter(
            [["", "FIRST", "FOLLOW"].map(String::from).into()].into_iter().chain(self.live().map(row)),
        ))
    }

    /// After `analysis`: the textbook's predictive table. A contested cell has several numbers.
    pub fn table(&self) -> String {
        let terminals: Vec<_> = self.printer.grammar.terminals.ids().skip(TerminalId::RESERVED).collect();
        let terminals = [terminals, vec![TerminalId::END]].concat();
        let heading = [String::new()].into_iter().chain(terminals.iter().map(|&id| self.printer.terminal(id)));
        let (mut rows, mut first) = (vec![heading.collect()], 1);
        for id in self.live() {
            let directors = &self.compilation.analysis.prediction.cells[id];
            let cell = |&terminal: &TerminalId| {
                let claimants = (first..).zip(directors).filter(|(_, director)| director.contains(terminal));
                claimants.map(|(number, _)| number.to_string()).collect::<Vec<_>>().join("/")
            };
            rows.push([self.printer.names[id].clone()].into_iter().chain(terminals.iter().map(cell)).collect());
            first += directors.len();
        }
        columns(&rows)
    }

    /// After `lexer`: each state of the automaton, what it accepts, and where each range of characters leads.
    pub fn lexer(&self) -> String {
        let lexer = &self.compilation.lexer;
        let starts = &lexer.alphabet.ranges;
        let character = |point: u32| char::from_u32(point).map_or(format!("{point:#x}"), |it| format!("{it:?}"));
        let rows = lexer.states.entries().map(|(id, state)| {
            let moves = starts.iter().enumerate().filter_map(|(at, &(low, class))| {
                let high = starts.get(at + 1).map_or(char::MAX.into(), |&(next, _)| next - 1);
                let to = if low == high { String::new() } else { format!("-{}", character(high)) };
                Some(format!("{}{to} s{}", character(low), state.next[class]?.index()))
            });
            let accepted = state.accepts.map(|pattern| self.printer.terminal(lexer.patterns[pattern].terminal));
            vec![format!("s{}", id.index()), accepted.unwrap_or_default(), moves.collect::<Vec<_>>().join(", ")]
        });
        columns(&rows.collect::<Vec<_>>())
    }

    /// After `fuse`: each state with what it has yet to match, and its cells. Empty if the grammar has errors.
    pub fn fused(&self) -> String {
        let Some(automaton) = &self.compilation.automaton else { return String::new() };
        let mut text = String::new();
        for &(state, rest) in self.states.iter().filter_map(|&id| automaton.states.iter().find(|it| it.0 == id)) {
            let symbols = automaton
                .marked(rest)
                .map(|(symbol, is_seam)| format!("{}{}", if is_seam { "¦ " } else { "" }, self.printer.symbol(symbol)));
            text += &format!("{}: {}\n", self.state(state), symbols.collect::<Vec<_>>().join(" "));
            let mut rows = self.row(automaton, state, "");
            let default = automaton.cells[state.default_cell().0 as usize];
            rows.extend((default.step == Step::Return).then(|| vec![String::new(), "else".into(), self.cell(default)]));
            text += &columns(&rows);
        }
        text
    }

    /// The cells of a state, or of a fork whose first token is `before`.
    fn row(&self, automaton: &Automaton, state: StateId, before: &str) -> Vec<Vec<String>> {
        let mut rows = Vec::new();
        for terminal in self.printer.grammar.terminals.ids() {
            let (cell, name) = (automaton.cells[state.cell(terminal).0 as usize], self.printer.terminal(terminal));
            if cell.stamp != terminal {
                continue;
            }
            let Some(fork) = fork_of(automaton, cell) else {
                rows.push(vec![String::new(), format!("{before}{name}"), self.cell(cell)]);
                continue;
            };
            rows.extend(self.row(automaton, fork.row, &format!("{name} ")));
            let tried = |id: CellId| format!("try: {}", self.cell(automaton.cells[id.0 as usize]));
            rows.extend(fork.branches().map(|id| vec![String::new(), format!("{name} else"), tried(id)]));
        }
        rows
    }

    /// A state's name.
    pub fn state(&self, state: StateId) -> String {
        self.states.iter().position(|&other| other == state).map_or("?".into(), |number| format!("q{number}"))
    }

    /// What a cell does, such as `push q1, consume, run {text} {action 2}, go to q3`.
    pub fn cell(&self, cell: Cell) -> String {
        let Some(automaton) = &self.compilation.automaton else { return String::new() };
        let push = |call: &Call| format!("{} {}", ["push", "nest"][call.depth()], self.state(call.state()));
        let mut parts: Vec<_> = pushes(automaton, cell).iter().map(push).collect();
        parts.extend(matches!(cell.step, Step::Shift | Step::ShiftReturn).then(|| "consume".into()));
        let script = automaton.value_scripts[ValueScriptId::new(cell.script as usize)].iter();
        let script: Vec<_> = script.map(|&instruction| self.printer.instruction(instruction)).collect();
        parts.extend((!script.is_empty()).then(|| format!("run {}", script.join(" "))));
        parts.push(match cell.step {
            Step::Shift | Step::Enter => format!("go to {}", self.state(cell.next)),
            Step::ShiftReturn | Step::Return => "return".into(),
            other => format!("{other:?}").to_lowercase(),
        });
        parts.join(", ")
    }
}

fn pushes(automaton: &Automaton, cell: Cell) -> &[Call] {
    let chain = if cell.calls == CallId::NONE { &[] } else { &automaton.calls[cell.calls.0 as usize..] };
    chain.split_inclusive(|call| !call.is_continued()).next().unwrap_or_default()
}

fn fork_of(automaton: &Automaton, cell: Cell) -> Option<&Fork> {
    automaton.forks.iter().find(|fork| cell.step == Step::Fork && fork.row == cell.next)
}

fn reached(grammar: &Grammar, automaton: &Automaton) -> Vec<StateId> {
    let (mut states, mut done) = (automaton.starts.clone(), 0);
    let at = |id: CellId| automaton.cells[id.0 as usize];
    while let Some(&state) = states.get(done) {
        for cell in grammar.terminals.ids().filter_map(|id| Some(at(state.cell(id))).filter(|cell| cell.stamp == id)) {
            for cell in fork_of(automaton, cell).map_or(vec![cell], |fork| fork.branches().map(at).collect()) {
                let next = matches!(cell.step, Step::Shift | Step::Enter).then_some(cell.next);
                for found in pushes(automaton, cell).iter().map(|call| call.state()).chain(next) {
                    if !states.contains(&found) {
                        states.push(found);
                    }
                }
            }
        }
        done += 1;
    }
    states
}

struct Printer<'a> {
    grammar: &'a Grammar,
    plain: &'a Plain,
    names: IdVec<NonterminalId, String>,
}

impl Printer<'_> {
    fn terminal(&self, id: TerminalId) -> String {
        match id {
            TerminalId::END => "$".into(),
            TerminalId::SKIP => "skip".into(),
            _ => self.grammar.print_terminal(id),
        }
    }

    fn set(&self, set: &TerminalSet) -> String {
        set.iter().map(|id| self.terminal(id)).collect::<Vec<_>>().join(" ")
    }

    fn productions(&self, is_shown: &dyn Fn(NonterminalId) -> bool) -> String {
        let shown = self.plain.productions().filter(|&(head, ..)| is_shown(head));
        let rows = (1..).zip(shown).map(|(number, (head, _, production))| {
            let mut body: Vec<_> = production.symbols.iter().map(|&symbol| self.symbol(symbol)).collect();
            body.extend(production.symbols.iter().all(Symbol::is_marker).then(|| "ε".into()));
            vec![format!("{number}"), format!("{} -> {}", self.names[head], body.join(" "))]
        });
        columns(&rows.collect::<Vec<_>>())
    }

    fn symbol(&self, symbol: Symbol) -> String {
        let marker = match symbol {
            Symbol::Terminal(id, _) => return self.terminal(id),
            Symbol::Nonterminal(id, _) => return self.names[id].clone(),
            Symbol::Marker(marker) => marker,
        };
        let on = |channel, word: &str| if channel == Channel::Tree { word.into() } else { format!("{word} span") };
        let text = match marker {
            Marker::Begin(channel) => on(channel, "begin"),
            Marker::Again(channel) => on(channel, "again"),
            Marker::Forget(channel) => on(channel, "forget"),
            Marker::Close(alternative) => format!("node {}", alternative.index() + 1),
            Marker::Rescue(_) => "rescue".into(),
            Marker::EndSpan => "end span".into(),
            Marker::Operate(id) => self.operation(id),
            Marker::Wait(Channel::Tree, wait) => format!("tree {wait:?}"),
            Marker::Wait(Channel::Span, wait) => format!("values {wait:?}"),
            Marker::Shared(step) => format!("shared {}", step.index()),
        };
        format!("{{{text}}}")
    }

    fn instruction(&self, instruction: Instruction) -> String {
        let (marker, side) = match instruction {
            Instruction::Begin(side) => (Marker::Begin(Channel::Span), Some(side)),
            Instruction::Again => (Marker::Again(Channel::Span), None),
            Instruction::Forget => (Marker::Forget(Channel::Span), None),
            Instruction::EndSpan(side) => (Marker::EndSpan, Some(side)),
            Instruction::Operate(id) => (Marker::Operate(id), None),
            Instruction::Wait(wait) => (Marker::Wait(Channel::Span, wait), None),
        };
        let text = self.symbol(Symbol::Marker(marker));
        if side == Some(Side::After) { text.replace('}', " after}") } else { text }
    }

    fn operation(&self, id: OperationId) -> String {
        match &self.plain.operations[id] {
            Operation::Reduce(reduction) => match reduction.via {
                Via::Action(action) => {
                    let mut alternatives = self.grammar.rules.iter().flat_map(|rule| &rule.alternatives);
                    let owner = alternatives.find(|it| it.action.is_some_and(|it| it.id == action));
                    owner.map_or("action".into(), |it| format!("action {}", it.id.index() + 1))
                }
                Via::Tuple | Via::CheckedTuple(_) => "tuple".into(),
            },
            Operation::Text => "text".into(),
            Operation::Payload(_) => "payload".into(),
            Operation::Slice => "slice".into(),
            Operation::Some(_) => "some".into(),
            Operation::None(_) => "none".into(),
            Operation::Empty(_) => "new list".into(),
            Operation::First(_) => "list of one".into(),
            Operation::Next(_) => "append".into(),
        }
    }
}
