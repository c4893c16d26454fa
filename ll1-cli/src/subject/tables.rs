//! The sets and the predictive table, by name and ready to show in any format.

use super::Subject;
use super::names::{EMPTY, Names};
use ll1_compiler::support::TerminalSet;
use ll1_compiler::tables::TerminalId;
use std::collections::{HashMap, HashSet};

/// A larger table is listed by its filled cells and not drawn.
const LARGEST_GRID: usize = 100_000;

pub struct Tables<'a> {
    /// Every terminal, and the end of input.
    pub columns: Vec<&'a str>,
    /// What the `~` before some of them means.
    pub legend: Option<&'static str>,
    pub rows: Vec<Row<'a>>,
    /// In the order of their numbers.
    pub productions: Vec<Production<'a>>,
}

pub struct Row<'a> {
    pub name: &'a str,
    pub is_nullable: bool,
    /// With ε if it is nullable.
    pub first: Vec<&'a str>,
    pub follow: Vec<&'a str>,
    /// The filled cells, in the order of the columns.
    pub cells: Vec<Cell<'a>>,
}

pub struct Cell<'a> {
    pub terminal: &'a str,
    pub productions: Vec<usize>,
    /// Several productions that do not clash are told apart by further lookahead.
    pub clashes: bool,
}

pub struct Production<'a> {
    pub number: usize,
    pub head: &'a str,
    pub body: String,
    pub director: Vec<&'a str>,
}

impl<'a> Tables<'a> {
    pub fn new(subject: &Subject, names: &'a Names) -> Self {
        let analysis = &subject.compilation.analysis;
        let (sets, prediction) = (&analysis.sets, &analysis.prediction);
        let conflicts = prediction.conflicts.iter();
        let clashes: HashSet<_> = conflicts.flat_map(|it| it.terminals.iter().map(|id| (it.nonterminal, id))).collect();

        let (mut rows, mut productions) = (Vec::new(), Vec::new());
        for (id, nonterminal) in analysis.plain.nonterminals.entries().filter(|&(id, _)| sets.live[id]) {
            let (name, numbers) = (names.nonterminals[id].as_str(), &names.numbers[id]);
            let mut holders = HashMap::<_, Vec<_>>::new();
            for ((production, held), &number) in nonterminal.productions.iter().zip(&prediction.cells[id]).zip(numbers)
            {
                held.iter().for_each(|terminal| holders.entry(terminal).or_default().push(number));
                let (body, director) =
                    (names.sequence(production.symbols.iter().copied()), sets.director(id, production));
                productions.push(Production { number, head: name, body, director: names.set(&director) });
            }
            let filled = holders.keys().copied().collect();
            let cells = names.sorted(&filled).into_iter().map(|terminal| Cell {
                terminal: &names.terminals[terminal],
                productions: holders.remove(&terminal).unwrap_or_default(),
                clashes: clashes.contains(&(id, terminal)),
            });
            let (is_nullable, mut first) = (sets.nullable[id], names.set(&sets.first[id]));
            first.extend(is_nullable.then_some(EMPTY));
            rows.push(Row { name, is_nullable, first, follow: names.set(&sets.follow[id]), cells: cells.collect() });
        }
        productions.sort_by_key(|production| production.number);
        let columns: TerminalSet =
            subject.grammar.terminals.ids().skip(TerminalId::RESERVED).chain([TerminalId::END]).collect();
        let has_touching = !subject.grammar.lexicon.contacts.is_empty();
        let legend = has_touching.then_some("A terminal marked ~ touches the token before it.");
        Self { columns: names.set(&columns), legend, rows, productions }
    }

    pub fn can_be_drawn(&self) -> bool {
        self.rows.len() * self.columns.len() <= LARGEST_GRID
    }

    /// The cell of `row` under each column.
    pub fn across<'r>(&self, row: &'r Row<'a>) -> impl Iterator<Item = Option<&'r Cell<'a>>> {
        let mut cells = row.cells.iter().peekable();
        self.columns.iter().map(move |&column| cells.next_if(|cell| cell.terminal == column))
    }

    pub fn cells(&self) -> impl Iterator<Item = (&Row<'a>, &Cell<'a>)> {
        self.rows.iter().flat_map(|row| row.cells.iter().map(move |cell| (row, cell)))
    }
}

impl Cell<'_> {
    /// Its productions, as in `3/4`.
    pub fn numbers(&self) -> String {
        self.productions.iter().map(usize::to_string).collect::<Vec<_>>().join("/")
    }
}
