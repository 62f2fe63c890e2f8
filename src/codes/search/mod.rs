//! Searching for the linear code with the largest distance.
//!
//! A code is a set of columns. The search prescribes a shift that permutes them, so that it need only
//! choose among the shift's orbits, which are the *blocks*. The method is that of M. Braun, A. Kohnert
//! and A. Wassermann, "Optimal linear codes from matrix groups", IEEE Trans. Inform. Theory 51 (2005).
//!
//! | folder | its question |
//! | --- | --- |
//! | `families` | Which shifts are there, and how can their orbits fill the length? |
//! | `optimise` | Which blocks are best, for one such choice? |
//! | `schedule` | Which choice is tried next, and for how long? |
//!
//! Each imports only those above it, and keeps its fitted constants in its own `tuning.rs`. They were
//! fitted to the share of cells of the code tables at which the search reaches the best-known distance,
//! on random draws other than the benchmark's. `tests/bench/tune` scores other values for any of them.
//! A change to one changes what a seed finds.
//!
//! A seed gives one result everywhere. So work is counted in estimated `cycles` and never timed,
//! logarithms come from `libm` and not the platform, and no random number is drawn as a `usize`.

mod candidate;
mod cycles;
mod families;
mod goal;
mod optimise;
mod parent;
mod schedule;
mod seeds;

pub use candidate::Candidate;
pub use goal::Goal;

// What a survey is built from.
pub(super) use optimise::{Resizing, SieveTable};
pub(super) use parent::Parent;
pub(super) use schedule::{Scheduler, ShortCodes, Turn, TurnResult, unless_cancelled};
