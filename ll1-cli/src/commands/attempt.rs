//! Running the grammar on a text, for `parse` and `report`.

use crate::output::{Problem, Result};
use crate::subject::Subject;
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::model::Lexing;
use ll1_runtime::Parser;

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
