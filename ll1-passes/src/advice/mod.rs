//! Saying what is wrong with a grammar and how to mend it: what the other passes have found goes in, and errors and
//! warnings come out, in the names that the grammar's author wrote.
//!
//! ```text
//! rule s = "a" "x" | "a" "y";      FIRST/FIRST conflict in `s`: `"a" "x"` and `"a" "y"` can both start with `"a"`
//!                                  help: factor out the common start: rule s = "a" ("x" | "y");
//! ```
//!
//! | Job | Modules |
//! |---|---|
//! | Choosing what to report | [`causes`], [`open_ends`] |
//! | Tracing a conflict back to the grammar as written | [`sides`], [`scene`], [`follow`] |
//! | Finding inputs that show it | [`example`], [`continuation`], [`illustration`], [`readings`] |
//! | The message for each fault | [`conflict`], [`recursion`], [`priority`], [`lexical`], [`lost`] |
//! | Proposing a [`Fix`](crate::fix::Fix) | [`fixes`], [`restate`], [`dangling`] |
//! | Checking it, and then putting it into words | [`trials`], [`wording`], [`recipes`] |

mod causes;
mod conflict;
mod continuation;
mod dangling;
mod example;
mod fixes;
mod follow;
mod illustration;
mod lexical;
mod lost;
mod open_ends;
mod priority;
mod readings;
mod recipes;
mod recursion;
mod restate;
mod scene;
mod sides;
mod trials;
mod wording;

use crate::diagnostic::Diagnostic;
use crate::fix::{Fix, Restatement};
use crate::fuse::Automaton;
use crate::limits;
use crate::losses::Built;
use crate::lower::Repetition;
use crate::model::{Count, Grammar, RuleId};
use crate::plain::NonterminalId;
use crate::support::{CollectVec, Id, Set};
use recipes::Recipe;
use scene::Scene;
use trials::{Checker, Target};

struct Explainer<'a> {
    scene: Scene<'a>,
    checker: Checker<'a>,
    /// The fused table, if the rules have no fault.
    automaton: Option<&'a Automaton>,
}

/// The faults of a grammar's rules and tokens. If it has none and has an `automaton`, the sentences that it loses.
pub(crate) fn explain(built: Built<'_>, automaton: Option<&Automaton>) -> Vec<Diagnostic> {
    let mut this = Explainer { scene: Scene::new(built), checker: Checker::new(built), automaton };
    let mut diagnostics = Vec::new();
    for &hopeless in &built.lexer.hopeless {
        diagnostics.push(this.never_wins(hopeless));
    }
    if built.analysis.has_faults() {
        diagnostics.extend(this.errors());
    }
    if diagnostics.is_empty() && automaton.is_some() {
        return this.lost_sentences();
    }
    diagnostics.extend(this.muted_options(&|_| false));
    diagnostics
}

impl Explainer<'_> {
    fn errors(&mut self) -> Vec<Diagnostic> {
        let mut errors = self.scene.analysis.flaws.lowering_errors.clone();
        let mut tainted = self.faulty_rules(&mut errors);
        self.conflicts(&mut tainted, &mut errors);
        errors.extend(self.priority_errors(&tainted));

        // Instances of one parameterised rule can repeat an error word for word.
        let mut said = Set::default();
        errors.retain(|error| said.insert((error.site, error.message.clone())));
        errors
    }

    /// Reports and returns the rules that match nothing, repeat something empty or are left-recursive. Their conflicts
    /// follow from that fault, and are not reported.
    fn faulty_rules(&mut self, errors: &mut Vec<Diagnostic>) -> Set<RuleId> {
        let Scene { grammar, analysis, .. } = self.scene;
        // Lowering leaves out an operator that has an error, which can make its rule seem to match nothing.
        if analysis.flaws.lowering_errors.is_empty() {
            for rule in analysis.flaws.barren.iter().map(|&id| &grammar.rules[id]) {
                let message = format!("the rule `{}` matches no input: it can never end", rule.name);
                errors.push(
                    Diagnostic::error(rule.site, message).help("add an alternative that does not lead back to it"),
                );
            }
        }
        let is_barren = |id: &RuleId| analysis.shortest.length(NonterminalId::new(id.index())).is_none();
        let mut tainted: Set<_> = grammar.rules.ids().filter(is_barren).collect();
        for repetition in &analysis.flaws.empty_repetitions {
            tainted.insert(repetition.owner);
            errors.push(if errors.len() < limits::ERRORS {
                self.empty_body(repetition)
            } else {
                self.in_brief("an empty body", repetition.owner)
            });
        }
        for members in &analysis.left_recursion {
            let owners = members.iter().map(|&id| self.scene.owner(id)).collect_vec();
            if !owners.iter().all(|owner| tainted.contains(owner)) {
                let is_shown = errors.len() < limits::ERRORS;
                errors.push(if is_shown {
                    self.left_recursion(members, &mut tainted)
                } else {
                    self.in_brief("left recursion", owners[0])
                });
            }
            tainted.extend(owners);
        }
        tainted
    }

    fn empty_body(&mut self, repetition: &Repetition) -> Diagnostic {
        let Repetition { owner, site, ref text, count, is_separated, .. } = *repetition;
        let problem = match count {
            Count::Optional => "there are two ways to match nothing",
            _ if is_separated => "an empty item cannot be told from no item",
            _ => "it could repeat for ever",
        };
        let restate = |grammar: &Grammar, id| restate::empty_once(grammar, id, site);
        let offer = self.checker.restated(owner, Target::EmptyBody(site), Restatement::EmptyOnce, &restate);
        let mut recipe = || match count {
            Count::Optional => Recipe::EmptyOption,
            _ if is_separated => Recipe::EmptyItem,
            _ => Recipe::EmptyBody,
        };
        let help = wording::help(self.scene.grammar, Vec::from_iter(offer), &mut recipe);
        Diagnostic { help, ..Diagnostic::error(site, format!("the body of `{text}` can be empty, so {problem}")) }
    }

    fn conflicts(&mut self, tainted: &mut Set<RuleId>, errors: &mut Vec<Diagnostic>) {
        let mut explained = Set::default();
        for id in self.scene.grammar.rules.ids().filter(|id| !tainted.contains(id)) {
            errors.extend(self.open_ends(id, &mut explained));
        }
        let scene = &self.scene;
        let causes = scene.causes(&|conflict, place| {
            let terminals = &conflict.terminals;
            let is_on_placeholders = !terminals.is_empty() && terminals.iter().all(|it| scene.is_placeholder(it));
            is_on_placeholders || tainted.contains(&scene.owner(conflict.nonterminal)) || explained.contains(&place)
        });
        for cause in causes {
            let id = cause.conflict.nonterminal;
            if errors.len() >= limits::ERRORS {
                errors.push(self.in_brief("conflict", self.scene.owner(id)));
            } else if !tainted.contains(&self.scene.owner(id))
                && let Some(error) = self.conflict(&cause)
            {
                // The rules that the first fix does away with need no errors of their own.
                for part in error.help.first().and_then(|help| help.fix.as_ref()).map_or(&[][..], Fix::parts) {
                    if let Fix::Restate(absorbed, _, Restatement::Absorbed) = part {
                        tainted.insert(*absorbed);
                    }
                }
                errors.push(error);
            }
        }
    }

    /// An error that comes after so many others that it will only be counted.
    fn in_brief(&self, fault: &str, id: RuleId) -> Diagnostic {
        let rule = &self.scene.grammar.rules[id];
        Diagnostic::error(rule.site, format!("{fault} in `{}`", rule.name)).help("mend the other errors to see more")
    }
}
