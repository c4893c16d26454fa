//! Advice is followed to the letter: the grammar then compiles, and accepts the inputs that the message showed.

use ll1_compiler::diagnostic::Diagnostic;
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::{compile, read};

/// Grammars with one rule a line and one fault, and the number of fixes for it.
const CASES: &[(&str, usize)] = &[
    (
        r#"pub rule s = "{" t* "}";
        rule t = N "=" N ";" | "pass" | N "(" ")" ";";"#,
        3,
    ),
    (
        r#"pub rule s = set | call | "pass";
        rule set = path "=" N;
        rule call = path "(" ")";
        rule path = N+ % ".";"#,
        2,
    ),
    (
        r#"pub rule s = call | N "=" N;
        rule call = N "(" ")" | "new" N;"#,
        3,
    ),
    (r#"pub rule s = "use" (N "as" N | N)+ % "," ";";"#, 3),
    (
        r#"pub rule s = "[" t ","? "]";
        rule t = N ("," N)*;"#,
        2,
    ),
    (r#"pub rule s = "is" "not" "null" | "is" "not" "true";"#, 3),
    (r#"pub rule s = "[" N* % "," ","? "]";"#, 3),
    (
        r#"pub rule s = "[" t ("," t)* ","? "]";
        rule t = N | s;"#,
        3,
    ),
    (
        r#"pub rule s = pair<N> pair<"nil">;
        rule pair<X> = X ":" X | X "=" X;"#,
        2,
    ),
    (r#"pub rule s = #[left(1)] s "+" s | N | N "(" s ")";"#, 3),
    (r#"pub rule s = #[left(1)] s "is" s | #[left(1)] s "is" "not" s | N;"#, 2),
    (r#"pub rule s = #[left(1)] s "+" s | "-" s | N;"#, 1),
    (r#"pub rule s = s "+" s | s "*" s | "-" s | s "!" | "(" s ")" | "[" s "," s "]" | N;"#, 1),
    (r#"pub rule s = s "+" N | s "-" N | N;"#, 2),
    (
        r#"pub rule s = call | N;
        rule call = s "(" ")";"#,
        2,
    ),
    (r#"pub rule s = #[left(1)] s "+" s | #[left(2)] s "*" s | "return" s? | N;"#, 1),
    (r#"pub rule s = "+" | "-" | "+";"#, 1),
    (r#"pub rule s = "if" N s ("else" s)? | N;"#, 1),
    (
        r#"pub rule s = "if" N s t | N;
        rule t = () | "else" s;"#,
        1,
    ),
];

fn build(rules: &str) -> (Vec<Diagnostic>, Option<Interpreter>) {
    let source = format!(r#"#[allow(unused)] mod g {{ skip " "; token N = "[a-z]+"; {rules} }}"#);
    let module = read(source.parse().unwrap()).modules.remove(0);
    let compilation = compile(&module.grammar, module.diagnostics);
    let interpreter = Interpreter::new(&module.grammar, &compilation);
    (compilation.diagnostics, interpreter)
}

fn follow(advice: &str, rules: &str) -> String {
    let edit_rule = |name: &str, edit: &dyn Fn(&str) -> String| {
        let declares = |line: &str| [" ", "<"].iter().any(|after| line.contains(&format!("rule {name}{after}")));
        rules.lines().map(|line| if declares(line) { edit(line) } else { line.into() }).collect()
    };
    let quoted: Vec<_> = advice.split('`').skip(1).step_by(2).collect();
    match (advice.split_once(":\n"), &quoted[..]) {
        (Some((_, restated)), _) => {
            let name = restated.split_whitespace().find(|word| !["pub", "rule"].contains(word)).unwrap();
            edit_rule(name, &|_| restated.into())
        }
        (None, [attribute, element]) if attribute.starts_with("#[prefix") => {
            rules.replace(element, &format!("{attribute} {element}"))
        }
        (None, [attribute, name]) if attribute.starts_with('#') => {
            edit_rule(name, &|line| format!("{attribute} {line}"))
        }
        (None, [attribute]) => rules.lines().map(|line| format!("{attribute} {line}")).collect(),
        (None, [element, attribute]) => rules.replace(element, &format!("{attribute} {element}")),
        _ => panic!("cannot follow: {advice}"),
    }
}

#[test]
fn each_fix_works_as_it_is_printed() {
    for &(rules, fixes) in CASES {
        let error = build(rules).0.remove(0);
        assert_eq!(error.help.len(), fixes, "{}", error.full_text());
        let shown = error.notes.iter().flat_map(|note| note.lines().skip(1)).filter(|line| line.contains('•'));
        let inputs: Vec<_> = shown.map(|line| line.split("needs `").next().unwrap().replace('•', "")).collect();
        assert_eq!(inputs.is_empty(), error.message.starts_with("left recursion"), "{}", error.full_text());

        for advice in &error.help {
            assert!(advice.fix.is_some(), "{advice}");
            let fixed = follow(advice, rules);
            let (errors, interpreter) = build(&fixed);
            assert_eq!(errors, [], "{fixed}");
            for input in &inputs {
                assert_eq!(interpreter.unwrap().parser(0).validate(input), Ok(()), "{input} with {fixed}");
            }
        }
    }
}

/// Factoring these would leave their conflict on the end of input.
#[test]
fn moving_a_conflict_is_no_fix() {
    let (errors, _) = build(r#"pub rule s = N t | N u; rule t = "a" | "b" "c" "d"; rule u = "e" | "b" "c" "d";"#);
    let mut fixes = errors[0].help.iter().filter(|advice| advice.fix.is_some()).peekable();
    assert!(fixes.peek().is_some() && fixes.all(|advice| advice.contains("#[prefer]")), "{}", errors[0].full_text());
}
