//! The vectorised inner loops of tabu search. They read a table of weights with a row for each
//! codeword and a column for each candidate block. A row's *shortfall* is the weight that it lacks,
//! and a column's *cost* is the total shortfall that it would leave. A cost of `u8::MAX` rules a
//! column out.

/// The number of columns that are scored at once. The table of weights ends with this many spare
/// bytes, so that the last read stays in bounds.
pub const TILE: usize = 128;
/// The number of columns that [`rule_out_indivisible`] and [`indices_of`] process at once.
const CHUNK: usize = 32;

/// Computes the cost of each of `width` columns, capped at 255, and writes the results to `costs`.
/// Each pair in `rows` holds the offset of a row's weights in `byte_weights`, and the row's
/// shortfall.
#[inline(always)]
pub fn weigh_columns(
    byte_weights: &[u8],
    rows: &[(usize, i32)],
    width: usize,
    costs: &mut Vec<u8>,
) {
    costs.clear();
    for start in (0..width).step_by(TILE) {
        // Four separate sums stay in registers, whereas one array of sums would be kept in memory.
        let [mut a, mut b, mut c, mut d] = [[0u8; TILE / 4]; 4];
        for &(offset, shortfall) in rows {
            let quarters = byte_weights[offset + start..][..TILE].as_chunks().0;
            let shortfall = shortfall.clamp(0, 255) as u8;
            a = add_shortfalls(a, shortfall, quarters[0]);
            b = add_shortfalls(b, shortfall, quarters[1]);
            c = add_shortfalls(c, shortfall, quarters[2]);
            d = add_shortfalls(d, shortfall, quarters[3]);
        }
        costs.extend_from_slice([a, b, c, d].as_flattened());
    }
    // `costs` has been filled to a multiple of `TILE`, so rule out the padding.
    costs[width..].fill(u8::MAX);
}

/// Adds max(0, `shortfall` − weight) to each column's sum, saturating at 255.
#[inline(always)]
fn add_shortfalls(
    mut sums: [u8; TILE / 4],
    shortfall: u8,
    weights: [u8; TILE / 4],
) -> [u8; TILE / 4] {
    for lane in 0..TILE / 4 {
        sums[lane] = sums[lane].saturating_add(shortfall.saturating_sub(weights[lane]));
    }
    sums
}

/// Rules out each column that would leave some row's weight not divisible by `divisor`, a prime
/// power. Each pair in `rows` holds the offset of a row's entries in `byte_weights`, and the row's
/// current weight modulo `divisor`.
#[inline(always)]
pub fn rule_out_indivisible(
    byte_weights: &[u8],
    rows: &[(usize, u8)],
    divisor: u8,
    costs: &mut [u8],
) {
    // Divisibility is tested by one multiplication modulo 256. The inverse of an odd divisor is its
    // 63rd power, and multiplying by that takes the divisor's multiples to 0, 1, 2, … For a power
    // of 2, multiplying by 256 / divisor takes its multiples to 0.
    let (factor, most) = match divisor.is_power_of_two() {
        true => (u8::MAX / divisor + 1, 0),
        false => (divisor.wrapping_pow(63), u8::MAX / divisor),
    };
    for (start, costs) in (0..).step_by(CHUNK).zip(costs.as_chunks_mut::<CHUNK>().0) {
        let mut worst = [0u8; CHUNK];
        for &(offset, residue) in rows {
            let weights = byte_weights[offset + start..][..CHUNK].as_chunks::<CHUNK>().0[0];
            for lane in 0..CHUNK {
                worst[lane] =
                    worst[lane].max(weights[lane].wrapping_add(residue).wrapping_mul(factor));
            }
        }
        for lane in 0..CHUNK {
            costs[lane] |= if worst[lane] > most { u8::MAX } else { 0 };
        }
    }
}

/// The indices of the columns whose cost is `cost`. Their order depends on `start`, so a random
/// `start` breaks ties at random.
#[inline(always)]
pub fn indices_of(costs: &[u8], cost: u8, start: usize) -> impl Iterator<Item = usize> {
    let chunks = costs.as_chunks::<CHUNK>().0;
    let order = (start / CHUNK..chunks.len()).chain(0..start / CHUNK);
    let holds =
        move |&chunk: &usize| chunks[chunk].iter().fold(false, |any, &own| any | (own == cost));
    let indices = order
        .filter(holds)
        .flat_map(move |chunk| (0..CHUNK).map(move |lane| CHUNK * chunk + (start + lane) % CHUNK));
    indices.filter(move |&index| costs[index] == cost)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_columns_that_complete_a_multiple_are_left() {
        let byte_weights: Vec<u8> = (0..224).collect();
        for divisor in [2, 3, 4, 5, 7, 9] {
            let mut costs = vec![1; byte_weights.len()];
            rule_out_indivisible(&byte_weights, &[(0, 1)], divisor, &mut costs);
            let expected =
                byte_weights.iter().map(|weight| if (weight + 1) % divisor == 0 { 1 } else { 255 });
            assert_eq!(costs, Vec::from_iter(expected), "{divisor}");
        }
    }
}
