//! The user's code as functions of their module: actions, `then` functions and the lines of `extern token`.
//!
//! Each binding becomes a parameter with its element's type, so rustc checks an action as it would any function:
//!
//! ```text
//! rule pair -> u8 = k:KEY v:num => { v };       fn __ll1_action_0(k: &'input str, v: u8) -> u8 { v }
//! ```

mod foreign;

use super::fallible::ErrorSource;
use super::{Context, ident};
use crate::diagnostic::Site;
use crate::model::{ActionId, ScannerId, TypeId, Types};
use crate::plain::{Operation, OperationId, Reduction, Via};
use crate::resolve::{ActionCode, mentions};
use crate::support::{CollectVec, Id, Map};
use crate::syntax::{ast, is_word};
pub(super) use foreign::payload_name;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;
use syn::spanned::Spanned;

pub(super) fn action_name(id: ActionId) -> Ident {
    ident(format!("__ll1_action_{}", id.index()))
}

pub(super) fn check_name(id: OperationId) -> Ident {
    ident(format!("__ll1_value_{}", id.index()))
}

pub(super) fn scanner_name(id: ScannerId) -> Ident {
    ident(format!("__LL1_THEN_{}", id.index()))
}

/// The lints on a function's signature that clippy applies even within a macro. The user cannot act on them.
fn signature_is_ours() -> TokenStream {
    code! {
        #[allow(
            clippy::boxed_local,
            clippy::ptr_arg,
            clippy::too_many_arguments,
            clippy::unnecessary_box_returns,
            clippy::unnecessary_wraps
        )]
    }
}

impl Context<'_> {
    fn spell(&self, id: TypeId, place: Span) -> TokenStream {
        self.code.spell_at(id, &self.grammar.types, place)
    }

    /// The result type of a rule in that rule's own tokens, so that rustc points at them and not at another rule's.
    fn result_type(&self, rule: &ast::Rule, id: TypeId) -> TokenStream {
        rule.ty.clone().filter(|_| rule.parameters.is_empty()).unwrap_or_else(|| self.spell(id, rule.name.ident.span()))
    }

    pub(super) fn user_code(&self) -> TokenStream {
        let mut output = TokenStream::new();
        output.extend(self.code.actions.entries().filter_map(|(id, action)| self.action(id, action)));
        let rules = self.syntax.rules.iter();
        let rules = rules.flat_map(|rule| rule.alternatives.iter().map(move |it| (it.sequence.site, rule))).collect();
        let operations = self.compilation.analysis.plain.operations.entries();
        output.extend(operations.filter_map(|(id, operation)| self.check(id, operation, &rules)));
        for (id, path) in self.code.scanners.entries() {
            let (name, text) = (scanner_name(id), code!(&::core::primitive::str));
            output.extend(
                code!(const #name: fn(#text, #text) -> ::core::option::Option<::core::primitive::usize> = #path;),
            );
        }
        output.extend(self.extern_tokens());
        output
    }

    /// `None` if an earlier error left a type unknown.
    fn action(&self, id: ActionId, action: &ActionCode) -> Option<TokenStream> {
        let ActionCode { rule, bindings, span_binding, output, action } = action;
        if bindings.iter().map(|(_, ty)| ty).chain([output]).any(|&ty| ty == Types::unknown()) {
            return None;
        }
        let span = span_binding.iter().map(|name| (code!(#name), Types::span()));
        let bindings = bindings.iter().cloned().chain(span).collect_vec();
        let state = self.syntax.states.first().map(|state| {
            let (name, ty) = (&state.name.ident, &state.ty);
            let ty = if is_word(ty.clone().into_iter().next().as_ref(), &["dyn"]) { code!((#ty)) } else { code!(#ty) };
            let is_shadowed = bindings.iter().any(|(pattern, _)| mentions(pattern.clone(), name));
            if is_shadowed { code!(_: &mut #ty,) } else { code!(#[allow(unused_variables)] #name: &mut #ty,) }
        });
        let parameters = bindings.iter().map(|(pattern, ty)| {
            let ty = self.spell(*ty, pattern.span());
            code!(#pattern: #ty)
        });

        let rule = &self.syntax.rules[rule.index()];
        let (output, block) = (self.result_type(rule, *output), &action.block);
        let at_type = Span::mixed_site().located_at(output.span());
        let fails_with = |error: &TokenStream| quote_spanned!(at_type=> ::core::result::Result<#output, #error>);
        let any_error = code!(self::__ll1::rt::AnyError);
        let (result, body) = match self.syntax.errors.first() {
            _ if !action.is_fallible => (output.clone(), code!(#block)),
            Some((error, _)) => (fails_with(error), code!(#block)),
            None => match ErrorSource::of(block.stream()) {
                ErrorSource::Return => (fails_with(&code!(impl ::core::fmt::Display)), code!(#block)),
                ErrorSource::Nowhere => (fails_with(&any_error), code!(#block)),
                ErrorSource::Value => {
                    let (mut block, at_block) = (block.clone(), Span::mixed_site().located_at(block.span()));
                    block.set_span(at_block);
                    let converted = quote_spanned!(at_block=> { self::__ll1::rt::any_error::<#output, _>(#block) });
                    (fails_with(&any_error), converted)
                }
            },
        };
        let (name, generics, lints) = (action_name(id), self.generics(), &rule.lints);
        let ours = signature_is_ours();
        Some(code!(#ours #(#lints)* #[inline] fn #name #generics (#state #(#parameters),*) -> #result #body))
    }

    /// An identity function whose types are spelt differently, so that rustc blames the alternative if they do differ.
    fn check(&self, id: OperationId, operation: &Operation, rules: &Map<Site, &ast::Rule>) -> Option<TokenStream> {
        let Operation::Reduce(Reduction { inputs, output, via: Via::CheckedTuple(site) }) = operation else {
            return None;
        };
        let used = || inputs.iter().filter(|(_, used)| *used).map(|&(ty, _)| ty);
        if used().chain([*output]).any(|ty| ty == Types::unknown()) {
            return None;
        }
        let place = self.sites[*site].0;
        let parts = used().map(|ty| self.spell(ty, place));
        let output = rules.get(site).map_or_else(|| self.spell(*output, place), |rule| self.result_type(rule, *output));
        let (name, generics, value) = (check_name(id), self.generics(), Ident::new("__ll1_value", place));
        let ours = signature_is_ours();
        Some(code!(#ours #[inline] fn #name #generics (#value: (#(#parts),*)) -> #output { #value }))
    }
}
