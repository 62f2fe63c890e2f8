//! Known distances, as people keep them: a row for each cell, a grid, a list of [n, k, d], or saved codes.

use necklaces::Problem;

use super::Input;
use super::columns::{BETWEEN_NUMBERS, Cell, Columns, bare};
use super::facts::{only_field, words_of};
use super::margin::comment_start;
use super::prose::is_prose;
use crate::present::text::quoted;
use crate::present::{Failure, Outcome};

/// The headings of the columns that name a cell.
const KEYS: [&[&str]; 3] = [&["q", "field"], &["length", "n"], &["dimension", "k", "dim"]];
/// Unless the user names one, the first of these that a table has is its column of distances.
const DISTANCES: [&str; 9] =
    ["distance", "d", "dmin", "mindistance", "bestknown", "known", "lower", "lowerbound", "lb"];
/// What people, spreadsheets, R and pandas write for a value that is not there. No code has the distance 0.
const UNKNOWN: [&str; 12] = ["", "0", "-", "--", "–", "—", ".", "?", "na", "n/a", "nan", "null"];
const FORMS: &str = "give rows under a header such as q,length,dimension,distance, a grid of lengths by dimensions, or a list of [n, k, d]";

#[derive(Clone, Default)]
pub struct Distances {
    /// The heading of the column that they are from, if they have one.
    pub column: Option<String>,
    /// Each with any q that is stated for it, and its length and dimension.
    pub entries: Vec<(Option<u64>, (u64, u64), u64)>,
}

#[derive(Clone, Copy)]
enum Layout {
    /// The columns of any q, the length and the dimension.
    Rows(Option<usize>, usize, usize),
    /// The column of the rows' labels. As k ≤ n, either way round gives the same cells.
    Grid(usize),
}

struct Table(Columns, Layout);

#[derive(Default)]
struct Reader<'a> {
    /// The column that the user has named.
    named: Option<&'a str>,
    /// The last field that a line has stated. It holds for the entries that state none.
    field: Option<u64>,
    /// Whether a survey's summary has been met since then. The table below that only repeats its grid.
    is_past_summary: bool,
    found: Distances,
}

impl Input {
    pub fn distances(mut self, named: Option<&str>) -> Outcome<Distances> {
        let (mut reader, mut table) = (Reader { named, ..Reader::default() }, None);
        for code in self.saved_codes()? {
            let [q, length, dimension] =
                ["q", "length", "dimension"].map(|key| code[key].to_string());
            let claim = code.get("at_least").unwrap_or(&code["distance"]).to_string();
            reader.add(Some(whole("q", &q)?), &length, &dimension, &claim)?;
        }
        while let Some(line) = self.raw_line()? {
            reader.take_line(&line.text, &mut table).map_err(|failure| failure.at(line.place))?;
        }
        let Reader { found, .. } = reader;
        match (table, named) {
            (None, _) if found.entries.is_empty() => {
                Err(Failure::input("it holds no table of distances", FORMS))
            }
            (Some(table @ Table(_, Layout::Rows(..))), _) => {
                Ok(Distances { column: Some(table.distance_column(named)?.1.into()), ..found })
            }
            (_, Some(name)) => {
                Err(Failure::input(format!("it has no column named {name}"), "name none"))
            }
            _ => Ok(found),
        }
    }

    /// The headings of the columns that could hold distances, and the one that is taken if none is named.
    pub fn distance_columns(mut self) -> Outcome<(Vec<String>, Option<String>)> {
        while let Some(line) = self.raw_line()? {
            if let Some(table) = Table::of(&line.text) {
                let usual = table.distance_column(None).ok().map(|(_, heading)| heading.into());
                let headings = table.others().iter().map(|&(_, heading)| heading.into()).collect();
                return Ok((headings, usual));
            }
        }
        Ok((Vec::new(), None))
    }
}

impl Reader<'_> {
    /// A line is a row of the table so far, a list, another table's header, or a remark.
    fn take_line(&mut self, line: &str, table: &mut Option<Table>) -> Outcome {
        let content = &line[..comment_start(line)];
        if pattern!(r"^[\d,]+ cells?, ").is_match(content)
            || self.is_past_summary && line.starts_with(['|', '{'])
        {
            self.is_past_summary = true;
            return Ok(());
        }
        let cells =
            table.as_mut().and_then(|Table(columns, _)| columns.cells(content)).unwrap_or_default();
        if let Some(table) = table.as_ref().filter(|table| table.is_row(&cells)) {
            return self.take_row(table, cells);
        }
        if self.take_list(content, table.is_none())? {
            return Ok(());
        }
        if let Some(field) = only_field(line) {
            self.field = Some(field);
            self.is_past_summary = false;
        }
        let header = match table {
            // NumPy writes a header as a comment.
            None if content.trim().is_empty() => line,
            // Under a header of rows, numbers alone are a row with a blank.
            Some(Table(_, Layout::Rows(..))) if !content.contains(char::is_alphabetic) => "",
            _ => content,
        };
        if let Some(next) = Table::of(header) {
            *table = Some(next);
            return Ok(());
        }
        // A row whose label is damaged has the header's width, some numbers and no full stop.
        let is_row = |Table(columns, _): &&Table| {
            let fits = cells.len() == columns.header.len() && content.contains(char::is_numeric);
            columns.separator != b' ' && fits && !content.trim_end().ends_with('.')
        };
        match table.as_ref().filter(is_row) {
            Some(table) => self.take_row(table, cells),
            None if is_remark(content) => Ok(()),
            None => {
                Err(Failure::input(format!("'{}' is no row of a table", quoted(content)), FORMS))
            }
        }
    }

    /// Takes each [n, k, d] of a line, with any field that follows it or leads the line, and says whether there was one.
    fn take_list(&mut self, line: &str, may_be_bare: bool) -> Outcome<bool> {
        let text = words_of(line).join(" ");
        let alone = pattern!(r"^([\d.]+)[ ,;]+([\d.]+)[ ,;]+([^ ,;]+)[ ,;]*$").captures(&text);
        if let Some(bare) = alone.filter(|_| may_be_bare)
            && label(&bare[2]) <= label(&bare[1])
        {
            return self.add(None, &bare[1], &bare[2], &bare[3]).map(|()| true);
        }
        if pattern!(r"\[ \[ \d+ , \d+ , [^\[\]]* \] \]").is_match(&text) {
            return Err(Failure::input("[[n, k, d]] is a quantum code", "give classical codes"));
        }
        let code = pattern!(r"[\[(] ([\d.]+) , ([\d.]+) ,([^\])]+)");
        let fields = Vec::from_iter(code.split(&text).map(only_field));
        for (found, own) in code.captures_iter(&text).zip(&fields[1..]) {
            self.add(own.or(fields[0]), &found[1], &found[2], &found[3])?;
        }
        Ok(fields.len() > 1)
    }

    fn take_row(&mut self, table: &Table, mut cells: Vec<Cell>) -> Outcome {
        let Table(columns, layout) = table;
        let found =
            cells.iter().rposition(|(_, text)| !bare(text).is_empty()).map_or(0, |last| last + 1);
        let is_cut_short = matches!(*layout, Layout::Rows(_, length, dimension) if cells.len() <= length.max(dimension));
        if found > columns.header.len() || is_cut_short {
            return Err(columns.misfit(found));
        }
        if columns.separator == b' ' && found < columns.header.len() {
            cells = columns.aligned(cells).ok_or_else(|| columns.misfit(found))?;
        }
        let text = |column: usize| cells.get(column).map_or("", |(_, text)| bare(text));
        match *layout {
            Layout::Rows(q, length, dimension) => {
                let q = q.map(|q| Problem::parse_q(text(q)).or_else(|_| whole("q", text(q))));
                let distance = text(table.distance_column(self.named)?.0);
                self.add(q.transpose()?, text(length), text(dimension), distance)?;
            }
            Layout::Grid(key) => {
                let down = (whole("label", text(key))?, text(key));
                for (column, heading) in columns.headings().enumerate().skip(key + 1) {
                    if let Some(across) = label(heading).map(|across| (across, heading)) {
                        self.add(None, down.max(across).1, down.min(across).1, text(column))?;
                    } else if text(column).starts_with(char::is_numeric) {
                        return Err(columns.misfit(found));
                    }
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, q: Option<u64>, length: &str, dimension: &str, bounds: &str) -> Outcome {
        if !UNKNOWN.iter().any(|unknown| bounds.trim().eq_ignore_ascii_case(unknown)) {
            let cell = (whole("length", length)?, whole("dimension", dimension)?);
            self.found.entries.push((q.or(self.field), cell, lower_bound(bounds)?));
        }
        Ok(())
    }
}

impl Table {
    /// The table that a line is the header of, if it is one.
    fn of(line: &str) -> Option<Self> {
        Columns::under(&line.replacen('#', " ", 1), BETWEEN_NUMBERS).find_map(|mut columns| {
            let headings = Vec::from_iter(columns.headings().enumerate());
            if let [q, Some(length), Some(dimension)] =
                KEYS.map(|names| Some(find(&headings, names)?.0))
            {
                return Some(Self(columns, Layout::Rows(q, length, dimension)));
            }
            // With no corner, only their rising tells labels from a row of data.
            let labels = Vec::from_iter(columns.headings().map(label));
            if labels.len() > 1 && labels[0].is_some() && labels.is_sorted_by(|a, b| a < b) {
                columns.header.insert(0, Cell::default());
                return Some(Self(columns, Layout::Grid(0)));
            }
            let key = labels.iter().position(Option::is_some)?.checked_sub(1)?;
            let corner = pattern!("(?i)length|dimension").replace_all(headings[key].1, "");
            let is_corner = only_field(&corner).is_some()
                || !is_prose(&corner) && !pattern!(r"(?i)\d|\\d$|^d\\").is_match(&corner);
            let are_labels = (key..labels.len())
                .skip(1)
                .all(|at| labels[at].is_some() || headings[at].1.is_empty());
            let is_lone = headings.len() == 2 && headings[0].1.is_empty();
            (is_corner && are_labels && !is_lone).then_some(Self(columns, Layout::Grid(key)))
        })
    }

    fn is_row(&self, cells: &[Cell]) -> bool {
        let (Layout::Rows(_, key, _) | Layout::Grid(key)) = self.1;
        cells.get(key).is_some_and(|(_, text)| label(text).is_some())
    }

    /// The columns that have a heading, and do not name the cell.
    fn others(&self) -> Vec<(usize, &str)> {
        let Layout::Rows(q, length, dimension) = self.1 else { return Vec::new() };
        let is_other = |&(column, heading): &(usize, &str)| {
            ![q, Some(length), Some(dimension)].contains(&Some(column)) && !heading.is_empty()
        };
        self.0.headings().enumerate().filter(is_other).collect()
    }

    fn distance_column(&self, named: Option<&str>) -> Outcome<(usize, &str)> {
        let others = self.others();
        let names = Vec::from_iter(others.iter().map(|&(_, heading)| heading)).join(", ");
        if let Layout::Rows(_, length, _) = self.1
            && find(&others, &[&self.0.header[length].1]).is_some()
        {
            return Err(Failure::input("tables stand side by side", "put one under the other"));
        }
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

/// Whether a line is blank, prose, TeX or the name of a field. None of those starts with a number.
fn is_remark(line: &str) -> bool {
    let is_tex = pattern!(r"^[^a-zA-Z]*\\").is_match(line);
    let has_words = is_prose(line) || is_tex || only_field(line).is_some();
    !line.contains(char::is_alphanumeric)
        || has_words && !line.trim_start().starts_with(char::is_numeric)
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
    let dressed = || pattern!(r"^(?:[nNk]\s*=\s*)?(\d+)([.,]00?)?$").captures(bare(text));
    text.parse().ok().or_else(|| dressed()?[1].parse().ok())
}

fn whole(name: &str, text: &str) -> Outcome<u64> {
    let cause = || format!("its {name}, \"{}\", is not a whole number", quoted(text));
    label(text).ok_or_else(|| Failure::input(cause(), "correct it; only a distance may be blank"))
}

/// A distance, or the lower of two bounds on it.
fn lower_bound(text: &str) -> Outcome<u64> {
    // A survey adds stars and a difference in brackets, and TeX its fonts and braces.
    let plain = pattern!(r"\([-+−].*|(text|math)?bf|[*$^{}\\†]").replace_all(text, " ");
    let plain = pattern!(r"^\s*(≥|> ?=|geq?)").replace(&plain, "");
    match Vec::from_iter(pattern!(r"--?|\.\.|–|—").split(&plain).map(label))[..] {
        [Some(only)] => Ok(only),
        [Some(lower), Some(upper)] if lower <= upper => Ok(lower),
        _ => whole("distance", text),
    }
}
