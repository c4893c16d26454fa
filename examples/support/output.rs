//! Printing what an example found.

use std::fmt::{Debug, Display};
use std::io::{self, Write};
use std::process::ExitCode;
use std::thread;

/// `Debug` recurses, and takes far more stack for each level than `Drop` does. This holds the parser's 4,096 levels.
const STACK_FOR_DEBUG: usize = 64 << 20;
/// Later errors get one line each: nobody reads that many excerpts, and each takes a pass over the text.
const MAX_EXCERPTS: usize = 100;

/// Prints a value on one line.
pub fn print(value: &(impl Debug + Sync)) -> Result<(), String> {
    thread::scope(|scope| {
        let printer = thread::Builder::new().stack_size(STACK_FOR_DEBUG);
        let printer = printer.spawn_scoped(scope, || write(format_args!("{value:?}\n"))).map_err(cannot_write)?;
        printer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Writes to standard output. A reader that stops early, as `head` does, is no error.
pub fn write(text: impl Display) -> Result<(), String> {
    let mut output = io::BufWriter::new(io::stdout().lock());
    match write!(output, "{text}").and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(cannot_write(error)),
        _ => Ok(()),
    }
}

fn cannot_write(error: io::Error) -> String {
    format!("error: cannot write: {error}")
}

/// Each error under its line of `text`, and then their number.
pub fn report<'a>(name: &str, text: &str, errors: impl IntoIterator<Item = &'a ll1::Error>) -> String {
    let show = |(index, error): (usize, &ll1::Error)| {
        if index < MAX_EXCERPTS { format!("{}\n\n", error.render(text)) } else { format!("error: {error}\n") }
    };
    let errors: Vec<_> = errors.into_iter().enumerate().map(show).collect();
    let noun = if errors.len() == 1 { "error" } else { "errors" };
    format!("{}{} {noun} in {name}", errors.concat(), errors.len())
}

/// 0, or 1 after printing the message.
pub fn exit_code(outcome: Result<(), String>) -> ExitCode {
    let Err(message) = outcome else { return ExitCode::SUCCESS };
    // If this fails, there is nowhere left to say so.
    writeln!(io::stderr(), "{message}").ok();
    ExitCode::FAILURE
}
