//! Generated code gets on with the code around it.
//!
//! `.ci/checks/manners` builds these same files as a crate of their own: with the dependency renamed, in editions
//! 2021 and 2024, and under clippy's pedantic lints.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs)]

/// Every feature that makes code of its own, as the declarations of a module. `$surroundings` go in with them.
macro_rules! everything {
    ($(#[$attribute:meta])* $visibility:vis mod $name:ident { $($surroundings:tt)* }) => {
        $crate::generator::grammar! {
            $(#[$attribute])*
            #[ignore_case]
            $visibility mod $name {
                $($surroundings)*

                fn to_line_end(_: &::core::primitive::str, rest: &::core::primitive::str) -> ::core::option::Option<::core::primitive::usize> {
                    rest.find('\n')
                }

                skip r"\s+";
                skip r"/\*(?s:.)*?\*/";
                skip "#" then to_line_end;
                token NUMBER = "[0-9]+";
                token NAME = r"\p{XID_Start}\p{XID_Continue}*";
                token STRING = r#""([^"\\]|\\.)*""#;
                soft "sum";
                state seen: ::core::primitive::u32;

                pub rule total -> ::core::primitive::i64 =
                      #[left(1)] left:total "+" right:total => { left + right }
                    | #[prefix(2)] "-" inner:total => { -inner }
                    | digits:NUMBER =>? { *seen += 1; digits.parse() }
                    | "sum" "(" all:list<total> ")" => { all.into_iter().sum() }
                    | #[span(whole)] "[" name:text<path> label:spanned<STRING>? "]" =>? {
                        let label = label.map_or(0, |(_, span)| span.len());
                        <::core::primitive::i64 as ::core::convert::TryFrom<_>>::try_from(whole.len() - name.len() - label)
                    }
                    | "(" total ")";
                rule list<X> -> ::std::vec::Vec<X> = X* %% ",";
                #[rewrite]
                rule path = path "." NAME | NAME;
                #[lookahead(2)]
                pub rule pair = NAME "=" NAME | NAME NAME;
            }
        }
    };
}

/// Runs the module that `everything!` made.
#[cfg(test)]
macro_rules! check_everything {
    ($name:ident) => {
        let mut seen = 0;
        let total = $name::total().parse_with("-1 + SUM(2, 3,) /* x */ + [é.sum\"y\"] # end\n", &mut seen);
        ::core::assert_eq!((total.unwrap(), seen), (6, 3));
        ::core::assert!($name::pair().validate("a = b").is_ok());
    };
}

use ll1 as generator;

pub mod lints;
#[cfg(test)]
mod names;
#[cfg(test)]
mod places;
mod repeatable;
#[cfg(test)]
mod rust;
