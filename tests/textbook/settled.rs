//! The grammars that an attribute settles. Their derivations are those of the grammar as written.

use crate::check::{self, Refused};

/// Compiles one grammar under each of the attributes. A sentence has its derivation, and anything else its error's
/// offset.
macro_rules! settled {
    ($name:ident { $($(#[$attribute:meta])* in $variant:ident),* } $rules:tt $sentences:tt $errors:tt) => {
        mod $name {
            $(settled!(@one $variant [$(#[$attribute])*] $rules $sentences $errors);)*
        }
    };
    (@one $name:ident [$($attributes:tt)*] { $($rules:tt)* } $sentences:tt $errors:tt) => {
        #[test]
        fn $name() {
            ll1::grammar! { mod g { skip " "; $($attributes)* $($rules)* } }
            for (sentence, derivation) in $sentences {
                crate::check::derivation(g::S().derive(sentence), derivation);
            }
            for (text, offset) in $errors {
                assert_eq!(g::S().validate(text).unwrap_err().span().start, offset, "{text}");
            }
        }
    };
}

settled! {
    zeros_and_ones { #[rewrite] in rewritten, #[lookahead(2)] in with_lookahead }
    { pub rule S = "0" S "1" | "0" "1"; }
    [("0 1", "2"), ("0 0 0 1 1 1", "1 1 2")]
    [("0 0 1", 5), ("0 1 1", 4)]
}

settled! {
    types { #[rewrite] in rewritten, #[lookahead(2)] in with_lookahead }
    {
        rule T = Simple | "^" Simple | "array" "of" T | "array" "[" Simple "]" "of" T;
        rule Simple = "int" | "char" | "num" ".." "num";
        pub rule S = T;
    }
    [("array [ num .. num ] of ^ char", "8 4 7 2 6"), ("array of int", "8 3 1 5")]
    [("array int", 6)]
}

settled! {
    pairs { #[rewrite] in rewritten, #[lookahead(2)] in with_lookahead }
    { pub rule S = "a" "a" S "b" "b" | "a" | (); }
    [("", "3"), ("a", "2"), ("a a b b", "1 3"), ("a a a b b", "1 2"), ("a a a a b b b b", "1 1 3")]
    [("a b", 2), ("a a", 3)]
}

settled! {
    cad { #[rewrite] in rewritten, #[lookahead(2)] in with_lookahead }
    { rule A = "a" "b" | "a"; pub rule S = "c" A "d"; }
    [("c a d", "3 2"), ("c a b d", "3 1")]
    [("c a b b d", 6)]
}

settled! {
    lists_left_recursive { #[rewrite] in rewritten }
    { rule L = L "," S | S; pub rule S = "(" L ")" | "a"; }
    [("(a, a, a)", "3 1 1 2 4 4 4")]
    [("(a, )", 4)]
}

settled! {
    regular_expressions_layered { #[rewrite] in rewritten }
    {
        pub rule S = S "+" C | C;
        #[rewrite] rule C = C E | E;
        #[rewrite] rule E = T "*" | T;
        rule T = "(" S ")" | "a" | "b";
    }
    [("a + b a *", "1 2 4 6 8 3 4 6 9 5 8"), ("( a ) *", "2 4 5 7 2 4 6 8")]
    [("a * *", 4)]
}

settled! {
    regular_expressions_ambiguous { in with_operators }
    { pub rule S = #[left(1)] S "+" S | #[left(2)] S S | #[postfix(3)] S "*" | "(" S ")" | "a" | "b" | "c"; }
    [("a + b c *", "1 5 2 6 3 7"), ("a b c", "2 2 5 6 7"), ("( a + b ) * c", "2 3 4 1 5 6 7")]
    [("a + * b", 4)]
}

settled! {
    brackets_left_recursive { #[rewrite] in rewritten }
    { pub rule S = S "[" S "]" | (); }
    [("", "2"), ("[ [ ] ] [ ]", "1 1 2 1 2 2 2")]
    [("[ ] ]", 4)]
}

settled! {
    brackets_no_empty_production { #[rewrite] in rewritten }
    { pub rule S = "[" S "]" S | "[" "]" S | "[" S "]" | "[" "]"; }
    [("[ [ ] ] [ ]", "1 4 4"), ("[ ] [ [ ] ]", "2 3 4")]
    [("", 0), ("[ [ ]", 5)]
}

settled! {
    mutual_recursion_entry_first { #[rewrite] in rewritten }
    { pub rule S = b "x" | "a"; #[rewrite] rule b = S "y" | "b"; }
    [("a", "2"), ("b x", "1 4"), ("a y x y x", "1 3 1 3 2")]
    [("b", 1), ("a y", 3)]
}

settled! {
    mutual_recursion_entry_last { #[rewrite] in rewritten }
    { rule b = S "y" | "b"; #[rewrite] pub rule S = b "x" | "a"; }
    [("a", "4"), ("b x", "3 2"), ("a y x y x", "3 1 3 1 4")]
    [("b", 1), ("a y", 3)]
}

#[test]
fn each_else_goes_to_the_nearest_if() {
    ll1::grammar! {
        mod g {
            skip " ";
            pub rule S = "i" E "t" S S_ | "a";
            rule S_ = #[prefer] "e" S | ();
            rule E = "b";
        }
    }
    let rows = [["S", "a i", "$ e", "a 2, i 1"], ["S_", "e ε", "$ e", "$ 4, e 3"], ["E", "b", "t", "b 5"]];
    check::tables(g::GRAMMAR, &rows);
    check::derivation(g::S().derive("i b t i b t a e a"), "1 5 1 5 2 3 2 4");
}

#[test]
fn preferring_does_not_excuse_left_recursion() {
    Refused::new("", r#"pub rule L = L "," "a" | #[prefer] "a";"#, "left recursion");
}
