//! Writes what the paper's best method, `grouped`, saves over ranges of q, n and λ: as a grid with
//! a verdict, or as a record for each *case*, which is one choice of q, n and λ.
//!
//! A cost depends on λ only through its multiplicative order. So one entry of a grid may stand for
//! several values of λ, and the verdict counts each of them as a case.

use std::sync::atomic::{AtomicUsize, Ordering};

use necklaces::Problem;
use necklaces::count::{Algorithm, Method};
use serde_json::Value;

use super::page::{Align, PageTable, PageWriter};
use super::savings::{CLAIM_NEEDS_SCALING, CostMeasure, Saving};
use super::table::{CountColumn, headings};
use crate::common::text::marks::{literal, unmarked};
use crate::common::text::output::{big_integer, problem_keys};
use crate::common::text::{Charset, Fallible, Format, Output, Spans, commas, counted};

/// The mark that follows a saving of half or less.
const MARK: char = '*';
/// A grid that is wider than this many characters is split into blocks, one below another.
const WIDEST_BLOCK: usize = 80;
/// The number of spaces between two columns of text.
const COLUMN_GAP: usize = 2;
/// The number of values of n that fit across one block of a grid, if they are small.
const NS_IN_A_BLOCK: usize = 12;
/// A grid with many values of n lists them down the page, if it has at most this many pairs of q
/// and λ to put across the page.
const MOST_PAIRS_ACROSS: usize = 8;
/// If a range or a list is longer than this many characters, a caption does not give it in full.
const LONGEST_LIST: usize = 40;

/// The cases whose savings are wanted in a grid or a figure. There is at least one.
pub struct GridRequest {
    /// The ranges in words, for a caption. See [`scope`].
    pub scope: String,
    /// Whether each column stands for all the values of λ with one multiplicative order.
    pub is_by_order: bool,
    pub measure: CostMeasure,
    /// The pairs of q and λ, in increasing order of q.
    pub columns: Vec<CountColumn>,
    /// The values of n, in increasing order.
    pub ns: Vec<u64>,
}

/// The saving of `grouped` over `direct` for each case of a request.
pub struct SavingsGrid {
    pub request: GridRequest,
    /// The savings, indexed first by the request's pair of q and λ, and then by its value of n.
    pub savings: Vec<Vec<Saving>>,
}

impl SavingsGrid {
    /// Predicts every saving, and adds 1 to `done` after each.
    pub fn compute(request: GridRequest, done: &AtomicUsize) -> Fallible<Self> {
        let saving = |column: &CountColumn, n| {
            let saving = Saving::of(&column.problem.with_n(n)?, request.measure);
            done.fetch_add(1, Ordering::Relaxed);
            Ok(saving)
        };
        let along_n = |column| request.ns.iter().map(|&n| saving(column, n)).collect();
        let savings = request.columns.iter().map(along_n).collect::<Fallible<_>>()?;
        Ok(Self { request, savings })
    }

    /// The title of the grid, which says what its entries are.
    pub fn title(&self) -> String {
        format!("The percentage of direct's {} that grouped saves", self.request.measure)
    }

    /// The ranges and the category in words, with formulas between dollar signs.
    pub fn caption(&self) -> String {
        let category = self.request.columns[0].problem.category();
        format!("{}, category {} ({category})", self.request.scope, category.number())
    }

    /// Whether the grid's category has scaling. The paper's claim is only about those that do.
    pub fn is_scaled(&self) -> bool {
        self.request.columns[0].problem.category().is_scaled()
    }

    /// A sentence that says how the labels write λ. Returns `None` unless some λ other than 1 is in
    /// an extension field, where it could also be written with the generator `a`.
    pub fn note_on_integers(&self) -> Option<&'static str> {
        let needs_note = |CountColumn { problem, .. }: &CountColumn| {
            problem.lambda() > 1 && problem.field().is_some_and(|field| field.modulus().is_some())
        };
        let note = "In an extension field, λ is given by its integer, not as a power of $a$.";
        self.request.columns.iter().any(needs_note).then_some(note)
    }

    /// A sentence that counts the cases in which `grouped` saves more than half, and the others.
    pub fn verdict(&self) -> String {
        let cases_where = |is_over_half: bool| -> u128 {
            let cases = |(column, savings): (&CountColumn, &Vec<Saving>)| {
                let entries = savings.iter().filter(|saving| saving.is_over_half() == is_over_half);
                u128::from(column.lambda_count) * entries.count() as u128
            };
            self.request.columns.iter().zip(&self.savings).map(cases).sum()
        };
        let over = cases_where(true);
        let rest = cases_where(false);
        format!(
            "Of {}, grouped saves more than half in {}, and half or less in {}.",
            counted(over + rest, "case", "cases"),
            commas(over),
            commas(rest)
        )
    }

    /// Writes the grid, its key and its verdict, as text or as a page in Markdown or LaTeX.
    pub fn write(&self, output: &mut Output, format: Format) -> Fallible {
        let measure = self.request.measure;
        let title = self.title();
        let has_shared_entries = self.request.columns.iter().any(|column| column.lambda_count > 1);
        let marks = format!("{MARK} marks a saving of half or less.");
        let mut key = match self.is_scaled() {
            true => vec![format!("{marks} The paper claims more than half.")],
            false => vec![marks, CLAIM_NEEDS_SCALING.into()],
        };
        key.push(measure.definition().into());
        key.extend(self.note_on_integers().map(String::from));
        if has_shared_entries {
            key.push("Values of λ with the same order share an entry, but each is a case.".into());
        }

        let (labels, rows) = self.rows();
        if format == Format::Text {
            output.line(title)?;
            output.line(unmarked(&self.caption()))?;
            for block in blocks(&rows, labels, output.charset) {
                output.line("")?;
                output.columns(&with_marks_hanging(block, labels))?;
            }
            output.line("")?;
            key.iter().try_for_each(|line| output.line(unmarked(line)))?;
            output.line("")?;
            return output.line(self.verdict());
        }

        let mut page = PageWriter::start(output, format, &title)?;
        page.paragraph(&format!("For {}.", self.caption()))?;
        for block in blocks(&rows, labels, Charset::Unicode) {
            let mut table = PageTable::labelled(block, Align::Figures);
            table.columns[..labels].fill(Align::Left);
            page.table(&table)?;
        }
        page.paragraph(&key.join(" "))?;
        page.paragraph("The methods are those of V. Ch. Venkaiah (arXiv:1808.03155).")?;
        page.lead("Verdict.", &self.verdict())?;
        page.finish()
    }

    /// Returns the number of columns that hold labels, and the rows of the grid, header first. The
    /// values of n run across, unless there are many of them and few pairs of q and λ.
    fn rows(&self) -> (usize, Vec<Vec<String>>) {
        let GridRequest { columns, ns, .. } = &self.request;
        if ns.len() > NS_IN_A_BLOCK && columns.len() <= MOST_PAIRS_ACROSS {
            let row = |(index, n): (usize, &u64)| {
                let entries = self.savings.iter().map(|savings| entry(&savings[index]));
                [n.to_string()].into_iter().chain(entries).collect()
            };
            let (_, header) = headings(columns);
            return (1, [header].into_iter().chain(ns.iter().enumerate().map(row)).collect());
        }

        let labels = ["q", "λ"].map(String::from);
        let header = labels.iter().cloned().chain(ns.iter().map(u64::to_string)).collect();
        let row = |(column, savings): (&CountColumn, &Vec<Saving>)| {
            let labels = [column.problem.q().to_string(), column.lambdas.clone()];
            labels.into_iter().chain(savings.iter().map(entry)).collect()
        };
        let rows = [header].into_iter().chain(columns.iter().zip(&self.savings).map(row));
        (labels.len(), rows.collect())
    }
}

/// Formats a saving as a percentage, followed by [`MARK`] if it is half or less.
fn entry(saving: &Saving) -> String {
    let mut entry = saving.percent().to_string();
    entry.extend((!saving.is_over_half()).then_some(MARK));
    entry
}

/// Splits a table into blocks that are at most about [`WIDEST_BLOCK`] characters wide. Each block
/// repeats the first `labels` columns. A heading that is a bare number is a value of n, and the
/// first of those in each block is written as `n=1`.
fn blocks(
    rows: &[Vec<String>],
    labels: usize,
    charset: Charset,
) -> impl Iterator<Item = Vec<Vec<String>>> {
    let width = |column: usize| {
        let width = |row: &Vec<String>| {
            charset.prose(row[column].trim_end_matches(MARK)).chars().count() + MARK.len_utf8()
        };
        COLUMN_GAP + rows.iter().map(width).max().unwrap_or(0)
    };
    let columns = rows[0].len();
    let room = WIDEST_BLOCK.saturating_sub((0..labels).map(width).sum());
    let per_block = (room / (labels..columns).map(width).max().unwrap_or(1)).max(1);
    (labels..columns).step_by(per_block).map(move |first| {
        let end = columns.min(first + per_block);
        let part = |row: &Vec<String>| [&row[..labels], &row[first..end]].concat();
        let mut block = Vec::from_iter(rows.iter().map(part));
        if block[0][labels].parse::<u64>().is_ok() {
            block[0][labels].insert_str(0, "n=");
        }
        block
    })
}

/// Adds a space after each entry that has no [`MARK`], so that the digits line up when the entries
/// are aligned right. The first `labels` columns are left as they are.
fn with_marks_hanging(mut rows: Vec<Vec<String>>, labels: usize) -> Vec<Vec<String>> {
    let entries = rows.iter_mut().flat_map(|row| &mut row[labels..]);
    entries.filter(|entry| !entry.ends_with(MARK)).for_each(|entry| entry.push(' '));
    rows
}

/// Describes ranges for a caption, as in `q = 2..13, n = 1..12, every λ`, with formulas between
/// dollar signs. `lambdas` is the user's text for λ, or `None` for every λ.
pub fn scope(qs: &Spans, ns: &Spans, lambdas: Option<&str>) -> String {
    let range = |name: &str, values: &Spans| match values.to_string() {
        list if list.len() <= LONGEST_LIST => format!("${name}$ = {list}"),
        _ => format!("some ${name}$ from {} to {}", values.least(), values.greatest()),
    };
    let typed = |text: &str| String::from_iter(Charset::Ascii.prose(text).split_whitespace());
    let lambdas = match lambdas.map(typed) {
        None => "every λ".into(),
        Some(list) if list.len() > LONGEST_LIST => "some λ".into(),
        Some(list) if list.chars().all(|c| c.is_ascii_digit() || ",.".contains(c)) => {
            format!("λ = {list}")
        }
        Some(list) => format!("λ = {}", literal(&list)),
    };
    format!("{}, {}, {lambdas}", range("q", qs), range("n", ns))
}

/// Writes the header line for CSV, and nothing for any other format.
pub fn start_records(output: &mut Output, format: Format) -> Fallible {
    match format {
        Format::Csv => output.line("q,n,lambda,category,direct,cached,grouped"),
        _ => Ok(()),
    }
}

/// Writes the predicted costs of the paper's three algorithms on one case, as a line of CSV or
/// JSON.
pub fn record(
    output: &mut Output,
    format: Format,
    case: &Problem,
    measure: CostMeasure,
) -> Fallible {
    let costs = Algorithm::ALL.iter().map(|&algorithm| measure.cost(algorithm, case));
    if format == Format::Csv {
        let costs = Vec::from_iter(costs.map(|cost| cost.to_string())).join(",");
        let category = case.category().number();
        let parameters = format!("{},{},{},{category}", case.q(), case.n(), case.lambda());
        return output.line(format!("{parameters},{costs}"));
    }
    let names = Algorithm::ALL.iter().map(|&algorithm| Method::from(algorithm).name());
    let costs = Value::from_iter(names.zip(costs.map(|cost| big_integer(&cost))));
    output.json([problem_keys(case), costs])
}
