//! `ll1 import`. `module` writes the declarations, `layout` breaks rules into lines, and `identifiers` names things.
//! The result is then read as the macro would read it, to see what it still needs.

mod identifiers;
mod layout;
mod module;

use super::Answer;
use crate::file::File;
use crate::output::{Destination, Problem, Result, Weight, counted};
use crate::read::{self, Layers};
use crate::subject::{Selection, Subject, compile_as_advised, contextual_advice};
use ll1_compiler::model::TerminalKind;
use module::{Additions, Module};
use std::rc::Rc;

const LISTED_ERRORS: usize = 5;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(Arguments { selection, destination }: &Arguments) -> Result<Answer> {
    let text = if read::is_rust(&selection.file) {
        let subject = selection.load()?;
        Problem::new(Weight::Note, "this is a `grammar!` module already, so its file is printed as it is").print();
        subject.file.text.clone()
    } else {
        let (file, layers) = selection.reading.layers(&selection.file, selection.rule.as_deref())?;
        let stem = selection.file.file_stem().map(|stem| stem.to_string_lossy().to_lowercase());
        let name = selection.reading.module.clone().or(stem.filter(|stem| stem != "-")).unwrap_or("imported".into());
        convert(&file, &layers, &name)?
    };
    destination.write(&selection.file, &text)?;
    Ok(Answer::Yes)
}

fn convert(file: &Rc<File>, layers: &Layers, name: &str) -> Result<String> {
    let module = Module::new(layers, &file.text, name);
    let mut additions = Additions::default();
    let mut result = compile(module.print(&additions))?;
    if result.compilation.analysis.has_faults() {
        additions.rewrite = true;
        let rewritten = compile(module.print(&additions))?;
        let faults = |it: &Subject| (it.compilation.analysis.left_recursion.len(), it.error_count());
        if faults(&rewritten) < faults(&result) {
            result = rewritten;
        } else {
            additions.rewrite = false;
        }
    }
    if result.compilation.diagnostics.iter().any(|it| contextual_advice(it).is_some()) {
        let mut grammar = result.grammar.clone();
        compile_as_advised(&mut grammar, &[]);
        let written = |id| match grammar.terminals[id].kind {
            TerminalKind::Token => identifiers::raw_if_keyword(grammar.print_terminal(id)),
            _ => grammar.print_terminal(id),
        };
        additions.contextual = grammar.lexicon.contextual.iter().map(written).collect();
        result = compile(module.print(&additions))?;
    }

    for mistake in layers.draft.doubts.iter().chain(&layers.losses) {
        read::doubt(file, mistake).print();
    }
    if !module.undefined.is_empty() {
        let names = module.undefined.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
        Problem::new(Weight::Note, format!("these names have no definition, and became literals: {names}"))
            .help("declare a `token` for each that stands for more than its own text")
            .print();
    }
    if !result.is_ll1() {
        let message = format!("the module does not compile yet: it has {}", counted(result.error_count(), "error"));
        let mut warning =
            Problem::new(Weight::Warning, message).help("save it as a `.rs` file, and run `ll1 check` on that");
        warning.notes.extend(result.errors().take(LISTED_ERRORS).map(|error| error.message));
        warning.print();
    }
    Ok(result.file.text.clone())
}

fn compile(text: String) -> Result<Subject> {
    let contents = read::rust(File { name: "the imported module".into(), text })?;
    let written = contents.grammars.into_iter().next().map(Subject::new);
    written.ok_or_else(|| {
        contents.problems.into_iter().next().map_or(Problem::error("the module cannot be read"), Box::new)
    })
}
