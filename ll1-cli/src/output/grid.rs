//! Tables as aligned text or as Markdown.

use super::text::printable;
use unicode_width::UnicodeWidthStr;

const GAP: usize = 2;
/// A longer entry pushes the rest of its own row aside, and not that of every row.
const WIDEST_COLUMN: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    Markdown,
}

impl Style {
    pub fn heading(self, title: &str) -> String {
        match self {
            Self::Text => format!("{title}\n{}", "=".repeat(title.len())),
            Self::Markdown => format!("## {title}"),
        }
    }

    /// Symbols of the grammar, for an entry of a table.
    pub fn code(self, text: &str) -> String {
        match self {
            // A code span cannot hold a backtick, nor a backslash before a bar, in every dialect.
            Self::Markdown if text.contains(['`', '\\']) => self.prose(text),
            Self::Markdown if !text.is_empty() => format!("`{}`", text.replace('|', "\\|")),
            Self::Markdown | Self::Text => text.into(),
        }
    }

    /// Text in which nothing is markup.
    pub fn prose(self, text: &str) -> String {
        let escape = |character: char| match character {
            '<' => "&lt;".into(),
            '&' => "&amp;".into(),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => format!("\\{character}"),
            _ => character.to_string(),
        };
        match self {
            Self::Text => printable(text),
            Self::Markdown => printable(text).chars().map(escape).collect(),
        }
    }
}

/// The first row is the header.
pub struct Grid(Vec<Vec<String>>);

impl Grid {
    pub fn new(header: impl IntoIterator<Item: Into<String>>) -> Self {
        Self(vec![header.into_iter().map(Into::into).collect()])
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = String>) {
        self.0.push(row.into_iter().collect());
    }

    fn widths(&self) -> Vec<usize> {
        let width =
            |column: usize| self.0.iter().map(|row| row[column].width()).filter(|&it| it <= WIDEST_COLUMN).max();
        (0..self.0[0].len()).map(|column| width(column).unwrap_or(0)).collect()
    }

    pub fn width(&self) -> usize {
        self.widths().iter().map(|width| width + GAP).sum()
    }

    pub fn render(&self, style: Style) -> String {
        let widths = self.widths();
        let line = |row: &Vec<String>| match style {
            Style::Markdown => format!("| {} |", row.join(" | ")),
            Style::Text => {
                let pad = |(entry, width): (&String, &usize)| {
                    entry.clone() + &" ".repeat(width.saturating_sub(entry.width()) + GAP)
                };
                row.iter().zip(&widths).map(pad).collect::<String>().trim_end().into()
            }
        };
        let mut lines: Vec<_> = self.0.iter().map(line).collect();
        if style == Style::Markdown {
            lines.insert(1, "|---".repeat(widths.len()) + "|");
        }
        lines.join("\n")
    }
}
