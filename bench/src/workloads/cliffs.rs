//! What ll1 loses to itself when a grammar or a text is less plain than JSON.

use super::{Metric, Workload};
use crate::check::Probes;
use crate::contender::Contender;
use crate::input::{Corpus, Input};
use crate::json::PROBES;
use crate::ours::{cliffs, json};

pub fn layers(corpus: &Corpus) -> Workload {
    let note = "Every value is reached through `l0 = l1 (\"||\" l1)*; l1 = l2 (\"&&\" l2)*; ...`, as specifications \
                write expressions, and each layer has an action.";
    let contenders = vec![
        Contender::new("flat", json::borrowed),
        Contender::new("layered", cliffs::layered),
        validator("flat validate", json::validate),
        validator("layered validate", cliffs::validate_layered),
    ];
    pairs("Ten layers of rules", note, corpus, contenders)
}

pub fn lookahead(corpus: &Corpus) -> Workload {
    let note = "`#[lookahead(2)]` decides `key \":\" value | key \"=\" value` and \
                `\"[\" \"]\" | \"[\" value+ % \",\" \"]\"`.";
    let contenders = vec![
        Contender::new("flat", json::borrowed),
        Contender::new("lookahead", cliffs::forked),
        validator("flat validate", json::validate),
        validator("lookahead validate", cliffs::validate_forked),
    ];
    pairs("Lookahead on hot rules", note, corpus, contenders)
}

pub fn reader(corpus: &Corpus) -> Workload {
    let note =
        "The reader is a slice in memory. Its bytes are copied and checked to be UTF-8, which a `&str` is spared.";
    let contenders =
        vec![Contender::new("validate", json::validate), Contender::new("validate_reader", json::validate_reader)];
    pairs("Validation from a reader", note, corpus, contenders)
}

pub fn records() -> Workload {
    let line =
        |id| format!(r#"{{"id": {id}, "station": "Bergen", "rain": 2.5, "wind": [9, 14], "note": null}}"#) + "\n";
    let input = Input::generated("lines", vec![String::from_iter((0..20_000).map(line)).leak()]);
    let contenders = vec![Contender::new("parse_each", json::parse_each), Contender::new("read_each", json::read_each)];
    Workload {
        title: "Records from a reader",
        note: "Both make the borrowed value of each of 20,000 JSON Lines. The reader is a slice in memory.",
        metric: Metric::Slowdown,
        inputs: vec![input],
        probes: Probes { valid: &["1 [2] {}"], invalid: &["1 [2 {}"] },
        contenders,
    }
}

pub fn recovering(corpus: &Corpus) -> Workload {
    let contenders =
        vec![Contender::new("parse", json::borrowed), Contender::new("parse_recovering", json::recovering)];
    pairs("Recovering from no error", "`parse_recovering` checks a text before it runs any action.", corpus, contenders)
}

pub fn broken_tree(corpus: &Corpus) -> Workload {
    let contenders = vec![
        Contender::summarised("flawless", json::tree, json::scalars),
        Contender::summarised("broken", json::broken_tree, json::scalars),
    ];
    let workload = pairs("A tree with one error", "The file's last bracket is missing.", corpus, contenders);
    Workload { probes: Probes { valid: &[r#"{"a": [1, null]}"#], invalid: &["[1 2, 3, 4, 5]"] }, ..workload }
}

fn pairs(title: &'static str, note: &'static str, corpus: &Corpus, contenders: Vec<Contender>) -> Workload {
    Workload { title, note, metric: Metric::Slowdown, inputs: corpus.json.clone(), probes: PROBES, contenders }
}

/// A rival that only says yes or no. It answers with the flat grammar's value, so that it can stand beside those that
/// build one.
fn validator(name: &'static str, validate: fn(&str) -> Option<()>) -> Contender {
    Contender::summarised(
        name,
        move |text| validate(text).map(|()| text),
        |text| json::borrowed(text).expect("only JSON is valid"),
    )
}
