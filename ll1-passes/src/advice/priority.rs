//! What to say of a `#[prefer]` or a `#[greedy]` that does too little or too much, and what to put in its place.
//!
//! ```text
//! s = #[prefer] "a" | "a" "b";      `"a" "b"` can never be chosen
//!                                   help: remove this `#[prefer]` and put `#[rewrite]` on `s`
//! ```

use super::Explainer;
use super::fixes::least_lookahead;
use super::recipes::Recipe;
use super::trials::{Checker, Offer, Target, Trial};
use super::wording::help;
use crate::diagnostic::{Diagnostic, Help, Site};
use crate::fix::Fix;
use crate::model::{RuleId, TerminalKind};
use crate::plain::{Choice, Origin, Standing};
use crate::support::{Set, sort_ids};

/// The text of a repetition without the attribute that a message is about.
pub(super) fn bare(origin: &Origin) -> &str {
    origin.text.trim_start_matches("#[greedy] ")
}

impl Checker<'_> {
    /// The simplest ways to do without the priority at `site` in the rule `id`, or else to make it wait. `works` judges
    /// each trial.
    pub fn in_place_of_priority(
        &mut self,
        id: RuleId,
        site: Site,
        works: &dyn Fn(&Self, &Trial) -> bool,
    ) -> Vec<Offer> {
        let rules = &self.built.grammar.rules;
        let attempt = |this: &mut Self, fix: Fix| {
            let trial = this.trial(&fix).filter(|trial| works(this, trial))?;
            Some(this.offer(fix, &trial, Some(site)))
        };
        let with_lookahead = |this: &mut Self, fix: &dyn Fn(usize) -> Fix| {
            let tokens =
                least_lookahead(rules[id].lookahead, &mut |k| this.trial(&fix(k)).is_some_and(|it| works(this, &it)))?;
            attempt(this, fix(tokens))
        };

        let removal = Fix::RemovePriority(site);
        if let Some(offer) = attempt(self, removal.clone()) {
            return vec![offer];
        }
        let mut offers = Vec::new();
        if !rules[id].rewrite {
            offers.extend(attempt(self, removal.and(&Fix::RewriteRule(id))));
        }
        if offers.is_empty() && rules.iter().any(|rule| !rule.rewrite) {
            offers.extend(attempt(self, removal.and(&Fix::RewriteModule)));
        }
        offers.extend(with_lookahead(self, &|k| removal.and(&Fix::Lookahead(id, k))));
        if offers.is_empty() && !rules[id].rewrite {
            offers.extend(attempt(self, Fix::RewriteRule(id)));
        }
        if offers.is_empty() {
            offers.extend(with_lookahead(self, &|k| Fix::Lookahead(id, k)));
        }
        offers
    }
}

impl Explainer<'_> {
    /// The rule in which the priority at `site` is written.
    pub(super) fn home_of_priority(&self, site: Site) -> Option<RuleId> {
        let mut productions = self.scene.analysis.plain.productions();
        productions.find(|(.., it)| it.standing == Standing::Preferred(site)).map(|(.., it)| it.origin.rule)
    }

    /// The help for the priority at `site`, which does too much in the rule `harmed`.
    fn help_for_priority(&mut self, site: Site, harmed: RuleId, recipe: Recipe) -> Vec<Help> {
        let home = self.home_of_priority(site).unwrap_or(harmed);
        let mut rules = vec![harmed, home];
        sort_ids(&mut rules);
        let works = |checker: &Checker, trial: &Trial| {
            checker.is_mended(Target::Rules(&rules), &trial.analysis)
                && trial.analysis.prediction.muted.iter().all(|muted| muted.attribute != site)
        };
        let offers = self.checker.in_place_of_priority(home, site, &works);
        help(self.scene.grammar, offers, &mut || recipe.clone())
    }

    pub(super) fn priority_errors(&mut self, tainted: &Set<RuleId>) -> Vec<Diagnostic> {
        let (grammar, plain, prediction) =
            (self.scene.grammar, &self.scene.analysis.plain, &self.scene.analysis.prediction);
        let owner = |id| plain.nonterminals[id].owner;
        let mut errors = Vec::new();
        let mut seen = Set::default();
        // If part of the grammar had an error, the conflict that an attribute settles may be in that part, so none is
        // called idle.
        let is_whole = grammar.terminals.iter().all(|it| it.kind != TerminalKind::Placeholder);
        for &(id, index) in prediction.idle.iter().filter(|&&(id, _)| is_whole && !tainted.contains(&owner(id))) {
            let production = &plain.nonterminals[id].productions[index];
            let Standing::Preferred(site) = production.standing else { continue };
            let name = if production.origin.choice == Choice::Repeat { "greedy" } else { "prefer" };
            let message = format!("`#[{name}]` settles nothing: `{}` is in no conflict", bare(&production.origin));
            let offers = Vec::from_iter(self.checker.check(Fix::RemovePriority(site), Target::Fault));
            let error = Diagnostic::error(site, message).note("it would hide a conflict that comes later");
            errors.push(Diagnostic { help: help(grammar, offers, &mut || Recipe::IdlePriority), ..error });
        }
        for &(id, index, site) in prediction.shadowed.iter().filter(|&&(id, ..)| !tainted.contains(&owner(id))) {
            let origin = &plain.nonterminals[id].productions[index].origin;
            let (loss, cause) = match origin.choice {
                Choice::Stop => ("can never end", "this makes it go on at every token that can follow it"),
                _ => ("can never be chosen", "this gives every token that would choose it to another alternative"),
            };
            if seen.insert((origin.site, site)) {
                let error = Diagnostic::error(origin.site, format!("`{}` {loss}", bare(origin))).related(site, cause);
                errors.push(Diagnostic {
                    help: self.help_for_priority(site, owner(id), Recipe::TooMuchPriority),
                    ..error
                });
            }
        }
        for starved in prediction.starved.iter().filter(|it| !tainted.contains(&owner(it.head))) {
            let origin = &plain.nonterminals[starved.head].productions[starved.production].origin;
            let (site, token) = (starved.attribute, grammar.print_terminal(starved.terminal));
            let message =
                format!("`{}` can never be completed: what comes before `{token}` always takes it", bare(origin));
            if seen.insert((origin.site, site)) {
                let error = Diagnostic::error(origin.site, message)
                    .related(site, format!("this makes it take every `{token}`"));
                errors.push(Diagnostic {
                    help: self.help_for_priority(site, owner(starved.head), Recipe::GoOnOrStop),
                    ..error
                });
            }
        }
        errors
    }

    /// A warning for each option that a priority keeps from being taken, unless that priority `is_reported`.
    pub(super) fn muted_options(&mut self, is_reported: &dyn Fn(Site) -> bool) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let mut seen = Set::default();
        for muted in &self.scene.analysis.prediction.muted {
            if is_reported(muted.attribute) || !seen.insert(muted.option.site) {
                continue;
            }
            let (option, token) = (bare(&muted.option), self.scene.grammar.print_terminal(muted.terminal));
            let message = format!("this takes every `{token}`, so the `{option}` after it is never taken");
            let help = self.help_for_priority(muted.attribute, muted.option.rule, Recipe::NeverTaken);
            warnings.push(Diagnostic { help, ..Diagnostic::warning(muted.attribute, message) });
        }
        warnings
    }
}
