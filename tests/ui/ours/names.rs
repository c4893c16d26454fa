ll1::grammar! {
    mod misspelt {
        token NUMBER = "[0-9]+";
        pub rule list = "[" elemnt* % "," "]";
        rule element = number | boolean;
    }
}

ll1::grammar! {
    mod defined_twice {
        token NAME = "[a-z]+";
        token NAME = "[A-Z]+";
        pub rule value = NAME;
        rule value = "nil";
    }
}

ll1::grammar! {
    mod arguments {
        token NAME = "[a-z]+";
        pub rule start = pair<NAME> NAME<"x"> text;
        pub rule pair<K, V> = K ":" V;
    }
}

ll1::grammar! {
    mod runaway {
        pub rule start = nest<"x">;
        rule nest<X> = X | "[" nest<("(" X ")")> "]";
    }
}

ll1::grammar! {
    mod no_entry {
        rule start = "x";
    }
}

fn main() {}
