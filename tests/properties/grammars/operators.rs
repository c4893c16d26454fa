//! Random tables of operators.

use super::grow::action;
use super::{Alternative, Element, Fixity, Grammar, NAME, Rule, Terminal};
use crate::cases::{one_in, pick};
use fastrand::Rng;

const SIGNS: [Terminal; 9] = ["+", "-", "*", "^", "<", "<=", "!", "?", "["];

/// One rule, of terminals and itself. Each sign is at most one prefix operator and one of another kind.
pub fn table(rng: &mut Rng) -> Grammar {
    let (operand, sign) = (|| Element::Rule(0), Element::Terminal);
    let associativity = [(); 5].map(|()| *pick(rng, &[Fixity::Left, Fixity::Right, Fixity::Nonassoc]));
    let mut shapes = vec![(None, vec![sign(NAME)]), (None, vec![sign("("), operand(), sign(")")])];
    for name in SIGNS {
        // Some enclose a whole expression, as an index or the middle of a conditional does.
        let middle = match name {
            "?" => vec![sign(name), operand(), sign(":")],
            "[" => vec![sign(name), operand(), sign("]")],
            _ => vec![sign(name)],
        };
        if one_in(rng, 4) {
            shapes.push((Some((Fixity::Prefix, rng.u32(..5))), [middle.clone(), vec![operand()]].concat()));
        }
        let level = rng.u32(..5);
        match rng.usize(..6) {
            0 => shapes.push((Some((Fixity::Postfix, level)), [vec![operand()], middle].concat())),
            1..4 => {
                let elements = [vec![operand()], middle, vec![operand()]].concat();
                shapes.push((Some((associativity[level as usize], level)), elements));
            }
            _ => {}
        }
    }
    rng.shuffle(&mut shapes);
    let (is_typed, is_rewritten) = (!one_in(rng, 4), one_in(rng, 4));
    let alternative = |(operator, elements)| Alternative {
        elements,
        is_preferred: false,
        operator,
        action: action(rng).filter(|_| is_typed),
    };
    let alternatives = shapes.into_iter().map(alternative).collect();
    let rule = Rule { is_entry: true, is_typed, is_rewritten, alternatives, ..Rule::default() };
    Grammar { rules: vec![rule], soft: Vec::new() }
}
