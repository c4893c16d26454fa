//! A rule in the macro's notation, on one line if it fits. Otherwise each alternative starts a line, and a group that
//! is too long for one opens a block.

use crate::read::draft::{Item, Kind, Sequence};
use crate::read::suffix;
use std::collections::HashMap;
use unicode_width::UnicodeWidthStr;

pub const WIDTH: usize = 100;
pub const INDENT: usize = 4;
/// Up to this many alternatives may share the line of their head.
const INLINE_ALTERNATIVES: usize = 3;

pub struct Layout<'a> {
    /// The identifier of each rule and token.
    pub identifiers: &'a HashMap<&'a str, String>,
}

/// Lines that are being filled.
struct Lines(String);

impl Lines {
    fn column(&self) -> usize {
        self.0.rsplit('\n').next().unwrap_or_default().width()
    }

    fn start(&mut self, indent: usize) {
        self.0.truncate(self.0.trim_end_matches(' ').len());
        self.0 += &format!("\n{}", " ".repeat(indent));
    }

    /// Whether `text` fits after a space, and leaves room for the sign that closes it.
    fn fits(&self, text: &str) -> bool {
        self.column() + text.width() + 2 <= WIDTH
    }

    fn word(&mut self, text: &str) {
        self.0.extend((!self.0.ends_with(' ')).then_some(' '));
        self.0 += text;
    }
}

impl Layout<'_> {
    /// `head` ends in `=`, and starts with `indent` spaces.
    pub fn rule(&self, head: String, alternatives: &[Sequence], indent: usize) -> String {
        // pgen needs parentheses round a rule of several lines.
        let alternatives = match alternatives {
            [Sequence { items, prefer: None, .. }] => match &items[..] {
                [Item { kind: Kind::Group(inner), .. }] => inner,
                _ => alternatives,
            },
            _ => alternatives,
        };
        let (mut lines, flat) = (Lines(head), self.choice(alternatives));
        let is_list = alternatives.iter().all(|it| it.items.len() <= 1);
        if lines.fits(&flat) && (is_list || alternatives.len() <= INLINE_ALTERNATIVES) {
            lines.word(&flat);
        } else {
            self.block(&mut lines, alternatives, indent + INDENT);
        }
        lines.0 + ";"
    }

    fn block(&self, lines: &mut Lines, alternatives: &[Sequence], indent: usize) {
        let is_symbol = |it: &Sequence| matches!(it.items[..], [Item { kind: Kind::Name(_) | Kind::Literal(_), .. }]);
        let (is_list, margin) = (alternatives.iter().all(is_symbol), if alternatives.len() > 1 { 2 } else { 0 });
        for (index, alternative) in alternatives.iter().enumerate() {
            if index == 0 {
                lines.start(indent + margin);
            } else {
                if !is_list || !lines.fits(&format!("| {}", self.sequence(alternative))) {
                    lines.start(indent);
                }
                lines.word("| ");
            }
            alternative.prefer.iter().for_each(|_| lines.word("#[prefer]"));
            alternative.items.is_empty().then(|| lines.word("()"));
            alternative.items.iter().for_each(|item| self.fill(lines, item, indent + margin));
        }
    }

    fn fill(&self, lines: &mut Lines, item: &Item, indent: usize) {
        let flat = self.item(item);
        let (prefix, inner, after) = match &item.kind {
            Kind::Repeat { item, count, greedy } => {
                (attribute(greedy, "#[greedy] "), &**item, suffix(*count).to_string())
            }
            _ => ("", item, String::new()),
        };
        match &inner.kind {
            Kind::Group(sequences) if indent + flat.width() + 2 > WIDTH => {
                lines.word(&format!("{prefix}("));
                self.block(lines, sequences, indent + INDENT);
                lines.start(indent);
                lines.word(&format!("){after}"));
            }
            _ => {
                if !lines.fits(&flat) && lines.column() > indent {
                    lines.start(indent);
                }
                lines.word(&flat);
            }
        }
    }

    fn choice(&self, sequences: &[Sequence]) -> String {
        sequences.iter().map(|it| self.sequence(it)).collect::<Vec<_>>().join(" | ")
    }

    fn sequence(&self, Sequence { items, prefer, .. }: &Sequence) -> String {
        let written = items.iter().map(|it| self.item(it)).collect::<Vec<_>>().join(" ");
        format!("{}{}", attribute(prefer, "#[prefer] "), if items.is_empty() { "()" } else { &written })
    }

    fn item(&self, item: &Item) -> String {
        match &item.kind {
            Kind::Name(name) => self.identifiers.get(name.as_str()).cloned().unwrap_or_else(|| format!("{name:?}")),
            Kind::Literal(text) if text.is_empty() => "()".into(),
            Kind::Literal(text) => format!("{text:?}"),
            Kind::Group(sequences) => format!("({})", self.choice(sequences)),
            Kind::Repeat { item, count, greedy } => {
                let inner = self.item(item);
                let inner = if matches!(item.kind, Kind::Repeat { .. }) { format!("({inner})") } else { inner };
                format!("{}{inner}{}", attribute(greedy, "#[greedy] "), suffix(*count))
            }
            Kind::Characters(_) | Kind::Prose(_) | Kind::Except(..) => unreachable!("`lexicon` leaves none of these"),
        }
    }
}

fn attribute<T>(place: &Option<T>, text: &'static str) -> &'static str {
    if place.is_some() { text } else { "" }
}

/// `words` as a comment with `indent` spaces before each line.
pub fn comment(words: &str, indent: usize) -> String {
    let mut lines = Lines(format!("{}//", " ".repeat(indent)));
    for word in words.split(' ') {
        if !lines.fits(word) && lines.column() > indent + 2 {
            lines.start(indent);
            lines.word("//");
        }
        lines.word(word);
    }
    lines.0
}
