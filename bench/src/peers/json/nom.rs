//! JSON in nom, dispatching on the first byte and with the cheapest error type.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while_m_n};
use nom::character::complete::{char, digit1, satisfy};
use nom::combinator::{all_consuming, opt, recognize};
use nom::multi::{many0_count, separated_list0};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

use crate::json::Json;

type Parsed<'a, T> = IResult<&'a str, T, ()>;

pub fn parse<'a, V: Json<'a>>(text: &'a str) -> Option<V> {
    let (_, value) = all_consuming(preceded(space, value)).parse(text).ok()?;
    Some(value)
}

/// A value and the space after it.
fn value<'a, V: Json<'a>>(input: &'a str) -> Parsed<'a, V> {
    terminated(bare_value, space).parse(input)
}

fn bare_value<'a, V: Json<'a>>(input: &'a str) -> Parsed<'a, V> {
    match input.as_bytes().first() {
        Some(b'"') => string.map(|raw| V::string(V::decode(raw))).parse(input),
        Some(b'{') => list('{', member::<V>, '}').map(V::object).parse(input),
        Some(b'[') => list('[', value::<V>, ']').map(V::array).parse(input),
        Some(b'n') => tag("null").map(|_| V::null()).parse(input),
        Some(b't') => tag("true").map(|_| V::boolean(true)).parse(input),
        Some(b'f') => tag("false").map(|_| V::boolean(false)).parse(input),
        _ => number.map(V::number).parse(input),
    }
}

fn list<'a, T>(
    open: char,
    item: impl Parser<&'a str, Output = T, Error = ()>,
    close: char,
) -> impl Parser<&'a str, Output = Vec<T>, Error = ()> {
    delimited((char(open), space), separated_list0((char(','), space), item), char(close))
}

fn member<'a, V: Json<'a>>(input: &'a str) -> Parsed<'a, (V::String, V)> {
    (terminated(string, (space, char(':'), space)).map(V::decode), value).parse(input)
}

fn string(input: &str) -> Parsed<'_, &str> {
    let body = (plain, many0_count((escape, plain)));
    delimited(char('"'), recognize(body), char('"')).parse(input)
}

fn plain(input: &str) -> Parsed<'_, &str> {
    take_while(|c| !matches!(c, '"' | '\\' | '\0'..='\x1f')).parse(input)
}

fn escape(input: &str) -> Parsed<'_, char> {
    let simple = satisfy(|c| matches!(c, '"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'));
    let unicode = terminated(char('u'), take_while_m_n(4, 4, |c: char| c.is_ascii_hexdigit()));
    preceded(char('\\'), alt((simple, unicode))).parse(input)
}

fn number(input: &str) -> Parsed<'_, &str> {
    let fraction = (char('.'), digit1);
    let exponent = (alt((char('e'), char('E'))), opt(alt((char('+'), char('-')))), digit1);
    recognize((opt(char('-')), alt((tag("0"), digit1)), opt(fraction), opt(exponent))).parse(input)
}

fn space(input: &str) -> Parsed<'_, &str> {
    take_while(|c| matches!(c, ' ' | '\t' | '\n' | '\r')).parse(input)
}
