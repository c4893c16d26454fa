//! What to write in place of the notation of other tools.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::token;

pub(super) const IN_PLACE_OF_MODES: &str = "declare the tokens as usual, and list those that exist only in some places, \
    as in `contextual TEXT, \"}}\";`: each is then read only where the parser can take it";
pub(super) const IN_PLACE_OF_ATOMIC: &str = "for one token, write `token NAME = r\"regex\";`; for a rule with nothing \
    skipped within it, `#[touching] rule name = ...;`";

/// Whether pest's `@{ ... }` or `${ ... }` comes next.
pub(super) fn is_atomic_rule(input: ParseStream) -> bool {
    let after = input.cursor().punct().filter(|(punct, _)| matches!(punct.as_char(), '@' | '$'));
    after.is_some_and(|(_, rest)| rest.group(Delimiter::Brace).is_some())
}

/// Whether one is among `tokens`.
pub(super) fn has_atomic_rule(tokens: TokenStream) -> bool {
    let search = |input: ParseStream| {
        let mut found = false;
        while !input.is_empty() {
            found |= is_atomic_rule(input);
            input.parse::<TokenTree>()?;
        }
        Ok(found)
    };
    search.parse2(tokens).unwrap_or(false)
}

/// Advice for a token that cannot start an element.
pub(super) fn in_place_of_element(input: ParseStream) -> Option<&'static str> {
    if let Some((inside, ..)) = input.cursor().group(Delimiter::Brace) {
        let is_count =
            inside.token_stream().to_string().split(',').all(|it| it.trim().chars().all(|it| it.is_ascii_digit()));
        return Some(if is_count && !inside.eof() {
            "a rule has no counted repeats: write the element out, or collect `x*` and check its length in a `=>?` action"
        } else {
            "an action is written `=> { ... }` after the elements, a group `(...)` and a repetition `x*`"
        });
    }
    if input.peek(token::Bracket) {
        return Some("a class of characters belongs in a `token`'s regex, and an option is written `x?`");
    }
    Some(match input.cursor().punct()?.0.as_char() {
        '/' => "alternatives are separated by `|`, and their order does not matter",
        '~' | ',' => "elements in a row need nothing between them",
        '<' => "a binding is written `name:element`, without `<>`",
        '!' if !precedes_element(input) => {
            "`!` is a whole alternative of a rule, `| ! => { ... }`: recovery finds where to go on by itself"
        }
        '!' | '&' => "there are no predicates: the next token decides, or with `#[lookahead(k)]` the next few",
        '$' | '@' if is_atomic_rule(input) => IN_PLACE_OF_ATOMIC,
        '$' | '@' => "the text of a match is `text<...>`, and its span comes with `spanned<...>`",
        '.' => "there is no wildcard or range in a rule: declare a `token` with a regex",
        _ => return None,
    })
}

/// Whether an element follows the next token.
fn precedes_element(input: ParseStream) -> bool {
    input.cursor().token_tree().is_some_and(|(_, rest)| !rest.eof() && rest.punct().is_none())
}

/// Whether a literal in a rule, as it is spelt, is all but certainly meant as a regex.
pub(super) fn looks_like_regex(spelling: &str) -> bool {
    let repeats = |class| ["+", "*"].iter().any(|suffix| spelling.contains(&format!("{class}{suffix}")));
    spelling.starts_with('r') && ["]", r"\d", r"\w", r"\s"].into_iter().any(repeats)
}
