//! A published grammar is imported, and mended by the first fix of each error, as someone would who trusts the advice.

use crate::support::Folder;
use fastrand::Rng;
use ll1_compiler::diagnostic::{Diagnostic, Help};
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::lexer::Samples;
use ll1_compiler::model::Grammar;
use ll1_compiler::plain::Symbol;
use ll1_compiler::{Compilation, compile};

const ROUNDS: usize = 60;
const SENTENCES: u64 = 2000;

/// The grammar once it compiles or no error has a fix left, and the fixes that led there.
fn mended(mut grammar: Grammar) -> (Grammar, Compilation, Vec<Help>) {
    let mut followed = Vec::new();
    for _ in 0..ROUNDS {
        let compilation = compile(&grammar, Vec::new());
        let errors: Vec<_> = compilation.diagnostics.iter().filter(|it| it.is_error()).collect();
        assert!(errors.iter().all(|error| !error.help.is_empty()));
        let Some(help) = errors.iter().flat_map(|error| &error.help).find(|help| help.fix.is_some()).cloned() else {
            return (grammar, compilation, followed);
        };
        println!("{} errors: {help}", errors.len());
        help.fix.as_ref().unwrap().apply(&mut grammar);
        followed.push(help);
    }
    panic!("the advice goes round in circles");
}

/// Random sentences of a grammar as it is written.
fn sentences(grammar: &Grammar) -> Vec<String> {
    let Compilation { analysis, lexer, .. } = compile(grammar, Vec::new());
    let samples = Samples::new(grammar, &lexer);
    let sentence = |seed| {
        let mut rng = Rng::with_seed(seed);
        let (mut tokens, mut free_steps) = (Vec::new(), rng.usize(..200));
        let mut pending =
            vec![Symbol::Nonterminal(analysis.plain.entries[0], ll1_compiler::plain::Written(grammar.site))];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal, _) => tokens.push(terminal),
                Symbol::Nonterminal(id, _) => {
                    let productions = &analysis.plain.nonterminals[id].productions;
                    let shortest = analysis.shortest.production(id).unwrap();
                    let chosen = if free_steps > 0 { rng.usize(..productions.len()) } else { shortest };
                    free_steps = free_steps.saturating_sub(1);
                    pending.extend(productions[chosen].symbols.iter().rev());
                }
                Symbol::Marker(_) => {}
            }
        }
        samples.text(&tokens)
    };
    (0..SENTENCES).map(sentence).collect()
}

/// Returns whether the grammar compiles in the end.
fn check(ebnf: &[u8]) -> bool {
    let module = Folder::new().with("g.ebnf", ebnf).ll1(&["import", "g.ebnf"]).out;
    let (_, call) = module.split_once("grammar! {").unwrap();
    let mut written =
        ll1_compiler::read(call.trim_end().strip_suffix('}').unwrap().parse().unwrap()).modules.remove(0).grammar;
    let (grammar, compilation, followed) = mended(written.clone());
    compilation.diagnostics.iter().for_each(|diagnostic| println!("left: {}", diagnostic.message));
    let Some(interpreter) = Interpreter::new(&grammar, &compilation) else { return false };
    let is_refused = |text: &&String| interpreter.parser(0).validate(text).is_err();

    let warned: Vec<_> =
        compilation.diagnostics.iter().filter_map(|it: &Diagnostic| Some(&it.lost.as_ref()?.1)).collect();
    assert!(warned.iter().all(is_refused));
    written.rules.iter_mut().for_each(|rule| rule.rewrite = false);
    if let Some(lost) = sentences(&written).iter().find(is_refused) {
        assert!(!warned.is_empty(), "{lost} is lost with no warning");
        assert!(followed.iter().any(|help| help.loses.is_some()), "{lost} is lost by fixes that showed no loss");
    }
    true
}

#[test]
fn a_call_that_looks_like_a_type_guard_is_not_lost_in_silence() {
    let ebnf = r#"
        statement = designator [ "(" [ designator ] ")" ] | designator ":=" designator .
        designator = ident { "." ident | "(" ident ")" } .
        ident = "x" | "y" .
    "#;
    assert!(check(ebnf.as_bytes()));
}

#[test]
#[ignore = "needs the published grammars: see .ci/checks/mending"]
fn oberon_and_go_lose_no_sentence_in_silence() {
    let folder = std::path::PathBuf::from(std::env::var("LL1_GRAMMAR_FOLDER").unwrap());
    assert!(check(&std::fs::read(folder.join("oberon07.ebnf")).unwrap()));
    // Go needs rules that its specification lacks, so it may be left with errors that have only a recipe.
    check(&std::fs::read(folder.join("go.ebnf")).unwrap());
}
