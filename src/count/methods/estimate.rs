//! Estimating how long a method of counting necklace classes would take on this computer, by timing
//! a sample of its operations. Three of the methods loop over every scalar t and every shift i,
//! doing a little arithmetic in GF(q) for each pair.

use std::hint::black_box;
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use num_integer::gcd;

use super::method::{Method, Outcome};
use crate::algebra::lanes::ElementRow;
use crate::control::Control;
use crate::count::closed::terms;
use crate::error::Result;
use crate::problem::Problem;

/// The result of [`Method::attempt`], which runs a method only if it is expected to be fast enough.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Attempt {
    /// The method ran, with this outcome.
    Ran(Outcome),
    /// The method was not started, because it would take about this long.
    TooSlow(Duration),
}

impl Method {
    /// Runs and [times](Method::time) the method, unless a sample of its operations shows that it
    /// would take longer than `patience`.
    ///
    /// ```
    /// use necklaces::count::{Attempt, Method};
    /// use necklaces::{Category, Control, Problem};
    ///
    /// let problem = Problem::new(1_000_003, 9, 2, Category::TwistedScaled)?;
    /// let patience = std::time::Duration::from_secs(10);
    /// let attempt = Method::Direct.attempt(&problem, patience, &Control::new())?;
    /// assert!(matches!(attempt, Attempt::TooSlow(_)));
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn attempt(
        self,
        problem: &Problem,
        patience: Duration,
        control: &Control,
    ) -> Result<Attempt> {
        match self.estimate(problem)? {
            estimate if estimate > patience => Ok(Attempt::TooSlow(estimate)),
            _ => self.time(problem, control).map(Attempt::Ran),
        }
    }

    /// Estimates the method's running time. Fails if the problem is too large for the method.
    fn estimate(self, problem: &Problem) -> Result<Duration> {
        self.check(problem)?;
        let field = problem.scalar_field();
        let n = problem.n();
        let scalars = problem.scalars() as f64;
        let shifts = problem.shifts() as f64;
        let raise_t = |t, i| field.pow(t, n / gcd(n, i));
        let raise_lambda = |_, i| field.pow(problem.lambda(), i / gcd(n, i));
        let set_up = || shifts * seconds_each(problem, raise_lambda);

        let seconds = match self {
            Self::Orbits => return Ok(Duration::from_secs_f64(orbits_seconds(problem)?)),
            Self::Closed => 0.0,
            Self::Direct => {
                let test = |t, i| field.mul(raise_t(t, i), raise_lambda(t, i));
                scalars * shifts * seconds_each(problem, test)
            }
            Self::Cached => set_up() + scalars * shifts * seconds_each(problem, raise_t),
            Self::Grouped => set_up() + scalars * grouped_seconds_for_each_t(problem),
        };
        Ok(Duration::from_secs_f64(seconds + big_power_seconds(problem)))
    }
}

/// Times `work` in seconds. It takes the best of three runs, so that one interruption does not
/// spoil the sample.
fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    (0..3).map(once).fold(f64::INFINITY, f64::min)
}

/// Measures the mean time in seconds of one call of `operation(t, i)`. The sample keeps the scalar
/// t fixed and uses consecutive shifts i, as the counting methods do.
fn seconds_each(problem: &Problem, operation: impl Fn(u64, u64) -> u64) -> f64 {
    const SAMPLE: u64 = 2048;
    let t = problem.scalars().div_ceil(2);
    let middle = (problem.shifts() as u64).div_ceil(2);
    let sample = || (middle..middle + SAMPLE).fold(0, |all, i| all ^ operation(black_box(t), i));
    seconds(sample) / SAMPLE as f64
}

/// Estimates the seconds that [`Method::Grouped`] spends on one scalar t. That work consists of
/// multiplying tables of field elements by powers of t.
fn grouped_seconds_for_each_t(problem: &Problem) -> f64 {
    /// The maximum length of the sample table of field elements that is multiplied by a scalar to
    /// measure the speed. The time for a longer table is extrapolated.
    const LONGEST_ROW: u64 = 1 << 12;
    /// The maximum number of passes over the sample table of field elements. A short table needs
    /// several passes for the work to last long enough to measure.
    const MOST_REPEATS: u64 = 64;
    let field = problem.scalar_field();
    let t = problem.scalars().div_ceil(2);
    let group_seconds = |m: u64, size: u64| {
        let length = size.min(LONGEST_ROW);
        let mut row = ElementRow::with_capacity(field, length as usize);
        (0..length).for_each(|k| row.push(k % (field.q() - 1) + 1));
        let repeats = (LONGEST_ROW / length).min(MOST_REPEATS);
        let pass = |_| row.count_unit_products(field, field.pow(black_box(t), m));
        seconds(|| (0..repeats).map(pass).sum::<usize>()) * size as f64 / (length * repeats) as f64
    };
    // The method keeps a table for each divisor g of n, which holds λ^(i/g) for the shifts i with
    // gcd(n, i) = g. It multiplies each by t^(n/g): step 6 of algorithm 3.2 in Venkaiah's paper.
    terms(problem).iter().map(|term| group_seconds(term.m, term.totient * problem.order())).sum()
}

/// Estimates the seconds that the brute-force method, [`Method::Orbits`], would take to visit all
/// qⁿ words. It times the method with a smaller n, and scales the time up.
fn orbits_seconds(problem: &Problem) -> Result<f64> {
    /// The brute-force method is timed on a sample problem that has at most this many words.
    const SAMPLE_WORDS: f64 = 65_536.0;
    /// The brute-force method keeps one bit for each of the qⁿ words. With more words than this,
    /// that bitmap is assumed to outgrow the processor's caches.
    const CACHED_WORDS: f64 = 1e8;
    /// The factor by which the brute-force method slows down once its bitmap of visited words no
    /// longer fits the processor's caches.
    const SLOWDOWN: f64 = 2.0;
    let words = |problem: &Problem| (problem.q() as f64).powf(problem.n() as f64);
    let sample = match SAMPLE_WORDS.log(problem.q() as f64) as u64 {
        0 => Problem::new(65_521, 1, 1, problem.category())?,
        n => problem.with_n(n.min(problem.n()))?,
    };
    let each = seconds(|| Method::Orbits.run(&sample, &Control::new())) / words(&sample);
    Ok(each * words(problem) * if words(problem) > CACHED_WORDS { SLOWDOWN } else { 1.0 })
}

/// Estimates the seconds needed to compute q^g as a big integer for every divisor g of n. It times
/// one power of q with a limited exponent, and scales the time up.
fn big_power_seconds(problem: &Problem) -> f64 {
    const SAMPLE_BITS: f64 = 200_000.0;
    /// The time to compute a big-integer power is assumed to grow as (number of digits)^`GROWTH`.
    /// This is about the rate of Toom-3 multiplication.
    const GROWTH: f64 = 1.5;
    /// Computing q^g for every divisor g of n takes about this many times as long as computing qⁿ.
    const ALL_TERMS: f64 = 1.6;
    let exponent = ((SAMPLE_BITS / (problem.q() as f64).log2()) as u64).min(problem.n());
    let sample = seconds(|| BigUint::from(problem.q()).pow(exponent as u32));
    ALL_TERMS * sample * (problem.n() as f64 / exponent as f64).powf(GROWTH)
}
