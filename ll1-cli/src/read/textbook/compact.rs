//! Symbols with no spaces between them: cutting them apart, or noticing that they would be misread.

use super::lines::Production;
use super::words::{Form, Word, is_empty_word};
use crate::read::draft::Mistake;
use crate::read::signs::{is_prime, rule_name};
use std::collections::{HashMap, HashSet};

/// Runs of small letters that books use as one terminal even where all others are one letter.
const WHOLE_WORDS: [&str; 2] = ["id", "num"];
/// Keywords that are too short to be told from symbols in a row by their letters.
const SHORT_KEYWORDS: [&str; 7] = ["if", "do", "of", "or", "to", "in", "fi"];
/// Letters in the name of a rule that is looked for within a word.
const LONGEST_NAME: usize = 32;

/// The names of the rules.
pub(super) struct Heads {
    names: HashSet<String>,
    /// The words that the user wants kept whole.
    terminals: HashSet<String>,
    /// No symbol within a word has more letters than this.
    longest: usize,
}

impl Heads {
    pub fn new(productions: &[Production], terminals: &[String]) -> Self {
        let starts = productions.chunk_by(Production::is_of_same_rule);
        let names: HashSet<_> = starts.map(|same| same[0].head.name.clone()).collect();
        let lengths = names.iter().map(String::len).chain(WHOLE_WORDS.map(str::len));
        let longest = terminals.iter().map(String::len).fold(lengths.max().unwrap_or(0).min(LONGEST_NAME), usize::max);
        Self { longest, names, terminals: terminals.iter().cloned().collect() }
    }

    pub fn has(&self, text: &str) -> bool {
        self.names.contains(&rule_name(text))
    }

    /// Whether `word` is neither a rule nor quoted nor ε, and so may be several symbols.
    pub fn may_be_several(&self, word: &Word) -> bool {
        // In `<S>S` the brackets are terminals, if `S` is a rule and `<S>` is not.
        let is_bracketed = word.form == Form::Angled && self.has(word.text.trim_matches(['<', '>']));
        (word.form == Form::Bare || is_bracketed)
            && !self.has(&word.text)
            && !is_empty_word(&word.text)
            && !self.terminals.contains(&word.text)
    }

    /// The symbols of `text`: at each place the longest name of a rule, or else one letter.
    fn symbols<'a>(&self, text: &'a str) -> Vec<&'a str> {
        // LaTeX's subscript, as in `a_1`.
        let is_index = |at: usize| matches!(text.as_bytes().get(at..at + 2), Some([b'_', b'0'..=b'9']));
        let starts_symbol = |&(at, it): &(usize, char)| at == 0 || !(is_mark(it) || is_index(at) || is_index(at - 1));
        let mut bounds: Vec<_> = text.char_indices().filter(starts_symbol).map(|it| it.0).collect();
        bounds.push(text.len());
        let (mut symbols, mut index) = (Vec::new(), 0);
        while index + 1 < bounds.len() {
            let (start, ends) = (bounds[index], index + 1..bounds.len().min(index + self.longest + 1));
            let is_whole_word = |end: usize| {
                self.terminals.contains(&text[start..end])
                    || WHOLE_WORDS.contains(&&text[start..end])
                        && !text[..start].ends_with(char::is_lowercase)
                        && !text[end..].starts_with(char::is_lowercase)
            };
            let found = ends.rev().find(|&end| self.has(&text[start..bounds[end]]) || is_whole_word(bounds[end]));
            index = found.unwrap_or(index + 1);
            symbols.push(&text[start..bounds[index]]);
        }
        symbols
    }

    /// The rule that a word such as `aSb` or `(expr)` holds. `THEN` holds no `E` unless its other capitals are rules.
    fn held<'a>(&self, text: &'a str) -> Option<&'a str> {
        let symbols = self.symbols(text);
        let mut capitals = symbols.iter().copied().filter(|symbol| symbol.starts_with(char::is_uppercase));
        let by_capitals = capitals.clone().all(|it| self.has(it) && is_letter(it)).then(|| capitals.next()).flatten();
        let is_sign = |it: char| !it.is_alphanumeric() && !is_mark(it) && it != '_' && it != '-';
        let by_signs = || text.split(is_sign).flat_map(|part| [part, part.trim_matches('-')]).find(|it| self.has(it));
        by_capitals.or_else(by_signs).or_else(|| symbols.iter().all(|it| self.has(it)).then(|| symbols[0]))
    }
}

/// A prime, an accent or a subscript: part of the letter before it.
fn is_mark(character: char) -> bool {
    is_prime(character) || matches!(character, '"' | '”' | '\u{300}'..='\u{36f}' | '₀'..='₉')
}

/// Whether a name is like `S`, `E'` or `A1`.
fn is_letter(name: &str) -> bool {
    name.chars().skip(1).all(|it| is_mark(it) || it.is_ascii_digit() || it == '_' && name.len() <= 4)
}

/// Whether it is like `<=` or `true`, and unlike `aab` or `xyz`.
fn is_token_like(text: &str) -> bool {
    let is_word =
        text.len() > 2 && text.contains(['a', 'e', 'i', 'o', 'u']) && text.contains(|it| ('h'..='w').contains(&it));
    is_word && text.chars().all(char::is_lowercase) || text.len() <= 3 && text.chars().all(|it| "<>=!".contains(it))
}

pub(super) fn split(productions: &mut [Production], heads: &Heads, doubts: &mut Vec<Mistake>) {
    let mut broken = Vec::new();
    for production in productions {
        for word in std::mem::take(&mut production.body) {
            if !heads.may_be_several(&word) {
                production.body.push(word);
                continue;
            }
            let (mut at, symbols) = (word.span.start, heads.symbols(&word.text));
            let is_small = |it: &str| it.len() == 1 && it.starts_with(char::is_lowercase) && !heads.has(it);
            let runs = symbols.split(|it| !is_small(it)).map(|run| run.concat());
            let runs =
                runs.filter(|run| !run.is_empty() && is_token_like(run) || SHORT_KEYWORDS.contains(&run.as_str()));
            broken.extend(runs.map(|run| (word.span.clone(), run)));
            production.body.extend(symbols.into_iter().map(|symbol| {
                at += symbol.len();
                Word { text: symbol.into(), form: Form::Bare, span: at - symbol.len()..at }
            }));
        }
    }
    let mut seen = HashSet::new();
    let words: Vec<_> = broken.iter().map(|(_, word)| word.as_str()).filter(|&word| seen.insert(word)).collect();
    if let Some((span, first)) = broken.first() {
        let help = format!("if these are words, keep them whole with `--terminals {}`", words.join(","));
        doubts.push(Mistake::new(span.clone(), format!("`{first}` is read letter by letter"), help));
    }
}

/// Read as one terminal, `aSb` would make any grammar LL(1).
pub(super) fn refuse_run_together(productions: &[Production], heads: &Heads) -> Result<(), Mistake> {
    let words = || productions.iter().flat_map(|it| &it.body).filter(|word| heads.may_be_several(word));
    let mut suspect = words().find(|word| heads.held(&word.text).is_some());

    // With short names and no space in any production, less is enough: any rule within a word, or `ab | ac`.
    if productions.iter().all(|it| it.body.len() <= 1 && is_letter(&it.head.name)) {
        let mut by_start = HashMap::new();
        suspect = suspect.or_else(|| {
            words().find_map(|word| {
                let symbols = heads.symbols(&word.text);
                let rival = *by_start.entry(symbols[0]).or_insert(word);
                let longer = if symbols.len() > 1 { word } else { rival };
                let are_rivals = rival.text != word.text && !(is_token_like(&rival.text) && is_token_like(&word.text));
                (are_rivals || symbols.iter().any(|it| heads.has(it))).then_some(longer)
            })
        });
    }
    let Some(word) = suspect else { return Ok(()) };
    let help =
        "pass `--compact` if the symbols have no spaces between them, or put this in quotes if it is one terminal";
    let has_signs = word.text.contains(['(', ')', '[', ']', '{', '}', '?', '*', '+']);
    let help = format!("{help}{}", if has_signs { "; `--ebnf` reads groups and repetitions" } else { "" });
    Err(Mistake::new(word.span.clone(), format!("`{}` looks like several symbols run together", word.text), help))
}
