//! The subcommands. Each is a module with its `Arguments` and a `run`, and has a line in each of the two lists below.

mod attempt;
mod check;
mod emit;
mod explain;
mod generate;
mod import;
mod parse;
mod report;
mod rewrite;

use clap::Parser;
use std::process::ExitCode;

/// Check, explain, trace and draw a grammar without compiling it.
///
/// A `.rs` file is searched for calls of `grammar!`. Any other file is read as textbook notation, such as
/// `E' -> + T E' | ε`, or as the EBNF of a standard: W3C's, Wirth's, ISO 14977 or pgen's.
/// The exit status is 0 for yes, 1 for no, and 2 if the job could not be done.
#[derive(Parser)]
#[command(name = "ll1", version)]
enum Command {
    /// Say whether grammars are LL(1), and why not
    Check(check::Arguments),
    /// Print nullable, FIRST, FOLLOW, the director sets and the table
    Explain(explain::Arguments),
    /// Expand repetitions, remove left recursion and left-factor
    Rewrite(rewrite::Arguments),
    /// Parse an input, and show its tree, its derivation or the machine's steps
    Parse(parse::Arguments),
    /// Print random sentences that together use every alternative
    Generate(generate::Arguments),
    /// Print the equivalent recursive-descent parser in Rust
    Emit(emit::Arguments),
    /// Write one HTML page with diagrams, sets, table, conflicts and a trace
    Report(report::Arguments),
    /// Print a grammar in another notation as a `grammar!` module
    Import(import::Arguments),
}

/// How a command ends. The values are its exit statuses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Answer {
    Yes = 0,
    No = 1,
    Unable = 2,
}

/// Runs the subcommand that the arguments of the process name.
pub fn run() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Check(arguments) => check::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Rewrite(arguments) => rewrite::run(&arguments),
        Command::Parse(arguments) => parse::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Emit(arguments) => emit::run(&arguments),
        Command::Report(arguments) => report::run(&arguments),
        Command::Import(arguments) => import::run(&arguments),
    };
    let answer = outcome.unwrap_or_else(|problem| {
        problem.print();
        Answer::Unable
    });
    ExitCode::from(answer as u8)
}
