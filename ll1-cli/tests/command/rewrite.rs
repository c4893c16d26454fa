//! `ll1 rewrite` on random grammars, with cycles and hidden left recursion among them.

use crate::support::{Folder, textbook};
use fastrand::Rng;
use ll1_compiler::analyse;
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

fn sentences(text: &str) -> BTreeSet<String> {
    crate::support::sentences(&textbook(text), LONGEST)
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
