//! Lexing that follows the grammar, against a lexer that asks Earley's parser.

use crate::agreement::{check_prefixes, check_text_calls};
use crate::cases::{OnFailure, assert_enough, for_each_seed, one_in, pick};
use crate::generated::report::lexemes;
use crate::grammars::Grammar;
use crate::grammars::costume::{ALPHABET, Costume};
use crate::grammars::grow::{Style, grow};
use crate::grammars::inputs::Input;
use crate::oracles::Oracle;
use crate::oracles::asking::{Asking, Reading};
use crate::oracles::bnf::Bnf;
use crate::oracles::earley::Earley;
use crate::oracles::matching::Match;
use crate::subject::Subject;
use fastrand::Rng;
use ll1::{Error, ErrorKind, Parser};
use ll1_compiler::interpret::Interpreter;

/// A grammar whose language is that of its productions, and which uses all its rules.
pub fn costume(rng: &mut Rng, has_context: bool) -> Costume {
    let style = *pick(rng, &[Style::Strict, Style::Rewrite, Style::Lookahead]);
    let mut grammar = grow(rng, style);
    grammar.use_every_rule();
    Costume::new(rng, &grammar, has_context)
}

pub fn text(rng: &mut Rng, costume: &Costume) -> String {
    let tokens = Input::random(rng, &costume.grammar, &Bnf::new(&costume.grammar), 0).tokens;
    costume.text(rng, &tokens)
}

#[test]
fn every_call_reads_what_the_asking_lexer_does() {
    let (mut valid, mut asked, mut spaces) = (0, 0, 0);
    let seeds = for_each_seed(60, |rng| {
        let costume = costume(rng, true);
        let source = OnFailure(costume.source());
        let (subject, oracle) = (Subject::new(&source.0), Asking::new(&costume));
        let is_question = |node: &_| matches!(node, ll1_compiler::lexer::ModeNode::Ask { .. });
        asked += usize::from(subject.compilation.lexer.modes.nodes.iter().any(is_question));
        let parser = subject.interpreter().parser(0);
        for _ in 0..15 {
            let text = text(rng, &costume);
            let _text = OnFailure(format!("on {text:?}"));
            let (Reading { lexemes: right, expected }, error) = (oracle.read(0, &text), parser.validate(&text).err());
            let named = |it: ll1::Terminal| (it.name().to_string(), it.is_touching());
            assert_eq!(error.as_ref().map(|error| error.expected().map(named).collect()), expected);
            match error.as_ref().map(|error| (error.kind(), error.span())) {
                None => {
                    assert_eq!(lexemes(parser, &text), format!("{right:?}, valid: true"));
                    check_prefixes(parser, &text);
                    valid += usize::from(right.len() > 2);
                }
                Some((ErrorKind::Unterminated { .. } | ErrorKind::InvalidCharacter { .. }, _)) => {}
                Some((ErrorKind::UnexpectedSpace { .. }, span)) => {
                    let last_token = right.iter().rfind(|(name, _)| name.is_some());
                    assert_eq!(span.start, last_token.map_or(0, |&(_, end)| end));
                    assert_eq!(span.end, right.last().map_or(0, |&(_, end)| end));
                    spaces += 1;
                }
                Some((_, span)) => assert_eq!(span.start, right.last().map_or(0, |&(_, end)| end)),
            }
            check_text_calls(parser, &text);
        }
    });
    assert_enough("valid texts of several tokens", valid, seeds);
    assert_enough("grammars whose lexer asks the stack", asked, seeds / 10);
    assert_enough("unexpected spaces", spaces, seeds / 10);
}

/// The lexer remembers failures and spares itself work only in long texts, and only from one record to the next.
#[test]
fn records_are_the_prefixes_that_follow_one_another() {
    let mut many = 0;
    let seeds = for_each_seed(60, |rng| {
        let costume = costume(rng, true);
        let source = OnFailure(costume.source());
        let parser = Subject::new(&source.0).interpreter().parser(0);
        for _ in 0..10 {
            let text = OnFailure([text(rng, &costume).repeat(40), text(rng, &costume)].concat());
            let (mut rest, mut count) = (text.0.as_str(), 0);
            let mut records = parser.parse_each(&text.0);
            while let Ok(((), after)) = parser.parse_prefix(rest)
                && after.len() < rest.len()
            {
                assert_eq!(records.next(), Some(Ok(())));
                (rest, count) = (after, count + 1);
            }
            if let Some(last) = records.next() {
                assert!(last.unwrap_err().span().start >= text.0.len() - rest.len());
            }
            many += usize::from(count >= 40);
        }
    });
    assert_enough("texts of many records", many, seeds);
}

/// Whether `holds` of the verdict on `text` with at most `more` characters after it.
fn for_some_ending(
    parser: Parser<Interpreter, 0>,
    text: &str,
    more: usize,
    holds: &dyn Fn(Option<Error>) -> bool,
) -> bool {
    holds(parser.validate(text).err())
        || more > 0 && ALPHABET.iter().any(|next| for_some_ending(parser, &format!("{text}{next}"), more - 1, holds))
}

#[test]
fn a_text_is_incomplete_exactly_when_more_can_mend_it() {
    let (mut within_a_token, mut hopeless) = (0, 0);
    let seeds = for_each_seed(30, |rng| {
        let has_context = rng.bool();
        let costume = costume(rng, has_context);
        let source = OnFailure(costume.source());
        let parser = Subject::new(&source.0).interpreter().parser(0);
        for _ in 0..20 {
            let whole = text(rng, &costume);
            let text: String = whole.chars().take(rng.usize(..=whole.len())).collect();
            let Err(error) = parser.validate(&text) else { continue };
            // No token of a costume needs more than two characters to end.
            let can_go_on =
                for_some_ending(parser, &text, 2, &|it| it.is_none_or(|it| *it.kind() == ErrorKind::UnexpectedEnd));
            // The `>` that would end the second token of `< <a` makes one token of both.
            let is_earlier = |later: Option<Error>| later.is_some_and(|it| it.span().start < error.span().start);
            let is_excused = || error.is_incomplete() && for_some_ending(parser, &text, 2, &is_earlier);
            assert!(error.is_incomplete() == can_go_on || is_excused(), "{text:?}: {error}");
            assert!(
                error.is_incomplete() || !matches!(error.kind(), ErrorKind::Unterminated { .. }),
                "{text:?}: {error}"
            );
            within_a_token += usize::from(error.is_incomplete() && *error.kind() != ErrorKind::UnexpectedEnd);
            hopeless += usize::from(!error.is_incomplete());
        }
    });
    assert_enough("texts that end within a token", within_a_token, seeds / 3);
    assert_enough("hopeless texts", hopeless, seeds);
}

/// Marks each token that a use of `rule` has after its first.
fn mark_touching(parse: &Match, rule: usize, must_touch: &mut [bool]) {
    if parse.rule == Some(rule) {
        parse.tokens.clone().skip(1).for_each(|token| must_touch[token] = true);
    }
    parse.parts.iter().for_each(|part| mark_touching(part, rule, must_touch));
}

#[test]
fn a_touching_rule_has_nothing_skipped_within_it() {
    let (mut accepted, mut refused) = (0, 0);
    let seeds = for_each_seed(40, |rng| {
        let grammar: Grammar = grow(rng, Style::Strict).bare();
        let (bnf, rule, terminals) = (Bnf::new(&grammar), rng.usize(..grammar.rules.len()), grammar.terminals());
        let letter =
            |terminal: &str| char::from(b'A' + terminals.iter().take_while(|it| **it != terminal).count() as u8);
        let rules = grammar.rules_with(|terminal| format!("\"{}\"", letter(terminal)));
        let head = format!("{}rule r{rule} ", if grammar.rules[rule].is_entry { "pub " } else { "" });
        let source =
            OnFailure(format!("mod grammar {{ skip \" \"; {}", rules.replace(&head, &format!("#[touching] {head}"))));
        let parser = Subject::new(&source.0).interpreter().parser(0);
        for _ in 0..20 {
            let tokens = Input::random(rng, &grammar, &bnf, 0).tokens;
            let Ok(parse) = (Earley { grammar: &grammar, bnf: &bnf }).parse(0, &tokens) else { continue };
            let mut must_touch = vec![false; tokens.len()];
            mark_touching(&parse, rule, &mut must_touch);
            let (mut text, mut first_gap) = (String::new(), None);
            for (token, must_touch) in tokens.iter().zip(&must_touch) {
                if one_in(rng, if *must_touch { 8 } else { 2 }) {
                    text.push(' ');
                    if *must_touch && first_gap.is_none() {
                        first_gap = Some(text.len() - 1);
                    }
                }
                text.push(letter(token));
            }
            let tree = parser.tree(&text);
            match first_gap {
                None => {
                    let numbers = parse.derivation(&grammar).into_iter().map(|(number, _)| number);
                    assert!(
                        tree.errors().is_empty() && tree.root().descendants().map(ll1::Node::production).eq(numbers),
                        "{text:?}"
                    );
                    accepted += usize::from(must_touch.contains(&true));
                }
                Some(gap) => {
                    assert_eq!(tree.errors().first().map(|error| error.span().start), Some(gap), "{text:?}");
                    refused += 1;
                }
            }
        }
    });
    assert_enough("sentences with touching tokens", accepted, seeds);
    assert_enough("texts with a gap", refused, seeds / 2);
}
