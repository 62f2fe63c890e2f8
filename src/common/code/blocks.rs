//! Extracts the defining polynomials from a quasi-twisted code's recipe, as [`Word`]s that can be
//! printed in any notation.

use necklaces::codes::{Base, Recipe};
use necklaces::{Category, Problem, Word};

/// The defining polynomials of one block of a quasi-twisted code.
pub struct BlockWords {
    /// The block's q, n and λ, which define the ring GF(q)\[x\] / (xⁿ − λ).
    pub ring: Problem,
    /// The block's polynomial in each generator row.
    pub words: Vec<Word>,
}

/// Returns the polynomials of each block of the quasi-twisted code that `recipe` starts from.
/// Returns an empty list if the recipe starts from another kind of code.
pub fn block_words(q: u64, recipe: &Recipe) -> necklaces::Result<Vec<BlockWords>> {
    let Base::QuasiTwisted { blocks, .. } = recipe.base() else { return Ok(Vec::new()) };
    let field = Problem::new(q, 1, 1, Category::TwistedScaled)?;
    let spelled = blocks.iter().map(|block| {
        let ring = field.with_n(block.n() as u64)?.with_lambda(block.lambda().into())?;
        let word = |ascending: &Vec<u16>| {
            Word::new(&ring, &Vec::from_iter(ascending.iter().rev().copied()))
        };
        let words = block.polynomials().iter().map(word).collect::<necklaces::Result<_>>()?;
        Ok(BlockWords { ring, words })
    });
    spelled.collect()
}
