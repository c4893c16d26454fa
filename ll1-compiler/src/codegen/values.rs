//! The value stacks, and for each distinct cell the code that works on them.
//!
//! A cell's steps are run here on names in place of values. What one step pushes and the next pops stays in a local,
//! so only the cell's net effect touches the stacks.

use super::actions::{action_name, check_name, payload_name};
use super::{Context, ident, number};
use crate::fuse::{Instruction, Side};
use crate::model::{ActionId, Type, TypeId, Types};
use crate::plain::{Operation, OperationId, Reduction, Via};
use crate::support::Id;
use ll1_tables::Step;
use proc_macro2::{Ident, TokenStream};
use std::collections::{BTreeMap, BTreeSet};

/// The stack of a type's values, or with `None` that of the offsets at which spans start.
type StackKey = Option<TypeId>;

fn stack_name(key: StackKey) -> Ident {
    ident(key.map_or("starts".into(), |ty| format!("stack_{}", ty.index())))
}

fn script_name(index: usize) -> Ident {
    ident(format!("script_{index}"))
}

fn alias_name(ty: TypeId) -> Ident {
    ident(format!("__Ll1Type{}", ty.index()))
}

struct Script<'a> {
    context: &'a Context<'a>,
    body: TokenStream,
    locals: usize,
    /// The values that are on each stack in principle, and so far only in locals.
    held: BTreeMap<StackKey, Vec<Ident>>,
    touched: &'a mut BTreeSet<StackKey>,
}

impl Script<'_> {
    fn bind(&mut self, value: TokenStream) -> Ident {
        self.locals += 1;
        let local = ident(format!("v{}", self.locals));
        self.body.extend(code!(let #local = #value;));
        local
    }

    fn stack(&mut self, key: StackKey) -> TokenStream {
        self.touched.insert(key);
        let name = stack_name(key);
        code!(self.#name)
    }

    fn push(&mut self, key: StackKey, value: TokenStream) {
        let local = self.bind(value);
        if key != Some(Types::unit()) {
            self.held.entry(key).or_default().push(local);
        }
    }

    fn pop(&mut self, key: StackKey) -> Ident {
        if key == Some(Types::unit()) {
            return self.bind(code!(()));
        }
        self.held.entry(key).or_default().pop().unwrap_or_else(|| {
            let stack = self.stack(key);
            self.bind(code!(#stack.take()))
        })
    }

    fn step(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Begin(Side::Before) => self.push(None, code!(at.start)),
            Instruction::Begin(Side::After) => self.push(None, code!(at.end)),
            Instruction::Again => {
                let start = self.pop(None);
                (0..2).for_each(|_| self.push(None, code!(#start)));
            }
            Instruction::Forget => drop(self.pop(None)),
            Instruction::EndSpan(side) => {
                let (start, end) =
                    (self.pop(None), if side == Side::Before { code!(at.previous_end) } else { code!(at.end) });
                self.push(Some(Types::span()), code!(rt::span(#start, #end)));
            }
            Instruction::Operate(id) => self.operate(id),
        }
    }

    fn item_of(&mut self, container: TypeId) -> Ident {
        let (Type::Option(item) | Type::List(item)) = self.context.grammar.types[container] else {
            return self.bind(code!(()));
        };
        self.pop(Some(item))
    }

    fn operate(&mut self, id: OperationId) {
        let context = self.context;
        match context.compilation.analysis.plain.operations[id] {
            Operation::Text => self.push(Some(Types::text()), code!(&input[at.start..at.end])),
            Operation::Payload(terminal) => {
                let name = payload_name(terminal);
                self.push(Some(context.grammar.terminals[terminal].value), code!(super::#name(input.take())));
            }
            Operation::Slice => {
                let span = self.pop(Some(Types::span()));
                self.push(Some(Types::text()), code!(&input[#span]));
            }
            Operation::Reduce(ref reduction) => self.reduce(id, reduction),
            Operation::Some(ty) => {
                let item = self.item_of(ty);
                self.push(Some(ty), code!(Some(#item)));
            }
            Operation::None(ty) => self.push(Some(ty), self.typed(ty, code!(None))),
            Operation::Empty(ty) => self.push(Some(ty), self.typed(ty, code!(rt::Vec::new()))),
            Operation::First(ty) => {
                let item = self.item_of(ty);
                self.push(Some(ty), code!(rt::list_of(#item)));
            }
            Operation::Next(ty) => {
                let item = self.item_of(ty);
                match self.held.entry(Some(ty)).or_default().pop() {
                    Some(list) => {
                        self.push(Some(ty), code!({ let mut list = #list; rt::append(&mut list, #item); list }))
                    }
                    None => {
                        let stack = self.stack(Some(ty));
                        self.body.extend(code!(rt::append(#stack.top(), #item);));
                    }
                }
            }
        }
    }

    /// An empty value has nothing else to give its type away, if it is dropped unused.
    fn typed(&self, ty: TypeId, value: TokenStream) -> TokenStream {
        let ty = self.context.alias(&alias_name(ty));
        code!({ let empty: #ty = #value; empty })
    }

    fn reduce(&mut self, id: OperationId, reduction: &Reduction) {
        let popped: Vec<_> = reduction.inputs.iter().rev().map(|&(ty, used)| (self.pop(Some(ty)), used)).collect();
        let used: Vec<_> = popped.into_iter().rev().filter_map(|(local, used)| used.then_some(local)).collect();
        let value = match reduction.via {
            Via::Tuple => code!((#(#used),*)),
            Via::CheckedTuple(_) => {
                let check = check_name(id);
                code!(super::#check((#(#used),*)))
            }
            Via::Action(action) => self.call(action, &used),
        };
        self.push(Some(reduction.output), value);
    }

    /// `inputs` are the bound values, and then the span if the action takes one.
    fn call(&self, id: ActionId, inputs: &[Ident]) -> TokenStream {
        let (syntax, action) = (self.context.syntax, &self.context.code.actions[id]);
        let (name, (bound, span)) = (action_name(id), inputs.split_at(action.bindings.len()));
        let state = syntax.states.first().map(|_| code!(state,));
        let span_argument = action.span_binding.as_ref().map(|_| code!(#(#span.clone())*));
        let call = code!(super::#name(#state #(#bound,)* #span_argument));
        let failure = if syntax.errors.is_empty() {
            code!(Action(error.into(), #(#span)*))
        } else {
            code!(Custom(error, #(#span)*))
        };
        if action.action.is_fallible {
            code!(match #call { Ok(value) => value, Err(error) => return Err(rt::Failure::#failure) })
        } else {
            call
        }
    }

    fn finish(mut self) -> TokenStream {
        for (key, locals) in std::mem::take(&mut self.held).into_iter().filter(|(_, locals)| !locals.is_empty()) {
            let stack = self.stack(key);
            self.body.extend(code!(#(#stack.push(#locals)?;)*));
        }
        self.body
    }
}

impl Context<'_> {
    /// The type aliases for the user's module, and the machinery.
    pub(super) fn values(&self) -> (TokenStream, TokenStream) {
        let (lifetimes, state, error) =
            (self.lifetimes(), self.alias(&ident("__Ll1State")), self.alias(&ident("__Ll1Error")));
        let token = self.alias(&ident("__Ll1Token"));
        let input = if self.syntax.externs.is_empty() { code!(&'input str) } else { code!(Option<#token>) };
        let parameters = code!((&mut self, input: &mut #input, at: rt::Offsets, state: &mut #state) -> Result<(), rt::Failure<#error>>);

        let mut touched = BTreeSet::new();
        let mut methods = TokenStream::new();
        for (index, instructions) in self.automaton.value_scripts.iter().enumerate().skip(1) {
            let mut script = Script {
                context: self,
                body: TokenStream::new(),
                locals: 0,
                held: BTreeMap::new(),
                touched: &mut touched,
            };
            instructions.iter().for_each(|&instruction| script.step(instruction));
            let (body, name) = (script.finish(), script_name(index));
            methods.extend(code!(#[inline] fn #name #parameters { #body Ok(()) }));
        }

        let outputs = || self.grammar.entries.iter().map(|&entry| self.grammar.rules[entry].value);
        touched.extend(outputs().filter(|&ty| ty != Types::unit()).map(Some));
        let entries = outputs().enumerate().map(|(index, ty)| {
            let (index, output, stack) = (number(index), self.alias(&alias_name(ty)), stack_name(Some(ty)));
            let value = (ty != Types::unit()).then(|| code!(values.#stack.take()));
            code! {
                impl<#lifetimes> rt::Entry<#index, #input, #state, #error, #output> for exported::Syntax {
                    type Values = Values<#lifetimes>;

                    #[inline]
                    fn output(values: &mut Self::Values) -> #output { #value }
                }
            }
        });

        let names: Vec<_> = touched.iter().map(|&key| stack_name(key)).collect();
        let types = touched.iter().map(|key| key.map_or(code!(usize), |ty| self.alias(&alias_name(ty))));
        let (count, each_lifetime) = (number(touched.len()), &self.code.lifetimes);
        let mut aliased: BTreeSet<_> = touched.iter().flatten().copied().chain(outputs()).collect();
        for operation in self.compilation.analysis.plain.operations.iter() {
            if let Operation::None(ty) | Operation::Empty(ty) = *operation {
                aliased.insert(ty);
            }
        }
        let consuming = self.dispatch([Step::Shift, Step::ShiftReturn]);
        let keeping = self.dispatch([Step::Return, Step::Enter]);
        let machinery = code! {
            const INLINE: usize = rt::inline_capacity(#count);

            pub struct Values<#lifetimes> {
                #(#names: rt::Stack<#types, INLINE>,)*
                lifetimes: ::core::marker::PhantomData<(#(&#each_lifetime (),)*)>,
            }

            impl<#lifetimes> Default for Values<#lifetimes> {
                #[inline]
                fn default() -> Self {
                    const { Self { #(#names: rt::Stack::EMPTY,)* lifetimes: ::core::marker::PhantomData } }
                }
            }

            impl<#lifetimes> Values<#lifetimes> { #methods }

            impl<#lifetimes> rt::Values<#input, #state, #error> for Values<#lifetimes> {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn run<const CONSUMES: bool>(&mut self, script: u32, input: &mut #input, at: rt::Offsets, state: &mut #state) -> Result<(), rt::Failure<#error>> {
                    if CONSUMES { #consuming } else { #keeping }
                }
            }

            #(#entries)*
        };
        (self.aliases(aliased), machinery)
    }

    /// The `match` on the scripts of the cells that end in one of `steps`.
    fn dispatch(&self, steps: [Step; 2]) -> TokenStream {
        let cells = self.automaton.cells.iter().filter(|cell| cell.script != 0 && steps.contains(&cell.step));
        let scripts: BTreeSet<_> = cells.map(|cell| cell.script as usize).collect();
        let (indices, names) = (scripts.iter().copied().map(number), scripts.iter().copied().map(script_name));
        code!(match script { #(#indices => self.#names(input, at, state),)* _ => Ok(()) })
    }

    fn aliases(&self, types: BTreeSet<TypeId>) -> TokenStream {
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
