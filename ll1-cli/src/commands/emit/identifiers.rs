//! Rust names for terminals and rules.

use crate::subject::Subject;
use ll1_compiler::plain::{NonterminalId, Role};
use ll1_compiler::support::IdVec;
use ll1_compiler::tables::TerminalId;
use std::collections::HashSet;

const SIGNS: &str = "! bang \" quote # hash $ dollar % percent & ampersand ' prime ( left_paren ) right_paren * star \
    + plus , comma - minus . dot / slash : colon ; semicolon < less = equals > greater ? question @ at [ left_bracket \
    \\ backslash ] right_bracket ^ caret _ underscore ` backtick { left_brace | bar } right_brace ~ tilde";

pub struct Identifiers {
    pub variants: IdVec<TerminalId, String>,
    pub functions: IdVec<NonterminalId, String>,
}

impl Identifiers {
    pub fn new(subject: &Subject) -> Self {
        let mut taken = HashSet::from(["Self".to_string()]);
        let mut unique = |name: String| {
            let numbered = (2..).map(|number: usize| format!("{name}{number}"));
            [name.clone()].into_iter().chain(numbered).find(|it| taken.insert(it.clone())).unwrap_or(name)
        };
        let variants = subject.grammar.terminals.map(|terminal| {
            let is_word = terminal.name.starts_with(|it: char| it.is_ascii_alphabetic());
            let words = words(&terminal.name, |sign| !(is_word && "_- ".contains(sign)));
            let name: String = words.iter().map(|word| word[..1].to_uppercase() + &word[1..]).collect();
            unique(if name.starts_with(char::is_alphabetic) { name } else { format!("Digit{name}") })
        });
        let functions = subject.compilation.analysis.plain.nonterminals.map(|nonterminal| {
            let rule = &subject.grammar.rules[nonterminal.owner].name;
            let name =
                if nonterminal.name.starts_with(rule) { nonterminal.name.clone() } else { format!("{rule} part") };
            let words = words(&name, |sign| sign == '\'' || !sign.is_ascii());
            let name = ["parse".into()].into_iter().chain(words).collect::<Vec<_>>().join("_");
            if matches!(nonterminal.role, Role::Rule | Role::Subroutine) { unique(name) } else { name }
        });
        Self { variants, functions }
    }
}

/// The runs of ASCII letters and digits in small letters, and a word for each other character that `is_named`.
fn words(name: &str, is_named: impl Fn(char) -> bool) -> Vec<String> {
    let spell = |character: char| match character {
        _ if character.is_ascii_alphanumeric() => character.to_ascii_lowercase().to_string(),
        _ if !is_named(character) => "_".into(),
        _ => match SIGNS.split(' ').skip_while(|it| it.chars().ne([character])).nth(1) {
            Some(word) => format!("_{word}_"),
            None => format!("_u{:04x}_", u32::from(character)),
        },
    };
    name.chars().map(spell).collect::<String>().split('_').filter(|it| !it.is_empty()).map(String::from).collect()
}
