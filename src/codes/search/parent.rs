//! A code before it is resized, with its recipe.

use fastrand::Rng;

use crate::codes::construct::{self, Base, Recipe, Size, Step};
use crate::codes::distance::Proof;
use crate::codes::generator::Generator;
use crate::codes::linear::LinearCode;
use crate::codes::matrix::Matrix;
use crate::codes::search::candidate::Unproved;
use crate::codes::search::families::{Block, MessageSpace};
use crate::codes::search::optimise::{Auxiliary, Resizing};
use crate::error::{Error, Result};

/// Lengthening, removing, a parity check and further check symbols.
const MOST_STEPS: usize = 4;

#[derive(Debug)]
pub struct Parent {
    pub code: Generator,
    /// No word is lighter than this.
    pub at_least: u64,
    recipe: Recipe,
    /// The sizes of its blocks and of any auxiliary code, or just its length if it has no shift.
    parts: Vec<usize>,
}

impl Parent {
    pub fn of(code: &LinearCode, at_least: u64) -> Result<Self> {
        Ok(Self::new(code.generator()?.into_owned(), at_least, code.recipe_with_room(MOST_STEPS)))
    }

    /// A caller's code, with a proof that must be of that code.
    pub fn proved(code: &LinearCode, proof: &Proof) -> Result<Self> {
        let parent = Self::of(code, proof.bracket().at_least())?;
        if !proof.is_of(&parent.code) {
            return Err(Error::invalid(
                "the proof is of another code",
                "give one of the code to start from",
            ));
        }
        proof.check().map(|()| parent)
    }

    fn new(code: Generator, at_least: u64, recipe: Recipe) -> Self {
        let has_shift = code.blocks.iter().any(|&size| size > 1);
        let parts = if has_shift { code.blocks.clone() } else { vec![code.length()] };
        Self { code, at_least, recipe, parts }
    }

    pub fn size(&self) -> Size {
        Size::of(&self.code.matrix)
    }

    pub fn parts(&self) -> Vec<u64> {
        self.parts.iter().map(|&size| size as u64).collect()
    }

    /// The code of some blocks, which must have full rank.
    pub fn of_blocks(
        space: &MessageSpace,
        blocks: &[Block],
        auxiliary: Option<&Auxiliary>,
        at_least: u64,
    ) -> Self {
        let code = space.generator(blocks);
        let mut stated = Vec::new();
        let mut start = 0;
        for block in blocks {
            let coordinates = start..start + block.size;
            let polynomials = space
                .row_symbols()
                .map(|row| code.matrix.row(row.start)[coordinates.clone()].to_vec());
            stated.push(construct::Block::new(space.constant(block), polynomials.collect()));
            start = coordinates.end;
        }

        let length = code.length() + auxiliary.map_or(0, Auxiliary::length);
        let construction_x = auxiliary.map(|auxiliary| auxiliary.stated(space));
        let base = Base::QuasiTwisted { blocks: stated, construction_x };
        let recipe = Recipe::new(&space.field, base, Size { length, dimension: code.dimension() });
        let mut parent = Self::new(code, at_least, recipe);
        if let Some(auxiliary) = auxiliary {
            parent.code = auxiliary.added_to(&parent.code);
            parent.parts.push(auxiliary.length());
        }
        parent
    }

    /// It with `more` random rows. Each has a new coordinate of its own, which keeps the rows independent.
    pub fn lengthened(mut self, more: usize, rng: &mut Rng) -> Self {
        let (field, length) = (&self.code.field, self.code.length());
        let random_row = |unit: &[u16]| {
            let symbols = (0..length).map(|_| rng.u64(..field.q()) as u16);
            symbols.chain(unit.iter().copied()).collect()
        };
        let rows: Vec<Vec<u16>> = Matrix::identity(more).rows().map(random_row).collect();

        let mut matrix = self.code.matrix.padded(length + more);
        rows.iter().for_each(|row| matrix.push(row));
        self.recipe.push(Step::Lengthen { rows }, Size::of(&matrix));
        Self::new(Generator::plain(field, matrix), 1, self.recipe)
    }

    /// The code that resizing has made of it.
    pub fn resized(&self, resizing: Resizing) -> Result<Unproved> {
        let mut recipe = self.recipe.clone();
        resizing.record(&mut recipe)?;

        let mut parts = Vec::new();
        let mut end = 0;
        let mut counted = 0;
        for size in &self.parts {
            end += size;
            let survivors = resizing.origins.partition_point(|&origin| origin < end);
            parts.push((survivors - counted) as u64);
            counted = survivors;
        }
        parts.push((resizing.matrix.width() - counted) as u64);
        parts.retain(|&size| size > 0);

        let code = match resizing.matrix == self.code.matrix {
            true => self.code.clone(),
            false => Generator::plain(&self.code.field, resizing.matrix),
        };
        Ok(Unproved { code: LinearCode::built(code, recipe), parts, at_least: resizing.at_least })
    }
}
