//! Finding the calls of `grammar!` in Rust source. Nothing here recurses, however deep the brackets go.

use super::written::{Contents, Written};
use crate::file::File;
use crate::output::{Problem, Result, Weight};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use std::rc::Rc;

/// A cheap test that spares lexing most files.
pub fn may_have_grammar(text: &str) -> bool {
    let mut rests = text.match_indices("grammar").map(|(at, word)| text[at + word.len()..].trim_start());
    rests.any(|rest| rest.starts_with('!') || rest.starts_with("as "))
}

pub(super) fn contents(file: &Rc<File>) -> Result<Contents> {
    // The spans of the last file have all been turned into offsets.
    proc_macro2::extra::invalidate_current_thread_spans();
    let tokens: TokenStream = file.text.parse().map_err(|error: proc_macro2::LexError| {
        let message = "this is not Rust: a bracket or a quotation has no partner, or a character is out of place";
        let problem = Problem::error(message).at(file, error.span().byte_range());
        if file.text.contains('\r') {
            problem.help("a lone carriage return ends no line: save it with LF or CRLF")
        } else {
            problem
        }
    })?;

    let mut contents = Contents::default();
    for Call { name, body, placeholder } in calls(tokens) {
        if placeholder.is_some_and(|sign| has_placeholder(&body, sign)) {
            let note = Problem::new(Weight::Note, "this call is skipped, since another macro has yet to fill it in");
            contents.problems.push(*note.at(file, name.byte_range()));
            continue;
        }
        let source = ll1_compiler::read(body.stream());
        // What went wrong at the end of the call has no token of its own.
        let range =
            |span: Span| Some(span.byte_range()).filter(|it| it.end > 0).unwrap_or(body.span_close().byte_range());
        let sites = Rc::new(source.sites.map(|&(first, last)| {
            let (first, last) = (range(first), range(last));
            first.start..last.end.max(first.end)
        }));
        contents.problems.extend(source.diagnostics.iter().map(|diagnostic| Problem::locate(diagnostic, file, &sites)));
        contents.grammars.extend(source.modules.into_iter().map(|module| Written {
            file: file.clone(),
            module: Some(module.name),
            dialect: None,
            grammar: module.grammar,
            sites: sites.clone(),
            diagnostics: module.diagnostics,
        }));
    }
    Ok(contents)
}

struct Call {
    name: Span,
    body: Group,
    /// Within the template of another macro, the sign that starts one of its variables.
    placeholder: Option<char>,
}

/// `grammar`, and what the file imports it as.
fn macro_names(tokens: TokenStream) -> Vec<String> {
    let (mut names, mut pending) = (vec!["grammar".to_string()], vec![tokens]);
    while let Some(tokens) = pending.pop() {
        let tokens = Vec::from_iter(tokens);
        for at in 0..tokens.len() {
            match &tokens[at..] {
                [TokenTree::Group(group), ..] => pending.push(group.stream()),
                [TokenTree::Ident(name), TokenTree::Ident(word), TokenTree::Ident(alias), ..]
                    if name == "grammar" && word == "as" =>
                {
                    names.push(alias.to_string());
                }
                _ => {}
            }
        }
    }
    names
}

fn calls(tokens: TokenStream) -> Vec<Call> {
    use TokenTree::{Ident, Punct};

    let (mut calls, names) = (Vec::new(), macro_names(tokens.clone()));
    let mut pending = vec![(tokens, None)];
    while let Some((tokens, placeholder)) = pending.pop() {
        let tokens: Vec<_> = tokens.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            let TokenTree::Group(body) = token else { continue };
            let inner = match &tokens[..at] {
                [path @ .., Ident(name), Punct(bang)] if bang.as_char() == '!' && names.iter().any(|it| name == it) => {
                    let is_foreign = matches!(path, [.., Ident(owner), Punct(_), Punct(colon)] if colon.as_char() == ':' && owner != "ll1");
                    // The crate may have been renamed, so a macro of another crate is told by what it holds.
                    if !is_foreign || body.stream().into_iter().any(|it| matches!(it, Ident(word) if word == "mod")) {
                        calls.push(Call { name: name.span(), body: body.clone(), placeholder });
                    }
                    continue;
                }
                [.., Ident(keyword), Punct(_), Ident(_)] if keyword == "macro_rules" => Some('$'),
                [.., Ident(name), Punct(_)] if name == "quote" || name == "quote_spanned" => Some('#'),
                _ => placeholder,
            };
            pending.push((body.stream(), inner));
        }
    }
    calls.sort_by_key(|call| call.name.start());
    calls
}

/// Whether `sign` stands anywhere but at the start of an attribute.
fn has_placeholder(body: &Group, sign: char) -> bool {
    let mut pending = vec![body.stream()];
    while let Some(tokens) = pending.pop() {
        let mut after_sign = false;
        for token in tokens {
            match &token {
                TokenTree::Group(group) if !after_sign || group.delimiter() == proc_macro2::Delimiter::Bracket => {
                    pending.push(group.stream());
                }
                _ if after_sign => return true,
                _ => {}
            }
            after_sign = matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign);
        }
    }
    false
}
