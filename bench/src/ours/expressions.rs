//! Expressions with ll1's operator attributes.

pub fn evaluate(text: &str) -> Option<i64> {
    grammar::expr().parse(text).ok()
}

ll1::grammar! {
    mod grammar {
        use crate::expression::apply;

        token NUMBER = "[0-9]+";

        pub rule expr -> i64 =
              #[left(1)]  l:expr "||" r:expr => { apply(1, l, r) }
            | #[left(2)]  l:expr "&&" r:expr => { apply(2, l, r) }
            | #[left(3)]  l:expr "|" r:expr  => { apply(3, l, r) }
            | #[left(4)]  l:expr "^" r:expr  => { apply(4, l, r) }
            | #[left(5)]  l:expr "&" r:expr  => { apply(5, l, r) }
            | #[left(6)]  l:expr "==" r:expr => { apply(6, l, r) }
            | #[left(7)]  l:expr "<" r:expr  => { apply(7, l, r) }
            | #[left(8)]  l:expr "<<" r:expr => { apply(8, l, r) }
            | #[left(9)]  l:expr "+" r:expr  => { apply(9, l, r) }
            | #[left(10)] l:expr "-" r:expr  => { apply(10, l, r) }
            | #[left(11)] l:expr "*" r:expr  => { apply(11, l, r) }
            | #[left(12)] l:expr "/" r:expr  => { apply(12, l, r) }
            | digits:NUMBER                  =>? { digits.parse() }
            | "(" expr ")";
    }
}
