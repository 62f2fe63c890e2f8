//! The messages of a family, and the blocks that can be made of them.
//!
//! A message has a polynomial for each generator row, modulo that row's check polynomial, and the
//! shift multiplies it by x. A symmetric form makes each message b a column of a generator matrix
//! too, a *point*: its entry for u is the top coefficient of u·b. A block is the orbit of a point.

use std::iter::successors;
use std::ops::Range;
use std::sync::OnceLock;

use fastrand::Rng;

use super::divisible::{Divisible, Sample};
use super::family::Family;
use super::tuning::{MOST_AUXILIARY_ROWS, MOST_SUBCODE_FACTORS, WEIGHT_SAMPLES};
use crate::algebra::Field;
use crate::algebra::integers::divisors;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::category::Category;
use crate::classes::Classes;
use crate::codes::code::Code;
use crate::codes::generator::Generator;
use crate::codes::matrix::{Matrix, dot};
use crate::error::Result;
use crate::problem::Problem;
use crate::words::Word;

/// The index of the kind of block that has all n coordinates.
pub const WHOLE: usize = 0;

#[derive(Debug)]
pub struct MessageSpace {
    pub field: Field,
    pub family: Family,
    /// Row i is the i-th unit message times x.
    pub shift: Matrix,
    /// Row i is the column that the i-th unit point stands for.
    pub form: Matrix,
    /// The kinds of block, the longest first.
    pub kinds: Vec<BlockKind>,
    divisibles: OnceLock<Vec<Divisible>>,
    quotients: OnceLock<Vec<Quotient>>,
}

/// The points that x^size multiplies by one constant.
#[derive(Debug)]
pub struct BlockKind {
    pub size: usize,
    pub basis: Matrix,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub size: usize,
    pub point: Vec<u16>,
}

/// The messages modulo a divisor of the first check polynomial, which an auxiliary code may encode.
#[derive(Clone, Debug)]
pub struct Quotient {
    pub modulus: Polynomial,
    pub dimension: usize,
}

impl MessageSpace {
    pub fn new(field: &Field, family: Family) -> Self {
        let ring = Polynomials::over(field);
        let times_x = |check: &Polynomial| {
            (0..degree(check)).map(|i| ring.div_rem(&monomial(i + 1), check).1).collect()
        };
        // Row i of the form has the top coefficients of xⁱ and of the powers that follow it.
        let form = |check: &Polynomial| {
            let d = degree(check);
            let powers =
                successors(Some(vec![1]), |power| Some(ring.mul_mod(power, &[0, 1], check)));
            let top = |power: Polynomial| power.get(d - 1).copied().unwrap_or(0);
            Vec::from_iter(powers.take(2 * d - 1).map(top)).windows(d).map(Vec::from).collect()
        };
        Self {
            field: field.clone(),
            shift: block_diagonal(&family, times_x),
            form: block_diagonal(&family, form),
            kinds: block_kinds(field, &family),
            family,
            divisibles: OnceLock::new(),
            quotients: OnceLock::new(),
        }
    }

    /// The divisors that all the weights of its codes can readily have.
    pub fn divisibles(&self) -> &[Divisible] {
        self.divisibles.get_or_init(|| match Divisible::guessed(&self.field, &self.family) {
            Some(_) => Divisible::measured(self.field.characteristic(), &self.sample_weights()),
            None => Vec::new(),
        })
    }

    fn sample_weights(&self) -> Sample {
        let k = self.dimension();
        let mut rng = Rng::with_seed(0);
        let mut point = || self.random_block(WHOLE, &mut rng).point;
        let messages = Matrix::from_rows(k, (0..WEIGHT_SAMPLES).map(|_| point()));
        // One product gives a point's next shift, and its symbol for each message.
        let step = self.shift.beside(&messages.transposed());
        std::array::from_fn(|_| {
            let mut state = point();
            let mut weights = [0; WEIGHT_SAMPLES];
            for _ in 0..self.family.n {
                state = step.combine(&self.field, &state[..k]);
                for (weight, &symbol) in weights.iter_mut().zip(&state[k..]) {
                    *weight += u64::from(symbol != 0);
                }
            }
            weights
        })
    }

    pub fn divisible(&self, divisor: u64) -> Divisible {
        let known = || self.divisibles().iter().find(|known| known.divisor == divisor).copied();
        (divisor > 1).then(known).flatten().unwrap_or(Divisible::ANY)
    }

    pub fn dimension(&self) -> usize {
        self.shift.width()
    }

    /// The matrix of multiplying by a polynomial in each generator row.
    pub fn multiplying(&self, mut by: impl FnMut(&Polynomial) -> Polynomial) -> Matrix {
        let ring = Polynomials::over(&self.field);
        block_diagonal(&self.family, |check| {
            let shifts =
                successors(Some(by(check)), |last| Some(ring.mul_mod(last, &[0, 1], check)));
            shifts.take(degree(check)).collect()
        })
    }

    /// The symbols of a message that belong to each generator row.
    pub fn row_symbols(&self) -> impl Iterator<Item = Range<usize>> {
        self.family.checks.iter().scan(0, |end, check| {
            let start = *end;
            *end += degree(check);
            Some(start..*end)
        })
    }

    /// The same, each with the symbols of its row's top power times x.
    fn reductions(&self) -> impl Iterator<Item = (Range<usize>, &[u16])> {
        self.row_symbols()
            .map(|symbols| (symbols.clone(), &self.shift.row(symbols.end - 1)[symbols]))
    }

    /// A block's own λ: the constant by which x^size multiplies its point.
    pub fn constant(&self, block: &Block) -> u16 {
        let tables = self.field.tables();
        let turned = self.orbit(&block.point).nth(block.size).unwrap_or_default();
        let nonzero = block.point.iter().zip(turned).find(|&(&before, _)| before != 0);
        nonzero.map_or(1, |(&before, after)| tables.mul(after, tables.inv(before)))
    }

    /// A message and its shifts, without end.
    pub fn orbit(&self, message: &[u16]) -> impl Iterator<Item = Vec<u16>> {
        successors(Some(message.to_vec()), |last| {
            let mut next = last.clone();
            for (symbols, reduced) in self.reductions() {
                let part = &mut next[symbols];
                part.rotate_right(1);
                let top = std::mem::take(&mut part[0]);
                self.field.tables().add_multiple(part, top, reduced);
            }
            Some(next)
        })
    }

    /// The columns of a block, as rows, in the order that makes the shift a rotation to the right.
    pub fn columns(&self, block: &Block) -> Vec<Vec<u16>> {
        // The entry of x·b for u is that of b for x·u.
        let of_shifted_point = |last: &Vec<u16>| {
            let mut next = last.clone();
            for (symbols, reduced) in self.reductions() {
                next[symbols.start] = dot(&self.field, reduced, &last[symbols.clone()]);
                next[symbols].rotate_left(1);
            }
            Some(next)
        };
        let first = self.form.combine(&self.field, &block.point);
        let mut columns: Vec<_> =
            successors(Some(first), of_shifted_point).take(block.size).collect();
        columns.reverse();
        columns
    }

    /// A basis of the messages that a polynomial in the shift takes to zero.
    pub(super) fn killed_by(&self, polynomial: &[u16]) -> Matrix {
        killed_by(Polynomials::over(&self.field), &self.family, polynomial)
    }

    /// Independent columns, as rows, that tell messages apart only modulo a divisor of the first check.
    pub fn columns_modulo(&self, divisor: &[u16]) -> Matrix {
        let points = self.killed_by(divisor);
        Matrix::from_rows(
            self.dimension(),
            points.rows().map(|point| self.form.combine(&self.field, point)),
        )
    }

    /// The quotients by a factor of the check polynomial, or by a product of two.
    pub fn quotients(&self) -> &[Quotient] {
        self.quotients.get_or_init(|| {
            let ring = Polynomials::over(&self.field);
            let small =
                self.family.factors.iter().filter(|factor| degree(factor) <= MOST_AUXILIARY_ROWS);
            let small: Vec<_> = small.take(MOST_SUBCODE_FACTORS).cloned().collect();
            let pairs = (0..small.len()).flat_map(|last| (0..last).map(move |first| (first, last)));
            let products = pairs.map(|(first, last)| ring.mul(&small[first], &small[last]));
            let mut moduli: Vec<_> = products.chain(small.clone()).collect();
            moduli.sort_unstable();
            moduli.dedup();

            // An auxiliary code of dimension 1 is as well made of short blocks.
            let useful = 2..self.dimension().min(MOST_AUXILIARY_ROWS + 1);
            moduli
                .into_iter()
                .map(|modulus| self.quotient(modulus))
                .filter(|quotient| useful.contains(&quotient.dimension))
                .collect()
        })
    }

    fn quotient(&self, modulus: Polynomial) -> Quotient {
        let in_row =
            |check: &Polynomial| degree(&Polynomials::over(&self.field).gcd(check, &modulus));
        Quotient { dimension: self.family.checks.iter().map(in_row).sum(), modulus }
    }

    /// The least quotient that determines each of some [`quotients`](Self::quotients).
    pub fn quotient_by_all(&self, indices: impl IntoIterator<Item = usize>) -> Quotient {
        let ring = Polynomials::over(&self.field);
        let least_common_multiple = |a: Quotient, b: &Quotient| {
            let new = ring.div_rem(&b.modulus, &ring.gcd(&a.modulus, &b.modulus)).0;
            self.quotient(ring.mul(&a.modulus, &new))
        };
        let mut quotients = indices.into_iter().map(|index| &self.quotients()[index]);
        let first =
            quotients.next().cloned().unwrap_or(Quotient { modulus: vec![1], dimension: 0 });
        quotients.fold(first, least_common_multiple)
    }

    /// The matrix that some blocks make. Its rows are independent only if the blocks are good enough.
    pub fn generator(&self, blocks: &[Block]) -> Generator {
        let columns = blocks.iter().flat_map(|block| self.columns(block));
        Generator {
            field: self.field.clone(),
            matrix: Matrix::from_rows(self.dimension(), columns).transposed(),
            blocks: blocks.iter().map(|block| block.size).collect(),
        }
    }

    /// The code of whole blocks with one generator row, each written as its necklace.
    pub fn one_generator(&self, blocks: &[Block]) -> Result<Code> {
        let Family { n, lambda, .. } = self.family;
        let problem =
            Problem::new(self.field.q(), n as u64, lambda.into(), Category::TwistedScaled)?;
        let classes = Classes::new(&problem)?;
        let necklace = |block: &[u16]| {
            let word = Word::from_digits(&problem, block.iter().rev().copied().collect());
            Ok(classes.classify(&word)?.class().representative().clone())
        };
        let matrix = self.generator(blocks).matrix;
        let mut polynomials =
            matrix.row(0).chunks(n).map(necklace).collect::<Result<Vec<Word>>>()?;
        polynomials.sort_unstable();
        Code::new(&problem, polynomials)
    }

    pub fn random_block(&self, kind: usize, rng: &mut Rng) -> Block {
        let BlockKind { size, basis } = &self.kinds[kind];
        let mut coefficients: Vec<u16> =
            (0..basis.height()).map(|_| rng.u64(..self.field.q()) as u16).collect();
        if coefficients.iter().all(|&c| c == 0) {
            coefficients[0] = 1;
        }
        Block { size: *size, point: basis.combine(&self.field, &coefficients) }
    }

    /// The block of the point 1, which has full rank if there is one generator row.
    pub fn unit_block(&self) -> Block {
        Block { size: self.family.n, point: self.kinds[WHOLE].basis.row(0).to_vec() }
    }
}

/// The whole blocks, and then a kind for each shorter orbit and each constant that closes it.
fn block_kinds(field: &Field, family: &Family) -> Vec<BlockKind> {
    let ring = Polynomials::over(field);
    let mut kinds = vec![BlockKind { size: family.n, basis: Matrix::identity(family.dimension()) }];
    for size in divisors(family.n as u64).into_iter().rev().skip(1).map(|size| size as usize) {
        let is_root = |&c: &u64| field.pow(c, (family.n / size) as u64) == u64::from(family.lambda);
        for constant in (1..field.q()).filter(is_root) {
            let largest = ring.gcd(&family.checks[0], &ring.binomial(size, constant as u16));
            if degree(&largest) > 0 && ring.period(&largest) == size {
                kinds.push(BlockKind { size, basis: killed_by(ring, family, &largest) });
            }
        }
    }
    kinds
}

/// A basis of the points that a polynomial in the shift takes to zero.
fn killed_by(ring: Polynomials, family: &Family, polynomial: &[u16]) -> Matrix {
    block_diagonal(family, |check| {
        let common = ring.gcd(check, polynomial);
        let cofactor = ring.div_rem(check, &common).0;
        (0..degree(&common)).map(|i| ring.mul(&monomial(i), &cofactor)).collect()
    })
}

fn monomial(degree: usize) -> Polynomial {
    [vec![0; degree], vec![1]].concat()
}

/// A matrix with some rows for each check polynomial, each within that polynomial's columns.
fn block_diagonal(family: &Family, mut rows: impl FnMut(&Polynomial) -> Vec<Polynomial>) -> Matrix {
    let mut matrix = Matrix::empty(family.dimension());
    let mut start = 0;
    for check in &family.checks {
        for part in rows(check) {
            let mut whole = vec![0; matrix.width()];
            whole[start..][..part.len()].copy_from_slice(&part);
            matrix.push(&whole);
        }
        start += degree(check);
    }
    matrix
}
