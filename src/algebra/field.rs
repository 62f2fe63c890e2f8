//! Finite fields: GF(p) for primes below 2⁶⁴, and GF(p^k) with up to 65,536 elements.

use std::fmt;
use std::sync::{Arc, OnceLock};

use machine_prime::is_prime;

use super::conway;
use super::integers::{PrimePower, factor, prime_power};
use super::numeral::{find_outside, normalised, parse_exponent, parse_integer, ungrouped};
use super::tables::LogTables;
use crate::error::{Error, Parameter, Result, quoted};
use crate::limits;

/// The field GF(q). Cloning it is cheap.
///
/// An element is represented by an integer below q. In GF(p^k), an element is a polynomial in `a`,
/// a root of the Conway polynomial, and its coefficients are the integer's base-p digits.
///
/// ```
/// let field = necklaces::Field::new(4)?;
/// assert_eq!(field.modulus(), Some(&[1, 1, 1][..]));
/// assert_eq!(field.parse_element("a^2")?, 3);
/// assert_eq!(field.sum(field.power(2, 2)?, 2)?, 1);
/// assert_eq!(field.product(3, field.inverse(3)?)?, 1);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone)]
pub struct Field {
    q: u64,
    p: u64,
    generator: u64,
    arithmetic: Arithmetic,
    shared: Arc<FieldData>,
}

/// How a field multiplies its elements.
#[derive(Clone, Copy)]
enum Arithmetic {
    /// For a prime below 2³²: Barrett reduction, with `reciprocal` = ⌊(2⁶⁴ − 1) / p⌋.
    Narrow { reciprocal: u64 },
    /// For a prime above 2³²: the remainder of a 128-bit product.
    Wide,
    /// For GF(p^k): logarithm tables.
    Extension,
}

/// The bulky data of a field, which all its clones share.
struct FieldData {
    /// The prime factorisation of q − 1.
    unit_factors: Vec<PrimePower>,
    /// The Conway polynomial, constant term first, or `None` in a prime field.
    modulus: Option<Vec<u16>>,
    tables: OnceLock<LogTables>,
}

impl Field {
    /// Makes the field with `q` elements. If there is no such field, or it is not supported, the
    /// error suggests the nearest supported sizes.
    pub fn new(q: u64) -> Result<Self> {
        let (p, k) = prime_power(q).ok_or_else(|| no_field(q))?;
        let (arithmetic, modulus) = match k {
            1 if q < 1 << 32 => (Arithmetic::Narrow { reciprocal: u64::MAX / q }, None),
            1 => (Arithmetic::Wide, None),
            _ => (Arithmetic::Extension, Some(conway::polynomial(q).ok_or_else(|| no_field(q))?)),
        };
        let shared = FieldData { unit_factors: factor(q - 1), modulus, tables: OnceLock::new() };
        let mut field = Self { q, p, generator: p, arithmetic, shared: Arc::new(shared) };
        if k == 1 {
            field.generator = (1..q).find(|&g| field.order_of(g) == q - 1).unwrap_or(1);
        }
        Ok(field)
    }

    /// Whether [`Field::new`] accepts `q`.
    pub fn exists(q: u64) -> bool {
        if q <= limits::PRIME_POWER { prime_power(q).is_some() } else { is_prime(q) }
    }

    /// The number of elements.
    pub fn q(&self) -> u64 {
        self.q
    }

    /// The prime p of which q is a power.
    pub fn characteristic(&self) -> u64 {
        self.p
    }

    /// The Conway polynomial, constant term first; `None` in a prime field.
    pub fn modulus(&self) -> Option<&[u16]> {
        self.shared.modulus.as_deref()
    }

    /// A primitive element. In GF(p) it is the least primitive root. In GF(p^k) it is a root of the
    /// Conway polynomial, and is written `a`.
    pub fn generator(&self) -> u64 {
        self.generator
    }

    /// Returns a + b. Fails if either value is not below q.
    pub fn sum(&self, a: u64, b: u64) -> Result<u64> {
        let a = self.element(a)?;
        let b = self.element(b)?;
        Ok(match self.arithmetic {
            Arithmetic::Extension => self.tables().add(a as u16, b as u16).into(),
            _ => ((u128::from(a) + u128::from(b)) % u128::from(self.q)) as u64,
        })
    }

    /// Returns −a. Fails if `a` is not below q.
    pub fn negative(&self, a: u64) -> Result<u64> {
        self.product(a, self.p - 1)
    }

    /// Returns a · b. Fails if either value is not below q.
    pub fn product(&self, a: u64, b: u64) -> Result<u64> {
        Ok(self.mul(self.element(a)?, self.element(b)?))
    }

    /// Returns 1 / a. Fails if `a` is zero, or is not below q.
    pub fn inverse(&self, a: u64) -> Result<u64> {
        match self.element(a)? {
            0 => Err(Error::invalid("0 has no inverse", "give a nonzero element")),
            a => Ok(self.inv(a)),
        }
    }

    /// Returns `a` to the power `exponent`, where 0⁰ is 1. Fails if `a` is not below q.
    pub fn power(&self, a: u64, exponent: u64) -> Result<u64> {
        Ok(self.pow(self.element(a)?, exponent))
    }

    /// Returns `value` if it is an element of the field, and otherwise fails.
    fn element(&self, value: u64) -> Result<u64> {
        if value >= self.q {
            let cause = format!("{value} is not an element of {self}");
            return Err(Error::invalid(cause, format!("use a value below {}", self.q)));
        }
        Ok(value)
    }

    /// Parses a field element that is written as an integer below q or, in GF(p^k), as a power of
    /// the primitive element, such as `a` or `a^5`. Either form may have a minus sign.
    pub(crate) fn parse_plain_element(&self, text: &str) -> Result<u64> {
        let plain = normalised(text);
        if let Some(inside) = ungrouped(&plain) {
            return self.parse_plain_element(inside);
        }
        // Negate or raise only a single term: -2^3-1 is not -(2^3-1), and a^2^3+1 is not a^9.
        let is_one_term = |text: &&str| find_outside(text, &['-', '+']).is_none();
        if let Some(rest) = plain.strip_prefix('-').filter(is_one_term) {
            return Ok(self.mul(self.parse_plain_element(rest)?, self.p - 1));
        }
        if let Some(rest) = ["a", "α", "{a}"].iter().find_map(|name| plain.strip_prefix(name)) {
            let exponent = if rest.is_empty() { Some("1") } else { rest.strip_prefix('^') };
            let exponent = exponent.map(|text| {
                ungrouped(text).filter(|inside| inside.starts_with('-')).unwrap_or(text)
            });
            if let Some(exponent) = exponent.filter(is_one_term) {
                return self.power_of_a(parse_exponent(exponent)?);
            }
            if let Some(exponent) = exponent.and_then(|e| e.strip_prefix('-')).filter(is_one_term) {
                return Ok(self.inv(self.power_of_a(parse_exponent(exponent)?)?));
            }
        }
        let value = parse_integer(text).map_err(|error| {
            let power = if self.q == self.p { "" } else { ", or a power such as a^5" };
            Error::invalid(
                error.cause(),
                format!("write an integer below {} or its negative{power}", self.q),
            )
        })?;
        if value >= self.q {
            let cause = format!("{} is not an element of {self}", quoted(text.trim()));
            return Err(Error::invalid(cause, format!("use a value below {}", self.q)));
        }
        Ok(value)
    }

    /// Returns the error for input that writes an element of a prime field as a name, such as `a`.
    /// Only an extension field has a named primitive element.
    pub(crate) fn no_generator(&self, name: &str) -> Error {
        let cause =
            format!("{} names the generator of a field GF(p^k), but {self} is prime", quoted(name));
        Error::invalid(cause, format!("write an integer below {}", self.q))
    }

    fn power_of_a(&self, exponent: u64) -> Result<u64> {
        if self.q == self.p {
            return Err(self.no_generator("a"));
        }
        Ok(self.pow(self.generator, exponent))
    }

    /// Multiplies two elements, without checking that they are below q.
    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        match self.arithmetic {
            Arithmetic::Narrow { reciprocal } => {
                let product = a * b;
                let quotient = ((u128::from(product) * u128::from(reciprocal)) >> 64) as u64;
                let rest = product - quotient * self.q;
                rest.min(rest.wrapping_sub(self.q))
            }
            Arithmetic::Wide => (u128::from(a) * u128::from(b) % u128::from(self.q)) as u64,
            Arithmetic::Extension => self.tables().mul(a as u16, b as u16).into(),
        }
    }

    /// Raises an element to a power by square-and-multiply, without checking that it is below q.
    #[inline]
    pub(crate) fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = if exponent & 1 == 1 { base } else { 1 };
        while exponent > 1 {
            exponent >>= 1;
            base = self.mul(base, base);
            power = self.mul(power, if exponent & 1 == 1 { base } else { 1 });
        }
        power
    }

    /// The inverse of a nonzero element.
    pub(crate) fn inv(&self, a: u64) -> u64 {
        self.pow(a, self.q - 2)
    }

    /// The multiplicative order of a nonzero element.
    pub(crate) fn order_of(&self, a: u64) -> u64 {
        let mut order = self.q - 1;
        for &(p, _) in &self.shared.unit_factors {
            while order.is_multiple_of(p) && self.pow(a, order / p) == 1 {
                order /= p;
            }
        }
        order
    }

    /// Returns an element of the given multiplicative order, which must divide q − 1.
    pub(crate) fn root_of_unity(&self, order: u64) -> u64 {
        self.pow(self.generator, (self.q - 1) / order)
    }

    /// The field's logarithm tables, built on first use. Call this only if q ≤ 65,536.
    #[inline]
    pub(crate) fn tables(&self) -> &LogTables {
        self.shared.tables.get_or_init(|| match self.modulus() {
            Some(modulus) => LogTables::extension(self.p as u32, modulus),
            None => LogTables::prime(self.p as u32, self.generator as u32),
        })
    }
}

/// The error for a q that is not the size of a supported field. It suggests the nearest sizes.
fn no_field(q: u64) -> Error {
    let below = (2..q).rev().find(|&v| Field::exists(v));
    let above = (q..=u64::MAX).find(|&v| Field::exists(v));
    let neighbours: Vec<_> = [below, above].iter().flatten().map(u64::to_string).collect();
    let fix = format!("use {}", neighbours.join(" or "));
    let error = match prime_power(q) {
        Some((p, k)) => {
            Error::limit(format!("q = {p}^{k} is past the limit of 65,536 for GF(p^k)"), fix)
        }
        None => Error::invalid(format!("q = {q} is not a prime power"), fix),
    };
    error.about(Parameter::Q)
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.q == other.q
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.q)
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_extension_field_adds_by_digits_and_has_a_as_a_primitive_root_of_its_modulus() {
        let mut rng = fastrand::Rng::with_seed(1);
        let sizes = (4..=65_536).filter(|&q| prime_power(q).is_some_and(|(_, k)| k > 1));
        for field in sizes.map(|q| Field::new(q).unwrap()) {
            let q = field.q;
            let p = field.p;
            let tables = field.tables();
            assert_eq!(field.order_of(p), q - 1);
            let horner = |sum, &c| tables.add(tables.mul(sum, p as u16), c);
            assert_eq!(field.modulus().unwrap().iter().rev().fold(0, horner), 0);
            for _ in 0..50 {
                let (a, b) = (rng.u64(..q), rng.u64(..q));
                let places = (0..).map(|e| p.pow(e)).take_while(|&place| place < q);
                let sum: u64 = places.map(|place| (a / place + b / place) % p * place).sum();
                assert_eq!(u64::from(tables.add(a as u16, b as u16)), sum);
            }
        }
    }

    #[test]
    fn rows_of_prime_fields_add_as_remainders_do() {
        for p in [251, 257, 1021, 32_749, 32_771] {
            let field = Field::new(p).unwrap();
            let row = Vec::from_iter(0..p as u16);
            for factor in [1, 2, p / 2, p - 1] {
                let mut sum = vec![p as u16 - 1; row.len()];
                field.tables().add_multiple(&mut sum, factor as u16, &row);
                assert_eq!(sum, Vec::from_iter((0..p).map(|c| ((p - 1 + factor * c) % p) as u16)));
            }
        }
    }

    #[test]
    fn prime_fields_multiply_as_remainders_do() {
        let mut rng = fastrand::Rng::with_seed(2);
        for q in [2, 3, 65_521, 4_294_967_291, 4_294_967_311, u64::MAX - 58] {
            let field = Field::new(q).unwrap();
            for (a, b) in (0..500).map(|_| (rng.u64(..q), rng.u64(..q))).chain([(q - 1, q - 1)]) {
                let expected = u128::from(a) * u128::from(b) % u128::from(q);
                assert_eq!(u128::from(field.mul(a, b)), expected);
            }
        }
    }
}
