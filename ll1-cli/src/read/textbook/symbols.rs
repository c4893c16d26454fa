//! From the words of productions to rules: which word is a rule, a terminal, ε, or no symbol at all.

use super::compact::Heads;
use super::lines::Production;
use super::words::{Form, Signs, Word, is_empty_word};
use crate::read::draft::{Kind, Mistake, Rule};
use crate::read::expression::{Parser, Part, Token, doubt_of_parentheses, idle_parentheses};
use crate::read::signs::is_epsilon;

/// On their own, these are terminals or what became of an ε.
const DOUBTFUL_WORDS: [&str; 8] = ["lambda", "empty", "<empty>", "€", "Îµ", "#", "null", "NULL"];

/// Some books write the end of input into the start rule: `S -> E $`.
pub(super) fn drop_end_marker(productions: &mut [Production]) {
    let start = productions[0].head.name.clone();
    let is_augmented = productions.iter().all(|production| {
        let (last, others) = match production.body.split_last() {
            Some((last, others)) if production.head.name == start => (last.is_bare("$"), others),
            _ => (production.head.name != start, &production.body[..]),
        };
        last && production.head.name != "$"
            && !others.iter().any(|word| word.is_bare("$") || word.rule_name().as_ref() == Some(&start))
    });
    if is_augmented {
        productions.iter_mut().filter(|it| it.head.name == start).for_each(|it| drop(it.body.pop()));
    }
}

/// A `.` or `;` at the end of every rule. It closes them if the text could hardly mean otherwise.
pub(super) fn drop_closers(productions: &mut [Production], signs: Signs, doubts: &mut Vec<Mistake>) {
    let closer = |production: &Production| {
        let word = production.body.last().filter(|it| it.form == Form::Bare && !it.text.ends_with(".."))?;
        word.text.chars().next_back().filter(|it| ".;".contains(*it))
    };
    let rules: Vec<_> = productions.chunk_by_mut(Production::is_of_same_rule).collect();
    let Some(sign) = rules[0].last().and_then(closer) else { return };
    if rules.iter().any(|rule| rule.last().and_then(closer) != Some(sign)) {
        return;
    }
    let inner: Vec<_> = rules.iter().flat_map(|rule| &rule[..rule.len() - 1]).collect();
    let follows_nothing = |it: &Production| match &it.body[..] {
        [word, _] => word.form == Form::Bare && is_empty_word(&word.text),
        [word] => is_empty_word(word.text.trim_end_matches(sign)),
        _ => false,
    };
    if inner.iter().any(|it| closer(it) == Some(sign)) {
        return;
    }
    let words = || rules.iter().flat_map(|rule| rule.iter()).flat_map(|it| &it.body);
    let has_quotes = words().any(|word| word.form == Form::Quoted);
    // Two rules may well be statements that end in `;`.
    let is_plain = rules.len() > 2
        || rules.len() == 2 && (sign == '.' || !inner.is_empty())
        || rules.iter().filter_map(|rule| rule.last()).any(follows_nothing);
    let closes = is_plain || signs == Signs::Extended;
    let end = rules[0].last().and_then(|it| it.body.last()).map_or(1, |word| word.span.end);
    if !closes {
        let message = format!("every rule ends in `{sign}`, which is read as a terminal");
        return doubts.push(Mistake::new(
            end - 1..end,
            message,
            "leave it out if it only closes the rule, or else quote it",
        ));
    }
    if signs != Signs::Extended || !is_plain && !has_quotes {
        let message = format!("every rule ends in `{sign}`, which is taken to close the rule");
        doubts.push(Mistake::new(end - 1..end, message, format!("write \"{sign}\" if it is a terminal")));
    }
    for body in rules.into_iter().filter_map(|rule| Some(&mut rule.last_mut()?.body)) {
        body.last_mut().into_iter().for_each(|word| (_, word.span.end) = (word.text.pop(), word.span.end - 1));
        body.pop_if(|word| word.text.is_empty());
    }
}

/// `λA'` is what removing left recursion makes of an empty alternative, and it is `A'`.
pub(super) fn drop_leading_empties(productions: &mut [Production], heads: &Heads) {
    let is_empty = |text: &str| is_empty_word(text) && !heads.has(text);
    for Production { body, .. } in productions {
        match &mut body[..] {
            [empty, rule]
                if empty.form == Form::Bare
                    && is_empty(&empty.text)
                    && rule.rule_name().is_some_and(|it| heads.has(&it)) =>
            {
                body.remove(0);
            }
            [word] if heads.may_be_several(word) => {
                let (first, rest) = word.text.split_at(word.text.chars().next().map_or(0, char::len_utf8));
                if is_empty(first) && heads.has(rest) {
                    (word.span.start, word.text) = (word.span.start + first.len(), rest.into());
                }
            }
            _ => {}
        }
    }
}

pub(super) fn rules(
    productions: &[Production],
    heads: &Heads,
    signs: Signs,
    doubts: &mut Vec<Mistake>,
) -> Result<Vec<Rule>, Mistake> {
    let words = || productions.iter().flat_map(|it| &it.body);
    // Beside `true`, or where the empty string has another name, `null` and `#` are terminals like any other.
    let has_empty = productions.iter().any(|it| it.body.is_empty()) || words().any(|it| is_empty_word(&it.text));
    let trusts_null = has_empty || words().any(|word| word.text.eq_ignore_ascii_case("true"));
    let symbols = Symbols { heads, trusts_null };

    let (mut parser, mut rules) = (Parser::default(), Vec::new());
    for rule in productions.chunk_by(Production::is_of_same_rule) {
        let mut tokens = Vec::new();
        for (index, Production { body, opener, is_doubtful, .. }) in rule.iter().enumerate() {
            if *is_doubtful {
                let message = "the nothing between this arrow and the first `|` is read as ε";
                let help = "write `ε` there if that is meant, or else leave out the first `|`";
                doubts.push(Mistake::new(opener.clone(), message, help));
            }
            tokens.extend((index > 0).then(|| Token { span: opener.clone(), part: Part::Bar }));
            for (at, word) in body.iter().enumerate() {
                tokens.push(Token { span: word.span.clone(), part: symbols.part(body, at, doubts)? });
            }
        }
        for [opener, closer] in idle_parentheses(&tokens) {
            if signs == Signs::Tentative {
                tokens[opener].part = Part::Atom(Kind::Literal("(".into()));
                tokens[closer].part = Part::Atom(Kind::Literal(")".into()));
            } else {
                doubts.push(doubt_of_parentheses(&tokens, [opener, closer]));
            }
        }
        let (head, opener) = (&rule[0].head, rule[0].opener.clone());
        let end = tokens.last().map_or(opener.end, |token| token.span.end);
        let alternatives = parser.alternatives(tokens, opener)?;
        rules.push(Rule { name: head.name.clone(), span: head.span.clone(), end, alternatives });
    }
    Ok(rules)
}

struct Symbols<'a> {
    heads: &'a Heads,
    trusts_null: bool,
}

impl Symbols<'_> {
    fn part(&self, body: &[Word], at: usize, doubts: &mut Vec<Mistake>) -> Result<Part, Mistake> {
        let (word, next) = (&body[at], body.get(at + 1));
        let (text, is_bare) = (word.text.as_str(), word.form == Form::Bare);
        if let Some(sign) = word.sign() {
            return Ok(sign);
        }
        if let Some(name) = word.rule_name().filter(|name| self.heads.has(name)) {
            return Ok(Part::Atom(Kind::Name(name)));
        }
        let is_first = body[..at].last().is_none_or(|it| matches!(it.sign(), Some(Part::Open(_) | Part::Prefer)));
        let is_alone = is_first && next.is_none_or(|it| matches!(it.sign(), Some(Part::Close(_))));
        if text.is_empty() || is_bare && (is_epsilon(text) || is_alone && is_empty_word(text)) {
            return Ok(Part::Empty);
        }
        if is_bare && is_empty_word(text) {
            let message = format!("`{text}` means the empty string, but other symbols stand beside it");
            let help = format!("leave it out, or write \"{text}\" if it is a terminal");
            return Err(Mistake::new(word.span.clone(), message, help));
        }

        let is_trusted = self.trusts_null && (text == "#" || text.eq_ignore_ascii_case("null"));
        let help = if word.form != Form::Quoted && is_alone && DOUBTFUL_WORDS.contains(&text) && !is_trusted {
            Some("write `ε` if the empty string is meant, or else put it in quotes")
        } else if is_bare && matches!(text, "#" | "//") && next.is_some() {
            Some("a comment is a line of its own that starts with `#`; put a terminal in quotes")
        } else if is_bare && next.is_none() && at > 0 && is_rule_number(text) {
            Some("leave it out if it is the number of the rule, or else put it in quotes")
        } else {
            None
        };
        doubts.extend(
            help.map(|help| Mistake::new(word.span.clone(), format!("this `{text}` is read as a terminal"), help)),
        );
        let is_name = word.form == Form::Angled || is_bare && text.starts_with(char::is_alphabetic);
        Ok(Part::Atom(if is_name { Kind::Name(text.into()) } else { Kind::Literal(text.into()) }))
    }
}

fn is_rule_number(text: &str) -> bool {
    text.strip_prefix('(').and_then(|it| it.strip_suffix(')')).is_some_and(|it| it.parse::<usize>().is_ok())
}
