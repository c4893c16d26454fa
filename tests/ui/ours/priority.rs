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

ll1::grammar! {
    mod starves {
        pub rule test = #[prefer] #[left(1)] test "and" test | #[nonassoc(2)] test "between" test "and" test | "x";
    }
}

ll1::grammar! {
    #[rewrite]
    mod lookalikes {
        pub rule harmless = "x" ("else" "x")? ";" #[greedy] "x"* ";";
        pub rule dangling = "if" dangling ("else" "x")? | "x";
        pub rule greedy = #[greedy] "x"* "x"?;
    }
}

ll1::grammar! {
    mod splits_a_cell {
        #[lookahead(2)]
        pub rule e = #[prefer] #[left(1)] e "-" e | #[postfix(2)] e "-" ("x" | "!") | "x";
    }
}

fn main() {}
