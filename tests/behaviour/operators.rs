//! The operator attributes.

ll1::grammar! {
    mod c {
        skip " ";
        token ATOM = "[a-z0-9]";

        pub rule e -> String =
              #[right(1)]    c:e "?" a:e ":" b:e     => { format!("({c} ? {a} : {b})") }
            | #[left(2)]     l:e "||" r:e            => { format!("({l} || {r})") }
            | #[prefix(3)]   "~" x:e                 => { format!("(~{x})") }
            | #[nonassoc(4)] l:e op:("<" | ">") r:e  => { format!("({l} {op} {r})") }
            | #[left(5)]     l:e op:("+" | "-") r:e  => { format!("({l} {op} {r})") }
            | #[left(6)]     l:e "*" r:e             => { format!("({l} * {r})") }
            | #[prefix(7)]   "-" x:e                 => { format!("(-{x})") }
            | #[right(8)]    l:e "^" r:e             => { format!("({l} ^ {r})") }
            | #[postfix(9)]  f:e "(" xs:e* % "," ")" => { format!("{f}({})", xs.join(", ")) }
            | #[postfix(9)]  a:e "[" i:e "]"         => { format!("{a}[{i}]") }
            | atom:ATOM                              => { atom.into() }
            | "(" e ")";

        pub rule regex -> String =
              #[left(1)]    l:regex "|" r:regex => { format!("({l}|{r})") }
            | #[left(2)]    l:regex r:regex     => { format!("({l}{r})") }
            | #[postfix(3)] x:regex "*"         => { format!("{x}*") }
            | atom:ATOM                         => { atom.into() };

        pub rule ml -> String =
              #[prefer] #[left(1)] l:ml "-" r:ml => { format!("({l} - {r})") }
            | #[left(2)]           l:ml "*" r:ml => { format!("({l} * {r})") }
            | #[prefix(3)]         "-" x:ml      => { format!("(-{x})") }
            | #[left(4)]           f:ml x:ml     => { format!("({f} {x})") }
            | atom:ATOM                          => { atom.into() };

        #[rewrite]
        pub rule lambda -> String =
              #[prefix(0)] x:ATOM "=>" body:lambda => { format!("({x} => {body})") }
            | #[left(1)]   l:lambda "+" r:lambda   => { format!("({l} + {r})") }
            | atom:ATOM                            => { atom.into() };

        pub rule open -> String =
              #[prefix(1)]   "^" x:open?          => { format!("(^{})", x.unwrap_or_default()) }
            | #[nonassoc(2)] l:open ".." r:open?  => { format!("({l}..{})", r.unwrap_or_default()) }
            | #[left(3)]     l:open "-" r:open    => { format!("({l} - {r})") }
            | #[left(4)]     l:open "*" r:open    => { format!("({l} * {r})") }
            | #[prefix(5)]   "-" x:open           => { format!("(-{x})") }
            | atom:ATOM                           => { atom.into() }
            | "(" open ")";
    }
}

#[test]
fn expressions_group_as_a_mathematician_or_a_c_programmer_expects() {
    for (text, grouped) in [
        ("1 - 2 - 3", "((1 - 2) - 3)"),
        ("2 ^ 3 ^ 2", "(2 ^ (3 ^ 2))"),
        ("-2 ^ 2", "(-(2 ^ 2))"),
        ("2 ^ -3", "(2 ^ (-3))"),
        ("2 ^ -3 * 4", "((2 ^ (-3)) * 4)"),
        ("1 + 2 * 3 - 4", "((1 + (2 * 3)) - 4)"),
        ("(1 + 2) * 3", "((1 + 2) * 3)"),
        ("-f(a, b + c)[i]()", "(-f(a, (b + c))[i]())"),
        ("a ? b : c ? d : e", "(a ? b : (c ? d : e))"),
        ("a || b ? c ? d : e : f + g", "((a || b) ? (c ? d : e) : (f + g))"),
        ("a < b || c < d", "((a < b) || (c < d))"),
        ("~a < b || c", "((~(a < b)) || c)"),
    ] {
        assert_eq!(c::e().parse(text).unwrap(), grouped);
    }
}

#[test]
fn juxtaposition_is_an_operator() {
    assert_eq!(c::regex().parse("ab*c|d").unwrap(), "(((ab*)c)|d)");
}

#[test]
fn a_non_associative_operator_does_not_chain_in_any_context() {
    for text in ["a < b < c", "a < b + c > d", "x || a < b < c", "~a < b < c", "x + ~a < b < c"] {
        let error = c::e().parse(text).unwrap_err();
        assert_eq!(error.span().start, text.len() - 3, "{text}");
        assert!(!crate::names(error.expected()).contains(&"<"), "{text}");
    }
}

#[test]
fn a_preferred_operator_wins_its_token_within_tighter_operands_too() {
    for (text, grouped) in [
        ("a - b - c", "((a - b) - c)"),
        ("a * b - c", "((a * b) - c)"),
        ("- a - b", "((-a) - b)"),
        ("f a - g b * - c", "((f a) - ((g b) * (-c)))"),
    ] {
        assert_eq!(c::ml().parse(text).unwrap(), grouped);
    }
}

#[test]
fn a_prefix_operator_may_start_like_an_operand_under_rewrite() {
    assert_eq!(c::lambda().parse("a + x => y => x + y").unwrap(), "(a + (x => (y => (x + y))))");
    assert_eq!(c::lambda().tree("x => y =>").errors().len(), 1);
}

#[test]
fn an_optional_last_operand_is_taken_wherever_it_can_start() {
    for (text, grouped) in [
        ("^", "(^)"),
        ("^ a - b .. c", "(^((a - b)..c))"),
        ("^ - a", "(^(-a))"),
        ("^ * a", "((^) * a)"),
        ("a * ^ b - c", "(a * (^(b - c)))"),
        ("a .. - b", "(a..(-b))"),
        ("(a ..) - b", "((a..) - b)"),
    ] {
        assert_eq!(c::open().parse(text).unwrap(), grouped);
        assert!(c::open().tree(text).errors().is_empty());
    }
    assert!(c::open().parse("a .. b .. c").is_err());
}
