//! Signs of other notations, which would be misread as terminals.

use super::Mistake;
use super::build::is_empty_word;
use super::compact::Heads;
use super::lines::Production;
use super::words::{Form, Word};

const SUFFIXES: [char; 3] = ['?', '*', '+'];

fn touch(one: &Word, next: &Word) -> bool {
    one.span.end == next.span.start
}

/// `<item>*`, `"a"+`, `item?` and `)*`, but not the `+` of `<sum>+<term>`.
pub(super) fn refuse_repetitions(productions: &[Production], heads: &Heads) -> Result<(), Mistake> {
    for Production { body, .. } in productions {
        for (at, word) in body.iter().enumerate().filter(|(_, word)| heads.may_be_several(word)) {
            let is_suffix = match word.text.strip_suffix(SUFFIXES) {
                Some("") => {
                    body[..at].last().is_some_and(|before| touch(before, word))
                        && !body.get(at + 1).is_some_and(|after| touch(word, after))
                }
                Some(stem) => stem == ")" || heads.has(stem),
                None => false,
            };
            if is_suffix {
                let help = "write a repetition as a rule, such as `L -> x L | ε`; if the sign is a terminal, put a \
                    space before it or pass `--compact`";
                return Err(Mistake::new(
                    word.span.clone(),
                    "this notation has no `?`, `*` or `+` after a symbol",
                    help,
                ));
            }
        }
    }
    Ok(())
}

/// `A -> a / ε`.
pub(super) fn refuse_slashes(productions: &[Production]) -> Result<(), Mistake> {
    let is_slash = |word: &&Word| word.form == Form::Bare && word.text == "/";
    let is_empty = |word: &Word| word.form == Form::Bare && is_empty_word(&word.text);
    let pairs = productions.iter().flat_map(|production| production.body.windows(2));
    match pairs.filter(|pair| pair.iter().any(is_empty)).flatten().find(is_slash) {
        Some(slash) => Err(Mistake::new(slash.span.clone(), "a `/` does not separate alternatives", "write `|`")),
        None => Ok(()),
    }
}
