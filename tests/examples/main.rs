//! The examples, run as a user runs them.

mod json;
mod lossless;
mod lua;
mod others;
mod run;
mod template;
mod toml;

// The examples' grammars refer to these two as their siblings.
#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/indent/lexer.rs"]
mod lexer;

#[path = "../../examples/calc.rs"]
#[expect(dead_code, reason = "only the grammar is used")]
mod calc_example;
#[path = "../../examples/indent/grammar.rs"]
mod indent_grammar;
#[path = "../../examples/json/grammar.rs"]
mod json_grammar;
#[path = "../../examples/lua/grammar.rs"]
mod lua_grammar;
#[path = "../../examples/sql/grammar.rs"]
mod sql_grammar;
#[path = "../../examples/template"]
#[expect(dead_code, reason = "only the grammar is used")]
mod template_example {
    mod ast;
    pub mod grammar;
}
#[path = "../../examples/toml"]
#[expect(dead_code, reason = "only the grammar is used")]
mod toml_example {
    mod datetime;
    mod document;
    pub mod grammar;
    mod scalars;
    mod value;
}
