//! `ll1 parse`.

use crate::Answer;
use crate::output::print;
use crate::problem::{Problem, Result};
use crate::source::File;
use crate::subject::{Selection, Subject};
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::model::Lexing;
use ll1_runtime::Parser;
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

/// A parser, and what it made of one text.
pub struct Attempt {
    pub parser: Parser<Interpreter, 0>,
    pub error: Option<ll1_runtime::Error>,
}

impl Attempt {
    /// Fails if only the user's own Rust code could tell.
    pub fn new(subject: &Subject, text: &str, max_depth: Option<usize>) -> Result<Self> {
        let (grammar, interpreter) = (&subject.grammar, subject.interpreter()?);
        let help = "this command runs no Rust code: call the generated parser from a test";
        if grammar.lexing == Lexing::Extern {
            let message = "this grammar needs your Rust code to lex: its tokens come from `extern token`";
            return Err(subject.error_at(grammar.site, message).help(help));
        }
        let parser = interpreter.parser(subject.entry);
        let parser = max_depth.map_or(parser, |depth| parser.max_depth(depth));
        let error = parser.validate(text).err();
        match error.as_ref().filter(|_| interpreter.has_wanted_scanner()) {
            None => Ok(Self { parser, error }),
            Some(error) => {
                let place = error.location().map_or("a token".into(), |location| format!("the token at {location}"));
                let message = format!("this input needs your Rust code to lex: a `then` function finishes {place}");
                Err(Problem::error(message).help(help))
            }
        }
    }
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
        None => File::read(path)?.text,
    };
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
