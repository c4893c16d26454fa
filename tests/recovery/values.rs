//! Recovery never invents a value: an action runs only for an alternative that the text's own tokens chose.

use crate::cases::repaired;
use crate::lua_grammar::without_shebang;
use crate::{ast, lua_parser};

ll1::grammar! {
    #[rewrite]
    mod factored {
        skip r"\s+";
        token N = "[a-z]+";
        state ran: Vec<&'static str>;

        pub rule test -> &'static str = N "is" "null" => { "null" } | N "is" "true" => { "true" } | ! => { "!" };
        pub rule either -> &'static str = one ";" => { "one" } | other "," => { "other" } | ! => { "!" };
        pub rule late -> &'static str = one N* ";" => { "one" } | other N* "," => { "other" } | ! => { "!" };
        rule one = "<" N => { ran.push("one") } | !;
        rule other = "<" N => { ran.push("other") } | !;
        pub rule call = "(" argument ")" | !;
        rule argument = "<" modifiers;
        rule modifiers = () => { ran.push("no modifiers") } | "mut";
        pub rule declaration -> &'static str =
            "let" N "=" N ";" => { "defined" } | "let" N ";" => { "declared" } | ! => { "!" };
    }

    mod forked {
        skip r"\s+";
        token N = "[a-z]+";

        #[lookahead(3)]
        pub rule test -> &'static str = N "is" "null" => { "null" } | N "is" "true" => { "true" } | ! => { "!" };
        pub rule block -> Vec<&'input str> = "{" s* "}";
        #[lookahead(2)]
        rule s -> &'input str = N ":" it:s => { it } | it:N ";" => { it } | ! => { "!" };
    }

    mod choices {
        skip r"\s+";
        token N = "[a-z]+";

        pub rule group -> &'static str = N "is" ("null" | "true") => { "clean" } | ! => { "!" };
        pub rule outer -> &'static str = "<" first ">" | ! => { "!" };
        rule first -> &'static str = word "?" => { "question" } | sign "!" => { "order" } | ! => { "no choice" };
        rule word = N | !;
        rule sign = "+" | !;
        pub rule sum -> usize = terms:N+ % "+" => { terms.len() } | ! => { 0 };
        pub rule ended -> &'static str = "let" N (";" | "\u{1}") => { "clean" } | ! => { "!" };
    }

    mod operators {
        skip r"\s+";
        token N = "[a-z0-9]+";

        pub rule e -> String =
              #[nonassoc(1)] l:e "<" r:e => { format!("({l} < {r})") }
            | #[left(2)] l:e "+" r:e     => { format!("({l} + {r})") }
            | #[postfix(0)] l:e ".."     => { format!("({l}..)") }
            | #[postfix(3)] l:e "." m:member => { format!("{l}.{m}") }
            | name:N                     => { name.into() }
            | !                          => { "!".into() };
        rule member -> &'input str = N | ! => { "?" };
        pub rule list -> Vec<String> = "[" e* % "," "]";
        pub rule lets -> Vec<String> = one*;
        rule one -> String = "let" name:N "=" value:e ";" => { format!("{name} = {value}") } | ! => { "!".into() };
    }

    mod declarations {
        skip r"\s+";
        token N = "[a-z]+";

        pub rule prototype -> String = ty:N name:N "(" N* % "," ")" => { format!("{ty} {name}") } | ! => { "!".into() };
        pub rule functions -> Vec<&'input str> = function*;
        rule function -> &'input str = "fn" name:N "(" N* % "," ")" "{" function* "}" => { name } | ! => { "!" };
    }

    mod lists {
        skip r"\s+";
        token N = "[a-z]+";

        pub rule block -> Vec<&'input str> = "{" (stmt ";")* "}";
        rule stmt -> &'input str = "let" N | ! => { "!" };
        pub rule set -> Vec<&'input str> = "{" name* % "," "}";
        pub rule spelt_out -> Vec<&'input str> = "{" first:name mut rest:("," name)* "}" => { rest.insert(0, first); rest };
        rule name -> &'input str = N | ! => { "!" };
        pub rule body -> usize = "do" all:stmts "end" => { all.len() };
        rule stmts -> Vec<&'input str> = (stmt ";")*;
        pub rule bare -> usize = "do" all:N* "end" => { all.len() };
    }

    mod digits {
        token DIGIT = "[0-9]";
        pub rule number -> String = all:digit* => { all.concat() };
        rule digit -> &'input str = DIGIT | ! => { "!" };
    }

    mod shell {
        skip " +";
        token WORD = "[a-z]+";
        token CHARS = r#"[^"]+"#;
        contextual CHARS;

        pub rule script -> Vec<String> = (command _:"\n")*;
        rule command -> String = first:word rest:word* (">" word)? => { first + &rest.concat() } | ! => { "!".into() };
        rule word -> String = it:WORD => { it.into() } | "\"" it:CHARS? "\"" => { it.unwrap_or("").into() };
    }
}

/// The value, and how many errors there are.
fn counted<T>((value, errors): (Option<T>, Vec<ll1::Error>)) -> (T, usize) {
    (value.expect("there is a value"), errors.len())
}

#[test]
fn an_added_token_that_picks_an_alternative_breaks_the_phrase() {
    for text in ["a is flase", "a is"] {
        assert_eq!(counted(factored::test().parse_recovering_with(text, &mut Vec::new())), ("!", 1));
        assert_eq!(counted(forked::test().parse_recovering(text)), ("!", 1));
        assert_eq!(counted(choices::group().parse_recovering(text)), ("!", 1));
    }
    assert_eq!(counted(choices::outer().parse_recovering("< ? >")), ("no choice", 1));
}

#[test]
fn no_action_runs_within_a_phrase_for_a_reading_that_an_added_token_picked() {
    let mut ran = Vec::new();
    assert_eq!(counted(factored::either().parse_recovering_with("< a", &mut ran)), ("!", 1));
    assert_eq!(counted(factored::late().parse_recovering_with("< a b c d e f", &mut ran)), ("!", 1));
    assert_eq!(counted(factored::call().parse_recovering_with("( )", &mut ran)), ((), 1));
    assert_eq!(ran, [""; 0]);
}

#[test]
fn a_closer_costs_nothing_once_the_text_has_chosen() {
    let declaration = |text| counted(factored::declaration().parse_recovering_with(text, &mut Vec::new()));
    assert_eq!([declaration("let a = b"), declaration("let a")], [("defined", 1), ("!", 1)]);
    assert_eq!(counted(choices::ended().parse_recovering("let a")), ("clean", 1));
}

#[test]
fn no_operator_is_made_up() {
    assert_eq!(counted(operators::e().parse_recovering("a < x < b")).1, 1);
    assert!(!counted(operators::e().parse_recovering("a < x < b")).0.contains(".."));
    assert_eq!(counted(operators::e().parse_recovering("a b")), ("!".into(), 1));
    assert_eq!(counted(choices::sum().parse_recovering("a b + c")), (0, 1));
}

#[test]
fn a_line_that_stops_at_a_dot_has_a_hole() {
    let (lets, errors) = counted(operators::lets().parse_recovering("let a = x.\nlet b = y;"));
    assert_eq!((lets.join("; "), errors), ("a = x.?; b = y".into(), 1));
}

#[test]
fn dropped_text_that_was_part_of_a_phrase_breaks_it() {
    assert_eq!(counted(declarations::prototype().parse_recovering("char *f(a)")), ("!".into(), 1));
    assert_eq!(counted(operators::lets().parse_recovering("let a = x @ let b = y;")).0, ["!", "b = y"]);
    assert_eq!(counted(lists::set().parse_recovering("{a, *b, c?}")), (vec!["a", "!", "!"], 2));
}

#[test]
fn a_missing_separator_is_no_operator() {
    assert_eq!(counted(operators::list().parse_recovering("[1 2]")), (vec!["1".into(), "2".into()], 1));
    assert_eq!(counted(lists::spelt_out().parse_recovering("{a b, c}")), (vec!["a", "b", "c"], 1));
    assert_eq!(counted(lists::spelt_out().parse_recovering("{a; b, c}")), (vec!["a", "b", "c"], 1));
}

#[test]
fn an_unfinished_function_does_not_take_in_the_next() {
    let text = "fn f(a,\nfn g() { }\nfn h() { }";
    assert_eq!(counted(declarations::functions().parse_recovering(text)), (vec!["!", "g", "h"], 1));
}

#[test]
fn text_between_two_pieces_of_garbage_is_kept() {
    assert_eq!(counted(digits::number().parse_recovering("12x3y45")), ("12345".into(), 2));
}

#[test]
fn text_dropped_within_a_list_costs_at_most_one_item() {
    assert_eq!(counted(lists::block().parse_recovering("{ let a; let b @ ; let c; }")), (vec!["a", "!", "c"], 1));
    assert_eq!(counted(lists::set().parse_recovering("{a, b, c 1}")), (vec!["a", "b", "c"], 1));
    assert_eq!(counted(lists::spelt_out().parse_recovering("{a, b, c 1}")), (vec!["a", "b", "c"], 1));
    assert_eq!(counted(lists::body().parse_recovering("do @ end")), (0, 1));
    assert_eq!(counted(lists::bare().parse_recovering("do @ end")), (0, 1));
    assert_eq!(counted(lua_parser::block().parse_recovering("do @ end")).0.statements.len(), 1);
}

#[test]
fn a_token_can_be_added_where_a_rule_looks_ahead() {
    assert_eq!(repaired(&forked::block().tree("{ a; b }")), "{ a ; b +; }");
    assert_eq!(counted(forked::block().parse_recovering("{ a; b }")), (vec!["a", "!"], 1));
}

#[test]
fn no_quote_is_added_that_would_swallow_the_later_lines() {
    let (commands, errors) = counted(shell::script().parse_recovering("make && run\nls\ncat >\n"));
    assert_eq!((&*commands[commands.len() - 2], errors), ("ls", 2));
    let (commands, errors) = counted(shell::script().parse_recovering("echo \"a b\nls\n"));
    assert_eq!((commands, errors), (vec!["!".into(), "ls".into()], 1));
}

#[test]
fn a_misspelt_keyword_that_shows_only_at_the_closer_is_mended() {
    let flawless = without_shebang(include_str!("../../examples/samples/queue.lua"));
    let text = flawless.replace("function checksum", "functio checksum");
    let (block, errors) = counted(lua_parser::block().parse_recovering(&text));
    let right = lua_parser::block().parse(flawless).unwrap();
    let broken = block.statements.iter().position(|it| matches!(it, ast::Statement::Error(_))).unwrap();
    assert!(matches!(right.statements[broken], ast::Statement::LocalFunction("checksum", _)));
    assert_eq!(
        (format!("{:?}", &block.statements[broken + 1..]), errors),
        (format!("{:?}", &right.statements[broken + 1..]), 1)
    );
}
