//! Listing every constacyclic code of one length. There is one code for each monic divisor of
//! xⁿ − λ.

use num_bigint::BigUint;

use super::code::{Code, ring_of};
use crate::algebra::berlekamp::Berlekamp;
use crate::algebra::numeral::with_commas;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::Problem;
use crate::words::Word;

/// When there are too many codes to list, the error message says how many. If that number has at
/// most this many bits, it is written in full. Otherwise it is written as a power, such as
/// 2^100 − 1.
const BITS_IN_FULL: u64 = 64;

impl Code {
    /// Lists every nonzero constacyclic code with the problem's q, n and λ, in order of decreasing
    /// dimension. Each code's defining polynomial is its monic generator polynomial.
    ///
    /// ```
    /// use necklaces::{Category, Control, Problem, codes::Code};
    ///
    /// let problem = Problem::new(2, 7, 1, Category::TwistedScaled)?;
    /// let codes = Code::all_constacyclic(&problem, &Control::new())?;
    /// assert_eq!(Vec::from_iter(codes.iter().map(Code::dimension)), [7, 6, 4, 4, 3, 3, 1]);
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn all_constacyclic(problem: &Problem, control: &Control) -> Result<Vec<Self>> {
        let problem = ring_of(problem)?;
        // Making a word fails if q or n is too large. For any n that passes, Berlekamp's matrix is
        // within the size limit.
        Word::new(&problem, &[1])?;
        let field = problem.scalar_field();
        let n = problem.n() as usize;
        let binomial = Berlekamp::new(field, n, problem.lambda() as u16);
        check_count(problem.n(), binomial.multiplicity, binomial.count())?;

        let divisors = all_divisors(Polynomials::over(field), binomial.factors(control)?, control)?;
        let mut codes = Vec::new();
        for (generator, check) in divisors.iter().zip(divisors.iter().rev()) {
            control.check()?;
            if degree(check) > 0 {
                let digits = Vec::from_iter(generator.iter().rev().copied());
                codes.push(Self::with_check(
                    &problem,
                    Word::new(&problem, &digits)?,
                    check.clone(),
                ));
            }
        }
        let key = |code: &Self| {
            (n - code.dimension() as usize, code.polynomials()[0].coefficients().to_vec())
        };
        codes.sort_by_cached_key(key);
        Ok(codes)
    }
}

/// Multiplies out every monic divisor of the polynomial that has these irreducible factors and
/// multiplicities. Divisors at the same distance from the two ends of the list multiply to the
/// whole polynomial.
fn all_divisors(
    ring: Polynomials,
    mut factors: Vec<(Polynomial, usize)>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    // Later factors take part in more products, so they should be the short ones.
    factors.sort_by_key(|(factor, _)| std::cmp::Reverse(factor.len()));
    let total: usize = factors.iter().map(|(_, multiplicity)| multiplicity + 1).product();
    let mut divisors = vec![vec![1]];
    for (factor, multiplicity) in &factors {
        for earlier in 0..divisors.len() * multiplicity {
            control.report(divisors.len() as f64 / total as f64)?;
            divisors.push(ring.mul(&divisors[earlier], factor));
        }
    }
    Ok(divisors)
}

/// Fails if there are too many constacyclic codes of length n to list. xⁿ − λ has `factors`
/// distinct irreducible factors, each with the same `multiplicity`.
fn check_count(n: u64, multiplicity: usize, factors: usize) -> Result<()> {
    let count = BigUint::from(multiplicity + 1).pow(factors as u32) - 1u8;
    let most = limits::CONSTACYCLIC_CODES.min(limits::CONSTACYCLIC_ENTRIES / (n * n));
    if count <= most.into() {
        return Ok(());
    }
    let count = match count.bits() <= BITS_IN_FULL {
        true => with_commas(count),
        false => format!("{}^{factors} − 1", multiplicity + 1),
    };
    let most = with_commas(most);
    let cause = format!("there are {count} such codes, past the limit of {most} at length {n}");
    Err(Error::limit(cause, "use another length, or measure one code by its generator"))
}
