//! The enum `TokenKind`, with a variant for each token, named skip and literal.
//!
//! ```text
//! token NAME   NAME        skip COMMENT   COMMENT        "let"   Let        "<="   LessEqual
//! ```

use super::documented;
use crate::codegen::{Context, ident, number, ours};
use crate::model::TerminalKind;
use crate::resolve::camel_case;
use crate::support::{Id, Set};
use crate::syntax::ast::TerminalName;
use ll1_tables::TerminalId;
use proc_macro2::TokenStream;

const SIGNS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t\n\r";
const SIGN_NAMES: &str = "Bang Quote Hash Dollar Percent Ampersand Apostrophe LeftParen RightParen Star Plus Comma Minus \
    Dot Slash Colon Semicolon Less Equal Greater Question At LeftBracket Backslash RightBracket Caret Underscore Backtick \
    LeftBrace Pipe RightBrace Tilde Space Tab Newline CarriageReturn";

/// A literal's words in camel case, and each other character by its name or its code.
fn literal_name(literal: &str) -> String {
    let mut words = String::new();
    let is_word = literal.contains(|it: char| it.is_ascii_alphanumeric());
    for character in literal.chars() {
        if character.is_ascii_alphanumeric() || character == '_' && is_word {
            words.push(character);
        } else if let Some(name) = SIGNS.find(character).and_then(|index| SIGN_NAMES.split(' ').nth(index)) {
            words += &format!("_{name}_");
        } else {
            words += &format!("_U{:04X}_", u32::from(character));
        }
    }
    let name = camel_case(&words);
    if name.starts_with(|it: char| it.is_ascii_digit()) { format!("_{name}") } else { name }
}

impl Context<'_> {
    pub(super) fn token_kind(&self) -> TokenStream {
        let (mut variants, mut arms, mut skip_arms) = (TokenStream::new(), TokenStream::new(), TokenStream::new());
        let mut taken = Set::default();
        taken.insert(String::from("Self"));

        let mut tokens = Vec::new();
        for regex in &self.syntax.regexes {
            tokens.extend(regex.name.iter().map(|name| (name, &regex.docs)));
            let (Some(name), Some(source)) = (&regex.skip_name, &regex.source) else { continue };
            if taken.insert(name.text.clone()) {
                let (docs, name) = (documented(&regex.docs, "Skipped text."), ours(&name.ident));
                variants.extend(code!(#docs #name,));
                for (id, _) in self.compilation.lexer.patterns.entries().filter(|(_, it)| it.site == source.site) {
                    let index = number(id.index());
                    skip_arms.extend(code!(#index => Self::#name,));
                }
            }
        }
        for token in self.syntax.externs.iter().flat_map(|declaration| &declaration.tokens) {
            if let TerminalName::Token(name) = &token.name {
                tokens.push((name, &token.docs));
            }
        }
        tokens.retain(|(name, _)| taken.insert(name.text.clone()));

        for (id, terminal) in self.grammar.terminals.entries().filter(|&(id, _)| !self.grammar.is_touching(id)) {
            let (docs, name) = if terminal.kind == TerminalKind::Literal {
                // A literal has no name that the user could change, so it gives way.
                let mut name = literal_name(&terminal.name);
                while !taken.insert(name.clone()) {
                    name.push('_');
                }
                (documented(&[], &format!("The literal ``` {:?} ```.", terminal.name)), ident(name))
            } else if let Some((name, docs)) = tokens.iter().find(|(name, _)| name.site == terminal.site) {
                (documented(docs, "A token."), ours(&name.ident))
            } else {
                continue;
            };
            let forms = self.grammar.terminals.ids().filter(|&form| self.grammar.plain_form(form) == id);
            let indices = forms.map(|form| number(form.index()));
            variants.extend(code!(#docs #name,));
            arms.extend(code!(#(#indices)|* => __Option::Some(Self::#name),));
        }
        if !skip_arms.is_empty() {
            let skip = number(TerminalId::SKIP.index());
            arms.extend(code! {
                #skip => __Option::Some(match super::rt::pattern_of(leaf, &super::DFA)? {
                    #skip_arms
                    _ => return __Option::None,
                }),
            });
        }
        code! {
            /// What a leaf is: a token, a named skip or a literal.
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            pub enum TokenKind { #variants }

            impl TokenKind {
                /// `None` for a missing token, for text that is no token, and for a skip with no name.
                pub fn of(leaf: __Leaf<'_, '_>) -> __Option<Self> {
                    match super::rt::terminal_of(leaf)? { #arms _ => __Option::None }
                }
            }
        }
    }
}
