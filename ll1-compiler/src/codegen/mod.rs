//! Code generation: a module as it was read and its [`Compilation`] go in, and a Rust module comes out. No code is made
//! for rules: they are in the tables, which the runtime's driver runs.
//!
//! The user's code (items, types, actions) goes into the module itself, with its own spans, so that it resolves, is
//! linted and is blamed as if written by hand. All the machinery goes into a private module within, `__ll1`, where no
//! name of the user's is in scope. For `pub rule n -> u8 = d:DIGIT => { .. };`, in outline:
//!
//! ```text
//! pub const fn n() -> ll1::Parser<Syntax, 0>
//! fn __ll1_action_0(d: &'input str) -> u8 { .. }
//! mod __ll1 { const TABLE; static DFA; fn scan(..); struct Values { .. } }
//! ```

/// `quote!` with hygiene: the locals and labels that it makes are out of the user's reach, and lints pass over it.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod actions;
mod automaton;
mod fallible;
mod flow;
mod lexer;
mod names;
mod nodes;
mod pieces;
mod punctuation;
mod report;
mod script;
mod shifts;
mod tables;
mod values;
mod waiting;

use crate::fuse::Automaton;
use crate::model::{Grammar, Lexing};
use crate::resolve::{Code, Views};
use crate::support::Id;
use crate::syntax::{Sites, ast};
use crate::{Compilation, Module};
use proc_macro2::{Ident, Literal, Span, TokenStream};
pub(crate) use report::report;

/// What every part of code generation reads.
struct Context<'a> {
    syntax: &'a ast::Module,
    code: &'a Code,
    views: &'a Views,
    grammar: &'a Grammar,
    compilation: &'a Compilation,
    automaton: &'a Automaton,
    sites: &'a Sites,
}

fn ident(name: impl AsRef<str>) -> Ident {
    Ident::new(name.as_ref(), Span::mixed_site())
}

fn number(value: usize) -> Literal {
    let mut literal = Literal::usize_unsuffixed(value);
    literal.set_span(Span::mixed_site());
    literal
}

/// The user's name for an item that we define. It points at their token, and lints know that the item is not theirs.
fn ours(name: &Ident) -> Ident {
    // Our spans are of the edition that reserves this word, which the user's may not be.
    let mut name = if name == "gen" { Ident::new_raw("gen", name.span()) } else { name.clone() };
    name.set_span(Span::mixed_site().located_at(name.span()));
    name
}

/// After an error the module is emitted all the same, around an empty table, so that nothing else fails with it.
pub(crate) fn generate(facade: &TokenStream, module: &Module, compilation: &Compilation, sites: &Sites) -> TokenStream {
    let stub = Automaton::stub();
    let automaton = compilation.automaton.as_ref().unwrap_or(&stub);
    let context = Context {
        syntax: &module.syntax,
        code: &module.code,
        views: &module.views,
        grammar: &module.grammar,
        compilation,
        automaton,
        sites,
    };

    let ast::Module { attributes, visibility, name, items, .. } = &module.syntax;
    let (name, diagnostics) = (&name.ident, report(&compilation.diagnostics, sites));
    let needs_alloc = report::needs_alloc(facade, &compilation.analysis.plain, sites);
    let is_documented = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
    let docs = (!is_documented).then(|| code!(#[doc = ""]));
    let (entries, kinds, mentions) = (context.entry_points(facade), context.kinds(), context.mentions());
    let (user_code, tables, (aliases, values)) = (context.user_code(), context.tables(), context.values());
    let (export_of_nodes, nodes) = context.nodes(facade);
    let tokens = if context.grammar.lexing == Lexing::Extern { context.classifier() } else { context.lexer() };
    code! {
        #(#attributes)* #docs #visibility mod #name {
            #items
            #diagnostics
            #needs_alloc
            // A glob, so that the user's own items may take these names.
            pub use self::__ll1::exported::*;
            #export_of_nodes
            #entries
            #user_code
            #aliases

            mod __ll1 {
                use ::core::prelude::v1::*;
                pub(super) use #facade::__private as rt;

                pub mod exported {
                    /// The grammar's productions, its FIRST and FOLLOW sets and its predictive table.
                    pub static GRAMMAR: #facade::Grammar = #facade::Grammar::new(&super::TEXTBOOK);

                    /// The grammar as a type: the first parameter of its parsers.
                    #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
                    pub struct Syntax;

                    #kinds
                }

                #nodes
                #mentions
                #tables
                #tokens
                #values
            }
        }
    }
}

impl Context<'_> {
    /// The lifetimes that the machinery is generic over.
    fn lifetimes(&self) -> TokenStream {
        let lifetimes = &self.code.lifetimes;
        code!(#(#lifetimes,)*)
    }

    /// The parameters of a function or a type alias in the user's module.
    fn generics(&self) -> TokenStream {
        let lifetimes = self.lifetimes();
        code!(<#lifetimes>)
    }

    /// A type alias of the user's module, as the machinery names it.
    fn alias(&self, name: &Ident) -> TokenStream {
        let generics = self.generics();
        code!(super::#name #generics)
    }

    fn entry_points(&self, facade: &TokenStream) -> TokenStream {
        let parser =
            if self.grammar.lexing == Lexing::Extern { code!(#facade::TokenParser) } else { code!(#facade::Parser) };
        let entry = |(index, kind): (usize, &crate::model::KindId)| {
            let ast::Rule { docs, notices, visibility, name, .. } = &self.syntax.rules[kind.index()];
            let summary = format!("The parser of `{}`.", name.text);
            let docs = if docs.is_empty() { code!(#[doc = #summary]) } else { code!(#(#docs)*) };
            let ((name, leniency), index) = (names::definition(&name.ident), number(index));
            code! {
                #docs
                #(#notices)*
                #leniency
                #[inline]
                #visibility const fn #name() -> #parser<self::__ll1::exported::Syntax, #index> {
                    #parser::new(self::__ll1::exported::Syntax, #index)
                }
            }
        };
        self.code.entries.iter().enumerate().map(entry).collect()
    }
}
