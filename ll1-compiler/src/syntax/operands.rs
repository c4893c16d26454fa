//! Keeping what a `macro_rules!` substitutes in one piece.
//!
//! A fragment such as `$n` arrives in invisible brackets. rustc honours them within a group that a procedural macro
//! passes on whole, and ignores those that the macro has handled. So wherever we handle Rust token by token, a fragment
//! that an operator could pull apart gets brackets that show. With `$n` = `1 + 1`:
//!
//! ```text
//! [u8; 2 * $n]   =>   [u8; 2 * (1 + 1)]
//! Grid<$n>       =>   Grid<{ 1 + 1 }>
//! const N: u8 = $n;   stays
//! ```

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

/// How far later passes take the tokens apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Handled {
    /// Their groups are passed on whole, as those of items are.
    AtTheTop,
    /// Types and patterns are rebuilt, and types compared by their spelling.
    Throughout,
}

pub(super) fn keep_whole(tokens: TokenStream, handled: Handled) -> TokenStream {
    let (tokens, mut angles) = (Vec::from_iter(tokens), 0_usize);
    let keep = |(at, token): (usize, &TokenTree)| {
        let (before, after) = (&tokens[..at], &tokens[at + 1..]);
        angles = if sign(Some(token)) == ';' { 0 } else { angles.saturating_add_signed(angle(before, token)) };
        let TokenTree::Group(group) = token else { return token.clone() };
        let delimiter = match group.delimiter() {
            Delimiter::None => brackets(&contents(group), before, after, angles > 0),
            visible => visible,
        };
        let inside = match handled {
            Handled::AtTheTop if delimiter == group.delimiter() => return token.clone(),
            Handled::AtTheTop => group.stream(),
            Handled::Throughout => keep_whole(group.stream(), handled),
        };
        let mut kept = Group::new(delimiter, inside);
        // Brackets that we add keep our span, so that lints do not call them needless.
        if delimiter == group.delimiter() {
            kept.set_span(group.span());
        }
        kept.into()
    };
    tokens.iter().enumerate().map(keep).collect()
}

/// The tokens of a fragment, through however many macros it was handed on.
fn contents(fragment: &Group) -> Vec<TokenTree> {
    let tokens = Vec::from_iter(fragment.stream());
    match &tokens[..] {
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => contents(inner),
        _ => tokens,
    }
}

/// The brackets that `fragment` needs between its neighbours. An item or a visibility has no operator beside it.
fn brackets(fragment: &[TokenTree], before: &[TokenTree], after: &[TokenTree], in_angles: bool) -> Delimiter {
    let is_argument = in_angles && matches!((sign(before.last()), sign(after.first())), ('<' | ',', '>' | ','));
    let is_negative_number = matches!(fragment, [minus, TokenTree::Literal(_)] if sign(Some(minus)) == '-');
    if fragment.len() < 2 || sign(fragment.first()) == '\'' || is_path(fragment) {
        Delimiter::None
    } else if is_argument {
        let starts_type = matches!(sign(fragment.first()), '&' | '*')
            || is_word(fragment.first(), &["dyn", "impl", "fn", "for", "unsafe", "extern"]);
        if starts_type { Delimiter::None } else { Delimiter::Brace }
    } else if is_negative_number {
        // Only a method call binds tighter, and the bound of a range pattern may have no brackets.
        if sign(after.first()) == '.' && sign(after.get(1)) != '.' { Delimiter::Parenthesis } else { Delimiter::None }
    } else if ends_in_operator(before) || starts_with_operator(after) {
        Delimiter::Parenthesis
    } else {
        Delimiter::None
    }
}

fn ends_in_operator(before: &[TokenTree]) -> bool {
    let [.., earlier, last] = before else { return "-!*&".contains(sign(before.last())) };
    let joined = match earlier {
        TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint => punct.as_char(),
        _ => ' ',
    };
    match (joined, sign(Some(last))) {
        ('-' | '=', '>') => false,
        (first, '=') => "=!<>.".contains(first),
        // `&'a $t`
        ('\'', _) => true,
        _ if matches!(last, TokenTree::Group(lifetime) if lifetime.delimiter() == Delimiter::None) => {
            sign(Some(earlier)) == '&'
        }
        // After `if` and `match`, the braces of a struct would be taken for the block.
        (_, ' ') => is_word(Some(last), &["mut", "const", "if", "match"]),
        (_, sign) => "+-*/%^!&|<>@.".contains(sign),
    }
}

fn starts_with_operator(after: &[TokenTree]) -> bool {
    match after.first() {
        Some(TokenTree::Group(group)) => matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket),
        first if matches!(sign(first), '=' | '!') => sign(after.get(1)) == '=',
        first => "+-*/%^&|<>.?".contains(sign(first)) || is_word(first, &["as"]),
    }
}

/// Whether it is a path with any generic arguments, or a macro call. Some places that take those allow no brackets.
fn is_path(tokens: &[TokenTree]) -> bool {
    let mut angles = 0;
    let fits = |(at, token): (usize, &TokenTree)| {
        let (was_within, before) = (angles > 0, &tokens[..at]);
        angles += angle(before, token);
        let fits_outside = match token {
            TokenTree::Ident(_) => at == 0 || sign(before.last()) == ':',
            TokenTree::Punct(punct) => punct.as_char() == ':' || punct.as_char() == '!' && at > 0,
            TokenTree::Group(_) => sign(before.last()) == '!',
            TokenTree::Literal(_) => false,
        };
        was_within || angles > 0 || fits_outside
    };
    tokens.iter().enumerate().all(fits) && angles == 0
}

/// 1 for a `<`, and -1 for a `>` that is not the end of a `->`.
pub(super) fn angle(before: &[TokenTree], token: &TokenTree) -> isize {
    match sign(Some(token)) {
        '<' => 1,
        '>' if sign(before.last()) != '-' => -1,
        _ => 0,
    }
}

/// The character of a punctuation mark, and a space for anything else.
pub(crate) fn sign(token: Option<&TokenTree>) -> char {
    if let Some(TokenTree::Punct(punct)) = token { punct.as_char() } else { ' ' }
}

pub(crate) fn is_word(token: Option<&TokenTree>, words: &[&str]) -> bool {
    matches!(token, Some(TokenTree::Ident(word)) if words.iter().any(|other| word == other))
}
