//! What a parser makes of a text, as one line. The generated program has this module too.

use ll1::__private::TextLanguage;
use ll1::{LeafKind, Parser};

/// The name and the end of each lexeme before the first error, and whether there is none.
///
/// # Panics
/// If the text in chunks gets another verdict than it does whole.
pub fn lexemes<L: TextLanguage>(parser: Parser<L, 0>, text: &str) -> String {
    let verdict = parser.validate(text);
    for size in [1, 19] {
        let mut stream = parser.stream();
        let fed = text.as_bytes().chunks(size).try_for_each(|chunk| stream.feed(chunk));
        assert_eq!(fed.and(stream.finish()), verdict, "{text:?} in chunks of {size}");
    }
    let tree = parser.tree(text);
    let sound = tree.tokens().take_while(|leaf| matches!(leaf.kind(), LeafKind::Token | LeafKind::Skipped));
    let lexemes: Vec<_> = sound.map(|leaf| (leaf.terminal().map(ll1::Terminal::name), leaf.span().end)).collect();
    format!("{lexemes:?}, valid: {}", verdict.is_ok())
}
