//! What each state of the parser can take, as far as the state alone says.
//!
//! A state takes a terminal, refuses it, or returns and leaves it to the stack. At the end of `expr` in
//! `"{{" expr "}}" | "{" expr "}"`, a `+` is taken, `{{` is refused whatever lies below, and `}}` is either. What may
//! lie below each state is a data-flow problem over the cells, solved with a work list.

use crate::fuse::Automaton;
use crate::support::{CollectVec, Map, TerminalSet};
use ll1_tables::{CallId, Cell, CellId, Situation, StateId, Step, TerminalId};

/// The terminals that some stack takes, and those that some stack refuses. One in both sets has to be asked about.
#[derive(Clone, Default)]
pub(super) struct Verdicts {
    pub taken: TerminalSet,
    pub refused: TerminalSet,
}

#[derive(Default)]
struct Row {
    own: Verdicts,
    /// The terminals that it leaves to the stack.
    passed: TerminalSet,
    /// What the stacks under it do.
    below: Verdicts,
    /// For each distinct cell, the states that it pushes and then the one that it goes to.
    moves: Vec<Vec<StateId>>,
    /// Each terminal that it consumes, with the state after that unless it returns.
    shifts: Vec<(TerminalId, Option<StateId>)>,
}

impl Row {
    fn verdicts(&self) -> Verdicts {
        let mut verdicts = self.own.clone();
        verdicts.taken.add_all(&self.below.taken.intersection(&self.passed));
        verdicts.refused.add_all(&self.below.refused.intersection(&self.passed));
        verdicts
    }
}

/// The verdicts on the terminals of `wanted`: those of each state, and then, if there are forks, those after each of the
/// grammar's `terminals`.
pub(super) fn verdicts(automaton: &Automaton, terminals: usize, wanted: &TerminalSet) -> Vec<(Situation, Verdicts)> {
    let states = || automaton.states.iter().map(|&(state, _)| state);
    let mut rows: Map<_, _> = states().map(|state| (state, row(automaton, state, terminals, wanted))).collect();
    let mut pending = states().rev().collect_vec();
    while let Some(state) = pending.pop() {
        for chain in rows[&state].moves.clone() {
            let mut below = rows[&state].below.clone();
            for next in chain {
                let Some(row) = rows.get_mut(&next) else { break };
                let before = row.below.taken.len() + row.below.refused.len();
                row.below.taken.add_all(&below.taken);
                row.below.refused.add_all(&below.refused);
                pending.extend((row.below.taken.len() + row.below.refused.len() > before).then_some(next));
                below = row.verdicts();
            }
        }
    }
    let mut found = states().map(|state| (Situation::At(state), rows[&state].verdicts())).collect_vec();

    // A fork looks at a token before the next state is known. So the verdicts there go by the terminal before it, and
    // any terminal may be refused.
    let mut after = vec![Verdicts { taken: TerminalSet::default(), refused: wanted.clone() }; terminals];
    if !automaton.forks.is_empty() {
        for row in states().map(|state| &rows[&state]) {
            for &(terminal, next) in &row.shifts {
                let taken = next.map_or_else(|| row.below.taken.clone(), |next| rows[&next].verdicts().taken);
                after[terminal.index()].taken.add_all(&taken);
            }
        }
        found.extend((0..).map(|index| Situation::After(TerminalId(index))).zip(after));
    }
    found
}

fn row(automaton: &Automaton, state: StateId, terminals: usize, wanted: &TerminalSet) -> Row {
    let mut row = Row::default();
    for terminal in (0..terminals).map(|index| TerminalId(index as u16)) {
        let cells = automaton.choices(state, terminal);
        if wanted.contains(terminal) {
            let goes_on = |cell: &Cell| !matches!(cell.step, Step::Return | Step::Reject);
            match (cells.iter().any(goes_on), cells.iter().any(|cell| cell.step == Step::Return)) {
                (true, _) => row.own.taken.insert(terminal),
                (false, true) => row.passed.insert(terminal),
                (false, false) => row.own.refused.insert(terminal),
            }
        }
        for cell in cells.iter().filter(|cell| matches!(cell.step, Step::Shift | Step::ShiftReturn)) {
            row.shifts.push((terminal, (cell.step == Step::Shift).then_some(cell.next)));
        }
        for chain in cells.into_iter().map(|cell| automaton.successors(cell)) {
            if !row.moves.contains(&chain) {
                row.moves.push(chain);
            }
        }
    }
    row
}

impl Automaton {
    /// The cell of a state for a terminal, or the branches if that is a fork.
    fn choices(&self, state: StateId, terminal: TerminalId) -> Vec<Cell> {
        let at = |id: CellId| self.cells[id.0 as usize];
        let cell = Some(at(state.cell(terminal))).filter(|it| it.stamp == terminal).unwrap_or(at(state.default_cell()));
        if cell.step != Step::Fork {
            return vec![cell];
        }
        self.forks[self.forks.partition_point(|fork| fork.row < cell.next)].branches().map(at).collect_vec()
    }

    /// The states that a cell pushes, then the one that it goes to. Recovery goes on from a cell that rejects.
    fn successors(&self, cell: Cell) -> Vec<StateId> {
        let mut states = Vec::new();
        if cell.calls != CallId::NONE {
            for &call in &self.calls[cell.calls.0 as usize..] {
                states.push(call.state());
                if call != call.continued() {
                    break;
                }
            }
        }
        let is_default = cell.stamp == Cell::UNSTAMPED;
        let goes_on = matches!(cell.step, Step::Shift | Step::Enter) || cell.step == Step::Reject && is_default;
        states.extend(goes_on.then_some(cell.next));
        states
    }
}
