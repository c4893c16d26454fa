//! Sliding the sparse rows into one another, so that the table's size follows the number of its cells.
//!
//! This is row displacement, as in Tarjan and Yao's sparse tables. A row starts with its default cell (`*`), and goes
//! to the first place where all its cells fall on gaps:
//!
//! ```text
//! row 0    * . a . . b
//! row 1      * . c d
//! packed   * * a c d b
//! ```

use super::{Column, Draft, Push, Row, RowId, ShapeScriptId, forks};
use crate::limits;
use crate::support::{CollectVec, Id, IdVec, Map};
use ll1_tables::{Call, CallId, Cell, CellId, Fork, StateId, Step, TerminalId};

/// How far back from the end a row looks for gaps to fit in.
const SEARCHED: usize = 256;
/// Once the rows of forks have this many cells, further forks are left to the stack.
const SETTLED_CELLS: usize = 10_000;

#[derive(Default)]
pub(super) struct Packed<'a> {
    pub places: IdVec<RowId, StateId>,
    pub cells: Vec<Cell>,
    pub shapes: Vec<ShapeScriptId>,
    pub calls: Vec<Call>,
    pub forks: Vec<Fork>,
    chains: Map<&'a [Push], CallId>,
    fork_rows: Map<(&'a [Draft], usize), StateId>,
    settled_cells: usize,
}

/// `None` if even the packed table is far over the limit.
pub(super) fn pack(rows: &IdVec<RowId, Row>, terminals: usize) -> Option<Packed<'_>> {
    let mut taken = Vec::new();
    let places = rows.map(|row| place(row, &mut taken));
    if taken.len() > 2 * limits::CELLS {
        return None;
    }
    let mut packed = Packed { places, calls: vec![Call::default()], ..Packed::default() };
    packed.grow(taken.len());
    for (id, row) in rows.entries() {
        let start = packed.places[id];
        packed.put(start.default_cell(), Cell::UNSTAMPED, &row.default);
        for column @ Column { terminal, choices, .. } in &row.columns {
            if let [only] = &choices[..] {
                packed.put(start.cell(*terminal), *terminal, only);
            } else {
                let fork = Cell { stamp: *terminal, next: packed.fork(rows, column), ..Cell::bare(Step::Fork) };
                packed.cells[start.cell(*terminal).0 as usize] = fork;
            }
        }
    }
    let last_row = packed.places.iter().chain(packed.forks.last().map(|fork| &fork.row)).max();
    packed.grow(last_row.map_or(0, |row| row.0 as usize) + 1 + terminals);
    Some(packed)
}

/// The first start at which the row's cells are all free. Its default cell takes the start, so no two rows share one.
fn place(row: &Row, taken: &mut Vec<bool>) -> StateId {
    let offsets = [0].into_iter().chain(row.columns.iter().map(|it| 1 + it.terminal.index())).collect_vec();
    let width = offsets[offsets.len() - 1] + 1;
    let mut start = taken.len().saturating_sub(width + SEARCHED);
    while start < taken.len() && (taken[start] || offsets.iter().any(|offset| taken.get(start + offset) == Some(&true)))
    {
        start += 1;
    }
    taken.resize(taken.len().max(start + width), false);
    offsets.iter().for_each(|offset| taken[start + offset] = true);
    StateId(start as u32)
}

impl<'a> Packed<'a> {
    fn grow(&mut self, len: usize) {
        let len = len.max(self.cells.len());
        self.cells.resize(len, Cell::bare(Step::Reject));
        self.shapes.resize(len, ShapeScriptId::default());
    }

    fn put(&mut self, CellId(at): CellId, stamp: TerminalId, draft: &'a Draft) {
        let Draft { step, bracket, label, .. } = *draft;
        let (next, script, calls) = (self.places[draft.next], draft.values.index() as u32, self.chain(&draft.pushes));
        self.grow(at as usize + 1);
        self.cells[at as usize] = Cell { next, calls, script, stamp, step, bracket, label };
        self.shapes[at as usize] = draft.shape;
    }

    /// Appends a fork's choices and then its row, and returns that.
    fn fork(&mut self, rows: &IdVec<RowId, Row>, column: &'a Column) -> StateId {
        let key = (&column.choices[..], column.lookahead);
        if let Some(&row) = self.fork_rows.get(&key) {
            return row;
        }
        for choice in &column.choices {
            self.put(CellId(self.cells.len() as u32), Cell::UNSTAMPED, choice);
        }
        let row = StateId(self.cells.len() as u32);
        self.grow(self.cells.len() + 1);
        if self.settled_cells < SETTLED_CELLS {
            for (second, choice) in forks::settled(rows, column) {
                self.put(row.cell(second), second, choice);
            }
            self.settled_cells += self.cells.len() - row.0 as usize;
        }
        self.forks.push(Fork { row, choices: column.choices.len() as u32, lookahead: column.lookahead as u32 });
        self.fork_rows.insert(key, row);
        row
    }

    fn chain(&mut self, pushes: &'a [Push]) -> CallId {
        if pushes.is_empty() {
            return CallId::NONE;
        }
        if let Some(&id) = self.chains.get(pushes) {
            return id;
        }
        let id = CallId(self.calls.len() as u32);
        for (index, push) in pushes.iter().enumerate() {
            let call = Call::to(self.places[push.state]);
            let call = if push.nests { call.nesting() } else { call };
            self.calls.push(if index + 1 < pushes.len() { call.continued() } else { call });
        }
        self.chains.insert(pushes, id);
        id
    }
}
