//! The lifetimes that a grammar's types may name.

use super::Reader;
use super::ast::Module;
use super::operands::{angle, is_word, sign};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

const FUNCTIONS: [&str; 7] = ["fn", "Fn", "FnMut", "FnOnce", "AsyncFn", "AsyncFnMut", "AsyncFnOnce"];

/// `ty` with `change` applied to the name of each free lifetime. Not free are `'static`, those bound by `for<...>`, and
/// a `'_` in the signature of a function, which is where `in_signature` holds.
fn map_free(
    ty: &TokenStream,
    bound: &mut Vec<Ident>,
    in_signature: bool,
    change: &mut dyn FnMut(Ident) -> Ident,
) -> TokenStream {
    let (tokens, mut in_binder, mut angles) = (Vec::from_iter(ty.clone()), false, 0);
    // How deep in angle brackets a signature began, until its result type has ended.
    let mut signature = None;
    let map = |(at, token): (usize, &TokenTree)| {
        let is_lifetime = sign(tokens[..at].last()) == '\'';
        angles += angle(&tokens[..at], token);
        signature = signature.filter(|&depth| angles > depth || angles == depth && !",+".contains(sign(Some(token))));
        if is_word(Some(token), &FUNCTIONS) {
            signature = signature.or(Some(angles));
        }
        let in_signature = in_signature || signature.is_some();
        match token {
            TokenTree::Group(group) => {
                let mut mapped = Group::new(group.delimiter(), map_free(&group.stream(), bound, in_signature, change));
                mapped.set_span(group.span());
                return mapped.into();
            }
            TokenTree::Ident(name) if is_lifetime && in_binder => bound.push(name.clone()),
            TokenTree::Ident(name) if is_lifetime && in_signature && name == "_" => {}
            TokenTree::Ident(name) if is_lifetime && name != "static" && !bound.contains(name) => {
                return change(name.clone()).into();
            }
            TokenTree::Ident(word) if word == "for" => in_binder = true,
            TokenTree::Punct(punct) if punct.as_char() == '>' => in_binder = false,
            _ => {}
        }
        token.clone()
    };
    tokens.iter().enumerate().map(map).collect()
}

impl Reader {
    /// Finds the module's lifetimes. Any other is reported and replaced by the likeliest one, so that rustc adds no
    /// errors of its own about it.
    pub(super) fn settle_lifetimes(&mut self, module: &mut Module) {
        let input = module.externs.first().map_or(quote::quote!('input), |declaration| declaration.ty.clone());
        for source in [&input].into_iter().chain(module.states.first().map(|state| &state.ty)) {
            map_free(source, &mut Vec::new(), false, &mut |name| {
                module.lifetimes.extend((name != "_" && !module.lifetimes.contains(&name)).then(|| name.clone()));
                name
            });
        }

        let help = if module.externs.is_empty() {
            "text is borrowed for `'input`; any other lifetime has to be named in the type of `state`"
        } else {
            "a lifetime has to be named in the type of `extern token` or of `state`"
        };
        let mut check = |name: Ident| {
            if module.lifetimes.contains(&name) {
                return name;
            }
            let fault = if name == "_" { "needs a name here" } else { "comes from nowhere" };
            let error = Diagnostic::error(self.site(name.span()), format!("the lifetime `'{name}` {fault}"));
            self.diagnostics.push(error.help(help));
            let mut likeliest = module.lifetimes.first().cloned().unwrap_or_else(|| Ident::new("static", name.span()));
            likeliest.set_span(name.span());
            likeliest
        };
        let externs = module.externs.iter_mut().flat_map(|declaration| {
            let payloads = declaration.tokens.iter_mut().filter_map(|token| Some(&mut token.payload.as_mut()?.0));
            payloads.chain([&mut declaration.ty])
        });
        let types = module.rules.iter_mut().filter_map(|rule| rule.ty.as_mut()).chain(externs);
        let types = types.chain(module.errors.iter_mut().map(|(ty, _)| ty));
        for ty in types.chain(module.states.iter_mut().take(1).map(|state| &mut state.ty)) {
            *ty = map_free(ty, &mut Vec::new(), false, &mut check);
        }
    }
}
