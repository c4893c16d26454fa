ll1::grammar! {
    #[nodes]
    mod clashes {
        skip NAME = " ";
        skip SPACE = "\t";
        token NAME = "[a-z]+";

        pub rule file = let_item LetItem expr token_kind list node:NAME;
        rule let_item = "let" SPACE;
        rule LetItem = "var";
        rule expr = #[node(File)] "1" | "2" | #[node(Three, Four)] "3";
        rule token_kind = "kind";
        #[hidden]
        rule list = #[node(Items)] "item";
    }
}

ll1::grammar! {
    mod without_nodes {
        #[hidden]
        pub rule file = #[node(One)] "1" | #[node(Nothing)] !;
    }
}

fn main() {}
