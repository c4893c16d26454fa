//! Errors and warnings about a grammar, as data. The macro turns them into compiler messages, and the command prints
//! them.

use crate::fix::Fix;
use crate::limits;
pub use crate::model::Site;
use crate::support::{CollectVec, Id, sort_by_rank};

/// Whether a diagnostic stops compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it stops compilation.
    pub severity: Severity,
    /// Where it is.
    pub site: Site,
    /// What it is, on one line.
    pub message: String,
    /// Why it is so.
    pub notes: Vec<String>,
    /// What to do.
    pub help: Vec<Help>,
    /// The other place involved, and what it does there.
    pub related: Option<(Site, String)>,
    /// For a conflict, a shortest input that leads to it.
    pub example: Option<Example>,
    /// For a lost sentence, its entry point and its text.
    pub lost: Option<(crate::model::RuleId, String)>,
}

/// One piece of advice. It dereferences to its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Help {
    /// The advice in words.
    pub text: String,
    /// The same as a change that has been tried on a copy of the grammar, if it is one.
    pub fix: Option<Fix>,
    /// The text of a sentence that the parser refuses after that change, if one was found.
    pub loses: Option<String>,
}

impl Help {
    /// Advice that is only words.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), fix: None, loses: None }
    }
}

impl std::ops::Deref for Help {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl std::fmt::Display for Help {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

/// An input up to a point where the parser cannot decide.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// The rule that the input starts from.
    pub start: crate::model::RuleId,
    /// The terminals before the point.
    pub prefix: Vec<ll1_tables::TerminalId>,
    /// The terminal after it.
    pub next: ll1_tables::TerminalId,
}

impl Diagnostic {
    /// An error with no more than a message.
    pub fn error(site: Site, message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            severity: Severity::Error,
            site,
            message,
            notes: Vec::new(),
            help: Vec::new(),
            related: None,
            example: None,
            lost: None,
        }
    }

    /// A warning with no more than a message.
    pub fn warning(site: Site, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(site, message) }
    }

    /// Adds a reason.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds advice.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(Help::new(help));
        self
    }

    /// Names the other place involved.
    pub fn related(mut self, site: Site, message: impl Into<String>) -> Self {
        self.related = Some((site, message.into()));
        self
    }

    /// Whether it stops compilation.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The message with its notes and advice, a line each.
    pub fn full_text(&self) -> String {
        let notes = self.notes.iter().map(|note| format!("\nnote: {}", note.replace('\n', "\n      ")));
        let help = self.help.iter().map(|help| format!("\nhelp: {}", help.replace('\n', "\n      ")));
        [self.message.clone()].into_iter().chain(notes).chain(help).collect()
    }
}

/// Puts diagnostics in source order. Errors beyond the limit are dropped, and one more at `site` says how many there
/// were.
pub(crate) fn arrange(diagnostics: &mut Vec<Diagnostic>, site: Site) {
    let mut errors = 0;
    diagnostics.retain(|diagnostic| {
        errors += usize::from(diagnostic.is_error());
        errors <= limits::ERRORS || !diagnostic.is_error()
    });
    sort_by_rank(diagnostics, &|diagnostic| diagnostic.site.index() as u64);
    if errors > limits::ERRORS {
        diagnostics.push(Diagnostic::error(site, format!("only {} of {errors} errors are shown", limits::ERRORS)));
    }
}

/// Adds "did you mean" if one of `known` is close to `name`.
pub fn suggest<'a>(diagnostic: Diagnostic, name: &str, known: impl IntoIterator<Item = &'a str>) -> Diagnostic {
    match closest(name, known) {
        Some(other) => diagnostic.help(format!("did you mean `{other}`?")),
        None => diagnostic,
    }
}

/// The one of `known` that `name` is most likely a slip for, if any is close.
pub fn closest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lowered = |text: &str| text.chars().flat_map(char::to_lowercase).take(64).collect_vec();
    let wanted = lowered(name);
    let tolerance = (wanted.len() / 3).max(usize::from(wanted.len() > 1));
    let near = known.into_iter().filter(|other| other.len().abs_diff(name.len()) <= tolerance);
    let (distance, other) = near.map(|other| (edit_distance(&wanted, &lowered(other)), other)).min()?;
    (distance <= tolerance).then_some(other)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours: the optimal string alignment distance.
fn edit_distance(one: &[char], other: &[char]) -> usize {
    let mut rows = vec![(0..=other.len()).collect_vec()];
    for i in 1..=one.len() {
        let mut row = vec![i];
        for j in 1..=other.len() {
            let replaced = rows[i - 1][j - 1] + usize::from(one[i - 1] != other[j - 1]);
            let swapped = i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1];
            let best = replaced.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            row.push(if swapped { best.min(rows[i - 2][j - 2] + 1) } else { best });
        }
        rows.push(row);
    }
    rows[one.len()][other.len()]
}

/// Joins items as in "a, b or c".
pub(crate) fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [init @ .., last] if !init.is_empty() => format!("{} {conjunction} {last}", init.join(", ")),
        _ => items.concat(),
    }
}
