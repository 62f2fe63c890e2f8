//! A survey as a paper would set it out: the table, and the codes from which the rest follow.

use necklaces::codes::{Base, Cell, Recipe, Step};
use necklaces::{Field, Notation, Word};

use super::strips::Entry;
use super::table::{Table, code_name};
use crate::present::code::{BlockWords, block_words, symbols};
use crate::present::page::{BREAK, Page, literal};
use crate::present::text::{Charset, modulus, raised};
use crate::present::{Format, Outcome, Output};

/// A strip of the table has about this many characters, which fills the width of a page.
const STRIP: usize = 72;
/// A string of digits may be broken after this many.
const DIGITS_PER_PIECE: usize = 25;

pub fn write(
    table: &Table,
    output: &mut Output,
    format: Format,
    notation: Option<Notation>,
) -> Outcome {
    let field = table.field;
    let mut page = Page::start(output, format, &format!("Linear codes over {field}"))?;
    let key = table.key().join(" ");
    page.paragraph(&format!("The table has the largest minimum distance $d$ that was found for each length $N$ and dimension $k$. {key}"))?;

    let dimensions = table.dimensions();
    let labels: Vec<String> =
        ["$N$".into()].into_iter().chain(dimensions.iter().map(|k| format!("$k = {k}$"))).collect();
    for strip in table.strips(STRIP, Charset::Unicode) {
        let row = |(row, label): (usize, &String)| {
            let entries = strip
                .iter()
                .map(|column| &column.entries[row])
                .map(|Entry { figure, marks }| format!("{figure}{marks}"));
            [label.clone()].into_iter().chain(entries).collect()
        };
        page.table(&Vec::from_iter(labels.iter().enumerate().map(row)))?;
    }
    page.paragraph(&format!("{}.", table.summary()))?;
    if let above @ [_, ..] = &table.above()[..] {
        page.paragraph(&format!("Above the known distance: {}.", above.join(", ")))?;
    }

    // Papers give coefficients as a string, the constant term first.
    let usual = Some(Notation::DigitsLow).filter(|digits| digits.check(field.q()).is_ok());
    let notation = notation.or(usual).unwrap_or_default();
    page.heading("The codes")?;
    let conventions = conventions(field, notation);
    page.paragraph(&format!("Every other entry follows from a code below, by shortening, puncturing or padding. {conventions}"))?;
    for cell in table.corners() {
        write_code(&mut page, cell, field, notation)?;
    }
    page.finish()
}

fn conventions(field: &Field, notation: Notation) -> String {
    let polynomials = match notation {
        Notation::Poly => "",
        Notation::DigitsLow => {
            " A polynomial is written as its coefficients, from the constant term up."
        }
        Notation::Digits => {
            " A polynomial is written as its coefficients, from the highest power down."
        }
        _ => &format!(" Polynomials are in {notation}, from the highest power down."),
    };
    let letters = if field.q() > 10 && Notation::DigitsLow.check(field.q()).is_ok() {
        " The digits after 9 are the letters."
    } else {
        ""
    };
    let elements = modulus(field).map_or(String::new(), |modulus| {
        let p = field.characteristic();
        format!(" The digits of an element in base {p} are its coefficients as a polynomial in a root $a$ of ${modulus}$.")
    });
    format!(
        "A block of size $n$ with constant $λ$ has a polynomial modulo $xⁿ − λ$ for each generator row. A code is spanned by those rows and their shifts. Its coordinates count from 1, block by block, from the constant term up. Under Construction X, each row times a message $m(x)$ is followed by an auxiliary word for the remainder of $m(x)$.{polynomials}{letters}{elements}"
    )
}

fn write_code(page: &mut Page, cell: &Cell, field: &Field, notation: Notation) -> Outcome {
    let Some(best) = cell.best() else { return Ok(()) };
    let recipe = best.code().recipe();
    page.heading(&code_name(cell))?;
    // There is a sentence for each step, the last first, then one for any Construction X, and one for the base.
    let mut details: Vec<Vec<String>> =
        recipe.steps().iter().rev().map(|step| step_details(step, field)).collect();
    match recipe.base() {
        Base::QuasiTwisted { construction_x, .. } => {
            let auxiliary =
                construction_x.iter().map(|construction| rows(construction.auxiliary(), field));
            details.extend(auxiliary.map(|words| {
                vec![format!(
                    "The auxiliary words for $1$, $x$, $x²$, … in each generator row: {words}"
                )]
            }));
            details.push(blocks(&recipe, field, notation)?);
        }
        Base::Matrix { rows: matrix, .. } => {
            details.push(vec![format!("Its rows: {}", rows(matrix, field))])
        }
        _ => details.push(Vec::new()),
    }

    let sentences = recipe.sentences();
    for (index, (sentence, items)) in sentences.iter().zip(details).enumerate() {
        // The description of a matrix may be a user's.
        let is_description =
            index + 1 == sentences.len() && matches!(recipe.base(), Base::Matrix { .. });
        page.paragraph(&match is_description {
            true => literal(&sentence.replace('\n', " ")),
            false => Vec::from_iter(sentence.split(' ').map(as_formula)).join(" "),
        })?;
        if !items.is_empty() {
            page.items(&items)?;
        }
    }
    Ok(())
}

fn blocks(recipe: &Recipe, field: &Field, notation: Notation) -> Outcome<Vec<String>> {
    let spelled = |word: &Word| {
        word.text(notation).map(|text| {
            if notation == Notation::Poly { as_formula(&text) } else { breakable(&text) }
        })
    };
    let item = |BlockWords { ring, words }| {
        let polynomials = words.iter().map(spelled).collect::<Result<Vec<_>, _>>()?;
        Ok(format!("$n = {}$, $λ = {}$: {}", ring.n(), ring.lambda(), polynomials.join(", ")))
    };
    block_words(field.q(), recipe)?.into_iter().map(item).collect()
}

/// What a step's sentence leaves out.
fn step_details(step: &Step, field: &Field) -> Vec<String> {
    match step {
        Step::Append { coordinates, combinations } => {
            let coordinates = Vec::from_iter(coordinates.iter().map(u64::to_string)).join(", ");
            vec![format!(
                "Each check symbol, by its coefficients for the coordinates {coordinates}: {}",
                rows(combinations, field)
            )]
        }
        Step::Lengthen { rows: added } => vec![format!("The new rows: {}", rows(added, field))],
        _ => Vec::new(),
    }
}

/// Each is a string of digits if there are enough of those.
fn rows(matrix: &[Vec<u16>], field: &Field) -> String {
    let has_digits = Notation::DigitsLow.check(field.q()).is_ok();
    let digit = |&symbol: &u16| char::from_digit(symbol.into(), 36);
    let spelled = |row: &Vec<u16>| match has_digits {
        true => breakable(&String::from_iter(row.iter().filter_map(digit))),
        false => symbols(row, field.q()),
    };
    Vec::from_iter(matrix.iter().map(spelled)).join(", ")
}

/// A word of a sentence, marked as a formula if it is a polynomial.
fn as_formula(word: &str) -> String {
    let (text, stop) = word.split_at(word.trim_end_matches([',', '.']).len());
    let is_polynomial =
        text.contains('x') && text.chars().all(|c| c.is_ascii_digit() || "x^+".contains(c));
    if is_polynomial { format!("${}${stop}", raised(text)) } else { word.into() }
}

fn breakable(digits: &str) -> String {
    let pieces: Vec<_> =
        digits.as_bytes().chunks(DIGITS_PER_PIECE).map(String::from_utf8_lossy).collect();
    pieces.join(&BREAK.to_string())
}
