//! The code that one cell runs on the value stacks: its [`Instruction`]s go in, and Rust statements come out.
//!
//! The steps are run here on names in place of values, which is symbolic execution of a stack machine. What one step
//! pushes and the next pops stays in a local, so only the cell's net effect touches the stacks:
//!
//! ```text
//! Text       let v0 = rt::text(input, at.start..at.end);
//! Reduce     let v1 = action(v0);
//! Next       rt::append(self.lists.top(), v1);
//! ```

use super::actions::{action_name, check_name, payload_name};
use super::{Context, ident};
use crate::fuse::{Instruction, Side, ValueScriptId};
use crate::model::{ActionId, Type, TypeId, Types};
use crate::plain::{Operation, OperationId, Reduction, Via};
use crate::support::{CollectVec, Groups, Id};
use StackId::{Starts, Values};
use proc_macro2::{Ident, TokenStream};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StackId {
    /// The offsets at which spans start.
    Starts,
    Values(TypeId),
}

impl Id for StackId {
    fn new(index: usize) -> Self {
        index.checked_sub(1).map_or(Starts, |ty| Values(TypeId::new(ty)))
    }

    fn index(self) -> usize {
        self.ty().map_or(0, |ty| ty.index() + 1)
    }
}

impl StackId {
    pub fn ty(self) -> Option<TypeId> {
        if let Values(ty) = self { Some(ty) } else { None }
    }

    pub fn name(self) -> Ident {
        ident(format!("stack_{}", self.index()))
    }
}

pub(super) fn alias_name(ty: TypeId) -> Ident {
    ident(format!("__Ll1Type{}", ty.index()))
}

pub(super) fn script_name(id: ValueScriptId) -> Ident {
    ident(format!("script_{}", id.index()))
}

/// The types that scripts work with.
pub(super) struct Signature {
    pub input: TokenStream,
    pub state: TokenStream,
    pub error: TokenStream,
}

/// A statement that takes a value off a stack.
struct Take {
    stack: StackId,
    statement: usize,
    local: Ident,
}

pub(super) struct Script<'a> {
    context: &'a Context<'a>,
    statements: Vec<TokenStream>,
    /// The values that are on each stack in principle, and so far only in locals.
    held: Groups<StackId, Ident>,
    /// The takes after which nothing has touched their stack.
    last_takes: Vec<Take>,
    touched: &'a mut Vec<StackId>,
    /// How many instructions come after the current one.
    remaining: usize,
}

impl<'a> Script<'a> {
    /// The statements for `instructions`. The stacks that they use are added to `touched`.
    pub fn code(context: &'a Context<'a>, instructions: &[Instruction], touched: &'a mut Vec<StackId>) -> TokenStream {
        let mut script = Self {
            context,
            statements: Vec::new(),
            held: Groups::default(),
            last_takes: Vec::new(),
            touched,
            remaining: 0,
        };
        for (&instruction, remaining) in instructions.iter().zip((0..instructions.len()).rev()) {
            script.remaining = remaining;
            script.step(instruction);
        }
        script.finish()
    }

    fn bind(&mut self, value: TokenStream) -> Ident {
        let local = ident(format!("v{}", self.statements.len()));
        self.statements.push(code!(let #local = #value;));
        local
    }

    fn field(&mut self, stack: StackId) -> TokenStream {
        self.touched.push(stack);
        self.last_takes.retain(|take| take.stack != stack);
        let name = stack.name();
        code!(self.#name)
    }

    fn push(&mut self, stack: StackId, value: TokenStream) {
        let local = self.bind(value);
        if stack != Values(Types::unit()) {
            self.held.of(stack).push(local);
        }
    }

    fn pop(&mut self, stack: StackId) -> Ident {
        if stack == Values(Types::unit()) {
            return self.bind(code!(()));
        }
        self.held.of(stack).pop().unwrap_or_else(|| {
            let (field, statement) = (self.field(stack), self.statements.len());
            let local = self.bind(code!(#field.take()));
            self.last_takes.push(Take { stack, statement, local: local.clone() });
            local
        })
    }

    fn step(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Begin(Side::Before) => self.push(Starts, code!(at.start)),
            Instruction::Begin(Side::After) => self.push(Starts, code!(at.end)),
            Instruction::Again => {
                let start = self.pop(Starts);
                (0..2).for_each(|_| self.push(Starts, code!(#start)));
            }
            Instruction::Forget => drop(self.pop(Starts)),
            Instruction::EndSpan(side) => {
                let (start, end) =
                    (self.pop(Starts), if side == Side::Before { code!(at.previous_end) } else { code!(at.end) });
                self.push(Values(Types::span()), code!(rt::span(self.origin, #start, #end)));
            }
            Instruction::Operate(id) => self.operate(id),
            Instruction::Wait(_) => unreachable!("a script that waits runs as its pieces"),
        }
    }

    fn item_of(&mut self, container: TypeId) -> Ident {
        let (Type::Option(item) | Type::List(item)) = self.context.grammar.types[container] else {
            return self.bind(code!(()));
        };
        self.pop(Values(item))
    }

    fn operate(&mut self, id: OperationId) {
        let context = self.context;
        match context.compilation.analysis.plain.operations[id] {
            Operation::Text => self.push(Values(Types::text()), code!(rt::text(input, at.start..at.end))),
            Operation::Payload(terminal) => {
                let name = payload_name(terminal);
                self.push(Values(context.grammar.terminals[terminal].value), code!(super::#name(input.take())));
            }
            Operation::Slice => {
                let span = self.pop(Values(Types::span()));
                self.push(
                    Values(Types::text()),
                    code!(rt::text(input, #span.start - self.origin..#span.end - self.origin)),
                );
            }
            Operation::Reduce(ref reduction) => self.reduce(id, reduction),
            Operation::Some(ty) => {
                let item = self.item_of(ty);
                self.push(Values(ty), code!(Some(#item)));
            }
            Operation::None(ty) => self.push(Values(ty), self.typed(ty, code!(None))),
            Operation::Empty(ty) => self.push(Values(ty), self.typed(ty, code!(rt::Vec::new()))),
            Operation::First(ty) => {
                let item = self.item_of(ty);
                self.push(Values(ty), code!(rt::list_of(#item)));
            }
            Operation::Next(ty) => {
                let item = self.item_of(ty);
                match self.held.of(Values(ty)).pop() {
                    Some(list) => {
                        self.push(Values(ty), code!({ let mut list = #list; rt::append(&mut list, #item); list }))
                    }
                    None => {
                        let stack = self.field(Values(ty));
                        self.statements.push(code!(rt::append(#stack.top(), #item);));
                    }
                }
            }
        }
    }

    /// `value` with its type written out. rustc could not infer that of a `None` or an empty `Vec` which is dropped
    /// unused.
    fn typed(&self, ty: TypeId, value: TokenStream) -> TokenStream {
        let ty = self.context.alias(&alias_name(ty));
        code!({ let empty: #ty = #value; empty })
    }

    fn reduce(&mut self, id: OperationId, reduction: &Reduction) {
        let popped = reduction.inputs.iter().rev().map(|&(ty, used)| (self.pop(Values(ty)), used)).collect_vec();
        let used = popped.into_iter().rev().filter_map(|(local, used)| used.then_some(local)).collect_vec();
        let value = match reduction.via {
            Via::Tuple => code!((#(#used),*)),
            Via::CheckedTuple(_) => {
                let check = check_name(id);
                code!(super::#check((#(#used),*)))
            }
            Via::Action(action) => self.call(action, &used),
        };
        self.push(Values(reduction.output), value);
    }

    /// `inputs` are the bound values, and then the span if the action takes one.
    fn call(&mut self, id: ActionId, inputs: &[Ident]) -> TokenStream {
        let (syntax, action) = (self.context.syntax, &self.context.code.actions[id]);
        let (name, (bound, span)) = (action_name(id), inputs.split_at(action.bindings.len()));
        let state = syntax.states.first().map(|_| code!(state,));
        let span_argument = action.span_binding.as_ref().map(|_| code!(#(#span.clone())*));
        let call = code!(super::#name(#state #(#bound,)* #span_argument));
        let failure = if syntax.errors.is_empty() {
            code!(Action(error.into(), #(#span)*))
        } else {
            code!(Custom(error, rt::SourceOf(|error| rt::AsError::new(error).source()), #(#span)*))
        };
        if !action.action.is_fallible {
            return call;
        }
        let stores = self.stores_on_failure();
        code!(match #call { Ok(value) => value, Err(error) => { #stores return Err(rt::Failure::#failure) } })
    }

    /// Leaves the stacks as the steps so far would have one by one, so that `parse_recovering` can go on from them.
    fn stores_on_failure(&mut self) -> Option<TokenStream> {
        self.last_takes.clear();
        let mut stores = TokenStream::new();
        for (stack, locals) in self.held.iter().filter(|(stack, locals)| *stack != Starts && !locals.is_empty()) {
            self.touched.push(*stack);
            let name = stack.name();
            stores.extend(code!(#(self.#name.push(#locals).ok();)*));
        }
        let remaining = super::number(self.remaining);
        (self.remaining > 0 || !stores.is_empty()).then(|| code!(if RESUMES { self.steps -= #remaining; #stores }))
    }

    /// Stores what is held. The lowest value of a stack goes into the slot that was last taken from, if there is one.
    fn finish(mut self) -> TokenStream {
        for (stack, locals) in std::mem::take(&mut self.held) {
            let [lowest, higher @ ..] = &locals[..] else { continue };
            let take = self.last_takes.iter().position(|take| take.stack == stack);
            let (take, field) = (take.map(|position| self.last_takes.remove(position)), self.field(stack));
            let store = if let Some(Take { statement, local, .. }) = take {
                let vacancy = ident(format!("vacancy_{}", stack.index()));
                self.statements[statement] = code!(let (#local, #vacancy) = #field.lift(););
                code!(#vacancy.fill(#lowest);)
            } else {
                code!(#field.push(#lowest)?;)
            };
            self.statements.push(code!(#store #(#field.push(#higher)?;)*));
        }
        self.statements.into_iter().collect()
    }
}
