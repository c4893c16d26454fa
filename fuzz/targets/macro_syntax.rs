//! Whatever tokens the macro is given, it expands to a module or an error.

#![no_main]

use proc_macro2::TokenStream;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Text that is not Rust's tokens never reaches a macro.
    let Ok(tokens) = text.parse::<TokenStream>() else { return };
    let is_blank = tokens.is_empty();
    let mut input: TokenStream = "ll1;".parse().expect("these are tokens");
    input.extend(tokens);
    assert!(is_blank || !ll1_compiler::expand(input).is_empty());
});
