//! The rows of a weight matrix: the classes of messages under the shift and the scalars, coset by coset.

use std::sync::Arc;

use fastrand::Rng;

use super::numbering::{Map, Numbering, Pair};
use super::orbits::{ORBITS_PER_CHECK, Walk};
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::codes::search::families::MessageSpace;
use crate::codes::search::optimise::tuning::{FEW_COSETS, MOST_COLUMNS, UNITS_TRIED};
use crate::control::Control;
use crate::error::Result;

/// Symbols are compared this many at a time.
const LANES: usize = 16;

#[derive(Debug)]
pub struct MessageClasses {
    pub space: Arc<MessageSpace>,
    pub numbering: Arc<Numbering>,
    /// A message of each class.
    pub members: Vec<Pair>,
    pub cosets: Vec<Coset>,
    /// The index of each class's coset.
    pub owners: Vec<u32>,
}

/// A run of classes, each of which is γ times the last.
#[derive(Clone, Copy, Debug)]
pub struct Coset {
    pub start: usize,
    pub length: usize,
    /// The size of the orbit of each of its messages under the shift.
    pub orbit: usize,
}

impl MessageClasses {
    pub fn new(
        space: &Arc<MessageSpace>,
        numbering: &Arc<Numbering>,
        seed: u64,
        control: &Control,
    ) -> Result<Self> {
        let mut walk = Walk::new(space, numbering);
        let unit = long_unit(space, numbering, &walk, &mut Rng::with_seed(seed));

        let mut members = Vec::new();
        let mut cosets = Vec::new();
        let mut owners = Vec::new();
        for mut message in numbering.all() {
            let start = members.len();
            let mut orbit = 1;
            while let Some(size) = walk.visit(message) {
                if members.len() % ORBITS_PER_CHECK == 0 {
                    control.check()?;
                }
                orbit = size;
                members.push(message);
                owners.push(cosets.len() as u32);
                message = numbering.apply(&unit, message);
            }
            if members.len() > start {
                cosets.push(Coset { start, length: members.len() - start, orbit });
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
            owners,
        })
    }

    /// Classes that make no circulants, as those of a larger group do not. They count as one coset.
    pub fn listed(
        space: &Arc<MessageSpace>,
        numbering: &Arc<Numbering>,
        members: Vec<Pair>,
    ) -> Self {
        Self {
            space: Arc::clone(space),
            numbering: Arc::clone(numbering),
            cosets: vec![Coset { start: 0, length: members.len(), orbit: space.family.n }],
            owners: vec![0; members.len()],
            members,
        }
    }

    pub fn message(&self, class: usize) -> Vec<u16> {
        self.numbering.message(self.members[class])
    }

    /// The weight of each class in a code.
    pub fn weights(&self, code: &Matrix) -> Vec<u16> {
        let padded = code.padded(code.width().next_multiple_of(LANES));
        let mut weights = Vec::with_capacity(self.members.len());
        vectorised(
            #[inline(always)]
            || self.weigh(&padded, &mut weights),
        );
        weights
    }

    /// A word is zero where that of its message's lower half is the negative of that of the upper half.
    #[inline(always)]
    fn weigh(&self, code: &Matrix, weights: &mut Vec<u16>) {
        let (tables, width) = (self.space.field.tables(), code.width());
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

/// γ: of a few random units, the one with the longest coset.
fn long_unit(space: &MessageSpace, numbering: &Numbering, walk: &Walk, rng: &mut Rng) -> Map {
    let (field, ring) = (&space.field, Polynomials::over(&space.field));
    let mut random_unit = |check: &Polynomial| loop {
        let unit = trimmed((0..degree(check)).map(|_| rng.u64(..field.q()) as u16).collect());
        if !unit.is_empty() && ring.gcd(check, &unit) == [1] {
            return unit;
        }
    };

    // A coset is measured from one message, until it comes back to that message's class.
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
            || (FEW_COSETS * length * space.family.n) as u64 > numbering.points()
        {
            break;
        }
    }
    best
}
