//! Every limit is answered by a clear error, and what is within the limits works.
//!
//! Nothing here is timed. The inputs are so large that the wrong complexity would not finish, and
//! `.ci/checks/limits` runs these tests under a cap on memory and time.

mod chains;
mod check;
mod contextual;
mod documented;
mod grammars;
mod growth;
mod input;
mod lexers;
mod losses;
mod records;
mod recovery;
