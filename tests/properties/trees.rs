//! What holds of the tree of any text. The fuzz targets have this module too.

use ll1::{Child, Event, LeafKind, Node, Tree};

/// The leaves tile the text, and `walk`, `children`, `parent`, siblings, `tokens` and the spans all tell of one tree.
pub fn check_well_formed<K>(tree: &Tree<K>, text: &str) {
    let mut offset = 0;
    for leaf in tree.tokens() {
        assert_eq!(leaf.span().start, offset);
        offset = leaf.span().end;
        assert_eq!(leaf.text(), &text[leaf.span()]);
        assert_eq!(leaf.text().is_empty(), leaf.kind() == LeafKind::Missing);
        assert!(leaf.text().is_empty() || tree.token_at(offset - 1).is_some_and(|it| it.span() == leaf.span()));
    }
    assert_eq!(offset, text.len());
    assert!(tree.root().parent().is_none() && tree.root().span() == (0..text.len()));

    let describe = |event| match event {
        Event::Enter(node) => format!("{node:?} {{"),
        Event::Leaf(leaf) => format!("{leaf:?}"),
        Event::Exit(_) => "}".into(),
    };
    let mut by_children = Vec::new();
    check_node(tree.root(), &mut by_children);
    let walked: Vec<_> = tree.root().walk().map(describe).collect();
    assert_eq!(walked, by_children.into_iter().map(describe).collect::<Vec<_>>());

    let is_flawless = tree.tokens().all(|leaf| matches!(leaf.kind(), LeafKind::Token | LeafKind::Skipped));
    assert!(is_flawless || !tree.errors().is_empty(), "a mended tree has no error");
    assert!(tree.errors().is_sorted_by_key(|error| error.span().start));
    for error in tree.errors() {
        assert!(text.get(error.span()).is_some(), "{error:?} is not within the text");
        assert!(!error.render(text).to_string().is_empty());
    }
}

fn check_node<'tree, 'input, K>(node: Node<'tree, 'input, K>, events: &mut Vec<Event<'tree, 'input, K>>) {
    let (first_event, mut offset) = (events.len(), node.span().start);
    events.push(Event::Enter(node));
    let children: Vec<_> = node.children().collect();
    for (index, &child) in children.iter().enumerate() {
        let neighbours = (children[..index].last().copied(), children.get(index + 1).copied());
        assert_eq!((child.prev_sibling(), child.next_sibling()), neighbours, "the siblings of {child:?}");
        let (span, parent) = match child {
            Child::Node(inner) => {
                check_node(inner, events);
                (inner.span(), inner.parent())
            }
            Child::Leaf(leaf) => {
                events.push(Event::Leaf(leaf));
                (leaf.span(), Some(leaf.parent()))
            }
        };
        assert_eq!((span.start, parent), (offset, Some(node)), "the start and the parent of {child:?}");
        offset = span.end;
    }
    events.push(Event::Exit(node));
    assert_eq!(offset, node.span().end, "the end of {node:?}");
    assert_eq!(node.walk().count(), events.len() - first_event);
    let leaves = events[first_event..].iter().filter(|event| matches!(event, Event::Leaf(_)));
    assert_eq!(node.tokens().len(), leaves.count());
}
