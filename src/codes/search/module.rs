//! The messages of a family, and the blocks that can be made of them.
//!
//! A message has a polynomial for each generator row, modulo that row's check polynomial, and the
//! shift multiplies it by x. A symmetric form makes each message b a column of a generator matrix
//! too, a *point*: its entry for u is the top coefficient of u·b. A block is the orbit of a point.

use super::families::Family;
use crate::algebra::Field;
use crate::algebra::integers::divisors;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::codes::generator::Generator;
use crate::codes::matrix::Matrix;

#[derive(Debug)]
pub(super) struct Module {
    pub(super) field: Field,
    pub(super) family: Family,
    /// Row i is the i-th unit message times x.
    pub(super) shift: Matrix,
    form: Matrix,
    /// The kinds of block, the longest first.
    pub(super) kinds: Vec<Kind>,
}

/// The points that x^size multiplies by one constant.
#[derive(Debug)]
pub(super) struct Kind {
    pub(super) size: usize,
    pub(super) basis: Matrix,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Block {
    pub(super) size: usize,
    pub(super) point: Vec<u16>,
}

impl Module {
    pub(super) fn new(field: &Field, family: Family) -> Self {
        let (ring, k) = (Polynomials::over(field), family.dimension());
        let shift = diagonal(&family, |check, i| ring.div_rem(&monomial(i + 1), check).1, degree);
        let tops = |check: &Polynomial, i: usize| {
            let powers = std::iter::successors(Some(monomial(i)), |power| {
                Some(ring.mul_mod(power, &[0, 1], check))
            });
            powers
                .take(degree(check))
                .map(|power| power.get(degree(check) - 1).copied().unwrap_or(0))
                .collect()
        };
        let form = diagonal(&family, tops, degree);

        let mut kinds = vec![Kind { size: family.n, basis: Matrix::identity(k) }];
        for size in divisors(family.n as u64).into_iter().rev().skip(1).map(|size| size as usize) {
            let is_root =
                |&c: &u64| field.pow(c, (family.n / size) as u64) == u64::from(family.lambda);
            for constant in (1..field.q()).filter(is_root) {
                let common =
                    |check: &Polynomial| ring.gcd(check, &ring.binomial(size, constant as u16));
                let largest = common(&family.checks[0]);
                if degree(&largest) > 0 && ring.period(&largest) == size {
                    let row = |check: &Polynomial, i| {
                        ring.mul(&monomial(i), &ring.div_rem(check, &common(check)).0)
                    };
                    let basis = diagonal(&family, row, |check| degree(&common(&check.to_vec())));
                    kinds.push(Kind { size, basis });
                }
            }
        }
        Self { field: field.clone(), family, shift, form, kinds }
    }

    pub(super) fn dimension(&self) -> usize {
        self.shift.width()
    }

    /// The matrix of multiplying by a polynomial in each generator row.
    pub(super) fn multiplying(&self, mut by: impl FnMut(&Polynomial) -> Polynomial) -> Matrix {
        let (ring, mut factor) = (Polynomials::over(&self.field), Vec::new());
        let row = |check: &Polynomial, i| {
            factor = if i == 0 { by(check) } else { ring.mul_mod(&factor, &[0, 1], check) };
            factor.clone()
        };
        diagonal(&self.family, row, degree)
    }

    /// A message and its shifts, without end.
    pub(super) fn orbit(&self, message: &[u16]) -> impl Iterator<Item = Vec<u16>> {
        std::iter::successors(Some(message.to_vec()), |last| {
            Some(self.shift.combine(&self.field, last))
        })
    }

    /// The columns of a block, as rows, in the order that makes the shift a rotation to the right.
    pub(super) fn columns(&self, block: &Block) -> Vec<Vec<u16>> {
        let points = self.orbit(&block.point).take(block.size);
        let mut columns: Vec<_> =
            points.map(|point| self.form.combine(&self.field, &point)).collect();
        columns.reverse();
        columns
    }

    /// The matrix that some blocks make. Its rows are independent only if the blocks are good enough.
    pub(super) fn generator(&self, blocks: &[Block]) -> Generator {
        let columns = blocks.iter().flat_map(|block| self.columns(block));
        Generator {
            field: self.field.clone(),
            matrix: Matrix::from_rows(self.dimension(), columns).transposed(),
            blocks: blocks.iter().map(|block| block.size).collect(),
        }
    }

    pub(super) fn random_block(&self, kind: usize, rng: &mut fastrand::Rng) -> Block {
        let Kind { size, basis } = &self.kinds[kind];
        let mut coefficients: Vec<u16> =
            (0..basis.height()).map(|_| rng.u64(..self.field.q()) as u16).collect();
        if coefficients.iter().all(|&c| c == 0) {
            coefficients[0] = 1;
        }
        Block { size: *size, point: basis.combine(&self.field, &coefficients) }
    }

    /// The block of the point 1, which has full rank if there is one generator row.
    pub(super) fn unit_block(&self) -> Block {
        Block { size: self.family.n, point: self.kinds[0].basis.row(0).to_vec() }
    }
}

fn monomial(degree: usize) -> Polynomial {
    [vec![0; degree], vec![1]].concat()
}

/// A matrix with some rows for each check polynomial, each within that polynomial's columns.
fn diagonal(
    family: &Family,
    mut row: impl FnMut(&Polynomial, usize) -> Polynomial,
    rows: impl Fn(&[u16]) -> usize,
) -> Matrix {
    let (mut matrix, mut start) = (Matrix::empty(family.dimension()), 0);
    for check in &family.checks {
        for index in 0..rows(check) {
            let (mut whole, part) = (vec![0; matrix.width()], row(check, index));
            whole[start..][..part.len()].copy_from_slice(&part);
            matrix.push(&whole);
        }
        start += degree(check);
    }
    matrix
}
