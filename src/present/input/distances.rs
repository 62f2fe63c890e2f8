//! Known distances, as people keep them: a row for each cell, a grid, or a list of [n, k, d].

use std::collections::{BTreeMap, BTreeSet};

use necklaces::Problem;

use super::clauses::is_prose;
use super::columns::{Cell, FOR_NUMBERS, Separator, aligned, bare};
use super::stated::{Stated, quoted, words_of};
use super::tokens::comment_start;
use super::{Input, TITLE_LINES};
use crate::present::text::counted;
use crate::present::{Failure, Outcome};

/// The headings of the columns that name a cell, as [`position`] compares them.
const KEYS: [&[&str]; 3] = [&["q", "field"], &["length", "n"], &["dimension", "k", "dim"]];
/// Unless the user names one, the first of these that a table has is its column of distances.
const DISTANCES: [&str; 9] =
    ["distance", "d", "dmin", "minimumdistance", "bestknown", "known", "lower", "lowerbound", "lb"];
/// What people, spreadsheets, R and pandas write for a value that is not there. No code has the distance 0.
const UNKNOWN: [&str; 12] = ["", "0", "-", "--", "–", "—", ".", "?", "na", "n/a", "nan", "null"];

/// The distances that a table gives over one field.
#[derive(Clone, Default)]
pub struct Distances {
    /// The heading of the column that they are from, if they have one.
    pub column: Option<String>,
    /// By length and dimension.
    pub values: BTreeMap<(u64, u64), u64>,
    /// The cells that have different distances. Each has the greatest.
    pub disputed: BTreeSet<(u64, u64)>,
    /// How many distances were for other fields.
    pub foreign: usize,
}

/// Its q if it states one, its length, its dimension and its distance.
type Entry = (Option<u64>, u64, u64, u64);

enum Layout {
    /// The columns of any q, the length and the dimension.
    Rows(Option<usize>, usize, usize),
    /// The column of the rows' labels. As k ≤ n, either way round gives the same cells.
    Grid(usize),
    /// A table that follows a grid, as that of the codes does in a survey's paper.
    Other,
}

struct Table {
    separator: Separator,
    header: Vec<Cell>,
    layout: Layout,
}

impl Input {
    /// A line that states one field holds for those after it that state none.
    pub fn distances(mut self, q: u64, column: Option<&str>) -> Outcome<Distances> {
        let (mut found, mut table, mut field, mut has_entries) =
            (Distances::default(), None, q, false);
        while let Some(line) = self.raw_line()? {
            let entries = entries(&line.text, &mut table, column)
                .map_err(|failure| failure.at(line.place))?;
            if entries.is_empty() {
                field = only_field(&line.text).unwrap_or(field);
            }
            has_entries |= !entries.is_empty();
            for (own, length, dimension, distance) in entries {
                if own.unwrap_or(field) != q {
                    found.foreign += 1;
                    continue;
                }
                let held = found.values.entry((length, dimension)).or_insert(distance);
                found.disputed.extend((*held != distance).then_some((length, dimension)));
                *held = distance.max(*held);
            }
        }
        match (&table, column) {
            (Some(table @ Table { layout: Layout::Rows(..), .. }), _) => {
                found.column = Some(table.heading(table.distance_column(column)?))
            }
            (None, _) if !has_entries => {
                return Err(Failure::input("it holds no table of distances", FORMS));
            }
            (_, Some(name)) => {
                return Err(Failure::input(format!("it has no column named {name}"), "name none"));
            }
            _ => {}
        }
        Ok(found)
    }

    /// The headings of the columns that could hold distances, and the one that is taken if none is named.
    pub fn distance_columns(mut self) -> Outcome<(Vec<String>, Option<String>)> {
        for index in 0..TITLE_LINES {
            if let Some(table) = self.peek(index)?.and_then(|line| Table::of(&line.text)) {
                let heading = |index| table.heading(index);
                return Ok((
                    table.others().into_iter().map(heading).collect(),
                    table.distance_column(None).ok().map(heading),
                ));
            }
        }
        Ok((Vec::new(), None))
    }
}

const FORMS: &str = "give rows under a header such as q,length,dimension,distance, a grid of lengths by dimensions, or a list of [n, k, d]";

/// Those of one line, which may start another table instead.
fn entries(line: &str, table: &mut Option<Table>, column: Option<&str>) -> Outcome<Vec<Entry>> {
    let content = &line[..comment_start(line)];
    if !content.contains(char::is_alphanumeric) {
        // NumPy writes a header as a comment.
        *table = table.take().or_else(|| Table::of(&line.replacen('#', " ", 1)));
        return Ok(Vec::new());
    }
    let cells = table.as_mut().and_then(|table| table.separator.cells(content)).unwrap_or_default();
    if let Some(table) = table.as_ref().filter(|table| table.is_row(&cells)) {
        return table.entries(cells, column);
    }
    let listed = listed(content, table.is_none())?;
    if !listed.is_empty() {
        return Ok(listed);
    }
    // Under a header of rows, numbers alone are a row with a blank.
    let is_under_rows = matches!(table, Some(Table { layout: Layout::Rows(..), .. }));
    if let Some(next) =
        Table::of(content).filter(|_| !is_under_rows || content.contains(char::is_alphabetic))
    {
        *table = Some(next);
        return Ok(Vec::new());
    }
    // Only the summary under a survey's grid may start with a number.
    let is_figures =
        content.trim_start().starts_with(char::is_numeric) && !content.contains(" cell");
    let is_remark = !is_figures
        && (is_prose(content)
            || content.contains('\\') && !content.starts_with(char::is_alphabetic)
            || only_field(content).is_some());
    match table {
        Some(Table { layout: Layout::Other, .. }) => {}
        Some(table)
            if !table.separator.is_spaces()
                && cells.len() > 1
                && !content.trim_end().ends_with('.') =>
        {
            match table.layout {
                Layout::Grid(_) if position(&cells, "code").is_some() => {
                    table.layout = Layout::Other
                }
                _ if is_remark && !content.contains(char::is_numeric) => {}
                _ if is_remark && cells.len() != table.header.len() => {}
                _ => return table.entries(cells, column),
            }
        }
        _ if is_remark => {}
        _ => {
            return Err(Failure::input(
                format!("'{}' is no row of a table", quoted(content)),
                FORMS,
            ));
        }
    }
    Ok(Vec::new())
}

fn only_field(text: &str) -> Option<u64> {
    let mut stated = Stated::default();
    stated.take_remark(text);
    let lowered = text.to_lowercase();
    let named = (2..).zip(["binary", "ternary", "quaternary"]).filter(|(_, name)| {
        lowered.split(|c: char| !c.is_alphabetic() && c != '-').any(|word| word == *name)
    });
    let fields = BTreeSet::from_iter(stated.fields().chain(named.map(|(q, _)| q)));
    fields.first().copied().filter(|_| fields.len() == 1)
}

/// Each [n, k, d] of a line, with any field that follows it or leads the line. Its brackets may be left out if it is alone.
fn listed(line: &str, may_be_bare: bool) -> Outcome<Vec<Entry>> {
    let mut words = words_of(line);
    let numbers = Vec::from_iter(words.iter().copied().filter(|&word| word != "," && word != ";"));
    if let ([length, dimension, distance], true) = (&numbers[..], may_be_bare)
        && label(dimension) <= label(length)
        && label(dimension).is_some()
    {
        words = vec!["[", length, ",", dimension, ",", distance, "]"];
    }
    let is_start = |at: &usize| matches!(words[*at..], ["[" | "(", length, ",", dimension, ",", ..] if label(length).and(label(dimension)).is_some());
    let starts = Vec::from_iter((0..words.len()).filter(is_start).chain([words.len()]));
    let leading = only_field(&words[..starts[0]].join(" "));
    let mut entries = Vec::new();
    for code in starts.windows(2).map(|pair| &words[pair[0]..pair[1]]) {
        let end = (5..code.len()).find(|&at| ["]", ")"].contains(&code[at])).unwrap_or(code.len());
        let q = only_field(&code[end..].join(" ")).or(leading);
        let (length, dimension) = (whole("length", code[1])?, whole("dimension", code[3])?);
        entries.extend(
            distance(&code[5..end].join(" "))?.map(|distance| (q, length, dimension, distance)),
        );
    }
    Ok(entries)
}

impl Table {
    /// The table that a line is the header of, if it is one.
    fn of(line: &str) -> Option<Self> {
        let (separator, (header, layout)) =
            Separator::of_header(line, FOR_NUMBERS, |mut header| {
                if let [q, Some(length), Some(dimension)] =
                    KEYS.map(|names| names.iter().find_map(|name| position(&header, name)))
                {
                    return Some((header, Layout::Rows(q, length, dimension)));
                }
                // With no corner, only their rising tells labels from a row of data.
                if label(&header.first()?.1).is_some()
                    && header.is_sorted_by(|a, b| label(&a.1) < label(&b.1))
                {
                    header.insert(0, Cell::default());
                }
                let first = header
                    .iter()
                    .position(|(_, text)| label(text).is_some())
                    .filter(|&first| first > 0)?;
                let corner = header[first - 1]
                    .1
                    .to_lowercase()
                    .replace("length", "")
                    .replace("dimension", "");
                let are_labels = header[first..]
                    .iter()
                    .all(|(_, text)| label(text).is_some() || bare(text).is_empty());
                let is_corner = only_field(&header[first - 1].1).is_some()
                    || !is_prose(&corner)
                        && !corner.contains(char::is_numeric)
                        && !corner.ends_with("\\d")
                        && !corner.starts_with("d\\");
                (are_labels && is_corner && !(header.len() == 2 && header[0].1.is_empty()))
                    .then_some((header, Layout::Grid(first - 1)))
            })?;
        Some(Self { separator, header, layout })
    }

    fn heading(&self, column: usize) -> String {
        bare(&self.header[column].1).into()
    }

    /// The columns that have a heading, and do not name the cell.
    fn others(&self) -> Vec<usize> {
        let Layout::Rows(q, length, dimension) = self.layout else { return Vec::new() };
        let is_other = |&column: &usize| {
            ![q, Some(length), Some(dimension)].contains(&Some(column))
                && !self.heading(column).is_empty()
        };
        (0..self.header.len()).filter(is_other).collect()
    }

    fn distance_column(&self, named: Option<&str>) -> Outcome<usize> {
        let others = self.others();
        let find = |name: &str| position(&self.header, name).filter(|index| others.contains(index));
        let found = match (named, &others[..]) {
            (Some(name), _) => find(name),
            (None, &[only]) => Some(only),
            (None, _) => DISTANCES.into_iter().find_map(find),
        };
        found.ok_or_else(|| {
            let names = Vec::from_iter(others.iter().map(|&index| self.heading(index))).join(", ");
            let (cause, fix): (String, String) = match named {
                _ if others.is_empty() => {
                    ("it has no column of distances".into(), "add one, headed distance".into())
                }
                Some(name) => (
                    format!("it has no column of distances named {name}"),
                    format!("name one of {names}"),
                ),
                None => (
                    "it is not clear which column holds the distances".into(),
                    format!("name one of {names} with --column"),
                ),
            };
            Failure::input(cause, fix)
        })
    }

    fn is_row(&self, cells: &[Cell]) -> bool {
        let (Layout::Rows(_, key, _) | Layout::Grid(key)) = self.layout else { return false };
        // The summary under a survey's grid starts with a number.
        let is_summary = key == 0
            && self.separator.is_spaces()
            && cells.get(1).is_some_and(|(_, text)| is_prose(text));
        cells.get(key).is_some_and(|(_, text)| label(text).is_some()) && !is_summary
    }

    fn entries(&self, mut cells: Vec<Cell>, column: Option<&str>) -> Outcome<Vec<Entry>> {
        let (found, wanted) = (
            cells.iter().rposition(|(_, text)| !bare(text).is_empty()).map_or(0, |last| last + 1),
            self.header.len(),
        );
        let misfit = || {
            let cause = format!(
                "the row has {}, but the header has {wanted}",
                counted(found, "cell", "cells")
            );
            Failure::input(cause, "give a cell for each column, or start a remark with #")
        };
        let is_cut_short = matches!(self.layout, Layout::Rows(_, length, dimension) if cells.len() <= length.max(dimension));
        if found > wanted || is_cut_short {
            return Err(misfit());
        }
        if self.separator.is_spaces() && found < wanted {
            cells = aligned(&self.header, cells).ok_or_else(misfit)?;
        }
        let text = |column: usize| cells.get(column).map_or("", |(_, text)| bare(text));
        let mut entries = Vec::new();
        match self.layout {
            Layout::Rows(q, length, dimension) => {
                if position(&self.header[length + 1..], &self.heading(length)).is_some() {
                    return Err(Failure::input(
                        "tables stand side by side",
                        "put one under the other",
                    ));
                }
                if let Some(distance) = distance(text(self.distance_column(column)?))? {
                    let q = q
                        .map(|q| Problem::parse_q(text(q)).or_else(|_| whole("q", text(q))))
                        .transpose()?;
                    entries.push((
                        q,
                        whole("length", text(length))?,
                        whole("dimension", text(dimension))?,
                        distance,
                    ));
                }
            }
            Layout::Grid(key) => {
                let down = whole("label", text(key))?;
                for (column, (_, heading)) in self.header.iter().enumerate().skip(key + 1) {
                    match label(heading) {
                        Some(across) => {
                            entries.extend(distance(text(column))?.map(|distance| {
                                (None, down.max(across), down.min(across), distance)
                            }))
                        }
                        None if text(column).starts_with(char::is_numeric) => return Err(misfit()),
                        None => {}
                    }
                }
            }
            Layout::Other => {}
        }
        Ok(entries)
    }
}

/// Case, spaces and underscores make no difference.
fn position(header: &[Cell], name: &str) -> Option<usize> {
    let plain = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    header.iter().position(|(_, heading)| plain(heading) == plain(name))
}

/// A whole number, as in `5` or `k = 5`, which a spreadsheet may have given decimals of zero.
fn label(text: &str) -> Option<u64> {
    let text = bare(text);
    let is_key = |(name, _): &(&str, &str)| ["n", "N", "k"].contains(&name.trim());
    let number = text.split_once('=').filter(is_key).map_or(text, |(_, number)| number.trim());
    [".0", ",0", ".00", ",00", ""].iter().find_map(|zeros| number.strip_suffix(zeros)?.parse().ok())
}

fn whole(name: &str, text: &str) -> Outcome<u64> {
    let cause = || format!("its {name}, \"{}\", is not a whole number", quoted(text));
    label(text)
        .ok_or_else(|| Failure::input(cause(), "correct it; only a distance may be left blank"))
}

/// The lower of any two bounds, less the marks that a survey prints. There is none if it is unknown.
fn distance(text: &str) -> Outcome<Option<u64>> {
    if UNKNOWN.iter().any(|unknown| text.eq_ignore_ascii_case(unknown)) {
        return Ok(None);
    }
    let unmarked =
        ["(+", "(-", "(−"].iter().fold(text, |text, mark| text.split(mark).next().unwrap_or(text));
    let plain = unmarked.trim_matches(|c: char| "*$^{}\\† ".contains(c));
    let plain =
        ["≥", ">=", "geq", "ge"].iter().find_map(|sign| plain.strip_prefix(sign)).unwrap_or(plain);
    let range = ["--", "..", "-", "–", "—"].iter().find_map(|dash| plain.split_once(dash));
    let lower = range
        .filter(|(lower, upper)| label(lower) <= label(upper))
        .map_or(plain, |(lower, _)| lower);
    label(lower).map_or_else(|| whole("distance", text), Ok).map(Some)
}
