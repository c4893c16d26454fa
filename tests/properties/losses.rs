//! The warnings of lost sentences, against the real parser on all the short sentences of a grammar.

use crate::cases::{OnFailure, assert_enough, for_each_seed, pick};
use crate::grammars::grow::{Style, grow};
use crate::grammars::inputs::{spelt, tokens_of};
use crate::grammars::priorities::prioritised;
use crate::grammars::rival_tokens::RivalTokens;
use crate::grammars::{Fixity, Grammar};
use crate::oracles::bnf::Bnf;
use crate::oracles::earley::is_sentence;
use crate::oracles::short_sentences::short_sentences;
use crate::subject::Subject;

/// The grammars that lose a short sentence, and those of them that draw no warning.
#[derive(Default)]
struct Tally {
    losing: usize,
    silent: Vec<String>,
}

impl Tally {
    fn record(&mut self, source: &str, subject: &Subject, lost: Option<String>) {
        let Some(lost) = lost else { return };
        self.losing += 1;
        if subject.lost_sentences().next().is_none() {
            self.silent.push(format!("{lost:?} is lost in silence by\n{source}"));
        }
    }

    fn assert_98_in_100_are_found(&self, least: usize) {
        assert_enough("grammars that lose a short sentence", self.losing, least);
        println!("{} of them in silence\n{}", self.silent.len(), self.silent.join("\n"));
        assert!(self.silent.len() * 50 <= self.losing);
    }
}

/// Checks that each warning shows a sentence that is refused.
fn check_warnings(grammar: &Grammar, bnf: &Bnf, subject: &Subject) {
    let accepts = subject.judge();
    for (rule, text) in subject.lost_sentences() {
        let tokens = tokens_of(grammar, text);
        // A soft keyword may be there as a name.
        let as_name = |at: usize| [&tokens[..at], &["NAME"], &tokens[at + 1..]].concat();
        let mut readings = (0..tokens.len()).filter(|&at| grammar.soft.contains(&tokens[at])).map(as_name);
        let is_one = is_sentence(bnf, rule, &tokens) || readings.any(|tokens| is_sentence(bnf, rule, &tokens));
        assert!(is_one, "{text:?} is no sentence");
        assert!(!accepts(rule, text), "{text:?} is accepted");
    }
}

#[test]
fn what_a_priority_loses_is_found() {
    let mut tally = Tally::default();
    let seeds = for_each_seed(100, |rng| {
        let grammar = prioritised(rng);
        let (source, bnf) = (OnFailure(grammar.source()), Bnf::new(&grammar));
        let subject = Subject::new(&source.0);
        check_warnings(&grammar, &bnf, &subject);
        if grammar.fixities().all(|fixity| fixity != Fixity::Nonassoc) {
            let (sentences, accepts) = (short_sentences(&bnf), subject.judge());
            let lost_by = |rule: usize| sentences[rule].iter().map(|it| spelt(it)).find(|text| !accepts(rule, text));
            tally.record(&source.0, &subject, grammar.entries().find_map(lost_by));
        }
    });
    tally.assert_98_in_100_are_found(seeds / 5);
}

#[test]
fn no_other_attribute_draws_a_warning_but_soft() {
    for_each_seed(60, |rng| {
        let style = *pick(rng, &[Style::Rewrite, Style::Lookahead, Style::Operators, Style::Anything]);
        let grammar = grow(rng, style);
        let source = OnFailure(grammar.source());
        let subject = Subject::new(&source.0);
        check_warnings(&grammar, &Bnf::new(&grammar), &subject);
        assert!(grammar.has_priorities() || !grammar.soft.is_empty() || subject.lost_sentences().next().is_none());
    });
}

#[test]
fn what_overlapping_tokens_lose_is_found() {
    let mut tally = Tally::default();
    let seeds = for_each_seed(300, |rng| {
        let style = *pick(rng, &[Style::Strict, Style::Strict, Style::Rewrite, Style::Lookahead]);
        let grammar = grow(rng, style);
        let (tokens, bnf) = (RivalTokens::new(rng, &grammar), Bnf::new(&grammar));
        let source = OnFailure(tokens.source.clone());
        let subject = Subject::new(&source.0);
        if !subject.compiles() {
            return;
        }
        let accepts = subject.judge();
        for (rule, text) in subject.lost_sentences() {
            assert!(tokens.is_sentence(&bnf, rule, &[], text), "{text:?} is no sentence");
            assert!(!accepts(rule, text), "{text:?} is accepted");
        }
        let sentences = short_sentences(&bnf);
        let mut lost = None;
        for rule in grammar.entries() {
            let mut texts = sentences[rule].iter().flat_map(|sentence| [sentence; 8]).map(|it| tokens.spell(rng, it));
            lost = lost.or_else(|| texts.find(|text| !accepts(rule, text)));
        }
        tally.record(&source.0, &subject, lost);
    });
    tally.assert_98_in_100_are_found(seeds / 5);
}
