//! A parser with its result type erased, so that different ones fit in one list.

use std::fmt::Debug;
use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::heap;
use crate::input::{Input, Text};

pub struct Contender {
    pub name: &'static str,
    pub role: Role,
    engine: Engine,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Does the workload's job, and must give the same answers as its rivals.
    Rival,
    /// Does a similar job and is shown for scale. It only has to accept the inputs.
    Reference,
}

enum Engine {
    Library(Box<dyn Parse>),
    /// A program with these arguments. It reads all the texts from standard input, each as `frame` makes it.
    Program {
        arguments: &'static [&'static str],
        frame: fn(Text) -> String,
    },
}

impl Contender {
    /// A rival whose value is its answer. `parse` returns `None` to reject a text.
    pub fn new<T: Debug + 'static>(name: &'static str, parse: impl Fn(Text) -> Option<T> + 'static) -> Self {
        Self::summarised(name, parse, |value| value)
    }

    /// A rival with a value type of its own. The untimed `summarise` makes it comparable.
    pub fn summarised<T: 'static, Summary: Debug + 'static>(
        name: &'static str,
        parse: impl Fn(Text) -> Option<T> + 'static,
        summarise: fn(T) -> Summary,
    ) -> Self {
        let engine = Engine::Library(Box::new(Typed { parse, summarise }));
        Self { name, role: Role::Rival, engine }
    }

    pub fn reference<T: 'static>(name: &'static str, parse: impl Fn(Text) -> Option<T> + 'static) -> Self {
        Self { role: Role::Reference, ..Self::summarised(name, parse, drop) }
    }

    /// A reference that is started once for all the texts of an input.
    pub fn program(name: &'static str, arguments: &'static [&'static str], frame: fn(Text) -> String) -> Self {
        Self { name, role: Role::Reference, engine: Engine::Program { arguments, frame } }
    }

    /// Parses each text and drops its value. This is what gets timed.
    pub fn run(&self, input: &Input) -> Result<()> {
        let name = self.name;
        match &self.engine {
            Engine::Library(parser) => {
                ensure!(parser.accepts_all(&input.texts), "{name} rejects {}", input.name);
            }
            Engine::Program { arguments, frame } => {
                let child = Command::new(name).args(*arguments).stdin(Stdio::piped()).spawn();
                let mut child = child.with_context(|| format!("cannot start {name}"))?;
                let mut pipe = child.stdin.take().context("no pipe")?;
                let written = input.texts.iter().try_for_each(|&text| pipe.write_all(frame(text).as_bytes()));
                drop(pipe);
                let status = child.wait()?;
                written?;
                ensure!(status.success(), "{name} ended with {status}");
            }
        }
        Ok(())
    }

    /// The parser, unless it lives in another process.
    pub fn parser(&self) -> Option<&dyn Parse> {
        match &self.engine {
            Engine::Library(parser) => Some(parser.as_ref()),
            Engine::Program { .. } => None,
        }
    }
}

pub trait Parse {
    fn accepts_all(&self, texts: &[Text]) -> bool;
    /// The result in a form that rivals share, or `None` if the text is rejected.
    fn answer(&self, text: Text) -> Option<String>;
    /// The heap bytes that the result keeps alive.
    fn retained_bytes(&self, text: Text) -> usize;
}

struct Typed<F, T, Summary> {
    parse: F,
    summarise: fn(T) -> Summary,
}

impl<F: Fn(Text) -> Option<T>, T, Summary: Debug> Parse for Typed<F, T, Summary> {
    // The loop is on this side of the dynamic call, which would weigh on tiny texts.
    fn accepts_all(&self, texts: &[Text]) -> bool {
        texts.iter().all(|&text| black_box((self.parse)(black_box(text))).is_some())
    }

    fn answer(&self, text: Text) -> Option<String> {
        (self.parse)(text).map(|value| format!("{:?}", (self.summarise)(value)))
    }

    fn retained_bytes(&self, text: Text) -> usize {
        heap::retained_by(|| (self.parse)(text))
    }
}
