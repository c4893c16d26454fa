//! From a grammar's literals and regexes to patterns in order of priority, and their nondeterministic automaton.

use super::fragments::Fragments;
use super::nfa::{Nfa, TooLarge};
use super::regex::FOLDING_COST;
use super::{Pattern, PatternIndex};
use crate::diagnostic::{Diagnostic, Site};
use crate::limits;
use crate::model::{Grammar, TerminalKind};
use crate::support::{CollectVec, IdVec};
use ll1_tables::TerminalId;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir};

pub(super) fn compile(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> (IdVec<PatternIndex, Pattern>, Nfa) {
    let mut sources = Vec::new();
    // An earlier pattern wins a tie, so a touching form goes just before its plain form.
    let mut add = |pattern: Pattern, hir: Hir| {
        let touching = grammar.touching_form(pattern.terminal);
        if touching != pattern.terminal {
            sources.push((Pattern { terminal: touching, keywords: Vec::new(), ..pattern }, hir.clone()));
        }
        sources.push((pattern, hir));
    };
    for (terminal, literal) in grammar.terminals.entries() {
        if literal.kind == TerminalKind::Literal && !grammar.is_touching(terminal) {
            let ignores_case = grammar.ignores_case(terminal);
            let hir =
                Hir::concat(literal.name.chars().map(|character| spellings(character, ignores_case)).collect_vec());
            add(Pattern { is_literal: true, ..Pattern::new(terminal, literal.site) }, hir);
        }
    }
    let (mut classes, mut fragments) = (0, Fragments::new(&grammar.lexicon.fragments, diagnostics));
    for regex in &grammar.regexes {
        let Some(parsed) = fragments.read(&regex.source, regex.site, diagnostics) else { continue };
        classes += parsed.cost.in_classes();
        if classes > limits::UNICODE_CLASSES {
            let message =
                format!("the regexes are too large: they have over {} Unicode classes", limits::UNICODE_CLASSES);
            let error =
                Diagnostic::error(regex.site, message).note(format!("under `(?i)`, each counts as {FOLDING_COST}"));
            diagnostics.push(error.help("where ASCII will do, write it out, as in `[0-9A-Za-z_]`"));
            break;
        }
        let pattern = Pattern { scanner: regex.scanner, ..Pattern::new(regex.terminal, regex.site) };
        match fragments.translate(&parsed).and_then(|hir| refuse_empty(hir, regex.site)) {
            Ok(hir) => {
                diagnostics.extend(super::pitfalls::first_match(grammar, regex.site, &hir));
                add(pattern, hir);
            }
            Err(error) => diagnostics.push(*error),
        }
    }
    // A misspelt use makes its fragment look unused, so warn only if there is no error.
    if !diagnostics.iter().any(Diagnostic::is_error) {
        fragments.warn_of_unused(diagnostics);
    }

    let (mut patterns, mut nfa) = (IdVec::default(), Nfa::default());
    for (pattern, hir) in sources {
        match nfa.add_pattern(&hir) {
            Ok(()) => drop(patterns.add(Pattern { is_unbounded: nfa.is_unbounded.last() == Some(&true), ..pattern })),
            Err(TooLarge) => {
                let message = format!(
                    "this is too large: with repeats written out, the patterns have over {} parts",
                    limits::REGEX_NODES
                );
                diagnostics.push(Diagnostic::error(pattern.site, message));
                break;
            }
        }
    }
    (patterns, nfa)
}

/// What one character of a literal matches. An ASCII letter folds to ASCII only: by Unicode's rules, `k` would match
/// the Kelvin sign too.
fn spellings(character: char, ignores_case: bool) -> Hir {
    let of = |character| ClassUnicodeRange::new(character, character);
    let mut class = ClassUnicode::new([of(character)]);
    if ignores_case && character.is_ascii() {
        class = ClassUnicode::new([character.to_ascii_lowercase(), character.to_ascii_uppercase()].map(of));
    } else if ignores_case {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}

/// Keywords are compared by ASCII case only.
pub(super) fn can_be_keyword(grammar: &Grammar, literal: TerminalId) -> bool {
    !grammar.ignores_case(literal) || grammar.terminals[literal].name.is_ascii()
}

fn refuse_empty(hir: Hir, site: Site) -> Result<Hir, Box<Diagnostic>> {
    if super::nfa::matches_empty(&hir) {
        let error = Diagnostic::error(site, "this regex matches the empty string");
        return Err(Box::new(error.help("make it match at least one character: `+` in place of `*`, say")));
    }
    Ok(hir)
}
