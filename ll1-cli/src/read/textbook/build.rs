//! From productions to the compiler's grammar.

use super::lines::Production;
use super::words::{Form, Word};
use super::{Mistake, Textbook};
use ll1_compiler::diagnostic::{Diagnostic, Site};
use ll1_compiler::limits;
use ll1_compiler::model::{
    Alternative, Element, ElementKind, Grammar, KindId, Lexing, Notation, Regex, Rule, RuleId, Sequence, Terminal,
    TerminalKind, Types,
};
use ll1_compiler::support::{Id, IdVec};
use ll1_compiler::tables::TerminalId;
use std::collections::HashMap;
use std::ops::Range;

const EPSILONS: [&str; 6] = ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "\u{f065}"];
/// These mean ε only on their own: `λ x . E` is no production of three symbols.
const EMPTY_WORDS: [&str; 15] = [
    "λ",
    "Λ",
    "𝜆",
    "∈",
    "Є",
    "є",
    "Ɛ",
    "epsilon",
    "Epsilon",
    "EPSILON",
    "eps",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
    "%empty",
];
/// On their own, these are terminals or what became of an ε.
const DOUBTFUL_WORDS: [&str; 5] = ["lambda", "empty", "<empty>", "€", "Îµ"];

pub(super) fn is_empty_word(text: &str) -> bool {
    EPSILONS.contains(&text) || EMPTY_WORDS.contains(&text)
}

struct Builder {
    out: Textbook,
    rules: HashMap<String, RuleId>,
    terminals: HashMap<String, TerminalId>,
}

pub(super) fn build(mut productions: Vec<Production>) -> Result<Textbook, Mistake> {
    if productions.iter().map(|it| it.body.len().max(1)).sum::<usize>() > limits::ELEMENTS {
        let message = format!("the grammar has more than {} symbols", limits::ELEMENTS);
        return Err(Mistake::new(productions[0].head.span.clone(), message, "split it"));
    }
    drop_end_marker(&mut productions);

    let mut sites = IdVec::default();
    let site = sites.add(productions[0].head.span.clone());
    let mut grammar = Grammar::new(site, Lexing::Exact);
    grammar.notation = Notation::Textbook;
    grammar.entries.push(RuleId::new(0));
    // A run of white space would be a longer match than a terminal within it.
    let has_blank = productions.iter().flat_map(|it| &it.body).any(|word| word.text.starts_with(char::is_whitespace));
    let source = if has_blank { r"\s" } else { r"\s+" }.into();
    grammar.regexes.push(Regex { source, terminal: TerminalId::SKIP, label: None, scanner: None, site });

    let out = Textbook { grammar, sites, warnings: Vec::new() };
    let mut builder = Builder { out, rules: HashMap::new(), terminals: HashMap::new() };
    let heads: Vec<_> = productions.iter().map(|production| builder.declare(production)).collect();
    for (head, production) in heads.into_iter().zip(&productions) {
        builder.define(head, production)?;
    }
    builder.warn_of_unused_rules();
    Ok(builder.out)
}

/// Some books write the end of input into the start rule: `S -> E $`.
fn drop_end_marker(productions: &mut [Production]) {
    let start = productions[0].head.name.clone();
    let is_marker = |word: &Word| word.form == Form::Bare && word.text == "$";
    let is_augmented = productions.iter().all(|production| {
        let (last, others) = match production.body.split_last() {
            Some((last, others)) if production.head.name == start => (is_marker(last), others),
            _ => (production.head.name != start, &production.body[..]),
        };
        last && production.head.name != "$"
            && !others.iter().any(|word| is_marker(word) || word.rule_name().as_ref() == Some(&start))
    });
    if is_augmented {
        productions.iter_mut().filter(|it| it.head.name == start).for_each(|it| drop(it.body.pop()));
    }
}

impl Builder {
    fn declare(&mut self, Production { head, .. }: &Production) -> RuleId {
        if let Some(&id) = self.rules.get(&head.name) {
            return id;
        }
        let (name, site) = (head.name.clone(), self.out.sites.add(head.span.clone()));
        self.out.grammar.kinds.add(name.clone());
        let (value, alternatives) = (Types::unit(), Vec::new());
        let rule = Rule { name, site, label: None, rewrite: false, lookahead: 1, value, alternatives, fallback: None };
        let id = self.out.grammar.rules.add(rule);
        self.rules.insert(head.name.clone(), id);
        id
    }

    fn define(&mut self, head: RuleId, production: &Production) -> Result<(), Mistake> {
        let body = &production.body;
        let span = body.first().zip(body.last()).map(|(first, last)| first.span.start..last.span.end);
        let site = self.out.sites.add(span.unwrap_or(production.opener.clone()));
        if production.is_doubtful {
            let help = "write `ε` there if that is meant, or else leave out the first `|`";
            self.warn(site, "the nothing between this arrow and the first `|` is read as ε".into(), help);
        }

        let mut elements = Vec::new();
        for (index, word) in body.iter().enumerate() {
            let (text, is_bare) = (word.text.as_str(), word.form == Form::Bare);
            let site = self.out.sites.add(word.span.clone());
            let kind = match word.rule_name().and_then(|name| self.rules.get(&name)) {
                Some(&rule) => ElementKind::Rule(rule),
                None if text.is_empty() || is_bare && EPSILONS.contains(&text) => continue,
                None if is_bare && is_empty_word(text) && body.len() == 1 => continue,
                None if is_bare && is_empty_word(text) => {
                    let message = format!("`{text}` means the empty string, but other symbols stand beside it");
                    let help = format!("leave it out, or write \"{text}\" if it is a terminal");
                    return Err(Mistake::new(word.span.clone(), message, help));
                }
                None => ElementKind::Terminal(self.terminal(text, site, &word.span)?),
            };
            let is_terminal = matches!(kind, ElementKind::Terminal(_));
            if is_terminal && word.form != Form::Quoted && body.len() == 1 && DOUBTFUL_WORDS.contains(&text) {
                let help = "write `ε` if the empty string is meant, or else put it in quotes";
                self.warn(site, format!("this `{text}` is read as a terminal"), help);
            }
            if is_bare && matches!(text, "#" | "//") && index + 1 < body.len() {
                let help = "a comment is a line of its own that starts with `#`; put a terminal in quotes";
                self.warn(site, format!("this `{text}` is read as a terminal"), help);
            }
            elements.push(Element { site, kind, value: Types::unit(), contributes: false });
        }

        let id = self.out.grammar.alternatives.add(KindId::new(head.index()));
        let sequence = Sequence { site, elements, prefer: None };
        self.out.grammar.rules[head].alternatives.push(Alternative { id, sequence, operator: None, action: None });
        Ok(())
    }

    fn terminal(&mut self, name: &str, site: Site, span: &Range<usize>) -> Result<TerminalId, Mistake> {
        if let Some(&id) = self.terminals.get(name) {
            return Ok(id);
        }
        if self.terminals.len() == limits::TERMINALS {
            let message = format!("the grammar has more than {} terminals", limits::TERMINALS);
            return Err(Mistake::new(span.clone(), message, "let one terminal stand for a whole class of words"));
        }
        let terminal =
            Terminal { name: name.into(), kind: TerminalKind::Literal, label: None, site, value: Types::unit() };
        let id = self.out.grammar.terminals.add(terminal);
        self.terminals.insert(name.into(), id);
        Ok(id)
    }

    fn warn(&mut self, site: Site, message: String, help: &str) {
        self.out.warnings.push(Diagnostic::warning(site, message).help(help));
    }

    /// A misspelt name silently becomes a terminal, and this is the only trace that it leaves.
    fn warn_of_unused_rules(&mut self) {
        let rules = &self.out.grammar.rules;
        let (mut is_used, mut pending) = (rules.map(|_| false), self.out.grammar.entries.clone());
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_used[id], true) {
                rules[id].walk(&mut |element| pending.extend(element.rule()));
            }
        }
        let unused = rules.entries().filter(|&(id, _)| !is_used[id]).map(|(_, rule)| {
            Diagnostic::warning(rule.site, format!("the rule `{}` is never used", rule.name))
                .help("the first rule is the start, and a symbol that heads no rule is a terminal")
        });
        self.out.warnings.extend(unused);
    }
}
