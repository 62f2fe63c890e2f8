//! The polynomials of a recipe, as words.

use necklaces::codes::{Base, Recipe};
use necklaces::{Category, Problem, Word};

/// A block, with its polynomials as words that any notation can spell.
pub struct BlockWords {
    pub ring: Problem,
    pub words: Vec<Word>,
}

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
