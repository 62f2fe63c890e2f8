//! The [`Meter`], which does the arithmetic for every method of counting necklace classes. It
//! tallies the operations, reports progress and checks for cancellation. It also keeps the Burnside
//! sum, whose terms are q^g − 1 for divisors g of n.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::BigUint;

use super::cost::Costs;
use crate::algebra::Field;
use crate::algebra::lanes::ElementRow;
use crate::control::Control;
use crate::error::Result;
use crate::problem::Problem;

/// The cost of one field exponentiation, counted in vectorised field multiplications. It is used
/// for reporting progress.
pub(super) const POWER_WEIGHT: u64 = 256;
/// The amount of work between checks for cancellation, roughly in field exponentiations.
const CHECK_EVERY: u64 = 1 << 12;

/// Performs and tallies the operations of one run of a counting method, and accumulates its
/// Burnside sum.
pub(super) struct Meter<'a> {
    q: u64,
    field: &'a Field,
    control: &'a Control,
    costs: Costs,
    /// The Burnside sum so far, before it is divided to give the number of classes. Venkaiah's
    /// paper calls this variable `count`.
    count: BigUint,
    /// A cache of the Burnside terms q^g − 1, keyed by g. A shift by i places, followed by a
    /// scaling, fixes either no nonzero words or exactly q^g − 1 of them, where g = gcd(n, i).
    fixed_words: BTreeMap<u64, BigUint>,
    /// The work done so far, counted in field multiplications or their equivalent. Progress is
    /// reported as the fraction `done` / `total`.
    done: u64,
    /// The work expected in the whole run, counted in field multiplications or their equivalent.
    total: f64,
    /// The work done since the last check for cancellation, roughly in field exponentiations.
    since_check: u64,
}

impl<'a> Meter<'a> {
    /// Makes a meter for one run. `total` is the sum of the work that the run will pass to
    /// [`Meter::advance`], and is used to report progress as a fraction.
    pub(super) fn new(problem: &'a Problem, control: &'a Control, total: f64) -> Self {
        Self {
            q: problem.q(),
            field: problem.scalar_field(),
            control,
            costs: Costs::default(),
            count: BigUint::ZERO,
            fixed_words: BTreeMap::new(),
            done: 0,
            total,
            since_check: 0,
        }
    }

    /// Records progress of `work` field multiplications, or their equivalent. Every so often it
    /// also reports the fraction done to the run's [`Control`], and fails if the run has been
    /// cancelled.
    #[inline]
    pub(super) fn advance(&mut self, work: u64) -> Result<()> {
        self.done += work;
        // Every call counts as at least one exponentiation, however little work it reports.
        self.since_check += 1 + work / POWER_WEIGHT;
        if self.since_check < CHECK_EVERY {
            return Ok(());
        }
        self.since_check = 0;
        self.control.report(self.done as f64 / self.total)
    }

    #[inline]
    pub(super) fn gcd(&mut self, a: u64, b: u64) -> u64 {
        self.costs.gcds += 1;
        num_integer::gcd(a, b)
    }

    #[inline]
    pub(super) fn pow(&mut self, base: u64, exponent: u64) -> Result<u64> {
        self.costs.exponentiations += 1;
        self.advance(POWER_WEIGHT)?;
        Ok(self.field.pow(base, exponent))
    }

    #[inline]
    pub(super) fn mul(&mut self, a: u64, b: u64) -> u64 {
        self.costs.multiplications += 1;
        self.field.mul(a, b)
    }

    /// Multiplies each field element in `row` by `factor`, and returns how many products equal 1.
    pub(super) fn count_unit_products(&mut self, factor: u64, row: &ElementRow) -> Result<usize> {
        self.costs.multiplications += row.len() as u64;
        self.advance(row.len() as u64)?;
        Ok(row.count_unit_products(self.field, factor))
    }

    /// Records that the method has stored a table of `bytes` bytes.
    pub(super) fn store(&mut self, bytes: usize) {
        self.costs.table_bytes += bytes as u64;
    }

    /// Adds q^g − 1 to the Burnside sum. It is called for each pair of a scalar and a shift i that
    /// fixes some nonzero word, with g = gcd(n, i).
    pub(super) fn add_match(&mut self, g: u64) -> Result<()> {
        self.add_multiple(g, 1)
    }

    /// Adds `times`·(q^g − 1) to the Burnside sum. The power q^g is computed on first use, and
    /// kept.
    pub(super) fn add_multiple(&mut self, g: u64, times: u128) -> Result<()> {
        let term = match self.fixed_words.entry(g) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                self.costs.big_powers += 1;
                self.costs.big_additions += 1;
                place.insert(big_power(self.q, g, self.control)? - 1u8)
            }
        };
        self.costs.big_additions += 1;
        if times == 1 {
            self.count += &*term;
        } else {
            self.count += &*term * times;
        }
        // A long addition brings the next check nearer, by one call for every 4,096 bits.
        self.since_check += term.bits() >> 12;
        self.advance(0)
    }

    /// Returns the number of classes. The Burnside sum counts each class of nonzero words `divisor`
    /// times, so the result is the sum divided by `divisor`, plus 1 for the zero word.
    pub(super) fn divide(&mut self, divisor: u128) -> BigUint {
        self.costs.big_additions += 1;
        &self.count / divisor + 1u8
    }

    pub(super) fn into_costs(self) -> Costs {
        self.costs
    }
}

/// Computes q^`exponent` by repeated squaring, checking for cancellation during large squarings.
fn big_power(q: u64, exponent: u64, control: &Control) -> Result<BigUint> {
    let mut power = BigUint::from(q);
    for bit in (0..exponent.ilog2()).rev() {
        power = stoppable_square(&power, control)?;
        if exponent >> bit & 1 == 1 {
            power *= q;
        }
    }
    Ok(power)
}

/// Squares `x`, checking for cancellation on the way. A `num-bigint` product cannot be interrupted,
/// so a large square is split by Karatsuba's method into pieces that each take a fraction of a
/// second.
fn stoppable_square(x: &BigUint, control: &Control) -> Result<BigUint> {
    const PIECE_BITS: u64 = 1 << 22;
    if x.bits() <= PIECE_BITS {
        return Ok(x * x);
    }
    control.check()?;
    let half = x.bits() / 2;
    let high = x >> half;
    let low = x - (&high << half);
    let high_square = stoppable_square(&high, control)?;
    let low_square = stoppable_square(&low, control)?;
    let middle = stoppable_square(&(high + low), control)? - &high_square - &low_square;
    Ok((high_square << (2 * half)) + (middle << half) + low_square)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_in_pieces_is_the_square() {
        // (2^k − 1)² = 2^2k − 2^(k+1) + 1.
        let one = BigUint::from(1u8);
        let k = (1u64 << 22) + 77;
        let square = stoppable_square(&((&one << k) - 1u8), &Control::new()).unwrap();
        assert!(square == (&one << (2 * k)) - (&one << (k + 1)) + 1u8);
    }
}
