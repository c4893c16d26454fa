//! The one compiled grammar that a command works on.

use crate::output::counted;
use crate::problem::{Problem, Result, Weight};
use crate::source::{File, Reading, Written};
use ll1_compiler::diagnostic::{Diagnostic, Site};
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::model::{Grammar, Notation};
use ll1_compiler::plain::{NonterminalId, Standing};
use ll1_compiler::support::IdVec;
use ll1_compiler::{Compilation, compile, limits};
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

/// For one grammar. Finding the line of each takes a pass over the file.
const SHOWN_DIAGNOSTICS: usize = 100;

/// Which grammar is meant.
#[derive(clap::Args)]
pub struct Selection {
    /// A `.rs` file with a call of `grammar!`, or a file in textbook notation; `-` is standard input
    pub file: PathBuf,
    #[command(flatten)]
    reading: Reading,
    /// Start from this `pub rule` and not from the first
    #[arg(long, value_name = "NAME")]
    pub rule: Option<String>,
}

pub struct Subject {
    pub file: Rc<File>,
    pub module: Option<String>,
    pub grammar: Grammar,
    pub compilation: Compilation,
    /// The position of the chosen entry point.
    pub entry: usize,
    sites: Rc<IdVec<Site, Range<usize>>>,
}

impl Selection {
    /// The grammar, which has been read without error but need not be LL(1).
    pub fn load(&self) -> Result<Subject> {
        let contents = self.reading.contents(&self.file)?;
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
        if let Some(rule) = &self.rule {
            let Grammar { entries, rules, .. } = &subject.grammar;
            let names: Vec<_> = entries.iter().map(|&entry| rules[entry].name.as_str()).collect();
            subject.entry = names.iter().position(|name| name == rule).ok_or_else(|| {
                Problem::error(format!("`{rule}` is not an entry point"))
                    .help(format!("pick from {}", names.join(", ")))
            })?;
        }
        // Where the reader had doubts, they bear on every result.
        if subject.grammar.notation == Notation::Textbook {
            subject.problems().filter(|problem| problem.weight == Weight::Warning).for_each(|problem| problem.print());
        }
        Ok(subject)
    }
}

impl Subject {
    pub fn new(Written { file, module, grammar, sites, diagnostics }: Written) -> Self {
        let compilation = compile(&grammar, diagnostics);
        Self { file, module, grammar, compilation, entry: 0, sites }
    }

    /// Whether the macro would take it.
    pub fn is_ll1(&self) -> bool {
        self.compilation.automaton.is_some()
    }

    /// Whether it takes any of the ways out of strict LL(1).
    pub fn has_attributes(&self) -> bool {
        let mut productions = self.compilation.analysis.plain.productions();
        self.grammar.rules.iter().any(|rule| rule.lookahead > 1 || rule.rewrite)
            || productions.any(|(.., it)| it.standing != Standing::Ordinary || it.level.is_some())
    }

    pub fn start(&self) -> NonterminalId {
        self.compilation.analysis.plain.entries[self.entry]
    }

    /// A sentence that says whether it is LL(1), with no full stop.
    pub fn verdict(&self) -> String {
        let errors = match self.compilation.diagnostics.iter().filter(|it| it.is_error()).count() {
            count if count > limits::ERRORS => format!("more than {} errors", limits::ERRORS),
            count => counted(count, "error"),
        };
        let name = self.module.as_ref().map_or("the grammar".into(), |module| format!("`{module}`"));
        if self.is_ll1() && self.has_attributes() {
            format!("{name} is LL(1), given its attributes")
        } else if self.is_ll1() {
            format!("{name} is LL(1)")
        } else if self.compilation.analysis.has_faults() {
            format!("{name} is not LL(1): {errors}")
        } else {
            format!("{name} has {errors}")
        }
    }

    /// The parser. If there is none, this prints why.
    pub fn interpreter(&self) -> Result<Interpreter> {
        Interpreter::new(&self.grammar, &self.compilation).ok_or_else(|| self.refuse())
    }

    /// Prints the errors, and returns the one that ends the command.
    pub fn refuse(&self) -> Box<Problem> {
        self.errors().for_each(|problem| problem.print());
        Problem::error(format!("cannot go on, since {}", self.verdict()))
    }

    /// An error at a site of this grammar.
    pub fn error_at(&self, site: Site, message: impl Into<String>) -> Box<Problem> {
        Problem::error(message).at(&self.file, self.sites[site].clone())
    }

    pub fn errors(&self) -> impl Iterator<Item = Problem> {
        self.problems().filter(|problem| problem.weight == Weight::Error)
    }

    /// The macro's own diagnostics. If there are too many, the warnings are the first to go.
    pub fn problems(&self) -> impl Iterator<Item = Problem> {
        let mut shown: Vec<_> = self.compilation.diagnostics.iter().collect();
        shown.sort_by_key(|diagnostic| !diagnostic.is_error());
        let hidden = shown.split_off(shown.len().min(SHOWN_DIAGNOSTICS)).len();
        shown.sort_by_key(|diagnostic| self.sites[diagnostic.site].start);
        let rest = (hidden > 0).then(|| *Problem::new(Weight::Note, format!("{hidden} more messages are not shown")));
        let shown = shown.into_iter().map(|diagnostic| {
            let mut problem = locate(diagnostic, &self.file, &self.sites);
            if self.grammar.notation == Notation::Textbook {
                // That notation has neither attributes nor repetitions, so only advice in plain words applies.
                problem.help.retain(|help| !help.contains("#[") && !help.contains('\n'));
                problem.notes.iter_mut().for_each(|note| *note = note.replace("`#[rewrite]`", "`ll1 rewrite`"));
                if diagnostic.help.iter().any(|help| help.contains("`#[rewrite]`")) {
                    problem.help.push("`ll1 rewrite` prints an equivalent grammar without this".into());
                }
            }
            problem
        });
        shown.chain(rest)
    }
}

/// A diagnostic of the compiler at its place in a file.
pub fn locate(diagnostic: &Diagnostic, file: &Rc<File>, sites: &IdVec<Site, Range<usize>>) -> Problem {
    Problem {
        weight: if diagnostic.is_error() { Weight::Error } else { Weight::Warning },
        message: diagnostic.message.clone(),
        place: Some((file.clone(), sites[diagnostic.site].clone())),
        related: diagnostic.related.clone().map(|(site, message)| (sites[site].clone(), message)),
        notes: diagnostic.notes.clone(),
        help: diagnostic.help.clone(),
    }
}
