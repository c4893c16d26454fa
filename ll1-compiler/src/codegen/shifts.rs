//! A small table's consuming cells as constants, so that the optimiser specialises the driver on each.
//!
//! In: the packed cells. Out: two `match`es that the driver uses in place of loading a cell:
//!
//! ```text
//! find    match terminal { COMMA => match state { 9 => Some(21), 30 => Some(42), _ => None }, .. }
//! take    match cell { 21 | 26 => take(const { cell 21 }), 42 => take(const { cell 42 }), .. }
//! ```
//!
//! Each exit of the lexer knows its terminal, so the optimiser threads it through both, straight to that cell's
//! pushes and script. What is left for a token is the lexer's jump and a comparison of the state.

use super::{Context, number};
use crate::support::{Groups, Id};
use ll1_tables::{Cell, Step, TerminalId};
use proc_macro2::{Literal, TokenStream};

/// Each distinct cell gets a copy of its script, so a table with more of them is left as data.
const SPECIALISED_CELLS: usize = 64;
/// So is one with more consuming cells than this, alike or not, since rustc is slow on a long `match`.
const LISTED_CELLS: usize = 256;

impl Context<'_> {
    /// The methods of `rt::Shifts`, or none where its defaults are to read the table.
    pub(super) fn shifts(&self) -> Option<TokenStream> {
        let cells = &self.automaton.cells;
        let is_shift = |cell: &Cell| matches!(cell.step, Step::Shift | Step::ShiftReturn);
        let mut distinct = Vec::<(Cell, Vec<usize>)>::new();
        for (count, (id, &cell)) in cells.iter().enumerate().filter(|(_, cell)| is_shift(cell)).enumerate() {
            let cell = Cell { stamp: Cell::UNSTAMPED, label: None, ..cell };
            let class = distinct.iter().position(|(other, _)| *other == cell).unwrap_or(distinct.len());
            if class == distinct.len() {
                distinct.push((cell, Vec::new()));
            }
            if distinct.len() > SPECIALISED_CELLS || count >= LISTED_CELLS {
                return None;
            }
            distinct[class].1.push(id);
        }
        // With no arms, rustc would warn the user of unreachable code.
        if distinct.is_empty() {
            return None;
        }

        let mut columns = Groups::<TerminalId, TokenStream>::default();
        for (state, _) in &self.automaton.states {
            for terminal in self.grammar.terminals.ids() {
                let id = state.cell(terminal).0 as usize;
                if cells[id].stamp == terminal && is_shift(&cells[id]) {
                    let (state, id) = (number(state.0 as usize), number(id));
                    columns.of(terminal).push(code!(#state => #id,));
                }
            }
        }
        let columns = columns.iter().map(|(terminal, arms)| {
            let terminal = number(Id::index(*terminal));
            code!(#terminal => match state.0 { #(#arms)* _ => return None },)
        });
        let takes = distinct.iter().map(|(cell, ids)| {
            let (ids, bytes) = (ids.iter().copied().map(number), Literal::byte_string(&cell.encode()));
            code!(#(#ids)|* => take(rt::StoredCell::new(cell.id, #bytes)),)
        });
        Some(code! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn find(self, table: &rt::Table, state: rt::StateId, terminal: rt::TerminalId) -> Option<rt::StoredCell> {
                Some(table.stored(rt::CellId(match terminal.0 { #(#columns)* _ => return None })))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn take<R>(self, cell: rt::StoredCell, take: impl FnOnce(rt::StoredCell) -> R) -> R {
                match cell.id.0 { #(#takes)* _ => rt::unbalanced() }
            }
        })
    }
}
