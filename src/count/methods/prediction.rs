//! What the paper's analysis says that a method should do.

use super::cost::Operation;
use super::method::Method;
use crate::count::closed::distinct_gcds;
use crate::problem::Problem;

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
