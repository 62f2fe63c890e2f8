//! Writes a worked example of counting necklaces (classes of words), in Markdown or LaTeX. The
//! count uses Burnside's lemma: for each shift and scalar, a *test* finds whether the pair fixes
//! any nonzero word. The example shows the answer, the algorithm's tables, the classes and the
//! final division.
//!
//! This file has the text of the page, and `tables` builds its tables.

mod tables;

use necklaces::classes::{Class, Classes};
use necklaces::count::{Algorithm, Jump, Stepper};
use necklaces::{Category, Control, Problem, Restriction};

use self::tables::{ELLIPSIS, WorkedTables, count_text};
use super::page::{Align, PageTable, PageWriter};
use super::sheet::Sheet;
use crate::common::text::{
    Fallible, Format, Output, Spelling, commas, counted, divisor, modulus, parameters, power,
};

/// If there are at most this many classes, the worked example shows them all. Otherwise it shows
/// none.
const MOST_CLASSES: usize = 30;
/// If the word length n is greater than this, the worked example does not show the classes.
const MOST_BEADS: u64 = 12;

/// The problem and the options from which a worked example is written.
pub struct Worked<'a> {
    pub problem: &'a Problem,
    pub algorithm: Algorithm,
    pub spelling: &'a Spelling,
    /// Whether the table of tests also lists some of the words that each shift and scalar leave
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
        let problem = self.problem;
        let spelling = self.spelling;
        let mut run = Stepper::new(problem, self.algorithm)?;
        run.jump(Jump::End, &Control::new())?;
        let tables = WorkedTables::new(&run, self.names_words.then_some(spelling));

        let is_grouped = self.algorithm == Algorithm::Grouped;
        let (set_up, tests) = match is_grouped {
            true => (tables.groups(), tables.tests_by_group()?),
            false => (tables.shifts(), tables.tests_by_shift()?),
        };

        let classes = self.few_classes();
        let sheet =
            Sheet { problem, restriction: &Restriction::default(), spelling, members: false };
        let picture = classes.as_ref().map(|classes| sheet.tikz(classes));

        let title = format!("Counting necklaces: ${}$", parameters(problem).replace(", ", "$, $"));
        let definitions = picture.as_ref().map_or("", |picture| &picture.definitions);
        let mut page = PageWriter::start_with(output, format, &title, definitions)?;
        let mut cells = [&set_up, &tests].into_iter().flat_map(|table| table.rows.concat());
        self.introduce(&mut page, &run, cells.any(|cell| cell.contains(ELLIPSIS)))?;

        page.heading(if is_grouped { "The groups" } else { "The shifts" })?;
        page.paragraph(&self.set_up_text())?;
        page.table(&set_up)?;
        page.heading("The tests")?;
        page.paragraph(&self.tests_text())?;
        page.table(&tests)?;

        if let Some((classes, picture)) = classes.zip(picture) {
            page.heading("The classes, each by its least word")?;
            page.picture(&picture.pictures, &self.class_table(&classes)?)?;
        }
        self.conclude(&mut page, &run)?;
        page.finish()
    }

    /// Returns all the classes, or `None` if there are more than [`MOST_CLASSES`] or the word
    /// length exceeds [`MOST_BEADS`].
    fn few_classes(&self) -> Option<Vec<Class>> {
        let classes = Classes::new(self.problem).ok().filter(|_| self.problem.n() <= MOST_BEADS)?;
        let first: Vec<Class> = classes.iter().take(MOST_CLASSES + 1).collect();
        (first.len() <= MOST_CLASSES).then_some(first)
    }

    /// Writes the opening paragraphs: the answer, what a class is, and whether the tables are
    /// abridged.
    fn introduce(&self, page: &mut PageWriter, run: &Stepper, is_abridged: bool) -> Fallible {
        let problem = self.problem;
        let category = self.problem.category();
        let q = problem.q();
        let n = problem.n();
        let lambda = problem.lambda();
        let field = problem.field().filter(|_| category != Category::Plain);
        let symbols = field.map_or(format!("in {q} colours"), |field| format!("over ${field}$"));
        let classes = run.result().as_ref().map(count_text).unwrap_or_default();
        let answer = format!(
            "The ${}$ words of length {n} {symbols} fall into {classes} classes.",
            power(q, n)
        );

        let twist = match lambda {
            1 => String::new(),
            _ => format!(", and multiplies the symbol that wraps round by $λ = {lambda}$"),
        };
        let scaling = if category.is_scaled() {
            " Scaling multiplies every symbol by a nonzero $t$."
        } else {
            ""
        };
        page.lead(&answer, &format!(
            "A shift rotates a word{twist}.{scaling} A class is all the words that such moves connect (category {}, {category}). \
             We count them by the {} method, {} of V. Ch. Venkaiah, Efficient Methods in Counting Generalized Necklaces \
             (arXiv:1808.03155).",
            category.number(),
            self.algorithm,
            source(self.algorithm)
        ))?;
        if let Some((field, modulus)) = field.zip(field.and_then(modulus)) {
            page.paragraph(&format!(
                "An element is written as the integer whose digits in base {} are its coefficients in $a$, where ${modulus} = 0$.",
                field.characteristic()
            ))?;
        }
        if is_abridged {
            page.paragraph(&format!(
                "This run makes {} tests, so it is abridged: … marks what is left out. Every count shown includes those steps.",
                commas(run.total_tests())
            ))?;
        }
        Ok(())
    }

    /// Returns the paragraph that explains the first table, which lists the shifts i. The `grouped`
    /// algorithm lists them by their value of gcd(n, i).
    fn set_up_text(&self) -> String {
        let order = self.problem.order();
        let shifts = self.problem.shifts();
        let plan = match self.algorithm {
            Algorithm::Direct => {
                "A test of the shift $i$ uses $g = gcd(n, i)$, and the exponents below. This method stores none of them."
            }
            Algorithm::Cached => {
                "With $g = gcd(n, i)$, this method first stores $λ-exp[i]$, which is $λ$ to the power $i/g$."
            }
            _ => {
                "Those with the same $g = gcd(n, i)$ form a group, and each shift $i$ has $λ-exp[i]$, which is $λ$ to the power $i/g$."
            }
        };
        format!(
            "Since $ord(λ) = {order}$, every word is back after $ord(λ) · n = {shifts}$ shifts. {plan}"
        )
    }

    /// Returns the paragraph that explains the table of tests.
    fn tests_text(&self) -> String {
        let is_grouped = self.algorithm == Algorithm::Grouped;
        let test = match self.algorithm {
            Algorithm::Direct => {
                "Each test raises $t$ to the power $n/g$, and $λ$ to the power $i/g$. It matches when their product is 1"
            }
            Algorithm::Cached => {
                "Each test raises $t$ to the power $n/g$, and looks $λ-exp[i]$ up. It matches when their product is 1"
            }
            _ => {
                "For each $t$ and each group $j$, $texp$ is $t$ to the power $n/g$. A shift $i$ of the group matches when $texp · λ-exp[i] = 1$"
            }
        };
        let shown =
            if is_grouped { "" } else { " After the first $t$, the table has the matches alone." };
        let field = self.problem.field().filter(|_| self.problem.category() != Category::Plain);
        let field = field.map_or(String::new(), |field| format!(" in ${field}$"));
        format!(
            "{test}{field}. Shifting $i$ times and scaling by $t$ then leaves $qᵍ − 1$ nonzero words unchanged, and $count$ gains that many.{shown}"
        )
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

    /// Writes the last section, which applies Burnside's lemma: it divides the total number of
    /// fixed words by the number of (shift, scalar) pairs.
    fn conclude(&self, page: &mut PageWriter, run: &Stepper) -> Fallible {
        let tests = run.total_tests();
        page.heading("The division")?;
        page.paragraph(&format!(
            "The tests try {}. A word in a class of $s$ words is left unchanged by ${tests}/s$ of them, so every \
             nonzero class adds exactly {} to $count$. The zero word is one more class. So the number of classes is",
            counted(tests, "move", "moves"),
            commas(tests)
        ))?;
        let classes = run.result().as_ref().map(count_text).unwrap_or_default();
        page.display(&format!(
            "{} / {} + 1 = {classes}",
            count_text(&run.final_count()),
            divisor(self.problem)
        ))
    }
}
