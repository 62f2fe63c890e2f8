//! Checks the input's *claims* against the code that was read. A claim is a fact stated in a
//! caption, label or comment, such as "a [7, 4] code over GF(2)".
//!
//! A wrong field, modulus, n or λ is an error, because those decide how the rest of the text is
//! read. A wrong description of the result, such as its dimension, is only a warning.

use necklaces::codes::LinearCode;
use necklaces::{Category, Field, Notation, Problem, Reader, limits};

use super::ParsedCode;
use crate::common::read::doubt::Doubt;
use crate::common::read::input::facts::Fact;
use crate::common::read::input::metadata::Metadata;
use crate::common::text::{Failure, Fallible, modulus};
use crate::common::write::code::name;

/// Fails if the input names one or more fields and GF(q) is not among them. Naming other fields as
/// well as GF(q) is allowed, since the caption of a subfield code does that.
pub fn check_field(metadata: &Metadata, q: u64) -> Fallible {
    let mut fields = metadata.claims.iter().filter(|claim| matches!(claim.fact, Fact::Field(_)));
    match fields.clone().next().filter(|_| fields.all(|claim| claim.fact != Fact::Field(q))) {
        Some(claim) => Err(Failure::input(
            format!("the input states {}, but q is given as {q}", claim.quote),
            "give that q, or remove those words",
        )),
        None => Ok(()),
    }
}

/// Checks a modulus that the input states, such as `x^7-1` or `x^2+x+1`. `quote` is the text to
/// show in an error.
///
/// Returns `true` if `text` is the code's modulus xⁿ − λ, or the Conway polynomial that defines the
/// field. Fails if `text` looks like one of those two but is a different polynomial. Returns
/// `false` if `text` looks like neither, and so could not be checked.
fn check_modulus(text: &str, quote: &str, field: &Field, ring: Option<&Problem>) -> Fallible<bool> {
    let over = |q: u64| {
        let longest = Problem::new(q, limits::WORD_N, 1, Category::TwistedScaled).ok()?;
        Reader::new(&longest).coefficients(text, Notation::Poly).ok()
    };
    let opening = format!("the input states the modulus {quote}");
    if let Some((ring, binomial)) = ring.zip(over(field.q()))
        && let [constant @ (1..), middle @ .., 1] = &binomial[..]
        && middle.iter().all(|&coefficient| coefficient == 0)
    {
        let lambda = field.negative(u64::from(*constant))?;
        if (middle.len() as u64 + 1, lambda) == (ring.n(), ring.lambda()) {
            return Ok(true);
        }
        let cause = format!("{opening}, but n and λ give x^{} − {}", ring.n(), ring.lambda());
        return Err(Failure::input(cause, "give that n and λ, or remove those words"));
    }
    match field.modulus().zip(over(field.characteristic())) {
        Some((conway, other)) if conway.len() == other.len() && conway != other => {
            Err(other_generator(opening, field))
        }
        Some((conway, other)) => Ok(conway == other),
        None => Ok(false),
    }
}

/// Checks an equation that the input states, such as `a^2 = a + 1` or `x^7 = 1`.
///
/// Returns `true` if the equation agrees with the field, or with the code's modulus xⁿ − λ. Fails
/// if the equation defines the field or that modulus differently. Returns `false` if the equation
/// could not be checked.
fn check_equation(
    left: &str,
    right: &str,
    quote: &str,
    field: &Field,
    ring: Option<&Problem>,
) -> Fallible<bool> {
    let difference = format!("{left}-({right})");
    // An equation whose degree is not that of the field's modulus is probably about a root of unity
    // in a larger field, so it is not refused.
    let degree = field.modulus().map_or(0, |conway| conway.len() - 1);
    let is_modulus = left.contains(char::is_alphabetic)
        && left.split(['+', '-']).next().is_some_and(|term| term.ends_with(&format!("^{degree}")));
    match field.parse_element(&difference) {
        Ok(0) => Ok(true),
        Ok(_) if is_modulus => Err(other_generator(format!("the input states {quote}"), field)),
        _ if right == "0" || left.contains(['x', 'X']) => {
            check_modulus(&difference, quote, field, ring)
        }
        _ => Ok(false),
    }
}

/// Returns the error for an input that defines the field by a polynomial other than the Conway
/// polynomial, which this program always uses. `opening` is the start of the message.
fn other_generator(opening: String, field: &Field) -> Failure {
    let own = modulus(field).unwrap_or_default();
    let cause = format!("{opening}, but {field} is read with the Conway polynomial {own}");
    Failure::input(cause, "write the elements in terms of that polynomial's root")
}

/// Checks the input's claims against `result`, which is the parsed code or its dual. A wrong
/// modulus, n or alphabet is an error. A wrong description, such as a wrong dimension, adds a
/// warning to `doubts`.
///
/// Returns the minimum distances claimed for `result`, to be checked once its distance is known.
pub fn check(
    metadata: &mut Metadata,
    parsed: &ParsedCode,
    result: &LinearCode,
    doubts: &mut Vec<Doubt>,
) -> Fallible<Vec<u64>> {
    let block_size = parsed.ring.as_ref().map(Problem::n);
    let mut distances = Vec::new();
    let has_field = metadata.fields().next().is_some();
    for claim in std::mem::take(&mut metadata.claims) {
        match claim.fact {
            Fact::Field(q) if q == result.field().q() => {}
            Fact::Ring => {
                let cause = format!("the input states {}, which is no field", claim.quote);
                return Err(Failure::input(cause, "only codes over fields can be measured"));
            }
            Fact::Alphabet if has_field => {}
            Fact::Alphabet => doubts.push(Doubt::Alphabet(claim.quote, result.field().clone())),
            Fact::Additive => doubts.push(Doubt::Additive),
            Fact::Modulus(text) => {
                if !check_modulus(&text, &claim.quote, result.field(), parsed.ring.as_ref())? {
                    metadata.pass_over(&claim.quote);
                }
            }
            Fact::Equation(left, right) => {
                let [left, right] = [&left, &right].map(|side| metadata.aliases.resolve(side));
                if !check_equation(
                    &left,
                    &right,
                    &claim.quote,
                    result.field(),
                    parsed.ring.as_ref(),
                )? {
                    metadata.pass_over(&claim.quote);
                }
            }
            Fact::N(n) if n == result.length() || Some(n) == block_size => {}
            Fact::N(_) => {
                let truth = block_size.map_or(format!("the length is {}", result.length()), |n| {
                    format!("n is given as {n}")
                });
                let cause = format!("the input states {}, but {truth}", claim.quote);
                return Err(Failure::input(cause, "check n, or remove those words"));
            }
            // For polynomials, λ was checked before they were parsed.
            Fact::Twist(_) if parsed.ring.is_some() => {}
            Fact::Shape { rows, columns } => match parsed.shape {
                Some(shape) if shape == (rows, columns) => {}
                Some(shape) => doubts.push(Doubt::Shape(claim.quote, shape)),
                None => metadata.pass_over(&claim.quote),
            },
            Fact::Code { length, dimension, distance } => {
                let fits = |own: u64| {
                    length.is_none_or(|length| length == result.length())
                        && dimension.is_none_or(|dimension| dimension == own)
                };

                if fits(result.dimension()) {
                    distances.extend(distance);
                } else if fits(parsed.code.dimension()) && !parsed.is_check {
                    // The claim describes the code before its dual was taken.
                    distance.inspect(|distance| {
                        metadata.pass_over(&format!("the distance {distance}"))
                    });
                } else {
                    let fits_dual = fits(result.length() - result.dimension());
                    doubts.push(Doubt::Size {
                        stated: claim.quote,
                        code: name(result, None),
                        fits_dual,
                    });
                }
            }
            Fact::Field(_) | Fact::Twist(_) => metadata.pass_over(&claim.quote),
        }
    }
    Ok(distances)
}
