//! Parsing the macro's input: its tokens go in, and an [`ast::Module`] comes out with the syntax errors.
//!
//! ```text
//! rule list = "[" item* "]";       Rule { name: list, elements: Literal("["), Repeat(Name(item)), Literal("]") }
//! ```
//!
//! It is recursive descent on `syn`'s token streams. [`module`] first cuts the input at each `;`, and each declaration
//! is parsed on its own, so a mistake in one hides none of the others.

pub(crate) mod ast;
mod attributes;
mod declarations;
mod elements;
mod habits;
mod lifetimes;
mod lints;
mod module;
mod operands;

use crate::diagnostic::{Diagnostic, Site};
use crate::limits;
use crate::model::Excuse;
use crate::support::IdVec;
use operands::{Handled, keep_whole};
pub(crate) use operands::{is_word, sign};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{LitChar, LitStr};

/// The first and the last token of each site. Stable Rust cannot join them into one span.
pub type Sites = IdVec<Site, (Span, Span)>;

/// What reading collects on the way.
#[derive(Default)]
pub(crate) struct Reader {
    pub sites: Sites,
    pub diagnostics: Vec<Diagnostic>,
    /// What `#[allow]` silences in the module that is being read.
    excused: Vec<Excuse>,
}

impl Reader {
    /// Each module, with its syntax errors.
    pub fn modules(&mut self, input: TokenStream) -> Vec<(ast::Module, Vec<Diagnostic>)> {
        let mut modules = Vec::new();
        if let Some(error) = too_deep(input.clone()) {
            self.report(error);
            return modules;
        }
        self.attempt(input, |reader, input| {
            while modules.is_empty() || !input.is_empty() {
                modules.push((reader.module(input)?, std::mem::take(&mut reader.diagnostics)));
            }
            Ok(())
        });
        modules
    }

    /// Parses all of `tokens`, and reports an error in place of returning it. True if there was none.
    fn attempt(&mut self, tokens: TokenStream, parse: impl FnOnce(&mut Self, ParseStream) -> syn::Result<()>) -> bool {
        let outcome = (|input: ParseStream| parse(self, input)).parse2(tokens);
        outcome.map_err(|error| self.report(error)).is_ok()
    }

    /// Adds a `syn::Error` to the diagnostics. That type has only a text, so any lines after its first are the advice.
    fn report(&mut self, error: syn::Error) {
        let text = error.to_string();
        let mut lines = text.lines();
        let error = Diagnostic::error(self.site(error.span()), lines.next().unwrap_or_default());
        self.diagnostics.push(lines.fold(error, Diagnostic::help));
    }

    fn site(&mut self, span: Span) -> Site {
        self.sites.add((span, span))
    }

    /// From the start of one site to the end of another.
    fn join(&mut self, first: Site, last: Site) -> Site {
        self.sites.add((self.sites[first].0, self.sites[last].1))
    }

    fn name(&mut self, input: ParseStream, what: &str) -> syn::Result<ast::Name> {
        let ident = match (input.fork().call(Ident::parse_any), input.parse::<Ident>()) {
            (_, Ok(ident)) => ident,
            (Ok(word), _) if !["_", "self", "Self", "super", "crate"].iter().any(|reserved| word == reserved) => {
                return Err(syn::Error::new(word.span(), format!("`{word}` is a Rust keyword\nwrite `r#{word}`")));
            }
            _ => return Err(input.error(format!("expected {what}"))),
        };
        Ok(ast::Name { text: ident.unraw().to_string(), site: self.site(ident.span()), ident })
    }

    fn literal(&mut self, input: ParseStream, what: &str) -> syn::Result<ast::Literal> {
        if let Ok(character) = input.fork().parse::<LitChar>() {
            return Err(input.error(format!("expected {what}\nwrite {:?}", character.value().to_string())));
        }
        let literal: LitStr =
            input.parse().map_err(|error| syn::Error::new(error.span(), format!("expected {what}")))?;
        if !literal.suffix().is_empty() {
            return Err(syn::Error::new(literal.span(), format!("put a space before `{}`", literal.suffix())));
        }
        Ok(ast::Literal { text: literal.value(), site: self.site(literal.span()) })
    }
}

/// The error for input that could overflow the stack in `syn`, which recurses on brackets and on each operator in an
/// attribute.
fn too_deep(input: TokenStream) -> Option<syn::Error> {
    let (mut open, mut after_hash) = (vec![input.into_iter()], false);
    while let Some(tokens) = open.last_mut() {
        let token = tokens.next();
        let punct = if let Some(TokenTree::Punct(punct)) = &token { Some(punct.as_char()) } else { None };
        let is_attribute = after_hash;
        after_hash = punct == Some('#') || after_hash && punct == Some('!');
        match token {
            Some(TokenTree::Group(group)) => {
                let (refuse, limit) =
                    (|message| Some(syn::Error::new(group.span_open(), message)), limits::TOKEN_NESTING);
                if open.len() > limit {
                    return refuse(format!("brackets nest more than {limit} deep"));
                } else if is_attribute && group.stream().into_iter().count() > limit {
                    return refuse(format!("this attribute has more than {limit} tokens outside brackets"));
                }
                open.push(group.stream().into_iter());
            }
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    None
}

/// Takes Rust tokens up to where `ends` holds outside angle brackets.
fn rust_tokens(input: ParseStream, what: &str, ends: fn(ParseStream) -> bool) -> syn::Result<TokenStream> {
    let (mut tokens, mut angles) = (Vec::<TokenTree>::new(), 0_usize);
    while !input.is_empty() && !input.peek(syn::Token![;]) && (angles > 0 || !ends(input)) {
        let token = input.parse()?;
        angles = angles.saturating_add_signed(operands::angle(&tokens, &token));
        tokens.push(token);
    }
    if tokens.is_empty() {
        return Err(input.error(format!("expected {what}")));
    }
    Ok(keep_whole(tokens.into_iter().collect(), Handled::Throughout))
}
