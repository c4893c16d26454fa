//! What holds of a generated parser on any text.

#[path = "../../tests/properties/trees.rs"]
mod trees;

use ll1::__private::{Entry, TextLanguage};
use ll1::{ErrorKind, Parser};
use std::convert::Infallible;

pub fn check<'t, L, const ENTRY: usize, T>(parser: Parser<L, ENTRY>, text: &'t str)
where
    L: TextLanguage + Entry<ENTRY, &'t str, (), Infallible, T>,
{
    let (parsed, verdict) = (parser.parse(text).map(drop), parser.validate(text));
    if !parsed.as_ref().is_err_and(|error| matches!(error.kind(), ErrorKind::Action(_))) {
        assert_eq!(parsed, verdict);
    }

    let mut stream = parser.stream();
    let fed = text.as_bytes().chunks(1 + text.len() % 7).try_for_each(|chunk| stream.feed(chunk));
    assert_eq!(fed.and(stream.finish()), verdict);

    // A low limit makes recovery meet nesting that is too deep as well.
    let parser = if text.len().is_multiple_of(4) { parser.max_depth(3) } else { parser };
    let tree = parser.tree(text);
    trees::check_well_formed(&tree, text);
    assert_eq!(tree.errors().first(), parser.validate(text).err().as_ref());
    let errors = parser.parse_recovering_with(text, &mut ()).1;
    assert!(errors.iter().filter(|error| !matches!(error.kind(), ErrorKind::Action(_))).eq(tree.errors()));

    let completion = parser.complete(text, text.len() * 3 / 4);
    assert_eq!(text.get(completion.span()), Some(completion.word()));
}
