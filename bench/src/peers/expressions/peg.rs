//! Expressions in peg's `precedence!`, over bytes.

use crate::expression::apply;
use crate::peers::within;

pub fn evaluate(text: &str) -> Option<i64> {
    grammar::expression(text.as_bytes(), text).ok()
}

peg::parser! {
    grammar grammar(text: &'input str) for [u8] {
        pub rule expression() -> i64 = precedence! {
            left:(@) "||" right:@ { apply(1, left, right) }
            --
            left:(@) "&&" right:@ { apply(2, left, right) }
            --
            left:(@) "|" right:@ { apply(3, left, right) }
            --
            left:(@) "^" right:@ { apply(4, left, right) }
            --
            left:(@) "&" right:@ { apply(5, left, right) }
            --
            left:(@) "==" right:@ { apply(6, left, right) }
            --
            left:(@) "<" right:@ { apply(7, left, right) }
            --
            left:(@) "<<" right:@ { apply(8, left, right) }
            --
            left:(@) "+" right:@ { apply(9, left, right) }
            --
            left:(@) "-" right:@ { apply(10, left, right) }
            --
            left:(@) "*" right:@ { apply(11, left, right) }
            --
            left:(@) "/" right:@ { apply(12, left, right) }
            --
            number:number() { number }
            "(" inner:expression() ")" { inner }
        }

        rule number() -> i64 = digits:$([b'0'..=b'9']+) {? within(text, digits).parse().or(Err("a number")) }
    }
}
