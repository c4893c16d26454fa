//! Reading attributes: those before one thing go in, and come out as the fields of [`Attributes`].
//!
//! [`KNOWN`] lists ours with where each may stand, and [`Attributes::read`] parses its argument. Some of Rust's own are
//! kept to be passed on, and any other is an error, except on the module.

use super::ast::Marks;
use super::lints::{Allowance, allows_unused, expectation_as_allowance};
use super::{Reader, sign};
use crate::diagnostic::{Diagnostic, Site, suggest};
use crate::model::{Fixity, Operator};
use ll1_tables::MAX_LOOKAHEAD;
use proc_macro2::Ident;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Attribute, LitInt, LitStr};

/// What attributes are written on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Module,
    Rule,
    Token,
    Fragment,
    /// An alternative of a rule, and with it its first element.
    Alternative,
    /// An alternative of a group, and with it its first element.
    GroupAlternative,
    Element,
    Other,
}

const ALTERNATIVE: (&[Target], &str) = (&[Target::Alternative], "an alternative of a rule");

/// Each attribute, with where it belongs in code and in words.
const KNOWN: [(&str, (&[Target], &str)); 16] = [
    ("rewrite", (&[Target::Module, Target::Rule], "the module or a rule")),
    (
        "ignore_case",
        (
            &[Target::Module, Target::Alternative, Target::GroupAlternative, Target::Element],
            "the module or a literal in a rule; a regex says `(?i)`",
        ),
    ),
    (
        "touching",
        (
            &[Target::Rule, Target::Token, Target::Alternative, Target::GroupAlternative, Target::Element],
            "a token or a literal in a rule, a `token` or a `rule`",
        ),
    ),
    ("label", (&[Target::Rule, Target::Token], "a rule, a token or a skip")),
    ("lookahead", (&[Target::Rule], "a rule")),
    ("prefer", (&[Target::Alternative, Target::GroupAlternative], "an alternative")),
    ("greedy", (&[Target::Alternative, Target::GroupAlternative, Target::Element], "an element with `?`, `*` or `+`")),
    ("nodes", (&[Target::Module], "the module")),
    ("node", ALTERNATIVE),
    ("hidden", (&[Target::Rule], "a rule")),
    ("span", ALTERNATIVE),
    ("left", ALTERNATIVE),
    ("right", ALTERNATIVE),
    ("nonassoc", ALTERNATIVE),
    ("prefix", ALTERNATIVE),
    ("postfix", ALTERNATIVE),
];

/// The attributes of Rust that mean something for the actions of a rule, and those that do for its entry point.
const LINTS: [&str; 7] = ["allow", "expect", "warn", "deny", "forbid", "clippy", "rustfmt"];
const NOTICES: [&str; 3] = ["deprecated", "must_use", "doc"];

#[derive(Default)]
pub(super) struct Attributes {
    pub rewrite: bool,
    pub marks: Marks,
    pub label: Option<String>,
    pub lookahead: Option<usize>,
    pub prefer: Option<Site>,
    pub nodes: Option<Site>,
    pub node: Option<(Ident, Site)>,
    pub hidden: Option<Site>,
    pub span: Option<Ident>,
    pub operator: Option<Operator>,
    pub may_be_unused: bool,
    pub allowance: Allowance,
    pub lints: Vec<Attribute>,
    pub notices: Vec<Attribute>,
    /// Doc comments, and on the module all that is not ours.
    pub others: Vec<Attribute>,
}

impl Reader {
    pub(super) fn attributes(&mut self, input: ParseStream, target: Target) -> syn::Result<Attributes> {
        let (mut found, mut seen) = (Attributes::default(), Vec::new());
        found.allowance.from = self.next_site();
        for attribute in input.call(Attribute::parse_outer)? {
            let Some(attribute) = found.allowance.take_from(attribute) else { continue };
            let name = attribute.path().to_token_stream().to_string();
            let site = self.sites.add((attribute.pound_token.span, attribute.bracket_token.span.join()));
            let subject = subject(&attribute);
            let mut refuse = |message| self.diagnostics.push(Diagnostic::error(site, message));
            match KNOWN.iter().find(|(known, _)| *known == name) {
                Some((_, (targets, place))) if !targets.contains(&target) => {
                    refuse(format!("`#[{name}]` belongs on {place}"))
                }
                Some(_) if seen.contains(&name) => refuse(format!("`#[{name}]` is written twice")),
                Some(_) => {
                    if let Err(error) = found.read(&name, &attribute, site) {
                        refuse(error.to_string());
                    }
                    seen.push(name);
                }
                None if name == "doc" || target == Target::Module => {
                    found.may_be_unused |= allows_unused(&attribute);
                    found.others.push(attribute);
                }
                None if matches!(target, Target::Rule | Target::Token | Target::Fragment)
                    && LINTS.contains(&subject.as_str()) =>
                {
                    found.may_be_unused |= allows_unused(&attribute);
                    found.lints.push(expectation_as_allowance(attribute));
                }
                None if target == Target::Rule && NOTICES.contains(&subject.as_str()) => found.notices.push(attribute),
                None => {
                    let error = Diagnostic::error(site, format!("`#[{name}]` has no meaning here"));
                    self.diagnostics.push(suggest(error, &name, KNOWN.map(|(known, _)| known)));
                }
            }
        }
        Ok(found)
    }
}

/// The first word of an attribute, or of what a `cfg_attr` applies.
fn subject(attribute: &Attribute) -> String {
    let mut tokens = attribute.meta.to_token_stream().into_iter();
    if let Some(list) = attribute.meta.require_list().ok().filter(|list| list.path.is_ident("cfg_attr")) {
        tokens = list.tokens.clone().into_iter();
        tokens.find(|token| sign(Some(token)) == ',');
    }
    tokens.next().map(|word| word.to_string()).unwrap_or_default()
}

impl Attributes {
    fn read(&mut self, name: &str, attribute: &Attribute, site: Site) -> Result<(), String> {
        let usage = |argument: &str| format!("expected `#[{name}{argument}]`");
        let bare = || attribute.meta.require_path_only().map(|_| site).map_err(|_| usage(""));
        let number = attribute.parse_args::<LitInt>().and_then(|number| number.base10_parse::<u32>()).ok();
        match name {
            "rewrite" => self.rewrite = bare().map(|_| true)?,
            "ignore_case" => self.marks.ignore_case = Some(bare()?),
            "touching" => self.marks.touching = Some(bare()?),
            "prefer" => self.prefer = Some(bare()?),
            "greedy" => self.marks.greedy = Some(bare()?),
            "label" => {
                let label = attribute.parse_args::<LitStr>().map(|label| label.value()).ok();
                let label = label.filter(|label| !label.is_empty() && !label.contains(char::is_control));
                self.label = Some(label.ok_or_else(|| usage("(\"a name on one line\")"))?);
            }
            "nodes" => self.nodes = Some(bare()?),
            "hidden" => self.hidden = Some(bare()?),
            "node" => self.node = Some((attribute.parse_args().map_err(|_| usage("(Name)"))?, site)),
            "span" => self.span = Some(attribute.parse_args().map_err(|_| usage("(name)"))?),
            "lookahead" => {
                let tokens = number.map(|k| k as usize).filter(|k| (2..=MAX_LOOKAHEAD).contains(k));
                self.lookahead =
                    Some(tokens.ok_or_else(|| format!("{} with k from 2 to {MAX_LOOKAHEAD}", usage("(k)")))?);
            }
            _ if self.operator.is_some() => return Err("an alternative is one operator at most".into()),
            _ => {
                let level =
                    number.ok_or_else(|| format!("{} where a higher whole number binds tighter", usage("(n)")))?;
                let fixity = Fixity::ALL.into_iter().find(|fixity| fixity.name() == name);
                self.operator = fixity.map(|fixity| Operator { fixity, level, site });
            }
        }
        Ok(())
    }
}
