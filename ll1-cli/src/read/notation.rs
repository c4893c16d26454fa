//! A text in any notation but the macro's: telling which it is by its looks, and reading it.
//!
//! ```text
//! text -> textbook or standard -> Draft -> lexicon -> Layers -> build -> Grammar
//! ```

pub use super::build::Read;
use super::build::build;
pub use super::draft::{Dialect, Mistake};
use super::draft::{Draft, Item, Kind};
use super::expression::Part;
use super::lexicon::Layers;
use super::standard::{self, Opening};
use super::textbook::{self, Signs, Spacing};
use super::{foreign, second_reading};

/// What the user has said of a text.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// How symbols are told apart in textbook notation.
    pub spacing: Spacing,
    /// Whether textbook notation has groups and repetitions.
    pub is_extended: bool,
    /// The words that are one terminal each, whatever the spacing.
    pub terminals: Vec<String>,
    /// The rule to start from.
    pub start: Option<String>,
    /// The extension of the file, in small letters.
    pub extension: Option<String>,
}

/// Reads a grammar. In textbook notation every terminal is a literal, and a standard's rules may spell out tokens.
///
/// # Errors
/// The first thing that is not the notation, or that could be meant in two ways.
pub fn read(text: &str, options: &Options) -> Result<Read, Mistake> {
    let (draft, start) = draft(text, options)?;
    let layers = if draft.dialect.is_standard() { Layers::new(draft, start, text) } else { Layers::flat(draft, start) };
    build(&layers, text)
}

/// The grammar with its words made tokens, in whichever notation.
pub(crate) fn layers(text: &str, options: &Options) -> Result<Layers, Mistake> {
    draft(text, options).map(|(draft, start)| Layers::new(draft, start, text))
}

/// Whether a text starts as a grammar does, and not as a file of settings: with an arrow or `::=`.
pub(crate) fn starts_with_rule(text: &str) -> bool {
    textbook::starts_with_rule(text) || standard::opening(text).is_some_and(|opening| opening.sign == "::=")
}

/// The draft, and the position of the rule that the user wants to start from.
fn draft(text: &str, options: &Options) -> Result<(Draft, Option<usize>), Mistake> {
    let extension = options.extension.as_deref();
    let found = match standard::opening(text) {
        Some(opening) if opening.sign == "::=" => either(text, options, &opening),
        // In `R1: S -> a`, what looks like a name is a number.
        Some(Opening { sign: ":", .. }) if textbook::starts_with_rule(text) => of_textbook(text, options),
        // With no quotation, bracket or closing sign, `a = b` could be anything.
        Some(Opening { sign: "=", .. }) if !options.is_extended && !text.contains(|it| "\"'“‘’([{.;".contains(it)) => {
            of_textbook(text, options)
        }
        Some(opening) => standard::draft(text, &opening).and_then(|draft| {
            // A small grammar of yacc, pest or ABNF can pass for EBNF. Only yacc's closes its rules, and pgen's does not.
            let is_closed = text[..draft.rules[0].end].ends_with(['.', ';']);
            let is_suspect = is_closed == (draft.dialect == Dialect::Pgen) || foreign::has_extension(extension);
            is_suspect.then(|| foreign::recognise(text, extension)).flatten().map_or(Ok(draft), Err)
        }),
        None => of_textbook(text, options),
    };
    let is_foreign = || !textbook::starts_with_rule(text);
    let draft =
        found.map_err(|it| is_foreign().then(|| foreign::recognise(text, extension)).flatten().unwrap_or(it))?;
    let position = |name: &String| {
        draft.rules.iter().position(|rule| rule.name == *name).ok_or_else(|| {
            Mistake::new(0..0, format!("there is no rule `{name}`"), "`--rule` names the rule to start from")
        })
    };
    let start = options.start.as_ref().map(position).transpose()?;
    Ok((draft, start))
}

fn of_textbook(text: &str, options: &Options) -> Result<Draft, Mistake> {
    let read = |signs| textbook::draft(text, options.spacing, signs, &options.terminals);
    if options.is_extended {
        return read(Signs::Extended);
    }
    let mut draft = read(Signs::Terminals)?;
    if text.contains(|it| Part::of(it).is_some())
        && let Ok(extended) = read(Signs::Tentative)
    {
        draft.doubts.extend(second_reading::doubt(&draft, extended, text));
    }
    Ok(draft)
}

/// Both textbooks and W3C write `::=`. It is a standard's if it quotes its terminals and has what no textbook has.
fn either(text: &str, options: &Options, opening: &Opening) -> Result<Draft, Mistake> {
    let textbook = of_textbook(text, options);
    if options.spacing == Spacing::Compact || opening.has_angle_name && !options.is_extended {
        return textbook;
    }
    let has_quotes = text.split_whitespace().any(|word| word.starts_with(['\'', '"']));
    let standard = match standard::draft(text, opening) {
        Ok(standard) => standard,
        Err(mistake) if opening.is_numbered && has_quotes => return Err(mistake),
        Err(mistake) if standard::has_own_signs(text) => {
            let mut draft = textbook.map_err(|_| mistake.clone())?;
            let message = format!("this is read as textbook notation, since as a standard's EBNF {}", mistake.message);
            draft.doubts.push(Mistake { message, ..mistake });
            return Ok(draft);
        }
        Err(_) => return textbook,
    };
    let written = |item: &Item| &text[item.span.clone()];
    let is_quoted = |item: &Item| matches!(item.kind, Kind::Literal(_)) && !written(item).starts_with(char::is_numeric);
    let has_suffix = |item: &Item| match &item.kind {
        Kind::Repeat { item: inner, .. } => inner.span.start == item.span.start && inner.span.end + 1 == item.span.end,
        _ => false,
    };
    let is_extended = |item: &Item| match &item.kind {
        Kind::Group(sequences) => sequences.len() > 1 || !written(item).starts_with("( "),
        Kind::Repeat { .. } => {
            has_suffix(item) || written(item).starts_with(['[', '{']) && !written(item)[1..].starts_with(' ')
        }
        Kind::Characters(_) | Kind::Except(..) | Kind::Prose(_) => true,
        Kind::Name(_) | Kind::Literal(_) => false,
    };
    let has = |test: &dyn Fn(&Item) -> bool| standard.items().any(test);
    let is_meant = opening.is_numbered || options.is_extended;
    let is_standard = standard::has_own_signs(text)
        || has(&is_quoted) && (is_meant || textbook.is_err() || has(&is_extended))
        || opening.is_numbered && has(&has_suffix)
        || options.is_extended && textbook.is_err();
    // `E ::= E + [a-z]` has a class, but its `+` is hardly a suffix.
    let is_doubtful = !is_meant && textbook.is_ok() && standard.doubts.iter().any(|it| &text[it.span.clone()] == "+");
    if is_standard && !is_doubtful { Ok(standard) } else { textbook }
}
