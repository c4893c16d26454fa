//! Errors, warnings and notes, with their places in files, in each format.

use super::text::printable;
use crate::file::File;
use annotate_snippets::renderer::DecorStyle;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use ll1_compiler::diagnostic::{Diagnostic, Site};
use ll1_compiler::support::IdVec;
use serde_json::{Value, json};
use std::io::Write;
use std::ops::Range;
use std::rc::Rc;

/// The error is the reason why a command cannot do its job.
pub type Result<T> = std::result::Result<T, Box<Problem>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    Error,
    Warning,
    Note,
}

/// Something to tell the user.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Problem {
    pub weight: Weight,
    pub message: String,
    pub place: Option<(Rc<File>, Range<usize>)>,
    /// Another place in the same file, and what it does there.
    pub related: Option<(Range<usize>, String)>,
    pub notes: Vec<String>,
    pub help: Vec<String>,
}

impl Problem {
    pub fn new(weight: Weight, message: impl Into<String>) -> Box<Self> {
        let message = message.into();
        Box::new(Self { weight, message, place: None, related: None, notes: Vec::new(), help: Vec::new() })
    }

    pub fn error(message: impl Into<String>) -> Box<Self> {
        Self::new(Weight::Error, message)
    }

    /// A diagnostic of the compiler at its place in a file.
    pub fn locate(diagnostic: &Diagnostic, file: &Rc<File>, sites: &IdVec<Site, Range<usize>>) -> Self {
        Self {
            weight: if diagnostic.is_error() { Weight::Error } else { Weight::Warning },
            message: diagnostic.message.clone(),
            place: Some((file.clone(), sites[diagnostic.site].clone())),
            related: diagnostic.related.clone().map(|(site, message)| (sites[site].clone(), message)),
            notes: diagnostic.notes.clone(),
            help: diagnostic.help.iter().map(|help| help.text.clone()).collect(),
        }
    }

    pub fn at(mut self: Box<Self>, file: &Rc<File>, span: Range<usize>) -> Box<Self> {
        self.place = Some((file.clone(), span));
        self
    }

    pub fn help(mut self: Box<Self>, help: impl Into<String>) -> Box<Self> {
        self.help.push(help.into());
        self
    }

    /// Prints to standard error, in colour if that is a terminal.
    pub fn print(&self) {
        let gap = if self.place.is_some() { "\n" } else { "" };
        // There is nowhere left to report a failure to.
        drop(writeln!(anstream::stderr(), "{}{gap}", self.render(Renderer::styled())));
    }

    /// As rustc would show it.
    pub fn render(&self, renderer: Renderer) -> String {
        let level = match self.weight {
            Weight::Error => Level::ERROR,
            Weight::Warning => Level::WARNING,
            Weight::Note => Level::NOTE,
        };
        let snippet = self.place.as_ref().map(|(file, span)| {
            let related = self.related.iter();
            // The renderer ends lines at LF alone. Reading has turned CRLF into that, so any CR is a lone one.
            Snippet::source(file.text.replace('\r', "\n"))
                .path(printable(&file.name))
                .annotation(AnnotationKind::Primary.span(span.clone()))
                .annotations(
                    related.map(|(span, text)| AnnotationKind::Context.span(span.clone()).label(printable(text))),
                )
        });
        let group = Group::with_title(level.primary_title(printable(&self.message)))
            .elements(snippet)
            .elements(self.notes.iter().map(|note| Level::NOTE.message(printable(note))))
            .elements(self.help.iter().map(|help| Level::HELP.message(printable(help))));
        renderer.decor_style(DecorStyle::Ascii).render(&[group])
    }

    pub fn json(&self) -> Value {
        let place = |span: &Range<usize>| {
            let (file, _) = self.place.as_ref()?;
            let ((line, column), (end_line, end_column)) = (file.position(span.start), file.position(span.end));
            Some(json!({
                "file": file.name, "line": line, "column": column, "end_line": end_line, "end_column": end_column
            }))
        };
        json!({
            "severity": self.severity("note"),
            "message": self.message,
            "place": self.place.as_ref().and_then(|(_, span)| place(span)),
            "related": self.related.as_ref().map(|(span, message)| json!({ "message": message, "place": place(span) })),
            "notes": self.notes,
            "help": self.help,
        })
    }

    /// One line that GitHub Actions turns into an annotation.
    pub fn github(&self) -> String {
        let escape = |text: &str| printable(text).replace('%', "%25").replace('\n', "%0A");
        let place = self.place.as_ref().map(|(file, span)| {
            let name = escape(file.name.trim_start_matches("./")).replace(':', "%3A").replace(',', "%2C");
            let ((line, column), (end_line, end_column)) = (file.position(span.start), file.position(span.end));
            // GitHub takes columns for a single line only.
            let columns =
                if line == end_line { format!(",col={column},endColumn={end_column}") } else { String::new() };
            format!(" file={name},line={line},endLine={end_line}{columns}")
        });
        let notes = self.notes.iter().map(|note| format!("\nnote: {note}"));
        let rest: String = notes.chain(self.help.iter().map(|help| format!("\nhelp: {help}"))).collect();
        format!(
            "::{}{}::{}{}",
            self.severity("notice"),
            place.unwrap_or_default(),
            escape(&self.message),
            escape(&rest)
        )
    }

    fn severity(&self, note: &'static str) -> &'static str {
        match self.weight {
            Weight::Error => "error",
            Weight::Warning => "warning",
            Weight::Note => note,
        }
    }
}
