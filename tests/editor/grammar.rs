//! The file that `names.lua` edits.

ll1::grammar! {
    pub mod lists {
        skip " ";
        /// One decimal digit.
        fragment DIGIT = "[0-9]";
        /// A whole number.
        token NUMBER = "(?&DIGIT)+";
        token TEXT = "[^']+";
        contextual TEXT;

        /// A number, a string or a list.
        pub rule value -> usize = NUMBER => { 1 } | quoted => { 1 } | all:list<value> => { all.len() };
        /// Text in quotes.
        rule quoted = "'" TEXT? "'" | "#" NUMBER;
        rule list<ITEM> -> Vec<ITEM> = "[" ITEM* % "," "]";
    }
}

fn main() {
    let tree = lists::value().tree("'a'");
    assert!(tree.root().child_nodes().any(|node| node.kind() == lists::RuleKind::quoted));
}
