//! Parses the lines of a file of known minimum distances. Three forms are understood: a table with
//! a row for each code, a grid of lengths by dimensions, and a list of [n, k, d].
//!
//! ```text
//! q,n,k,d        n\k  3  4        [7, 3, 4], [7, 4, 3]_2
//! 2,7,3,4        7    4  3
//! 2,7,4,3        8    4  4
//! ```

use std::cell::OnceCell;

use necklaces::Problem;

use super::column_names::{
    DISTANCE_HEADINGS, KEY_HEADINGS, find, has_namesake, meant_by, rejoin_headings,
};
use super::columns::{BETWEEN_NUMBERS, TableCell, TableColumns, bare, end};
use super::facts::{only_field, token_texts};
use super::header_shapes::{is_corner, is_dated_title, is_split_wrongly};
use super::headings::{BARE_COLUMNS, JOINING_WORDS, has_mark, has_title_word};
use crate::common::text::{Failure, Fallible, quoted};

/// The headings accepted for a column that only numbers the rows of a grid.
const INDEX_HEADINGS: [&str; 7] = ["", "no", "nr", "id", "index", "row", "Unnamed: 0"];
/// The ways in which people, spreadsheets, R and pandas write a missing value. They include 0,
/// since no code has distance 0.
const UNKNOWN: [&str; 12] = ["", "0", "-", "--", "–", "—", ".", "?", "na", "n/a", "nan", "null"];

/// A known minimum distance for one length and dimension.
#[derive(Clone, Copy)]
pub struct KnownDistance {
    /// The size of the field, if the file gives it.
    pub q: Option<u64>,
    pub length: u64,
    pub dimension: u64,
    /// The distance, or the lower bound if the file gives a range.
    pub distance: u64,
}

/// The distances on one line of a file, with `None` for each that is blank or marked as unknown.
type LineDistances = Vec<Option<KnownDistance>>;

/// How a table of distances is arranged.
#[derive(Clone, Copy)]
pub enum DistanceLayout {
    /// The table has one row for each code. Holds the column indices of q (if present), the length
    /// and the dimension.
    Rows(Option<usize>, usize, usize),
    /// A grid of lengths by dimensions. Holds the index of the column of row labels. Either axis
    /// may hold the lengths: of a cell's row label and column label, the larger is taken as the
    /// length.
    Grid(usize),
}

/// The header and the layout of a table of distances, with which its rows are parsed.
pub struct DistanceTable {
    pub columns: TableColumns,
    pub layout: DistanceLayout,
    /// The index of the column of distances, once the first row has needed it.
    distance_index: OnceCell<usize>,
    /// The first number of a grid's header, if that header only counts up from 0 or 1 and names
    /// no axis. Such a header may be the column numbers that pandas writes by default.
    counts_from: Option<u64>,
}

impl KnownDistance {
    /// Parses a code's parameters from their texts. `bounds` is a distance, or a range such as
    /// `5-6`. Returns `None` if the distance is blank or marked as unknown.
    pub fn of(
        q: Option<&str>,
        length: &str,
        dimension: &str,
        bounds: &str,
    ) -> Fallible<Option<Self>> {
        if UNKNOWN.iter().any(|unknown| bounds.trim().eq_ignore_ascii_case(unknown)) {
            return Ok(None);
        }
        let q = q.map(|q| Problem::parse_q(q).or_else(|_| whole_number("q", q))).transpose()?;
        let (length, dimension) =
            (whole_number("length", length)?, whole_number("dimension", dimension)?);
        if dimension > length {
            let cause = format!("its dimension, {dimension}, is above its length, {length}");
            return Err(Failure::input(cause, "check the order of the columns"));
        }
        Ok(Some(Self { q, length, dimension, distance: lower_bound(bounds)? }))
    }
}

/// Parses a line of just three values, such as `7 4 3` or `7, 4, 3-4`, as n, k and d. Returns an
/// empty list for any other line.
pub fn bare_code(line: &str) -> Fallible<LineDistances> {
    let mut values = token_texts(line);
    values.retain(|value| ![",", ";"].contains(value));
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    match values[..] {
        [n, k, d] if is_number(n) && is_number(k) && label(k) <= label(n) => {
            Ok(vec![KnownDistance::of(None, n, k, d)?])
        }
        _ => Ok(Vec::new()),
    }
}

/// Parses each [n, k, d] on a line. A code's field is taken from the text after the code, as in
/// `[7, 4, 3]_2`, or else from the start of the line.
pub fn listed_codes(line: &str) -> Fallible<LineDistances> {
    let mut text = token_texts(line).join(" ");
    if text.contains("[ [") && pattern!(r"\[ \[ \d+ , \d+ , [^\[\]]* \] \]").is_match(&text) {
        return Err(Failure::input("[[n, k, d]] is a quantum code", "give classical codes"));
    }

    // Rewrite Brouwer's `Lb(n, k) = d`, and the `[n, k, d; q]` of some papers, in the usual form.
    // Patterns are slow, so each is tried only if it could match.
    if text.contains("Lb") {
        text = pattern!(r"Lb \( (\d+ , \d+) \) = (\d+)").replace_all(&text, "[ $1 , $2 ]").into();
    }
    if text.contains(';') {
        text = pattern!(r"; (\d+) \]").replace_all(&text, "] _ $1").into();
    }
    let mut next = first_code(&text);
    let line_field = next.and_then(|(before, ..)| only_field(before));
    let mut entries = Vec::new();
    while let Some((_, values @ [n, k, d], after)) = next {
        next = first_code(after);
        // Three increasing numbers, such as `[3, 7, 12]`, are a citation and not a code.
        if !values.map(label).is_sorted_by(|a, b| a < b) {
            let q = only_field(next.map_or(after, |(between, ..)| between)).or(line_field);
            entries
                .push(KnownDistance::of(None, n, k, d)?.map(|entry| KnownDistance { q, ..entry }));
        }
    }
    Ok(entries)
}

/// Finds the first `[ n , k , d` or `( n , k , d` in a text with a space between its tokens.
/// Returns the text before it, the three values, and the rest from the closing bracket on.
fn first_code(text: &str) -> Option<(&str, [&str; 3], &str)> {
    fn number(text: &str) -> Option<(&str, &str)> {
        let text = text.strip_prefix(' ')?;
        let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        Some((digits, rest.strip_prefix(" ,")?))
    }
    text.match_indices(['[', '(']).find_map(|(at, _)| {
        let (length, rest) = number(&text[at + 1..])?;
        let (dimension, rest) = number(rest)?;
        let (distance, after) = rest.split_at(rest.find([']', ')']).unwrap_or(rest.len()));
        (!distance.is_empty()).then_some((&text[..at], [length, dimension, distance], after))
    })
}

impl DistanceTable {
    fn new(columns: TableColumns, layout: DistanceLayout) -> Self {
        let counts_from = [0, 1].into_iter().find(|&first| {
            let mut headings = columns.headings();
            headings.next() == Some("")
                && columns.header.len() > BARE_COLUMNS
                && headings.zip(first..).all(|(text, number)| label(text) == Some(number))
        });
        Self { columns, layout, distance_index: OnceCell::new(), counts_from }
    }

    /// Starts a table from its header line, such as `n,k,d` or `n\k 3 4 5`. Returns `None` if the
    /// line is not a header.
    pub fn from_header(line: &str) -> Option<Self> {
        TableColumns::candidates(&line.replacen('#', " ", 1), BETWEEN_NUMBERS).find_map(
            |mut columns| {
                let is_spaced = columns.separator == b' ';
                if is_spaced {
                    rejoin_headings(&mut columns.header);
                }
                let headings = Vec::from_iter(columns.headings().enumerate());
                let keys = KEY_HEADINGS.map(|names| Some(find(&headings, names)?.0));
                if let [q, Some(length), Some(dimension)] = keys {
                    if is_spaced && is_split_wrongly(&headings, length, dimension) {
                        return None;
                    }
                    return Some(Self::new(columns, DistanceLayout::Rows(q, length, dimension)));
                }
                if is_dated_title(&headings) {
                    return None;
                }

                // A grid's header may lack a corner cell. Then only its increasing numbers tell it
                // from a row of data.
                let labels = Vec::from_iter(columns.headings().map(label));
                if labels.len() > 1 && labels[0].is_some() && labels.is_sorted_by(|a, b| a < b) {
                    columns.header.insert(0, TableCell::default());
                    return Some(Self::new(columns, DistanceLayout::Grid(0)));
                }

                // Otherwise the corner is the cell before the first number, as in `n\k 3 4 5`.
                let key = labels.iter().position(Option::is_some)?.checked_sub(1)?;
                let is_label = |at: usize| labels[at].is_some() || headings[at].1.is_empty();
                let is_lone = headings.len() == 2 && headings[0].1.is_empty();
                let is_grid = is_corner(headings[key].1) && (key + 1..labels.len()).all(is_label);
                // Split at its spaces, `Codes of length 10` only seems to end in a grid's header.
                let is_title = is_spaced
                    && headings[..key].iter().any(|&(_, text)| {
                        text != "code" && has_title_word(text) || only_field(text).is_some()
                    });
                (is_grid && !is_lone && !is_title)
                    .then(|| Self::new(columns, DistanceLayout::Grid(key)))
            },
        )
    }

    /// Splits a row into cells.
    ///
    /// If splitting at spaces gives more cells than the header has, two repairs are tried. The
    /// first is to drop a leading row index, as pandas and R print. The second is to split only at
    /// gaps of two or more spaces.
    pub fn cells(&mut self, line: &str) -> Vec<TableCell> {
        let mut cells = self.columns.cells(line).unwrap_or_default();
        if self.columns.separator != b' ' || cells.len() <= self.columns.header.len() {
            return cells;
        }
        let is_index = end(&cells[0]) < self.columns.header[0].0 && label(&cells[0].1).is_some();
        match self.layout {
            DistanceLayout::Rows(..) if is_index => cells.split_off(1),
            _ if line.trim().contains("  ") => TableColumns::widely_spaced(line),
            _ => cells,
        }
    }

    /// Returns whether these cells are a data row of the table. A data row has a whole number in
    /// the column of lengths or, in a grid, in the column of row labels.
    pub fn is_row(&self, cells: &[TableCell]) -> bool {
        let (DistanceLayout::Rows(_, key, _) | DistanceLayout::Grid(key)) = self.layout;
        cells.get(key).is_some_and(|(_, text)| label(text).is_some())
    }

    /// Returns whether the first three columns are the length, the dimension and the distance, as
    /// in a table with no header.
    pub fn has_usual_order(&self, chosen_column: Option<&str>) -> bool {
        matches!(self.layout, DistanceLayout::Rows(None, 0, 1))
            && self.distance_index(chosen_column).is_ok_and(|column| column == BARE_COLUMNS - 1)
    }

    /// Returns the index of the column of distances, which is looked for only once.
    fn distance_index(&self, chosen_column: Option<&str>) -> Fallible<usize> {
        if let Some(&column) = self.distance_index.get() {
            return Ok(column);
        }
        let (column, _) = self.distance_column(chosen_column)?;
        Ok(*self.distance_index.get_or_init(|| column))
    }

    /// Fails if `row` shows that the header, such as `0,1,2`, only numbers the columns. In a true
    /// grid, the column for dimension 0 or 1 is blank, or holds the length or the length plus 1.
    fn check_column_numbers(&self, row: &[TableCell]) -> Fallible {
        let (Some(first), [(_, side), (_, cell), ..]) = (self.counts_from, row) else {
            return Ok(());
        };
        let (Some(length), Some(distance @ 1..)) = (label(side), label(cell)) else {
            return Ok(());
        };
        let lacks_label = row.len() + 1 == self.columns.header.len();
        if matches!(distance.checked_sub(length), Some(0 | 1)) || first == 1 && !lacks_label {
            return Ok(());
        }
        Err(Failure::input(
            format!("the header above only numbers the columns, from {first}"),
            "replace its numbers with names, such as length, dimension and distance",
        ))
    }

    /// Parses the distances in one row of the table. `chosen_column` is the heading of the column
    /// of distances, if the user named one.
    pub fn entries(
        &self,
        mut cells: Vec<TableCell>,
        chosen_column: Option<&str>,
    ) -> Fallible<LineDistances> {
        self.check_column_numbers(&cells)?;
        let columns = &self.columns;
        let layout = self.layout;
        let last = cells.iter().rposition(|(_, text)| !bare(text).is_empty());
        let found = last.map_or(0, |last| last + 1);
        let is_cut_short =
            matches!(layout, DistanceLayout::Rows(_, n, k) if cells.len() <= n.max(k));
        if found > columns.header.len() || is_cut_short {
            return Err(columns.wrong_width(found));
        }
        if let (Some((_, next)), b' ') = (columns.header.get(found), columns.separator) {
            // A short row need not line up with the headings if it stops at k = n, as in a
            // triangular grid.
            let is_whole = label(next).is_some_and(|k| k.checked_sub(1) == label(&cells[0].1));
            // Nor need it if the header runs on as a title does, as in `n k d of ternary codes`.
            let ends_in_title = found == BARE_COLUMNS
                && JOINING_WORDS.contains(&next.as_str())
                && self.has_usual_order(chosen_column);
            if !ends_in_title {
                let aligned = columns.aligned(&cells).or(is_whole.then_some(cells));
                cells = aligned.ok_or_else(|| columns.wrong_width(found))?;
            }
        }
        let text = |column: usize| cells.get(column).map_or("", |(_, text)| bare(text));
        match layout {
            DistanceLayout::Rows(q, length, dimension) => {
                let bounds = text(self.distance_index(chosen_column)?);
                Ok(vec![KnownDistance::of(q.map(text), text(length), text(dimension), bounds)?])
            }
            DistanceLayout::Grid(key) => {
                let down = whole_number("label", text(key))?;
                let side = text(key);
                let q = self.grid_field(&cells, key)?;
                let entry = |(column, top)| match label(top) {
                    Some(across) if across > down => KnownDistance::of(q, top, side, text(column)),
                    Some(_) => KnownDistance::of(q, side, top, text(column)),
                    None if text(column).starts_with(char::is_numeric) => {
                        Err(columns.wrong_width(found))
                    }
                    None => Ok(None),
                };
                columns.headings().enumerate().skip(key + 1).map(entry).collect()
            }
        }
    }

    /// Returns the text of q in a grid's row, if a column to the left of the row labels gives it.
    /// `key` is the column of row labels. Fails if any other number there is not a row's index.
    fn grid_field<'a>(&self, cells: &'a [TableCell], key: usize) -> Fallible<Option<&'a str>> {
        let mut q = None;
        for (column, (_, text)) in self.columns.headings().enumerate().zip(cells).take(key) {
            let text = bare(text);
            if find(&[column], KEY_HEADINGS[0]).is_some() {
                q = Some(text).filter(|text| !text.is_empty());
            } else if label(text).is_some() && find(&[column], &INDEX_HEADINGS).is_none() {
                return Err(Failure::input(
                    format!("the number under '{}' has no meaning in a grid", quoted(column.1)),
                    "remove that column; if the header is only a title, remove the title",
                ));
            }
        }
        Ok(q)
    }

    /// Returns the index and heading of each column that could hold the distances. That is every
    /// column with a heading, except those of q, the length and the dimension. Returns an empty
    /// list if the table is a grid of lengths by dimensions.
    pub fn candidate_columns(&self) -> Vec<(usize, &str)> {
        let DistanceLayout::Rows(q, length, dimension) = self.layout else { return Vec::new() };
        let is_other = |&(column, heading): &(usize, &str)| {
            ![q, Some(length), Some(dimension)].contains(&Some(column)) && !heading.is_empty()
        };
        self.columns.headings().enumerate().filter(is_other).collect()
    }

    /// Returns the index and heading of the column of distances. This is `chosen_column` if the
    /// user named one. Otherwise it is the only column besides q, length and dimension or, if there
    /// are several, the one with a heading such as `d` or `distance`.
    pub fn distance_column(&self, chosen_column: Option<&str>) -> Fallible<(usize, &str)> {
        let others = self.candidate_columns();
        let repeated = |heading: &str| {
            let cause = format!("more than one column is headed {}", quoted(heading));
            Failure::input(cause, "give each column a name of its own")
        };
        if let DistanceLayout::Rows(q, length, dimension) = self.layout {
            let all = Vec::from_iter(self.columns.headings().enumerate());
            let is_repeated = |&key: &usize| has_namesake(&others, all[key]);
            if is_repeated(&length) && is_repeated(&dimension) {
                return Err(Failure::input("tables stand side by side", "put one under the other"));
            }
            if let Some(key) = [length, dimension].into_iter().chain(q).find(is_repeated) {
                return Err(repeated(all[key].1));
            }
        }
        let names = Vec::from_iter(others.iter().map(|&(_, heading)| heading)).join(", ");
        match (chosen_column, &others[..]) {
            (_, []) => {
                Err(Failure::input("it has no column of distances", "add one, headed distance"))
            }
            (Some(name), _) => match meant_by(&others, name)[..] {
                [] => {
                    let cause = format!("it has no column of distances named {name}");
                    Err(Failure::input(cause, format!("name one of {names}")))
                }
                [only] => Ok(only),
                _ => Err(repeated(name)),
            },
            (None, &[only]) if !has_mark(only.1) => Ok(only),
            (None, _) => match find(&others, &DISTANCE_HEADINGS) {
                Some(column) if has_namesake(&others, column) => Err(repeated(column.1)),
                Some(column) => Ok(column),
                None => {
                    let choice = if others.len() > 1 { "one of " } else { "" };
                    let fix = format!("name {choice}{names} with --column");
                    Err(Failure::input("it is not clear which column holds the distances", fix))
                }
            },
        }
    }
}

/// Parses a whole number written as `5`, as `k = 5`, or as a spreadsheet's `5.0`. Returns `None`
/// for any other text.
pub fn label(text: &str) -> Option<u64> {
    let dressed = || pattern!(r"^(?:[nNk] *= *)?(\d+)([.,]00?)?$").captures(bare(text));
    text.parse().ok().or_else(|| dressed()?[1].parse().ok())
}

/// Parses a whole number in a table. `name` says what the number is, such as "length", for the
/// error message.
fn whole_number(name: &str, text: &str) -> Fallible<u64> {
    let cause = || format!("its {name}, \"{}\", is not a whole number", quoted(text));
    label(text).ok_or_else(|| Failure::input(cause(), "correct it; only a distance may be blank"))
}

/// Parses a distance such as `6` or `≥ 6`, or returns the lower end of a range such as `6-7`. Bold
/// type and footnote marks are ignored.
fn lower_bound(text: &str) -> Fallible<u64> {
    if let Ok(distance) = text.trim().parse() {
        return Ok(distance);
    }
    // Drop a trailing note, as in `6(+1)`, `6^{a}`, `6[^1]` or `6 \cite{x}`.
    let unnoted = pattern!(r"(\([-+−]|[$\[]\^|\^\{?\\?[a-zA-Z*]|\\cite).*").replace(text, "");
    let plain = pattern!(r"(text|math)?bf|underline|[*$^{}\\†]").replace_all(&unnoted, " ");
    let bounds = pattern!(r"^\s*(≥|> ?=|geq?)").replace(&plain, "");
    match Vec::from_iter(pattern!(r"--?|\.\.|–|—").split(&bounds).map(label))[..] {
        [Some(only)] => Ok(only),
        [Some(lower), Some(upper)] if lower <= upper => Ok(lower),
        _ => whole_number("distance", text),
    }
}
