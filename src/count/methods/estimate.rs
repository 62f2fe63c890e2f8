//! Estimating how long a counting method would take on this computer, by timing a sample of its
//! operations.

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

    /// Estimates the method's running time. Fails if the problem exceeds the method's limits.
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

/// The mean time in seconds of one `operation(t, i)`, sampled over consecutive shifts i, as in the
/// real loops.
fn seconds_each(problem: &Problem, operation: impl Fn(u64, u64) -> u64) -> f64 {
    const SAMPLE: u64 = 2048;
    let t = problem.scalars().div_ceil(2);
    let middle = (problem.shifts() as u64).div_ceil(2);
    let sample = || (middle..middle + SAMPLE).fold(0, |all, i| all ^ operation(black_box(t), i));
    seconds(sample) / SAMPLE as f64
}

/// The time in seconds that step 6 of the grouped algorithm takes for one scalar t.
fn grouped_seconds_for_each_t(problem: &Problem) -> f64 {
    /// The most shifts of one group that are timed. A larger group's time is scaled up.
    const LONGEST_ROW: u64 = 1 << 12;
    /// The most times that a short row is repeated to make it long enough to time.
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
    terms(problem).iter().map(|term| group_seconds(term.m, term.totient * problem.order())).sum()
}

/// Estimates the time in seconds of the `orbits` method, by running it on shorter words and scaling
/// up.
fn orbits_seconds(problem: &Problem) -> Result<f64> {
    /// The most words in the run that is timed.
    const SAMPLE_WORDS: f64 = 65_536.0;
    /// The most words whose table of visited words fits the processor's caches.
    const CACHED_WORDS: f64 = 1e8;
    /// How many times longer each word takes once the table has outgrown the caches.
    const SLOWDOWN: f64 = 2.0;
    let words = |problem: &Problem| (problem.q() as f64).powf(problem.n() as f64);
    let sample = match SAMPLE_WORDS.log(problem.q() as f64) as u64 {
        0 => Problem::new(65_521, 1, 1, problem.category())?,
        n => problem.with_n(n.min(problem.n()))?,
    };
    let each = seconds(|| Method::Orbits.run(&sample, &Control::new())) / words(&sample);
    Ok(each * words(problem) * if words(problem) > CACHED_WORDS { SLOWDOWN } else { 1.0 })
}

/// Estimates the time in seconds to compute all the big powers q^g, by timing one smaller power and
/// scaling up to qⁿ.
fn big_power_seconds(problem: &Problem) -> f64 {
    const SAMPLE_BITS: f64 = 200_000.0;
    /// The exponent by which the time grows with the length, about that of Toom-3 multiplication.
    const GROWTH: f64 = 1.5;
    /// The time for all of qⁿ, q^(n/2), q^(n/3), …, as a multiple of the time for qⁿ alone.
    const ALL_TERMS: f64 = 1.6;
    let exponent = ((SAMPLE_BITS / (problem.q() as f64).log2()) as u64).min(problem.n());
    let sample = seconds(|| BigUint::from(problem.q()).pow(exponent as u32));
    ALL_TERMS * sample * (problem.n() as f64 / exponent as f64).powf(GROWTH)
}
