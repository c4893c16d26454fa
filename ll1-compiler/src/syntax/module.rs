//! Splitting a module into Rust items and declarations, by the first word of each.
//!
//! Items are passed on unparsed. A declaration ends at its `;`, or where the next one plainly starts if that is
//! missing:
//!
//! ```text
//! use x::Y;  rule a = b  rule b = "b";       an item, a declaration with the error "expected `;`", a declaration
//! ```

use super::ast::Module;
use super::attributes::Target;
use super::lints::allows_unused;
use super::operands::{Handled, keep_whole};
use super::{Reader, habits};
use crate::diagnostic::{Diagnostic, closest, suggest};
use crate::support::Set;
use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Token, Visibility};

const KEYWORDS: [&str; 8] = ["rule", "token", "skip", "fragment", "contextual", "soft", "state", "error"];
const ITEM_KEYWORDS: [&str; 7] = ["pub", "use", "enum", "struct", "impl", "fn", "mod"];

/// What comes next in a module.
enum Next {
    Declaration,
    ExternToken,
    /// `name = ...` with a word before it that is not ours, or with none.
    Mistake(Ident),
    /// `mode name { ... }`, as other lexers have it.
    Mode(Ident),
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
    } else if word == "mode" && ahead.call(Ident::parse_any).is_ok() {
        Next::Mode(word)
    } else {
        Next::Mistake(word)
    })
}

/// Whether a new declaration or item starts here, which the rest of a declaration cannot be mistaken for.
fn starts_afresh(input: ParseStream) -> bool {
    let ahead = input.fork();
    let word = ahead.call(Attribute::parse_outer).and_then(|_| ahead.call(Ident::parse_any));
    let Ok(word) = word.map(|word| word.to_string()) else { return false };
    let defines = |input: ParseStream| input.peek(Token![->]) || input.peek(Token![=]) && !input.peek(Token![=>]);
    if defines(&ahead) {
        return true;
    }
    let is_ours = || closest(&word, KEYWORDS).is_some();
    ahead.call(Ident::parse_any).is_ok() && (ITEM_KEYWORDS.contains(&word.as_str()) || defines(&ahead) && is_ours())
}

impl Reader {
    pub(super) fn module(&mut self, input: ParseStream) -> syn::Result<Module> {
        let mut attributes = self.attributes(input, Target::Module)?;
        let visibility = input.parse()?;
        if input.parse::<Option<Token![mod]>>()?.is_none() {
            return Err(input.error("expected a module\na grammar is written as `mod name { ... }`"));
        }
        let mut module = Module {
            attributes: attributes.others,
            visibility,
            name: self.name(input, "the module's name")?,
            rewrite: attributes.rewrite,
            nodes: attributes.nodes,
            may_have_unused: attributes.may_be_unused,
            excused: Vec::new(),
            ignore_case: attributes.marks.ignore_case,
            items: TokenStream::new(),
            regexes: Vec::new(),
            fragments: Vec::new(),
            soft: Vec::new(),
            contextual: Vec::new(),
            states: Vec::new(),
            errors: Vec::new(),
            externs: Vec::new(),
            rules: Vec::new(),
            is_broken: false,
            misread: Set::default(),
            lifetimes: Vec::new(),
        };
        let body;
        syn::braced!(body in input);
        for attribute in body.call(Attribute::parse_inner)? {
            let Some(attribute) = attributes.allowance.take_from(attribute) else { continue };
            module.may_have_unused |= allows_unused(&attribute);
            attribute.to_tokens(&mut module.items);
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
                    if !self.attempt(tokens.clone(), |reader, input| reader.extern_token(input, &mut module)) {
                        give_up(&mut module, tokens);
                    }
                }
                Next::Mode(word) => {
                    give_up(&mut module, item_tokens(&body)?);
                    let error = Diagnostic::error(self.site(word.span()), "the lexer has no modes to switch by hand");
                    self.diagnostics.push(error.help(habits::IN_PLACE_OF_MODES));
                }
                Next::Mistake(word) => {
                    let tokens = self.declaration_tokens(&body)?;
                    let is_atomic = habits::has_atomic_rule(tokens.clone());
                    give_up(&mut module, tokens);
                    let message = format!("expected `rule`, `token`, `skip` or a Rust item, found `{word}`");
                    let error = Diagnostic::error(self.site(word.span()), message);
                    let mut error = suggest(error, &word.to_string(), KEYWORDS);
                    if error.help.is_empty() {
                        error = error.help(format!("a rule is written `rule {word} = ...;`"));
                    }
                    self.diagnostics.push(if is_atomic { error.help(habits::IN_PLACE_OF_ATOMIC) } else { error });
                }
            }
        }
        module.items = keep_whole(std::mem::take(&mut module.items), Handled::AtTheTop);
        self.settle_lifetimes(&mut module);
        self.excuse(&attributes.allowance);
        module.excused = std::mem::take(&mut self.excused);
        Ok(module)
    }

    /// The tokens through the next `;`, which is supplied if it was forgotten.
    fn declaration_tokens(&mut self, input: ParseStream) -> syn::Result<TokenStream> {
        let mut tokens = Vec::<TokenTree>::new();
        let (mut in_body, mut angles) = (false, 0);
        // What comes after a run of attributes is looked at once, from the start of the run.
        let after_attribute =
            |tokens: &[TokenTree]| matches!(tokens, [.., TokenTree::Punct(hash), _] if hash.as_char() == '#');
        while !(input.is_empty() || in_body && !after_attribute(&tokens) && starts_afresh(input)) {
            let is_last = input.peek(Token![;]);
            // The `=` in a type such as `Box<dyn Iterator<Item = u8>>` does not start the body.
            angles +=
                i32::from(input.peek(Token![<])) + i32::from(input.peek(Token![->])) - i32::from(input.peek(Token![>]));
            in_body |= angles <= 0 && input.peek(Token![=]) || input.peek(syn::LitStr);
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

/// Notes a declaration that could not be read, so that the names in it are not reported as undefined.
fn give_up(module: &mut Module, tokens: TokenStream) {
    module.is_broken = true;
    for token in tokens {
        match token {
            TokenTree::Ident(word) => _ = module.misread.insert(word.unraw().to_string()),
            TokenTree::Group(group) => give_up(module, group.stream()),
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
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
