//! What trees need to know: the names that each alternative binds, the hidden rules, and which instance of a rule a
//! node is.

use crate::model::Grammar;
use crate::support::{CollectVec, Id, Set};
use crate::syntax::ast;
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;

pub(super) fn note(module: &ast::Module, grammar: &mut Grammar) {
    let mut ids = grammar.alternatives.ids().collect_vec().into_iter();
    for rule in &module.rules {
        // A rule that could not be read has a stand-in for its alternatives.
        let own = Vec::from_iter(ids.by_ref().take(rule.alternatives.len().max(1)));
        for (id, alternative) in own.into_iter().zip(&rule.alternatives) {
            let elements = &alternative.sequence.elements;
            if elements.iter().any(|element| element.binding.is_some()) {
                let texts = |element| bound_names(element).iter().map(|it| it.unraw().to_string()).collect_vec();
                let names = elements.iter().map(|element| texts(element).join(" "));
                grammar.bindings.insert(id, names.collect_vec());
            }
        }
    }

    grammar.hidden = grammar.kinds.ids().filter(|kind| module.rules[kind.index()].hidden.is_some()).collect_vec();

    let mut seen = Set::default();
    let all = grammar.rules.entries().flat_map(|(id, rule)| rule.alternatives.iter().map(move |it| (id, it.id)));
    grammar.copies = all.filter(|&(_, written)| !seen.insert(written)).collect_vec();
}

/// The names in the pattern that an element is bound to.
pub(crate) fn bound_names(element: &ast::Element) -> Vec<Ident> {
    names(element.binding.clone().unwrap_or_default())
}

fn names(pattern: TokenStream) -> Vec<Ident> {
    let of = |token| match token {
        TokenTree::Ident(name) if name != "mut" && name != "ref" && name != "_" => vec![name],
        TokenTree::Group(group) => names(group.stream()),
        _ => Vec::new(),
    };
    pattern.into_iter().flat_map(of).collect_vec()
}
