//! Prints a note that suggests `-c plain`, which selects ordinary necklaces (rotation only). By
//! default the program also treats a word's scalar multiples as the same necklace, and that can
//! surprise a user.

use necklaces::count::restricted;
use necklaces::{Category, Problem, Restriction};

use super::flags::SharedFlags;
use super::stderr::note;
use crate::common::text::{Fallible, Output};

/// The note is printed only if scaling changes the count. If n is at most this value, both counts
/// are computed and compared. For greater n, scaling always merges some classes of nonzero words,
/// so no comparison is needed.
const LONGEST_COMPARED: u64 = 32;

/// Returns the problem of ordinary necklaces with the same q and n, which the user may have meant.
/// Returns `None` if the flags already choose a kind of necklace, or if the only scalar is 1, so
/// that scaling changes nothing.
pub fn plain_alternative(flags: &SharedFlags, problem: &Problem) -> Option<Problem> {
    let may_differ = flags.has_no_category_flag() && problem.scalars() > 1;
    may_differ.then(|| Problem::new(problem.q(), problem.n(), 1, Category::Plain).ok())?
}

/// Prints the note about `-c plain` if the user did not choose a kind of necklace, and ordinary
/// necklaces would have a different count.
pub fn note_if_counts_differ(
    flags: &SharedFlags,
    problem: &Problem,
    restriction: &Restriction,
    output: &mut Output,
) -> Fallible {
    let Some(plain) = plain_alternative(flags, problem) else { return Ok(()) };
    let count = |problem: &Problem| restricted(problem, restriction)?.to_biguint();
    let differs = match problem.n() {
        ..=LONGEST_COMPARED => count(problem)? != count(&plain)?,
        n => restriction.weight().is_none_or(|weight| (1..=n).contains(&weight)),
    };
    if differs { note_scaling(restriction, output) } else { Ok(()) }
}

/// Prints the note that suggests `-c plain`. Flushes the output first, so that the note appears
/// below the result, and does not appear at all if the pipe is closed.
pub fn note_scaling(restriction: &Restriction, output: &mut Output) -> Fallible {
    output.finish()?;
    let (moves, ordinary) = match restriction.is_mirrored() {
        true => ("rotation, reversal and scaling", "bracelets"),
        false => ("rotation and scaling", "necklaces"),
    };
    note(
        output.charset,
        format!("note: these are classes under {moves}; for ordinary {ordinary} add -c plain"),
    );
    Ok(())
}
