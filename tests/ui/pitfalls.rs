//! The warnings about regexes that do not do what they seem to.

fn warnings(module: &str) -> Vec<String> {
    let mut module = ll1_compiler::read(module.parse().unwrap()).modules.remove(0);
    let diagnostics = ll1_compiler::compile(&module.grammar, std::mem::take(&mut module.diagnostics)).diagnostics;
    assert!(!diagnostics.iter().any(|it| it.is_error()), "{diagnostics:?}");
    diagnostics.iter().map(|it| it.full_text()).collect()
}

fn of_regex(attribute: &str, regex: &str) -> Vec<String> {
    warnings(&format!("mod m {{ {attribute} token T = {regex:?}; pub rule s = T; }}"))
}

fn of_name(attribute: &str, regex: &str) -> Vec<String> {
    warnings(&format!(
        r#"#[ignore_case] mod m {{ {attribute} token NAME = {regex:?}; pub rule s = "select" "from" NAME; }}"#
    ))
}

#[test]
fn a_choice_that_a_lazy_repeat_cuts_off_is_shown() {
    insta::assert_snapshot!(of_regex("", "a|ab|x.*?y").concat(), @r#"
    this regex does not match "ab": with a lazy repeat, it ends at its first choice that fits
    help: put the longer choice first, or declare the choice with the lazy repeat on its own
    help: if this is meant, add `#[allow(first_match)]` before its declaration
    "#);
    for (regex, lost) in [("'.*?'|'''.*?'''", "''''''"), ("<.+?(>|>>)", "<x>>"), (r"[0-9]+|[0-9]+\.|q??r", "1.")] {
        assert!(matches!(&of_regex("", regex)[..], [only] if only.contains(&format!("match {lost:?}"))), "{regex}");
    }
    assert_eq!(warnings(r#"mod m { skip "-|--|<.*?>"; pub rule s = "a"; }"#).len(), 1);
}

#[test]
fn a_lazy_repeat_that_costs_nothing_draws_no_warning() {
    for regex in ["ab|a|x.*?y", "a|ab", r"//[^\n]*|/\*(?s:.)*?\*/", "'''.*?'''|'.*?'", r#""(\\.|.)*?""#] {
        assert_eq!(of_regex("", regex), [""; 0]);
    }
    assert_eq!(of_regex("#[allow(first_match)]", "a|ab|x.*?y"), [""; 0]);
}

#[test]
fn a_word_that_a_keyword_in_another_case_splits_is_shown_once() {
    insta::assert_snapshot!(of_name("", "[a-z]+").concat(), @r"
    `Selects` is read as `Select` `s`, though `selects` is one `NAME`: the keyword ignores case, and this regex does not
    help: start it with `(?i)`
    help: if this is meant, add `#[allow(split_words)]` before its declaration
    ");
    for regex in ["[A-Z]+", "[A-Za-z][a-z]*"] {
        assert_eq!(of_name("", regex).len(), 1, "{regex}");
    }
    let single = r#"mod m { token NAME = "[а-я]+"; pub rule s = #[ignore_case] "если" NAME; }"#;
    assert!(warnings(single).concat().starts_with("`Еслии` is read as `Если` `и`"));
}

#[test]
fn names_in_any_case_and_tokens_unlike_keywords_draw_no_warning() {
    for regex in ["(?i)[a-z]+", r"\w+", "[0-9]+", "@[a-z]+"] {
        assert_eq!(of_name("", regex), [""; 0]);
    }
    assert_eq!(of_name("#[allow(split_words)]", "[a-z]+"), [""; 0]);
}
