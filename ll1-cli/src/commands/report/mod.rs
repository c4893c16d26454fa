//! `ll1 report`: one page that needs nothing else. The page's script holds no data.

mod contested;
mod diagram;
mod html;
mod parsed;
mod sets;
mod trace;
mod tree;

use crate::commands::Answer;
use crate::commands::attempt::Attempt;
use crate::output::{Destination, Result, Weight, counted};
use crate::subject::{Names, Selection, Subject, Tables};
use annotate_snippets::Renderer;
use html::{escape, preformatted, symbols};
use ll1_compiler::model::Lexing;
use ll1_compiler::tables::TerminalId;
use std::path::Path;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    destination: Destination,
    /// Also show the parse tree of this text, and a trace to step through; give it again for another text
    #[arg(long, allow_hyphen_values = true)]
    text: Vec<String>,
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
    let mut traces = 0;
    let mut trace = |heading: &str, text: &str, run: &trace::Run| {
        traces += 1;
        format!("<p class=\"input\">{heading} {}</p>\n{}", symbols([text]), trace::table(run, traces == 1))
    };
    for text in arguments.text.iter().map(|text| subject.input(text)) {
        if subject.is_ll1() {
            let Attempt { parser, error } = Attempt::new(&subject, &text, None)?;
            let error = error.map(|error| preformatted(Weight::Error, &error.render(&text).to_string()));
            let tree = parser.tree(&text);
            let run = parsed::run(&subject, &names, &parser.trace(&text), &tree);
            sections.push(("Trace", trace("Of", &text, &run) + &error.unwrap_or_default()));
            sections.push(("Tree", tree::tree(&tree)));
        } else if subject.grammar.lexing == Lexing::Extern || !subject.compilation.lexer.contenders.is_empty() {
            sections.push((
                "Trace",
                "<p>There is no trace of the text, since its tokens depend on your own lexer or on a parser.</p>"
                    .into(),
            ));
        } else {
            sections.push(("Trace", trace("Of", &text, &contested::text(&subject, &names, &text))));
        }
    }
    for (example, run) in contested::examples(&subject, &names) {
        sections.push(("Trace", trace("Of the conflict at", &example, &run)));
    }
    arguments.destination.write(&arguments.selection.file, &page(&subject, &sections))?;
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
    // A second section of one name is `Trace 2`, with the id `trace-2`.
    let named = sections.iter().enumerate().map(|(at, (name, body))| {
        let earlier = sections[..at].iter().filter(|(other, _)| other == name).count();
        let name = if earlier == 0 { name.to_string() } else { format!("{name} {}", earlier + 1) };
        (name.to_lowercase().replace(' ', "-"), name, body)
    });
    let links: String = named.clone().map(|(id, name, _)| format!("<a href=\"#{id}\">{name}</a>")).collect();
    let section = |(id, name, body)| format!("<section id=\"{id}\">\n<h2>{name}</h2>\n{body}\n</section>\n");
    let reading = subject.reading().first().map(|it| format!("<p class=\"aside reading\">It was {}</p>\n", escape(it)));
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}: {verdict}</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
         <header><h1>{title}</h1><span class=\"verdict {class}\">{verdict}</span><span class=\"aside\">{sizes}</span>\
         <nav>{links}</nav></header>\n<main>\n{reading}{body}</main>\n<script>\n{script}</script>\n</body>\n</html>\n",
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        sizes = sizes.join(", "),
        reading = reading.unwrap_or_default(),
        body = named.map(section).collect::<String>(),
    )
}
