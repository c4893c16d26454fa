//! Getting from one place in a tree to another. Each call is compared with what `children` alone implies.

use crate::json::json;
use ll1::{Child, Node, Tree};

ll1::grammar! {
    mod shapes {
        skip " ";
        pub rule all = nothing (e ";")* nothing;
        rule e = #[left(1)] e "-" nothing e | #[right(2)] e "^" e | nothing "x" nothing | "(" nothing e ")";
        rule nothing = less less;
        rule less = ();
    }
}

fn check<K>(tree: &Tree<'_, K>) {
    let nodes: Vec<_> = tree.root().descendants().collect();
    for &node in &nodes {
        let children: Vec<_> = node.children().collect();
        for (index, &child) in children.iter().enumerate() {
            assert_eq!(child.parent(), Some(node), "{child:?} in {tree}");
            assert_eq!(child.next_sibling(), children.get(index + 1).copied(), "{child:?} in {tree}");
            assert_eq!(child.prev_sibling(), children[..index].last().copied(), "{child:?} in {tree}");
        }
        assert_eq!(children.iter().map(|child| child.text()).collect::<String>(), node.text());
        assert!(children.windows(2).all(|pair| pair[0].span().end == pair[1].span().start), "{tree}");

        let nodes: Vec<_> = children.iter().filter_map(|child| child.as_node()).collect();
        assert!(std::iter::successors(nodes.first().copied(), |it| it.next_sibling()).eq(nodes.iter().copied()));
        assert!(std::iter::successors(nodes.last().copied(), |it| it.prev_sibling()).eq(nodes.iter().rev().copied()));
    }
    let root = tree.root();
    assert_eq!((root.next_sibling(), root.prev_sibling(), Child::Node(root).next_sibling()), (None, None, None));
    assert!(std::iter::successors(tree.tokens().next(), |leaf| leaf.next_leaf()).eq(tree.tokens()));
    assert!(std::iter::successors(tree.tokens().next_back(), |leaf| leaf.prev_leaf()).eq(tree.tokens().rev()));

    let length = root.text().len();
    for (start, end) in (0..length).flat_map(|start| [1, 2, 7].map(|size| (start, length.min(start + size)))) {
        let covers = |node: &&Node<'_, '_, K>| node.span().start <= start && end <= node.span().end;
        assert_eq!(tree.covering_node(start..end), nodes.iter().rfind(covers).copied(), "{start}..{end} in {tree}");
    }
}

#[test]
fn the_calls_agree_on_any_text() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let pieces = ["x", "x-", "x^", " ", "(", "x)", "x;", "@"];
        check(&shapes::all().tree(&(0..rng.usize(..16)).map(|_| pieces[rng.usize(..8)]).collect::<String>()));
    }
}

#[test]
fn the_calls_agree_on_long_chains() {
    check(&shapes::all().tree(&format!("  ( {}x); {}x;", "x - ".repeat(120), "x ^ ".repeat(60))));
}

#[test]
fn ancestors_lead_to_the_root() {
    let tree = json::value().tree("[[1], 2]");
    let leaf = tree.token_at(2).unwrap();
    assert_eq!(Vec::from_iter(leaf.ancestors().map(Node::text)), ["1", "[1]", "[[1], 2]"]);
    assert!(leaf.parent().ancestors().eq(leaf.ancestors().skip(1)));
}

#[test]
fn a_cursor_is_covered_by_the_shorter_side_and_a_range_outside_by_nothing() {
    let tree = json::value().tree("[12, 3]");
    let covering = |start, end| tree.covering_node(start..end).map(Node::text);
    assert_eq!([1, 3, 4, 7].map(|at| covering(at, at).unwrap()), ["12", "12", "[12, 3]", "[12, 3]"]);
    assert_eq!([covering(0, 8), covering(8, 8), covering(3, 2)], [None; 3]);
    assert!(json::value().tree("").covering_node(0..0).is_some());
}
