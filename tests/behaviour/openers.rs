//! The bracket that an error points at, beside touching tokens and within forks.

use crate::contextual::refusal;

ll1::grammar! {
    mod tight {
        skip " ";
        token ID = "[a-z]+";
        pub rule s = "(" ID #[touching] ")" | "[" "$" #[touching] ID "]";
    }

    mod forked {
        skip " ";
        pub rule s = "[" item "]";

        #[lookahead(4)]
        rule item =
              "{" #[touching] "}" "a"? | "{" #[touching] "}" "b"
            // These brackets close nothing and open nothing.
            | "1" ")" "a"? | "1" ")" "b"
            | "2" "(" "a"? | "2" "(" "b"
            | "3" "{" "a" "}" | "3" "{" "b" "}";
    }
}

#[test]
fn a_touching_closer_closes_its_bracket() {
    for (text, opener) in [("(a b", Some(0..1)), ("(a )", Some(0..1)), ("(a ", Some(0..1)), ("[$ ", None)] {
        assert!(refusal(tight::s(), text).is_some());
        assert_eq!(tight::s().validate(text).unwrap_err().opener(), opener, "{text:?}");
    }
}

#[test]
fn a_fork_counts_only_the_brackets_that_the_parser_would() {
    for (text, opener) in [("[{} 1", 0..1), ("[{}", 0..1), ("[1) 1", 0..1), ("[1)", 0..1), ("[2(", 0..1), ("[3{", 2..3)]
    {
        assert!(refusal(forked::s(), text).is_some());
        assert_eq!(forked::s().validate(text).unwrap_err().opener(), Some(opener), "{text:?}");
    }
}
