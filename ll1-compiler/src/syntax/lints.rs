//! Reading `#[allow(...)]`: an attribute goes in, and our own warnings that it names come out, with what is left of it
//! for rustc.
//!
//! ```text
//! #[allow(lost_sentences, unused)]      silences our `lost_sentences`, and passes on as #[allow(unused)]
//! ```

use super::{Reader, is_word, sign};
use crate::diagnostic::Site;
use crate::model::Pitfall;
use crate::support::{CollectVec, Id};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::{Attribute, Meta};

/// The warnings that the attributes before something silence.
#[derive(Default)]
pub(super) struct Allowance {
    /// The first site of those attributes. Sites are numbered as they are read.
    pub from: Site,
    pub pitfalls: Vec<Pitfall>,
}

impl Reader {
    /// The site that will be read next.
    pub(super) fn next_site(&self) -> Site {
        Site::new(self.sites.len())
    }

    /// Applies an allowance to all that has been read since its attributes.
    pub(super) fn excuse(&mut self, allowance: &Allowance) {
        for &pitfall in &allowance.pitfalls {
            self.excused.push((allowance.from..self.next_site(), pitfall));
        }
    }
}

impl Allowance {
    /// Takes our warnings out of an attribute, since rustc does not know them. `None` if it names no others.
    pub fn take_from(&mut self, mut attribute: Attribute) -> Option<Attribute> {
        let known_before = self.pitfalls.len();
        if !is_allowance(&attribute) {
            return Some(attribute);
        }
        let Meta::List(list) = &mut attribute.meta else { return Some(attribute) };
        let tokens = list.tokens.clone().into_iter().collect_vec();
        let mut kept = TokenStream::new();
        let mut names_another = false;
        for entry in tokens.split_inclusive(|token| sign(Some(token)) == ',') {
            match Pitfall::ALL.into_iter().find(|pitfall| is_word(entry.first(), &[pitfall.name()])) {
                Some(pitfall) => self.pitfalls.push(pitfall),
                None => {
                    names_another |= !is_word(entry.first(), &["reason"]);
                    kept.extend(entry.iter().cloned());
                }
            }
        }
        if self.pitfalls.len() > known_before {
            if !names_another {
                return None;
            }
            list.tokens = kept;
        }
        Some(attribute)
    }
}

fn is_allowance(attribute: &Attribute) -> bool {
    attribute.path().is_ident("allow") || attribute.path().is_ident("expect")
}

pub(super) fn allows_unused(attribute: &Attribute) -> bool {
    let mut lints = attribute.meta.require_list().into_iter().flat_map(|list| list.tokens.clone());
    is_allowance(attribute) && lints.any(|token| is_word(Some(&token), &["unused", "dead_code"]))
}

/// Each action is a function of its own, and an `expect` would be unfulfilled on all that do not draw the lint.
pub(super) fn expectation_as_allowance(mut attribute: Attribute) -> Attribute {
    if let Meta::List(list) = &mut attribute.meta {
        let allow = || Ident::new("allow", Span::mixed_site());
        let replace = |token: TokenTree| if is_word(Some(&token), &["expect"]) { allow().into() } else { token };
        list.tokens = list.tokens.clone().into_iter().map(replace).collect();
        if list.path.is_ident("expect") {
            list.path = allow().into();
            attribute.pound_token = syn::Token![#](Span::mixed_site());
        }
    }
    attribute
}
