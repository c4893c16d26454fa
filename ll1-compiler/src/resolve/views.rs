//! The views that `#[nodes]` asks for: the rules as written go in, and the name and the form of each view come out.
//!
//! ```text
//! rule let_item = "let" name:NAME;                 struct LetItem
//! rule expr = #[node(Add)] expr "+" expr | atom;   enum Expr { Add(Add), Atom(Atom) }, and struct Add
//! ```

use super::fields::bound_names;
use super::names::{Meaning, Names};
use crate::diagnostic::{Diagnostic, Site};
use crate::model::KindId;
use crate::support::{CollectVec, Id, IdVec, Map, Set};
use crate::syntax::ast::{self, ElementKind};
use proc_macro2::Ident;
use syn::ext::IdentExt;

/// The methods that every view has.
pub(crate) const OWN_METHODS: [&str; 2] = ["cast", "node"];

pub(crate) struct View {
    pub name: Ident,
    /// One for each alternative if the view is an enum, and else none.
    pub variants: Vec<Variant>,
}

pub(crate) enum Variant {
    /// The alternative has a view of its own.
    Named(Ident),
    /// It is only this rule, and has that one's view.
    Lone(KindId),
}

/// The view of each rule. A hidden rule has none, and without `#[nodes]` no rule has.
pub(crate) type Views = IdVec<KindId, Option<View>>;

pub(super) fn plan(module: &ast::Module, names: &Names, diagnostics: &mut Vec<Diagnostic>) -> Views {
    let mut planner = Planner { module, names, diagnostics, taken: Map::default() };
    module.rules.iter().map(|rule| planner.view(rule)).collect()
}

/// `let_item` as `LetItem`.
pub(crate) fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split('_') {
        let mut letters = word.chars();
        camel.extend(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters));
    }
    camel
}

struct Planner<'a> {
    module: &'a ast::Module,
    names: &'a Names,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Where each view so far has its name from.
    taken: Map<String, Site>,
}

impl Planner<'_> {
    fn view(&mut self, rule: &ast::Rule) -> Option<View> {
        let named = rule.alternatives.iter().find_map(|alternative| alternative.node.as_ref());
        if let (Some(site), true) = (rule.hidden, rule.is_entry()) {
            let error =
                Diagnostic::error(site, "an entry point cannot be hidden, since its node is the root of a tree");
            self.diagnostics.push(error.help("add a `pub rule` that uses this one"));
        }
        if self.module.nodes.is_none() {
            if let Some(name) = named {
                let error = Diagnostic::error(name.site, "`#[node]` names a view, and this grammar has none");
                self.diagnostics.push(error.help("write `#[nodes]` on the module"));
            }
            return None;
        }
        self.check_methods(rule);
        if rule.hidden.is_some() {
            if let Some(name) = named {
                self.diagnostics.push(Diagnostic::error(name.site, "a `#[hidden]` rule makes no node to name"));
            }
            return None;
        }

        let mut text = camel_case(&rule.name.text);
        if syn::parse_str::<Ident>(&text).is_err() {
            let message =
                format!("the view of `{}` would be called `{text}`, which Rust does not allow", rule.name.text);
            self.diagnostics.push(Diagnostic::error(rule.name.site, message).help("rename the rule"));
            text.insert_str(0, "View");
        }
        // A rule that is defined twice has its error already.
        if matches!(self.names.meaning(self.module, rule, &rule.name.text, rule.parameters.len()),
            Ok(Meaning::Rule(first)) if self.module.rules[first.index()].name.site == rule.name.site)
        {
            self.take(&text, rule.name.site);
        }

        let is_plain_choice = rule.alternatives.len() > 1
            && rule
                .alternatives
                .iter()
                .all(|it| self.lone_rule(rule, it).is_some() && it.sequence.elements[0].binding.is_none());
        let variants = if named.is_some() || is_plain_choice { self.variants(rule) } else { Vec::new() };
        Some(View { name: Ident::new(&text, rule.name.ident.span()), variants })
    }

    /// None after an error, so that the view is a struct.
    fn variants(&mut self, rule: &ast::Rule) -> Vec<Variant> {
        let (mut variants, mut lone_rules) = (Vec::new(), Set::default());
        for alternative in &rule.alternatives {
            let is_own_name =
                |kind: KindId, name: &ast::Name| camel_case(&self.module.rules[kind.index()].name.text) == name.text;
            match (&alternative.node, self.lone_rule(rule, alternative)) {
                (name, Some(kind))
                    if name.as_ref().is_none_or(|it| is_own_name(kind, it)) && lone_rules.insert(kind) =>
                {
                    variants.push(Variant::Lone(kind));
                }
                (Some(name), _) => {
                    self.take(&name.text, name.site);
                    variants.push(Variant::Named(name.ident.clone()));
                }
                (None, _) => {
                    let message = format!("the view of `{}` is an enum, and this has no name in it", rule.name.text);
                    let error = Diagnostic::error(alternative.sequence.site, message);
                    self.diagnostics.push(error.help("write `#[node(Name)]` before it"));
                }
            }
        }
        if variants.len() < rule.alternatives.len() {
            variants.clear();
        }
        variants
    }

    /// The rule that is all of an alternative, if that rule makes a node.
    fn lone_rule(&self, rule: &ast::Rule, alternative: &ast::Alternative) -> Option<KindId> {
        let [ast::Element { kind: ElementKind::Name(name, arguments), .. }] = &alternative.sequence.elements[..] else {
            return None;
        };
        match self.names.meaning(self.module, rule, &name.text, arguments.len()) {
            Ok(Meaning::Rule(kind)) if self.module.rules[kind.index()].hidden.is_none() => Some(kind),
            _ => None,
        }
    }

    fn take(&mut self, name: &str, site: Site) {
        let first = *self.taken.get_or_insert_with(name.into(), || site);
        if name == "TokenKind" {
            self.diagnostics
                .push(Diagnostic::error(site, "`nodes::TokenKind` is the enum of tokens").help("rename this"));
        } else if first != site {
            let error = Diagnostic::error(site, format!("two views are called `{name}`")).help("rename one of them");
            self.diagnostics.push(error.related(first, format!("the other `{name}` is named here")));
        }
    }

    fn check_methods(&mut self, rule: &ast::Rule) {
        for element in rule.alternatives.iter().flat_map(|alternative| &alternative.sequence.elements) {
            let names = bound_names(element).iter().map(|name| name.unraw().to_string()).collect_vec();
            for name in OWN_METHODS.iter().filter(|own| names.iter().any(|name| name == *own)) {
                let error = Diagnostic::error(element.site, format!("every view has a method `{name}` already"));
                self.diagnostics.push(error.help("bind this to another name"));
            }
        }
    }
}
