//! JSON in chumsky, with its zero-sized error type.

use chumsky::prelude::*;

use crate::json::Json;

/// Builds the parser once, outside the timed runs.
pub fn parser<'a, V: Json<'a> + 'a>() -> impl Fn(&'a str) -> Option<V> {
    let document = space().ignore_then(value());
    move |text| document.parse(text).into_result().ok()
}

/// A value and the space after it.
fn value<'a, V: Json<'a> + 'a>() -> impl Parser<'a, &'a str, V> {
    let mark = |punctuation: char| just(punctuation).then(space());
    recursive(|value| {
        let key = string().map(V::decode).then_ignore(space()).then_ignore(mark(':'));
        let members = key.then(value.clone()).separated_by(mark(',')).collect();
        let items = value.separated_by(mark(',')).collect();
        choice((
            string().map(|raw| V::string(V::decode(raw))),
            number().map(V::number),
            members.delimited_by(mark('{'), just('}')).map(V::object),
            items.delimited_by(mark('['), just(']')).map(V::array),
            just("null").map(|_| V::null()),
            just("true").map(|_| V::boolean(true)),
            just("false").map(|_| V::boolean(false)),
        ))
        .then_ignore(space())
    })
}

fn string<'a>() -> impl Parser<'a, &'a str, &'a str> + Clone {
    let plain = class(|c| !matches!(c, '"' | '\\' | '\0'..='\x1f')).repeated();
    let simple = class(|c| matches!(c, '"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'));
    let unicode = just('u').ignore_then(class(|c| c.is_ascii_hexdigit()).repeated().exactly(4));
    let escape = just('\\').then(simple.or(unicode));
    let body = plain.then(escape.then(plain).repeated());
    body.to_slice().delimited_by(just('"'), just('"'))
}

fn number<'a>() -> impl Parser<'a, &'a str, &'a str> + Clone {
    let digit = class(|c| c.is_ascii_digit());
    let digits = digit.ignore_then(digit.repeated());
    let integer = just('-').or_not().then(just('0').ignored().or(digits));
    let fraction = just('.').then(digits);
    let sign = class(|c| matches!(c, '+' | '-'));
    let exponent = class(|c| matches!(c, 'e' | 'E')).then(sign.or_not()).then(digits);
    integer.then(fraction.or_not()).then(exponent.or_not()).to_slice()
}

fn space<'a>() -> impl Parser<'a, &'a str, ()> + Copy {
    class(|c| matches!(c, ' ' | '\t' | '\n' | '\r')).repeated()
}

fn class<'a>(contains: impl Fn(char) -> bool + Copy) -> impl Parser<'a, &'a str, ()> + Copy {
    any().filter(move |&c| contains(c)).ignored()
}
