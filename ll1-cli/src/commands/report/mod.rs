//! `ll1 report`: one page that needs nothing else. All that comes from the grammar or the input goes through
//! [`escape`], and the page's script holds no data.

mod diagram;
mod sets;
mod trace;
mod tree;

use crate::commands::Answer;
use crate::commands::attempt::Attempt;
use crate::output::{self, Problem, Result, Weight, counted, printable};
use crate::subject::{Names, Selection, Subject, Tables};
use annotate_snippets::Renderer;
use ll1_compiler::tables::TerminalId;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// Write to this file and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also show the parse tree of this text, and a trace to step through
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,
}

pub fn run(arguments: &Arguments) -> Result<Answer> {
    let subject = arguments.selection.load()?;
    let names = Names::new(&subject);
    let tables = Tables::new(&subject, &names);

    let mut sections = Vec::new();
    let problems: String =
        subject.problems().map(|it| preformatted(it.weight, &it.render(Renderer::plain()))).collect();
    if !problems.is_empty() {
        sections.push((if subject.is_ll1() { "Warnings" } else { "Conflicts" }, problems));
    }
    sections.push(("Rules", diagram::diagrams(&subject)));
    sections.extend([("Sets", sets::sets(&tables)), ("Productions", sets::productions(&tables))]);
    sections.push(("Table", sets::table(&tables)));
    match &arguments.text {
        None => {}
        Some(_) if !subject.is_ll1() => {
            let message = "There is no trace of the text, since the table has no single choice in every cell.";
            Problem::new(Weight::Warning, "there is no trace, since the grammar is not LL(1)").print();
            sections.push(("Trace", format!("<p>{message}</p>")));
        }
        Some(text) => {
            let Attempt { parser, error } = Attempt::new(&subject, text, None)?;
            let error = error.map(|error| preformatted(Weight::Error, &error.render(text).to_string()));
            sections.push(("Trace", trace::trace(&subject, &names, &parser.trace(text)) + &error.unwrap_or_default()));
            sections.push(("Tree", tree::tree(&parser.tree(text))));
        }
    }
    output::write(arguments.output.as_deref(), &arguments.selection.file, &page(&subject, &sections))?;
    Ok(Answer::Yes)
}

fn page(subject: &Subject, sections: &[(&str, String)]) -> String {
    let (grammar, file) = (&subject.grammar, &subject.file.name);
    let file = Path::new(file).file_name().map_or(file.into(), |name| name.to_string_lossy());
    let title = escape(subject.module.as_deref().unwrap_or(&file));
    let (class, verdict) = match (subject.is_ll1(), subject.has_attributes()) {
        (true, false) => ("yes", "LL(1)"),
        (true, true) => ("yes", "LL(1), given its attributes"),
        (false, _) if subject.compilation.analysis.has_faults() => ("no", "not LL(1)"),
        (false, _) => ("no", "has errors"),
    };
    let sizes = [
        counted(grammar.kinds.len(), "rule"),
        counted(grammar.alternatives.len(), "alternative"),
        counted(grammar.terminals.len() - TerminalId::RESERVED, "terminal"),
    ];
    let links: String =
        sections.iter().map(|(name, _)| format!("<a href=\"#{}\">{name}</a>", name.to_lowercase())).collect();
    let section = |(name, body): &(&str, String)| {
        format!("<section id=\"{}\">\n<h2>{name}</h2>\n{body}\n</section>\n", name.to_lowercase())
    };
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}: {verdict}</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
         <header><h1>{title}</h1><span class=\"verdict {class}\">{verdict}</span><span class=\"aside\">{sizes}</span>\
         <nav>{links}</nav></header>\n<main>\n{body}</main>\n<script>\n{script}</script>\n</body>\n</html>\n",
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        sizes = sizes.join(", "),
        body = sections.iter().map(section).collect::<String>(),
    )
}

/// Text that is safe in an element and in a quoted attribute.
fn escape(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn preformatted(weight: Weight, text: &str) -> String {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let class = if weight == Weight::Error { "error" } else { "warning" };
    // Backticks mark code, unless one of them is itself a terminal.
    let parts: Vec<_> = if first.contains("``") { vec![first] } else { first.split('`').collect() };
    let mark = |(index, part): (usize, &&str)| if index % 2 == 1 { symbols([part]) } else { escape(part) };
    let title = if parts.len() % 2 == 1 { parts.iter().enumerate().map(mark).collect() } else { escape(first) };
    format!("<div class=\"problem {class}\"><p>{title}</p><pre>{}</pre></div>\n", escape(rest))
}

/// Each name in a box of its own, so that `,` and `|` read as symbols.
fn symbols(names: impl IntoIterator<Item: AsRef<str>>) -> String {
    names.into_iter().map(|name| format!("<code>{}</code>", escape(name.as_ref()))).collect::<Vec<_>>().join(" ")
}
