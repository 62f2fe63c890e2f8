//! Builds the table of codeword weights for codes with an extra symmetry, the *multiplier*. It and
//! the constacyclic shift generate a *larger group*. A *point* is a possible column of the
//! generator matrix, a *block* is an orbit of points under the shift, and a code is a union of the
//! group's orbits.
//!
//! A row of the table is an orbit of messages. A column is an orbit of points, and consists of one
//! or more blocks. There are few enough rows and columns for the matrix to be stored in full.

use std::cmp::Reverse;
use std::iter::{repeat_n, successors};
use std::sync::Arc;

use fastrand::Rng;
use num_integer::gcd;

use super::classes::{ClassCoset, MessageClasses};
use super::columns::CandidateColumns;
use super::numbering::{Numbering, PackedMessage};
use super::orbits::{ORBITS_PER_CHECK, OrbitWalk};
use super::point_sets;
use crate::codes::distance::sets::shuffle;
use crate::codes::search::families::{
    Grouping, LargerGroup, MessageSpace, Multiplier, OrbitBlock, Substitution,
};
use crate::codes::search::optimise::tuning::*;
use crate::codes::search::seeds::derived_seed;
use crate::control::Control;
use crate::error::Result;

/// The orbits of points under a larger group, from which a code's columns are chosen.
#[derive(Debug)]
pub struct PointOrbits {
    /// The multiplier, as it acts on points.
    multiplier: Multiplier,
    /// The orbits, the longest first, with ties in random order.
    orbits: Vec<GroupOrbit>,
    /// Each orbit size, the longest first, with the number of orbits of that size.
    sizes: Vec<(usize, usize)>,
}

/// One orbit of a larger group. It consists of `blocks` orbits of the shift, each of `block_size`
/// members, which the multiplier permutes cyclically.
#[derive(Clone, Copy, Debug)]
struct GroupOrbit {
    member: PackedMessage,
    block_size: usize,
    blocks: usize,
}

impl GroupOrbit {
    fn size(&self) -> usize {
        self.block_size * self.blocks
    }
}

/// Picks a random multiplier for `group`. Returns the group's orbits on messages (the table's rows)
/// and its orbits on points (the table's columns). Returns `None` if no multiplier is found, or if
/// the one found fixes too many messages.
pub fn rows_and_columns(
    space: &Arc<MessageSpace>,
    numbering: &Arc<Numbering>,
    group: LargerGroup,
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<(MessageClasses, PointOrbits)>> {
    let Some(on_messages) = random_multiplier(space, numbering, group.index, rng) else {
        return Ok(None);
    };
    let rows = orbits(space, numbering, &on_messages, control)?;

    let ideal = group.classes(space);
    let fixes_too_much = rows.len() as f64 > MOST_ROWS_RATIO * ideal + SPARE_ROWS * ideal.sqrt();
    let Some(multiplier) = on_messages.on_points(space).filter(|_| !fixes_too_much) else {
        return Ok(None);
    };

    let mut orbits = orbits(space, numbering, &multiplier, control)?;
    // A code needs a whole block. Dropping the long orbits of short blocks ensures that every orbit
    // of n or more points contains one.
    orbits.retain(|orbit| orbit.block_size == space.family.n || orbit.size() < space.family.n);
    shuffle(&mut orbits, rng);
    orbits.sort_by_key(|orbit| Reverse(orbit.size()));
    let sizes = orbits
        .chunk_by(|a, b| a.size() == b.size())
        .map(|equal| (equal[0].size(), equal.len()))
        .collect();

    let members = rows.iter().map(|orbit| orbit.member).collect();
    Ok(Some((
        MessageClasses::listed(space, numbering, members),
        PointOrbits { multiplier, orbits, sizes },
    )))
}

impl PointOrbits {
    /// The distinct orbit sizes, the longest first.
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        self.sizes.iter().map(|&(size, _)| size)
    }

    /// Picks random orbit sizes that add up to `grouping.length`, favouring long orbits. At least
    /// one size is `n` or more, where `n` is the size of a full block. Returns `None` if a few
    /// attempts fail. The same `grouping` always gives the same result.
    pub fn partition(&self, grouping: Grouping, n: usize) -> Option<Vec<usize>> {
        let mut rng =
            Rng::with_seed(derived_seed(grouping.length as u64, &[grouping.partition.into()]));
        let draw = |_| {
            let mut sizes = Vec::new();
            let mut left = grouping.length;
            for &(size, count) in &self.sizes {
                let most = (left / size).min(count);
                let taken = most - (0..most).take_while(|_| rng.f64() < ONE_FEWER_CHANCE).count();
                sizes.extend(repeat_n(size, taken));
                left -= taken * size;
            }
            let short =
                sizes.iter().filter(|&&size| SHORT_ORBIT_RATIO * size < self.sizes[0].0).count();
            (left == 0 && short <= MOST_SHORT_ORBITS && *sizes.first()? >= n).then_some(sizes)
        };
        (0..PARTITIONS_DRAWN).find_map(draw)
    }

    /// Computes the table's columns for the orbits of `size` points, one column for each orbit.
    /// [`CandidateColumns`] stores circulants, so each column is stored as a circulant of length 1.
    pub fn columns(
        &self,
        classes: &MessageClasses,
        size: usize,
        control: &Control,
    ) -> Result<CandidateColumns> {
        let indices = (0..self.orbits.len()).filter(|&index| self.orbits[index].size() == size);
        let indices: Vec<usize> = indices.take(GROUP_COLUMNS).collect();
        let first_rows =
            point_sets::weigh(classes, &self.points(classes, &indices), size, control)?;
        let sources = indices.into_iter().map(|start| ClassCoset { start, length: 1, orbit: size });
        Ok(CandidateColumns::of_sources(classes, size, sources.collect(), 1, first_rows))
    }

    /// All the points of the orbits with these indices, one orbit after another.
    fn points(&self, classes: &MessageClasses, indices: &[usize]) -> Vec<PackedMessage> {
        let numbering = &classes.numbering;
        let shift = numbering.map(&classes.space.shift);
        let multiplier = numbering.multiplier_map(&self.multiplier);

        let mut points = Vec::new();
        for orbit in indices.iter().map(|&index| self.orbits[index]) {
            for first in numbering.images(&multiplier, orbit.member).take(orbit.blocks) {
                points.extend(numbering.images(&shift, first).take(orbit.block_size));
            }
        }
        points
    }

    /// The blocks that make up the orbit with this index.
    pub fn blocks(&self, classes: &MessageClasses, index: usize) -> Vec<OrbitBlock> {
        let orbit = self.orbits[index];
        let next = |point: &Vec<u16>| Some(self.multiplier.apply(&classes.space.field, point));
        let points = successors(Some(classes.numbering.message(orbit.member)), next);
        points
            .take(orbit.blocks)
            .map(|point| OrbitBlock { size: orbit.block_size, point })
            .collect()
    }
}

/// Finds a multiplier whose order, modulo the shift and the scalars, is `index`. It is a power of a
/// random multiplier, and must generate a non-cyclic group with the shift. Returns `None` if a few
/// attempts find no such multiplier.
fn random_multiplier(
    space: &MessageSpace,
    numbering: &Numbering,
    index: usize,
    rng: &mut Rng,
) -> Option<Multiplier> {
    let walk = OrbitWalk::new(space, numbering);
    let substitutions = Substitution::all(space);
    let is_irreducible = space.family.factors.len() * space.family.checks.len() == 1;
    (0..MULTIPLIERS_DRAWN).find_map(|_| {
        let substitution = substitutions[rng.u32(..substitutions.len() as u32) as usize];
        let drawn =
            (0..MATRICES_DRAWN).find_map(|_| Multiplier::random(space, substitution, rng))?;

        // Nearly every message has a full-length orbit, so a random one reveals the order.
        let order =
            walk.return_time(&numbering.multiplier_map(&drawn), numbering.random(rng), usize::MAX);
        let power =
            order.is_multiple_of(index).then(|| drawn.power(&space.field, order / index))?;

        // Skip a cyclic group. It is the shift of another family, whose circulants are quicker to
        // build.
        let is_cyclic =
            power.commutes_with_shift(space) && (is_irreducible || gcd(index, space.family.n) == 1);
        (!is_cyclic).then_some(power)
    })
}

/// Lists the orbits of all nonzero messages, up to scalars, under the shift and `multiplier`.
fn orbits(
    space: &MessageSpace,
    numbering: &Numbering,
    multiplier: &Multiplier,
    control: &Control,
) -> Result<Vec<GroupOrbit>> {
    let mut walk = OrbitWalk::new(space, numbering);
    let map = numbering.multiplier_map(multiplier);
    let mut orbits = Vec::new();
    for member in numbering.all() {
        let Some(block_size) = walk.visit(member) else { continue };
        let images = numbering.images(&map, member).skip(1);
        let blocks = 1 + images.map_while(|image| walk.visit(image)).count();
        orbits.push(GroupOrbit { member, block_size, blocks });

        if orbits.len() % ORBITS_PER_CHECK == 0 {
            control.check()?;
        }
        if walk.is_finished() {
            break;
        }
    }
    Ok(orbits)
}
