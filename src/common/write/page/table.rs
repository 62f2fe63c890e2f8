//! A table on a page. In LaTeX it breaks across pages, and is made to fit between the margins.

use std::borrow::Borrow;

use super::latex::latex;
use crate::common::text::marks::{breakable, unmarked};

/// The width of a line, and the space on each side of a column, in points.
const LINE: f64 = 495.0;
const PADDING: f64 = 4.0;
const WIDEST_PADDING: f64 = 8.0;
/// The sizes of type that are tried, each with the width of a digit in it.
const SIZES: [(&str, f64); 3] = [("small", 4.7), ("footnotesize", 4.3), ("scriptsize", 4.0)];
/// A column that must wrap may be broken after so many characters.
const PIECE: usize = 5;
/// A table of no more rows than this is kept on one page.
const SHORT: usize = 12;
/// It is as wide as a digit.
const FIGURE_SPACE: &str = "\u{2007}";

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Left,
    Right,
    /// Figures, which stand under each other whatever marks follow their last digit.
    Figures,
    /// Text that is to wrap, rather than make the type smaller.
    Prose,
}

pub struct Table {
    pub columns: Vec<Align>,
    /// The first is the header.
    pub rows: Vec<Vec<String>>,
    /// The indices of the rows that have a line above them.
    pub rules: Vec<usize>,
}

impl Table {
    pub fn new<'a>(header: impl IntoIterator<Item = (&'a str, Align)>) -> Self {
        let (names, columns): (Vec<&str>, _) = header.into_iter().unzip();
        Self {
            columns,
            rows: vec![names.into_iter().map(String::from).collect()],
            rules: Vec::new(),
        }
    }

    /// A column of labels, and then those of one kind. The first row is the header.
    pub fn labelled(rows: Vec<Vec<String>>, align: Align) -> Self {
        let columns = [vec![Align::Left], vec![align; rows[0].len() - 1]].concat();
        Self { columns, rows, rules: Vec::new() }
    }

    /// A short row is filled with empty cells.
    pub fn push(&mut self, mut row: Vec<String>) {
        row.resize(self.columns.len(), String::new());
        self.rows.push(row);
    }

    /// Draws a line above the next row.
    pub fn rule(&mut self) {
        self.rules.push(self.rows.len());
    }

    fn widest(&self, column: usize, part: impl Fn(&str) -> &str) -> usize {
        let width = |row: &Vec<String>| unmarked(part(&row[column])).chars().count();
        self.rows.iter().map(width).max().unwrap_or(0)
    }

    pub(super) fn markdown(&self, spell: impl Fn(&str) -> String) -> Vec<String> {
        let figures = Vec::from_iter(
            (0..self.columns.len()).map(|column| self.widest(column, |cell| split_marks(cell).0)),
        );
        let cell = |(column, text): (usize, &String)| {
            let own = split_marks(text).0.chars().count();
            let is_padded = self.columns[column] == Align::Figures && own > 0;
            let padding = FIGURE_SPACE.repeat(if is_padded { figures[column] - own } else { 0 });
            spell(&format!("{padding}{text}")).replace('|', "\\|")
        };
        let line =
            |row: &Vec<String>| markdown_row(&Vec::from_iter(row.iter().enumerate().map(cell)));
        let rule = |align: &Align| if *align == Align::Right { "---:" } else { "---" };
        let mut lines = Vec::from_iter(self.rows.iter().map(line));
        lines.insert(1, markdown_row(&Vec::from_iter(self.columns.iter().map(rule))));
        lines
    }

    pub(super) fn latex(&self) -> Vec<String> {
        let widths =
            Vec::from_iter((0..self.columns.len()).map(|column| self.widest(column, |cell| cell)));
        let room = |digit: f64| ((LINE - 2.0 * PADDING * widths.len() as f64) / digit) as usize;
        let is_prose = self.columns.contains(&Align::Prose);
        let fits =
            |&(_, digit): &(&str, f64)| is_prose || widths.iter().sum::<usize>() <= room(digit);
        let (size, digit) = SIZES.into_iter().find(fits).unwrap_or(SIZES[SIZES.len() - 1]);

        // Any column that is wider than this wraps.
        let total = |limit: usize| widths.iter().map(|&width| width.min(limit)).sum::<usize>();
        let limit =
            (PIECE..=room(digit)).rfind(|&limit| total(limit) <= room(digit)).unwrap_or(PIECE);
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
            _ if wraps(column) => latex(&breakable(text, PIECE)),
            _ if text.starts_with(' ') => format!(r"\quad{}", latex(text)),
            _ => latex(text),
        };

        // A narrow table is spread out.
        let spare = (room(digit).saturating_sub(total(limit))) as f64 * digit;
        let padding = (PADDING + spare / (2 * widths.len()) as f64).min(WIDEST_PADDING).floor();
        let formats = String::from_iter(self.columns.iter().enumerate().map(format));
        let line = |row: &Vec<String>| {
            // The braces keep a bracket or a star from being read as part of the last row's end.
            format!("{{}}{}", Vec::from_iter(row.iter().enumerate().map(cell)).join(" & "))
        };
        // In one chunk, its columns line up in a single run of LaTeX.
        let mut lines = vec![
            format!(r"{{\{size}\setlength{{\tabcolsep}}{{{padding}pt}}"),
            format!(r"\setcounter{{LTchunksize}}{{{}}}", self.rows.len() + 1),
            format!(r"\begin{{longtable}}{{{formats}}}"),
        ];
        let is_short = self.rows.len() <= SHORT;
        if !is_short {
            // The header of later pages is measured apart, so it has an unseen row of the widest cells.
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
            lines.push(format!(r"{} \\{}", line(row), if is_short { "*" } else { "" }));
        }
        lines.push("\\hline\n\\end{longtable}}".into());
        lines
    }
}

/// A figure, and the marks after it.
fn split_marks(cell: &str) -> (&str, &str) {
    cell.split_at(cell.find(['*', '(']).unwrap_or(cell.len()))
}

/// A row of a Markdown table, whose cells are already spelled for it.
pub fn markdown_row(cells: &[impl Borrow<str>]) -> String {
    format!("| {} |", cells.join(" | "))
}

/// The line below its header, for so many columns of labels and then of figures.
pub fn markdown_rule(labels: usize, figures: usize) -> String {
    markdown_row(&[vec!["---"; labels], vec!["---:"; figures]].concat())
}
