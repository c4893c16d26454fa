//! Diagnostics as code that makes rustc print them.

use super::ident;
use crate::diagnostic::{Diagnostic, Severity, Site};
use crate::syntax::Sites;
use proc_macro2::{Ident, Literal, TokenStream};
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
    let note = [&diagnostic.message].into_iter().chain(&diagnostic.help).cloned().collect::<Vec<_>>().join(": ");
    let (declared, used) = (ident("unused"), Ident::new("unused", sites[diagnostic.site].0));
    code! {
        const _: () = {
            #[deprecated(note = #note)]
            const fn #declared() {}
            #used();
        };
    }
}
