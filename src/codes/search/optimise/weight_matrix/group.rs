//! The rows and columns of a weight matrix under a larger group: the shift, and a multiplier.
//!
//! A row is an orbit of messages, and a column is an orbit of points, which is one or more blocks. There are
//! few enough of both for the matrix to be held whole.

use std::cmp::Reverse;
use std::iter::{repeat_n, successors};
use std::sync::Arc;

use fastrand::Rng;
use num_integer::gcd;

use super::classes::{Coset, MessageClasses};
use super::columns::Columns;
use super::numbering::{Numbering, Pair};
use super::orbits::{ORBITS_PER_CHECK, Walk};
use super::point_sets;
use crate::codes::distance::sets::shuffle;
use crate::codes::search::families::{
    Block, Group, Grouping, MessageSpace, Multiplier, Substitution,
};
use crate::codes::search::optimise::tuning::*;
use crate::codes::search::seeds::derived_seed;
use crate::control::Control;
use crate::error::Result;

/// The orbits of points that a code may take.
#[derive(Debug)]
pub struct PointOrbits {
    multiplier: Multiplier,
    /// The longest first, and otherwise in a random order.
    orbits: Vec<Orbit>,
    /// Each of their sizes, with the number that have it.
    sizes: Vec<(usize, usize)>,
}

/// Some orbits of the shift, which the multiplier takes to each other in turn.
#[derive(Clone, Copy, Debug)]
struct Orbit {
    member: Pair,
    block_size: usize,
    blocks: usize,
}

impl Orbit {
    fn size(&self) -> usize {
        self.block_size * self.blocks
    }
}

/// There are none if the family seems to have no such group that is of any use.
pub fn rows_and_columns(
    space: &Arc<MessageSpace>,
    numbering: &Arc<Numbering>,
    group: Group,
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
    // A code needs a whole block, and is then sure of one if it takes an orbit of n or more.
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
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        self.sizes.iter().map(|&(size, _)| size)
    }

    /// The sizes of some orbits that make up a grouping's length, mostly long ones, if any are found.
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

    /// Each is a circulant of its own, with one turn.
    pub fn columns(
        &self,
        classes: &MessageClasses,
        size: usize,
        control: &Control,
    ) -> Result<Columns> {
        let indices = (0..self.orbits.len()).filter(|&index| self.orbits[index].size() == size);
        let indices: Vec<usize> = indices.take(GROUP_COLUMNS).collect();
        let first_rows =
            point_sets::weigh(classes, &self.points(classes, &indices), size, control)?;
        let sources = indices.into_iter().map(|start| Coset { start, length: 1, orbit: size });
        Ok(Columns::of_sources(classes, size, sources.collect(), 1, first_rows))
    }

    /// Those of some orbits, one orbit after another.
    fn points(&self, classes: &MessageClasses, indices: &[usize]) -> Vec<Pair> {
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

    pub fn blocks(&self, classes: &MessageClasses, index: usize) -> Vec<Block> {
        let orbit = self.orbits[index];
        let next = |point: &Vec<u16>| Some(self.multiplier.apply(&classes.space.field, point));
        let points = successors(Some(classes.numbering.message(orbit.member)), next);
        points.take(orbit.blocks).map(|point| Block { size: orbit.block_size, point }).collect()
    }
}

/// One that is a shift once it is raised to the power `index`. It is a power of one that is drawn at random.
fn random_multiplier(
    space: &MessageSpace,
    numbering: &Numbering,
    index: usize,
    rng: &mut Rng,
) -> Option<Multiplier> {
    let (walk, substitutions) = (Walk::new(space, numbering), Substitution::all(space));
    let is_irreducible = space.family.factors.len() * space.family.checks.len() == 1;
    (0..MULTIPLIERS_DRAWN).find_map(|_| {
        let substitution = substitutions[rng.u32(..substitutions.len() as u32) as usize];
        let drawn =
            (0..MATRICES_DRAWN).find_map(|_| Multiplier::random(space, substitution, rng))?;

        // Nearly every message has an orbit of the full size.
        let order =
            walk.return_time(&numbering.multiplier_map(&drawn), numbering.random(rng), usize::MAX);
        let power =
            order.is_multiple_of(index).then(|| drawn.power(&space.field, order / index))?;

        // A cyclic group is the shift of another family, whose circulants are quicker to build.
        let is_cyclic =
            power.commutes_with_shift(space) && (is_irreducible || gcd(index, space.family.n) == 1);
        (!is_cyclic).then_some(power)
    })
}

fn orbits(
    space: &MessageSpace,
    numbering: &Numbering,
    multiplier: &Multiplier,
    control: &Control,
) -> Result<Vec<Orbit>> {
    let (mut walk, map) = (Walk::new(space, numbering), numbering.multiplier_map(multiplier));
    let mut orbits = Vec::new();
    for member in numbering.all() {
        let Some(block_size) = walk.visit(member) else { continue };
        let images = numbering.images(&map, member).skip(1);
        let blocks = 1 + images.map_while(|image| walk.visit(image)).count();
        orbits.push(Orbit { member, block_size, blocks });

        if orbits.len() % ORBITS_PER_CHECK == 0 {
            control.check()?;
        }
        if walk.is_finished() {
            break;
        }
    }
    Ok(orbits)
}
