ll1::grammar! {
    mod settles_nothing {
        pub rule sign = #[prefer] "+" | "-";
        pub rule digits = #[greedy] "0"* ";";
    }
}

ll1::grammar! {
    mod leaves_nothing {
        pub rule word = #[prefer] "a" | "a" "b";
        pub rule run = #[greedy] "a"* "a";
    }
}

fn main() {}
