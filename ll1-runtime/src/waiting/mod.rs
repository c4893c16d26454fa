//! Making scripts wait while `#[rewrite]` has several readings of the input alive.
//!
//! The driver knows nothing of this. Each step that the readings take goes on a tape, and so does every script that
//! comes due meanwhile. When one reading is left, a walk back along the steps finds the script that it ran in each,
//! and the tape is played from its start. For `(e ":")? e` on `x`:
//!
//! ```text
//! noted      open [with ":", without]    the action of `e`    settle on the second
//! played     push `None`                 the action of `e`
//! ```
//!
//! An undecided phrase within another is settled first, and played with the outer one. So each note is written,
//! visited and played once.

mod actions;
#[cfg(feature = "alloc")]
mod shapes;
mod tape;

pub use actions::{ActionTape, Waits, wait};
#[cfg(feature = "alloc")]
pub(crate) use shapes::ShapeTape;
