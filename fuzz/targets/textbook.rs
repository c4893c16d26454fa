//! Any file is a grammar in textbook notation or in a standard's EBNF, or has a mistake at a place within it.

#![no_main]

use ll1_cli::notation::{self, Options};
use ll1_cli::textbook::Spacing;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = ll1_cli::decode(bytes) else { return };
    for spacing in [Spacing::Spaced, Spacing::Compact] {
        for is_extended in [false, true] {
            match notation::read(&text, &Options { spacing, is_extended, ..Options::default() }) {
                Ok(read) => {
                    let compilation = ll1_compiler::compile(&read.grammar, read.warnings);
                    assert_eq!(compilation.automaton.is_none(), compilation.diagnostics.iter().any(|it| it.is_error()));
                    assert!(read.sites.iter().all(|span| text.get(span.clone()).is_some()));
                }
                Err(mistake) => assert!(text.get(mistake.span).is_some()),
            }
        }
    }
});
