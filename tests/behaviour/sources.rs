//! `source()`: the cause behind an error.

use std::error::Error;
use std::io;
use std::num::ParseIntError;

#[derive(Clone, Debug, thiserror::Error)]
#[error("bad byte {text}")]
pub struct BadByte<Text> {
    text: Text,
    source: ParseIntError,
}

fn byte<Text: AsRef<str>>(text: Text) -> Result<u8, BadByte<Text>> {
    text.as_ref().parse().map_err(|source| BadByte { text, source })
}

ll1::grammar! {
    mod owned {
        error super::BadByte<String>;
        token DIGITS = "[0-9]+";
        pub rule byte -> u8 = digits:DIGITS =>? { super::byte(digits.to_owned()) };
    }

    mod borrowed {
        error super::BadByte<&'input str>;
        token DIGITS = "[0-9]+";
        pub rule byte -> u8 = digits:DIGITS =>? { super::byte(digits) };
    }

    mod boxed {
        error Box<dyn std::error::Error>;
        token DIGITS = "[0-9]+";
        pub rule byte -> u8 = digits:DIGITS =>? { Ok(super::byte(digits.to_owned())?) };
    }

    mod only_display {
        error String;
        token DIGITS = "[0-9]+";
        pub rule byte -> u8 = digits:DIGITS =>? { super::byte(digits).map_err(|error| error.to_string()) };
    }

    mod not_even_display {
        pub struct Opaque;
        error Opaque;
        pub rule fails = "x" =>? { Err(Opaque) };
    }

    mod foreign {
        error super::BadByte<String>;
        extern token u32 { NUMBER -> u32 = number => { number }; }
        pub rule byte -> u8 = number:NUMBER =>? { super::byte(number.to_string()) };
    }
}

fn is_caused_by_overflow(error: &dyn Error) -> bool {
    error.source().and_then(|source| source.downcast_ref()) == "300".parse::<u8>().err().as_ref()
}

#[test]
fn every_call_passes_on_the_source_of_the_error_type() {
    let parser = owned::byte();
    let error = parser.parse("300").unwrap_err();
    assert_eq!(error.to_string(), "bad byte 300 at 1:1");
    assert!(is_caused_by_overflow(&error));
    assert!(is_caused_by_overflow(&parser.parse_prefix("300;").unwrap_err()));
    assert!(is_caused_by_overflow(&parser.parse_each("300").next().unwrap().unwrap_err()));
    assert!(is_caused_by_overflow(&parser.parse_recovering("300").1[0]));
    assert!(is_caused_by_overflow(&foreign::byte().push().feed((300, 0..3)).unwrap_err()));

    let erased: Box<dyn Error + Send + Sync> = error.into();
    assert!(is_caused_by_overflow(&*erased));
}

#[test]
fn the_type_may_borrow_the_text_or_point_to_an_error() {
    let text = String::from("300");
    assert!(is_caused_by_overflow(&borrowed::byte().parse(&text).unwrap_err()));
    assert!(is_caused_by_overflow(&boxed::byte().parse(&text).unwrap_err()));
}

#[test]
fn other_errors_have_no_source() {
    assert!(owned::byte().parse("x").unwrap_err().source().is_none());
    assert!(only_display::byte().parse("300").unwrap_err().source().is_none());
    assert!(not_even_display::fails().parse("x").is_err());
}

#[test]
fn a_read_error_has_the_message_and_the_source_of_its_cause() {
    let error = ll1::ReadError::from(io::Error::other(byte("300").unwrap_err()));
    assert_eq!(error.to_string(), "bad byte 300");
    assert!(is_caused_by_overflow(&error));
}
