//! The `ll1` command, run as its users run it.

mod check;
mod classics;
mod dialects;
mod emit;
mod extended;
mod features;
mod generate;
mod mending;
mod notation;
mod outputs;
mod parse;
mod rewrite;
mod standards;
mod support;
