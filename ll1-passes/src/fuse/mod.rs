//! Fusing: the predictive table goes in, and the [`Automaton`] that the driver runs comes out.
//!
//! The textbook's machine makes many moves for one token: it expands nonterminals, passes markers and at last matches.
//! Here a state is what remains of a rule. Its cell for a terminal is found by running that machine from there at
//! compile time, until it consumes the terminal, and writing down the net effect. That is partial evaluation of the
//! predictive parser. For `s -> a "x"`, `a -> b` and `b -> "y" "z"`, in the state `a "x"` on `"y"`:
//!
//! ```text
//! textbook     expand a, expand b, match "y"                     three moves
//! fused        consume, push the state "x", go to the state "z"      one cell
//! ```
//!
//! States are found with a work list, from each entry point on. `moves` makes the row of each, and `pack` lays the rows
//! out.

mod brackets;
mod forks;
mod moves;
mod nesting;
mod pack;
mod rests;

use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::Grammar;
use crate::plain::{OperationId, Symbol};
use crate::support::{CollectVec, Id, IdVec, Interner, TerminalSet, id};
use ll1_tables::{Bracket, Call, Cell, Fork, LabelId, ShapeOp, StateId, Step, TerminalId, Wait};
use moves::Simulator;
use rests::RestId;

id! {
    /// An index into [`Automaton::value_scripts`].
    ValueScriptId
}
id! {
    /// One of the lists of what cells do to trees.
    ShapeScriptId
}
id! {
    /// A state, before it has its place in the packed table.
    RowId
}

/// The deterministic lookahead pushdown automaton of a grammar.
pub struct Automaton {
    /// The packed rows.
    pub cells: Vec<Cell>,
    /// The chains of frames that cells push.
    pub calls: Vec<Call>,
    /// The cells that `#[lookahead]` decides.
    pub forks: Vec<Fork>,
    /// The first state of each entry point.
    pub starts: Vec<StateId>,
    /// Each state, with the symbols that it has yet to match.
    pub states: Vec<(StateId, RestId)>,
    pub(crate) rests: rests::Rests,
    /// What cells do to values. The first is empty.
    pub value_scripts: IdVec<ValueScriptId, Vec<Instruction>>,
    /// What cells do to trees.
    pub(crate) shape_scripts: Vec<Vec<ShapeOp>>,
    pub(crate) shape_of_cell: Vec<ShapeScriptId>,
    /// The labels of rules.
    pub labels: Vec<String>,
    pub(crate) waits: Waits,
}

/// The tables that [`Wait`]s refer to, as words. They are empty where nothing waits.
#[derive(Default)]
pub(crate) struct Waits {
    /// Each value script as waits and the plain scripts between them.
    pub pieces: Vec<Vec<usize>>,
    pub value_steps: Vec<Vec<usize>>,
    pub shape_steps: Vec<Vec<usize>>,
}

/// One step of what a cell does to values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    /// Push the offset at which a span starts.
    Begin(Side),
    /// Push a copy of the top offset.
    Again,
    /// Pop an offset.
    Forget,
    /// Pop an offset, and push the span from there as a value.
    EndSpan(Side),
    /// Work on the value stacks.
    Operate(OperationId),
    /// Tell the tape this. Such a script gets no code: it runs as its pieces.
    Wait(Wait),
}

/// Whether a step comes before the cell consumes its token, or after.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The token is still the lookahead.
    Before,
    /// The token is consumed.
    After,
}

/// A cell whose states have no places yet.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Draft {
    step: Step,
    next: RowId,
    pushes: Vec<Push>,
    values: ValueScriptId,
    shape: ShapeScriptId,
    bracket: Option<Bracket>,
    label: Option<LabelId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Push {
    state: RowId,
    nests: bool,
}

struct Row {
    default: Draft,
    /// In the order of their terminals.
    columns: Vec<Column>,
}

/// What a state does on one terminal.
struct Column {
    terminal: TerminalId,
    /// More than one make a fork. The strongest is first.
    choices: Vec<Draft>,
    /// How many tokens a fork may look at.
    lookahead: usize,
}

/// The states and scripts that cells refer to, each stored once.
#[derive(Default)]
struct Stores {
    states: Interner<RowId, RestId>,
    value_scripts: Interner<ValueScriptId, Vec<Instruction>>,
    shape_scripts: Interner<ShapeScriptId, Vec<ShapeOp>>,
}

impl Automaton {
    /// The symbols that a state has yet to match, without markers.
    pub fn symbols(&self, rest: RestId) -> impl Iterator<Item = Symbol> {
        self.rests.iter(rest).map(|item| item.symbol).filter(|symbol| !symbol.is_marker())
    }

    /// The same with its markers, and for each symbol whether the rest of another rule is joined on there.
    #[cfg(feature = "interpret")]
    pub(crate) fn marked(&self, rest: RestId) -> impl Iterator<Item = (Symbol, bool)> {
        self.rests.iter(rest).map(|item| (item.symbol, item.is_seam))
    }

    /// The automaton of a grammar that has no errors.
    pub(crate) fn new(grammar: &Grammar, analysis: &Analysis) -> Result<Self, Box<Diagnostic>> {
        let too_large =
            |what: String| Box::new(Diagnostic::error(grammar.site, format!("the grammar is too large: {what}")));
        let mut labels: Vec<_> = Vec::new();
        for label in analysis.plain.nonterminals.iter().filter_map(|it| it.label.as_ref()) {
            if !labels.contains(label) {
                labels.push(label.clone());
            }
            if labels.len() > limits::LABELS {
                return Err(too_large(format!("its rules have more than {} labels", limits::LABELS)));
            }
        }

        let mut simulator = Simulator::new(grammar, analysis, &labels);
        let starts = analysis.plain.entries.iter().map(|&entry| simulator.start(entry)).collect_vec();
        let (mut rows, mut cells) = (IdVec::<RowId, Row>::default(), 0);
        while rows.len() < simulator.stores.states.len() {
            let rest = simulator.stores.states[RowId::new(rows.len())];
            let row = simulator.row(rest).map_err(|limit| too_large(limit.to_string()))?;
            cells += 1 + row.columns.iter().map(|column| column.choices.len()).sum::<usize>();
            if cells > limits::CELLS {
                return Err(too_large(format!("its table has more than {} cells", limits::CELLS)));
            }
            rows.add(row);
        }

        let packed = pack::pack(&rows, grammar.terminals.len())
            .ok_or_else(|| too_large(format!("its table has more than {} cells", limits::CELLS)))?;
        let waits = simulator.waits();
        let Simulator { stores, rests, .. } = simulator;
        Ok(Self {
            starts: starts.into_iter().map(|row| packed.places[row]).collect_vec(),
            states: packed.places.iter().copied().zip(stores.states.iter().copied()).collect_vec(),
            cells: packed.cells,
            calls: packed.calls,
            forks: packed.forks,
            shape_of_cell: packed.shapes,
            value_scripts: IdVec::clone(&stores.value_scripts),
            shape_scripts: stores.shape_scripts.to_vec(),
            rests,
            labels,
            waits,
        })
    }

    /// An automaton with no states, for code that has to type-check and will never run.
    pub fn stub() -> Self {
        let (cells, calls, forks, starts, states, rests, value_scripts, shape_scripts, shape_of_cell, labels, waits) =
            Default::default();
        Self { cells, calls, forks, starts, states, rests, value_scripts, shape_scripts, shape_of_cell, labels, waits }
    }
}

/// The terminals that a state has cells for, and whether it can end without a token.
fn first_of(analysis: &Analysis, rests: &rests::Rests, rest: RestId) -> (TerminalSet, bool) {
    analysis.sets.first_of(rests.iter(rest).map(|item| &item.symbol))
}
