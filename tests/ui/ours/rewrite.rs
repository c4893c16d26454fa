ll1::grammar! {
    #[rewrite]
    mod does_not_end {
        skip " ";
        pub rule start = round | square;
        rule round = "<" round ")" | "x";
        rule square = "<" square "]" | "y";
    }
}

ll1::grammar! {
    #[rewrite]
    mod ambiguous {
        skip " ";
        token NUMBER = "[0-9]+";
        pub rule expr = expr "+" expr | NUMBER;
    }
}

ll1::grammar! {
    #[rewrite]
    mod same_sentence {
        skip " ";
        token NAME = "[a-z]+";
        pub rule statement = "print" NAME | "print" value;
        rule value = NAME | "nil";
    }
}

ll1::grammar! {
    #[rewrite]
    mod dangling_else {
        skip " ";
        token NAME = "[a-z]+";
        pub rule statement =
              "if" NAME "then" statement
            | "if" NAME "then" statement "else" statement
            | NAME;
    }
}

ll1::grammar! {
    mod recursion_then_its_own_token {
        skip " ";
        token NAME = "[a-z]+";
        pub rule import = "use" path "." "*";
        #[rewrite]
        rule path = path "." NAME | NAME;
    }
}

ll1::grammar! {
    #[rewrite]
    mod reported_where_it_is {
        skip " ";
        pub rule top = (s | "{" "x" "}")+;
        rule s = a | b;
        rule a = "d" "p";
        rule b = "d" "t" "{" "x" "}" | "d" "t";
    }
}

ll1::grammar! {
    #[rewrite]
    mod ambiguous_further_on {
        skip " ";
        pub rule s = "a"* "b" "b" | "a" "a" "b"+;
    }
}

ll1::grammar! {
    #[rewrite]
    mod starved_option {
        skip " ";
        pub rule list = "[" "x" #[greedy] ("," "x")* ","? "]";
    }
}

fn main() {}
