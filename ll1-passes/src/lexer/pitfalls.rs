//! Warnings about regexes that do what they say, and most likely not what was meant. Each shows a text that proves it.

use super::nfa::Nfa;
use super::{Alphabet, LexState, Lexer, PatternIndex, dfa};
use crate::diagnostic::{Diagnostic, Site};
use crate::model::{Grammar, Pitfall, TerminalKind};
use crate::support::{CollectVec, Id, Set};
use ll1_tables::TerminalId;
use regex_syntax::hir::{Hir, HirKind, Repetition};
use std::collections::VecDeque;

fn warning(grammar: &Grammar, pitfall: Pitfall, site: Site, message: String, fix: &str) -> Option<Diagnostic> {
    let excuse = format!("if this is meant, add `#[allow({})]` before its declaration", pitfall.name());
    let warning = Diagnostic::warning(site, message).help(fix).help(excuse);
    (!grammar.allows(pitfall, site)).then_some(warning)
}

/// `hir` with each lazy repeat taken as few times as it may be. `found` is set if there is one.
fn without_lazy_repeats(hir: &Hir, found: &mut bool) -> Hir {
    let mut each = |parts: &[Hir]| parts.iter().map(|part| without_lazy_repeats(part, found)).collect_vec();
    match hir.kind() {
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(choices) => Hir::alternation(each(choices)),
        HirKind::Capture(capture) => without_lazy_repeats(&capture.sub, found),
        &HirKind::Repetition(Repetition { min, max, greedy, ref sub }) => {
            *found |= !greedy;
            let (max, sub) = (if greedy { max } else { Some(min) }, Box::new(without_lazy_repeats(sub, found)));
            Hir::repetition(Repetition { min, max, greedy: true, sub })
        }
        _ => hir.clone(),
    }
}

/// A lazy repeat makes its whole regex end at the first choice that matches: `a|ab|x.*?y` does not match `ab`. So the
/// regex races a copy that has no lazy repeat, and a text that only the copy matches is one that it has lost.
pub(super) fn first_match(grammar: &Grammar, site: Site, hir: &Hir) -> Option<Diagnostic> {
    let mut is_lazy = false;
    let copy = Some(without_lazy_repeats(hir, &mut is_lazy)).filter(|_| is_lazy)?;
    let (mut nfa, members) = (Nfa::default(), [0, 1].map(PatternIndex::new));
    nfa.add_pattern(hir).and_then(|()| nfa.add_pattern(&copy)).ok()?;
    let (alphabet, classes) = Alphabet::new(&nfa.sets);
    let states = dfa::determinise(&nfa, &classes, alphabet.class_count(), &members).ok()?;
    let lost = Lexer { alphabet, states, ..Lexer::default() }.shortest_text(members[1])?;
    let message =
        format!("this regex does not match {lost:?}: with a lazy repeat, it ends at its first choice that fits");
    let fix = "put the longer choice first, or declare the choice with the lazy repeat on its own";
    warning(grammar, Pitfall::FirstMatch, site, message, fix)
}

impl Lexer {
    fn shortest_text(&self, winner: PatternIndex) -> Option<String> {
        let (characters, mut seen) = (self.representatives(), self.states.map(|_| false));
        let mut pending = VecDeque::from([(LexState::default(), String::new())]);
        while let Some((state, text)) = pending.pop_front() {
            if self.states[state].accepts == Some(winner) {
                return Some(text);
            }
            for &(class, character) in &characters {
                let next = self.states[state].next[class].filter(|&next| !std::mem::replace(&mut seen[next], true));
                pending.extend(next.map(|next| (next, format!("{text}{character}"))));
            }
        }
        None
    }

    /// A pattern that matches all of `text` somewhere.
    fn pattern_of(&self, text: &str) -> Option<PatternIndex> {
        self.starts().find_map(|start| self.states[text.chars().try_fold(start, |at, it| self.step(at, it))?].accepts)
    }

    /// Where a keyword matches in any case and the token of names does not, a longer word is cut after the keyword:
    /// `selects` is a name, and `Selects` is `Select` `s`.
    pub(super) fn split_words(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        let (mut warnings, mut reported) = (Vec::new(), Set::default());
        for (id, literal) in grammar.terminals.entries().filter(|(_, it)| it.kind == TerminalKind::Literal) {
            let (lower, upper) = (literal.name.to_lowercase(), literal.name.to_uppercase());
            // The capitals of some letters are several, and no spelling of the literal.
            if !grammar.ignores_case(id) || lower == upper || lower.chars().count() != upper.chars().count() {
                continue;
            }
            let spellings = [upper.chars().take(1).chain(lower.chars().skip(1)).collect(), lower, upper];
            let endings = ['s', 'S'].into_iter().chain(spellings.iter().filter_map(|it| it.chars().next_back()));
            for ending in endings {
                let read = spellings.each_ref().map(|it| (it, self.pattern_of(&format!("{it}{ending}"))));
                let whole = read.iter().find_map(|&(spelling, pattern)| Some((spelling, &self.patterns[pattern?])));
                let (Some((whole, name)), Some((cut, _))) = (whole, read.iter().find(|(_, it)| it.is_none())) else {
                    continue;
                };
                if !name.is_literal && name.terminal != TerminalId::SKIP && reported.insert(name.site) {
                    let token = &grammar.terminals[name.terminal].name;
                    let message = format!(
                        "`{cut}{ending}` is read as `{cut}` `{ending}`, though `{whole}{ending}` is one `{token}`: \
                         the keyword ignores case, and this regex does not"
                    );
                    warnings.extend(warning(grammar, Pitfall::SplitWords, name.site, message, "start it with `(?i)`"));
                }
            }
        }
        warnings
    }
}
