//! Fixes that change the lexer, and the error for a token that can never win.
//!
//! ```text
//! token A = "[a-z]+"; token B = "[a-c]+"; s = A "=" B;      this can never win ... help: add `contextual A, B;`
//! ```

use super::Explainer;
use super::recipes::Recipe;
use super::trials::{Checker, Offer};
use super::wording::{help, name_of_regex};
use crate::diagnostic::{Diagnostic, Help, Site};
use crate::fix::Fix;
use crate::fuse::Automaton;
use crate::lexer::{Hopeless, Lexer, Pattern, Samples, used_terminals};
use crate::losses::{Built, Scope, Sentence};
use crate::model::{ElementKind, Grammar, Pitfall, TerminalKind};
use ll1_tables::TerminalId;

const TIES: &str = "on matches of the same length, a literal beats a regex and an earlier regex a later one";

/// A grammar with a fix made that leaves its rules alone.
pub(super) struct Relexed {
    grammar: Grammar,
    lexer: Lexer,
    samples: Samples,
}

impl Relexed {
    pub fn built<'a>(&'a self, original: Built<'a>) -> Built<'a> {
        Built { grammar: &self.grammar, lexer: &self.lexer, samples: &self.samples, ..original }
    }
}

/// The patterns of a lexer that never win.
fn hopeless(lexer: &Lexer) -> impl Iterator<Item = (TerminalId, Site)> {
    lexer.hopeless.iter().map(|it| (lexer.patterns[it.loser].terminal, lexer.patterns[it.loser].site))
}

/// Whether an `#[allow]` covers what a literal or a regex takes. A literal has no declaration, so any use will do.
pub(super) fn is_excused(grammar: &Grammar, terminal: TerminalId, site: Site) -> bool {
    let allows = |site| grammar.allows(Pitfall::LostSentences, site) || grammar.allows(Pitfall::Swallowing, site);
    let mut is_excused =
        allows(site) || grammar.soft.iter().any(|&(keyword, site)| keyword == terminal && allows(site));
    if !grammar.excused.is_empty() && grammar.terminals[terminal].kind == TerminalKind::Literal {
        for rule in grammar.rules.iter() {
            rule.walk(&mut |element| {
                is_excused |= element.kind == ElementKind::Terminal(terminal) && allows(element.site)
            });
        }
    }
    is_excused
}

impl Checker<'_> {
    /// `None` if the fix gives the lexer a new error, or the budget is spent.
    pub fn relex(&mut self, fix: &Fix, automaton: Option<&Automaton>) -> Option<Relexed> {
        if !self.has_budget() {
            return None;
        }
        let grammar = fix.applied(self.built.grammar);
        let mut lexer = Lexer::new(&grammar, &used_terminals(self.built.analysis), &mut Vec::new());
        if let Some(automaton) = automaton {
            lexer.follow(&grammar, automaton);
        }
        // A lexer that has gone beyond its limits has no states, and was the costliest of all.
        let states = if lexer.states.is_empty() { crate::limits::LEXER_STEPS } else { lexer.states.len() };
        self.spend(1000 + lexer.modes.nodes.len() + states * lexer.alphabet.class_count() / 4);
        let is_old = |pattern| hopeless(self.built.lexer).any(|old| old == pattern);
        if lexer.states.is_empty() || lexer.errors > self.built.lexer.errors || !hopeless(&lexer).all(is_old) {
            return None;
        }
        Some(Relexed { samples: Samples::new(&grammar, &lexer), grammar, lexer })
    }

    /// A sentence that `after` loses through its lexer, by one of the `culprits` or where the grammar did not before.
    pub fn lexical_loss(&mut self, after: Built<'_>, culprits: &[TerminalId]) -> Option<Sentence> {
        let has_pattern = |terminal, site| !is_excused(after.grammar, terminal, site);
        let scope = Scope { has_priority: &|_| false, has_pattern: Some(&has_pattern) };
        let mut losses = self.losses(after, &scope).losses.into_iter();
        let loss = losses.find(|loss| {
            loss.culprit().is_some_and(|it| culprits.contains(&it)) || self.built.accepts(&loss.sentence)
        })?;
        Some(loss.sentence)
    }
}

impl Explainer<'_> {
    pub(super) fn never_wins(&mut self, Hopeless { loser, winner }: Hopeless) -> Diagnostic {
        let Built { grammar, lexer, .. } = self.checker.built;
        let loser = &lexer.patterns[loser];
        let Some(winner) = winner.map(|winner| &lexer.patterns[winner]) else {
            return Diagnostic::error(loser.site, "this regex matches nothing")
                .help("each class in it needs a character");
        };
        let name = |pattern: &Pattern| match pattern.terminal {
            TerminalId::SKIP => name_of_regex(grammar, pattern.site),
            terminal => format!("`{}`", grammar.print_terminal(terminal)),
        };
        let message = if grammar.is_contextual(loser.terminal) {
            format!(
                "{} can never win: wherever it can come, others such as {} take all that it matches",
                name(loser),
                name(winner)
            )
        } else {
            format!("this can never win: all that it matches is taken by others, such as {}", name(winner))
        };
        Diagnostic { help: self.help_to_win(loser, winner), ..Diagnostic::error(loser.site, message).note(TIES) }
    }

    fn help_to_win(&mut self, loser: &Pattern, winner: &Pattern) -> Vec<Help> {
        let grammar = self.scene.grammar;
        let both = [winner.terminal, loser.terminal].map(|terminal| grammar.plain_form(terminal));
        let mut plain = both.to_vec();
        plain.retain(|&terminal| terminal != TerminalId::SKIP && !grammar.is_contextual(terminal));
        plain.dedup();
        let mut fixes = Vec::new();
        if !winner.is_literal && !loser.is_literal {
            fixes.push(Fix::DeclareBefore(loser.site, winner.site));
        }
        if !plain.is_empty() {
            fixes.push(Fix::Contextual(plain));
        }

        let mut offers = Vec::new();
        for fix in fixes {
            if let Some(after) = self.checker.relex(&fix, self.automaton)
                && hopeless(&after.lexer).all(|pattern| pattern != (loser.terminal, loser.site))
            {
                let built = after.built(self.checker.built);
                offers.push(Offer::new(fix, self.checker.lexical_loss(built, &both)));
            }
        }
        if offers.iter().any(|offer| offer.loses.is_none()) {
            offers.retain(|offer| offer.loses.is_none());
        }
        help(grammar, offers, &mut || Recipe::SameText)
    }
}
