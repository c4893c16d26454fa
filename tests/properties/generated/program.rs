//! A crate of random grammars, built by the real macro and rustc, that answers questions about them.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

/// Questions come as `number:text`, with a byte between them that UTF-8 never has. Each answer is a line.
const MAIN: &str = r#"
mod report;

pub struct Shown(String);

impl std::fmt::Debug for Shown {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

fn main() {
    let mut questions = Vec::new();
    std::io::Read::read_to_end(&mut std::io::stdin(), &mut questions).unwrap();
    for question in questions.split(|&byte| byte == 0xFF) {
        let (call, text) = std::str::from_utf8(question).unwrap().split_once(':').unwrap();
        println!("{}", CALLS[call.parse::<usize>().unwrap()](text));
    }
}
"#;

/// A grammar, and an expression that makes a `String` of `text` by it.
#[derive(Clone, Copy)]
pub struct Call {
    index: usize,
    module: usize,
}

#[derive(Default)]
pub struct Program {
    modules: Vec<String>,
    calls: Vec<String>,
    /// Each with the right answer.
    questions: Vec<(Call, String, String)>,
}

impl Program {
    /// Adds the source of a module called `grammar`, and perhaps of others.
    pub fn add_grammar(&mut self, source: String) {
        self.modules.push(source);
    }

    /// `expression` sees `text`, and the modules of the last source.
    pub fn add_call(&mut self, expression: &str) -> Call {
        let module = self.modules.len() - 1;
        self.calls.push(format!("|text| {{ use m{module}::*; {expression} }},\n"));
        Call { index: self.calls.len() - 1, module }
    }

    pub fn expect(&mut self, call: Call, text: &str, answer: String) {
        self.questions.push((call, text.into(), answer));
    }

    fn write(&self, folder: &Path) -> std::io::Result<()> {
        let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
        let manifest = format!(
            "[package]\nname = 'generated'\nedition = '2024'\n[workspace]\n[dependencies]\nll1.path = {root:?}\n\
             [profile.dev]\ndebug = false\nincremental = false\n"
        );
        let module = |(index, source)| format!("mod m{index} {{ use super::Shown; ll1::grammar! {{\n{source}\n}} }}\n");
        let modules: String = self.modules.iter().enumerate().map(module).collect();
        let calls = format!("const CALLS: &[fn(&str) -> String] = &[\n{}];", self.calls.concat());
        let questions = self.questions.iter().map(|(call, text, _)| format!("{}:{text}", call.index).into_bytes());

        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest)?;
        // The same versions as the tests were built with, so none has to be fetched.
        fs::copy(Path::new(root).join("Cargo.lock"), folder.join("Cargo.lock"))?;
        fs::write(folder.join("src/report.rs"), include_str!("report.rs"))?;
        fs::write(folder.join("src/main.rs"), format!("#![allow(unused)]\n{MAIN}{modules}{calls}"))?;
        fs::write(folder.join("questions"), questions.collect::<Vec<_>>().join(&0xFF))
    }

    /// Builds and runs the program, and compares its answers.
    pub fn check(&self) {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated");
        self.write(&folder).expect("the crate can be written");
        let output = Command::new(env!("CARGO"))
            .args(["run", "--quiet", "--offline", "--target-dir", "target"])
            .current_dir(&folder)
            .stdin(File::open(folder.join("questions")).expect("the questions were written"))
            .output()
            .expect("cargo runs");
        let (answers, log) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
        assert!(output.status.success() || !answers.is_empty(), "{} does not build or run:\n{log}", folder.display());
        let mut answers = answers.lines();
        for (call, text, right) in &self.questions {
            let (source, call) = (&self.modules[call.module], &self.calls[call.index]);
            assert_eq!(answers.next(), Some(&**right), "\n{source}\n{call}on {text:?}\n{log}");
        }
    }
}
