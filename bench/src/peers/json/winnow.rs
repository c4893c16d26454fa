//! JSON in winnow, dispatching on the first character and with the cheapest error type.

use winnow::Parser;
use winnow::ascii::digit1;
use winnow::combinator::{alt, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, terminated};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_while};

use crate::json::Json;

type Parsed<T> = Result<T, EmptyError>;

pub fn parse<'a, V: Json<'a>>(text: &'a str) -> Option<V> {
    preceded(space, value).parse(text).ok()
}

/// A value and the space after it.
fn value<'a, V: Json<'a>>(input: &mut &'a str) -> Parsed<V> {
    let bare_value = dispatch! { peek(any);
        '"' => string.map(|raw| V::string(V::decode(raw))),
        '-' | '0'..='9' => number.map(V::number),
        '{' => delimited(mark('{'), separated(0.., member::<V>, mark(',')), '}').map(V::object),
        '[' => delimited(mark('['), separated(0.., value::<V>, mark(',')), ']').map(V::array),
        'n' => "null".map(|_| V::null()),
        't' => "true".map(|_| V::boolean(true)),
        'f' => "false".map(|_| V::boolean(false)),
        _ => fail,
    };
    terminated(bare_value, space).parse_next(input)
}

fn member<'a, V: Json<'a>>(input: &mut &'a str) -> Parsed<(V::String, V)> {
    (terminated(string, (space, mark(':'))).map(V::decode), value).parse_next(input)
}

fn string<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let body = (plain, repeat::<_, _, (), _, _>(0.., (escape, plain)));
    delimited('"', body.take(), '"').parse_next(input)
}

fn plain(input: &mut &str) -> Parsed<()> {
    take_while(0.., |c| !matches!(c, '"' | '\\' | '\0'..='\x1f')).void().parse_next(input)
}

fn escape(input: &mut &str) -> Parsed<()> {
    dispatch! { preceded('\\', any);
        '"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't' => empty,
        'u' => take_while(4, |c: char| c.is_ascii_hexdigit()).void(),
        _ => fail,
    }
    .parse_next(input)
}

fn number<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let fraction = ('.', digit1);
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), alt(("0", digit1)), opt(fraction), opt(exponent)).take().parse_next(input)
}

fn mark<'a>(punctuation: char) -> impl Parser<&'a str, (), EmptyError> {
    preceded(punctuation, space)
}

fn space(input: &mut &str) -> Parsed<()> {
    take_while(0.., |c| matches!(c, ' ' | '\t' | '\n' | '\r')).void().parse_next(input)
}
