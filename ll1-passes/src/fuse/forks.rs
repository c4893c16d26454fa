//! Settling forks by their second token, wherever the state alone is enough.
//!
//! In: the choices of a cell that `#[lookahead]` decides. Out: a row that is indexed by the token after the current
//! one. For `pair = KEY ":" v | KEY "=" v`, the cell for `KEY` becomes
//!
//! ```text
//! KEY: fork     ":" -> the first choice     "=" -> the second     any other -> try each on the real stack
//! ```

use super::{Column, Draft, Row, RowId};
use crate::support::{CollectVec, IdVec, TerminalSet};
use ll1_tables::{Step, TerminalId};

/// What a choice does with the second token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outlook {
    Takes,
    Refuses,
    /// It ends before that token, so the frames below have the answer.
    Unknown,
}

/// Each second token that settles the fork in `column`, with the choice that it picks.
pub(super) fn settled<'a>(rows: &IdVec<RowId, Row>, column: &'a Column) -> Vec<(TerminalId, &'a Draft)> {
    let mut seconds = TerminalSet::default();
    for choice in column.choices.iter().filter(|choice| choice.step == Step::Shift) {
        for row in way_out(rows, choice) {
            row.columns.iter().for_each(|column| seconds.insert(column.terminal));
            if row.default.step != Step::Return {
                break;
            }
        }
    }
    let pick = |second| {
        let mut outlooks = column.choices.iter().map(|choice| (choice, outlook(rows, choice, second)));
        let (choice, strongest) = outlooks.find(|&(_, outlook)| outlook != Outlook::Refuses)?;
        // With no third token to look at, the strongest choice that is left wins.
        let is_last = column.lookahead == 2 || outlooks.all(|(_, outlook)| outlook == Outlook::Refuses);
        (strongest == Outlook::Takes && is_last).then_some((second, choice))
    };
    seconds.iter().filter_map(pick).collect_vec()
}

/// The state after `choice`, and then those that it pushes, from the top.
fn way_out<'a>(rows: &'a IdVec<RowId, Row>, choice: &'a Draft) -> impl Iterator<Item = &'a Row> {
    [&rows[choice.next]].into_iter().chain(choice.pushes.iter().rev().map(|push| &rows[push.state]))
}

fn outlook(rows: &IdVec<RowId, Row>, choice: &Draft, second: TerminalId) -> Outlook {
    if choice.step != Step::Shift {
        return Outlook::Unknown;
    }
    for row in way_out(rows, choice) {
        let found = row.columns.binary_search_by_key(&second, |column| column.terminal);
        let drafts = found.map_or(std::slice::from_ref(&row.default), |at| &row.columns[at].choices);
        if drafts.iter().any(|draft| !matches!(draft.step, Step::Return | Step::Reject)) {
            return Outlook::Takes;
        }
        if drafts.iter().all(|draft| draft.step == Step::Reject) {
            return Outlook::Refuses;
        }
    }
    Outlook::Unknown
}
