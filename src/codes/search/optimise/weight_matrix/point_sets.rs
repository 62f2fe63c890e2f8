//! Weighing many sets of points on few classes of messages, as the weight matrix of a larger group needs.
//!
//! A point's symbol for a message is zero where that of its lower half is the negative of that of its upper
//! half. Both are tabulated, for a batch of messages at a time.

use super::classes::MessageClasses;
use super::numbering::Pair;
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::codes::search::families::LARGEST_GROUP_Q;
use crate::control::Control;
use crate::error::Result;

/// The messages of a batch.
const LANES: usize = 128;

/// A symbol, or a count of up to 255 points, for each message of a batch.
type Lanes = [u8; LANES];
const _: () = assert!(LARGEST_GROUP_Q <= 1 << u8::BITS);

/// Set by set, the weight of each class. The sets are `size` points each, one after another. The field is one that a larger group may have.
pub fn weigh(
    classes: &MessageClasses,
    points: &[Pair],
    size: usize,
    control: &Control,
) -> Result<Vec<u16>> {
    let rows = classes.members.len();
    let mut weights = vec![0; rows * (points.len() / size)];
    for first in (0..rows).step_by(LANES) {
        control.check()?;
        let last = rows.min(first + LANES);
        vectorised(
            #[inline(always)]
            || {
                let [lower, upper] = halves(classes, &classes.members[first..last]);
                let (lower, upper) = (lower.as_chunks().0, upper.as_chunks().0);
                for (set, weights) in points.chunks(size).zip(weights.chunks_mut(rows)) {
                    for part in set.chunks(u8::MAX.into()) {
                        let counts = nonzero_counts(lower, upper, part);
                        for (weight, count) in weights[first..last].iter_mut().zip(counts) {
                            *weight += u16::from(count);
                        }
                    }
                }
            },
        );
    }
    Ok(weights)
}

/// The symbols of some messages at each lower half of a point, and their negatives at each upper half.
#[inline(always)]
fn halves(classes: &MessageClasses, batch: &[Pair]) -> [Vec<u8>; 2] {
    let (space, numbering) = (&classes.space, &classes.numbering);
    let (field, k) = (&space.field, space.dimension());
    let messages = Matrix::from_rows(k, batch.iter().map(|&pair| numbering.message(pair)));
    let messages = messages.transposed().padded(LANES);

    let mut symbols = Matrix::empty(LANES);
    for (index, column) in space.form.rows().enumerate() {
        let sign = if index < numbering.halves[0] { 1 } else { field.tables().neg(1) };
        let signed: Vec<u16> = column.iter().map(|&c| field.tables().mul(c, sign)).collect();
        symbols.push(&messages.combine(field, &signed));
    }
    let [lower, upper] = numbering.spans(&symbols);
    [bytes(&lower), bytes(&upper)]
}

#[inline(always)]
fn bytes(symbols: &[u16]) -> Vec<u8> {
    let mut bytes = vec![0; symbols.len()];
    for (byte, &symbol) in bytes.iter_mut().zip(symbols) {
        *byte = symbol as u8;
    }
    bytes
}

/// For each message of a batch, the points at which its symbol is not zero.
#[inline(always)]
fn nonzero_counts(lower: &[Lanes], upper: &[Lanes], points: &[Pair]) -> Lanes {
    let mut counts = [0; LANES];
    for &[low, high] in points {
        let (lower, upper) = (&lower[low as usize], &upper[high as usize]);
        for lane in 0..LANES {
            counts[lane] += u8::from(lower[lane] != upper[lane]);
        }
    }
    counts
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use fastrand::Rng;

    use super::*;
    use crate::Field;
    use crate::algebra::polynomial::Polynomials;
    use crate::codes::matrix::weight;
    use crate::codes::search::families::{Block, Family, MessageSpace};
    use crate::codes::search::optimise::Numbering;

    #[test]
    fn sets_too_large_for_a_byte_are_weighed_on_several_batches_as_their_words_are() {
        let (rows, size) = (2 * LANES + 3, 600);
        let mut rng = Rng::with_seed(1);
        for (q, n) in [(2, 7), (4, 5), (9, 4), (25, 3), (251, 2), (256, 3)] {
            let field = Field::new(q).unwrap();
            let checks = vec![Polynomials::over(&field).binomial(n, 1)];
            let family = Family { n, lambda: 1, checks, factors: Vec::new() };
            let space = Arc::new(MessageSpace::new(&field, family));
            let numbering = Arc::new(Numbering::new(&field, n));
            let mut random = |count| Vec::from_iter((0..count).map(|_| numbering.random(&mut rng)));
            let (classes, points) =
                (MessageClasses::listed(&space, &numbering, random(rows)), random(2 * size));

            let mut expected = Vec::new();
            for set in points.chunks(size) {
                let block = |&point| Block { size: 1, point: numbering.message(point) };
                let code = space.generator(&Vec::from_iter(set.iter().map(block))).matrix;
                let word = |row| code.combine(&field, &classes.message(row));
                expected.extend((0..rows).map(|row| weight(&word(row)) as u16));
            }
            assert_eq!(weigh(&classes, &points, size, &Control::new()).unwrap(), expected, "{q}");
        }
    }
}
