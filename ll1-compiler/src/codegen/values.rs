//! The value stacks: the automaton's scripts go in, and the struct `Values` comes out.
//!
//! It has one stack for each type, so no value needs an enum or a box, and one method for each script. The driver
//! passes it a cell's script by number:
//!
//! ```text
//! struct Values { stack_2: Stack<&str>, stack_5: Stack<Expr> }
//! match script { 1 => self.script_1(input, at, state), 2 => .., _ => Ok(()) }
//! ```

use super::script::{Script, Signature, StackId, alias_name, script_name};
use super::waiting::{Waiting, is_plain};
use super::{Context, ident, number};
use crate::fuse::ValueScriptId;
use crate::model::{TypeId, Types};
use crate::plain::Operation;
use crate::resolve::mentions;
use crate::support::{CollectVec, Id, sort_ids};
use ll1_tables::Step;
use proc_macro2::{Literal, TokenStream};

impl Context<'_> {
    /// The type aliases for the user's module, and the machinery.
    pub(super) fn values(&self) -> (TokenStream, TokenStream) {
        let (lifetimes, state, error) =
            (self.lifetimes(), self.alias(&ident("__Ll1State")), self.alias(&ident("__Ll1Error")));
        let token = self.alias(&ident("__Ll1Token"));
        let input = if self.syntax.externs.is_empty() { code!(&'input str) } else { code!(Option<#token>) };
        let parameters = code!((&mut self, input: &mut #input, at: rt::Offsets, state: &mut #state) -> Result<(), rt::Failure<#error>>);

        let (mut touched, mut methods) = (Vec::new(), TokenStream::new());
        for (id, instructions) in self.automaton.value_scripts.entries().skip(1).filter(|(_, it)| is_plain(it)) {
            let (body, name) = (Script::code(self, instructions, &mut touched), script_name(id));
            let steps = number(instructions.len());
            methods.extend(code!(#[inline] fn #name #parameters { if RESUMES { self.steps += #steps; } #body Ok(()) }));
        }

        let outputs = || self.grammar.entries.iter().map(|&entry| self.grammar.rules[entry].value);
        touched.extend(outputs().filter(|&ty| ty != Types::unit()).map(StackId::Values));
        sort_ids(&mut touched);
        let signature = Signature { input: input.clone(), state: state.clone(), error: error.clone() };
        let (pieces, all_stacks) = self.pieces(&signature, &touched);
        let Waiting { field, initial, guard, implementation } = self.waiting(&signature);
        let entries = outputs().enumerate().map(|(index, ty)| {
            let (index, output, stack) = (number(index), self.alias(&alias_name(ty)), StackId::Values(ty).name());
            let value = (ty != Types::unit()).then(|| code!(values.#stack.take()));
            let lending = self.lending(&index, ty);
            code! {
                #lending
                impl<#lifetimes> rt::Entry<#index, #input, #state, #error, #output> for exported::Syntax {
                    type Values = Values<#lifetimes false>;
                    type Resumable = Values<#lifetimes true>;
                    type Pieces = Pieces<#lifetimes>;

                    #[inline]
                    fn output(values: &mut Self::Values) -> #output { #value }
                    #[inline]
                    fn salvaged(values: &mut Self::Pieces) -> #output { #value }
                    #[inline]
                    fn evaluation(self) -> &'static rt::Evaluation { &EVALUATION }
                }
            }
        });

        let names = touched.iter().map(|stack| stack.name()).collect_vec();
        let types = touched.iter().map(|stack| stack.ty().map_or(code!(usize), |ty| self.alias(&alias_name(ty))));
        let (count, each_lifetime) = (number(touched.len()), &self.code.lifetimes);
        let mut aliased = all_stacks.iter().filter_map(|stack| stack.ty()).chain(outputs()).collect_vec();
        for operation in self.compilation.analysis.plain.operations.iter() {
            if let Operation::None(ty) | Operation::Empty(ty) = *operation {
                aliased.push(ty);
            }
        }
        sort_ids(&mut aliased);
        let consuming = self.dispatch([Step::Shift, Step::ShiftReturn]);
        let keeping = self.dispatch([Step::Return, Step::Enter]);
        let machinery = code! {
            const INLINE: usize = rt::inline_capacity(#count);

            pub struct Values<#lifetimes const RESUMES: bool> {
                #(#names: rt::Stack<#types, INLINE>,)*
                steps: usize,
                origin: usize,
                #field
                lifetimes: ::core::marker::PhantomData<(#(&#each_lifetime (),)*)>,
            }

            impl<#lifetimes const RESUMES: bool> Default for Values<#lifetimes RESUMES> {
                #[inline]
                fn default() -> Self {
                    const { Self { #(#names: rt::Stack::EMPTY,)* steps: 0, origin: 0, #initial lifetimes: ::core::marker::PhantomData } }
                }
            }

            impl<#lifetimes const RESUMES: bool> Values<#lifetimes RESUMES> { #methods }

            impl<#lifetimes const RESUMES: bool> rt::Values<#input, #state, #error> for Values<#lifetimes RESUMES> {
                #[inline]
                fn set_origin(&mut self, origin: usize) { self.origin = origin; }
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn run<const CONSUMES: bool>(&mut self, script: u32, input: &mut #input, at: rt::Offsets, state: &mut #state) -> Result<(), rt::Failure<#error>> {
                    #guard
                    if CONSUMES { #consuming } else { #keeping }
                }
            }

            #implementation
            #pieces
            #(#entries)*
        };
        (self.aliases(aliased), machinery)
    }

    /// What `read_each` needs to know of an entry point. A type that names another lifetime than `'input` may be well
    /// formed only for some texts, so it cannot be lent for every one.
    fn lending(&self, entry: &Literal, ty: TypeId) -> TokenStream {
        let spelt = self.code.spell(ty, &self.grammar.types);
        let mut others = self.code.lifetimes.iter().filter(|lifetime| lifetime.ident != "input");
        if !self.syntax.externs.is_empty() || others.any(|lifetime| mentions(spelt.clone(), &lifetime.ident)) {
            return TokenStream::new();
        }
        let (name, lifetimes) = (alias_name(ty), self.lifetimes());
        let statics = self.code.lifetimes.iter().map(|_| code!('static));
        let value = self.alias(&name);
        code!(impl<#lifetimes> rt::Lends<'input, #entry, super::#name<#(#statics),*>> for exported::Syntax { type Value = #value; })
    }

    /// The `match` on the scripts of the cells that end in one of `steps`.
    fn dispatch(&self, steps: [Step; 2]) -> TokenStream {
        let cells = self.automaton.cells.iter().filter(|cell| cell.script != 0 && steps.contains(&cell.step));
        let mut scripts = cells.map(|cell| ValueScriptId::new(cell.script as usize)).collect_vec();
        sort_ids(&mut scripts);
        scripts.retain(|&id| is_plain(&self.automaton.value_scripts[id]));
        let (indices, names) = (scripts.iter().map(|id| number(id.index())), scripts.iter().copied().map(script_name));
        code!(match script { #(#indices => self.#names(input, at, state),)* _ => Ok(()) })
    }

    fn aliases(&self, types: Vec<TypeId>) -> TokenStream {
        let declared = [
            ("__Ll1State", self.syntax.states.first().map_or(code!(()), |state| state.ty.clone())),
            ("__Ll1Error", self.syntax.errors.first().map_or(code!(::core::convert::Infallible), |(ty, _)| ty.clone())),
            ("__Ll1Token", self.syntax.externs.first().map_or(code!(()), |declaration| declaration.ty.clone())),
        ];
        let values = types.into_iter().map(|ty| (alias_name(ty), self.code.spell(ty, &self.grammar.types)));
        let generics = self.generics();
        declared
            .map(|(name, ty)| (ident(name), ty))
            .into_iter()
            .chain(values)
            .map(|(name, ty)| code!(type #name #generics = #ty;))
            .collect()
    }
}
