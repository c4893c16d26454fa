//! Grammars with groups and repetitions, which are ELL(1) when the plain grammar made from them is LL(1).

use crate::check::{self, Refused};

#[test]
fn nested_lists() {
    ll1::grammar! { mod g { pub rule L = E ("," E)*; rule E = "n" | "(" L ")"; } }
    check::derivation(g::L().derive("n,(n,n)"), "1 2 3 1 2 2");
    assert_eq!(g::L().validate("n,").unwrap_err().span(), 2..2);
}

#[test]
fn an_option_within_a_repetition() {
    ll1::grammar! { mod g { pub rule A = "a" ("b" A? "c")*; } }
    check::derivation(g::A().derive("abcbabcc"), "1 1");
    assert_eq!(g::A().validate("abb").unwrap_err().span(), 2..3);
}

#[test]
fn follow_passes_through_repetitions() {
    ll1::grammar! { mod g { pub rule L = R ("+" R)*; rule R = A+; rule A = "d" L "h" "f"? | "t"; } }
    let follow: Vec<_> = g::GRAMMAR.nonterminal("L").unwrap().follow().map(|it| it.name()).collect();
    assert_eq!(follow, ["h", "end of input"]);
    check::derivation(g::L().derive("dt+thft"), "1 2 3 1 2 4 2 4 4");
}

#[test]
fn an_option_of_something_empty() {
    let rules = r#"pub rule L = R ("+" R)*; rule R = A+; rule A = "d" L "h" D? | "t"; rule D = "f"?;"#;
    Refused::new("", rules, "the body of `D?` can be empty");
}

#[test]
fn two_tokens_decide_what_factoring_decides() {
    let rules = r#"pub rule A = (("a" ":" "a"* "," "num" | "a"* "," "num") ";")*;"#;
    Refused::new("", rules, r#"can both start with `"a"`"#).offers("#[lookahead(2)]");

    ll1::grammar! {
        mod g {
            #[lookahead(2)]
            pub rule looking = (("a" ":" "a"* "," "num" | "a"* "," "num") ";")*;
            pub rule factored = (("," "num" | "a" (":" "a"* "," "num" | "a"* "," "num")) ";")*;
        }
    }
    let (mut texts, mut sentences) = (vec![String::new()], 0);
    for _ in 0..=6 {
        for text in &texts {
            let verdict = g::looking().validate(text).map_err(|error| error.span());
            assert_eq!(verdict, g::factored().validate(text).map_err(|error| error.span()), "{text}");
            sentences += usize::from(verdict.is_ok());
        }
        texts = texts.iter().flat_map(|text| ["a", ":", ",", "num", ";"].map(|next| format!("{text}{next}"))).collect();
    }
    // Of up to six tokens: the empty one, four with `a*`, two with `a : a*`, and `, num ;` twice over.
    assert_eq!(sentences, 8);
}
