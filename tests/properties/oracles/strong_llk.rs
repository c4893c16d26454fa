//! The definition of strong LL(k), with FIRST and FOLLOW as sets of strings.

use super::bnf::{Bnf, Symbol};
use crate::grammars::{END, Grammar, Terminal};
use std::collections::BTreeSet;

type Strings = BTreeSet<Vec<Terminal>>;

/// Each of `fronts` with each of `backs` after it, cut to `k` terminals.
fn join(fronts: &Strings, backs: &Strings, k: usize) -> Strings {
    let joined = |front: &Vec<_>| {
        let backs = backs.iter().take(if front.len() < k { usize::MAX } else { 1 });
        backs.map(|back| front.iter().chain(back).copied().take(k).collect()).collect::<Vec<_>>()
    };
    fronts.iter().flat_map(joined).collect()
}

fn first_of(first: &[Strings], symbols: &[Symbol], k: usize) -> Strings {
    symbols.iter().fold(Strings::from([Vec::new()]), |so_far, symbol| match *symbol {
        Symbol::Terminal(terminal) => join(&so_far, &Strings::from([vec![terminal]]), k),
        Symbol::Nonterminal(used) => join(&so_far, &first[used], k),
    })
}

/// Whether each rule's own number of tokens tells apart all the productions within it.
pub fn is_decided(grammar: &Grammar, bnf: &Bnf) -> bool {
    if !bnf.is_productive() || bnf.is_left_recursive() {
        return false;
    }
    let lookahead = |head: usize| grammar.rules[bnf.owner[head]].lookahead.unwrap_or(1);
    let (heads, empty) = (0..bnf.owner.len(), vec![Strings::new(); bnf.owner.len()]);
    let k = heads.clone().map(lookahead).max().unwrap_or(1);
    let bodies = || heads.clone().flat_map(|head| bnf.productions[head].iter().map(move |body| (head, body)));

    let mut first = empty.clone();
    until_settled(&mut first, |first| {
        for (head, body) in bodies() {
            let more = first_of(first, body, k);
            first[head].extend(more);
        }
    });
    let mut follow = empty;
    grammar.entries().for_each(|entry| _ = follow[entry].insert(vec![END]));
    until_settled(&mut follow, |follow| {
        for (head, body) in bodies() {
            for (at, &symbol) in body.iter().enumerate() {
                let Symbol::Nonterminal(used) = symbol else { continue };
                let more = join(&first_of(&first, &body[at + 1..], k), &follow[head], k);
                follow[used].extend(more);
            }
        }
    });

    let mut claimed = BTreeSet::new();
    bodies().all(|(head, body)| {
        let k = lookahead(head);
        join(&first_of(&first, body, k), &follow[head], k).into_iter().all(|string| claimed.insert((head, string)))
    })
}

fn until_settled(sets: &mut [Strings], mut step: impl FnMut(&mut [Strings])) {
    let size = |sets: &[Strings]| sets.iter().map(Strings::len).sum::<usize>();
    let mut before = None;
    while before.replace(size(sets)) != Some(size(sets)) {
        step(sets);
    }
}
