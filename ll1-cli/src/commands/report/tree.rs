//! The parse tree as a picture: the leaves side by side, and each node over the middle of its children.

use super::html::escape;
use ll1_runtime::{Event, LeafKind, Tree};
use unicode_width::UnicodeWidthStr;

const LARGEST: usize = 2000;
const LONGEST_LABEL: usize = 24;
/// In pixels.
const CHARACTER: usize = 9;
const PADDING: usize = 16;
const LEVEL: usize = 44;

/// A node whose children are being drawn.
struct Open {
    left: usize,
    /// The width of the widest name among it and the nodes that start with it.
    room: usize,
    children: Vec<usize>,
}

#[derive(Default)]
struct Drawing {
    svg: String,
    open: Vec<Open>,
    /// How far to the right the drawing reaches so far.
    right: usize,
    levels: usize,
}

pub fn tree<K>(tree: &Tree<'_, K>) -> String {
    if tree.root().descendants().count() > LARGEST {
        return "<p>The tree is too large to draw. <code>ll1 parse --tree</code> prints it.</p>".into();
    }
    let mut drawing = Drawing::default();
    for event in tree.root().walk() {
        match event {
            Event::Enter(node) => {
                let room = width(node.name()).max(drawing.room());
                drawing.open.push(Open { left: drawing.right, room, children: Vec::new() });
            }
            Event::Leaf(leaf) => match (leaf.kind(), leaf.terminal()) {
                (LeafKind::Skipped, _) => {}
                (LeafKind::Token, _) => drawing.leaf(leaf.text(), "token"),
                (_, Some(terminal)) if leaf.text().is_empty() => {
                    drawing.leaf(&format!("no {}", terminal.name()), "wrong")
                }
                _ => drawing.leaf(leaf.text(), "wrong"),
            },
            Event::Exit(node) => drawing.close(node.name()),
        }
    }
    let (width, height) = (drawing.right, drawing.levels * LEVEL);
    format!(
        "<div class=\"scroll\"><svg class=\"tree\" width=\"{width}\" height=\"{height}\">\n{}</svg></div>",
        drawing.svg
    )
}

fn width(label: &str) -> usize {
    label.width() * CHARACTER + PADDING
}

impl Drawing {
    /// A first child may be the only one, and then it stands under names that need room too.
    fn room(&self) -> usize {
        self.open.last().filter(|parent| parent.children.is_empty()).map_or(0, |parent| parent.room)
    }

    fn leaf(&mut self, text: &str, class: &str) {
        let mut label: String = text.chars().take(LONGEST_LABEL).collect();
        label.extend((label.len() < text.len()).then_some('…'));
        let label = crate::output::printable(&label).replace('\n', "\\n");
        let room = width(&label).max(self.room());
        self.right += room;
        self.label(&label, class, self.right - room / 2);
    }

    fn close(&mut self, name: &str) {
        if self.open.last().is_some_and(|node| node.children.is_empty()) {
            self.leaf(crate::subject::EMPTY, "empty");
        }
        let Some(Open { left, children, .. }) = self.open.pop() else { return };
        let middle = children.first().zip(children.last()).map_or(left, |(first, last)| (first + last) / 2);
        let x = middle.max(left + width(name) / 2);
        self.right = self.right.max(x + width(name) / 2);
        let y = self.open.len() * LEVEL + LEVEL / 2;
        for child in children {
            self.svg += &format!("<path d=\"M{x} {}L{child} {}\"/>", y + 7, y + LEVEL - 15);
        }
        self.label(name, "rule", x);
    }

    fn label(&mut self, text: &str, class: &str, x: usize) {
        let y = self.open.len() * LEVEL + LEVEL / 2;
        self.svg += &format!("<text class=\"{class}\" x=\"{x}\" y=\"{y}\">{}</text>\n", escape(text));
        self.levels = self.levels.max(self.open.len() + 1);
        self.open.last_mut().into_iter().for_each(|parent| parent.children.push(x));
    }
}
