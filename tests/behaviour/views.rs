//! `#[nodes]`, `#[hidden]` and named skips.

use lang::nodes::{self, Expr, File, Item, TokenKind};
use ll1::{Child, Leaf, Node};

ll1::grammar! {
    #[nodes]
    mod lang {
        skip SPACE = r"\s+";
        skip COMMENT = "#.*";
        skip "~";
        token NAME = "[a-z]+";
        token NUMBER = "[0-9]+";

        pub rule file = items:item*;
        rule item = let_item | function;
        rule let_item = "let" name:NAME r#type:(":" NAME)? "=" value:expr ";";
        rule function = head body:block<let_item>;
        #[hidden]
        rule head = "fn" name:NAME "(" names? ")";
        #[hidden]
        rule names = parameters:NAME ("," names)?;
        rule block<X> = "{" items:X* "}";

        rule expr = #[node(Add)]  #[left(1)]    left:expr sign:("+" | "<=") right:expr
                  | #[node(Call)] #[postfix(2)] callee:expr "(" arguments:list ")"
                  | #[node(Name)] name:NAME suffix:#[touching] NUMBER?
                  | #[node(Any)]  "?" one:(let_item | function) part:(NUMBER | array)
                  | array;
        rule array = "[" items:list "]";
        #[hidden]
        rule list = expr* % ",";
    }

    mod plain {
        skip " ";
        token N = "[0-9]";
        pub rule sum -> u32 = terms:terms => { terms };
        #[hidden]
        #[rewrite]
        rule terms -> u32 = l:terms "+" r:term => { l + r } | term;
        rule term -> u32 = digit:N =>? { digit.parse() } | ! => { 0 };
    }
}

fn value<'t>(tree: &'t ll1::Tree<lang::RuleKind>) -> Option<Expr<'t, 't>> {
    match File::cast(tree.root())?.items().next()? {
        Item::LetItem(item) => item.value(),
        Item::Function(_) => None,
    }
}

#[test]
fn each_binding_is_a_method_of_the_right_type() {
    let tree = lang::file().tree("let a: int = f(b + c, [d], e1);");
    let Some(Item::LetItem(item)) = File::cast(tree.root()).unwrap().items().next() else { panic!("{tree}") };
    assert_eq!((item.name().map(Leaf::text), item.r#type().map(Leaf::text)), (Some("a"), Some("int")));
    let Some(Expr::Call(call)) = item.value() else { panic!("{tree}") };
    assert_eq!(call.callee().map(|callee| callee.node().text()), Some("f"));
    let [Expr::Add(add), Expr::Array(array), Expr::Name(name)] = Vec::from_iter(call.arguments())[..] else {
        panic!("{tree}")
    };
    assert_eq!((add.sign().map(Leaf::text), array.items().count()), (Some("+"), 1));
    assert_eq!(name.suffix().map(Leaf::text), Some("1"));
}

#[test]
fn a_binding_of_several_sorts_gives_nodes_or_children() {
    let tree = lang::file().tree("let a = ? let b = c; 7;");
    let Some(Expr::Any(any)) = value(&tree) else { panic!("{tree}") };
    assert_eq!((any.one().map(Node::name), any.part().map(Child::text)), (Some("let_item"), Some("7")));
}

#[test]
fn a_view_is_only_of_its_own_kind_and_gives_back_its_node() {
    let tree = lang::file().tree("let a = [b] + c;");
    for node in tree.root().descendants() {
        assert_eq!(Expr::cast(node).map(Expr::node), (node.name() == "expr").then_some(node));
        assert_eq!(Item::cast(node).map(Item::node), (node.name() == "item").then_some(node));
        assert_eq!(nodes::Add::cast(node).is_some(), node.text() == "[b] + c");
    }
}

#[test]
fn the_bindings_of_a_hidden_rule_are_its_users() {
    let tree = lang::file().tree("fn f(a, b, c) { let x = y; }");
    let Some(Item::Function(function)) = File::cast(tree.root()).unwrap().items().next() else { panic!("{tree}") };
    assert_eq!(function.name().map(Leaf::text), Some("f"));
    assert_eq!(Vec::from_iter(function.parameters().map(Leaf::text)), ["a", "b", "c"]);
    assert_eq!(Vec::from_iter(function.body().unwrap().items().map(|item| item.node().text())), ["let x = y;"]);
    assert_eq!(Vec::from_iter(function.node().child_nodes().map(Node::name)), ["block"]);
}

#[test]
fn what_broken_text_lacks_is_none() {
    assert!(value(&lang::file().tree("let a = ;")).is_none());
    let tree = lang::file().tree("let = b +\nlet c = d;");
    let Some(Item::LetItem(item)) = File::cast(tree.root()).unwrap().items().next() else { panic!("{tree}") };
    let Some(Expr::Add(add)) = item.value() else { panic!("{tree}") };
    assert_eq!((item.name(), add.left().is_some(), add.right().is_some()), (None, true, false));
}

#[test]
fn a_leaf_has_the_kind_of_its_token_skip_or_literal() {
    use TokenKind::{COMMENT, Equal, LessEqual, Let, NAME, NUMBER, SPACE};
    let tree = lang::file().tree("let a=b1<=c# note\n~@");
    let kinds = Vec::from_iter(tree.tokens().filter(|leaf| !leaf.text().is_empty()).map(TokenKind::of));
    let named = [Let, SPACE, NAME, Equal, NAME, NUMBER, LessEqual, NAME, COMMENT, SPACE].map(Some);
    assert_eq!(kinds, [&named[..], &[None, None]].concat());
    assert_eq!(tree.tokens().find(|leaf| leaf.text().is_empty()).map(TokenKind::of), Some(None));
}

#[test]
fn views_allocate_nothing() {
    let tree = lang::file().tree("fn f(a, b) { } let a = f(b + c, [d], @, e1) + ;");
    let used = allocation_counter::measure(|| {
        let calls = tree.root().descendants().filter_map(nodes::Call::cast);
        assert_eq!(calls.flat_map(nodes::Call::arguments).count(), 3);
        let functions = tree.root().descendants().filter_map(nodes::Function::cast);
        assert_eq!(functions.flat_map(nodes::Function::parameters).count(), 2);
        assert_eq!(tree.tokens().filter_map(TokenKind::of).next(), Some(TokenKind::Fn));
    });
    assert_eq!(used.count_total, 0);
    assert_eq!(size_of::<nodes::Call>(), size_of::<Node<lang::RuleKind>>());
}

#[test]
fn a_hidden_rule_changes_only_the_tree() {
    let tree = plain::sum().tree("1 + 2 + 3");
    assert_eq!(Vec::from_iter(tree.root().descendants().map(Node::name)), ["sum", "term", "term", "term"]);
    assert_eq!(Vec::from_iter(tree.root().field("terms").map(Child::text)), ["1", "2", "3"]);
    assert_eq!(plain::sum().parse("1 + 2 + 3"), Ok(6));
    assert_eq!(plain::sum().parse_recovering("1 + x + 3").0, Some(4));
    assert_eq!(Vec::from_iter(plain::sum().derive("1 + 2").unwrap().productions()), [1, 2, 3, 4, 4]);
}

#[test]
fn a_long_list_under_a_hidden_rule_is_read_in_one_pass() {
    let text = format!("fn f({}) {{ }}", ["a"; 100_000].join(","));
    let tree = lang::file().max_depth(usize::MAX).tree(&text);
    let function = tree.root().descendants().find_map(nodes::Function::cast).unwrap();
    assert_eq!(function.parameters().count(), 100_000);
}
