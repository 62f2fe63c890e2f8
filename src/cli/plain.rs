//! The note for someone who may have meant ordinary necklaces, since the default category also scales.

use necklaces::count::restricted;
use necklaces::{Category, Problem, Restriction};

use super::flags::SharedFlags;
use super::stderr::note;
use crate::common::text::{Fallible, Output};

/// Up to this length the two counts are compared. Past it, scaling always joins some nonzero classes.
const LONGEST_COMPARED: u64 = 32;

/// The same words as plain necklaces, if the user has not said which are meant and scaling can matter.
pub fn other_reading(flags: &SharedFlags, problem: &Problem) -> Option<Problem> {
    let may_differ = flags.leaves_category_unsaid() && problem.scalars() > 1;
    may_differ.then(|| Problem::new(problem.q(), problem.n(), 1, Category::Plain).ok())?
}

/// Follows a result with the note, if plain necklaces would have another count.
pub fn note_if_counts_differ(
    flags: &SharedFlags,
    problem: &Problem,
    restriction: &Restriction,
    output: &mut Output,
) -> Fallible {
    let Some(plain) = other_reading(flags, problem) else { return Ok(()) };
    let count = |problem: &Problem| restricted(problem, restriction)?.to_biguint();
    let differs = match problem.n() {
        ..=LONGEST_COMPARED => count(problem)? != count(&plain)?,
        n => restriction.weight().is_none_or(|weight| (1..=n).contains(&weight)),
    };
    if differs { note_scaling(restriction, output) } else { Ok(()) }
}

/// The result is flushed first, so that the note stands below it and a closed pipe stays quiet.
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
