//! The `toml` example.

use crate::run::{with_arguments, with_input};
use insta::assert_snapshot;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// Tagged JSON with each scalar as `"type value"`, in one spelling for each value.
fn plain(tagged: Value) -> Value {
    match tagged {
        Value::Array(items) => items.into_iter().map(plain).collect(),
        Value::Object(members) => match (members.get("type"), members.get("value")) {
            (Some(Value::String(tag)), Some(Value::String(text))) => format!("{tag} {}", spelling(tag, text)).into(),
            _ => members.into_iter().map(|(key, value)| (key, plain(value))).collect(),
        },
        other => panic!("{other} has no tag"),
    }
}

fn spelling(tag: &str, text: &str) -> String {
    match (tag, text.split_once('.')) {
        ("float", _) => format!("{:?}", text.parse::<f64>().unwrap()),
        ("datetime" | "datetime-local" | "time-local", Some((seconds, rest))) => {
            let (fraction, offset) = rest.split_at(rest.find(['Z', '+', '-']).unwrap_or(rest.len()));
            format!("{}{offset}", format!("{seconds}.{fraction}").trim_end_matches('0').trim_end_matches('.'))
        }
        _ => text.into(),
    }
}

#[track_caller]
fn table(text: &str) -> Value {
    plain(serde_json::from_str(&with_input("toml", text).output()).unwrap())
}

#[track_caller]
fn error(text: &str) -> String {
    with_input("toml", text).first_error()
}

#[test]
fn sample() {
    assert_snapshot!(with_arguments("toml", &["station.toml"]).output());
}

#[test]
fn the_place_decides_between_a_key_and_a_value() {
    assert_eq!(table("1.2a=3.4"), json!({"1": {"2a": "float 3.4"}}));
    assert_eq!(table("true = true\ninf = -inf"), json!({"true": "bool true", "inf": "float -inf"}));
    assert_eq!(table("a = {1979-05-27 = 1979-05-27 }"), json!({"a": {"1979-05-27": "date-local 1979-05-27"}}));
    assert_eq!(table("[[a]]\nb = [[1]]"), json!({"a": [{"b": [["integer 1"]]}]}));
    assert!(error("[[a] ]").ends_with("at 1:4"));
    assert!(error("[ [a]]").ends_with("at 1:3"));
}

#[test]
fn scalars() {
    for (text, value) in [
        (r#""\u00e9\U0001F600\t\\""#, "string é😀\t\\"),
        ("\"\"\"\r\na\r\nb \\ \r\n\r\n  c\\r\"\"\"\"\"", "string a\nb c\r\"\""),
        ("'''\n'\\n'''''", "string '\\n''"),
        ("-9_223_372_036_854_775_808", "integer -9223372036854775808"),
        ("0xdead_BEEF", "integer 3735928559"),
        ("-0.0", "float -0.0"),
        ("1_0e-1_0", "float 1e-9"),
        ("2000-02-29 23:59:60.1234567899-00:30", "datetime 2000-02-29T23:59:60.123456789-00:30"),
    ] {
        assert_eq!(table(&format!("a = {text}")), json!({"a": value}), "for {text}");
    }
}

#[test]
fn what_the_grammar_cannot_refuse_is_refused_with_its_cause() {
    for (text, message) in [
        ("a = 1\n'a' = 2", "`a` is defined twice at 2:1"),
        ("[a.b]\n[a]\n[a]", "`a` is defined twice at 3:1"),
        ("a.b = 1\n[a]", "`a` is defined twice at 2:1"),
        ("a = {b = 1, b = 2}", "`b` is defined twice at 1:5"),
        ("[a.b]\n[a]\nb.c = 1", "`b` is already defined, and a dotted key cannot add to it at 3:1"),
        ("a = [{}]\n[a.b]", "`a` is already defined, and a header cannot add to it at 2:1"),
        ("a = []\n[[a]]", "`a` is already defined, and not by `[[...]]` at 2:1"),
        ("a = 1900-02-29", "the day has to be from 1 to 28, not 29 at 1:5"),
        ("a = 24:00:00", "the hour has to be from 0 to 23, not 24 at 1:5"),
        ("a = 9223372036854775808", "this integer does not fit in 64 bits at 1:5"),
        ("a = 1e999", "this float is out of range at 1:5"),
        (r#"a = "\uD800""#, "U+D800 is not a Unicode scalar value at 1:5"),
    ] {
        assert_eq!(error(text), message);
    }
}

#[test]
fn depth_is_an_error_and_not_a_crash() {
    let key = |parts: usize| vec!["a"; parts].join(".");
    let nest = |open: &str, close: &str, levels| format!("{}1{}", open.repeat(levels), close.repeat(levels));
    for (text, cause) in [
        (format!("{} = 1", key(100_000)), "at most 256 parts"),
        (format!("[{}]", key(100_000)), "at most 256 parts"),
        (format!("a = {}", nest("[", "]", 100_000)), "nested too deeply"),
        (format!("a = {}", nest("{a = ", "}", 100_000)), "nested too deeply"),
        (format!("a = {}", nest(&format!("[{{{} = ", key(200)), "}]", 100)), "at most 256 levels"),
    ] {
        assert!(error(&text).contains(cause), "{}", error(&text));
    }

    let headers: String = (1..=256).map(|parts| format!("[[{}]]\n", key(parts))).collect();
    let deepest = format!("{headers}{} = {}", key(256), nest("[", "]", 250));
    assert_eq!(with_input("toml", deepest).output().matches(['{', '[']).count(), 1 + 2 * 256 + 255 + 250 + 1);
}

#[test]
fn a_key_is_offered_after_one_bracket_and_after_two() {
    for text in ["[", "[["] {
        let completion = crate::toml_example::grammar::toml::toml().complete(text, text.len());
        let offered: Vec<_> = completion.candidates().map(ll1::Terminal::name).collect();
        assert_eq!((completion.word(), offered), ("", vec!["UNQUOTED_KEY", "BASIC_STRING", "LITERAL_STRING"]));
    }
}

fn toml_files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { toml_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "toml")).collect()
}

#[test]
#[ignore = "needs the TOML 1.0 files of toml-test in LL1_TOML_FOLDER"]
fn conforms() {
    let folder = PathBuf::from(std::env::var_os("LL1_TOML_FOLDER").unwrap());
    let [valid, invalid] = ["valid", "invalid"].map(|name| toml_files(&folder.join(name)));
    assert!(!valid.is_empty() && !invalid.is_empty(), "{} lacks valid or invalid files", folder.display());

    let run = |path: &Path| with_arguments("toml", &[path.to_str().unwrap()]);
    let read = |json: &str| serde_json::from_str(json).ok().map(plain);
    let is_misread = |path: &&PathBuf| {
        let (run, expected) = (run(path), std::fs::read_to_string(path.with_extension("json")).unwrap());
        run.status != Some(0) || read(&run.stdout) != Some(read(&expected).unwrap())
    };
    let not_refused = invalid.iter().filter(|path| run(path).status != Some(1));
    let wrong: Vec<_> = valid.iter().filter(is_misread).chain(not_refused).collect();
    assert!(wrong.is_empty(), "wrong on {wrong:#?}");
    println!("{} valid files have the right values, and {} invalid ones are refused", valid.len(), invalid.len());
}
