//! Burnside's table, which gives both a count and its working. Burnside's lemma says that the number
//! of classes is the average number of words that a *move* fixes, where a move is any symmetry that
//! turns a word into another member of its class. The table has a row for each kind of move.
//!
//! The table is built in three steps, each in a file of its own.
//!
//! 1. `kinds.rs` lists the kinds of move, and how many moves each has.
//! 2. `fixed.rs` writes a formula (`formula.rs`) for the words that a move of each kind fixes.
//! 3. `evaluate.rs` computes the formulas' values. For unlabelled words (`partitions.rs`) and words
//!    that avoid others (`avoiding.rs`), it counts the walks in a graph (`graph.rs`).
//!
//! If a restriction has no formula, `walk.rs` replaces the last two steps. `matrix.rs` shows the
//! graph of the words to avoid as a matrix.

mod avoiding;
mod evaluate;
mod fixed;
mod formula;
mod graph;
mod kinds;
mod matrix;
mod partitions;
pub(super) mod walk;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use self::evaluate::{Evaluation, as_sums_of_powers, too_much_work};
use self::fixed::{FixedWords, WordSet};
pub use self::formula::{Factor, Formula, Summand};
pub use self::kinds::{Motion, MoveKind, Recolouring};
pub use self::matrix::TransitionMatrix;
use super::huge::Count;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::restriction::Restriction;

/// The most terms that the formulas for unlabelled words may have in all. Only aperiodic words of a
/// length with thousands of divisors reach it.
const MOST_UNLABELLED_TERMS: usize = 1_000_000;

/// The working of Burnside's lemma for one count: a row for each kind of move, with the number of
/// words that such a move fixes. The count is Σ moves·fixed / Σ moves.
///
/// ```
/// use necklaces::{Control, Restriction, count::BurnsideTable};
///
/// let bracelets = Restriction::default().with_content(Some(vec![3, 2, 1])).with_mirror(true);
/// let problem = bracelets.problem_of_content()?.expect("a content gives q and n");
/// let table = BurnsideTable::new(&problem, &bracelets, &Control::new())?;
/// assert_eq!(table.rows()[0].fixed().to_biguint()?, 60u32.into());
/// assert_eq!((table.sum().to_biguint()?, table.moves()), (72u32.into(), 12));
/// assert_eq!(table.count().to_biguint()?, 6u32.into());
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BurnsideTable {
    rows: Vec<BurnsideRow>,
}

/// One row of a [`BurnsideTable`]: a kind of move, how many moves are of that kind, and how many
/// words each of them fixes.
#[derive(Clone, Debug)]
pub struct BurnsideRow {
    kind: MoveKind,
    moves: u128,
    formula: Option<Formula>,
    fixed: Count,
}

impl BurnsideTable {
    /// Builds the table for the classes that meet a restriction. If the restriction has no formula,
    /// this walks through the necklaces, which can take minutes.
    ///
    /// Fails at once if the work would be past a [limit](crate::limits).
    pub fn new(problem: &Problem, restriction: &Restriction, control: &Control) -> Result<Self> {
        let plan = Plan::new(problem, restriction)?;
        let fixed = match &plan.formulas {
            None => {
                let walked = walk::fixed_words(problem, restriction, &plan.kinds, control)?;
                walked.into_iter().map(Count::from).collect()
            }
            Some(formulas) => match as_sums_of_powers(formulas) {
                Some(counts) => counts,
                None => {
                    let values =
                        Evaluation::new(problem, restriction, formulas, None)?.values(control)?;
                    values.into_iter().map(|value| value.into_parts().1.into()).collect()
                }
            },
        };

        let mut formulas = plan.formulas.into_iter().flatten();
        let row =
            |((kind, moves), fixed)| BurnsideRow { kind, moves, formula: formulas.next(), fixed };
        Ok(Self { rows: plan.kinds.into_iter().zip(fixed).map(row).collect() })
    }

    /// Fails if [`BurnsideTable::new`] would refuse this problem and restriction, without doing the
    /// work of counting.
    pub fn check(problem: &Problem, restriction: &Restriction) -> Result<()> {
        match Plan::new(problem, restriction)?.formulas {
            None => walk::check(problem, restriction),
            Some(formulas) if as_sums_of_powers(&formulas).is_some() => Ok(()),
            Some(formulas) => Evaluation::new(problem, restriction, &formulas, None).map(drop),
        }
    }

    /// The rows: the identity, then the other rotations, and then any reflections. Moves that
    /// change each colour for its partner follow those that do not.
    pub fn rows(&self) -> &[BurnsideRow] {
        &self.rows
    }

    /// The total number of moves, by which the sum is divided.
    pub fn moves(&self) -> u128 {
        self.rows.iter().map(BurnsideRow::moves).sum()
    }

    /// The sum of moves·fixed over the first `rows` rows, or over all of them if there are fewer.
    pub fn sum_of_first(&self, rows: usize) -> Count {
        Count::combination(self.rows.iter().take(rows).map(BurnsideRow::term), 1)
    }

    /// The sum of moves·fixed over all the rows.
    pub fn sum(&self) -> Count {
        self.sum_of_first(self.rows.len())
    }

    /// The number of classes, which is the sum divided by the number of moves.
    pub fn count(&self) -> Count {
        Count::combination(self.rows.iter().map(BurnsideRow::term), self.moves())
    }
}

impl BurnsideRow {
    /// The kind of move that this row is about.
    pub fn kind(&self) -> &MoveKind {
        &self.kind
    }

    /// How many moves are of this kind. It is never 0.
    pub fn moves(&self) -> u128 {
        self.moves
    }

    /// The formula for [`fixed`](Self::fixed), or `None` if that number was found by walking
    /// through the necklaces.
    pub fn formula(&self) -> Option<&Formula> {
        self.formula.as_ref()
    }

    /// How many of the words that the restriction allows are fixed by each move of this kind. The
    /// zero word counts like any other. Words that differ only in the names of unlabelled colours
    /// count as one.
    pub fn fixed(&self) -> &Count {
        &self.fixed
    }

    /// What this row adds to the table's sum: moves·fixed.
    pub fn product(&self) -> Count {
        Count::combination([self.term()], 1)
    }

    /// This row's term in the table's sum, as (moves, fixed).
    pub(super) fn term(&self) -> (i128, &Count) {
        (self.moves as i128, &self.fixed)
    }
}

/// Returns the number of classes that meet a restriction, modulo `modulus`. The count itself is not
/// computed unless it is restricted by weight or content, or has no formula. So n may be far larger
/// than for an exact count.
///
/// ```
/// use necklaces::{Category, Control, Problem, Restriction, count::remainder};
///
/// let problem = Problem::new(7, 600_000_000, 1, Category::Plain)?;
/// let all = Restriction::default();
/// assert_eq!(remainder(&problem, &all, 1_000_000_007, &Control::new())?, 158_379_131);
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn remainder(
    problem: &Problem,
    restriction: &Restriction,
    modulus: u64,
    control: &Control,
) -> Result<u64> {
    if modulus == 0 {
        return Err(Error::invalid(
            "nothing has a remainder modulo 0",
            "use a modulus of 1 or more",
        ));
    }
    let narrowed = |remainder: BigInt| remainder.to_u64().expect("it is below the modulus");
    let plan = Plan::new(problem, restriction)?;
    let Some(formulas) = plan.formulas.filter(|formulas| as_sums_of_powers(formulas).is_none())
    else {
        let count = BurnsideTable::new(problem, restriction, control)?.count();
        return Ok(narrowed(count.remainder(&modulus.into()).into()));
    };

    // The number of moves need not be invertible modulo `modulus`. So the sum is found modulo their
    // product, and then divided exactly.
    let all_moves: u128 = plan.kinds.iter().map(|&(_, moves)| moves).sum();
    let wider = BigInt::from(modulus) * all_moves;
    let fixed =
        Evaluation::new(problem, restriction, &formulas, Some(wider.clone()))?.values(control)?;
    let sum: BigInt =
        fixed.into_iter().zip(plan.kinds).map(|(fixed, (_, moves))| fixed * moves).sum();
    Ok(narrowed(sum.mod_floor(&wider) / all_moves))
}

/// Burnside's table before any number of fixed words has been computed.
struct Plan {
    /// Each kind of move, with the number of moves of that kind.
    kinds: Vec<(MoveKind, u128)>,
    /// The formula for the words that each kind fixes, or `None` if the restriction has none.
    formulas: Option<Vec<Formula>>,
}

impl Plan {
    fn new(problem: &Problem, restriction: &Restriction) -> Result<Self> {
        restriction.check(problem)?;
        let kinds = kinds::kinds(problem, restriction);
        let Some(words) = WordSet::of(problem, restriction) else {
            return Ok(Self { kinds, formulas: None });
        };

        let fixed = FixedWords::new(problem, restriction, words);
        if words == WordSet::Unlabelled && kinds.len() * fixed.segments() > MOST_UNLABELLED_TERMS {
            return Err(too_much_work(restriction));
        }
        let formulas = kinds.iter().map(|(kind, _)| fixed.formula(kind)).collect();
        Ok(Self { kinds, formulas: Some(formulas) })
    }
}
