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

    #[rewrite]
    mod undecided {
        pub rule s = (e "=")? e;
        rule e = #[left(1)] e "+" e | "1" | "(" s ")" | "[" s* % "," "]";
    }

    // Only the last token says whether the strokes were links.
    #[rewrite]
    mod rivals {
        pub rule s = ones "I" | pairs "V" | "|"+ "X" | "!" (ones "I" | pairs "V");
        rule ones = ones "|" | "|";
        rule pairs = pairs "|" "|" | "|";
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
fn only_the_reading_that_wins_counts() {
    for (text, count) in [("1=1", 0), ("1+1+1=1+1", 2), ("(1+1=1)+1", 2), ("[1+1,(1+1+1)+1=1]+1=1", 4)] {
        assert_eq!(links(undecided::s(), text), count, "for {text}");
    }
    for (text, count) in [("|||||I", 4), ("|||||V", 2), ("|||||X", 0), ("!|||||I", 4), ("!|||||V", 2)] {
        assert_eq!(links(rivals::s(), text), count, "for {text}");
    }
}

#[test]
fn a_chain_is_refused_as_soon_as_it_is_too_long_in_every_reading() {
    let text = "1+".repeat(1000) + "1";
    let parser = undecided::s().max_chain(3);
    let error = parser.validate(&text).unwrap_err();
    assert_eq!(error.to_string(), "a chain is too long (the chain limit is 3) at 1:9");
    assert_eq!(parser.parse(&text), Err(error.clone()));
    assert_eq!(parser.parse_prefix(&text), Err(error.clone()));
    assert_eq!(parser.parse_each(&text).next(), Some(Err(error.clone())));
    assert_eq!(parser.stream().feed(&text), Err(error.clone()));
    assert_eq!(parser.trace(&text).error(), Some(&error));
    assert_eq!(parser.parse_recovering(&text).1, [error]);

    let strokes = "|".repeat(1000);
    assert_eq!(rivals::s().max_chain(3).stream().feed(format!("!{strokes}")).unwrap_err().span(), 10..11);
    assert_eq!(rivals::s().max_chain(3).stream().feed(strokes), Ok(()));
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
