//! [`Method`], which names and runs the five ways of counting necklace classes. Three come from
//! Venkaiah's paper. They apply Burnside's lemma by testing whether t^(n/g)·λ^(i/g) = 1 for each
//! scalar t and shift i, where g = gcd(n, i).

use std::fmt;
use std::str::FromStr;
use std::time::{Duration, Instant};

use num_bigint::BigUint;

use super::cost::{Costs, Operation};
use super::meter::{Meter, POWER_WEIGHT};
use super::{cached, closed, direct, grouped, orbits};
use crate::algebra::lanes::ElementRow;
use crate::algebra::numeral::with_commas;
use crate::control::Control;
use crate::count::closed::closed_form;
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::memory::ensure_memory;
use crate::problem::Problem;

/// A way of counting classes. All methods give the same number, at different costs.
///
/// ```
/// use necklaces::{Control, Example, count::{Method, Operation}};
///
/// let outcome = Method::Grouped.run(Example::get(7)?.problem(), &Control::new())?;
/// assert_eq!(outcome.count, 8u32.into());
/// assert_eq!(outcome.costs.of(Operation::Exponentiation), 30);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Computes both t^(n/g) and λ^(i/g) afresh for every scalar t and shift i. This is the paper's
    /// section 2.
    Direct,
    /// Computes λ^(i/g) once for each shift i, and reuses it for every scalar. This is the paper's
    /// algorithm 3.1.
    Cached,
    /// Stores every λ^(i/g) in a table, and computes t^(n/g) only once for all the shifts that
    /// share the same g. This is the paper's algorithm 3.2.
    Grouped,
    /// Evaluates a closed formula, which has just one term for each divisor of n.
    Closed,
    /// Brute force: visits all qⁿ words, and counts their orbits.
    Orbits,
}

/// One of the three counting methods from the paper. Unlike the other [`Method`]s, these can be
/// followed step by step with a [`Stepper`](crate::count::Stepper).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Computes t^(n/g) and λ^(i/g) afresh for every scalar t and shift i (the paper's section 2).
    /// See [`Method::Direct`].
    Direct,
    /// Stores the powers of λ in a table (the paper's algorithm 3.1). See [`Method::Cached`].
    Cached,
    /// Stores the powers of λ, and shares each power of t among the shifts with the same g (the
    /// paper's algorithm 3.2). See [`Method::Grouped`].
    Grouped,
}

/// The result of running a [`Method`]: the number of classes, and what it cost to find.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The number of classes.
    pub count: BigUint,
    /// The operations that the run performed.
    pub costs: Costs,
    /// The time that one run took.
    pub time: Duration,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] =
        &[Self::Direct, Self::Cached, Self::Grouped, Self::Closed, Self::Orbits];

    /// The method's name, such as `grouped`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Direct => "direct",
            Self::Cached => "cached",
            Self::Grouped => "grouped",
            Self::Closed => "closed",
            Self::Orbits => "orbits",
        }
    }

    /// Fails if the problem is too large for this method, in work, in memory or in digits of the
    /// result.
    pub(super) fn check(self, problem: &Problem) -> Result<()> {
        let refuse = |needs: String, limit: &str| {
            let cause = format!("{self} would {needs}, past its limit of {limit}");
            Err(Error::limit(cause, "use the closed method"))
        };
        let tests = problem.shifts().checked_mul(problem.scalars().into());
        let words = u32::try_from(problem.n()).ok().and_then(|n| problem.q().checked_pow(n));
        match self {
            Self::Orbits if words.is_none_or(|words| words > limits::ORBIT_WORDS) => {
                refuse(format!("walk {}^{} words", problem.q(), problem.n()), "2^32")
            }
            Self::Cached | Self::Grouped if problem.shifts() > limits::TABLE_ENTRIES.into() => {
                refuse(
                    format!("store ord(λ)·n = {} entries", with_commas(problem.shifts())),
                    "10^7",
                )
            }
            Self::Direct | Self::Cached | Self::Grouped
                if tests.is_none_or(|t| t > limits::TESTS.into()) =>
            {
                let tests = problem.scalars() as f64 * problem.shifts() as f64;
                refuse(format!("make {tests:.1e} tests"), "10^13")
            }
            _ => closed_form(problem).check_size(),
        }
    }

    /// Counts the classes by this method, and records the operations performed and the time taken.
    /// Fails if the problem is too large for the method or for the memory, or if `control` is
    /// cancelled.
    pub fn run(self, problem: &Problem, control: &Control) -> Result<Outcome> {
        self.check(problem)?;
        self.run_batch(problem, control, 1)
    }

    /// Runs the method `runs` times, without checking whether the problem is too large. The outcome
    /// has the count and costs of one run, and the mean time.
    pub(super) fn run_batch(
        self,
        problem: &Problem,
        control: &Control,
        runs: u32,
    ) -> Result<Outcome> {
        let run = match self {
            Self::Direct => direct::run,
            Self::Cached => cached::run,
            Self::Grouped => grouped::run,
            Self::Closed => closed::run,
            Self::Orbits => orbits::run,
        };
        ensure_memory(self.peak_bytes(problem), || format!("run {self}")).map_err(|error| {
            if self == Self::Closed { error } else { error.or_else("use the closed method") }
        })?;
        let total = self.progress_total(problem);
        let once = || {
            let mut meter = Meter::new(problem, control, total);
            run(std::hint::black_box(problem), &mut meter).map(|count| (count, meter.into_costs()))
        };
        let start = Instant::now();
        for _ in 1..runs {
            std::hint::black_box(once()?);
        }
        let (count, costs) = once()?;
        Ok(Outcome { count, costs, time: start.elapsed() / runs })
    }

    /// Estimates the most memory that one run holds, in its tables and its big integers.
    fn peak_bytes(self, problem: &Problem) -> u64 {
        /// The bytes that `grouped` holds for each shift beside its power of λ: the gcd, and a
        /// place in a group that may have grown to twice its length.
        const GROUPING_BYTES: u64 = 12;
        let for_each_shift = |extra: u64| {
            problem.shifts() as u64 * (ElementRow::element_bytes(problem.scalar_field()) + extra)
        };
        let tables = match self {
            Self::Direct | Self::Closed => 0,
            Self::Cached => for_each_shift(0),
            Self::Grouped => for_each_shift(GROUPING_BYTES),
            Self::Orbits => problem.q().pow(problem.n() as u32) / u64::from(u8::BITS),
        };
        tables + closed_form(problem).evaluation_bytes()
    }

    /// The total work that one run will pass to [`Meter::advance`]. It is the denominator of the
    /// progress fraction.
    fn progress_total(self, problem: &Problem) -> f64 {
        let predicted = |operation| self.predict(problem, operation).map_or(0.0, |p| p.value);
        let powers = predicted(Operation::Exponentiation) * POWER_WEIGHT as f64;
        match self {
            Self::Orbits => (problem.q() as f64).powf(problem.n() as f64),
            Self::Grouped => powers + predicted(Operation::Multiplication),
            _ => powers.max(1.0),
        }
    }
}

impl Algorithm {
    /// The three algorithms, in the paper's order.
    pub const ALL: &[Self] = &[Self::Direct, Self::Cached, Self::Grouped];
}

impl From<Algorithm> for Method {
    fn from(algorithm: Algorithm) -> Self {
        match algorithm {
            Algorithm::Direct => Self::Direct,
            Algorithm::Cached => Self::Cached,
            Algorithm::Grouped => Self::Grouped,
        }
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = |method: &Self| method.name().eq_ignore_ascii_case(text.trim());
        Self::ALL.iter().copied().find(named).ok_or_else(|| {
            let fix = "use direct, cached, grouped, closed or orbits";
            Error::invalid(format!("{} is not a method", quoted(text.trim())), fix)
        })
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Method::from(*self).fmt(f)
    }
}
