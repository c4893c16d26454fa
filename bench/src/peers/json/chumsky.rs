//! JSON in chumsky, over bytes, dispatching on the first and with its zero-sized error type.

use chumsky::extra::SimpleState;
use chumsky::input::MapExtra;
use chumsky::prelude::*;

use crate::json::Json;
use crate::peers::within;

/// The state is the whole text.
type Extra<'a> = extra::State<SimpleState<&'a str>>;

/// Builds the parser once, outside the timed runs.
pub fn parser<'a, V: Json<'a> + 'a>() -> impl Fn(&'a str) -> Option<V> {
    let document = space().ignore_then(value());
    move |text| document.parse_with_state(text.as_bytes(), &mut SimpleState(text)).into_result().ok()
}

/// A value and the space after it.
fn value<'a, V: Json<'a> + 'a>() -> impl Parser<'a, &'a [u8], V, Extra<'a>> {
    let mark = |punctuation: u8| just(punctuation).then(space());
    recursive(|value| {
        let key = string().map(V::decode).then_ignore(space()).then_ignore(mark(b':'));
        let members = key.then(value.clone()).separated_by(mark(b',')).collect();
        let object = members.delimited_by(mark(b'{'), just(b'}')).map(V::object);
        let array = value.separated_by(mark(b',')).collect().delimited_by(mark(b'['), just(b']')).map(V::array);
        custom(move |input| match input.peek() {
            Some(b'"') => input.parse(string().map(|raw| V::string(V::decode(raw)))),
            Some(b'{') => input.parse(&object),
            Some(b'[') => input.parse(&array),
            Some(b'n') => input.parse(just(b"null").map(|_| V::null())),
            Some(b't') => input.parse(just(b"true").map(|_| V::boolean(true))),
            Some(b'f') => input.parse(just(b"false").map(|_| V::boolean(false))),
            _ => input.parse(number().map(V::number)),
        })
        .then_ignore(space())
    })
}

fn string<'a>() -> impl Parser<'a, &'a [u8], &'a str, Extra<'a>> + Clone {
    let plain = class(|byte| !matches!(byte, b'"' | b'\\' | 0..=0x1f)).repeated();
    let simple = class(|byte| matches!(byte, b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't'));
    let unicode = just(b'u').ignore_then(class(|byte| byte.is_ascii_hexdigit()).repeated().exactly(4));
    let escape = just(b'\\').then(simple.or(unicode));
    let body = plain.then(escape.then(plain).repeated());
    body.to_slice().map_with(as_text).delimited_by(just(b'"'), just(b'"'))
}

fn number<'a>() -> impl Parser<'a, &'a [u8], &'a str, Extra<'a>> + Clone {
    let digit = class(|byte| byte.is_ascii_digit());
    let digits = digit.ignore_then(digit.repeated());
    let integer = just(b'-').or_not().then(just(b'0').ignored().or(digits));
    let fraction = just(b'.').then(digits);
    let sign = class(|byte| matches!(byte, b'+' | b'-'));
    let exponent = class(|byte| matches!(byte, b'e' | b'E')).then(sign.or_not()).then(digits);
    integer.then(fraction.or_not()).then(exponent.or_not()).to_slice().map_with(as_text)
}

fn as_text<'a>(part: &'a [u8], extra: &mut MapExtra<'a, '_, &'a [u8], Extra<'a>>) -> &'a str {
    within(extra.state().0, part)
}

fn space<'a>() -> impl Parser<'a, &'a [u8], (), Extra<'a>> + Copy {
    class(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')).repeated()
}

fn class<'a>(contains: impl Fn(u8) -> bool + Copy) -> impl Parser<'a, &'a [u8], (), Extra<'a>> + Copy {
    any().filter(move |&byte| contains(byte)).ignored()
}
