//! Rust means in a grammar what it means outside, also where a `macro_rules!` supplies part of it.

use crate::generator;

pub trait Shape {
    fn sides(&self) -> usize;
}

impl Shape for u8 {
    fn sides(&self) -> usize {
        usize::from(*self)
    }
}

pub struct Grid<const N: usize>;

/// The same items in the grammar and outside it.
macro_rules! twice {
    ($negative:expr, $sum:expr, $range:expr, $low:literal, $object:ty, $either:pat, $path:path, $structure:expr, $result:expr) => {
        twice! {
            @items {
                pub const POWER: i32 = $negative.pow(2);
                pub const PRODUCT: usize = 2 * $sum * 3;
                pub const NARROWED: bool = $sum as u128 == 2 && !$sum == usize::MAX - 2;
                pub const END: usize = $range.end + match $structure { std::ops::RangeTo { end } => end };
                pub const AFTER_A_BLOCK: usize = if POWER > 0 { 10 } else { 20 } - $sum;
                pub static OBJECT: &$object = &3_u8;
                pub type Wide = super::super::Grid<$sum>;
                pub struct Square;
                impl $path for Square {
                    fn sides(&self) -> usize { 2 * $sum }
                }
            }
            @grammar {
                extern token i32 {
                    SMALL -> i32 = n @ $either => { n };
                    "low" = $low..=-1;
                    "square" = n if n == $negative.pow(2);
                }
                state shape: $object;

                pub rule array -> [u8; 2 * $sum] = SMALL => { [0; 4] };
                pub rule other_array -> [u8; 2 * 1 + 1] = "low" => { [0; 3] };
                pub rule instance -> [i32; 4] = repeated<SMALL>;
                rule repeated<X> -> [X; 2 * $sum] = x:X => { [x; 4] };
                pub rule grid -> (Wide, usize) = "square" => { (super::super::Grid::<2>, shape.sides()) };
                pub rule inferred -> u32 = "low" =>? { $result } | SMALL =>? { if POWER < 0 { return $result; } $result };
            }
        }
    };
    (@items { $($items:tt)* } @grammar { $($grammar:tt)* }) => {
        mod outside {
            pub mod it { $($items)* }
        }
        mod inside {
            super::generator::grammar! { pub mod it { $($items)* $($grammar)* } }
        }
    };
}

twice!(-3_i32, 1 + 1, 1..5, -5, dyn super::super::Shape + Sync, 1 | 2, super::super::Shape, std::ops::RangeTo { end: 6 }, Ok("4".parse::<u32>()? + 1));

#[test]
fn a_fragment_stays_one_operand_in_items() {
    macro_rules! values {
        ($module:ident) => {{
            use $module::it::{AFTER_A_BLOCK, END, NARROWED, OBJECT, POWER, PRODUCT, Square, Wide};
            let Grid::<2>: Wide = Grid;
            (POWER, PRODUCT, NARROWED, END, AFTER_A_BLOCK, OBJECT.sides(), Square.sides())
        }};
    }
    assert_eq!(values!(inside), values!(outside));
    assert_eq!(values!(inside), (9, 12, true, 11, 8, 3, 4));
}

#[test]
fn a_fragment_stays_one_operand_in_types_patterns_and_guards() {
    use inside::it;

    let (one, shape): (_, &mut (dyn Shape + Sync)) = (|token: i32| [(token, 0..1)], &mut 5_u8);
    assert_eq!(it::array().parse_with(one(2), shape), Ok([0; 4]));
    assert_eq!(it::other_array().parse_with(one(-4), shape), Ok([0; 3]));
    assert_eq!(it::instance().parse_with(one(2), shape), Ok([2; 4]));
    assert_eq!(it::grid().parse_with(one(9), shape).unwrap().1, 5);
    assert!(it::grid().validate(one(-9)).is_err());
    assert_eq!([-1, 1].map(|token| it::inferred().parse_with(one(token), shape)), [Ok(5), Ok(5)]);
}
