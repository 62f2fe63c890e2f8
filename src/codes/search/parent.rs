//! A *parent* is a code from which codes of other lengths and dimensions are made. That is called
//! *resizing*, and is done by shortening, puncturing and extending. A parent carries its *recipe*,
//! the list of steps that built it, so that each result can record how it was built.

use fastrand::Rng;

use crate::codes::construct::{self, Base, Recipe, Size, Step};
use crate::codes::distance::Proof;
use crate::codes::generator::Generator;
use crate::codes::linear::LinearCode;
use crate::codes::matrix::Matrix;
use crate::codes::search::candidate::Unproved;
use crate::codes::search::families::{MessageSpace, OrbitBlock};
use crate::codes::search::optimise::{Auxiliary, Resizing};
use crate::error::{Error, Result};

// One each for lengthening, removing coordinates, adding a parity check, and adding further check
// symbols.
/// The maximum number of steps that resizing adds to a code's recipe.
const MOST_STEPS: usize = 4;

/// A code that is ready to be resized, with its recipe and a lower bound on its distance.
#[derive(Debug)]
pub struct Parent {
    pub code: Generator,
    /// A lower bound on the code's distance.
    pub at_least: u64,
    recipe: Recipe,
    /// The lengths of the code's quasi-twisted blocks, followed by the length of any auxiliary code
    /// of Construction X. If the code has no block structure, the only entry is its whole length.
    parts: Vec<usize>,
}

impl Parent {
    /// Makes a parent of a code whose distance is known to be `at_least` or more.
    pub fn of(code: &LinearCode, at_least: u64) -> Result<Self> {
        Ok(Self::new(code.generator()?.into_owned(), at_least, code.recipe_with_room(MOST_STEPS)))
    }

    /// Makes a parent of a caller's code, taking the lower bound on its distance from `proof`.
    /// Returns an error if the proof is about a different code, or contradicts itself.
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

    /// The lengths of the code's quasi-twisted blocks, followed by the length of any auxiliary code
    /// of Construction X.
    pub fn parts(&self) -> Vec<u64> {
        self.parts.iter().map(|&size| size as u64).collect()
    }

    /// Builds the quasi-twisted code whose columns are those of `blocks`, which together must have
    /// full rank. If `auxiliary` is given, its columns are appended by Construction X.
    pub fn of_blocks(
        space: &MessageSpace,
        blocks: &[OrbitBlock],
        auxiliary: Option<&Auxiliary>,
        at_least: u64,
    ) -> Self {
        let code = space.generator(blocks);
        let mut recipe_blocks = Vec::new();
        let mut start = 0;
        for block in blocks {
            let coordinates = start..start + block.size;
            let polynomials = space
                .row_symbols()
                .map(|row| code.matrix.row(row.start)[coordinates.clone()].to_vec());
            recipe_blocks.push(construct::Block::new(space.constant(block), polynomials.collect()));
            start = coordinates.end;
        }

        let length = code.length() + auxiliary.map_or(0, Auxiliary::length);
        let construction_x = auxiliary.map(|auxiliary| auxiliary.for_recipe(space));
        let base = Base::QuasiTwisted { blocks: recipe_blocks, construction_x };
        let recipe = Recipe::new(&space.field, base, Size { length, dimension: code.dimension() });
        let mut parent = Self::new(code, at_least, recipe);
        if let Some(auxiliary) = auxiliary {
            parent.code = auxiliary.added_to(&parent.code);
            parent.parts.push(auxiliary.length());
        }
        parent
    }

    /// Adds `more` random rows to the code, which raises its dimension and its length by `more`.
    /// Each row gets a new coordinate of its own, which keeps the rows independent.
    pub fn lengthened(mut self, more: usize, rng: &mut Rng) -> Self {
        let field = &self.code.field;
        let length = self.code.length();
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

    /// Returns the code that a finished `resizing` has made of this parent, with its recipe.
    pub fn resized(&self, resizing: Resizing) -> Result<Unproved> {
        let mut recipe = self.recipe.clone();
        resizing.record(&mut recipe)?;

        // Each part keeps its surviving coordinates, and the added columns are one more part.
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
