//! The compiler behind `ll1::grammar!` and the `ll1` command. Not a stable interface: use the `ll1` crate.
//!
//! ```text
//! syntax -> resolve -> (the passes of ll1-passes) -> codegen
//! ```

mod codegen;
mod resolve;
mod syntax;

use crate::support::CollectVec;
use ll1_passes::diagnostic::Diagnostic;
use ll1_passes::model::Grammar;
pub use ll1_passes::{Compilation, Reach, Stages, analyse, compile};
pub use ll1_passes::{analysis, diagnostic, encode, fix, fuse, lexer, limits, machine, model, plain, support, tables};
#[cfg(feature = "interpret")]
pub use ll1_passes::{dump, interpret};
use proc_macro2::{TokenStream, TokenTree};
pub use syntax::Sites;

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
    views: resolve::Views,
}

/// Reads what stands in one call of `grammar!`.
pub fn read(input: TokenStream) -> Source {
    let mut reader = syntax::Reader::default();
    let modules = reader.modules(input);
    let resolve = |(syntax, mut diagnostics): (syntax::ast::Module, _)| {
        let (grammar, code, views) = resolve::resolve(&syntax, &mut diagnostics);
        Module { name: syntax.name.text.clone(), grammar, diagnostics, syntax, code, views }
    };
    let modules = modules.into_iter().map(resolve).collect_vec();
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
