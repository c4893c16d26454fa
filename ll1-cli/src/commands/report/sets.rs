//! The sets, the productions and the predictive table.

use super::html::{escape, symbols};
use crate::subject::{Cell, Row, Tables};

fn listing(header: &[&str], rows: impl Iterator<Item = String>) -> String {
    let header: String = header.iter().map(|title| format!("<th>{title}</th>")).collect();
    let rows: String = rows.map(|row| format!("<tr>{row}</tr>\n")).collect();
    format!("<div class=\"scroll\"><table><thead><tr>{header}</tr></thead>\n<tbody>\n{rows}</tbody></table></div>")
}

pub fn sets(tables: &Tables) -> String {
    let rows = tables.rows.iter().map(|row| {
        let (name, nullable) = (escape(row.name), if row.is_nullable { "yes" } else { "no" });
        format!("<th>{name}</th><td>{nullable}</td><td>{}</td><td>{}</td>", symbols(&row.first), symbols(&row.follow))
    });
    let legend =
        "<p class=\"aside\">A name in ⟨ ⟩ stands for that part of a rule, and with a prime for the rest of it.</p>";
    let has_parts = tables.rows.iter().any(|row| row.name.starts_with('⟨'));
    listing(&["Rule", "Nullable", "FIRST", "FOLLOW"], rows) + if has_parts { legend } else { "" }
}

pub fn productions(tables: &Tables) -> String {
    let rows = tables.productions.iter().map(|it| {
        let (head, body, director) = (escape(it.head), escape(&it.body), symbols(&it.director));
        format!("<td>{}</td><td class=\"grammar\">{head} → {body}</td><td>{director}</td>", it.number)
    });
    listing(&["#", "Production", "Director set"], rows)
}

pub fn table(tables: &Tables) -> String {
    if !tables.can_be_drawn() {
        return "<p>The table is too large to draw. <code>ll1 explain</code> lists its cells.</p>".into();
    }
    let cell = |row: &Row, cell: Option<&Cell>| {
        let Some(cell) = cell else { return "<td></td>".into() };
        let production = |&number: &usize| format!("{} → {}", row.name, tables.productions[number - 1].body);
        let title = escape(&cell.productions.iter().map(production).collect::<Vec<_>>().join("\n"));
        let (class, mark) = if cell.clashes { (" class=\"clash\"", "!") } else { ("", "") };
        format!("<td{class} title=\"{title}\">{}{mark}</td>", cell.numbers())
    };
    let rows = tables.rows.iter().map(|row| {
        format!("<th>{}</th>{}", escape(row.name), tables.across(row).map(|it| cell(row, it)).collect::<String>())
    });
    let columns: Vec<_> = [""].iter().chain(&tables.columns).map(|name| escape(name)).collect();
    let mut legend = String::from("A cell says which production to apply to a rule, given the next token.");
    if tables.cells().any(|(_, cell)| cell.clashes) {
        legend += " In a cell marked ! several clash.";
    }
    if tables.cells().any(|(_, cell)| cell.productions.len() > 1 && !cell.clashes) {
        legend += " Further lookahead decides an unmarked cell with several.";
    }
    legend.extend(tables.legend.map(|it| format!(" {it}")));
    format!("{}<p class=\"aside\">{legend}</p>", listing(&columns.iter().map(String::as_str).collect::<Vec<_>>(), rows))
}
