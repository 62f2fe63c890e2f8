//! How a random seed makes the code search repeatable, and how each part of the search gets a seed
//! of its own.
//!
//! **If you give `--seed` and `--moves`, leave out `--seconds`, and do not interrupt the search,
//! then the result is repeatable. The same command, in the same release, finds the same code on any
//! machine and with any number of threads.** In the library, the same seed and the same sequence of
//! calls give the same codes, provided that no call is cancelled.
//!
//! The promise goes no further:
//!
//! - A time limit stops the search at a point that depends on the machine. `search` has one unless
//!   `--moves` is given without `--seconds`, and `survey` always has one.
//! - Another `--moves` may give another search, and not just a longer or shorter one, because the
//!   swaps that remain are divided among the runs of each round.
//! - Another release may find another code. `tests/program/seeds.rs` pins some searches so that
//!   this never happens by accident, and they are pinned again after an intended change.
//! - `search` measures its result once more before printing it, and that check is timed. So a
//!   slower machine may print less about the same code.
//!
//! To keep the promise, all code in the search follows these rules:
//!
//! - Work is counted in estimated cycles, and never timed.
//! - Each parallel task has its own random generator, and the results are merged in a fixed order.
//! - Anything that is built on first use is the same whichever thread builds it.
//! - Logarithms and powers come from `libm`, and not from the platform.
//! - No random number is drawn as a `usize`, whose width varies, and fastrand's version is pinned.
//! - Memory is counted in fixed sizes, and never by the size of a `usize` or a pointer.

use fastrand::Rng;

/// Derives a seed for one part of a search from the main `seed`. `part` is any list of numbers that
/// identifies that part. The result depends only on the arguments, so the parts may run in any
/// order.
pub fn derived_seed(seed: u64, part: &[u64]) -> u64 {
    part.iter()
        .fold(seed, |seed, number| Rng::with_seed(Rng::with_seed(seed).u64(..) ^ number).u64(..))
}
