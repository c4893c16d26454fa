ll1::grammar! {
    mod missing_items {
        token NAME = "[a-z]+" then finish;
        pub rule list -> Vec<Item> = item* % ",";
        rule item -> Item = NAME => { todo!() } | "(" item ")" | "nil" => { todo!() };
    }
}

fn main() {
    let _ = missing_items::list().parse("a");
}
