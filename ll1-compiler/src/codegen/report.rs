//! Diagnostics as code that makes rustc print them: an error becomes a `compile_error!` on the user's tokens.

use super::ident;
use crate::diagnostic::{Diagnostic, Severity, Site};
use crate::plain::{Marker, Operation, Plain, Symbol, Written};
use crate::syntax::Sites;
use proc_macro2::{Literal, TokenStream};
use quote::quote_spanned;

pub(crate) fn report(diagnostics: &[Diagnostic], sites: &Sites) -> TokenStream {
    let mut output = TokenStream::new();
    for diagnostic in diagnostics {
        match diagnostic.severity {
            Severity::Error => {
                output.extend(error(diagnostic.site, &diagnostic.full_text(), sites));
                output.extend(
                    diagnostic.related.iter().map(|(site, message)| error(*site, &format!("... {message}"), sites)),
                );
            }
            Severity::Warning => output.extend(warning(diagnostic, sites)),
        }
    }
    output
}

/// An error on the first list that is collected. This crate cannot see the features of `ll1`, so the error is wrapped
/// in a macro of that crate, which drops it if `alloc` is on.
pub(super) fn needs_alloc(facade: &TokenStream, plain: &Plain, sites: &Sites) -> Option<TokenStream> {
    let lists = plain.productions().flat_map(|(.., production)| production.symbols.windows(2));
    let lists = lists.filter_map(|pair| match *pair {
        [Symbol::Marker(Marker::Operate(id)), Symbol::Nonterminal(_, Written(site))] => {
            matches!(plain.operations[id], Operation::First(_) | Operation::Next(_)).then_some(site)
        }
        _ => None,
    });
    let message = "this is collected in a `Vec`, which needs the `alloc` feature of `ll1`";
    let advice = "leave it unbound, or fold the items with an operator attribute or under `#[rewrite]`";
    let error = report(&[Diagnostic::error(lists.min()?, message).help(advice)], sites);
    Some(code!(#facade::__private::if_alloc! { {} else { #error } }))
}

/// rustc underlines a macro call from its first token to its last, which is how two spans become one.
fn error(site: Site, message: &str, sites: &Sites) -> TokenStream {
    let (first, last) = sites[site];
    let mut message = Literal::string(message);
    message.set_span(last);
    let arguments = quote_spanned!(last=> { #message });
    quote_spanned!(first=> ::core::compile_error! #arguments)
}

/// A macro cannot warn on stable Rust, but it can use something that is deprecated.
fn warning(diagnostic: &Diagnostic, sites: &Sites) -> TokenStream {
    let mut note = diagnostic.message.clone();
    for help in &diagnostic.help {
        note += &format!("; {help}");
    }
    let (declared, used) = (ident("warning"), quote_spanned!(sites[diagnostic.site].0=> warning! {}));
    code! {
        const _: () = {
            #[deprecated(note = #note)]
            macro_rules! #declared { () => {} }
            #used
        };
    }
}
