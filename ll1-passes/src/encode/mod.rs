//! Encoding: the results of the passes go in, and the bytes of the formats in [`ll1_tables`] come out. Code generation
//! prints them as byte strings, and the interpreter loads them.
//!
//! Numbers are little-endian words, and a list of lists is flattened, as in the compressed sparse row format:
//!
//! ```text
//! [[7, 8], [], [9]]       bounds 0 2 2 3       items 7 8 9
//! ```

mod evaluation;
mod fields;
mod landmarks;
mod links;

use crate::analysis::Analysis;
use crate::fuse::Automaton;
use crate::lexer::Lexer;
use crate::model::Grammar;
use crate::plain::Symbol;
use crate::support::{CollectVec, Id, TerminalSet};
pub use evaluation::Evaluation;
pub use fields::{Fields, HiddenRules};
use ll1_tables::{DfaStateId, PatternId, ShapeOp, TerminalId, Wait};

/// The bytes of [`ll1_tables::Words`].
pub fn words(values: impl IntoIterator<Item = usize>) -> Vec<u8> {
    let mut bytes = Vec::new();
    values.into_iter().for_each(|value| bytes.extend_from_slice(&(value as u32).to_le_bytes()));
    bytes
}

/// The bytes of [`ll1_tables::Lists`].
pub struct Lists {
    pub bounds: Vec<u8>,
    pub items: Vec<u8>,
}

impl Lists {
    fn new(lists: impl Iterator<Item = impl Iterator<Item = usize>>) -> Self {
        let (mut bounds, mut items) = (vec![0], Vec::new());
        for list in lists {
            items.extend(list);
            bounds.push(items.len());
        }
        Self { bounds: words(bounds), items: words(items) }
    }

    fn of(lists: &[Vec<usize>]) -> Self {
        Self::new(lists.iter().map(|list| list.iter().copied()))
    }
}

/// The parts of [`ll1_tables::BitRows`].
pub struct BitRows {
    pub stride: usize,
    pub bytes: Vec<u8>,
}

impl BitRows {
    fn new<'a>(grammar: &Grammar, rows: impl IntoIterator<Item = &'a TerminalSet>) -> Self {
        let (stride, mut bytes) = (grammar.terminals.len().div_ceil(8), Vec::new());
        rows.into_iter().for_each(|row| bytes.append(&mut row.row(stride)));
        Self { stride, bytes }
    }
}

pub struct Table {
    pub cells: Vec<u8>,
    pub calls: Vec<u8>,
    pub forks: Vec<u8>,
    pub has_links: bool,
}

impl Table {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let (mut cells, mut calls, mut forks) = (Vec::new(), Vec::new(), Vec::new());
        automaton.cells.iter().for_each(|cell| cells.extend_from_slice(&cell.encode()));
        automaton.calls.iter().for_each(|call| calls.extend_from_slice(&call.encode()));
        automaton.forks.iter().for_each(|fork| forks.extend_from_slice(fork.encode().as_flattened()));
        Self { cells, calls, forks, has_links: links::links(grammar).contains(&true) }
    }
}

/// The scripts of the tree builder, with only the steps that are `wanted`.
fn shape_scripts(automaton: &Automaton, wanted: fn(&ShapeOp) -> bool) -> Lists {
    // The tree builder counts calls and returns only to know when a deferred script is due. If nothing is deferred,
    // they are left out.
    let defers = automaton.shape_scripts.iter().flatten().any(|op| matches!(op, ShapeOp::Defer(_)));
    let encode = |script: &Vec<ShapeOp>| {
        let mut ops = Vec::new();
        for op in script.iter().copied().filter(wanted) {
            match (&ops[..], op) {
                (_, ShapeOp::Call | ShapeOp::Return) if !defers => {}
                ([.., ShapeOp::Begin, ShapeOp::Shift], ShapeOp::Close(alternative)) => {
                    ops.splice(ops.len() - 2.., [ShapeOp::Wrap(alternative)]);
                }
                (_, ShapeOp::Wait(word)) => {
                    ops.push(ShapeOp::Wait(Wait::moved(word, automaton.shape_scripts.len() as u32)))
                }
                _ => ops.push(op),
            }
        }
        ops.into_iter().map(|op| op.encode() as usize).collect_vec()
    };
    Lists::of(&Vec::from_iter(automaton.shape_scripts.iter().map(encode).chain(automaton.waits.shape_steps.clone())))
}

pub struct Outline {
    pub scripts: Lists,
    pub script_of_cell: Vec<u8>,
    pub rule_of_alternative: Vec<u8>,
    pub is_link: Vec<u8>,
    pub written_alternative: Vec<u8>,
    pub fields: Fields,
    pub delimiters: BitRows,
}

impl Outline {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let links = links::links(grammar);
        let delimiters = grammar.delimiters();
        Self {
            scripts: shape_scripts(automaton, |op| !matches!(op, ShapeOp::Note(_))),
            script_of_cell: words(automaton.shape_of_cell.iter().map(|script| script.index())),
            is_link: words(grammar.numbered_alternatives().map(|id| links[id].into())),
            rule_of_alternative: words(grammar.numbered_alternatives().map(|id| grammar.alternatives[id].index())),
            written_alternative: words(grammar.numbered_alternatives().map(Id::index)),
            fields: Fields::new(grammar, &delimiters, HiddenRules::WrittenOut),
            delimiters: BitRows::new(grammar, [&delimiters]),
        }
    }
}

/// The tables of a grammar in which actions wait.
pub struct Waits {
    pub pieces: Lists,
    pub steps: Lists,
}

impl Waits {
    pub fn new(Automaton { waits, .. }: &Automaton) -> Option<Self> {
        (!waits.pieces.is_empty())
            .then(|| Self { pieces: Lists::of(&waits.pieces), steps: Lists::of(&waits.value_steps) })
    }
}

pub struct Textbook {
    pub names: Vec<String>,
    pub entries: Vec<u8>,
    pub production_bounds: Vec<u8>,
    pub bodies: Lists,
    pub first: BitRows,
    pub follow: BitRows,
    pub predicts: BitRows,
}

impl Textbook {
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Self {
        let Analysis { plain, sets, prediction, .. } = analysis;
        let live = plain.nonterminals.ids().filter(|&id| sets.live[id]).collect_vec();
        let position = |id| live.partition_point(|&other| other < id);
        let code = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal, _) => Some(terminal.index()),
            Symbol::Nonterminal(id, _) => Some(grammar.terminals.len() + position(id)),
            Symbol::Marker(_) => None,
        };
        let productions = |&id| &plain.nonterminals[id].productions;
        let ends = live.iter().scan(0, |end, id| {
            *end += productions(id).len();
            Some(*end)
        });
        let first = live.iter().map(|&id| {
            let mut first = sets.first[id].clone();
            if sets.nullable[id] {
                first.insert(TerminalId::END);
            }
            first
        });
        let names = analysis.distinct_names();
        Self {
            names: live.iter().map(|&id| names[id].clone()).collect_vec(),
            entries: words(plain.entries.iter().map(|&id| position(id))),
            production_bounds: words([0].into_iter().chain(ends)),
            bodies: Lists::new(
                live.iter().flat_map(productions).map(|production| production.symbols.iter().filter_map(code)),
            ),
            first: BitRows::new(grammar, &first.collect_vec()),
            follow: BitRows::new(grammar, live.iter().map(|&id| &sets.follow[id])),
            predicts: BitRows::new(grammar, live.iter().flat_map(|&id| &prediction.cells[id])),
        }
    }
}

pub struct Dfa {
    pub ascii_classes: Vec<u8>,
    pub range_starts: Vec<u8>,
    pub range_classes: Vec<u8>,
    pub transitions: Vec<u8>,
    pub states: Vec<u8>,
    pub prospects: BitRows,
    pub any_case: BitRows,
}

impl Dfa {
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let pattern =
            |index: Option<crate::lexer::PatternIndex>| index.map_or(usize::from(PatternId::NONE.0), Id::index);
        let enclosing = lexer.enclosing();
        let mut transitions = Vec::new();
        for next in lexer.states.iter().flat_map(|state| state.next.iter()) {
            transitions.extend_from_slice(&next.map_or(DfaStateId::DEAD.0, |next| next.index() as u16).to_le_bytes());
        }
        Self {
            ascii_classes: lexer.alphabet.ascii().iter().map(|class| class.index() as u8).collect_vec(),
            range_starts: words(lexer.alphabet.wide().iter().map(|&(start, _)| start as usize)),
            range_classes: words(lexer.alphabet.wide().iter().map(|(_, class)| class.index())),
            transitions,
            states: words(
                lexer.states.entries().map(|(id, state)| pattern(state.accepts) | pattern(enclosing[id]) << 16),
            ),
            prospects: BitRows::new(grammar, lexer.prospects().iter()),
            any_case: BitRows::new(
                grammar,
                [&grammar.terminals.ids().filter(|&id| grammar.ignores_case(id)).collect()],
            ),
        }
    }
}
