//! How people write: which texts they know not to be names, and which tokens they put together with no space.
//!
//! Strictly, `letx` is a sentence of `"let" NAME`, and so is `let let`. Nobody expects those to parse, so they are no
//! loss:
//!
//! | Side by side | With no space |
//! |---|---|
//! | two words, as in `let x` or `x "y"` | never |
//! | a word and a sign, as in `t.0` | often |
//! | two signs, as in `- -` or `- -1` | only beside a bracket, as in `>>` or `]]` |
//! | a token that runs to the end of its line, and another | never, and a line end stands between them |

use crate::analysis::Use;
use crate::lexer::{Lexer, Pattern, Samples};
use crate::model::{Grammar, TerminalKind};
use crate::plain::Symbol;
use crate::support::TerminalSet;
use ll1_tables::TerminalId;

const BRACKETS: [char; 6] = ['(', ')', '[', ']', '{', '}'];

/// What a token is at one of its ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Edge {
    /// A letter of a literal.
    Keyword,
    /// A letter of a name, a number or the like.
    Word,
    /// Any other character of those, as the first of `-1` or of a string.
    SignOfWord,
    Bracket,
    Sign,
}

pub(super) fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The named tokens that are a choice of signs, such as `[+-]`.
pub(super) fn signs(lexer: &Lexer, samples: &Samples) -> TerminalSet {
    let finite = lexer.patterns.iter().filter(|pattern| !pattern.is_literal && !pattern.is_unbounded);
    finite.map(|pattern| pattern.terminal).filter(|&token| !samples.get(token).contains(is_letter)).collect()
}

impl Edge {
    /// The end of a literal that has `character`.
    pub fn of_literal(character: char) -> Self {
        if is_letter(character) {
            Self::Keyword
        } else if BRACKETS.contains(&character) {
            Self::Bracket
        } else {
            Self::Sign
        }
    }

    /// Whether people write `next` right after this, though a space could stand between them.
    pub fn is_glued_to(self, next: Self) -> bool {
        match (self, next) {
            (Self::Bracket, _) | (_, Self::Bracket) => true,
            (Self::Sign, other) | (other, Self::Sign) => matches!(other, Self::Keyword | Self::Word),
            _ => false,
        }
    }
}

/// The white space that people put between tokens, if the grammar skips any. They know not to use the text of a token
/// that is itself white space.
pub(super) fn gap(grammar: &Grammar, lexer: &Lexer, samples: &Samples) -> Option<&'static str> {
    let is_blank = |token: TerminalId| token != TerminalId::SKIP && samples.get(token).trim().is_empty();
    [" ", "\t", "\n"]
        .into_iter()
        .find(|gap| lexer.can_skip(gap) && !lexer.terminal_of(grammar, gap).is_some_and(is_blank))
}

/// Whether a token runs to the end of its line, as a doc comment does, so that people put a line end after it.
pub(super) fn ends_line(grammar: &Grammar, lexer: &Lexer, terminal: TerminalId, text: &str) -> bool {
    let takes =
        |more: &str| lexer.terminal_from(grammar, lexer.start_of(terminal), &[text, more].concat()) == Some(terminal);
    takes(" ") && takes(" x") && !takes("\n") && lexer.terminal_of(grammar, "\n") == Some(TerminalId::SKIP)
}

/// Whether a use of a terminal is a `>` that closes a `<`.
pub(super) fn closes_angle(grammar: &Grammar, by: Use<'_>) -> bool {
    let literal = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(id, _) if grammar.terminals[id].kind == TerminalKind::Literal => &grammar.terminals[id].name,
        _ => "",
    };
    literal(&by.production.symbols[by.at]) == ">" && by.before().iter().any(|symbol| literal(symbol).ends_with('<'))
}

/// Whether people know that `literal` is never a `token`: a keyword is no name, and a sign is no other operator.
pub(super) fn is_reserved(grammar: &Grammar, samples: &Samples, literal: TerminalId, token: TerminalId) -> bool {
    let is_soft = grammar.soft.iter().any(|&(keyword, _)| keyword == literal);
    let is_alike = grammar.terminals[literal].name.contains(is_letter) || !samples.get(token).contains(is_letter);
    is_alike && !is_soft && !grammar.lexicon.contextual.contains(grammar.plain_form(literal))
}

/// Whether a token such as `true|false` is a list of keywords, of which `text` is one.
pub(super) fn is_keyword(grammar: &Grammar, pattern: &Pattern, text: &str) -> bool {
    let is_word = text.len() > 1 && text.starts_with(char::is_alphabetic) && text.chars().all(is_letter);
    is_word && !pattern.is_unbounded && !grammar.is_contextual(pattern.terminal)
}
