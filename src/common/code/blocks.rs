//! Extracts the defining polynomials of a quasi-twisted code from its *recipe*, which is the record
//! of how the code is constructed. The polynomials are returned as [`Word`]s, which can be printed
//! in any notation.

use necklaces::codes::{Base, Recipe};
use necklaces::{Category, Problem, Word};

/// The polynomials of one block of a quasi-twisted code. A block is a set of n coordinates that the
/// code's shift rotates together.
pub struct BlockWords {
    /// The field size q, the block's length n and its shift constant λ. They define the ring
    /// GF(q)\[x\] / (xⁿ − λ).
    pub ring: Problem,
    /// The block's polynomials, one for each row of the code's polynomial generator matrix.
    pub words: Vec<Word>,
}

/// If `recipe` constructs its code from a quasi-twisted code, returns the defining polynomials of
/// that quasi-twisted code, block by block. Otherwise returns an empty list.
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
