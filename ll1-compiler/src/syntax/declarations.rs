//! Reading one declaration. It enters the module as soon as its name is known, so that its uses still resolve.

use super::ast::{Extern, ExternToken, Fragment, Module, Regex, Rule, State, TerminalName};
use super::attributes::{Attributes, Target};
use super::elements::block;
use super::operands::{Handled, keep_whole};
use super::{Reader, habits, rust_tokens};
use crate::diagnostic::Diagnostic;
use proc_macro2::Ident;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Attribute, LitStr, Token, Visibility};

const REGEX: &str = "a regex such as `r\"[a-z]+\"`";

impl Reader {
    pub(super) fn declaration(&mut self, input: ParseStream, module: &mut Module) -> syn::Result<()> {
        let ahead = input.fork();
        ahead.call(Attribute::parse_outer)?;
        ahead.parse::<Visibility>()?;
        let keyword = ahead.parse::<Ident>()?.to_string();
        let target = match keyword.as_str() {
            "rule" => Target::Rule,
            "token" | "skip" => Target::Token,
            "fragment" => Target::Fragment,
            _ => Target::Other,
        };

        let mut attributes = self.attributes(input, target)?;
        let allowance = std::mem::take(&mut attributes.allowance);
        let visibility: Visibility = input.parse()?;
        let keyword_span = input.parse::<Ident>()?.span();
        if target != Target::Rule && !matches!(visibility, Visibility::Inherited) {
            self.report(syn::Error::new_spanned(&visibility, "only a rule can be `pub`"));
        }
        match keyword.as_str() {
            "rule" => self.rule(input, attributes, visibility, module)?,
            "token" | "skip" => {
                let name = if keyword == "token" { Some(self.name(input, "the token's name")?) } else { None };
                let has_skip_name = name.is_none() && input.peek(syn::Ident) && input.peek2(Token![=]);
                let skip_name = if has_skip_name { Some(self.name(input, "the skip's name")?) } else { None };
                let Attributes { label, may_be_unused, marks, .. } = attributes;
                if let (None, Some(site)) = (&name, marks.touching) {
                    self.diagnostics
                        .push(Diagnostic::error(site, "`#[touching]` is for tokens, and a `skip` makes none"));
                }
                let mut regex = Regex {
                    docs: attributes.others,
                    name,
                    skip_name,
                    label,
                    may_be_unused,
                    touching: marks.touching.is_some(),
                    source: None,
                    scanner: None,
                };
                let outcome = self.regex(input, &mut regex);
                module.regexes.push(regex);
                outcome?;
            }
            "fragment" => {
                let name = self.name(input, "the fragment's name")?;
                let source = input.parse::<Token![=]>().and_then(|_| self.literal(input, REGEX));
                module.fragments.push(Fragment {
                    docs: attributes.others,
                    name,
                    may_be_unused: attributes.may_be_unused,
                    source: source.clone().ok(),
                });
                source?;
            }
            "soft" | "contextual" => loop {
                if keyword == "soft" {
                    module.soft.push(self.literal(input, "a keyword in quotes")?);
                } else {
                    module
                        .contextual
                        .push(self.terminal_name(input, "a token or a literal, as in `contextual TEXT, \"}}\";`")?);
                }
                if input.parse::<Option<Token![,]>>()?.is_none() || input.peek(Token![;]) {
                    break;
                }
            },
            "state" => {
                let name = self.name(input, "a name, as in `state env: Env;`")?;
                input.parse::<Token![:]>()?;
                module.states.push(State { name, ty: rust_tokens(input, "a type", |_| false)? });
            }
            _ => module.errors.push((rust_tokens(input, "a type", |_| false)?, self.site(keyword_span))),
        }
        self.excuse(&allowance);
        input.parse::<Token![;]>().map(drop)
    }

    fn terminal_name(&mut self, input: ParseStream, what: &str) -> syn::Result<TerminalName> {
        if input.peek(LitStr) || input.peek(syn::LitChar) {
            self.literal(input, what).map(TerminalName::Literal)
        } else {
            self.name(input, what).map(TerminalName::Token)
        }
    }

    fn regex(&mut self, input: ParseStream, regex: &mut Regex) -> syn::Result<()> {
        if regex.name.is_some() || regex.skip_name.is_some() {
            input.parse::<Token![=]>()?;
        }
        if habits::is_atomic_rule(input) {
            return Err(input.error(format!("expected {REGEX}\n{}", habits::IN_PLACE_OF_ATOMIC)));
        }
        regex.source = Some(self.literal(input, REGEX)?);
        if input.cursor().ident().is_some_and(|(word, _)| word == "then") {
            input.parse::<Ident>()?;
            regex.scanner = Some(rust_tokens(input, "the path of a function", |_| false)?);
        }
        Ok(())
    }

    fn rule(
        &mut self,
        input: ParseStream,
        attributes: Attributes,
        visibility: Visibility,
        module: &mut Module,
    ) -> syn::Result<()> {
        let mut rule = Rule {
            docs: attributes.others,
            lints: attributes.lints,
            notices: attributes.notices,
            may_be_unused: attributes.may_be_unused,
            visibility,
            name: self.name(input, "the rule's name")?,
            parameters: Vec::new(),
            ty: None,
            label: attributes.label,
            rewrite: attributes.rewrite || module.rewrite,
            lookahead: attributes.lookahead.unwrap_or(1),
            touching: attributes.marks.touching.is_some(),
            hidden: attributes.hidden,
            is_under_nodes: module.nodes.is_some(),
            alternatives: Vec::new(),
            fallback: None,
        };
        let outcome = self.rule_after_name(input, &mut rule);
        module.rules.push(rule);
        outcome
    }

    fn rule_after_name(&mut self, input: ParseStream, rule: &mut Rule) -> syn::Result<()> {
        if input.parse::<Option<Token![<]>>()?.is_some() {
            while rule.parameters.is_empty() || input.parse::<Option<Token![,]>>()?.is_some() && !input.peek(Token![>])
            {
                rule.parameters.push(self.name(input, "the name of a parameter")?);
            }
            input.parse::<Token![>]>()?;
        }
        if input.peek(syn::token::Paren) {
            self.report(input.error("a rule has no `()`\nwrite `rule name = ...;`"));
            input.parse::<proc_macro2::TokenTree>()?;
        }
        if input.parse::<Option<Token![->]>>()?.is_some() {
            rule.ty = Some(rust_tokens(input, "a type", |input| input.peek(Token![=]))?);
        }
        if !input.peek(Token![=]) {
            return Err(input.error("expected `=`\na rule is written `rule name = ...;` or `rule name -> Type = ...;`"));
        }
        input.parse::<Token![=]>()?;
        rule.alternatives = self.alternatives(input, rule)?;
        Ok(())
    }

    pub(super) fn extern_token(&mut self, input: ParseStream, module: &mut Module) -> syn::Result<()> {
        self.attributes(input, Target::Other)?;
        let site = self.site(input.parse::<Token![extern]>()?.span);
        input.parse::<Ident>()?;
        let ty = rust_tokens(input, "the type of a token", |input| input.peek(syn::token::Brace))?;
        let mut declaration = Extern { ty, site, tokens: Vec::new() };
        let outcome = self.extern_tokens(input, &mut declaration.tokens);
        module.externs.push(declaration);
        outcome
    }

    fn extern_tokens(&mut self, outer: ParseStream, tokens: &mut Vec<ExternToken>) -> syn::Result<()> {
        let input;
        syn::braced!(input in outer);
        while !input.is_empty() {
            let Attributes { label, may_be_unused, marks, others: docs, .. } =
                self.attributes(&input, Target::Token)?;
            let name = self.terminal_name(&input, "a literal or a name, as in `\"+\" = Token::Plus;`")?;
            let arrow = input.parse::<Option<Token![->]>>()?;
            let ty = arrow.map(|_| rust_tokens(&input, "a type", |input| input.peek(Token![=]))).transpose()?;
            input.parse::<Token![=]>()?;
            let mut pattern = proc_macro2::TokenStream::new();
            while pattern.is_empty() || !(input.is_empty() || input.peek(Token![;]) || input.peek(Token![=>])) {
                input.parse::<proc_macro2::TokenTree>()?.to_tokens(&mut pattern);
            }
            let pattern = keep_whole(pattern, Handled::Throughout);
            let payload = match (ty, input.parse::<Option<Token![=>]>>()?) {
                (Some(ty), Some(_)) => Some((ty, block(&input)?)),
                (None, None) => None,
                _ => {
                    return Err(
                        input.error("a token with a value is written `NAME -> Type = Token::Name(it) => { it };`")
                    );
                }
            };
            input.parse::<Token![;]>()?;
            tokens.push(ExternToken {
                docs,
                name,
                label,
                may_be_unused,
                touching: marks.touching.is_some(),
                pattern,
                payload,
            });
        }
        Ok(())
    }
}
