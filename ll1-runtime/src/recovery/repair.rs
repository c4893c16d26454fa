//! Local repair: every edit of one token at or shortly before the error races the others down the input.
//!
//! Looking back matters because a mistake shows only where the text stops being a prefix of any sentence: a lost `{`
//! shows at the `:` that follows the first key.

use super::tape::{Cursor, Edit, Tape};
use crate::machine::Probe;
use alloc::vec::Vec;
use ll1_tables::{TerminalId, Vocabulary};

/// How many tokens before the error an edit may be.
pub(super) const LOOK_BACK: usize = 12;
/// How many tokens from the error on have to parse for a recovery to count.
pub(super) const PROOF: usize = 3;
/// Far from the error, to outlive a rival by so few tokens is luck with the next mistake.
const LUCK: usize = 3;
const FAR: usize = 24;

struct Candidate<'a> {
    /// Its place in the order of preference.
    rank: usize,
    probe: Probe<'a>,
    cursor: Cursor<'a>,
}

impl Candidate<'_> {
    /// Parses up to and including the token at `index` on the unedited tape.
    fn passes(&mut self, index: usize, work: &mut usize) -> bool {
        let before = self.probe.work;
        let mut alive = true;
        while alive && self.cursor.unedited(self.cursor.at) <= index {
            alive = super::takes_next(&mut self.probe, &mut self.cursor);
        }
        *work += self.probe.work - before;
        alive
    }
}

/// The best edit for an error at the token `error`, where `probe` stands at the start of the tape.
pub(super) fn find(
    probe: Probe<'_>,
    tape: &Tape,
    vocabulary: &Vocabulary,
    error: usize,
    work: &mut usize,
) -> Option<(usize, Edit)> {
    let mut racing = candidates(probe, tape, vocabulary, error, work);
    // The last index that each fallen candidate failed at, with its rank and edit.
    let mut fallen = Vec::new();
    let mut index = error;
    while !racing.is_empty() && index <= tape.last() && (racing.len() > 1 || index < error + FAR + LUCK) {
        let mut survivors: Vec<Candidate<'_>> = Vec::new();
        for mut candidate in racing {
            if !candidate.passes(index, work) {
                fallen.push((index, candidate.rank, candidate.cursor.edit));
            } else if !survivors.iter().any(|other| other.probe.same_place(&candidate.probe)) {
                survivors.push(candidate);
            }
        }
        racing = survivors;
        index += 1;
    }
    if let Some(winner) = racing.first() {
        return winner.cursor.edit;
    }
    let furthest = fallen.last().map(|&(index, ..)| index).filter(|&index| index >= error + PROOF)?;
    let good_enough = if furthest >= error + FAR { furthest - LUCK } else { furthest };
    fallen.into_iter().filter(|&(index, ..)| index >= good_enough).min_by_key(|&(_, rank, _)| rank)?.2
}

/// In order of preference: nearest to the error, then keeping the most of what was typed.
fn candidates<'a>(
    mut probe: Probe<'a>,
    tape: &'a Tape,
    vocabulary: &Vocabulary,
    error: usize,
    work: &mut usize,
) -> Vec<Candidate<'a>> {
    let mut places = Vec::new();
    let mut cursor = Cursor { blind_from: error, ..tape.cursor(0) };
    loop {
        places.push(probe.clone());
        if cursor.at == error || !probe.consume(&mut cursor) {
            break;
        }
    }

    let mut found = Vec::new();
    for (at, place) in places.iter().enumerate().rev() {
        let fits = |&terminal: &TerminalId| {
            let mut trial = place.clone();
            let fits = terminal != TerminalId::END && trial.expects(&[], terminal);
            *work += trial.work - place.work;
            fits
        };
        let terminals: Vec<_> = vocabulary.ids().filter(fits).collect();
        let removals = [Edit::Delete].into_iter().chain(terminals.iter().copied().map(Edit::Replace));
        let edits = terminals.iter().copied().map(Edit::Insert).chain(removals.filter(|_| at < tape.last()));
        for edit in edits {
            let cursor = Cursor { edit: Some((at, edit)), ..tape.cursor(at) };
            found.push(Candidate { rank: found.len(), probe: place.clone(), cursor });
        }
    }
    found
}
