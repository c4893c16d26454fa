//! Running the command in a folder of its own.

use ll1_compiler::model::{Count, Element, ElementKind, Grammar, Rule, Sequence};
use ll1_compiler::support::Id;
use serde_json::Value;
use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};
use tempfile::TempDir;

pub const EXPRESSIONS: &str = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n";
pub const DANGLING_ELSE: &str = "S -> i E t S S' | a\nS' -> e S | ε\nE -> b\n";
pub const FEATURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/grammars/features.rs");
pub const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples");

pub struct Folder(pub TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder with one file, named `g`.
    pub fn of(grammar: impl AsRef<[u8]>) -> Self {
        Self::new().with("g", grammar)
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
        self
    }

    pub fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn ll1(&self, arguments: &[&str]) -> Run {
        self.feed(env!("CARGO_BIN_EXE_ll1"), arguments, b"")
    }

    pub fn feed(&self, program: &str, arguments: &[&str], input: &[u8]) -> Run {
        let mut child = self.command(program, arguments).spawn().unwrap();
        let mut pipe = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            scope.spawn(move || drop(pipe.write_all(input)));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().expect("a signal"), out: text(output.stdout), errors: text(output.stderr) }
    }
}

impl Run {
    /// The output of a run that has to succeed.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{self:#?}");
        self.out
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:#?}"))
    }

    #[track_caller]
    pub fn says(&self, status: i32, message: &str) {
        assert!(self.status == status && self.errors.contains(message), "wanted {status}, {message:?}: {self:#?}");
    }
}

/// The leftmost derivation of each line by the table driver, or the byte at which it is rejected.
pub fn derivations(grammar: &Grammar, lines: &[String]) -> Vec<Result<Vec<usize>, usize>> {
    let compilation = ll1_compiler::compile(grammar, Vec::new());
    let parser = ll1_compiler::interpret::Interpreter::new(grammar, &compilation).expect("a conflict").parser(0);
    lines
        .iter()
        .map(|line| parser.derive(line).map(|it| it.productions().collect()).map_err(|it| it.span().start))
        .collect()
}

pub fn textbook(text: &str) -> Grammar {
    ll1_cli::textbook::read(text, ll1_cli::textbook::Spacing::Spaced).unwrap().grammar
}

/// The grammar of the module `name`, whose call of the macro is at the top level of its file.
pub fn module(path: &str, name: &str) -> Grammar {
    let tokens: proc_macro2::TokenStream = std::fs::read_to_string(path).unwrap().parse().unwrap();
    let groups =
        tokens.into_iter().filter_map(|it| if let proc_macro2::TokenTree::Group(it) = it { Some(it) } else { None });
    groups.flat_map(|it| ll1_compiler::read(it.stream()).modules).find(|it| it.name == name).unwrap().grammar
}

pub fn explained(grammar: impl AsRef<[u8]>, flags: &[&str]) -> Value {
    Folder::of(grammar).ll1(&[&["explain", "g", "--format", "json"], flags].concat()).json()
}

pub fn bodies(grammar: &str, flags: &[&str]) -> Vec<String> {
    let found = explained(grammar, flags);
    found["productions"].as_array().unwrap().iter().map(|it| it["body"].as_str().unwrap().into()).collect()
}

/// All the sentences of up to `longest` letters, straight from what each element means.
pub fn sentences(grammar: &Grammar, longest: usize) -> BTreeSet<String> {
    let mut words = Words { grammar, longest, known: grammar.rules.iter().map(|_| BTreeSet::new()).collect() };
    loop {
        let of_rule = |rule: &Rule| rule.alternatives.iter().flat_map(|it| words.sequence(&it.sequence)).collect();
        let next: Vec<_> = grammar.rules.iter().map(of_rule).collect();
        if next == words.known {
            return words.known.swap_remove(grammar.entries[0].index());
        }
        words.known = next;
    }
}

struct Words<'a> {
    grammar: &'a Grammar,
    longest: usize,
    known: Vec<BTreeSet<String>>,
}

impl Words<'_> {
    fn join(&self, starts: &BTreeSet<String>, ends: &BTreeSet<String>) -> BTreeSet<String> {
        let pairs = starts.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
        pairs
            .filter(|(start, end)| start.len() + end.len() <= self.longest)
            .map(|(start, end)| format!("{start}{end}"))
            .collect()
    }

    fn sequence(&self, sequence: &Sequence) -> BTreeSet<String> {
        sequence.elements.iter().fold([String::new()].into(), |starts, it| self.join(&starts, &self.element(it)))
    }

    fn element(&self, element: &Element) -> BTreeSet<String> {
        match &element.kind {
            ElementKind::Terminal(id) => [self.grammar.terminals[*id].name.clone()].into(),
            ElementKind::Rule(id) => self.known[id.index()].clone(),
            ElementKind::Group(sequences) => sequences.iter().flat_map(|it| self.sequence(it)).collect(),
            ElementKind::Repeat(repeat) => {
                let once = self.element(&repeat.item);
                let mut all = once.clone();
                for _ in 1..if repeat.count == Count::Optional { 1 } else { self.longest } {
                    all.extend(self.join(&all, &once));
                }
                all.extend((repeat.count != Count::AtLeastOne).then(String::new));
                all
            }
            ElementKind::Text(inner) | ElementKind::Spanned(inner) => self.element(inner),
        }
    }
}
