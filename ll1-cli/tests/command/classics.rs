//! The grammars of the textbooks.

use crate::support::{Folder, derivations, textbook};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Case {
    pub name: &'static str,
    pub grammar: String,
    pub is_ll1: bool,
    can_be_rewritten: bool,
    rows: Vec<Vec<&'static str>>,
    sentences: Vec<Vec<&'static str>>,
}

pub fn cases() -> Vec<Case> {
    let fields = |line: &'static str| line.split(" ; ").collect::<Vec<_>>();
    let case = |text: &'static str| {
        let (header, rest) = text.split_once('\n').unwrap();
        let [name, is_ll1, rewritten] = fields(header)[..] else { panic!("{header}") };
        let mut case = Case { name, is_ll1: is_ll1 == "yes", can_be_rewritten: rewritten == "yes", ..Case::default() };
        for line in rest.lines() {
            match line.split_once(' ') {
                Some(("row", row)) => case.rows.push(fields(row)),
                Some(("sentence", sentence)) => case.sentences.push(fields(sentence)),
                _ => case.grammar += &format!("{line}\n"),
            }
        }
        case
    };
    let cases: Vec<_> = include_str!("grammars/classics.cases").split("\n== ").skip(1).map(case).collect();
    assert_eq!(cases.len(), 19);
    cases
}

#[test]
fn sets_tables_and_verdicts() {
    fn set(names: &Value) -> BTreeSet<&str> {
        names.as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect()
    }
    for Case { name, grammar, is_ll1, rows, .. } in cases() {
        let folder = Folder::of(&grammar);
        let found = folder.ll1(&["explain", "g", "--format", "json"]).json();
        assert_eq!(found["ll1"], is_ll1, "{name}");
        assert_eq!(folder.ll1(&["check", "g"]).status, i32::from(!is_ll1), "{name}");
        assert_eq!(found["table"].as_object().unwrap().len(), rows.len(), "{name}");
        for row in &rows {
            let [rule, first, follow, cells] = row[..] else { panic!("{row:?}") };
            assert_eq!(set(&found["first"][rule]), first.split(' ').collect(), "{name}: FIRST({rule})");
            assert_eq!(set(&found["follow"][rule]), follow.split(' ').collect(), "{name}: FOLLOW({rule})");
            let numbers = |text: &str| text.split('/').map(|it| it.parse().unwrap()).collect::<Vec<usize>>();
            let cells = cells.split(' ').map(|cell| cell.split_once('=').unwrap());
            let cells: BTreeMap<_, _> = cells.map(|(terminal, held)| (terminal, numbers(held))).collect();
            assert_eq!(found["table"][rule], serde_json::json!(cells), "{name}: the row of {rule}");
        }
        let clashes: usize = rows.iter().map(|row| row[3].split(' ').filter(|it| it.contains('/')).count()).sum();
        assert_eq!(found["conflicts"].as_array().unwrap().len(), clashes, "{name}");
    }
}

#[test]
fn derivations_with_and_without_spaces() {
    for Case { grammar, sentences, .. } in cases() {
        for sentence in sentences {
            for text in [sentence[0], &sentence[0].replace(' ', "")] {
                let out = Folder::of(&grammar).ll1(&["parse", "g", "--derivation", "--text", text]).ok();
                assert_eq!(out.lines().last().unwrap(), format!("productions: {}", sentence[1]));
            }
        }
    }
}

#[test]
fn rewriting_reads_back_and_keeps_the_sentences() {
    for Case { name, grammar, can_be_rewritten, .. } in cases() {
        let folder = Folder::of(&grammar);
        let run = folder.ll1(&["rewrite", "g", "--steps"]);
        let folder = folder.with("rewritten", &run.out);
        let status = i32::from(!can_be_rewritten);
        assert_eq!((run.status, folder.ll1(&["check", "rewritten"]).status), (status, status), "{name}");
        if can_be_rewritten {
            let sentences = folder.ll1(&["generate", "g", "--count", "50"]).ok();
            let sentences: Vec<_> = sentences.lines().map(String::from).collect();
            assert!(derivations(&textbook(&run.out), &sentences).iter().all(Result::is_ok), "{name}");
        }
    }
}

#[test]
fn rewriting_shows_its_steps() {
    let out = Folder::of("L -> L , a | a b | a c").ll1(&["rewrite", "g", "--steps"]).ok();
    let expected = "\
# Step 1: remove left recursion from L
#   - L -> L , a | a b | a c
#   + L -> a b L' | a c L'
#   + L' -> , a L' | ε

# Step 2: left-factor L
#   - L -> a b L' | a c L'
#   + L -> a L''
#   + L'' -> b L' | c L'

L -> a L''
L' -> , a L' | ε
L'' -> b L' | c L'
";
    assert_eq!(out, expected);
}

#[test]
fn the_trace_has_the_rows_of_the_book() {
    let out = Folder::of(crate::support::EXPRESSIONS).ll1(&["parse", "g", "--trace", "--text", "id + id * id"]).ok();
    let rows: Vec<_> = out.lines().skip(1).map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(rows.len(), 17);
    assert_eq!(rows[3..6], ["$ E' T' id id + id * id $ F -> id", "$ E' T' + id * id $", "$ E' + id * id $ T' -> ε"]);
}

#[test]
fn rewriting_never_turns_no_sentence_into_the_empty_one() {
    for grammar in ["S -> S a", "S -> a | B\nB -> C b\nC -> B c"] {
        Folder::of(grammar).ll1(&["rewrite", "g"]).says(2, "matches no input");
    }
}

#[test]
fn rewriting_factors_what_it_can_of_a_grammar_that_stays_in_conflict() {
    let run = Folder::of("S -> a S S b S | a S a S b | a b b | b").ll1(&["rewrite", "g"]);
    run.says(1, "still not LL(1)");
    assert_eq!(run.out, "S -> a S' | b\nS' -> S S'' | b b\nS'' -> S b S | a S b\n");
}

#[test]
fn rewriting_removes_hidden_left_recursion_and_cycles() {
    for (grammar, rewritten) in [
        ("S -> S | a", "S -> a\n"),
        ("S -> A S b | c\nA -> a | ε", "S -> A_1 S b S' | c S'\nS' -> b S' | ε\nA_1 -> a\n"),
    ] {
        assert_eq!(Folder::of(grammar).ll1(&["rewrite", "g"]).out, rewritten);
    }
    let run = Folder::of("S -> S S | ( S ) | ε").ll1(&["rewrite", "g"]);
    run.says(1, "conflict");
    assert!(!run.errors.contains("left recursion"), "{run:#?}");
}
