//! The `ll1` command, run as its users run it.

mod check;
mod classics;
mod emit;
mod generate;
mod notation;
mod outputs;
mod parse;
mod rewrite;
mod support;
