//! The warning for a lost sentence: a [`Loss`] goes in, and comes out with its cause in words and the fixes under which
//! the sentence is accepted.
//!
//! ```text
//! `x . 1.1` is refused, because `FLOAT` swallows `1.1`, where the input needs `INT`; add `contextual FLOAT;`
//! ```

use super::Explainer;
use super::fixes::priority_for;
use super::lexical::{Relexed, is_excused};
use super::priority::bare;
use super::recipes::Recipe;
use super::scene::Scene;
use super::sides::place;
use super::trials::{Checker, Offer, Trial};
use super::wording::{help, name_of_regex, priority_name};
use crate::diagnostic::{Diagnostic, Site};
use crate::fix::Fix;
use crate::lexer::on_one_line;
use crate::limits;
use crate::losses::{Cause, Loss, Misreading, Scope, Sentence};
use crate::model::{Pitfall, TerminalKind};
use crate::plain::{Choice, Origin};
use crate::support::{CollectVec, sort_by_rank};
use ll1_tables::TerminalId;

/// The most terminals that one fix makes contextual.
const MAX_CONTEXTUAL: usize = 6;

impl Explainer<'_> {
    /// The warnings for a grammar that compiles.
    pub(super) fn lost_sentences(&mut self) -> Vec<Diagnostic> {
        let grammar = self.scene.grammar;
        let is_allowed = |site| grammar.allows(Pitfall::LostSentences, site);
        let has_pattern = |terminal, site| !is_excused(grammar, terminal, site);
        let findings = self
            .checker
            .built
            .losses(&Scope { has_priority: &|site| !is_allowed(site), has_pattern: Some(&has_pattern) });

        let mut warnings =
            self.muted_options(&|site| is_allowed(site) || findings.losses.iter().any(|it| it.site == site));
        // The fixes for the lexer are the cheaper to try, so they come first. Among them, a token that swallows others
        // is the likelier cause of the rest.
        let mut losses = findings.losses.iter().collect_vec();
        sort_by_rank(&mut losses, &|loss| match &loss.cause {
            Cause::Lexer(misreading) => misreading.is_tie.into(),
            Cause::Priority { .. } => 2,
        });
        let mut mended = Vec::<Relexed>::new();
        for loss in losses {
            // One fix often accepts the sentences of several causes, and one warning is enough for those.
            if !mended.iter().any(|relexed| relexed.built(self.checker.built).accepts(&loss.sentence)) {
                warnings.push(self.lost(loss, &mut mended));
            }
        }
        if findings.is_cut_short && !is_allowed(grammar.site) {
            let message = format!(
                "the search for lost sentences is incomplete: it needs over {} steps, or too large a lexer",
                limits::LOSS_STEPS
            );
            let help = "split the grammar, or put `#[allow(lost_sentences)]` on the module";
            warnings.push(Diagnostic::warning(grammar.site, message).help(help));
        }
        warnings
    }

    /// If its fix changes the lexer and loses nothing, the grammar with that fix is added to `mended`.
    fn lost(&mut self, Loss { sentence, cause, site }: &Loss, mended: &mut Vec<Relexed>) -> Diagnostic {
        let grammar = self.scene.grammar;
        let (reason, offers, place) = match cause {
            Cause::Priority { winner, loser } => {
                let attribute =
                    priority_name(grammar, *site).map_or("this operator".into(), |name| format!("this `#[{name}]`"));
                let reason = match loser.choice {
                    Choice::Stop if winner.choice == Choice::Repeat => {
                        format!("{attribute} makes `{}` go on, where the input needs it to stop", bare(winner))
                    }
                    Choice::Stop => {
                        format!("{attribute} chooses `{}`, where the input needs `{}` to stop", winner.text, loser.text)
                    }
                    _ => format!("{attribute} chooses `{}`, where the input needs `{}`", winner.text, loser.text),
                };
                (reason, self.checker.for_priority(sentence, *site, winner, loser), "beside it")
            }
            Cause::Lexer(misreading) => {
                let Misreading { terminal, taken, victim, is_tie, .. } = misreading;
                let name = match *terminal {
                    TerminalId::SKIP => name_of_regex(grammar, *site),
                    _ => format!("`{}`", grammar.print_terminal(*terminal)),
                };
                let verb = if *is_tie { "takes" } else { "swallows" };
                let victim = grammar.print_terminal(*victim);
                let reason = format!("{name} {verb} `{}`, where the input needs `{victim}`", on_one_line(taken));
                let is_literal = grammar.terminals[*terminal].kind == TerminalKind::Literal;
                (
                    reason,
                    self.for_misreading(sentence, *site, misreading, mended),
                    if is_literal { "before the literal" } else { "on its declaration" },
                )
            }
        };
        let entry = self.scene.analysis.plain.nonterminals[sentence.entry].owner;
        let by =
            if grammar.entries == [entry] { String::new() } else { format!(" by `{}`", grammar.rules[entry].name) };
        let message = format!("`{}` is refused{by}, because {reason}", on_one_line(&sentence.text));
        let help = help(grammar, offers, &mut || self.recipe_for_loss(cause, *site));
        let warning =
            Diagnostic { help, lost: Some((entry, sentence.text.clone())), ..Diagnostic::warning(*site, message) };
        warning.help(format!("if this is meant, put `#[allow(lost_sentences)]` {place}"))
    }

    /// The first fix that loses nothing, or else the first that works.
    fn for_misreading(
        &mut self,
        sentence: &Sentence,
        site: Site,
        misreading: &Misreading,
        mended: &mut Vec<Relexed>,
    ) -> Vec<Offer> {
        let Misreading { terminal, victim, is_tie, place, .. } = *misreading;
        let grammar = self.scene.grammar;
        let mut fixes = Vec::new();
        if terminal == TerminalId::SKIP {
            // A skip runs again and again anyway, so it needs no `+`.
            let regex = grammar.regexes.iter().find(|regex| regex.site == site);
            if let Some(source) = regex.and_then(|it| it.source.strip_suffix('+')) {
                fixes.push(Fix::Regex(site, source.into()));
            }
        }
        for terminal in [terminal, grammar.plain_form(victim)] {
            if terminal != TerminalId::SKIP && !grammar.is_contextual(terminal) {
                fixes.push(Fix::Contextual(vec![terminal]));
            }
        }
        if is_tie && terminal != TerminalId::SKIP {
            for only in [Some(place), None] {
                let either = Fix::AcceptEither { written: victim, other: terminal, only };
                fixes.push(either.clone());
                if grammar.rules.iter().any(|rule| !rule.rewrite) {
                    fixes.push(either.and(&if only.is_some() {
                        Fix::RewriteRule(place.0)
                    } else {
                        Fix::RewriteModule
                    }));
                }
            }
        }

        let mut lossy = None;
        for fix in fixes {
            let Some((offer, relexed)) = self.accepting(fix, sentence, terminal) else { continue };
            if offer.loses.is_none() {
                mended.extend(relexed);
                return vec![offer];
            }
            lossy.get_or_insert(offer);
        }
        Vec::from_iter(lossy)
    }

    /// `fix`, if the grammar then compiles and accepts `sentence`. A list of contextual terminals grows as needed.
    fn accepting(
        &mut self,
        mut fix: Fix,
        sentence: &Sentence,
        culprit: TerminalId,
    ) -> Option<(Offer, Option<Relexed>)> {
        let checker = &mut self.checker;
        if !matches!(fix, Fix::Contextual(_) | Fix::Regex(..)) {
            let trial = checker.trial(&fix).filter(|trial| !trial.analysis.has_faults())?;
            let after = checker.built_from(&trial);
            return after.accepts(sentence).then(|| (Offer::new(fix, checker.lexical_loss(after, &[culprit])), None));
        }
        loop {
            let relexed = checker.relex(&fix, self.automaton)?;
            let after = relexed.built(checker.built);
            if after.accepts(sentence) {
                return Some((Offer::new(fix, checker.lexical_loss(after, &[culprit])), Some(relexed)));
            }
            let next = after.unexpected_token(sentence).filter(|&next| !after.grammar.is_contextual(next))?;
            match &mut fix {
                Fix::Contextual(terminals) if terminals.len() < MAX_CONTEXTUAL => terminals.push(next),
                _ => return None,
            }
        }
    }

    fn recipe_for_loss(&mut self, cause: &Cause, site: Site) -> Recipe {
        match cause {
            Cause::Lexer(Misreading { is_tie: true, .. }) => Recipe::SameText,
            Cause::Lexer(Misreading { taken, .. }) => Recipe::Swallowing(on_one_line(taken)),
            Cause::Priority { winner, loser } => {
                let plainest = if loser.choice == Choice::Stop { Recipe::GoOnOrStop } else { Recipe::StartAlike };
                self.recipe_for_priority(site, winner).unwrap_or(plainest)
            }
        }
    }

    /// The recipe for the conflict that the priority at `site` settles.
    fn recipe_for_priority(&mut self, site: Site, winner: &Origin) -> Option<Recipe> {
        let removal = Fix::RemovePriority(site);
        let is_rewritten = self.scene.grammar.rules[winner.rule].rewrite;
        let trial =
            self.checker.trial(&if is_rewritten { removal } else { removal.and(&Fix::RewriteRule(winner.rule)) })?;
        let scene = Scene::new(self.checker.built_from(&trial));
        let mut conflicts = scene.analysis.prediction.conflicts.iter();
        let conflict = conflicts.find(|it| place(scene.analysis, it).sites.contains(&winner.site))?;
        let clash = scene.clash(conflict)?;
        Some(scene.recipe(conflict, &clash, scene.illustrate(conflict, &clash).is_ambiguous, &scene))
    }
}

impl Checker<'_> {
    /// The ways to accept a sentence that the priority at `site` loses.
    fn for_priority(&mut self, sentence: &Sentence, site: Site, winner: &Origin, loser: &Origin) -> Vec<Offer> {
        let works =
            |checker: &Self, trial: &Trial| !trial.analysis.has_faults() && checker.built_from(trial).accepts(sentence);
        let mut offers = self.in_place_of_priority(winner.rule, site, &works);
        if offers.is_empty()
            && let Some(other_side) = priority_for(loser)
        {
            let fix = Fix::RemovePriority(site).and(&other_side);
            if let Some(trial) = self.trial(&fix).filter(|trial| works(self, trial)) {
                offers.push(self.offer(fix, &trial, None));
            }
        }
        offers
    }
}
