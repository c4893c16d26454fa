#![deny(warnings)]

ll1::grammar! {
    pub mod leftovers {
        token NAME = "[a-z]+";
        token NUMBER = "[0-9]+";
        #[allow(unused)]
        token RESERVED = "@[a-z]+";

        pub rule start -> usize = name:NAME forgotten:NAME => { name.len() };
        rule old = "old";
        rule _draft = "draft";
    }
}

fn main() {}
