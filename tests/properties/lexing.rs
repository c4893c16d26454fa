//! The lexer's automaton, run as data.

use crate::agreement::{check_prefixes, check_text_calls};
use crate::cases::{OnFailure, assert_enough, for_each_seed};
use crate::generated::report::lexemes;
use crate::oracles::longest_match::LongestMatch;
use crate::subject::Subject;
use crate::token_sets::{Pattern, TokenSet, cuts};
use fastrand::Rng;

/// Returns how many of the texts were valid.
fn check(rng: &mut Rng, set: &TokenSet) -> usize {
    let source = OnFailure(set.source());
    let (parser, mut oracle) = (Subject::new(&source.0).interpreter().parser(0), LongestMatch::new(set));
    let mut valid = 0;
    for _ in 0..8 {
        let text = set.text(rng);
        for cut in cuts(&text).filter(|_| rng.usize(..text.len()) < 4).chain([&*text]) {
            let _text = OnFailure(format!("on {cut:?}"));
            assert_eq!(lexemes(parser, cut), oracle.report(cut));
            check_text_calls(parser, cut);
        }
        if parser.validate(&text).is_ok() {
            check_prefixes(parser, &text);
            valid += 1;
        }
    }
    valid
}

#[test]
fn random_token_sets_take_the_longest_match() {
    let (mut valid, mut lazy, mut with_keywords) = (0, 0, 0);
    let seeds = for_each_seed(50, |rng| {
        let set = TokenSet::random(rng);
        valid += check(rng, &set);
        lazy += usize::from(set.patterns.iter().any(|it| matches!(it, Pattern::Token(it) if it.has_lazy_repeat())));
        let lexer = Subject::new(&set.source()).compilation.lexer;
        with_keywords += usize::from(lexer.patterns.iter().any(|pattern| !pattern.keywords.is_empty()));
    });
    assert_enough("valid texts", valid, 2 * seeds);
    assert_enough("sets with a lazy repeat", lazy, seeds / 10);
    assert_enough("sets with keywords", with_keywords, seeds / 10);
}

#[test]
fn awkward_token_sets_take_the_longest_match() {
    let mut valid = 0;
    let seeds = for_each_seed(2, |rng| valid += TokenSet::awkward().iter().map(|set| check(rng, set)).sum::<usize>());
    assert_enough("valid texts", valid, 4 * seeds);
}
