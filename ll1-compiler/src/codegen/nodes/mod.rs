//! The module `nodes`: the planned views go in, and a type for each comes out. A view is a node and nothing more.
//!
//! ```text
//! rule item = "let" name:NAME;     struct Item { node }    fn cast(node) -> Option<Item>    fn name(self) -> Option<Leaf>
//! ```

mod methods;
mod tokens;

use super::{Context, number, ours, report};
use crate::diagnostic::Diagnostic;
use crate::encode::{Fields, HiddenRules};
use crate::model::KindId;
use crate::resolve::{Variant, View};
use crate::support::{Id, Set};
use proc_macro2::{Ident, TokenStream};
use std::ops::Range;
use syn::Attribute;

/// The user's doc comments, or else `summary`.
fn documented(docs: &[Attribute], summary: &str) -> TokenStream {
    if docs.is_empty() { code!(#[doc = #summary]) } else { code!(#(#docs)*) }
}

/// A view's type. `cast` and `node` are the bodies of the methods that all views have.
fn view_type(
    name: &Ident,
    definition: TokenStream,
    cast: TokenStream,
    node: TokenStream,
    methods: TokenStream,
) -> TokenStream {
    code! {
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #definition

        impl<'tree, 'input> #name<'tree, 'input> {
            /// The view of `node`, if it is of this kind.
            pub fn cast(node: __Node<'tree, 'input>) -> __Option<Self> { #cast }
            /// Its node.
            pub fn node(self) -> __Node<'tree, 'input> { #node }
            #methods
        }
    }
}

impl Context<'_> {
    /// The export for the user's module, and the module itself.
    pub(super) fn nodes(&self, facade: &TokenStream) -> (TokenStream, TokenStream) {
        let Some(attribute) = self.syntax.nodes else { return Default::default() };
        let fields = Fields::new(self.grammar, &self.grammar.delimiters(), HiddenRules::WrittenOut);
        // A name that is taken twice has its error already.
        let mut defined = Set::default();
        defined.insert(String::from("TokenKind"));
        let (mut types, mut first) = (TokenStream::new(), 0);
        for ((kind, view), rule) in self.views.entries().zip(&self.syntax.rules) {
            let alternatives = first..first + rule.alternatives.len().max(1);
            first = alternatives.end;
            let Some(view) = view else { continue };
            let docs = documented(&rule.docs, &format!("A node of the rule `{}`.", rule.name.text));
            if defined.insert(view.name.to_string()) {
                types.extend(docs);
                types.extend(match view.variants[..] {
                    [] => self.view_struct(&view.name, kind, alternatives.clone(), &fields),
                    _ => self.view_enum(view, kind, alternatives.start),
                });
            }
            for ((index, variant), written) in alternatives.zip(&view.variants).zip(&rule.alternatives) {
                if let Variant::Named(name) = variant
                    && defined.insert(name.to_string())
                {
                    types.extend(documented(&written.docs, &format!("An alternative of `{}`.", rule.name.text)));
                    types.extend(self.view_struct(name, kind, index..index + 1, &fields));
                }
            }
        }

        let (token_kind, name) = (self.token_kind(), ours(&Ident::new("nodes", self.sites[attribute].0)));
        let module = code! {
            /// A typed view of the nodes of each rule.
            pub mod nodes {
                // A name in camel case has no underscore, so no rule's view can take these.
                use ::core::option::Option as __Option;
                type __Node<'tree, 'input> = #facade::Node<'tree, 'input, super::exported::RuleKind>;
                type __Leaf<'tree, 'input> = #facade::Leaf<'tree, 'input, super::exported::RuleKind>;
                type __Child<'tree, 'input> = #facade::Child<'tree, 'input, super::exported::RuleKind>;
                #types
                #token_kind
            }
        };
        let refusal = "`#[nodes]` gives views of trees, which need the `alloc` feature of `ll1`";
        let refusal = report(&[Diagnostic::error(attribute, refusal)], self.sites);
        let module = code!(rt::if_alloc! { { #module } else { pub mod nodes {} #refusal } });
        (code!(pub use self::__ll1::nodes as #name;), module)
    }

    /// `alternatives` are counted from 0 through the whole grammar.
    fn view_struct(&self, name: &Ident, rule: KindId, alternatives: Range<usize>, fields: &Fields) -> TokenStream {
        let (name, first, last) = (ours(name), number(alternatives.start + 1), number(alternatives.end));
        let definition = code!(pub struct #name<'tree, 'input> { node: __Node<'tree, 'input> });
        let cast =
            code!(match node.production() { #first..=#last => __Option::Some(Self { node }), _ => __Option::None });
        view_type(&name, definition, cast, code!(self.node), self.methods(rule, alternatives, fields))
    }

    fn view_enum(&self, view: &View, rule: KindId, first: usize) -> TokenStream {
        let (mut variants, mut casts, mut nodes) = (TokenStream::new(), TokenStream::new(), TokenStream::new());
        let mut seen = Set::default();
        for (index, (variant, written)) in
            view.variants.iter().zip(&self.syntax.rules[rule.index()].alternatives).enumerate()
        {
            let (name, inner, outer) = match variant {
                Variant::Named(name) => (ours(name), code!(node), code!(view.node())),
                Variant::Lone(kind) => {
                    let Some(name) = self.view_name(*kind) else { continue };
                    (
                        name,
                        code!(::core::iter::Iterator::next(&mut node.child_nodes())?),
                        code!(view.node().parent().unwrap_or(view.node())),
                    )
                }
            };
            if !seen.insert(name.to_string()) {
                continue;
            }
            let (docs, production) =
                (documented(&written.docs, &format!("See [`{name}`].")), number(first + index + 1));
            variants.extend(code!(#docs #name(#name<'tree, 'input>),));
            casts.extend(code!(#production => #name::cast(#inner).map(Self::#name),));
            nodes.extend(code!(Self::#name(view) => #outer,));
        }
        let name = ours(&view.name);
        let definition = code!(pub enum #name<'tree, 'input> { #variants });
        let cast = code!(match node.production() { #casts _ => __Option::None });
        view_type(&name, definition, cast, code!(match self { #nodes }), TokenStream::new())
    }

    fn view_name(&self, rule: KindId) -> Option<Ident> {
        self.views[rule].as_ref().map(|view| ours(&view.name))
    }
}
