//! Comparing what the input states with the code that it gave.
//!
//! What decides how the text is read must agree, or the input is refused. What only describes the
//! result gives a warning.

use necklaces::codes::LinearCode;
use necklaces::{Category, Field, Notation, Problem, Reader, limits};

use super::Given;
use crate::common::read::doubt::Doubt;
use crate::common::read::input::facts::Fact;
use crate::common::read::input::stated::Stated;
use crate::common::text::{Failure, Fallible, modulus};
use crate::common::write::code::name;

/// Refuses an input that names fields, but not GF(q). A subfield code may name two.
pub fn check_field(stated: &Stated, q: u64) -> Fallible {
    let mut fields = stated.claims.iter().filter(|claim| matches!(claim.fact, Fact::Field(_)));
    match fields.clone().next().filter(|_| fields.all(|claim| claim.fact != Fact::Field(q))) {
        Some(claim) => Err(Failure::input(
            format!("the input states {}, but q is given as {q}", claim.quote),
            "give that q, or remove those words",
        )),
        None => Ok(()),
    }
}

/// Refuses a polynomial that defines the field, or xⁿ − λ, otherwise than they were taken. Says whether
/// it is one of the two.
fn check_modulus(text: &str, quote: &str, field: &Field, ring: Option<&Problem>) -> Fallible<bool> {
    let over = |q: u64| {
        let longest = Problem::new(q, limits::WORD_N, 1, Category::TwistedScaled).ok()?;
        Reader::new(&longest).coefficients(text, Notation::Poly).ok()
    };
    let stated = format!("the input states the modulus {quote}");
    if let Some((ring, binomial)) = ring.zip(over(field.q()))
        && let [constant @ (1..), middle @ .., 1] = &binomial[..]
        && middle.iter().all(|&coefficient| coefficient == 0)
    {
        let lambda = field.negative(u64::from(*constant))?;
        if (middle.len() as u64 + 1, lambda) == (ring.n(), ring.lambda()) {
            return Ok(true);
        }
        let cause = format!("{stated}, but n and λ give x^{} − {}", ring.n(), ring.lambda());
        return Err(Failure::input(cause, "give that n and λ, or remove those words"));
    }
    match field.modulus().zip(over(field.characteristic())) {
        Some((conway, other)) if conway.len() == other.len() && conway != other => {
            Err(other_generator(stated, field))
        }
        Some((conway, other)) => Ok(conway == other),
        None => Ok(false),
    }
}

/// The same for an equation, which may instead be about the field's generator.
fn check_equation(
    left: &str,
    right: &str,
    quote: &str,
    field: &Field,
    ring: Option<&Problem>,
) -> Fallible<bool> {
    let difference = format!("{left}-({right})");
    // One of another degree is likely about a root of unity in a larger field.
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

fn other_generator(stated: String, field: &Field) -> Failure {
    let own = modulus(field).unwrap_or_default();
    let cause = format!("{stated}, but {field} is read with the Conway polynomial {own}");
    Failure::input(cause, "write the elements in terms of that polynomial's root")
}

/// Checks the other claims against `result`, which is the given code or its dual. Gives the distances
/// that are claimed for it, for those are not yet known.
pub fn check(
    stated: &mut Stated,
    given: &Given,
    result: &LinearCode,
    doubts: &mut Vec<Doubt>,
) -> Fallible<Vec<u64>> {
    let block_size = given.ring.as_ref().map(Problem::n);
    let (mut distances, has_field) = (Vec::new(), stated.fields().next().is_some());
    for claim in std::mem::take(&mut stated.claims) {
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
                if !check_modulus(&text, &claim.quote, result.field(), given.ring.as_ref())? {
                    stated.pass_over(&claim.quote);
                }
            }
            Fact::Equation(left, right) => {
                let [left, right] = [&left, &right].map(|side| stated.names.resolve(side));
                if !check_equation(
                    &left,
                    &right,
                    &claim.quote,
                    result.field(),
                    given.ring.as_ref(),
                )? {
                    stated.pass_over(&claim.quote);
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
            // Polynomials have had their λ checked before they were read.
            Fact::Twist(_) if given.ring.is_some() => {}
            Fact::Shape { rows, columns } => match given.shape {
                Some(shape) if shape == (rows, columns) => {}
                Some(shape) => doubts.push(Doubt::Shape(claim.quote, shape)),
                None => stated.pass_over(&claim.quote),
            },
            Fact::Code { length, dimension, distance } => {
                let fits = |own: u64| {
                    length.is_none_or(|length| length == result.length())
                        && dimension.is_none_or(|dimension| dimension == own)
                };

                if fits(result.dimension()) {
                    distances.extend(distance);
                } else if fits(given.code.dimension()) && !given.is_check {
                    // It describes the code whose dual was asked for.
                    distance
                        .inspect(|distance| stated.pass_over(&format!("the distance {distance}")));
                } else {
                    let fits_dual = fits(result.length() - result.dimension());
                    doubts.push(Doubt::Size {
                        stated: claim.quote,
                        code: name(result, None),
                        fits_dual,
                    });
                }
            }
            Fact::Field(_) | Fact::Twist(_) => stated.pass_over(&claim.quote),
        }
    }
    Ok(distances)
}
