//! How readily a family has codes whose weights all share a divisor.
//!
//! Many of the best codes are of that kind, for they have no words just below their distance. The
//! weights of a block, modulo a power of the characteristic, lie in a group that is often small. A
//! code is divisible when those of its blocks add up to zero there. These figures only steer the search.

use num_integer::gcd;

use super::families::Family;
use super::module::Module;
use crate::algebra::Field;
use crate::codes::matrix::Matrix;

/// The group is measured on this many blocks and as many messages.
const SAMPLES: usize = 12;
/// A larger group leaves too little hope, and cannot be measured on so few.
const MOST_LN_SIZE: f64 = 7.0;
const LARGEST_DIVISOR: u64 = 9;

#[derive(Clone, Copy, Debug)]
pub(super) struct Divisible {
    pub(super) divisor: u64,
    /// The logarithm of the size of the group: one random code in so many is divisible.
    pub(super) ln_rarity: f64,
}

impl Divisible {
    pub(super) const ANY: Self = Self { divisor: 1, ln_rarity: 0.0 };

    /// A guess that needs no module. Modulo p a weight is Σ c^(q−1), a form of which a shift of
    /// order n keeps about one in n. Over GF(2) the same holds of the quadratic form modulo 4.
    pub(super) fn guessed(field: &Field, family: &Family) -> Option<Self> {
        let (p, k) = (field.characteristic(), family.dimension() as f64);
        let (divisor, degree) = if field.q() == 2 { (4, 2) } else { (p, p - 1) };
        if divisor > LARGEST_DIVISOR {
            return None;
        }
        let monomials: f64 = (0..degree).map(|i| (k + i as f64) / (1 + i) as f64).product();
        let forms = (0..field.q().ilog(p)).fold(1.0, |forms, _| forms * monomials);
        let ln_rarity = forms / family.n as f64 * (p as f64).ln();
        // Some families keep far fewer.
        (ln_rarity < 2.0 * MOST_LN_SIZE).then_some(Self { divisor, ln_rarity })
    }

    /// The divisors that are within reach, by a sample of weights.
    pub(super) fn measured(module: &Module) -> Vec<Self> {
        if Self::guessed(&module.field, &module.family).is_none() {
            return Vec::new();
        }
        let (p, weights) = (module.field.characteristic(), sample(module));
        std::iter::successors(Some(p), |divisor| Some(divisor * p))
            .take_while(|&divisor| divisor <= LARGEST_DIVISOR.min(p * p))
            .map(|divisor| Self { divisor, ln_rarity: ln_span(weights, divisor) })
            .take_while(|divisible| divisible.ln_rarity <= MOST_LN_SIZE)
            .collect()
    }
}

/// The weights of some random messages in each of some random whole blocks.
fn sample(module: &Module) -> [[u64; SAMPLES]; SAMPLES] {
    let (field, mut rng) = (&module.field, fastrand::Rng::with_seed(0));
    let mut point = || module.random_block(0, &mut rng).point;
    let messages = Matrix::from_rows(module.dimension(), (0..SAMPLES).map(|_| point()));
    let (k, step) = (module.dimension(), module.shift.beside(&messages.transposed()));
    std::array::from_fn(|_| {
        let (mut state, mut weights) = (point(), [0; SAMPLES]);
        for _ in 0..module.family.n {
            state = step.combine(field, &state[..k]);
            weights.iter_mut().zip(&state[k..]).for_each(|(sum, &c)| *sum += u64::from(c != 0));
        }
        weights
    })
}

/// The logarithm of the number of sums of the rows, modulo a prime power.
fn ln_span(rows: [[u64; SAMPLES]; SAMPLES], modulus: u64) -> f64 {
    let (mut rows, mut ln_size) = (rows.map(|row| row.map(|entry| (entry % modulus) as u8)), 0.0);
    let modulus = modulus as u8;
    while ln_size <= MOST_LN_SIZE {
        // An entry of the greatest order divides every other.
        let order = |&(row, column): &(usize, usize)| modulus / gcd(rows[row][column], modulus);
        let places = (0..SAMPLES).flat_map(|row| (0..SAMPLES).map(move |column| (row, column)));
        let Some((row, column)) = places.max_by_key(order).filter(|place| order(place) > 1) else {
            break;
        };
        ln_size += f64::from(order(&(row, column))).ln();
        let pivot = rows[row];
        for row in &mut rows {
            let clears = |times: &u8| (row[column] + times * pivot[column]).is_multiple_of(modulus);
            let times = (0..modulus).find(clears).unwrap_or(0);
            row.iter_mut()
                .zip(pivot)
                .for_each(|(entry, c)| *entry = (*entry + times * c) % modulus);
        }
    }
    ln_size
}
