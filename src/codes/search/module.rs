//! The messages of a family, and the blocks that can be made of them.
//!
//! A message has a polynomial for each generator row, modulo that row's check polynomial, and the
//! shift multiplies it by x. A symmetric form makes each message b a column of a generator matrix
//! too, a *point*: its entry for u is the top coefficient of u·b. A block is the orbit of a point.

use std::ops::Range;
use std::sync::OnceLock;

use super::divisible::Divisible;
use super::families::Family;
use super::tail;
use crate::algebra::Field;
use crate::algebra::integers::divisors;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::codes::generator::Generator;
use crate::codes::matrix::{Matrix, dot};

/// Tails are made from this many of the factors of a check polynomial.
const MOST_FACTORS: usize = 8;

#[derive(Debug)]
pub(super) struct Module {
    pub(super) field: Field,
    pub(super) family: Family,
    /// Row i is the i-th unit message times x.
    pub(super) shift: Matrix,
    form: Matrix,
    /// The kinds of block, the longest first.
    pub(super) kinds: Vec<Kind>,
    divisibles: OnceLock<Vec<Divisible>>,
    quotients: OnceLock<Vec<(Polynomial, usize)>>,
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
        // Row i of the form has the top coefficients of xⁱ and of the powers that follow it.
        let mut tops = Vec::new();
        let row = |check: &Polynomial, i: usize| {
            let d = degree(check);
            if i == 0 {
                let powers = std::iter::successors(Some(vec![1]), |power| {
                    Some(ring.mul_mod(power, &[0, 1], check))
                });
                tops = powers
                    .take(2 * d)
                    .map(|power| power.get(d - 1).copied().unwrap_or(0))
                    .collect();
            }
            tops[i..i + d].to_vec()
        };
        let form = diagonal(&family, row, degree);

        let mut kinds = vec![Kind { size: family.n, basis: Matrix::identity(k) }];
        for size in divisors(family.n as u64).into_iter().rev().skip(1).map(|size| size as usize) {
            let is_root =
                |&c: &u64| field.pow(c, (family.n / size) as u64) == u64::from(family.lambda);
            for constant in (1..field.q()).filter(is_root) {
                let largest = ring.gcd(&family.checks[0], &ring.binomial(size, constant as u16));
                if degree(&largest) > 0 && ring.period(&largest) == size {
                    kinds.push(Kind { size, basis: killed_by(ring, &family, &largest) });
                }
            }
        }
        Self {
            field: field.clone(),
            family,
            shift,
            form,
            kinds,
            divisibles: OnceLock::new(),
            quotients: OnceLock::new(),
        }
    }

    /// The divisors that all the weights of its codes can readily have.
    pub(super) fn divisibles(&self) -> &[Divisible] {
        self.divisibles.get_or_init(|| Divisible::measured(self))
    }

    pub(super) fn divisible(&self, divisor: u64) -> Divisible {
        let known = || self.divisibles().iter().find(|known| known.divisor == divisor).copied();
        (divisor > 1).then(known).flatten().unwrap_or(Divisible::ANY)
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

    /// The symbols of a message that belong to each generator row, and those of its top power times x.
    fn spans(&self) -> impl Iterator<Item = (Range<usize>, &[u16])> {
        self.family.checks.iter().scan(0, |end, check| {
            let span = *end..*end + degree(check);
            *end = span.end;
            Some((span.clone(), &self.shift.row(span.end - 1)[span]))
        })
    }

    /// A message and its shifts, without end.
    pub(super) fn orbit(&self, message: &[u16]) -> impl Iterator<Item = Vec<u16>> {
        std::iter::successors(Some(message.to_vec()), |last| {
            let mut next = last.clone();
            for (span, reduced) in self.spans() {
                let part = &mut next[span];
                part.rotate_right(1);
                let top = std::mem::take(&mut part[0]);
                self.field.tables().add_multiple(part, top, reduced);
            }
            Some(next)
        })
    }

    /// The columns of a block, as rows, in the order that makes the shift a rotation to the right.
    pub(super) fn columns(&self, block: &Block) -> Vec<Vec<u16>> {
        // The entry of x·b for u is that of b for x·u.
        let of_shifted_point = |last: &Vec<u16>| {
            let mut next = last.clone();
            for (span, reduced) in self.spans() {
                next[span.start] = dot(&self.field, reduced, &last[span.clone()]);
                next[span].rotate_left(1);
            }
            Some(next)
        };
        let first = self.form.combine(&self.field, &block.point);
        let mut columns: Vec<_> =
            std::iter::successors(Some(first), of_shifted_point).take(block.size).collect();
        columns.reverse();
        columns
    }

    /// Independent columns, as rows, that tell messages apart only modulo a divisor of the first check.
    pub(super) fn columns_modulo(&self, divisor: &[u16]) -> Matrix {
        let points = killed_by(Polynomials::over(&self.field), &self.family, divisor);
        Matrix::from_rows(
            self.dimension(),
            points.rows().map(|point| self.form.combine(&self.field, point)),
        )
    }

    /// The products of up to two factors that a tail may work modulo, each with the tail's dimension.
    pub(super) fn quotients(&self) -> &[(Polynomial, usize)] {
        self.quotients.get_or_init(|| {
            let (ring, factors) = (Polynomials::over(&self.field), &self.family.factors);
            let small: Vec<_> = factors
                .iter()
                .filter(|f| degree(f) <= tail::MOST_DIMENSION)
                .take(MOST_FACTORS)
                .collect();
            let pairs = (0..small.len()).flat_map(|last| (0..last).map(move |first| (first, last)));
            let products = pairs.map(|(first, last)| ring.mul(small[first], small[last]));
            let mut divisors: Vec<_> = products.chain(small.iter().copied().cloned()).collect();
            divisors.sort_unstable();
            divisors.dedup();
            let with_dimension = |divisor: Polynomial| {
                let in_row = |check: &Polynomial| degree(&ring.gcd(check, &divisor));
                let dimension =
                    degree(&divisor) + self.family.checks[1..].iter().map(in_row).sum::<usize>();
                // A tail of dimension 1 is as well made of short blocks.
                (2..self.dimension().min(tail::MOST_DIMENSION + 1))
                    .contains(&dimension)
                    .then_some((divisor, dimension))
            };
            divisors.into_iter().filter_map(with_dimension).collect()
        })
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

/// A basis of the points that a polynomial in the shift takes to zero.
fn killed_by(ring: Polynomials, family: &Family, polynomial: &[u16]) -> Matrix {
    let common = |check: &[u16]| ring.gcd(check, polynomial);
    let row =
        |check: &Polynomial, i| ring.mul(&monomial(i), &ring.div_rem(check, &common(check)).0);
    diagonal(family, row, |check| degree(&common(check)))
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
