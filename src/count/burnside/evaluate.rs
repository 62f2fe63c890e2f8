//! Computing the values of the formulas in Burnside's table, exactly or modulo a number, and
//! refusing at once those that would take too long.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::avoiding::ForbiddenWords;
use super::formula::{Factor, Formula, Summand};
use super::graph::{Graph, Report};
use super::partitions;
use crate::algebra::integers::choose;
use crate::control::Control;
use crate::count::Count;
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::Problem;
use crate::restriction::Restriction;

/// The most parts for which the graph of unlabelled words is built. With more, counting its walks
/// would be far past [`limits::FORMULA_WORK`].
const MOST_PARTS: u64 = 100_000;

/// Returns the formulas as counts that are still sums of powers, or `None` unless they are all sums
/// of powers of one base. Such counts take no time to make, however large they are.
pub(super) fn as_sums_of_powers(formulas: &[Formula]) -> Option<Vec<Count>> {
    let factors = formulas.iter().flat_map(Formula::summands).flat_map(Summand::factors);
    let base = factors.fold(2, |base, factor| match factor {
        Factor::Power { base: other, .. } => base.max(*other),
        _ => base,
    });
    let term = |summand: &Summand| {
        summand.factors().iter().try_fold(
            (0, summand.coefficient()),
            |(e, c), factor| match *factor {
                Factor::Power { base: other, exponent } if other == base => Some((e + exponent, c)),
                // The choices for the one or two beads on an axis join the coefficient.
                Factor::Power { base, exponent: exponent @ ..=2 } => {
                    Some((e, c * i128::from(base).pow(exponent as u32)))
                }
                _ => None,
            },
        )
    };
    let count = |formula: &Formula| {
        let terms = formula.summands().iter().map(term).collect::<Option<Vec<_>>>()?;
        Some(Count::of_powers(base, terms, 1))
    };
    formulas.iter().map(count).collect()
}

/// Formulas that are ready to be evaluated, having been found to be within the limits.
pub(super) struct Evaluation<'a> {
    problem: &'a Problem,
    formulas: &'a [Formula],
    forbidden: Option<ForbiddenWords>,
    /// If set, the values are wanted only modulo this number.
    modulus: Option<BigInt>,
    /// Each distinct factor in the formulas, with an estimate of the work that it takes.
    factors: Vec<(&'a Factor, f64)>,
}

impl<'a> Evaluation<'a> {
    /// Prepares to evaluate `formulas`, exactly or modulo `modulus`. Fails if their numbers would
    /// be too long, or would take too long to find.
    pub(super) fn new(
        problem: &'a Problem,
        restriction: &Restriction,
        formulas: &'a [Formula],
        modulus: Option<BigInt>,
    ) -> Result<Self> {
        let summands = || formulas.iter().flat_map(Formula::summands);
        let mut evaluation =
            Self { problem, formulas, forbidden: None, modulus, factors: Vec::new() };
        let digits = |summand: &Summand| -> f64 {
            summand.factors().iter().map(|factor| evaluation.digits(factor)).sum()
        };
        let longest = summands().map(digits).fold(0.0, f64::max);
        if longest > limits::RESTRICTED_DIGITS as f64 {
            let limit = limits::RESTRICTED_DIGITS.ilog10();
            let cause = format!(
                "this count would work with {longest:.1e} digits, past the limit of 10^{limit}"
            );
            let fix = match restriction.fixed_weight() {
                Some(_) => "use a smaller n or fewer nonzero beads",
                None => "use a smaller n, or ask for the count modulo a number",
            };
            return Err(Error::limit(cause, fix));
        }

        let mut seen = HashSet::new();
        let mut total = 0.0;
        for factor in summands().flat_map(Summand::factors).filter(|&factor| seen.insert(factor)) {
            if matches!(factor, Factor::AvoidingRings { .. } | Factor::AvoidingHalves { .. }) {
                evaluation
                    .forbidden
                    .get_or_insert_with(|| ForbiddenWords::new(problem, restriction));
            }
            let work = evaluation.work(factor);
            total += work;
            if total > limits::FORMULA_WORK as f64 {
                return Err(too_much_work(restriction));
            }
            evaluation.factors.push((factor, work));
        }
        Ok(evaluation)
    }

    /// Returns the value of each formula. With a modulus, the values are only congruent to the
    /// true ones, and may be negative.
    pub(super) fn values(&self, control: &Control) -> Result<Vec<BigInt>> {
        let total: f64 = self.factors.iter().map(|&(_, work)| work).sum();
        let mut done = 0.0;
        let mut values = HashMap::new();
        for &(factor, work) in &self.factors {
            let report = |share: f64| control.report((done + share * work) / total);
            report(0.0)?;
            values.insert(factor, self.value(factor, &report)?);
            done += work;
        }

        let product = |summand: &Summand| {
            let factors = summand.factors().iter().map(|factor| &values[factor]);
            factors.product::<BigInt>() * summand.coefficient()
        };
        let sum = |formula: &Formula| formula.summands().iter().map(product).sum();
        Ok(self.formulas.iter().map(sum).collect())
    }

    /// Returns the value of one factor, or a number congruent to it if there is a modulus.
    fn value(&self, factor: &Factor, report: Report) -> Result<BigInt> {
        if let Some((graph, length)) = self.as_walks(factor) {
            let walks = graph.walks(length, self.modulus.as_ref(), report)?;
            return Ok(match (factor, &self.forbidden) {
                (&Factor::AvoidingHalves { axis_beads, pairs }, Some(forbidden)) => {
                    walks - forbidden.swallowed_halves(axis_beads, pairs)
                }
                _ => walks,
            });
        }
        Ok(match (factor, &self.modulus) {
            (&Factor::Power { base, exponent }, Some(modulus)) => {
                BigInt::from(base).modpow(&exponent.into(), modulus)
            }
            (&Factor::Power { base, exponent }, None) => BigInt::from(base).pow(exponent),
            (&Factor::Choose { n, k }, _) => choose(n, k).into(),
            (Factor::Multinomial(parts), _) => multinomial(parts).into(),
            _ => unreachable!("every other factor is a number of walks"),
        })
    }

    /// If the factor is counted as walks in a graph, returns that graph and the walks' length.
    fn as_walks(&self, factor: &Factor) -> Option<(Rc<Graph>, u64)> {
        match *factor {
            Factor::AvoidingRings { beads } => Some((self.forbidden.as_ref()?.rings(), beads)),
            Factor::AvoidingHalves { axis_beads, pairs } => {
                Some((self.forbidden.as_ref()?.halves(axis_beads).into(), axis_beads + pairs))
            }
            Factor::Partitions { axis_beads, cycles, length } => {
                let parts = self.problem.q().min(axis_beads + cycles * length);
                Some((partitions::graph(parts as usize, axis_beads, length).into(), cycles))
            }
            _ => None,
        }
    }

    /// Estimates the work of evaluating a factor, in operations on 64-bit words. Powers and
    /// binomial coefficients are limited by their digits instead, so their figure is nominal.
    fn work(&self, factor: &Factor) -> f64 {
        let parts = self.problem.q().min(self.problem.n());
        if matches!(factor, Factor::Partitions { .. }) && parts > MOST_PARTS {
            return f64::INFINITY;
        }
        match self.as_walks(factor) {
            Some((graph, length)) => 1.0 + graph.work(length, self.modulus.as_ref()),
            None => 1.0 + self.digits(factor),
        }
    }

    /// An upper estimate of the decimal digits in the numbers that evaluating a factor works with.
    fn digits(&self, factor: &Factor) -> f64 {
        let of_power = |base: u64, exponent: u64| exponent as f64 * (base as f64).log10();
        let q = self.problem.q();
        match *factor {
            Factor::Choose { n, k } => of_power(n, k.min(n - k)),
            Factor::Multinomial(ref parts) => {
                let beads: u64 = parts.iter().sum();
                of_power(beads, beads - parts.iter().max().unwrap_or(&0))
            }
            _ if self.modulus.is_some() => 0.0,
            Factor::Power { base, exponent } => of_power(base, exponent),
            Factor::AvoidingRings { beads } => of_power(q, beads),
            Factor::AvoidingHalves { axis_beads, pairs } => of_power(q, axis_beads + pairs),
            Factor::Partitions { cycles, .. } => of_power(q.min(self.problem.n()), cycles),
        }
    }
}

/// The error for a count whose formula would take too long to evaluate.
pub(super) fn too_much_work(restriction: &Restriction) -> Error {
    let fix = match restriction.is_unlabelled() {
        true => "use a smaller n or fewer colours",
        false => "use a smaller n, or fewer or shorter words to avoid",
    };
    let limit = limits::FORMULA_WORK.ilog10();
    let cause = format!("the formula for this count is past the limit of 10^{limit} operations");
    Error::limit(cause, fix)
}

/// The number of words in which each colour c occurs `parts[c]` times.
fn multinomial(parts: &[u64]) -> BigUint {
    let mut placed = 0;
    let ways = |&beads: &u64| {
        placed += beads;
        choose(placed, beads)
    };
    parts.iter().map(ways).product()
}
