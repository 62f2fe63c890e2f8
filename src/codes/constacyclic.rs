//! Every constacyclic code of one length: one for each divisor of xⁿ − λ.

use num_bigint::BigUint;

use super::code::{Code, ring_of};
use super::divisors::Divisors;
use crate::algebra::berlekamp::Berlekamp;
use crate::algebra::numeral::with_commas;
use crate::algebra::polynomial::Polynomials;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::Problem;
use crate::words::Word;

/// A refusal gives the number of codes as a power if it has more bits than this.
const BITS_IN_FULL: u64 = 64;

impl Code {
    /// Every nonzero constacyclic code with the problem's q, n and λ, by its monic generator polynomial. The
    /// largest come first.
    ///
    /// ```
    /// use necklaces::{Category, Control, Problem, codes::Code};
    ///
    /// let codes = Code::all_constacyclic(&Problem::new(2, 7, 1, Category::TwistedScaled)?, &Control::new())?;
    /// assert_eq!(Vec::from_iter(codes.iter().map(Code::dimension)), [7, 6, 4, 4, 3, 3, 1]);
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn all_constacyclic(problem: &Problem, control: &Control) -> Result<Vec<Self>> {
        let problem = ring_of(problem)?;
        // This refuses a q or an n that is too large for words. Any other n has a matrix within the limit.
        Word::new(&problem, &[1])?;
        let (field, n) = (problem.scalar_field(), problem.n() as usize);
        let binomial = Berlekamp::new(field, n, problem.lambda() as u16);
        check_count(problem.n(), binomial.multiplicity, binomial.count())?;

        let divisors = Divisors::new(binomial.factors(control)?, n);
        let (mut codes, mut rng) = (Vec::new(), fastrand::Rng::with_seed(0));
        for exponents in (0..n).flat_map(|d| divisors.of_degree(d, u128::MAX, &mut rng)) {
            control.check()?;
            let mut generator = divisors.product(Polynomials::over(field), &exponents);
            generator.reverse();
            codes.push(Self::new(&problem, vec![Word::new(&problem, &generator)?])?);
        }
        let key = |code: &Self| {
            (n - code.dimension() as usize, code.polynomials()[0].coefficients().to_vec())
        };
        codes.sort_by_cached_key(key);
        Ok(codes)
    }
}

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
