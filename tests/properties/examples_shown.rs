//! The inputs that the message of a conflict shows, against Earley's parser.

use crate::cases::{OnFailure, assert_enough, for_each_seed, pick};
use crate::grammars::grow::{Style, change, grow};
use crate::grammars::{Grammar, NAME, Terminal, overlapping};
use crate::oracles::automata::Automata;
use crate::oracles::bnf::{Bnf, Symbol};
use crate::oracles::earley::{Earley, is_sentence};
use crate::subject::Subject;
use ll1_compiler::model::ElementKind;
use ll1_compiler::support::Id;

/// Whether `tokens` can be read by way of a rule's alternative that is written as `text`. `None` if a group has one too.
fn is_by_choice(subject: &Subject, bnf: &Bnf, start: usize, tokens: &[Terminal], text: &str) -> Option<bool> {
    const HERE: Terminal = "•";
    let (grammar, mut marked, mut is_in_group) = (&subject.grammar, bnf.clone(), text.ends_with('…'));
    for (id, rule) in grammar.rules.entries() {
        for (at, alternative) in rule.alternatives.iter().enumerate() {
            if grammar.print_elements(&alternative.sequence.elements) == text {
                let body = [&[Symbol::Terminal(HERE)], &bnf.productions[id.index()][at][..]].concat();
                marked.productions[id.index()].push(body);
            }
        }
        rule.walk(&mut |element| {
            is_in_group |= matches!(&element.kind, ElementKind::Group(sequences)
                if sequences.iter().any(|it| grammar.print_elements(&it.elements) == text));
        });
    }
    let is_marked_at = |at: usize| is_sentence(&marked, start, &[&tokens[..at], &[HERE], &tokens[at..]].concat());
    (!is_in_group).then(|| (0..=tokens.len()).any(is_marked_at))
}

/// Returns how many inputs were shown for an alternative, and how many as ambiguous.
fn check(grammar: &Grammar, bnf: &Bnf) -> [usize; 2] {
    let source = OnFailure(grammar.source());
    let (subject, terminals, mut counts) = (Subject::new(&source.0), grammar.terminals(), [0; 2]);
    for diagnostic in &subject.compilation.diagnostics {
        let _message = OnFailure(diagnostic.full_text());
        let (Some(example), Some(note)) = (&diagnostic.example, diagnostic.notes.first()) else { continue };
        for line in note.lines().skip(1).filter(|_| !note.contains("cannot decide")) {
            let (input, choice) = line.split_once("needs `").unwrap_or((line, ""));
            let token = |word| terminals.iter().copied().find(|&it| it == word).unwrap_or(NAME);
            let tokens: Vec<_> = input.split_whitespace().filter(|&word| word != "•").map(token).collect();
            let start = example.start.index();
            assert!(is_sentence(bnf, start, &tokens), "{line} is no sentence");
            if let Some(verdict) =
                choice.strip_suffix('`').and_then(|it| is_by_choice(&subject, bnf, start, &tokens, it))
            {
                assert!(verdict, "{line} is false");
                counts[0] += 1;
            } else if choice.is_empty() && !bnf.is_left_recursive() {
                assert!(Earley { grammar, bnf }.is_ambiguous(start, &tokens), "{line} has one reading");
                counts[1] += 1;
            }
        }
    }
    counts
}

#[test]
fn each_input_shown_is_a_sentence_by_the_choice_that_it_is_shown_for() {
    let (mut chosen, mut ambiguous) = (0, 0);
    let seeds = for_each_seed(40, |rng| {
        let style = *pick(rng, &[Style::Strict, Style::Rewrite, Style::Rewrite]);
        let sound = grow(rng, style);
        for _ in 0..8 {
            let grammar = change(rng, style, &sound);
            let bnf = Bnf::new(&grammar);
            if bnf.is_productive() {
                let counts = check(&grammar, &bnf);
                (chosen, ambiguous) = (chosen + counts[0], ambiguous + counts[1]);
            }
        }
    });
    assert_enough("inputs for an alternative", chosen, seeds);
    assert_enough("ambiguous inputs", ambiguous, seeds / 4);
}

#[test]
fn an_ambiguous_rule_is_refused_with_an_input_that_reads_two_ways() {
    let mut refused = 0;
    let seeds = for_each_seed(150, |rng| {
        let grammar = overlapping::any(rng);
        let (source, bnf) = (OnFailure(grammar.source()), Bnf::new(&grammar));
        if bnf.is_left_recursive() || !(Automata { grammar: &grammar, bnf: &bnf }).has_ambiguous_rule() {
            return;
        }
        let diagnostics = Subject::new(&source.0).compilation.diagnostics;
        let is_empty_twice = diagnostics.iter().any(|it| it.message.starts_with("the body of"));
        assert!(is_empty_twice || check(&grammar, &bnf)[1] > 0, "{diagnostics:#?}");
        refused += 1;
    });
    assert_enough("ambiguous rules", refused, seeds / 10);
}
