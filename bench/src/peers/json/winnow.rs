//! JSON in winnow, over bytes, dispatching on the first and with the cheapest error type.

use winnow::ascii::digit1;
use winnow::combinator::{alt, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, terminated};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Stateful};

use crate::json::Json;
use crate::peers::within;

/// The bytes that are left, and the whole text.
type Input<'a> = Stateful<&'a [u8], &'a str>;
type Parsed<T> = Result<T, EmptyError>;

pub fn parse<'a, V: Json<'a>>(text: &'a str) -> Option<V> {
    preceded(space, value).parse(Input { input: text.as_bytes(), state: text }).ok()
}

/// A value and the space after it.
fn value<'a, V: Json<'a>>(input: &mut Input<'a>) -> Parsed<V> {
    let bare_value = dispatch! { peek(any);
        b'"' => string.map(|raw| V::string(V::decode(raw))),
        b'-' | b'0'..=b'9' => number.map(V::number),
        b'{' => delimited(mark(b'{'), separated(0.., member::<V>, mark(b',')), b'}').map(V::object),
        b'[' => delimited(mark(b'['), separated(0.., value::<V>, mark(b',')), b']').map(V::array),
        b'n' => "null".map(|_| V::null()),
        b't' => "true".map(|_| V::boolean(true)),
        b'f' => "false".map(|_| V::boolean(false)),
        _ => fail,
    };
    terminated(bare_value, space).parse_next(input)
}

fn member<'a, V: Json<'a>>(input: &mut Input<'a>) -> Parsed<(V::String, V)> {
    (terminated(string, (space, mark(b':'))).map(V::decode), value).parse_next(input)
}

fn string<'a>(input: &mut Input<'a>) -> Parsed<&'a str> {
    let body = (plain, repeat::<_, _, (), _, _>(0.., (escape, plain)));
    delimited(b'"', body.take(), b'"').parse_next(input).map(|raw| within(input.state, raw))
}

fn plain(input: &mut Input) -> Parsed<()> {
    take_while(0.., |c| !matches!(c, b'"' | b'\\' | b'\0'..=b'\x1f')).void().parse_next(input)
}

fn escape(input: &mut Input) -> Parsed<()> {
    dispatch! { preceded(b'\\', any);
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, |c: u8| c.is_ascii_hexdigit()).void(),
        _ => fail,
    }
    .parse_next(input)
}

fn number<'a>(input: &mut Input<'a>) -> Parsed<&'a str> {
    let fraction = (b'.', digit1);
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digit1);
    let digits =
        (opt(b'-'), alt((b'0'.void(), digit1.void())), opt(fraction), opt(exponent)).take().parse_next(input)?;
    Ok(within(input.state, digits))
}

fn mark<'a>(punctuation: u8) -> impl Parser<Input<'a>, (), EmptyError> {
    preceded(punctuation, space)
}

fn space(input: &mut Input) -> Parsed<()> {
    take_while(0.., |c| matches!(c, b' ' | b'\t' | b'\n' | b'\r')).void().parse_next(input)
}
