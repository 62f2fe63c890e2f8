//! The weight distribution, from one message of each class.
//!
//! The messages are GF(q)\[x\]/h, for the check polynomial h. Walking all their classes would take
//! a bit for each, so they are walked modulo a small divisor f of h instead. The messages over any
//! two members of one class modulo f have the same weights, so only those over its least member are
//! weighed. What is left are the multiples of f, a smaller code of the same kind. When no divisor
//! would repay the walk, only the scalars are factored out.

mod choice;
mod circuit;
mod cosets;
mod dual;
pub(super) mod messages;
mod packed;

use choice::Reduction;
use cosets::{Coset, Tally};
pub use dual::Spectrum;

use super::code::{Code, check_words};
use super::matrix::Matrix;
use super::shift::shifts;
use crate::algebra::polynomial::{Polynomials, degree};
use crate::control::Control;
use crate::error::Result;

/// How many codewords have each weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights(Vec<u64>);

impl Weights {
    /// The least weight of a nonzero codeword.
    pub fn distance(&self) -> u64 {
        self.iter().nth(1).map_or(0, |(weight, _)| weight)
    }

    /// (weight, number of words) for each weight that occurs, ascending from (0, 1).
    pub fn iter(&self) -> impl Iterator<Item = (u64, u64)> {
        (0..).zip(self.0.iter().copied()).filter(|&(_, words)| words > 0)
    }
}

impl Code {
    /// The whole weight distribution, found on every core. It needs q^k ≤ 10¹¹.
    pub fn weigh(&self, control: &Control) -> Result<Weights> {
        check_words(self.field(), self.dimension())?;
        weigh(self, control)
    }
}

fn weigh(code: &Code, control: &Control) -> Result<Weights> {
    let (field, ring) = (code.field(), Polynomials::over(code.field()));
    let (n, lambda) = (code.problem().n() as usize, code.problem().lambda() as u16);
    let length = code.length() as usize;
    let shifts_of =
        |first, count| Matrix::from_rows(length, shifts(field, n, lambda, first).take(count));
    let mut tally = Tally::new(field, length, control);
    let mut check = code.check.clone();
    let mut rows = shifts_of(code.first_row(), degree(&check));
    // Progress is the share of all messages that is accounted for.
    let done = |check: &[u16]| {
        1.0 - (field.q() as f64).powi(degree(check) as i32 - code.dimension() as i32)
    };
    while let Some(reduction) = choice::best(field, &check, length) {
        let (Reduction::Walk(f) | Reduction::Circuit(f)) = &reduction;
        let rest = ring.div_rem(&check, f).0;
        let subcode = shifts_of(rows.combine(field, f), degree(&rest));
        let progress = done(&check)..done(&rest);
        match &reduction {
            Reduction::Circuit(f) => tally.add_circuit(&rows, &subcode, f, progress)?,
            Reduction::Walk(f) => {
                let coset = |class: messages::MessageClass| Coset {
                    message: class.least,
                    rows: degree(&rest),
                    times: class.size,
                };
                let cosets: Vec<Coset> =
                    messages::classes(field, f, control)?.into_iter().map(coset).collect();
                tally.add_cosets(&rows, &subcode, &cosets, progress)?;
            }
        }
        (check, rows) = (rest, subcode);
    }
    tally.add_monic(&rows, done(&check)..1.0)?;
    Ok(Weights(tally.counts))
}
