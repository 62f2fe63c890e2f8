//! The messages and generator-matrix columns of a *family*: the quasi-twisted codes with one block
//! size n, constant λ and list of check polynomials. The shift multiplies a message by x. A *point*
//! is a column, written in the form of a message. A *block* is the orbit of a point under the
//! shift.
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
use super::family::{Family, code_of_blocks};
use super::tuning::WEIGHT_SAMPLES;
use crate::algebra::Field;
use crate::algebra::integers::divisors;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::codes::code::Code;
use crate::codes::generator::Generator;
use crate::codes::matrix::{Matrix, dot};
use crate::error::Result;

/// The index of the entry in [`MessageSpace::kinds`] that describes the blocks with the full n
/// columns.
pub const WHOLE: usize = 0;

/// The greatest dimension of an auxiliary code for Construction X.
const MOST_AUXILIARY_ROWS: usize = 8;
/// The maximum number of irreducible factors of the check polynomial that Construction X considers
/// when it chooses a subcode. The limit keeps the number of choices small.
// Each factor gives a subcode, and so does each pair of factors.
const MOST_SUBCODE_FACTORS: usize = 8;

/// The vector space of one family's messages, with the action of the shift on it.
#[derive(Debug)]
pub struct MessageSpace {
    pub field: Field,
    pub family: Family,
    /// The matrix of the shift. Row i is the result of shifting the i-th standard basis vector.
    pub shift: Matrix,
    /// The symmetric matrix that converts a point into its generator-matrix column: the column is
    /// point × `form`.
    pub form: Matrix,
    /// The kinds of block that the family's codes can contain, the largest blocks first. Blocks of
    /// the same kind have the same number of columns and the same shift constant.
    pub kinds: Vec<BlockKind>,
    divisibles: OnceLock<Vec<Divisible>>,
    quotients: OnceLock<Vec<Quotient>>,
}

/// One kind of block that a family's codes can contain. The blocks of a kind all have `size`
/// columns, and `size` shifts multiply all their points by the same scalar.
#[derive(Debug)]
pub struct BlockKind {
    pub size: usize,
    /// The points of this kind of block lie in one subspace. The rows of this matrix are a basis of
    /// that subspace.
    pub basis: Matrix,
}

/// One block of a code: the `size` columns that come from shifting `point`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OrbitBlock {
    pub size: usize,
    pub point: Vec<u16>,
}

/// The space of the messages' residues modulo `modulus`, a divisor of the family's largest check
/// polynomial. Construction X encodes each message's residue with an auxiliary code, and appends
/// the result to the message's codeword.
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

    /// The search can restrict itself to codes whose weights are all multiples of some divisor,
    /// such as 4. This lists the divisors for which such codes are common enough in this family to
    /// be found. The list is computed on first use.
    pub fn divisibles(&self) -> &[Divisible] {
        self.divisibles.get_or_init(|| match Divisible::guessed(&self.field, &self.family) {
            Some(_) => Divisible::measured(self.field.characteristic(), &self.sample_weights()),
            None => Vec::new(),
        })
    }

    /// Encodes some random messages with some random blocks of n columns, and returns the weight of
    /// each message's codeword in each block. The sample is used to estimate how often a code's
    /// weights share a divisor. The seed is fixed, so the sample is always the same.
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

    /// Looks up how rare it is for a code in this family to have all its weights divisible by
    /// `divisor`. If such codes are too rare to search for, returns the entry for the divisor 1,
    /// [`Divisible::ANY`].
    pub fn divisible(&self, divisor: u64) -> Divisible {
        let known = || self.divisibles().iter().find(|known| known.divisor == divisor).copied();
        (divisor > 1).then(known).flatten().unwrap_or(Divisible::ANY)
    }

    pub fn dimension(&self) -> usize {
        self.shift.width()
    }

    /// A message consists of one polynomial for each generator row. This returns the matrix of the
    /// map that multiplies each of those polynomials by `by(h)`, where h is the row's check
    /// polynomial.
    pub fn multiplying(&self, mut by: impl FnMut(&Polynomial) -> Polynomial) -> Matrix {
        let ring = Polynomials::over(&self.field);
        block_diagonal(&self.family, |check| {
            let shifts =
                successors(Some(by(check)), |last| Some(ring.mul_mod(last, &[0, 1], check)));
            shifts.take(degree(check)).collect()
        })
    }

    /// A message holds the coefficients of one polynomial for each generator row. This yields the
    /// range of indices that each of those polynomials occupies.
    pub fn row_symbols(&self) -> impl Iterator<Item = Range<usize>> {
        self.family.checks.iter().scan(0, |end, check| {
            let start = *end;
            *end += degree(check);
            Some(start..*end)
        })
    }

    /// Yields what is needed to reduce a shifted message modulo the check polynomials. For each
    /// check polynomial h of degree d, it yields the range of the d message symbols that belong to
    /// h, and the coefficients of x^d mod h.
    fn reductions(&self) -> impl Iterator<Item = (Range<usize>, &[u16])> {
        self.row_symbols()
            .map(|symbols| (symbols.clone(), &self.shift.row(symbols.end - 1)[symbols]))
    }

    /// The shift constant of one block. Shifting the block's point `block.size` times multiplies
    /// the point by this scalar. For a block of n columns, the scalar is λ.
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

    /// The generator-matrix columns of a block. They are ordered so that shifting a message rotates
    /// its codeword's symbols to the right within the block.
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

    /// Returns independent generator-matrix columns that together encode just a message's residue
    /// modulo `divisor`, for Construction X. Each column is one row of the result. `divisor` must
    /// divide the family's largest check polynomial.
    pub fn columns_modulo(&self, divisor: &[u16]) -> Matrix {
        // Two messages have the same symbols in these columns exactly if they have the same
        // residue.
        let points = self.kernel(divisor);
        Matrix::from_rows(
            self.dimension(),
            points.rows().map(|point| self.form.combine(&self.field, point)),
        )
    }

    /// The choices of modulus for Construction X, which encodes each message's residue with an
    /// auxiliary code. Each modulus is a low-degree factor of the family's largest check
    /// polynomial, or a product of two such factors. The list is computed on first use.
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

    /// The space of the messages' residues modulo the least common multiple of several polynomials.
    /// `indices` gives the polynomials' positions in [`quotients`](Self::quotients).
    // Construction XX needs this, because each of its auxiliary codes has its own modulus.
    pub fn quotient_by_all(&self, indices: impl IntoIterator<Item = usize>) -> Quotient {
        let ring = Polynomials::over(&self.field);
        let least_common_multiple = |a: Quotient, b: &Quotient| {
            let new = ring.div_rem(&b.modulus, &ring.gcd(&a.modulus, &b.modulus)).0;
            self.quotient(ring.mul(&a.modulus, &new))
        };
        let mut quotients = indices.into_iter().map(|index| &self.quotients()[index]);
        // With no indices, the modulus is 1.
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

    /// Builds the one-generator quasi-twisted code that has these `blocks`, up to equivalence. Each
    /// block must have n columns, and the family must have just one check polynomial.
    pub fn one_generator(&self, blocks: &[OrbitBlock]) -> Result<Code> {
        let Family { n, lambda, .. } = self.family;
        code_of_blocks(&self.field, n, lambda, self.generator(blocks).matrix.row(0))
    }

    /// Picks a random block, generated by a nonzero point. `kind` is an index into
    /// [`kinds`](Self::kinds), and determines the block's size and shift constant.
    pub fn random_block(&self, kind: usize, rng: &mut Rng) -> OrbitBlock {
        let BlockKind { size, basis } = &self.kinds[kind];
        let mut coefficients: Vec<u16> =
            (0..basis.height()).map(|_| rng.u64(..self.field.q()) as u16).collect();
        if coefficients.iter().all(|&c| c == 0) {
            coefficients[0] = 1;
        }
        OrbitBlock { size: *size, point: basis.combine(&self.field, &coefficients) }
    }

    /// The block of n columns that comes from shifting the constant polynomial 1. If the family has
    /// one check polynomial, this block alone has full rank.
    pub fn unit_block(&self) -> OrbitBlock {
        OrbitBlock { size: self.family.n, point: self.kinds[WHOLE].basis.row(0).to_vec() }
    }
}

/// Lists the kinds of block that a family's codes can contain, with one entry for each block size
/// and shift constant that occur together. The first entry is for the blocks of n columns.
fn block_kinds(field: &Field, family: &Family) -> Vec<BlockKind> {
    let ring = Polynomials::over(field);
    let mut kinds = vec![BlockKind { size: family.n, basis: Matrix::identity(family.dimension()) }];
    // A point b gives a shorter block, of s columns, if x^s·b = c·b for a scalar c, and s < n is
    // the least such exponent. Add an entry for each pair (s, c) that occurs.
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

/// Builds a block-diagonal matrix with one submatrix for each check polynomial. The closure `rows`
/// takes a check polynomial, and returns the rows of its submatrix.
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
