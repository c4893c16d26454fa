//! SplitMix64. The figures in the docs depend on its exact output, which a library's next version may change.

use std::ops::Range;

pub struct Random(u64);

impl Random {
    pub fn seeded(seed: u64) -> Self {
        Self(seed)
    }

    pub fn within(&mut self, range: Range<usize>) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        range.start + ((bits ^ bits >> 31) % range.len() as u64) as usize
    }

    /// `None` if there are no items.
    pub fn pick_any<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        if items.is_empty() { None } else { Some(self.pick(items)) }
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.within(0..items.len())]
    }
}

/// `FIRST_SEED` moves the seeds, to show that recovery is not tuned to those of the manual's figures.
pub fn first_seed() -> u64 {
    std::env::var("FIRST_SEED").map_or(0, |seed| seed.parse().expect("FIRST_SEED is a number"))
}

/// The seeds of a measurement.
pub fn thousand_seeds() -> Range<u64> {
    first_seed()..first_seed() + 1000
}
