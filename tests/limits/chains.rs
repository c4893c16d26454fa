//! `max_chain` while several readings are alive.

use crate::check::scaled;
use ll1::ErrorKind;

ll1::grammar! {
    #[rewrite]
    mod undecided {
        pub rule s = (e "=")? e;
        rule e = #[left(1)] e "+" e | "1" | "(" s ")" | "[" s* % "," "]";
    }

    #[rewrite]
    mod rivals {
        pub rule s = ones "I" | "|"+ "X";
        rule ones = ones "|" | "|";
    }
}

/// The most bytes that a stream holds for `first`, then `item` so many times, and then `last`.
fn peak<L: ll1::__private::TextLanguage>(
    parser: ll1::Parser<L, 0>,
    [first, item, last]: [&str; 3],
    items: usize,
) -> u64 {
    let used = allocation_counter::measure(|| {
        let mut stream = parser.max_chain(10).stream();
        stream.feed(first).unwrap();
        for _ in 0..items {
            stream.feed(item).unwrap();
        }
        stream.feed(last).unwrap();
        stream.finish().unwrap();
    });
    used.bytes_max
}

#[test]
fn a_stream_keeps_nothing_for_the_items_of_an_undecided_list_and_grows_linearly() {
    let list = ["[", "1+1=1,", "1]=1"];
    assert_eq!(peak(undecided::s(), list, scaled(500)), peak(undecided::s(), list, 5));
    let strokes = ["|", "|", "X"];
    assert_eq!(peak(rivals::s(), strokes, scaled(500)), peak(rivals::s(), strokes, 5));
}

#[test]
fn counting_within_nested_undecided_phrases_grows_linearly() {
    let depth = scaled(500);
    let text = "(".repeat(depth) + "1" + &"+1=1)".repeat(depth);
    let parser = undecided::s().max_depth(usize::MAX);
    assert_eq!(parser.max_chain(depth).validate(&text), Ok(()));
    assert!(matches!(parser.max_chain(depth - 1).validate(&text).unwrap_err().kind(), ErrorKind::TooDeep { .. }));
}
