//! A textbook code by its parameters, and building it.

use fastrand::Rng;

use super::bch::Bch;
use crate::algebra::Field;
use crate::algebra::polynomial::Polynomials;
use crate::codes::construct::{Base, Concatenation, Recipe, Size, Step};
use crate::codes::linear::LinearCode;
use crate::control::Control;
use crate::error::{Error, Result};

/// Some codes of one dimension, side by side.
#[derive(Debug)]
pub struct Plan {
    field: Field,
    dimension: usize,
    /// Each with its number of copies, and the recipe of any inner code.
    parts: Vec<(Part, u64, Option<Recipe>)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Part {
    pub length: usize,
    pub distance: u64,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Every word.
    Uncoded,
    /// The words whose symbols add up to zero.
    ParityCheck,
    ReedSolomon,
    Bch(Bch),
    /// A Reed–Solomon code of the length `outer`, whose symbols are written in an inner code. It is shortened to
    /// the plan's dimension.
    Concatenated {
        outer: usize,
        inner: Size,
    },
}

impl Part {
    pub fn inner(&self) -> Option<Size> {
        match self.kind {
            Kind::Concatenated { inner, .. } => Some(inner),
            _ => None,
        }
    }
}

impl Plan {
    pub fn new(
        field: &Field,
        dimension: usize,
        parts: &[Part],
        inner_recipe: impl Fn(Size) -> Option<Recipe>,
    ) -> Self {
        let mut sorted = parts.to_vec();
        sorted.sort_by_key(|part| std::cmp::Reverse(part.length));
        let counted = |copies: &[Part]| {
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

    /// The least that the theorems allow.
    pub fn distance(&self) -> u64 {
        self.parts.iter().map(|&(part, copies, _)| part.distance * copies).sum()
    }

    pub fn build(&self, control: &Control) -> Result<LinearCode> {
        if let [(part, 1, inner)] = &self.parts[..] {
            return self.build_part(part, inner.as_ref(), control);
        }
        let built = |(part, copies, inner): &(Part, u64, Option<Recipe>)| {
            Ok((self.build_part(part, inner.as_ref(), control)?.recipe(), *copies))
        };
        let parts = self.parts.iter().map(built).collect::<Result<_>>()?;
        LinearCode::from_base(&self.field, Base::Juxtaposed { parts }, control)
    }

    fn build_part(
        &self,
        part: &Part,
        inner: Option<&Recipe>,
        control: &Control,
    ) -> Result<LinearCode> {
        let (field, k) = (&self.field, self.dimension as u64);
        let from_base = |base| LinearCode::from_base(field, base, control);
        let multiples = |generator: Vec<u16>, is_bch| {
            let length = k + generator.len() as u64 - 1;
            from_base(Base::Multiples { generator, length, is_bch })
        };
        match part.kind {
            Kind::Uncoded => multiples(vec![1], false),
            Kind::ParityCheck => multiples(vec![1], false)?.then(Step::Extend, control),
            Kind::ReedSolomon => {
                from_base(Base::ReedSolomon { length: part.length as u64, dimension: k })
            }
            Kind::Bch(bch) => {
                let code = multiples(bch.generator(field, control)?, true)?;
                if bch.is_extended { code.then(Step::Extend, control) } else { Ok(code) }
            }
            Kind::Concatenated { outer, inner: Size { dimension: m, .. } } => {
                let inner = inner
                    .ok_or_else(|| {
                        Error::invalid("a plan lacks its inner code", "please report this")
                    })?
                    .clone();
                // An outer code of one dimension only repeats its symbol.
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

    /// A code shortened to the plan's dimension, at independent coordinates.
    fn shortened(&self, code: LinearCode, control: &Control) -> Result<LinearCode> {
        let excess = code.dimension() as usize - self.dimension;
        if excess == 0 {
            return Ok(code);
        }
        let mut matrix = code.generator()?.matrix.clone();
        let mut shortened = Vec::new();
        for column in 0..matrix.width() {
            if shortened.len() < excess && matrix.pivot(&self.field, shortened.len(), column) {
                shortened.push(column as u64 + 1);
            }
        }
        code.then(Step::Remove { shortened, punctured: Vec::new() }, control)
    }
}
