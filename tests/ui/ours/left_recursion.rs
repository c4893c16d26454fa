ll1::grammar! {
    mod direct {
        skip " ";
        token NUMBER = "[0-9]+";
        pub rule sum = sum "+" NUMBER | sum "-" NUMBER | NUMBER;
    }
}

ll1::grammar! {
    mod indirect {
        skip " ";
        token NAME = "[a-z]+";
        pub rule value = call | NAME;
        rule call = callee "(" ")";
        rule callee = value;
    }
}

ll1::grammar! {
    #[rewrite]
    mod behind_something_empty {
        skip " ";
        token NAME = "[a-z]+";
        pub rule path = "::"? path "." NAME | NAME;
    }
}

ll1::grammar! {
    mod ambiguous_operators {
        skip " ";
        token NUMBER = "[0-9]+";
        pub rule expr = expr "+" expr | expr "*" expr | "-" expr | NUMBER;
    }
}

ll1::grammar! {
    mod in_a_group {
        skip " ";
        pub rule list = (list ",")? "x";
    }
}

ll1::grammar! {
    #[rewrite]
    mod nothing_but_itself {
        pub rule a = b | "x";
        rule b = a;
    }
}

fn main() {}
