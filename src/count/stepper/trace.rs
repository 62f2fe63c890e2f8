//! The grouped algorithm's step 6, a record for each (t, j).

use num_bigint::BigUint;
use num_traits::Pow;

use super::{Jump, Stepper};
use crate::control::Control;
use crate::count::methods::Algorithm;
use crate::error::Result;
use crate::problem::Problem;

/// What the grouped algorithm finds for one scalar and one group, as in the paper's Example 7.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TraceRow {
    /// The scalar.
    pub t: u64,
    /// The group, from 1.
    pub j: usize,
    /// Its gcd.
    pub g: u64,
    /// t^(n/g).
    pub texp: u64,
    /// The members k with texp · `λ-exp[k]` = 1, ascending.
    pub matches: Vec<u64>,
    /// The running count after them.
    pub count: BigUint,
}

/// An iterator over the [`TraceRow`]s of a problem.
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
    /// q^g − 1 for each group that has matched.
    fixed_words: Vec<Option<BigUint>>,
    count: BigUint,
}

impl Trace {
    /// Starts a trace, within the limits of [`Stepper::new`].
    pub fn new(problem: &Problem) -> Result<Self> {
        Self::after(problem, 0)
    }

    /// The rest of a trace, after the rows of the first `t` scalars.
    pub fn after(problem: &Problem, t: u64) -> Result<Self> {
        let (mut stepper, t) =
            (Stepper::new(problem, Algorithm::Grouped)?, t.min(problem.scalars()));
        stepper.jump(Jump::ToT(t), &Control::new())?;
        let (rows_given, count) =
            (u128::from(t) * stepper.matches.len() as u128, stepper.running_count().to_biguint()?);
        let fixed_words = vec![None; stepper.matches.len()];
        Ok(Self { stepper, rows_given, fixed_words, count })
    }
}

impl Iterator for Trace {
    type Item = TraceRow;

    fn next(&mut self) -> Option<TraceRow> {
        let groups = &self.stepper.schedule.groups;
        let d = groups.all.len() as u128;
        let (t, index) = ((self.rows_given / d) as u64 + 1, (self.rows_given % d) as usize);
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
        let (g, texp) = (group.g, groups.texp(t, group));
        Some(TraceRow { t, j: index + 1, g, texp, matches, count: self.count.clone() })
    }
}
