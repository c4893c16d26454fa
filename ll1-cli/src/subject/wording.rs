//! The compiler's messages speak of the macro. This rewords them for a grammar in another notation.
//!
//! ```text
//! `("else" stmt)?` can take `else`    becomes    `[ else stmt ]` can take `else`
//! ```

use super::Subject;
use crate::output::Problem;
use crate::read::notation::Dialect;
use ll1_compiler::model::{ElementKind, Sequence};
use std::collections::HashMap;

pub struct Wording {
    dialect: Dialect,
    /// The user's text for each part of a rule, by the text that the compiler would quote.
    parts: HashMap<String, String>,
}

impl Wording {
    pub fn new(subject: &Subject, dialect: Dialect) -> Self {
        let (grammar, mut parts) = (&subject.grammar, HashMap::new());
        let mut note = |sequence: &Sequence| {
            let Sequence { site, elements, .. } = sequence;
            if elements.iter().any(|it| matches!(it.kind, ElementKind::Group(_) | ElementKind::Repeat(_))) {
                parts.insert(grammar.print_elements(elements), subject.quote(*site));
            }
        };
        let mut groups = Vec::new();
        for rule in grammar.rules.iter().filter(|_| !subject.is_ll1()) {
            rule.alternatives.iter().for_each(|it| note(&it.sequence));
            rule.walk(&mut |element| match &element.kind {
                ElementKind::Group(sequences) => sequences.iter().for_each(&mut note),
                ElementKind::Repeat(_) => groups.push((grammar.print_element(element), subject.quote(element.site))),
                _ => {}
            });
        }
        parts.extend(groups);
        Self { dialect, parts }
    }

    pub fn apply(&self, problem: &mut Problem) {
        let has_rewrite = problem.help.iter().any(|help| help.contains("`#[rewrite]`"));
        // Advice that shows a rule is in the macro's notation, and other notations have only two attributes.
        let is_ours = |help: &str| !help.contains("#[") || help.contains("#[prefer]") || help.contains("#[greedy]");
        problem.help.retain(|help| is_ours(help) && !help.contains('\n'));
        problem.notes.iter_mut().for_each(|note| *note = note.replace("`#[rewrite]`", "`ll1 rewrite`"));

        let related = problem.related.iter_mut().map(|(_, text)| text);
        for text in [&mut problem.message].into_iter().chain(related).chain(&mut problem.notes).chain(&mut problem.help)
        {
            let reword = |(at, part)| self.parts.get(part).filter(|_| at % 2 == 1).map_or(part, String::as_str);
            *text = text.split('`').enumerate().map(reword).collect::<Vec<_>>().join("`");
        }
        if has_rewrite {
            problem.help.push(match self.dialect.is_standard() {
                true => "`ll1 import` prints a module in which `#[rewrite]` settles this".into(),
                false => "`ll1 rewrite` prints an equivalent grammar without this".into(),
            });
        }
    }
}
