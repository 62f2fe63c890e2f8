//! A survey as a paper would set it out: the table, and the codes from which the rest follow.

use necklaces::codes::{Base, Cell, Recipe, Step};
use necklaces::{Field, Notation};

use super::strips::Entry;
use super::table::{Table, code_name};
use crate::present::code::{BlockWords, block_words};
use crate::present::page::{self, Align, Page};
use crate::present::text::{Charset, modulus, polynomial_in, raised};
use crate::present::{Format, Outcome, Output};

/// A strip of the table has about this many characters, which fills the width of a page.
const STRIP: usize = 100;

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
        let rows = labels.iter().enumerate().map(row).collect();
        page.table(&page::Table::labelled(rows, Align::Figures))?;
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
        page::Table::new(columns.into_iter().chain([("how it is built", Align::Prose)]));
    let speller = Speller { field, notation };
    for (cell, recipe) in corners.iter().zip(&recipes) {
        let is_start = |own: &&Recipe| own.steps().is_empty() && own.base() == recipe.base();
        let start = corners.iter().zip(&recipes).find(|(_, own)| is_start(own));
        let start = start.map(|(&start, _)| start).filter(|_| !recipe.steps().is_empty());
        let mut name = code_name(cell);
        codes.rule();
        for [n, lambda, text] in speller.lines(recipe, start)? {
            codes.push(vec![std::mem::take(&mut name), n, lambda, text]);
        }
    }
    page.table(&codes)?;
    page.finish()
}

/// All that a reader needs to build these codes again.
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
        _ => Some(format!("Polynomials are in {notation}, from the highest power down.")),
    });
    if field.q() > 10 && has_digits(field) {
        sentences.push("The digits after 9 are the letters.".into());
    }
    sentences.extend(modulus(field).map(|modulus| {
        let p = field.characteristic();
        format!("The digits of an element in base {p} are its coefficients as a polynomial in a root $a$ of ${modulus}$.")
    }));

    let has_x = |recipe: &Recipe| {
        matches!(recipe.base(), Base::QuasiTwisted { construction_x: Some(_), .. })
    };
    if recipes.iter().any(has_x) {
        sentences.push("Under Construction X, each generator row times a message $m(x)$ is followed by an auxiliary word for the remainder of $m(x)$ by that row's modulus. The words for $1$, $x$, $x²$, … are given, row after row.".into());
    }
    if recipes.iter().flat_map(Recipe::steps).any(|step| matches!(step, Step::Append { .. })) {
        sentences
            .push("A check symbol is given by its coefficients for the coordinates named.".into());
    }
    sentences.join(" ")
}

fn has_digits(field: &Field) -> bool {
    Notation::DigitsLow.check(field.q()).is_ok()
}

/// Words the recipes of one table.
struct Speller<'a> {
    field: &'a Field,
    notation: Notation,
}

impl Speller<'_> {
    /// The n, the λ and the text of each line. `start` is another code of the table that is the recipe's base.
    fn lines(&self, recipe: &Recipe, start: Option<&Cell>) -> Outcome<Vec<[String; 3]>> {
        let mut lines = Vec::new();
        let base = match recipe.base() {
            _ if start.is_some() => start.map(|start| format!("the {} code", code_name(start))),
            Base::QuasiTwisted { construction_x, .. } => {
                let blocks = block_words(self.field.q(), recipe)?;
                for run in blocks.chunk_by(|a, b| a.ring == b.ring) {
                    let ring = &run[0].ring;
                    lines.push([
                        ring.n().to_string(),
                        ring.lambda().to_string(),
                        self.blocks(run)?,
                    ]);
                }
                construction_x.as_ref().map(|construction| {
                    let moduli = construction.moduli().iter().map(|own| self.polynomial(own));
                    format!(
                        "Construction X modulo {}, with the auxiliary words {}",
                        Vec::from_iter(moduli).join("; "),
                        self.rows(construction.auxiliary())
                    )
                })
            }
            Base::Multiples { generator, length, .. } => Some(format!(
                "the multiples of {} of degree below {length}",
                self.polynomial(generator)
            )),
            Base::Matrix { rows, .. } => Some(format!("the span of the rows {}", self.rows(rows))),
            _ => recipe.sentences().pop(),
        };
        let steps = recipe.steps().iter().map(|step| format!("then {}", self.step(step)));
        lines
            .extend(base.into_iter().chain(steps).map(|text| [String::new(), String::new(), text]));
        Ok(lines)
    }

    /// The polynomials of some blocks of one ring, row by row.
    fn blocks(&self, blocks: &[BlockWords]) -> Outcome<String> {
        let is_matrix = self.notation == Notation::DigitsLow && blocks[0].ring.n() == 1;
        let row = |row: usize| {
            let spelled = |block: &BlockWords| match block.words[row].text(self.notation)? {
                text if self.notation == Notation::Poly => Ok(format!("${}$", raised(&text))),
                text => Ok(text),
            };
            let texts: Vec<String> = blocks.iter().map(spelled).collect::<Outcome<_>>()?;
            Ok(texts.join(if is_matrix { "" } else { ", " }))
        };
        Ok((0..blocks[0].words.len()).map(row).collect::<Outcome<Vec<_>>>()?.join("; "))
    }

    fn step(&self, step: &Step) -> String {
        match step {
            Step::Remove { shortened, punctured } => {
                let removals = [("shorten", shortened), ("puncture", punctured)].into_iter();
                let removals = removals.filter(|(_, at)| !at.is_empty());
                let worded = removals.map(|(verb, at)| format!("{verb} at {}", coordinates(at)));
                Vec::from_iter(worded).join(" and, at once, ")
            }
            Step::Extend => "add an overall parity check".into(),
            Step::Append { coordinates: at, combinations } => {
                format!("add the check symbols {} on {}", self.rows(combinations), coordinates(at))
            }
            Step::Lengthen { rows } => {
                format!("pad with zeros, and add the rows {}", self.rows(rows))
            }
            Step::Dual => "take the dual".into(),
            _ => format!("{step:?}"),
        }
    }

    fn polynomial(&self, ascending: &[u16]) -> String {
        match self.notation {
            Notation::DigitsLow => self.rows(&[ascending.to_vec()]),
            _ => format!("${}$", polynomial_in('x', ascending.iter().map(|&c| c.into()).collect())),
        }
    }

    /// Each is a string of digits if there are enough of those.
    fn rows(&self, matrix: &[Vec<u16>]) -> String {
        let digit = |&symbol: &u16| char::from_digit(symbol.into(), 36);
        let spelled = |row: &Vec<u16>| match has_digits(self.field) {
            true => String::from_iter(row.iter().filter_map(digit)),
            false => Vec::from_iter(row.iter().map(u16::to_string)).join(" "),
        };
        Vec::from_iter(matrix.iter().map(spelled)).join(", ")
    }
}

/// `3, 7–9`.
fn coordinates(numbers: &[u64]) -> String {
    let run = |run: &[u64]| match run {
        [first, _, .., last] => format!("{first}–{last}"),
        _ => Vec::from_iter(run.iter().map(u64::to_string)).join(", "),
    };
    Vec::from_iter(numbers.chunk_by(|a, b| a + 1 == *b).map(run)).join(", ")
}
