//! Computing a code's weight distribution. In a quasi-twisted code, messages that differ by a shift
//! or a scalar form a *class* and give codewords of equal weight, so most need not be weighed.
//!
//! The messages are GF(q)\[x\]/h, for the check polynomial h. Finding all their classes would take
//! a bit of memory for each message, so a small divisor f of h is used instead:
//!
//! 1. Find the classes of nonzero messages modulo f.
//! 2. For one member of each class, weigh all the messages that are congruent to it modulo f. Every
//!    other member gives the same weights, so multiply the counts by the size of the class.
//! 3. The messages left are the multiples of f, which form a smaller code of the same kind. Repeat
//!    with that code.
//! 4. When no divisor would save time, weigh the remaining messages up to scalars only.
//!
//! Begin with `weigh` in this file. `choice.rs` chooses f. `messages.rs` does step 1, and
//! `cosets.rs` does steps 2 and 4 with the table in `packed.rs`. `powers.rs` is a faster form of
//! steps 1 and 2 for a binary code and an irreducible f. `dual.rs` weighs any linear code, through
//! its dual if that is quicker.

mod choice;
mod cosets;
mod dual;
pub(super) mod messages;
mod packed;
mod powers;

use choice::Reduction;
use cosets::{SubcodeCoset, WeightCounts};
pub use dual::Spectrum;

use super::code::{Code, check_words};
use super::matrix::Matrix;
use super::shift::shifts;
use crate::algebra::polynomial::{Polynomials, degree};
use crate::control::Control;
use crate::error::Result;

/// The weight distribution of a [`Code`]: how many codewords have each weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights(Vec<u64>);

impl Weights {
    /// The minimum distance: the least weight of a nonzero codeword.
    pub fn distance(&self) -> u64 {
        self.iter().nth(1).map_or(0, |(weight, _)| weight)
    }

    /// The pairs (weight, number of codewords) for each weight that occurs, in ascending order from
    /// (0, 1).
    pub fn iter(&self) -> impl Iterator<Item = (u64, u64)> {
        (0..).zip(self.0.iter().copied()).filter(|&(_, words)| words > 0)
    }
}

impl Code {
    /// Computes the whole weight distribution, using every core. Fails if the code has more than
    /// 10¹¹ codewords.
    pub fn weigh(&self, control: &Control) -> Result<Weights> {
        check_words(self.field(), self.dimension())?;
        weigh(self, control)
    }
}

/// Computes the weight distribution, without weighing most of the codewords.
///
/// It splits the messages into cosets modulo a divisor f of the check polynomial. Cosets that
/// differ by a shift or a scalar have the same weights, so only one of them is weighed. The zero
/// coset, the multiples of f, is a smaller code, which is then treated in the same way.
fn weigh(code: &Code, control: &Control) -> Result<Weights> {
    let field = code.field();
    let ring = Polynomials::over(code.field());
    let (n, lambda) = (code.problem().n() as usize, code.problem().lambda() as u16);
    let length = code.length() as usize;
    let shifts_of =
        |first, count| Matrix::from_rows(length, shifts(field, n, lambda, first).take(count));
    let mut tally = WeightCounts::new(field, length, control);
    let mut check = code.check.clone();
    let mut rows = shifts_of(code.first_row(), degree(&check));
    // Progress is the fraction of all messages that have been counted.
    let done = |check: &[u16]| {
        1.0 - (field.q() as f64).powi(degree(check) as i32 - code.dimension() as i32)
    };

    while let Some(reduction) = choice::best(field, &check, length) {
        let (Reduction::Enumeration(f) | Reduction::Powers(f)) = &reduction;
        let rest = ring.div_rem(&check, f).0;
        let subcode = shifts_of(rows.combine(field, f), degree(&rest));
        let progress = done(&check)..done(&rest);
        match &reduction {
            Reduction::Powers(f) => tally.add_by_powers(&rows, &subcode, f, progress)?,
            Reduction::Enumeration(f) => {
                let coset = |class: messages::MessageClass| SubcodeCoset {
                    message: class.least,
                    rows: degree(&rest),
                    times: class.size,
                };
                let cosets: Vec<SubcodeCoset> =
                    messages::classes(field, f, control)?.into_iter().map(coset).collect();
                tally.add_cosets(&rows, &subcode, &cosets, progress)?;
            }
        }
        check = rest;
        rows = subcode;
    }
    tally.add_monic(&rows, done(&check)..1.0)?;
    Ok(Weights(tally.counts))
}
