//! The share of mistakes in JSON that give one error each. `--nocapture` shows the figures.

use crate::documents::document;
use crate::mistakes::{JSON_TOKENS, Mistake, Tally, token_spans};
use crate::random::{Random, thousand_seeds};
use crate::{json_errors, json_parser};

#[test]
fn one_mistake_gives_one_error() {
    let mut tally = Tally::default();
    for mut random in thousand_seeds().map(Random::seeded) {
        let size = random.within(5..100);
        let text = document(&mut random, size);
        let mistake = Mistake::random(&mut random, &token_spans(&json_parser::value().tree(&text)), JSON_TOKENS);
        let broken = mistake.apply(&text);
        let errors = json_errors(&broken);
        assert_eq!(errors.is_empty(), serde_json::from_str::<serde_json::Value>(&broken).is_ok(), "for {broken}");
        if !errors.is_empty() {
            tally.record(1, errors.len());
        }
    }
    println!("JSON, one mistake and one error: {tally}");
    tally.assert_as_printed_after("One token in a generated JSON document");
}

#[test]
fn three_far_apart_mistakes_give_three_errors() {
    let (parser, mut tally) = (json_parser::value(), Tally::default());
    for mut random in thousand_seeds().map(Random::seeded) {
        let text = document(&mut random, 100);
        let spans = token_spans(&parser.tree(&text));
        // One in each of the last, the middle and the first fifth. Going backwards keeps the offsets right.
        let mistakes = [4, 2, 0].map(|fifth| {
            let spans = &spans[fifth * spans.len() / 5..(fifth + 1) * spans.len() / 5];
            std::iter::repeat_with(|| Mistake::random(&mut random, spans, JSON_TOKENS))
                .find(|mistake| parser.validate(&mistake.apply(&text)).is_err())
                .unwrap()
        });
        let broken = mistakes.iter().fold(text, |text, mistake| mistake.apply(&text));
        tally.record(3, json_errors(&broken).len());
    }
    println!("JSON, three mistakes and three errors: {tally}");
    tally.assert_as_printed_after("a fifth of the document apart");
}

#[test]
fn a_lost_closing_quote_gives_one_error() {
    let mut tally = Tally::default();
    for mut random in thousand_seeds().map(Random::seeded) {
        let value: serde_json::Value = document(&mut random, 30).parse().unwrap();
        let mut text = format!("{value:#}");
        let mut strings = token_spans(&json_parser::value().tree(&text));
        strings.retain(|span| text[span.clone()].starts_with('"'));
        if !strings.is_empty() {
            text.remove(random.pick(&strings).end - 1);
            tally.record(1, json_errors(&text).len());
        }
    }
    println!("JSON, one lost closing quote and one error: {tally}");
    tally.assert_as_printed_after("One lost closing quote");
}
