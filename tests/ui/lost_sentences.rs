//! The warning for a sentence that the parser refuses: what draws it, what it says, and what silences it.

use crate::support::{NAMES, build, build_module, said};

const TEMPLATE: &str =
    r#"skip " +"; token NAME = "[a-z]+"; token TEXT = r"[^{]+|\{"; pub rule page = (TEXT | "{{" NAME "}}")*;"#;
const GENERICS: &str = r#"pub rule s = "let" N ":" ty "=" N (">=" N)?; rule ty = N ("<" ty ">")?;"#;
const STRUCTS: &str = r#"#[rewrite] pub rule e = N | #[prefer] N "{" (N ":" e)* "}" | "if" e "{" e? "}";"#;

/// The one warning of a grammar that refuses `known`, and also the sentence that the warning shows.
#[track_caller]
fn warning(declarations: &str, known: &str) -> String {
    let (diagnostics, parser) = build(declarations);
    let [warning] = &diagnostics[..] else { panic!("{diagnostics:#?}") };
    let (parser, (_, shown)) = (parser.unwrap().parser(0), warning.lost.as_ref().unwrap());
    assert!(parser.validate(known).is_err() && parser.validate(shown).is_err());
    warning.full_text()
}

#[test]
fn a_priority_that_loses_a_sentence_shows_it() {
    insta::assert_snapshot!(warning(&format!("{NAMES} {STRUCTS}"), "if x { y }"), @r#"
    `if x { }` is refused, because this `#[prefer]` chooses `N "{" (N ":" e)* "}"`, where the input needs `N`
    help: this is a struct literal before a block: where a block follows, use a rule that lacks the literal (see docs/conflicts.md#a-struct-literal-before-a-block)
    help: or put `#[lookahead(3)]` on `e`, but then `if if x { } { }` is refused
    help: if this is meant, put `#[allow(lost_sentences)]` beside it
    "#);
    let logic = r#"#[rewrite] pub rule logic = #[prefer] "not"? val ("<" val)? | "(" logic ")";
        #[rewrite] rule val = "x" | "(" val ")";"#;
    insta::assert_snapshot!(warning(&format!("{NAMES} {logic}"), "( x < x )"), @r#"
    `( x < x )` is refused, because this `#[prefer]` chooses `"not"? val ("<" val)?`, where the input needs `"(" logic ")"`
    help: two rules nest alike here, so parse both as one, and refuse a mixture in a `=>?` action (see docs/conflicts.md#two-rules-that-nest-alike)
    help: or put `#[lookahead(2)]` on `logic`, but then `( ( x < x ) )` is refused
    help: if this is meant, put `#[allow(lost_sentences)]` beside it
    "#);
}

#[test]
fn removing_a_priority_is_offered_only_if_the_grammar_then_compiles() {
    let quads = r#"#[rewrite] pub rule quads = t*; #[rewrite] rule t = #[greedy] "x"+ % "." "."?;"#;
    insta::assert_snapshot!(warning(&format!("{NAMES} {quads}"), "x ."), @r#"
    `x .` is refused, because this `#[greedy]` makes `"x"+ % "."` go on, where the input needs it to stop
    help: put `#[lookahead(2)]` on `t`: 2 tokens of lookahead would decide this
    help: if this is meant, put `#[allow(lost_sentences)]` beside it
    "#);
    let options = r#"#[rewrite] pub rule s = #[greedy] ("a" "b")? ("a" "c")? ".";"#;
    assert!(warning(options, "ac.").contains("\nhelp: remove this `#[greedy]`\n"));
}

#[test]
fn an_optional_operand_loses_what_could_follow_the_bare_operator() {
    let rules = r#"pub rule e = #[prefix(1)] "return" e? | "while" e "{" "}" | "{" "}" | N;"#;
    insta::assert_snapshot!(warning(&format!("{NAMES} {rules}"), "while return { }"), @r#"
    `while return { }` is refused, because this operator makes `e?` go on, where the input needs it to stop
    help: end the phrase with a token of its own, or where that token follows, use a rule that cannot go on with it (see docs/conflicts.md#go-on-or-stop)
    help: if this is meant, put `#[allow(lost_sentences)]` beside it
    "#);
}

#[test]
fn the_priority_to_blame_is_told_from_the_others() {
    let rules = r#"pub rule s = "if" N s #[greedy] ("else" s)? | "[" #[greedy] ("a" "b")* ("a" "c")? "]";"#;
    assert!(warning(&format!("{NAMES} {rules}"), "[ a c ]").contains(r#"makes `("a" "b")*` go on"#));
}

#[test]
fn two_tokens_with_one_text_lose_the_weaker() {
    let paths = r#"skip " "; token ID = "[a-z]+"; token PATH = r"[a-z]+(\.[a-z]+)*"; pub rule e = ID PATH+ | PATH;"#;
    insta::assert_snapshot!(warning(paths, "a"), @r"
    `x` is refused, because `ID` takes `x`, where the input needs `PATH`
    help: write `(PATH | ID)` for each `PATH` and put `#[rewrite]` on the module
    help: if this is meant, put `#[allow(lost_sentences)]` on its declaration
    ");
    let soft = r#"soft "call"; pub rule s = N "=" N | "call" N;"#;
    insta::assert_snapshot!(warning(&format!("{NAMES} {soft}"), "call = x"), @r#"
    `call = x` is refused, because `"call"` takes `call`, where the input needs `N`
    help: write `(N | "call")` for that `N` in `s` and put `#[rewrite]` on `s`
    help: if this is meant, put `#[allow(lost_sentences)]` before the literal
    "#);
}

#[test]
fn a_skip_that_runs_into_a_token_is_told_to_take_less() {
    let lines = r#"token NL = r"\n"; contextual NL; pub rule s = (N NL)*;"#;
    insta::assert_snapshot!(warning(&format!("{NAMES} {lines}"), "a \nb\n"), @r#"
    `x \n` is refused, because `skip r"\s+"` swallows ` \n`, where the input needs `NL`
    help: write its regex as `r"\s"`
    help: if this is meant, put `#[allow(lost_sentences)]` on its declaration
    "#);
    let (diagnostics, parser) = build(&format!("{} {lines}", NAMES.replace(r"\s+", r"\s")));
    assert_eq!((diagnostics, parser.unwrap().parser(0).validate("a \nb\n")), (vec![], Ok(())));
}

#[test]
fn a_token_that_swallows_its_neighbours_is_told_to_be_contextual() {
    let fields = r#"token INT = "[0-9]+"; token FLOAT = r"[0-9]+\.[0-9]+"; pub rule e = #[postfix(1)] e "." INT | N | INT | FLOAT;"#;
    let shifts = r#"pub rule s = "let" ty | N ">>" N; rule ty = N ("<" ty+ % "," ">")?;"#;
    let indices = r#"pub rule s = "[[" N "]]" | e; rule e = N ("[" e "]")?;"#;
    let keys = r#"token FLOAT = r"[0-9]+\.[0-9]+"; token BARE = "[a-z0-9]+"; pub rule s = BARE+ % "." "=" FLOAT;"#;
    let strings = r#"token N = "[a-z]+"; token CHARS = "[^']+"; pub rule s = N "=" "'" CHARS "'";"#;
    let signs = r#"skip " "; token INT = "-?[0-9]+"; pub rule s = INT ("-" INT)*;"#;
    for (grammar, known, fix) in [
        (format!("{NAMES} {fields}"), "t.0.1", "contextual FLOAT;"),
        (format!("{NAMES} {GENERICS}"), "let v: v<t>= a", r#"contextual ">=";"#),
        (format!("{NAMES} {shifts}"), "let v<v<t>>", r#"contextual ">>";"#),
        (format!("{NAMES} {indices}"), "a[b[c]]", r#"contextual "]]";"#),
        (TEMPLATE.into(), "{{ x }}", "contextual TEXT;"),
        (keys.into(), "1.1=1.1", "contextual FLOAT;"),
        (strings.into(), "x='1'", "contextual CHARS;"),
        (signs.into(), "1-1", "contextual INT;"),
    ] {
        let said = warning(&grammar, known);
        assert!(said.contains(&format!("\nhelp: add `{fix}`\n")), "{said}");
        let (diagnostics, parser) = build(&format!("{grammar} {fix}"));
        assert_eq!((diagnostics, parser.unwrap().parser(0).validate(known)), (vec![], Ok(())));
    }
}

#[test]
fn tokens_of_your_own_lexer_stand_for_themselves() {
    let tokens = r#"extern token char { "a" = 'a'; B = 'b'; C = 'c'; } pub rule s = #[greedy] ("a" B)? ("a" C)?;"#;
    assert!(said(tokens).starts_with("`a C` is refused, because this `#[greedy]`"), "{}", said(tokens));
}

#[test]
fn what_nobody_writes_is_no_loss() {
    for rules in [
        r#"pub rule s = "if" N "then" s #[greedy] ("else" s)? | N;"#,
        r#"pub rule s = "let" N "=" N | N N;"#,
        r#"token BOOL = "[01]|TRUE|FALSE"; token CONSTANT = "[A-Z]+"; pub rule s = BOOL | CONSTANT "=" N;"#,
        r#"pub rule e = #[prefix(1)] "-" e | #[prefix(1)] "--" e | #[left(0)] e "-" e | N;"#,
        r#"pub rule s = N ">" "=" N ">=";"#,
        r#"skip r"/\*(?s:.)*?\*/"; pub rule e = #[left(1)] e "/" e | #[prefix(2)] "*" e | N;"#,
        r#"token DOC = "///.*"; pub rule s = DOC* N;"#,
        r#"pub rule e = #[nonassoc(1)] e "<" e | N;"#,
        r#"token INT = "[0-9]+"; token _BAD = r"[0-9]+\.+"; pub rule s = INT ".." INT;"#,
    ] {
        assert_eq!(said(&format!("{NAMES} {rules}")), "", "{rules}");
    }
    assert_eq!(said(r#"token N = "[a-z]+"; pub rule s = "if" N | "(" N "then" ")";"#), "");
    assert_eq!(said(r#"token S = " +"; token N = "[a-z]+"; skip r"\s"; pub rule s = "<" N (S N)* ">";"#), "");
}

#[test]
fn an_allowance_on_the_cause_or_around_it_silences_the_warning() {
    let allowed = |rules: &str, before: &str| {
        said(&format!("{NAMES} {rules}").replacen(before, &format!("#[allow(lost_sentences)] {before}"), 1))
    };
    for before in ["#[rewrite]", "#[prefer]", r#"N "{" ("#] {
        assert_eq!(allowed(STRUCTS, before), "", "{before}");
    }
    for before in ["pub rule", r#"(">=" N)"#, r#"">=""#] {
        assert_eq!(allowed(GENERICS, before), "", "{before}");
    }
    assert_ne!(allowed(STRUCTS, r#""if""#), "");
    assert_ne!(allowed(GENERICS, "rule ty"), "");

    for lint in ["lost_sentences", "swallowing"] {
        assert_eq!(said(&TEMPLATE.replace("token TEXT", &format!("#[allow({lint})] token TEXT"))), "");
        assert_eq!(said(&format!("#![expect(unused, {lint})] {TEMPLATE}")), "");
        assert_eq!(build_module(&format!("#[allow({lint})] mod m {{ {TEMPLATE} }}")).0, []);
    }
    assert_eq!(build_module(&format!("#[allow(swallowing)] mod m {{ {NAMES} {STRUCTS} }}")).0.len(), 1);
}
