//! Passing over a run of bytes of one class, many at a time. The only module with `unsafe` code.
//!
//! ```text
//! skip_while(b"123, 4", 0, &[(b'0', b'9')])       3
//! ```
//!
//! On x86-64 it compares 16 bytes at once with SSE2. Elsewhere it does 8 in an ordinary word, which is known as SWAR.

/// Inclusive ranges of bytes.
pub type Ranges<'a, const N: usize> = &'a [(u8, u8); N];

/// The end of the run of bytes within `ranges` that starts at `at`.
#[inline(always)]
pub fn skip_while<const N: usize>(bytes: &[u8], at: usize, ranges: Ranges<N>) -> usize {
    run::<Native, N, true>(bytes, at, ranges)
}

/// The first offset from `at` on with a byte within `ranges`, or the length.
#[inline(always)]
pub fn skip_until<const N: usize>(bytes: &[u8], at: usize, ranges: Ranges<N>) -> usize {
    run::<Native, N, false>(bytes, at, ranges)
}

/// A way to look at `WIDTH` bytes at once.
trait Lanes {
    const WIDTH: usize;

    /// The index of the first byte of `block` whose being within `ranges` differs from `WITHIN`.
    fn first_stop<const N: usize, const WITHIN: bool>(block: &[u8], ranges: Ranges<N>) -> Option<usize>;
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run<L: Lanes, const N: usize, const WITHIN: bool>(bytes: &[u8], mut at: usize, ranges: Ranges<N>) -> usize {
    // The bound is the same for every scan of a text, so each block costs one comparison.
    let bound = bytes.len().saturating_sub(L::WIDTH - 1);
    while at < bound {
        // SAFETY: `at < bytes.len() - (WIDTH - 1)`, so the range ends within `bytes`.
        #[allow(unsafe_code)]
        let block = unsafe { bytes.get_unchecked(at..at + L::WIDTH) };
        if let Some(stop) = L::first_stop::<N, WITHIN>(block, ranges) {
            return at + stop;
        }
        crate::rarely();
        at += L::WIDTH;
    }
    run_bytewise::<WITHIN>(bytes, at, ranges)
}

/// The last few bytes of a text. A call here would cost the driver its registers.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_bytewise<const WITHIN: bool>(bytes: &[u8], mut at: usize, ranges: &[(u8, u8)]) -> usize {
    crate::rarely();
    while bytes.get(at).is_some_and(|byte| ranges.iter().any(|(low, high)| low <= byte && byte <= high) == WITHIN) {
        at += 1;
    }
    at
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2::Sse2 as Native;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use word::Word as Native;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod sse2 {
    use super::{Lanes, Ranges};
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8,
        _mm_setzero_si128,
    };

    pub struct Sse2;

    impl Lanes for Sse2 {
        const WIDTH: usize = 16;

        #[inline(always)]
        fn first_stop<const N: usize, const WITHIN: bool>(block: &[u8], ranges: Ranges<N>) -> Option<usize> {
            assert!(block.len() == Self::WIDTH);
            // SAFETY: this module is compiled only where SSE2 is enabled, which is all that the arithmetic needs. The
            // one load reads 16 bytes at any alignment, and the assertion shows that `block` has them.
            let within = unsafe {
                let lanes = _mm_loadu_si128(block.as_ptr().cast());
                let mut within = _mm_setzero_si128();
                for &(low, high) in ranges {
                    let hits = match high - low {
                        0 => _mm_cmpeq_epi8(lanes, _mm_set1_epi8(low as i8)),
                        u8::MAX => _mm_set1_epi8(-1),
                        // SSE2 compares signed bytes only, so slide `low` down to the least of them.
                        width => _mm_cmplt_epi8(
                            _mm_add_epi8(lanes, _mm_set1_epi8(0x80_u8.wrapping_sub(low) as i8)),
                            _mm_set1_epi8(0x81_u8.wrapping_add(width) as i8),
                        ),
                    };
                    within = _mm_or_si128(within, hits);
                }
                _mm_movemask_epi8(within) as u16
            };
            let stops = if WITHIN { !within } else { within };
            (stops != 0).then_some(stops.trailing_zeros() as usize)
        }
    }
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod word {
    use super::{Lanes, Ranges};

    const ONES: u64 = u64::from_le_bytes([1; 8]);
    const HIGH_BITS: u64 = ONES << 7;

    /// Sets the high bit of each byte that is at least `bound`. Adding to seven bits never carries into a neighbour.
    #[inline(always)]
    fn at_least(word: u64, bound: u64) -> u64 {
        let low_bits = word & !HIGH_BITS;
        if bound <= 0x80 {
            (low_bits + ONES * (0x80 - bound)) | word
        } else {
            (low_bits + ONES * (0x100 - bound)) & word
        }
    }

    pub struct Word;

    impl Lanes for Word {
        const WIDTH: usize = 8;

        #[inline(always)]
        fn first_stop<const N: usize, const WITHIN: bool>(block: &[u8], ranges: Ranges<N>) -> Option<usize> {
            let word = u64::from_le_bytes(core::array::from_fn(|index| block[index]));
            let mut within = 0;
            for &(low, high) in ranges {
                within |= at_least(word, u64::from(low)) & !at_least(word, u64::from(high) + 1);
            }
            let stops = if WITHIN { !within } else { within } & HIGH_BITS;
            (stops != 0).then_some(stops.trailing_zeros() as usize / 8)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Native, Ranges, run, run_bytewise, word::Word};

    fn check<const N: usize>(bytes: &[u8], at: usize, ranges: Ranges<N>) {
        let expected = (run_bytewise::<true>(bytes, at, ranges), run_bytewise::<false>(bytes, at, ranges));
        assert_eq!((run::<Native, N, true>(bytes, at, ranges), run::<Native, N, false>(bytes, at, ranges)), expected);
        assert_eq!((run::<Word, N, true>(bytes, at, ranges), run::<Word, N, false>(bytes, at, ranges)), expected);
    }

    #[test]
    fn every_range_has_the_same_edges_on_both_paths() {
        for low in 0..=u8::MAX {
            for high in low..=u8::MAX {
                for edge in [low.wrapping_sub(1), low, high, high.wrapping_add(1)] {
                    check(&[edge; 16], 0, &[(low, high)]);
                }
            }
        }
    }

    #[test]
    fn a_run_ends_at_the_same_place_at_every_alignment_and_length() {
        let ranges = &[(b'0', b'9'), (b'_', b'_'), (0x80, 0xFF)];
        for (filler, stopper) in [(b'7', b' '), (0xC3, b'`'), (b'x', b'_')] {
            for len in 0..50 {
                for stop in 0..=len {
                    let mut bytes = [filler; 50];
                    bytes[stop] = stopper;
                    (0..=len).for_each(|at| check(&bytes[..len], at, ranges));
                }
            }
        }
    }
}
