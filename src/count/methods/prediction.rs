//! Predicting how many operations a method of counting necklace classes will perform, without
//! running it. Three of the methods come from Venkaiah's paper, which analyses their costs.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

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
        let value = self.predict_exactly(problem, operation)?.to_f64()?;
        let at_most = matches!(operation, Operation::BigPower | Operation::BigAddition);
        Some(Prediction { value, at_most })
    }

    /// Predicts how many operations of one kind the method will perform, as an integer that is
    /// never rounded. For the two kinds of big-integer operation, the number is an upper bound.
    /// Returns `None` for the brute-force method, [`Method::Orbits`].
    ///
    /// ```
    /// use necklaces::{Example, count::{Method, Operation}};
    ///
    /// let example = Example::get(7)?;
    /// let predicted = Method::Direct.predict_exactly(example.problem(), Operation::Exponentiation);
    /// assert_eq!(predicted, Some(200u32.into()));
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn predict_exactly(self, problem: &Problem, operation: Operation) -> Option<BigUint> {
        use {Method::*, Operation::*};
        let scalars = BigUint::from(problem.scalars());
        let shifts = BigUint::from(problem.shifts());
        let tests = &scalars * &shifts;
        let d = || BigUint::from(distinct_gcds(problem));
        Some(match (self, operation) {
            (Orbits, _) => return None,
            (Closed, Exponentiation | Multiplication) => BigUint::ZERO,
            (Closed, Gcd | BigPower) => d(),
            (Closed, BigAddition) => 2u8 * d() + 1u8,
            (Direct, Exponentiation) => 2u8 * tests,
            (Cached, Exponentiation | Gcd) => shifts + tests,
            (Grouped, Exponentiation) => shifts + scalars * d(),
            (Grouped, Gcd) => shifts,
            (Direct, Gcd) | (_, Multiplication | BigPower) => tests,
            (_, BigAddition) => 2u8 * tests + 1u8,
        })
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
