//! Mistakes of one token, and the tally of how many errors each gives.

use crate::random::{Random, first_seed};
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
        self.count(errors == mistakes);
    }

    pub fn count(&mut self, is_right: bool) {
        self.exact += usize::from(is_right);
        self.total += 1;
    }

    pub fn assert_reaches(&self, percent: f64) {
        assert!(self.percent() >= percent, "{self} is less than {percent}%");
    }

    /// Checks it against the figure that follows `words` in the manual.
    ///
    /// The same texts have to give the same figure. Other seeds or another release of the corpus may be worse only by
    /// what chance explains: four standard deviations of the number of misses.
    pub fn assert_as_printed_after(&self, words: &str) {
        let printed = Self::printed_after(words);
        if first_seed() == 0 && self.total == printed.total {
            assert_eq!(self.exact, printed.exact, "docs/errors.md prints {printed}, and it is {self}");
            return;
        }
        assert!(self.total.abs_diff(printed.total) < 100, "docs/errors.md prints {printed}, and it is {self}");
        let misses = (printed.total - printed.exact) as f64;
        let allowed = misses + 4.0 * (misses + 1.0).sqrt();
        assert!((self.total - self.exact) as f64 <= allowed, "docs/errors.md prints {printed}, and it is {self}");
    }

    /// Reads a figure such as `987 of 1,000 (98.7%)`, and checks its percentage.
    fn printed_after(words: &str) -> Self {
        let manual = include_str!("../../docs/errors.md").replace(',', "").replace('\n', " ");
        let (_, rest) = manual.split_once(words).expect("the manual has these words");
        let (counts, rest) = rest.split_once('(').expect("a percentage follows");
        let counts: Vec<usize> = counts.split(' ').filter_map(|word| word.parse().ok()).collect();
        let printed = Self { exact: counts[0], total: counts[1] };
        let (percent, _) = rest.split_once('%').expect("a percentage follows");
        assert!((percent.parse::<f64>().unwrap() - printed.percent()).abs() <= 0.05, "{percent}% is not {printed}");
        printed
    }

    fn percent(&self) -> f64 {
        100.0 * self.exact as f64 / self.total as f64
    }
}

impl Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {} ({:.1}%)", self.exact, self.total, self.percent())
    }
}
