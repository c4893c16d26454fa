//! Mistakes of one token, and the tally of how many errors each gives.

use crate::random::Random;
use ll1::{LeafKind, Tree};
use std::fmt::{self, Display};
use std::ops::Range;

/// One token of each kind, and one piece of text that is no token.
pub const JSON_TOKENS: &str = r#"{ } [ ] , : null true false 12 "text" @"#;
pub const LUA_TOKENS: &str = r#"and break do else elseif end false for function goto if in local nil not or repeat
    return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...
    name 12 "text" [[text]] @"#;

pub fn token_spans<K>(tree: &Tree<'_, K>) -> Vec<Range<usize>> {
    assert_eq!(tree.errors(), []);
    tree.tokens().filter(|leaf| leaf.kind() == LeafKind::Token).map(|leaf| leaf.span()).collect()
}

#[derive(Debug)]
pub struct Mistake {
    pub span: Range<usize>,
    replacement: String,
}

impl Mistake {
    /// Inserts one of `tokens` before one of `spans`, or deletes that span, or replaces it: each as likely.
    pub fn random(random: &mut Random, spans: &[Range<usize>], tokens: &str) -> Self {
        let span = random.pick(spans).clone();
        // The spaces keep neighbours from running together.
        let token = format!(" {} ", random.pick(&tokens.split_whitespace().collect::<Vec<_>>()));
        match random.within(0..3) {
            0 => Self { span: span.start..span.start, replacement: token },
            1 => Self { span, replacement: " ".into() },
            _ => Self { span, replacement: token },
        }
    }

    pub fn apply(&self, text: &str) -> String {
        [&text[..self.span.start], &self.replacement, &text[self.span.end..]].concat()
    }
}

/// How many broken texts gave as many errors as they have mistakes.
#[derive(Default)]
pub struct Tally {
    exact: usize,
    total: usize,
}

impl Tally {
    pub fn record(&mut self, mistakes: usize, errors: usize) {
        self.exact += usize::from(errors == mistakes);
        self.total += 1;
    }

    pub fn assert_at_least(&self, percent: usize) {
        assert!(self.total >= 500, "too few of the texts are broken: {self}");
        assert!(self.exact * 100 >= self.total * percent, "{self} is below {percent}%");
    }
}

impl Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {} ({:.1}%)", self.exact, self.total, 100.0 * self.exact as f64 / self.total as f64)
    }
}
