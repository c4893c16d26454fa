//! Random sets of tokens, and texts that nearly fit them.

use crate::cases::{one_in, pick};
use crate::subject::Subject;
use fastrand::Rng;

/// Of every width in UTF-8, in both cases, and at the edges of ASCII.
const CHARACTERS: &str = "aaabbcA0_ \n\0\x7f\u{80}éÉλ中😀\"/*";
/// Each with some of its members.
const CLASSES: [(&str, &str); 12] = [
    ("[a-c]", "abc"),
    ("[ab]", "ab"),
    ("[0-9A-Z_a-z]", "abzAZ09_"),
    (r"\s", " \n\u{2003}"),
    (".", "ab*/ é😀"),
    ("(?s:.)", "a*/\n中"),
    ("[^a]", "b`\0\x7f\u{80}é😀"),
    (r#"[^"\n]"#, "a!#\t中"),
    (r"[^é*]", "a/Éλ"),
    (r"[a\p{Greek}]", "aλΩ"),
    (r"[\x00-\x7f]", "a\0\x7f"),
    ("(?i:[éb])", "éÉbB"),
];
/// Runs of up to this length cross two vectors.
const LONG_RUN: usize = 40;

#[derive(Clone)]
pub enum Regex {
    Text(String),
    Class(&'static str, &'static str),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat { item: Box<Regex>, least: usize, most: Option<usize>, is_lazy: bool },
}

fn character_of(rng: &mut Rng, members: &str) -> char {
    *pick(rng, &members.chars().collect::<Vec<_>>())
}

fn word(rng: &mut Rng, longest: usize) -> String {
    (0..rng.usize(1..=longest)).map(|_| character_of(rng, CHARACTERS)).collect()
}

impl Regex {
    fn random(rng: &mut Rng, depth: usize) -> Self {
        let parts = |rng: &mut Rng| (0..rng.usize(2..4)).map(|_| Self::random(rng, depth - 1)).collect();
        match rng.usize(..if depth == 0 { 2 } else { 8 }) {
            0 => Self::Text(word(rng, 2)),
            1 => {
                let (source, members) = *pick(rng, &CLASSES);
                Self::Class(source, members)
            }
            2 | 3 => Self::Sequence(parts(rng)),
            4 => Self::Choice(parts(rng)),
            _ => {
                let (least, most) =
                    *pick(rng, &[(0, None), (0, None), (1, None), (1, None), (0, Some(1)), (2, Some(3))]);
                Self::Repeat { item: Box::new(Self::random(rng, depth - 1)), least, most, is_lazy: one_in(rng, 5) }
            }
        }
    }

    pub fn repeat(self, least: usize, most: Option<usize>) -> Self {
        Self::Repeat { item: Box::new(self), least, most, is_lazy: false }
    }

    pub fn source(&self) -> String {
        match self {
            Self::Text(text) => text.chars().map(|character| format!("\\x{{{:x}}}", u32::from(character))).collect(),
            Self::Class(source, _) => (*source).into(),
            Self::Sequence(parts) => parts.iter().map(Self::source).collect(),
            Self::Choice(parts) => format!("({})", parts.iter().map(Self::source).collect::<Vec<_>>().join("|")),
            Self::Repeat { item, least, most, is_lazy } => {
                let most = most.map(|most| most.to_string()).unwrap_or_default();
                format!("({}){{{least},{most}}}{}", item.source(), if *is_lazy { "?" } else { "" })
            }
        }
    }

    pub fn has_lazy_repeat(&self) -> bool {
        match self {
            Self::Text(_) | Self::Class(..) => false,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::has_lazy_repeat),
            Self::Repeat { item, is_lazy, .. } => *is_lazy || item.has_lazy_repeat(),
        }
    }

    fn sample(&self, rng: &mut Rng, text: &mut String) {
        match self {
            Self::Text(own) => text.push_str(own),
            Self::Class(_, members) => text.push(character_of(rng, members)),
            Self::Sequence(parts) => parts.iter().for_each(|part| part.sample(rng, text)),
            Self::Choice(parts) => pick(rng, parts).sample(rng, text),
            Self::Repeat { item, least, most, .. } => {
                let usual = if text.len() < LONG_RUN && one_in(rng, 3) { LONG_RUN } else { 2 };
                (0..rng.usize(*least..=most.unwrap_or(least + usual))).for_each(|_| item.sample(rng, text));
            }
        }
    }
}

#[derive(Clone)]
pub enum Pattern {
    Literal(String),
    Token(Regex),
    Skip(Regex),
}

#[derive(Clone)]
pub struct TokenSet {
    pub patterns: Vec<Pattern>,
    pub ignores_case: bool,
}

impl TokenSet {
    /// A set that compiles: a pattern that matches the empty string or can never win is left out.
    pub fn random(rng: &mut Rng) -> Self {
        let mut set = Self { patterns: vec![Pattern::Literal(word(rng, 2))], ignores_case: one_in(rng, 3) };
        for _ in 0..rng.usize(3..10) {
            let mut larger = set.clone();
            larger.patterns.push(match rng.usize(..8) {
                0 => Pattern::Literal(word(rng, 3)),
                // A keyword of another pattern.
                1 | 2 => Pattern::Literal(set.sample(rng).chars().take(6).collect()),
                3 => Pattern::Skip(Regex::random(rng, 2)),
                _ => Pattern::Token(Regex::random(rng, 3)),
            });
            if Subject::new(&larger.source()).compiles() {
                set = larger;
            }
        }
        set
    }

    /// Sets whose automata do not fit nested loops and blocks: irreducible, very deep, or full of fall-backs.
    pub fn awkward() -> Vec<Self> {
        let (letter, text) = (|| Regex::Class("[abé]", "abé"), |text: &str| Regex::Text(text.into()));
        let remembering =
            |count| Regex::Sequence(vec![letter().repeat(0, None), text("a"), letter().repeat(count, Some(count))]);
        let long_words = (1..8).map(|length| Pattern::Literal("ab中".repeat(6 * length)));
        let counted = Regex::Sequence(vec![text("c"), letter().repeat(1, Some(70)), text("c")]);
        let far_end = |step: &str, end| Regex::Sequence(vec![text(step).repeat(1, None), text(end)]);
        let falling_back = [text("a"), far_end("a", "b"), far_end("aa", "c"), far_end("aaa", "é"), far_end("ab", "0")];
        let sets = [
            vec![Pattern::Token(remembering(2)), Pattern::Skip(text(" "))],
            vec![Pattern::Token(remembering(6)), Pattern::Token(letter())],
            long_words.chain([Pattern::Token(counted), Pattern::Skip(letter())]).collect(),
            falling_back.map(Pattern::Token).into(),
        ];
        sets.map(|patterns| Self { patterns, ignores_case: false }).into()
    }

    /// The name of the terminal of the pattern at `index`. Skipped text has none.
    pub fn name(&self, index: usize) -> Option<String> {
        match &self.patterns[index] {
            Pattern::Literal(text) => Some(text.clone()),
            Pattern::Token(_) => Some(format!("T{index}")),
            Pattern::Skip(_) => None,
        }
    }

    /// A module `grammar` whose rule `r0` takes any tokens.
    pub fn source(&self) -> String {
        let (mut declarations, mut terminals) = (String::new(), Vec::new());
        for (index, pattern) in self.patterns.iter().enumerate() {
            match pattern {
                Pattern::Literal(text) => terminals.push(format!("{text:?}")),
                Pattern::Token(regex) => {
                    declarations += &format!("  token T{index} = {:?};\n", regex.source());
                    terminals.push(format!("T{index}"));
                }
                Pattern::Skip(regex) => declarations += &format!("  skip {:?};\n", regex.source()),
            }
        }
        let attribute = if self.ignores_case { "#[ignore_case] " } else { "" };
        format!("{attribute}pub mod grammar {{\n{declarations}  pub rule r0 = ({})*;\n}}", terminals.join(" | "))
    }

    fn sample(&self, rng: &mut Rng) -> String {
        let mut text = String::new();
        match pick(rng, &self.patterns) {
            Pattern::Literal(own) if one_in(rng, 3) => text = own.to_uppercase(),
            Pattern::Literal(own) => text.clone_from(own),
            Pattern::Token(regex) | Pattern::Skip(regex) => regex.sample(rng, &mut text),
        }
        text
    }

    /// Matches one after another, of which some are cut short or are noise.
    pub fn text(&self, rng: &mut Rng) -> String {
        let mut text = String::new();
        for _ in 0..rng.usize(1..6) {
            text += &if one_in(rng, 12) { word(rng, 2) } else { self.sample(rng) };
            if one_in(rng, 8) {
                text.pop();
            }
        }
        text
    }
}

/// Every way to cut off one end of `text`, so that each run in it meets the end of the buffer at every length.
pub fn cuts(text: &str) -> impl Iterator<Item = &str> {
    text.char_indices().flat_map(|(at, _)| [&text[..at], &text[at..]])
}
