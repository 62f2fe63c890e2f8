//! Which divisor of the check polynomial to take the messages modulo.
//!
//! The times here are rough figures in nanoseconds. They choose among methods that all give the
//! same answer.

use super::circuit;
use super::messages::monic_count;
use super::packed::entry_bytes;
use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::codes::divisors::Divisors;

/// Work this short is not worth choosing for.
const NEGLIGIBLE: f64 = 1e4;
const TRIED_OF_EACH_DEGREE: u128 = 6;
/// A walk keeps a bit for each monic message.
const MOST_WALKED: f64 = 2e8;

pub(super) enum Reduction {
    /// The classes modulo this divisor are found by walking them all.
    Walk(Polynomial),
    /// The classes modulo this irreducible divisor are the powers of one element.
    Circuit(Polynomial),
}

struct Times<'a> {
    field: &'a Field,
    dimension: usize,
    length: usize,
}

impl Times<'_> {
    /// Weighing one word against the packed table.
    fn word(&self) -> f64 {
        0.5 + entry_bytes(self.field.q(), self.length) as f64 / 40.0
    }

    /// Weighing a code with only the scalars factored out.
    fn plain(&self, dimension: usize) -> f64 {
        monic_count(self.field, dimension) * self.word()
    }

    fn of(&self, reduction: &Reduction) -> f64 {
        let (Reduction::Walk(f) | Reduction::Circuit(f)) = reduction;
        let (messages, rest) = (monic_count(self.field, degree(f)), self.dimension - degree(f));
        let classes = messages / Polynomials::over(self.field).period(f) as f64;
        let words_in_class = (self.field.q() as f64).powi(rest as i32);
        // The subcode that is left will probably have a reduction of its own.
        let subcode = self.plain(rest) / 2.0;
        match reduction {
            Reduction::Walk(_) => {
                let shift = if self.field.q() == 2 { 8.0 } else { 6.0 * degree(f) as f64 };
                let first_word = 50.0 + (self.length * (degree(f) + 4)) as f64 / 4.0;
                messages * shift + classes * (first_word + words_in_class * self.word()) + subcode
            }
            Reduction::Circuit(_) => {
                1e6 + classes * (3.0 + 1.5 * words_in_class * self.word()) + subcode
            }
        }
    }
}

/// The reduction that saves the most time, if any saves some.
pub(super) fn best(field: &Field, check: &[u16], length: usize) -> Option<Reduction> {
    let (ring, k) = (Polynomials::over(field), degree(check));
    let times = Times { field, dimension: k, length };
    if times.plain(k) < NEGLIGIBLE {
        return None;
    }
    let (divisors, mut rng) =
        (Divisors::new(ring.factors(check, k), k), fastrand::Rng::with_seed(0));
    let walks = (2..=k)
        .take_while(|&d| monic_count(field, d) <= MOST_WALKED)
        .flat_map(|d| divisors.of_degree(d, TRIED_OF_EACH_DEGREE, &mut rng))
        .map(|exponents| Reduction::Walk(divisors.product(ring, &exponents)));
    let has_circuit = |f: &&Polynomial| {
        field.q() == 2 && length <= circuit::LONGEST && k - degree(f) <= circuit::MOST_SUBCODE_ROWS
    };
    let factors = divisors.factors.iter().map(|(f, _)| f);
    let circuits = factors.filter(has_circuit).cloned().map(Reduction::Circuit);
    let timed = walks.chain(circuits).map(|reduction| (times.of(&reduction), reduction));
    let (time, reduction) = timed.min_by(|a, b| a.0.total_cmp(&b.0))?;
    (time < times.plain(k)).then_some(reduction)
}
