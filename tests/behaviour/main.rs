//! What a user of the macro sees, one topic a module.

mod allocation;
mod chains;
mod completion;
mod contextual;
mod depth;
mod errors;
mod fields;
mod foreign;
mod fragments;
mod gaps;
#[path = "../../examples/json/grammar.rs"]
mod json;
mod json_values;
mod lexing;
mod lines;
mod navigation;
mod openers;
mod operators;
mod parts;
mod reading;
mod recovering;
mod rendering;
mod sources;
mod traits;
mod trees;
mod unfinished;
mod values;
mod views;
mod waiting;

fn names(terminals: impl Iterator<Item = ll1::Terminal>) -> Vec<&'static str> {
    terminals.map(ll1::Terminal::name).collect()
}
