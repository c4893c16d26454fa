//! From rules and tokens by name to the compiler's grammar, in which all is an index.

use super::draft::{self, Dialect, Item, Kind, Mistake, Span, widen};
use super::lexicon::{Layers, Lexeme};
use ll1_compiler::diagnostic::{Diagnostic, Site};
use ll1_compiler::limits;
use ll1_compiler::model::{
    Alternative, Element, ElementKind, Fragment, Grammar, KindId, Lexing, Notation, Regex, Repeat, Rule, RuleId,
    Sequence, Terminal, TerminalKind, Types,
};
use ll1_compiler::support::{Id, IdVec};
use ll1_compiler::tables::TerminalId;
use std::collections::HashMap;

/// A grammar that has been read.
#[derive(Debug)]
pub struct Read {
    /// The notation that it was taken to be in.
    pub dialect: Dialect,
    /// The grammar.
    pub grammar: Grammar,
    /// The bytes of the text that each site covers.
    pub sites: IdVec<Site, Span>,
    /// What may not have been meant as it was read.
    pub warnings: Vec<Diagnostic>,
}

struct Builder<'a> {
    text: &'a str,
    out: Read,
    names: HashMap<&'a str, ElementKind>,
    literals: HashMap<&'a str, TerminalId>,
}

pub fn build(layers: &Layers, text: &str) -> Result<Read, Mistake> {
    let draft = &layers.draft;
    let mut sites = IdVec::default();
    let site = sites.add(widen(text, &draft.rules[0].span));
    let out = Read { dialect: draft.dialect, grammar: Grammar::new(site, Lexing::Exact), sites, warnings: Vec::new() };
    let mut builder = Builder { text, out, names: HashMap::new(), literals: HashMap::new() };

    draft.rules.iter().for_each(|rule| builder.declare(rule));
    builder.lexemes(&layers.lexemes)?;
    builder.regex(layers.skip().into(), TerminalId::SKIP, site);

    // A head can be repeated further down, and its alternatives are still numbered as written.
    let rules = draft.rules.iter().enumerate();
    let mut all: Vec<_> = rules.flat_map(|(at, rule)| rule.alternatives.iter().map(move |it| (at, it))).collect();
    all.sort_by_key(|(_, alternative)| alternative.span.start);
    for (rule, alternative) in all {
        let (sequence, grammar) = (builder.sequence(alternative)?, &mut builder.out.grammar);
        let id = grammar.alternatives.add(KindId::new(rule));
        grammar.rules[RuleId::new(rule)].alternatives.push(Alternative { id, sequence, operator: None, action: None });
    }
    builder.out.grammar.entries = layers.entries.iter().map(|&rule| RuleId::new(rule)).collect();

    // Messages quote groups, and then a bracket that is a terminal needs its quotation marks.
    let has_signs = builder.literals.keys().any(|it| it.contains(['(', ')', '|', '?', '*', '+']));
    if draft.dialect == Dialect::Textbook || draft.dialect == Dialect::Extended && !has_signs {
        builder.out.grammar.notation = Notation::Textbook;
    }
    for Mistake { span, message, help } in draft.doubts.iter().chain(&layers.losses).chain(&layers.unused()) {
        let site = builder.site(span);
        builder.out.warnings.push(Diagnostic::warning(site, message).help(help));
    }
    Ok(builder.out)
}

impl<'a> Builder<'a> {
    fn site(&mut self, span: &Span) -> Site {
        self.out.sites.add(widen(self.text, span))
    }

    fn declare(&mut self, rule: &'a draft::Rule) {
        let (name, site) = (rule.name.clone(), self.site(&rule.span));
        self.out.grammar.kinds.add(name.clone());
        let (value, alternatives) = (Types::unit(), Vec::new());
        let declared =
            Rule { name, site, label: None, rewrite: false, lookahead: 1, fallback: None, value, alternatives };
        self.names.insert(&rule.name, ElementKind::Rule(self.out.grammar.rules.add(declared)));
    }

    /// Each lexeme is a fragment, named by its position, since its own name need not be a word.
    fn lexemes(&mut self, lexemes: &'a [Lexeme]) -> Result<(), Mistake> {
        let positions: HashMap<_, _> = lexemes.iter().enumerate().map(|(at, it)| (it.name.as_str(), at)).collect();
        let mut in_order: Vec<_> = lexemes.iter().collect();
        in_order.sort_by_key(|lexeme| (lexeme.is_too_wide, lexeme.span.start));
        for Lexeme { name, span, pattern, is_token, .. } in in_order {
            let (site, source) = (self.site(span), pattern.spell(&mut |name| format!("(?&_{})", positions[name])));
            if *is_token {
                let terminal = self.terminal(name, TerminalKind::Token, span)?;
                self.names.insert(name, ElementKind::Terminal(terminal));
                self.regex(source.clone(), terminal, site);
            }
            let (name, source) = (format!("_{}", positions[name.as_str()]), Some((source, site)));
            self.out.grammar.lexicon.fragments.push(Fragment { name, name_site: site, source, may_be_unused: true });
        }
        Ok(())
    }

    fn regex(&mut self, source: String, terminal: TerminalId, site: Site) {
        self.out.grammar.regexes.push(Regex { source, terminal, label: None, scanner: None, site });
    }

    fn terminal(&mut self, name: &str, kind: TerminalKind, span: &Span) -> Result<TerminalId, Mistake> {
        if self.out.grammar.terminals.len() == limits::TERMINALS + TerminalId::RESERVED {
            let message = format!("the grammar has more than {} terminals", limits::TERMINALS);
            let help = "let one terminal stand for a whole class of words";
            return Err(Mistake::new(widen(self.text, span), message, help));
        }
        let terminal = Terminal { name: name.into(), kind, label: None, site: self.site(span), value: Types::unit() };
        Ok(self.out.grammar.terminals.add(terminal))
    }

    fn literal(&mut self, text: &'a str, span: &Span) -> Result<ElementKind, Mistake> {
        if !self.literals.contains_key(text) {
            let id = self.terminal(text, TerminalKind::Literal, span)?;
            self.literals.insert(text, id);
        }
        Ok(ElementKind::Terminal(self.literals[text]))
    }

    fn sequence(&mut self, sequence: &'a draft::Sequence) -> Result<Sequence, Mistake> {
        let (site, prefer) = (self.site(&sequence.span), sequence.prefer.as_ref().map(|it| self.site(it)));
        let elements = sequence.items.iter().map(|item| self.element(item)).collect::<Result<_, _>>()?;
        Ok(Sequence { site, elements, prefer })
    }

    fn element(&mut self, Item { span, kind }: &'a Item) -> Result<Element, Mistake> {
        let site = self.site(span);
        let kind = match kind {
            Kind::Name(name) if self.names.contains_key(name.as_str()) => self.names[name.as_str()].clone(),
            Kind::Literal(text) if text.is_empty() => {
                ElementKind::Group(vec![Sequence { site, elements: Vec::new(), prefer: None }])
            }
            Kind::Name(text) | Kind::Literal(text) => self.literal(text, span)?,
            Kind::Group(sequences) => {
                ElementKind::Group(sequences.iter().map(|it| self.sequence(it)).collect::<Result<_, _>>()?)
            }
            Kind::Repeat { item, count, greedy } => {
                let (item, greedy) = (self.element(item)?, greedy.as_ref().map(|it| self.site(it)));
                ElementKind::Repeat(Box::new(Repeat { item, count: *count, separator: None, greedy }))
            }
            Kind::Characters(_) | Kind::Prose(_) | Kind::Except(..) => unreachable!("`lexicon` leaves none of these"),
        };
        Ok(Element { site, kind, value: Types::unit(), contributes: false })
    }
}
