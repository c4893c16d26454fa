//! Random grammars, token sets and inputs, judged by oracles that share no code with the generator.
//!
//! Every case comes from a seed. `LL1_SCALE=50` runs fifty times as many, and `LL1_SEED=n` starts from another.

mod agreement;
mod brackets;
mod cases;
mod contextual;
mod drops;
mod examples_shown;
mod fixes;
mod generated;
mod grammars;
mod lexing;
mod losses;
mod maps;
mod oracles;
mod parsing;
mod partial;
mod regressions;
mod streams;
mod subject;
mod token_sets;
mod trees;
mod verdicts;
