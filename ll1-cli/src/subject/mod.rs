//! The one compiled grammar that a command works on.

mod contextual;
mod names;
mod selection;
mod tables;
mod wording;

use crate::file::File;
use crate::output::{Problem, Result, Weight, counted, printable};
use crate::read::notation::Dialect;
use crate::read::{TYPESET, Written};
pub use contextual::{advice as contextual_advice, compile_as_advised};
use ll1_compiler::diagnostic::Site;
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::model::{Grammar, TerminalKind};
use ll1_compiler::plain::{NonterminalId, Standing};
use ll1_compiler::support::IdVec;
use ll1_compiler::tables::TerminalId;
use ll1_compiler::{Compilation, compile, limits};
pub use names::{EMPTY, END, Names};
pub use selection::Selection;
use std::ops::Range;
use std::rc::Rc;
pub use tables::{Cell, Row, Tables};
use wording::Wording;

/// For one grammar. Finding the line of each takes a pass over the file.
const SHOWN_DIAGNOSTICS: usize = 100;
/// Characters of a group's text that a name or a message shows.
const LONGEST_QUOTE: usize = 60;

pub struct Subject {
    pub file: Rc<File>,
    pub module: Option<String>,
    /// `None` for a module of the macro.
    pub dialect: Option<Dialect>,
    pub grammar: Grammar,
    pub compilation: Compilation,
    /// The position of the chosen entry point.
    pub entry: usize,
    sites: Rc<IdVec<Site, Range<usize>>>,
}

impl Subject {
    pub fn new(Written { file, module, dialect, mut grammar, sites, diagnostics }: Written) -> Self {
        let compilation = if dialect.is_some_and(Dialect::is_standard) {
            compile_as_advised(&mut grammar, &diagnostics)
        } else {
            compile(&grammar, diagnostics)
        };
        Self { file, module, dialect, grammar, compilation, entry: 0, sites }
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
        let errors = match self.error_count() {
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

    pub fn error_count(&self) -> usize {
        self.compilation.diagnostics.iter().filter(|it| it.is_error()).count()
    }

    /// The literals and tokens, in the order written.
    pub fn terminals(&self) -> Vec<String> {
        let (names, ids) = (Names::of_terminals(self), self.grammar.terminals.ids());
        ids.skip(TerminalId::RESERVED).map(|id| names[id].clone()).collect()
    }

    /// Lines to put beside the verdict, so that a misreading shows. The macro's notation leaves no room for one.
    pub fn reading(&self) -> Vec<String> {
        let Some(dialect) = self.dialect else { return Vec::new() };
        let terminals = Some(self.terminals().join(" ")).filter(|it| !it.is_empty());
        let listed = terminals.map_or("no terminals".into(), |terminals| format!("the terminals: {terminals}"));
        let warnings = self.compilation.diagnostics.iter().filter(|it| !it.is_error());
        let other = warnings.filter(|it| it.help.iter().any(|help| help.contains("`--ebnf`")));
        let other = other.map(|it| format!("{}: see `--ebnf`", it.message));
        [format!("read as {}, with {listed}", dialect.name())].into_iter().chain(other).collect()
    }

    /// An input as the grammar spells it. Books end one in `$`, and typeset `*` as `∗` in one place and not in another.
    pub fn input(&self, text: &str) -> String {
        let terminals = &self.grammar.terminals;
        if self.dialect.is_none() || terminals.iter().any(|it| it.kind == TerminalKind::Token) {
            return text.into();
        }
        let has = |sign: &str| terminals.iter().any(|it| it.name.contains(sign));
        let unmarked = text.trim_end().strip_suffix('$').filter(|_| !has("$")).unwrap_or(text);
        let twins = TYPESET.into_iter().flat_map(|(typed, typeset)| [(typed, typeset), (typeset, typed)]);
        twins
            .filter(|(from, to)| !has(from) && has(to))
            .fold(unmarked.into(), |text, (from, to)| text.replace(from, to))
    }

    /// What the user wrote at a site, on one line and shortened.
    fn quote(&self, site: Site) -> String {
        let words = self.file.text[self.sites[site].clone()].split_whitespace();
        let mut text: String = words.flat_map(|word| word.chars().chain([' '])).take(LONGEST_QUOTE + 2).collect();
        text.pop();
        printable(&if text.chars().count() > LONGEST_QUOTE { text + "…" } else { text })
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
        let wording = self.dialect.map(|dialect| Wording::new(self, dialect));
        let shown = shown.into_iter().map(move |diagnostic| {
            let mut problem = Problem::locate(diagnostic, &self.file, &self.sites);
            if let Some(wording) = &wording {
                wording.apply(diagnostic, &mut problem);
            }
            problem
        });
        shown.chain(rest)
    }
}
