//! Public grammars, which the crate's lints look at most closely. They are written out, since lints pass over much
//! of what comes from a `macro_rules!`.

use crate::generator;

generator::grammar! {
    /// Lists of numbers and names.
    #[nodes]
    pub mod lists {
        /// An item of a list.
        #[derive(Debug, PartialEq, Eq)]
        pub enum Item<'a> {
            /// A name.
            Name(&'a str),
            /// A number.
            Number(u8),
            /// A list.
            List(Vec<Item<'a>>),
        }

        skip r"\s+";
        /// A doc comment on a token.
        token NAME = r"[a-z]+";
        token NUMBER = r"[0-9]+";
        state names: Vec<&'input str>;

        /// One item.
        pub rule item -> Item<'input> =
              name:NAME                   => { names.push(name); Item::Name(name) }
            | digits:NUMBER               =>? { digits.parse().map(Item::Number) }
            | "(" items:item* % "," ")"   => { Item::List(items) };

        // Signatures that clippy would object to, had the user written them.
        pub rule by_value -> usize = items:item+ => { items.len() };
        pub rule always_ok -> u8 = "ok" =>? { Ok(1) };
        pub rule own_error -> u8 = name:NAME =>? { if name.len() > 2 { return Err("long"); } Ok(1) };
        pub rule always_some -> Option<u8> = "some" => { Some(1) };
        pub rule nothing = "nothing" => { names.clear(); };
        pub rule nested_options -> bool = inner:("a" "b"?)? => { inner.is_some() };
        pub rule boxed -> u8 = inner:in_a_box => { *inner };
        rule in_a_box -> Box<u8> = "box" => { Box::new(1) };
        pub rule many -> usize = a:NAME b:NAME c:NAME d:NAME e:NAME f:NAME g:NAME h:NAME => { [a, b, c, d, e, f, g, h].concat().len() };
        pub rule complex -> usize = all:(spanned<NAME> (spanned<NUMBER>? ";" spanned<"x"*>)+ ".")* => { all.len() };
        pub rule by_reference -> u8 = one:borrowed => { *one };
        rule borrowed -> &'static u8 = "one" => { &1 };
        pub rule flags -> bool = a:flag b:flag c:flag d:flag => { a && b && c && d };
        rule flag -> bool = "yes" => { true } | "no" => { false };
        pub rule unit_value -> usize = _none:nothing all:nothing* => { all.len() };
        pub rule never -> u8 = "never" => { unreachable!() };
        pub rule large_error -> u8 = "large" =>? { Err::<u8, _>("large") };
        pub rule large_value -> u8 = all:array => { all[0] };
        rule array -> [u8; 4096] = "array" => { [0; 4096] };
        pub rule optional_reference -> bool = it:("a" borrowed)? => { it.is_some() };
        pub rule similar -> usize = item1:NAME item2:NAME => { item1.len() + item2.len() };
        pub rule pair -> (&'input str, u8) = NAME always_ok;
    }
}

/// A token of another lexer.
#[derive(Debug)]
pub enum Token<'a> {
    /// `+`
    Plus,
    /// A word.
    Word(&'a str),
    /// A number.
    Number(u8),
}

generator::grammar! {
    #[nodes]
    pub mod foreign {
        use super::Token;

        extern token Token<'a> {
            "+" = Token::Plus;
            "zero" = Token::Word("zero") | Token::Number(0);
            WORD -> &'a str = Token::Word(word) => { word };
            SMALL -> u8 = Token::Number(number) if *number < 10 => { number };
        }
        error std::num::TryFromIntError;

        pub rule sum -> u8 = all:term+ % "+" => { all.into_iter().sum() };
        rule term -> u8 = SMALL | "zero" => { 0 } | word:WORD =>? { u8::try_from(word.len()) };
    }
}

/// An error that clippy finds too large to return.
#[derive(Debug)]
pub struct Large(pub [u8; 256]);

generator::grammar! {
    pub mod unusual {
        state total: u64;
        error super::Large;
        pub rule large -> u8 = "a" =>? { Err(super::Large([0; 256])) } | "b" =>? { *total += 1; Ok(1) };
    }
}

generator::grammar! {
    pub mod unit_error {
        error ();
        pub rule fails = "a" =>? { Err(()) };
    }
}

everything! {
    /// Every feature.
    pub mod all {}
}

#[test]
fn the_linted_grammars_run() {
    let mut names = Vec::new();
    assert_eq!(lists::by_value().parse_with("p (1, q)", &mut names), Ok(2));
    assert_eq!(names, ["p", "q"]);
    let tokens = [Token::Word("abc"), Token::Plus, Token::Number(4)];
    assert_eq!(foreign::sum().parse(tokens.into_iter().zip([0..3, 3..4, 4..5])), Ok(7));
    check_everything!(all);
}
