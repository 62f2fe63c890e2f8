//! Any linear code, however it was given.

use std::borrow::Cow;

use super::bounds::{Bound, griesmer_bound, upper_bound};
use super::code::{Code, block, check_length, ring_of};
use super::generator::{Generator, check_entries};
use super::matrix::{Matrix, Span, weight};
use super::rows::shifts;
use crate::algebra::Field;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::words::{self, Notation, Word};

/// A linear code over GF(q), from a matrix or from polynomials. Where it is quasi-twisted, that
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
    Spanned { generator: Generator, construction: String },
}

impl From<Code> for LinearCode {
    fn from(code: Code) -> Self {
        Self(Form::OneGenerator(code))
    }
}

impl LinearCode {
    /// The code that some rows span. They may depend on each other.
    pub fn from_rows(field: &Field, rows: &[Vec<u16>], control: &Control) -> Result<Self> {
        words::check_colours(field.q())?;
        let length = rows.first().map_or(0, Vec::len);
        if length == 0 {
            return Err(Error::invalid("the matrix is empty", "give at least one row"));
        }
        check_length(length as u64)?;
        check_entries(rows.len() as u64, length as u64)?;
        for (number, row) in (1..).zip(rows) {
            if row.len() != length {
                let cause =
                    format!("row {number} has {} entries, but row 1 has {length}", row.len());
                return Err(Error::invalid(cause, "give rows of one length"));
            }
            if let Some(entry) = row.iter().find(|&&entry| u64::from(entry) >= field.q()) {
                let cause = format!("row {number} holds {entry}, which is not in {field}");
                return Err(Error::invalid(cause, format!("use values below {}", field.q())));
            }
        }
        let generator = Generator::spanned_by(field, &Matrix::from_rows(length, rows), control)?;
        Ok(Self::built(generator, "The span of the rows of a given matrix.".into()))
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
        let (field, n) = (problem.scalar_field(), problem.n() as usize);
        check_length((n * blocks) as u64)?;
        let (mut span, mut matrix) = (Span::new(field, n * blocks), Matrix::empty(n * blocks));
        for row in rows {
            // Once a shift adds nothing, neither does any after it.
            let first = row.iter().flat_map(block).collect();
            for word in shifts(field, n, problem.lambda() as u16, first) {
                control.check()?;
                if !span.insert(&word) {
                    break;
                }
                matrix.push(&word);
                check_entries(matrix.height() as u64, matrix.width() as u64)?;
            }
        }
        let listed = |(number, row): (usize, &Vec<Word>)| {
            let texts: Vec<String> = row.iter().map(Word::to_string).collect();
            format!("\n  row {number}: {}", texts.join(", "))
        };
        let construction = format!(
            "A quasi-twisted code with n = {n}, λ = {} and {} generator rows:{}",
            problem.lambda(),
            rows.len(),
            (1..).zip(rows).map(listed).collect::<String>()
        );
        let generator = Generator { field: field.clone(), matrix, blocks: vec![n; blocks] };
        Ok(Self::built(generator, construction))
    }

    /// The multiples of a polynomial that have degrees below `length`: a shortened cyclic code, which
    /// is what a CRC is. The coefficients run from the constant term up.
    ///
    /// ```
    /// use necklaces::codes::LinearCode;
    /// use necklaces::{Control, Field};
    ///
    /// let code = LinearCode::multiples(&Field::new(2)?, &[1, 1, 0, 1], 6, &Control::new())?;
    /// assert_eq!((code.length(), code.dimension(), code.distance(&Control::new())?), (6, 3, 3));
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn multiples(
        field: &Field,
        generator: &[u16],
        length: u64,
        control: &Control,
    ) -> Result<Self> {
        check_length(length)?;
        let Some(degree) = generator.iter().rposition(|&c| c != 0) else {
            return Err(Error::invalid("the generator is zero", "give one that is not"));
        };
        if degree as u64 >= length {
            let cause = format!("the generator's degree {degree} is not below the length {length}");
            return Err(Error::invalid(cause, "the length counts the check symbols too"));
        }
        let (length, generator) = (length as usize, &generator[..=degree]);
        check_entries((length - degree) as u64, length as u64)?;
        let shifted =
            |shifts| [&vec![0; shifts], generator, &vec![0; length - degree - 1 - shifts]].concat();
        let rows: Vec<Vec<u16>> = (0..length - degree).map(shifted).collect();
        let code = Self::from_rows(field, &rows, control)?;
        let descending: Vec<u16> = generator.iter().rev().copied().collect();
        let polynomial = Notation::Poly.text(&descending);
        Ok(code
            .described(&format!("The multiples of {polynomial} that have degrees below {length}.")))
    }

    /// The words that are orthogonal to all of its own. So the dual of the span of a parity-check
    /// matrix is the code that the matrix checks.
    pub fn dual(&self, control: &Control) -> Result<Self> {
        let (length, dimension) = (self.length(), self.dimension());
        if dimension == length {
            let cause = "the code is the whole space, so its dual is zero and has no distance";
            return Err(Error::invalid(
                cause,
                "check the rows, and whether they should be columns",
            ));
        }
        check_entries(length - dimension, length)?;
        // A map that rotates blocks and scales places has a partner that does so for the dual.
        let own = self.generator()?;
        let matrix = own.span(control)?.dual(control)?;
        let generator = Generator { field: own.field.clone(), matrix, blocks: own.blocks.clone() };
        Ok(Self::built(generator, format!("The dual of a given [{length}, {dimension}] code.")))
    }

    pub(super) fn built(generator: Generator, construction: String) -> Self {
        Self(Form::Spanned { generator, construction })
    }

    /// The same code with another account of its [construction](Self::construction). A code with
    /// one generator row needs none, and stays as it is.
    pub fn described(self, construction: &str) -> Self {
        match self.0 {
            Form::Spanned { generator, .. } => Self::built(generator, construction.into()),
            Form::OneGenerator(_) => self,
        }
    }

    /// Its defining polynomials, if it was given as one row of them.
    pub fn one_generator(&self) -> Option<&Code> {
        match &self.0 {
            Form::OneGenerator(code) => Some(code),
            Form::Spanned { .. } => None,
        }
    }

    /// How it was built, in lines of prose, unless it has [one generator](Self::one_generator).
    pub fn construction(&self) -> Option<&str> {
        match &self.0 {
            Form::OneGenerator(_) => None,
            Form::Spanned { construction, .. } => Some(construction),
        }
    }

    /// The field of its symbols.
    pub fn field(&self) -> &Field {
        match &self.0 {
            Form::OneGenerator(code) => code.field(),
            Form::Spanned { generator, .. } => &generator.field,
        }
    }

    /// The number of places in a word.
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

    /// The sizes of the runs of places that its shift rotates. With no known shift, each is 1.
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
