// Grammars for the tests. They have literals only, so that a sentence is also a list of terminals.

ll1::grammar! {
    mod repeats {
        skip " ";
        pub rule file = item* "end"?;
        rule item = "(" list<item> ")" | "[" ("a" ("b" "c"*)+)+ % "," "]" | "{" pair* %% ("," | ";") "}"
            | "<" ("x" | "y" text<"z"+> | ()) ">" | "!" "n"+ %% "," "!" | "'" "self" "Self" "0" "é" "\"";
        rule list<X> = X* % ",";
        rule pair = "k" ("=" item)?;
    }
}

ll1::grammar! {
    mod priorities {
        skip " ";
        pub rule statement = "if" statement rest | "do" #[greedy] statement* | "for" statement #[greedy] "od"? | "s";
        rule rest = #[prefer] "else" statement | ();
    }
}

ll1::grammar! {
    mod operators {
        skip " ";
        pub rule e =
              #[right(1)] e "?" e ":" e
            | #[left(2)] e "or" e
            | #[nonassoc(3)] e "<" e
            | #[nonassoc(3)] e "==" e
            | #[left(4)] e ("+" | "-") e
            | #[left(5)] e "*" e
            | #[prefix(2)] "not" e
            | #[prefix(6)] "-" e
            | #[right(7)] e "^" e
            | #[postfix(4)] e "!"
            | #[postfix(8)] e "(" e* % "," ")"
            | "[" e "]"
            | "n";
    }
}

ll1::grammar! {
    mod juxtaposition {
        skip " ";
        pub rule e = #[left(1)] e "+" e | #[left(2)] e e | #[postfix(3)] e "*" | "(" e ")" | "a" | "b";
    }
}

ll1::grammar! {
    mod rewritten {
        skip " ";
        #[rewrite]
        pub rule sum = sum "+" "n" | sum "+" "(" sum ")" | "n";
    }
}

ll1::grammar! {
    mod far {
        skip " ";
        #[lookahead(2)]
        pub rule s = "a" "a" s "b" "b" | "a" | ();
    }
}

ll1::grammar! {
    mod soft_keywords {
        skip " ";
        token NAME = "[a-c]{1,2}";
        token QUOTED = "'[^']*'";
        soft "ab";
        pub rule s = "ab" NAME | "b" QUOTED s | NAME "=" NAME;
    }
}

ll1::grammar! {
    mod unspaced {
        token WORD = r"\p{Greek}+";
        pub rule lines = (WORD+ "\n")+;
    }
}

ll1::grammar! {
    mod foreign {
        extern token Token { "+" = Token::Plus; NAME = Token::Name; }
        pub rule sum = NAME+ % "+";
    }
}
