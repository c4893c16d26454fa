//! Splitting a module into Rust items and declarations.

use super::Reader;
use super::ast::Module;
use super::attributes::Target;
use crate::diagnostic::{Diagnostic, suggest};
use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Token, Visibility};

const KEYWORDS: [&str; 6] = ["rule", "token", "skip", "soft", "state", "error"];

/// What comes next in a module.
enum Next {
    Declaration,
    ExternToken,
    /// `name = ...` with a word before it that is not ours, or with none.
    Mistake(Ident),
    Item,
}

fn classify(input: ParseStream) -> syn::Result<Next> {
    let ahead = input.fork();
    ahead.call(Attribute::parse_outer)?;
    ahead.parse::<Visibility>()?;
    if ahead.parse::<Option<Token![extern]>>()?.is_some() {
        return Ok(if ahead.parse::<Ident>().is_ok_and(|word| word == "token") {
            Next::ExternToken
        } else {
            Next::Item
        });
    }
    // Every Rust item but a macro call and a union starts with a keyword, which this does not take.
    let word: Ident = ahead.parse()?;
    Ok(if ahead.peek(Token![!]) || ahead.peek(Token![::]) || word == "union" {
        Next::Item
    } else if KEYWORDS.iter().any(|keyword| word == keyword) {
        Next::Declaration
    } else {
        Next::Mistake(word)
    })
}

/// Whether a new declaration or item starts here, which no rule's body can be mistaken for.
fn starts_afresh(input: ParseStream) -> bool {
    let Some((word, _)) = input.cursor().ident() else { return false };
    let declares =
        input.peek2(Ident::peek_any) && (input.peek3(Token![->]) || input.peek3(Token![=]) && !input.peek3(Token![=>]));
    declares && (word == "rule" || word == "token") || word == "pub" && input.peek2(Ident::peek_any)
}

impl Reader {
    pub(super) fn module(&mut self, input: ParseStream) -> syn::Result<Module> {
        let attributes = self.attributes(input, Target::Module)?;
        let visibility = input.parse()?;
        if input.parse::<Option<Token![mod]>>()?.is_none() {
            return Err(input.error("expected a module: a grammar is written as `mod name { ... }`"));
        }
        let mut module = Module {
            attributes: attributes.others,
            visibility,
            name: self.name(input, "the module's name")?,
            rewrite: attributes.rewrite,
            ignore_case: attributes.ignore_case,
            items: TokenStream::new(),
            regexes: Vec::new(),
            soft: Vec::new(),
            states: Vec::new(),
            errors: Vec::new(),
            externs: Vec::new(),
            rules: Vec::new(),
            is_broken: false,
        };
        let body;
        syn::braced!(body in input);
        while body.peek(Token![#]) && body.peek2(Token![!]) {
            module.items.extend([body.parse::<TokenTree>()?, body.parse()?, body.parse()?]);
        }
        while !body.is_empty() {
            match classify(&body).unwrap_or(Next::Item) {
                Next::Item => module.items.extend(item_tokens(&body)?),
                Next::Declaration => {
                    let tokens = self.declaration_tokens(&body)?;
                    module.is_broken |= !self.attempt(tokens, |reader, input| reader.declaration(input, &mut module));
                }
                Next::ExternToken => {
                    let tokens = item_tokens(&body)?;
                    body.parse::<Option<Token![;]>>()?;
                    module.is_broken |= !self.attempt(tokens, |reader, input| reader.extern_token(input, &mut module));
                }
                Next::Mistake(word) => {
                    self.declaration_tokens(&body)?;
                    let message = format!("expected `rule`, `token`, `skip` or a Rust item, found `{word}`");
                    let error = Diagnostic::error(self.site(word.span()), message);
                    self.diagnostics.push(suggest(error, &word.to_string(), KEYWORDS));
                    module.is_broken = true;
                }
            }
        }
        Ok(module)
    }

    /// The tokens through the next `;`, which is supplied if it was forgotten.
    fn declaration_tokens(&mut self, input: ParseStream) -> syn::Result<TokenStream> {
        let mut tokens = Vec::<TokenTree>::new();
        let mut in_body = false;
        while !(input.is_empty() || in_body && starts_afresh(input)) {
            let is_last = input.peek(Token![;]);
            in_body |= input.peek(Token![=]) || input.peek(syn::LitStr);
            tokens.push(input.parse()?);
            if is_last {
                return Ok(tokens.into_iter().collect());
            }
        }
        let mut semicolon = Punct::new(';', Spacing::Alone);
        semicolon.set_span(tokens.last().map_or(input.span(), TokenTree::span));
        self.report(syn::Error::new(semicolon.span(), "expected `;` after this"));
        Ok(tokens.into_iter().chain([semicolon.into()]).collect())
    }
}

/// The tokens through the next `;` or `{...}`. Where that is only part of an item, the rest follows as another.
fn item_tokens(input: ParseStream) -> syn::Result<TokenStream> {
    let mut tokens = Vec::new();
    while !input.is_empty() {
        let token: TokenTree = input.parse()?;
        let is_last = ends_item(&token);
        tokens.push(token);
        if is_last {
            break;
        }
    }
    Ok(tokens.into_iter().collect())
}

fn ends_item(token: &TokenTree) -> bool {
    match token {
        TokenTree::Punct(punct) => punct.as_char() == ';',
        // An `$item` of a `macro_rules!` comes in invisible brackets.
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().last().is_some_and(|last| ends_item(&last))
        }
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        TokenTree::Ident(_) | TokenTree::Literal(_) => false,
    }
}
