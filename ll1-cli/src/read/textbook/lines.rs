//! From lines to productions.

use super::tidy::{LINE_ENDS, is_aside};
use super::words::{Cutter, Form, Item, Signs, Spacing, Word};
use crate::read::draft::{Comment, Mistake, Span};
use crate::read::expression::Part;
use crate::read::signs::{is_prime, is_space, rule_name};
use std::rc::Rc;

const RULE_FORM: &str = "a rule is written `S -> a S b | ε`, with `->`, `→` or `::=`";

/// One alternative with its head.
pub(super) struct Production {
    pub head: Rc<Head>,
    pub body: Vec<Word>,
    /// The arrow or bar before it.
    pub opener: Span,
    /// Whether it has no symbols only because the next line starts with a bar.
    pub is_doubtful: bool,
}

pub(super) struct Head {
    pub name: String,
    pub span: Span,
}

impl Production {
    /// Whether both come under one writing of their head.
    pub fn is_of_same_rule(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.head, &other.head)
    }
}

/// The lines, each with its offset.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive(LINE_ENDS).scan(0, |end, line| {
        *end += line.len();
        Some((*end - line.len(), line.trim_end_matches(is_space)))
    })
}

pub(super) fn comments(text: &str) -> Vec<Comment> {
    let comment = |(offset, line): (usize, &str)| {
        let said = line.trim_start_matches(is_space).strip_prefix('#').filter(|_| is_aside(line))?;
        Some(Comment { span: offset..offset + line.len(), text: said.into() })
    };
    lines(text).filter_map(comment).collect()
}

pub(super) fn starts_with_rule(text: &str) -> bool {
    let mut cutter = Cutter { spacing: Spacing::Compact, ..Cutter::default() };
    let items = lines(text).find(|(_, line)| !is_aside(line)).and_then(|(at, line)| cutter.items(line, at).ok());
    matches!(items.as_deref(), Some([Item::Word(_), Item::Arrow(_), ..]))
}

/// The productions in the order written. There is at least one.
pub(super) fn productions(text: &str, cutter: &mut Cutter) -> Result<Vec<Production>, Mistake> {
    let mut productions = Vec::<Production>::new();
    let (mut ends_in_arrow, mut open_brackets) = (false, 0);
    for (offset, line) in lines(text).filter(|(_, line)| !is_aside(line)) {
        let items = cutter.items(line, offset)?;
        let nesting = |item: &Item| match item {
            Item::Word(word) => word
                .sign()
                .map_or(0, |it| i64::from(matches!(it, Part::Open(_))) - i64::from(matches!(it, Part::Close(_)))),
            _ => 0,
        };
        let is_within_group =
            open_brackets > 0 || cutter.signs != Signs::Terminals && items.first().is_some_and(|it| nesting(it) > 0);
        open_brackets += items.iter().map(nesting).sum::<i64>();
        let is_arrow = |item: &Item| matches!(item, Item::Arrow(_));
        let start = |head, opener| Production { head, body: Vec::new(), opener, is_doubtful: false };
        let whole = offset..offset + line.len();
        let (head, body) = match (&items[..], productions.last_mut()) {
            ([Item::Word(word), Item::Arrow(_), ..], _) => (head(word)?, &items[1..]),
            ([first @ (Item::Bar(_) | Item::Arrow(_)), ..], Some(last)) => {
                last.is_doubtful = ends_in_arrow && !is_arrow(first);
                (last.head.clone(), &items[..])
            }
            ([Item::Word(_), ..], _) if items.iter().any(is_arrow) => {
                let help = "a name with spaces is written `<like this>`";
                return Err(Mistake::new(whole, "a rule has one symbol before its arrow", help));
            }
            // The line above ends in an arrow or a bar.
            (_, Some(last)) if last.body.is_empty() && line.starts_with(is_space) => (last.head.clone(), &items[..]),
            (_, Some(last)) if is_within_group => (last.head.clone(), &items[..]),
            (_, Some(_)) if line.starts_with(is_space) => {
                let help = "start it with `|` if it is another alternative, or join it to the line above";
                return Err(Mistake::new(whole, "this line has no arrow", help));
            }
            ([Item::Word(_), ..], _) => {
                let help = format!("{RULE_FORM}, and a comment line starts with `#`");
                return Err(Mistake::new(whole, "this line has no arrow", help));
            }
            _ => return Err(Mistake::new(whole, "this line continues no rule", RULE_FORM)),
        };
        for (index, item) in body.iter().cloned().enumerate() {
            match item {
                Item::Arrow(span) if index > 0 => {
                    let help = format!("give each rule a line; a terminal is written \"{}\"", &text[span.clone()]);
                    return Err(Mistake::new(span, "this line has a second arrow", help));
                }
                Item::Arrow(span) | Item::Bar(span) => productions.push(start(head.clone(), span)),
                Item::Word(word) => productions.last_mut().into_iter().for_each(|last| last.body.push(word.clone())),
            }
        }
        ends_in_arrow = items.last().is_some_and(is_arrow);
    }
    if productions.is_empty() { Err(Mistake::new(0..0, "there is no rule here", RULE_FORM)) } else { Ok(productions) }
}

fn head(word: &Word) -> Result<Rc<Head>, Mistake> {
    if word.form == Form::Quoted {
        return Err(Mistake::new(word.span.clone(), "a quoted symbol is a terminal", "take the quotes off the head"));
    }
    if word.form == Form::Sign {
        return Err(Mistake::new(word.span.clone(), "this cannot be the name of a rule", RULE_FORM));
    }
    if word.text.starts_with(is_prime) {
        return Err(Mistake::new(
            word.span.clone(),
            "a name cannot start with a prime",
            "put the prime after it, as in `E'`",
        ));
    }
    Ok(Rc::new(Head { name: rule_name(&word.text), span: word.span.clone() }))
}
