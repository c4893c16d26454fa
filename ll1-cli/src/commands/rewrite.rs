//! `ll1 rewrite`.

use super::Answer;
use crate::file::File;
use crate::output::{Problem, Result, Weight, has_invisible, print};
use crate::read::textbook::{self, Spacing};
use crate::read::{self, notation::Options};
use crate::subject::{EMPTY, Selection, Subject};
use ll1_compiler::model::{ElementKind, RuleId};
use ll1_compiler::plain::{NonterminalId, Plain, Production, Role, Standing, Symbol};
use ll1_compiler::support::{Id, IdVec};
use ll1_compiler::tables::TerminalId;
use ll1_compiler::{Reach, Stages};
use ll1_runtime::__private::{Glyph, Glyphs};
use std::collections::HashSet;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// Also print what each step does to each rule, as comments
    #[arg(long)]
    steps: bool,
}

/// Whether `#[prefer]` is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Priorities {
    Kept,
    Dropped,
}

/// The stages, their printer, and the last one as it reads back.
fn attempt(subject: &Subject, reach: Reach, priorities: Priorities) -> Result<(Stages, Printer<'_>, Subject)> {
    let stages = Stages::new(&subject.grammar, reach);
    // `A -> A x` on its own is left with no production at all, and that would read back as ε.
    if let Some(barren) = stages.factored.nonterminals.iter().find(|it| it.productions.is_empty()) {
        let rule = &subject.grammar.rules[barren.owner];
        let problem = subject
            .error_at(rule.site, format!("the rule `{}` matches no input, so it cannot be rewritten", rule.name));
        return Err(problem.help("add an alternative that does not lead back to it"));
    }
    let mut printer = Printer::new(subject, &stages, priorities);
    // The reader alone knows which terminals it would take for something else.
    if !textbook::is_plain(&printer.grammar(&stages.factored)) {
        printer.terminals =
            printer.terminals.map(|name| if name.starts_with('"') { name.clone() } else { quote(name) });
    }
    let text = printer.grammar(&stages.factored);
    let result = Subject::new(read::written(File { name: "the rewritten grammar".into(), text }, &Options::default())?);
    Ok((stages, printer, result))
}

pub fn run(arguments: &Arguments) -> Result<Answer> {
    let subject = arguments.selection.load()?;
    // Writing out leading rules makes a grammar harder to read, which is worth it only if it makes it LL(1).
    // So it is with priorities, which after factoring may stand on other choices than they were meant for.
    let has_priorities = subject.has_attributes() && subject.dialect.is_some();
    let kept = [Reach::Prefixes, Reach::LeadingRules].map(|reach| (reach, Priorities::Kept));
    let mut ways = kept.into_iter().filter(|_| has_priorities).chain([(Reach::LeadingRules, Priorities::Dropped)]);
    let sound =
        ways.find_map(|(reach, priorities)| attempt(&subject, reach, priorities).ok().filter(|it| it.2.is_ll1()));
    let (stages, printer, result) =
        sound.map_or_else(|| attempt(&subject, Reach::Prefixes, Priorities::Dropped), Ok)?;
    if arguments.steps {
        print(printer.steps(&stages))?;
    }
    print(&result.file.text)?;
    let has_priorities = stages.factored.productions().any(|(.., it)| it.standing != Standing::Ordinary);
    if has_priorities && printer.priorities == Priorities::Dropped {
        let message =
            "the result has no priorities, so what operators, `#[prefer]` and `#[greedy]` settle is left open";
        Problem::new(Weight::Note, message).print();
    }
    if !subject.grammar.lexicon.contacts.is_empty() {
        let message =
            "this notation has no `#[touching]`, so each such terminal is one of its own, with a `_` after it";
        Problem::new(Weight::Note, message).print();
    }
    if result.is_ll1() {
        return Ok(Answer::Yes);
    }
    let mut problem = Problem::error("the rewritten grammar is still not LL(1)");
    problem.notes.extend(result.errors().map(|error| error.message));
    if subject.is_ll1() && subject.grammar.rules.iter().any(|rule| rule.rewrite) {
        problem = problem
            .help("these are the textbook's steps; `ll1 explain` shows what `#[rewrite]` makes, which can do more");
    }
    problem.print();
    Ok(Answer::No)
}

/// Writes textbook notation that reads back as the same grammar.
struct Printer<'a> {
    subject: &'a Subject,
    priorities: Priorities,
    terminals: IdVec<TerminalId, String>,
    nonterminals: IdVec<NonterminalId, String>,
}

impl<'a> Printer<'a> {
    fn new(subject: &'a Subject, stages: &Stages, priorities: Priorities) -> Self {
        let grammar = &subject.grammar;
        let mut printer = Self { subject, priorities, terminals: IdVec::default(), nonterminals: IdVec::default() };
        let all = [&stages.expanded, &stages.exposed, &stages.unwound, &stages.factored];
        let shown: HashSet<_> = all.into_iter().flat_map(|plain| printer.rules(plain)).collect();

        let mut taken = HashSet::from([EMPTY.to_string()]);
        let mut helpers = grammar.rules.map(|_| 0);
        for (id, nonterminal) in stages.factored.nonterminals.entries() {
            let owner = || printer.nonterminals[NonterminalId::new(nonterminal.owner.index())].clone();
            let mut name = if !shown.contains(&id) && id.index() >= grammar.rules.len() {
                printer.nonterminals.add(String::new());
                continue;
            } else if id.index() < grammar.rules.len() && subject.dialect.is_some_and(|it| !it.is_standard()) {
                nonterminal.name.clone()
            } else if id.index() < grammar.rules.len() {
                let words = nonterminal.name.split(|it: char| !it.is_alphanumeric() && it != '_');
                words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
            } else if nonterminal.role == Role::Remainder {
                owner()
            } else {
                helpers[nonterminal.owner] += 1;
                let (owner, number) = (owner(), helpers[nonterminal.owner]);
                let (stem, closer) = owner.split_at(owner.rfind('>').unwrap_or(owner.len()));
                format!("{stem}_{number}{closer}")
            };
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
            printer.nonterminals.add(name);
        }

        // A token and a literal of the same spelling have to stay two terminals.
        let mut spelt = HashSet::new();
        printer.terminals = grammar.terminals.map(|terminal| {
            let mut name = terminal.name.clone();
            while !spelt.insert(name.clone()) {
                name.push('_');
            }
            if taken.contains(&name) || !reads_as_itself(&name) { quote(&name) } else { name }
        });
        printer
    }

    /// The nonterminals that are in use: the start first, and each helper after the rule that it was made for.
    fn rules(&self, plain: &Plain) -> Vec<NonterminalId> {
        let mut is_used = plain.nonterminals.map(|_| false);
        let mut pending = [&plain.entries[..], &plain.unused].concat();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_used[id], true) {
                pending.extend(plain.nonterminals[id].productions.iter().flat_map(Production::nonterminals));
            }
        }
        let mut rules: Vec<_> = is_used.ids().filter(|&id| is_used[id]).collect();
        let start = plain.nonterminals[self.subject.start()].owner;
        rules.sort_by_key(|&id| Some(plain.nonterminals[id].owner).filter(|&owner| owner != start));
        rules
    }

    fn rule(&self, plain: &Plain, id: NonterminalId) -> String {
        let body = |production: &Production| {
            let names = production.symbols.iter().filter_map(|symbol| match *symbol {
                Symbol::Terminal(id, _) => Some(self.terminals[id].as_str()),
                Symbol::Nonterminal(id, _) => Some(self.nonterminals[id].as_str()),
                Symbol::Marker(_) => None,
            });
            let is_preferred =
                self.priorities == Priorities::Kept && matches!(production.standing, Standing::Preferred(_));
            let names = names.chain(production.symbols.is_empty().then_some(EMPTY));
            is_preferred.then_some("#[prefer]").into_iter().chain(names).collect::<Vec<_>>().join(" ")
        };
        let bodies: Vec<_> = plain.nonterminals[id].productions.iter().map(body).collect();
        format!("{} -> {}", self.nonterminals[id], bodies.join(" | "))
    }

    fn grammar(&self, plain: &Plain) -> String {
        self.rules(plain).into_iter().map(|id| self.rule(plain, id) + "\n").collect()
    }

    /// For each pass and each rule that it changes, the lines that go and the lines that come.
    fn steps(&self, stages: &Stages) -> String {
        let grammar = &self.subject.grammar;
        let by_rule = |plain: &Plain| {
            let mut lines = grammar.rules.map(|_| Vec::new());
            self.rules(plain).into_iter().for_each(|id| lines[plain.nonterminals[id].owner].push(self.rule(plain, id)));
            lines
        };
        let mut before = by_rule(&stages.expanded);
        for (id, rule) in grammar.rules.entries() {
            let mut is_extended = before[id].len() > 1;
            rule.walk(&mut |it| is_extended |= matches!(it.kind, ElementKind::Repeat(_)));
            if is_extended {
                before[id] = vec![grammar.print_rule(rule)];
            }
        }

        let (mut text, mut count) = (String::new(), 0);
        let passes = [
            ("expand", &stages.expanded),
            ("take empty starts and cycles out of", &stages.exposed),
            ("remove left recursion from", &stages.unwound),
            ("left-factor", &stages.factored),
        ];
        for (pass, plain) in passes {
            let after = by_rule(plain);
            for (id, rule) in grammar.rules.entries().filter(|&(id, _)| before[id] != after[id]) {
                count += 1;
                text += &format!("# Step {count}: {pass} {}\n", rule.name);
                for (sign, lines, others) in [('-', &before[id], &after[id]), ('+', &after[id], &before[id])] {
                    text.extend(
                        lines.iter().filter(|line| !others.contains(line)).map(|line| format!("#   {sign} {line}\n")),
                    );
                }
                text.push('\n');
            }
            before = after;
        }
        if count == 0 { "# No step changes this grammar.\n".into() } else { text }
    }
}

/// Whether `name` needs no quotes, wherever it stands.
fn reads_as_itself(name: &str) -> bool {
    let read = textbook::read(&format!("<0> -> x {name} {name} x"), Spacing::Spaced);
    let is_intact = |read: read::notation::Read| {
        let symbols = &read.grammar.rules[RuleId::new(0)].alternatives[0].sequence.elements;
        read.warnings.is_empty()
            && symbols.len() == 4
            && read.grammar.terminals.last().is_some_and(|it| it.name == name)
    };
    name != "$" && !has_invisible(name) && read.is_ok_and(is_intact)
}

fn quote(name: &str) -> String {
    let is_unclear = |it| it == char::REPLACEMENT_CHARACTER || it == ' ' && name.ends_with(' ') && name != " ";
    let escape = |glyph| match glyph {
        Glyph::Visible(it @ ('"' | '\\')) | Glyph::Invisible(it) => it.escape_default().to_string(),
        Glyph::Visible(it) if is_unclear(it) => it.escape_unicode().to_string(),
        Glyph::Visible(it) => it.into(),
    };
    format!("\"{}\"", Glyphs::of(name).map(escape).collect::<String>())
}
