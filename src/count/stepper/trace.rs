//! A table of the main loop (step 6) of algorithm 3.2 in Venkaiah's paper, which counts necklaces.
//! The loop tests whether t^(n/g)·λ^(k/g) = 1 for each scalar t and shift k, where g = gcd(n, k). A
//! *group* is the set of shifts that share one g.
//!
//! The table has one row for each scalar and group, like the paper's Example 7.

use num_bigint::BigUint;
use num_traits::Pow;

use super::{Jump, Stepper};
use crate::control::Control;
use crate::count::methods::Algorithm;
use crate::error::Result;
use crate::problem::Problem;

/// One row of the table: the results of testing one scalar with all the shifts in one group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TraceRow {
    /// The scalar.
    pub t: u64,
    /// The number of the group of shifts, counting from 1 in ascending order of gcd.
    pub j: usize,
    /// The gcd of n and each shift in the group.
    pub g: u64,
    /// The power t^(n/g), which is the first factor in the test t^(n/g)·λ^(k/g) = 1. It is the same
    /// for every shift k in the group.
    pub texp: u64,
    /// The group's shifts k that pass the test t^(n/g)·λ^(k/g) = 1, ascending.
    pub matches: Vec<u64>,
    /// The running Burnside sum after this row. Each pair of a scalar and a shift that passes the
    /// test adds q^g − 1, the number of nonzero words that the pair fixes.
    pub count: BigUint,
}

/// An iterator over the table's [`TraceRow`]s, in the algorithm's order: all the groups of shifts
/// for one scalar, then all the groups for the next.
///
/// ```
/// let mut trace = necklaces::count::Trace::new(necklaces::Example::get(7)?.problem())?;
/// let row = trace.nth(5).expect("Example 7 has 20 rows");
/// assert_eq!((row.t, row.j, row.matches, row.count), (3, 2, vec![8], 270u32.into()));
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trace {
    stepper: Stepper,
    rows_given: u128,
    /// A cache of q^g − 1 for each group, the amount that a successful test adds to the running
    /// sum. An entry is `None` until it is first needed.
    fixed_words: Vec<Option<BigUint>>,
    count: BigUint,
}

impl Trace {
    /// Starts a trace at its first row. Fails if the problem exceeds the limits of
    /// [`Stepper::new`].
    pub fn new(problem: &Problem) -> Result<Self> {
        Self::after(problem, 0)
    }

    /// Starts a trace part-way, skipping the rows of the first `t` scalars.
    pub fn after(problem: &Problem, t: u64) -> Result<Self> {
        let mut stepper = Stepper::new(problem, Algorithm::Grouped)?;
        let t = t.min(problem.scalars());
        stepper.jump(Jump::ToT(t), &Control::new())?;

        let rows_given = u128::from(t) * stepper.match_offsets.len() as u128;
        let count = stepper.running_count().to_biguint()?;
        let fixed_words = vec![None; stepper.match_offsets.len()];
        Ok(Self { stepper, rows_given, fixed_words, count })
    }
}

impl Iterator for Trace {
    type Item = TraceRow;

    fn next(&mut self) -> Option<TraceRow> {
        let groups = &self.stepper.schedule.groups;
        let d = groups.all.len() as u128;
        let t = (self.rows_given / d) as u64 + 1;
        let index = (self.rows_given % d) as usize;
        if t > groups.problem.scalars() {
            return None;
        }
        self.rows_given += 1;

        let group = &groups.all[index];
        let matches = groups.matches(t, group);
        if !matches.is_empty() {
            let raise = || BigUint::from(groups.problem.q()).pow(group.g) - 1u8;
            self.count += &*self.fixed_words[index].get_or_insert_with(raise) * matches.len();
        }
        let g = group.g;
        let texp = groups.texp(t, group);
        Some(TraceRow { t, j: index + 1, g, texp, matches, count: self.count.clone() })
    }
}
