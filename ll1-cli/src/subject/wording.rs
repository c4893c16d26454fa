//! The compiler's messages speak of the macro. This rewords them for a grammar in another notation.
//!
//! ```text
//! `("else" stmt)?` can take `else`    becomes    `[ else stmt ]` can take `else`
//! ```

use super::Subject;
use crate::output::Problem;
use crate::read::notation::Dialect;
use ll1_compiler::diagnostic::{Diagnostic, Help};
use ll1_compiler::fix::Fix;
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
        let has_messages = !subject.compilation.diagnostics.is_empty();
        for rule in if has_messages { &*grammar.rules } else { &[] } {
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

    /// Rewords the `problem` that was made of `diagnostic`.
    pub fn apply(&self, diagnostic: &Diagnostic, problem: &mut Problem) {
        problem.help = self.help(diagnostic);
        problem.notes.iter_mut().for_each(|note| *note = note.replace("`#[rewrite]`", "`ll1 rewrite`"));
        let related = problem.related.iter_mut().map(|(_, text)| text);
        for text in [&mut problem.message].into_iter().chain(related).chain(&mut problem.notes).chain(&mut problem.help)
        {
            let reword = |(at, part)| match self.parts.get(part) {
                Some(own) if at % 2 == 1 => own.as_str(),
                _ => part,
            };
            *text = text.split('`').enumerate().map(reword).collect::<Vec<_>>().join("`");
        }
    }

    /// Other notations have only two attributes. Any other fix needs the macro's.
    fn help(&self, diagnostic: &Diagnostic) -> Vec<String> {
        let is_rewrite = |help: &Help| matches!(help.fix, Some(Fix::RewriteRule(_) | Fix::RewriteModule));
        if diagnostic.help.iter().any(is_rewrite) {
            return vec![match self.dialect.is_standard() {
                true => "`ll1 import` prints a module in which `#[rewrite]` settles this".into(),
                false => "`ll1 rewrite` prints an equivalent grammar without this".into(),
            }];
        }
        let can_be_written = |part: &Fix| matches!(part, Fix::Prefer(..) | Fix::Greedy(..) | Fix::RemovePriority(_));
        let mut kept = Vec::new();
        for help in &diagnostic.help {
            if help.fix.as_ref().is_none_or(|fix| fix.parts().iter().all(can_be_written)) {
                let text = if kept.is_empty() { help.trim_start_matches("or ") } else { help };
                kept.push(text.replace("`#[rewrite]`", "`ll1 rewrite`"));
            }
        }
        if diagnostic.lost.is_some() {
            // Its last help is the `#[allow]` that silences it.
            kept.pop();
        }
        if kept.is_empty() && !diagnostic.help.is_empty() {
            kept.push("`ll1 import` prints a module of the macro, in which this can be mended".into());
        }
        kept
    }
}
