//! `parse_prefix` and `parse_each`.

ll1::grammar! {
    mod sums {
        skip r"\s+";
        token NUMBER = "[0-9]+";

        pub rule sum -> u32 =
              #[nonassoc(1)] l:sum "<" r:sum => { u32::from(l < r) }
            | #[left(3)] l:sum "+" r:sum => { l + r }
            | #[left(2)] l:sum "/" r:sum =>? { l.checked_div(r).ok_or("division by zero") }
            | digits:NUMBER =>? { digits.parse() }
            | "(" sum ")";
        pub rule signs -> usize = all:"+"* => { all.len() };

        #[lookahead(3)]
        pub rule forked -> u32 = "(" ")" "+" => { 3 } | "(" ")" => { 2 } | "(" => { 1 };
    }

    mod counted {
        state count: usize;
        skip " ";
        pub rule next -> usize = "x" => { *count += 1; *count };
    }
}

#[test]
fn a_prefix_ends_at_its_last_token() {
    assert_eq!(sums::sum().parse_prefix(" 1 + 2 } \"x"), Ok((3, " } \"x")));
    assert_eq!(sums::sum().parse_prefix("(1) 2"), Ok((1, " 2")));
    assert_eq!(sums::sum().parse_prefix("1 "), Ok((1, " ")));
    assert_eq!(sums::sum().parse_prefix("1 < 2 < 3"), Ok((1, " < 3")));
    assert_eq!(sums::signs().parse_prefix(" 1"), Ok((0, " 1")));
}

#[test]
fn nothing_backtracks() {
    let error = sums::sum().parse_prefix("1 + }").unwrap_err();
    assert_eq!(error.to_string(), "expected NUMBER or `(`, found `}` at 1:5");
    assert!(sums::sum().parse_prefix("1 +").unwrap_err().is_incomplete());
}

#[test]
fn lookahead_sees_the_end_where_the_phrase_cannot_go_on() {
    for (text, value, rest) in [("( ) + +", 3, " +"), ("( ) 1", 2, " 1"), ("( }", 1, " }")] {
        assert_eq!(sums::forked().parse_prefix(text), Ok((value, rest)));
    }
}

#[test]
fn the_last_action_of_a_prefix_can_fail() {
    assert_eq!(sums::sum().parse_prefix("1 / 0 }").unwrap_err().to_string(), "division by zero at 1:1");
    assert_eq!(sums::sum().parse_prefix("(1 / 0 }").unwrap_err().span(), 7..8);
}

#[test]
fn records_are_located_in_the_whole_text_and_end_after_an_error() {
    let records: Vec<_> =
        sums::sum().parse_each("1 + 2\n3\n(4 5)\n6").map(|it| it.map_err(|it| it.location())).collect();
    let [Ok(3), Ok(3), Err(Some(place))] = records[..] else { panic!("{records:?}") };
    assert_eq!((place.line, place.column), (3, 4));
    assert_eq!(sums::sum().parse_each(" \n").count(), 0);
}

#[test]
fn a_record_is_never_empty() {
    let records: Vec<_> = sums::signs().parse_each("+ + 1").map(|it| it.map_err(|it| it.span())).collect();
    assert_eq!(records, [Ok(2), Err(4..5)]);
    assert_eq!(sums::signs().parse_each("").count(), 0);
}

#[test]
fn records_are_read_only_when_asked_for() {
    let mut count = 0;
    assert!(counted::next().parse_each_with("x x x x", &mut count).take(2).eq([Ok(1), Ok(2)]));
    assert_eq!(counted::next().parse_prefix_with("x x", &mut count), Ok((3, " x")));
}

#[test]
fn records_take_no_memory_of_their_own() {
    let text = "(1 + 2)\n".repeat(1000);
    let used =
        allocation_counter::measure(|| assert_eq!(sums::sum().parse_each(&text).sum::<Result<u32, _>>(), Ok(3000)));
    assert_eq!(used.count_total, 0);
}
