//! Handles the names that the input defines for the field's primitive element, for its powers, or
//! for the polynomial variable. After Magma's `K<u> := GF(4)`, for example, `u` is an *alias*. It
//! is replaced by `a`, which is this program's name for the primitive element, before a polynomial
//! is parsed.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::facts::FIELD_CALLS;

/// The names that the input has defined. Each maps to the text that replaces it before parsing, as
/// `u` does to `a`.
#[derive(Clone, Default)]
pub struct Aliases(BTreeMap<String, String>);

/// If `tokens` start by defining a name, returns the name and its replacement. For example,
/// `<u> := GF(4)` gives (`u`, `a`), and `u := Z(9)^2` gives (`u`, `(Z(9)^2)`).
pub fn definition<'a>(tokens: &[&'a str]) -> Option<(&'a str, String)> {
    let (name, meaning) = match *tokens {
        // The variable, as in `R<w> := PolynomialRing(K)` or `R.<w> = GF(4)[]`. The library takes
        // `a` and `w` for the field's generator, but accepts any other letter as the variable.
        ["<", name, ">", _, "PolynomialRing", ..]
        | ["<", name, ">", _, _, "(", _, ")", "[", ..] => {
            (name, if ["a", "w"].contains(&name) { "x" } else { name }.into())
        }
        // `K<u> := GF(4)`, `GF(4, 'u')` or `GF(4, name='u')`.
        ["<", name, ">", _, field, ..]
        | [field, "(", _, ",", name, ")", ..]
        | [field, "(", _, ",", "name", "=", name, ..]
            if FIELD_CALLS.contains(&field) =>
        {
            (name, "a".into())
        }
        // Sage's `Finite Field in u of size 2^2`.
        ["Field", "in", name, "of", ..] => (name, "a".into()),
        // GAP's `u := Z(9)^2`.
        [name, ":=" | "=", "Z", "(", size, ")", ref rest @ ..] => {
            (name, power(&format!("Z({size})"), rest)?)
        }
        // `u := PrimitiveElement(GF(4))`, `u = K.gen()` and the like.
        [name, ":=" | "=", call, "(", _, "(", _, ")", ")", ref rest @ ..]
        | [name, ":=" | "=", call, "(", _, ",", _, ")", ref rest @ ..]
        | [name, ":=" | "=", call, "(", ")", ref rest @ ..]
        | [name, ":=" | "=", call, "(", _, ")", ref rest @ ..]
            if pattern!(r"(Primitive(Element|Root)|ffgen|\.gen|\.primitive_element)$")
                .is_match(call) =>
        {
            (name, power("a", rest)?)
        }
        _ => return None,
    };
    // x is the variable, and f, g and h usually name polynomials, so none may be redefined.
    let is_free = name.chars().all(char::is_alphabetic) && !["x", "f", "g", "h"].contains(&name);
    is_free.then_some((name, meaning))
}

/// Builds the replacement text for a name that is defined as a field element, or as a power of one.
/// `rest` holds the tokens after `element`, so `a` followed by `^2` gives `(a^2)`. Returns `None`
/// if the definition has anything more, as `Z(9)^2 + 1` does.
fn power(element: &str, rest: &[&str]) -> Option<String> {
    let exponent = rest.first().filter(|token| pattern!(r"^(\^|\*\*)\d+$").is_match(token));
    let is_end = matches!(rest[usize::from(exponent.is_some())..], [] | [";" | ",", ..]);
    is_end.then(|| format!("({element}{})", exponent.unwrap_or(&"")))
}

impl Aliases {
    /// Records every definition of a name in `tokens`. A name keeps its latest definition.
    pub fn record_definitions(&mut self, tokens: &[&str]) {
        for (name, meaning) in (0..tokens.len()).filter_map(|at| definition(&tokens[at..])) {
            self.0.insert(name.into(), meaning);
        }
    }

    /// Returns `text` with each alias replaced by its meaning. An alias is recognised where it
    /// stands alone or directly before x. If `u` names the primitive element, `ux^2 + u` becomes
    /// `ax^2 + a`.
    pub fn resolve<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.0.is_empty() {
            return text.into();
        }
        let resolved = |run: &str| {
            // A name ends with the run's letters, or before an x. The longest name is preferred.
            let letters = run.trim_end_matches(|c: char| !c.is_alphabetic());
            let before_x = letters.rmatch_indices('x').map(|(at, _)| at);
            let meant = |end: usize| Some(self.0.get(&run[..end])?.clone() + &run[end..]);
            [letters.len()].into_iter().chain(before_x).find_map(meant).unwrap_or(run.into())
        };
        text.split_inclusive(|c: char| !c.is_alphabetic()).map(resolved).collect()
    }
}
