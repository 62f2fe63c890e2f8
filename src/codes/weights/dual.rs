//! The weights of any linear code: its own words are counted, or those of its dual.

use num_bigint::{BigInt, BigUint};

use super::cosets::Tally;
use crate::codes::code::check_words;
use crate::codes::linear::LinearCode;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;
use crate::limits;

/// How many codewords have each weight, in a code of any size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spectrum(Vec<BigUint>);

impl Spectrum {
    /// The least weight of a nonzero codeword.
    pub fn distance(&self) -> u64 {
        self.iter().nth(1).map_or(0, |(weight, _)| weight)
    }

    /// (weight, number of words) for each weight that occurs, ascending from (0, 1).
    pub fn iter(&self) -> impl Iterator<Item = (u64, &BigUint)> {
        (0..).zip(&self.0).filter(|&(_, words)| *words != BigUint::ZERO)
    }
}

impl LinearCode {
    /// Whether the code or its dual has few enough words for [`weigh`](Self::weigh).
    pub fn can_be_weighed(&self) -> bool {
        self.has_small_dual() || check_words(self.field(), self.dimension()).is_ok()
    }

    /// Whether the dual is the quicker to weigh, though it is weighed without its symmetry.
    fn has_small_dual(&self) -> bool {
        let (q, redundancy) = (self.field().q(), self.length() - self.dimension());
        self.length() <= limits::DUAL_LENGTH
            && redundancy <= limits::DUAL_WORDS.ilog(q).into()
            && redundancy + u64::from(self.blocks()[0].ilog(q)) < self.dimension()
    }

    /// The whole weight distribution, found on every core.
    pub fn weigh(&self, control: &Control) -> Result<Spectrum> {
        let counts = if self.has_small_dual() {
            let dual = self.generator()?.span(control)?.dual(control)?;
            return self.mac_williams(&self.count(&dual, control)?, control);
        } else if let Some(code) = self.one_generator() {
            code.weigh(control)?.0
        } else {
            check_words(self.field(), self.dimension())?;
            self.count(&self.generator()?.matrix, control)?
        };
        Ok(Spectrum(counts.into_iter().map(BigUint::from).collect()))
    }

    fn count(&self, basis: &Matrix, control: &Control) -> Result<Vec<u64>> {
        let mut tally = Tally::new(self.field(), basis.width(), control);
        tally.add_monic(basis, 0.0..1.0)?;
        Ok(tally.counts)
    }

    /// MacWilliams's identities: a sum of Krawtchouk polynomials, each made by its recurrence.
    fn mac_williams(&self, dual: &[u64], control: &Control) -> Result<Spectrum> {
        let (q, n) = (self.field().q() as i64, self.length() as i64);
        let mut sums = vec![BigInt::ZERO; dual.len()];
        for (x, &words) in (0..).zip(dual).filter(|&(_, &words)| words > 0) {
            control.check()?;
            let (mut before, mut value) = (BigInt::ZERO, BigInt::from(words));
            for (j, sum) in (0..).zip(&mut sums) {
                *sum += &value;
                let next =
                    &value * ((q - 1) * (n - j) + j - q * x) - before * ((q - 1) * (n - j + 1));
                before = std::mem::replace(&mut value, next / (j + 1));
            }
        }
        let size: u64 = dual.iter().sum();
        Ok(Spectrum(sums.into_iter().map(|sum| (sum / size).into_parts().1).collect()))
    }
}
