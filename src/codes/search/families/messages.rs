//! The message space of a family, and the blocks of columns that its shift gives. A *point* is a
//! column of a generator matrix, written as a message, and a *block* is the orbit of a point under
//! the shift.
//!
//! A message has one polynomial for each generator row, modulo that row's check polynomial. The
//! shift multiplies it by x. A symmetric bilinear form turns each point b into a column: the symbol
//! of the message u in that column is the top coefficient of u·b, summed over the rows.
//!
//! A *whole* block has n columns. A *short* block has fewer, because a smaller power of the shift
//! already takes its point to a scalar multiple. A *class* of messages is an orbit under the shift
//! and the scalars, so the codewords of a class all have the same weight.

use std::iter::successors;
use std::ops::Range;
use std::sync::OnceLock;

use fastrand::Rng;

use super::divisible::{Divisible, WeightSample};
use super::family::Family;
use super::tuning::WEIGHT_SAMPLES;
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

/// The index in [`MessageSpace::kinds`] of the whole blocks, which have all n columns.
pub const WHOLE: usize = 0;

/// The greatest dimension of an auxiliary code for Construction X.
const MOST_AUXILIARY_ROWS: usize = 8;
/// The most factors of a check polynomial that are used to make subcodes for Construction X. Every
/// pair of them is tried, so this bounds the number of subcodes.
const MOST_SUBCODE_FACTORS: usize = 8;

/// The vector space of one family's messages, with the action of the shift on it.
#[derive(Debug)]
pub struct MessageSpace {
    pub field: Field,
    pub family: Family,
    /// The matrix of the shift: row i is the i-th unit message times x.
    pub shift: Matrix,
    /// The matrix of the bilinear form: row i is the generator-matrix column of the i-th unit
    /// point.
    pub form: Matrix,
    /// The kinds of block that the family has, the longest first.
    pub kinds: Vec<BlockKind>,
    divisibles: OnceLock<Vec<Divisible>>,
    quotients: OnceLock<Vec<Quotient>>,
}

/// One kind of block: the blocks of `size` columns whose points x^size multiplies by one particular
/// constant.
#[derive(Debug)]
pub struct BlockKind {
    pub size: usize,
    /// A basis, as rows, of the subspace of points that give such blocks.
    pub basis: Matrix,
}

/// One block of a code: the `size` columns that come from shifting `point`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OrbitBlock {
    pub size: usize,
    pub point: Vec<u16>,
}

/// The message space modulo a divisor of the first check polynomial. In Construction X, an
/// auxiliary code encodes a message's residue in such a quotient.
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

    /// The divisors Δ for which codes with all weights divisible by Δ are common enough in this
    /// family to search for. They are measured on first use.
    pub fn divisibles(&self) -> &[Divisible] {
        self.divisibles.get_or_init(|| match Divisible::guessed(&self.field, &self.family) {
            Some(_) => Divisible::measured(self.field.characteristic(), &self.sample_weights()),
            None => Vec::new(),
        })
    }

    /// The weights of some random messages in some random whole blocks, drawn with a fixed seed.
    fn sample_weights(&self) -> WeightSample {
        let k = self.dimension();
        let mut rng = Rng::with_seed(0);
        let mut point = || self.random_block(WHOLE, &mut rng).point;
        let messages = Matrix::from_rows(k, (0..WEIGHT_SAMPLES).map(|_| point()));

        // One matrix product gives both the point's next shift and each message's symbol at the
        // point.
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

    /// How rare this family's codes with all weights divisible by `divisor` are. Returns
    /// [`Divisible::ANY`] if the divisor is 1, or is not among the
    /// [`divisibles`](Self::divisibles).
    pub fn divisible(&self, divisor: u64) -> Divisible {
        let known = || self.divisibles().iter().find(|known| known.divisor == divisor).copied();
        (divisor > 1).then(known).flatten().unwrap_or(Divisible::ANY)
    }

    pub fn dimension(&self) -> usize {
        self.shift.width()
    }

    /// The matrix that multiplies each generator row's part of a message by a polynomial. `by`
    /// takes the row's check polynomial, and returns the polynomial to multiply by.
    pub fn multiplying(&self, mut by: impl FnMut(&Polynomial) -> Polynomial) -> Matrix {
        let ring = Polynomials::over(&self.field);
        block_diagonal(&self.family, |check| {
            let shifts =
                successors(Some(by(check)), |last| Some(ring.mul_mod(last, &[0, 1], check)));
            shifts.take(degree(check)).collect()
        })
    }

    /// For each generator row, the range of a message's symbols that belong to that row.
    pub fn row_symbols(&self) -> impl Iterator<Item = Range<usize>> {
        self.family.checks.iter().scan(0, |end, check| {
            let start = *end;
            *end += degree(check);
            Some(start..*end)
        })
    }

    /// For each generator row, its range of message symbols, and the coefficients of x^d modulo its
    /// check polynomial, whose degree is d.
    fn reductions(&self) -> impl Iterator<Item = (Range<usize>, &[u16])> {
        self.row_symbols()
            .map(|symbols| (symbols.clone(), &self.shift.row(symbols.end - 1)[symbols]))
    }

    /// The shift constant of one block: the scalar by which x^size multiplies the block's point.
    /// For a whole block it is λ.
    pub fn constant(&self, block: &OrbitBlock) -> u16 {
        let tables = self.field.tables();
        let turned = self.orbit(&block.point).nth(block.size).unwrap_or_default();
        let nonzero = block.point.iter().zip(turned).find(|&(&before, _)| before != 0);
        nonzero.map_or(1, |(&before, after)| tables.mul(after, tables.inv(before)))
    }

    /// The endless sequence of a message and its successive shifts.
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

    /// The generator-matrix columns of a block, ordered so that the shift rotates them to the
    /// right.
    pub fn columns(&self, block: &OrbitBlock) -> Vec<Vec<u16>> {
        // The symbol of the message u at the point x·b equals the symbol of x·u at b.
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

    /// A basis, as rows, of the messages u with `polynomial`·u = 0.
    pub(super) fn kernel(&self, polynomial: &[u16]) -> Matrix {
        kernel(Polynomials::over(&self.field), &self.family, polynomial)
    }

    /// Independent generator-matrix columns that determine a message's residue modulo `divisor`,
    /// and nothing more. They are the rows of the result. `divisor` divides the first check
    /// polynomial.
    pub fn columns_modulo(&self, divisor: &[u16]) -> Matrix {
        let points = self.kernel(divisor);
        Matrix::from_rows(
            self.dimension(),
            points.rows().map(|point| self.form.combine(&self.field, point)),
        )
    }

    /// The quotients that Construction X may use: those modulo one small factor of the first check
    /// polynomial, or modulo a product of two. They are listed on first use.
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

            // An auxiliary code of dimension 1 is skipped, because short blocks do the same job.
            let useful = 2..self.dimension().min(MOST_AUXILIARY_ROWS + 1);
            moduli
                .into_iter()
                .map(|modulus| self.quotient(modulus))
                .filter(|quotient| useful.contains(&quotient.dimension))
                .collect()
        })
    }

    /// The quotient of the message space modulo `modulus`.
    fn quotient(&self, modulus: Polynomial) -> Quotient {
        let in_row =
            |check: &Polynomial| degree(&Polynomials::over(&self.field).gcd(check, &modulus));
        Quotient { dimension: self.family.checks.iter().map(in_row).sum(), modulus }
    }

    /// The quotient modulo the least common multiple of several moduli. `indices` picks them from
    /// [`quotients`](Self::quotients). With no indices, the result has dimension 0.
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

    /// The generator matrix whose columns are those of `blocks`. It need not have full rank.
    pub fn generator(&self, blocks: &[OrbitBlock]) -> Generator {
        let columns = blocks.iter().flat_map(|block| self.columns(block));
        Generator {
            field: self.field.clone(),
            matrix: Matrix::from_rows(self.dimension(), columns).transposed(),
            blocks: blocks.iter().map(|block| block.size).collect(),
        }
    }

    /// The one-generator code of some whole blocks, with each defining polynomial replaced by the
    /// representative of its class. The family must have one generator row.
    pub fn one_generator(&self, blocks: &[OrbitBlock]) -> Result<Code> {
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

    /// A block with a random nonzero point. `kind` is an index into [`kinds`](Self::kinds).
    pub fn random_block(&self, kind: usize, rng: &mut Rng) -> OrbitBlock {
        let BlockKind { size, basis } = &self.kinds[kind];
        let mut coefficients: Vec<u16> =
            (0..basis.height()).map(|_| rng.u64(..self.field.q()) as u16).collect();
        if coefficients.iter().all(|&c| c == 0) {
            coefficients[0] = 1;
        }
        OrbitBlock { size: *size, point: basis.combine(&self.field, &coefficients) }
    }

    /// The whole block of the point 1. It has full rank if the family has one generator row.
    pub fn unit_block(&self) -> OrbitBlock {
        OrbitBlock { size: self.family.n, point: self.kinds[WHOLE].basis.row(0).to_vec() }
    }
}

/// Lists a family's kinds of block: the whole blocks first, and then a kind for each proper divisor
/// s of n and each constant c such that some points have period s and x^s·b = c·b.
fn block_kinds(field: &Field, family: &Family) -> Vec<BlockKind> {
    let ring = Polynomials::over(field);
    let mut kinds = vec![BlockKind { size: family.n, basis: Matrix::identity(family.dimension()) }];
    for size in divisors(family.n as u64).into_iter().rev().skip(1).map(|size| size as usize) {
        let is_root = |&c: &u64| field.pow(c, (family.n / size) as u64) == u64::from(family.lambda);
        for constant in (1..field.q()).filter(is_root) {
            let largest = ring.gcd(&family.checks[0], &ring.binomial(size, constant as u16));
            if degree(&largest) > 0 && ring.period(&largest) == size {
                kinds.push(BlockKind { size, basis: kernel(ring, family, &largest) });
            }
        }
    }
    kinds
}

/// A basis, as rows, of the family's points b with `polynomial`·b = 0.
fn kernel(ring: Polynomials, family: &Family, polynomial: &[u16]) -> Matrix {
    block_diagonal(family, |check| {
        let common = ring.gcd(check, polynomial);
        let cofactor = ring.div_rem(check, &common).0;
        (0..degree(&common)).map(|i| ring.mul(&monomial(i), &cofactor)).collect()
    })
}

fn monomial(degree: usize) -> Polynomial {
    [vec![0; degree], vec![1]].concat()
}

/// Builds a block-diagonal matrix with one diagonal block for each check polynomial. `rows` takes
/// the check polynomial, and returns the rows of its diagonal block.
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
