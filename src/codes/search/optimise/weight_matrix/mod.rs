//! The orbit weight matrix of a family: a row for each class of messages, and a column for each block.
//!
//! The weight of the message u in the block of the point b depends only on u·b. So if the classes are
//! listed in *cosets* u, γu, γ²u, … of one unit γ, then the columns of b, γb, γ²b, … are rotations of each
//! other, and the matrix is made of circulants. Only the first row of each is stored. See E. Z. Chen, "A new
//! iterative computer search algorithm for good quasi-twisted codes", Des. Codes Cryptogr. 76 (2015).

mod classes;
mod columns;
pub mod costs;
mod group;
mod numbering;
mod orbits;
mod point_sets;

use std::sync::{Arc, OnceLock};

use classes::MessageClasses;
pub use columns::{Column, Columns};
use fastrand::Rng;
use group::PointOrbits;
pub use numbering::Numbering;

use super::tuning::{CIRCULANT_ENTRIES, GROUP_COLUMNS};
use crate::algebra::Field;
use crate::codes::matrix::Matrix;
use crate::codes::search::cycles;
use crate::codes::search::families::{Block, Divisible, Family, Group, Grouping, MessageSpace};
use crate::codes::weights::messages::monic_count;
use crate::control::Control;
use crate::error::Result;

/// What a class takes in all the tables that have an entry for it.
const BYTES_PER_CLASS: usize = 36;

#[derive(Debug)]
pub struct WeightMatrix {
    classes: MessageClasses,
    /// For each size of block, its columns once they are wanted. They are `None` if that was cancelled.
    columns: Vec<(usize, OnceLock<Option<Columns>>)>,
    /// Under a larger group, the orbits that the columns stand for.
    points: Option<PointOrbits>,
    seed: u64,
}

impl WeightMatrix {
    /// Whether the tables that it is built with are of a sensible size.
    pub fn has_room(field: &Field, family: &Family) -> bool {
        let half = family.dimension().div_ceil(2) as u32;
        Numbering::fits(field, family.dimension())
            && field.q().pow(half) * family.n as u64 <= columns::SPAN_ENTRIES as u64
    }

    /// The cycles that it takes to build.
    pub fn cost(space: &MessageSpace) -> f64 {
        let messages = monic_count(&space.field, space.dimension());
        cycles::weight_matrix(messages, space.family.n, CIRCULANT_ENTRIES)
    }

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

    /// That of a larger group. There is none if the family seems to have no such group that is of any use.
    pub fn of_group(
        space: &Arc<MessageSpace>,
        numbering: &Arc<Numbering>,
        group: Group,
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

    /// The cycles that that takes to build.
    pub fn group_cost(space: &MessageSpace, group: Group) -> f64 {
        cycles::group_matrix(
            monic_count(&space.field, space.dimension()),
            group.classes(space),
            GROUP_COLUMNS,
        )
    }

    /// Under a larger group, the sizes of some columns that make up a grouping's length.
    pub fn partition(&self, grouping: Grouping) -> Option<Vec<usize>> {
        self.points.as_ref()?.partition(grouping, self.classes.space.family.n)
    }

    /// How readily the weights of some columns add up to multiples of a divisor, if they do at all.
    pub fn divisible(&self, columns: &Columns, divisor: u64) -> Option<Divisible> {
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

    pub fn rows(&self) -> usize {
        self.classes.members.len()
    }

    pub fn cosets(&self) -> usize {
        self.classes.cosets.len()
    }

    pub fn bytes(&self) -> usize {
        let built = self.columns.iter().filter_map(|(_, columns)| columns.get()?.as_ref());
        BYTES_PER_CLASS * self.rows() + built.map(Columns::bytes).sum::<usize>()
    }

    pub fn was_cut_short(&self) -> bool {
        self.columns.iter().any(|(_, columns)| columns.get().is_some_and(Option::is_none))
    }

    /// The columns for blocks of one size. There are none if making them is cancelled.
    pub fn columns(&self, size: usize, control: &Control) -> Option<&Columns> {
        let (_, columns) = self.columns.iter().find(|&&(own, _)| own == size)?;
        let make = || match &self.points {
            Some(points) => points.columns(&self.classes, size, control).ok(),
            None => Columns::new(&self.classes, size, self.seed, control).ok(),
        };
        columns.get_or_init(make).as_ref()
    }

    /// The weight of each class in a code.
    pub fn weights(&self, code: &Matrix) -> Vec<u16> {
        self.classes.weights(code)
    }

    /// The blocks that a column stands for: just one, except under a larger group.
    pub fn blocks(&self, columns: &Columns, column: Column) -> Vec<Block> {
        let source = columns.sources[column.circulant];
        if let Some(points) = &self.points {
            return points.blocks(&self.classes, source.start);
        }
        let point = self.classes.message(source.start + column.turn % source.length);
        vec![Block { size: columns.size, point }]
    }

    /// Adds `times` a column to the sums of the rows.
    #[inline(always)]
    pub fn add(&self, sums: &mut [i32], columns: &Columns, column: Column, times: i32) {
        let first_row = &columns.first_rows[column.circulant * sums.len()..][..sums.len()];
        for coset in &self.classes.cosets {
            // Dividing is slow, above all in 64 bits.
            let turn = match column.turn < coset.length {
                true => column.turn,
                false => (column.turn as u32 % coset.length as u32) as usize,
            };
            let (before, after) = first_row[coset.start..][..coset.length].split_at(turn);
            let (first, second) = sums[coset.start..][..coset.length].split_at_mut(after.len());
            for (sums, weights) in [(first, after), (second, before)] {
                for (sum, &weight) in sums.iter_mut().zip(weights) {
                    *sum += times * i32::from(weight);
                }
            }
        }
    }

    /// Where a row's weights start in the sheet, for the columns from `turn` on.
    #[inline(always)]
    pub fn offset(&self, columns: &Columns, row: usize, turn: usize) -> usize {
        let owner = self.classes.owners[row] as usize;
        let turned = if turn == 0 {
            row
        } else {
            let coset = self.classes.cosets[owner];
            coset.start + ((row - coset.start + turn) as u32 % coset.length as u32) as usize
        };
        (turned + owner * (columns.window - 1)) * columns.sources.len()
    }
}
