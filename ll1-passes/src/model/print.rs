//! Parts of a grammar in its own notation, without bindings and actions.

use super::{
    Alternative, Count, Element, ElementKind, Grammar, Notation, Rule, RuleId, Sequence, TerminalKind, Trailing,
};
use crate::support::CollectVec;
use ll1_tables::TerminalId;

/// Characters of a piece of grammar that a message or a name quotes.
const QUOTED: usize = 60;

/// A printed piece of grammar, cut short if it is long.
pub(crate) fn shorten(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(QUOTED) {
        text.replace_range(end.., "…");
    }
    text
}

/// A raw string literal of `source`, with as few `#` as it needs.
pub fn raw_string(source: &str) -> String {
    let mut hashes = String::new();
    while source.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{source}\"{hashes}")
}

impl Grammar {
    /// The name of a rule as it is declared, which for an instance is without the arguments.
    pub(crate) fn declared_name(&self, id: RuleId) -> &str {
        &self.kinds[self.alternatives[self.rules[id].alternatives[0].id]]
    }

    /// A terminal as a rule writes it.
    pub fn print_terminal(&self, id: TerminalId) -> String {
        let terminal = &self.terminals[id];
        let is_bare = match self.notation {
            Notation::Macro => terminal.kind != TerminalKind::Literal,
            Notation::Textbook => terminal.name != "ε" && !terminal.name.contains(char::is_whitespace),
        };
        let touching = if self.is_touching(id) { "#[touching] " } else { "" };
        if is_bare { format!("{touching}{}", terminal.name) } else { format!("{touching}{:?}", terminal.name) }
    }

    /// An element.
    pub fn print_element(&self, element: &Element) -> String {
        match &element.kind {
            ElementKind::Terminal(id) if self.lexicon.any_case.contains(self.plain_form(*id)) => {
                format!("#[ignore_case] {}", self.print_terminal(*id))
            }
            ElementKind::Terminal(id) => self.print_terminal(*id),
            ElementKind::Rule(id) => self.rules[*id].name.clone(),
            ElementKind::Group(sequences) => match &sequences[..] {
                [only] if only.elements.is_empty() => "()".into(),
                _ => format!("({})", self.print_choice(sequences)),
            },
            ElementKind::Repeat(repeat) => {
                let operand = |element: &Element| match element.kind {
                    ElementKind::Repeat(_) => format!("({})", self.print_element(element)),
                    _ => self.print_element(element),
                };
                let suffix = match repeat.count {
                    Count::Optional => '?',
                    Count::Any => '*',
                    Count::AtLeastOne => '+',
                };
                let separator = match &repeat.separator {
                    None => String::new(),
                    Some((separator, Trailing::Forbidden)) => format!(" % {}", operand(separator)),
                    Some((separator, Trailing::Allowed)) => format!(" %% {}", operand(separator)),
                };
                let greedy = if repeat.greedy.is_some() { "#[greedy] " } else { "" };
                format!("{greedy}{}{suffix}{separator}", operand(&repeat.item))
            }
            ElementKind::Text(inner) => format!("text<{}>", self.print_enclosed(inner)),
            ElementKind::Spanned(inner) => format!("spanned<{}>", self.print_enclosed(inner)),
        }
    }

    fn print_enclosed(&self, element: &Element) -> String {
        match &element.kind {
            ElementKind::Group(sequences) => self.print_choice(sequences),
            _ => self.print_element(element),
        }
    }

    /// Elements in a row.
    pub fn print_elements(&self, elements: &[Element]) -> String {
        let printed = elements.iter().map(|element| self.print_element(element)).collect_vec();
        match self.notation {
            Notation::Macro if printed.is_empty() => "()".into(),
            Notation::Textbook if printed.is_empty() => "ε".into(),
            _ => printed.join(" "),
        }
    }

    fn print_sequence(&self, sequence: &Sequence) -> String {
        format!(
            "{}{}",
            if sequence.prefer.is_some() { "#[prefer] " } else { "" },
            self.print_elements(&sequence.elements)
        )
    }

    fn print_choice(&self, sequences: &[Sequence]) -> String {
        sequences.iter().map(|sequence| self.print_sequence(sequence)).collect_vec().join(" | ")
    }

    /// An alternative of a rule, with its attributes.
    pub(crate) fn print_alternative(&self, alternative: &Alternative) -> String {
        let operator = alternative.operator.map(|it| format!("#[{}({})] ", it.fixity.name(), it.level));
        operator.unwrap_or_default() + &self.print_sequence(&alternative.sequence)
    }

    /// A rule's declaration.
    pub fn print_rule(&self, rule: &Rule) -> String {
        let alternatives = rule.alternatives.iter().map(|alternative| self.print_alternative(alternative));
        format!("rule {} = {};", rule.name, alternatives.collect_vec().join(" | "))
    }
}
