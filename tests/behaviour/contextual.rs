//! Lexing that follows the grammar: `contextual`, `#[touching]`, `fragment` and `#[ignore_case]` on one literal.

use crate::names;
use ll1::__private::TextLanguage;
use ll1::{ErrorKind, LeafKind, Parser};

ll1::grammar! {
    mod template {
        skip " +";
        fragment LETTER = "[a-z]";
        token NAME = "(?&LETTER)+";
        token TEXT = r"[^{]+|\{";
        token CHARS = r#"[^"$]+|\$"#;
        contextual TEXT, CHARS, "}}";

        pub rule page = (TEXT | "{{" expr "}}")*;
        rule expr = NAME (#[touching] "(" expr ")")? | "{" NAME ":" expr "}" | "\"" (CHARS | "${" expr "}")* "\"";
    }

    mod generics {
        skip " +";
        token NAME = "[A-Za-z]+";
        contextual ">>";

        pub rule statement = "let" ty | NAME (">>" | ">" | "and") NAME;
        rule ty = NAME ("<" ty ">")?;
    }

    mod calls {
        skip r"\s+";
        #[touching]
        token UNIT = "px|em";
        token NAME = "[a-z]+";
        token INT = "[0-9]+";

        pub rule terms -> Vec<String> = term*;
        rule term -> String =
              "$" name:#[touching] NAME                     => { format!("var {name}") }
            | f:NAME argument:(#[touching] "(" term ")")?   => { argument.map_or(f.into(), |it| format!("{f} of {it}")) }
            | "(" inner:term ")"                            => { format!("group {inner}") }
            | number:text<number> unit:UNIT?                => { format!("{number}/{}", unit.unwrap_or("")) };
        #[touching]
        rule number = "-"? INT fraction?;
        rule fraction = "." INT;
    }

    mod peeking {
        skip " ";
        token NAME = "[a-z]+";
        token RAW = r"[^;:=]+";
        token LONG = r"\[=*\[" then closing;
        contextual RAW, LONG;
        #[allow(lost_sentences)]
        soft "on";

        #[lookahead(3)]
        pub rule entry -> &'input str =
            NAME "=" it:RAW ";" => { it } | NAME "=" "=" it:NAME => { it } | "on" ":" it:LONG => { it } | "[" "[" => { "" };

        fn closing(opening: &str, rest: &str) -> Option<usize> {
            let closing = opening.replace('[', "]");
            Some(rest.find(&closing)? + closing.len())
        }
    }

    #[rewrite]
    mod paths {
        skip " ";
        token NAME = "[a-z]+";

        pub rule all -> Vec<String> = (path | dot)*;
        rule dot -> String = "." => { "dot".into() };
        #[touching]
        rule path -> String = l:path "." r:NAME => { format!("({l} {r})") } | name:NAME => { name.into() };
    }

    mod keys {
        token FLOAT = r"[0-9]+\.[0-9]+";
        token BARE = "[a-z0-9]+";
        contextual FLOAT, BARE;

        pub rule pair -> (Vec<&'input str>, &'input str) = BARE+ % "." "=" (FLOAT | "inf");
    }

    mod parts {
        fragment DIGIT = "[0-9]";
        fragment SIGN = r"\+|-";
        fragment EXPONENT = "(?x) e (?&SIGN)? (?&DIGIT)+  # a comment ends with its fragment";
        skip "(?&SIGN){3}| ";
        token NUMBER = "(?&DIGIT)+(?i:(?&EXPONENT))?";
        token ODD = r"[\(?&x)]\(?&";

        pub rule list = (NUMBER | ODD | #[ignore_case] "nan" | "inf" | NAME)*;
        token NAME = "[A-Za-w][A-Za-z]*";
    }

    mod named {
        pub fn fragment_of(text: &str) -> &str { text }
        pub struct Contextual;
        token fragment = "[a-z]+";
        pub rule contextual -> &'input str = it:fragment mode => { fragment_of(it) };
        rule mode = "!";
    }

    mod foreign {
        extern token char {
            "(" = '(';
            ")" = ')';
            "$" = '$';
            NAME -> char = it @ 'a'..='z' => { it };
        }
        pub rule terms -> Vec<char> = term*;
        rule term -> char =
            "$" #[touching] NAME | f:NAME call:(#[touching] "(" ")")? => { call.map_or(f, |()| 'C') } | "(" ")" => { 'G' };
    }
}

/// The tokens of a valid text, with `|` between them. Every call has to agree that it is valid.
#[track_caller]
fn tokens<L: TextLanguage, const ENTRY: usize>(parser: Parser<L, ENTRY>, text: &str) -> String {
    assert_eq!(refusal(parser, text), None);
    let tree = parser.tree(text);
    tree.tokens().filter(|leaf| leaf.kind() == LeafKind::Token).map(|leaf| leaf.text()).collect::<Vec<_>>().join("|")
}

#[track_caller]
pub fn refusal<L: TextLanguage, const ENTRY: usize>(parser: Parser<L, ENTRY>, text: &str) -> Option<String> {
    let error = parser.validate(text).err();
    assert_eq!(parser.tree(text).errors().first(), error.as_ref(), "tree");
    assert_eq!(parser.derive(text).err(), error, "derive");
    assert_eq!(parser.trace(text).error(), error.as_ref(), "trace");
    for cut in 0..text.len() {
        let (mut stream, (head, tail)) = (parser.stream(), text.as_bytes().split_at(cut));
        let streamed = stream.feed(head).and(stream.feed(tail)).and(stream.finish()).err();
        assert_eq!(streamed.map(|it| it.to_string()), error.as_ref().map(|it| it.to_string()), "cut at {cut}");
    }
    error.map(|error| error.to_string())
}

#[test]
fn a_contextual_token_exists_only_where_it_can_be_taken() {
    assert_eq!(tokens(template::page(), "{{ a }} {{ b }}"), "{{|a|}}| |{{|b|}}");
    assert_eq!(tokens(template::page(), "a { b }} {{x}}"), "a |{| b }} |{{|x|}}");
    assert_eq!(tokens(template::page(), r#"{{ "a ${ "b ${c}" } d" }}"#), r#"{{|"|a |${|"|b |${|c|}|"|}| d|"|}}"#);
    assert_eq!(keys::pair().parse("1.2a=3.4"), Ok((vec!["1", "2a"], "3.4")));
    assert_eq!(keys::pair().parse("inf=inf"), Ok((vec!["inf"], "inf")));
}

#[test]
fn the_real_stack_decides() {
    assert_eq!(tokens(template::page(), "{{ {a: {b: c}} }}"), "{{|{|a|:|{|b|:|c|}|}|}}");
    assert_eq!(tokens(template::page(), "{{{a:c}}}"), "{{|{|a|:|c|}|}}");
    assert_eq!(tokens(generics::statement(), "let List<List<T>>"), "let|List|<|List|<|T|>|>");
    assert_eq!(tokens(generics::statement(), "a >> b"), "a|>>|b");
}

#[test]
fn keywords_stay_reserved() {
    let refused = |text| refusal(generics::statement(), text).unwrap();
    assert_eq!(refused("a andb"), "expected `>>`, `>` or `and`, found NAME at 1:3");
    assert_eq!(refused("a > let"), "expected NAME, found `let` at 1:5");
}

#[test]
fn errors_name_what_stands_there() {
    let refused = |text| refusal(template::page(), text).unwrap();
    assert_eq!(refused("{{ a b }}"), "expected `}}` or `(`, found NAME at 1:6");
    assert_eq!(refused("{{ 12 }}"), "expected NAME, `{` or `\"`, found `12` at 1:4");
    assert_eq!(refusal(keys::pair(), "a=b1").unwrap(), "expected FLOAT or `inf`, found `b1` at 1:3");
    for (text, is_incomplete) in [("{{ a }", true), ("{{ \"a $", true), ("{{ a )", false), ("{{ f (", false)] {
        assert_eq!(template::page().validate(text).unwrap_err().is_incomplete(), is_incomplete, "{text}");
    }
}

#[test]
fn recovery_gets_back_into_the_right_context() {
    let text = "a {{ b c }} d: e {{ f and so on, {{ \"g ${ } h\" }} i {{ j }}";
    let tree = template::page().tree(text);
    assert_eq!(tree.errors().iter().map(|error| &text[error.span()]).collect::<Vec<_>>(), ["c", "and", "}"]);
    let texts = tree.tokens().filter(|leaf| leaf.terminal().is_some_and(|it| it.name() == "TEXT"));
    assert_eq!(texts.map(|leaf| leaf.text()).collect::<Vec<_>>(), ["a ", " d: e ", " and so on, ", " i "]);
}

#[test]
fn completion_follows_the_context() {
    let offered = |text: &str| names(template::page().complete(text, text.len()).candidates());
    assert_eq!(offered("a: {{ "), ["NAME", "{", "\""]);
    assert_eq!(offered("{{ f }"), ["}}"]);
    assert_eq!(offered("{{ f "), ["}}"]);
    assert_eq!(offered("{{ a b }} c {{ \""), ["CHARS", "\"", "${"]);
}

#[test]
fn a_touching_token_is_another_choice() {
    assert_eq!(calls::terms().parse("f(x) f (x) $x").unwrap(), ["f of x", "f", "group x", "var x"]);
    assert_eq!(refusal(calls::terms(), "$ x").unwrap(), "unexpected space before NAME at 1:2");
    let error = calls::terms().validate("$\nx").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::UnexpectedSpace { before, .. } if before.is_touching()));
    assert!(!error.is_incomplete());
    assert_eq!(refusal(calls::terms(), "(f .").unwrap(), "expected `)` or `(`, found `.` at 1:4");
}

#[test]
fn a_token_or_a_rule_can_touch_throughout() {
    assert_eq!(calls::terms().parse("1px 2 em -3.5em 4").unwrap(), ["1/px", "2/", "em", "-3.5/em", "4/"]);
    assert_eq!(refusal(calls::terms(), "- 1").unwrap(), "unexpected space before INT at 1:2");
    assert_eq!(refusal(calls::terms(), "1 .5").unwrap(), "unexpected space before `.` at 1:2");
    assert_eq!(refusal(calls::terms(), "1. 5").unwrap(), "unexpected space before INT at 1:3");
    assert_eq!(paths::all().parse("a.b.c d .e").unwrap(), ["((a b) c)", "d", "dot", "e"]);
}

#[test]
fn spans_say_which_foreign_tokens_touch() {
    let lex = |text: &'static str| text.char_indices().filter(|&(_, it)| it != ' ').map(|(at, it)| (it, at..at + 1));
    assert_eq!(foreign::terms().parse(lex("f() f () $x()")), Ok(vec!['C', 'f', 'G', 'x', 'G']));
    let error = foreign::terms().parse(lex("$ x")).unwrap_err();
    assert_eq!(error.to_string(), "unexpected space before NAME at offset 1");
    assert_eq!(foreign::terms().tree("$ x", lex("$ x")).errors()[0].span(), error.span());
    assert_eq!(foreign::terms().tree("$x f()", lex("$x f()")).errors(), []);
}

#[test]
fn lookahead_soft_keywords_and_then_functions_work_with_it() {
    assert_eq!(peeking::entry().parse("x = a b;"), Ok(" a b"));
    assert_eq!(peeking::entry().parse("a == on"), Ok("on"));
    assert_eq!(tokens(peeking::entry(), "on : [=[ ]] ]=]"), "on|:|[=[ ]] ]=]");
    assert_eq!(tokens(peeking::entry(), "[["), "[|[");
    assert_eq!(refusal(peeking::entry(), "on : [[ a").unwrap(), "unterminated long at 1:6");
}

#[test]
fn records_start_in_their_own_context() {
    assert_eq!(
        peeking::entry().parse_each("a = b; c == d [[").collect::<Result<Vec<_>, _>>().unwrap(),
        [" b", "d", ""]
    );
}

#[test]
fn a_fragment_is_as_if_in_a_group() {
    assert_eq!(tokens(parts::list(), "12E-3 4e5+-+6 ?(& x&"), "12E-3|4e5|6|?(&|x&");
}

#[test]
fn one_literal_can_ignore_case() {
    let tree = parts::list().tree("NaN nan inf INF");
    assert_eq!(names(tree.tokens().filter_map(|leaf| leaf.terminal())), ["nan", "nan", "inf", "NAME"]);
}

#[test]
fn the_new_words_are_still_names() {
    let _ = named::Contextual;
    assert_eq!(named::contextual().parse("a!"), Ok("a"));
}
