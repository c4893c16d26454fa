//! The grammar's names as Rust names, so that an editor can follow, find, rename and describe them.
//!
//! Each name is an enum's variant and each use a path to it, both with the span of the user's token. rustc gets only
//! `RuleKind`, so the rest costs a build nothing.
//!
//! ```text
//! token N = "[0-9]";      enum RuleKind { sum }
//! rule sum = N sum?;  =>  const _: () = { enum Token { N }  _ = [Token::N];  _ = [RuleKind::sum]; };
//! ```

use super::{Context, ours};
use crate::model::KindId;
use crate::support::{Id, Map, Set};
use crate::syntax::ast::{self, ElementKind, TerminalName};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use std::ffi::OsStr;
use std::sync::OnceLock;
use syn::Attribute;

/// Whether rust-analyzer runs the macro. It takes a name for the user's only if that has their very span, and on such
/// a name rustc would apply its lints. An `allow` is no way out, since the user's crate may forbid them.
fn is_in_editor() -> bool {
    let is_analyzer = |name: &OsStr| name.to_string_lossy().starts_with("rust-analyzer");
    static ANSWER: OnceLock<bool> = OnceLock::new();
    *ANSWER.get_or_init(|| std::env::current_exe().is_ok_and(|program| program.file_name().is_some_and(is_analyzer)))
}

/// The name of an entry point or a variant, and what keeps an editor from finding fault with its letter case.
pub(super) fn definition(name: &Ident) -> (Ident, Option<TokenStream>) {
    if is_in_editor() { (name.clone(), Some(code!(#[allow(nonstandard_style)]))) } else { (ours(name), None) }
}

/// In an editor, it has the user's doc comments and then `text`, which says what it matches.
fn variant(name: &Ident, docs: &[Attribute], text: &str) -> TokenStream {
    let ((name, leniency), text) = (definition(name), format!("\n```text\n{text}\n```"));
    code!(#(#docs)* #[doc = #text] #leniency #name)
}

/// Each use of `parameter` in a type.
fn uses_in(ty: TokenStream, parameter: &Ident, found: &mut Vec<Ident>) {
    for token in ty {
        match token {
            TokenTree::Ident(name) if name == *parameter => found.push(name),
            TokenTree::Group(group) => uses_in(group.stream(), parameter, found),
            _ => {}
        }
    }
}

impl Context<'_> {
    /// The enum of rules, and its variants in order.
    pub(super) fn kinds(&self) -> TokenStream {
        let mut bodies = Map::<KindId, String>::default();
        for rule in self.grammar.rules.iter().filter(|_| is_in_editor()) {
            let alternatives = rule.alternatives.iter().map(|it| self.grammar.print_elements(&it.sequence.elements));
            let body = || format!("rule {} = {};", rule.name, Vec::from_iter(alternatives).join("\n    | "));
            bodies.get_or_insert_with(self.grammar.alternatives[rule.alternatives[0].id], body);
        }
        let (mut seen, rules) = (Set::default(), &self.syntax.rules);
        let variants =
            rules.iter().enumerate().filter(|(_, rule)| seen.insert(&rule.name.text)).map(|(index, rule)| {
                let Some(body) = bodies.get(&KindId::new(index)) else {
                    let (name, doc) = (ours(&rule.name.ident), format!("The rule `{}`.", rule.name.text));
                    return code!(#[doc = #doc] #name);
                };
                variant(&rule.name.ident, &rule.docs, body)
            });
        let names = rules.iter().map(|rule| definition(&rule.name.ident).0);
        code! {
            /// The rule of a node in a syntax tree.
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            pub enum RuleKind { #(#variants,)* }

            pub(super) static KINDS: &[RuleKind] = &[#(RuleKind::#names),*];
        }
    }

    /// Each token with its doc comments and its definition.
    fn token_definitions(&self) -> Vec<(&ast::Name, &[Attribute], String)> {
        let mut tokens = Vec::new();
        for regex in &self.syntax.regexes {
            if let (Some(name), Some(source)) = (&regex.name, &regex.source) {
                tokens.push((name, &regex.docs[..], format!("token {} = {:?};", name.text, source.text)));
            }
        }
        for token in self.syntax.externs.iter().flat_map(|declaration| &declaration.tokens) {
            if let TerminalName::Token(name) = &token.name {
                tokens.push((name, &token.docs[..], format!("{} = {};", name.text, token.pattern)));
            }
        }
        tokens
    }

    /// The definitions that [`kinds`](Self::kinds) lacks, and all uses. A name that means nothing is left out.
    pub(super) fn mentions(&self) -> TokenStream {
        if !is_in_editor() {
            return TokenStream::new();
        }
        let (mut known_tokens, mut known_fragments) = (Set::default(), Set::default());
        let tokens = self.token_definitions().into_iter().filter(|(name, ..)| known_tokens.insert(&name.text));
        let tokens = Vec::from_iter(tokens.map(|(name, docs, definition)| variant(&name.ident, docs, &definition)));
        let fragments = self.syntax.fragments.iter().filter(|it| known_fragments.insert(&it.name.text));
        let fragments = fragments.filter_map(|it| {
            let definition = format!("fragment {} = {:?};", it.name.text, it.source.as_ref()?.text);
            Some(variant(&it.name.ident, &it.docs, &definition))
        });

        let rules = &self.syntax.rules;
        let arities: Map<_, _> = rules.iter().map(|rule| (&rule.name.text, rule.parameters.len())).collect();
        let entries: Set<_> = self.code.entries.iter().map(|kind| &rules[kind.index()].name.text).collect();
        let (mut token_uses, mut rule_uses, mut entry_uses) = (Vec::new(), Vec::new(), Vec::new());
        let mut parameters = TokenStream::new();
        for rule in rules {
            let mut parameter_uses = Vec::new();
            rule.walk(&mut |element| {
                let ElementKind::Name(name, arguments) = &element.kind else { return };
                if rule.parameters.iter().any(|parameter| parameter.text == name.text) {
                    parameter_uses.push(name.ident.clone());
                } else if arities.get(&name.text) == Some(&arguments.len()) {
                    rule_uses.push(&name.ident);
                    // Renaming from here has to reach the callers of the entry point too.
                    entry_uses.extend(entries.contains(&name.text).then_some(&name.ident));
                } else if arguments.is_empty() && known_tokens.contains(&name.text) {
                    token_uses.push(&name.ident);
                }
            });
            let mut seen = Set::default();
            let declared = Vec::from_iter(rule.parameters.iter().filter(|it| seen.insert(&it.text)));
            if !declared.is_empty() {
                declared.iter().for_each(|it| uses_in(rule.ty.to_token_stream(), &it.ident, &mut parameter_uses));
                let declared =
                    declared.iter().map(|it| variant(&it.ident, &[], &format!("rule {}<{}>", rule.name.text, it.text)));
                parameters.extend(code!({
                    enum Parameter { #(#declared),* }
                    let _: &[Parameter] = &[#(Parameter::#parameter_uses),*];
                }));
            }
        }
        for listed in &self.syntax.contextual {
            if let TerminalName::Token(name) = listed {
                token_uses.extend(known_tokens.contains(&name.text).then_some(&name.ident));
            }
        }
        code! {
            #[allow(deprecated)]
            const _: () = {
                enum Token { #(#tokens),* }
                enum Fragment { #(#fragments),* }
                let _: &[Token] = &[#(Token::#token_uses),*];
                let _: &[exported::RuleKind] = &[#(exported::RuleKind::#rule_uses),*];
                #(let _ = super::#entry_uses;)*
                #parameters
            };
        }
    }
}
