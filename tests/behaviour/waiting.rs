//! Grammars as specifications write them: under `#[rewrite]`, choices run side by side and actions wait.

use ll1::ErrorKind;

/// A grammar with the rule `e`, which no fixed lookahead can see past.
macro_rules! with_e {
    ($name:ident { $($rules:tt)* }) => {
        ll1::grammar! {
            #[rewrite]
            mod $name {
                skip " ";
                rule e -> String = "x" => { "x".into() } | "(" inner:e ")" => { format!("<{inner}>") };
                $($rules)*
            }
        }
    };
}

/// Each text has the value given, or is refused by `parse` and `validate` alike if that is empty.
macro_rules! check {
    ($parser:expr, $($text:literal => $value:literal),+ $(,)?) => {$(
        assert_eq!($parser.parse($text).unwrap_or_default(), $value, "{}", $text);
        assert_eq!($parser.validate($text).is_err(), $value.is_empty(), "{}", $text);
        assert_eq!($parser.tree($text).errors().is_empty(), !$value.is_empty(), "{}", $text);
    )+};
}

#[test]
fn two_repetitions_of_one_token() {
    ll1::grammar! {
        #[rewrite]
        mod g {
            pub rule s -> String = a:"a"* "x" => { format!("{} x", a.len()) } | a:"a"+ "y" => { format!("{} y", a.len()) };
        }
    }
    check!(g::s(), "x" => "0 x", "aaax" => "3 x", "aay" => "2 y", "y" => "", "aa" => "");
}

#[test]
fn a_terminated_list_or_a_separated_one() {
    ll1::grammar! {
        #[rewrite]
        mod g {
            pub rule s -> String =
                  all:spanned<("a" ",")>* "*"      => { format!("{all:?} *") }
                | "a" others:text<"," "a">*        => { format!("a {others:?}") };
        }
    }
    check!(g::s(), "*" => "[] *", "a,a,*" => "[((), 0..2), ((), 2..4)] *", "a,a,a" => r#"a [",a", ",a"]"#, "a," => "");
}

#[test]
fn an_option_that_starts_like_what_follows_it() {
    with_e!(g { pub rule s -> String = key:(e ":")? value:e => { format!("{key:?} {value}") }; });
    check!(g::s(), "((x))" => "None <<x>>", "(x) : x" => r#"Some("<x>") x"#, "x :" => "", "x : x : x" => "");
}

#[test]
fn a_trailing_comma_after_a_list_rule() {
    with_e!(g {
        pub rule s -> String = "{" l:l comma:","? "}" => { format!("{l} {comma:?}") };
        rule l -> String = first:e others:("," e)* => { first + &others.concat() };
    });
    check!(g::s(), "{x}" => "x None", "{x, (x),}" => r#"x<x> Some(",")"#, "{x,,}" => "", "{,}" => "");
}

#[test]
fn a_trailing_comma_after_a_left_recursive_list() {
    with_e!(g {
        pub rule s -> String = "{" l:l "}" => { l } | "{" l:l "," "}" => { l + "," };
        rule l -> String = e | #[span(at)] l:l "," e:e => { format!("[{l} {e} {at:?}]") };
    });
    check!(g::s(), "{x,}" => "x,", "{x, x, (x) , }" => "[[x x 1..5] <x> 1..10],", "{x,x}" => "[x x 1..4]", "{x,x" => "");
    assert_eq!(Vec::from_iter(g::s().derive("{x,x,}").unwrap().productions()), [4, 6, 5, 1, 1]);
}

ll1::grammar! {
    #[rewrite]
    mod twins {
        state log: Vec<&'static str>;
        pub rule s = l "x" => { log.push("s1") } | r "y" => { log.push("s2") };
        rule l = l "a" => { log.push("l+") } | "a" => { log.push("l") };
        rule r = r "a" => { log.push("r+") } | "a" => { log.push("r") };
    }
}

#[test]
fn no_action_runs_for_a_reading_that_dies() {
    for (text, actions) in [("aaax", &["l", "l+", "l+", "s1"][..]), ("aay", &["r", "r+", "s2"]), ("aaa", &[])] {
        let mut log = Vec::new();
        assert_eq!(twins::s().parse_with(text, &mut log).is_ok(), !actions.is_empty());
        assert_eq!(log, actions);
    }
}

#[test]
fn a_long_wait_is_not_nesting() {
    let (text, mut log) = ("a".repeat(100_000) + "y", Vec::new());
    assert_eq!(twins::s().max_depth(1).parse_with(&text, &mut log), Ok(()));
    assert_eq!(log.len(), 100_001);
    assert_eq!(twins::s().tree(&text).root().descendants().count(), 100_001);
}

#[test]
fn a_declaration_or_an_expression() {
    ll1::grammar! {
        #[rewrite]
        mod g {
            skip " ";
            pub rule s -> String = ty:path "n" ";" => { format!("declare {ty}") } | v:v ";" => { format!("use {v}") };
            rule path -> usize = "n" more:("." "n")* => { 1 + more.len() };
            rule v -> String = "n" suffixes:(field | "(" v ")")* => { format!("n{suffixes:?}").replace(['"', '\\'], "") };
            rule field -> String = "." "n" => { "field".into() };
        }
    }
    check!(g::s(), "n.n.n n;" => "declare 3", "n.n;" => "use n[field]", "n.n(n.n);" => "use n[field, n[field]]", "n(n) n;" => "");
}

#[test]
fn an_assignment_or_a_call() {
    ll1::grammar! {
        #[rewrite]
        mod g {
            pub rule stat -> String = var:var "=" "n" => { format!("set {var}") } | call:call => { format!("do {call}") };
            rule var -> String = "n" => { "n".into() } | of:prefix "." "n" => { format!("field({of})") };
            rule prefix -> String = var | call;
            rule call -> String = of:prefix "(" ")" => { format!("call({of})") };
        }
    }
    check!(g::stat(), "n=n" => "set n", "n().n=n" => "set field(call(n))", "n.n()()" => "do call(call(field(n)))", "n()=n" => "", "n.n" => "");
}

#[test]
fn a_cast_a_compound_literal_or_sizeof() {
    ll1::grammar! {
        #[rewrite]
        mod g {
            skip " ";
            pub rule c -> String = u | "(" t:t ")" c:c => { format!("cast{t}({c})") };
            rule t -> usize = "T" stars:"*"* => { stars.len() };
            rule u -> String =
                  "x"                   => { "x".into() }
                | "(" t:t ")" "{" "}"   => { format!("literal{t}") }
                | "sizeof" u:u          => { format!("size({u})") }
                | "sizeof" "(" t:t ")"  => { format!("size{t}") };
        }
    }
    check!(g::c(), "(T*)(T){}" => "cast1(literal0)", "(T) sizeof (T**)" => "cast0(size2)", "sizeof (T*){}" => "size(literal1)", "sizeof (T) x" => "");
}

#[test]
fn undecided_phrases_nest() {
    ll1::grammar! {
        #[rewrite]
        mod g {
            pub rule s -> String = key:(e ":")? value:e => { key.map_or(value.clone(), |key| format!("{key}={value}")) };
            rule e -> String = "x" => { "x".into() } | "(" inner:s ")" => { format!("<{inner}>") };
        }
    }
    check!(g::s(), "((x:x)):(x)" => "<<x=x>>=<x>", "(((x):x):x)" => "<<<x>=x>=x>");
    let deep = "(".repeat(5000) + "x";
    assert!(matches!(g::s().parse(&deep).unwrap_err().kind(), ErrorKind::TooDeep { .. }));
}

#[test]
fn an_action_that_waited_fails_at_its_own_span() {
    ll1::grammar! {
        #[rewrite]
        mod g {
            skip " ";
            token DIGITS = "[0-9]+";
            pub rule s -> u32 = all:byte* "b" => { all.into_iter().map(u32::from).sum() } | all:word+ "w" => { all.into_iter().sum() };
            rule byte -> u8 = digits:DIGITS =>? { digits.parse() };
            rule word -> u32 = digits:DIGITS =>? { digits.parse() };
        }
    }
    assert_eq!(g::s().parse("1 300 2 w"), Ok(303));
    assert_eq!(g::s().parse("1 300 2 b").unwrap_err().span(), 2..5);
}

pub enum Token {
    Word(String),
    Sign(char),
}

ll1::grammar! {
    #[rewrite]
    mod foreign {
        use super::Token;

        extern token Token {
            "!" = Token::Sign('!');
            "?" = Token::Sign('?');
            WORD -> String = Token::Word(word) => { word };
        }

        pub rule s -> Vec<String> = loud* "!" | WORD+ "?";
        rule loud -> String = word:WORD => { word.to_uppercase() };
    }
}

#[test]
fn the_payloads_of_tokens_wait_with_their_actions() {
    let parse = |sign| {
        let tokens = [Token::Word("a".into()), Token::Word("b".into()), Token::Sign(sign)];
        foreign::s().parse(tokens.into_iter().map(|token| (token, 0..0))).unwrap()
    };
    assert_eq!([parse('!'), parse('?')], [["A", "B"], ["a", "b"]]);
}

#[test]
fn a_preference_settles_a_tie_and_leaves_the_rest() {
    ll1::grammar! {
        #[rewrite]
        mod g {
            // Four tokens of lookahead decide before the preference does, so it loses `aaaaay`.
            #[allow(lost_sentences)]
            pub rule s -> String = #[prefer] n:l "x" => { format!("l{n}") } | n:r ("x" | "y") => { format!("r{n}") };
            rule l -> usize = n:l "a" => { n + 1 } | "a" => { 1 };
            rule r -> usize = n:r "a" => { n + 1 } | "a" => { 1 };
        }
    }
    check!(g::s(), "aax" => "l2", "aaay" => "r3");
}

#[test]
fn a_priority_that_takes_a_token_still_takes_it() {
    ll1::grammar! {
        #[rewrite]
        mod g {
            #[allow(lost_sentences)]
            pub rule s -> String = #[greedy] b:("a" "b")? c:("a" "c")? "." => { format!("{} {}", b.is_some(), c.is_some()) };
        }
    }
    check!(g::s(), "abac." => "true true", "." => "false false", "ac." => "");
}

#[test]
fn a_rule_with_a_preference_can_be_written_out() {
    ll1::grammar! {
        #[rewrite]
        mod g {
            skip " ";
            pub rule top -> String = all:(s | "u")+ => { all.join(" ") };
            rule s -> &'input str = text<a | b>;
            rule a = "d" "p" "z" "z";
            rule b = c | e;
            rule c = "d" "q";
            rule e = #[prefer] "d" "t" "u" | "d" "t";
        }
    }
    check!(g::top(), "dq dtu u dt dpzz" => "dq dtu u dt dpzz");
}

ll1::grammar! {
    #[rewrite]
    mod decided {
        state seen: usize;
        pub rule run = counted* "a" "a" "b";
        rule counted = "a" => { *seen += 1; };
    }
}

#[test]
fn actions_do_not_wait_where_a_few_tokens_decide() {
    let mut seen = 0;
    assert!(decided::run().parse_with(&"a".repeat(1_000), &mut seen).is_err());
    assert_eq!(seen, 998);
}

#[test]
fn lookahead_settles_what_would_be_written_out_without_end() {
    with_e!(branches {
        pub rule item -> String =
              e
            | "{" "if" "}" yes:item* no:("{" "else" "}" item*)? "{" "end" "}" => { format!("{}|{}.", yes.concat(), no.unwrap_or_default().concat()) };
    });
    check!(branches::item(), "{if} x {else} {if} {end} (x) {end}" => "x||.<x>.", "{if} {else} {else} {end}" => "");

    with_e!(and_waiting {
        pub rule item -> String =
              "<" key:(e ":")? value:e ">"           => { format!("{}={value}", key.unwrap_or_default()) }
            | "{" "if" "}" all:item* "{" "end" "}" => { all.join(" ") };
    });
    check!(and_waiting::item(), "{if} <(((x))):x> {if} <(((x)))> {end} {end}" => "<<<x>>>=x =<<<x>>>");
}
