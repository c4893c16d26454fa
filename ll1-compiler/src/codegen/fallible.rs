//! Finding what gives a `=>?` action its error type, where the grammar declares none.
//!
//! Such an action may fail with any `Display` error, but no one signature allows for all the ways to write that. `?`
//! needs a type to convert to, a final `Ok(..)` needs its error type given, and `return Err(..)` needs that type left
//! free. So the signature is chosen from a look at the block's tokens, in which a macro such as `bail!` counts as a
//! `return`. The reference states the rule, and a wrong guess is a compile error.

use crate::support::CollectVec;
use crate::syntax::{is_word, sign};
use proc_macro2::TokenTree::Group;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The names that error libraries give to macros which return an error.
const RETURNING: [&str; 2] = ["bail", "ensure"];
const DIVERGING: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

pub(super) enum ErrorSource {
    Return,
    /// The value of the block.
    Value,
    Nowhere,
}

impl ErrorSource {
    pub fn of(block: TokenStream) -> Self {
        let block = flatten(block);
        if returns_own_error(&block) {
            Self::Return
        } else if leaves_error_open(&block) {
            Self::Nowhere
        } else {
            Self::Value
        }
    }
}

/// The tokens as if each fragment of a `macro_rules!` were written out.
fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        Group(fragment) if fragment.delimiter() == Delimiter::None => inside(&fragment),
        other => vec![other],
    };
    tokens.into_iter().flat_map(open).collect_vec()
}

fn inside(group: &proc_macro2::Group) -> Vec<TokenTree> {
    flatten(group.stream())
}

fn is_sign(token: &TokenTree, wanted: char) -> bool {
    sign(Some(token)) == wanted
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, Group(group) if group.delimiter() == Delimiter::Brace)
}

fn returns_own_error(tokens: &[TokenTree]) -> bool {
    (0..tokens.len()).any(|at| match &tokens[at..] {
        [Group(group), ..] => returns_own_error(&inside(group)),
        [word, rest @ ..] if is_word(Some(word), &["return"]) => !leaves_error_open(&rest[..rest.len().min(2)]),
        [name, bang, Group(_), ..] => is_word(Some(name), &RETURNING) && is_sign(bang, '!'),
        _ => false,
    })
}

/// Whether every way to end is one that fits any error type.
fn leaves_error_open(tokens: &[TokenTree]) -> bool {
    match tokens {
        [.., last] if is_sign(last, ';') => true,
        [.., name, bang, Group(_)] if is_sign(bang, '!') => is_word(Some(name), &DIVERGING),
        [.., name, Group(_), question] if is_sign(question, '?') => is_word(Some(name), &["Err"]),
        [.., name, Group(_)] if is_word(Some(name), &["Ok"]) => true,
        [.., name, Group(error)] if is_word(Some(name), &["Err"]) => {
            matches!(&inside(error)[..], [.., method, Group(_)] if is_word(Some(method), &["into"]))
        }
        [.., word, Group(_)] if is_word(Some(word), &["loop"]) => false,
        [.., last] if is_block(last) => branches(tokens).iter().all(|branch| leaves_error_open(branch)),
        [Group(brackets)] => leaves_error_open(&inside(brackets)),
        _ => false,
    }
}

/// The contents of a final block, of the blocks of a final `if`, or the arms of a final `match`.
fn branches(mut tokens: &[TokenTree]) -> Vec<Vec<TokenTree>> {
    let mut found = Vec::new();
    while let [before @ .., Group(block)] = tokens {
        let block = inside(block);
        let arrows = (2..block.len()).filter(|&at| is_sign(&block[at - 2], '=') && is_sign(&block[at - 1], '>'));
        let arms = Vec::from_iter(arrows.map(|at| {
            let end = if is_block(&block[at]) { Some(1) } else { block[at..].iter().position(|it| is_sign(it, ',')) };
            block[at..end.map_or(block.len(), |length| at + length)].to_vec()
        }));
        found.extend(if arms.is_empty() { vec![block] } else { arms });
        // A condition has no block of its own, so what follows the last one shows whether the chain goes further back.
        let previous = before.iter().rposition(is_block).map_or(0, |at| at + 1);
        tokens = if is_word(before.get(previous), &["else"]) { &before[..previous] } else { &[] };
    }
    found
}
