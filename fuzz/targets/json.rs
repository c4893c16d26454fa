//! The `json` example's parser, with recovery.

#![no_main]

#[path = "../../examples/json/grammar.rs"]
mod grammar;
mod parser;

libfuzzer_sys::fuzz_target!(|text: &str| {
    parser::check(grammar::json::value(), text);
});
