//! The listings of `docs/architecture.md` are what the passes make of the grammar on that page.

use crate::listings::Listings;
use ll1_compiler::dump::{self, columns};
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::tables::{CallId, Step, TerminalId};

const PAGE: &str = include_str!("../../docs/architecture.md");

/// The cells that `tokens` lead through, and the stack after each.
fn moves(listings: &Listings, tokens: &[(&str, &str)]) -> String {
    let table = Interpreter::new(&listings.grammar, &listings.compilation).unwrap().fused_table();
    let (dump, mut state, mut stack) = (listings.dump(), table.starts[0], Vec::new());
    let mut rows = vec![["state", "token", "cell", "stack after"].map(String::from).into()];
    for &(text, name) in tokens {
        let terminal = listings.grammar.terminals.entries().find(|(_, terminal)| terminal.name == name);
        loop {
            let stored = table.find(state, terminal.map_or(TerminalId::END, |(id, _)| id));
            let (cell, before) = (stored.read(), state);
            let mut calls = cell.calls;
            while calls != CallId::NONE {
                let call;
                (call, calls) = table.call(calls);
                stack.push(call.state());
            }
            state =
                if matches!(cell.step, Step::Return | Step::ShiftReturn) { stack.pop().unwrap() } else { cell.next };
            let frames: Vec<_> = stack.iter().map(|&frame| dump.state(frame)).collect();
            rows.push(vec![dump.state(before), text.into(), dump.cell(cell), frames.join(" ")]);
            if !matches!(cell.step, Step::Return | Step::Enter) {
                break;
            }
        }
    }
    columns(&rows)
}

#[test]
fn the_architecture_page_shows_what_the_passes_make() {
    let page = PAGE.replace("\r\n", "\n");
    let (_, grammar) = page.split_once("ll1::grammar! {\n").unwrap();
    let listings = Listings::new(grammar.split_once("\n}\n").unwrap().0);
    let dump = listings.dump();
    let shown = [
        dump::lowered(&listings.grammar),
        dump.sets(),
        dump.table(),
        dump.lexer(),
        dump.fused(),
        moves(&listings, &[("1", "NUM"), ("+", "+"), ("2", "NUM"), ("$", "")]),
        listings.functions(|name| name.starts_with("script_")),
    ];
    let stale: Vec<_> = shown.into_iter().filter(|listing| !page.contains(&format!("\n{listing}```\n"))).collect();
    assert!(stale.is_empty(), "docs/architecture.md should have these listings:\n\n{}", stale.join("\n----\n"));
}
