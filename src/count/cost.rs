//! What a method did, and what the paper's analysis says that it should do.

use super::closed::distinct_gcds;
use super::method::Method;
use crate::problem::Problem;

/// A kind of operation that the methods count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// A power in GF(q), whatever its exponent. The products inside it are not counted again.
    Exponentiation,
    /// A product in GF(q). A vector instruction counts once for each lane.
    Multiplication,
    /// A gcd of two integers.
    Gcd,
    /// A big-integer power q^g. Every method raises each such power at most once.
    BigPower,
    /// A big-integer addition or subtraction.
    BigAddition,
}

/// The operations that one run made, and the memory that its tables took.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Costs {
    pub(super) exponentiations: u64,
    pub(super) multiplications: u64,
    pub(super) gcds: u64,
    pub(super) big_powers: u64,
    pub(super) big_additions: u64,
    pub(super) table_bytes: u64,
}

impl Costs {
    /// How many operations of this kind were made.
    pub fn of(&self, operation: Operation) -> u64 {
        match operation {
            Operation::Exponentiation => self.exponentiations,
            Operation::Multiplication => self.multiplications,
            Operation::Gcd => self.gcds,
            Operation::BigPower => self.big_powers,
            Operation::BigAddition => self.big_additions,
        }
    }

    /// Exponentiations and multiplications together: the paper's measure of work.
    pub fn field_operations(&self) -> u64 {
        self.exponentiations + self.multiplications
    }

    /// The size of the tables that the method stored.
    pub fn table_bytes(&self) -> u64 {
        self.table_bytes
    }
}

/// A number of operations known in advance. It is exact for any run within the limits.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prediction {
    /// The number.
    pub value: f64,
    /// Whether it is only an upper bound.
    pub at_most: bool,
}

impl Method {
    /// What analysis predicts: the paper's for its three algorithms, and none for `orbits`.
    ///
    /// The paper leaves gcds out of its first two analyses, so those are read off the algorithms.
    /// Its bound on additions leaves out the final `+ 1`, which is included here.
    ///
    /// ```
    /// use necklaces::{Example, count::{Method, Operation}};
    ///
    /// let prediction = Method::Grouped.predict(Example::get(7)?.problem(), Operation::Exponentiation);
    /// assert_eq!(prediction.map(|p| p.value), Some(30.0));
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn predict(self, problem: &Problem, operation: Operation) -> Option<Prediction> {
        use {Method::*, Operation::*};
        let (scalars, shifts) = (problem.scalars() as f64, problem.shifts() as f64);
        let tests = scalars * shifts;
        let d = || distinct_gcds(problem) as f64;
        let value = match (self, operation) {
            (Orbits, _) => return None,
            (Closed, Exponentiation | Multiplication) => 0.0,
            (Closed, Gcd | BigPower) => d(),
            (Closed, BigAddition) => 2.0 * d() + 1.0,
            (Direct, Exponentiation) => 2.0 * tests,
            (Cached, Exponentiation | Gcd) => shifts + tests,
            (Grouped, Exponentiation) => shifts + scalars * d(),
            (Grouped, Gcd) => shifts,
            (Direct, Gcd) | (_, Multiplication | BigPower) => tests,
            (_, BigAddition) => 2.0 * tests + 1.0,
        };
        Some(Prediction { value, at_most: matches!(operation, BigPower | BigAddition) })
    }

    /// The base-10 logarithm of the work, for comparing how methods grow: field operations for the
    /// paper's three, terms for `closed`, and words for `orbits`.
    pub fn log_work(self, problem: &Problem) -> f64 {
        let predicted = |operation| self.predict(problem, operation).map_or(0.0, |p| p.value);
        match self {
            Self::Orbits => problem.n() as f64 * (problem.q() as f64).log10(),
            Self::Closed => predicted(Operation::Gcd).log10(),
            _ => (predicted(Operation::Exponentiation) + predicted(Operation::Multiplication))
                .log10(),
        }
    }
}
