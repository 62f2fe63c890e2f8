//! Field elements written so that a reader can multiply them by hand.
//!
//! In a prime field an element is an integer, and products are taken modulo q. In GF(p^k) the
//! integers that number the elements do not multiply in any visible way: over GF(9), 4² = 2. So a
//! nonzero element there is written as a power of the generator `a`, as in (a²)² = a⁴.

use necklaces::{Field, Problem};

use super::scripts::power;

/// Writes the elements of one problem's field.
#[derive(Clone, Debug, Default)]
pub struct ElementNames {
    /// Entry e is the element a^e, for e below q − 1. Empty if elements are written as integers.
    powers: Vec<u16>,
    /// Entry v is the exponent e with a^e = v. Entry 0 is unused.
    exponents: Vec<u16>,
}

impl ElementNames {
    /// Tabulates the powers of `a`, if the problem does arithmetic in an extension field. That takes
    /// up to 65,535 multiplications, so keep the result.
    pub fn of(problem: &Problem) -> Self {
        let multiplies = problem.scalars() > 1 || problem.order() > 1;
        let extension = problem.field().filter(|field| multiplies && field.modulus().is_some());
        extension.map_or_else(Self::default, Self::of_extension)
    }

    fn of_extension(field: &Field) -> Self {
        let next = |&element: &u64| field.product(element, field.generator()).ok();
        let powers = std::iter::successors(Some(1), next).take(field.q() as usize - 1);
        let powers: Vec<u16> = powers.map(|element| element as u16).collect();

        let mut exponents = vec![0; field.q() as usize];
        for (exponent, &element) in powers.iter().enumerate() {
            exponents[usize::from(element)] = exponent as u16;
        }
        Self { powers, exponents }
    }

    /// Whether elements are written as powers of `a`, and not as integers.
    pub fn uses_powers(&self) -> bool {
        !self.powers.is_empty()
    }

    /// The exponent e with a^e = `element`. `None` for zero, or if elements are written as integers.
    pub fn exponent(&self, element: u64) -> Option<u64> {
        let exponent = self.exponents.get(element as usize).filter(|_| element != 0)?;
        Some(u64::from(*exponent))
    }

    /// Writes an element: `7` in a prime field, and `0`, `1`, `a` or `a⁵` in an extension field.
    pub fn name(&self, element: u64) -> String {
        match self.exponent(element) {
            None | Some(0) => element.to_string(),
            Some(1) => "a".into(),
            Some(exponent) => power("a", exponent),
        }
    }

    /// Writes an element raised to a power: `7²`, `a²` or `(a⁵)²`.
    pub fn raised(&self, element: u64, exponent: u64) -> String {
        match self.exponent(element) {
            Some(2..) => power(format!("({})", self.name(element)), exponent),
            _ => power(self.name(element), exponent),
        }
    }

    /// Writes an element's integer, and then its power of `a` if that differs: `7` or `4 = a²`.
    pub fn both_ways(&self, element: u64) -> String {
        match self.exponent(element) {
            None | Some(0) => element.to_string(),
            Some(_) => format!("{element} = {}", self.name(element)),
        }
    }

    /// Writes the rule that reduces exponents, such as `a⁸ = 1` in GF(9). `None` if elements are
    /// written as integers.
    pub fn exponent_rule(&self) -> Option<String> {
        self.uses_powers().then(|| format!("{} = 1", power("a", self.powers.len())))
    }

    /// Writes the working of a power, up to but not including its value: `7² = ` in a prime field,
    /// and `(a⁵)² = a¹⁰ = ` in GF(9).
    pub fn power_working(&self, element: u64, exponent: u64) -> String {
        let total = self.exponent(element).map(|own| u128::from(own) * u128::from(exponent));
        match (self.exponent(element), total) {
            // A power of `a` itself needs no multiplying out.
            (Some(1), Some(total)) => self.unreduced(total),
            _ => self.working(self.raised(element, exponent), total),
        }
    }

    /// Writes the working of a product, up to but not including its value: `7 · 3 = ` in a prime
    /// field, and `a⁵ · a⁴ = a⁹ = ` in GF(9).
    pub fn product_working(&self, left: u64, right: u64) -> String {
        let total = self.exponent(left).zip(self.exponent(right)).map(|(x, y)| u128::from(x + y));
        self.working(format!("{} · {}", self.name(left), self.name(right)), total)
    }

    /// Writes `formula = `, and then a^`total` if that power has yet to be reduced.
    fn working(&self, formula: String, total: Option<u128>) -> String {
        format!("{formula} = {}", total.map(|total| self.unreduced(total)).unwrap_or_default())
    }

    /// Writes a power such as `a¹⁰ = ` if `exponent` is at least q − 1, and otherwise nothing.
    fn unreduced(&self, exponent: u128) -> String {
        match exponent >= self.powers.len() as u128 {
            true => format!("{} = ", power("a", exponent)),
            false => String::new(),
        }
    }

    /// The integers that stand for 1, a, a², … in order. Empty if elements are written as integers.
    pub fn key(&self) -> impl Iterator<Item = u64> {
        self.powers.iter().map(|&element| element.into())
    }
}

#[cfg(test)]
mod tests {
    use necklaces::Category;

    use super::*;

    fn names(q: u64, category: Category) -> ElementNames {
        ElementNames::of(&Problem::new(q, 2, 1, category).unwrap())
    }

    #[test]
    fn an_extension_fields_elements_are_powers_of_a() {
        // In GF(9), a² = a + 1, and c₁a + c₀ has the number 3c₁ + c₀.
        let names = names(9, Category::TwistedScaled);
        assert_eq!(Vec::from_iter(names.key()), [1, 3, 4, 7, 2, 6, 8, 5]);
        assert_eq!([0, 1, 3, 2].map(|element| names.name(element)), ["0", "1", "a", "a⁴"]);
        assert_eq!([1, 3, 4].map(|element| names.raised(element, 2)), ["1²", "a²", "(a²)²"]);
    }

    #[test]
    fn working_shows_an_exponent_before_it_is_reduced() {
        // In GF(9), 3 = a, 4 = a², 2 = a⁴ and 6 = a⁵.
        let gf9 = names(9, Category::TwistedScaled);
        assert_eq!(gf9.exponent_rule().unwrap(), "a⁸ = 1");
        assert_eq!([0, 1, 4].map(|element| gf9.both_ways(element)), ["0", "1", "4 = a²"]);
        assert_eq!(gf9.power_working(6, 2), "(a⁵)² = a¹⁰ = ");
        assert_eq!(gf9.power_working(4, 2), "(a²)² = ");
        assert_eq!([7, 8].map(|exponent| gf9.power_working(3, exponent)), ["", "a⁸ = "]);
        assert_eq!(gf9.product_working(6, 2), "a⁵ · a⁴ = a⁹ = ");
        assert_eq!(names(11, Category::TwistedScaled).product_working(7, 3), "7 · 3 = ");
    }

    #[test]
    fn elements_stay_integers_in_a_prime_field_or_where_nothing_is_multiplied() {
        assert_eq!(names(11, Category::TwistedScaled).raised(4, 2), "4²");
        assert!(!names(9, Category::Plain).uses_powers());
    }
}
