//! The classes of a quasi-twisted code's messages. The messages are the polynomials in
//! GF(q)\[x\]/h, for a check polynomial h, and a class is an orbit under multiplying by x and by
//! nonzero scalars.
//!
//! All the messages of a class give codewords of the same weight. A message is numbered by reading
//! its coefficients as base-q digits.

use crate::algebra::Field;
use crate::algebra::polynomial::degree;
use crate::control::Control;
use crate::error::Result;

/// A class of messages: an orbit under multiplying by x and by nonzero scalars.
#[derive(Clone, Copy, Debug)]
pub(in crate::codes) struct MessageClass {
    /// The least message in the class, encoded as the number whose base-q digits are its
    /// coefficients. Its leading coefficient is always 1.
    pub(in crate::codes) least: u64,
    /// The number of messages in the class.
    pub(in crate::codes) size: u64,
}

/// The number of monic polynomials of degree below `dimension`, which is (q^dimension − 1)/(q − 1).
/// The float is approximate when the number is huge.
pub(in crate::codes) fn monic_count(field: &Field, dimension: usize) -> f64 {
    let q = field.q() as f64;
    (0..dimension).fold(0.0, |count, _| count * q + 1.0)
}

/// Lists the classes of nonzero messages modulo `h`, in ascending order of their least messages.
/// `h` must be monic, with h(0) ≠ 0.
pub(in crate::codes) fn classes(
    field: &Field,
    h: &[u16],
    control: &Control,
) -> Result<Vec<MessageClass>> {
    let q = field.q();
    let k = degree(h);
    let tables = field.tables();
    // Monic polynomials are ranked by degree, then by their lower coefficients.
    let first_rank: Vec<u64> = (0..=k).map(|d| (q.pow(d as u32) - 1) / (q - 1)).collect();
    let mut seen = vec![0u64; first_rank[k].div_ceil(64) as usize];
    // Marks the monic message of this rank as seen, and returns whether it was new.
    let mut mark = |rank: u64| {
        let (bits, bit) = (&mut seen[rank as usize / 64], 1 << (rank % 64));
        std::mem::replace(bits, *bits | bit) & bit == 0
    };
    let h_bits = h.iter().rev().fold(0, |bits, &c| bits << 1 | u64::from(c));
    // Multiplies a message by x modulo h, and returns the rank of its monic multiple.
    let shift_and_rank = |message: &mut [u16]| {
        let overflow = message[k - 1];
        message.copy_within(..k - 1, 1);
        message[0] = 0;
        tables.add_multiple(message, tables.neg(overflow), &h[..k]);
        let top = message.iter().rposition(|&c| c != 0).unwrap_or(0);
        let inverse = tables.inv(message[top]);
        first_rank[top]
            + message[..top]
                .iter()
                .rev()
                .fold(0, |rank, &c| rank * q + u64::from(tables.mul(c, inverse)))
    };

    let mut classes = Vec::new();
    for (top, lower) in (0..k).flat_map(|top| (0..q.pow(top as u32)).map(move |lower| (top, lower)))
    {
        if !mark(first_rank[top] + lower) {
            continue;
        }
        control.check()?;
        let least = q.pow(top as u32) + lower;
        let mut period = 1;
        if q == 2 {
            // Binary codes have the longest messages, so they get a fast path, in which a shift is
            // a few operations on one integer.
            let times_x = |message: u64| (message << 1) ^ ((message >> (k - 1)) * h_bits);
            let mut message = times_x(least);
            while mark(message - 1) {
                message = times_x(message);
                period += 1;
            }
        } else {
            let mut message = coefficients(field, least, k);
            while mark(shift_and_rank(&mut message)) {
                period += 1;
            }
        }
        classes.push(MessageClass { least, size: period * (q - 1) });
    }
    Ok(classes)
}

/// Decodes the number `message` into the first `count` coefficients of a polynomial. The
/// coefficients are the number's base-q digits, least significant first.
pub(in crate::codes) fn coefficients(field: &Field, message: u64, count: usize) -> Vec<u16> {
    let rests = std::iter::successors(Some(message), |rest| Some(rest / field.q()));
    rests.take(count).map(|rest| (rest % field.q()) as u16).collect()
}
