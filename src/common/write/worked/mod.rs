//! Writes a page on counting necklaces (classes of words), in Markdown or LaTeX. The page is either
//! a worked example, or an *exercise*: the same page with its working and its answer left blank.
//!
//! The count uses Burnside's lemma. Each *test* takes a number of shifts and a scalar t, and is a
//! *match* if shifting and scaling fixes some nonzero word. A *group* is the set of shifts i with
//! the same g = gcd(n, i). Each match adds its qᵍ − 1 fixed words to the count.
//!
//! - This file puts the parts of the page in order. Begin here.
//! - `working` holds the finished run, and decides how much of it is shown and what is left blank.
//! - `prose` has the paragraphs.
//! - `field_key`, `set_up` and `test_table` build the tables, whose columns are the variables of
//!   the paper's algorithms.

mod field_key;
mod prose;
mod set_up;
mod test_table;
mod working;

use necklaces::classes::{Class, Classes};
use necklaces::count::Algorithm;
use necklaces::{Problem, Restriction};

use self::test_table::TestTable;
use self::working::{PageKind, Working};
use super::page::{Align, PageTable, PageWriter};
use super::sheet::Sheet;
use crate::common::text::{Fallible, Format, Output, Spelling};

/// If there are at most this many classes, the worked example shows them all. Otherwise it shows
/// none.
const MOST_CLASSES: usize = 30;
/// If the word length n is greater than this, the worked example does not show the classes.
const MOST_BEADS: u64 = 12;

/// The problem and the options from which a worked example or an exercise is written.
pub struct Worked<'a> {
    pub problem: &'a Problem,
    pub algorithm: Algorithm,
    pub spelling: &'a Spelling,
    /// Whether the table of tests has a column for the words that each shift and scalar leave
    /// unchanged.
    pub names_words: bool,
}

/// Returns where the paper describes an algorithm, such as `algorithm 3.1`.
pub fn source(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Direct => "section 2",
        Algorithm::Cached => "algorithm 3.1",
        _ => "algorithm 3.2",
    }
}

impl Worked<'_> {
    /// Runs the algorithm, and writes the whole worked example in Markdown or LaTeX.
    pub fn write(&self, output: &mut Output, format: Format) -> Fallible {
        self.write_page(output, format, PageKind::Example)
    }

    /// Writes the worked example as an exercise, with its working and its answer left blank. Fails
    /// if the run is too long to be shown in full.
    pub fn write_exercise(&self, output: &mut Output, format: Format) -> Fallible {
        self.write_page(output, format, PageKind::Exercise)
    }

    fn write_page(&self, output: &mut Output, format: Format, kind: PageKind) -> Fallible {
        let problem = self.problem;
        let spelling = self.spelling;
        let working = Working::new(problem, self.algorithm, kind)?;
        let tests = TestTable::new(&working, self.names_words.then_some(spelling))?;

        let classes = if working.is_exercise() { None } else { self.few_classes() };
        let sheet =
            Sheet { problem, restriction: &Restriction::default(), spelling, members: false };
        let picture = classes.as_ref().map(|classes| sheet.tikz(classes));

        let definitions = picture.as_ref().map_or("", |picture| &picture.definitions);
        let mut page =
            PageWriter::start_with(output, format, &prose::title(&working), definitions)?;
        prose::introduce(&mut page, &working)?;
        field_key::write(&mut page, &working)?;

        let set_up = set_up::table(&working);
        page.heading(if working.is_grouped() { "The groups" } else { "The shifts" })?;
        page.paragraph(&prose::of_set_up(&working, set_up::is_abridged(&set_up)))?;
        page.table(&set_up)?;

        page.heading("The tests")?;
        page.paragraph(&prose::of_tests(&working))?;
        if let Some(omissions) = prose::of_omissions(&working, &tests.omitted) {
            page.paragraph(&omissions)?;
        }
        page.table(&tests.table)?;

        if let Some((classes, picture)) = classes.zip(picture) {
            page.heading("The classes, each by its least word")?;
            page.picture(&picture.pictures, &self.class_table(&classes)?)?;
        }
        prose::conclude(&mut page, &working)?;
        page.finish()
    }

    /// Returns all the classes, or `None` if there are more than [`MOST_CLASSES`] or the word
    /// length exceeds [`MOST_BEADS`].
    fn few_classes(&self) -> Option<Vec<Class>> {
        let classes = Classes::new(self.problem).ok().filter(|_| self.problem.n() <= MOST_BEADS)?;
        let first: Vec<Class> = classes.iter().take(MOST_CLASSES + 1).collect();
        (first.len() <= MOST_CLASSES).then_some(first)
    }

    /// Builds a table of each class's least word and size. Markdown shows this table where LaTeX
    /// shows a picture of the classes.
    fn class_table(&self, classes: &[Class]) -> Fallible<PageTable> {
        let mut table = PageTable::new([("least word", Align::Left), ("words", Align::Right)]);
        for class in classes {
            let name = self.spelling.on_page(&self.spelling.text(class.representative())?);
            table.push(vec![name, class.size().to_string()]);
        }
        Ok(table)
    }
}
