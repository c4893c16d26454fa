//! What the compiler says of a grammar, against the definitions.

use crate::cases::{OnFailure, assert_enough, for_each_seed, pick};
use crate::grammars::grow::{Style, change, grow};
use crate::grammars::{Grammar, Terminal};
use crate::oracles::bnf::{Bnf, Symbol};
use crate::oracles::earley::Chart;
use crate::oracles::strong_llk::is_decided;
use crate::subject::{Subject, has_sound_rules};
use ll1_compiler::support::Id;
use std::collections::BTreeSet;

fn check_sets(grammar: &Grammar, bnf: &Bnf, subject: &Subject) {
    let analysis = &subject.compilation.analysis;
    let names =
        |set: &ll1_compiler::support::TerminalSet| set.iter().map(|id| subject.name(id)).collect::<BTreeSet<_>>();
    for (rule, id) in analysis.plain.nonterminals.ids().take(grammar.rules.len()).enumerate() {
        assert_eq!(analysis.sets.nullable[id], bnf.nullable[rule], "whether r{rule} is nullable");
        assert_eq!(names(&analysis.sets.first[id]), bnf.first[rule], "FIRST(r{rule})");
        assert_eq!(names(&analysis.sets.follow[id]), bnf.follow[rule], "FOLLOW(r{rule})");
        if subject.compiles() {
            let directors: Vec<_> = bnf.productions[rule].iter().map(|body| bnf.director(rule, body)).collect();
            assert_eq!(analysis.prediction.cells[id].iter().map(names).collect::<Vec<_>>(), directors, "r{rule}'s row");
        }
    }
}

#[test]
fn a_grammar_compiles_exactly_if_it_is_ll1() {
    let (mut accepted, mut refused) = (0, 0);
    let seeds = for_each_seed(40, |rng| {
        let sound = grow(rng, Style::Strict);
        for _ in 0..6 {
            let grammar = change(rng, Style::Strict, &sound);
            let source = OnFailure(grammar.source());
            let (bnf, subject) = (Bnf::new(&grammar), Subject::new(&source.0));
            assert_eq!(subject.compiles(), bnf.is_ll1(), "{:#?}", subject.compilation.diagnostics);
            assert_eq!(subject.compiles(), !subject.compilation.diagnostics.iter().any(|it| it.is_error()));
            check_sets(&grammar, &bnf, &subject);
            *if subject.compiles() { &mut accepted } else { &mut refused } += 1;
        }
    });
    assert_enough("grammars that are LL(1)", accepted, seeds);
    assert_enough("grammars that are not", refused, seeds);
}

#[test]
fn lookahead_settles_exactly_what_strong_llk_does() {
    let (mut settled, mut unsettled) = (0, 0);
    let seeds = for_each_seed(15, |rng| {
        let sound = grow(rng, Style::Lookahead);
        for _ in 0..4 {
            let mut grammar = change(rng, Style::Lookahead, &sound);
            // Sets of strings of four terminals take too long to list.
            grammar.rules.iter_mut().for_each(|rule| rule.lookahead = rule.lookahead.min(Some(3)));
            let (source, bnf) = (OnFailure(grammar.source()), Bnf::new(&grammar));
            let is_sound = has_sound_rules(&source.0);
            assert_eq!(is_sound, is_decided(&grammar, &bnf));
            *if is_sound { &mut settled } else { &mut unsettled } += usize::from(!bnf.is_ll1());
        }
    });
    assert_enough("grammars that lookahead settles", settled, seeds / 2);
    assert_enough("grammars that it does not", unsettled, seeds / 2);
}

/// Whether the parser can be about to expand `head` after `prefix`, and get on to `next` by two of its productions.
fn has_two_ways(bnf: &Bnf, start: usize, prefix: &[Terminal], next: Terminal, head: usize) -> bool {
    const HERE: Terminal = "•";
    let ways = bnf.productions[head].iter().filter(|body| {
        let mut marked = bnf.clone();
        marked.productions[head].push([&[Symbol::Terminal(HERE)], &body[..]].concat());
        let chart = Chart::new(&marked, start, &[prefix, &[HERE]].concat());
        chart.consumed() > prefix.len() && chart.expected().contains(next)
    });
    ways.count() > 1
}

#[test]
fn each_example_input_leads_to_its_conflict() {
    let mut examples = 0;
    let seeds = for_each_seed(40, |rng| {
        let style = *pick(rng, &[Style::Strict, Style::Strict, Style::Lookahead, Style::Rewrite]);
        let sound = grow(rng, style);
        for _ in 0..5 {
            let grammar = change(rng, style, &sound);
            let source = OnFailure(grammar.source());
            let (bnf, subject) = (Bnf::new(&grammar), Subject::new(&source.0));
            let terminals = [grammar.terminals(), vec![crate::grammars::END]].concat();
            let own = |id| *terminals.iter().find(|&&name| name == subject.name(id)).expect("a known terminal");
            for diagnostic in subject.compilation.diagnostics.iter().filter(|_| bnf.is_productive()) {
                let _message = OnFailure(diagnostic.full_text());
                let Some(example) = &diagnostic.example else {
                    assert!(!diagnostic.message.contains("conflict in"), "a conflict has no example");
                    continue;
                };
                let prefix: Vec<_> = example.prefix.iter().copied().map(own).collect();
                let (start, next) = (example.start.index(), own(example.next));
                let chart = Chart::new(&bnf, start, &prefix);
                assert!(chart.consumed() == prefix.len() && chart.expected().contains(next), "it begins no sentence");
                // Rewriting moves a choice away from where it is written.
                if style != Style::Rewrite {
                    let is_named = |&head: &usize| diagnostic.message.contains(&format!("in `r{}`", bnf.owner[head]));
                    let mut heads = (0..bnf.owner.len()).filter(is_named);
                    assert!(heads.any(|head| has_two_ways(&bnf, start, &prefix, next, head)), "nothing is undecided");
                    examples += 1;
                }
            }
        }
    });
    assert_enough("examples", examples, seeds);
}
