//! A grammar may stand wherever a module may, and be made by another macro.

use crate::generator;

everything!(
    mod one {}
);
everything!(
    pub(crate) mod another {}
);

#[test]
fn several_times_in_a_file_and_inside_a_function() {
    everything!(
        mod inside {}
    );
    check_everything!(one);
    check_everything!(another);
    check_everything!(inside);
}

#[test]
fn inside_a_generic_function_and_a_closure() {
    fn length<T: AsRef<str>>(text: &T) -> Option<usize> {
        let parse = |text| {
            generator::grammar! { mod g { pub rule length -> usize = all:"a"* => { all.len() }; } }
            g::length().parse(text).ok()
        };
        parse(text.as_ref())
    }
    assert_eq!(length(&"aaa"), Some(3));
}

#[test]
fn a_module_that_is_configured_away_leaves_nothing() {
    generator::grammar! {
        #[cfg(any())]
        mod g { pub rule s -> Missing = "a" | "a"; }
        #[cfg(all(true, true))]
        mod g { pub rule s -> u8 = "b" => { 2 }; }
    }
    assert_eq!(g::s().parse("b"), Ok(2));
}

#[test]
fn made_from_fragments_of_every_sort() {
    macro_rules! calculator {
        (
            $(#[$attribute:meta])* $visibility:vis $module:ident $rule:ident $life:lifetime,
            $item:item
            $ty:ty, $state:ty, $scanner:path, $regex:literal, $label:expr, $first:stmt, $block:block,
            $pattern:pat, $parameter:pat_param => $use:expr,
            $(#[$fixity:meta] $symbol:literal $operator:tt)*,
            $($level:literal $word:expr => $value:expr),*
        ) => {
            generator::grammar! {
                $(#[$attribute])*
                $visibility mod $module {
                    $item
                    const DOUBLED: [$ty; 2] = [$(2 * $value),*];
                    const TWELVE: $ty = 1 $(* $value)* / 2;
                    skip " ";
                    skip "#" then $scanner;
                    #[label($label)]
                    token NUMBER = $regex;
                    state names: $state;

                    $visibility rule $rule -> $ty =
                        $(| #[$fixity] left:$rule $symbol right:$rule => { left $operator right })*
                        $(| #[postfix($level)] left:$rule $word => { left * $value })*
                        | digits:NUMBER =>? { $first digits.parse() }
                        | "block" => $block
                        | "expression" => { DOUBLED.iter().sum::<$ty>() + TWELVE }
                        | "[" $pattern:spanned<NUMBER> $parameter:$rule "]" => { $use }
                        | name:word => { names.push(name); 0 };
                    rule word -> &$life str = "word";
                }
            }
        };
    }
    calculator! {
        #[doc = "Made by a macro."] pub(super) made value 'input,
        fn comment(_: &str, rest: &str) -> Option<usize> { rest.find('#').map(|at| at + 1) }
        usize, Vec<&'input str>, self::comment, "[0-9]+", "a number", let _ = 0, { 7 },
        (_, span), inner => span.len() + inner,
        #[left(1)] "+" + #[left(2)] "*" *,
        3 "dozen" => 6 + 6, 4 "pairs" => 2
    }
    let mut names = Vec::new();
    let text = "1 + 2 * 3 dozen #x# + block + expression + [100 4 pairs] + word";
    assert_eq!(made::value().parse_with(text, &mut names), Ok(1 + 72 + 7 + (28 + 12) + 11));
    assert_eq!(names, ["word"]);
    assert!(made::value().validate("+").unwrap_err().to_string().contains("a number"));
}

#[test]
fn extern_tokens_made_from_fragments() {
    macro_rules! sum {
        ($token:ty, $plus:pat, $number:pat => $value:block, $private:vis term) => {
            generator::grammar! {
                mod g {
                    extern token $token { "+" = $plus; NUMBER -> u8 = $number => $value; }
                    pub rule sum -> u8 = all:term+ % "+" => { all.into_iter().sum() };
                    $private rule term -> u8 = NUMBER;
                }
            }
        };
    }
    sum!(Option<u8>, None, Some(number) => { number }, term);
    assert_eq!(g::sum().parse([(Some(1), 0..1), (None, 1..2), (Some(2), 2..3)]), Ok(3));
}

#[test]
fn rust_items_of_every_sort_stand_between_the_declarations() {
    generator::grammar! {
        mod g {
            #![allow(dead_code)]
            use std::fmt::{self, Display};
            extern crate core as kernel;
            const TWO: u8 = { 1 } + if true { 1 } else { 0 };
            token N = "[0-9]";
            static ORIGIN: Point = Point { x: 0 };
            struct Point { x: u8 }
            struct Sized<const N: usize = { 1 + 1 }>;
            impl Sized<{ 1 + 1 }> where u8: Display { const fn get() -> u8 { TWO } }
            const FIELD: u8 = Point { x: 1 }.x;
            union Either { a: u8 }
            macro_rules! three { () => { 3 }; }
            thread_local!(static LOCAL: u8 = const { 0 });
            pub rule s -> u8 = N => { Sized::get() + three!() + ORIGIN.x + FIELD };
            trait Marker: fmt::Debug {}
            type Alias = fn(u8) -> u8;
            extern "C" fn callback() {}
            mod inner {}
        }
    }
    assert_eq!(g::s().parse("1"), Ok(6));
}
