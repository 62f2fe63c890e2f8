//! Squares long integer polynomials exactly, by number-theoretic transforms modulo three primes.
//! The input's coefficients are called *limbs*. A transform splits the polynomial into a binary
//! tree of ever shorter residues. The *leaves* have a few coefficients each, and are squared
//! directly.
//!
//! The limbs are usually the digits of a big number. A residue modulo x²ᵐ − w² splits into its
//! residues modulo xᵐ − w and xᵐ + w, and the leaves are squared by schoolbook multiplication. So
//! every loop runs over a row of values with one root w, and compiles to vector instructions. The
//! tree is walked depth first, which keeps the work in the cache. All the arithmetic is on
//! integers, so nothing is rounded.

use std::thread;

use super::simd::narrowly_vectorised;

/// The primes of the three transforms. Each is 1 modulo 2²², so it has enough roots of unity for a
/// result of up to 2²⁵ coefficients.
const PRIMES: [u64; 3] = [943_718_401, 985_661_441, 998_244_353];
/// The product of the three primes. A squared polynomial is exact only if all its coefficients are
/// below this bound.
#[cfg(test)]
pub(crate) const BOUND: i128 = PRIMES[0] as i128 * PRIMES[1] as i128 * PRIMES[2] as i128;
/// If the input has at least this many limbs, the three transforms run on separate threads.
const THREADED_LIMBS: usize = 1 << 12;

/// One coefficient of the squared polynomial, stored in two parts. Its value is
/// `low` + `high`·[`LOW_BOUND`].
#[derive(Clone, Copy)]
pub(crate) struct Coefficient {
    pub(crate) low: u64,
    /// The high part, which is below 2³⁰.
    pub(crate) high: u64,
}

impl From<Coefficient> for i128 {
    fn from(Coefficient { low, high }: Coefficient) -> Self {
        i128::from(low) + i128::from(LOW_BOUND) * i128::from(high)
    }
}

/// The product of the first two primes. A [`Coefficient`]'s `low` part is below it.
pub(crate) const LOW_BOUND: u64 = PRIMES[0] * PRIMES[1];

/// Squares long integer polynomials. It reuses its buffers from one call to the next, because
/// touching freshly allocated memory takes as long as the arithmetic.
#[derive(Default)]
pub(crate) struct Squarer {
    residues: [Vec<u32>; 3],
}

impl Squarer {
    /// An upper bound on the memory that squaring `limbs` limbs asks for.
    pub(crate) fn peak_bytes(limbs: usize) -> u64 {
        /// The most bytes for each limb in one transform: 12 of residues, and 4 of roots of unity.
        const LIMB_BYTES: usize = 16;
        /// The bytes for one thread: Rust's default stack of 2 MiB, and room for its guard pages.
        const THREAD_BYTES: usize = 5 << 19;
        let thread = if limbs < THREADED_LIMBS { 0 } else { THREAD_BYTES };
        (PRIMES.len() * (limbs * LIMB_BYTES + thread)) as u64
    }

    /// Squares the polynomial with coefficients `limbs`, and returns the square's coefficients in
    /// the same order. The result is exact only if every coefficient of the square is below the
    /// product of the three primes.
    pub(crate) fn square(
        &mut self,
        limbs: &[u64],
    ) -> impl ExactSizeIterator<Item = Coefficient> + use<'_> {
        let squares = [
            square_modulo::<{ PRIMES[0] }>,
            square_modulo::<{ PRIMES[1] }>,
            square_modulo::<{ PRIMES[2] }>,
        ];
        let tasks = squares.into_iter().zip(&mut self.residues);
        if limbs.len() < THREADED_LIMBS {
            tasks.for_each(|(square, values)| square(limbs, values));
        } else {
            thread::scope(|scope| {
                tasks.for_each(|(square, values)| _ = scope.spawn(move || square(limbs, values)))
            });
        }
        let [a, b, c] = &self.residues;
        let residues = a.iter().zip(b).zip(c).take(2 * limbs.len() - 1);
        residues.map(|((&a, &b), &c)| from_residues([a, b, c].map(u64::from)))
    }
}

/// Recovers a coefficient from its residues modulo the three primes, by Garner's form of the
/// Chinese remainder theorem.
fn from_residues([a, b, c]: [u64; 3]) -> Coefficient {
    const P: u64 = PRIMES[0];
    const Q: u64 = PRIMES[1];
    const R: u64 = PRIMES[2];
    let low = a + P * ((b + Q - a) * const { inverse(P, Q) } % Q);
    let high = (c + R - low % R) * const { inverse(P * Q % R, R) } % R;
    Coefficient { low, high }
}

/// Squares the polynomial `limbs` modulo the prime `P`, which must be one of [`PRIMES`]. The result
/// goes in the first `2·limbs.len() − 1` entries of `values`.
fn square_modulo<const P: u64>(limbs: &[u64], values: &mut Vec<u32>) {
    // The arithmetic needs `P` to be below 2³⁰, and the number of leaves to divide `P` − 1.
    // Choosing between two widths of leaf halves the waste of rounding up to a power of two.
    let leaves = |width: usize| (2 * limbs.len()).div_ceil(width).next_power_of_two().max(2);
    if 8 * leaves(8) <= 12 * leaves(12) {
        square_in_leaves::<P, 8>(limbs, leaves(8), values)
    } else {
        square_in_leaves::<P, 12>(limbs, leaves(12), values)
    }
}

/// Squares the polynomial `limbs` modulo the prime `P`, and leaves the result in `values`. The
/// transform's tree has `leaves` leaves, each with `WIDTH` coefficients.
fn square_in_leaves<const P: u64, const WIDTH: usize>(
    limbs: &[u64],
    leaves: usize,
    values: &mut Vec<u32>,
) {
    values.clear();
    values.reserve_exact(leaves * WIDTH);
    values.extend(limbs.iter().map(|limb| (limb % P) as u32));
    values.resize(leaves * WIDTH, 0);
    let values = &mut values[..];
    let (roots, inverses) = (roots::<P>(leaves, false), roots::<P>(leaves, true));
    let height = leaves.ilog2();
    let scale = inverse(leaves as u64, P);
    narrowly_vectorised(
        #[inline(always)]
        || {
            for leaf in 0..leaves {
                // Split each node that starts at this leaf, square the leaf, and then join each
                // node that ends at it.
                for level in (1..=leaf.trailing_zeros().min(height)).rev() {
                    split::<P>(&mut values[leaf * WIDTH..][..WIDTH << level], roots[leaf >> level]);
                }
                let root = u64::from(roots[leaf / 2]);
                let wrap = if leaf % 2 == 0 { root } else { P - root };
                square_leaf::<P, WIDTH>(&mut values[leaf * WIDTH..][..WIDTH], wrap, scale);
                for level in 1..=leaf.trailing_ones().min(height) {
                    let node = leaf >> level;
                    let start = (node * WIDTH) << level;
                    join::<P>(&mut values[start..][..WIDTH << level], inverses[node]);
                }
            }
        },
    );
}

/// Returns the twiddle factors (roots of unity modulo `P`) for a transform with this many `leaves`,
/// or their inverses if `inverted`.
fn roots<const P: u64>(leaves: usize, inverted: bool) -> Vec<u32> {
    let non_residue = (2..P).find(|&g| power(g, P / 2, P) != 1).unwrap_or(1);
    let generator = if inverted { inverse(non_residue, P) } else { non_residue };
    // On every level of the tree, node j uses entry j. If that entry is w, the node is a residue
    // modulo x²ᵐ − w², and splits into residues modulo xᵐ − w and xᵐ + w. So its children's entries
    // are square roots of w and of −w.
    let mut roots = vec![1];
    while roots.len() < leaves / 2 {
        let step = power(generator, (P - 1) / (4 * roots.len() as u64), P);
        for index in 0..roots.len() {
            roots.push((u64::from(roots[index]) * step % P) as u32);
        }
    }
    roots
}

/// Splits a residue modulo x²ᵐ − w² into its residues modulo xᵐ − w and xᵐ + w, in place. `root` is
/// w.
#[inline(always)]
fn split<const P: u64>(node: &mut [u32], root: u32) {
    let (low, high) = node.split_at_mut(node.len() / 2);
    let root = ShoupFactor::<P>::new(root.into());
    for (a, b) in low.iter_mut().zip(high) {
        let product = root.times(*b);
        (*a, *b) = (reduced::<P>(*a + product), reduced::<P>(*a + P as u32 - product));
    }
}

/// Recombines the two residues that [`split`] made, in place. `inverse` is the inverse of the root
/// given to `split`. The result is twice the original residue, so the caller must correct for the
/// factor of 2.
#[inline(always)]
fn join<const P: u64>(node: &mut [u32], inverse: u32) {
    let (low, high) = node.split_at_mut(node.len() / 2);
    let root = ShoupFactor::<P>::new(inverse.into());
    for (a, b) in low.iter_mut().zip(high) {
        (*a, *b) = (reduced::<P>(*a + *b), root.times(*a + P as u32 - *b));
    }
}

/// Replaces the short polynomial `leaf` by `scale` times its square, in GF(`P`)\[x\] modulo
/// x^`WIDTH` − `wrap`. `WIDTH` must be at most 16, to avoid overflow.
#[inline(always)]
fn square_leaf<const P: u64, const WIDTH: usize>(leaf: &mut [u32], wrap: u64, scale: u64) {
    let (wrapped, kept) = (ShoupFactor::<P>::new(wrap * scale % P), ShoupFactor::<P>::new(scale));
    let continued: [[u32; WIDTH]; 2] = [
        std::array::from_fn(|at| wrapped.times(leaf[at])),
        std::array::from_fn(|at| kept.times(leaf[at])),
    ];
    // Each product is below 2⁶⁰, so a sum of up to 16 of them fits 64 bits.
    let mut sums = [0u64; WIDTH];
    for (degree, &factor) in leaf.iter().enumerate() {
        let shifted = &continued.as_flattened()[WIDTH - degree..][..WIDTH];
        for (sum, &value) in sums.iter_mut().zip(shifted) {
            *sum += u64::from(factor) * u64::from(value);
        }
    }
    // Reduce the two 32-bit halves of each sum separately, because vectors have no division.
    let (one, shifted) = (ShoupFactor::<P>::new(1), ShoupFactor::<P>::new((1 << 32) % P));
    for (value, sum) in leaf.iter_mut().zip(sums) {
        *value = reduced::<P>(one.times(sum as u32) + shifted.times((sum >> 32) as u32));
    }
}

/// A constant factor modulo `P`, prepared for Shoup's multiplication, which needs no division.
#[derive(Clone, Copy)]
struct ShoupFactor<const P: u64> {
    value: u32,
    /// The precomputed quotient ⌊value·2³² / P⌋, which lets a product be reduced without division.
    scaled: u32,
}

impl<const P: u64> ShoupFactor<P> {
    #[inline(always)]
    fn new(value: u64) -> Self {
        Self { value: value as u32, scaled: ((value << 32) / P) as u32 }
    }

    #[inline(always)]
    fn times(self, other: u32) -> u32 {
        let quotient = ((u64::from(other) * u64::from(self.scaled)) >> 32) as u32;
        reduced::<P>(other.wrapping_mul(self.value).wrapping_sub(quotient.wrapping_mul(P as u32)))
    }
}

/// Reduces a value below 2P modulo `P`.
#[inline(always)]
fn reduced<const P: u64>(value: u32) -> u32 {
    value.min(value.wrapping_sub(P as u32))
}

/// The inverse of `a` modulo a prime below 2³².
pub(crate) const fn inverse(a: u64, prime: u64) -> u64 {
    power(a, prime - 2, prime)
}

/// `base` to the power `exponent`, modulo a prime below 2³².
pub(crate) const fn power(mut base: u64, mut exponent: u64, prime: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result * base % prime;
        }
        base = base * base % prime;
        exponent /= 2;
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn squares_equal_those_made_term_by_term() {
        const P: u64 = 998_244_353;
        let mut rng = fastrand::Rng::with_seed(6);
        for length in (1..70).chain([383, 384, 385, 512, 513]) {
            let random: Vec<u64> = (0..length).map(|_| rng.u64(..P)).collect();
            for limbs in [random, vec![P - 1; length]] {
                let mut expected = vec![0; 2 * length - 1];
                for (i, j) in (0..length).flat_map(|i| (0..length).map(move |j| (i, j))) {
                    expected[i + j] =
                        ((u64::from(expected[i + j]) + limbs[i] * limbs[j]) % P) as u32;
                }
                let mut found = Vec::new();
                square_modulo::<P>(&limbs, &mut found);
                assert_eq!(found[..expected.len()], expected);
            }
        }
    }
}
