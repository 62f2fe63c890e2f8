//! Bounds on the minimum distance of a linear code: the type [`Bound`], and the classical upper
//! bounds (Griesmer, sphere-packing, Johnson and Elias).

use num_bigint::BigUint;

use crate::algebra::Field;

/// If a code is longer than this, only the Griesmer bound is computed for it. The other upper
/// bounds need big integers.
const LONGEST_IN_FULL: u64 = 1024;
/// The maximum depth to which the upper bounds are applied to residual codes. If an [n, k, d] code
/// exists, so does its residual [n − d, k − 1, ⌈d/q⌉] code. So ruling out the residual, or the
/// residual's residual, rules out the code too.
const RESIDUALS: u64 = 3;

/// An upper or lower bound on the minimum distance, with the name of the theorem that gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bound {
    distance: u64,
    name: &'static str,
}

impl Bound {
    /// The lower bound d ≥ 1, which holds for every code.
    pub(super) const TRIVIAL: Self = Self::new(1, "trivial");

    pub(super) const fn new(distance: u64, name: &'static str) -> Self {
        Self { distance, name }
    }

    /// Returns the greater of two lower bounds, or `self` if they are equal.
    pub(super) fn or_better(self, other: Self) -> Self {
        if other.distance > self.distance { other } else { self }
    }

    /// The value of the bound. For an [`upper_bound`], no linear code of that length and dimension
    /// has a larger distance. For a [`lower_bound`](super::LinearCode::lower_bound), no nonzero
    /// codeword has a smaller weight.
    pub fn distance(&self) -> u64 {
        self.distance
    }

    /// The name of the theorem that gives the bound, such as `Griesmer` or `sphere-packing`.
    pub fn name(&self) -> &'static str {
        self.name
    }
}

/// Returns the Griesmer upper bound on the distance of a linear code: the largest d with Σ ⌈d /
/// qⁱ⌉ ≤ `length`, where the sum is over 0 ≤ i < `dimension`.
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

/// Returns an upper bound on the distance of any linear code with this length and dimension.
///
/// The result is the least of the Griesmer bound (which includes Singleton's and Plotkin's) and the
/// sphere-packing, Johnson and Elias bounds. The last three are also applied to residual codes.
/// Above length 1,024, only the Griesmer bound is used.
///
/// ```
/// let bound = necklaces::codes::upper_bound(&necklaces::Field::new(2)?, 63, 57);
/// assert_eq!((bound.distance(), bound.name()), (3, "sphere-packing"));
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn upper_bound(field: &Field, length: u64, dimension: u64) -> Bound {
    let mut bound = Bound { distance: griesmer_bound(field, length, dimension), name: "Griesmer" };
    // Up to length q, Reed–Solomon codes meet the Griesmer bound.
    if dimension < 2 || length > LONGEST_IN_FULL || length <= field.q() {
        return bound;
    }
    // At a low rate, no other bound improves on Griesmer's. One test shows that, and saves the
    // binary search.
    if ruled_out(field.q(), length, dimension, bound.distance, RESIDUALS).is_none() {
        return bound;
    }
    // Binary search for the least distance that is ruled out. That rules out every larger distance
    // too, because a code's distance can always be lowered.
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

/// Returns the name of a bound which proves that no [n, k, d] code over GF(q) exists, or `None` if
/// no bound does. If the bounds fail on these parameters, the function recurses on those of the
/// residual code, at most `residuals` levels deep.
fn ruled_out(q: u64, n: u64, k: u64, d: u64, residuals: u64) -> Option<&'static str> {
    if d < 3 || k < 2 || n < k + d - 1 {
        return None;
    }
    let residual = || {
        // Deleting the support of a minimum-weight codeword leaves an [n − d, k − 1, ⌈d/q⌉] code.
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
        // Johnson's bound: a word just outside the spheres is near only a few codewords.
        let outside = spheres(2, short).nth(radius as usize).unwrap_or_default()
            * ((short - radius) % (radius + 1));
        let shared = (radius + 1) * (short / (radius + 1));
        if inner * shared + outside > cosets(short) * shared {
            return Some("Johnson");
        }
    }
    elias(q, long, k, even).then_some("Elias").or_else(residual)
}

/// Yields the size of the Hamming sphere of each radius 0, 1, …, n: the number of words of length n
/// over GF(q) that have that weight.
fn spheres(q: u64, n: u64) -> impl Iterator<Item = BigUint> {
    (0..=n).scan(BigUint::from(1u8), move |sphere, w| {
        let next = &*sphere * ((n - w) * (q - 1)) / (w + 1);
        Some(std::mem::replace(sphere, next))
    })
}

/// Returns whether the Elias bound rules out an [n, k, d] code over GF(q).
///
/// By averaging, some Hamming ball of a given radius holds at least q^(k − n) times its volume in
/// codewords. Plotkin's argument limits how many words at distance d from each other fit in such a
/// ball. The code is ruled out if, for some radius, the first number exceeds that limit.
fn elias(q: u64, n: u64, k: u64, d: u64) -> bool {
    let cosets = BigUint::from(q).pow((n - k) as u32);
    let mut ball = BigUint::ZERO;
    let radii = (0..).zip(spheres(q, n)).take_while(|&(r, _)| r * q <= (q - 1) * n);
    // `room` is the denominator of Plotkin's limit, which holds only while it is positive. It
    // shrinks as the radius grows.
    let room = |r: u64| (q * r * r + (q - 1) * n * d).saturating_sub(2 * (q - 1) * n * r);
    radii.take_while(|&(r, _)| room(r) > 0).any(|(r, sphere)| {
        ball += sphere;
        ball > &cosets * ((q - 1) * n * d / room(r))
    })
}
