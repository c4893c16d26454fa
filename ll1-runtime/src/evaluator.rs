//! The meeting point of the driver and a grammar's generated actions: each cell goes in, and its script is run.

use crate::machine::{Observer, Token};
use crate::values::{Failure, Offsets, Values};
use ll1_tables::StoredCell;

/// A source that actions can take text or payloads from.
pub(crate) trait Payloads {
    type Input;

    /// The input, and the end of the last consumed token.
    fn payloads(&mut self) -> (&mut Self::Input, usize);
}

/// The observer that runs actions.
pub(crate) struct Evaluator<'a, V, State: ?Sized, E> {
    pub values: &'a mut V,
    pub state: &'a mut State,
    pub error: core::marker::PhantomData<E>,
}

impl<S: Payloads, V: Values<S::Input, State, E>, State: ?Sized, E> Observer<S> for Evaluator<'_, V, State, E> {
    type Failure = Failure<E>;

    #[inline(always)]
    fn observe<const CONSUMES: bool>(
        &mut self,
        source: &mut S,
        cell: StoredCell,
        token: Token,
    ) -> Result<(), Failure<E>> {
        let (input, previous_end) = source.payloads();
        self.values.run::<CONSUMES>(
            cell.read().script,
            input,
            Offsets { previous_end, start: token.start, end: token.end },
            self.state,
        )
    }
}
