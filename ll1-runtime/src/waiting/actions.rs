//! Waiting for the generated scripts that build values.

use super::tape::Tape;
use crate::values::{Failure, Offsets};
use ll1_tables::{Lists, Wait};

/// The notes that a tape has room for before it allocates, or at all.
const INLINE: usize = if cfg!(feature = "alloc") { 16 } else { 128 };

/// The tape among a grammar's value stacks.
pub type ActionTape<Input> = Tape<(Offsets, Input), INLINE>;

/// What a script needs of the input when it runs late.
pub trait Keep {
    /// `is_consumed` says whether this is the script that may take the lookahead token.
    fn keep(&mut self, is_consumed: bool) -> Self;
}

impl Keep for &str {
    fn keep(&mut self, _: bool) -> Self {
        self
    }
}

impl<Token> Keep for Option<Token> {
    fn keep(&mut self, is_consumed: bool) -> Self {
        self.take_if(|_| is_consumed)
    }
}

/// The value stacks of a grammar in which actions can wait.
pub trait Waits<Input, State: ?Sized, E> {
    /// Each script as [`Wait`]s and the plain scripts between them.
    const PIECES: Lists;
    /// The steps that they name.
    const STEPS: Lists;

    /// The tape.
    fn tape(&mut self) -> &mut ActionTape<Input>;

    /// Runs a plain script.
    ///
    /// # Errors
    /// When an action fails or a stack is full.
    fn play(&mut self, script: u32, input: &mut Input, at: Offsets, state: &mut State) -> Result<(), Failure<E>>;
}

/// Runs the script of a cell that has a [`Wait`] in it, or comes while several readings are alive.
///
/// # Errors
/// When an action fails, or a stack or the tape is full.
#[inline(never)]
pub fn wait<V: Waits<Input, State, E>, Input: Keep, State: ?Sized, E>(
    values: &mut V,
    (script, consumes): (u32, bool),
    input: &mut Input,
    at: Offsets,
    state: &mut State,
) -> Result<(), Failure<E>> {
    let mut pieces = V::PIECES.get(script as usize).iter();
    while let Some(piece) = pieces.next() {
        let tape = values.tape();
        match Wait::decode(piece) {
            // A cell's waits all come before its token, so the token belongs to the last piece.
            Err(script) if tape.is_waiting() => tape.note(script, (at, input.keep(consumes && pieces.len() == 0)))?,
            Err(script) => values.play(script, input, at, state)?,
            Ok(wait) => {
                tape.wait(wait, V::STEPS, (at, input.keep(false)))?;
                while let Some((script, (at, mut input))) = values.tape().next_due() {
                    values.play(script, &mut input, at, state)?;
                }
            }
        }
    }
    Ok(())
}
