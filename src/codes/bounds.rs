//! A named bound on the distance of a linear code, and the classical upper bounds.

use num_bigint::BigUint;

use crate::algebra::Field;

/// Past this length only the bounds that need no large numbers are worked out.
const LONGEST_IN_FULL: u64 = 1024;
/// How many times a residual code is taken.
const RESIDUALS: u64 = 3;

/// A bound on the distance, from above or from below, and the argument that gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bound {
    distance: u64,
    name: &'static str,
}

impl Bound {
    /// The lower bound that holds for every code.
    pub(super) const TRIVIAL: Self = Self::new(1, "trivial");

    pub(super) const fn new(distance: u64, name: &'static str) -> Self {
        Self { distance, name }
    }

    /// The greater of two lower bounds, or the first if they are equal.
    pub(super) fn or_better(self, other: Self) -> Self {
        if other.distance > self.distance { other } else { self }
    }

    /// No linear code has a larger distance than an [`upper_bound`], and no nonzero word of a code is lighter
    /// than its [`lower_bound`](super::LinearCode::lower_bound).
    pub fn distance(&self) -> u64 {
        self.distance
    }

    /// What it is called, such as `Griesmer` or `sphere-packing`.
    pub fn name(&self) -> &'static str {
        self.name
    }
}

/// The largest d with Σ ⌈d / qⁱ⌉ ≤ length, over i < dimension. No linear code has a larger distance.
///
/// ```
/// assert_eq!(necklaces::codes::griesmer_bound(&necklaces::Field::new(3)?, 11, 5), 6);
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn griesmer_bound(field: &Field, length: u64, dimension: u64) -> u64 {
    let needed = |distance: u64| {
        let terms = std::iter::successors(Some(distance), |term| Some(term.div_ceil(field.q())));
        // After 64 divisions every term is 1.
        terms.take(dimension.min(64) as usize).map(u128::from).sum::<u128>()
            + u128::from(dimension.saturating_sub(64))
    };
    let with_bit = |distance: u64, bit: u32| {
        if needed(distance | 1 << bit) <= length.into() { distance | 1 << bit } else { distance }
    };
    (0..u64::BITS).rev().fold(0, with_bit).min(length)
}

/// The least of the bounds of Griesmer (which includes Singleton's and Plotkin's), of sphere
/// packing, of Johnson and of Elias, on the code and on its residual codes.
///
/// ```
/// let bound = necklaces::codes::upper_bound(&necklaces::Field::new(2)?, 63, 57);
/// assert_eq!((bound.distance(), bound.name()), (3, "sphere-packing"));
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn upper_bound(field: &Field, length: u64, dimension: u64) -> Bound {
    let mut bound = Bound { distance: griesmer_bound(field, length, dimension), name: "Griesmer" };
    // Up to length q, Reed–Solomon codes meet the first bound.
    if dimension < 2 || length > LONGEST_IN_FULL || length <= field.q() {
        return bound;
    }
    // At a low rate nothing sharpens it, which one try shows.
    if ruled_out(field.q(), length, dimension, bound.distance, RESIDUALS).is_none() {
        return bound;
    }
    // A code can always be spoilt to a smaller distance, so the first that is ruled out ends it.
    let mut possible = 2;
    while possible < bound.distance {
        let distance = (possible + bound.distance).div_ceil(2);
        match ruled_out(field.q(), length, dimension, distance, RESIDUALS) {
            Some(name) => bound = Bound { distance: distance - 1, name },
            None => possible = distance,
        }
    }
    bound
}

/// The argument that there is no such code, if one is found.
fn ruled_out(q: u64, n: u64, k: u64, d: u64, residuals: u64) -> Option<&'static str> {
    if d < 3 || k < 2 || n < k + d - 1 {
        return None;
    }
    let residual = || {
        // Deleting the coordinates of a lightest word leaves a code [n − d, k − 1, ⌈d/q⌉].
        let rest = residuals.checked_sub(1)?;
        ruled_out(q, n - d, k - 1, d.div_ceil(q), rest).map(|_| "residual-code")
    };
    // A binary code of odd distance extends to one of even distance.
    let (long, even) = if q == 2 && d % 2 == 1 { (n + 1, d + 1) } else { (n, d) };
    let (short, radius) = if even % 2 == 0 { (long - 1, even / 2 - 1) } else { (long, even / 2) };
    let cosets = |n: u64| BigUint::from(q).pow((n - k) as u32);
    let inner: BigUint = spheres(q, short).take(radius as usize + 1).sum();
    if inner > cosets(short) {
        return Some("sphere-packing");
    }
    if q == 2 {
        // Johnson: the words just outside the spheres are each near only a few codewords.
        let outside = spheres(2, short).nth(radius as usize).unwrap_or_default()
            * ((short - radius) % (radius + 1));
        let shared = (radius + 1) * (short / (radius + 1));
        if inner * shared + outside > cosets(short) * shared {
            return Some("Johnson");
        }
    }
    elias(q, long, k, even).then_some("Elias").or_else(residual)
}

/// The numbers of words of weight 0, 1, …, n.
fn spheres(q: u64, n: u64) -> impl Iterator<Item = BigUint> {
    (0..=n).scan(BigUint::from(1u8), move |sphere, w| {
        let next = &*sphere * ((n - w) * (q - 1)) / (w + 1);
        Some(std::mem::replace(sphere, next))
    })
}

/// Some ball holds its share of the codewords, and Plotkin's argument limits how many fit in it.
fn elias(q: u64, n: u64, k: u64, d: u64) -> bool {
    let (cosets, mut ball) = (BigUint::from(q).pow((n - k) as u32), BigUint::ZERO);
    let radii = (0..).zip(spheres(q, n)).take_while(|&(r, _)| r * q <= (q - 1) * n);
    // The room only shrinks as the radius grows.
    let room = |r: u64| (q * r * r + (q - 1) * n * d).saturating_sub(2 * (q - 1) * n * r);
    radii.take_while(|&(r, _)| room(r) > 0).any(|(r, sphere)| {
        ball += sphere;
        ball > &cosets * ((q - 1) * n * d / room(r))
    })
}
