//! The message for one conflict: a headline with the two places, an input that shows it, why the token can follow, and
//! the fixes that work.

use super::Explainer;
use super::continuation::Continuer;
use super::example::{MAX_TOKENS, Route, Use};
use super::fixes::Readings;
use super::sides::sides;
use crate::analysis::{Ambiguity, Conflict};
use crate::diagnostic::{Diagnostic, Example, Site, listed};
use crate::limits;
use crate::plain::{Choice, Origin, Production, Role, Symbol};
use crate::support::sort_by_rank;
use ll1_tables::TerminalId;

const LISTED_TOKENS: usize = 5;
const LISTED_STEPS: usize = 8;

/// Why two productions claim the same cells.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cause {
    FirstFirst,
    /// The first production starts with what can follow the second, which is empty.
    FirstFollow,
    BothEmpty,
}

/// A conflict, looked into.
struct Clash<'a> {
    cause: Cause,
    sides: [Production; 2],
    /// The terminals that the message names, and the one that its example has.
    terminals: Vec<TerminalId>,
    next: TerminalId,
    route: Route<'a>,
}

impl<'a> Explainer<'a> {
    /// `None` if the conflict only results from a repetition whose body can be empty, which has an error of its own.
    pub(super) fn conflict(&mut self, conflict: &Conflict) -> Option<Diagnostic> {
        let (clash, nonterminal) = (self.clash(conflict)?, &self.analysis.plain.nonterminals[conflict.nonterminal]);
        let mut error = self.headline(conflict, &clash);
        let mut readings = Readings::Distinct;
        if let Some(example) = &clash.route.example {
            let continuer = self.checker.spend_a_pass().then(|| Continuer::new(self.analysis, clash.next));
            let [one, other] = clash.sides.each_ref().map(|side| continuer.as_ref()?.rest(side, &clash.route.context));
            let k = self.grammar.rules[nonterminal.owner].lookahead;
            // Inputs that the rule's lookahead tells apart are not the ones at fault.
            let rests = one.zip(other).filter(|(one, other)| one.iter().take(k).eq(other.iter().take(k)));
            let is_ambiguous = rests.as_ref().is_some_and(|(one, other)| one == other);
            let found = conflict.ambiguity.as_ref().filter(|_| !is_ambiguous).and_then(|it| self.read_both_ways(it));
            if is_ambiguous || found.is_some() {
                readings = Readings::Ambiguous;
            }
            let (example, rests) =
                found.map_or((example.clone(), rests), |(it, rest)| (it, Some((rest.clone(), rest))));
            error = error.note(self.show(&example, &clash, rests));
            error.example = Some(example);
        }
        error.notes.extend(self.chain(conflict, &clash));
        if conflict.gave_up {
            error = error.note(format!("the search through lookahead gave up after {} steps", limits::LOOKAHEAD_STEPS));
        } else if self.grammar.rules[nonterminal.owner].lookahead > 1 && readings == Readings::Distinct {
            error = error.note(format!("{} tokens of lookahead do not decide this", nonterminal.lookahead));
        }
        error.help =
            self.checker.for_conflict(conflict, self.home(conflict.nonterminal, clash.sides[0].origin.site), readings);
        Some(if readings == Readings::Ambiguous { error } else { self.note_abandoned(error, nonterminal.owner) })
    }

    /// A whole input with the ambiguous phrase in it: up to the choice, and the rest. `None` if it is too long to help.
    fn read_both_ways(&self, ambiguity: &Ambiguity) -> Option<(Example, Vec<TerminalId>)> {
        let Route { example, context, .. } = self.router.to_start(ambiguity.root, TerminalId::END);
        let tokens = |symbols: &[Symbol]| {
            self.analysis.shortest.length_of(symbols).filter(|&length| length <= MAX_TOKENS)?;
            Some(Vec::from_iter(self.analysis.shortest.string(&self.analysis.plain, symbols)))
        };
        let (mut example, rest) = (example?, tokens(&[&ambiguity.after[..], &context].concat())?);
        example.prefix.append(&mut tokens(&ambiguity.before)?);
        Some((Example { next: rest.first().copied().unwrap_or(TerminalId::END), ..example }, rest))
    }

    /// The headline alone, for a third production on cells whose conflict has been explained already.
    pub(super) fn further_rival(&self, conflict: &Conflict) -> Option<Diagnostic> {
        Some(Diagnostic { related: None, ..self.headline(conflict, &self.clash(conflict)?) })
    }

    fn clash(&self, conflict: &Conflict) -> Option<Clash<'a>> {
        let (id, analysis) = (conflict.nonterminal, self.analysis);
        let [one, other] = conflict.productions.map(|index| &analysis.plain.nonterminals[id].productions[index]);
        let [(one_first, one_nullable), (other_first, other_nullable)] =
            [one, other].map(|side| analysis.sets.first_of(&side.symbols));
        let common = one_first.intersection(&other_first).intersection(&conflict.terminals);
        let (cause, is_swapped) = match (one_nullable, other_nullable) {
            _ if !common.is_empty() => (Cause::FirstFirst, false),
            (true, true) => (Cause::BothEmpty, false),
            (true, false) => (Cause::FirstFollow, true),
            (false, _) => (Cause::FirstFollow, false),
        };

        let mut terminals: Vec<_> = if common.is_empty() { &conflict.terminals } else { &common }.iter().collect();
        sort_by_rank(&mut terminals, &|&it| 2 * u64::from(self.is_placeholder(it)) + u64::from(it == TerminalId::END));
        let next = terminals.first().copied().unwrap_or(TerminalId::END);
        let route = if common.is_empty() { self.router.to_follow(id, next) } else { self.router.to_start(id, next) };
        let is_echo = analysis.flaws.empty_repetitions.iter().any(|it| Some(it.site) == route.follower);
        let mut sides = sides(analysis, conflict, next);
        sides.rotate_left(usize::from(is_swapped));
        (!is_echo).then_some(Clash { cause, sides, terminals, next, route })
    }

    /// What clashes on what, and the two places.
    fn headline(&self, conflict: &Conflict, clash: &Clash) -> Diagnostic {
        let [one, other] = clash.sides.each_ref().map(|side| &side.origin);
        let (name, tokens) = (self.name(self.home(conflict.nonterminal, one.site)), self.tokens(&clash.terminals));
        // After factoring, the productions are what is left of the alternatives.
        let is_rest = self.analysis.plain.nonterminals[conflict.nonterminal].role == Role::Remainder;
        let verb = match one.choice {
            Choice::Repeat => "take",
            Choice::Alternative if !is_rest => "start with",
            _ => "go on with",
        };
        let (vanish, both) = (if is_rest { "end" } else { "be empty" }, format!("`{}` and `{}`", one.text, other.text));

        let mut error = match clash.cause {
            Cause::FirstFirst => {
                let claim = if one.site == other.site {
                    format!("`{}` can {verb} {tokens} in two ways", one.text)
                } else {
                    format!("{both} can both {verb} {tokens}")
                };
                Diagnostic::error(other.site, format!("FIRST/FIRST conflict in `{name}`: {claim}"))
                    .related(one.site, format!("this can {verb} {tokens} too"))
            }
            Cause::BothEmpty => {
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
            Cause::FirstFollow => {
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

    fn tokens(&self, terminals: &[TerminalId]) -> String {
        let name = |&terminal: &TerminalId| match terminal {
            TerminalId::END => "the end of input".into(),
            _ => format!("`{}`", self.grammar.print_terminal(terminal)),
        };
        let mut names: Vec<_> = terminals.iter().take(LISTED_TOKENS).map(name).collect();
        names.extend((terminals.len() > LISTED_TOKENS).then(|| format!("{} more", terminals.len() - LISTED_TOKENS)));
        listed(&names, "or")
    }

    /// A whole input for each side, or if there is none to show, the input up to the conflict.
    fn show(&self, example: &Example, clash: &Clash, rests: Option<(Vec<TerminalId>, Vec<TerminalId>)>) -> String {
        let before = self.samples.text(&example.prefix);
        let input =
            |rest: &[TerminalId]| format!("{before} • {}", self.samples.text(rest)).trim_matches(' ').to_owned();
        let from = if self.grammar.entries == [example.start] {
            String::new()
        } else {
            format!(" for `{}`", self.name(example.start))
        };
        match rests {
            Some((one, other)) if one == other => {
                format!("the grammar is ambiguous: this input{from} can be read both ways at the •\n  {}", input(&one))
            }
            Some((one, other)) => {
                let inputs = [input(&one), input(&other)];
                let width = inputs.iter().map(|input| input.chars().count()).max().unwrap_or(0);
                let [one, other] =
                    [0, 1].map(|side| format!("{:width$}    {}", inputs[side], meaning(&clash.sides[side])));
                format!(
                    "the parser has to choose at the •, where these inputs{from} still look alike\n  {one}\n  {other}"
                )
            }
            None => {
                let next = Vec::from_iter(Some(example.next).filter(|&next| next != TerminalId::END));
                format!("in this input{from}, the parser cannot decide at the •\n  {}", input(&next))
            }
        }
    }

    /// Whether a use is one that the lowering of operators made, which is written nowhere.
    fn is_implied(&self, by: &Use) -> bool {
        by.production.origin.site == self.grammar.rules[self.owner(by.head)].site
    }

    /// The place that lets the token follow.
    fn follower(&self, route: &Route) -> Option<Site> {
        match route.chain.last().filter(|last| self.is_implied(last)) {
            Some(_) => route.chain.iter().rfind(|by| !self.is_implied(by)).map(|by| by.production.origin.site),
            None => route.follower,
        }
    }

    /// The rules through which the token comes to follow. `None` if the two places say it all.
    fn chain(&self, conflict: &Conflict, clash: &Clash) -> Option<String> {
        let (last, within) = clash.route.chain.split_last().filter(|_| clash.route.follower.is_some())?;
        let rule_used = |by: &Use| {
            let is_rule = |&id: &_| self.analysis.plain.nonterminals[id].role == Role::Rule;
            by.used().filter(is_rule).map(|id| self.name(self.owner(id)))
        };
        // The rule that is used, and where: in a recursive rule, its name would say nothing of that.
        let describe = |by: &Use| {
            let Origin { site, text, .. } = &by.production.origin;
            let (used, home) = (rule_used(by)?, self.name(self.home(by.head, *site)));
            Some(match used {
                _ if used == home => (format!("the inner `{used}`"), format!("`{text}`")),
                _ if used == text => (format!("`{used}`"), format!("`{home}`")),
                _ => (format!("`{used}`"), format!("`{home}`, in `{text}`")),
            })
        };
        let ends = |by: &Use| describe(by).map(|(used, place)| format!("{used} can end {place}"));
        let mut steps: Vec<_> = within.iter().filter_map(ends).collect();
        if steps.is_empty() && rule_used(last).is_none() && self.owner(last.head) == self.owner(conflict.nonterminal) {
            return None;
        }
        if steps.len() > LISTED_STEPS {
            steps.splice(LISTED_STEPS / 2..steps.len() - LISTED_STEPS / 2, ["…".into()]);
        }

        let token = self.tokens(&[clash.next]);
        steps.push(match describe(last) {
            _ if self.is_implied(last) => format!("{token} can come after that, as an operator"),
            Some((used, place)) => format!("{token} can come after {used} in {place}"),
            None => format!("{token} can come next in `{}`", last.production.origin.text),
        });
        Some(match &steps[..] {
            [only] => only.clone(),
            _ => format!("{token} can follow because\n  {}", steps.join("\n  ")),
        })
    }
}

/// What it means to choose a production.
fn meaning(production: &Production) -> String {
    let Origin { text, choice, .. } = &production.origin;
    match choice {
        Choice::Alternative | Choice::Extend => format!("needs `{text}`"),
        Choice::Repeat => format!("needs `{text}` to go on"),
        Choice::Stop => format!("needs `{text}` to stop"),
    }
}
