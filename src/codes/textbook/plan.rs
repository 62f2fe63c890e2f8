//! A [`TextbookPlan`] describes a code made of one or more *parts*: classical codes, such as BCH
//! codes, whose generator matrices are placed side by side. A plan holds only parameters, so it is
//! cheap to make and compare. This file also builds the code from its plan.

use fastrand::Rng;

use super::bch::Bch;
use crate::algebra::Field;
use crate::algebra::polynomial::Polynomials;
use crate::codes::construct::{Base, Concatenation, Recipe, Size, Step};
use crate::codes::linear::LinearCode;
use crate::control::Control;
use crate::error::{Error, Result};

/// The parameters of a textbook code that has not been built yet: one or more codes of equal
/// dimension, to be placed side by side.
#[derive(Debug)]
pub struct TextbookPlan {
    field: Field,
    dimension: usize,
    /// Each distinct part, with its number of copies and, for a concatenated part, the recipe of
    /// its inner code.
    parts: Vec<(TextbookPart, u64, Option<Recipe>)>,
}

/// The parameters of one classical code, which can be used alone or placed beside others of the
/// same dimension.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextbookPart {
    pub length: usize,
    /// The lower bound on the distance that the construction guarantees.
    pub distance: u64,
    pub kind: TextbookFamily,
}

/// The construction that gives a [`TextbookPart`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TextbookFamily {
    /// The [k, k, 1] code of all words.
    Uncoded,
    /// The [k + 1, k, 2] code of the words whose symbols sum to zero.
    ParityCheck,
    ReedSolomon,
    /// A BCH code, shortened to the plan's dimension.
    Bch(Bch),
    /// A concatenated code, shortened to the plan's dimension. `outer` is the length of the outer
    /// Reed–Solomon code, and `inner` is the length and dimension of the inner code.
    Concatenated {
        outer: usize,
        inner: Size,
    },
}

impl TextbookPart {
    /// The size of the inner code, or `None` if this part is not a concatenated code.
    pub fn inner(&self) -> Option<Size> {
        match self.kind {
            TextbookFamily::Concatenated { inner, .. } => Some(inner),
            _ => None,
        }
    }
}

impl TextbookPlan {
    /// Creates the plan that places `parts` side by side, longest first. For a concatenated part,
    /// `inner_recipe` is called to look up the inner code by its length and dimension.
    pub fn new(
        field: &Field,
        dimension: usize,
        parts: &[TextbookPart],
        inner_recipe: impl Fn(Size) -> Option<Recipe>,
    ) -> Self {
        let mut sorted = parts.to_vec();
        sorted.sort_by_key(|part| std::cmp::Reverse(part.length));
        let counted = |copies: &[TextbookPart]| {
            (copies[0], copies.len() as u64, copies[0].inner().and_then(&inner_recipe))
        };
        Self {
            field: field.clone(),
            dimension,
            parts: sorted.chunk_by(|a, b| a == b).map(counted).collect(),
        }
    }

    pub fn size(&self) -> Size {
        let lengths = self.parts.iter().map(|&(part, copies, _)| part.length * copies as usize);
        Size { length: lengths.sum(), dimension: self.dimension }
    }

    /// The lower bound on the distance that theorems guarantee: the sum of the parts' bounds.
    pub fn distance(&self) -> u64 {
        self.parts.iter().map(|&(part, copies, _)| part.distance * copies).sum()
    }

    /// Builds the planned code.
    pub fn build(&self, control: &Control) -> Result<LinearCode> {
        if let [(part, 1, inner)] = &self.parts[..] {
            return self.build_part(part, inner.as_ref(), control);
        }
        let built = |(part, copies, inner): &(TextbookPart, u64, Option<Recipe>)| {
            Ok((self.build_part(part, inner.as_ref(), control)?.recipe(), *copies))
        };
        let parts = self.parts.iter().map(built).collect::<Result<_>>()?;
        LinearCode::from_base(&self.field, Base::Juxtaposed { parts }, control)
    }

    /// Builds one part. `inner` is the recipe of its inner code, which only a concatenated part
    /// needs.
    fn build_part(
        &self,
        part: &TextbookPart,
        inner: Option<&Recipe>,
        control: &Control,
    ) -> Result<LinearCode> {
        let field = &self.field;
        let k = self.dimension as u64;
        let from_base = |base| LinearCode::from_base(field, base, control);
        let multiples = |generator: Vec<u16>, is_bch| {
            let length = k + generator.len() as u64 - 1;
            from_base(Base::Multiples { generator, length, is_bch })
        };
        match part.kind {
            TextbookFamily::Uncoded => multiples(vec![1], false),
            TextbookFamily::ParityCheck => multiples(vec![1], false)?.then(Step::Extend, control),
            TextbookFamily::ReedSolomon => {
                from_base(Base::ReedSolomon { length: part.length as u64, dimension: k })
            }
            TextbookFamily::Bch(bch) => {
                let code = multiples(bch.generator(field, control)?, true)?;
                if bch.is_extended { code.then(Step::Extend, control) } else { Ok(code) }
            }
            TextbookFamily::Concatenated { outer, inner: Size { dimension: m, .. } } => {
                let inner = inner
                    .ok_or_else(|| {
                        Error::invalid("a plan lacks its inner code", "please report this")
                    })?
                    .clone();
                // An outer code of dimension 1 is a repetition code, so the result is just copies
                // of the inner code.
                if m == self.dimension {
                    return from_base(Base::Juxtaposed { parts: vec![(inner, outer as u64)] });
                }
                let modulus =
                    Polynomials::over(field).random_irreducible(m, &mut Rng::with_seed(0));
                let concatenation =
                    Concatenation::new(modulus, outer as u64, k.div_ceil(m as u64), inner);
                self.shortened(from_base(Base::Concatenated(Box::new(concatenation)))?, control)
            }
        }
    }

    /// Shortens `code` until it has the plan's dimension.
    fn shortened(&self, code: LinearCode, control: &Control) -> Result<LinearCode> {
        let excess = code.dimension() as usize - self.dimension;
        if excess == 0 {
            return Ok(code);
        }
        let mut matrix = code.generator()?.matrix.clone();
        let mut shortened = Vec::new();
        // Choose linearly independent coordinates, so that each lowers the dimension by 1.
        for column in 0..matrix.width() {
            if shortened.len() < excess && matrix.pivot(&self.field, shortened.len(), column) {
                shortened.push(column as u64 + 1);
            }
        }
        code.then(Step::Remove { shortened, punctured: Vec::new() }, control)
    }
}
