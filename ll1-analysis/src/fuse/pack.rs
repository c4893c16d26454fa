//! Sliding the sparse rows into one another, so that the table's size follows the number of its cells.

use super::{Draft, Push, Row, RowId, ShapeScriptId};
use crate::limits;
use crate::support::{Id, IdVec, Map};
use ll1_tables::{Call, CallId, Cell, CellId, StateId, Step};

/// How far back from the end a row looks for gaps to fit in.
const SEARCHED: usize = 256;

pub(super) struct Packed {
    pub places: IdVec<RowId, StateId>,
    pub cells: Vec<Cell>,
    pub shapes: Vec<ShapeScriptId>,
    pub calls: Vec<Call>,
    chains: Map<Vec<Push>, CallId>,
}

/// `None` if even the packed table is far over the limit.
pub(super) fn pack(rows: &IdVec<RowId, Row>, terminals: usize) -> Option<Packed> {
    let mut taken = Vec::new();
    let places: IdVec<_, _> = rows.map(|row| place(row, &mut taken));
    let len = places.iter().max().map_or(0, |last| last.0 as usize) + 1 + terminals;
    if len > 2 * limits::CELLS {
        return None;
    }
    let (cells, shapes) = (vec![Cell::bare(Step::Reject); len], vec![ShapeScriptId::default(); len]);
    let mut packed = Packed { places, cells, shapes, calls: vec![Call::default()], chains: Map::default() };

    for (id, row) in rows.entries() {
        let start = packed.places[id].0 as usize;
        (packed.cells[start], packed.shapes[start]) = (packed.cell(&row.default), row.default.shape);
        for (terminal, drafts, lookahead) in &row.columns {
            let at = start + 1 + terminal.index();
            let cell = if let [only] = &drafts[..] {
                packed.shapes[at] = only.shape;
                packed.cell(only)
            } else {
                let fork = Cell::fork(CellId(packed.cells.len() as u32), drafts.len() as u32, *lookahead);
                for draft in drafts {
                    let branch = packed.cell(draft);
                    packed.cells.push(branch);
                    packed.shapes.push(draft.shape);
                }
                fork
            };
            packed.cells[at] = Cell { stamp: *terminal, ..cell };
        }
    }
    Some(packed)
}

/// The first start at which the row's cells are all free. Its default cell takes the start, so no two rows share one.
fn place(row: &Row, taken: &mut Vec<bool>) -> StateId {
    let offsets: Vec<_> =
        [0].into_iter().chain(row.columns.iter().map(|(terminal, ..)| 1 + terminal.index())).collect();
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

impl Packed {
    fn cell(&mut self, draft: &Draft) -> Cell {
        let (next, script) = (self.places[draft.next], draft.values.index() as u32);
        Cell { next, script, calls: self.chain(&draft.pushes), label: draft.label, ..Cell::bare(draft.step) }
    }

    fn chain(&mut self, pushes: &[Push]) -> CallId {
        if pushes.is_empty() {
            return CallId::NONE;
        }
        if let Some(&id) = self.chains.get(pushes) {
            return id;
        }
        let id = CallId(self.calls.len() as u32);
        for (index, push) in pushes.iter().enumerate() {
            let call = Call::to(self.places[push.state]);
            let call = push.opener.map_or(call, |opener| call.opened_by(opener));
            let call = if push.nests { call.nesting() } else { call };
            self.calls.push(if index + 1 < pushes.len() { call.continued() } else { call });
        }
        self.chains.insert(pushes.to_vec(), id);
        id
    }
}
