//! What the value stacks gain in a grammar whose actions can wait: a tape, and a way to run any script late.

use super::script::{Signature, script_name};
use super::tables::lists;
use super::{Context, number};
use crate::encode;
use crate::fuse::Instruction;
use crate::support::Id;
use proc_macro2::TokenStream;

/// The parts, which are all empty where no action waits.
#[derive(Default)]
pub(super) struct Waiting {
    /// The field for the tape, and its first value.
    pub field: TokenStream,
    pub initial: TokenStream,
    /// The statement that takes a cell's script to the tape.
    pub guard: TokenStream,
    pub implementation: TokenStream,
}

/// Whether a script has a method of its own.
pub(super) fn is_plain(script: &[Instruction]) -> bool {
    !script.iter().any(|instruction| matches!(instruction, Instruction::Wait(_)))
}

impl Context<'_> {
    pub(super) fn waiting(&self, Signature { input, state, error }: &Signature) -> Waiting {
        let Some(tables) = encode::Waits::new(self.automaton) else { return Waiting::default() };
        let (lifetimes, pieces, steps) = (self.lifetimes(), lists(&tables.pieces), lists(&tables.steps));
        let (mut arms, mut split) = (TokenStream::new(), Vec::new());
        for (id, script) in self.automaton.value_scripts.entries().skip(1) {
            let (index, name) = (number(id.index()), script_name(id));
            if is_plain(script) {
                arms.extend(code!(#index => self.#name(input, at, state),));
            } else {
                split.push(index);
            }
        }
        Waiting {
            field: code!(tape: rt::ActionTape<#input>,),
            initial: code!(tape: rt::ActionTape::EMPTY,),
            guard: code! {
                if self.tape.is_waiting() || ::core::matches!(script, #(#split)|*) {
                    return rt::wait(self, (script, CONSUMES), input, at, state);
                }
            },
            implementation: code! {
                impl<#lifetimes const RESUMES: bool> rt::Waits<#input, #state, #error> for Values<#lifetimes RESUMES> {
                    const PIECES: rt::Lists = #pieces;
                    const STEPS: rt::Lists = #steps;

                    #[inline]
                    fn tape(&mut self) -> &mut rt::ActionTape<#input> { &mut self.tape }

                    #[inline(never)]
                    fn play(&mut self, script: u32, input: &mut #input, at: rt::Offsets, state: &mut #state) -> Result<(), rt::Failure<#error>> {
                        match script { #arms _ => Ok(()) }
                    }
                }
            },
        }
    }
}
