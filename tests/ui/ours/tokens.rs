ll1::grammar! {
    mod regexes {
        skip r"\s*";
        token UNCLOSED = r"[a-z+";
        token ANCHORED = r"^#.*";
        token LOOKING = r"a(?!b)";
        token NOTHING = r"[a&&b]";
        pub rule start = UNCLOSED ANCHORED LOOKING NOTHING "";
    }
}

ll1::grammar! {
    mod rivals {
        token NAME = r"\w+";
        token NUMBER = r"[0-9]+";
        soft "+", "never";
        pub rule start = NAME "+" NUMBER;
    }
}

ll1::grammar! {
    mod too_many_states {
        token WINDOW = "(a|b)*a(a|b){30}";
        pub rule start = WINDOW;
    }
}

enum Token {
    Plus,
}

ll1::grammar! {
    mod foreign {
        extern token super::Token { "+" = super::Token::Plus; }
        skip " ";
        pub rule start = text<"+"> "-";
    }
}

fn main() {}
