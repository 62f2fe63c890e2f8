//! Predicting how many operations a method of counting necklace classes will perform, without
//! running it. Three of the methods come from Venkaiah's paper, which analyses their costs.

use super::cost::Operation;
use super::method::Method;
use crate::count::closed::distinct_gcds;
use crate::problem::Problem;

/// A predicted number of operations. For any problem small enough to run, the `f64` holds the
/// number without rounding.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prediction {
    /// The number of operations.
    pub value: f64,
    /// Whether `value` is only an upper bound.
    pub at_most: bool,
}

impl Method {
    /// Predicts how many operations of one kind the method will perform. Returns `None` for the
    /// brute-force method, [`Method::Orbits`].
    ///
    /// The figures for the paper's three algorithms follow the paper, with two additions. They
    /// include the gcds of the direct and cached methods, and the final addition of 1 for the zero
    /// word.
    ///
    /// ```
    /// use necklaces::{Example, count::{Method, Operation}};
    ///
    /// let example = Example::get(7)?;
    /// let prediction = Method::Grouped.predict(example.problem(), Operation::Exponentiation);
    /// assert_eq!(prediction.map(|p| p.value), Some(30.0));
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn predict(self, problem: &Problem, operation: Operation) -> Option<Prediction> {
        use {Method::*, Operation::*};
        let scalars = problem.scalars() as f64;
        let shifts = problem.shifts() as f64;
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

    /// The base-10 logarithm of the method's work, for comparing how the methods scale.
    ///
    /// For the paper's three methods, the work is the number of field operations. For the closed
    /// formula it is the number of divisors of n, and for brute force it is qⁿ.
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
