//! Input that is very long or very deep.

use ll1::ErrorKind;

const MEGABYTE: usize = 1 << 20;

ll1::grammar! {
    mod runs {
        token LONG = "a+b";
        pub rule count -> usize = all:("a" | LONG)* => { all.len() };
    }

    mod comments {
        skip " ";
        skip r"/\*(?s:.)*?\*/";
        pub rule count -> usize = all:("/" | "*")* => { all.len() };
    }

    mod strict_comments {
        skip " ";
        skip r"/\*(?s:.)*?\*/";
        pub rule words = "a"*;
    }

    mod brackets {
        pub rule depth -> usize = "[" inner:depth? "]" => { inner.unwrap_or(0) + 1 };
    }
}

/// At each `a`, the longest match reads to the end in search of a `b`. Doing that afresh takes 2^39 steps.
#[test]
fn a_run_that_never_becomes_the_longer_token_is_linear() {
    let text = "a".repeat(MEGABYTE);
    assert_eq!(runs::count().parse(&text), Ok(MEGABYTE));
    let part = &text[..MEGABYTE / 4];
    assert_eq!(runs::count().tree(part).tokens().count(), part.len());
    assert!(runs::count().validate_reader(part.as_bytes()).is_ok());
    assert_eq!(runs::count().parse(&(text + "b")), Ok(1));
}

#[test]
fn comments_that_never_end_are_linear() {
    let text = "/* ".repeat(MEGABYTE / 4);
    assert_eq!(comments::count().parse(&text), Ok(MEGABYTE / 2));
    assert!(comments::count().validate_reader(text.as_bytes()).is_ok());
}

#[test]
fn recovery_from_comments_that_never_end_is_linear() {
    let text = "a /* ".repeat(MEGABYTE / 4);
    let tree = strict_comments::words().tree(&text);
    assert!(matches!(tree.errors()[0].kind(), ErrorKind::Unterminated { what: "comment", .. }));
    assert_eq!(tree.tokens().map(|leaf| leaf.text().len()).sum::<usize>(), text.len());
}

#[test]
fn nesting_is_limited_by_default_and_needs_no_call_stack() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert_eq!(brackets::depth().parse(&nested(4096)), Ok(4096));
    let error = brackets::depth().parse(&nested(1_000_000)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep { limit: 4096, .. }), "{error}");

    let deep = move || brackets::depth().max_depth(usize::MAX).parse(&nested(1_000_000));
    assert_eq!(std::thread::Builder::new().stack_size(64 << 10).spawn(deep).unwrap().join().unwrap(), Ok(1_000_000));
}

/// Zeroed memory that is only read is never backed by real pages.
#[cfg(target_pointer_width = "64")]
#[test]
#[ignore = "reserves 4 GiB of addresses"]
fn a_tree_refuses_text_beyond_32_bit_offsets() {
    let text = String::from_utf8(vec![0; 1 << 32]).unwrap();
    let tree = runs::count().tree(&text);
    assert!(matches!(tree.errors(), [error] if *error.kind() == ErrorKind::TooLarge));
}
