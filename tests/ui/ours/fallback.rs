ll1::grammar! {
    mod misused {
        pub rule alone = !;
        pub rule twice = "a" | ! | !;
        pub rule valueless -> u8 = "a" => { 1 } | !;
        pub rule fallible -> u8 = "a" => { 1 } | ! =>? { "2".parse() };
        pub rule preferred = "a" | #[prefer] !;
        pub rule as_a_symbol = "(" ("a" | !) ")";
        pub rule before_a_symbol = "a" | ! ";";
    }
}

fn main() {}
