//! `read_each`: records from a reader.

use ll1::{ErrorKind, ReadError};
use std::io::{self, Read};
use std::ops::{ControlFlow, Range};

/// It is private, and borrows from the text.
#[derive(Debug, PartialEq)]
struct Entry<'a>(&'a str, &'a str, Range<usize>);

ll1::grammar! {
    mod log {
        use super::Entry;

        skip r"\s+";
        token WORD = r"\w+";
        pub rule entry -> Entry<'input> =
            #[span(at)] key:WORD "=" value:text<"(" WORD* ")"> => { Entry(key, value, at) };
    }

    mod bytes {
        skip r"\s+";
        token NUMBER = "[0-9]+";
        state seen: Vec<u8>;
        error std::num::ParseIntError;
        pub rule byte -> u8 = digits:NUMBER =>? { digits.parse().inspect(|&byte| seen.push(byte)) };
    }
}

/// Gives so many bytes at a time.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.1.min(buffer.len());
        self.0.read(&mut buffer[..length])
    }
}

fn parse_error(outcome: Result<(), ReadError>) -> ll1::Error {
    match outcome {
        Err(ReadError::Parse(error)) => error,
        other => panic!("{other:?}"),
    }
}

#[test]
fn values_spans_and_errors_are_those_of_the_whole_text() {
    let text = format!("\u{feff}{}long = ({})\r\nlast = (a =", "é = (a 日本)\n".repeat(500), "word ".repeat(3000));
    let whole = Vec::from_iter(log::entry().parse_each(&text));
    for size in [1, 7, 1 << 20] {
        let mut count = 0;
        let error = parse_error(log::entry().read_each(Trickle(text.as_bytes(), size), |entry| {
            assert_eq!(whole[count], Ok(entry));
            count += 1;
        }));
        assert_eq!(&whole[count..], [Err(error)]);
    }
}

#[test]
fn each_action_runs_once_and_a_failure_is_placed_in_the_stream() {
    let (mut seen, mut counts) = (Vec::new(), Vec::new());
    let reader = Trickle(b"1 22\n255 256 4", 1);
    let error = parse_error(bytes::byte().read_each_with(reader, &mut seen, |_, seen| counts.push(seen.len())));
    assert_eq!((seen, counts, error.span()), (vec![1, 22, 255], vec![1, 2, 3], 9..12));
    assert_eq!(error.to_string(), "number too large to fit in target type at 2:5");
}

#[test]
fn it_stops_when_it_is_told_to() {
    let (endless, mut seen) = (b"1 2 3 ".chain(io::repeat(b'x')), Vec::new());
    let stop_at_two =
        |byte, _: &mut Vec<u8>| if byte == 2 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    bytes::byte().read_each_with(endless, &mut seen, stop_at_two).unwrap();
    assert_eq!(seen, [1, 2]);
}

#[test]
fn bytes_that_are_not_utf8_come_after_the_records_before_them() {
    for (text, is_incomplete) in [(&b"a = ()\nb = (\xFF)"[..], false), (b"a = ()\nb = (\xC3", true)] {
        let mut keys = String::new();
        let error = parse_error(log::entry().read_each(text, |entry| keys += entry.0));
        assert_eq!((&*keys, error.kind(), error.span()), ("a", &ErrorKind::InvalidUtf8, 12..12));
        assert_eq!(error.is_incomplete(), is_incomplete);
    }
}

#[test]
fn an_error_of_the_reader_is_passed_on() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    assert!(
        matches!(log::entry().read_each(Broken, |_| {}), Err(ReadError::Io(error)) if error.to_string() == "unplugged")
    );
}

#[test]
fn memory_does_not_grow_with_the_stream() {
    let text = "key = (some words)\n".repeat(100_000);
    let used = allocation_counter::measure(|| {
        let mut count = 0;
        log::entry().read_each(text.as_bytes(), |_| count += 1).unwrap();
        assert_eq!(count, 100_000);
    });
    assert!(used.bytes_max < 300_000, "{} bytes", used.bytes_max);
}
