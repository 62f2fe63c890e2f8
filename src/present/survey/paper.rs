//! A survey as a paper would set it out: the table, and the codes from which the rest follow.

use necklaces::codes::{Base, Cell, Recipe, Step};
use necklaces::{Field, Notation};

use super::table::{Entry, Table};
use crate::present::code::{block_words, cell_name, symbols};
use crate::present::page::{BREAK, Page, literal};
use crate::present::text::{modulus, raised};
use crate::present::{Format, Outcome, Output};

/// A strip of the table has about this many characters, which fills the width of a page.
const STRIP: usize = 72;
/// A string of digits may be broken after this many.
const DIGITS_PER_PIECE: usize = 10;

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
    for strip in table.strips(STRIP) {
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
    let letters = if notation != Notation::Poly && field.q() > 10 {
        " The digits after 9 are the letters."
    } else {
        ""
    };
    let elements = modulus(field).map_or(String::new(), |modulus| {
        let p = field.characteristic();
        format!(" The digits of an element in base {p} are its coefficients as a polynomial in a root $a$ of ${modulus}$.")
    });
    format!(
        "A block of size $n$ with constant $λ$ has a polynomial modulo $xⁿ − λ$ for each generator row. A code is spanned by those rows and their shifts.{polynomials}{letters}{elements}"
    )
}

fn write_code(page: &mut Page, cell: &Cell, field: &Field, notation: Notation) -> Outcome {
    let Some(best) = cell.best() else { return Ok(()) };
    let recipe = best.code().recipe();
    page.heading(&cell_name(cell.length(), cell.dimension(), cell.distance()))?;
    let sentences = recipe.sentences().join(" ");
    page.paragraph(&match recipe.base() {
        // Its description may be a user's.
        Base::Matrix { .. } => literal(&sentences.replace('\n', " ")),
        _ => Vec::from_iter(sentences.split(' ').map(as_formula)).join(" "),
    })?;

    let mut items = Vec::new();
    for block in block_words(field.q(), &recipe)? {
        let spelled = |word: &necklaces::Word| {
            word.text(notation).map(|text| {
                if notation == Notation::Poly { as_formula(&text) } else { breakable(&text) }
            })
        };
        let polynomials = block.words.iter().map(spelled).collect::<Result<Vec<_>, _>>()?;
        items.push(format!(
            "$n = {}$, $λ = {}$: {}",
            block.ring.n(),
            block.ring.lambda(),
            polynomials.join(", ")
        ));
    }
    for (what, rows) in matrices(&recipe) {
        let rows: Vec<String> =
            rows.iter().map(|row| breakable(&symbols(row, field.q()))).collect();
        items.push(format!("{what}: {}", rows.join(", ")));
    }
    if items.is_empty() { Ok(()) } else { page.items(&items) }
}

/// The matrices that a recipe needs besides its words and its polynomials.
fn matrices(recipe: &Recipe) -> Vec<(String, &[Vec<u16>])> {
    let of_base = match recipe.base() {
        Base::QuasiTwisted { construction_x: Some(construction), .. } => Some((
            "The auxiliary code's words for $1$, $x$, $x²$, …".into(),
            construction.auxiliary(),
        )),
        Base::Matrix { rows, .. } => Some(("The rows".into(), &rows[..])),
        _ => None,
    };
    let of_steps = recipe.steps().iter().filter_map(|step| match step {
        Step::Append { coordinates, combinations } => {
            let coordinates = Vec::from_iter(coordinates.iter().map(u64::to_string)).join(", ");
            Some((
                format!("Each check symbol, by its coefficients for the coordinates {coordinates}"),
                &combinations[..],
            ))
        }
        Step::Lengthen { rows } => Some(("The new rows".into(), &rows[..])),
        _ => None,
    });
    of_base.into_iter().chain(of_steps).collect()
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
    if digits.contains(' ') { digits.into() } else { pieces.join(&BREAK.to_string()) }
}
