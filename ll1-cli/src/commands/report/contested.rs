//! Traces for a grammar that has conflicts, and so no parser. The textbook's machine runs on the predictive table until
//! it looks up a cell with several productions.
//!
//! The example of a conflict may lead through other such cells. A breadth-first search finds the way that it takes.

use super::trace::{Action, Run, SHOWN_STEPS, Step, Token};
use crate::subject::{Names, Subject};
use ll1_compiler::analysis::Analysis;
use ll1_compiler::diagnostic::{Diagnostic, Example};
use ll1_compiler::lexer::Samples;
use ll1_compiler::machine::{Machine, Move, Pick, StackId};
use ll1_compiler::model::{Lexing, TerminalKind};
use ll1_compiler::plain::{NonterminalId, Symbol};
use ll1_compiler::support::Id;
use ll1_compiler::tables::TerminalId;
use std::collections::VecDeque;
use std::iter::successors;

/// Moves that one search may make.
const SEARCHED: usize = 100_000;
const SHOWN_EXAMPLES: usize = 4;

/// A terminal and its text.
type Lexeme = (TerminalId, String);

/// The machine after some steps.
#[derive(Clone, Copy)]
struct Moment {
    stack: StackId,
    consumed: usize,
    before: Option<usize>,
    applied: Option<Pick>,
}

struct Search<'a> {
    subject: &'a Subject,
    input: &'a [Lexeme],
    machine: Machine<'a>,
    moments: Vec<Moment>,
}

impl<'a> Search<'a> {
    /// Runs until the machine is at a contested cell that `is_goal`, given its rule and the tokens consumed.
    /// The last of `moments` is where it stops.
    fn new(
        subject: &'a Subject,
        start: NonterminalId,
        input: &'a [Lexeme],
        is_goal: impl Fn(NonterminalId, usize) -> bool,
    ) -> Self {
        let Analysis { plain, prediction, .. } = &subject.compilation.analysis;
        let mut this = Self { subject, input, machine: Machine::new(plain), moments: Vec::new() };
        let first = Moment { stack: this.machine.start(start), consumed: 0, before: None, applied: None };
        let mut pending = VecDeque::from([first]);
        while let Some(now) = pending.pop_front() {
            let before = Some(this.moments.len());
            this.moments.push(now);
            if this.moments.len() >= SEARCHED || this.clash().is_some_and(|head| is_goal(head, now.consumed)) {
                break;
            }
            let next = input[now.consumed].0;
            for (made, stack) in
                this.machine.moves(now.stack, &|(head, index)| prediction.cells[head][index].contains(next))
            {
                let stack = this.machine.pass_markers(stack);
                match made {
                    Move::Match(terminal) if terminal == next && now.consumed + 1 < input.len() => {
                        pending.push_back(Moment { stack, consumed: now.consumed + 1, before, applied: None });
                    }
                    Move::Expand(pick) => pending.push_back(Moment { stack, before, applied: Some(pick), ..now }),
                    Move::Match(_) | Move::Pass(_) => {}
                }
            }
        }
        this
    }

    fn body(&self, head: NonterminalId, index: usize) -> &'a [Symbol] {
        &self.subject.compilation.analysis.plain.nonterminals[head].productions[index].symbols
    }

    fn cell(&self, head: NonterminalId, consumed: usize) -> Vec<usize> {
        let cells = &self.subject.compilation.analysis.prediction.cells[head];
        (0..cells.len()).filter(|&index| cells[index].contains(self.input[consumed].0)).collect()
    }

    fn last(&self) -> Moment {
        self.moments[self.moments.len() - 1]
    }

    /// The rule of the contested cell at which it has stopped.
    fn clash(&self) -> Option<NonterminalId> {
        let Moment { stack, consumed, .. } = self.last();
        let Symbol::Nonterminal(head, _) = self.machine.top(stack)? else { return None };
        (self.cell(head, consumed).len() > 1).then_some(head)
    }

    fn run(&self, names: &Names) -> Run {
        let mut way: Vec<_> = successors(Some(self.last()), |it| Some(self.moments[it.before?])).collect();
        way.reverse();
        let name = |symbol: &Symbol| names.sequence([*symbol]);
        let step = |moment: &Moment, action| {
            let stack = self.machine.symbols(moment.stack).filter(|it| !it.is_marker()).map(name);
            Step::new(stack.chain([names.terminals[TerminalId::END].clone()]), moment.consumed, action)
        };
        let action = |moment: &Moment| match moment.applied {
            Some((head, index)) => {
                let body = self.body(head, index).iter().filter(|it| !it.is_marker()).map(name).collect();
                Action::Expand { head: names.nonterminals[head].clone(), body }
            }
            None if moment.before.is_none() => Action::Start,
            None => Action::Match,
        };
        let mut steps: Vec<_> = way.iter().take(SHOWN_STEPS).map(|moment| step(moment, action(moment))).collect();

        let (last, next) = (self.last(), self.input[self.last().consumed].0);
        let ending = match self.clash() {
            _ if way.len() >= SHOWN_STEPS => format!("These are the first {SHOWN_STEPS} steps."),
            Some(head) => {
                let body = |index| names.sequence(self.body(head, index).iter().copied());
                let bodies = self.cell(head, last.consumed).into_iter().map(body).collect();
                let head = names.nonterminals[head].clone();
                let ending = format!(
                    "It stops at the cell of {head} and {}, which has no single choice.",
                    names.terminals[next]
                );
                steps.push(step(&last, Action::Clash { head, bodies }));
                ending
            }
            None if last.stack == StackId::default() && next == TerminalId::END => {
                "The input is accepted, and meets no contested cell.".into()
            }
            None => "The input is rejected before it meets a contested cell.".into(),
        };
        let token = |(id, text): &Lexeme| {
            let terminal = &self.subject.grammar.terminals[*id];
            let says_more = !text.is_empty() && (terminal.kind != TerminalKind::Literal || *text != terminal.name);
            Token { kind: names.terminals[*id].clone(), text: says_more.then(|| text.clone()) }
        };
        Run { input: self.input.iter().map(token).collect(), steps, ending }
    }
}

/// The first few examples of conflicts, each as text and traced up to its cell.
pub fn examples(subject: &Subject, names: &Names) -> Vec<(String, Run)> {
    let (analysis, samples) =
        (&subject.compilation.analysis, Samples::new(&subject.grammar, &subject.compilation.lexer));
    let trace = |Example { start, prefix, next }: &Example, is_meant: &dyn Fn(NonterminalId) -> bool| {
        let has_text = |id: TerminalId| id != TerminalId::END && subject.grammar.lexing != Lexing::Extern;
        let lexeme = |&id: &TerminalId| (id, if has_text(id) { samples.get(id).into() } else { String::new() });
        let input: Vec<_> = prefix.iter().chain([next]).map(lexeme).collect();
        let search = |is_meant: &dyn Fn(NonterminalId) -> bool| {
            let is_goal = |head, consumed| consumed == prefix.len() && is_meant(head);
            let search = Search::new(subject, NonterminalId::new(start.index()), &input, is_goal);
            search.clash().is_some_and(|head| is_goal(head, search.last().consumed)).then(|| search.run(names))
        };
        let after = if *next == TerminalId::END { &names.terminals[*next] } else { samples.get(*next) };
        let text = format!("{} • {after}", samples.text(prefix)).trim_start().to_string();
        Some((text, search(is_meant).or_else(|| search(&|_| true))?))
    };
    let told =
        subject.compilation.diagnostics.iter().filter(|it| it.is_error()).filter_map(|diagnostic: &Diagnostic| {
            let productions = |head| analysis.plain.nonterminals[head].productions.iter();
            trace(diagnostic.example.as_ref()?, &|head| productions(head).any(|it| it.origin.site == diagnostic.site))
        });
    // A message on left recursion shows the cycle and no input.
    let recursive = analysis.left_recursion.iter().filter_map(|cycle| {
        let conflict = analysis.prediction.conflicts.iter().find(|it| cycle.contains(&it.nonterminal))?;
        let (start, next) = (analysis.plain.nonterminals[subject.start()].owner, conflict.terminals.iter().next()?);
        let example = Example { start, prefix: way_to(subject, conflict.nonterminal)?, next };
        trace(&example, &|head| head == conflict.nonterminal)
    });
    told.take(SHOWN_EXAMPLES).chain(recursive).take(SHOWN_EXAMPLES).collect()
}

/// A short input after which `goal` can be on top of the stack.
fn way_to(subject: &Subject, goal: NonterminalId) -> Option<Vec<TerminalId>> {
    let analysis = &subject.compilation.analysis;
    let mut callers = analysis.plain.nonterminals.map(|_| None);
    let mut pending = VecDeque::from([subject.start()]);
    while let Some(head) = pending.pop_front() {
        for production in &analysis.plain.nonterminals[head].productions {
            for (at, symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Nonterminal(id, _) = *symbol
                    && id != subject.start()
                    && callers[id].is_none()
                {
                    callers[id] = Some((head, &production.symbols[..at]));
                    pending.push_back(id);
                }
            }
        }
    }
    let mut way: Vec<_> = successors(callers[goal], |&(head, _)| callers[head]).map(|(_, before)| before).collect();
    way.reverse();
    let symbols = way.concat();
    analysis.shortest.length_of(&symbols).filter(|&length| length < SHOWN_STEPS)?;
    Some(analysis.shortest.string(&analysis.plain, &symbols).collect())
}

/// A text, traced up to the first contested cell that it meets.
pub fn text(subject: &Subject, names: &Names, text: &str) -> Run {
    Search::new(subject, subject.start(), &lexemes(subject, text), |_, _| true).run(names)
}

/// The longest match at each place, up to the first text that is no token.
fn lexemes(subject: &Subject, mut text: &str) -> Vec<Lexeme> {
    let (lexer, mut lexemes) = (&subject.compilation.lexer, Vec::new());
    while let Some(first) = text.chars().next()
        && lexemes.len() < SHOWN_STEPS
    {
        let Some(lexeme) = lexer.read(&subject.grammar, text, false, &|_| false) else {
            lexemes.push((TerminalId::INVALID, first.into()));
            return lexemes;
        };
        let end = lexeme.length;
        if lexeme.terminal != TerminalId::SKIP {
            lexemes.push((lexeme.terminal, text[..end].into()));
        }
        text = &text[end..];
    }
    lexemes.push((TerminalId::END, String::new()));
    lexemes
}
