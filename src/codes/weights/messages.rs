//! The classes of messages: GF(q)\[x\]/h under multiplying by x and by scalars.
//!
//! A message is numbered by reading its coefficients as base-q digits. All the messages of a class
//! give codewords of one weight.

use crate::algebra::Field;
use crate::algebra::polynomial::degree;
use crate::control::Control;
use crate::error::Result;

#[derive(Clone, Copy, Debug)]
pub(in crate::codes) struct MessageClass {
    /// Its least message, which is monic.
    pub(in crate::codes) least: u64,
    pub(in crate::codes) size: u64,
}

/// The number of monic polynomials of degree below `dimension`, roughly if it is huge.
pub(in crate::codes) fn monic_count(field: &Field, dimension: usize) -> f64 {
    let q = field.q() as f64;
    (0..dimension).fold(0.0, |count, _| count * q + 1.0)
}

/// The nonzero classes modulo a monic `h` with h(0) ≠ 0, ascending.
pub(in crate::codes) fn classes(
    field: &Field,
    h: &[u16],
    control: &Control,
) -> Result<Vec<MessageClass>> {
    let (q, k, tables) = (field.q(), degree(h), field.tables());
    // Monic polynomials are ranked by degree, then by their lower coefficients.
    let first_rank: Vec<u64> = (0..=k).map(|d| (q.pow(d as u32) - 1) / (q - 1)).collect();
    let mut seen = vec![0u64; first_rank[k].div_ceil(64) as usize];
    let mut mark = |rank: u64| {
        let (bits, bit) = (&mut seen[rank as usize / 64], 1 << (rank % 64));
        std::mem::replace(bits, *bits | bit) & bit == 0
    };
    let h_bits = h.iter().rev().fold(0, |bits, &c| bits << 1 | u64::from(c));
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
            // Binary messages are the longest, and there a shift is a few operations on one integer.
            let times_x = |message: u64| (message << 1) ^ ((message >> (k - 1)) * h_bits);
            let mut message = times_x(least);
            while mark(message - 1) {
                (message, period) = (times_x(message), period + 1);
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

/// The first `count` coefficients of a message.
pub(in crate::codes) fn coefficients(field: &Field, message: u64, count: usize) -> Vec<u16> {
    let rests = std::iter::successors(Some(message), |rest| Some(rest / field.q()));
    rests.take(count).map(|rest| (rest % field.q()) as u16).collect()
}
