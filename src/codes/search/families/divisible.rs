//! Estimates how common *divisible codes*, whose weights all share a divisor, are among the
//! quasi-twisted codes with a given shift. The *rarity* is R if one random code in R is divisible.
//!
//! Many of the best codes are divisible, because such a code has no codewords just below its
//! distance. See H. Ward, "Divisible codes", Arch. Math. 36 (1981).
//!
//! Take the weights of all messages in one block, modulo a power of the characteristic, as a
//! vector. The vectors of all blocks generate an additive group that is often small. A code is
//! divisible when the vectors of its blocks add up to zero, so the rarity is the order of that
//! group. These estimates only steer the search, and no proof depends on them.

use libm::log;
use num_integer::gcd;

use super::family::Family;
use super::limits::LARGEST_DIVISOR;
use super::tuning::{GUESS_SLACK, MOST_LN_RARITY, WEIGHT_SAMPLES};
use crate::algebra::Field;

/// A table of sampled weights, from which the rarity is measured. Entry `[i][j]` is the weight of
/// the j-th random message when it is encoded by the i-th random block of columns.
pub type WeightSample = [[u64; WEIGHT_SAMPLES]; WEIGHT_SAMPLES];

/// A requirement that all of a code's weights be multiples of `divisor`, with an estimate of how
/// rarely a random code meets it.
#[derive(Clone, Copy, Debug)]
pub struct Divisible {
    pub divisor: u64,
    /// The natural logarithm of R, where one random code in R is divisible.
    pub ln_rarity: f64,
}

impl Divisible {
    /// No requirement of divisibility: the divisor 1, which every code has.
    pub const ANY: Self = Self { divisor: 1, ln_rarity: 0.0 };

    /// Guesses the rarity of divisible codes by a formula, without sampling. The divisor is the
    /// field's characteristic p, except that it is 4 over GF(2). Returns `None` if the divisor
    /// exceeds [`LARGEST_DIVISOR`], or if such codes look too rare to search for.
    pub fn guessed(field: &Field, family: &Family) -> Option<Self> {
        let p = field.characteristic();
        let k = family.dimension() as f64;
        let divisor = if field.q() == 2 { 4 } else { p };
        if divisor > LARGEST_DIVISOR {
            return None;
        }

        // Modulo p, a weight is Σ c^(q−1) over the codeword's symbols c, which is a form in the
        // message. The forms that the shift preserves have about 1/n of the dimension of all forms.
        // Over GF(2) the same holds of the quadratic form that gives the weight modulo 4.
        let degree = if field.q() == 2 { 2 } else { p - 1 };
        let monomials: f64 = (0..degree).map(|i| (k + i as f64) / (1 + i) as f64).product();
        let forms = (0..field.q().ilog(p)).fold(1.0, |forms, _| forms * monomials);
        let ln_rarity = forms / family.n as f64 * log(p as f64);
        (ln_rarity < GUESS_SLACK * MOST_LN_RARITY).then_some(Self { divisor, ln_rarity })
    }

    /// Uses sampled weights to measure the rarity of divisible codes, for the divisors `p` (the
    /// field's characteristic) and p². A divisor is left out if it exceeds [`LARGEST_DIVISOR`], or
    /// if its codes are too rare to search for.
    pub fn measured(p: u64, weights: &WeightSample) -> Vec<Self> {
        let divisors = [p, p * p].into_iter().filter(|&divisor| divisor <= LARGEST_DIVISOR);
        divisors
            .map(|divisor| Self { divisor, ln_rarity: ln_span(weights, divisor as u8) })
            .take_while(|divisible| divisible.ln_rarity <= MOST_LN_RARITY)
            .collect()
    }
}

/// Estimates ln R, where one random code in R has all its weights divisible by `modulus`, a prime
/// power. `rows` is a sample of the weights of random messages in random blocks.
///
/// The computation stops early once the result exceeds [`MOST_LN_RARITY`].
fn ln_span(rows: &WeightSample, modulus: u8) -> f64 {
    // Each row holds the weights in one block. A code is divisible when its blocks' rows sum to
    // zero modulo `modulus`, so R is the size of the additive group that the rows generate.
    let mut rows = rows.map(|row| row.map(|entry| (entry % u64::from(modulus)) as u8));
    let mut ln_size = 0.0;
    while ln_size <= MOST_LN_RARITY {
        // Pivot on an entry of the greatest additive order, as every other is a multiple of it.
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
        // Modulo 4, the rows (1, 0) and (1, 2) generate 8 vectors. The third row is their sum.
        let mut rows = [[0; WEIGHT_SAMPLES]; WEIGHT_SAMPLES];
        for (row, start) in rows.iter_mut().zip([[5, 4], [1, 6], [2, 2]]) {
            row[..2].copy_from_slice(&start);
        }
        assert_eq!(ln_span(&rows, 4).exp().round(), 8.0);
        assert_eq!(ln_span(&rows, 2).exp().round(), 2.0);
    }
}
