//! Random extended grammars, printed in each dialect and read back. The sets are those that the macro's notation gives,
//! and the sentences those of the grammar that was printed.

use crate::support::{Folder, sentences};
use fastrand::Rng;
use ll1_cli::notation::{self, Dialect, Options};
use ll1_compiler::model::Grammar;
use ll1_compiler::plain::NonterminalId;
use ll1_compiler::support::{Id, TerminalSet};
use std::collections::{BTreeMap, BTreeSet};

const RULES: [&str; 4] = ["start", "Item", "B", "tail_2"];
/// With every sign that some dialect gives a meaning.
const TERMINALS: [&str; 18] =
    ["a", "b", "c", "(", ")", "[", "]", "{", "*", "+", "?", "|", ",", ";", ".", "-", "=", "#"];

enum Piece {
    Rule(usize),
    Terminal(&'static str),
    /// With its suffix, if any.
    Group(Vec<Vec<Piece>>, &'static str),
}

fn choice(random: &mut Rng, rules: usize, terminals: &[&'static str], depth: usize) -> Vec<Vec<Piece>> {
    let piece = |random: &mut Rng| match random.usize(..if depth < 2 { 6 } else { 4 }) {
        0 => Piece::Rule(random.usize(..rules)),
        1..4 => Piece::Terminal(terminals[random.usize(..terminals.len())]),
        _ => Piece::Group(choice(random, rules, terminals, depth + 1), ["", "?", "*", "+"][random.usize(..4)]),
    };
    let sequence = |random: &mut Rng| (0..random.usize(usize::from(depth > 0)..=3)).map(|_| piece(random)).collect();
    (0..random.usize(1..=2)).map(|_| sequence(random)).collect()
}

/// Each rule is used by the one before it, so that all dialects agree on the start.
fn random_grammar(random: &mut Rng) -> Vec<Vec<Vec<Piece>>> {
    let (count, terminals) = (random.usize(1..=RULES.len()), random.choose_multiple(TERMINALS, 4));
    let rule = |at: usize| {
        let mut alternatives = choice(random, count, &terminals, 0);
        let next = (at + 1 < count).then_some(Piece::Rule(at + 1));
        alternatives.push([Piece::Terminal("a")].into_iter().chain(next).collect());
        alternatives
    };
    (0..count).map(rule).collect()
}

/// `None` is the macro's notation.
fn print_choice(alternatives: &[Vec<Piece>], dialect: Option<Dialect>) -> String {
    use Dialect::{Extended, Iso, Pgen, W3c, Wirth};
    let piece = |piece: &Piece| match (piece, dialect) {
        (Piece::Rule(at), Some(Iso)) => RULES[*at].replace('_', " "),
        (Piece::Rule(at), _) => RULES[*at].into(),
        (Piece::Terminal(text @ ("a" | "b" | "c" | "," | "=" | "-")), Some(Extended)) => text.to_string(),
        (Piece::Terminal(text), Some(W3c | Pgen | Iso)) => format!("'{text}'"),
        (Piece::Terminal(text), _) => format!("{text:?}"),
        (Piece::Group(inside, suffix), _) => match (print_choice(inside, dialect), *suffix, dialect) {
            (inside, "?", Some(Extended | Wirth | Iso | Pgen)) => format!("[ {inside} ]"),
            (inside, "*", Some(Extended | Wirth | Iso)) => format!("{{ {inside} }}"),
            (inside, "+", Some(Iso)) => format!("{{{inside}}}-"),
            (inside, "+", Some(Wirth)) => format!("( {inside} ) {{ {inside} }}"),
            (inside, suffix, _) => format!("({inside}){suffix}"),
        },
    };
    let sequence = |pieces: &Vec<Piece>| match dialect {
        Some(Extended) if pieces.is_empty() => "ε".into(),
        None if pieces.is_empty() => "()".into(),
        _ => pieces.iter().map(piece).collect::<Vec<_>>().join(if dialect == Some(Iso) { ", " } else { " " }),
    };
    alternatives.iter().map(sequence).collect::<Vec<_>>().join(" | ")
}

fn print(rules: &[Vec<Vec<Piece>>], dialect: Option<Dialect>) -> String {
    let rule = |(at, alternatives): (usize, &Vec<Vec<Piece>>)| {
        let (name, body) = (RULES[at], print_choice(alternatives, dialect));
        match dialect {
            None => format!("{}rule {name} = {body};\n", if at == 0 { "pub " } else { "" }),
            Some(Dialect::Textbook | Dialect::Extended) => format!("{name} -> {body}\n"),
            Some(Dialect::W3c) => format!("[{}] {name} ::= {body}\n", at + 1),
            Some(Dialect::Wirth) => format!("{name} = {body} .\n"),
            Some(Dialect::Iso) => format!("(* a rule *)\n{} = {body};\n", name.replace('_', " ")),
            Some(Dialect::Pgen) => format!("{name}: {body}\n"),
        }
    };
    rules.iter().enumerate().map(rule).collect()
}

fn module(text: &str) -> Grammar {
    ll1_compiler::read(text.parse().unwrap()).modules.remove(0).grammar
}

/// Nullable, FIRST and FOLLOW of each rule.
fn sets(grammar: &Grammar) -> BTreeMap<usize, (bool, [BTreeSet<String>; 2])> {
    let mut grammar = grammar.clone();
    grammar.rules.iter_mut().for_each(|rule| rule.rewrite = false);
    let sets = ll1_compiler::analyse(&grammar).sets;
    let names = |set: &TerminalSet| set.iter().map(|id| grammar.terminals[id].name.clone()).collect();
    let of = |id: NonterminalId| (id.index(), (sets.nullable[id], [names(&sets.first[id]), names(&sets.follow[id])]));
    (0..grammar.rules.len()).map(NonterminalId::new).map(of).collect()
}

#[test]
fn each_dialect_reads_back_with_the_same_sets_and_sentences() {
    let dialects = [Dialect::Extended, Dialect::W3c, Dialect::Wirth, Dialect::Iso, Dialect::Pgen];
    for seed in 0..200 {
        let rules = random_grammar(&mut Rng::with_seed(seed));
        let original = module(&format!("mod m {{ {} }}", print(&rules, None)));
        let expected = (sets(&original), sentences(&original, 3));
        for (index, dialect) in dialects.into_iter().enumerate() {
            let (text, is_extended) = (print(&rules, Some(dialect)), dialect == Dialect::Extended || seed % 2 == 0);
            let read = notation::read(&text, &Options { is_extended, ..Options::default() });
            let read = read.unwrap_or_else(|mistake| panic!("{text}\n{mistake:?}"));
            assert_eq!(read.dialect, dialect, "{text}");
            assert_eq!((sets(&read.grammar), sentences(&read.grammar, 3)), expected, "{text}");

            if seed as usize % 20 == index {
                let out = Folder::of(&text).ll1(&["import", "g", "--ebnf"]).ok();
                let imported = module(out.trim_start_matches("ll1::grammar! {").trim_end().strip_suffix('}').unwrap());
                assert_eq!((sets(&imported), sentences(&imported, 3)), expected, "{text}\n{out}");
            }
        }
    }
}
