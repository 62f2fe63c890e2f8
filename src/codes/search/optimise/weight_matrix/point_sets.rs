//! Computes the weights of a few codewords on each of many sets of *points*, where a point is a
//! possible column of the generator matrix. Messages are encoded in *batches*, with vector
//! instructions. The results fill the table of weights for codes that have an extra symmetry beyond
//! the shift.
//!
//! A message's symbol at a point is zero when its symbol at the point's lower half is the negative
//! of its symbol at the upper half. Both halves are tabulated, for a batch of messages at a time.

use super::classes::MessageClasses;
use super::numbering::PackedMessage;
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::codes::search::families::LARGEST_GROUP_Q;
use crate::control::Control;
use crate::error::Result;

/// The number of messages in a batch.
const LANES: usize = 128;

/// One byte for each message of a batch. The byte holds either a symbol of that message's codeword,
/// or a count of its nonzero symbols.
type BatchBytes = [u8; LANES];
const _: () = assert!(LARGEST_GROUP_Q <= 1 << u8::BITS);

/// Computes the weight of every message in `classes` under each of several generator matrices.
/// `points` lists the columns of those matrices, with `size` columns for each. The result has all
/// the weights for the first matrix, then all for the second, and so on.
///
/// The field size must be at most [`LARGEST_GROUP_Q`].
pub fn weigh(
    classes: &MessageClasses,
    points: &[PackedMessage],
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

/// Builds two lookup tables for testing whether a codeword symbol is 0, for every message in
/// `batch` at once. Look up the first half of a generator column in the first table, and its second
/// half in the second. A message's symbol in that column is 0 exactly when the two results agree.
#[inline(always)]
fn halves(classes: &MessageClasses, batch: &[PackedMessage]) -> [Vec<u8>; 2] {
    // The symbol is a sum a + b, with one term from each half of the column. The first table holds
    // a, and the second holds −b.
    let space = &classes.space;
    let numbering = &classes.numbering;
    let field = &space.field;
    let k = space.dimension();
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

/// For each message of a batch, counts the `points` at which its codeword is nonzero. `lower` and
/// `upper` are the lookup tables that [`halves`] builds for the batch. There must be at most 255
/// points, so that each count fits in a byte.
#[inline(always)]
fn nonzero_counts(
    lower: &[BatchBytes],
    upper: &[BatchBytes],
    points: &[PackedMessage],
) -> BatchBytes {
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
    use crate::codes::search::families::{Family, MessageSpace, OrbitBlock};
    use crate::codes::search::optimise::Numbering;

    #[test]
    fn sets_too_large_for_a_byte_are_weighed_on_several_batches_as_their_words_are() {
        let rows = 2 * LANES + 3;
        let size = 600;
        let mut rng = Rng::with_seed(1);
        for (q, n) in [(2, 7), (4, 5), (9, 4), (25, 3), (251, 2), (256, 3)] {
            let field = Field::new(q).unwrap();
            let checks = vec![Polynomials::over(&field).binomial(n, 1)];
            let family = Family { n, lambda: 1, checks, factors: Vec::new() };
            let space = Arc::new(MessageSpace::new(&field, family));
            let numbering = Arc::new(Numbering::new(&field, n));
            let mut random = |count| Vec::from_iter((0..count).map(|_| numbering.random(&mut rng)));
            let classes = MessageClasses::listed(&space, &numbering, random(rows));
            let points = random(2 * size);

            let mut expected = Vec::new();
            for set in points.chunks(size) {
                let block = |&point| OrbitBlock { size: 1, point: numbering.message(point) };
                let code = space.generator(&Vec::from_iter(set.iter().map(block))).matrix;
                let word = |row| code.combine(&field, &classes.message(row));
                expected.extend((0..rows).map(|row| weight(&word(row)) as u16));
            }
            assert_eq!(weigh(&classes, &points, size, &Control::new()).unwrap(), expected, "{q}");
        }
    }
}
