//! A standard spells its tokens as rules over characters. This pass takes those rules out of a draft and makes them
//! regexes, so that what is left is a grammar over tokens.
//!
//! ```text
//! sum    = number { "+" number } .           rule sum = number ("+" number)*;
//! number = digit { digit } .         ==>     token number = "(?&digit)(?&digit)*";
//! digit  = "0" … "9" .                       fragment digit = "[0-9]";
//! ```
//!
//! `regular` finds the regex of each rule that has one, `levels` decides which of those are words, and `phrases` takes
//! what is about characters out of the other rules.

mod levels;
mod pattern;
mod phrases;
mod regular;

use super::draft::{Draft, Item, Kind, Mistake, Rule, Span};
use ll1_compiler::model::RuleId;
use ll1_compiler::support::{Id, reachable};
pub use pattern::{Lexeme, range, suffix};
use phrases::Phrases;
use regular::Regulars;
use std::collections::{HashMap, HashSet};

/// A grammar in two layers: regexes, and rules over them.
pub struct Layers {
    /// It has only names, literals, groups and repetitions.
    pub draft: Draft,
    /// Each after those that it uses.
    pub lexemes: Vec<Lexeme>,
    /// The positions of the rules to start from. There is at least one.
    pub entries: Vec<usize>,
    /// The names that lexemes use and nothing defines.
    pub undefined_in_words: Vec<String>,
    /// What could not be carried over.
    pub losses: Vec<Mistake>,
}

impl Layers {
    /// For a grammar whose terminals are all literals. `start` is the position of a rule.
    pub fn flat(draft: Draft, start: Option<usize>) -> Self {
        Self {
            draft,
            lexemes: Vec::new(),
            entries: vec![start.unwrap_or(0)],
            undefined_in_words: Vec::new(),
            losses: Vec::new(),
        }
    }

    pub fn new(draft: Draft, start: Option<usize>, text: &str) -> Self {
        let (rules, uses) = (&draft.rules, levels::uses(&draft.rules));
        let order = levels::bottom_up(&uses);
        let regulars = Regulars::new(rules, order.iter().map(|id| &rules[id.index()]));
        let is_lexical = levels::lexical(rules, &regulars);

        let is_standard = draft.dialect.is_standard();
        let start = start.map(RuleId::new).or(is_standard.then(|| levels::start(&uses, &is_lexical)));
        let start = start.unwrap_or(RuleId::new(0));
        // A rule that only words use is a part of those words, whatever it looks like.
        let in_words = reachable(&uses, uses.ids().filter(|&id| is_lexical[id]));
        let outer = uses.entries().map(|(id, used)| if is_lexical[id] { Vec::new() } else { used.clone() }).collect();
        let in_phrases = reachable(&outer, uses.ids().filter(|&id| !in_words[id]).chain([start]));

        let lexical = uses.ids().filter(|&id| is_lexical[id]).map(|id| rules[id.index()].name.as_str()).collect();
        let is_kept = |id: RuleId| in_phrases[id] && !is_lexical[id];
        let kept: Vec<_> = uses.ids().filter(|&id| is_kept(id)).map(|id| &rules[id.index()]).collect();
        let mut phrases = Phrases::new(&regulars, lexical, rules, &kept);
        let mut kept: Vec<_> = kept.into_iter().map(|rule| phrases.rule(rule)).collect();
        let first = &rules[start.index()];
        if is_lexical[start] {
            kept.insert(0, phrases.entry_for(first));
        }

        let used: HashSet<_> = kept.iter().flat_map(Rule::names).collect();
        let lexeme = |&id: &RuleId| {
            let Rule { name, span, end, .. } = &rules[id.index()];
            let regular = regulars.get(name).filter(|_| in_words[id])?;
            let is_token = is_lexical[id] && used.contains(name.as_str());
            let (name, span, pattern) = (name.clone(), span.clone(), regular.pattern.clone());
            Some(Lexeme {
                name,
                span,
                end: *end,
                pattern,
                is_token,
                is_blank: regular.is_blank,
                is_too_wide: regular.is_too_wide,
            })
        };
        let lexemes = order.iter().filter_map(lexeme).chain(phrases.tokens).collect();

        let roots = levels::roots(&uses).into_iter().filter(|&id| is_standard && id != start && is_kept(id));
        let positions: HashMap<_, _> = kept.iter().enumerate().map(|(at, rule)| (rule.span.start, at)).collect();
        let entries = [start].into_iter().chain(roots).map(|id| positions[&rules[id.index()].span.start]).collect();
        let losses = rules.iter().flat_map(|rule| losses(rule, &regulars, text)).collect();
        let in_words = uses.ids().filter(|&id| in_words[id]).flat_map(|id| rules[id.index()].names());
        let undefined_in_words = in_words.filter(|name| regulars.get(name).is_none()).map(String::from).collect();
        Self { draft: Draft { rules: kept, ..draft }, lexemes, entries, undefined_in_words, losses }
    }

    /// The regex of what is dropped between tokens. A run of white space would be a longer match than a terminal
    /// within it.
    pub fn skip(&self) -> &'static str {
        let is_blank = |item: &Item| matches!(&item.kind, Kind::Literal(text) if text.starts_with(char::is_whitespace));
        let has_blank = self.draft.items().any(is_blank) || self.lexemes.iter().any(|it| it.is_token && it.is_blank);
        if has_blank { r"\s" } else { r"\s+" }
    }

    /// A misspelt name silently becomes a terminal, and a rule that nothing uses is the trace that it leaves.
    pub fn unused(&self) -> Vec<Mistake> {
        let rules = &self.draft.rules;
        let is_used = reachable(&levels::uses(rules), self.entries.iter().map(|&at| RuleId::new(at)));
        let help = "the first rule is the start, and a symbol that heads no rule is a terminal";
        let unused = rules.iter().zip(is_used.iter()).filter(|(_, is_used)| !**is_used);
        unused
            .map(|(it, _)| Mistake::new(it.span.clone(), format!("the rule `{}` is never used", it.name), help))
            .collect()
    }
}

/// The descriptions in a rule, and its exceptions that are not between sets of characters.
fn losses(rule: &Rule, regulars: &Regulars, text: &str) -> Vec<Mistake> {
    let written = |span: &Span| text[span.clone()].split_whitespace().collect::<Vec<_>>().join(" ");
    let loss = |item: &Item| {
        let help = match &item.kind {
            Kind::Prose(prose) => {
                let is_all = rule.items().count() == 1;
                format!("it is no grammar, so the text {:?} stands in for it", if is_all { &rule.name } else { prose })
            }
            Kind::Except(kept, _) if regulars.set(item).is_none() => {
                format!("only single characters can be excepted, so it is read as all of `{}`", written(&kept.span))
            }
            _ => return None,
        };
        Some(Mistake::new(item.span.clone(), format!("`{}` cannot be carried over", written(&item.span)), help))
    };
    rule.items().filter_map(loss).collect()
}
