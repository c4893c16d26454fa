//! What the compiler says of tokens that never win, and of mistakes in the declarations that shape lexing.

use crate::support::{build, said};

#[test]
fn a_token_that_can_never_win_is_judged_in_its_context() {
    let alike = |rules: &str| said(&format!(r#"token A = "[a-z]+"; token B = "[a-c]+"; {rules}"#));
    assert!(alike(r#"pub rule s = A "=" B;"#).ends_with("add `contextual A, B;`"));
    assert_eq!(alike(r#"pub rule s = A "=" B; contextual A, B;"#), "");
    insta::assert_snapshot!(alike("pub rule s = A | B; contextual A, B;"), @r"
    `B` can never win: wherever it can come, others such as `A` take all that it matches
    note: on matches of the same length, a literal beats a regex and an earlier regex a later one
    help: declare `B` before `A`
    ");
}

#[test]
fn the_winner_is_named_even_if_it_is_a_skip() {
    insta::assert_snapshot!(said(r#"skip "\n"; skip "//.*"; token DOC = "///.*"; pub rule s = DOC* "x";"#), @r#"
    this can never win: all that it matches is taken by others, such as `skip r"//.*"`
    note: on matches of the same length, a literal beats a regex and an earlier regex a later one
    help: declare `DOC` before `skip r"//.*"`
    help: or add `contextual DOC;`
    "#);
}

#[test]
fn mistakes_in_fragments_point_into_their_own_literal() {
    let with = |fragments: &str| said(&format!(r#"{fragments} token T = "x(?&A)y"; pub rule s = T;"#));
    insta::assert_snapshot!(with(r#"fragment A = "(?&B)"; fragment B = "é[z-a]";"#), @r"
    invalid regex: invalid character class range, the start must be <= the end
    note: é[z-a]
            ^^^
    ");
    insta::assert_snapshot!(with(r#"fragment a = "a";"#), @r#"
    there is no fragment called `A`
    note: x(?&A)y
           ^^^^^
    help: did you mean `a`?
    help: declare it with `fragment A = r"...";`
    "#);
    assert!(with(r#"fragment A = "(?&B)"; fragment B = "b(?&A)?";"#).contains("uses itself\nnote: A -> B -> A\n"));
    assert!(with(r#"fragment A = "a)(b";"#).starts_with("invalid regex: unopened group"));
    assert!(with(r#"fragment A = "a"; fragment A = "b";"#).starts_with("the fragment `A` is defined twice"));
    assert!(with(r#"fragment A = "a"; fragment B = "b";"#).starts_with("the fragment `B` is never used"));
}

#[test]
fn the_habits_of_other_tools_are_shown_our_spelling() {
    for (mistake, advice) in [
        (r#"mode text { token T = "a"; } pub rule s = T;"#, "`contextual TEXT, \"}}\";`"),
        (r#"pub rule s = @{ "a" ~ "b" };"#, "`#[touching] rule name = ...;`"),
        (r#"pub rule s = ${ "a" ~ "b" };"#, "`#[touching] rule name = ...;`"),
        (r#"token T = @{ "a"+ }; pub rule s = T;"#, "`token NAME = r\"regex\";`"),
    ] {
        let (diagnostics, _) = build(mistake);
        assert!(matches!(&diagnostics[..], [only] if only.full_text().contains(advice)), "{diagnostics:?}");
    }
}

#[test]
fn what_cannot_be_contextual_or_touching_is_refused() {
    for (mistake, message) in [
        (r#"pub rule s = "a"; contextual s;"#, "there is no token called `s`"),
        (r#"pub rule s = "a"; contextual "b";"#, "no rule uses the literal \"b\""),
        (r#"pub rule s = "a" #[touching] t; rule t = "b";"#, "in a rule, `#[touching]` stands before a token"),
        (r#"#[touching] skip " "; pub rule s = "a";"#, "`#[touching]` is for tokens"),
        (r#"pub rule s = #[ignore_case] "a" "A";"#, "\"A\" has `#[ignore_case]` elsewhere"),
        (r#"token T = "a"; pub rule s = #[ignore_case] T;"#, "in a rule, `#[ignore_case]` stands before a literal"),
        (r#"extern token char { "a" = 'a'; } contextual "a"; pub rule s = "a";"#, "this is for the built-in lexer"),
    ] {
        assert!(said(mistake).starts_with(message), "{}", said(mistake));
    }
}
