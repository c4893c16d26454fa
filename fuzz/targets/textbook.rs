//! Any file is a grammar in textbook notation, or has a mistake at a place within it.

#![no_main]

use ll1_cli::textbook::{self, Spacing};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = ll1_cli::decode(bytes) else { return };
    for spacing in [Spacing::Spaced, Spacing::Compact] {
        match textbook::read(&text, spacing) {
            Ok(read) => {
                let compilation = ll1_compiler::compile(&read.grammar, read.warnings);
                assert_eq!(compilation.automaton.is_none(), compilation.diagnostics.iter().any(|it| it.is_error()));
                assert!(compilation.diagnostics.iter().all(|it| text.get(read.sites[it.site].clone()).is_some()));
            }
            Err(mistake) => assert!(text.get(mistake.span).is_some()),
        }
    }
});
