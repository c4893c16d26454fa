//! From the marks of one rule to tokens: words become names, and `"a" … "z"` a class.

use super::scan::{Mark, Sort};
use crate::read::draft::{Kind, Mistake, Span, only_character};
use crate::read::expression::{Bracket, Part, Token};
use crate::read::lexicon::range;
use ll1_compiler::model::Count;
use std::collections::HashSet;

/// What the text as a whole is like.
pub struct Habits<'a> {
    pub heads: &'a HashSet<String>,
    pub has_commas: bool,
    pub has_quotes: bool,
}

pub fn tokens(marks: Vec<Mark>, habits: &Habits, doubts: &mut Vec<Mistake>) -> Result<Vec<Token>, Mistake> {
    let (mut tokens, mut marks) = (Vec::<Token>::new(), marks.into_iter().peekable());
    while let Some(Mark { span, sort }) = marks.next() {
        match sort {
            Sort::Part(Part::Atom(Kind::Name(first))) => {
                let mut words = vec![(span, first)];
                while let Some(next) = marks.next_if(|it| it.name().is_some()) {
                    words.extend(next.name().map(|name| (next.span.clone(), name.into())));
                }
                tokens.extend(names(words, habits));
            }
            Sort::Part(part @ Part::Suffix(_)) => {
                let next = marks.peek().filter(|it| starts_operand(it));
                if let (Some(before @ Token { part: Part::Atom(_), .. }), Some(next)) = (tokens.last(), next)
                    && (before.span.end < span.start || span.end == next.span.start && next.name().is_some())
                {
                    let doubt = Mistake::new(
                        span.clone(),
                        "this sign is read as a suffix of the symbol before it",
                        "put a terminal in quotes, or write the rules with `->`",
                    );
                    if !habits.has_quotes {
                        return Err(Mistake { message: "this sign could be a suffix or a terminal".into(), ..doubt });
                    }
                    doubts.push(doubt);
                }
                tokens.push(Token { span, part });
            }
            // ISO's `{a}-` leaves out the empty string.
            Sort::Part(Part::Minus)
                if tokens.last().is_some_and(|it| matches!(it.part, Part::Close(Bracket::Curly)))
                    && !marks.peek().is_some_and(starts_operand) =>
            {
                tokens.push(Token { span, part: Part::Suffix(Count::AtLeastOne) });
            }
            Sort::Part(part) => tokens.push(Token { span, part }),
            Sort::Ellipsis => {
                // `"a" | … | "z"` says the same as `"a" … "z"`.
                tokens.pop_if(|it| matches!(it.part, Part::Bar));
                marks.next_if(|it| matches!(it.sort, Sort::Part(Part::Bar)));
                let class = between(tokens.pop(), marks.next()).ok_or_else(|| {
                    Mistake::new(
                        span,
                        "these dots do not stand between two characters in order",
                        "write `\"a\" … \"z\"`",
                    )
                })?;
                tokens.push(class);
            }
            Sort::Comma if tokens.last().is_some_and(|it| it.part.ends_operand()) => {}
            Sort::End => {
                let help = "start the next rule with its name and a sign such as `=`, or put a terminal in quotes";
                return Err(Mistake::new(span, "the rule ends here, but no other starts", help));
            }
            _ => return Err(Mistake::new(span, "this comma follows no symbol", "put a terminal in quotes")),
        }
    }
    Ok(tokens)
}

fn starts_operand(mark: &Mark) -> bool {
    matches!(&mark.sort, Sort::Part(part) if part.starts_operand())
}

/// Words in a row are one name where commas stand between symbols, or where a rule has that name.
fn names(words: Vec<(Span, String)>, habits: &Habits) -> Vec<Token> {
    let name = |span, name| Token { span, part: Part::Atom(Kind::Name(name)) };
    let is_defined = |name: &str| habits.heads.contains(name);
    let whole = words.iter().map(|(_, word)| word.as_str()).collect::<Vec<_>>().join(" ");
    if words.len() > 1 && (is_defined(&whole) || habits.has_commas && !words.iter().all(|(_, it)| is_defined(it))) {
        return vec![name(words[0].0.start..words[words.len() - 1].0.end, whole)];
    }
    let split = |(span, word): (Span, String)| match word.split_once('-') {
        // `letter-vowel` is an exception if both are rules and the whole is none.
        Some((kept, excluded))
            if !is_defined(&word) && is_defined(kept) && is_defined(excluded) && span.len() == word.len() =>
        {
            let minus = span.start + kept.len();
            let sign = Token { span: minus..minus + 1, part: Part::Minus };
            vec![name(span.start..minus, kept.into()), sign, name(minus + 1..span.end, excluded.into())]
        }
        _ if word.bytes().all(|it| it.is_ascii_digit()) && !is_defined(&word) => {
            vec![Token { span, part: Part::Atom(Kind::Literal(word)) }]
        }
        _ => vec![name(span, word)],
    };
    words.into_iter().flat_map(split).collect()
}

fn between(first: Option<Token>, last: Option<Mark>) -> Option<Token> {
    let character = |part: &Part| match part {
        Part::Atom(Kind::Literal(text) | Kind::Name(text)) => only_character(text),
        _ => None,
    };
    let (first, Mark { span, sort: Sort::Part(last) }) = (first?, last?) else { return None };
    let (low, high) = (character(&first.part)?, character(&last)?);
    (low <= high)
        .then(|| Token { span: first.span.start..span.end, part: Part::Atom(Kind::Characters(range(low, high))) })
}
