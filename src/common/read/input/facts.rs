//! Recognises the facts about a code that a caption, label or comment can state, such as `GF(4)`,
//! `[7, 4, 3]` or `length 7`.
//!
//! [`token_texts`] splits a text into tokens, and [`fact`] matches the known phrases against them.

use necklaces::{Field, Problem, parse_integer};

use super::prose::is_prose;
use super::tokens::scan;

/// The names of the functions that make a finite field in algebra systems.
pub const FIELD_CALLS: [&str; 3] = ["GF", "FiniteField", "GaloisField"];

/// Something that the input says about its code.
#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    /// The size q of the field, as in `GF(4)` or `q = 4`.
    Field(u64),
    /// The alphabet is a ring that is not a field, such as `Z/4Z`.
    Ring,
    /// The code is called additive, so it need not be linear.
    Additive,
    /// The input says that its code is over something that is not recognised, as in `over R`.
    Alphabet,
    /// A modulus as written, as in `modulo x^4+1`. It may be xⁿ − λ, or the polynomial that defines
    /// the field.
    Modulus(String),
    /// The left and right sides of an equation such as `a^3 = a + 1`.
    Equation(String, String),
    /// The constant λ of a constacyclic or quasi-twisted code, as written in the input.
    Twist(String),
    /// A value of n, as in `n = 7`. It may mean the code's whole length, or the length of one block
    /// of a quasi-twisted code.
    N(u64),
    /// Some of the parameters [n, k, d], as in `[7, 4]` or `distance 3`.
    Code { length: Option<u64>, dimension: Option<u64>, distance: Option<u64> },
    /// The shape of a matrix, as in `3 x 7`.
    Shape { rows: u64, columns: u64 },
}

impl Fact {
    /// Returns q if this fact names the field GF(q).
    pub fn field(&self) -> Option<u64> {
        if let Self::Field(q) = *self { Some(q) } else { None }
    }
}

/// Returns whether `size` is a prime that is small enough to be the size of a supported field.
pub fn is_prime(size: u64) -> bool {
    Field::new(size).is_ok_and(|field| field.modulus().is_none())
}

/// Returns whether `call` is the name of a function that makes a field or a ring, such as `GF`,
/// `Zmod` or `PolynomialRing`.
pub fn names_alphabet(call: &str) -> bool {
    FIELD_CALLS.contains(&call) || pattern!("Ring$|^(Zmod|ZmodnZ|Integers)$").is_match(call)
}

/// Returns whether two consecutive tokens suggest that the code is over something other than a
/// field. `over R`, `over F2+uF2` and `chain ring` suggest that, but `polynomial ring` does not.
pub fn may_name_alphabet(pair: &[&str]) -> bool {
    let is_field = pair[1].starts_with(['F', 'G', 'K']) && !pair[1].contains('+');
    pair[0] == "over" && !is_field && !is_prose(pair[1]) && !pair[1].starts_with(char::is_lowercase)
        || pair[0] == "Ring" && pair[1] == ":"
        || pair[1].eq_ignore_ascii_case("ring") && !pair[0].ends_with("olynomial")
}

/// Returns whether `name` names a parameter of a code, as `n`, `k`, `length` and `minimum distance`
/// do.
pub fn is_parameter(name: &str) -> bool {
    parameter_fact(&pattern!("^[Mm]inimum ").replace(name, ""), "1", true).is_some()
}

/// Returns the fact stated by a parameter's name (`key`) and `value`, as in `length 7` or `k = 4`,
/// or `None` if they state none.
///
/// `has_sign` says whether `=`, `:` or "is" stands between the name and the value. A symbol such as
/// `k` counts as a parameter only if `has_sign` is set.
fn parameter_fact(key: &str, value: &str, has_sign: bool) -> Option<Fact> {
    let number = || parse_integer(value).ok();
    let code = |length, dimension, distance| Fact::Code { length, dimension, distance };
    Some(match (key.to_lowercase().trim_start_matches('\\'), has_sign) {
        ("length", _) | ("ncols", true) => code(Some(number()?), None, None),
        ("dimension", _) | ("k", true) => code(None, Some(number()?), None),
        ("distance", _) | ("d" | "dmin", true) => code(None, None, Some(number()?)),
        ("n", true) => Fact::N(number()?),
        ("q" | "order", true) => Fact::Field(number()?),
        ("λ" | "lambda", true) => Fact::Twist(value.into()),
        _ => return None,
    })
}

/// If `tokens` start by stating a fact, returns that fact and the number of tokens used. For
/// example, `length 7 code` gives the fact that the length is 7, and uses 2 tokens.
pub fn fact(tokens: &[&str]) -> Option<(Fact, usize)> {
    let number = |text: &str| text.parse::<u64>().ok();
    let code = |length: &str, dimension: &str, distance: Option<u64>| {
        let is_possible = |&value: &u64| (1..=number(length).unwrap_or(0)).contains(&value);
        let dimension = Some(number(dimension).filter(is_possible)?);
        distance.iter().all(is_possible).then_some(Fact::Code {
            length: number(length),
            dimension,
            distance,
        })
    };
    let field = |size: &str| Problem::parse_q(size).ok().map(Fact::Field);

    // The integers modulo m, as in `Z/4Z` or `Z4`, are a field only if m is prime.
    let integers = |size: &str| {
        let size = size.split('-').next()?.trim_matches(['Z', 'ℤ', '/']);
        if is_prime(parse_integer(size).ok()?) { field(size) } else { Some(Fact::Ring) }
    };
    let shape = |rows: &str, columns: &str| {
        Some(Fact::Shape { rows: number(rows)?, columns: number(columns)? })
    };
    Some(match *tokens {
        ["[", length, ",", dimension, ",", distance, "]", ..] if number(distance).is_some() => {
            (code(length, dimension, number(distance))?, 7)
        }
        ["[", length, ",", dimension, "]" | ",", ..] => (code(length, dimension, None)?, 4),
        ["(", length, ",", dimension, ")", ..] => (code(length, dimension, None)?, 5),
        [name, "(", p, ",", degree, ")", ..]
            if FIELD_CALLS.contains(&name) && number(degree).is_some() =>
        {
            (field(&format!("{p}^{degree}"))?, 6)
        }
        [name, "(", size, ..] if FIELD_CALLS.contains(&name) => (field(size)?, 3),
        ["GaloisRing" | "GR", "(", ..] => (Fact::Ring, 1),
        [name, "(", size, ")", ..] if names_alphabet(name) => (integers(size)?, 4),
        ["Z" | "ℤ", "_", size, ..]
        | ["Z", size, "Z", ..]
        | ["integers" | "Integers", "mod" | "modulo", size, ..] => (integers(size)?, 3),
        [token, ..] if token.ends_with("dditive") => (Fact::Additive, 1),
        [name, ..] if name.starts_with(['Z', 'ℤ']) => (integers(name)?, 1),
        ["CyclicCode" | "ConstaCyclicCode", "(", n, ..] => (Fact::N(number(n)?), 3),
        ["negacyclic" | "Negacyclic", ..] => (Fact::Twist("-1".into()), 1),
        // `F_4`, `[7, 4]_2` or `d_2(n, k)`.
        ["F" | "]", "_", size, ..] | ["d", "_", size, "(", ..] => (field(size)?, 3),
        ["Field", "of", "size", size, ..] => (field(size)?, 4),
        ["Field", "in", _, "of", "size", size, ..] => (field(size)?, 6),
        ["space", "of", "degree", length, ..] => (parameter_fact("length", length, false)?, 4),
        ["shift", "constant", value, ..] | ["Constacyclic" | "Quasitwisted", "by", value, ..] => {
            (Fact::Twist(value.into()), 3)
        }
        [rows, "x" | "×" | r"\times" | "by", columns, ..] if number(rows).is_some() => {
            (shape(rows, columns)?, 3)
        }
        ["over" | "Over", name, ..]
            if name.starts_with(['F', 'G']) && name.ends_with(char::is_numeric) =>
        {
            (field(name.trim_start_matches(['F', 'G']))?, 2)
        }
        [size, ..] if size.starts_with(char::is_numeric) => {
            (size.split_once(['x', '×']).and_then(|(rows, columns)| shape(rows, columns))?, 1)
        }
        [key, "=" | ":=" | ":" | "is", value, ..] => (parameter_fact(key, value, true)?, 3),
        [key, value, ..] => (parameter_fact(key, value, false)?, 2),
        _ => return None,
    })
}

/// Returns the size q of the field that a text names, as `GF(4)` or "ternary" does. Returns `None`
/// if it names no field, or several different ones.
pub fn only_field(text: &str) -> Option<u64> {
    let tokens = token_texts(text);
    let field = |at: usize| {
        let mut named = (2..).zip(["binary", "ternary", "quaternary"]);
        let named = named.find(|(_, name)| tokens[at].eq_ignore_ascii_case(name));
        named.map(|(q, _)| q).or_else(|| fact(&tokens[at..])?.0.field())
    };
    let mut fields = (0..tokens.len()).filter_map(field);
    fields.next().filter(|&first| fields.all(|other| other == first))
}

/// Splits a text into tokens for matching phrases, dropping braces, quotes and comment marks. A
/// numeric subscript is split off, so `over F_{4}` gives `over`, `F`, `_` and `4`.
pub fn token_texts(text: &str) -> Vec<&str> {
    let texts =
        scan(text).map(|lexeme| text[lexeme.bytes].trim_matches(['"', '\'', '.', '#', '%', '/']));
    let parts = texts.flat_map(|text| {
        match text.rsplit_once('_').filter(|(_, index)| !index.starts_with(char::is_alphabetic)) {
            Some((name, index)) => [name, "_", index],
            None => [text, "", ""],
        }
    });
    parts.filter(|part| !["", "{", "}"].contains(part)).collect()
}
