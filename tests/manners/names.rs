//! The user may shadow anything, and call things what they like.

use crate::generator;

#[test]
fn the_prelude_the_primitive_types_and_the_macros_are_shadowed() {
    everything! {
        #[allow(dead_code, non_camel_case_types, unused_macros)]
        mod shadowed {
            struct Option; struct Some; struct None; struct Result; struct Ok; struct Err; struct Vec; struct Box;
            struct String; struct Default; struct Clone; struct Copy; struct Debug; struct From; struct Into;
            struct Sized; struct Drop; struct Range; struct PartialEq; struct Eq; struct Hash; struct Display;
            struct str; struct usize; struct u8; struct u16; struct u32; struct u64; struct bool; struct char;
            mod core {} mod std {} mod alloc {} mod ll1 {} mod rt {}
            macro_rules! matches { () => {} }
            macro_rules! unreachable { () => {} }
            macro_rules! vec { () => {} }
            macro_rules! panic { () => {} }
            macro_rules! assert { () => {} }
            macro_rules! debug_assert { () => {} }
            macro_rules! compile_error { () => {} }
        }
    }
    check_everything!(shadowed);
}

#[test]
fn a_warning_does_not_clash_with_the_users_macro() {
    macro_rules! warning {
        () => {
            1
        };
    }
    generator::grammar! {
        #[allow(deprecated)]
        mod untidy { pub rule one -> u8 = "1" => { warning!() }; rule forgotten = "2"; }
    }
    assert_eq!(untidy::one().parse("1"), Ok(1));
}

#[test]
fn there_is_no_prelude() {
    generator::grammar! {
        #[no_implicit_prelude]
        mod bare {
            token NUMBER = "[0-9]+";
            pub rule last -> u8 = NUMBER? "," all:number+ % "," => { all[all.len() - 1] };
            rule number -> u8 = digits:NUMBER =>? { digits.parse() };
        }
    }
    assert_eq!(bare::last().parse("1,2,3"), Ok(3));
}

#[test]
fn items_are_named_like_generated_ones() {
    everything! {
        #[allow(dead_code, non_upper_case_globals, non_camel_case_types)]
        mod alike {
            pub const GRAMMAR: u8 = 1;
            pub struct Syntax; pub struct RuleKind; struct Values; struct Parser; struct Error;
            static TABLE: u8 = 0; static CELLS: u8 = 0; const INLINE: u8 = 0; static VOCABULARY: u8 = 0;
            const input: u8 = 0; const state: u8 = 0; const at: u8 = 0; const value: u8 = 0; const v1: u8 = 0;
            struct error; struct token; struct unused;
            mod exported {}
        }
    }
    check_everything!(alike);
    assert_eq!(alike::GRAMMAR, 1);
}

#[test]
fn rules_have_odd_names() {
    generator::grammar! {
        mod odd {
            token rule = "[a-z]+";
            pub rule r#type -> u8 = r#fn token skip state error soft text spanned then Option Syntax => { 1 };
            pub rule GRAMMAR = "g";
            pub rule RuleKind = "k";
            pub rule Some -> Option<&'input str> = rule?;
            pub rule größe = "ß";
            pub rule clone = "c" new;
            rule r#fn = "0"; rule token = "1"; rule skip = "2"; rule state = "3"; rule error = "4"; rule soft = "5";
            rule text = "6"; rule spanned = text<"7">; rule then = "8"; rule Option = "9"; rule Syntax = "!";
            rule new = "n";
        }
    }
    assert_eq!(odd::r#type().parse("0123456789!"), Ok(1));
    assert_eq!(odd::Some().parse("ab"), Ok(Some("ab")));
    assert_eq!(odd::größe().tree("ß").root().kind(), odd::RuleKind::größe);
    assert!(odd::GRAMMAR().validate("g").and(odd::RuleKind().validate("k")).and(odd::clone().validate("c")).is_err());
}

#[test]
fn bindings_have_odd_names() {
    generator::grammar! {
        mod odd {
            token N = "[0-9]";
            state input: Vec<&'input str>;
            pub rule all -> String =
                #[span(span)] state:N at:N values:N v1:N r#match:N all:N error:N mut text:N (value, _):spanned<N> =>? {
                    input.push(text);
                    text = "-";
                    Ok(format!("{state}{at}{values}{v1}") + r#match + &format!("{all}{error}{text}{value}{span:?}"))
                };
            pub rule shadows_the_state -> &'input str = input:N => { input };
        }
    }
    let mut log = Vec::new();
    assert_eq!(odd::all().parse_with("123456789", &mut log).unwrap(), "1234567-90..9");
    assert_eq!(odd::shadows_the_state().parse_with("1", &mut log), Ok("1"));
    assert_eq!(log, ["8"]);
}

#[test]
fn a_parameter_is_named_like_part_of_a_path() {
    generator::grammar! {
        mod paths {
            token N = "[0-9]";
            pub rule digits -> Vec<&'input str> = list<N>;
            rule list<vec> -> std::vec::Vec<vec> = vec*;
        }
    }
    assert_eq!(paths::digits().parse("12").unwrap(), ["1", "2"]);
}

#[test]
fn the_result_the_state_and_the_error_are_private() {
    generator::grammar! {
        pub mod private {
            #[derive(Debug, PartialEq)]
            struct Count(u8);
            struct Budget(u8);
            #[derive(Debug, PartialEq)]
            struct Spent;

            state budget: Budget;
            error Spent;
            pub rule count -> Count = all:dot* => { Count(all.into_iter().sum()) };
            rule dot -> u8 = "." =>? { budget.0 = budget.0.checked_sub(1).ok_or(Spent)?; Ok(1) };

            pub fn dots(text: &str) -> Option<u8> {
                count().parse_with(text, &mut Budget(2)).ok().map(|count| count.0)
            }
        }
    }
    assert_eq!([private::dots(".."), private::dots("...")], [Some(2), None]);
}

#[test]
fn views_may_be_called_as_the_prelude_s_items_are() {
    generator::grammar! {
        #[no_implicit_prelude]
        #[nodes]
        mod viewed {
            token Plus = "[0-9]";
            pub rule option = some:iterator* "self" "Self" "é" "+" "1";
            rule iterator = #[node(Some)] "a" r#gen:Plus? | none;
            rule none = "b";
        }
    }
    use viewed::nodes::TokenKind::{_1, Plus, Plus_, Self_, Self__, U00E9};

    let tree = viewed::option().tree("a2bselfSelfé+1");
    assert_eq!(viewed::nodes::Option::cast(tree.root()).unwrap().some().count(), 2);
    let kinds: Vec<_> = tree.tokens().filter_map(viewed::nodes::TokenKind::of).collect();
    assert_eq!((kinds[1], &kinds[3..]), (Plus, &[Self_, Self__, U00E9, Plus_, _1][..]));
}
