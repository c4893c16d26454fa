//! The compiler behind `ll1::grammar!` and the `ll1` command. Not a stable interface: use the `ll1` crate.
//!
//! ```text
//! syntax -> resolve -> lower -> rewrite -> analysis -> fuse -> codegen
//!                   \-> lexer -------------------------------/
//! ```
//!
//! Only the first two passes and the last know Rust's syntax. The others work on a [`model::Grammar`], wherever it
//! came from.

pub mod analysis;
mod codegen;
pub mod diagnostic;
mod encode;
mod explain;
pub mod fuse;
#[cfg(feature = "interpret")]
pub mod interpret;
pub mod lexer;
pub mod limits;
mod lower;
pub mod model;
pub mod plain;
mod resolve;
mod rewrite;
pub mod support;
mod syntax;

use analysis::Analysis;
use diagnostic::Diagnostic;
use fuse::Automaton;
use lexer::{Lexer, Samples};
pub use ll1_tables as tables;
use model::{Grammar, Lexing};
use proc_macro2::{TokenStream, TokenTree};
pub use rewrite::Stages;
pub use syntax::Sites;

/// All that the passes make of a grammar.
pub struct Compilation {
    /// The sets and the predictive table.
    pub analysis: Analysis,
    /// The lexer. It has no states with `extern token`.
    pub lexer: Lexer,
    /// The fused table, unless there are errors.
    pub automaton: Option<Automaton>,
    /// The errors and warnings, from reading on.
    pub diagnostics: Vec<Diagnostic>,
}

/// Runs the passes. `diagnostics` are those of reading the grammar, which needs an alternative for each rule.
pub fn compile(grammar: &Grammar, mut diagnostics: Vec<Diagnostic>) -> Compilation {
    let lexer = if grammar.lexing == Lexing::Extern { Lexer::default() } else { Lexer::new(grammar, &mut diagnostics) };
    let analysis = Analysis::new(grammar);
    if analysis.has_faults() {
        diagnostics.extend(explain::explain(grammar, &analysis, &Samples::new(grammar, &lexer)));
    }
    let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
    let automaton =
        is_sound.then(|| Automaton::new(grammar, &analysis).map_err(|error| diagnostics.push(*error)).ok()).flatten();
    diagnostic::arrange(&mut diagnostics, grammar.site);
    Compilation { analysis, lexer, automaton, diagnostics }
}

/// What stands in one call of `grammar!`.
pub struct Source {
    /// The modules, normally one.
    pub modules: Vec<Module>,
    /// The errors that are outside all of them.
    pub diagnostics: Vec<Diagnostic>,
    /// Where each site is.
    pub sites: Sites,
}

/// A module that has been read.
pub struct Module {
    /// Its name.
    pub name: String,
    /// Its grammar.
    pub grammar: Grammar,
    /// What reading it found, to pass to [`compile`].
    pub diagnostics: Vec<Diagnostic>,
    syntax: syntax::ast::Module,
    code: resolve::Code,
}

/// Reads what stands in one call of `grammar!`.
pub fn read(input: TokenStream) -> Source {
    let mut reader = syntax::Reader::default();
    let modules = reader.modules(input);
    let resolve = |(syntax, mut diagnostics): (syntax::ast::Module, _)| {
        let (grammar, code) = resolve::resolve(&syntax, &mut diagnostics);
        Module { name: syntax.name.text.clone(), grammar, diagnostics, syntax, code }
    };
    let modules = modules.into_iter().map(resolve).collect();
    Source { modules, diagnostics: reader.diagnostics, sites: reader.sites }
}

/// Expands the macro. `input` is the path of the `ll1` crate, a semicolon, and what the user wrote.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let facade =
        input.by_ref().take_while(|token| !matches!(token, TokenTree::Punct(it) if it.as_char() == ';')).collect();
    let Source { modules, diagnostics, sites } = read(input.collect());
    let mut output = codegen::report(&diagnostics, &sites);
    for mut module in modules {
        let compilation = compile(&module.grammar, std::mem::take(&mut module.diagnostics));
        output.extend(codegen::generate(&facade, &module, &compilation, &sites));
    }
    output
}
