//! `parse_each`, which reads the token after each record twice and nothing more than that.

use crate::check::scaled;

ll1::grammar! {
    mod comments {
        skip " ";
        skip r"/\*(?s:.)*?\*/";
        token NAME = "[a-z]+";
        pub rule record = "/" "*" NAME;

        #[lookahead(3)]
        pub rule forked = "/" "*" | "/" "*" "!";
    }

    mod runs {
        token LONG = "a+b";
        token FAR = "a+c";
        contextual FAR;
        pub rule record = "a" FAR? | LONG;
    }

    mod digits {
        token DIGIT = "[0-9]";
        contextual DIGIT;
        pub rule record = DIGIT "!"?;

        #[lookahead(2)]
        pub rule forked = DIGIT | DIGIT "!";
    }

    #[allow(lost_sentences)]
    mod lines {
        skip r"\s+";
        token NAME = "[a-z]+";
        contextual "\n";
        pub rule record = NAME* "\n";
    }

    mod finished_by_hand {
        token RAW = "<" then closing;
        token SIGN = "[<>]";
        contextual SIGN;
        pub rule record = SIGN "!"? | "=" RAW;

        fn closing(_: &str, rest: &str) -> Option<usize> {
            rest.chars().position(|it| it == ';')
        }
    }

    mod foreign {
        extern token char { "a" = 'a'; "b" = 'b'; }
        #[lookahead(2)]
        pub rule record = "a" | "a" "b";
    }
}

fn count(records: impl Iterator<Item = Result<(), ll1::Error>>) -> usize {
    records.map(Result::unwrap).count()
}

#[test]
fn reading_records_that_each_open_a_comment_grows_linearly() {
    let records = scaled(400);
    assert_eq!(count(comments::record().parse_each(&"/*a ".repeat(records))), records);
    assert_eq!(count(comments::forked().parse_each(&"/* ".repeat(records))), records);
}

#[test]
fn reading_records_that_never_become_a_longer_token_grows_linearly() {
    let records = scaled(1000);
    assert_eq!(count(runs::record().parse_each(&"a".repeat(records))), records);
}

#[test]
fn reading_contextual_records_within_one_long_word_grows_linearly() {
    let records = scaled(1000);
    assert_eq!(count(digits::record().parse_each(&"1".repeat(records))), records);
    assert_eq!(count(digits::forked().parse_each(&"1".repeat(records))), records);
}

#[test]
fn reading_contextual_records_that_could_be_skipped_grows_linearly() {
    let records = scaled(3000);
    assert_eq!(count(lines::record().parse_each(&"\n".repeat(records))), records);
}

#[test]
fn reading_contextual_records_that_could_start_a_then_function_grows_linearly() {
    let records = scaled(1000);
    assert_eq!(count(finished_by_hand::record().parse_each(&"<".repeat(records))), records);
}

#[test]
fn reading_records_of_foreign_tokens_grows_linearly() {
    let records = scaled(1000);
    assert_eq!(count(foreign::record().parse_each((0..records).map(|at| ('a', at..at + 1)))), records);
}
