//! Making one row: a state goes in, and a cell for each terminal that it can start with comes out, with a default cell.
//!
//! [`Simulator::column`] is the textbook's predictive parser, run on one terminal. It notes the markers that it passes
//! as scripts, and the frames that are still open when it stops as pushes. How it stops is the cell's [`Step`]:
//!
//! | It has | Step |
//! |---|---|
//! | consumed the terminal, with symbols left | `Shift` |
//! | consumed it, with none left | `ShiftReturn` |
//! | run out of symbols without consuming it | `Return` |
//! | made as many calls as one cell may fuse | `Enter` |

mod layers;
mod markers;
mod missing;

use super::brackets::Brackets;
use super::nesting;
use super::rests::{Entry, Item, RestId, Rests};
use super::{Column, Draft, Instruction, Push, Row, RowId, Side, Stores, first_of};
use crate::analysis::Analysis;
use crate::limits;
use crate::model::Grammar;
use crate::plain::{Marker, NonterminalId, Role, Symbol, Written};
use crate::support::{CollectVec, Id, IdVec, Map, TerminalSet};
use ll1_tables::{Bracket, LabelId, ShapeOp, Step, TerminalId};
use std::fmt;

/// Calls that one cell fuses. In a grammar with more than `LARGE` cells none are, which keeps the number of distinct
/// scripts, and so the generated code, proportional to the grammar.
const FUSED_CALLS: usize = 16;
const LARGE: usize = 20_000;

pub(super) enum Limit {
    Cell,
    Total,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cell => write!(f, "the parser can take more than {} steps between two tokens", limits::CELL_STEPS),
            Self::Total => write!(f, "its table takes more than {} steps to build", limits::FUSING_STEPS),
        }
    }
}

pub(super) struct Simulator<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    pub rests: Rests,
    pub stores: Stores,
    counted: IdVec<NonterminalId, bool>,
    uncopyable: IdVec<NonterminalId, bool>,
    labels: IdVec<NonterminalId, Option<LabelId>>,
    brackets: Brackets,
    delimiters: TerminalSet,
    /// The number of each nonterminal's first production among the live ones.
    first_production: IdVec<NonterminalId, usize>,
    /// Rows of the predictive table, filled in on first use.
    predicted: IdVec<NonterminalId, Vec<usize>>,
    expansions: Map<(NonterminalId, usize, RestId), RestId>,
    /// Whether each rest may be joined with its neighbours on the stack.
    layers: Map<RestId, bool>,
    joins: Map<Vec<RestId>, RestId>,
    joined_cells: usize,
    fused_calls: usize,
    steps: usize,
}

/// The machine partway through a cell.
#[derive(Clone, Default)]
struct Run {
    rest: RestId,
    frames: Vec<Frame>,
    values: Vec<Instruction>,
    shape: Vec<ShapeOp>,
    /// How many more brackets are open.
    opened: i64,
    label: Option<LabelId>,
    calls: usize,
}

#[derive(Clone, Copy)]
struct Frame {
    rest: RestId,
    nests: bool,
    source: Source,
}

/// Where a frame comes from. Only frames from one source are joined, so that callers share the joined states.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    /// It was joined in the state that the cell starts from.
    Parted,
    /// It is what remains of that state's own rule.
    Own,
    /// It is what remains of a rule that the cell calls.
    Callee,
}

impl<'a> Simulator<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis, labels: &[String]) -> Self {
        let Analysis { plain, sets, .. } = analysis;
        let label = |text: &String| labels.iter().position(|other| other == text).map(|index| LabelId(index as u8));
        let mut productions = 0;
        let first_production = plain.nonterminals.entries().map(|(id, nonterminal)| {
            let first = productions;
            productions += if sets.live[id] { nonterminal.productions.len() } else { 0 };
            first
        });
        let uses = plain.productions().filter(|&(head, ..)| sets.used[head]).flat_map(|(.., it)| it.nonterminals());
        let cells: usize = uses.map(|id| sets.first[id].len()).sum();
        let mut stores = Stores::default();
        stores.value_scripts.intern(Vec::new());
        stores.shape_scripts.intern(Vec::new());
        Self {
            grammar,
            analysis,
            rests: Rests::default(),
            stores,
            counted: nesting::counted(plain),
            uncopyable: nesting::uncopyable(plain),
            labels: plain.nonterminals.map(|nonterminal| nonterminal.label.as_ref().and_then(label)),
            brackets: Brackets::new(grammar, analysis),
            delimiters: grammar.delimiters(),
            first_production: first_production.collect(),
            predicted: plain.nonterminals.map(|_| Vec::new()),
            expansions: Map::default(),
            layers: Map::default(),
            joins: Map::default(),
            joined_cells: 0,
            fused_calls: if cells > LARGE { 0 } else { FUSED_CALLS },
            steps: 0,
        }
    }

    /// The state `entry $`.
    pub fn start(&mut self, entry: NonterminalId) -> RowId {
        let at = Written(self.grammar.site);
        let rest =
            self.prepend(&[Symbol::Nonterminal(entry, at), Symbol::Terminal(TerminalId::END, at)], Rests::empty());
        self.stores.states.intern(rest)
    }

    pub fn row(&mut self, rest: RestId) -> Result<Row, Limit> {
        let (first, nullable) = first_of(self.analysis, &self.rests, rest);
        let start = self.parted(rest);
        let columns = first.iter().map(|terminal| self.column(&start, terminal)).collect::<Result<_, _>>()?;
        // The default cell of a state that can be empty takes every ε-production. Running on `INVALID` gives just that,
        // since it is in no FIRST set.
        let default =
            if nullable { self.column(&start, TerminalId::INVALID)?.choices.remove(0) } else { self.give_up(rest)? };
        Ok(Row { default, columns })
    }

    fn prepend(&mut self, symbols: &[Symbol], rest: RestId) -> RestId {
        let symbols = &nesting::with_operands_in_place(&self.analysis.plain, &self.counted, symbols);
        let brackets = self.brackets.of(symbols);
        let item = |(at, &symbol): (usize, &Symbol)| {
            let entry = match symbol {
                Symbol::Nonterminal(id, _) if self.counted[id] && !nesting::is_tail(&symbols[at + 1..]) => {
                    Entry::NestedCall
                }
                Symbol::Nonterminal(id, _)
                    if matches!(self.analysis.plain.nonterminals[id].role, Role::Rule | Role::Subroutine) =>
                {
                    Entry::Call
                }
                Symbol::Nonterminal(id, _) if self.uncopyable[id] && at + 1 < symbols.len() => Entry::Call,
                _ => Entry::InPlace,
            };
            Item { symbol, entry, bracket: brackets[at], is_seam: false }
        };
        let items = symbols.iter().enumerate().map(item).collect_vec();
        self.rests.prepend(&items, rest)
    }

    fn expand(&mut self, id: NonterminalId, index: usize, rest: RestId) -> RestId {
        if let Some(&expanded) = self.expansions.get(&(id, index, rest)) {
            return expanded;
        }
        let symbols = &self.analysis.plain.nonterminals[id].productions[index].symbols;
        self.steps += symbols.len();
        let expanded = self.prepend(symbols, rest);
        self.expansions.insert((id, index, rest), expanded);
        expanded
    }

    /// The production that holds the cell, for a terminal in FIRST.
    fn predict(&mut self, id: NonterminalId, terminal: TerminalId) -> usize {
        let (row, first) = (&mut self.predicted[id], &self.analysis.sets.first[id]);
        if row.is_empty() {
            row.resize(first.iter().last().map_or(0, |last| last.index() + 1), 0);
            for (index, cells) in self.analysis.prediction.cells[id].iter().enumerate().skip(1) {
                cells.intersection(first).iter().for_each(|terminal| row[terminal.index()] = index);
            }
        }
        row[terminal.index()]
    }

    fn count_step(&mut self, started_at: usize) -> Result<(), Limit> {
        self.steps += 1;
        match self.steps {
            steps if steps > limits::FUSING_STEPS => Err(Limit::Total),
            steps if steps - started_at > limits::CELL_STEPS => Err(Limit::Cell),
            _ => Ok(()),
        }
    }

    /// One draft for each choice at the forks on the way, the strongest first.
    fn column(&mut self, start: &Run, terminal: TerminalId) -> Result<Column, Limit> {
        let Analysis { plain, sets, prediction, .. } = self.analysis;
        let (started_at, is_certain) = (self.steps, !prediction.uncertain.contains(terminal));
        let (mut drafts, mut lookahead) = (Vec::new(), 1);
        let mut runs = vec![start.clone()];
        'runs: while let Some(mut run) = runs.pop() {
            let step = loop {
                self.count_step(started_at)?;
                let Some((item, after)) = self.rests.next(run.rest) else {
                    let Some(frame) = run.frames.pop() else { break Step::Return };
                    run.rest = frame.rest;
                    continue;
                };
                run.rest = after;
                let id = match item.symbol {
                    Symbol::Marker(marker) => {
                        run.mark(marker, Side::Before, plain);
                        continue;
                    }
                    Symbol::Terminal(other, _) if other != terminal => continue 'runs,
                    Symbol::Terminal(TerminalId::END, _) if self.steps == started_at + 1 => break Step::Accept,
                    // The driver runs no script when it accepts, so markers that were passed on the way here get a cell
                    // of their own first.
                    Symbol::Terminal(TerminalId::END, _) => {
                        run.rest = self.rests.prepend(&[item], after);
                        break Step::Enter;
                    }
                    Symbol::Terminal(..) => break self.consume(&mut run, item),
                    Symbol::Nonterminal(id, _) => id,
                };

                let starts = sets.first[id].contains(terminal);
                if starts {
                    run.label = run.label.or(self.labels[id]);
                    self.note_contest(&mut run, id, terminal);
                }
                if item.entry != Entry::InPlace {
                    let is_own = run.frames.last().is_none_or(|frame| frame.source == Source::Parted);
                    let source = if is_own { Source::Own } else { Source::Callee };
                    run.frames.push(Frame { rest: after, nests: item.entry == Entry::NestedCall, source });
                    run.rest = Rests::empty();
                    run.calls += usize::from(starts);
                    if starts && is_certain && run.calls > self.fused_calls {
                        run.rest = self.rests.prepend(&[Item { entry: Entry::InPlace, ..item }], run.rest);
                        break Step::Enter;
                    }
                }

                let productions = &plain.nonterminals[id].productions;
                if let Some(fork) = (!is_certain).then(|| prediction.forks.get(&(id, terminal))).flatten() {
                    lookahead = lookahead.max(fork.lookahead);
                    let branches = self.branches(id, &fork.choices);
                    for &index in branches.iter().rev().filter(|&&index| !productions[index].is_refused) {
                        let mut branch = Run { rest: self.expand(id, index, run.rest), ..run.clone() };
                        branch.shape.push(ShapeOp::Chose((self.first_production[id] + index) as u32));
                        self.note_fork(&mut branch, id, index);
                        runs.push(branch);
                    }
                    continue 'runs;
                }
                let chosen = if starts { Some(self.predict(id, terminal)) } else { prediction.empty[id] };
                match chosen.filter(|&index| !productions[index].is_refused) {
                    Some(index) => run.rest = self.expand(id, index, run.rest),
                    None => continue 'runs,
                }
            };
            drafts.push(self.draft(run, step));
        }
        if drafts.is_empty() {
            drafts.push(self.draft(Run::default(), Step::Reject));
        }
        Ok(Column { terminal, choices: drafts, lookahead })
    }

    /// Consumes the token, and then does all that needs no further token. A rule that ends here gives its frame back
    /// within the cell, so a rule of one token pushes nothing at run time.
    fn consume(&mut self, run: &mut Run, token: Item) -> Step {
        run.shape.push(ShapeOp::Shift);
        run.opened += token.bracket.map_or(0, Bracket::change);
        loop {
            self.run_markers(run);
            if run.rest != Rests::empty() {
                return Step::Shift;
            }
            let Some(frame) = run.frames.pop() else { return Step::ShiftReturn };
            run.rest = frame.rest;
        }
    }

    /// Runs the leading markers, except one that marks the start of a token which is yet to be read.
    fn run_markers(&mut self, run: &mut Run) {
        let has_symbols = self.rests.iter(run.rest).any(|item| !item.symbol.is_marker());
        while let Some((Item { symbol: Symbol::Marker(marker), .. }, after)) = self.rests.next(run.rest) {
            if has_symbols && matches!(marker, Marker::Begin(_)) {
                break;
            }
            self.steps += 1;
            run.mark(marker, Side::After, &self.analysis.plain);
            run.rest = after;
        }
    }

    fn draft(&mut self, mut run: Run, step: Step) -> Draft {
        self.join_layers(&mut run, step);
        let mut pushes = Vec::new();
        for frame in std::mem::take(&mut run.frames) {
            if !is_hollow(&self.rests, &frame) {
                pushes.push(Push { state: self.stores.states.intern(frame.rest), nests: frame.nests });
                run.shape.push(ShapeOp::Call);
            } else if frame.rest != Rests::empty() {
                let mut deferred = Run { rest: frame.rest, ..Run::default() };
                self.run_markers(&mut deferred);
                run.shape.push(ShapeOp::Defer(self.stores.shape_scripts.intern(deferred.shape).index() as u32));
            }
        }
        if matches!(step, Step::Return | Step::ShiftReturn) {
            run.shape.push(ShapeOp::Return);
        }
        let next = if matches!(step, Step::Shift | Step::Enter | Step::Reject) {
            self.stores.states.intern(run.rest)
        } else {
            RowId::default()
        };
        let (values, shape) =
            (self.stores.value_scripts.intern(run.values), self.stores.shape_scripts.intern(run.shape));
        let bracket = [Bracket::Opens, Bracket::Closes].into_iter().find(|it| it.change() == run.opened.signum());
        Draft { step, next, pushes, values, shape, bracket, label: run.label }
    }
}

/// Whether only the tree builder has anything to come back for, so that the machine needs no frame: a tail call.
fn is_hollow(rests: &Rests, frame: &Frame) -> bool {
    !frame.nests && rests.iter(frame.rest).all(|item| nesting::is_tail(&[item.symbol]))
}
