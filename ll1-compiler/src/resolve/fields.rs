//! What trees need to know for `field`: the names that each alternative binds, and which instance of a rule a node is.

use crate::model::Grammar;
use crate::support::{CollectVec, Set};
use crate::syntax::ast;
use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;

pub(super) fn note(module: &ast::Module, grammar: &mut Grammar) {
    let mut ids = grammar.alternatives.ids().collect_vec().into_iter();
    for rule in &module.rules {
        // A rule that could not be read has a stand-in for its alternatives.
        let own = Vec::from_iter(ids.by_ref().take(rule.alternatives.len().max(1)));
        for (id, alternative) in own.into_iter().zip(&rule.alternatives) {
            let elements = &alternative.sequence.elements;
            if elements.iter().any(|element| element.binding.is_some()) {
                let names = elements.iter().map(|it| names(it.binding.clone().unwrap_or_default()).join(" "));
                grammar.bindings.insert(id, names.collect_vec());
            }
        }
    }

    let mut seen = Set::default();
    let all = grammar.rules.entries().flat_map(|(id, rule)| rule.alternatives.iter().map(move |it| (id, it.id)));
    grammar.copies = all.filter(|&(_, written)| !seen.insert(written)).collect_vec();
}

/// The names in a pattern.
fn names(pattern: TokenStream) -> Vec<String> {
    let of = |token| match token {
        TokenTree::Ident(name) if name != "mut" && name != "ref" && name != "_" => vec![name.unraw().to_string()],
        TokenTree::Group(group) => names(group.stream()),
        _ => Vec::new(),
    };
    pattern.into_iter().flat_map(of).collect_vec()
}
