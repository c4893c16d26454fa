//! `ll1 check`.

use super::Answer;
use crate::output::{Problem, Result, Weight, print, printable};
use crate::read::{self, Reading};
use crate::subject::Subject;
use serde_json::{Value, json};
use std::io::Read;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

/// In a folder, a file with one of these is a grammar.
const GRAMMAR_EXTENSIONS: [&str; 4] = ["ll1", "bnf", "ebnf", "grammar"];
/// And one with one of these is if it starts with a rule.
const SHARED_EXTENSIONS: [&str; 3] = ["txt", "cfg", "g"];
/// How much of such a file is searched for that rule.
const SNIFFED_BYTES: u64 = 1 << 16;

#[derive(clap::Args)]
pub struct Arguments {
    /// Files, or folders to search
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Source snippets
    #[default]
    Text,
    /// One JSON document
    Json,
    /// Annotations for GitHub Actions
    Github,
}

struct Checker {
    format: Format,
    answer: Answer,
    has_found: bool,
    grammars: Vec<Value>,
    /// The problems that belong to no grammar.
    others: Vec<Value>,
}

pub fn run(arguments: &Arguments) -> Result<Answer> {
    let Arguments { paths, reading, format } = arguments;
    let mut checker =
        Checker { format: *format, answer: Answer::Yes, has_found: false, grammars: Vec::new(), others: Vec::new() };
    for file in paths.iter().flat_map(|path| files(path)) {
        match file.and_then(|path| reading.contents(&path, None)) {
            Err(problem) => checker.stray(&problem, Answer::Unable)?,
            Ok(contents) => {
                for problem in &contents.problems {
                    checker.stray(problem, if problem.weight == Weight::Error { Answer::No } else { Answer::Yes })?;
                }
                let mut wanted = contents.grammars.into_iter().filter(|written| reading.wants(written));
                wanted.try_for_each(|written| checker.judge(&Subject::new(written)))?;
            }
        }
    }
    if !checker.has_found && checker.answer == Answer::Yes {
        let what = reading.module.as_ref().map_or("grammar".into(), |module| format!("grammar named `{module}`"));
        let problem = Problem::error(format!("found no {what}")).help(format!(
            "a folder is searched for `grammar!` in `.rs` files, and for files that end in `.{}`",
            GRAMMAR_EXTENSIONS.join("`, `.")
        ));
        checker.stray(&problem, Answer::Unable)?;
    }
    if *format == Format::Json {
        let ll1 = checker.answer == Answer::Yes;
        print(format_args!(
            "{:#}\n",
            json!({ "ll1": ll1, "grammars": checker.grammars, "diagnostics": checker.others })
        ))?;
    }
    Ok(checker.answer)
}

impl Checker {
    fn judge(&mut self, subject: &Subject) -> Result<()> {
        self.has_found = true;
        self.answer = self.answer.max(if subject.is_ll1() { Answer::Yes } else { Answer::No });
        let name = &subject.file.name;
        if self.format == Format::Json {
            let (ll1, diagnostics) = (subject.is_ll1(), subject.problems().map(|it| it.json()).collect::<Vec<_>>());
            self.grammars
                .push(json!({ "file": name, "module": subject.module, "ll1": ll1, "diagnostics": diagnostics }));
            if let (Some(dialect), Some(grammar)) = (subject.dialect, self.grammars.last_mut()) {
                (grammar["notation"], grammar["terminals"]) = (dialect.name().into(), subject.terminals().into());
            }
            return Ok(());
        }
        subject.problems().try_for_each(|problem| self.show(&problem))?;
        match self.format {
            Format::Text => {
                let reading: String = subject.reading().iter().map(|line| format!("  {}\n", printable(line))).collect();
                print(format_args!("{}: {}\n{reading}", printable(name), subject.verdict()))
            }
            Format::Json | Format::Github => Ok(()),
        }
    }

    fn stray(&mut self, problem: &Problem, answer: Answer) -> Result<()> {
        self.answer = self.answer.max(answer);
        self.show(problem)
    }

    fn show(&mut self, problem: &Problem) -> Result<()> {
        match self.format {
            Format::Text => problem.print(),
            Format::Json => self.others.push(problem.json()),
            Format::Github => print(format_args!("{}\n", problem.github()))?,
        }
        Ok(())
    }
}

/// `path` itself, or the files under it that hold grammars.
fn files(path: &Path) -> Vec<Result<PathBuf>> {
    if !path.is_dir() {
        return vec![Ok(path.into())];
    }
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        let is_generated = entry.file_type().is_dir() && (name == "target" || name == "node_modules");
        entry.depth() == 0 || !(name.starts_with('.') || is_generated)
    };
    let walk = WalkDir::new(path).follow_links(true).sort_by(|one, other| one.file_name().cmp(other.file_name()));
    let found = walk.into_iter().filter_entry(is_wanted).filter_map(|entry| match entry {
        Ok(entry) => holds_grammar(entry.path()).then(|| Ok(entry.into_path())),
        // A link that leads back up or nowhere hides no grammar.
        Err(error)
            if error.loop_ancestor().is_some() || error.path().is_some_and(|it| it.is_symlink() && !it.exists()) =>
        {
            None
        }
        Err(error) => Some(Err(Problem::error(format!("cannot search {}: {error}", path.display())))),
    });
    found.collect()
}

/// A file that may be one and cannot be read counts too, so that the failure is reported.
fn holds_grammar(path: &Path) -> bool {
    let has_extension =
        |known: &[&str]| path.extension().is_some_and(|it| known.iter().any(|one| it.eq_ignore_ascii_case(one)));
    let starts_so = |limit: u64, test: fn(&str) -> bool| {
        let mut bytes = Vec::new();
        let outcome = std::fs::File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes));
        outcome.is_err() || test(&crate::decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into()))
    };
    path.is_file()
        && (has_extension(&GRAMMAR_EXTENSIONS)
            || read::is_rust(path) && starts_so(u64::MAX, read::may_have_grammar)
            || has_extension(&SHARED_EXTENSIONS) && starts_so(SNIFFED_BYTES, read::notation::starts_with_rule))
}
