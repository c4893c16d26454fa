//! What a parse allocates.

use crate::json::json;
use allocation_counter::measure;

ll1::grammar! {
    mod counted {
        skip " ";
        token NUMBER = "[0-9]+";
        rule number -> u32 = digits:NUMBER =>? { digits.parse() };
        pub rule last -> u32 = ("(" number* % "," ")")* "=" last:number => { last };

        #[rewrite]
        pub rule list -> usize = "?" NUMBER* => { 0 } | all:NUMBER* "#" => { all.len() } | NUMBER* "!" => { 1 };
    }
}

#[test]
fn shallow_input_allocates_nothing_but_the_users_values() {
    let text = r#"{"a": [1, 2, {"b": [[null]]}], "c": "d"}"#;
    assert_eq!(measure(|| json::value().validate(text).unwrap()).count_total, 0);
    // One for each of the five containers.
    assert_eq!(measure(|| drop(json::value().parse(text).unwrap())).count_total, 5);
}

#[test]
fn a_repetition_that_nothing_uses_is_not_collected() {
    let text = "(1, 2, 3)".repeat(1000) + "= 7";
    assert_eq!(measure(|| assert_eq!(counted::last().parse(&text), Ok(7))).count_total, 0);
}

#[test]
fn under_rewrite_an_unused_repetition_is_collected_only_if_it_is_merged_with_a_used_one() {
    assert_eq!(measure(|| assert_eq!(counted::list().parse("? 1 2"), Ok(0))).count_total, 0);
    assert_eq!(["1 2 #", "1 2 !"].map(|text| counted::list().parse(text)), [Ok(2), Ok(1)]);
}

#[test]
fn the_memory_of_validate_depends_on_nesting_alone() {
    let deep = "[".repeat(100) + &"]".repeat(100);
    let bytes = |copies| {
        let text = format!("[{}]", vec![deep.as_str(); copies].join(","));
        measure(|| json::value().validate(&text).unwrap()).bytes_total
    };
    assert_eq!(bytes(1), bytes(1000));
}
