//! The `json` example's parser, with recovery.

#![no_main]

#[path = "../../examples/json/grammar.rs"]
mod grammar;
mod parser;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let value = grammar::json::value();
    parser::check(value, text, value.parse(text).map(drop));
});
