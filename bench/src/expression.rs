//! The expression language: decimal numbers, parentheses and binary operators, without spaces.

use std::fmt::Write;

use fastrand::Rng;

use crate::check::Probes;

/// One left-associative operator for each level, from 1 (the loosest) to 12.
const OPERATORS: [&str; 12] = ["||", "&&", "|", "^", "&", "==", "<", "<<", "+", "-", "*", "/"];
const MAX_NESTING: u32 = 6;

pub const PROBES: Probes = Probes {
    valid: &["7", "((7))", "1-2-3", "1|2||3&4&&5<6<<7", "(1+2)*3"],
    invalid: &["", "()", "1+", "-1", "(1", "1)", "1=2", "1|||2", "1 + 2", "99999999999999999999"],
};

/// The meaning of the operator at `level`.
///
/// The usual meanings would collapse a long expression to 0 or 1 and hide a wrong parse. This one
/// is neither associative nor commutative, so the result depends on the whole shape of the tree.
#[inline]
pub fn apply(level: u8, left: i64, right: i64) -> i64 {
    let odd_factor = 2 * i64::from(level) + 1;
    left.wrapping_mul(odd_factor).wrapping_add(right).rotate_left(7)
}

/// A random expression of at least `length` bytes.
pub fn generate(seed: u64, length: usize) -> String {
    let mut random = Rng::with_seed(seed);
    let mut text = String::new();
    push_operand(&mut text, &mut random, 0);
    while text.len() < length {
        push_operation(&mut text, &mut random, 0);
    }
    text
}

fn push_operation(text: &mut String, random: &mut Rng, nesting: u32) {
    // Drawn as a `u8`, since a `usize` would make the text depend on the platform.
    let operator = usize::from(random.u8(..OPERATORS.len() as u8));
    text.push_str(OPERATORS[operator]);
    push_operand(text, random, nesting);
}

fn push_operand(text: &mut String, random: &mut Rng, nesting: u32) {
    if nesting < MAX_NESTING && random.u8(..6) == 0 {
        text.push('(');
        push_operand(text, random, nesting + 1);
        for _ in 0..random.u8(1..=4) {
            push_operation(text, random, nesting + 1);
        }
        text.push(')');
    } else {
        write!(text, "{}", random.u16(..1000)).expect("a `String` takes any text");
    }
}
