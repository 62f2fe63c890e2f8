//! The weight distribution of any linear code. Either its own codewords are counted, or those of
//! its dual are counted and the MacWilliams identities are applied.

use num_bigint::{BigInt, BigUint};

use super::cosets::WeightCounts;
use crate::codes::code::check_words;
use crate::codes::linear::LinearCode;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;
use crate::limits;

/// The weight distribution of a [`LinearCode`]: how many codewords have each weight. The counts are
/// big integers, so the code may be of any size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spectrum(Vec<BigUint>);

impl Spectrum {
    /// The minimum distance: the least weight of a nonzero codeword.
    pub fn distance(&self) -> u64 {
        self.iter().nth(1).map_or(0, |(weight, _)| weight)
    }

    /// The pairs (weight, number of codewords) for each weight that occurs, in ascending order from
    /// (0, 1).
    pub fn iter(&self) -> impl Iterator<Item = (u64, &BigUint)> {
        (0..).zip(&self.0).filter(|&(_, words)| *words != BigUint::ZERO)
    }
}

impl LinearCode {
    /// Returns whether the code or its dual has few enough codewords for [`weigh`](Self::weigh) to
    /// succeed.
    pub fn can_be_weighed(&self) -> bool {
        self.has_small_dual() || check_words(self.field(), self.dimension()).is_ok()
    }

    /// Returns whether to find the weight distribution through the dual code. The dual must be
    /// small enough to enumerate, and quicker to count than the code itself.
    fn has_small_dual(&self) -> bool {
        let q = self.field().q();
        let redundancy = self.length() - self.dimension();
        self.length() <= limits::DUAL_LENGTH
            && redundancy <= limits::DUAL_WORDS.ilog(q).into()
            // Counting the code's own words up to shifts saves a factor of about n, the size of its
            // first block. The dual has no such saving, so it must be about n times smaller.
            && redundancy + u64::from(self.blocks()[0].ilog(q)) < self.dimension()
    }

    /// Computes the whole weight distribution, using every core. Fails unless the code [can be
    /// weighed](Self::can_be_weighed).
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

    /// Returns the number of codewords of each weight in the span of `basis`, whose rows must be
    /// linearly independent.
    fn count(&self, basis: &Matrix, control: &Control) -> Result<Vec<u64>> {
        let mut tally = WeightCounts::new(self.field(), basis.width(), control);
        tally.add_monic(basis, 0.0..1.0)?;
        Ok(tally.counts)
    }

    /// Computes the code's weight distribution from that of its `dual`, by the MacWilliams
    /// identities. The Krawtchouk polynomials are evaluated by their three-term recurrence.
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
