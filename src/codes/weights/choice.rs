//! Choosing the quickest way to *weigh* a code (count its codewords of each weight). A *reduction*
//! takes the messages modulo a divisor of the check polynomial, and groups the remainders into
//! *classes* under shifts and scalars. Only one remainder from each class needs its codewords
//! counted.
//!
//! The times here are rough estimates in nanoseconds. They affect only speed, since every method
//! gives the same answer.

use super::messages::monic_count;
use super::packed::entry_bytes;
use super::powers;
use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::codes::divisors::Divisors;

/// If counting a code's weights directly would take less than this many nanoseconds, no quicker
/// method is looked for.
const NEGLIGIBLE_NANOSECONDS: f64 = 1e4;
/// The check polynomial may have very many divisors. At most this many of each degree are
/// considered for a reduction.
const TRIED_OF_EACH_DEGREE: u128 = 6;
/// A reduction may find its classes by visiting every monic remainder, using one bit of memory for
/// each. This is the maximum number of remainders for which that is allowed.
const MOST_ENUMERATED_MESSAGES: f64 = 2e8;

/// A divisor f of the check polynomial, together with the method for finding one representative of
/// each class of messages modulo f.
pub(super) enum Reduction {
    /// The classes are found by enumerating all the monic messages modulo this divisor.
    Enumeration(Polynomial),
    /// For a binary code and an irreducible divisor, the remainders form a field. The first few
    /// powers of a primitive element then give one remainder from each class, with no enumeration.
    Powers(Polynomial),
}

/// Rough estimates of the time, in nanoseconds, to count the weights of one code by each method.
struct WeighingTimes<'a> {
    field: &'a Field,
    dimension: usize,
    length: usize,
}

impl WeighingTimes<'_> {
    /// The time, in nanoseconds, to find the weight of one codeword while enumerating the code.
    fn word(&self) -> f64 {
        let overhead = 0.5;
        let bytes_per_nanosecond = 40.0;
        overhead + entry_bytes(self.field.q(), self.length) as f64 / bytes_per_nanosecond
    }

    /// The time to weigh a code of this dimension without a reduction, skipping only the codewords
    /// that are scalar multiples of others.
    fn plain(&self, dimension: usize) -> f64 {
        monic_count(self.field, dimension) * self.word()
    }

    /// The time to weigh the whole code using `reduction`.
    fn of(&self, reduction: &Reduction) -> f64 {
        let (Reduction::Enumeration(f) | Reduction::Powers(f)) = reduction;
        let messages = monic_count(self.field, degree(f));
        let rest = self.dimension - degree(f);
        let classes = messages / Polynomials::over(self.field).period(f) as f64;
        let words_in_class = (self.field.q() as f64).powi(rest as i32);
        // The remaining subcode will probably have a reduction of its own, so count half its direct
        // time.
        let subcode = self.plain(rest) / 2.0;
        match reduction {
            Reduction::Enumeration(_) => {
                // `shift` is the time to multiply one message by x, and `first_word` is the time to
                // encode the representative of one class.
                let shift = if self.field.q() == 2 { 8.0 } else { 6.0 * degree(f) as f64 };
                let first_word = 50.0 + (self.length * (degree(f) + 4)) as f64 / 4.0;
                messages * shift + classes * (first_word + words_in_class * self.word()) + subcode
            }
            Reduction::Powers(_) => {
                let setting_up = 1e6;
                let next_power = 3.0;
                let word_cost_ratio = 1.5;
                let per_class = next_power + word_cost_ratio * words_in_class * self.word();
                setting_up + classes * per_class + subcode
            }
        }
    }
}

/// Returns the quickest reduction for a code with this check polynomial and length. Returns `None`
/// if no reduction would save time, or if the code takes negligible time without one.
pub(super) fn best(field: &Field, check: &[u16], length: usize) -> Option<Reduction> {
    let ring = Polynomials::over(field);
    let k = degree(check);
    let times = WeighingTimes { field, dimension: k, length };
    if times.plain(k) < NEGLIGIBLE_NANOSECONDS {
        return None;
    }
    let divisors = Divisors::new(ring.factors(check, k), k);
    let mut rng = fastrand::Rng::with_seed(0);
    let by_enumeration = (2..=k)
        .take_while(|&d| monic_count(field, d) <= MOST_ENUMERATED_MESSAGES)
        .flat_map(|d| divisors.of_degree(d, TRIED_OF_EACH_DEGREE, &mut rng))
        .map(|exponents| Reduction::Enumeration(divisors.product(ring, &exponents)));
    let suits_powers = |f: &&Polynomial| {
        field.q() == 2 && length <= powers::LONGEST && k - degree(f) <= powers::MOST_SUBCODE_ROWS
    };
    let factors = divisors.factors.iter().map(|(f, _)| f);
    let by_powers = factors.filter(suits_powers).cloned().map(Reduction::Powers);
    let timed = by_enumeration.chain(by_powers).map(|reduction| (times.of(&reduction), reduction));
    let (time, reduction) = timed.min_by(|a, b| a.0.total_cmp(&b.0))?;
    (time < times.plain(k)).then_some(reduction)
}
