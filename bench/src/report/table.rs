//! Markdown tables that also line up in a terminal.

use std::fmt::{self, Display, Formatter};
use std::iter;

/// A column of names, then columns of figures.
pub struct Table {
    /// Each starts with its heading.
    columns: Vec<Vec<String>>,
}

impl Table {
    pub fn new(heading: &str, names: impl IntoIterator<Item = String>) -> Self {
        let mut table = Self { columns: Vec::new() };
        table.add_column(heading, names);
        table
    }

    pub fn add_column(&mut self, heading: &str, cells: impl IntoIterator<Item = String>) {
        self.columns.push(iter::once(heading.to_owned()).chain(cells).collect());
    }
}

impl Display for Table {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let width_of = |cells: &Vec<String>| cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = self.columns.iter().map(width_of).collect();
        for (row, name) in self.columns[0].iter().enumerate() {
            write!(out, "| {name:0$} |", widths[0])?;
            for (column, width) in self.columns.iter().zip(&widths).skip(1) {
                write!(out, " {:>width$} |", column[row])?;
            }
            if row == 0 {
                write!(out, "\n|{}|", "-".repeat(widths[0] + 2))?;
                for width in &widths[1..] {
                    write!(out, "{}:|", "-".repeat(width + 1))?;
                }
            }
            writeln!(out)?;
        }
        Ok(())
    }
}
