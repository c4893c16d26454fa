//! `ll1 parse`.

use super::Answer;
use super::attempt::Attempt;
use crate::output::{Problem, Result, print};
use crate::read;
use crate::subject::Selection;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// The file to parse; without it and without `--text`, standard input
    input: Option<PathBuf>,
    /// The text to parse
    #[arg(long, conflicts_with = "input", allow_hyphen_values = true)]
    text: Option<String>,
    /// Print the parse tree
    #[arg(long)]
    tree: bool,
    /// Print the leftmost derivation
    #[arg(long)]
    derivation: bool,
    /// Print the stack, the input and the output at each step
    #[arg(long)]
    trace: bool,
    /// The deepest nesting to allow, in place of 4096
    #[arg(long, value_name = "LEVELS")]
    max_depth: Option<usize>,
}

pub fn run(arguments: &Arguments) -> Result<Answer> {
    let standard_input = Path::new("-");
    let path = arguments.input.as_deref().unwrap_or(standard_input);
    if arguments.text.is_none() && path == standard_input && arguments.selection.file == standard_input {
        return Err(Problem::error("the grammar and the input cannot both be standard input").help("use `--text`"));
    }
    let subject = arguments.selection.load()?;
    let text = match &arguments.text {
        Some(text) => text.clone(),
        None => read::file(path)?.text,
    };
    let text = subject.input(&text);
    let Attempt { parser, error } = Attempt::new(&subject, &text, arguments.max_depth)?;

    if arguments.trace {
        print(format_args!("{}\n", parser.trace(&text)))?;
    }
    if let Some(Ok(derivation)) = arguments.derivation.then(|| parser.derive(&text)) {
        let numbers: String = derivation.productions().map(|number| format!(" {number}")).collect();
        print(format_args!("{derivation}\nproductions:{numbers}\n"))?;
    }
    if arguments.tree {
        print(parser.tree(&text))?;
    }
    if let Some(error) = error {
        drop(writeln!(std::io::stderr(), "{}", error.render(&text)));
        return Ok(Answer::No);
    }
    if !(arguments.trace || arguments.derivation || arguments.tree) {
        print("accepted\n")?;
    }
    Ok(Answer::Yes)
}
