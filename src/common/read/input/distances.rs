//! The shapes in which people keep distances: a row for each cell, a grid, or a list of [n, k, d].

use necklaces::Problem;
use regex_lite::Captures;

use super::columns::{BETWEEN_NUMBERS, Cell, Columns, bare, end};
use super::facts::{only_field, words_of};
use crate::common::text::{Failure, Fallible, quoted};

/// The headings of the columns that name a cell.
const KEYS: [&[&str]; 3] =
    [&["q", "field", "fieldsize", "gf", "alphabet"], &["length", "n"], &["dimension", "k", "dim"]];
/// Unless the user names one, the first of these that a table has is its column of distances.
const DISTANCES: [&str; 9] =
    ["distance", "d", "dmin", "mindistance", "bestknown", "known", "lower", "lowerbound", "lb"];
/// What people, spreadsheets, R and pandas write for a value that is not there. No code has the distance 0.
const UNKNOWN: [&str; 12] = ["", "0", "-", "--", "–", "—", ".", "?", "na", "n/a", "nan", "null"];

#[derive(Clone, Copy)]
pub struct Entry {
    pub q: Option<u64>,
    pub length: u64,
    pub dimension: u64,
    pub distance: u64,
}

/// Those of a line, with none for each distance that is unknown.
type Entries = Vec<Option<Entry>>;

#[derive(Clone, Copy)]
pub enum Layout {
    /// The columns of any q, the length and the dimension.
    Rows(Option<usize>, usize, usize),
    /// The column of the rows' labels. As k ≤ n, either way round gives the same cells.
    Grid(usize),
}

pub struct Table {
    pub columns: Columns,
    pub layout: Layout,
}

impl Entry {
    /// There is none if the distance is unknown.
    pub fn of(
        q: Option<&str>,
        length: &str,
        dimension: &str,
        bounds: &str,
    ) -> Fallible<Option<Self>> {
        if UNKNOWN.iter().any(|unknown| bounds.trim().eq_ignore_ascii_case(unknown)) {
            return Ok(None);
        }
        let q = q.map(|q| Problem::parse_q(q).or_else(|_| whole("q", q))).transpose()?;
        let (length, dimension) = (whole("length", length)?, whole("dimension", dimension)?);
        if dimension > length {
            let cause = format!("its dimension, {dimension}, is above its length, {length}");
            return Err(Failure::input(cause, "check the order of the columns"));
        }
        Ok(Some(Self { q, length, dimension, distance: lower_bound(bounds)? }))
    }
}

/// Each [n, k, d] of a line, with any field that follows it or leads the line. One that is alone may be bare.
pub fn listed(line: &str, may_be_bare: bool) -> Fallible<Entries> {
    let text = words_of(line).join(" ");
    let triple = pattern!(r"^[ ,;]*([\d.]+)[ ,;]+([\d.]+)[ ,;]+([^ ,;]+)[ ,;]*$").captures(&text);
    if let Some(bare) = triple.filter(|bare| may_be_bare && label(&bare[2]) <= label(&bare[1])) {
        return Ok(vec![Entry::of(None, &bare[1], &bare[2], &bare[3])?]);
    }
    if pattern!(r"\[ \[ \d+ , \d+ , [^\[\]]* \] \]").is_match(&text) {
        return Err(Failure::input("[[n, k, d]] is a quantum code", "give classical codes"));
    }
    // Brouwer writes Lb(n, k) = d, and some papers [n, k, d; q].
    let text = pattern!(r"Lb \( (\d+ , \d+) \) = (\d+)").replace_all(&text, "[ $1 , $2 ]");
    let text = pattern!(r"; (\d+) \]").replace_all(&text, "] _ $1");
    let code = pattern!(r"[\[(] (\d+) , (\d+) ,([^\])]+)");
    let fields = Vec::from_iter(code.split(&text).map(only_field));
    let is_citation =
        |found: &Captures| [1, 2, 3].map(|at| label(&found[at])).is_sorted_by(|a, b| a < b);
    let codes =
        code.captures_iter(&text).zip(&fields[1..]).filter(|(found, _)| !is_citation(found));
    let entry = |(found, own): (Captures, &Option<u64>)| {
        let entry = Entry::of(None, &found[1], &found[2], &found[3])?;
        Ok(entry.map(|entry| Entry { q: own.or(fields[0]), ..entry }))
    };
    codes.map(entry).collect()
}

impl Table {
    /// The table that a line is the header of, if it is one.
    pub fn of(line: &str) -> Option<Self> {
        Columns::under(&line.replacen('#', " ", 1), BETWEEN_NUMBERS).find_map(|mut columns| {
            let headings = Vec::from_iter(columns.headings().enumerate());
            let keys = KEYS.map(|names| Some(find(&headings, names)?.0));
            if let [q, Some(length), Some(dimension)] = keys {
                return Some(Self { columns, layout: Layout::Rows(q, length, dimension) });
            }
            // With no corner, only their rising tells labels from a row of data.
            let labels = Vec::from_iter(columns.headings().map(label));
            if labels.len() > 1 && labels[0].is_some() && labels.is_sorted_by(|a, b| a < b) {
                columns.header.insert(0, Cell::default());
                return Some(Self { columns, layout: Layout::Grid(0) });
            }
            let key = labels.iter().position(Option::is_some)?.checked_sub(1)?;
            let is_label = |at: usize| labels[at].is_some() || headings[at].1.is_empty();
            let is_lone = headings.len() == 2 && headings[0].1.is_empty();
            let is_grid = is_corner(headings[key].1) && (key + 1..labels.len()).all(is_label);
            (is_grid && !is_lone).then_some(Self { columns, layout: Layout::Grid(key) })
        })
    }

    /// A spaced row with too many cells starts with the index that pandas or R prints, or has wider gaps between them.
    pub fn cells(&mut self, line: &str) -> Vec<Cell> {
        let mut cells = self.columns.cells(line).unwrap_or_default();
        if self.columns.separator != b' ' || cells.len() <= self.columns.header.len() {
            return cells;
        }
        let is_index = end(&cells[0]) < self.columns.header[0].0 && label(&cells[0].1).is_some();
        match self.layout {
            Layout::Rows(..) if is_index => cells.split_off(1),
            _ if line.trim().contains("  ") => Columns::widely_spaced(line),
            _ => cells,
        }
    }

    pub fn is_row(&self, cells: &[Cell]) -> bool {
        let (Layout::Rows(_, key, _) | Layout::Grid(key)) = self.layout;
        cells.get(key).is_some_and(|(_, text)| label(text).is_some())
    }

    pub fn entries(&self, mut cells: Vec<Cell>, named: Option<&str>) -> Fallible<Entries> {
        let (columns, layout) = (&self.columns, self.layout);
        let last = cells.iter().rposition(|(_, text)| !bare(text).is_empty());
        let found = last.map_or(0, |last| last + 1);
        let is_cut_short = matches!(layout, Layout::Rows(_, n, k) if cells.len() <= n.max(k));
        if found > columns.header.len() || is_cut_short {
            return Err(columns.misfit(found));
        }
        if let (Some((_, next)), b' ') = (columns.header.get(found), columns.separator) {
            // A grid's row that stops where k would pass n need not be aligned.
            let is_whole = label(next).is_some_and(|k| k.checked_sub(1) == label(&cells[0].1));
            let aligned = columns.aligned(&cells);
            cells = aligned.or(is_whole.then_some(cells)).ok_or_else(|| columns.misfit(found))?;
        }
        let text = |column: usize| cells.get(column).map_or("", |(_, text)| bare(text));
        match layout {
            Layout::Rows(q, length, dimension) => {
                let bounds = text(self.distance_column(named)?.0);
                Ok(vec![Entry::of(q.map(text), text(length), text(dimension), bounds)?])
            }
            Layout::Grid(key) => {
                let (down, side) = (whole("label", text(key))?, text(key));
                let entry = |(column, top)| match label(top) {
                    Some(across) if across > down => Entry::of(None, top, side, text(column)),
                    Some(_) => Entry::of(None, side, top, text(column)),
                    None if text(column).starts_with(char::is_numeric) => {
                        Err(columns.misfit(found))
                    }
                    None => Ok(None),
                };
                columns.headings().enumerate().skip(key + 1).map(entry).collect()
            }
        }
    }

    /// The columns that have a heading, and do not name the cell.
    pub fn others(&self) -> Vec<(usize, &str)> {
        let Layout::Rows(q, length, dimension) = self.layout else { return Vec::new() };
        let is_other = |&(column, heading): &(usize, &str)| {
            ![q, Some(length), Some(dimension)].contains(&Some(column)) && !heading.is_empty()
        };
        self.columns.headings().enumerate().filter(is_other).collect()
    }

    pub fn distance_column(&self, named: Option<&str>) -> Fallible<(usize, &str)> {
        let others = self.others();
        if let Layout::Rows(_, length, _) = self.layout
            && find(&others, &[&self.columns.header[length].1]).is_some()
        {
            return Err(Failure::input("tables stand side by side", "put one under the other"));
        }
        let names = Vec::from_iter(others.iter().map(|&(_, heading)| heading)).join(", ");
        match (named, &others[..]) {
            (_, []) => {
                Err(Failure::input("it has no column of distances", "add one, headed distance"))
            }
            (Some(name), _) => find(&others, &[name]).ok_or_else(|| {
                let cause = format!("it has no column of distances named {name}");
                Failure::input(cause, format!("name one of {names}"))
            }),
            (None, &[only]) => Ok(only),
            (None, _) => find(&others, &DISTANCES).ok_or_else(|| {
                let fix = format!("name one of {names} with --column");
                Failure::input("it is not clear which column holds the distances", fix)
            }),
        }
    }
}

/// Whether a cell is blank, names a field, or names no axis but n and k, as `n\k` and `d(n, k)` do.
fn is_corner(text: &str) -> bool {
    let words = pattern!(
        r"(?i)len\w*|dim\w*|\w*(box|slash|minus)|min\w*|\b(x|vs|by|code|block|distance|rows?|col\w*|labels)\b|[\W_]"
    );
    let letters = words.replace_all(text, "");
    pattern!("(?i)^(d?(nk|kn)|[nkd]?)$").is_match(&letters) || only_field(text).is_some()
}

/// The column with the first of some names that any has. Case and punctuation make no difference, nor does min for minimum.
fn find<'a>(columns: &[(usize, &'a str)], names: &[&str]) -> Option<(usize, &'a str)> {
    let plain = |text: &str| {
        text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "").replace("imum", "")
    };
    let column = |name| columns.iter().find(|(_, heading)| plain(heading) == plain(name));
    names.iter().copied().find_map(column).copied()
}

/// A whole number, as in `5` or `k = 5`, which a spreadsheet may have given decimals of zero.
fn label(text: &str) -> Option<u64> {
    let dressed = || pattern!(r"^(?:[nNk] *= *)?(\d+)([.,]00?)?$").captures(bare(text));
    text.parse().ok().or_else(|| dressed()?[1].parse().ok())
}

fn whole(name: &str, text: &str) -> Fallible<u64> {
    let cause = || format!("its {name}, \"{}\", is not a whole number", quoted(text));
    label(text).ok_or_else(|| Failure::input(cause(), "correct it; only a distance may be blank"))
}

/// A distance, or the lower of two bounds on it.
fn lower_bound(text: &str) -> Fallible<u64> {
    // A note follows, as in 6(+1), 6^{a}, 6[^1] or 6 \cite{x}.
    let unnoted = pattern!(r"(\([-+−]|[$\[]\^|\^\{?\\?[a-zA-Z*]|\\cite).*").replace(text, "");
    let plain = pattern!(r"(text|math)?bf|underline|[*$^{}\\†]").replace_all(&unnoted, " ");
    let bounds = pattern!(r"^\s*(≥|> ?=|geq?)").replace(&plain, "");
    match Vec::from_iter(pattern!(r"--?|\.\.|–|—").split(&bounds).map(label))[..] {
        [Some(only)] => Ok(only),
        [Some(lower), Some(upper)] if lower <= upper => Ok(lower),
        _ => whole("distance", text),
    }
}
