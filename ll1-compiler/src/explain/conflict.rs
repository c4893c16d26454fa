//! The message for one conflict.

use super::Explainer;
use super::example::{Route, Router};
use crate::analysis::Conflict;
use crate::diagnostic::{Diagnostic, Example, listed};
use crate::limits;
use crate::plain::{Choice, Origin, Role};
use ll1_tables::TerminalId;

const LISTED_TOKENS: usize = 5;

impl Explainer<'_> {
    pub(super) fn conflict(&mut self, conflict: &Conflict) -> Diagnostic {
        let (id, sets) = (conflict.nonterminal, &self.analysis.sets);
        let nonterminal = &self.analysis.plain.nonterminals[id];
        let [one, other] = conflict.productions.map(|index| &nonterminal.productions[index]);
        let ((one_first, one_nullable), (other_first, other_nullable)) =
            (sets.first_of(&one.symbols), sets.first_of(&other.symbols));
        let (name, router) = (self.rule_name(id), Router::new(self.analysis));
        // After factoring, the productions are what is left of the alternatives.
        let is_rest = nonterminal.role == Role::Remainder;
        let verb = |origin: &Origin| if is_rest || origin.choice != Choice::Alternative { "go on" } else { "start" };

        let common = one_first.intersection(&other_first).intersection(&conflict.terminals);
        let mut terminals: Vec<_> = if common.is_empty() { &conflict.terminals } else { &common }.iter().collect();
        terminals.sort_by_key(|&terminal| terminal == TerminalId::END);
        let (tokens, next) = (self.tokens(&terminals), terminals.first().copied().unwrap_or(TerminalId::END));
        let route = if common.is_empty() { router.to_follow(id, next) } else { router.to_start(id, next) };

        let mut error = if !common.is_empty() {
            let (one, other, verb) = (&one.origin, &other.origin, verb(&other.origin));
            let message = if one.site == other.site {
                format!("FIRST/FIRST conflict in `{name}`: `{}` can {verb} with {tokens} in two ways", one.text)
            } else {
                format!(
                    "FIRST/FIRST conflict in `{name}`: `{}` and `{}` can both {verb} with {tokens}",
                    one.text, other.text
                )
            };
            Diagnostic::error(other.site, message).related(one.site, format!("this can {verb} with {tokens} too"))
        } else if one_nullable && other_nullable {
            let (one, other, what) = (&one.origin, &other.origin, if is_rest { "end here" } else { "be empty" });
            let message = format!(
                "conflict in `{name}`: `{}` and `{}` can both {what}, and no token can tell them apart",
                one.text, other.text
            );
            Diagnostic::error(other.site, message).related(one.site, format!("this can {what} too"))
        } else {
            let (going, ending) =
                if other_nullable { (&one.origin, &other.origin) } else { (&other.origin, &one.origin) };
            let start =
                format!("FIRST/FOLLOW conflict in `{name}`: `{}` can {} with {tokens}", going.text, verb(going));
            if ending.choice == Choice::Stop {
                let ended = if ending.text == going.text { "it".into() } else { format!("`{}`", ending.text) };
                let follower = route.follower.unwrap_or(ending.site);
                Diagnostic::error(going.site, format!("{start}, which can also follow {ended}"))
                    .related(follower, format!("this lets {} follow `{}`", self.tokens(&[next]), ending.text))
            } else {
                let what = if is_rest { "ends there" } else { "matches nothing" };
                Diagnostic::error(going.site, format!("{start}, which can also follow when `{}` {what}", ending.text))
                    .related(ending.site, format!("this {what} before {tokens}"))
            }
        };
        error.related = error.related.filter(|&(site, _)| site != error.site);

        if let Some(example) = &route.example {
            error = error.note(self.show(example));
        }
        error.notes.extend(self.chain(&route, conflict, next));
        error.example = route.example;
        if conflict.gave_up {
            error = error.note(format!("the search through lookahead gave up after {} steps", limits::LOOKAHEAD_STEPS));
        } else if self.grammar.rules[nonterminal.owner].lookahead > 1 {
            error = error.note(format!("{} tokens of lookahead do not decide this", nonterminal.lookahead));
        }
        error.help = self.checker.for_conflict(conflict);
        self.note_abandoned(error, nonterminal.owner)
    }

    fn tokens(&self, terminals: &[TerminalId]) -> String {
        let name = |&terminal: &TerminalId| match terminal {
            TerminalId::END => "the end of input".into(),
            _ => format!("`{}`", self.grammar.print_terminal(terminal)),
        };
        let mut names: Vec<_> = terminals.iter().take(LISTED_TOKENS).map(name).collect();
        names.extend((terminals.len() > LISTED_TOKENS).then(|| format!("{} more", terminals.len() - LISTED_TOKENS)));
        listed(&names, "or")
    }

    fn show(&self, example: &Example) -> String {
        let text = self.samples.text(&example.prefix);
        let next = if example.next == TerminalId::END { String::new() } else { self.samples.text(&[example.next]) };
        let input = [text.as_str(), "•", next.as_str()].join(" ");
        let from = if self.grammar.entries == [example.start] {
            String::new()
        } else {
            format!(" for `{}`", self.grammar.rules[example.start].name)
        };
        format!("in this input{from}, the parser cannot decide at the •\n  {}", input.trim_matches(' '))
    }

    /// The rules through which `next` comes to follow.
    fn chain(&self, route: &Route, conflict: &Conflict, next: TerminalId) -> Option<String> {
        let last = route.chain.last().filter(|_| route.follower.is_some())?;
        let mut rules = vec![self.owner(conflict.nonterminal)];
        let mut steps = Vec::new();
        for by in &route.chain[..route.chain.len() - 1] {
            let (inner, outer) = (rules[rules.len() - 1], self.owner(by.head));
            if inner != outer {
                steps.push(format!(
                    "`{}` can end `{}`, in `{}`",
                    self.grammar.rules[inner].name,
                    self.rule_name(by.head),
                    by.production.origin.text
                ));
                rules.push(outer);
            }
        }
        let token = self.tokens(&[next]);
        steps.push(format!(
            "{token} can come next in `{}`, in `{}`",
            self.rule_name(last.head),
            last.production.origin.text
        ));
        Some(format!("{token} can follow because\n  {}", steps.join("\n  ")))
    }
}
