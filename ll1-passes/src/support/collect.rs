//! Collecting into a `Vec` by a plain loop.
//!
//! Every user compiles the macro. The standard `collect` has fast paths that an unoptimised macro gains nothing from,
//! and they are compiled anew for each call. With it, this crate and `ll1-compiler` come to 24,100 instances of
//! functions (`-Zdump-mono-stats`) against 22,300, or 8% more.

/// Gives every iterator [`collect_vec`](Self::collect_vec).
pub trait CollectVec: Iterator + Sized {
    /// The same as `collect::<Vec<_>>()`.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }
}

impl<I: Iterator> CollectVec for I {}
