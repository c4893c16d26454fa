//! Seeds, and saying which one failed.

use fastrand::Rng;

fn setting(name: &str) -> Option<u64> {
    let text = std::env::var(name).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number, not {text:?}")))
}

/// Runs `case` on `count` seeds, times `LL1_SCALE`, and returns how many that was.
pub fn for_each_seed(count: u64, mut case: impl FnMut(&mut Rng)) -> usize {
    let (first, count) = (setting("LL1_SEED").unwrap_or(0), count * setting("LL1_SCALE").unwrap_or(1));
    for seed in first..first + count {
        let _seed = OnFailure(format!("LL1_SEED={seed} runs this case first"));
        case(&mut Rng::with_seed(seed));
    }
    count as usize
}

/// Prints its text if the test fails while it is in scope.
pub struct OnFailure(pub String);

impl Drop for OnFailure {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}

pub fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

pub fn one_in(rng: &mut Rng, odds: usize) -> bool {
    rng.usize(..odds) == 0
}

/// Fails a test whose cases were too tame to show anything.
#[track_caller]
pub fn assert_enough(what: &str, found: usize, least: usize) {
    println!("{found} {what}");
    assert!(found >= least, "only {found} {what}; the test needs {least}");
}
