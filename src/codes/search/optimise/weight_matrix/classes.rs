//! The rows of the table of codeword weights that tabu search uses. Each row is a *class*: a
//! message with all its constacyclic shifts and scalar multiples. Classes are listed in *cosets* u,
//! γu, γ²u, …, where u is a message and γ is one fixed invertible polynomial.
//!
//! This order makes the table, which is called the weight matrix, a set of circulants.

use std::sync::Arc;

use fastrand::Rng;

use super::numbering::{Numbering, PackedMessage, TabulatedMap};
use super::orbits::{ORBITS_PER_CHECK, OrbitWalk};
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::codes::search::families::MessageSpace;
use crate::codes::search::optimise::tuning::{FEW_COSETS, UNITS_TRIED};
use crate::control::Control;
use crate::error::Result;

// Below this cap, the table aims at about one block for each class.
/// The maximum number of candidate blocks that the table of weights aims to offer. It bounds the
/// time of one step of tabu search.
pub(super) const MOST_COLUMNS: usize = 16_384;

/// The number of symbols that are compared at once, in a vector register.
const LANES: usize = 16;

/// All the classes of nonzero messages, in the order in which they form the rows of the table of
/// weights.
#[derive(Debug)]
pub struct MessageClasses {
    pub space: Arc<MessageSpace>,
    pub numbering: Arc<Numbering>,
    /// One message from each class.
    pub members: Vec<PackedMessage>,
    /// The cosets, which divide `members` into consecutive ranges.
    pub cosets: Vec<ClassCoset>,
    /// For each class, the index of its coset.
    pub coset_of: Vec<u32>,
}

/// One coset: a range of consecutive classes, each of which is γ times the one before.
#[derive(Clone, Copy, Debug)]
pub struct ClassCoset {
    /// The index of the first class.
    pub start: usize,
    /// The number of classes.
    pub length: usize,
    /// The number of distinct shifts of any message in this coset, counting scalar multiples as the
    /// same.
    pub orbit: usize,
}

impl MessageClasses {
    /// Lists the classes coset by coset. `seed` determines the random choice of γ.
    pub fn new(
        space: &Arc<MessageSpace>,
        numbering: &Arc<Numbering>,
        seed: u64,
        control: &Control,
    ) -> Result<Self> {
        let mut walk = OrbitWalk::new(space, numbering);
        let unit = long_unit(space, numbering, &walk, &mut Rng::with_seed(seed));

        let mut members = Vec::new();
        let mut cosets = Vec::new();
        let mut coset_of = Vec::new();
        for mut message in numbering.all() {
            let start = members.len();
            let mut orbit = 1;
            while let Some(size) = walk.visit(message) {
                if members.len() % ORBITS_PER_CHECK == 0 {
                    control.check()?;
                }
                orbit = size;
                members.push(message);
                coset_of.push(cosets.len() as u32);
                message = numbering.apply(&unit, message);
            }
            if members.len() > start {
                cosets.push(ClassCoset { start, length: members.len() - start, orbit });
            }
            if walk.is_finished() {
                break;
            }
        }
        Ok(Self {
            space: Arc::clone(space),
            numbering: Arc::clone(numbering),
            members,
            cosets,
            coset_of,
        })
    }

    /// Makes the rows from a ready-made list, `members`, which has one message for each row. It is
    /// used when the rows are orbits of a larger automorphism group than the shifts.
    pub fn listed(
        space: &Arc<MessageSpace>,
        numbering: &Arc<Numbering>,
        members: Vec<PackedMessage>,
    ) -> Self {
        // No γ orders such a list, so it is recorded as a single coset in name only.
        Self {
            space: Arc::clone(space),
            numbering: Arc::clone(numbering),
            cosets: vec![ClassCoset { start: 0, length: members.len(), orbit: space.family.n }],
            coset_of: vec![0; members.len()],
            members,
        }
    }

    /// The symbols of one message in the class with this index.
    pub fn message(&self, class: usize) -> Vec<u16> {
        self.numbering.message(self.members[class])
    }

    /// For each class, the weight of its codewords under the generator matrix `code`.
    pub fn weights(&self, code: &Matrix) -> Vec<u16> {
        let padded = code.padded(code.width().next_multiple_of(LANES));
        let mut weights = Vec::with_capacity(self.members.len());
        vectorised(
            #[inline(always)]
            || self.weigh(&padded, &mut weights),
        );
        weights
    }

    /// Encodes one message of each class with the generator matrix `code`, and appends the
    /// codewords' weights to `weights`. The matrix's width must be a multiple of [`LANES`].
    #[inline(always)]
    fn weigh(&self, code: &Matrix, weights: &mut Vec<u16>) {
        // A codeword is a + b, where a and b are tabulated encodings of the two halves of its
        // message. Its weight is found without adding them, by counting the positions where a ≠ −b.
        let tables = self.space.field.tables();
        let width = code.width();
        let [lower, upper] = self.numbering.spans(code);
        let mut negated = vec![0; upper.len()];
        tables.add_multiple(&mut negated, tables.neg(1), &upper);

        for &[low, high] in &self.members {
            let lower = lower[low as usize * width..][..width].as_chunks::<LANES>().0;
            let upper = negated[high as usize * width..][..width].as_chunks::<LANES>().0;
            let mut sums = [0u16; LANES];
            for (a, b) in lower.iter().zip(upper) {
                sums = std::array::from_fn(|lane| sums[lane] + u16::from(a[lane] != b[lane]));
            }
            weights.push(sums.iter().sum());
        }
    }
}

/// Chooses γ, and returns the map that multiplies a message by γ. A few random invertible
/// polynomials are tried, and the one that gives the longest coset is taken.
fn long_unit(
    space: &MessageSpace,
    numbering: &Numbering,
    walk: &OrbitWalk,
    rng: &mut Rng,
) -> TabulatedMap {
    let field = &space.field;
    let ring = Polynomials::over(&space.field);
    let mut random_unit = |check: &Polynomial| loop {
        let unit = trimmed((0..degree(check)).map(|_| rng.u64(..field.q()) as u16).collect());
        if !unit.is_empty() && ring.gcd(check, &unit) == [1] {
            return unit;
        }
    };

    // A coset's length is measured by multiplying one message by γ until it returns to its class.
    let start = [1, u32::from(space.family.checks.len() > 1)];
    let mut best = numbering.map(&Matrix::identity(space.dimension()));
    let mut longest = 0;
    for _ in 0..UNITS_TRIED {
        let unit = numbering.map(&space.multiplying(&mut random_unit));
        let length = walk.return_time(&unit, start, MOST_COLUMNS);
        if length > longest {
            best = unit;
            longest = length;
        }
        if length > MOST_COLUMNS
            || (FEW_COSETS * length * space.family.n) as u64 > numbering.projective_points()
        {
            break;
        }
    }
    best
}
