//! The procedural macro behind `ll1::grammar!`. Use it through the `ll1` crate.

use proc_macro::TokenStream;

/// Takes the path of the `ll1` crate, a semicolon and the user's modules.
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    ll1_compiler::expand(input.into()).into()
}
