//! Any linear code, however it was given.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::bounds::{Bound, griesmer_bound, upper_bound};
use super::code::{Code, block, ring_of};
use super::construct::{self, Base, Block, GIVEN_MATRIX, Reader, Recipe, Size, Step, printable};
use super::generator::{Generator, check_entries};
use super::matrix::{Matrix, weight};
use crate::algebra::Field;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::Problem;
use crate::words::Word;

/// A linear code over GF(q), from a matrix, from polynomials or from a [`Recipe`]. Where it is quasi-twisted, that
/// makes a [`Proof`](super::Proof) of its distance quicker.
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
pub struct LinearCode(Form);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Form {
    OneGenerator(Code),
    Spanned { generator: Generator, recipe: Recipe, construction: Construction },
}

/// The recipe in words, which are worked out when they are first wanted. They do not tell codes apart.
#[derive(Clone, Debug, Default, Eq)]
struct Construction(OnceLock<String>);

impl PartialEq for Construction {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl From<Code> for LinearCode {
    fn from(code: Code) -> Self {
        Self(Form::OneGenerator(code))
    }
}

impl LinearCode {
    /// The code that some rows span. They may depend on each other.
    pub fn from_rows(field: &Field, rows: &[Vec<u16>], control: &Control) -> Result<Self> {
        Self::from_base(
            field,
            Base::Matrix { rows: rows.to_vec(), description: GIVEN_MATRIX.into() },
            control,
        )
    }

    /// The code that some rows of polynomials and all their shifts span, modulo xⁿ − λ.
    pub fn quasi_twisted(problem: &Problem, rows: &[Vec<Word>], control: &Control) -> Result<Self> {
        if rows.len() <= 1 {
            return Ok(Code::new(problem, rows.concat())?.into());
        }
        let (problem, blocks) = (ring_of(problem)?, rows[0].len());
        if let Some(index) = rows.iter().position(|row| row.len() != blocks) {
            let (number, found) = (index + 1, rows[index].len());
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

    /// The code that a [`Recipe`] starts from.
    pub fn from_base(field: &Field, mut base: Base, control: &Control) -> Result<Self> {
        let generator = construct::build_base(field, &base, control)?;
        if let Base::Matrix { rows, .. } = &mut base {
            *rows = generator.matrix.rows().map(Vec::from).collect();
        }
        let recipe = Recipe::new(field, base, Size::of(&generator.matrix));
        Ok(Self::built(generator, recipe))
    }

    /// The code of a recipe that [`Recipe::to_json`] wrote. It is an error, found before much is built, if the
    /// code would not have the `length` that is expected.
    pub fn from_recipe_json(
        field: &Field,
        json: &str,
        length: Option<u64>,
        control: &Control,
    ) -> Result<Self> {
        let saved = serde_json::from_str(json).map_err(|error| {
            Error::invalid(format!("the recipe is not JSON: {error}"), "give it as it was saved")
        })?;
        let (generator, recipe) = Reader::new(field, control).code(&saved, length)?;
        Ok(Self::built(generator, recipe))
    }

    /// The code that one more step makes of it.
    pub fn then(&self, step: Step, control: &Control) -> Result<Self> {
        let generator = construct::apply(&*self.generator()?, &step, control)?;
        let mut recipe = self.recipe_with_room(1);
        recipe.push(step, Size::of(&generator.matrix));
        Ok(Self::built(generator, recipe))
    }

    /// It with its own rows, and the recipe of `other`. That must have the very same words.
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
        // The recipe may know a shift that the rows do not show.
        let blocks = if theirs.blocks[0] > own.blocks[0] { &theirs.blocks } else { &own.blocks };
        Ok(Self::built(
            Generator { blocks: blocks.clone(), ..Generator::clone(&own) },
            other.recipe(),
        ))
    }

    pub(super) fn built(generator: Generator, recipe: Recipe) -> Self {
        Self(Form::Spanned { generator, recipe, construction: Construction::default() })
    }

    /// The same code with another account of its [construction](Self::construction), in which spaces replace
    /// what would control a terminal. A code with one generator row needs none, and stays as it is.
    pub fn described(self, construction: &str) -> Self {
        let Form::Spanned { generator, mut recipe, .. } = self.0 else { return self };
        let construction = printable(construction);
        if let (Base::Matrix { rows, .. }, []) = (recipe.base(), recipe.steps()) {
            let base = Base::Matrix { rows: rows.clone(), description: construction.clone() };
            recipe = Recipe::new(&generator.field, base, Size::of(&generator.matrix));
        }
        Self(Form::Spanned { generator, recipe, construction: Construction(construction.into()) })
    }

    /// Its recipe, or just its matrix if that has no room for so many more steps.
    pub(super) fn recipe_with_room(&self, steps: usize) -> Recipe {
        let recipe = self.recipe();
        if recipe.steps().len() + steps <= limits::RECIPE_STEPS {
            return recipe;
        }
        let base = Base::Matrix { rows: self.rows().collect(), description: GIVEN_MATRIX.into() };
        Recipe::new(self.field(), base, recipe.size())
    }

    /// How it is built.
    pub fn recipe(&self) -> Recipe {
        let code = match &self.0 {
            Form::Spanned { recipe, .. } => return recipe.clone(),
            Form::OneGenerator(code) => code,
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

    /// Its defining polynomials, if it was given as one row of them.
    pub fn one_generator(&self) -> Option<&Code> {
        match &self.0 {
            Form::OneGenerator(code) => Some(code),
            Form::Spanned { .. } => None,
        }
    }

    /// Its [recipe](Self::recipe) in lines of prose, unless it has [one generator](Self::one_generator).
    pub fn construction(&self) -> Option<&str> {
        match &self.0 {
            Form::OneGenerator(_) => None,
            Form::Spanned { recipe, construction, .. } => {
                Some(construction.0.get_or_init(|| recipe.to_string()))
            }
        }
    }

    /// The field of its symbols.
    pub fn field(&self) -> &Field {
        match &self.0 {
            Form::OneGenerator(code) => code.field(),
            Form::Spanned { generator, .. } => &generator.field,
        }
    }

    /// The number of coordinates.
    pub fn length(&self) -> u64 {
        self.blocks().iter().sum()
    }

    /// The rank of its rows.
    pub fn dimension(&self) -> u64 {
        match &self.0 {
            Form::OneGenerator(code) => code.dimension(),
            Form::Spanned { generator, .. } => generator.dimension() as u64,
        }
    }

    /// The sizes of the runs of coordinates that its shift rotates. With no known shift, each is 1.
    pub fn blocks(&self) -> Vec<u64> {
        match &self.0 {
            Form::OneGenerator(code) => vec![code.problem().n(); code.polynomials().len()],
            Form::Spanned { generator, .. } => generator.blocks.iter().map(|&n| n as u64).collect(),
        }
    }

    /// The rows of a generator matrix. They are independent.
    pub fn rows(&self) -> impl Iterator<Item = Vec<u16>> {
        let rows: Box<dyn Iterator<Item = Vec<u16>>> = match &self.0 {
            Form::OneGenerator(code) => Box::new(code.rows()),
            Form::Spanned { generator, .. } => Box::new(generator.matrix.rows().map(Vec::from)),
        };
        rows
    }

    /// Whether a word is in the code.
    pub fn contains(&self, word: &[u16], control: &Control) -> Result<bool> {
        let fits = word.len() as u64 == self.length()
            && word.iter().all(|&c| u64::from(c) < self.field().q());
        Ok(fits && (weight(word) == 0 || self.generator()?.span(control)?.contains(word)))
    }

    /// The [`griesmer_bound`] for its length and dimension.
    pub fn griesmer_bound(&self) -> u64 {
        griesmer_bound(self.field(), self.length(), self.dimension())
    }

    /// The [`upper_bound`] for its length and dimension.
    pub fn upper_bound(&self) -> Bound {
        upper_bound(self.field(), self.length(), self.dimension())
    }

    pub(super) fn generator(&self) -> Result<Cow<'_, Generator>> {
        match &self.0 {
            Form::Spanned { generator, .. } => Ok(Cow::Borrowed(generator)),
            Form::OneGenerator(code) => {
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
