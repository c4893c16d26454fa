//! `ll1 explain`.

mod automaton;

use crate::commands::Answer;
use crate::output::{Grid, Result, Style, print};
use crate::subject::{Cell, Names, Row, Selection, Subject, Tables};
use automaton::Moves;
use serde_json::{Map, Value, json};

/// A table that is wider than this is listed by its filled cells.
const TERMINAL_WIDTH: usize = 120;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// How to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Also list the moves of the deterministic lookahead pushdown automaton that the parser runs
    #[arg(long)]
    automaton: bool,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Markdown,
    Json,
}

pub fn run(arguments: &Arguments) -> Result<Answer> {
    let subject = arguments.selection.load()?;
    let names = Names::new(&subject);
    let tables = Tables::new(&subject, &names);
    let moves = arguments.automaton.then(|| Moves::new(&subject, &names)).transpose()?;
    print(match arguments.format {
        Format::Text => page(&subject, &tables, moves, Style::Text),
        Format::Markdown => page(&subject, &tables, moves, Style::Markdown),
        Format::Json => format!("{:#}\n", document(&subject, &tables, moves)),
    })?;
    Ok(Answer::Yes)
}

fn page(subject: &Subject, tables: &Tables, moves: Option<Moves>, style: Style) -> String {
    let set = |names: &[&str]| style.code(&names.join(" "));
    let mut productions = Grid::new(["#", "Production", "Director set"]);
    for it in &tables.productions {
        productions.push([
            it.number.to_string(),
            style.code(&format!("{} -> {}", it.head, it.body)),
            set(&it.director),
        ]);
    }
    let mut sets = Grid::new(["Rule", "Nullable", "FIRST", "FOLLOW"]);
    for row in &tables.rows {
        sets.push([
            style.code(row.name),
            if row.is_nullable { "yes" } else { "no" }.into(),
            set(&row.first),
            set(&row.follow),
        ]);
    }

    let mut parts = vec![style.heading("Sets"), sets.render(style)];
    parts.extend([style.heading("Productions"), productions.render(style)]);
    parts.extend([style.heading("Table"), table(tables, style)]);
    if tables.cells().any(|(_, cell)| cell.clashes) {
        parts.push("A cell marked ! holds productions that clash.".into());
    }
    if tables.cells().any(|(_, cell)| cell.productions.len() > 1 && !cell.clashes) {
        parts.push("Further lookahead decides an unmarked cell with several productions.".into());
    }
    parts.extend(tables.legend.map(|legend| style.prose(legend)));
    parts.extend(moves.into_iter().flat_map(|moves| moves.sections(style)));
    let mut verdict = subject.verdict().replacen("the grammar", "The grammar", 1) + ".";
    verdict.extend(subject.errors().map(|error| format!("\n- {}", style.prose(&error.message))));
    parts.push(verdict);
    parts.extend(
        subject.reading().iter().map(|line| style.prose(&line.replacen("read as", "It was read as", 1))).take(1),
    );
    parts.join("\n\n") + "\n"
}

fn table(tables: &Tables, style: Style) -> String {
    let entry = |cell: &Cell| cell.numbers() + if cell.clashes { "!" } else { "" };
    if tables.can_be_drawn() {
        let mut grid = Grid::new([String::new()].into_iter().chain(tables.columns.iter().map(|it| style.code(it))));
        for row in &tables.rows {
            let cells = tables.across(row).map(|cell| cell.map(entry).unwrap_or_default());
            grid.push([style.code(row.name)].into_iter().chain(cells));
        }
        if style == Style::Markdown || grid.width() <= TERMINAL_WIDTH {
            return grid.render(style);
        }
    }
    let mut list = Grid::new(["Rule", "Production", "On"]);
    for row in &tables.rows {
        let mut cells: Vec<_> = row.cells.iter().collect();
        cells.sort_by_key(|cell| (&cell.productions, cell.clashes));
        for alike in cells.chunk_by(|one, other| entry(one) == entry(other)) {
            let terminals: Vec<_> = alike.iter().map(|cell| cell.terminal).collect();
            list.push([style.code(row.name), entry(alike[0]), style.code(&terminals.join(" "))]);
        }
    }
    list.render(style)
}

fn document(subject: &Subject, tables: &Tables, moves: Option<Moves>) -> Value {
    let by_rule = |value: &dyn Fn(&Row) -> Value| -> Map<_, _> {
        tables.rows.iter().map(|row| (row.name.into(), value(row))).collect()
    };
    let cells = |row: &Row| row.cells.iter().map(|cell| (cell.terminal, json!(cell.productions))).collect();
    let productions = tables.productions.iter();
    let clashes = tables.cells().filter(|(_, cell)| cell.clashes);
    let mut document = json!({
        "ll1": subject.is_ll1(),
        "terminals": subject.terminals(),
        "nullable": tables.rows.iter().filter(|row| row.is_nullable).map(|row| row.name).collect::<Value>(),
        "first": by_rule(&|row| json!(row.first)),
        "follow": by_rule(&|row| json!(row.follow)),
        "productions": productions
            .map(|it| json!({ "number": it.number, "head": it.head, "body": it.body, "director": it.director }))
            .collect::<Value>(),
        "table": by_rule(&cells),
        "conflicts": clashes
            .map(|(row, cell)| json!({ "rule": row.name, "terminal": cell.terminal, "productions": cell.productions }))
            .collect::<Value>(),
        "diagnostics": subject.problems().map(|problem| problem.json()).collect::<Value>(),
    });
    if let Some(moves) = moves {
        document["automaton"] = moves.json();
    }
    document
}
