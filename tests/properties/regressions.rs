//! Grammars that long runs have failed on.

use crate::agreement::check_text_calls;
use crate::cases::OnFailure;
use crate::subject::Subject;

/// Returns the inputs of up to `longest` letters that are sentences.
fn check_all(rules: &str, letters: &str, longest: usize, depth: usize) -> Vec<String> {
    let parser = Subject::new(&format!("mod grammar {{ {rules} }}")).interpreter().parser(0).max_depth(depth);
    let (mut texts, mut sentences) = (vec![String::new()], Vec::new());
    for _ in 0..longest {
        texts = texts.iter().flat_map(|text| letters.chars().map(move |letter| format!("{text}{letter}"))).collect();
        for text in &texts {
            let _text = OnFailure(format!("on {text:?}"));
            check_text_calls(parser, text);
            sentences.extend(parser.validate(text).is_ok().then(|| text.clone()));
        }
    }
    sentences
}

#[test]
fn factoring_may_leave_a_group_within_itself() {
    let rules = |end| format!(r#"#[rewrite] pub rule s = (r | "a" "y"); #[rewrite] rule r = "a" (r | "a" "y") {end};"#);
    assert_eq!(check_all(&rules(""), "ay", 4, 10), ["ay", "aay", "aaay"]);
    assert_eq!(check_all(&rules(r#""z""#), "ayz", 6, 10), ["ay", "aayz", "aaayzz"]);
}

/// Recovery does not look past an error, so it can take another branch than the parse did, and be too deep there.
#[test]
fn recovery_survives_a_depth_error_of_its_own() {
    let rules = r#"
        pub rule s = "(" item item;
        rule item = word #[greedy] "d"?;
        #[lookahead(3)] rule word = "a" (() | ")" s "+") s | "a";
    "#;
    assert_eq!(check_all(rules, "(ad", 7, 1)[..2], ["(aa", "(aad"]);
}

#[test]
fn two_empty_alternatives_have_an_example_next_to_left_recursion() {
    let subject = Subject::new(
        r#"mod grammar {
            pub rule s = t u;
            #[lookahead(4)] rule t = "," | () | ();
            rule u = u "+" | "d";
        }"#,
    );
    let diagnostics = subject.compilation.diagnostics.iter();
    let ties: Vec<_> = diagnostics.filter(|it| it.message.contains("can both be empty")).collect();
    assert!(!ties.is_empty() && ties.iter().all(|it| it.example.is_some()), "{ties:#?}");
}

#[test]
fn left_recursion_that_is_written_out_holds_back_the_conflicts_of_its_cycle() {
    let subject = Subject::new(
        r#"#[rewrite] mod grammar {
            #[lookahead(4)] pub rule s = "," | () | "d" | t "a";
            rule t = u (() | "d");
            rule u = "(" ")" u "+" "d" | "(" | s s | ();
        }"#,
    );
    let messages: Vec<_> = subject.compilation.diagnostics.iter().map(|it| it.message.as_str()).collect();
    assert_eq!(messages, ["left recursion: `u` can start with itself (u -> s -> u)"]);
}

#[test]
fn a_lazy_repeat_within_a_greedy_one_ends_where_the_regex_crate_says() {
    const REGEX: &str = "([ab]*?)*b";
    let subject = Subject::new(&format!("mod grammar {{ token T = {REGEX:?}; pub rule s = T*; }}"));
    let tree = subject.interpreter().parser(0).tree("baababb");
    let regex = regex_automata::meta::Regex::new(REGEX).expect("a valid regex");
    let matches: Vec<_> = regex.find_iter("baababb").map(|found| found.range()).collect();
    assert_eq!(tree.tokens().map(ll1::Leaf::span).collect::<Vec<_>>(), matches);
}

#[test]
fn a_list_is_factored_with_its_like_at_the_start_of_another_rule() {
    let rules = r#"
        #[rewrite] rule r = ("x" | "b"+ % ",")* "y" "c" | r "q";
        #[rewrite] pub rule s = ("x" | "b"+ % ",")* "y" "v" | r "v";
    "#;
    assert_eq!(check_all(rules, "xycv", 3, 10), ["yv", "xyv", "ycv"]);
}

#[test]
fn an_unknown_lifetime_beside_a_raw_one_is_an_error() {
    let source = r#"mod m { extern token T<'r#a> { "+" = T::P; } pub rule s -> &'b str = "+"; }"#;
    let read = ll1_compiler::read(source.parse().expect("tokens"));
    let mut diagnostics = read.diagnostics.iter().chain(&read.modules[0].diagnostics);
    assert!(diagnostics.any(|it| it.message == "the lifetime `'b` comes from nowhere"));
}
