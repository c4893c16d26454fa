//! The right-hand side of a rule, from tokens to alternatives, by recursive descent. All notations share it, and differ
//! only in how they spell the tokens.
//!
//! ```text
//! a { , a } | ε    becomes    [a, Repeat(Group([",", a]))], []
//! ```

use super::draft::{Item, Kind, Mistake, Sequence, Span};
use ll1_compiler::limits;
use ll1_compiler::model::Count;
use std::iter::Peekable;

#[derive(Clone, Debug)]
pub struct Token {
    pub span: Span,
    pub part: Part,
}

#[derive(Clone, Debug)]
pub enum Part {
    Atom(Kind),
    /// ε.
    Empty,
    Open(Bracket),
    Close(Bracket),
    Bar,
    Suffix(Count),
    Minus,
    /// ISO's `3 *`.
    Times(usize),
    Prefer,
    Greedy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

impl Part {
    /// The bracket or suffix that `sign` is in every notation that has any.
    pub fn of(sign: char) -> Option<Self> {
        Some(match sign {
            '(' => Self::Open(Bracket::Round),
            '[' => Self::Open(Bracket::Square),
            '{' => Self::Open(Bracket::Curly),
            ')' => Self::Close(Bracket::Round),
            ']' => Self::Close(Bracket::Square),
            '}' => Self::Close(Bracket::Curly),
            '?' => Self::Suffix(Count::Optional),
            '*' | '∗' => Self::Suffix(Count::Any),
            '+' => Self::Suffix(Count::AtLeastOne),
            _ => return None,
        })
    }

    /// Whether an operand can start with it.
    pub fn starts_operand(&self) -> bool {
        matches!(self, Self::Atom(_) | Self::Empty | Self::Open(_) | Self::Times(_) | Self::Greedy)
    }

    /// Whether an operand can end with it.
    pub fn ends_operand(&self) -> bool {
        matches!(self, Self::Atom(_) | Self::Empty | Self::Close(_) | Self::Suffix(_))
    }
}

const QUOTE_IT: &str = "if it is a terminal, put it in quotes";

/// Reads rule after rule.
#[derive(Default)]
pub struct Parser {
    /// The symbols so far, with those that `3 *` copies.
    size: usize,
}

struct Body<'a> {
    tokens: Peekable<std::vec::IntoIter<Token>>,
    /// Where the last token that was taken ends.
    end: usize,
    size: &'a mut usize,
}

impl Parser {
    /// The alternatives that come after the arrow at `opener`.
    pub fn alternatives(&mut self, tokens: Vec<Token>, opener: Span) -> Result<Vec<Sequence>, Mistake> {
        let mut body = Body { tokens: tokens.into_iter().peekable(), end: opener.end, size: &mut self.size };
        let alternatives = body.choice(opener, 0)?;
        body.tokens.next().map_or(Ok(alternatives), |token| Err(stray(token)))
    }
}

fn stray(Token { span, part }: Token) -> Mistake {
    match part {
        Part::Close(_) => Mistake::new(span, "this bracket closes nothing", QUOTE_IT),
        Part::Prefer => Mistake::new(span, "`#[prefer]` is out of place", "put it at the start of an alternative"),
        Part::Suffix(_) => Mistake::new(span, "this sign has no symbol or group of its own before it", QUOTE_IT),
        _ => Mistake::new(span, "this sign is out of place", QUOTE_IT),
    }
}

impl Body<'_> {
    fn take(&mut self, is_wanted: impl FnOnce(&Part) -> bool) -> Option<Token> {
        self.tokens.next_if(|token| is_wanted(&token.part)).inspect(|token| self.end = token.span.end)
    }

    fn grow(&mut self, symbols: usize, span: &Span) -> Result<(), Mistake> {
        *self.size = self.size.saturating_add(symbols);
        if *self.size <= limits::ELEMENTS {
            return Ok(());
        }
        Err(Mistake::new(span.clone(), format!("the grammar has more than {} symbols", limits::ELEMENTS), "split it"))
    }

    fn choice(&mut self, opener: Span, depth: usize) -> Result<Vec<Sequence>, Mistake> {
        let mut alternatives = vec![self.sequence(opener, depth)?];
        while let Some(bar) = self.take(|it| matches!(it, Part::Bar)) {
            alternatives.push(self.sequence(bar.span, depth)?);
        }
        Ok(alternatives)
    }

    fn sequence(&mut self, opener: Span, depth: usize) -> Result<Sequence, Mistake> {
        let prefer = self.take(|it| matches!(it, Part::Prefer)).map(|token| token.span);
        let (mut items, mut start) = (Vec::new(), None);
        while let Some(token) = self.take(Part::starts_operand) {
            start.get_or_insert(token.span.start);
            match token.part {
                Part::Times(times) => {
                    let item = self.operand(&token.span, depth)?;
                    self.grow(item.parts().count().saturating_mul(times), &token.span)?;
                    items.extend(std::iter::repeat_n(item, times));
                }
                _ => items.push(self.term(token, depth)?),
            }
        }
        items.retain(|item| !is_nothing(item));
        self.grow(usize::from(items.is_empty()), &opener)?;
        match self.take(|it| !matches!(it, Part::Bar | Part::Close(_))) {
            Some(token) => Err(stray(token)),
            None => Ok(Sequence { span: start.map_or(opener, |start| start..self.end), items, prefer }),
        }
    }

    /// An operand, less its exceptions.
    fn term(&mut self, first: Token, depth: usize) -> Result<Item, Mistake> {
        let (item, mut excluded) = (self.factor(first, depth)?, Vec::new());
        while let Some(minus) = self.take(|it| matches!(it, Part::Minus)) {
            excluded.push(self.operand(&minus.span, depth)?);
        }
        let span = item.span.start..self.end;
        let Some(start) = excluded.first().map(|it| it.span.start) else { return Ok(Item { span, ..item }) };
        let excluded = group(excluded.into_iter().map(Sequence::from).collect(), start..self.end);
        Ok(Item { span, kind: Kind::Except(Box::new(item), Box::new(excluded)) })
    }

    /// The operand that the sign at `sign` needs.
    fn operand(&mut self, sign: &Span, depth: usize) -> Result<Item, Mistake> {
        let first = self.take(|it| matches!(it, Part::Atom(_) | Part::Empty | Part::Open(_)));
        self.factor(first.ok_or_else(|| Mistake::new(sign.clone(), "a symbol must follow this", QUOTE_IT))?, depth)
    }

    /// A symbol or a bracket, with its suffix.
    fn factor(&mut self, Token { span, part }: Token, depth: usize) -> Result<Item, Mistake> {
        let (item, implied) = match part {
            Part::Greedy => {
                let mut item = self.operand(&span, depth)?;
                let Kind::Repeat { greedy, .. } = &mut item.kind else {
                    let help = "put it before an option or a repetition";
                    return Err(Mistake::new(span, "`#[greedy]` is out of place", help));
                };
                *greedy = Some(span);
                return Ok(item);
            }
            Part::Open(bracket) => self.bracket(bracket, span.clone(), depth)?,
            Part::Atom(kind) => {
                self.grow(1, &span)?;
                (Item { span: span.clone(), kind }, None)
            }
            _ => (Item { span: span.clone(), kind: Kind::Literal(String::new()) }, None),
        };
        // Some books group with any bracket, and then `{ a }+` is `a+`.
        let count = match self.take(|it| matches!(it, Part::Suffix(_))).map(|token| token.part) {
            Some(Part::Suffix(count)) if implied != Some(Count::Any) || count != Count::Optional => Some(count),
            _ => implied,
        };
        Ok(match count {
            Some(count) => item.repeated(count, span.start..self.end),
            None => item,
        })
    }

    /// What is inside, and how often the bracket says that it comes.
    fn bracket(&mut self, bracket: Bracket, opener: Span, depth: usize) -> Result<(Item, Option<Count>), Mistake> {
        if depth == limits::NESTING {
            let message = format!("brackets nest more than {} deep", limits::NESTING);
            return Err(Mistake::new(opener, message, "make the inner part a rule"));
        }
        self.grow(1, &opener)?;
        let inside = self.choice(opener.clone(), depth + 1)?;
        if self.take(|it| matches!(it, Part::Close(closer) if *closer == bracket)).is_none() {
            return Err(Mistake::new(opener, "this bracket is not closed", QUOTE_IT));
        }
        let whole = opener.start..self.end;
        if bracket == Bracket::Round {
            return Ok((Item { span: whole, kind: Kind::Group(inside) }, None));
        }
        let span = inside[0].span.start..inside[inside.len() - 1].span.end;
        let count = if bracket == Bracket::Square { Count::Optional } else { Count::Any };
        Ok((group(inside, span), Some(count)))
    }
}

/// The positions of the parentheses that have no bar within them and no suffix, as in `F -> ( E )`.
pub fn idle_parentheses(tokens: &[Token]) -> Vec<[usize; 2]> {
    let (mut open, mut idle) = (Vec::new(), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        match token.part {
            Part::Open(bracket) => open.push((at, bracket == Bracket::Round)),
            Part::Bar => open.last_mut().into_iter().for_each(|(_, is_idle)| *is_idle = false),
            Part::Close(bracket) => {
                let has_suffix = tokens.get(at + 1).is_some_and(|it| matches!(it.part, Part::Suffix(_)));
                let is_idle = |&(_, is_idle): &(usize, bool)| is_idle && !has_suffix && bracket == Bracket::Round;
                idle.extend(open.pop().filter(is_idle).map(|(opener, _)| [opener, at]));
            }
            _ => {}
        }
    }
    idle
}

/// Whoever writes such parentheses and quotes nothing has likely meant terminals.
pub fn doubt_of_parentheses(tokens: &[Token], [opener, closer]: [usize; 2]) -> Mistake {
    let (span, help) = (tokens[opener].span.start..tokens[closer].span.end, "write \"(\" and \")\" for terminals");
    Mistake::new(span, "these parentheses are read as a group, which changes nothing", help)
}

fn is_nothing(item: &Item) -> bool {
    matches!(&item.kind, Kind::Literal(text) if text.is_empty())
}

/// A group, or the one item that would be all of it.
fn group(mut sequences: Vec<Sequence>, span: Span) -> Item {
    match &mut sequences[..] {
        [Sequence { items, prefer: None, .. }] if items.len() == 1 => items.remove(0),
        _ => Item { span, kind: Kind::Group(sequences) },
    }
}
