//! `ll1 generate`.

use crate::classics::cases;
use crate::support::{EXAMPLES, EXPRESSIONS, FEATURES, Folder, derivations, module, textbook};
use ll1_compiler::model::Grammar;
use std::collections::BTreeSet;

pub fn sentences(folder: &Folder, arguments: &[&str]) -> Vec<String> {
    let out = folder.ll1(&[&["generate", "--format", "json"], arguments].concat()).ok();
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// How many alternatives no sentence uses. All the sentences have to be accepted.
fn unused(grammar: &Grammar, sentences: &[String]) -> usize {
    let derived = derivations(grammar, sentences).into_iter().zip(sentences);
    let used: BTreeSet<_> = derived.flat_map(|(derivation, sentence)| derivation.expect(sentence)).collect();
    grammar.alternatives.len() - used.len()
}

#[test]
fn sentences_are_accepted_and_use_every_alternative() {
    let (calc, json) = (format!("{EXAMPLES}/calc.rs"), format!("{EXAMPLES}/json/grammar.rs"));
    let features =
        ["repeats", "priorities", "operators", "juxtaposition", "rewritten", "far", "soft_keywords", "unspaced"];
    for (path, name) in features.map(|name| (FEATURES, name)).into_iter().chain([(&*calc, "calc"), (&*json, "json")]) {
        for seed in ["0", "1", "2"] {
            let sentences = sentences(&Folder::new(), &[path, "--module", name, "--seed", seed]);
            assert_eq!(unused(&module(path, name), &sentences), 0, "{name}: {sentences:?}");
        }
    }
    for case in cases().into_iter().filter(|case| case.is_ll1) {
        assert_eq!(
            unused(&textbook(&case.grammar), &sentences(&Folder::of(&case.grammar), &["g"])),
            0,
            "{}",
            case.name
        );
    }
}

#[test]
fn what_cannot_be_covered_is_named() {
    let lua = format!("{EXAMPLES}/lua/grammar.rs");
    assert_eq!(unused(&module(&lua, "lua"), &sentences(&Folder::new(), &[&lua])), 1);
    Folder::new().ll1(&["generate", &lua]).says(0, "string -> LONG_STRING");
    Folder::of("S -> a | b | c").ll1(&["generate", "g", "--count", "2"]).says(0, "raise `--count`");
}

#[test]
fn another_parser_agrees_that_it_is_json() {
    for sentence in sentences(&Folder::new(), &[&format!("{EXAMPLES}/json/grammar.rs"), "--count", "200"]) {
        serde_json::from_str::<Box<serde_json::value::RawValue>>(&sentence).expect(&sentence);
    }
}

#[test]
fn the_seed_decides() {
    let folder = Folder::of(EXPRESSIONS);
    let [one, again, other] = ["1", "1", "2"].map(|seed| sentences(&folder, &["g", "--count", "25", "--seed", seed]));
    assert!(one.len() == 25 && one == again && one != other);
}

#[test]
fn foreign_tokens_are_given_by_name() {
    let sentences = sentences(&Folder::new(), &[FEATURES, "--module", "foreign"]);
    assert!(sentences.iter().all(|it| it.split(" + ").all(|word| word == "NAME")), "{sentences:?}");
    assert!(sentences.iter().any(|it| it.contains('+')));
}

#[test]
fn a_grammar_with_no_short_sentence_is_an_error() {
    let doubling: String = (0..80).map(|level| format!("a{level} -> a{0} a{0}\n", level + 1)).collect();
    Folder::of(doubling).ll1(&["generate", "g"]).says(2, "found no sentence");
    Folder::of("S -> a S").ll1(&["generate", "g"]).says(2, "matches no input");
}
