//! Which token the lexer finds.

fn tokens<K>(tree: &ll1::Tree<'_, K>) -> String {
    assert_eq!(tree.errors(), []);
    let named = tree.tokens().filter_map(|leaf| Some(format!("{}={}", leaf.terminal()?.name(), leaf.text())));
    named.collect::<Vec<_>>().join(" ")
}

ll1::grammar! {
    mod words {
        skip r"\s+";
        skip r"/\*(?s:.)*?\*/";
        skip r"\{-" then nested_comment;
        token HEX = "[a-f]+";
        token NAME = r"\p{XID_Start}\p{XID_Continue}*";
        token NUMBER = r"[0-9]+(\.[0-9]+)?";
        token RAW = r##"r#*""## then raw_string;

        pub rule all = (HEX | NAME | NUMBER | RAW | "if" | "." | ".." | "/" | "*")*;

        fn nested_comment(_: &str, rest: &str) -> Option<usize> {
            let mut depth = 1;
            let is_last = |pair: &[u8]| {
                depth += i32::from(pair == b"{-") - i32::from(pair == b"-}");
                depth == 0
            };
            Some(rest.as_bytes().windows(2).position(is_last)? + 2)
        }

        fn raw_string(opening: &str, rest: &str) -> Option<usize> {
            let closing = format!("\"{}", &opening[1..opening.len() - 1]);
            Some(rest.find(&closing)? + closing.len())
        }
    }
}

#[test]
fn the_longest_match_wins_then_a_literal_then_the_earlier_regex() {
    assert_eq!(tokens(&words::all().tree("if iffy cafe café 名前")), "if=if NAME=iffy HEX=cafe NAME=café NAME=名前");
}

#[test]
fn the_lexer_falls_back_to_the_last_complete_match() {
    assert_eq!(tokens(&words::all().tree("1.5 1..2 3.")), "NUMBER=1.5 NUMBER=1 ..=.. NUMBER=2 NUMBER=3 .=.");
}

#[test]
fn a_lazy_repeat_stops_at_the_first_end() {
    assert_eq!(tokens(&words::all().tree("/* 1 */ 2 /* 3 */")), "NUMBER=2");
}

#[test]
fn a_then_function_finishes_its_token() {
    assert_eq!(tokens(&words::all().tree(r##"{- {- -} -} r#"a"b"# 1"##)), r##"RAW=r#"a"b"# NUMBER=1"##);
    let error = words::all().validate("1 {- {- -}").unwrap_err();
    assert_eq!((error.to_string(), error.span()), ("unterminated comment at 1:3".into(), 2..4));
}

#[test]
fn a_leading_byte_order_mark_is_passed_over_but_counted_in_offsets() {
    assert_eq!(words::all().validate("\u{feff}1"), Ok(()));
    let error = words::all().validate("\u{feff}1 \u{feff}").unwrap_err();
    assert_eq!((error.span(), error.location().unwrap().column), (5..8, 3));
}

ll1::grammar! {
    #[ignore_case]
    mod query {
        skip " ";
        token NAME = "[a-zA-Z]+";
        soft "as", "on";

        pub rule select = "select" NAME ("as" NAME)? ("on" | "où" NAME)?;
    }
}

#[test]
fn literals_can_ignore_case_and_soft_keywords_serve_as_names() {
    let tree = query::select().tree("SeLeCt on AS as ON");
    assert_eq!(tokens(&tree), "select=SeLeCt NAME=on as=AS NAME=as on=ON");
    assert_eq!(query::select().validate("select x OÙ y"), Ok(()));
    assert_eq!(query::select().validate("select select").unwrap_err().span(), 7..13);
}

ll1::grammar! {
    mod spreads {
        skip " ";
        token NAME = "[a-z]+";
        #[allow(lost_sentences)]
        soft "on", "call";

        #[lookahead(2)]
        pub rule spread -> &'static str = "..." NAME => { "spread" } | "..." "on" NAME => { "inline" };
        #[lookahead(2)]
        pub rule field = (NAME ":")? NAME+;
        #[lookahead(2)]
        pub rule statement -> &'static str = (NAME | "call") "=" NAME => { "assign" } | "call" NAME => { "call" };
    }
}

#[test]
fn under_lookahead_a_soft_keyword_is_one_if_any_choice_expects_it() {
    assert_eq!(["... on x", "... call"].map(|text| spreads::spread().parse(text)), [Ok("inline"), Ok("spread")]);
    assert_eq!(["call = on", "call call"].map(|text| spreads::statement().parse(text)), [Ok("assign"), Ok("call")]);
    let error = spreads::field().validate("on ...").unwrap_err();
    assert_eq!(crate::names(error.expected()), ["NAME", ":", "end of input"]);
}
