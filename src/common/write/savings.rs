//! How much the paper's best algorithm, `grouped`, saves over its first, `direct`. The paper claims
//! "more than 50%", without saying what is measured, so the saving is given by two measures.

use std::fmt;

use clap::ValueEnum;
use necklaces::count::{Algorithm, Method, Operation};
use necklaces::{BigUint, Problem};
use num_traits::ToPrimitive;

/// The sentence that takes the place of the paper's claim in a category without scaling.
pub const CLAIM_NEEDS_SCALING: &str = "The paper's claim is only about necklaces with scaling.";

/// Converts a cost to floating point. Every cost is far below the greatest `f64`.
pub fn rounded(cost: &BigUint) -> f64 {
    cost.to_f64().unwrap_or(f64::MAX)
}

/// The operations that are counted in comparing the paper's three algorithms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum CostMeasure {
    /// Exponentiations plus multiplications in the field
    #[default]
    Work,
    /// Exponentiations alone
    Exponentiations,
}

impl CostMeasure {
    fn operations(self) -> &'static [Operation] {
        match self {
            Self::Work => &[Operation::Exponentiation, Operation::Multiplication],
            Self::Exponentiations => &[Operation::Exponentiation],
        }
    }

    /// A sentence that tells a reader which operations are counted.
    pub fn definition(self) -> &'static str {
        match self {
            Self::Work => "Work is exponentiations plus multiplications in the field.",
            Self::Exponentiations => "Only exponentiations in the field are counted.",
        }
    }

    /// The predicted cost of running `algorithm` on `problem`.
    pub fn cost(self, algorithm: Algorithm, problem: &Problem) -> BigUint {
        let predicted = |&operation| Method::from(algorithm).predict_exactly(problem, operation);
        self.operations().iter().filter_map(predicted).sum()
    }
}

impl fmt::Display for CostMeasure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Work => "work",
            Self::Exponentiations => "exponentiations",
        })
    }
}

/// The predicted costs of `direct` and `grouped` on one problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Saving {
    pub direct: BigUint,
    pub grouped: BigUint,
}

impl Saving {
    pub fn of(problem: &Problem, measure: CostMeasure) -> Self {
        Self::by(Algorithm::Grouped, problem, measure)
    }

    /// The saving with `algorithm` in the place of `grouped`.
    pub fn by(algorithm: Algorithm, problem: &Problem, measure: CostMeasure) -> Self {
        Self {
            direct: measure.cost(Algorithm::Direct, problem),
            grouped: measure.cost(algorithm, problem),
        }
    }

    /// Says what `grouped` saves on `problem`, and whether that bears out the paper's claim.
    /// Without scaling, says instead that the claim does not apply.
    pub fn verdict(problem: &Problem, measure: CostMeasure) -> String {
        let saving = Self::of(problem, measure);
        match problem.category().is_scaled() {
            true => saving.sentence(measure),
            false => format!("{}. {CLAIM_NEEDS_SCALING}", saving.statement(measure)),
        }
    }

    /// A sentence that gives the saving, and says whether it is more than half. `measure` is the
    /// one by which the saving was computed.
    pub fn sentence(&self, measure: CostMeasure) -> String {
        let claim = match self.is_over_half() {
            true => "more than half, as the paper claims",
            false => "half or less, where the paper claims more",
        };
        format!("{}: {claim}.", self.statement(measure))
    }

    /// The start of a sentence that gives the saving by `measure`, without judging it.
    fn statement(&self, measure: CostMeasure) -> String {
        format!("Here grouped saves {}% of direct's {measure}", self.percent())
    }

    /// Whether the paper's claim holds: `grouped` saves strictly more than half.
    pub fn is_over_half(&self) -> bool {
        2u8 * &self.grouped < self.direct
    }

    /// The share of `direct`'s cost that `grouped` saves, from 0 to 1.
    pub fn share(&self) -> f64 {
        1.0 - rounded(&self.grouped) / rounded(&self.direct)
    }

    /// The saving as a whole percentage. It is rounded to the nearest, except that a saving of over
    /// half is at least 51, so that the number alone shows whether the claim holds. It is at most
    /// 99, because `grouped` never costs nothing.
    pub fn percent(&self) -> u8 {
        let nearest = (100.0 * self.share()).round() as u8;
        if self.is_over_half() { nearest.clamp(51, 99) } else { nearest }
    }
}

#[cfg(test)]
mod tests {
    use necklaces::{Category, Example};

    use super::*;

    #[test]
    fn example_7_saves_what_the_papers_formulas_give() {
        let example = Example::get(7).unwrap();
        let saving = Saving::of(example.problem(), CostMeasure::Work);
        assert_eq!(saving, Saving { direct: 300u32.into(), grouped: 130u32.into() });
        assert_eq!(saving.percent(), 57);
        assert_eq!(Saving::of(example.problem(), CostMeasure::Exponentiations).percent(), 85);
    }

    /// With S scalars, N shifts and d divisors of n, the claim holds for work exactly when
    /// 1/S + d/N < 1/2, and for exponentiations exactly when 1/S + d/N < 1.
    #[test]
    fn the_claim_holds_exactly_when_its_inequality_does() {
        let mut failures = [0, 0];
        for q in [2, 3, 5, 7, 11, 13] {
            for (n, lambda) in (1..=12).flat_map(|n| (1..q).map(move |lambda| (n, lambda))) {
                let problem = Problem::new(q, n, lambda, Category::TwistedScaled).unwrap();
                let scalars = q - 1;
                let shifts = problem.shifts() as u64;
                let divisors = (1..=n).filter(|g| n % g == 0).count() as u64;
                let measures = [(CostMeasure::Work, 2), (CostMeasure::Exponentiations, 1)];
                for (failures, (measure, factor)) in failures.iter_mut().zip(measures) {
                    let holds = factor * (shifts + scalars * divisors) < scalars * shifts;
                    let saving = Saving::of(&problem, measure);
                    assert_eq!(saving.is_over_half(), holds, "{problem:?}");
                    assert_eq!(saving.percent() > 50, holds, "{problem:?}");
                    *failures += u32::from(!holds);
                }
            }
        }
        assert_eq!(failures, [97, 30]);
    }
}
