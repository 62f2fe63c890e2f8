//! Formats parameters and small formulas as text, for codes and for counts of necklaces. A
//! *problem* is the parameters of a count: q, the length n, the shift constant λ, and the
//! *category* (kind of necklace).

use necklaces::{Field, Problem};

use super::scripts::power;

/// Formats a code's parameters as `[23, 12, 7]`, or as `[23, 12]` if no distance is given.
pub fn code_parameters(length: u64, dimension: u64, distance: Option<u64>) -> String {
    let distance = distance.map_or(String::new(), |distance| format!(", {distance}"));
    format!("[{length}, {dimension}{distance}]")
}

/// Describes a problem in full, as in `q = 11, n = 2, λ = 3, category 3 (twisted-scaled)`.
pub fn heading(problem: &Problem) -> String {
    format!(
        "{}, category {} ({})",
        parameters(problem),
        problem.category().number(),
        problem.category()
    )
}

/// Describes a problem without its category, as in `q = 11, n = 2, λ = 3`.
pub fn parameters(problem: &Problem) -> String {
    format!("q = {}, n = {}, λ = {}", problem.q(), problem.n(), problem.lambda())
}

/// Formats qᵍ − 1 with its value, as in `11² − 1 = 120`. Leaves out the value if the text would be
/// longer than `room` characters.
///
/// If shifting i times and scaling fixes any nonzero word, it fixes this many, where g = gcd(n, i).
pub fn fixed_words(q: u64, g: u64, room: usize) -> String {
    let formula = format!("{} − 1", power(q, g));
    let words = u32::try_from(g).ok().and_then(|g| q.checked_pow(g));
    let whole = words.map(|words| format!("{formula} = {}", words - 1));
    whole.filter(|whole| whole.chars().count() <= room).unwrap_or(formula)
}

/// Formats the divisor in Burnside's lemma, which is the number of (scalar, shift) pairs. It is
/// written as the number of scalars times ord(λ) times n, as in `(10 · 5 · 2)`. If the first two
/// factors are both 1, only n is written.
pub fn divisor(problem: &Problem) -> String {
    match (problem.scalars(), problem.order()) {
        (1, 1) => problem.n().to_string(),
        (scalars, order) => format!("({scalars} · {order} · {})", problem.n()),
    }
}

/// Formats the polynomial that defines GF(p^k), such as `a² + 2a + 2`. Returns `None` for a prime
/// field.
pub fn modulus(field: &Field) -> Option<String> {
    Some(polynomial_in_a(field.modulus()?.iter().map(|&c| c.into()).collect()))
}

/// Formats an element of GF(p^k) as a polynomial, such as `a + 1`. Returns `None` for an element of
/// the prime subfield, since its polynomial would just be the integer `value`.
pub fn element(field: &Field, value: u64) -> Option<String> {
    let p = field.characteristic();
    let rests =
        std::iter::successors(Some(value), |rest| Some(rest / p)).take_while(|&rest| rest > 0);
    (value >= p).then(|| polynomial_in_a(rests.map(|rest| rest % p).collect()))
}

/// Formats a polynomial in the variable `a`, given its coefficients from the constant term up.
fn polynomial_in_a(coefficients: Vec<u64>) -> String {
    let term = |(degree, c): (usize, u64)| {
        let factor = if c == 1 && degree > 0 { String::new() } else { c.to_string() };
        (c != 0).then(|| match degree {
            0 => factor,
            1 => format!("{factor}a"),
            _ => power(format!("{factor}a"), degree),
        })
    };
    coefficients.into_iter().enumerate().rev().filter_map(term).collect::<Vec<_>>().join(" + ")
}
