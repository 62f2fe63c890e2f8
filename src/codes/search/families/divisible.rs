//! How readily a family has divisible codes, in which all weights share a divisor.
//!
//! Many of the best codes are of that kind, for they have no words just below their distance. See H. Ward,
//! "Divisible codes", Arch. Math. 36 (1981). The weights of a block, modulo a power of the characteristic,
//! lie in a group that is often small. A code is divisible when those of its blocks add up to zero there.
//! These figures only steer the search.

use libm::log;
use num_integer::gcd;

use super::family::Family;
use super::tuning::{GUESS_SLACK, LARGEST_DIVISOR, MOST_LN_RARITY, WEIGHT_SAMPLES};
use crate::algebra::Field;

/// The weights of some random messages, in each of as many random whole blocks.
pub type Sample = [[u64; WEIGHT_SAMPLES]; WEIGHT_SAMPLES];

#[derive(Clone, Copy, Debug)]
pub struct Divisible {
    pub divisor: u64,
    /// The logarithm of the size of the group: one random code in so many is divisible.
    pub ln_rarity: f64,
}

impl Divisible {
    pub const ANY: Self = Self { divisor: 1, ln_rarity: 0.0 };

    /// A guess that needs no sample. Modulo p a weight is Σ c^(q−1), a form, and about one form
    /// in n is invariant under the shift. Over GF(2) the same holds of the quadratic form modulo 4.
    pub fn guessed(field: &Field, family: &Family) -> Option<Self> {
        let (p, k) = (field.characteristic(), family.dimension() as f64);
        let divisor = if field.q() == 2 { 4 } else { p };
        if divisor > LARGEST_DIVISOR {
            return None;
        }
        let degree = if field.q() == 2 { 2 } else { p - 1 };
        let monomials: f64 = (0..degree).map(|i| (k + i as f64) / (1 + i) as f64).product();
        let forms = (0..field.q().ilog(p)).fold(1.0, |forms, _| forms * monomials);
        let ln_rarity = forms / family.n as f64 * log(p as f64);
        (ln_rarity < GUESS_SLACK * MOST_LN_RARITY).then_some(Self { divisor, ln_rarity })
    }

    /// Those of p and p² that are within reach.
    pub fn measured(p: u64, weights: &Sample) -> Vec<Self> {
        let divisors = [p, p * p].into_iter().filter(|&divisor| divisor <= LARGEST_DIVISOR);
        divisors
            .map(|divisor| Self { divisor, ln_rarity: ln_span(weights, divisor as u8) })
            .take_while(|divisible| divisible.ln_rarity <= MOST_LN_RARITY)
            .collect()
    }
}

/// The logarithm of the number of sums of the rows, modulo a prime power, by Gaussian elimination.
fn ln_span(rows: &Sample, modulus: u8) -> f64 {
    let mut rows = rows.map(|row| row.map(|entry| (entry % u64::from(modulus)) as u8));
    let mut ln_size = 0.0;
    while ln_size <= MOST_LN_RARITY {
        // An entry of the greatest order divides every other.
        let order = |&(row, column): &(usize, usize)| modulus / gcd(rows[row][column], modulus);
        let entries = (0..WEIGHT_SAMPLES)
            .flat_map(|row| (0..WEIGHT_SAMPLES).map(move |column| (row, column)));
        let Some((row, column)) = entries.max_by_key(order).filter(|entry| order(entry) > 1) else {
            break;
        };
        ln_size += log(order(&(row, column)).into());

        let pivot = rows[row];
        for row in &mut rows {
            let clears = |times: &u8| (row[column] + times * pivot[column]).is_multiple_of(modulus);
            let times = (0..modulus).find(clears).unwrap_or(0);
            for (entry, added) in row.iter_mut().zip(pivot) {
                *entry = (*entry + times * added) % modulus;
            }
        }
    }
    ln_size
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_span_of_some_weights_is_counted_modulo_a_prime_power() {
        // Modulo 4, (1, 0) and (1, 2) give 8 sums, and their own sum adds none.
        let mut rows = [[0; WEIGHT_SAMPLES]; WEIGHT_SAMPLES];
        for (row, start) in rows.iter_mut().zip([[5, 4], [1, 6], [2, 2]]) {
            row[..2].copy_from_slice(&start);
        }
        assert_eq!(ln_span(&rows, 4).exp().round(), 8.0);
        assert_eq!(ln_span(&rows, 2).exp().round(), 2.0);
    }
}
