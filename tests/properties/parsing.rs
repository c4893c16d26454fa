//! Random grammars on random inputs, run in memory on the real driver.

use crate::agreement::{Refusal, check_completion, check_prefixes, check_text_calls, check_token_calls, names};
use crate::cases::{OnFailure, assert_enough, for_each_seed, one_in};
use crate::grammars::grow::{Style, grow};
use crate::grammars::inputs::Input;
use crate::grammars::layers::ladder;
use crate::grammars::{END, Grammar, operators, overlapping};
use crate::oracles::Oracle;
use crate::oracles::bnf::Bnf;
use crate::oracles::climbing::Climbing;
use crate::oracles::earley::{Chart, Earley};
use crate::oracles::fields::check_required_fields;
use crate::oracles::reading::read_parse;
use crate::subject::Subject;
use fastrand::Rng;
use ll1::Parser;
use ll1_compiler::interpret::Interpreter;

const INPUTS_PER_GRAMMAR: usize = 16;

/// How much a test has seen.
#[derive(Default)]
struct Tally {
    accepted: usize,
    refused: usize,
    too_deep: usize,
    chains: usize,
    left_recursive: usize,
    not_ll1: usize,
    parameterised: usize,
}

impl Tally {
    fn check(&mut self, rng: &mut Rng, grammar: &Grammar, bnf: &Bnf, oracle: Option<&dyn Oracle>) {
        let source = OnFailure(grammar.with_parameters(rng).source());
        self.parameterised += usize::from(source.0.contains("<X>"));
        let subject = Subject::new(&source.0);
        let (interpreter, entries) = (subject.interpreter(), Vec::from_iter(grammar.entries()));
        self.left_recursive += usize::from(bnf.is_left_recursive());
        self.not_ll1 += usize::from(!bnf.is_ll1());
        for _ in 0..INPUTS_PER_GRAMMAR {
            let entry = rng.usize(..entries.len());
            let (start, parser) = (entries[entry], interpreter.parser(entry));
            let input = Input::random(rng, grammar, bnf, start);
            let _input = OnFailure(format!("r{start} on {:?}", input.text));
            if let Some(oracle) = oracle {
                check_against(oracle, grammar, start, parser, &input);
            }

            let refusal = parser.validate(&input.text).err().map(|error| Refusal::new(&error, &input));
            if !grammar.changes_its_language() {
                let chart = Chart::new(bnf, start, &input.tokens);
                let (at, expected) = (chart.consumed(), chart.expected());
                let is_sentence = at == input.tokens.len() && expected.contains(END);
                assert_eq!(refusal, (!is_sentence).then_some(Refusal { at, expected, is_too_deep: false }));
            }
            *if refusal.is_none() { &mut self.accepted } else { &mut self.refused } += 1;
            if refusal.is_none() {
                read_parse(grammar, parser.tree(&input.text).root(), 0);
                check_prefixes(parser, &input.text);
                self.chains += usize::from(check_links(&subject, interpreter, parser, &input.text) > 1);
            }
            check_required_fields(grammar, parser.tree(&input.text).root());
            // A soft keyword gets past where it is not expected, as a name.
            if grammar.soft.is_empty() {
                let count = rng.usize(..=refusal.map_or(input.tokens.len(), |it| it.at));
                check_completion(parser, &grammar.terminals(), &input, count);
            }

            let depth = if one_in(rng, 3) { rng.usize(..3) } else { usize::MAX };
            let _depth = OnFailure(format!("with max_depth({depth})"));
            let parser = parser.max_depth(depth);
            check_text_calls(parser, &input.text);
            check_token_calls(&subject, parser, interpreter.token_parser(entry).max_depth(depth), &input);
            self.too_deep +=
                usize::from(parser.validate(&input.text).is_err_and(|it| Refusal::new(&it, &input).is_too_deep));
        }
    }

    fn of_unambiguous(style: Style) -> (Self, usize) {
        let mut tally = Self::default();
        let seeds = for_each_seed(60, |rng| {
            let grammar = grow(rng, style);
            let bnf = Bnf::new(&grammar);
            tally.check(rng, &grammar, &bnf, Some(&Earley { grammar: &grammar, bnf: &bnf }));
        });
        tally.assert_varied(seeds);
        assert_enough("grammars with parameterised rules", tally.parameterised, seeds / 5);
        (tally, seeds)
    }

    fn assert_varied(&self, seeds: usize) {
        assert_enough("sentences", self.accepted, 4 * seeds);
        assert_enough("inputs with errors", self.refused, 4 * seeds);
        assert_enough("inputs that nest too deeply", self.too_deep, seeds / 20);
    }
}

/// The least `max_chain` that takes a sentence is the most links on a path down its tree. Returns that number.
fn check_links(subject: &Subject, interpreter: Interpreter, parser: Parser<Interpreter, 0>, text: &str) -> usize {
    let outline = ll1::__private::Language::outline(interpreter);
    let mut is_link = vec![false; subject.grammar.alternatives.len()];
    for (written, links) in outline.written_alternative.iter().zip(outline.is_link.iter()) {
        is_link[written as usize] = links == 1;
    }
    let tree = parser.tree(text);
    let mut most = 0;
    for node in tree.root().descendants() {
        most = most.max(node.ancestors().chain([node]).filter(|it| is_link[it.production() - 1]).count());
    }
    assert_eq!(parser.max_chain(most).validate(text), Ok(()));
    assert!(most == 0 || parser.max_chain(most - 1).validate(text).is_err(), "it has {most} links");
    most
}

/// Acceptance, the derivation, the spans of nodes, and the place and the expected set of an error.
fn check_against(oracle: &dyn Oracle, grammar: &Grammar, start: usize, parser: Parser<Interpreter, 0>, input: &Input) {
    let expected_at = |at: usize| oracle.expected(grammar, start, &input.tokens[..at]);
    let truth = oracle.parse(start, &input.tokens).map(|parse| parse.derivation(grammar));
    let verdict = truth.as_ref().map(drop).map_err(|&at| Refusal { at, expected: expected_at(at), is_too_deep: false });
    assert_eq!(parser.validate(&input.text).map_err(|error| Refusal::new(&error, input)), verdict);

    let viable = truth.as_ref().err().copied().unwrap_or(input.tokens.len());
    for at in [viable / 2, viable] {
        assert_eq!(names(parser.complete(&input.text, input.offset(at)).expected()), expected_at(at), "at token {at}");
    }

    let (Ok(truth), Ok(derivation)) = (truth, parser.derive(&input.text)) else { return };
    assert_eq!(Vec::from_iter(derivation.productions()), Vec::from_iter(truth.iter().map(|&(number, _)| number)));
    let tree = parser.tree(&input.text);
    for (node, (_, tokens)) in tree.root().descendants().zip(&truth).skip(1) {
        let is_right = if tokens.is_empty() { node.span().is_empty() } else { node.span() == input.span(tokens) };
        assert!(is_right, "{node:?} should hold the tokens {tokens:?} in\n{tree}");
    }
}

#[test]
fn strict_grammars_parse_as_earley_does() {
    assert_eq!(Tally::of_unambiguous(Style::Strict).0.not_ll1, 0);
}

#[test]
fn rewritten_grammars_parse_as_earley_does() {
    let (tally, seeds) = Tally::of_unambiguous(Style::Rewrite);
    assert_enough("left-recursive grammars", tally.left_recursive, seeds / 4);
    assert_enough("sentences with chains", tally.chains, seeds / 4);
    assert_enough("others that are not LL(1)", tally.not_ll1 - tally.left_recursive, seeds / 20);
}

/// The promise of `#[rewrite]`. The oracle picks the grammars, so each one has to compile.
#[test]
fn every_grammar_that_is_ll1_as_automata_compiles_and_parses_as_earley_does() {
    let mut tally = Tally::default();
    let seeds = for_each_seed(60, |rng| {
        let grammar = overlapping::promised(rng);
        let bnf = Bnf::new(&grammar);
        tally.check(rng, &grammar, &bnf, Some(&Earley { grammar: &grammar, bnf: &bnf }));
    });
    assert_enough("sentences", tally.accepted, 4 * seeds);
    assert_enough("inputs with errors", tally.refused, 4 * seeds);
}

#[test]
fn grammars_with_lookahead_parse_as_earley_does() {
    let (tally, seeds) = Tally::of_unambiguous(Style::Lookahead);
    assert_enough("grammars that are not LL(1)", tally.not_ll1, seeds / 3);
}

#[test]
fn layers_of_rules_parse_as_earley_does() {
    let mut tally = Tally::default();
    let seeds = for_each_seed(20, |rng| {
        let grammar = ladder(rng);
        let bnf = Bnf::new(&grammar);
        tally.check(rng, &grammar, &bnf, Some(&Earley { grammar: &grammar, bnf: &bnf }));
    });
    tally.assert_varied(seeds);
}

#[test]
fn operators_parse_as_precedence_climbing_does() {
    let mut tally = Tally::default();
    let seeds = for_each_seed(30, |rng| {
        let grammar = operators::table(rng);
        tally.check(rng, &grammar, &Bnf::new(&grammar), Some(&Climbing(&grammar)));
    });
    tally.assert_varied(seeds);
}

#[test]
fn operators_among_other_rules_keep_the_language() {
    let (mut tally, mut with_operators) = (Tally::default(), 0);
    let seeds = for_each_seed(50, |rng| {
        let grammar = grow(rng, Style::Operators);
        tally.check(rng, &grammar, &Bnf::new(&grammar), None);
        with_operators += usize::from(grammar.fixities().count() > 0 && !grammar.changes_its_language());
    });
    tally.assert_varied(seeds);
    assert_enough("grammars with operators that all associate", with_operators, seeds / 5);
}

#[test]
fn grammars_with_priorities_and_soft_keywords_agree_with_themselves() {
    let (mut tally, mut with_priorities, mut with_soft_keywords) = (Tally::default(), 0, 0);
    let seeds = for_each_seed(80, |rng| {
        let grammar = grow(rng, Style::Anything);
        tally.check(rng, &grammar, &Bnf::new(&grammar), None);
        with_priorities += usize::from(grammar.has_priorities());
        with_soft_keywords += usize::from(!grammar.soft.is_empty());
    });
    tally.assert_varied(seeds);
    assert_enough("grammars with priorities", with_priorities, seeds / 10);
    assert_enough("grammars with soft keywords", with_soft_keywords, seeds / 10);
}
