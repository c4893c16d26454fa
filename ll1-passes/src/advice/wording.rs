//! Putting fixes into words: those that have passed their trials go in, and a diagnostic's help comes out.
//!
//! The order is always the same, so that the first help is the safest: the fixes that lose no sentence, or else a
//! recipe, and then each fix that loses one, with that sentence.

use super::recipes::Recipe;
use super::trials::Offer;
use crate::diagnostic::{Help, Site, listed};
use crate::fix::{Fix, Restatement};
use crate::lexer::on_one_line;
use crate::model::{ElementKind, Grammar, Notation, Rule, RuleId, raw_string, shorten};
use crate::support::{CollectVec, sort_by_rank};
use ll1_tables::TerminalId;

/// A restated rule that is wider than this gets a line for each alternative.
const MAX_WIDTH: usize = 100;

/// `recipe` is asked for only if no offer is safe.
pub(super) fn help(grammar: &Grammar, offers: Vec<Offer>, recipe: &mut dyn FnMut() -> Recipe) -> Vec<Help> {
    let mut help = Vec::new();
    if !offers.iter().any(Offer::is_safe) {
        help.push(Help::new(recipe().words()));
    }
    add_offers(grammar, offers, &mut help);
    help
}

pub(super) fn add_offers(grammar: &Grammar, mut offers: Vec<Offer>, help: &mut Vec<Help>) {
    sort_by_rank(&mut offers, &|offer| if offer.loses.is_some() { 2 } else { offer.may_lose.into() });
    for Offer { fix, loses, may_lose } in offers {
        let mut text = String::from(if help.is_empty() { "" } else { "or " });
        let (advice, shown) = match fix {
            Fix::Lookahead(..) | Fix::RewriteRule(_) if loses.is_some() => (briefly(grammar, &fix), None),
            _ => words(grammar, &fix),
        };
        text += &advice;
        if let Some(sentence) = &loses {
            text += &format!(", but then `{}` is refused", on_one_line(&sentence.text));
        } else if may_lose {
            text += ", which may rule out some input of the other choice";
        }
        if let Some(shown) = shown {
            text += &format!(":\n  {shown}");
        }
        help.push(Help { text, fix: Some(fix), loses: loses.map(|sentence| sentence.text) });
    }
}

/// What to do, and the rule to write if there is one.
fn words(grammar: &Grammar, fix: &Fix) -> (String, Option<String>) {
    let name = |id: RuleId| grammar.declared_name(id);
    let advice = match *fix {
        Fix::RewriteRule(id) => {
            format!("put `#[rewrite]` on `{}`, and keep the rule and its actions as they are", name(id))
        }
        Fix::RewriteModule => "put `#[rewrite]` on the module, and keep the rules and their actions as they are".into(),
        Fix::Lookahead(id, k) => {
            format!("put `#[lookahead({k})]` on `{}`: {k} tokens of lookahead would decide this", name(id))
        }
        Fix::Prefer(id, site) => format!("if `{}` should always win, put `#[prefer]` on it", quote(grammar, id, site)),
        Fix::Greedy(id, site) => {
            format!("if `{}` should always go on when it can, put `#[greedy]` on it", quote(grammar, id, site))
        }
        Fix::Prefix(..) => format!("{} (a lower level takes in more operators)", briefly(grammar, fix)),
        Fix::Restate(id, ref rule, how) => return (restatement(how).into(), Some(print_rule(grammar, id, rule))),
        Fix::Several(ref parts) => match &parts[..] {
            [Fix::Restate(id, rule, how), absorbed @ ..] => {
                let names = absorbed.iter().map(|part| briefly(grammar, part)).collect_vec();
                let advice = format!("do without {}, and {}", listed(&names, "and"), restatement(*how));
                return (advice, Some(print_rule(grammar, *id, rule)));
            }
            _ => listed(&Vec::from_iter(parts.iter().map(|part| briefly(grammar, part))), "and"),
        },
        _ => briefly(grammar, fix),
    };
    (advice, None)
}

/// A change in a few words, which can be joined with those for another.
fn briefly(grammar: &Grammar, fix: &Fix) -> String {
    let terminal = |id: TerminalId| grammar.print_terminal(id);
    match *fix {
        Fix::RewriteRule(id) => format!("put `#[rewrite]` on `{}`", grammar.declared_name(id)),
        Fix::RewriteModule => "put `#[rewrite]` on the module".into(),
        Fix::Lookahead(id, k) => format!("put `#[lookahead({k})]` on `{}`", grammar.declared_name(id)),
        Fix::Prefer(id, site) => format!("put `#[prefer]` on `{}`", quote(grammar, id, site)),
        Fix::Greedy(id, site) => format!("put `#[greedy]` on `{}`", quote(grammar, id, site)),
        Fix::Prefix(id, site, level) => format!("put `#[prefix({level})]` on `{}`", quote(grammar, id, site)),
        Fix::RemovePriority(site) => format!("remove this `#[{}]`", priority_name(grammar, site).unwrap_or("prefer")),
        Fix::Restate(id, _, Restatement::Absorbed) => format!("`{}`", grammar.declared_name(id)),
        Fix::Contextual(ref terminals) => {
            format!("add `contextual {};`", Vec::from_iter(terminals.iter().map(|&id| terminal(id))).join(", "))
        }
        Fix::Regex(_, ref source) => format!("write its regex as `{}`", raw_string(source)),
        Fix::DeclareBefore(moved, other) => {
            format!("declare {} before {}", name_of_regex(grammar, moved), name_of_regex(grammar, other))
        }
        Fix::AcceptEither { written, other, only } => {
            let (written, other) = (terminal(written), terminal(other));
            match only {
                Some((id, _)) => {
                    format!("write `({written} | {other})` for that `{written}` in `{}`", grammar.declared_name(id))
                }
                None => format!("write `({written} | {other})` for each `{written}`"),
            }
        }
        Fix::Restate(..) | Fix::Several(_) => words(grammar, fix).0,
    }
}

fn restatement(how: Restatement) -> &'static str {
    match how {
        Restatement::Operators => "declare the operators, with a higher level for one that binds tighter",
        Restatement::Repetition => "write it as a repetition",
        Restatement::Factored => "factor out the common start",
        Restatement::TrailingSeparator => "`%%` allows a separator after the last item",
        Restatement::Deduplicated => "write the alternative once",
        Restatement::EmptyOnce => "let only one thing be empty",
        Restatement::GreedyElse | Restatement::Absorbed => {
            "write the matched and the unmatched form as one, whose last part goes with the nearest start"
        }
    }
}

fn print_rule(grammar: &Grammar, id: RuleId, rule: &Rule) -> String {
    if grammar.notation == Notation::Textbook {
        return grammar.print_rule(rule);
    }
    let visibility = if grammar.entries.contains(&id) { "pub " } else { "" };
    let line = format!("{visibility}{}", grammar.print_rule(rule));
    if line.len() <= MAX_WIDTH {
        return line;
    }
    let alternatives = rule.alternatives.iter().map(|it| grammar.print_alternative(it)).collect_vec();
    format!("{visibility}rule {} =\n        {};", rule.name, alternatives.join("\n      | "))
}

/// The alternative or the element that a rule has at `site`.
pub(super) fn quote(grammar: &Grammar, id: RuleId, site: Site) -> String {
    let mut found = String::new();
    grammar.rules[id].walk_sequences(&mut |sequence| {
        if sequence.site == site {
            found = grammar.print_elements(&sequence.elements);
        }
    });
    grammar.rules[id].walk(&mut |element| {
        if element.site == site && found.is_empty() {
            found = grammar.print_element(element);
        }
    });
    shorten(found)
}

/// `None` for the priority that an operator gives to its optional operand.
pub(super) fn priority_name(grammar: &Grammar, site: Site) -> Option<&'static str> {
    let mut name = None;
    for rule in grammar.rules.iter() {
        rule.walk_sequences(&mut |sequence| {
            if sequence.prefer == Some(site) {
                name = Some("prefer");
            }
        });
        rule.walk(&mut |element| {
            if matches!(&element.kind, ElementKind::Repeat(repeat) if repeat.greedy == Some(site)) {
                name = Some("greedy");
            }
        });
    }
    name
}

/// A token by its name, or a skip by its regex.
pub(super) fn name_of_regex(grammar: &Grammar, site: Site) -> String {
    match grammar.regexes.iter().find(|regex| regex.site == site) {
        Some(regex) if regex.terminal != TerminalId::SKIP => format!("`{}`", grammar.print_terminal(regex.terminal)),
        Some(regex) => format!("`skip {}`", shorten(on_one_line(&raw_string(&regex.source)))),
        None => "it".into(),
    }
}
