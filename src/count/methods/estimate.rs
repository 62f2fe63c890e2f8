//! How long a method will take on this computer, from timing a sample of its operations.

use std::hint::black_box;
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use num_integer::gcd;

use super::method::{Method, Outcome};
use crate::algebra::lanes::Lanes;
use crate::control::Control;
use crate::count::closed::terms;
use crate::error::Result;
use crate::problem::Problem;

/// What came of offering a problem to a method, with a limit on patience.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Attempt {
    /// It ran.
    Ran(Outcome),
    /// It was not started, because it would take about this long.
    TooSlow(Duration),
}

impl Method {
    /// [Times](Method::time) the method, unless a sample of its operations shows that it would take
    /// longer than `patience`.
    ///
    /// ```
    /// use necklaces::count::{Attempt, Method};
    /// use necklaces::{Category, Control, Problem};
    ///
    /// let problem = Problem::new(1_000_003, 9, 2, Category::TwistedScaled)?;
    /// let attempt = Method::Direct.attempt(&problem, std::time::Duration::from_secs(10), &Control::new())?;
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

    fn estimate(self, problem: &Problem) -> Result<Duration> {
        self.check(problem)?;
        let (field, n) = (problem.scalar_field(), problem.n());
        let (scalars, shifts) = (problem.scalars() as f64, problem.shifts() as f64);
        let raise_t = |t, i| field.pow(t, n / gcd(n, i));
        let raise_lambda = |_, i| field.pow(problem.lambda(), i / gcd(n, i));
        let set_up = || shifts * seconds_each(problem, raise_lambda);
        let seconds = match self {
            Self::Orbits => return Ok(Duration::from_secs_f64(walking_seconds(problem)?)),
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

/// The best of three timings, so that one interruption does not spoil the sample.
fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    (0..3).map(once).fold(f64::INFINITY, f64::min)
}

/// The time of `operation(t, i)`, over a stretch of consecutive i as the real loops take them.
fn seconds_each(problem: &Problem, operation: impl Fn(u64, u64) -> u64) -> f64 {
    const SAMPLE: u64 = 2048;
    let (t, middle) = (problem.scalars().div_ceil(2), (problem.shifts() as u64).div_ceil(2));
    let sample = || (middle..middle + SAMPLE).fold(0, |all, i| all ^ operation(black_box(t), i));
    seconds(sample) / SAMPLE as f64
}

fn grouped_seconds_for_each_t(problem: &Problem) -> f64 {
    const LONGEST_ROW: u64 = 1 << 12;
    let (field, t) = (problem.scalar_field(), problem.scalars().div_ceil(2));
    let group_seconds = |m: u64, size: u64| {
        let length = size.min(LONGEST_ROW);
        let mut row = Lanes::with_capacity(field, length as usize);
        (0..length).for_each(|k| row.push(k % (field.q() - 1) + 1));
        let repeats = (LONGEST_ROW / length).min(64);
        let pass = |_| row.count_unit_products(field, field.pow(black_box(t), m));
        seconds(|| (0..repeats).map(pass).sum::<usize>()) * size as f64 / (length * repeats) as f64
    };
    terms(problem).iter().map(|term| group_seconds(term.m, term.totient * problem.order())).sum()
}

/// Scales up a walk over shorter words. Once the table outgrows the caches, each word also waits
/// for memory.
fn walking_seconds(problem: &Problem) -> Result<f64> {
    const SAMPLE_WORDS: f64 = 65_536.0;
    const CACHED_WORDS: f64 = 1e8;
    const SLOWDOWN: f64 = 2.0;
    let words = |problem: &Problem| (problem.q() as f64).powf(problem.n() as f64);
    let sample = match SAMPLE_WORDS.log(problem.q() as f64) as u64 {
        0 => Problem::new(65_521, 1, 1, problem.category())?,
        n => problem.with_n(n.min(problem.n()))?,
    };
    let each = seconds(|| Method::Orbits.run(&sample, &Control::new())) / words(&sample);
    Ok(each * words(problem) * if words(problem) > CACHED_WORDS { SLOWDOWN } else { 1.0 })
}

/// Scales one timed power up to qⁿ, by the growth of Toom-3 multiplication.
fn big_power_seconds(problem: &Problem) -> f64 {
    const SAMPLE_BITS: f64 = 200_000.0;
    const GROWTH: f64 = 1.5;
    /// The powers q^(n/2), q^(n/3), … add about this much to the largest.
    const ALL_TERMS: f64 = 1.6;
    let exponent = ((SAMPLE_BITS / (problem.q() as f64).log2()) as u64).min(problem.n());
    let sample = seconds(|| BigUint::from(problem.q()).pow(exponent as u32));
    ALL_TERMS * sample * (problem.n() as f64 / exponent as f64).powf(GROWTH)
}
