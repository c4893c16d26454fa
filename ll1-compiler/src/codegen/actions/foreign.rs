//! The lines of `extern token` as functions: one that finds a token's terminal, and one for each payload.
//!
//! Classifying only borrows the token, yet has to take any pattern that `match token` takes. A binding is moved only
//! when its arm is entered, so each arm returns from its guard and none ever is:
//!
//! ```text
//! WORD = T::Word(mut w);   =>   match *token { T::Word(w) if return WORD => .. }
//! ```

use super::signature_is_ours;
use crate::codegen::tables::terminal;
use crate::codegen::{Context, ident, ours};
use crate::syntax::{is_word, sign};
use ll1_tables::TerminalId;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

pub(crate) fn payload_name(id: TerminalId) -> Ident {
    ident(format!("__ll1_payload_{}", id.index()))
}

/// The pattern, and the guard with its `if`.
fn split_guard(tokens: TokenStream) -> (TokenStream, TokenStream) {
    let mut pattern = Vec::from_iter(tokens);
    let guard = pattern.split_off(pattern.iter().position(|it| is_word(Some(it), &["if"])).unwrap_or(pattern.len()));
    (pattern.into_iter().collect(), guard.into_iter().collect())
}

impl Context<'_> {
    pub(super) fn extern_tokens(&self) -> Option<TokenStream> {
        let declaration = self.syntax.externs.first()?;
        let (ty, generics, token) = (&declaration.ty, self.generics(), ident("__ll1_token"));
        let tokens = || declaration.tokens.iter().zip(&self.code.extern_terminals);
        let arms = tokens().map(|(declared, &id)| {
            let (pattern, guard) = split_guard(declared.pattern.clone());
            let is_by_reference = sign(pattern.clone().into_iter().next().as_ref()) == '&' && guard.is_empty()
                || uses_references(guard.clone(), &pattern, Within::Other);
            let (pattern, guard, id) = (respanned(pattern, true), respanned(guard, false), terminal(id));
            if is_by_reference {
                code!(_ if match #token { #pattern #guard => true, _ => false } => self::__ll1::#id,)
            } else {
                let holds = (!guard.is_empty()).then(|| code!(match () { () #guard => true, _ => false } &&));
                code!(#pattern if #holds (return self::__ll1::#id) => self::__ll1::#id,)
            }
        });
        let payloads = tokens().filter_map(|(declared, &id)| {
            let ((output, block), name) = (declared.payload.as_ref()?, payload_name(id));
            // The guard has held already.
            let ((pattern, _), ours) = (split_guard(declared.pattern.clone()), signature_is_ours());
            Some(code! {
                #ours
                #[inline]
                fn #name #generics (mut #token: ::core::option::Option<#ty>) -> #output {
                    match #token {
                        ::core::option::Option::Some(#pattern) => #block
                        _ => ::core::unreachable!("the token matched this pattern when it was classified"),
                    }
                }
            })
        });
        Some(code! {
            #[inline]
            #[allow(unreachable_patterns, unreachable_code, clippy::diverging_sub_expression)]
            fn __ll1_classify #generics (#token: &#ty) -> self::__ll1::rt::TerminalId {
                match *#token {
                    #(#arms)*
                    _ => self::__ll1::rt::TerminalId::INVALID,
                }
            }
            #(#payloads)*
        })
    }

    pub(crate) fn classifier(&self) -> TokenStream {
        let (lifetimes, token) = (self.lifetimes(), self.alias(&ident("__Ll1Token")));
        code! {
            impl<#lifetimes> rt::TokenLanguage<#token> for exported::Syntax {
                #[inline]
                fn classify(self, token: &#token) -> rt::TerminalId {
                    super::__ll1_classify(token)
                }
            }
        }
    }
}

#[derive(PartialEq)]
enum Within {
    Call,
    Other,
}

/// Whether a guard treats a name of its pattern as a reference: `*n`, `n == &x` or `f(n)`. Such a guard gets the
/// bindings of `match &token`.
fn uses_references(guard: TokenStream, pattern: &TokenStream, within: Within) -> bool {
    let tokens = Vec::from_iter(guard);
    let at = |index: usize, distance: isize| tokens.get(index.wrapping_add_signed(distance));
    let ends_operand = |token: Option<&TokenTree>| token.is_some() && sign(token) == ' ' && !is_word(token, &["if"]);
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => {
            let within =
                if ends_operand(at(index, -1)) || sign(at(index, -1)) == '>' { Within::Call } else { Within::Other };
            uses_references(group.stream(), pattern, within)
        }
        TokenTree::Ident(name) if name.to_string().starts_with(|it: char| !it.is_uppercase()) => {
            let is_edge = |token: Option<&TokenTree>| token.is_none() || sign(token) == ',';
            let is_dereferenced = sign(at(index, -1)) == '*' && !ends_operand(at(index, -2));
            let operator = tokens[index + 1..].iter().take_while(|it| "=!<>".contains(sign(Some(it)))).count();
            let meets_reference = operator > 0 && sign(tokens.get(index + 1 + operator)) == '&';
            let is_argument = within == Within::Call && is_edge(at(index, -1)) && is_edge(at(index, 1));
            (is_dereferenced || meets_reference || is_argument) && binds_without_ref(pattern.clone(), name)
        }
        _ => false,
    })
}

/// Whether a pattern has `name`, and not as `ref name`, which is a reference under `match token` too.
fn binds_without_ref(pattern: TokenStream, name: &Ident) -> bool {
    let mut after_ref = false;
    pattern.into_iter().any(|token| match token {
        TokenTree::Group(group) => binds_without_ref(group.stream(), name),
        TokenTree::Ident(word) if word == "mut" => false,
        TokenTree::Ident(word) => !std::mem::replace(&mut after_ref, word == "ref") && word == *name,
        _ => false,
    })
}

/// Tokens whose names are ours, so that they are not reported as unused. A pattern's bindings lose their `mut`.
fn respanned(tokens: TokenStream, is_pattern: bool) -> TokenStream {
    let mut after_ampersand = false;
    let respan = |token: TokenTree| {
        let is_reference = std::mem::replace(&mut after_ampersand, sign(Some(&token)) == '&');
        Some(match token {
            TokenTree::Group(group) => Group::new(group.delimiter(), respanned(group.stream(), is_pattern)).into(),
            TokenTree::Ident(word) if is_pattern && word == "mut" && !is_reference => return None,
            TokenTree::Ident(name) if name != "$crate" => ours(&name).into(),
            other => other,
        })
    };
    tokens.into_iter().filter_map(respan).collect()
}
