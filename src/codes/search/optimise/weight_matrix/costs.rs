//! The costs of many columns at once, a byte for each.

/// Columns are weighed this many at a time, so a sheet is padded by as many.
pub const TILE: usize = 128;
/// The bytes that other loops take at a time.
const CHUNK: usize = 32;

/// Each row is its offset in the sheet, and how far it falls short.
#[inline(always)]
pub fn weigh_columns(sheet: &[u8], rows: &[(usize, i32)], width: usize, costs: &mut Vec<u8>) {
    costs.clear();
    for start in (0..width).step_by(TILE) {
        // Four separate sums stay in registers, where one array of them would be kept in memory.
        let [mut a, mut b, mut c, mut d] = [[0u8; TILE / 4]; 4];
        for &(offset, shortfall) in rows {
            let quarters = sheet[offset + start..][..TILE].as_chunks().0;
            let shortfall = shortfall.clamp(0, 255) as u8;
            a = add_shortfalls(a, shortfall, quarters[0]);
            b = add_shortfalls(b, shortfall, quarters[1]);
            c = add_shortfalls(c, shortfall, quarters[2]);
            d = add_shortfalls(d, shortfall, quarters[3]);
        }
        costs.extend_from_slice([a, b, c, d].as_flattened());
    }
    costs[width..].fill(u8::MAX);
}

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

/// Gives the greatest cost to each column whose weight in some row, plus that row's residue, is not a
/// multiple of a prime power.
#[inline(always)]
pub fn rule_out_indivisible(sheet: &[u8], rows: &[(usize, u8)], divisor: u8, costs: &mut [u8]) {
    // Modulo 256, the inverse of an odd divisor is its 63rd power, and multiplying by that takes its multiples to the least values.
    // For a power of 2, multiplying by 256 / divisor takes them to 0.
    let (factor, most) = match divisor.is_power_of_two() {
        true => (u8::MAX / divisor + 1, 0),
        false => (divisor.wrapping_pow(63), u8::MAX / divisor),
    };
    for (start, costs) in (0..).step_by(CHUNK).zip(costs.as_chunks_mut::<CHUNK>().0) {
        let mut worst = [0u8; CHUNK];
        for &(offset, residue) in rows {
            let weights = sheet[offset + start..][..CHUNK].as_chunks::<CHUNK>().0[0];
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

/// The indices that have this cost, going round from `start`.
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
        let sheet: Vec<u8> = (0..224).collect();
        for divisor in [2, 3, 4, 5, 7, 9] {
            let mut costs = vec![1; sheet.len()];
            rule_out_indivisible(&sheet, &[(0, 1)], divisor, &mut costs);
            let expected =
                sheet.iter().map(|weight| if (weight + 1) % divisor == 0 { 1 } else { 255 });
            assert_eq!(costs, Vec::from_iter(expected), "{divisor}");
        }
    }
}
