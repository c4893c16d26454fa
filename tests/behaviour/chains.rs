//! `max_chain`.

use ll1::{ErrorKind, Parser};

/// Dropping it recurses.
pub struct Deep(Vec<Deep>);

ll1::grammar! {
    mod operators {
        use super::Deep;

        pub rule all -> Vec<Deep> = e+ % ";";
        rule e -> Deep =
              #[left(1)] l:e "+" r:e  => { Deep(vec![l, r]) }
            | #[left(2)] l:e "*" r:e  => { Deep(vec![l, r]) }
            | #[right(3)] l:e "^" r:e => { Deep(vec![l, r]) }
            | #[postfix(4)] x:e "!"   => { Deep(vec![x]) }
            | "(" e ")"
            | "1" => { Deep(Vec::new()) }
            | !   => { Deep(Vec::new()) };
    }

    #[rewrite]
    mod calls {
        pub rule statement = variable "=" "n" | call;
        rule variable = "n" | prefix "." "n";
        rule prefix = variable | call;
        rule call = prefix "(" ")";
    }

    mod template {
        token TEXT = "[^{]+";
        contextual TEXT;
        pub rule page = (TEXT | "{" e "}")*;
        rule e = #[left(1)] e "+" e | "1";
    }
}

/// The least limit under which `text` is accepted, after checking that the calls agree on the one below it.
fn links<L: ll1::__private::TextLanguage>(parser: Parser<L, 0>, text: &str) -> usize {
    let least = (0..20).find(|&limit| parser.max_chain(limit).validate(text).is_ok()).unwrap();
    if let Some(limit) = least.checked_sub(1) {
        let (parser, error) = (parser.max_chain(limit), parser.max_chain(limit).validate(text).unwrap_err());
        assert!(matches!(*error.kind(), ErrorKind::TooDeep { limit: found, .. } if found == limit), "{error}");
        assert_eq!(parser.tree(text).errors(), std::slice::from_ref(&error));
        assert_eq!(parser.derive(text).unwrap_err(), error);
        let mut stream = parser.stream();
        assert_eq!(stream.feed(text).and(stream.finish()), Err(error));
    }
    least
}

#[test]
fn the_limit_is_on_the_links_around_one_value() {
    for (text, count) in [
        ("1", 0),
        ("1+1+1+1", 3),
        ("1!!", 2),
        ("1^1^1^1", 0),
        ("1+1+1;1+1+1;1+1", 2),
        ("(1+1)+(1+1)", 2),
        ("((1+1)+1)+1", 3),
        ("1+1*1!*1+1", 5),
    ] {
        assert_eq!(links(operators::all(), text), count, "for {text}");
    }
    assert_eq!(links(template::page(), "a{1+1+1}b{1+1}"), 2);
}

#[test]
fn left_recursion_counts_as_it_was_written() {
    for (text, count) in [("n=n", 0), ("n()", 1), ("n.n.n=n", 2), ("n().n()()", 4)] {
        assert_eq!(links(calls::statement(), text), count, "for {text}");
    }
}

#[test]
fn no_value_gets_too_deep_to_drop() {
    let parser = operators::all().max_chain(1000);
    let nested = "(".repeat(1000) + "1" + &format!("{})", "+1".repeat(900)).repeat(1000);
    for text in ["1+".repeat(1_000_000), "1+".repeat(1_000_000) + "1", nested] {
        let is_too_deep = |error: &ll1::Error| matches!(error.kind(), ErrorKind::TooDeep { limit: 1000, .. });
        assert!(parser.parse(&text).is_err_and(|error| is_too_deep(&error)));
        assert!(parser.parse_prefix(&text).is_err_and(|error| is_too_deep(&error)));
        assert!(matches!(&parser.parse_recovering(&text[..20_000]).1[..], [error] if is_too_deep(error)));
    }
    assert_eq!(parser.parse(&("1+".repeat(1000) + "1")).ok().map(|all| all[0].0.len()), Some(2));
}

#[test]
fn there_is_no_limit_by_default() {
    assert_eq!(operators::all().validate(&("1+".repeat(100_000) + "1")), Ok(()));
}
