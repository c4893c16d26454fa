//! All the sentences of a grammar up to some length, by iterating until nothing changes.

use super::bnf::{Bnf, Symbol};
use crate::grammars::Terminal;
use std::collections::BTreeSet;

const LONGEST: usize = 7;
/// The enumeration stops at the first length that gives some nonterminal more strings than this.
const ENOUGH: usize = 150;

/// The strings of each nonterminal, for each length.
type Strings = Vec<Vec<BTreeSet<Vec<Terminal>>>>;

/// The sentences of each nonterminal, the shortest first.
pub fn short_sentences(bnf: &Bnf) -> Vec<Vec<Vec<Terminal>>> {
    let mut strings: Strings = vec![Vec::new(); bnf.productions.len()];
    for length in 0..=LONGEST {
        strings.iter_mut().for_each(|by_length| by_length.push(BTreeSet::new()));
        let mut is_growing = true;
        while std::mem::take(&mut is_growing) {
            for (head, bodies) in bnf.productions.iter().enumerate() {
                for body in bodies {
                    for string in strings_of(&strings, body, length) {
                        is_growing |= strings[head][length].insert(string);
                    }
                }
            }
        }
        if strings.iter().any(|by_length| by_length[length].len() > ENOUGH) {
            break;
        }
    }
    strings.into_iter().map(|by_length| by_length.into_iter().flatten().collect()).collect()
}

fn strings_of(strings: &Strings, symbols: &[Symbol], length: usize) -> Vec<Vec<Terminal>> {
    let Some((&first, rest)) = symbols.split_first() else { return vec![Vec::new(); usize::from(length == 0)] };
    let mut found = Vec::new();
    for own in 0..=length {
        let starts = match first {
            Symbol::Terminal(terminal) => vec![vec![terminal]; usize::from(own == 1)],
            Symbol::Nonterminal(id) => Vec::from_iter(strings[id][own].iter().cloned()),
        };
        if !starts.is_empty() {
            for end in strings_of(strings, rest, length - own) {
                found.extend(starts.iter().map(|start| [&start[..], &end].concat()));
            }
        }
    }
    found
}
