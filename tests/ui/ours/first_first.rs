ll1::grammar! {
    mod common_start {
        skip " ";
        token NAME = "[a-z]+";
        token NUMBER = "[0-9]+";
        pub rule block = "{" statement* "}";
        rule statement =
              NAME "=" NUMBER ";"
            | NAME "(" ")" ";";
    }
}

ll1::grammar! {
    mod through_other_rules {
        skip " ";
        token NAME = "[a-z]+";
        pub rule statement = assignment | call | "pass";
        rule assignment = path "=" NAME;
        rule call = path "(" ")";
        rule path = NAME+ % ".";
    }
}

ll1::grammar! {
    mod in_a_group {
        skip " ";
        token NAME = "[a-z]+";
        pub rule import = "use" (NAME "as" NAME | NAME) ";";
    }
}

ll1::grammar! {
    mod three_alternatives {
        skip " ";
        token NAME = "[a-z]+";
        pub rule member = NAME ":" NAME | NAME "(" ")" | NAME;
    }
}

ll1::grammar! {
    mod written_twice {
        pub rule sign = "+" | "-" | "+";
    }
}

ll1::grammar! {
    mod beyond_lookahead {
        skip " ";
        #[lookahead(2)]
        pub rule clause = "is" "not" "null" | "is" "not" "true";
    }
}

fn main() {}
