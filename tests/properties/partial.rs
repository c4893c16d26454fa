//! Broken and partial texts of random grammars, run in memory: `parse_recovering`, `parse_prefix` and `parse_each`.

use crate::agreement::Refusal;
use crate::cases::{OnFailure, assert_enough, for_each_seed, one_in, pick};
use crate::grammars::grow::{Style, grow};
use crate::grammars::inputs::Input;
use crate::grammars::{END, Grammar, Terminal};
use crate::oracles::bnf::Bnf;
use crate::oracles::earley::Chart;
use crate::subject::Subject;
use ll1_compiler::tables::TerminalId;

const STYLES: [Style; 5] = [Style::Strict, Style::Rewrite, Style::Lookahead, Style::Operators, Style::Anything];

#[test]
fn recovering_finds_the_errors_of_the_tree_and_a_fallback_changes_nothing_else() {
    let (mut broken, mut rescued) = (0, 0);
    let seeds = for_each_seed(100, |rng| {
        let style = *pick(rng, &STYLES);
        let mut grammar = grow(rng, style);
        grammar.rules.iter_mut().for_each(|rule| rule.has_fallback = false);
        let bare = Subject::new(&grammar.source()).interpreter().parser(0);
        grammar.rules.iter_mut().for_each(|rule| rule.has_fallback = rng.bool());
        let (source, bnf, start) = (OnFailure(grammar.source()), Bnf::new(&grammar), grammar.entries().next().unwrap());
        let subject = Subject::new(&source.0);
        let interpreter = subject.interpreter();
        for _ in 0..16 {
            let input = Input::random(rng, &grammar, &bnf, start);
            let (text, depth) =
                (OnFailure(input.text.clone()), if one_in(rng, 5) { rng.usize(..3) } else { usize::MAX });
            let (parser, bare) = (interpreter.parser(0).max_depth(depth), bare.max_depth(depth));
            let ((value, errors), tree) = (parser.parse_recovering(&text.0), parser.tree(&text.0));
            assert_eq!(errors, tree.errors());
            assert!(value.is_some() || !errors.is_empty() && !grammar.rules[start].has_fallback);

            let (bare_value, bare_errors) = bare.parse_recovering(&text.0);
            assert_eq!(format!("{tree}{errors:?}"), format!("{}{bare_errors:?}", bare.tree(&text.0)));
            assert!(value >= bare_value);
            (broken, rescued) = (broken + usize::from(value.is_none()), rescued + usize::from(value > bare_value));

            let (parser, tokens) = (interpreter.token_parser(0).max_depth(depth), tokens(&subject, &input));
            let refusals = |errors: &[ll1::Error]| Vec::from_iter(errors.iter().map(|it| Refusal::new(it, &input)));
            let errors = parser.parse_recovering::<TerminalId, _, _>(tokens.clone()).1;
            assert_eq!(refusals(&errors), refusals(parser.tree::<TerminalId>(&text.0, tokens).errors()));
        }
    });
    assert_enough("texts with no value", broken, seeds / 2);
    assert_enough("texts that have a value only by a `!`", rescued, seeds);
}

#[test]
fn the_order_of_rules_and_alternatives_changes_no_repair() {
    let mut rescued = 0;
    let seeds = for_each_seed(100, |rng| {
        let style = *pick(rng, &STYLES[..4]);
        let mut grammar = std::iter::repeat_with(|| grow(rng, style)).find(|it| !it.has_priorities()).unwrap();
        grammar.rules.iter_mut().for_each(|rule| rule.has_fallback = rng.bool());
        let (bnf, start) = (Bnf::new(&grammar), grammar.entries().next().unwrap());
        let sources = [grammar.source(), grammar.shuffled_source(rng)].map(OnFailure);
        let parsers = sources.each_ref().map(|source| {
            let subject = Subject::new(&source.0);
            let is_start = |&rule| subject.grammar.rules[rule].name == format!("r{start}");
            subject.interpreter().parser(subject.grammar.entries.iter().position(is_start).unwrap())
        });
        for _ in 0..32 {
            let text = OnFailure(Input::random(rng, &grammar, &bnf, start).text);
            let [first, second] = parsers.map(|parser| {
                let (value, errors) = parser.parse_recovering(&text.0);
                (value, Vec::from_iter(errors.iter().map(ll1::Error::span)))
            });
            assert_eq!(first, second);
            rescued += usize::from(first.0.is_some() && !first.1.is_empty());
        }
    });
    assert_enough("values of broken texts", rescued, 2 * seeds);
}

fn tokens(subject: &Subject, input: &Input) -> Vec<(TerminalId, std::ops::Range<usize>)> {
    input.tokens.iter().map(|name| subject.terminal(name)).zip(input.spans.clone()).collect()
}

/// How many of the tokens begin a sentence, as `Ok` if they are one.
fn longest_beginning(bnf: &Bnf, start: usize, tokens: &[Terminal]) -> Result<usize, usize> {
    let chart = Chart::new(bnf, start, tokens);
    if chart.expected().contains(END) { Ok(chart.consumed()) } else { Err(chart.consumed()) }
}

/// `Ok` for each record, and the index of the token at fault if there is one.
fn records(bnf: &Bnf, start: usize, tokens: &[Terminal]) -> Vec<Result<(), usize>> {
    let (mut records, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        match longest_beginning(bnf, start, &tokens[at..]) {
            Ok(count @ 1..) => at += count,
            Ok(count) | Err(count) => return [records, vec![Err(at + count)]].concat(),
        }
        records.push(Ok(()));
    }
    records
}

#[test]
fn prefixes_and_records_end_where_earley_says() {
    let (mut with_rest, mut several) = (0, 0);
    let seeds = for_each_seed(100, |rng| {
        let style = *pick(rng, &STYLES[..4]);
        let grammar: Grammar =
            std::iter::repeat_with(|| grow(rng, style)).find(|it| !it.changes_its_language()).unwrap();
        let (source, bnf, start) = (OnFailure(grammar.source()), Bnf::new(&grammar), grammar.entries().next().unwrap());
        let subject = Subject::new(&source.0);
        let interpreter = subject.interpreter();
        let (parser, token_parser) = (interpreter.parser(0), interpreter.token_parser(0));
        for _ in 0..16 {
            let all = (0..rng.usize(1..4)).flat_map(|_| Input::random(rng, &grammar, &bnf, start).tokens).collect();
            let input = Input::new(rng, all);
            let (text, tokens) = (OnFailure(input.text.clone()), tokens(&subject, &input));
            let place = |error: ll1::Error| Refusal::new(&error, &input).at;

            let right = longest_beginning(&bnf, start, &input.tokens);
            let rest = right.map(|count| &text.0[input.span(&(0..count)).end..]);
            assert_eq!(parser.parse_prefix(&text.0).map(|((), rest)| rest).map_err(place), rest);
            let prefix = token_parser.parse_prefix::<TerminalId, _, _>(tokens.clone()).map_err(place);
            let rest = prefix.map(|((), rest)| Vec::from_iter(rest.map(|(token, span)| (token.unwrap(), span))));
            assert_eq!(rest, right.map(|count| tokens[count..].to_vec()));
            with_rest += usize::from(rest.is_ok_and(|rest| !rest.is_empty()));

            let right = records(&bnf, start, &input.tokens);
            assert_eq!(Vec::from_iter(parser.parse_each(&text.0).map(|it| it.map_err(place))), right);
            assert_eq!(
                Vec::from_iter(token_parser.parse_each::<TerminalId, _, _>(tokens).map(|it| it.map_err(place))),
                right
            );
            several += usize::from(right.len() > 2);
        }
    });
    assert_enough("prefixes with a rest", with_rest, 4 * seeds);
    assert_enough("texts of several records", several, seeds);
}
