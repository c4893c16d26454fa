//! The `lua` example's parser, with recovery.

#![no_main]

#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/lua/grammar.rs"]
mod grammar;
mod parser;

libfuzzer_sys::fuzz_target!(|text: &str| {
    parser::check(grammar::lua::block(), grammar::without_shebang(text));
});
