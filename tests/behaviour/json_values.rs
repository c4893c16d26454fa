//! The `json` example against `serde_json`.

use crate::json::{Value, json};
use serde_json::Value as Theirs;

/// Our value in their type. Both sides go through `f64`, since ours has no integers.
fn convert(value: Value<'_>) -> Theirs {
    match value {
        Value::Null => Theirs::Null,
        Value::Bool(value) => value.into(),
        Value::Number(number) => number.into(),
        Value::String(text) => text.into(),
        Value::Array(items) => items.into_iter().map(convert).collect(),
        Value::Object(members) => members.into_iter().map(|(key, value)| (key, convert(value))).collect(),
    }
}

fn with_floats(value: Theirs) -> Theirs {
    match value {
        Theirs::Number(number) => number.as_f64().into(),
        Theirs::Array(items) => items.into_iter().map(with_floats).collect(),
        Theirs::Object(members) => members.into_iter().map(|(key, value)| (key, with_floats(value))).collect(),
        other => other,
    }
}

fn agrees(text: &str) -> bool {
    convert(json::value().parse(text).unwrap()) == with_floats(serde_json::from_str(text).unwrap())
}

#[test]
fn escapes_and_numbers_mean_what_they_mean_to_serde_json() {
    assert!(agrees(
        r#"{"\u00e9\ud83d\ude00x\"\\\/\b\f\n\r\t": [-0, 1.5e-3, 12E+2, 505874924095815681, {}, [], null]}"#
    ));
}

#[test]
#[ignore = "needs a folder of JSON files in LL1_JSON_FOLDER"]
fn real_files_have_the_values_that_serde_json_gives() {
    let files: Vec<_> = std::fs::read_dir(std::env::var("LL1_JSON_FOLDER").unwrap()).unwrap().collect();
    assert!(!files.is_empty());
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        assert!(agrees(&std::fs::read_to_string(&path).unwrap()), "{}", path.display());
    }
}
