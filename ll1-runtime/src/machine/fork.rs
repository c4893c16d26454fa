//! Choosing the branch of a fork: by the fork's own row where the second token settles it, and else on the stack.

use super::{AtFork, Frames, Place, Probe, Source, Token, Window};
use ll1_tables::{StoredCell, Table};

/// The branch to take, or `None` if the source has no more tokens yet.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn choose(
    table: &Table,
    frames: &Frames,
    place: Place,
    fork: StoredCell,
    token: Token,
    source: &mut impl Source,
) -> Result<Option<StoredCell>, Window> {
    if let Some(second) = source.ahead(token, 1, AtFork { table, frames, place, first: token.terminal })
        && table.softened(second.terminal).is_none()
        && let branch = table.find(fork.read().next, second.terminal)
        && branch.consumes()
    {
        return Ok(Some(branch));
    }
    let probe = Probe::new(table, frames, place);
    match probe.decide(table.fork(fork.read()), token, source) {
        Ok(branch) => Ok(branch.map(|id| table.stored(id))),
        Err(window) => Err(probe.with_brackets(window)),
    }
}
