//! Name resolution: a module as written goes in, and a [`Grammar`] comes out, with its Rust code set apart as [`Code`].
//!
//! Terminals are numbered, names become indices, each element gets the type of its value, and parameterised rules are
//! instantiated:
//!
//! ```text
//! rule args -> Vec<u8> = n:num* => { n };      Grammar: Repeat(Rule(1)), a List of num's type, then action 0
//!                                              Code: action 0 binds `n`, and is `{ n }`
//! ```
//!
//! Whatever has an error is replaced by a placeholder, so that the later passes can still check the rest.

mod fields;
mod lexicon;
mod names;
mod rules;
mod rust;
mod terminals;
mod views;

use crate::diagnostic::{Diagnostic, Site};
use crate::model::{Grammar, Lexing};
use crate::support::CollectVec;
use crate::syntax::ast;
pub(crate) use fields::bound_names;
pub(crate) use rust::{ActionCode, Code, mentions};
pub(crate) use views::{OWN_METHODS, Variant, View, Views, camel_case};

pub(crate) fn resolve(module: &ast::Module, diagnostics: &mut Vec<Diagnostic>) -> (Grammar, Code, Views) {
    let lexing = match (module.externs.first(), module.ignore_case) {
        (Some(_), _) => Lexing::Extern,
        (None, Some(_)) => Lexing::IgnoreCase,
        (None, None) => Lexing::Exact,
    };
    let mut grammar = Grammar::new(module.name.site, lexing);
    grammar.excused.clone_from(&module.excused);
    let mut code = Code::new(module);
    check_declarations(module, diagnostics);

    let literals = terminals::declare(module, &mut grammar, &mut code, diagnostics);
    lexicon::declare(module, &literals, &mut grammar, diagnostics);
    let names = names::Names::new(module, &grammar, diagnostics);
    names.check_uses(module, diagnostics);
    rules::instantiate(module, &names, &literals, &mut grammar, &mut code, diagnostics);
    lexicon::mark_rules(module, &mut grammar, diagnostics);
    fields::note(module, &mut grammar);
    (grammar, code, views::plan(module, &names, diagnostics))
}

/// The declarations that may come only once, or not together.
fn check_declarations(module: &ast::Module, diagnostics: &mut Vec<Diagnostic>) {
    let mut at_most_once = |what: &str, sites: Vec<Site>| {
        let repeats = sites.into_iter().skip(1);
        diagnostics.extend(repeats.map(|site| Diagnostic::error(site, format!("a grammar has one `{what}` at most"))));
    };
    at_most_once("state", module.states.iter().map(|state| state.name.site).collect_vec());
    at_most_once("error", module.errors.iter().map(|&(_, site)| site).collect_vec());
    at_most_once("extern token", module.externs.iter().map(|declaration| declaration.site).collect_vec());

    if !module.externs.is_empty() {
        let regexes = module.regexes.iter().filter_map(|regex| Some(regex.source.as_ref()?.site));
        let listed = module.soft.iter().map(|it| it.site).chain(module.contextual.iter().map(ast::TerminalName::site));
        let mut sites = regexes.chain(module.fragments.iter().map(|it| it.name.site)).chain(listed).collect_vec();
        module.rules.iter().for_each(|rule| rule.walk(&mut |element| sites.extend(element.marks.ignore_case)));
        for site in sites.into_iter().chain(module.ignore_case) {
            diagnostics.push(Diagnostic::error(site, "this is for the built-in lexer, which `extern token` replaces"));
        }
    }
    if !module.is_broken && !module.rules.iter().any(ast::Rule::is_entry) {
        let error = Diagnostic::error(module.name.site, "this grammar has no entry point");
        diagnostics.push(error.help("write `pub rule` for each rule that a parse may start from"));
    }
    for rule in module.rules.iter().filter(|rule| rule.is_entry() && !rule.parameters.is_empty()) {
        let error = Diagnostic::error(rule.name.site, "a parameterised rule cannot be an entry point");
        diagnostics.push(error.help("add a `pub rule` that gives it its arguments"));
    }
}
