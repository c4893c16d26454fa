//! JSON in nom, over bytes, dispatching on the first and with the cheapest error type.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while_m_n};
use nom::character::complete::{char, digit1, satisfy};
use nom::combinator::{all_consuming, opt, recognize};
use nom::multi::{many0_count, separated_list0};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

use crate::json::Json;
use crate::peers::within;

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

pub fn parse<'a, V: Json<'a>>(text: &'a str) -> Option<V> {
    let (_, value) = all_consuming(preceded(space, |input| value(text, input))).parse(text.as_bytes()).ok()?;
    Some(value)
}

/// A value and the space after it. `input` is what is left of `text`.
fn value<'a, V: Json<'a>>(text: &'a str, input: &'a [u8]) -> Parsed<'a, V> {
    terminated(|input| bare_value(text, input), space).parse(input)
}

fn bare_value<'a, V: Json<'a>>(text: &'a str, input: &'a [u8]) -> Parsed<'a, V> {
    match input.first() {
        Some(b'"') => string.map(|raw| V::string(V::decode(within(text, raw)))).parse(input),
        Some(b'{') => list('{', |input| member::<V>(text, input), '}').map(V::object).parse(input),
        Some(b'[') => list('[', |input| value::<V>(text, input), ']').map(V::array).parse(input),
        Some(b'n') => tag("null").map(|_| V::null()).parse(input),
        Some(b't') => tag("true").map(|_| V::boolean(true)).parse(input),
        Some(b'f') => tag("false").map(|_| V::boolean(false)).parse(input),
        _ => number.map(|digits| V::number(within(text, digits))).parse(input),
    }
}

fn list<'a, T>(
    open: char,
    item: impl Parser<&'a [u8], Output = T, Error = ()>,
    close: char,
) -> impl Parser<&'a [u8], Output = Vec<T>, Error = ()> {
    delimited((char(open), space), separated_list0((char(','), space), item), char(close))
}

fn member<'a, V: Json<'a>>(text: &'a str, input: &'a [u8]) -> Parsed<'a, (V::String, V)> {
    let key = terminated(string, (space, char(':'), space)).map(|raw| V::decode(within(text, raw)));
    (key, |input| value(text, input)).parse(input)
}

fn string(input: &[u8]) -> Parsed<'_, &[u8]> {
    let body = (plain, many0_count((escape, plain)));
    delimited(char('"'), recognize(body), char('"')).parse(input)
}

fn plain(input: &[u8]) -> Parsed<'_, &[u8]> {
    take_while(|byte| !matches!(byte, b'"' | b'\\' | 0..=0x1f)).parse(input)
}

fn escape(input: &[u8]) -> Parsed<'_, char> {
    let simple = satisfy(|c| matches!(c, '"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'));
    let unicode = terminated(char('u'), take_while_m_n(4, 4, |byte: u8| byte.is_ascii_hexdigit()));
    preceded(char('\\'), alt((simple, unicode))).parse(input)
}

fn number(input: &[u8]) -> Parsed<'_, &[u8]> {
    let fraction = (char('.'), digit1);
    let exponent = (alt((char('e'), char('E'))), opt(alt((char('+'), char('-')))), digit1);
    recognize((opt(char('-')), alt((tag("0"), digit1)), opt(fraction), opt(exponent))).parse(input)
}

fn space(input: &[u8]) -> Parsed<'_, &[u8]> {
    take_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')).parse(input)
}
