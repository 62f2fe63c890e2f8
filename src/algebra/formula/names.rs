//! Reads the names in a polynomial such as `a*x + 1`. A name is either the *variable* (`x`) or the
//! field's *generator* (`a`), a primitive element of GF(p^k). Each computer algebra system writes
//! the generator in its own way.

use super::cursor::{Cursor, EXAMPLE};
use crate::algebra::Field;
use crate::algebra::integers::prime_power;
use crate::error::{Error, Result, quoted};

/// The names that mean the generator of GF(p^k).
const GENERATORS: [&str; 11] =
    ["a", "A", "α", "w", "ω", "alpha", "omega", r"\alpha", r"\omega", "F.1", "K.1"];
/// The ways of writing ω̄, the conjugate of the generator of GF(4), which equals ω².
const CONJUGATES: [&str; 7] = [
    r"\bar{\omega}",
    r"\overline{\omega}",
    r"\bar\omega",
    r"\bar{w}",
    r"\overline{w}",
    "ω\u{304}",
    "ω\u{305}",
];

/// What a name in a polynomial means.
pub(crate) enum Name {
    /// The field's generator raised to this power.
    Power(u64),
    /// The polynomial's variable, with its name.
    Variable(String),
}

/// Consumes a name if one comes next, and returns what it means.
pub(crate) fn read(cursor: &mut Cursor, field: Option<&Field>) -> Result<Option<Name>> {
    let start = cursor.start_of_next();
    // A fast path for `x`, by far the commonest name.
    if let ['x'] | ['x', '^' | '+', ..] = cursor.chars[start..] {
        cursor.at += 1;
        return Ok(Some(Name::Variable("x".into())));
    }
    let is_extension = field.is_some_and(|field| field.modulus().is_some());
    if field.is_some_and(|field| field.q() == 4)
        && CONJUGATES.iter().any(|bar| cursor.take_here(bar))
    {
        return Ok(Some(Name::Power(2)));
    }
    let Some(name) = take_name(cursor) else { return Ok(None) };
    let subfield = |size: u64| {
        let is_within = |field: &&Field| {
            prime_power(size).is_some_and(|(p, _)| p == field.characteristic())
                && (field.q() - 1).is_multiple_of(size - 1)
        };
        let field = field.filter(is_within).ok_or_else(|| {
            let cause = format!("GF({size}) is not within the field");
            Error::invalid(cause, "check q and the word").at_column(start + 1)
        })?;
        // With Conway polynomials, the generator of a subfield is this power of the field's
        // generator.
        Ok(Some(Name::Power((field.q() - 1) / (size - 1))))
    };
    let power = |base: u64, exponent: u64| base.saturating_pow(exponent.min(64) as u32);
    let is_digit_next = cursor.chars.get(cursor.at).is_some_and(char::is_ascii_digit);
    match name.as_str() {
        "Z" if cursor.chars.get(cursor.at) == Some(&'(') => {
            cursor.at += 1;
            let size = power(cursor.number(|c| c.to_digit(10))?, cursor.exponent()?.unwrap_or(1));
            cursor.expect(")")?;
            subfield(size)
        }
        "z" if is_digit_next && is_extension => subfield(power(
            field.map_or(0, Field::characteristic),
            cursor.number(|c| c.to_digit(10))?,
        )),
        "$.1" if is_extension && has_plain_variable(cursor) => Ok(Some(Name::Power(1))),
        "w" if !is_extension && !has_plain_variable(cursor) => Ok(Some(Name::Variable(name))),
        known if GENERATORS.contains(&known) && is_extension => Ok(Some(Name::Power(1))),
        known if GENERATORS.contains(&known) => {
            let error = match field {
                Some(field) => field.no_generator(known),
                None => Error::invalid(format!("plain colours have no {}", quoted(known)), EXAMPLE),
            };
            Err(error.at_column(start + 1))
        }
        "X" => Ok(Some(Name::Variable("x".into()))),
        _ => Ok(Some(Name::Variable(name))),
    }
}

/// Whether the text has a name, such as `x`, that can only be the variable. If so, the ambiguous
/// names `$.1` (from Magma) and `w` must mean the field's generator. The answer is cached in the
/// cursor.
fn has_plain_variable(cursor: &mut Cursor) -> bool {
    let mut scout = Cursor { at: cursor.body, ..Cursor::new("") };
    if cursor.has_plain_variable.is_none() {
        scout.chars.clone_from(&cursor.chars);
    }
    let mut look = || {
        while scout.peek().is_some() {
            let start = scout.at;
            let Some(name) = take_name(&mut scout) else {
                let is_command = scout.chars[start] == '\\';
                scout.at += 1 + scout.chars[start + 1..]
                    .iter()
                    .take_while(|c| is_command && c.is_alphabetic())
                    .count();
                continue;
            };
            let next = scout.chars.get(scout.at).copied().unwrap_or(' ');
            let is_subfield = name == "Z" && next == '(' || name == "z" && next.is_ascii_digit();
            if !is_subfield && name != "$.1" && !GENERATORS.contains(&name.as_str()) {
                return true;
            }
        }
        false
    };
    *cursor.has_plain_variable.get_or_insert_with(&mut look)
}

/// Consumes one name, including any suffix as in `x_1` or Magma's `F.1`, and returns its text.
/// Returns `None`, and consumes nothing, if no name starts at the cursor.
fn take_name(cursor: &mut Cursor) -> Option<String> {
    let start = cursor.at;
    let is_letter = |c: &&char| c.is_alphabetic() && !c.is_numeric();
    let is_command = cursor.take_here(r"\");
    let letters: Vec<char> =
        cursor.chars[cursor.at..].iter().take_while(is_letter).take(32).copied().collect();
    let run: String = letters.iter().collect();
    let is_greek = ["alpha", "omega", "xi", "zeta", "theta", "tau"].contains(&run.as_str());
    // `ax` is a product of two names. Any other run of letters counts as a name only if the text
    // has a `+` or a `^`, since otherwise it is probably prose.
    let is_product =
        letters.len() == 2 && letters[0] != letters[1] && run.contains(['a', 'A', 'w', 'α', 'ω']);
    let mut is_formula =
        || *cursor.is_formula.get_or_insert_with(|| cursor.chars.iter().any(|c| "+^".contains(*c)));
    let length = match letters.len() {
        0 if !is_command && cursor.chars.get(start) == Some(&'$') => 1,
        _ if is_greek => letters.len(),
        1 if !is_command => 1,
        2.. if !is_command && is_product => 1,
        2.. if !is_command && is_formula() => letters.len(),
        _ => {
            cursor.at = start;
            return None;
        }
    };
    cursor.at += length;
    if cursor.is_at_dot_one(cursor.at) {
        cursor.at += 2;
    } else if cursor.take_here("_") {
        let is_braced = cursor.take_here("{");
        cursor.at += cursor.chars[cursor.at..].iter().take_while(|c| c.is_ascii_digit()).count();
        let _ = is_braced && cursor.take_here("}");
    }
    Some(cursor.since(start))
}
