//! Running the generated scripts a leg behind the driver.
//!
//! An action cannot be taken back, and a repair may change the tokens shortly before an error. So the driver only logs
//! the scripts of its cells, and those of one leg run when the next leg has parsed too.

use crate::evaluator::Payloads;
use crate::language::TextLanguage;
use crate::lexer::{Extent, Memory, TextSource};
use crate::machine::{Observer, Progress, Token};
use crate::recovery::{Leg, SHORTEST_LEG};
use crate::settings::Settings;
use crate::values::{Failure, Offsets, Values};
use alloc::vec::Vec;
use core::convert::Infallible;
use ll1_tables::StoredCell;

/// Why the scripts did not get to the end: an action failed, or else an error lies ahead.
pub(super) type Halt<E> = Option<Failure<E>>;

#[derive(Clone, Copy)]
struct Logged {
    script: u32,
    consumes: bool,
    at: Offsets,
}

/// The observer that logs scripts.
#[derive(Default)]
struct Log(Vec<Logged>);

impl<S: Payloads> Observer<S> for Log {
    type Failure = Infallible;

    #[inline(always)]
    fn observe<const CONSUMES: bool>(
        &mut self,
        source: &mut S,
        cell: StoredCell,
        token: Token,
    ) -> Result<(), Infallible> {
        let script = cell.read().script;
        if script != 0 {
            let at = Offsets { previous_end: source.payloads().1, start: token.start, end: token.end };
            crate::__private::append(&mut self.0, Logged { script, consumes: CONSUMES, at });
        }
        Ok(())
    }
}

impl Log {
    /// Runs the scripts and forgets them.
    #[inline(never)]
    fn run<'t, State: ?Sized, E>(
        &mut self,
        values: &mut impl Values<&'t str, State, E>,
        mut text: &'t str,
        state: &mut State,
    ) -> Result<(), Halt<E>> {
        for &Logged { script, consumes, at } in &self.0 {
            let outcome = if consumes {
                values.run::<true>(script, &mut text, at, state)
            } else {
                values.run::<false>(script, &mut text, at, state)
            };
            outcome.map_err(Some)?;
        }
        self.0.clear();
        Ok(())
    }
}

/// Parses `text` into `values`, and runs no action that a repair could call into question.
pub(super) fn parse<'t, L: TextLanguage, State: ?Sized, E>(
    settings: Settings<L>,
    text: &'t str,
    values: &mut impl Values<&'t str, State, E>,
    state: &mut State,
) -> Result<(), Halt<E>> {
    let (job, language, mut memory) = (settings.job(), settings.language, Memory::new(Extent::WHOLE));
    let source = TextSource { language, text, position: 0, memory: &mut memory, skips: () };
    let (mut machine, mut leg) = (job.machine(), Leg { source, tokens_left: 0 });
    let (mut older, mut newer) = (Log::default(), Log::default());
    loop {
        leg.tokens_left = SHORTEST_LEG;
        let progress = machine.run_with(language, job.table, &mut leg, &mut newer).map_err(|_| None)?;
        older.run(values, text, state)?;
        if progress == Progress::Accepted {
            return newer.run(values, text, state);
        }
        core::mem::swap(&mut older, &mut newer);
    }
}
