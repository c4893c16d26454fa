//! The message for one conflict: a headline with the two places, an input that shows it, why the token can follow, and
//! the fixes that work.

use super::Explainer;
use super::causes::Cause;
use super::fixes::Readings;
use super::illustration::Illustration;
use super::recipes::Recipe;
use super::scene::{Clash, Overlap, Scene, listed_briefly};
use super::sides::place;
use super::wording::help;
use crate::analysis::Conflict;
use crate::diagnostic::Diagnostic;
use crate::fix::Fix;
use crate::limits;
use crate::plain::{Choice, Origin, Role};
use crate::support::CollectVec;

impl Explainer<'_> {
    pub(super) fn conflict(&mut self, cause: &Cause) -> Option<Diagnostic> {
        let Scene { grammar, analysis, .. } = self.scene;
        let conflict = cause.conflict;
        let (clash, nonterminal) = (self.scene.clash(conflict)?, &analysis.plain.nonterminals[conflict.nonterminal]);
        let mut picture = self.scene.illustrate(conflict, &clash);
        let readings = if picture.is_ambiguous { Readings::Ambiguous } else { Readings::Distinct };
        self.checker.has_run_out = false;
        let mut offers = self.checker.for_conflict(conflict, readings, &cause.operators);
        let is_priority = |fix: &Fix| fix.parts().iter().any(|part| matches!(part, Fix::Prefer(..) | Fix::Greedy(..)));
        if !picture.is_ambiguous && offers.iter().all(|offer| is_priority(&offer.fix)) {
            picture = self.later_ambiguity(conflict).unwrap_or(picture);
        }

        // An input with two readings needs a priority, and an ambiguous grammar has no end of sentences to try.
        offers.iter_mut().for_each(|offer| offer.may_lose &= !picture.is_ambiguous);

        let Illustration { notes, example, is_ambiguous } = picture;
        let mut error = Diagnostic { notes, example, ..self.scene.headline(conflict, &clash) };
        error.notes.extend(self.scene.chain(conflict, &clash));
        if conflict.gave_up {
            error = error.note(format!("the search through lookahead gave up after {} steps", limits::LOOKAHEAD_STEPS));
        } else if grammar.rules[nonterminal.owner].lookahead > 1 && !is_ambiguous {
            error = error.note(format!("{} tokens of lookahead do not decide this", nonterminal.lookahead));
        }
        if !is_ambiguous {
            error = self.scene.note_abandoned(error, nonterminal.owner);
        }
        error.notes.extend(self.scene.consequences(cause));
        if self.checker.has_run_out {
            error = error.note("not all fixes have been tried, since the other errors took too long");
        }
        error.help = help(grammar, offers, &mut || self.recipe(conflict, &clash, is_ambiguous));
        Some(error)
    }

    /// An ambiguity that shows only once the two sides have been factored, as that of `e ".." e | e ".."` does.
    fn later_ambiguity(&mut self, conflict: &Conflict) -> Option<Illustration> {
        let own = place(self.scene.analysis, conflict);
        if self.scene.grammar.rules[own.rule].rewrite {
            return None;
        }
        let trial = self.checker.trial(&Fix::RewriteRule(own.rule))?;
        let scene = Scene::new(self.checker.built_from(&trial));
        let later = scene.analysis.prediction.conflicts.iter().find(|it| place(scene.analysis, it) == own)?;
        Some(scene.illustrate(later, &scene.clash(later)?)).filter(|picture| picture.is_ambiguous)
    }

    fn recipe(&mut self, conflict: &Conflict, clash: &Clash, is_ambiguous: bool) -> Recipe {
        let home = place(self.scene.analysis, conflict).rule;
        let trial =
            if self.scene.grammar.rules[home].rewrite { None } else { self.checker.trial(&Fix::RewriteRule(home)) };
        let rewritten = trial.as_ref().map(|trial| Scene::new(self.checker.built_from(trial)));
        self.scene.recipe(conflict, clash, is_ambiguous, rewritten.as_ref().unwrap_or(&self.scene))
    }
}

impl Scene<'_> {
    /// The notes on what else a report stands for.
    fn consequences(&self, cause: &Cause) -> Vec<String> {
        let quoted =
            |origins: &[Origin]| listed_briefly(origins.iter().map(|it| format!("`{}`", it.text)).collect_vec(), "and");
        let mut notes = Vec::new();
        if !cause.rivals.is_empty() {
            notes.push(format!("the same tokens are also claimed by {}", quoted(&cause.rivals)));
        }
        if !cause.operators.is_empty() {
            notes.push(format!("the same holds for {}", quoted(&cause.operators)));
        }
        if !cause.held_back.is_empty() {
            let rules =
                listed_briefly(cause.held_back.iter().map(|&id| format!("`{}`", self.name(id))).collect_vec(), "and");
            notes.push(format!(
                "the conflicts in {rules} may follow from this one, and are not shown until it is mended"
            ));
        }
        notes
    }

    /// What clashes on what, and the two places.
    fn headline(&self, conflict: &Conflict, clash: &Clash) -> Diagnostic {
        let [one, other] = clash.sides.each_ref().map(|side| &side.origin);
        let (name, tokens) = (self.name(one.rule), self.tokens(&clash.terminals));
        // After factoring, the productions are what is left of the alternatives.
        let is_rest = self.analysis.plain.nonterminals[conflict.nonterminal].role == Role::Remainder;
        let verb = match one.choice {
            Choice::Repeat => "take",
            Choice::Alternative if !is_rest => "start with",
            _ => "go on with",
        };
        let (vanish, both) = (if is_rest { "end" } else { "be empty" }, format!("`{}` and `{}`", one.text, other.text));

        let mut error = match clash.overlap {
            Overlap::FirstFirst => {
                let claim = if one.site == other.site {
                    format!("`{}` can {verb} {tokens} in two ways", one.text)
                } else {
                    format!("{both} can both {verb} {tokens}")
                };
                Diagnostic::error(other.site, format!("FIRST/FIRST conflict in `{name}`: {claim}"))
                    .related(one.site, format!("this can {verb} {tokens} too"))
            }
            Overlap::BothEmpty => {
                let claim = match (is_rest, one.site == other.site) {
                    (true, true) => format!("`{}` can match the same input in two ways", one.text),
                    (true, false) => format!("{both} can match the same input"),
                    (false, _) => format!("{both} can both be empty"),
                };
                Diagnostic::error(
                    other.site,
                    format!("conflict in `{name}`: {claim}, and no token can tell them apart"),
                )
                .related(one.site, format!("this can {} too", if is_rest { "match it" } else { vanish }))
            }
            Overlap::FirstFollow => {
                let (next, ended) = (self.tokens(&[clash.next]), &other.text);
                let (after, related) = match other.choice {
                    Choice::Stop => (
                        if *ended == one.text { "it".into() } else { format!("`{ended}`") },
                        (
                            self.follower(&clash.route).unwrap_or(other.site),
                            format!("this lets {next} follow `{ended}`"),
                        ),
                    ),
                    _ => (
                        if is_rest { format!("`{ended}`") } else { "the empty alternative".into() },
                        (other.site, format!("this can {vanish}, with {next} next")),
                    ),
                };
                let claim = format!("`{}` can {verb} {tokens}, which can also follow {after}", one.text);
                Diagnostic::error(one.site, format!("FIRST/FOLLOW conflict in `{name}`: {claim}"))
                    .related(related.0, related.1)
            }
        };
        error.related = error.related.filter(|&(site, _)| site != error.site);
        error.example = clash.route.example.clone();
        error
    }
}
