//! A [`Problem`] defines a set of necklaces, which are classes of words of length n over q symbols
//! (*colours*). A shift multiplies the symbol that wraps round by λ. The *category* says whether λ
//! may differ from 1 and whether words may be scaled; *plain* necklaces have rotation only.
//!
//! The parameters are validated once, here, so the rest of the library can rely on them.

use num_integer::gcd;

use crate::algebra::numeral::{normalised, ungrouped, with_commas};
use crate::algebra::{Field, parse_integer};
use crate::category::Category;
use crate::error::{Error, Parameter, Remedy, Result, quoted};
use crate::limits;

/// The parameters that define a set of necklaces: words of length n over q colours, a shift
/// constant λ, and a category.
///
/// ```
/// use necklaces::{Category, Problem};
///
/// let problem = Problem::new(11, 2, 3, Category::TwistedScaled)?;
/// assert_eq!(problem.order(), 5);
/// assert_eq!(problem, Problem::parse("GF(11)", "2", "-8", Category::TwistedScaled)?);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    q: u64,
    n: u64,
    lambda: u64,
    /// The multiplicative order of λ.
    order: u64,
    category: Category,
    /// GF(q), or GF(2) as a placeholder if the necklaces are plain and there is no supported field
    /// of size q. The placeholder is safe because plain necklaces only ever multiply by 1.
    scalar_field: Field,
}

impl Problem {
    /// Validates the four values and makes a problem of them. Plain necklaces accept any q ≥ 2; the
    /// other categories need q to be the size of a field.
    pub fn new(q: u64, n: u64, lambda: u64, category: Category) -> Result<Self> {
        let scalar_field = scalar_field(q, category)?;
        Self { q, n: 1, lambda: 1, order: 1, category, scalar_field }.with_n(n)?.with_lambda(lambda)
    }

    /// Parses a problem from values as people type them: `GF(9)` or `3^2` for q, `10^6` for n, `-1`
    /// or `a^5` for λ. An error names the [`Parameter`] at fault.
    pub fn parse(q: &str, n: &str, lambda: &str, category: Category) -> Result<Self> {
        let untwisted = Self::new(Self::parse_q(q)?, 1, 1, category)?;
        let n = parse_integer(n).map_err(|error| error.about(Parameter::N))?;
        let untwisted = untwisted.with_n(n)?;
        let value = match untwisted.field() {
            Some(field) => field.parse_element(lambda),
            None => parse_integer(lambda),
        };
        match value {
            Err(_) if !category.is_twisted() => Err(untwisted.no_twist(&quoted(lambda.trim()))),
            _ => untwisted.with_lambda(value.map_err(|error| error.about(Parameter::Lambda))?),
        }
    }

    /// Parses a value of q, such as `9`, `3^2`, `GF(9)` or `F_9`. It does not check that a field of
    /// that size exists.
    pub fn parse_q(text: &str) -> Result<u64> {
        let plain = normalised(text);
        let names = ["gf", "{gf}", "f_", "{f}_", "f"];
        let plain = ungrouped(&plain).unwrap_or(&plain);
        let size = names.iter().find_map(|name| plain.strip_prefix(name));
        let q =
            size.and_then(|size| parse_integer(size).ok()).map_or_else(|| parse_integer(text), Ok);
        q.map_err(|error| error.about(Parameter::Q))
    }

    /// Returns a copy of this problem with the word length `n`, which must be from 1 to 10¹⁸.
    pub fn with_n(&self, n: u64) -> Result<Self> {
        let error = match n {
            0 => Error::invalid("n = 0 leaves a word no places", "use n ≥ 1"),
            1..=limits::N => return Ok(Self { n, ..self.clone() }),
            _ => Error::limit(format!("n = {} is past the limit", with_commas(n)), "use n ≤ 10^18"),
        };
        Err(error.about(Parameter::N))
    }

    /// Returns a copy of this problem with the shift constant `lambda`, which must be a nonzero
    /// element of the field. In the untwisted categories, 0 and 1, `lambda` must be 1.
    pub fn with_lambda(&self, lambda: u64) -> Result<Self> {
        if lambda != 1 && !self.category.is_twisted() {
            return Err(self.no_twist(&lambda.to_string()));
        }
        if lambda == 0 || lambda >= self.q {
            let cause = format!("λ = {lambda} is not a nonzero element of GF({})", self.q);
            let error = Error::invalid(cause, format!("use 1 ≤ λ ≤ {}", self.q - 1));
            return Err(error.about(Parameter::Lambda));
        }
        Ok(Self { lambda, order: self.scalar_field.order_of(lambda), ..self.clone() })
    }

    /// Returns the error for a λ other than 1 in a category that requires λ = 1.
    fn no_twist(&self, lambda: &str) -> Error {
        let cause = format!("category {} has no twist, but λ = {lambda}", self.category.number());
        Error::invalid(cause, "use λ = 1, or category 2 or 3").about(Parameter::Lambda)
    }

    /// q, the size of the field or the number of colours.
    pub fn q(&self) -> u64 {
        self.q
    }

    /// The length of a word.
    pub fn n(&self) -> u64 {
        self.n
    }

    /// The shift constant λ.
    pub fn lambda(&self) -> u64 {
        self.lambda
    }

    /// The category, which says which symmetries put two words in the same class.
    pub fn category(&self) -> Category {
        self.category
    }

    /// r = ord(λ), the least r ≥ 1 with λ^r = 1.
    pub fn order(&self) -> u64 {
        self.order
    }

    /// The field GF(q), or `None` for plain necklaces whose q is not the size of a supported field.
    pub fn field(&self) -> Option<&Field> {
        (self.scalar_field.q() == self.q).then_some(&self.scalar_field)
    }

    /// The number of scalars by which a word may be multiplied: q − 1 if the category has scaling,
    /// and otherwise 1. The scalars are the field elements numbered from 1 to this number.
    pub fn scalars(&self) -> u64 {
        if self.category.is_scaled() { self.q - 1 } else { 1 }
    }

    /// The number of shifts after which every word returns to itself, ord(λ)·n. The counting
    /// algorithms try each number of shifts from 1 to this number.
    pub fn shifts(&self) -> u128 {
        u128::from(self.order) * u128::from(self.n)
    }

    /// The field in which λ and the scalars are multiplied: GF(q), or the placeholder GF(2) for
    /// plain necklaces that have no field.
    pub(crate) fn scalar_field(&self) -> &Field {
        &self.scalar_field
    }

    /// The number of constants c for which c·w is in the same class as w, for every word w. These
    /// constants form the multiplicative group T generated by λ and the allowed scalars.
    pub(crate) fn multipliers(&self) -> u64 {
        self.scalars().max(self.order)
    }

    /// Counts the solutions c of c^m = λ in T, the multiplicative group generated by λ and the
    /// allowed scalars. There are gcd(m, |T|) solutions if λ is an m-th power in T, and otherwise
    /// none.
    pub(crate) fn roots_of_lambda(&self, m: u64) -> u64 {
        let h = gcd(m, self.multipliers());
        if (self.multipliers() / h).is_multiple_of(self.order) { h } else { 0 }
    }
}

/// Builds GF(q), or the placeholder GF(2) for plain necklaces whose q has no supported field.
fn scalar_field(q: u64, category: Category) -> Result<Field> {
    if q < 2 {
        let error = Error::invalid(format!("q = {q} is too few colours"), "use q ≥ 2");
        return Err(error.about(Parameter::Q));
    }
    Field::new(if category == Category::Plain && !Field::exists(q) { 2 } else { q })
        .map_err(|error| error.or_else("category 0").remedied(Remedy::CountPlain))
}
