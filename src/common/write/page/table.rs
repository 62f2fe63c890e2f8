//! Lays out a table in a Markdown or LaTeX document. In LaTeX, a table is shrunk or wrapped to fit
//! between the margins, and a long table breaks across pages.

use std::borrow::Borrow;

use super::gap::{GAP, ROW_STRETCH};
use super::latex::latex;
use crate::common::text::marks::{breakable, unmarked};

/// The width available to a LaTeX table, in points.
const LINE_WIDTH: f64 = 495.0;
/// The minimum space on each side of a column, in points.
const PADDING: f64 = 4.0;
/// A narrow table is spread out by adding space on each side of its columns. This is the maximum
/// space on one side, in points.
const WIDEST_PADDING: f64 = 8.0;
/// The LaTeX font sizes to try, largest first, each with the width of a digit in points.
const FONT_SIZES: [(&str, f64); 3] = [("small", 4.7), ("footnotesize", 4.3), ("scriptsize", 4.0)];
/// A column whose text wraps is at least this many characters wide. Text with no spaces in such a
/// column may be broken at intervals of this length.
const NARROWEST_WRAP: usize = 5;
/// If a table has at most this many rows, including the header, it is never split across pages.
const MOST_UNSPLIT_ROWS: usize = 12;
/// The Unicode space that is as wide as a digit, which lines up numbers and fills gaps in Markdown.
const FIGURE_SPACE: &str = "\u{2007}";

/// How the entries in a column of a table are aligned.
#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Left,
    Right,
    /// Numbers lined up on their last digit, even if marks follow it, as in `12*` or `9(+1)`.
    Figures,
    /// Left-aligned text. If a table with such a column is too wide, its text wraps, and the font
    /// is not made smaller.
    Prose,
}

/// A table to be written in a document. Its entries may have formulas between dollar signs.
pub struct PageTable {
    pub columns: Vec<Align>,
    /// The text of each entry, row by row. The first row is the header.
    pub rows: Vec<Vec<String>>,
    /// The indices of the rows that have a horizontal line above them, in LaTeX and plain text.
    pub rules: Vec<usize>,
    /// The indices of the rows that LaTeX keeps on the same printed page as the row below.
    ties: Vec<usize>,
}

impl PageTable {
    /// Creates a table that has only a header, given each column's title and alignment.
    pub fn new<'a>(header: impl IntoIterator<Item = (&'a str, Align)>) -> Self {
        let (names, columns): (Vec<&str>, _) = header.into_iter().unzip();
        Self {
            columns,
            rows: vec![names.into_iter().map(String::from).collect()],
            rules: Vec::new(),
            ties: Vec::new(),
        }
    }

    /// Creates a table from its rows, the first of which is the header. The first column holds
    /// left-aligned labels, and every other column is aligned by `align`.
    pub fn labelled(rows: Vec<Vec<String>>, align: Align) -> Self {
        let columns = [vec![Align::Left], vec![align; rows[0].len() - 1]].concat();
        Self { columns, rows, rules: Vec::new(), ties: Vec::new() }
    }

    /// Adds a row. If the row has fewer entries than the table has columns, empty entries are
    /// appended.
    pub fn push(&mut self, mut row: Vec<String>) {
        row.resize(self.columns.len(), String::new());
        self.rows.push(row);
    }

    /// Puts a horizontal line above the next row to be added.
    pub fn rule(&mut self) {
        self.rules.push(self.rows.len());
    }

    /// Keeps the next two rows to be added on the same printed page.
    pub fn tie(&mut self) {
        self.ties.push(self.rows.len());
    }

    /// Returns the width of the widest entry in a column, in characters. The function `part`
    /// selects the piece of each entry to measure.
    fn widest(&self, column: usize, part: impl Fn(&str) -> &str) -> usize {
        let width = |row: &Vec<String>| unmarked(part(&row[column])).chars().count();
        self.rows.iter().map(width).max().unwrap_or(0)
    }

    /// Returns the table as lines of Markdown, using `spell` to convert each entry's text.
    pub(super) fn markdown(&self, spell: impl Fn(&str) -> String) -> Vec<String> {
        let figures = Vec::from_iter(
            (0..self.columns.len()).map(|column| self.widest(column, |cell| split_marks(cell).0)),
        );
        let cell = |(column, text): (usize, &String)| {
            let own = split_marks(text).0.chars().count();
            let is_padded = self.columns[column] == Align::Figures && own > 0;
            let padding = FIGURE_SPACE.repeat(if is_padded { figures[column] - own } else { 0 });
            spell(&format!("{padding}{}", text.replace(GAP, FIGURE_SPACE))).replace('|', "\\|")
        };
        let line =
            |row: &Vec<String>| markdown_row(&Vec::from_iter(row.iter().enumerate().map(cell)));
        let rule = |align: &Align| if *align == Align::Right { "---:" } else { "---" };
        let mut lines = Vec::from_iter(self.rows.iter().map(line));
        lines.insert(1, markdown_row(&Vec::from_iter(self.columns.iter().map(rule))));
        lines
    }

    /// Returns the table as the lines of a LaTeX `longtable` that fits between the margins.
    pub(super) fn latex(&self) -> Vec<String> {
        let widths =
            Vec::from_iter((0..self.columns.len()).map(|column| self.widest(column, |cell| cell)));
        let room =
            |digit: f64| ((LINE_WIDTH - 2.0 * PADDING * widths.len() as f64) / digit) as usize;
        let is_prose = self.columns.contains(&Align::Prose);
        let fits =
            |&(_, digit): &(&str, f64)| is_prose || widths.iter().sum::<usize>() <= room(digit);
        let (size, digit) =
            FONT_SIZES.into_iter().find(fits).unwrap_or(FONT_SIZES[FONT_SIZES.len() - 1]);

        // Find the greatest width, in characters, to which columns can be limited so that the table
        // fits. Any wider column wraps.
        let total = |limit: usize| widths.iter().map(|&width| width.min(limit)).sum::<usize>();
        let limit = (NARROWEST_WRAP..=room(digit))
            .rfind(|&limit| total(limit) <= room(digit))
            .unwrap_or(NARROWEST_WRAP);
        let wraps =
            |column: usize| widths[column] > limit && self.columns[column] != Align::Figures;
        let format = |(column, align): (usize, &Align)| match (align, wraps(column)) {
            (Align::Figures, _) => "r@{}l".into(),
            (Align::Right, false) => "r".into(),
            (_, false) => "l".into(),
            (_, true) => {
                let ragged = if *align == Align::Right { "raggedleft" } else { "raggedright" };
                format!(r">{{\{ragged}\arraybackslash}}p{{{:.0}pt}}", limit as f64 * digit)
            }
        };
        let cell = |(column, text): (usize, &String)| match self.columns[column] {
            Align::Figures => {
                format!("{} & {}", latex(split_marks(text).0), latex(split_marks(text).1))
            }
            Align::Prose if wraps(column) => latex(&breakable(text, limit / 2)),
            _ if wraps(column) => latex(&breakable(text, NARROWEST_WRAP)),
            _ if text.starts_with(' ') => format!(r"\quad{}", latex(text)),
            _ => latex(text),
        };

        // A narrow table is spread out.
        let spare = (room(digit).saturating_sub(total(limit))) as f64 * digit;
        let padding = (PADDING + spare / (2 * widths.len()) as f64).min(WIDEST_PADDING).floor();
        let formats = String::from_iter(self.columns.iter().enumerate().map(format));
        let line = |row: &Vec<String>| {
            // The empty braces stop a leading `[` or `*` from being read as an argument of the `\\`
            // that ends the previous row.
            format!("{{}}{}", Vec::from_iter(row.iter().enumerate().map(cell)).join(" & "))
        };
        let has_gaps = self.rows.iter().flatten().any(|cell| cell.contains(GAP));
        let stretch = match has_gaps {
            true => format!(r"\renewcommand{{\arraystretch}}{{{ROW_STRETCH}}}"),
            false => String::new(),
        };
        // Making the whole table one `longtable` chunk lets its columns line up in one run of
        // LaTeX.
        let mut lines = vec![
            format!(r"{{\{size}\setlength{{\tabcolsep}}{{{padding}pt}}{stretch}"),
            format!(r"\setcounter{{LTchunksize}}{{{}}}", self.rows.len() + 1),
            format!(r"\begin{{longtable}}{{{formats}}}"),
        ];

        let is_short = self.rows.len() <= MOST_UNSPLIT_ROWS;
        if !is_short {
            // LaTeX measures the header of later pages separately. An invisible row of the widest
            // entries gives that header the same column widths.
            let widest = |column: usize| {
                let cells = self.rows.iter().map(|row| &row[column]);
                cells.max_by_key(|cell| unmarked(cell).chars().count()).cloned()
            };
            let widest = line(&(0..self.columns.len()).filter_map(widest).collect());
            let header = line(&self.rows[0]);
            lines.push(format!(
                "\\endfirsthead\n{widest} \\kill\n\\hline\n{header} \\\\\n\\hline\n\\endhead"
            ));
        }

        for (index, row) in self.rows.iter().enumerate() {
            lines.extend((index <= 1 || self.rules.contains(&index)).then(|| r"\hline".into()));
            let is_tied = is_short || self.ties.contains(&index);
            lines.push(format!(r"{} \\{}", line(row), if is_tied { "*" } else { "" }));
        }
        lines.push("\\hline\n\\end{longtable}}".into());
        lines
    }
}

/// Splits an entry into its number and the marks after it: `12*(+1)` gives `12` and `*(+1)`.
fn split_marks(cell: &str) -> (&str, &str) {
    cell.split_at(cell.find(['*', '(']).unwrap_or(cell.len()))
}

/// Joins entries, which must already be escaped, into a row of a Markdown table.
pub fn markdown_row(cells: &[impl Borrow<str>]) -> String {
    format!("| {} |", cells.join(" | "))
}

/// Returns the line of dashes below a Markdown table's header. The first `labels` columns are
/// aligned left, and the next `figures` columns are aligned right.
pub fn markdown_rule(labels: usize, figures: usize) -> String {
    markdown_row(&[vec!["---"; labels], vec!["---:"; figures]].concat())
}
