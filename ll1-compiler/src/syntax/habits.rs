//! What to write in place of the notation of other tools.

use syn::parse::ParseStream;
use syn::token;

/// Advice for a token that cannot start an element.
pub(super) fn in_place_of_element(input: ParseStream) -> Option<&'static str> {
    if let Some((inside, ..)) = input.cursor().group(proc_macro2::Delimiter::Brace) {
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
