//! The grammars that are not LL(1) as written: the verdict, the offered fix, the sets and the contested cells.

use crate::check::Refused;

#[test]
fn dangling_else() {
    let rules = r#"
        pub rule S = "i" E "t" S S_ | "a";
        rule S_ = "e" S | ();
        rule E = "b";
    "#;
    Refused::new("", rules, "FIRST/FOLLOW conflict in `S_`").offers("#[prefer]").tables(&[
        ["S", "a i", "$ e", "a 2, i 1"],
        ["S_", "e ε", "$ e", "$ 4, e 3/4"],
        ["E", "b", "t", "b 5"],
    ]);
}

#[test]
fn lists_left_recursive() {
    let rules = r#"
        pub rule S = "(" L ")" | "a";
        rule L = L "," S | S;
    "#;
    Refused::new("", rules, "left recursion")
        .offers("#[rewrite]")
        .tables(&[["S", "( a", "$ ) ,", "( 1, a 2"], ["L", "( a", ") ,", "( 3/4, a 3/4"]]);
}

#[test]
fn regular_expressions_layered() {
    let rules = r#"
        pub rule S = S "+" C | C;
        rule C = C E | E;
        rule E = T "*" | T;
        rule T = "(" S ")" | "a" | "b";
    "#;
    Refused::new("", rules, "left recursion").offers("#[rewrite]").tables(&[
        ["S", "( a b", "$ ) +", "( 1/2, a 1/2, b 1/2"],
        ["C", "( a b", "$ ( ) + a b", "( 3/4, a 3/4, b 3/4"],
        ["E", "( a b", "$ ( ) + a b", "( 5/6, a 5/6, b 5/6"],
        ["T", "( a b", "$ ( ) * + a b", "( 7, a 8, b 9"],
    ]);
}

#[test]
fn regular_expressions_ambiguous() {
    let rules = r#"pub rule E = E "+" E | E E | E "*" | "(" E ")" | "a" | "b" | "c";"#;
    Refused::new("", rules, "left recursion").offers("#[postfix(3)]").tables(&[[
        "E",
        "( a b c",
        "$ ( ) * + a b c",
        "( 1/2/3/4, a 1/2/3/5, b 1/2/3/6, c 1/2/3/7",
    ]]);
    Refused::new("#[rewrite]", rules, "conflict");
}

#[test]
fn braces_ambiguous() {
    let rules = r#"pub rule A = A "{" A "}" A | ();"#;
    Refused::new("", rules, "left recursion").tables(&[["A", "{ ε", "$ { }", "$ 2, { 1/2, } 2"]]);
    Refused::new("#[rewrite]", rules, "conflict");
}

#[test]
fn braces_recursion_removed() {
    let rules = r#"
        pub rule A = A_;
        rule A_ = "{" A "}" A A_ | ();
    "#;
    Refused::new("", rules, "FIRST/FOLLOW conflict in `A_`")
        .tables(&[["A", "{ ε", "$ { }", "$ 1, { 1, } 1"], ["A_", "{ ε", "$ { }", "$ 3, { 2/3, } 3"]]);
}

#[test]
fn zeros_and_ones() {
    let rules = r#"pub rule A = "0" A "1" | "0" "1";"#;
    Refused::new("", rules, "FIRST/FIRST conflict in `A`")
        .offers("#[rewrite]")
        .offers("#[lookahead(2)]")
        .tables(&[["A", "0", "$ 1", "0 1/2"]]);
}

#[test]
fn types() {
    let rules = r#"
        pub rule S0 = T;
        rule T = S | "^" S | "array" "of" T | "array" "[" S "]" "of" T;
        rule S = "int" | "char" | "num" ".." "num";
    "#;
    Refused::new("", rules, "FIRST/FIRST conflict in `T`").offers("#[rewrite]").offers("#[lookahead(2)]").tables(&[
        ["S0", "^ array char int num", "$", "^ 1, array 1, char 1, int 1, num 1"],
        ["T", "^ array char int num", "$", "^ 3, array 4/5, char 2, int 2, num 2"],
        ["S", "char int num", "$ ]", "char 7, int 6, num 8"],
    ]);
}

#[test]
fn pairs() {
    let rules = r#"pub rule S = "a" "a" S "b" "b" | "a" | ();"#;
    Refused::new("", rules, "FIRST/FIRST conflict in `S`").offers("#[rewrite]").offers("#[lookahead(2)]").tables(&[[
        "S",
        "a ε",
        "$ b",
        "$ 3, a 1/2, b 3",
    ]]);
}

#[test]
fn cad() {
    let rules = r#"
        pub rule S = "c" A "d";
        rule A = "a" "b" | "a";
    "#;
    Refused::new("", rules, "FIRST/FIRST conflict in `A`")
        .offers("#[rewrite]")
        .offers("#[lookahead(2)]")
        .tables(&[["S", "c", "$", "c 1"], ["A", "a", "d", "a 2/3"]]);
}

#[test]
fn brackets_left_recursive() {
    let rules = r#"pub rule T = T "[" T "]" | ();"#;
    Refused::new("", rules, "left recursion").offers("#[rewrite]").tables(&[["T", "[ ε", "$ [ ]", "$ 2, [ 1/2, ] 2"]]);
}

#[test]
fn brackets_no_empty_production() {
    let rules = r#"pub rule T = "[" T "]" T | "[" "]" T | "[" T "]" | "[" "]";"#;
    Refused::new("", rules, "FIRST/FIRST conflict in `T`").offers("#[rewrite]").tables(&[[
        "T",
        "[",
        "$ ]",
        "[ 1/2/3/4",
    ]]);
}
