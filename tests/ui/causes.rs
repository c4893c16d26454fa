//! One cause draws one error, which says nothing false and always has a help.

use crate::support::{NAMES, build, build_module, said};

fn about(rules: &str) -> String {
    said(&format!("{NAMES} {rules}"))
}

fn rewritten(rules: &str) -> String {
    let (diagnostics, _) = build_module(&format!("#[rewrite] mod m {{ {NAMES} {rules} }}"));
    diagnostics.iter().map(|it| it.full_text()).collect::<Vec<_>>().join("\n\n")
}

const OPERATORS: &str = r#"#[left(2)] e "+" e | #[left(3)] e "*" e | #[postfix(4)] e "!" | N"#;

#[test]
fn alternatives_that_end_with_their_rule_are_one_error_for_all_its_operators() {
    insta::assert_snapshot!(about(&format!(r#"pub rule e = "return" e? | "yield" e | {OPERATORS};"#)), @r#"
    conflict in `e`: `"return" e?` and `"yield" e` end with `e` and are no operators, so an operator after that can go with either `e`
    note: the grammar is ambiguous: this input can be read both ways at the •
            yield return • + return
    note: its two readings are
            yield (return + return)    by `e "+" e`
            (yield return) + return    if `e` stops
    help: put `#[prefix(1)]` on `"return" e?` and put `#[prefix(1)]` on `"yield" e`
    "#);
}

#[test]
fn so_is_a_rule_that_ends_with_it() {
    insta::assert_snapshot!(about(&format!(r#"pub rule e = lambda | {OPERATORS}; rule lambda = "fn" e;"#)), @r#"
    FIRST/FOLLOW conflict in `e`: `e "+" e` can go on with `"+"`, which can also follow `e`
    note: the grammar is ambiguous: this input can be read both ways at the •
            fn x • + x
    note: its two readings are
            fn (x + x)    by `e "+" e`
            (fn x) + x    if `e` stops
    note: `"+"` can follow because
            `e` can end `lambda`, in `"fn" e`
            `lambda` can end `e`
            `"+"` can come after that, as an operator
    note: the same holds for `e "*" e` and `e "!"`
    help: put `#[prefer]` on `e "+" e`, put `#[prefer]` on `e "*" e` and put `#[prefer]` on `e "!"`
    "#);
}

#[test]
fn a_conflict_holds_back_those_of_the_rules_above_it() {
    let rules = r#"pub rule stmt = plain | inc | decl; rule plain = expr; rule inc = expr "++"; rule decl = "x" ":=" expr;
        rule expr = "x" | "*" expr | ty "." "x"; rule ty = "int" | "*" ty;"#;
    insta::assert_snapshot!(rewritten(rules), @r#"
    FIRST/FIRST conflict in `expr`: `"*" expr` and `ty "." "x"` can both start with `"*"`
    note: the grammar is ambiguous: this input can be read both ways at the •
            • * int . x ++
    note: its two readings are
            * (int . x) ++    by `"*" expr`
            (* int) . x ++    by `ty "." "x"`
    note: the conflicts in `stmt` may follow from this one, and are not shown until it is mended
    help: leave this input to only one of the choices, and tell its meanings apart in an action (see docs/conflicts.md#two-readings-of-one-input)
    help: or if `ty "." "x"` should always win, put `#[prefer]` on it, but then `* * x` is refused
    "#);
}

#[test]
fn a_third_rival_is_a_note() {
    let said = about(r#"pub rule s = N "=" | N "(" | N "[";"#);
    assert!(said.contains(r#"the same tokens are also claimed by `N "["`"#) && !said.contains("\n\n"), "{said}");
}

#[test]
fn each_instance_in_conflict_is_named_and_no_other() {
    let rules = r#"pub rule s = "1" list<"a"> "c" | "2" list<"b"> list<"b"> | "3" list<N> N*; rule list<X> = X*;"#;
    for said in [about(rules), rewritten(rules)] {
        let headlines: Vec<_> = said.split("\n\n").map(|error| error.split_once(": ").unwrap().0).collect();
        assert_eq!(headlines, [r#"FIRST/FOLLOW conflict in `list<"b">`"#, "FIRST/FOLLOW conflict in `list<N>`"]);
    }
}

#[test]
fn a_rule_is_not_said_to_end_what_it_only_stands_in() {
    let said = about(r#"pub rule closure = "|" pat* % "," "|" "body"; rule pat = #[left(1)] pat "|" pat | N;"#);
    assert!(said.contains(r#"note: `"|"` can come after `pat` in `closure`"#) && !said.contains("can end"), "{said}");
}

#[test]
fn a_token_of_spaces_is_seen_in_an_example() {
    assert!(said(r#"token SPACE = " "; pub rule s = SPACE* SPACE?;"#).contains("\n        • ␣\n"));
}

#[test]
fn both_readings_are_shown_and_each_can_be_had() {
    let rules =
        r#"pub rule e = #[nonassoc(1)] e ".." e | #[postfix(1)] e ".." | #[left(2)] e "-" e | #[prefix(3)] "-" e | N;"#;
    insta::assert_snapshot!(rewritten(rules), @r#"
    FIRST/FIRST conflict in `e`: `e ".." e` and `e ".."` can both go on with `"-"`
    note: the grammar is ambiguous: this input can be read both ways at the •
            x .. • - x
    note: its two readings are
            x .. (- x)    by `e ".." e`
            (x ..) - x    by `e ".."`
    help: if `e ".." e` should always win, put `#[prefer]` on it
    help: or if `e ".."` should always win, put `#[prefer]` on it
    "#);
    assert!(about(rules).contains("(x ..) - x"));

    for (preferred, derivation) in [("#[nonassoc", [1, 5, 4, 5]), ("#[postfix", [3, 2, 5, 5])] {
        let rules = rules.replace(preferred, &format!("#[prefer] {preferred}"));
        let parser = build(&format!("{NAMES} #[rewrite] {rules}")).1.unwrap().parser(0);
        assert_eq!(format!("{:?}", parser.derive("x .. - y").unwrap()), format!("{derivation:?}"));
        assert!(parser.validate("x .. y .. z").is_err());
    }
}

#[test]
fn a_shape_that_no_attribute_settles_is_named_with_its_recipe() {
    let manual = include_str!("../../docs/conflicts.md");
    for (rules, section) in [
        (r#"pub rule s = r | q; rule r = "<" r ")" | "x"; rule q = "<" q "]" | "y";"#, "Two rules that nest alike"),
        (r#"pub rule e = N | N "{" (N ":" e)* "}" | "if" e "{" e? "}";"#, "A struct literal before a block"),
        (r#"pub rule s = ("a"? "b"?)* N;"#, "Two ways to match nothing"),
        (r#"pub rule s = "::"? s "." N | N;"#, "Left recursion"),
    ] {
        for said in [about(rules), rewritten(rules)] {
            let help = said.lines().find(|line| line.starts_with("help: ")).unwrap();
            assert!(help.ends_with(&format!("conflicts.md#{})", section.to_lowercase().replace(' ', "-"))), "{said}");
        }
        assert!(manual.contains(&format!("## {section}\n")));
    }
}

#[test]
fn matched_and_unmatched_statements_get_the_greedy_form() {
    let rules = r#"pub rule s = m | u; rule m = "if" N m "else" m | N; rule u = "if" N s | "if" N m "else" u;"#;
    for said in [about(rules), rewritten(rules)] {
        let first_help = said.split("\nhelp: ").nth(1).unwrap();
        assert!(first_help.ends_with(r#"pub rule s = N | "if" N s #[greedy] ("else" s)?;"#), "{said}");
        assert!(!said.contains("\n\n"), "{said}");
    }
}

#[test]
fn what_can_be_empty_loses_its_question_mark() {
    assert!(about(r#"pub rule s = m? N; rule m = "pub"?;"#).ends_with("pub rule s = m N;"));
    assert!(about(r#"pub rule s = ("pub"?)+ N;"#).ends_with(r#"pub rule s = "pub"* N;"#));
}

#[test]
fn a_fix_that_loses_a_sentence_comes_last_and_shows_it() {
    let said = about(r#"pub rule s = "[" N* % "," ","? "]";"#);
    let last = said.rsplit("help: ").next().unwrap();
    assert!(last.starts_with("or `%%` allows a separator after the last item, but then `[ , ]` is refused"), "{said}");
}
