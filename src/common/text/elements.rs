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
    fn elements_stay_integers_in_a_prime_field_or_where_nothing_is_multiplied() {
        assert_eq!(names(11, Category::TwistedScaled).raised(4, 2), "4²");
        assert!(!names(9, Category::Plain).uses_powers());
    }
}
