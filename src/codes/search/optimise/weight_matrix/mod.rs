//! The orbit weight matrix of a family. It has a row for each class of messages and a column for
//! each candidate block, and each entry is the weight of that class in that block.
//!
//! The weight of the message u in the block of the point b depends only on u·b. So list the classes
//! in *cosets* u, γu, γ²u, … of one unit γ. The columns of b, γb, γ²b, … are then *rotations* of
//! each other within each coset, and the matrix is made of circulants. Only the weights for b are
//! stored, as the circulant's first row. See E. Z. Chen, "A new iterative computer search algorithm
//! for good quasi-twisted codes", Des. Codes Cryptogr. 76 (2015).
//!
//! - `classes` lists the rows, and `columns` holds the weights. Begin with these two.
//! - `numbering` packs messages into integers, and `orbits` walks their orbits.
//! - `costs` has the vectorised loops with which tabu search scores the columns.
//! - `group` and `point_sets` build the matrix for a larger group, which has no circulants.

mod classes;
mod columns;
pub mod costs;
mod group;
mod numbering;
mod orbits;
mod point_sets;

use std::sync::{Arc, OnceLock};

use classes::MessageClasses;
pub use columns::{CandidateColumns, CirculantColumn};
use fastrand::Rng;
use group::PointOrbits;
pub use numbering::Numbering;

use super::tuning::GROUP_COLUMNS;
use crate::algebra::Field;
use crate::codes::matrix::Matrix;
use crate::codes::search::cycles;
use crate::codes::search::families::{
    Divisible, Family, Grouping, LargerGroup, MessageSpace, OrbitBlock,
};
use crate::codes::weights::messages::monic_count;
use crate::control::Control;
use crate::error::Result;

/// The estimated bytes that one class of messages takes, over all the tables that have an entry for
/// it.
const BYTES_PER_CLASS: usize = 36;

/// The weight of every class of messages in each of many candidate blocks, for one family.
#[derive(Debug)]
pub struct WeightMatrix {
    classes: MessageClasses,
    /// Each block size, with its candidate columns, which are built on first use. The inner value
    /// is `None` if building them was cancelled.
    columns: Vec<(usize, OnceLock<Option<CandidateColumns>>)>,
    /// The orbits that the columns stand for under a larger group, or `None` under the shift alone.
    points: Option<PointOrbits>,
    /// The seed that chooses the candidate columns.
    seed: u64,
}

impl WeightMatrix {
    /// Whether the lookup tables needed to build this family's weight matrix fit within their
    /// limits.
    pub fn has_room(field: &Field, family: &Family) -> bool {
        let half = family.dimension().div_ceil(2) as u32;
        Numbering::fits(field, family.dimension())
            && field.q().pow(half) * family.n as u64 <= columns::SPAN_ENTRIES as u64
    }

    /// The estimated cycles to build the weight matrix of a message space.
    pub fn build_cycles(space: &MessageSpace) -> f64 {
        let messages = monic_count(&space.field, space.dimension());
        cycles::weight_matrix(messages, space.family.n, columns::CIRCULANT_ENTRIES)
    }

    /// Lists the rows of the matrix for the shift alone. The columns are built on first use.
    pub fn new(
        space: &Arc<MessageSpace>,
        numbering: &Arc<Numbering>,
        seed: u64,
        control: &Control,
    ) -> Result<Self> {
        Ok(Self {
            classes: MessageClasses::new(space, numbering, seed, control)?,
            columns: space.kinds.iter().map(|kind| (kind.size, OnceLock::new())).collect(),
            points: None,
            seed,
        })
    }

    /// Lists the rows of the matrix for a larger `group`, whose multiplier is drawn with `seed`.
    /// Returns `None` if no useful multiplier of the group's index is found.
    pub fn of_group(
        space: &Arc<MessageSpace>,
        numbering: &Arc<Numbering>,
        group: LargerGroup,
        seed: u64,
        control: &Control,
    ) -> Result<Option<Self>> {
        let found =
            group::rows_and_columns(space, numbering, group, &mut Rng::with_seed(seed), control)?;
        Ok(found.map(|(classes, points)| Self {
            classes,
            columns: points.sizes().map(|size| (size, OnceLock::new())).collect(),
            points: Some(points),
            seed,
        }))
    }

    /// The estimated cycles to build the weight matrix of a larger group.
    pub fn group_build_cycles(space: &MessageSpace, group: LargerGroup) -> f64 {
        cycles::group_matrix(
            monic_count(&space.field, space.dimension()),
            group.classes(space),
            GROUP_COLUMNS,
        )
    }

    /// Partitions a grouping's length into orbit sizes of this matrix's larger group. Returns
    /// `None` if no partition is found, or if the matrix is for the shift alone.
    pub fn partition(&self, grouping: Grouping) -> Option<Vec<usize>> {
        self.points.as_ref()?.partition(grouping, self.classes.space.family.n)
    }

    /// Measures how rarely a choice of these `columns` has all its weights divisible by `divisor`.
    /// Returns `None` if such choices are too rare to search for, or the divisor is not p or p².
    pub fn divisible(&self, columns: &CandidateColumns, divisor: u64) -> Option<Divisible> {
        let mut rng = Rng::with_seed(0);
        let rows = std::array::from_fn(|_| rng.u32(..self.rows() as u32) as usize);
        let weights = |column: usize| {
            let weights = &columns.first_rows[column % columns.count() * self.rows()..];
            rows.map(|row: usize| u64::from(weights[row]))
        };
        let measured = Divisible::measured(
            self.classes.space.field.characteristic(),
            &std::array::from_fn(weights),
        );
        measured.into_iter().find(|divisible| divisible.divisor == divisor)
    }

    /// The number of rows, which is the number of classes of messages.
    pub fn rows(&self) -> usize {
        self.classes.members.len()
    }

    /// The number of cosets that the rows are listed in.
    pub fn cosets(&self) -> usize {
        self.classes.cosets.len()
    }

    /// The estimated bytes of memory that the matrix takes, with the columns built so far.
    pub fn bytes(&self) -> usize {
        let built = self.columns.iter().filter_map(|(_, columns)| columns.get()?.as_ref());
        BYTES_PER_CLASS * self.rows() + built.map(CandidateColumns::bytes).sum::<usize>()
    }

    /// Whether building some of the columns was cancelled, so that the matrix must be discarded.
    pub fn was_cut_short(&self) -> bool {
        self.columns.iter().any(|(_, columns)| columns.get().is_some_and(Option::is_none))
    }

    /// The candidate columns for blocks or orbits of `size` coordinates, built on first use.
    /// Returns `None` if the matrix has no such size, or building them was cancelled.
    pub fn columns(&self, size: usize, control: &Control) -> Option<&CandidateColumns> {
        let (_, columns) = self.columns.iter().find(|&&(own, _)| own == size)?;
        let make = || match &self.points {
            Some(points) => points.columns(&self.classes, size, control).ok(),
            None => CandidateColumns::new(&self.classes, size, self.seed, control).ok(),
        };
        columns.get_or_init(make).as_ref()
    }

    /// The weight of each class of messages in the code that the matrix `code` generates.
    pub fn weights(&self, code: &Matrix) -> Vec<u16> {
        self.classes.weights(code)
    }

    /// The blocks that a column stands for: one block, or under a larger group all the blocks of an
    /// orbit.
    pub fn blocks(&self, columns: &CandidateColumns, column: CirculantColumn) -> Vec<OrbitBlock> {
        let source = columns.sources[column.circulant];
        if let Some(points) = &self.points {
            return points.blocks(&self.classes, source.start);
        }
        let point = self.classes.message(source.start + column.rotation % source.length);
        vec![OrbitBlock { size: columns.size, point }]
    }

    /// Adds `times` × the weights of `column` to the row `sums`. A `times` of −1 removes the
    /// column.
    #[inline(always)]
    pub fn add(
        &self,
        sums: &mut [i32],
        columns: &CandidateColumns,
        column: CirculantColumn,
        times: i32,
    ) {
        let first_row = &columns.first_rows[column.circulant * sums.len()..][..sums.len()];
        for coset in &self.classes.cosets {
            // Division is slow, above all in 64 bits, so skip it or do it in 32.
            let rotation = match column.rotation < coset.length {
                true => column.rotation,
                false => (column.rotation as u32 % coset.length as u32) as usize,
            };
            let (before, after) = first_row[coset.start..][..coset.length].split_at(rotation);
            let (first, second) = sums[coset.start..][..coset.length].split_at_mut(after.len());
            for (sums, weights) in [(first, after), (second, before)] {
                for (sum, &weight) in sums.iter_mut().zip(weights) {
                    *sum += times * i32::from(weight);
                }
            }
        }
    }

    /// The offset in [`CandidateColumns::byte_weights`] of one row's weights, for the view of
    /// columns that starts at `rotation`.
    #[inline(always)]
    pub fn offset(&self, columns: &CandidateColumns, row: usize, rotation: usize) -> usize {
        let coset_index = self.classes.coset_of[row] as usize;
        let rotated = if rotation == 0 {
            row
        } else {
            let coset = self.classes.cosets[coset_index];
            coset.start + ((row - coset.start + rotation) as u32 % coset.length as u32) as usize
        };
        (rotated + coset_index * (columns.window - 1)) * columns.sources.len()
    }
}
