//! Writes the results of a survey (a search for the best code of each length and dimension) in
//! Markdown or LaTeX, as a paper would. A table of distances comes first. Then come instructions
//! for building each code, except those obtainable from another by shortening, puncturing or
//! padding.

use necklaces::codes::{Base, Cell, Recipe, Step};
use necklaces::{Field, Notation};

use super::SurveyTable;
use super::strips::MarkedFigure;
use super::table::code_name;
use crate::common::code::{BlockWords, block_words};
use crate::common::text::{Charset, Fallible, Format, Output, modulus, raised};
use crate::common::write::page;
use crate::common::write::page::{Align, PageWriter};

/// The maximum width of the table of distances, in characters, which about fills a page. A wider
/// table is split into several.
const STRIP_WIDTH: usize = 100;

/// Writes the whole document. Polynomials are written in `notation`. If that is `None`, they are
/// strings of coefficients from the constant term up, or ordinary polynomials if q is too large for
/// one digit per coefficient.
pub fn write(
    table: &SurveyTable,
    output: &mut Output,
    format: Format,
    notation: Option<Notation>,
) -> Fallible {
    let field = table.field;
    let mut page = PageWriter::start(output, format, &format!("Linear codes over {field}"))?;
    let key = table.legend().join(" ");
    page.paragraph(&format!("The table has the largest minimum distance $d$ that was found for each length $N$ and dimension $k$. {key}"))?;

    let dimensions = table.dimensions();
    let labels: Vec<String> =
        ["$N$".into()].into_iter().chain(dimensions.iter().map(|k| format!("$k = {k}$"))).collect();
    for strip in table.strips(STRIP_WIDTH, Charset::Unicode) {
        let row = |(row, label): (usize, &String)| {
            let entries = strip
                .iter()
                .map(|column| &column.entries[row])
                .map(|MarkedFigure { figure, marks }| format!("{figure}{marks}"));
            [label.clone()].into_iter().chain(entries).collect()
        };
        let rows = labels.iter().enumerate().map(row).collect();
        page.table(&page::PageTable::labelled(rows, Align::Figures))?;
    }
    page.paragraph(&format!("{}.", table.summary()))?;
    if let above @ [_, ..] = &table.above()[..] {
        page.paragraph(&format!("Above the known distance: {}.", above.join(", ")))?;
    }

    // Papers give coefficients as a string, the constant term first.
    let usual = Some(Notation::DigitsLow).filter(|digits| digits.check(field.q()).is_ok());
    let notation = notation.or(usual).unwrap_or_default();
    page.heading("The codes")?;
    let corners = table.corners();
    let recipes: Vec<Recipe> =
        corners.iter().filter_map(|cell| Some(cell.best()?.code().recipe())).collect();
    page.paragraph(&conventions(field, notation, &recipes))?;

    let columns = [("code", Align::Left), ("$n$", Align::Right), ("$λ$", Align::Right)];
    let mut codes =
        page::PageTable::new(columns.into_iter().chain([("how it is built", Align::Prose)]));
    for (cell, recipe) in corners.iter().zip(&recipes) {
        let is_start = |own: &&Recipe| own.steps().is_empty() && own.base() == recipe.base();
        let start = corners.iter().zip(&recipes).find(|(_, own)| is_start(own));
        let start = start.map(|(&start, _)| start).filter(|_| !recipe.steps().is_empty());
        let mut name = code_name(cell);
        codes.rule();
        for [n, lambda, text] in lines(field, notation, recipe, start)? {
            codes.push(vec![std::mem::take(&mut name), n, lambda, text]);
        }
    }
    page.table(&codes)?;
    page.finish()
}

/// Returns the paragraph of conventions that a reader needs in order to rebuild these codes.
fn conventions(field: &Field, notation: Notation, recipes: &[Recipe]) -> String {
    let mut sentences = vec![
        "Every other entry follows from a code below, by shortening, puncturing or padding.".into(),
        "A line with $n$ and $λ$ has a polynomial modulo $xⁿ − λ$ for each block of size $n$, and semicolons part the generator rows.".into(),
        "The code is spanned by those rows and their shifts.".into(),
        "Coordinates count from 1, block by block, from the constant term up.".to_owned(),
    ];
    sentences.extend(match notation {
        Notation::Poly => None,
        Notation::DigitsLow => Some("A polynomial is written as its coefficients, from the constant term up, and blocks of size 1 have no commas.".into()),
        Notation::Digits => Some("A polynomial is written as its coefficients, from the highest power down.".into()),
        Notation::Set => Some("A polynomial is written as the set of the exponents of its terms.".into()),
        _ => Some(format!("Polynomials are in {notation}, from the highest power down.")),
    });
    if field.q() > 10 && Notation::DigitsLow.check(field.q()).is_ok() {
        sentences.push("The digits after 9 are the letters.".into());
    }
    sentences.extend(modulus(field).map(|modulus| {
        let p = field.characteristic();
        format!("The digits of an element in base {p} are its coefficients as a polynomial in a root $a$ of ${modulus}$.")
    }));

    // Add the recipes nested within these, at any depth, since they need explaining too.
    let mut recipes = Vec::from_iter(recipes);
    let mut next = 0;
    while let Some(recipe) = recipes.get(next) {
        recipes.extend(recipe.base().parts());
        next += 1;
    }

    let has_points = |recipe: &&Recipe| {
        matches!(recipe.base(), Base::ReedSolomon { .. } | Base::Concatenated(_))
    };
    if recipes.iter().any(has_points) {
        sentences.push("A Reed–Solomon code has the values of polynomials at the elements 0, 1, 2, … in turn, and then their top coefficients. Modulo a polynomial, the digits of an element in base $q$ are its coefficients.".into());
    }
    if recipes.iter().any(|recipe| !recipe.base().parts().is_empty()) {
        sentences.push("A code in brackets has strokes between its lines, and encodes by its reduced echelon form.".into());
    }
    let has_x = |recipe: &&Recipe| {
        matches!(recipe.base(), Base::QuasiTwisted { construction_x: Some(_), .. })
    };
    if recipes.iter().any(has_x) {
        sentences.push("Under Construction X, each generator row times a message $m(x)$ is followed by an auxiliary word for the remainder of $m(x)$ by that row's modulus. The words for $1$, $x$, $x²$, … are given, row after row.".into());
    }
    if recipes.into_iter().flat_map(Recipe::steps).any(|step| matches!(step, Step::Append { .. })) {
        sentences
            .push("A check symbol is given by its coefficients for the coordinates named.".into());
    }
    sentences.join(" ")
}

/// Returns the table rows that say how to build one code, each as `[n, λ, text]`. If the code is
/// built by modifying another code in the document, `start` is that other code's entry. The rows
/// then cite that code instead of repeating its construction.
fn lines(
    field: &Field,
    notation: Notation,
    recipe: &Recipe,
    start: Option<&Cell>,
) -> Fallible<Vec<[String; 3]>> {
    let mut texts = recipe.instructions(notation);
    let mut lines = Vec::new();
    if let Some(start) = start {
        texts.splice(
            ..texts.len() - recipe.steps().len(),
            [format!("the {} code", code_name(start))],
        );
    } else {
        for run in block_words(field.q(), recipe)?.chunk_by(|a, b| a.ring == b.ring) {
            let ring = &run[0].ring;
            lines.push([
                ring.n().to_string(),
                ring.lambda().to_string(),
                polynomials(run, notation)?,
            ]);
        }
    }
    lines.extend(texts.into_iter().map(|text| [String::new(), String::new(), text]));
    for [.., text] in &mut lines {
        *text = Vec::from_iter(text.split(' ').map(as_formula)).join(" ");
    }
    Ok(lines)
}

/// Formats the defining polynomials of some blocks of a quasi-twisted code, with semicolons between
/// generator rows. The blocks all have the same size n and shift constant λ.
fn polynomials(blocks: &[BlockWords], notation: Notation) -> Fallible<String> {
    let is_matrix = notation == Notation::DigitsLow && blocks[0].ring.n() == 1;
    let row = |row: usize| {
        let texts = blocks.iter().map(|block| block.words[row].text(notation));
        Ok(texts.collect::<Result<Vec<_>, _>>()?.join(if is_matrix { "" } else { ", " }))
    };
    Ok((0..blocks[0].words.len()).map(row).collect::<Fallible<Vec<_>>>()?.join("; "))
}

/// Puts `word` between dollar signs if it is a polynomial, so that it is typeset as a formula.
/// Otherwise returns it unchanged. `word` is one space-separated piece of the instructions for
/// building a code.
fn as_formula(word: &str) -> String {
    let (text, stop) = word.split_at(word.trim_end_matches([',', ';', ')']).len());
    let is_polynomial =
        text.contains('x') && text.chars().all(|c| c.is_ascii_digit() || "x^+".contains(c));
    if is_polynomial { format!("${}${stop}", raised(text)) } else { word.into() }
}
