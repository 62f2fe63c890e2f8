//! Writes the part of a page that explains the elements of an extension field GF(p^k). The page's
//! tables write them as powers of `a`, which can be multiplied by hand, but words write them as
//! integers. The *key* is a table that gives the integer for each power.

use std::iter::once;

use super::working::Working;
use crate::common::text::{Fallible, modulus, power};
use crate::common::write::page::{Align, PageTable, PageWriter};

/// In a field with at most this many elements, the key has every nonzero element. In a larger field
/// it has only λ and the scalars t that are on the page.
const LARGEST_FULL_KEY: u64 = 64;
/// The maximum number of elements in one row of the key.
const MOST_ACROSS: usize = 16;
/// The maximum number of digits in one row of the key's integers.
const MOST_DIGITS_ACROSS: usize = 48;

/// Explains how the field's elements are written, and gives the key if the page uses powers of `a`.
/// Writes nothing unless the words are over an extension field.
pub fn write(page: &mut PageWriter, working: &Working) -> Fallible {
    let Some(field) = working.field() else { return Ok(()) };
    let Some(modulus) = modulus(field) else { return Ok(()) };
    let integer = format!(
        "the integer whose digits in base {} are its coefficients in $a$",
        field.characteristic()
    );
    if !working.names.uses_powers() {
        return page
            .paragraph(&format!("An element is written as {integer}, where ${modulus} = 0$."));
    }

    let order = field.q() - 1;
    let scalars = match working.problem.scalars() {
        1 => "",
        _ => " The scalars $t$ are taken in the order of those integers.",
    };
    let is_full = field.q() <= LARGEST_FULL_KEY;
    let listed = if is_full { "each power" } else { "$λ$ and for each $t$ on this page" };
    page.heading("The field")?;
    page.paragraph(&format!(
        "Every nonzero element of ${field}$ is a power of $a$, where ${modulus} = 0$. Since ${} = 1$, multiply \
         elements by adding their exponents modulo {order}. In a word, an element is written as {integer}.{scalars} \
         This key gives the integer for {listed}.",
        power("a", order)
    ))?;

    let elements = if is_full { working.names.key().collect() } else { given_elements(working) };
    page.table(&key(working, &elements))
}

/// Returns λ and the scalars t that the page shows, in ascending order of their integers.
fn given_elements(working: &Working) -> Vec<u64> {
    let mut elements = Vec::from_iter(working.scalars_shown().into_iter().flatten());
    elements.push(working.problem.lambda());
    elements.sort_unstable();
    elements.dedup();
    elements
}

/// Builds the key, in which a row of powers of `a` stands above a row of their integers. Long rows
/// wrap.
fn key(working: &Working, elements: &[u64]) -> PageTable {
    let digits = working.problem.q().to_string().len();
    let across = MOST_ACROSS.min(MOST_DIGITS_ACROSS / digits);
    let rows_of = |elements: &[u64]| {
        let powers = elements.iter().map(|&element| working.element(element));
        let integers = elements.iter().map(u64::to_string);
        [
            Vec::from_iter(once("element".into()).chain(powers)),
            Vec::from_iter(once("integer".into()).chain(integers)),
        ]
    };

    let mut pairs = elements.chunks(across).map(rows_of);
    let mut table = PageTable::labelled(pairs.next().unwrap_or_default().into(), Align::Right);
    for [powers, integers] in pairs {
        table.rule();
        table.push(powers);
        table.push(integers);
    }
    table
}
