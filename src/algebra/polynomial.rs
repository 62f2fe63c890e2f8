//! Arithmetic and factorisation of polynomials over a field of up to 65,536 elements.

use num_bigint::BigUint;

use super::field::Field;
use super::tables::LogTables;

/// A polynomial, as its coefficients from the constant term up, with no trailing zeros. The zero
/// polynomial is empty.
pub(crate) type Polynomial = Vec<u16>;

/// The ring GF(q)\[x\] for q ≤ 65,536, whose methods do arithmetic on [`Polynomial`]s.
/// Multiplication and division skip zero terms, so reducing modulo xⁿ − λ takes linear time.
#[derive(Clone, Copy)]
pub(crate) struct Polynomials<'a> {
    q: u64,
    tables: &'a LogTables,
}

/// Makes a [`Polynomial`] from coefficients, constant term first, by removing trailing zeros.
pub(crate) fn trimmed(mut coefficients: Vec<u16>) -> Polynomial {
    coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    coefficients
}

/// The degree of `f`, or 0 for the zero polynomial.
pub(crate) fn degree(f: &[u16]) -> usize {
    f.len().saturating_sub(1)
}

/// The nonzero terms of `f`, as (degree, coefficient) pairs.
fn terms(f: &[u16]) -> Vec<(usize, u16)> {
    let mut terms = Vec::with_capacity(f.len());
    terms.extend(f.iter().copied().enumerate().filter(|&(_, c)| c != 0));
    terms
}

impl<'a> Polynomials<'a> {
    pub(crate) fn over(field: &'a Field) -> Self {
        Self { q: field.q(), tables: field.tables() }
    }

    /// The polynomial xⁿ − λ.
    pub(crate) fn binomial(self, n: usize, lambda: u16) -> Polynomial {
        let mut f = vec![0; n + 1];
        (f[0], f[n]) = (self.tables.neg(lambda), 1);
        f
    }

    pub(crate) fn add(self, f: &[u16], g: &[u16]) -> Polynomial {
        let at = |f: &[u16], index: usize| f.get(index).copied().unwrap_or(0);
        trimmed(
            (0..f.len().max(g.len()))
                .map(|index| self.tables.add(at(f, index), at(g, index)))
                .collect(),
        )
    }

    pub(crate) fn mul(self, f: &[u16], g: &[u16]) -> Polynomial {
        let mut product = vec![0; f.len() + g.len()];
        let g_terms = terms(g);
        for (offset, factor) in terms(f) {
            self.add_multiple(&mut product[offset..], factor, &g_terms);
        }
        trimmed(product)
    }

    fn add_multiple(self, sum: &mut [u16], factor: u16, terms: &[(usize, u16)]) {
        for &(index, c) in terms {
            sum[index] = self.tables.add(sum[index], self.tables.mul(factor, c));
        }
    }

    /// Divides `f` by `divisor`, which must not be zero, and returns the quotient and the
    /// remainder.
    pub(crate) fn div_rem(self, f: &[u16], divisor: &[u16]) -> (Polynomial, Polynomial) {
        let mut rest = f.to_vec();
        let divisor_terms = terms(divisor);
        let top = degree(divisor);
        let mut quotient = vec![0; f.len().saturating_sub(top)];
        for offset in (0..quotient.len()).rev() {
            if rest[offset + top] != 0 {
                quotient[offset] =
                    self.tables.mul(rest[offset + top], self.tables.inv(divisor[top]));
                self.add_multiple(
                    &mut rest[offset..],
                    self.tables.neg(quotient[offset]),
                    &divisor_terms,
                );
            }
        }
        (quotient, trimmed(rest))
    }

    pub(crate) fn mul_mod(self, f: &[u16], g: &[u16], modulus: &[u16]) -> Polynomial {
        self.div_rem(&self.mul(f, g), modulus).1
    }

    pub(crate) fn pow_mod(self, f: &[u16], exponent: u64, modulus: &[u16]) -> Polynomial {
        self.big_pow_mod(f, &exponent.into(), modulus)
    }

    pub(crate) fn big_pow_mod(self, f: &[u16], exponent: &BigUint, modulus: &[u16]) -> Polynomial {
        (0..exponent.bits()).rev().fold(vec![1], |power, bit| {
            let square = self.mul_mod(&power, &power, modulus);
            if exponent.bit(bit) { self.mul_mod(&square, f, modulus) } else { square }
        })
    }

    /// Returns the minimal polynomial of `root`, an element of GF(q)\[x\] modulo `modulus`. It is
    /// found by Gaussian elimination, as the first linear relation among the powers of `root`.
    pub(crate) fn minimal_polynomial(self, root: &[u16], modulus: &[u16]) -> Polynomial {
        let d = degree(modulus);
        // A row holds d coefficients of a value, then the polynomial in `root` that has that value.
        let mut rows = Vec::<(usize, Vec<u16>)>::new();
        let mut power = vec![1];
        loop {
            let mut row = power.clone();
            row.resize(2 * d + 1, 0);
            row[d + rows.len()] = 1;
            for (pivot, earlier) in &rows {
                let factor = self.tables.mul(row[*pivot], self.tables.inv(earlier[*pivot]));
                self.tables.add_multiple(&mut row, self.tables.neg(factor), earlier);
            }
            match row[..d].iter().position(|&c| c != 0) {
                Some(pivot) => rows.push((pivot, row)),
                None => return trimmed(row.split_off(d)),
            }
            power = self.mul_mod(&power, root, modulus);
        }
    }

    /// Returns a random monic irreducible polynomial of degree `d`. Tries random polynomials until
    /// one passes Ben-Or's irreducibility test.
    pub(crate) fn random_irreducible(self, d: usize, rng: &mut fastrand::Rng) -> Polynomial {
        loop {
            let f: Polynomial = (0..d).map(|_| rng.u64(..self.q) as u16).chain([1]).collect();
            let mut frobenius = vec![0, 1];
            let has_no_factor = |_| {
                frobenius = self.pow_mod(&frobenius, self.q, &f);
                self.gcd(&f, &self.add(&frobenius, &[0, self.tables.neg(1)])) == [1]
            };
            if (0..d / 2).all(has_no_factor) {
                return f;
            }
        }
    }

    /// The monic gcd of two polynomials that are not both zero.
    pub(crate) fn gcd(self, f: &[u16], g: &[u16]) -> Polynomial {
        let (mut f, mut g) = (f.to_vec(), g.to_vec());
        while !g.is_empty() {
            let rest = self.div_rem(&f, &g).1;
            f = std::mem::replace(&mut g, rest);
        }
        self.mul(&[self.tables.inv(f[degree(&f)])], &f)
    }

    /// The least m ≥ 1 for which x^m is a constant modulo `f`. `f` must divide some xⁿ − λ.
    pub(crate) fn period(self, f: &[u16]) -> usize {
        self.period_within(f, usize::MAX).map_or(1, |(period, _)| period)
    }

    /// Returns (m, c) for the least m ≥ 1 for which x^m is a constant c modulo `f`, or `None` if m
    /// would exceed `longest`. `f` must not be divisible by x.
    pub(crate) fn period_within(self, f: &[u16], longest: usize) -> Option<(usize, u16)> {
        let mut power = vec![0; f.len()];
        let top = degree(f);
        let reducer = self.tables.neg(self.tables.inv(f[top]));
        power[0] = 1;
        let is_constant = |_: &usize| {
            power.copy_within(..top, 1);
            power[0] = 0;
            let overflow = self.tables.mul(power[top], reducer);
            self.tables.add_multiple(&mut power, overflow, f);
            power[1..].iter().all(|&c| c == 0)
        };
        (1..=longest).find(is_constant).map(|period| (period, power[0]))
    }

    /// Finds the irreducible factors of the monic polynomial `f`, and returns those of degree at
    /// most `most_degree`, each with its multiplicity. q^`most_degree` must fit in 64 bits.
    pub(crate) fn factors(self, f: &[u16], most_degree: usize) -> Vec<(Polynomial, usize)> {
        let mut factors = Vec::new();
        let mut rest = f.to_vec();
        let mut frobenius = vec![0, 1];
        let mut rng = fastrand::Rng::with_seed(0);
        for d in 1..=most_degree {
            if rest.len() <= d {
                break;
            }
            // x^(q^d) − x is the product of the irreducibles whose degree divides d.
            frobenius = self.pow_mod(&frobenius, self.q, f);
            let product = self.gcd(f, &self.add(&frobenius, &[0, self.tables.neg(1)]));
            let mut found = Vec::new();
            self.split(self.gcd(&rest, &product), d, &mut rng, &mut found);
            found.sort_unstable();
            for factor in found {
                let mut multiplicity = 0;
                while let (quotient, remainder) = self.div_rem(&rest, &factor)
                    && remainder.is_empty()
                {
                    rest = quotient;
                    multiplicity += 1;
                }
                factors.push((factor, multiplicity));
            }
        }
        factors
    }

    /// Returns a polynomial whose gcd with `f` is likely to be a proper factor of `f`, as in the
    /// Cantor–Zassenhaus method. `a` must be a random polynomial whose residue modulo each
    /// irreducible factor of `f` lies in GF(`size`).
    fn splitter(self, a: &[u16], size: u64, f: &[u16]) -> Polynomial {
        // Take the trace of `a` if `size` is even, and a^((size − 1)/2) + 1 if it is odd. Each is
        // zero for about half of GF(size), so about half of the factors divide the result.
        if size.is_multiple_of(2) {
            (1..size.ilog2())
                .fold(a.to_vec(), |trace, _| self.add(&self.mul_mod(&trace, &trace, f), a))
        } else {
            self.add(&self.pow_mod(a, size / 2, f), &[1])
        }
    }

    /// Splits `f`, a product of distinct irreducibles of degree `d`, by the Cantor–Zassenhaus
    /// method, and appends the factors to `found`.
    fn split(self, f: Polynomial, d: usize, rng: &mut fastrand::Rng, found: &mut Vec<Polynomial>) {
        if degree(&f) <= d {
            return found.extend((degree(&f) == d).then_some(f));
        }
        let size = self.q.pow(d as u32);
        loop {
            let a = trimmed((0..degree(&f)).map(|_| rng.u64(..self.q) as u16).collect());
            let part = self.gcd(&f, &self.splitter(&a, size, &f));
            if (1..degree(&f)).contains(&degree(&part)) {
                self.split(self.div_rem(&f, &part).0, d, rng, found);
                return self.split(part, d, rng, found);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn x7_minus_1_has_its_textbook_factors() {
        let field = Field::new(2).unwrap();
        let ring = Polynomials::over(&field);
        let expected = [(vec![1, 1], 2), (vec![1, 0, 1, 1], 2), (vec![1, 1, 0, 1], 2)];
        assert_eq!(ring.factors(&ring.binomial(14, 1), 14), expected);
        assert_eq!((ring.period(&[1, 1, 0, 1]), ring.period(&[1, 1])), (7, 1));
    }

    #[test]
    fn factors_multiply_back_and_have_no_roots() {
        for field in [3, 4, 5, 8, 9, 13].map(|q| Field::new(q).unwrap()) {
            let ring = Polynomials::over(&field);
            for (n, lambda) in (1..=15).flat_map(|n| (1..3).map(move |lambda| (n, lambda))) {
                let mut product = vec![1];
                for (factor, multiplicity) in ring.factors(&ring.binomial(n, lambda), n) {
                    let has_root =
                        (0..field.q() as u16).any(|c| ring.div_rem(&factor, &[c, 1]).1.is_empty());
                    assert_eq!(has_root, degree(&factor) == 1);
                    (0..multiplicity).for_each(|_| product = ring.mul(&product, &factor));
                }
                assert_eq!(product, ring.binomial(n, lambda));
            }
        }
    }
}
