//! Each fix that is offered, applied blindly: its fault goes, and no short sentence is lost unless the help shows one.

use crate::cases::{OnFailure, assert_enough, for_each_seed, one_in, pick};
use crate::grammars::grow::{Style, change, grow};
use crate::grammars::inputs::{spelt, tokens_of};
use crate::grammars::priorities::prioritised;
use crate::grammars::rival_tokens::RivalTokens;
use crate::grammars::{Fixity, Grammar, overlapping};
use crate::oracles::bnf::Bnf;
use crate::oracles::earley::is_sentence;
use crate::oracles::short_sentences::short_sentences;
use crate::subject::Subject;
use ll1_compiler::diagnostic::{Diagnostic, Help};
use ll1_compiler::support::Id;

/// A rule is restated without its values, so the grammar has none.
fn without_values(mut grammar: Grammar) -> Grammar {
    for rule in &mut grammar.rules {
        (rule.is_typed, rule.has_fallback) = (false, false);
        rule.alternatives.iter_mut().for_each(|alternative| alternative.action = None);
    }
    grammar
}

/// Each diagnostic with each of its fixes, and the grammar with that fix made.
fn followed(subject: &Subject) -> Vec<(&Diagnostic, &Help, Subject)> {
    let mut all = Vec::new();
    for diagnostic in &subject.compilation.diagnostics {
        assert!(!diagnostic.help.is_empty(), "{}", diagnostic.full_text());
        assert!(diagnostic.help.iter().filter(|it| it.fix.is_some()).is_sorted_by_key(|it| it.loses.is_some()));
        for help in &diagnostic.help {
            if let Some(fix) = &help.fix {
                assert!(help.loses.as_ref().is_none_or(|text| help.contains(&text.replace('\n', "\\n"))));
                all.push((diagnostic, help, subject.with_fix(fix)));
            }
        }
    }
    all
}

#[test]
fn a_fix_removes_its_error_and_shows_a_sentence_if_it_loses_any() {
    let (mut lossless, mut lossy) = (0, 0);
    let seeds = for_each_seed(60, |rng| {
        let style = *pick(rng, &[Style::Strict, Style::Rewrite, Style::Lookahead, Style::Operators]);
        let sound = grow(rng, style);
        for _ in 0..5 {
            let grammar =
                without_values(if one_in(rng, 5) { overlapping::any(rng) } else { change(rng, style, &sound) });
            let (source, bnf) = (OnFailure(grammar.source()), Bnf::new(&grammar));
            let subject = Subject::new(&source.0);
            if subject.compiles() || grammar.fixities().any(|fixity| fixity == Fixity::Nonassoc) {
                continue;
            }
            for (error, help, fixed) in followed(&subject) {
                let _advice = OnFailure(format!("{}\nfollowing: {help}", error.full_text()));
                let is_same = |other: &Diagnostic| (other.site, &other.message) == (error.site, &error.message);
                assert!(!fixed.compilation.diagnostics.iter().any(is_same), "the error stays");
                if !fixed.compiles() {
                    continue;
                }
                let accepts = fixed.judge();
                if let Some(text) = &help.loses {
                    let is_lost = |rule| is_sentence(&bnf, rule, &tokens_of(&grammar, text)) && !accepts(rule, text);
                    assert!(grammar.entries().any(is_lost), "{text:?} is not lost");
                    lossy += 1;
                    continue;
                }
                let sentences = short_sentences(&bnf);
                for rule in grammar.entries() {
                    for text in sentences[rule].iter().map(|sentence| spelt(sentence)) {
                        assert!(accepts(rule, &text), "r{rule} loses {text:?}");
                    }
                }
                lossless += 1;
            }
        }
    });
    assert_enough("fixes that lose nothing", lossless, seeds / 2);
    assert_enough("fixes that lose a sentence", lossy, seeds / 10);
}

#[test]
fn the_fix_for_a_lost_sentence_compiles_and_accepts_it() {
    let mut fixes = 0;
    let seeds = for_each_seed(80, |rng| {
        let source = OnFailure(if rng.bool() {
            without_values(prioritised(rng)).source()
        } else {
            let grammar = without_values(grow(rng, Style::Strict));
            RivalTokens::new(rng, &grammar).source
        });
        let subject = Subject::new(&source.0);
        for (warning, help, fixed) in followed(&subject) {
            let _advice = OnFailure(format!("{}\nfollowing: {help}", warning.full_text()));
            if let Some((rule, text)) = &warning.lost {
                assert!(fixed.judge()(rule.index(), text));
                fixes += 1;
            }
        }
    });
    assert_enough("fixes", fixes, seeds / 4);
}
