//! The message for left recursion.

use super::Explainer;
use crate::diagnostic::Diagnostic;
use crate::plain::{Choice, NonterminalId, Production, Symbol};
use crate::support::shortest_cycle;

/// Steps of a cycle that a message spells out.
const LISTED_STEPS: usize = 10;

impl Explainer<'_> {
    pub(super) fn left_recursion(&mut self, members: &[NonterminalId]) -> Diagnostic {
        let (plain, sets) = (&self.analysis.plain, &self.analysis.sets);
        let cycle = shortest_cycle(&sets.corners, members[0]);
        // For each step, the production that makes it and whether it passes over something nullable.
        let step = |(index, &from): (usize, &NonterminalId)| {
            let to = cycle[(index + 1) % cycle.len()];
            plain.nonterminals[from].productions.iter().find_map(|production: &Production| {
                let symbols = || production.symbols.iter().filter(|symbol| !symbol.is_marker());
                let at = symbols().position(|symbol| matches!(symbol, Symbol::Nonterminal(id, _) if *id == to))?;
                symbols().take(at).all(|symbol| sets.is_nullable(symbol)).then_some((from, &production.origin, at > 0))
            })
        };
        let mut steps: Vec<_> = cycle.iter().enumerate().filter_map(step).collect();
        let is_hidden = steps.iter().any(|&(.., hidden)| hidden);
        let is_circular = steps.iter().any(|(_, origin, _)| origin.choice == Choice::Extend);
        // Helpers belong to the rule that they were made for, and so does the lowering of its operators.
        if steps.len() > 1 && steps[0].1.site == self.grammar.rules[self.owner(steps[0].0)].site {
            steps.remove(0);
        }
        steps.dedup_by_key(|&mut (from, ..)| self.owner(from));
        let (first, origin, _) = steps[0];

        let name = self.rule_name(first);
        let names: Vec<_> = steps.iter().take(LISTED_STEPS).map(|&(from, ..)| self.rule_name(from)).collect();
        let path = format!("{}{} -> {name}", names.join(" -> "), if steps.len() > LISTED_STEPS { " -> …" } else { "" });
        let mut error =
            Diagnostic::error(origin.site, format!("left recursion: `{name}` can start with itself ({path})"));
        if let [_, .., (last, closing, _)] = steps[..] {
            let describe = |(index, &(from, origin, _)): (usize, &(_, &crate::plain::Origin, _))| {
                let to = self.rule_name(steps[(index + 1) % steps.len()].0);
                format!("`{}` can start with `{to}`, in `{}`", self.rule_name(from), origin.text)
            };
            let lines: Vec<_> = steps.iter().enumerate().take(LISTED_STEPS).map(describe).collect();
            error = error
                .note(lines.join("\n"))
                .related(closing.site, format!("`{}` leads back to `{name}` here", self.rule_name(last)));
        }
        if is_circular {
            error = error.note("it can also consist of nothing but itself, so the grammar is ambiguous");
        } else if is_hidden {
            error = error.note("what comes before the recursion can be empty, which `#[rewrite]` cannot mend: split off the case where it is");
        } else {
            error = error.note("a top-down parser would expand it for ever without reading a token");
        }

        let mut owners: Vec<_> = members.iter().map(|&id| self.owner(id)).collect();
        owners.sort();
        owners.dedup();
        error.help = self.checker.for_left_recursion(self.owner(first), &owners);
        self.note_abandoned(error, self.owner(first))
    }
}
