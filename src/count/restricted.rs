//! Counting the necklace classes that meet a [`Restriction`], in all or of one size. Both numbers
//! are read from Burnside's table.

use num_bigint::BigUint;

use super::burnside::{BurnsideRow, BurnsideTable, Motion, walk};
use super::closed::closed_form;
use super::huge::Count;
use crate::control::Control;
use crate::error::Result;
use crate::ordinary::Reading;
use crate::problem::Problem;
use crate::restriction::Restriction;

/// Returns the number of classes that meet a restriction.
///
/// This is fast for every problem if the restriction is a mirror, a period, or both, with or
/// without a ban on equal neighbours. Other restrictions can take minutes, and fail if they are
/// past a [limit](crate::limits). To watch or cancel the work, use [`BurnsideTable::new`].
///
/// ```
/// use necklaces::{Category, Problem, Restriction, count::restricted};
///
/// let problem = Problem::new(4, 3, 1, Category::Plain)?;
/// let bracelets = restricted(&problem, &Restriction::default().with_mirror(true))?;
/// assert_eq!(bracelets.to_biguint()?, 20u32.into());
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn restricted(problem: &Problem, restriction: &Restriction) -> Result<Count> {
    if restriction.is_none() {
        return Ok(closed_form(problem));
    }
    Ok(BurnsideTable::new(problem, restriction, &Control::new())?.count())
}

/// Returns the number of classes that meet a restriction and have exactly `size` members.
///
/// With unlabelled colours, or with both the mirror and the reverse complement, no formula is
/// known. Each call then walks through the classes, which can take minutes, and fails at once if
/// there are [too many](crate::limits::WALKED_NECKLACES).
///
/// ```
/// use necklaces::{Restriction, count::restricted_to_size};
///
/// let bracelets = Restriction::default().with_content(Some(vec![3, 2, 1])).with_mirror(true);
/// let problem = bracelets.problem_of_content()?.expect("a content gives q and n");
/// assert_eq!(restricted_to_size(&problem, &bracelets, 12)?.to_biguint()?, 4u32.into());
/// assert_eq!(restricted_to_size(&problem, &bracelets, 6)?.to_biguint()?, 2u32.into());
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn restricted_to_size(
    problem: &Problem,
    restriction: &Restriction,
    size: u128,
) -> Result<Count> {
    restriction.check(problem)?;
    let readings = Reading::all(restriction);
    let reflects = readings.iter().any(|reading| reading.reverses);
    let complements_rotations =
        readings.iter().any(|reading| reading.complements && !reading.reverses);
    if restriction.is_unlabelled() || complements_rotations {
        let classes = walk::classes_of_size(problem, restriction, size, &Control::new())?;
        return Ok(BigUint::from(classes).into());
    }

    // T is the group that λ and the scalars generate. Without reflections, a class of period p has
    // |T|·p words, and the zero word is alone in its class.
    let multiples = u128::from(problem.multipliers());
    if size == 1 && multiples > 1 {
        return Ok(BigUint::from(u8::from(restriction.admits_zero(problem))).into());
    }
    let table_for = |size: u128| {
        let period = u64::try_from(size / multiples).ok().filter(|&period| {
            size.is_multiple_of(multiples)
                && restriction.period().is_none_or(|asked| asked == period)
        });
        let restriction = restriction.clone().with_period(period.or(Some(0)));
        BurnsideTable::new(problem, &restriction, &Control::new())
    };
    let same_size = table_for(size)?;
    if !reflects {
        return Ok(same_size.count());
    }

    // Such a class keeps its size if a reflection fixes one of its words, and the reflections' rows
    // then count each of its words once. Otherwise it merges with its image, and doubles in size.
    let half_size = table_for(if size.is_multiple_of(2) { size / 2 } else { 0 })?;
    let is_reflection =
        |row: &BurnsideRow| matches!(row.kind().motion(), Motion::Reflection { .. });
    let symmetric = same_size.rows().iter().filter(|row| is_reflection(row)).map(BurnsideRow::term);
    let merged = half_size.rows().iter().map(|row| {
        let (moves, fixed) = row.term();
        (if is_reflection(row) { -moves } else { moves }, fixed)
    });
    Ok(Count::combination(symmetric.chain(merged), size.max(1)))
}
