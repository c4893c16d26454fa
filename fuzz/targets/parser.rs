//! What holds of a generated parser on any text.

#[path = "../../tests/properties/trees.rs"]
mod trees;

use ll1::__private::TextLanguage;
use ll1::{Error, ErrorKind, Parser};

/// `parsed` is what `parse` said of `text`.
pub fn check<L: TextLanguage, const ENTRY: usize>(parser: Parser<L, ENTRY>, text: &str, parsed: Result<(), Error>) {
    let verdict = parser.validate(text);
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

    let completion = parser.complete(text, text.len() * 3 / 4);
    assert_eq!(text.get(completion.span()), Some(completion.word()));
}
