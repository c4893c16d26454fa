//! A random grammar whose terminals are replaced by tokens that overlap, and texts of its sentences as people write them.

use super::{END, Grammar, NAME, Terminal};
use crate::cases::{one_in, pick};
use crate::oracles::bnf::Bnf;
use crate::oracles::earley::Chart;
use fastrand::Rng;
use regex_automata::meta::Regex;

/// How a rule writes it, its regex, and some of its texts. No text is a keyword.
type Token = (&'static str, &'static str, &'static [&'static str]);

const NAME_TOKEN: Token = (NAME, "[a-z]+", &["x", "f"]);
const TOKENS: [Token; 16] = [
    ("INT", "[0-9]+", &["1", "20"]),
    ("SIGNED", "-?[0-9]+", &["1", "-2"]),
    ("FLOAT", r"[0-9]+\.[0-9]+", &["1.5"]),
    ("HEX", "[0-9a-f]+h?", &["f", "1", "1f", "fh"]),
    ("PATH", r"[a-z]+(\.[a-z]+)*", &["x", "x.y"]),
    ("TAG", "<[a-z]+>", &["<x>"]),
    ("NL", r"\n", &["\n"]),
    ("\"if\"", "if", &["if"]),
    ("\".\"", r"\.", &["."]),
    ("\"-\"", "-", &["-"]),
    ("\"--\"", "--", &["--"]),
    ("\"<\"", "<", &["<"]),
    ("\"[\"", r"\[", &["["]),
    ("\"]\"", r"\]", &["]"]),
    ("\"]]\"", r"\]\]", &["]]"]),
    ("\".x\"", r"\.x", &[".x"]),
];

pub struct RivalTokens {
    pub source: String,
    /// What stands for each terminal of the grammar.
    tokens: Vec<(Terminal, Token, Regex)>,
}

impl RivalTokens {
    pub fn new(rng: &mut Rng, grammar: &Grammar) -> Self {
        let mut pool = TOKENS.to_vec();
        rng.shuffle(&mut pool);
        let mut source = grammar.source().replace(r#"skip r"\s+";"#, "DECLARATIONS");
        let mut declarations = String::new();
        let mut tokens = Vec::new();
        for terminal in grammar.terminals() {
            let token @ (written, regex, _) = if terminal == NAME { NAME_TOKEN } else { pool.pop().unwrap() };
            if terminal != NAME {
                source = source.replace(&format!("{terminal:?}"), written);
                if !written.starts_with('"') {
                    declarations += &format!("token {written} = {regex:?}; ");
                }
                // A contextual keyword is not reserved.
                if one_in(rng, 3) && written != "\"if\"" {
                    declarations += &format!("contextual {written}; ");
                }
            }
            tokens.push((terminal, token, Regex::new(&format!("^(?:{regex})$")).unwrap()));
        }
        declarations += *pick(rng, &[r#"skip r"\s+";"#, r#"skip r"\s";"#]);
        Self { source: source.replace("DECLARATIONS", &declarations), tokens }
    }

    /// A space may be left out only beside a bracket, or between a letter and a token that is a sign.
    pub fn spell(&self, rng: &mut Rng, sentence: &[Terminal]) -> String {
        let mut text = String::new();
        let mut was_sign = false;
        for terminal in sentence {
            let (_, (written, _, texts), _) = self.tokens.iter().find(|(other, ..)| other == terminal).unwrap();
            let word = *pick(rng, texts);
            let may_be_sign = written.starts_with('"') || word == "\n";
            let may_touch = text.ends_with(['[', ']'])
                || word.starts_with(['[', ']'])
                || was_sign && word.starts_with(char::is_alphanumeric)
                || may_be_sign && text.ends_with(char::is_alphanumeric) && !word.starts_with(char::is_alphanumeric);
            if !text.is_empty() && (!may_touch || one_in(rng, 3)) {
                text.push(' ');
            }
            text += word;
            was_sign = may_be_sign && !word.ends_with(char::is_alphanumeric);
        }
        text
    }

    /// Whether `text` can be cut, in any way at all, into white space and tokens that finish a sentence after `before`.
    pub fn is_sentence(&self, bnf: &Bnf, start: usize, before: &[Terminal], text: &str) -> bool {
        let expected = Chart::new(bnf, start, before).expected();
        if text.is_empty() {
            return expected.contains(END);
        }
        for (terminal, _, regex) in self.tokens.iter().filter(|(terminal, ..)| expected.contains(terminal)) {
            for end in (1..=text.len()).filter(|&end| regex.is_match(&text[..end])) {
                if self.is_sentence(bnf, start, &[before, &[terminal]].concat(), &text[end..]) {
                    return true;
                }
            }
        }
        text.strip_prefix(char::is_whitespace).is_some_and(|rest| self.is_sentence(bnf, start, before, rest))
    }
}
