//! The search for lost sentences, whose work follows the places where one can be lost.

use crate::check::{many, scaled};
use ll1_compiler::{compile, read};

fn warnings(declarations: &str) -> Vec<String> {
    let module = read(format!("mod large {{ {declarations} }}").parse().unwrap()).modules.remove(0);
    let compilation = compile(&module.grammar, module.diagnostics);
    assert!(compilation.automaton.is_some(), "{:?}", compilation.diagnostics);
    compilation.diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect()
}

#[test]
fn finding_one_loss_among_many_rules_grows_linearly() {
    let count = scaled(30);
    let others = many(count, "\n", |at| format!(r#"rule r{at} = "(" r{} ")" | "[" N* "]";"#, at + 1));
    let tokens = r#"skip " "; token N = "[a-z]+";"#;
    let losing = r#"pub rule s = r0 #[greedy] (N "=")? (N ":")?;"#;
    let found = warnings(&format!("{tokens} {losing} {others} rule r{count} = N;"));
    assert!(matches!(&found[..], [only] if only.contains("is refused")), "{found:?}");
}

#[test]
fn a_search_that_is_cut_short_says_so() {
    // Each priority is harmless, and has no end of sentences to try.
    let rule = |at: usize| format!(r#"rule r{at} = "k{at}" (#[prefer] l | r); "#);
    let lists = r#"rule l = "(" (l | "x") ")" | "[" l "]"; rule r = m | "y"; rule m = "(" ("x" | m) ")" | "[" m "]";"#;
    let with = |count| {
        let choices = many(count, " | ", |at| format!("r{at}"));
        warnings(&format!("pub rule s = {choices}; {} {lists}", many(count, "", rule)))
    };
    assert_eq!(with(2), [""; 0]);
    let found = with(60);
    assert!(
        matches!(&found[..], [only] if only.starts_with("the search for lost sentences is incomplete")),
        "{found:?}"
    );
}
