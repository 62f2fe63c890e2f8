//! Writes Burnside's table as a textbook would, in plain text, Markdown, LaTeX or JSON. The table
//! has a row for each kind of *move*, which is a symmetry that turns a word into another member of
//! its class. A row says how many words each such move *fixes*, or leaves unchanged. A *worksheet*
//! is the same page with its working and its answer left blank.
//!
//! - This file puts the parts of the page in order. Begin here.
//! - `question` has the paragraphs above the table, `rows` the table, and `notes` the legend.
//! - `avoided` has the working for words to avoid.
//! - `cycle_index` writes the cycle index of the moves.
//! - `json` writes the rows as JSON.

mod avoided;
mod cycle_index;
mod json;
mod notes;
mod question;
mod rows;

use necklaces::count::{BurnsideRow, BurnsideTable, Summary};
use necklaces::{Problem, Restriction};

use super::page::{PageWriter, gap};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::restriction::as_written;
use crate::common::text::{
    Charset, Failure, Fallible, Format, Output, Spelling, burnside, commas, counted, fitted,
};

/// The room for a number in a sentence or an equation, in characters. A longer one is abbreviated.
const NUMBER_ROOM: usize = 68;
/// The sum is written out term by term only if that takes at most this many characters.
const LONGEST_SUM: usize = 200;
/// The room that a worksheet leaves for a number, in printed digits.
const NUMBER_GAP: usize = 10;
/// The room that a worksheet leaves for a name, a sum or a polynomial, in printed digits.
const LINE_GAP: usize = 40;

/// Burnside's table for one question, with the options for writing it.
pub struct Explanation<'a> {
    pub problem: &'a Problem,
    pub restriction: &'a Restriction,
    /// The user's names for the colours, if there are any.
    pub alphabet: Option<&'a Alphabet>,
    /// How the user writes words, which gives the direction of any unnamed word to avoid.
    pub spelling: &'a Spelling,
    pub table: &'a BurnsideTable,
    /// The number of classes, which the table gives.
    pub count: Summary,
    /// Whether to add the count's number of digits, and its first and last digits.
    pub summarises: bool,
    /// The count modulo a number, if the user asked for that.
    pub remainder: Option<Remainder>,
    /// Whether the page is a worksheet, with its working and its answer left blank.
    pub is_blank: bool,
}

/// What is left of a count after division by a modulus.
#[derive(Clone, Copy)]
pub struct Remainder {
    pub modulus: u64,
    pub value: u64,
}

impl Explanation<'_> {
    /// Writes the page in plain text, Markdown or LaTeX. Fails, having written nothing, if it is a
    /// worksheet whose table is too long to be shown in full.
    pub fn write_page(&self, output: &mut Output, format: Format) -> Fallible {
        if self.is_blank && self.table.rows().len() > rows::MOST_ROWS {
            let cause = format!(
                "this table has {} rows, and a worksheet can have only {}",
                commas(self.table.rows().len()),
                rows::MOST_ROWS
            );
            return Err(Failure::input(cause, "use an n with fewer divisors").at("--blank"));
        }
        let is_ascii = output.charset == Charset::Ascii && format != Format::Latex;
        let sum = self.table.sum().summary();
        let shown = rows::shown(self.table);

        let mut page = PageWriter::start(output, format, &question::title(self))?;
        if self.is_blank {
            page.paragraph(&format!("Name: {}", gap(LINE_GAP)))?;
        } else {
            page.lead(&format!("Answer: ${}$", self.number(&self.count)), "")?;
        }
        page.paragraph(&question::set_up(self))?;
        page.paragraph(&question::method(self))?;
        if let Some(orders) = question::orders(self, &shown) {
            page.paragraph(&orders)?;
        }
        page.table(&rows::table(self, &shown, &sum, format))?;
        self.divide(&mut page, &sum)?;

        let notes = notes::notes(self, &shown, &sum);
        if !notes.is_empty() {
            page.heading("Notes")?;
            page.items(&notes)?;
        }
        if !self.is_blank {
            avoided::write_matrix(&mut page, self)?;
        }
        if self.is_ordinary() && self.restriction.clone().with_mirror(false).is_none() {
            cycle_index::write(&mut page, self, is_ascii)?;
        }
        self.write_extras(&mut page)?;
        page.finish()
    }

    /// Writes the sum of the table's products, and its division by the number of moves.
    fn divide(&self, page: &mut PageWriter, sum: &Summary) -> Fallible {
        let total = self.number(sum);
        page.paragraph("Add up the products, and divide by the number of moves:")?;
        if self.is_blank {
            page.display(&format!("{} = {total}", gap(LINE_GAP)))?;
        } else if let Some(terms) = self.terms_of_sum(sum) {
            page.display(&format!("{terms} = {total}"))?;
        }
        let moves = self.or_gap(commas(self.table.moves()));
        page.quotient("", &total, &moves, &format!(" = {}", self.number(&self.count)))
    }

    /// Writes the nonzero terms of the sum, as in `1 × 60 + 3 × 4`. Returns `None` if there are
    /// none, or if they would be too long to read.
    fn terms_of_sum(&self, sum: &Summary) -> Option<String> {
        if rows::is_rounded(sum) || self.table.rows().len() > rows::MOST_ROWS {
            return None;
        }
        let term = |row: &BurnsideRow| {
            let fixed = self.number(&row.fixed().summary());
            (fixed != "0").then(|| format!("{} × {fixed}", commas(row.moves())))
        };
        let terms = Vec::from_iter(self.table.rows().iter().filter_map(term)).join(" + ");
        (1..=LONGEST_SUM).contains(&terms.chars().count()).then_some(terms)
    }

    /// Writes the count's summary and its remainder, if the user asked for them.
    fn write_extras(&self, page: &mut PageWriter) -> Fallible {
        if self.summarises {
            let digits = match self.is_blank {
                true => format!("{} digits", gap(NUMBER_GAP)),
                false => counted(self.count.digits(), "digit", "digits"),
            };
            let ends = match self.is_blank || self.count.whole() != Some(self.count.leading()) {
                true => format!(
                    " It begins {} and ends {}.",
                    self.or_gap(self.count.leading().into()),
                    self.or_gap(self.count.trailing().into())
                ),
                false => String::new(),
            };
            page.paragraph(&format!("The count has {digits}.{ends}"))?;
        }
        let Some(Remainder { modulus, value }) = self.remainder else { return Ok(()) };
        page.lead(&format!("Remainder modulo {modulus}: {}", self.or_gap(value.to_string())), "")
    }

    /// Writes a number for a sentence or an equation, or the gap that a worksheet leaves for it.
    fn number(&self, number: &Summary) -> String {
        self.or_gap(fitted(number, NUMBER_ROOM))
    }

    /// Returns `number`, or on a worksheet a gap whose width says nothing about it.
    fn or_gap(&self, number: String) -> String {
        if self.is_blank { gap(NUMBER_GAP) } else { number }
    }

    /// Returns the restriction with its words to avoid in the direction in which the user writes.
    fn written_restriction(&self) -> Restriction {
        match self.alphabet {
            Some(_) => self.restriction.clone(),
            None => as_written(self.restriction, self.spelling),
        }
    }

    /// The number of constants by which a move may multiply a word.
    fn constants(&self) -> u64 {
        burnside::constants(self.problem)
    }

    /// Whether the classes are ordinary necklaces, because no move multiplies a word by anything
    /// but 1. That is so in category 0, and in every category if q = 2.
    fn is_ordinary(&self) -> bool {
        self.constants() == 1
    }

    /// Whether a weight or a content limits how often the colours occur.
    fn is_weighted(&self) -> bool {
        self.restriction.weight().is_some() || self.restriction.content().is_some()
    }

    /// Whether a condition, such as a weight, may leave some words out.
    fn has_conditions(&self) -> bool {
        let restriction = self.restriction;
        self.is_weighted()
            || restriction.is_aperiodic()
            || restriction.has_no_equal_neighbours()
            || !restriction.avoided().is_empty()
    }

    /// Whether the fixed words were counted by walking through the necklaces, for want of a formula.
    fn is_walked(&self) -> bool {
        self.table.rows().iter().any(|row| row.formula().is_none())
    }
}
