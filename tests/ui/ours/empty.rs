ll1::grammar! {
    mod two_empty_alternatives {
        skip " ";
        token NAME = "[a-z]+";
        pub rule field = modifiers NAME;
        rule modifiers = "pub"? | "static"*;
    }
}

ll1::grammar! {
    mod empty_bodies {
        skip " ";
        pub rule repeated = "(" modifiers* ")";
        pub rule optional = "[" modifiers? "]";
        pub rule direct = ("a"? "b"?)+;
        rule modifiers = "pub"? "static"?;
    }
}

ll1::grammar! {
    mod endless {
        pub rule start = "go" list;
        rule list = "x" rest;
        rule rest = "," list;
    }
}

fn main() {}
