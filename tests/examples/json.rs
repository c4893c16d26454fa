//! `json`, `lint` and `json_stream`.

use crate::run::{with_arguments, with_input};
use insta::assert_snapshot;

#[test]
fn json_prints_the_value() {
    assert_snapshot!(with_arguments("json", &["station.json"]).output());
}

#[test]
fn json_prints_the_first_error() {
    assert_snapshot!(with_arguments("json", &["broken.json"]).errors());
}

#[test]
fn json_prints_the_deepest_value_and_rejects_a_deeper_one() {
    for (open, close, name) in [("[", "]", "Array"), (r#"{"a":"#, "}", "Object")] {
        let nested = |depth| format!("{}0{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(with_input("json", nested(4096)).output().matches(name).count(), 4096);
        assert!(with_input("json", nested(4097)).first_error().starts_with("nested too deeply"));
    }
}

#[test]
fn lint_prints_every_error() {
    assert_eq!(with_arguments("lint", &["station.json"]).output(), "");
    assert_snapshot!(with_arguments("lint", &["broken.json"]).errors());
}

#[test]
fn lint_prints_very_many_errors_briefly() {
    let errors = with_input("lint", format!("[{}0]", "1 2, 3, 4,\n".repeat(150))).errors();
    assert_eq!((errors.matches("error: ").count(), errors.matches('^').count()), (150, 100));
    assert!(errors.ends_with("found a number at 150:3\n150 errors in standard input\n"), "{errors}");
}

#[test]
fn json_stream_validates_files_and_pipes() {
    assert_eq!(with_arguments("json_stream", &["station.json"]).output(), "valid\n");
    let start = format!("[{}", "\"é\",\n".repeat(100_000));
    assert_eq!(with_input("json_stream", format!("{start}0]")).output(), "valid\n");
    assert_eq!(with_input("json_stream", format!("{start}]")).first_error(), "expected a value, found `]` at 100001:1");
}
