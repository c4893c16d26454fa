//! The standard traits of the public types.

use ll1::Symbol;
use std::collections::HashSet;

ll1::grammar! {
    mod one {
        pub rule s = "(" s ")" s | t;
        rule t = ();
    }

    mod twin {
        pub rule s = "(" s ")" s | t;
        rule t = ();
    }

    mod foreign {
        extern token char { "a" = 'a'; }
        pub rule s = "a";
    }
}

#[test]
fn the_parts_of_a_grammar_can_be_compared_and_hashed() {
    let s = one::GRAMMAR.nonterminal("s").unwrap();
    assert_ne!(Some(s), one::GRAMMAR.nonterminal("t"));
    assert_ne!(Some(s), twin::GRAMMAR.nonterminal("s"));

    let productions: HashSet<_> = one::GRAMMAR.productions().chain(s.productions()).collect();
    assert_eq!(productions.len(), 3);
    let symbols: HashSet<_> = productions.iter().flat_map(|production| production.body()).collect();
    assert_eq!(symbols.len(), 4);
    assert!(symbols.contains(&Symbol::Nonterminal(s)));

    let applied: HashSet<_> = one::s().trace("()").steps().filter_map(ll1::TraceStep::production).collect();
    assert_eq!(applied, productions);
}

#[test]
fn each_parser_debugs_under_its_own_name() {
    assert_eq!(format!("{:?}", one::s()), "Parser { entry: 0, max_depth: 4096 }");
    assert_eq!(format!("{:?}", foreign::s()), "TokenParser { entry: 0, max_depth: 4096 }");
}
