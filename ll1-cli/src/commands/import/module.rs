//! The text of the module: its rules, tokens and comments in the order of the source, and with its paragraphs.

use super::identifiers::Identifiers;
use super::layout::{INDENT, Layout, WIDTH, comment};
use crate::output::printable;
use crate::read::draft::{Comment, Span};
use crate::read::{Layers, Lexeme};
use ll1_compiler::model::raw_string;
use std::collections::{HashMap, HashSet};

/// Declarations stand within the call of the macro and the module.
const MARGIN: usize = 2 * INDENT;

/// What the source does not say, but the macro needs.
#[derive(Default)]
pub struct Additions {
    pub rewrite: bool,
    /// Terminals, as the module writes them.
    pub contextual: Vec<String>,
}

pub struct Module<'a> {
    name: String,
    skip: &'static str,
    /// The names that nothing defines, in the order of their first use.
    pub undefined: Vec<&'a str>,
    body: String,
}

/// Lines of the module, and the part of the source that they stand for.
struct Piece {
    span: Span,
    text: String,
    is_comment: bool,
}

impl<'a> Module<'a> {
    pub fn new(layers: &'a Layers, source: &str, name: &str) -> Self {
        let (rules, lexemes) = (&layers.draft.rules, &layers.lexemes);
        let tokens = lexemes.iter().filter(|it| it.is_token).map(|it| it.name.as_str());
        let names: Vec<_> = rules.iter().map(|it| it.name.as_str()).chain(tokens).collect();
        let mut namer = Identifiers::new(names.iter().copied());
        let identifiers: HashMap<_, _> = names.iter().map(|&name| (name, namer.fresh(name))).collect();

        // Fragments have names of their own, so a token that is part of another has a fragment of the same name.
        // So has a token that is declared out of its place, to lose ties.
        let last_token = lexemes.iter().filter(|it| it.is_token && !it.is_too_wide).map(|it| it.span.start).max();
        let is_moved = |it: &Lexeme| it.is_token && it.is_too_wide && Some(it.span.start) < last_token;
        let moved = lexemes.iter().filter(|it| is_moved(it)).map(|it| it.name.as_str());
        let parts: HashSet<_> = lexemes.iter().flat_map(|it| it.pattern.names()).chain(moved).collect();
        let fragments = lexemes.iter().filter(|it| !it.is_token || parts.contains(it.name.as_str()));
        let mut namer = Identifiers::new(fragments.clone().map(|it| it.name.as_str()));
        let fragments: HashMap<_, _> = fragments.map(|it| (it.name.as_str(), namer.fresh(&it.name))).collect();

        let (margin, layout) = (" ".repeat(MARGIN), Layout { identifiers: &identifiers });
        let allow = |is_unused: bool| if is_unused { format!("{margin}#[allow(unused)]\n") } else { String::new() };
        let unused: HashSet<_> = layers.unused().into_iter().map(|it| it.span).collect();
        let entries: HashSet<_> = layers.entries.iter().collect();
        let mut declarations = Vec::new();
        for (at, rule) in rules.iter().enumerate() {
            let visibility = if entries.contains(&at) { "pub " } else { "" };
            let head = format!("{margin}{visibility}rule {} =", identifiers[rule.name.as_str()]);
            let text = allow(unused.contains(&rule.span)) + &layout.rule(head, &rule.alternatives, MARGIN);
            declarations.push(Piece { span: rule.span.start..rule.end, text, is_comment: false });
        }
        // Verbose mode gives a space and a `#` another meaning, and reaches into the fragments that a regex uses.
        let mut with_blanks = HashSet::new();
        let mut last = Vec::new();
        for lexeme @ Lexeme { name, span, end, pattern, is_token, .. } in lexemes {
            let mut used = |name: &str| format!("(?&{})", fragments[name].trim_start_matches("r#"));
            let choices = pattern.spell_choices(&mut used);
            if choices.iter().any(|it| it.contains([' ', '#'])) || pattern.names().any(|it| with_blanks.contains(it)) {
                with_blanks.insert(name.as_str());
            }
            let (mut source, mut lines) = (regex(name, &choices, !with_blanks.contains(name.as_str())), Vec::new());
            if let Some(fragment) = fragments.get(name.as_str()) {
                lines.push(format!("{}{margin}fragment {fragment} = {source};", allow(!parts.contains(name.as_str()))));
                source = raw_string(&used(name));
            }
            if *is_token {
                let token = format!("{margin}token {} = {source};", identifiers[name.as_str()]);
                if is_moved(lexeme) {
                    last.push(format!("{margin}#[allow(lost_sentences)]\n{token}"));
                } else {
                    lines.push(token);
                }
            }
            declarations.push(Piece { span: span.start..*end, text: lines.join("\n"), is_comment: false });
        }

        let mut seen = HashSet::new();
        let defined: HashSet<_> = names.iter().copied().collect();
        let used =
            rules.iter().flat_map(|rule| rule.names()).chain(layers.undefined_in_words.iter().map(String::as_str));
        let undefined = used.filter(|name| !defined.contains(name) && seen.insert(*name)).collect();
        let mut body = arrange(declarations, layers, source);
        if !last.is_empty() {
            body += &format!(
                "\n\n{margin}// These match too much, so they come last and are meant to lose ties.\n{}",
                last.join("\n")
            );
        }
        let name = Identifiers::new([].into_iter()).fresh(name);
        Self { name, skip: layers.skip(), undefined, body }
    }

    pub fn print(&self, additions: &Additions) -> String {
        let skip = format!("{}skip {};", " ".repeat(MARGIN), raw_string(self.skip));
        let undefined = (!self.undefined.is_empty()).then(|| {
            let names = printable(&self.undefined.join(", "));
            comment(&format!("These names have no definition, so each is a literal: {names}."), MARGIN)
        });
        // On a tie the earlier regex wins, and a token of white space has to.
        let (before, after) = if self.skip.ends_with('+') { (Some(skip), None) } else { (None, Some(skip)) };
        let contextual = format!("{}contextual {};", " ".repeat(MARGIN), additions.contextual.join(", "));
        let contextual = Some(contextual).filter(|_| !additions.contextual.is_empty());
        let paragraphs: Vec<_> =
            [before, contextual, undefined, Some(self.body.clone()), after].into_iter().flatten().collect();
        let rewrite = if additions.rewrite { "    #[rewrite]\n" } else { "" };
        format!("ll1::grammar! {{\n{rewrite}    pub mod {} {{\n{}\n    }}\n}}\n", self.name, paragraphs.join("\n\n"))
    }
}

/// Puts the declarations in order, each under the comments that stand within it or beside it and what it has lost.
fn arrange(mut declarations: Vec<Piece>, layers: &Layers, source: &str) -> String {
    declarations.sort_by_key(|piece| piece.span.start);
    let comments = layers.draft.comments.iter().map(|it| (it.span.clone(), lines_of(it)));
    let losses = layers
        .losses
        .iter()
        .map(|it| (it.span.clone(), comment(&printable(&format!("TODO: {}: {}.", it.message, it.help)), MARGIN)));
    let mut pieces = Vec::new();
    for (span, text) in comments.chain(losses) {
        let before = declarations[..declarations.partition_point(|it| it.span.start <= span.start)].last();
        // W3C's `[VC: ...]` come after their rule.
        let is_beside = |it: &&Piece| {
            let is_constraint = source.get(span.clone()).is_some_and(|it| it.starts_with('['));
            is_constraint || source.get(it.span.end..span.start).is_none_or(|gap| !gap.contains('\n'))
        };
        let span = before.filter(is_beside).map_or(span.clone(), |it| it.span.start..it.span.start);
        pieces.push(Piece { span, text, is_comment: true });
    }
    pieces.dedup_by(|one, other| one.span == other.span && one.text == other.text && one.text.contains("TODO"));
    pieces.extend(declarations);
    pieces.sort_by_key(|piece| piece.span.start);

    let mut body = String::new();
    for (index, piece) in pieces.iter().enumerate() {
        if let Some(last) = pieces[..index].last() {
            let gap = source.get(last.span.end..piece.span.start).unwrap_or_default();
            let has_blank_line = gap
                .split('\n')
                .skip(1)
                .collect::<Vec<_>>()
                .split_last()
                .is_some_and(|(_, lines)| lines.iter().any(|it| it.trim().is_empty()));
            body += if has_blank_line || !last.is_comment && piece.is_comment { "\n\n" } else { "\n" };
        }
        body += &piece.text;
    }
    body
}

/// A comment line for line. The later lines of a block lose the margin that they share.
fn lines_of(Comment { text, .. }: &Comment) -> String {
    let text = text.replace('\t', "    ").replace(|it: char| it.is_whitespace() && it != '\n', " ");
    let mut lines: Vec<_> = text.trim_end().split('\n').map(str::trim_end).collect();
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '*']).len();
    let margin = lines[1..].iter().filter(|it| indent(it) < it.len()).map(|it| indent(it)).min().unwrap_or(0);
    lines[1..].iter_mut().for_each(|line| *line = &line[margin.min(indent(line))..]);
    lines[0] = lines[0].strip_prefix(' ').unwrap_or(lines[0]);
    let skipped = usize::from(lines.len() > 1 && indent(lines[0]) == lines[0].len());
    let line = |line: &&str| format!("{}// {}", " ".repeat(MARGIN), printable(line)).trim_end().to_string();
    lines[skipped..].iter().map(line).collect::<Vec<_>>().join("\n")
}

/// The regex of `name`. If it is too long for the line, it is in verbose mode with a line for each choice.
fn regex(name: &str, choices: &[String], may_be_verbose: bool) -> String {
    let line = raw_string(&choices.join("|"));
    if !may_be_verbose || choices.len() == 1 || MARGIN + format!("fragment {name} = {line};").len() <= WIDTH {
        return line;
    }
    let margin = " ".repeat(MARGIN + INDENT);
    raw_string(&format!("(?x)\n{margin}  {}", choices.join(&format!("\n{margin}| "))))
}
