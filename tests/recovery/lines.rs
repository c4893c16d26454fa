//! Mistakes of a whole line, as an editor sees them, and whether the items around one are still in the tree.

use ll1::{LeafKind, Node, Tree};
use std::collections::HashSet;
use std::ops::Range;

/// A change to a text.
pub struct Change {
    pub span: Range<usize>,
    pub replacement: String,
}

impl Change {
    pub fn apply(&self, text: &str) -> String {
        [&text[..self.span.start], &self.replacement, &text[self.span.end..]].concat()
    }

    /// Whether `broken` has each item of `flawless` that does not overlap `affected`, with its span and at its depth.
    /// Items are the nodes of the rules that `items` names.
    pub fn keeps_items<K>(&self, flawless: &Tree<K>, broken: &Tree<K>, items: &[&str], affected: Range<usize>) -> bool {
        let found: HashSet<_> = self::items(broken, items).into_iter().collect();
        let moved = |offset: usize| offset + self.replacement.len() - self.span.len();
        self::items(flawless, items).into_iter().all(|(span, depth)| {
            if span.end <= affected.start {
                found.contains(&(span, depth))
            } else {
                span.start < affected.end || found.contains(&(moved(span.start)..moved(span.end), depth))
            }
        })
    }
}

/// The span of each item, and how many items are around it.
fn items<K>(tree: &Tree<K>, names: &[&str]) -> Vec<(Range<usize>, usize)> {
    let is_item = |node: &Node<K>| names.contains(&node.name());
    let items = tree.root().descendants().filter(is_item);
    items.map(|node| (node.span(), node.ancestors().filter(is_item).count())).collect()
}

/// The line around `offset`, without its line end.
pub fn line_at(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
    start..text[offset..].find('\n').map_or(text.len(), |length| offset + length)
}

/// Each way to cut a line short after one of its tokens.
pub fn cuts<K>(tree: &Tree<K>, text: &str) -> Vec<Change> {
    let mut cuts = Vec::new();
    for token in tree.tokens().filter(|leaf| leaf.kind() == LeafKind::Token && !leaf.text().contains('\n')) {
        let span = token.span().end..line_at(text, token.span().end).end;
        if !span.is_empty() {
            cuts.push(Change { span, replacement: String::new() });
        }
    }
    cuts
}
