//! A *multiplier* is a permutation of a quasi-twisted code's possible *blocks* (orbits of columns
//! under the shift), given by a semilinear map of the messages. The search can require a code to be
//! invariant under one. The shift multiplies a message's polynomials by x, modulo divisors of xⁿ −
//! λ.
//!
//! Substituting c·x^s for x, perhaps with a power of the Frobenius map on the coefficients, turns
//! the shift into a power of itself. So the substitution takes blocks to blocks, provided that it
//! preserves the check polynomials. Multiplying the generator rows by units, or mixing them, does
//! so too. A code that is a union of orbits of a multiplier is still quasi-twisted, but has fewer
//! classes of codewords that could fall below the target distance.

use std::iter::successors;

use fastrand::Rng;
use num_integer::gcd;

use super::messages::MessageSpace;
use crate::algebra::Field;
use crate::algebra::polynomial::degree;
use crate::codes::matrix::Matrix;
use crate::control::Control;

/// A semilinear map that takes blocks to blocks. It raises each symbol of a message to the power
/// `frobenius`, and then multiplies the message by `matrix`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiplier {
    /// The map applies the field automorphism a → a^`frobenius` to each symbol. This exponent is a
    /// power of the characteristic, and is less than the field size. It is 1 if the map is linear.
    frobenius: u64,
    pub matrix: Matrix,
}

/// The map f(x) → g(c·x^s) of polynomials, where g is f with a field automorphism applied to its
/// coefficients. The scalar c is nonzero, and s is coprime to the block size. Multipliers are built
/// from such maps.
#[derive(Clone, Copy)]
pub struct Substitution {
    frobenius: u64,
    c: u16,
    s: usize,
}

impl Substitution {
    /// Lists the substitutions that are well defined on the messages of `space`. Such a
    /// substitution maps each of xⁿ − λ and the check polynomials to a multiple of itself.
    pub fn all(space: &MessageSpace) -> Vec<Self> {
        let field = &space.field;
        let family = &space.family;
        let powers = successors(Some(1), |power| Some(power * field.characteristic()));
        let mut all = Vec::new();
        for frobenius in powers.take_while(|&power| power < field.q()) {
            for s in (1..=family.n).filter(|&s| gcd(s, family.n) == 1) {
                // (c·x^s)ⁿ must be the image of λ.
                let lambda = u64::from(family.lambda);
                let keeps_lambda = |&c: &u64| {
                    field.mul(field.pow(c, family.n as u64), field.pow(lambda, s as u64))
                        == field.pow(lambda, frobenius)
                };
                let constants = (1..field.q()).filter(keeps_lambda);
                all.extend(constants.map(|c| Self { frobenius, c: c as u16, s }));
            }
        }

        for (check, symbols) in family.checks.iter().zip(space.row_symbols()) {
            let unit = Matrix::identity(space.dimension()).row(symbols.start).to_vec();
            let shifts = Matrix::from_rows(unit.len(), space.orbit(&unit).take(family.n));
            all.retain(|substitution| {
                let powers = substitution.powers(space, &shifts, check.len());
                let image = powers.combine(field, &raised(field, check, substitution.frobenius));
                image.iter().all(|&symbol| symbol == 0)
            });
        }
        all
    }

    /// Multiplies a message u by the first `count` powers of y = c·x^s, the image of x under this
    /// substitution. The rows of the result are u, u·y, u·y², and so on. The rows of `shifts` must
    /// be the n shifts u, u·x, u·x², ….
    fn powers(self, space: &MessageSpace, shifts: &Matrix, count: usize) -> Matrix {
        let field = &space.field;
        let n = space.family.n;
        let power = |i: usize| {
            let turns = field.pow(space.family.lambda.into(), (self.s * i / n) as u64);
            let factor = field.mul(field.pow(self.c.into(), i as u64), turns);
            let mut row = vec![0; shifts.width()];
            field.tables().add_multiple(&mut row, factor as u16, shifts.row(self.s * i % n));
            row
        };
        Matrix::from_rows(shifts.width(), (0..count).map(power))
    }
}

impl Multiplier {
    /// Picks a random multiplier that first applies `substitution` to each of a message's
    /// polynomials, and then mixes the results by a random matrix. Returns `None` if that map is
    /// not invertible.
    pub fn random(space: &MessageSpace, substitution: Substitution, rng: &mut Rng) -> Option<Self> {
        let field = &space.field;
        let k = space.dimension();
        let mut matrix = Matrix::empty(k);
        // The message that is 1 in one generator row, and 0 in the others, may go to any message
        // that the row's check polynomial annihilates.
        for check in &space.family.checks {
            let allowed = space.kernel(check);
            let coefficients: Vec<u16> =
                (0..allowed.height()).map(|_| rng.u64(..field.q()) as u16).collect();
            let image = allowed.combine(field, &coefficients);
            let shifts = Matrix::from_rows(k, space.orbit(&image).take(space.family.n));
            substitution
                .powers(space, &shifts, degree(check))
                .rows()
                .for_each(|row| matrix.push(row));
        }
        inverse(field, &matrix).map(|_| Self { frobenius: substitution.frobenius, matrix })
    }

    /// Applies the multiplier's field automorphism to one symbol.
    pub fn conjugate(&self, field: &Field, symbol: u16) -> u16 {
        field.pow(symbol.into(), self.frobenius) as u16
    }

    /// The image of a message under the multiplier.
    pub fn apply(&self, field: &Field, message: &[u16]) -> Vec<u16> {
        self.matrix.combine(field, &raised(field, message, self.frobenius))
    }

    /// The composition that applies this map first and `next` second.
    fn then(&self, field: &Field, next: &Self) -> Self {
        let rows = self.matrix.rows().map(|row| next.apply(field, row));
        let frobenius = self.frobenius * next.frobenius;
        Self {
            frobenius: if frobenius >= field.q() { frobenius / field.q() } else { frobenius },
            matrix: Matrix::from_rows(self.matrix.width(), rows),
        }
    }

    fn linear(matrix: Matrix) -> Self {
        Self { frobenius: 1, matrix }
    }

    /// This map composed with itself `exponent` times. The exponent must be at least 1.
    pub fn power(&self, field: &Field, exponent: usize) -> Self {
        let next_bit = |power: Self, bit: u32| {
            let square = power.then(field, &power);
            if exponent >> bit & 1 == 1 { square.then(field, self) } else { square }
        };
        (0..exponent.ilog2()).rev().fold(self.clone(), next_bit)
    }

    pub fn commutes_with_shift(&self, space: &MessageSpace) -> bool {
        let shift = Self::linear(space.shift.clone());
        self.then(&space.field, &shift) == shift.then(&space.field, self)
    }

    /// Returns the adjoint of this map: the corresponding map of generator-matrix columns, rather
    /// than of messages. Returns `None` if the bilinear form that pairs messages with columns is
    /// degenerate.
    pub fn on_points(&self, space: &MessageSpace) -> Option<Self> {
        let field = &space.field;
        let k = space.dimension();
        // Call this map M, and its adjoint M′. Encoding M(u) with the block of a column b gives the
        // same weight as encoding u with the block of M′(b). M′ acts on columns that are written as
        // messages, and `space.form` converts those to ordinary columns.
        let back = if self.frobenius == 1 { 1 } else { field.q() / self.frobenius };
        let maps = [
            Self::linear(self.matrix.transposed()),
            Self { frobenius: back, matrix: Matrix::identity(k) },
            Self::linear(inverse(field, &space.form)?),
        ];
        Some(maps.iter().fold(Self::linear(space.form.clone()), |map, next| map.then(field, next)))
    }
}

/// Raises each symbol to `power`.
fn raised(field: &Field, symbols: &[u16], power: u64) -> Vec<u16> {
    symbols.iter().map(|&symbol| field.pow(symbol.into(), power) as u16).collect()
}

/// The inverse of a square matrix, or `None` if it is singular.
fn inverse(field: &Field, square: &Matrix) -> Option<Matrix> {
    let k = square.width();
    let mut both = square.beside(&Matrix::identity(k));
    let pivots = both.reduce(field, &Control::new()).ok()?;
    (pivots[k - 1] < k).then(|| both.select(&Vec::from_iter(k..2 * k), k))
}
