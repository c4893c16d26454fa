//! The Rust code of a grammar, which only code generation looks at.

use crate::limits;
use crate::model::{Action, ActionId, KindId, ScannerId, Type, TypeId, Types, WrittenTypeId};
use crate::support::{CollectVec, IdVec, Map};
use crate::syntax::ast;
use ll1_tables::TerminalId;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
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
}

pub(crate) struct ActionCode {
    pub rule: KindId,
    /// The pattern and the type of each bound element.
    pub bindings: Vec<(TokenStream, TypeId)>,
    pub span_binding: Option<Ident>,
    pub output: TypeId,
    pub action: ast::Action,
}

impl Code {
    pub(super) fn new(module: &ast::Module) -> Self {
        Self {
            types: IdVec::default(),
            spellings: Map::default(),
            actions: IdVec::default(),
            scanners: IdVec::default(),
            extern_terminals: Vec::new(),
            entries: Vec::new(),
            lifetimes: module
                .lifetimes
                .iter()
                .map(|name| {
                    let mut lifetime = Lifetime { apostrophe: name.span(), ident: name.clone() };
                    lifetime.set_span(Span::mixed_site());
                    lifetime
                })
                .collect_vec(),
        }
    }

    pub(super) fn add_action(&mut self, code: ActionCode) -> Action {
        let takes_span = code.action.is_fallible || code.span_binding.is_some();
        Action { id: self.actions.add(code), takes_span }
    }

    /// The type that `tokens` spell.
    pub(super) fn written(&mut self, tokens: TokenStream, types: &mut Types) -> TypeId {
        let spelling = tokens.to_string();
        match spelling.replace(' ', "").as_str() {
            "()" => Types::unit(),
            "&'inputstr" => Types::text(),
            _ => {
                let id = *self.spellings.get_or_insert_with(spelling, || self.types.add(tokens));
                types.intern(Type::Written(id))
            }
        }
    }

    /// A type as Rust, for the user's module.
    pub fn spell(&self, id: TypeId, types: &Types) -> TokenStream {
        self.spell_at(id, types, Span::call_site())
    }

    /// The same, with the parts that the user did not write put at `place`, for rustc to point at.
    pub fn spell_at(&self, id: TypeId, types: &Types, place: Span) -> TokenStream {
        let (span, spell) = (Span::mixed_site().located_at(place), |id| self.spell_at(id, types, place));
        match &types[id] {
            Type::Unit | Type::Unknown => quote_spanned!(span=> ()),
            Type::Text => quote_spanned!(span=> &'input ::core::primitive::str),
            Type::Span => quote_spanned!(span=> ::core::ops::Range<::core::primitive::usize>),
            Type::Written(written) => self.types[*written].clone(),
            Type::Option(inner) => {
                let inner = spell(*inner);
                quote_spanned!(span=> ::core::option::Option<#inner>)
            }
            Type::List(item) => {
                let item = spell(*item);
                quote_spanned!(span=> self::__ll1::rt::Vec<#item>)
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().copied().map(spell);
                quote_spanned!(span=> (#(#parts),*))
            }
        }
    }

    /// The result type of an instance: `ty` with the type of each argument in place of its parameter. `None` if that is
    /// too large.
    pub(super) fn instantiated(
        &mut self,
        ty: &TokenStream,
        arguments: &[(&ast::Name, TypeId)],
        types: &mut Types,
    ) -> Option<TypeId> {
        let used = || arguments.iter().filter(|(parameter, _)| mentions(ty.clone(), &parameter.ident));
        if let Some(&(_, whole)) =
            used().find(|(parameter, value)| *value == Types::unknown() || parameter.ident == ty.to_string())
        {
            return Some(whole);
        }
        let spelt = used().map(|(parameter, value)| (&parameter.ident, self.spell(*value, types))).collect_vec();
        if spelt.is_empty() {
            return Some(self.written(ty.clone(), types));
        }
        let ty = substitute(ty.clone(), &spelt);
        (ty.to_string().len() <= limits::INSTANCE_TYPE).then(|| self.written(ty, types))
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
    let tokens = Vec::from_iter(tokens);
    let sign = |at: usize| if let Some(TokenTree::Punct(punct)) = tokens.get(at) { punct.as_char() } else { ' ' };
    // The later segments of a path, the name of a lifetime and that of an associated type are never parameters.
    let is_free = |at: usize| {
        !matches!((sign(at.wrapping_sub(2)), sign(at.wrapping_sub(1))), (':', ':') | (_, '\''))
            && !matches!((sign(at + 1), sign(at + 2)), ('=', _) | (':', ' '))
    };
    let replace = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Ident(ident) => match replacements.iter().find(|(name, _)| *name == ident && is_free(at)) {
            Some((_, replacement)) => Group::new(Delimiter::None, replacement.clone()).into(),
            None => token.clone(),
        },
        TokenTree::Group(group) => {
            let mut replaced = Group::new(group.delimiter(), substitute(group.stream(), replacements));
            replaced.set_span(group.span());
            replaced.into()
        }
        other => other.clone(),
    };
    tokens.iter().enumerate().map(replace).collect()
}
