//! The methods of a view: the patterns of its alternatives go in, and a method for each bound name comes out.
//!
//! The pattern by which a tree finds the children of a name also says what they can be, and whether there can be several:
//!
//! ```text
//! name:NAME      Option<Leaf>          items:item*      an iterator of Item          x:(a | b)      Option<Node>
//! ```

use super::documented;
use crate::codegen::{Context, ours};
use crate::encode::Fields;
use crate::model::{AlternativeId, KindId};
use crate::resolve::{OWN_METHODS, bound_names};
use crate::support::{CollectVec, Id, Set};
use crate::syntax::ast;
use ll1_tables::FieldOp;
use proc_macro2::TokenStream;
use std::ops::Range;
use syn::ext::IdentExt;

/// What the children of one name can be.
#[derive(Default)]
struct Children {
    has_leaves: bool,
    rules: Vec<KindId>,
    can_be_several: bool,
}

impl Context<'_> {
    pub(super) fn methods(&self, rule: KindId, alternatives: Range<usize>, fields: &Fields) -> TokenStream {
        // The instances of a parameterised rule share a view.
        let numbered = self.grammar.numbered_alternatives().zip(fields.ops.iter());
        let patterns =
            numbered.filter(|(id, _)| alternatives.contains(&id.index())).map(|(_, ops)| &ops[..]).collect_vec();

        let first = self.grammar.alternatives.iter().position(|&kind| kind == rule).unwrap_or(0);
        let own = self.syntax.rules[rule.index()]
            .alternatives
            .iter()
            .skip(alternatives.start - first)
            .take(alternatives.len());
        let hidden = self.syntax.rules.iter().filter(|it| it.hidden.is_some()).flat_map(|it| &it.alternatives);
        let (mut methods, mut seen) = (TokenStream::new(), Set::default());
        for (alternative, is_own) in own.map(|it| (it, true)).chain(hidden.map(|it| (it, false))) {
            for element in &alternative.sequence.elements {
                for name in bound_names(element) {
                    let text = name.unraw().to_string();
                    let children = self.children(&text, &patterns, fields);
                    let is_bound_here = is_own || children.has_leaves || !children.rules.is_empty();
                    if is_bound_here && !OWN_METHODS.contains(&text.as_str()) && seen.insert(text) {
                        methods.extend(self.method(&name, element, &children));
                    }
                }
            }
        }
        methods
    }

    fn method(&self, name: &proc_macro2::Ident, element: &ast::Element, children: &Children) -> TokenStream {
        let (text, name) = (name.unraw().to_string(), ours(name));
        let docs = documented(&element.docs, &format!("What is bound as `{text}`, as far as the text has it."));
        // Each method is one call and no closure, since every build checks it.
        let (item, convert) = match (children.has_leaves, &children.rules[..]) {
            (true, []) => (code!(__Leaf), code!(__Child::as_leaf, __Option::Some)),
            (false, &[only]) => {
                let view = self.view_name(only);
                (code!(#view), code!(__Child::as_node, #view::cast))
            }
            (false, [_, ..]) => (code!(__Node), code!(__Child::as_node, __Option::Some)),
            _ => (code!(__Child), code!(__Option::Some, __Option::Some)),
        };
        let (item, arguments) = (code!(#item<'tree, 'input>), code!((self.node, #text, #convert)));
        if children.can_be_several {
            let iterator = code!(impl ::core::iter::Iterator<Item = #item> + ::core::clone::Clone + use<'tree, 'input>);
            code!(#docs pub fn #name(self) -> #iterator { super::rt::all_bound #arguments })
        } else {
            code!(#docs pub fn #name(self) -> __Option<#item> { super::rt::first_bound #arguments })
        }
    }

    fn children(&self, name: &str, patterns: &[&[(FieldOp, u32)]], fields: &Fields) -> Children {
        let mut children = Children::default();
        for ops in patterns {
            let mut is_bound = vec![false; ops.len()];
            for (at, &(op, binding)) in ops.iter().enumerate() {
                if binding == 0 || !fields.bindings[binding as usize].split(' ').any(|bound| bound == name) {
                    continue;
                }
                if let FieldOp::Node(first, _) = op {
                    let kind = self.grammar.alternatives[self.grammar.written(AlternativeId::new(first as usize))];
                    // In place of a hidden rule there can only be a missing leaf.
                    if self.views[kind].is_none() {
                        continue;
                    }
                    if !children.rules.contains(&kind) {
                        children.rules.push(kind);
                    }
                } else {
                    children.has_leaves = true;
                }
                is_bound[at] = true;
            }
            children.can_be_several |= leads_to_another(ops, &is_bound);
        }
        children
    }
}

/// Whether some way through a pattern passes two of the marked instructions, or one of them twice.
fn leads_to_another(ops: &[(FieldOp, u32)], is_marked: &[bool]) -> bool {
    let mut pending = (0..ops.len()).filter(|&at| is_marked[at]).map(|at| at + 1).collect_vec();
    let mut is_seen = vec![false; ops.len()];
    while let Some(at) = pending.pop() {
        if at == ops.len() || std::mem::replace(&mut is_seen[at], true) {
            continue;
        }
        match ops[at].0 {
            _ if is_marked[at] => return true,
            FieldOp::Fork(first, second) => pending.extend([first as usize, second as usize]),
            _ => pending.push(at + 1),
        }
    }
    false
}
