//! The code that `parse_recovering` goes on with after an error: the value stacks again, with each operation on its own.
//!
//! ```text
//! a cell's script   let v0 = &input[..]; let v1 = action(v0); append(self.lists.top(), v1);
//! its pieces        0 => self.texts.push(&input[..])
//!                   1 => self.items.push(action(self.texts.take()))
//!                   2 => append(self.lists.top(), self.items.take())
//! ```

use super::actions::action_name;
use super::script::{Script, Signature, StackId, alias_name};
use super::waiting::is_plain;
use super::{Context, number};
use crate::fuse::Instruction;
use crate::model::Types;
use crate::support::{CollectVec, Id, sort_ids};
use proc_macro2::TokenStream;

impl Context<'_> {
    /// The struct `Pieces` with its methods, and its stacks. Those that are in `inherited` come from the struct `Values`.
    pub(super) fn pieces(&self, signature: &Signature, inherited: &[StackId]) -> (TokenStream, Vec<StackId>) {
        let mut stacks = inherited.iter().copied().filter(|stack| stack.ty().is_some()).collect_vec();
        stacks.push(StackId::Values(Types::span()));
        let (operations, fallbacks) = (self.operation_arms(&mut stacks), self.fallback_arms(&mut stacks));
        sort_ids(&mut stacks);

        let (Signature { input, state, error }, lifetimes) = (signature, self.lifetimes());
        let (names, types): (Vec<_>, Vec<_>) =
            stacks.iter().filter_map(|stack| Some((stack.name(), stack.ty()?))).unzip();
        let (indices, aliases) =
            (types.iter().map(|ty| number(ty.index())), types.iter().map(|&ty| self.alias(&alias_name(ty))));
        let contents = stacks
            .iter()
            .zip(&names)
            .map(|(stack, name)| if inherited.contains(stack) { code!(values.#name) } else { code!(rt::Stack::EMPTY) });
        let (spans, each_lifetime) = (StackId::Values(Types::span()).name(), &self.code.lifetimes);
        let waits = self.automaton.value_scripts.iter().any(|script| !is_plain(script));
        let can_fail_late = waits && self.code.actions.iter().any(|it| it.action.is_fallible);
        let code = code! {
            pub struct Pieces<#lifetimes> {
                #(#names: rt::Stack<#aliases, INLINE>,)*
                steps: usize,
                origin: usize,
                lifetimes: ::core::marker::PhantomData<(#(&#each_lifetime (),)*)>,
            }

            impl<#lifetimes> From<Values<#lifetimes true>> for Pieces<#lifetimes> {
                #[inline]
                fn from(values: Values<#lifetimes true>) -> Self {
                    Self { #(#names: #contents,)* steps: values.steps, origin: values.origin, lifetimes: values.lifetimes }
                }
            }

            impl<#lifetimes> rt::Pieces<#input, #state, #error> for Pieces<#lifetimes> {
                const CAN_FAIL_LATE: bool = #can_fail_late;

                #[inline]
                fn operate(&mut self, operation: u32, input: &mut #input, at: rt::Offsets, state: &mut #state) -> Result<(), rt::Failure<#error>> {
                    match operation { #operations _ => {} }
                    Ok(())
                }

                #[inline]
                fn fall_back(&mut self, rule: u32, span: ::core::ops::Range<usize>, state: &mut #state) -> Result<(), rt::Full> {
                    match rule { #fallbacks _ => Ok(()) }
                }

                #[inline]
                fn push_span(&mut self, span: ::core::ops::Range<usize>) -> Result<(), rt::Full> {
                    self.#spans.push(span)
                }

                #[inline]
                fn discard(&mut self, stack: u32) {
                    match stack { #(#indices => { self.#names.pop(); })* _ => {} }
                }

                #[inline]
                fn steps_taken(&self) -> usize {
                    self.steps
                }
            }
        };
        (code, stacks)
    }

    fn operation_arms(&self, stacks: &mut Vec<StackId>) -> TokenStream {
        // A grammar with errors has no scripts, and may lack the functions of its actions.
        let operations =
            self.compilation.analysis.plain.operations.ids().filter(|_| self.compilation.automaton.is_some());
        let arm = |id: crate::plain::OperationId| {
            let (index, body) = (number(id.index()), Script::code(self, &[Instruction::Operate(id)], stacks));
            code!(#index => { #body })
        };
        operations.map(arm).collect()
    }

    fn fallback_arms(&self, stacks: &mut Vec<StackId>) -> TokenStream {
        let (mut arms, state) = (TokenStream::new(), self.syntax.states.first().map(|_| code!(state,)));
        for (id, rule) in self.grammar.rules.entries().filter(|_| self.compilation.automaton.is_some()) {
            let Some(action) = rule.fallback else { continue };
            let (index, name, span) =
                (number(id.index()), action_name(action.id), action.takes_span.then(|| code!(span)));
            let value = code!(super::#name(#state #span));
            if rule.value == Types::unit() {
                arms.extend(code!(#index => { #value; Ok(()) }));
            } else {
                let stack = StackId::Values(rule.value).name();
                stacks.push(StackId::Values(rule.value));
                arms.extend(code!(#index => self.#stack.push(#value),));
            }
        }
        arms
    }
}
