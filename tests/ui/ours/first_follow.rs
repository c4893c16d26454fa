ll1::grammar! {
    mod dangling_else {
        skip " ";
        token NAME = "[a-z]+";
        pub rule statement = "if" NAME "then" statement otherwise | NAME;
        rule otherwise = "else" statement | ();
    }
}

ll1::grammar! {
    mod dangling_option {
        skip " ";
        token NAME = "[a-z]+";
        pub rule statement = "if" NAME "then" statement ("else" statement)? | NAME;
    }
}

ll1::grammar! {
    mod far_away {
        skip " ";
        token NAME = "[a-z]+";
        pub rule file = item*;
        rule item = declaration | call;
        rule declaration = "let" NAME annotation;
        rule annotation = ":" NAME NAME?;
        rule call = NAME "(" ")";
    }
}

ll1::grammar! {
    mod trailing_separator {
        skip " ";
        token NAME = "[a-z]+";
        pub rule list = "[" NAME+ % "," ","? "]";
    }
}

ll1::grammar! {
    mod trailing_separator_by_hand {
        skip " ";
        token NAME = "[a-z]+";
        pub rule list = "[" NAME ("," NAME)* ","? "]";
    }
}

ll1::grammar! {
    mod separator_then_more {
        skip " ";
        token NAME = "[a-z]+";
        pub rule parameters = "(" NAME+ % "," ("," "...")? ")";
    }
}

ll1::grammar! {
    mod list_of_lists {
        skip " ";
        token NAME = "[a-z]+";
        pub rule lines = line*;
        rule line = NAME+;
    }
}

ll1::grammar! {
    mod parameterised {
        skip " ";
        token NAME = "[a-z]+";
        pub rule rows = list<list<NAME>>;
        rule list<X> = X+ % ",";
    }
}

fn main() {}
