//! The note that suggests `-c plain` to a user who may have meant ordinary necklaces. The default
//! category also puts scalar multiples in one class, so its results can be a surprise.

use necklaces::count::restricted;
use necklaces::{Category, Problem, Restriction};

use super::flags::SharedFlags;
use super::stderr::note;
use crate::common::text::{Fallible, Output};

/// The greatest n for which the counts with and without scaling are computed and compared. For
/// greater n, scaling always merges some classes of nonzero words.
const LONGEST_COMPARED: u64 = 32;

/// Returns the problem with the same q and n in the plain category, which the user may have meant.
/// Returns `None` if the flags imply a category, or if 1 is the only scalar.
pub fn plain_alternative(flags: &SharedFlags, problem: &Problem) -> Option<Problem> {
    let may_differ = flags.has_no_category_flag() && problem.scalars() > 1;
    may_differ.then(|| Problem::new(problem.q(), problem.n(), 1, Category::Plain).ok())?
}

/// Prints the note about `-c plain` if the user chose no category, and ordinary necklaces would
/// have a different count.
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
