//! Reading the body of a rule, by recursive descent with a method for each line of this grammar:
//!
//! ```text
//! alternative = sequence ("=>" "?"? block)?
//! sequence    = element+
//! element     = (binding ":")? atom ("?" | ("*" | "+") (("%" | "%%") atom)?)?
//! atom        = literal | name ("<" argument+ % "," ">")? | "(" choice? ")"
//! choice      = sequence+ % "|"
//! ```

use super::ast::{Action, Alternative, Element, ElementKind, Fallback, Marks, Name, Rule, Sequence};
use super::attributes::{Attributes, Target};
use super::{Reader, habits};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Count, Trailing};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Token, token};

const ELEMENT: &str = "a literal, a name or `(`";

/// A block of Rust, with its braces. It is passed on as it came: in tokens that are taken apart and put together again,
/// rustc forgets that an `$expression` of a `macro_rules!` is one operand.
pub(super) fn block(input: ParseStream) -> syn::Result<Group> {
    fn braces(token: TokenTree) -> Option<Group> {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group),
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let mut inside = group.stream().into_iter();
                inside.next().filter(|_| inside.next().is_none()).and_then(braces)
            }
            _ => None,
        }
    }
    let missing = input.error("expected a block\nan action is written `=> { ... }`");
    input.parse().ok().and_then(braces).ok_or(missing)
}

fn ends_sequence(input: ParseStream) -> bool {
    input.is_empty()
        || input.peek(Token![|])
        || input.peek(Token![;])
        || input.peek(Token![=>])
        || input.peek(Token![>])
        || input.peek(Token![,])
}

/// Whether a `!` is the whole of an alternative, as opposed to a predicate in another tool's notation.
fn is_lone_bang(input: ParseStream) -> bool {
    let ahead = input.fork();
    ahead.parse::<Token![!]>().is_ok() && ends_sequence(&ahead)
}

fn after_alternative(input: ParseStream) -> String {
    let advice = habits::in_place_of_element(input).map(|advice| format!("\n{advice}"));
    format!("expected `|` or `;`{}", advice.unwrap_or_default())
}

impl Reader {
    /// Reads the alternatives of `rule`. Its `!` is not one of them, and is stored in it.
    pub(super) fn alternatives(&mut self, input: ParseStream, rule: &mut Rule) -> syn::Result<Vec<Alternative>> {
        input.parse::<Option<Token![|]>>()?;
        let mut alternatives = Vec::new();
        loop {
            let attributes = self.attributes(input, Target::Alternative)?;
            if is_lone_bang(input) {
                self.fallback(input, attributes, rule)?;
            } else {
                alternatives.push(self.alternative(input, attributes, rule)?);
            }
            if input.parse::<Option<Token![|]>>()?.is_none() {
                break;
            }
        }
        if !input.peek(Token![;]) {
            return Err(input.error(after_alternative(input)));
        }
        if alternatives.is_empty() {
            return Err(input.error("this rule has only a `!`, which matches nothing\nadd what the rule is to match"));
        }
        Ok(alternatives)
    }

    fn alternative(&mut self, input: ParseStream, attributes: Attributes, rule: &Rule) -> syn::Result<Alternative> {
        let mut sequence = self.sequence(input, &attributes, 0)?;
        let action = self.action(input, &attributes)?;
        // In a rule with no value, a binding can only be meant as a field of the tree.
        let is_suspect = rule.ty.is_some() && !rule.may_be_unused && !rule.is_under_nodes;
        let binding = sequence.elements.iter().find_map(|element| element.binding.as_ref()).filter(|_| is_suspect);
        if let (None, None, Some(pattern)) = (&action, &attributes.span, binding) {
            let site = self.site(syn::spanned::Spanned::span(pattern));
            let warning = Diagnostic::warning(site, "there is no action here to use this");
            self.diagnostics
                .push(warning.help("add `=> { ... }`, or `#[allow(unused)]` on the rule if it names a tree's field"));
        }
        let node = attributes.node.map(|(ident, site)| Name { text: ident.unraw().to_string(), ident, site });
        // A doc comment before an alternative is that of its first binding, unless the alternative has a name.
        let mut docs = attributes.others;
        if node.is_none() && sequence.elements[0].binding.is_some() {
            sequence.elements[0].docs.append(&mut docs);
        }
        Ok(Alternative { docs, node, sequence, operator: attributes.operator, span_binding: attributes.span, action })
    }

    fn action(&mut self, input: ParseStream, attributes: &Attributes) -> syn::Result<Option<Action>> {
        if input.parse::<Option<Token![=>]>>()?.is_some() {
            let is_fallible = input.parse::<Option<Token![?]>>()?.is_some();
            return Ok(Some(Action { block: block(input)?, is_fallible }));
        }
        if let Some(name) = &attributes.span {
            self.report(syn::Error::new(name.span(), "there is no action here to use this span"));
        }
        Ok(None)
    }

    fn fallback(&mut self, input: ParseStream, attributes: Attributes, rule: &mut Rule) -> syn::Result<()> {
        let bang = input.parse::<Token![!]>()?.span;
        let Marks { greedy, touching, ignore_case } = attributes.marks;
        for site in [
            attributes.operator.map(|it| it.site),
            attributes.node.as_ref().map(|it| it.1),
            attributes.prefer,
            greedy,
            touching,
            ignore_case,
        ]
        .into_iter()
        .flatten()
        {
            self.diagnostics
                .push(Diagnostic::error(site, "`!` matches nothing, so it takes no attribute but `#[span]`"));
        }
        let refusal = match self.action(input, &attributes)? {
            _ if rule.fallback.is_some() => "a rule has one `!` at most",
            Some(Action { is_fallible: true, .. }) => {
                "the action of `!` cannot fail, since its phrase has an error already\nwrite `=>` in place of `=>?`"
            }
            None if rule.ty.is_some() => "`!` needs an action that gives the rule's value\nwrite `! => { ... }`",
            action => {
                let nothing = || Action { block: Group::new(Delimiter::Brace, TokenStream::new()), is_fallible: false };
                rule.fallback =
                    Some(Fallback { span_binding: attributes.span, action: action.unwrap_or_else(nothing) });
                return Ok(());
            }
        };
        self.report(syn::Error::new(bang, refusal));
        Ok(())
    }

    /// The alternatives of a group.
    fn choice(&mut self, input: ParseStream, depth: usize) -> syn::Result<Vec<Sequence>> {
        input.parse::<Option<Token![|]>>()?;
        let mut sequences = Vec::new();
        while sequences.is_empty() || input.parse::<Option<Token![|]>>()?.is_some() {
            let attributes = self.attributes(input, Target::GroupAlternative)?;
            sequences.push(self.sequence(input, &attributes, depth)?);
        }
        if input.peek(Token![=>]) {
            return Err(input.error("an action can only end an alternative of a rule\nmake this group a rule"));
        }
        Ok(sequences)
    }

    fn sequence(&mut self, input: ParseStream, attributes: &Attributes, depth: usize) -> syn::Result<Sequence> {
        if ends_sequence(input) {
            return Err(input.error(format!("expected {ELEMENT}\nthe empty alternative is written `()`")));
        }
        let mut elements = vec![self.element(input, attributes.marks, depth)?];
        while !ends_sequence(input) {
            elements.push(self.element(input, Marks::default(), depth)?);
        }
        let site = self.join(elements[0].site, elements[elements.len() - 1].site);
        self.excuse(&attributes.allowance);
        Ok(Sequence { site, prefer: attributes.prefer, elements })
    }

    fn element(&mut self, input: ParseStream, marks: Marks, depth: usize) -> syn::Result<Element> {
        let attributes = self.attributes(input, Target::Element)?;
        let element = self.element_after_attributes(input, marks.or(attributes.marks), depth)?;
        self.excuse(&attributes.allowance);
        Ok(Element { docs: attributes.others, ..element })
    }

    fn element_after_attributes(&mut self, input: ParseStream, marks: Marks, depth: usize) -> syn::Result<Element> {
        let is_dropped = input.peek(Token![_]);
        let binding = self.binding(input, depth)?;
        let item = self.marked_atom(input, marks, depth)?;
        let greedy = item.marks.greedy;

        let suffix = input.cursor().punct().and_then(|(punct, _)| match punct.as_char() {
            '?' => Some(Count::Optional),
            '*' => Some(Count::Any),
            '+' => Some(Count::AtLeastOne),
            _ => None,
        });
        let Some(count) = suffix else {
            self.refuse_greedy(&item);
            return if input.peek(Token![%]) {
                Err(input.error("a separator follows `*` or `+`"))
            } else {
                Ok(Element { binding, is_dropped, ..item })
            };
        };
        let mut last = self.site(input.parse::<TokenTree>()?.span());
        let mut separator = None;
        if input.peek(Token![%]) && count == Count::Optional {
            return Err(
                input.error("a separator follows `*` or `+`\nfor items that may be left out, write `(x?)+ % sep`")
            );
        } else if input.parse::<Option<Token![%]>>()?.is_some() {
            let trailing =
                if input.parse::<Option<Token![%]>>()?.is_some() { Trailing::Allowed } else { Trailing::Forbidden };
            let element = self.marked_atom(input, Marks::default(), depth)?;
            self.refuse_greedy(&element);
            last = element.site;
            separator = Some((Box::new(element), trailing));
        }
        if input.peek(Token![?]) || input.peek(Token![*]) || input.peek(Token![+]) {
            return Err(input.error("an element takes one suffix\nuse brackets, or for a separated list `x* % sep`"));
        }
        let site = self.join(item.site, last);
        Ok(Element {
            docs: Vec::new(),
            site,
            binding,
            is_dropped,
            marks: Marks::default(),
            kind: ElementKind::Repeat { item: Box::new(item), count, separator, greedy },
        })
    }

    /// `name:`, `mut name:`, `(a, b):` or `_:`, of which the last binds nothing.
    fn binding(&mut self, input: ParseStream, depth: usize) -> syn::Result<Option<TokenStream>> {
        let length = if input.peek(Token![mut]) && input.peek3(Token![:]) { 2 } else { 1 };
        // A `$pattern` of a `macro_rules!` is one tree in invisible brackets, which peeking would look into.
        let first = input.cursor().token_tree();
        let is_fragment = matches!(&first, Some((TokenTree::Group(group), _)) if group.delimiter() == Delimiter::None);
        let has_colon = first.and_then(|(_, rest)| rest.punct()).is_some_and(|(punct, _)| punct.as_char() == ':');
        if length == 1 && (!has_colon || input.peek(syn::LitStr)) {
            return Ok(None);
        }
        let (span, is_wildcard) = (input.span(), input.peek(Token![_]));
        if length == 1 && !is_wildcard && !is_fragment && !input.peek(token::Paren) {
            self.name(&input.fork(), "a name or a tuple pattern before `:`")?;
        }
        let pattern = (0..length).map(|_| input.parse::<TokenTree>()).collect::<syn::Result<_>>()?;
        input.parse::<Token![:]>()?;
        if depth > 0 && !is_wildcard {
            return Err(syn::Error::new(
                span,
                "a name cannot be bound within a group\nbind the whole group, whose value is that of its non-literal elements",
            ));
        }
        Ok((!is_wildcard).then_some(pattern))
    }

    fn refuse_greedy(&mut self, Element { marks, .. }: &Element) {
        let error = |site| Diagnostic::error(site, "`#[greedy]` belongs on an element with `?`, `*` or `+`");
        self.diagnostics.extend(marks.greedy.map(error));
    }

    /// An element without its suffix, with the attributes before it and those in `marks`.
    fn marked_atom(&mut self, input: ParseStream, marks: Marks, depth: usize) -> syn::Result<Element> {
        let attributes = self.attributes(input, Target::Element)?;
        let marks = marks.or(attributes.marks);
        let atom = self.atom(input, depth)?;
        self.excuse(&attributes.allowance);
        if let Some(site) = marks.ignore_case.filter(|_| !matches!(atom.kind, ElementKind::Literal(_))) {
            let error = Diagnostic::error(site, "in a rule, `#[ignore_case]` stands before a literal");
            self.diagnostics.push(error.help("for a token, start its regex with `(?i)`"));
        }
        Ok(Element { marks, ..atom })
    }

    fn atom(&mut self, input: ParseStream, depth: usize) -> syn::Result<Element> {
        if depth > limits::NESTING {
            return Err(input.error(format!("elements nest more than {} deep", limits::NESTING)));
        }
        let (site, kind) = if input.peek(token::Paren) {
            let inside;
            let site = self.site(syn::parenthesized!(inside in input).span.join());
            let empty = || vec![Sequence { site, prefer: None, elements: Vec::new() }];
            let sequences = if inside.is_empty() { empty() } else { self.choice(&inside, depth + 1)? };
            if !inside.is_empty() {
                return Err(inside.error("expected `|` or `)`"));
            }
            (site, ElementKind::Group(sequences))
        } else if input.peek(syn::Lit) && !input.peek(syn::LitBool) {
            let is_regex = input.cursor().literal().is_some_and(|(it, _)| habits::looks_like_regex(&it.to_string()));
            let literal = self.literal(input, "a literal in double quotes")?;
            if is_regex {
                let error =
                    Diagnostic::error(literal.site, "this looks like a regex, but a literal matches its exact text")
                        .help(format!("declare a `token` for it, or if the text is meant, write {:?}", literal.text));
                self.diagnostics.push(error);
            }
            (literal.site, ElementKind::Literal(literal))
        } else if let Some(advice) = habits::in_place_of_element(input) {
            return Err(input.error(format!("expected {ELEMENT}\n{advice}")));
        } else {
            let name = self.name(input, ELEMENT)?;
            let (mut site, mut arguments) = (name.site, Vec::new());
            if input.parse::<Option<Token![<]>>()?.is_some() {
                while arguments.is_empty() || input.parse::<Option<Token![,]>>()?.is_some() && !input.peek(Token![>]) {
                    arguments.push(self.argument(input, depth + 1)?);
                }
                let end = self.site(input.parse::<Token![>]>()?.span);
                site = self.join(site, end);
            }
            (site, ElementKind::Name(name, arguments))
        };
        Ok(Element { docs: Vec::new(), site, binding: None, is_dropped: false, marks: Marks::default(), kind })
    }

    /// What stands between `<` and `>` or `,`: one element, or a group that needs no brackets.
    fn argument(&mut self, input: ParseStream, depth: usize) -> syn::Result<Element> {
        let mut sequences = self.choice(input, depth)?;
        if let [Sequence { prefer: None, elements, .. }] = &mut sequences[..]
            && elements.len() == 1
        {
            return Ok(elements.remove(0));
        }
        let site = self.join(sequences[0].site, sequences[sequences.len() - 1].site);
        Ok(Element {
            docs: Vec::new(),
            site,
            binding: None,
            is_dropped: false,
            marks: Marks::default(),
            kind: ElementKind::Group(sequences),
        })
    }
}
