//! What the compiler says of tokens that need `contextual`, and of mistakes in the declarations that shape lexing.

use ll1_compiler::diagnostic::Diagnostic;
use ll1_compiler::interpret::Interpreter;

fn build(declarations: &str) -> (Vec<Diagnostic>, Option<Interpreter>) {
    let module = ll1_compiler::read(format!("mod m {{ {declarations} }}").parse().unwrap()).modules.remove(0);
    let compilation = ll1_compiler::compile(&module.grammar, module.diagnostics);
    let interpreter = Interpreter::new(&module.grammar, &compilation);
    (compilation.diagnostics, interpreter)
}

fn said(declarations: &str) -> String {
    build(declarations).0.iter().map(Diagnostic::full_text).collect::<Vec<_>>().join("\n\n")
}

const TEMPLATE: &str =
    r#"skip " +"; token NAME = "[a-z]+"; token TEXT = r"[^{]+|\{"; pub rule page = (TEXT | "{{" NAME "}}")*;"#;

#[test]
fn the_warning_shows_a_refused_sentence_and_a_fix_that_works() {
    let generics = r#"skip " "; token N = "[a-z]+"; pub rule s = "let" ty | N ">>" N; rule ty = N ("<" ty ">")?;"#;
    let keys = r#"token FLOAT = r"[0-9]+\.[0-9]+"; token BARE = "[a-z0-9]+"; pub rule s = BARE+ % "." "=" FLOAT;"#;
    let strings = r#"token N = "[a-z]+"; token CHARS = "[^']+"; pub rule s = N "=" "'" CHARS "'";"#;
    let signs = r#"skip " "; token INT = "-?[0-9]+"; pub rule s = INT ("-" INT)*;"#;
    for (grammar, input, fix) in [
        (TEMPLATE, "{{ x }}", "contextual TEXT;"),
        (generics, "let x<x<x>>", r#"contextual ">>";"#),
        (keys, "1.1=1.1", "contextual FLOAT;"),
        (strings, "x='1'", "contextual CHARS;"),
        (signs, "1-1", "contextual INT;"),
    ] {
        let (diagnostics, parser) = build(grammar);
        let [warning] = &diagnostics[..] else { panic!("{diagnostics:?} for {grammar}") };
        assert!(warning.message.starts_with(&format!("`{input}` is refused")), "{}", warning.message);
        assert!(warning.help[0].contains(fix), "{}", warning.help[0]);
        assert!(parser.unwrap().parser(0).validate(input).is_err());

        let (diagnostics, parser) = build(&format!("{grammar} {fix}"));
        assert_eq!((diagnostics, parser.unwrap().parser(0).validate(input)), (vec![], Ok(())));
    }
}

#[test]
fn reserved_words_and_what_is_meant_draw_no_warning() {
    assert_eq!(said(r#"skip " "; token N = "[a-z]+"; pub rule s = "if" N "then" N | N ">" "=" N ">=";"#), "");
    assert_eq!(said(r#"token N = "[a-z]+"; pub rule s = "if" N | "(" N "then" ")";"#), "");
    assert_eq!(said(r#"token N = "[0-9]+"; token _BAD = r"[0-9]+\.+"; pub rule s = N ".." N;"#), "");
    assert_eq!(said(&TEMPLATE.replace("token TEXT", "#[allow(swallowing)] token TEXT")), "");
}

#[test]
fn a_token_that_can_never_win_is_judged_in_its_context() {
    let alike = |rules: &str| said(&format!(r#"token A = "[a-z]+"; token B = "[a-c]+"; {rules}"#));
    assert!(alike(r#"pub rule s = A "=" B;"#).ends_with("add `contextual A, B;`"));
    assert_eq!(alike(r#"pub rule s = A "=" B; contextual A, B;"#), "");
    assert!(alike("pub rule s = A | B; contextual A, B;").starts_with("`B` can never win"));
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
