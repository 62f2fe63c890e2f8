//! What theorems say of a code's distance, from its recipe alone.

use super::bounds::Bound;
use super::construct::{Base, Recipe, Size, Step};
use super::linear::LinearCode;
use super::zeros;
use crate::control::Control;
use crate::error::Result;

/// A code that meets Singleton's bound is maximum distance separable.
const MDS: &str = "MDS";

impl LinearCode {
    /// A lower bound on the distance that weighs no words, with the name of its theorem: `BCH`,
    /// `Hartmann-Tzeng`, `Jensen`, `MDS` or `trivial`. Its effort is bounded, so a very large code may get a weak one.
    ///
    /// ```
    /// use necklaces::codes::{Code, LinearCode};
    /// use necklaces::{Category, Control, Notation, Problem, Word};
    ///
    /// let problem = Problem::new(2, 255, 1, Category::TwistedScaled)?;
    /// let generator = Word::parse(&problem, "23157564726421", Notation::Octal)?;
    /// let code = LinearCode::from(Code::new(&problem, vec![generator])?);
    /// let bound = code.lower_bound(&Control::new())?;
    /// assert_eq!((bound.distance(), bound.name()), (11, "BCH"));
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn lower_bound(&self, control: &Control) -> Result<Bound> {
        let bound = of_recipe(&self.recipe(), control)?;
        // A matrix or a dual may be constacyclic, though its recipe does not say so.
        if bound == Bound::TRIVIAL && self.one_generator().is_none() && self.blocks().len() == 1 {
            return zeros::of_rows(&*self.generator()?, control);
        }
        Ok(bound)
    }
}

/// The recipe must be that of a code that was built, as building is what checks it.
pub(super) fn of_recipe(recipe: &Recipe, control: &Control) -> Result<Bound> {
    let field = &recipe.field;
    let mut bound = match recipe.base() {
        // Construction X adds coordinates, and no words.
        Base::QuasiTwisted { blocks, construction_x: _ } => {
            zeros::of_blocks(field, blocks, control)?
        }
        Base::Multiples { generator, length, is_bch: _ } => {
            zeros::of_multiples(field, generator, *length as usize, control)?
        }
        Base::ReedSolomon { length, dimension } => Bound::new(length - dimension + 1, MDS),
        Base::Matrix { .. } => Bound::TRIVIAL,
    };

    for (step, &Size { length, dimension }) in recipe.steps().iter().zip(&recipe.sizes) {
        let (distance, name) = (bound.distance(), bound.name());
        bound = match step {
            Step::Remove { shortened: _, punctured } => {
                let left = distance.saturating_sub(punctured.len() as u64);
                Bound::TRIVIAL.or_better(Bound::new(left, name))
            }
            Step::Extend if field.q() == 2 => Bound::new(distance.next_multiple_of(2), name),
            Step::Extend | Step::Append { .. } => bound,
            Step::Dual if distance as usize == length - dimension + 1 => {
                Bound::new(dimension as u64 + 1, MDS)
            }
            Step::Dual | Step::Lengthen { .. } => Bound::TRIVIAL,
        };
    }
    Ok(bound)
}
