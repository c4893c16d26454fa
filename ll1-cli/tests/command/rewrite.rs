//! `ll1 rewrite` on random grammars, with cycles and hidden left recursion among them.

use crate::support::{Folder, textbook};
use fastrand::Rng;
use ll1_compiler::analyse;
use ll1_compiler::model::ElementKind;
use std::collections::BTreeSet;

const LONGEST: usize = 5;

fn random_grammar(random: &mut Rng) -> String {
    let rules = &["S", "A", "B"][..random.usize(1..=3)];
    let symbols = [rules, &["a", "b"]].concat();
    let mut text = String::new();
    for rule in rules {
        for _ in 0..random.usize(1..=3) {
            let body: Vec<_> = (0..random.usize(0..=3)).map(|_| symbols[random.usize(..symbols.len())]).collect();
            text += &format!("{rule} -> {}\n", body.join(" "));
        }
    }
    text
}

/// All those of up to `LONGEST` letters.
fn sentences(text: &str) -> BTreeSet<String> {
    let grammar = textbook(text);
    let mut known = grammar.rules.map(|_| BTreeSet::<String>::new());
    loop {
        let next = grammar.rules.map(|rule| {
            let strings = rule.alternatives.iter().flat_map(|alternative| {
                alternative.sequence.elements.iter().fold(BTreeSet::from([String::new()]), |starts, element| {
                    let ends = match element.kind {
                        ElementKind::Terminal(id) => &BTreeSet::from([grammar.terminals[id].name.clone()]),
                        _ => &known[element.rule().unwrap()],
                    };
                    let joined = starts.iter().flat_map(|start| ends.iter().map(move |end| format!("{start}{end}")));
                    joined.filter(|it| it.len() <= LONGEST).collect()
                })
            });
            strings.collect::<BTreeSet<_>>()
        });
        if *next == *known {
            return known[grammar.entries[0]].clone();
        }
        known = next;
    }
}

#[test]
fn the_result_has_the_same_sentences_and_no_left_recursion() {
    let mut recursive = 0;
    for seed in 0..300 {
        let grammar = random_grammar(&mut Rng::with_seed(seed));
        let run = Folder::of(&grammar).ll1(&["rewrite", "g"]);
        if run.status == 2 {
            run.says(2, "matches no input");
            continue;
        }
        recursive += usize::from(!analyse(&textbook(&grammar)).left_recursion.is_empty());
        assert_eq!(sentences(&run.out), sentences(&grammar), "{grammar}\n{}", run.out);
        assert!(analyse(&textbook(&run.out)).left_recursion.is_empty(), "{grammar}\n{}", run.out);
    }
    assert!(recursive > 100, "{recursive}");
}
