//! The median and the range of one figure over several runs.

use std::fmt::{self, Display, Formatter};

/// Shown as `1.90 (1.85–1.97)`, with the precision that the format asks for.
pub struct Spread {
    pub median: f64,
    least: f64,
    most: f64,
}

impl Spread {
    /// There has to be at least one figure.
    pub fn of(figures: impl IntoIterator<Item = f64>) -> Self {
        let mut sorted: Vec<f64> = figures.into_iter().collect();
        sorted.sort_by(f64::total_cmp);
        let last = sorted.len() - 1;
        Self { median: sorted[last / 2].midpoint(sorted[last.div_ceil(2)]), least: sorted[0], most: sorted[last] }
    }
}

impl Display for Spread {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let (Self { median, least, most }, digits) = (self, out.precision().unwrap_or(2));
        write!(out, "{median:.digits$} ({least:.digits$}–{most:.digits$})")
    }
}

#[cfg(test)]
mod tests {
    use super::Spread;

    #[test]
    fn an_outlier_moves_the_range_alone() {
        assert_eq!(format!("{:.1}", Spread::of([3.0, 90.0, 1.0, 2.0, 4.0])), "3.0 (1.0–90.0)");
        assert_eq!(format!("{:.1}", Spread::of([3.0, 90.0, 1.0, 2.0])), "2.5 (1.0–90.0)");
    }
}
