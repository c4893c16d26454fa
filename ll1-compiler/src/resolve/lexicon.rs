//! Resolving what shapes lexing: `contextual`, `fragment` and `#[touching]` go in, and fill the grammar's
//! [`Lexicon`](crate::model::Lexicon).
//!
//! `#[touching] "("` becomes a terminal of its own, the *touching form* of `"("`.

use super::terminals::{self, Literals};
use crate::diagnostic::{Diagnostic, Site, suggest};
use crate::model::{Element, ElementKind, Fragment, Grammar, RuleId, TerminalKind};
use crate::support::{CollectVec, Graph, Id, reachable};
use crate::syntax::ast::{self, TerminalName};
use ll1_tables::{Contact, TerminalId};

pub(super) fn declare(module: &ast::Module, literals: &Literals, grammar: &mut Grammar, errors: &mut Vec<Diagnostic>) {
    for ast::Fragment { name, source, may_be_unused, .. } in &module.fragments {
        grammar.lexicon.fragments.push(Fragment {
            name: name.text.clone(),
            name_site: name.site,
            source: source.as_ref().map(|it| (it.text.clone(), it.site)),
            may_be_unused: *may_be_unused || module.may_have_unused || name.text.starts_with('_'),
        });
    }
    for listed in &module.contextual {
        let found = match listed {
            TerminalName::Literal(ast::Literal { text, site }) => {
                literals.get(text).ok_or_else(|| Diagnostic::error(*site, format!("no rule uses the literal {text:?}")))
            }
            TerminalName::Token(name) => token(module, grammar, name),
        };
        match found {
            Ok(terminal) => grammar.lexicon.contextual.insert(terminal),
            Err(_) if module.is_broken || !module.externs.is_empty() => {}
            Err(error) => errors.push(error),
        }
    }
}

#[allow(clippy::result_large_err, reason = "the error is reported at once")]
fn token(module: &ast::Module, grammar: &Grammar, name: &ast::Name) -> Result<TerminalId, Diagnostic> {
    let tokens = grammar.terminals.entries().filter(|(_, it)| it.kind == TerminalKind::Token);
    tokens.clone().find(|(_, it)| it.name == name.text).map(|(id, _)| id).ok_or_else(|| {
        let error = Diagnostic::error(name.site, format!("there is no token called `{}`", name.text));
        if module.rules.iter().any(|rule| rule.name.text == name.text) {
            error.help("this is a rule: `contextual` lists tokens and literals")
        } else {
            suggest(error, &name.text, tokens.map(|(_, it)| it.name.as_str()))
        }
    })
}

/// The touching form of a terminal, which is made on first use.
fn touching_form(grammar: &mut Grammar, plain: TerminalId, site: Site, errors: &mut Vec<Diagnostic>) -> TerminalId {
    let is_real = matches!(grammar.terminals[plain].kind, TerminalKind::Literal | TerminalKind::Token);
    if is_real && grammar.contact(plain) == Contact::Indifferent {
        let form = crate::model::Terminal { site, ..grammar.terminals[plain].clone() };
        let touching = terminals::add(grammar, form, errors);
        if touching != TerminalId::INVALID {
            let contacts = [(plain, Contact::Plain { touching }), (touching, Contact::Touching { plain })];
            for (terminal, contact) in contacts {
                grammar.lexicon.contacts.insert(terminal, contact);
            }
        }
    }
    grammar.touching_form(plain)
}

/// Applies the `#[touching]` of an element, or that of its token's declaration.
pub(super) fn mark(
    element: &mut Element,
    touching: Option<Site>,
    literals: &Literals,
    grammar: &mut Grammar,
    errors: &mut Vec<Diagnostic>,
) {
    match (&mut element.kind, touching) {
        (ElementKind::Terminal(id), _) if touching.is_some() || literals.always_touching.contains(*id) => {
            *id = touching_form(grammar, *id, element.site, errors);
        }
        // Report it once, though each instance of a parameterised rule gets here.
        (_, Some(site)) if !errors.iter().any(|error| error.site == site) => {
            let error = Diagnostic::error(site, "in a rule, `#[touching]` stands before a token or a literal");
            errors.push(error.help("write it before each token that can come first, or above a whole `rule`"));
        }
        _ => {}
    }
}

/// Lists the instances of the rules that have `#[touching]`, and makes the forms that spreading it will need.
pub(super) fn mark_rules(module: &ast::Module, grammar: &mut Grammar, errors: &mut Vec<Diagnostic>) {
    let is_marked =
        |&id: &RuleId| module.rules[grammar.alternatives[grammar.rules[id].alternatives[0].id].index()].touching;
    grammar.lexicon.touching_rules = grammar.rules.ids().filter(is_marked).collect_vec();
    if grammar.lexicon.touching_rules.is_empty() {
        return;
    }
    let (mut uses, mut tokens) = (Graph::<RuleId>::default(), Vec::new());
    for (id, rule) in grammar.rules.entries() {
        uses.add(Vec::new());
        rule.walk(&mut |element| match element.kind {
            ElementKind::Rule(used) => uses[id].push(used),
            ElementKind::Terminal(terminal) => tokens.push((id, terminal, element.site)),
            _ => {}
        });
    }
    let within = reachable(&uses, grammar.lexicon.touching_rules.iter().copied());
    for (_, terminal, site) in tokens.into_iter().filter(|&(rule, ..)| within[rule]) {
        touching_form(grammar, terminal, site, errors);
    }
}
