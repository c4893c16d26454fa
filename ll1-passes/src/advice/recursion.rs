//! The message for left recursion. It names a shortest cycle, found by breadth-first search over what each rule can
//! start with:
//!
//! ```text
//! a = b "x";  b = a "y" | "z";      left recursion: `a` can start with itself (a -> b -> a)
//! ```

use super::Explainer;
use super::recipes::Recipe;
use super::wording::help;
use crate::diagnostic::Diagnostic;
use crate::model::RuleId;
use crate::plain::{Choice, NonterminalId, Origin, Production, Symbol};
use crate::support::{CollectVec, Set, shortest_cycle, sort_ids};

/// Steps of a cycle that a message spells out.
const LISTED_STEPS: usize = 10;

/// One rule of a cycle, and the alternative by which it starts with the next.
struct Step<'a> {
    rule: RuleId,
    origin: &'a Origin,
    /// Whether that passes over something nullable.
    is_hidden: bool,
}

impl<'a> Explainer<'a> {
    /// The rules that the message names are added to `tainted`. `#[rewrite]` may have written some of them out within a
    /// member, and they are then no members themselves.
    pub(super) fn left_recursion(&mut self, members: &[NonterminalId], tainted: &mut Set<RuleId>) -> Diagnostic {
        let mut steps = self.steps(&shortest_cycle(&self.scene.analysis.sets.corners, members[0]));
        let is_hidden = steps.iter().any(|step| step.is_hidden);
        let is_circular = steps.iter().any(|step| step.origin.choice == Choice::Extend);
        if is_circular {
            // The left-corner transform turns a cycle round, leading from an inner rule to the one that starts with it.
            steps.reverse();
        }
        // Name each rule once: drop the step that lowering its operators added, and those through its helpers.
        if steps.len() > 1 && steps[0].origin.site == self.scene.grammar.rules[steps[0].rule].site {
            steps.remove(0);
        }
        steps.dedup_by_key(|step| step.rule);
        tainted.extend(steps.iter().map(|step| step.rule));

        let (first, name) = (&steps[0], self.scene.name(steps[0].rule));
        let mut error = Diagnostic::error(first.origin.site, format!("left recursion: `{name}` can start with itself"));
        if let [_, .., last] = &steps[..] {
            let mut names = steps.iter().take(LISTED_STEPS).map(|step| self.scene.name(step.rule)).collect_vec();
            if steps.len() > LISTED_STEPS {
                names.push("…");
            }
            error.message += &format!(" ({} -> {name})", names.join(" -> "));
            let describe = |(index, step): (usize, &Step)| {
                let (from, to) = (self.scene.name(step.rule), self.scene.name(steps[(index + 1) % steps.len()].rule));
                match &step.origin.text {
                    text if text == to => format!("`{from}` can be `{to}`"),
                    text => format!("`{from}` can start with `{to}`, in `{text}`"),
                }
            };
            let lines = steps.iter().enumerate().take(LISTED_STEPS).map(describe).collect_vec();
            let closing = format!("`{}` leads back to `{name}` here", self.scene.name(last.rule));
            error = error.note(lines.join("\n")).related(last.origin.site, closing);
        }
        error = error.note(if is_circular {
            "it can also consist of nothing but itself, so the grammar is ambiguous"
        } else if is_hidden {
            "what comes before the recursion can be empty, which `#[rewrite]` cannot mend"
        } else {
            "a top-down parser would expand it for ever without reading a token"
        });

        let mut owners = members.iter().map(|&id| self.scene.owner(id)).collect_vec();
        sort_ids(&mut owners);
        let mut recipe = || match (is_circular, is_hidden) {
            (true, _) => Recipe::Circular,
            (false, true) => Recipe::HiddenRecursion,
            (false, false) => Recipe::LeftRecursion,
        };
        error.help = help(self.scene.grammar, self.checker.for_left_recursion(first.rule, &owners), &mut recipe);
        self.scene.note_abandoned(error, first.rule)
    }

    fn steps(&self, cycle: &[NonterminalId]) -> Vec<Step<'a>> {
        let (plain, sets) = (&self.scene.analysis.plain, &self.scene.analysis.sets);
        let step = |(index, &from): (usize, &NonterminalId)| {
            let to = cycle[(index + 1) % cycle.len()];
            plain.nonterminals[from].productions.iter().find_map(|Production { symbols, origin, .. }| {
                let symbols = || symbols.iter().filter(|symbol| !symbol.is_marker());
                let at = symbols().position(|symbol| matches!(symbol, Symbol::Nonterminal(id, _) if *id == to))?;
                let step = Step { rule: origin.rule, origin, is_hidden: at > 0 };
                symbols().take(at).all(|symbol| sets.is_nullable(symbol)).then_some(step)
            })
        };
        cycle.iter().enumerate().filter_map(step).collect_vec()
    }
}
