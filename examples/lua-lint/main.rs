//! Reports the locals of a Lua file that are never used, in a broken file too. The grammar has no actions.
//!
//! A local is excused if its name starts with `_`, or if a comment later on its line says `unused`.

mod grammar;
#[path = "../support/input.rs"]
mod input;
#[path = "../support/output.rs"]
#[expect(dead_code, reason = "there is no value to print")]
mod output;

use grammar::lua::nodes::{Block, For, Function, Local, LocalFunction, Repeat, TokenKind, Variable};
use grammar::lua::{self, RuleKind};
use ll1::{Event, LeafKind, Lines, Location};
use std::collections::HashMap;
use std::process::ExitCode;

type Leaf<'a> = ll1::Leaf<'a, 'a, RuleKind>;
type Node<'a> = ll1::Node<'a, 'a, RuleKind>;

#[derive(Default)]
struct Scopes<'a> {
    /// Each declaration, and whether it still waits for a use.
    declarations: Vec<(Leaf<'a>, bool)>,
    /// The declarations of each name that are in scope, the innermost last, and the names of each open scope.
    visible: HashMap<&'a str, Vec<usize>>,
    open: Vec<Vec<&'a str>>,
}

impl<'a> Scopes<'a> {
    fn declare(&mut self, name: Leaf<'a>, needs_use: bool) {
        self.visible.entry(name.text()).or_default().push(self.declarations.len());
        self.declarations.push((name, needs_use));
        self.open.last_mut().expect("the root is a block").push(name.text());
    }

    fn mark_used(&mut self, name: Leaf<'a>) {
        if let Some(&innermost) = self.visible.get(name.text()).and_then(|all| all.last()) {
            self.declarations[innermost].1 = false;
        }
    }

    fn enter(&mut self, node: Node<'a>) {
        if let Some(name) = Variable::cast(node).and_then(Variable::name) {
            self.mark_used(name);
        } else if let Some(name) = LocalFunction::cast(node).and_then(LocalFunction::name) {
            self.declare(name, true);
        } else if Block::cast(node).is_some() {
            self.open.push(Vec::new());
            // Parameters and the variables of a loop hide other names, and may go unused.
            let parameters = node.parent().and_then(Function::cast).into_iter().flat_map(Function::parameters);
            for name in parameters.chain(node.parent().and_then(For::cast).into_iter().flat_map(For::names)) {
                self.declare(name, false);
            }
        }
    }

    fn exit(&mut self, node: Node<'a>) {
        // A local is in scope only after its own statement.
        for name in Local::cast(node).into_iter().flat_map(Local::names) {
            self.declare(name, true);
        }
        // The test after `until` still sees the locals of the loop's body.
        let is_loop_body = node.parent().and_then(Repeat::cast).is_some();
        if Repeat::cast(node).is_some() || Block::cast(node).is_some() && !is_loop_body {
            for name in self.open.pop().unwrap_or_default() {
                self.visible.entry(name).or_default().pop();
            }
        }
    }
}

/// The syntax errors and the unused locals, in source order.
fn findings(text: &str) -> Vec<(Location, String)> {
    let (tree, lines) = (lua::block().tree(text), Lines::new(text));
    let (mut scopes, mut excuses) = (Scopes::default(), HashMap::new());
    for event in tree.root().walk() {
        match event {
            Event::Enter(node) => scopes.enter(node),
            Event::Exit(node) => scopes.exit(node),
            Event::Leaf(leaf) => match TokenKind::of(leaf) {
                Some(TokenKind::COMMENT | TokenKind::LONG_COMMENT) if leaf.text().contains("unused") => {
                    excuses.insert(lines.location(leaf.span().start).line, leaf.span().start);
                }
                // A name that recovery passed over may well have been a use.
                Some(TokenKind::NAME) if leaf.kind() == LeafKind::Unexpected => scopes.mark_used(leaf),
                _ => {}
            },
        }
    }

    let mut findings = Vec::new();
    for error in tree.errors() {
        findings.push((lines.location(error.span().start), error.message().to_string()));
    }
    for (name, is_unused) in scopes.declarations {
        let location = lines.location(name.span().start);
        let is_excused = name.text().starts_with('_') || excuses.get(&location.line) > Some(&name.span().start);
        if is_unused && !is_excused {
            findings.push((location, format!("the local `{}` is never used", name.text())));
        }
    }
    findings.sort();
    findings
}

fn main() -> ExitCode {
    output::exit_code(input::read().and_then(|input::Input { name, text }| {
        let lines =
            Vec::from_iter(findings(&text).iter().map(|(location, message)| format!("{name}:{location}: {message}")));
        if lines.is_empty() { Ok(()) } else { Err(lines.join("\n")) }
    }))
}
