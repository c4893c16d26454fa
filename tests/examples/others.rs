//! The small examples, and what all the examples that read a file share.

use crate::run::{sample, with_arguments, with_arguments_and_input, with_input};
use insta::assert_snapshot;

const READERS: [(&str, &str); 7] = [
    ("json", "station.json"),
    ("lint", "station.json"),
    ("json_stream", "station.json"),
    ("lua", "queue.lua"),
    ("toml", "station.toml"),
    ("sql", "orders.sql"),
    ("indent", "fibonacci.indent"),
];

#[test]
fn calc() {
    assert_eq!(with_arguments("calc", &[&sample("sum.calc")]).output(), "15.5\n");
    assert_eq!(with_arguments("calc", &["1", "/", "0"]).first_error(), "division by zero at 1:1");
    assert_eq!(with_arguments("calc", &[]).status, Some(2));
}

#[test]
fn sql() {
    assert_snapshot!(with_arguments("sql", &["orders.sql"]).output());
    assert_eq!(
        with_input("sql", "select from from t").first_error(),
        "expected an expression or `*`, found `from` at 1:8"
    );
    assert!(with_input("sql", "select * from t where a < b < c").first_error().ends_with("found `<` at 1:29"));
}

#[test]
fn indent() {
    assert_snapshot!(with_arguments("indent", &["fibonacci.indent"]).output());
    assert_eq!(
        with_input("indent", "# Old line ends.\rif a:\r\tprint 1").output(),
        "If(Name(\"a\"), [Print(Number(1))], [])\n"
    );
    assert_eq!(
        with_input("indent", "if a:\nprint 1\n").first_error(),
        "expected an indented line, found `print` at offset 6"
    );
    assert_snapshot!("indent_mismatch", with_input("indent", "if a:\n    print 1\n  print 2\n").errors());
}

#[test]
fn json_lines() {
    let run = |text: &str| with_arguments_and_input("json_lines", &["rain"], text);
    assert_eq!(run(&sample("readings.jsonl")).output(), "13.5\n");
    assert_eq!(run(r#"{} {"rain": "1"}"#).first_error(), "record 2: the field is not a number");
    assert_eq!(run("{}\n{\"rain\" 1}").first_error(), "expected `:`, found a number at 2:9");
}

#[test]
fn lua_lint() {
    let text = "\
local a, b, _c = 1, 2
local d = 4 -- unused on purpose
local function f(b)
  local a = a +
  if b then
    local e = --[[ e ]] {e = 1}
  end
  repeat local g until g
end
return f
";
    let found = with_input("lua-lint", text).errors().replace("standard input:", "");
    let places = Vec::from_iter(found.lines().map(|line| line.split_once(' ').unwrap().0));
    assert_eq!(places, ["1:10:", "4:9:", "5:3:", "6:11:"], "{found}");
    assert!(found.starts_with("1:10: the local `b` is never used\n"), "{found}");
    assert_eq!(with_arguments("lua-lint", &["queue.lua"]).output(), "");
}

#[test]
fn a_byte_order_mark_changes_nothing() {
    for (example, name) in READERS {
        let marked = format!("\u{feff}{}", sample(name));
        assert_eq!(with_input(example, marked).output(), with_arguments(example, &[name]).output());
    }
}

#[test]
fn windows_line_ends_change_nothing_outside_strings() {
    for (example, name) in READERS {
        let output = with_input(example, sample(name).replace('\n', "\r\n")).output();
        assert_eq!(output.replace(r"\r\n", r"\n"), with_arguments(example, &[name]).output());
    }
}

#[test]
fn utf16_and_missing_files_are_named_as_the_cause() {
    for (example, name) in READERS {
        let wide: Vec<_> = format!("\u{feff}{}", sample(name)).encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert!(with_input(example, wide).first_error().contains("UTF-8"), "for {example}");
        assert!(with_arguments(example, &["absent"]).first_error().starts_with("cannot read absent"), "for {example}");
    }
}
