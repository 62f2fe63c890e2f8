//! [`LinearCode`], the public type for any linear code, whether it was given by polynomials, by a
//! matrix or by a recipe (a record of how a code is constructed).

use std::borrow::Cow;
use std::sync::OnceLock;

use super::bounds::{Bound, griesmer_bound, upper_bound};
use super::code::{Code, block, ring_of};
use super::construct::{
    self, Base, Block, GIVEN_MATRIX, Recipe, RecipeReader, Size, Step, printable,
};
use super::generator::{Generator, check_entries};
use super::matrix::{Matrix, weight};
use crate::algebra::Field;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::Problem;
use crate::words::Word;

/// A linear code over GF(q), made from a matrix, from polynomials or from a [`Recipe`]. If the code
/// is quasi-twisted, a [`Proof`](super::Proof) of its distance uses the shift symmetry to run
/// faster.
///
/// ```
/// use necklaces::codes::LinearCode;
/// use necklaces::{Control, Field};
///
/// let rows = [vec![1, 0, 1, 1], vec![0, 1, 1, 2], vec![1, 1, 2, 0]];
/// let code = LinearCode::from_rows(&Field::new(3)?, &rows, &Control::new())?;
/// assert_eq!((code.length(), code.dimension()), (4, 2));
/// assert_eq!(code.distance(&Control::new())?, 3);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearCode(LinearCodeForm);

/// The two ways in which a [`LinearCode`] is stored.
#[derive(Clone, Debug, PartialEq, Eq)]
enum LinearCodeForm {
    /// A quasi-twisted code with one generator row. Its matrix and recipe are made on demand.
    OneGenerator(Code),
    /// Any code that was not given as a single row of polynomials. It is stored as its generator
    /// matrix and the recipe that builds it.
    Spanned { generator: Generator, recipe: Recipe, construction: Construction },
}

/// A cache of the English description of a code's recipe, filled on first use. All values compare
/// equal, so that the cache does not affect whether two codes are equal.
#[derive(Clone, Debug, Default, Eq)]
struct Construction(OnceLock<String>);

impl PartialEq for Construction {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl From<Code> for LinearCode {
    fn from(code: Code) -> Self {
        Self(LinearCodeForm::OneGenerator(code))
    }
}

impl LinearCode {
    /// Creates the code spanned by `rows`, which need not be linearly independent.
    pub fn from_rows(field: &Field, rows: &[Vec<u16>], control: &Control) -> Result<Self> {
        Self::from_base(
            field,
            Base::Matrix { rows: rows.to_vec(), description: GIVEN_MATRIX.into() },
            control,
        )
    }

    /// Creates the quasi-twisted code spanned by `rows` and all their shifts. Each row is a list of
    /// polynomials modulo xⁿ − λ, one for each block of n coordinates. `problem` supplies q, n and
    /// λ.
    pub fn quasi_twisted(problem: &Problem, rows: &[Vec<Word>], control: &Control) -> Result<Self> {
        if rows.len() <= 1 {
            return Ok(Code::new(problem, rows.concat())?.into());
        }
        let problem = ring_of(problem)?;
        let blocks = rows[0].len();
        if let Some(index) = rows.iter().position(|row| row.len() != blocks) {
            let number = index + 1;
            let found = rows[index].len();
            return Err(Error::invalid(
                format!("rows 1 and {number} have {blocks} and {found} polynomials"),
                "write 0 for a block that is zero",
            ));
        }
        rows.iter().flatten().try_for_each(|word| word.digits_in(&problem).map(drop))?;
        if rows.iter().flatten().all(Word::is_zero) {
            return Ok(Code::new(&problem, rows.concat())?.into());
        }
        let blocks = (0..blocks).map(|index| {
            let polynomials = rows.iter().map(|row| block(&row[index]).collect());
            Block::new(problem.lambda() as u16, polynomials.collect())
        });
        let base = Base::QuasiTwisted { blocks: blocks.collect(), construction_x: None };
        Self::from_base(problem.scalar_field(), base, control)
    }

    /// Builds the code that `base` describes, such as a Reed–Solomon or quasi-twisted code. The
    /// result's [`Recipe`] is just `base`, with no further steps.
    pub fn from_base(field: &Field, mut base: Base, control: &Control) -> Result<Self> {
        let generator = construct::build_base(field, &base, control)?;
        if let Base::Matrix { rows, .. } = &mut base {
            *rows = generator.matrix.rows().map(Vec::from).collect();
        }
        let recipe = Recipe::new(field, base, Size::of(&generator.matrix));
        Ok(Self::built(generator, recipe))
    }

    /// Builds a code from the JSON that [`Recipe::to_json`] wrote. If an expected `length` is given
    /// and the code would have a different length, this fails before the code is built.
    pub fn from_recipe_json(
        field: &Field,
        json: &str,
        length: Option<u64>,
        control: &Control,
    ) -> Result<Self> {
        let saved = serde_json::from_str(json).map_err(|error| {
            Error::invalid(format!("the recipe is not JSON: {error}"), "give it as it was saved")
        })?;
        let (generator, recipe) = RecipeReader::new(field, control).code(&saved, length)?;
        Ok(Self::built(generator, recipe))
    }

    /// Returns the code that results from applying `step` to this code.
    pub fn then(&self, step: Step, control: &Control) -> Result<Self> {
        let generator = construct::apply(&*self.generator()?, &step, control)?;
        let mut recipe = self.recipe_with_room(1);
        recipe.push(step, Size::of(&generator.matrix));
        Ok(Self::built(generator, recipe))
    }

    /// Returns this code with the recipe of `other`, which must have exactly the same codewords, or
    /// this fails. Use it to attach a known construction to a code that was read as a bare matrix.
    /// The generator matrix is kept.
    ///
    /// A code that was given as a [single row of polynomials](Self::one_generator) is returned
    /// unchanged.
    pub fn with_recipe_of(self, other: &Self, control: &Control) -> Result<Self> {
        let (own, theirs) = (self.generator()?, other.generator()?);
        let (size, other_size) = (Size::of(&own.matrix), Size::of(&theirs.matrix));
        let span = own.span(control)?;
        let is_same = own.field == theirs.field
            && size == other_size
            && theirs.matrix.rows().all(|row| !control.is_cancelled() && span.contains(row));
        control.check()?;
        if !is_same {
            let cause = match size == other_size {
                true => format!("the recipe gives another {size} code"),
                false => format!("the recipe gives a code of size {other_size}, not {size}"),
            };
            return Err(Error::invalid(cause, "give the recipe of this code"));
        }
        if self.one_generator().is_some() {
            return Ok(self);
        }
        // The recipe may give larger blocks than were detected from the rows alone.
        let blocks = if theirs.blocks[0] > own.blocks[0] { &theirs.blocks } else { &own.blocks };
        Ok(Self::built(
            Generator { blocks: blocks.clone(), ..Generator::clone(&own) },
            other.recipe(),
        ))
    }

    /// Pairs a generator matrix with the recipe that built it.
    pub(super) fn built(generator: Generator, recipe: Recipe) -> Self {
        Self(LinearCodeForm::Spanned { generator, recipe, construction: Construction::default() })
    }

    /// Returns this code with its [English description](Self::construction) replaced by
    /// `construction`. Control characters other than newlines become spaces, so that the text is
    /// safe to print.
    ///
    /// A code that was given as a [single row of polynomials](Self::one_generator) has no such
    /// description, and is returned unchanged.
    pub fn described(self, construction: &str) -> Self {
        let LinearCodeForm::Spanned { generator, mut recipe, .. } = self.0 else { return self };
        let construction = printable(construction);
        if let (Base::Matrix { rows, .. }, []) = (recipe.base(), recipe.steps()) {
            let base = Base::Matrix { rows: rows.clone(), description: construction.clone() };
            recipe = Recipe::new(&generator.field, base, Size::of(&generator.matrix));
        }
        Self(LinearCodeForm::Spanned {
            generator,
            recipe,
            construction: Construction(construction.into()),
        })
    }

    /// Returns a recipe for this code that has room for `steps` more steps, since the number of
    /// steps in a recipe is limited. This is the code's own recipe if that has room. Otherwise it
    /// is a new recipe that just gives the generator matrix.
    pub(super) fn recipe_with_room(&self, steps: usize) -> Recipe {
        let recipe = self.recipe();
        if recipe.steps().len() + steps <= limits::RECIPE_STEPS {
            return recipe;
        }
        let base = Base::Matrix { rows: self.rows().collect(), description: GIVEN_MATRIX.into() };
        Recipe::new(self.field(), base, recipe.size())
    }

    /// The recipe that builds this code.
    pub fn recipe(&self) -> Recipe {
        let code = match &self.0 {
            LinearCodeForm::Spanned { recipe, .. } => return recipe.clone(),
            LinearCodeForm::OneGenerator(code) => code,
        };
        let of_word =
            |word| Block::new(code.problem().lambda() as u16, vec![block(word).collect()]);
        let base = Base::QuasiTwisted {
            blocks: code.polynomials().iter().map(of_word).collect(),
            construction_x: None,
        };
        Recipe::new(
            code.field(),
            base,
            Size { length: code.length() as usize, dimension: code.dimension() as usize },
        )
    }

    /// The code as a [`Code`], if it was given as a single row of defining polynomials.
    pub fn one_generator(&self) -> Option<&Code> {
        match &self.0 {
            LinearCodeForm::OneGenerator(code) => Some(code),
            LinearCodeForm::Spanned { .. } => None,
        }
    }

    /// An English description of the code's [recipe](Self::recipe), in one or more lines. Returns
    /// `None` for a code that was given as a [single row of polynomials](Self::one_generator).
    pub fn construction(&self) -> Option<&str> {
        match &self.0 {
            LinearCodeForm::OneGenerator(_) => None,
            LinearCodeForm::Spanned { recipe, construction, .. } => {
                Some(construction.0.get_or_init(|| recipe.to_string()))
            }
        }
    }

    /// The field that the code is over.
    pub fn field(&self) -> &Field {
        match &self.0 {
            LinearCodeForm::OneGenerator(code) => code.field(),
            LinearCodeForm::Spanned { generator, .. } => &generator.field,
        }
    }

    /// The number of coordinates.
    pub fn length(&self) -> u64 {
        self.blocks().iter().sum()
    }

    /// The dimension of the code: the rank of its generator matrix.
    pub fn dimension(&self) -> u64 {
        match &self.0 {
            LinearCodeForm::OneGenerator(code) => code.dimension(),
            LinearCodeForm::Spanned { generator, .. } => generator.dimension() as u64,
        }
    }

    /// The size of each block of consecutive coordinates that the quasi-twisted shift rotates. If
    /// the code is not known to be quasi-twisted, every size is 1.
    pub fn blocks(&self) -> Vec<u64> {
        match &self.0 {
            LinearCodeForm::OneGenerator(code) => {
                vec![code.problem().n(); code.polynomials().len()]
            }
            LinearCodeForm::Spanned { generator, .. } => {
                generator.blocks.iter().map(|&n| n as u64).collect()
            }
        }
    }

    /// The rows of a generator matrix, which are linearly independent.
    pub fn rows(&self) -> impl Iterator<Item = Vec<u16>> {
        let rows: Box<dyn Iterator<Item = Vec<u16>>> = match &self.0 {
            LinearCodeForm::OneGenerator(code) => Box::new(code.rows()),
            LinearCodeForm::Spanned { generator, .. } => {
                Box::new(generator.matrix.rows().map(Vec::from))
            }
        };
        rows
    }

    /// Returns whether `word` is a codeword.
    pub fn contains(&self, word: &[u16], control: &Control) -> Result<bool> {
        let fits = word.len() as u64 == self.length()
            && word.iter().all(|&c| u64::from(c) < self.field().q());
        Ok(fits && (weight(word) == 0 || self.generator()?.span(control)?.contains(word)))
    }

    /// The [`griesmer_bound`] for the code's length and dimension.
    pub fn griesmer_bound(&self) -> u64 {
        griesmer_bound(self.field(), self.length(), self.dimension())
    }

    /// The [`upper_bound`] for the code's length and dimension.
    pub fn upper_bound(&self) -> Bound {
        upper_bound(self.field(), self.length(), self.dimension())
    }

    /// Returns the generator matrix, with the sizes of its quasi-twisted blocks. If the code was
    /// given as a single row of polynomials, the matrix is built on each call, and that fails if
    /// the matrix would be too large.
    pub(super) fn generator(&self) -> Result<Cow<'_, Generator>> {
        match &self.0 {
            LinearCodeForm::Spanned { generator, .. } => Ok(Cow::Borrowed(generator)),
            LinearCodeForm::OneGenerator(code) => {
                check_entries(code.dimension(), code.length())?;
                Ok(Cow::Owned(Generator {
                    field: code.field().clone(),
                    matrix: Matrix::from_rows(code.length() as usize, code.rows()),
                    blocks: vec![code.problem().n() as usize; code.polynomials().len()],
                }))
            }
        }
    }
}
