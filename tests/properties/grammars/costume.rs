//! A random grammar in a costume: its terminals become tokens that overlap, some contextual and some touching.

use super::{Grammar, Terminal};
use crate::cases::{one_in, pick};
use crate::subject::Subject;
use fastrand::Rng;

/// The characters of all texts.
pub const ALPHABET: [&str; 8] = ["a", "b", "1", "<", ">", "'", " ", "é"];
const LITERALS: [&str; 9] = ["a", "ab", "b", "<", "<<", "<<a", ">", ">>", "'"];
/// Each regex with some of its texts.
const REGEXES: [(&str, &[&str]); 8] = [
    ("[ab]+", &["ba", "aab", "a"]),
    ("[ab1]+", &["a1", "1", "b"]),
    ("1+(>1+)?", &["1", "1>11"]),
    ("[^<']+", &["é a", " ", "1>"]),
    ("[^>]+|>", &["<é", " b ", ">"]),
    ("<[^>]*>", &["<>", "<a b>", "<aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa>"]),
    ("'[^']*'", &["''", "'a <'"]),
    ("a+1", &["a1", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa1"]),
];

/// A literal or a token.
pub struct Pattern {
    /// The literal's text, or `T0` and so on.
    pub name: String,
    pub regex: String,
    pub is_literal: bool,
    pub is_contextual: bool,
    texts: Vec<&'static str>,
}

/// What stands for one terminal of the grammar.
#[derive(Clone, Copy, PartialEq)]
pub struct Part {
    pub pattern: usize,
    pub is_touching: bool,
}

pub struct Costume {
    pub grammar: Grammar,
    /// The literals, and then the tokens in source order, after the one `skip`.
    pub patterns: Vec<Pattern>,
    pub parts: Vec<(Terminal, Part)>,
}

impl Costume {
    /// One that compiles. The others have a token that can never win.
    pub fn new(rng: &mut Rng, grammar: &Grammar, has_context: bool) -> Self {
        loop {
            let costume = Self::any(rng, grammar, has_context);
            let subject = Subject::new(&costume.source());
            let mut errors = subject.compilation.diagnostics.iter().filter(|it| it.is_error());
            assert!(errors.all(|it| it.message.contains("can never win")), "{}", costume.source());
            if subject.compiles() {
                return costume;
            }
        }
    }

    fn any(rng: &mut Rng, grammar: &Grammar, has_context: bool) -> Self {
        let literal = |text: &'static str| (text.to_string(), text, true, vec![text]);
        let mut regexes = REGEXES;
        rng.shuffle(&mut regexes);
        let tokens =
            regexes.iter().enumerate().map(|(at, &(regex, texts))| (format!("T{at}"), regex, false, texts.into()));
        let pattern = |(name, regex, is_literal, texts): (_, &str, _, _)| Pattern {
            name,
            regex: regex.into(),
            is_literal,
            is_contextual: has_context && rng.bool(),
            texts,
        };
        let patterns: Vec<_> = LITERALS.map(literal).into_iter().chain(tokens).map(pattern).collect();

        let (grammar, mut parts) = (grammar.bare(), Vec::<(Terminal, Part)>::new());
        for terminal in grammar.terminals().into_iter().filter(|it| grammar.quoted_rules().contains(&format!("{it:?}")))
        {
            let part = std::iter::repeat_with(|| {
                let twin = parts.last().filter(|_| one_in(rng, 3)).map(|(_, part)| part.pattern);
                Part {
                    pattern: twin.unwrap_or(rng.usize(..patterns.len())),
                    is_touching: has_context && one_in(rng, 3),
                }
            })
            .find(|part| parts.iter().all(|(_, other)| other != part));
            parts.extend(part.map(|part| (terminal, part)));
        }
        Self { grammar, patterns, parts }
    }

    pub fn source(&self) -> String {
        let written =
            |pattern: &Pattern| if pattern.is_literal { format!("{:?}", pattern.name) } else { pattern.name.clone() };
        let mut declarations = String::from("skip \" +\";\n");
        for (index, pattern) in self.patterns.iter().enumerate() {
            if self.parts.iter().any(|(_, part)| part.pattern == index) {
                let (name, regex) = (written(pattern), &pattern.regex);
                declarations.extend((!pattern.is_literal).then(|| format!("token {name} = {regex:?};\n")));
                declarations.extend(pattern.is_contextual.then(|| format!("contextual {name};\n")));
            }
        }
        let rules = self.grammar.rules_with(|terminal| {
            let part = self.part(terminal);
            format!("{}{}", if part.is_touching { "#[touching] " } else { "" }, written(&self.patterns[part.pattern]))
        });
        format!("#[allow(unused, deprecated)] pub mod grammar {{\n{declarations}{rules}")
    }

    pub fn part(&self, terminal: &str) -> Part {
        self.parts.iter().find(|(other, _)| *other == terminal).expect("every terminal has a part").1
    }

    /// Spells `tokens`, mostly as they would be read back, and now and then with a slip.
    pub fn text(&self, rng: &mut Rng, tokens: &[Terminal]) -> String {
        let mut text = String::new();
        for part in tokens.iter().filter_map(|token| Some(self.parts.iter().find(|(other, _)| other == token)?.1)) {
            text.extend(one_in(rng, if part.is_touching { 12 } else { 2 }).then_some(" "));
            text += *pick(rng, &self.patterns[part.pattern].texts);
            text.extend(one_in(rng, 25).then(|| *pick(rng, &ALPHABET)));
        }
        text
    }
}

impl Grammar {
    /// The same with no values, labels or soft keywords.
    pub fn bare(&self) -> Self {
        let mut bare = Self { soft: Vec::new(), ..self.clone() };
        for rule in &mut bare.rules {
            (rule.is_typed, rule.is_labelled) = (false, false);
            rule.alternatives.iter_mut().for_each(|alternative| alternative.action = None);
        }
        bare
    }

    /// The source of a bare grammar from its first rule on, with every terminal in quotes.
    fn quoted_rules(&self) -> String {
        self.source().splitn(3, '\n').last().expect("there are rules").replace("NAME", "\"NAME\"")
    }

    /// The same with each terminal written anew.
    pub fn rules_with(&self, written: impl Fn(&str) -> String) -> String {
        let rules = self.quoted_rules();
        rules.split('"').enumerate().map(|(at, it)| if at % 2 == 1 { written(it) } else { it.into() }).collect()
    }
}
