//! Lower bounds on a code's distance that follow by theorems from its recipe, the record of how it
//! was constructed. The base code gets a bound, which each later step keeps or adjusts.

use super::bounds::Bound;
use super::construct::{Base, Recipe, Size, Step, build};
use super::linear::LinearCode;
use super::zeros;
use crate::algebra::Field;
use crate::algebra::polynomial::Polynomials;
use crate::control::Control;
use crate::error::Result;

/// The name of the bound for a maximum distance separable code, which meets Singleton's bound.
const MDS: &str = "MDS";
/// The bound for a concatenated or juxtaposed code needs the distances of its component codes. If a
/// component has at most this many codewords, its exact distance is computed. Otherwise a bound
/// from theorems is used.
pub(super) const MOST_ENUMERATED: u64 = 1 << 16;

impl LinearCode {
    /// Returns a lower bound on the distance, with the name of its theorem: `BCH`,
    /// `Hartmann-Tzeng`, `Jensen`, `MDS`, `concatenation`, `juxtaposition` or `trivial`.
    ///
    /// No codewords are enumerated, except those of small component codes, such as a
    /// concatenation's inner code. The work spent on each theorem is limited, so a very large code
    /// may get a weak bound.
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

/// Returns a lower bound on the distance of the code that `recipe` builds. The recipe must have
/// been built successfully before, because only building validates it.
pub(super) fn of_recipe(recipe: &Recipe, control: &Control) -> Result<Bound> {
    let field = &recipe.field;
    let mut bound = match recipe.base() {
        // Construction X only appends coordinates to each codeword, so the bound still holds.
        Base::QuasiTwisted { blocks, construction_x: _ } => {
            zeros::of_blocks(field, blocks, control)?
        }
        Base::Multiples { generator, length, is_bch: _ } => {
            let bound = zeros::of_multiples(field, generator, *length as usize, control)?;
            // The zeros give a better bound on an extended code than the rule for `Step::Extend`
            // below.
            match recipe.steps().first() {
                Some(Step::Extend) => bound.or_better(of_extended(
                    field,
                    generator,
                    *length as usize,
                    bound,
                    control,
                )?),
                _ => bound,
            }
        }
        Base::ReedSolomon { length, dimension } => Bound::new(length - dimension + 1, MDS),
        Base::Concatenated(outer) => {
            let symbols = outer.length() - outer.dimension() + 1;
            Bound::new(symbols * of_part(outer.inner(), control)?, "concatenation")
        }
        Base::Juxtaposed { parts } => {
            let distances = parts.iter().map(|(part, copies)| Ok(copies * of_part(part, control)?));
            Bound::new(distances.sum::<Result<u64>>()?, "juxtaposition")
        }
        Base::Matrix { .. } => Bound::TRIVIAL,
    };

    for (step, &Size { length, dimension }) in recipe.steps().iter().zip(&recipe.sizes) {
        let (distance, name) = (bound.distance(), bound.name());
        bound = match step {
            Step::Remove { shortened: _, punctured } => {
                let left = distance.saturating_sub(punctured.len() as u64);
                Bound::TRIVIAL.or_better(Bound::new(left, name))
            }
            Step::Extend if field.q() == 2 || distance == 1 => {
                Bound::new(distance.next_multiple_of(2), name)
            }
            Step::Extend | Step::Append { .. } => bound,
            Step::Dual if distance as usize == length - dimension + 1 => {
                Bound::new(dimension as u64 + 1, MDS)
            }
            Step::Dual | Step::Lengthen { .. } => Bound::TRIVIAL,
        };
    }
    Ok(bound)
}

/// Returns the exact distance of one component of a concatenated or juxtaposed code. If the
/// component has more than [`MOST_ENUMERATED`] codewords, returns a lower bound instead.
fn of_part(part: &Recipe, control: &Control) -> Result<u64> {
    let words = part.field.q().checked_pow(part.size().dimension as u32);
    match words.is_some_and(|words| words <= MOST_ENUMERATED) {
        true => LinearCode::built(build(part, control)?, part.clone()).distance(control),
        false => Ok(of_recipe(part, control)?.distance()),
    }
}

/// Returns a lower bound on the distance of a code after it is extended by an overall parity check.
/// The codewords are the multiples of the polynomial `generator`, and `plain` is the bound before
/// extending.
///
/// A codeword c(x) with c(1) ≠ 0 gains 1 in weight. The others gain nothing, but are multiples of
/// (x − 1)·`generator`, and so have a bound of their own. The result is the lesser of the two
/// bounds.
fn of_extended(
    field: &Field,
    generator: &[u16],
    length: usize,
    plain: Bound,
    control: &Control,
) -> Result<Bound> {
    let ring = Polynomials::over(field);
    let x_less_one = ring.binomial(1, 1);
    if ring.div_rem(generator, &x_less_one).1.is_empty() {
        return Ok(plain);
    }
    // In a code of dimension 1, no nonzero codeword has c(1) = 0.
    if length == generator.len() {
        return Ok(Bound::new(plain.distance() + 1, plain.name()));
    }
    let with_zero = zeros::of_multiples(field, &ring.mul(generator, &x_less_one), length, control)?;
    Ok(Bound::new(with_zero.distance().min(plain.distance() + 1), with_zero.name()))
}
