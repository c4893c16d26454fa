//! The Rust code of a grammar, which only code generation looks at.

use crate::diagnostic::Diagnostic;
use crate::model::{ActionId, KindId, ScannerId, Type, TypeId, Types, WrittenTypeId};
use crate::support::{IdVec, Map};
use crate::syntax::{Sites, ast};
use ll1_tables::TerminalId;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

pub(crate) struct Code {
    pub types: IdVec<WrittenTypeId, TokenStream>,
    spellings: Map<String, WrittenTypeId>,
    pub actions: IdVec<ActionId, ActionCode>,
    pub scanners: IdVec<ScannerId, TokenStream>,
    /// The terminal of each token of `extern token`.
    pub extern_terminals: Vec<TerminalId>,
    /// The rule as written of each entry point.
    pub entries: Vec<KindId>,
    /// The lifetimes that types may name: `'input`, and those of the state and of the user's tokens.
    pub lifetimes: Vec<Lifetime>,
    /// The other lifetimes that types name, each of which is an error.
    pub strays: Vec<Lifetime>,
}

pub(crate) struct ActionCode {
    pub rule: KindId,
    /// The pattern and the type of each bound element.
    pub bindings: Vec<(TokenStream, TypeId)>,
    pub span_binding: Option<Ident>,
    pub output: TypeId,
    pub action: ast::Action,
}

/// The lifetimes that `tokens` name and do not bind with `for<...>`, `'static` apart.
fn lifetimes(tokens: TokenStream) -> Vec<Lifetime> {
    fn flatten(tokens: TokenStream, flat: &mut Vec<TokenTree>) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => flatten(group.stream(), flat),
                other => flat.push(other),
            }
        }
    }
    let mut flat = Vec::new();
    flatten(tokens, &mut flat);

    let (mut free, mut bound, mut in_binder) = (Vec::new(), Vec::new(), false);
    for pair in flat.windows(2) {
        match pair {
            [TokenTree::Ident(word), _] if word == "for" => in_binder = true,
            [TokenTree::Punct(punct), _] if punct.as_char() == '>' => in_binder = false,
            [TokenTree::Punct(quote), TokenTree::Ident(name)] if quote.as_char() == '\'' && name != "static" => {
                let lifetime = Lifetime { apostrophe: quote.span(), ident: name.clone() };
                if !free.contains(&lifetime) && !bound.contains(&lifetime) {
                    if in_binder { &mut bound } else { &mut free }.push(lifetime);
                }
            }
            _ => {}
        }
    }
    free
}

impl Code {
    pub(super) fn new(module: &ast::Module) -> Self {
        let input = module.externs.first().map_or(quote!('input), |declaration| declaration.ty.clone());
        let state = module.states.first().map(|state| &state.ty);
        let lifetimes = lifetimes(quote!(#input #state)).into_iter().filter(|lifetime| lifetime.ident != "_");
        Self {
            types: IdVec::default(),
            spellings: Map::default(),
            actions: IdVec::default(),
            scanners: IdVec::default(),
            extern_terminals: Vec::new(),
            entries: Vec::new(),
            lifetimes: lifetimes.map(|lifetime| Lifetime::new(&lifetime.to_string(), Span::mixed_site())).collect(),
            strays: Vec::new(),
        }
    }

    pub(super) fn check_lifetimes(
        &mut self,
        module: &ast::Module,
        sites: &mut Sites,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let payloads =
            module.externs.iter().flat_map(|it| &it.tokens).filter_map(|token| Some(&token.payload.as_ref()?.0));
        let types = module.rules.iter().filter_map(|rule| rule.ty.as_ref()).chain(payloads);
        let types = types.chain(module.errors.iter().map(|(ty, _)| ty)).chain(module.states.iter().map(|it| &it.ty));
        let types = types.chain(module.externs.iter().map(|it| &it.ty));
        for stray in types.flat_map(|ty| lifetimes(ty.clone())).filter(|lifetime| !self.lifetimes.contains(lifetime)) {
            let error = Diagnostic::error(
                sites.add((stray.apostrophe, stray.ident.span())),
                format!("the lifetime `{stray}` comes from nowhere"),
            );
            diagnostics.push(error.help(if module.externs.is_empty() {
                "text is borrowed for `'input`; any other lifetime has to be named in the type of `state`"
            } else {
                "a lifetime has to be named in the type of `extern token` or of `state`"
            }));
            if stray.ident != "_" && !self.strays.contains(&stray) {
                self.strays.push(stray);
            }
        }
    }

    /// The type that `tokens` spell.
    pub(super) fn written(&mut self, tokens: TokenStream, types: &mut Types) -> TypeId {
        let spelling = tokens.to_string();
        match spelling.replace(' ', "").as_str() {
            "()" => Types::unit(),
            "&'inputstr" => Types::text(),
            _ => {
                let id = *self.spellings.entry(spelling).or_insert_with(|| self.types.add(tokens));
                types.intern(Type::Written(id))
            }
        }
    }

    /// A type as Rust, for the user's module.
    pub fn spell(&self, id: TypeId, types: &Types) -> TokenStream {
        match &types[id] {
            Type::Unit | Type::Unknown => quote!(()),
            Type::Text => quote!(&'input ::core::primitive::str),
            Type::Span => quote!(::core::ops::Range<::core::primitive::usize>),
            Type::Written(written) => self.types[*written].clone(),
            Type::Option(inner) => {
                let inner = self.spell(*inner, types);
                quote!(::core::option::Option<#inner>)
            }
            Type::List(item) => {
                let item = self.spell(*item, types);
                quote!(self::__ll1::rt::Vec<#item>)
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|&part| self.spell(part, types));
                quote!((#(#parts),*))
            }
        }
    }

    /// The result type of an instance: `ty` with the type of each argument in place of its parameter.
    pub(super) fn instantiated(
        &mut self,
        ty: &TokenStream,
        arguments: &[(&ast::Name, TypeId)],
        types: &mut Types,
    ) -> TypeId {
        let used = || arguments.iter().filter(|(parameter, _)| mentions(ty.clone(), &parameter.ident));
        if let Some(&(_, whole)) =
            used().find(|(parameter, value)| *value == Types::unknown() || parameter.ident == ty.to_string())
        {
            return whole;
        }
        let spelt: Vec<_> = used().map(|(parameter, value)| (&parameter.ident, self.spell(*value, types))).collect();
        self.written(if spelt.is_empty() { ty.clone() } else { substitute(ty.clone(), &spelt) }, types)
    }
}

/// Whether `name` occurs in `tokens`.
pub(crate) fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == *name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}

fn substitute(tokens: TokenStream, replacements: &[(&Ident, TokenStream)]) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(ident) => match replacements.iter().find(|(name, _)| **name == ident) {
            Some((_, replacement)) => Group::new(Delimiter::None, replacement.clone()).into(),
            None => TokenTree::Ident(ident),
        },
        TokenTree::Group(group) => {
            let mut replaced = Group::new(group.delimiter(), substitute(group.stream(), replacements));
            replaced.set_span(group.span());
            replaced.into()
        }
        other => other,
    };
    tokens.into_iter().map(replace).collect()
}
