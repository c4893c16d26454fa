//! Railroad diagrams of the rules as written.

use super::html::escape;
use crate::output::printable;
use crate::subject::Subject;
use ll1_compiler::model::{self, Count, Element, ElementKind, Grammar, Rule, Trailing};
use ll1_compiler::support::Id;
use railroad::{Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence};
use railroad::{SimpleEnd, SimpleStart, Stack, Terminal};

/// A sequence wider than this many pixels goes on below.
const WIDEST: i64 = 900;

type Track = Box<dyn Node>;

pub fn diagrams(subject: &Subject) -> String {
    let grammar = &subject.grammar;
    let figure = |(id, rule): (model::RuleId, &Rule)| {
        let alternatives = rule.alternatives.iter().map(|alternative| {
            let operator = alternative.operator.map(|it| format!("{} {}", it.fixity.name(), it.level));
            sequence(grammar, &alternative.sequence, operator)
        });
        let track: Vec<Track> = vec![Box::new(SimpleStart), choice(alternatives.collect()), Box::new(SimpleEnd)];
        let mut diagram = Diagram::new(Sequence::new(track));
        let width = diagram.width();
        diagram.attr("width".into()).or_insert(width.to_string());
        format!(
            "<figure id=\"rule-{}\"><figcaption>{}</figcaption>{diagram}</figure>\n",
            id.index(),
            escape(&rule.name)
        )
    };
    format!("<div class=\"diagrams\">{}</div>", grammar.rules.entries().map(figure).collect::<String>())
}

fn choice(mut tracks: Vec<Track>) -> Track {
    if tracks.len() == 1 { tracks.remove(0) } else { Box::new(Choice::new(tracks)) }
}

fn sequence(grammar: &Grammar, sequence: &model::Sequence, remark: Option<String>) -> Track {
    let remarks = remark.into_iter().chain(sequence.prefer.map(|_| "preferred".into()));
    let tracks = sequence.elements.iter().map(|it| element(grammar, it));
    let (mut lines, mut width) = (vec![Vec::new()], 0);
    for track in tracks.chain(remarks.map(|it| Box::new(Comment::new(it)) as Track)) {
        let own = track.width();
        if width > 0 && width + own > WIDEST {
            lines.push(Vec::new());
            width = 0;
        }
        width += own;
        let last = lines.len() - 1;
        lines[last].push(track);
    }
    match &lines[..] {
        [only] if only.is_empty() => Box::new(Empty),
        [_] => Box::new(Sequence::new(lines.remove(0))),
        _ => Box::new(Stack::new(lines.into_iter().map(Sequence::new).collect())),
    }
}

fn element(grammar: &Grammar, it: &Element) -> Track {
    match &it.kind {
        ElementKind::Terminal(id) => {
            let name = &grammar.terminals[*id].name;
            let is_blank = name.contains(char::is_whitespace);
            let name = if is_blank { format!("{name:?}") } else { printable(name) };
            Box::new(Terminal::new(if grammar.is_touching(*id) { format!("~{name}") } else { name }))
        }
        ElementKind::Rule(id) => {
            Box::new(Link::new(NonTerminal::new(grammar.rules[*id].name.clone()), format!("#rule-{}", id.index())))
        }
        ElementKind::Group(sequences) => choice(sequences.iter().map(|it| sequence(grammar, it, None)).collect()),
        ElementKind::Text(inner) | ElementKind::Spanned(inner) => element(grammar, inner),
        ElementKind::Repeat(repeat) => {
            let mut track = element(grammar, &repeat.item);
            if repeat.count != Count::Optional {
                let back = repeat.separator.as_ref().map_or(Box::new(Empty) as Track, |(it, _)| element(grammar, it));
                track = Box::new(Repeat::new(track, back));
            }
            if let Some((separator, Trailing::Allowed)) = &repeat.separator {
                track = Box::new(Sequence::new(vec![track, Box::new(Optional::new(element(grammar, separator)))]));
            }
            if repeat.count == Count::AtLeastOne { track } else { Box::new(Optional::new(track)) }
        }
    }
}
