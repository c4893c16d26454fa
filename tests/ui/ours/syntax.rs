ll1::grammar! {
    mod declarations {
        token NAME = "[a-z]+"
        tokn NUMBER = "[0-9]+";
        pub token STRING = "'[^']*'";
        token CHARACTER = 'c';
        pub rule start = NAME NUMBER STRING CHARACTER value
        value = "nil";
        rule type = "int";
    }
}

ll1::grammar! {
    mod habits_from_other_tools {
        token NAME = "[a-z]+";
        pub rule brackets() = NAME;
        pub rule slash = NAME / "nil";
        pub rule tilde = NAME ~ "nil";
        pub rule angles -> usize = <name:NAME> => { name.len() };
        pub rule no_arrow -> usize = name:NAME { name.len() };
        pub rule no_block -> usize = name:NAME => name.len();
        pub rule separated = NAME ** ",";
        pub rule class = ['a'..='z'];
        pub rule predicate = !"nil" NAME;
        pub rule counted = NAME{2, 3};
        pub rule colon: usize = NAME;
        pub rule braces = { NAME };
        pub rule regex = r"[0-9]+";
    }
}

ll1::grammar! {
    mod elements {
        token NAME = "[a-z]+";
        pub rule nothing = NAME | ;
        pub rule inner_binding -> usize = ("," name:NAME)* => { 0 };
        pub rule inner_action = (NAME => { 1 });
        pub rule no_action -> () = name:NAME;
        pub rule no_bar -> u8 = "a" => { 1 } "b" => { 2 };
    }
}

ll1::grammar! {
    mod attributes {
        #[lookahead(9)]
        pub rule far = "a";
        #[prefer]
        pub rule misplaced = #[greedy] "a";
        pub rule misspelt = #[perfer] "a" | #[left] "b";
    }
}

ll1::grammar! {
    pub rule start = "a";
}

fn main() {}
