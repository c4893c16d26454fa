//! `ll1 emit`: its parsers are compiled, and run against the table driver.

use crate::classics::cases;
use crate::generate::sentences;
use crate::support::{EXPRESSIONS, FEATURES, Folder, derivations, module, textbook};
use fastrand::Rng;
use ll1_compiler::model::Grammar;

/// Compiles the source `main.rs` with no warning, and returns the program's path.
fn compile(folder: &Folder) -> String {
    let rustc = std::env::var("RUSTC").unwrap_or("rustc".into());
    folder.feed(&rustc, &["--edition", "2021", "-D", "warnings", "-o", "parser.exe", "main.rs"], b"").ok();
    folder.0.path().join("parser.exe").to_str().unwrap().into()
}

/// Each sentence, and five others that are one edit away from it.
fn with_mutations(sentences: &[String]) -> Vec<String> {
    let (mut random, mut lines) = (Rng::with_seed(0), sentences.to_vec());
    let words: Vec<_> = sentences.iter().flat_map(|it| it.split_whitespace()).collect();
    for sentence in sentences.iter().cycle().take(5 * sentences.len()) {
        let mut mutant: Vec<_> = sentence.split_whitespace().collect();
        let at = random.usize(..=mutant.len());
        let (removed, inserted) = (at..mutant.len().min(at + random.usize(..2)), random.usize(..2));
        mutant.splice(removed, random.choice(&words).copied().into_iter().take(inserted));
        lines.push(mutant.join(" "));
    }
    lines
}

#[test]
fn emitted_parsers_agree_with_the_table() {
    let (mut folder, mut subjects) = (Folder::new(), Vec::<(Vec<String>, Grammar)>::new());
    let classics = cases().into_iter().filter(|case| case.is_ll1).map(|case| case.grammar);
    for (index, grammar) in classics.chain(["S -> a S | b\nS' -> c".into(), "S -> a".into()]).enumerate() {
        folder = folder.with(&format!("{index}.ll1"), &grammar);
        subjects.push((vec![format!("{index}.ll1")], textbook(&grammar)));
    }
    for name in ["repeats", "priorities", "operators", "juxtaposition"] {
        subjects.push(([FEATURES, "--module", name].map(String::from).into(), module(FEATURES, name)));
    }

    // One program holds them all, since starting rustc is what takes the time.
    let (mut modules, mut arms) = (String::new(), String::new());
    for (index, (arguments, _)) in subjects.iter().enumerate() {
        let arguments: Vec<_> = ["emit"].into_iter().chain(arguments.iter().map(String::as_str)).collect();
        let source = folder.ll1(&arguments).ok();
        modules += &format!("mod p{index} {{\n{source}\npub fn run() {{ main().unwrap() }} }}\n");
        arms += &format!("\"{index}\" => p{index}::run(),");
    }
    let main = format!("{modules}fn main() {{ match &*std::env::args().nth(1).unwrap() {{ {arms} _ => panic!() }} }}");
    let folder = folder.with("main.rs", main);
    let program = compile(&folder);

    for (index, (arguments, grammar)) in subjects.iter().enumerate() {
        let arguments: Vec<_> = arguments.iter().map(String::as_str).chain(["--count", "150"]).collect();
        let lines = with_mutations(&sentences(&folder, &arguments));
        let input = (lines.join("\n") + "\n").replace('"', r#""\"""#);
        let out = folder.feed(&program, &[&index.to_string()], input.as_bytes()).ok();
        let expected = derivations(grammar, &lines);
        assert!(out.lines().count() == lines.len() && expected.iter().any(Result::is_err));
        for ((line, found), expected) in lines.iter().zip(out.lines()).zip(expected) {
            let expected = match expected {
                Ok(numbers) => numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(" "),
                Err(byte) => format!("error: Unexpected {{ at: {} }}", line[..byte].split_whitespace().count()),
            };
            assert_eq!(found, expected, "{arguments:?} on `{line}`");
        }
    }
}

#[test]
fn nesting_has_a_limit_and_lists_have_none() {
    let folder = Folder::of(EXPRESSIONS);
    folder.ll1(&["emit", "g", "-o", "main.rs"]).ok();
    let input = format!("{}\nid{}\n", "( ".repeat(100_000), " + id".repeat(100_000));
    let out = folder.feed(&compile(&folder), &[], input.as_bytes()).ok();
    assert!(out.starts_with("error: TooDeep { at: 333 }\n1 4 8 6 2 4 8 6 2"), "{}", &out[..80]);
    assert!(out.ends_with(" 2 4 8 6 3\n"));
}

#[test]
fn what_needs_the_table_is_refused() {
    for (name, what) in [("rewritten", "`#[rewrite]`"), ("far", "`#[lookahead]`"), ("soft_keywords", "soft keywords")] {
        let run = Folder::new().ll1(&["emit", FEATURES, "--module", name]);
        run.says(2, what);
        assert_eq!(run.out, "");
    }
    Folder::of("S -> S a | a").ll1(&["emit", "g"]).says(2, "not LL(1)");
}
