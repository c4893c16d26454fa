//! From the arguments that name a grammar to that grammar, compiled.

use super::Subject;
use crate::output::{Problem, Result, Weight};
use crate::read::Reading;
use ll1_compiler::diagnostic::Diagnostic;
use ll1_compiler::model::Grammar;
use std::path::PathBuf;

/// Which grammar is meant.
#[derive(clap::Args)]
pub struct Selection {
    /// A `.rs` file with a call of `grammar!`, or a file in textbook notation or EBNF; `-` is standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
    /// Start from this rule and not from the first; in a `.rs` file it is a `pub rule`
    #[arg(long, value_name = "NAME")]
    pub rule: Option<String>,
}

impl Selection {
    /// The grammar, which has been read without error but need not be LL(1).
    pub fn load(&self) -> Result<Subject> {
        let contents = self.reading.contents(&self.file, self.rule.as_deref())?;
        let name = self.file.display();
        let modules: Vec<_> =
            contents.grammars.iter().filter_map(|it| Some(format!("`{}`", it.module.as_ref()?))).collect();
        let modules = modules.join(", ");
        let mut wanted = contents.grammars.into_iter().filter(|written| self.reading.wants(written));
        let written = match (wanted.next(), wanted.next(), &self.reading.module) {
            (Some(only), None, _) => only,
            (Some(_), Some(_), None) => {
                return Err(
                    Problem::error(format!("{name} has several grammars: {modules}")).help("pick one with `--module`")
                );
            }
            (Some(_), Some(_), Some(module)) => {
                return Err(Problem::error(format!("{name} has several modules named `{module}`")).help("rename one"));
            }
            (None, _, module) => {
                contents.problems.iter().for_each(Problem::print);
                return Err(match module {
                    Some(module) if modules.is_empty() => Problem::error(format!("{name} has no module `{module}`")),
                    Some(module) => Problem::error(format!("{name} has no module `{module}`, only {modules}")),
                    None => Problem::error(format!("found no grammar in {name}")),
                });
            }
        };

        let is_broken = written.diagnostics.iter().any(Diagnostic::is_error);
        let mut subject = Subject::new(written);
        if is_broken {
            return Err(subject.refuse());
        }
        if let Some(rule) = self.rule.as_ref().filter(|_| subject.dialect.is_none()) {
            let Grammar { entries, rules, .. } = &subject.grammar;
            let names: Vec<_> = entries.iter().map(|&entry| rules[entry].name.as_str()).collect();
            subject.entry = names.iter().position(|name| name == rule).ok_or_else(|| {
                Problem::error(format!("`{rule}` is not an entry point"))
                    .help(format!("pick from {}", names.join(", ")))
            })?;
        }
        // Where the reader had doubts, they bear on every result.
        if subject.dialect.is_some() {
            subject.problems().filter(|problem| problem.weight == Weight::Warning).for_each(|problem| problem.print());
        }
        Ok(subject)
    }
}
