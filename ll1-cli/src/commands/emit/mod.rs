//! `ll1 emit`. `body` writes the functions, `identifiers` names things, and `parser.rs.in` is all the rest.

mod body;
mod identifiers;

use crate::commands::Answer;
use crate::output::{Destination, Result};
use crate::subject::{Names, Selection, Subject};
use identifiers::Identifiers;
use ll1_compiler::tables::TerminalId;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(arguments: &Arguments) -> Result<Answer> {
    let subject = arguments.selection.load()?;
    subject.interpreter()?;
    refuse_unsupported(&subject)?;

    let names = Names::new(&subject);
    let identifiers = Identifiers::new(&subject);
    let terminals = || subject.grammar.terminals.ids().skip(TerminalId::RESERVED);
    let variants: String = terminals().map(|id| format!("    {},\n", identifiers.variants[id])).collect();
    let spellings: String = terminals()
        .map(|id| format!("    ({:?}, Token::{}),\n", names.terminals[id], identifiers.variants[id]))
        .collect();
    let (start, rules) = (&identifiers.functions[subject.start()], body::functions(&subject, &identifiers));

    // Each `@@` of the template takes the next of these, so that no name in one can be taken for a gap.
    let fillings = [&variants, &spellings, start, &rules, ""];
    let text: String = include_str!("parser.rs.in").split("@@").zip(fillings).flat_map(<[_; 2]>::from).collect();
    arguments.destination.write(&arguments.selection.file, &text)?;
    Ok(Answer::Yes)
}

/// These need the table driver: it looks down its stack to decide, or builds a tree that the productions do not show.
fn refuse_unsupported(subject: &Subject) -> Result<()> {
    let grammar = &subject.grammar;
    let refuse = |site, what: &str, help: &str| {
        Err(subject.error_at(site, format!("`emit` cannot write a recursive-descent parser for {what}")).help(help))
    };
    if let Some(&(_, site)) = grammar.soft.first() {
        refuse(site, "soft keywords", "write the keyword as an alternative wherever it may serve as a name")
    } else if let Some((_, terminal)) = grammar.terminals.entries().find(|&(id, _)| grammar.is_contextual(id)) {
        refuse(
            terminal.site,
            "contextual or touching tokens",
            "give each its own spelling, so that any lexer can tell it",
        )
    } else if let Some(rule) = grammar.rules.iter().find(|rule| rule.lookahead > 1) {
        refuse(rule.site, "a rule with `#[lookahead]`", "factor the rule until one token decides")
    } else if let Some(rule) = grammar.rules.iter().find(|rule| rule.rewrite) {
        refuse(rule.site, "a rule under `#[rewrite]`", "emit the grammar that `ll1 rewrite` prints, if that is LL(1)")
    } else {
        Ok(())
    }
}
