//! A file of known distances: its tables and lists, the fields that its captions give them, and what a survey printed.

use std::collections::{BTreeSet, HashMap};

use serde_json::Value;

use super::input::distances::{Entry, Layout, Table, listed};
use super::input::facts::{Fact, fact, only_field, words_of};
use super::input::prose::is_prose;
use super::input::{Input, comment_start};
use crate::common::text::{Failure, Fallible, Place, quoted, with_plain_subscripts};

const FORMS: &str = "give rows under a header such as q,length,dimension,distance, a grid of lengths by dimensions, or a list of [n, k, d]";

#[derive(Clone, Default)]
pub struct Known {
    /// The heading of the column that the distances are from, if they have one.
    pub column: Option<String>,
    entries: Vec<Entry>,
    /// The last field that a line has named, if no distance follows it.
    idle_field: Option<(u64, Place)>,
}

#[derive(Default)]
struct Reader<'a> {
    /// The column that the user has named.
    named: Option<&'a str>,
    table: Option<Table>,
    /// The last field that a line has named. It holds for the entries that state none.
    field: Option<u64>,
    /// Whether these are the lines below a survey's summary, where a table of codes only repeats its grid.
    is_past_summary: bool,
    known: Known,
}

impl Known {
    pub fn read(mut input: Input, named: Option<&str>) -> Fallible<Self> {
        let mut reader = Reader { named, ..Reader::default() };
        for code in input.saved_codes()? {
            reader.add([saved_entry(&code)?]);
        }
        while let Some(line) = input.raw_line()? {
            let taken = reader.take_line(&plain(&line.text), line.place);
            taken.map_err(|failure| failure.at(line.place))?;
        }
        let Reader { table, mut known, .. } = reader;
        match (table, named) {
            (None, _) if known.entries.is_empty() => {
                return Err(Failure::input("it holds no table of distances", FORMS));
            }
            (Some(table @ Table { layout: Layout::Rows(..), .. }), _) => {
                known.column = Some(table.distance_column(named)?.1.into());
            }
            (_, Some(name)) => {
                let cause = format!("it is a grid or a list, so has no column named {name}");
                return Err(Failure::input(cause, "leave --column out"));
            }
            _ => {}
        }
        Ok(known)
    }

    /// The headings of the columns that could hold distances, and the one that is taken if none is named.
    pub fn columns(mut input: Input) -> Fallible<(Vec<String>, Option<String>)> {
        while let Some(line) = input.raw_line()? {
            if let Some(table) = Table::of(&plain(&line.text)) {
                let usual = table.distance_column(None).ok().map(|(_, heading)| heading.into());
                let headings = table.others().iter().map(|&(_, heading)| heading.into()).collect();
                return Ok((headings, usual));
            }
        }
        Ok((Vec::new(), None))
    }

    /// The distances over GF(q), by length and dimension.
    pub fn over(&self, q: u64) -> HashMap<(u64, u64), BTreeSet<u64>> {
        let mut cells: HashMap<_, BTreeSet<_>> = HashMap::new();
        for entry in self.entries.iter().filter(|entry| entry.q.is_none_or(|own| own == q)) {
            cells.entry((entry.length, entry.dimension)).or_default().insert(entry.distance);
        }
        cells
    }

    /// How many distances are over other fields.
    pub fn foreign(&self, q: u64) -> usize {
        self.entries.iter().filter(|entry| entry.q.is_some_and(|own| own != q)).count()
    }

    /// A warning if captions seem to stand below their tables, so that the wrong distances were taken for GF(q).
    pub fn misplaced_field(&self, q: u64) -> Option<Failure> {
        let (field, place) = self.idle_field?;
        let has_unnamed = self.entries.iter().any(|entry| entry.q.is_none());
        let cause = format!(
            "GF({field}) is named below distances that have no field, which were taken for GF({q})"
        );
        (has_unnamed && (field != q || self.foreign(q) > 0))
            .then(|| place.refusal(cause, "name each table's field above it"))
    }
}

impl Reader<'_> {
    /// A line is a row of the table so far, a list, another table's header, or a remark.
    fn take_line(&mut self, line: &str, place: Place) -> Fallible {
        let content = &line[..comment_start(line)];
        if self.is_of_survey(content) {
            return Ok(());
        }
        let cells = self.table.as_mut().map_or_else(Vec::new, |table| table.cells(content));
        let entries = match self.table.as_ref().filter(|table| table.is_row(&cells)) {
            Some(table) => table.entries(cells.clone(), self.named)?,
            None => listed(content, self.table.is_none())?,
        };
        if !entries.is_empty() {
            self.add(entries);
            return Ok(());
        }

        check_remark(line)?;
        if let Some(field) = only_field(line) {
            self.field = Some(field);
            self.known.idle_field = Some((field, place));
            self.is_past_summary = false;
        }
        let header = match self.table.as_ref().map(|table| table.layout) {
            // NumPy writes a header as a comment.
            None if content.trim().is_empty() => line,
            // Under a header of rows, numbers alone are a row with a blank.
            Some(Layout::Rows(..)) if !content.contains(char::is_alphabetic) => "",
            _ => content,
        };
        if let Some(next) = Table::of(header) {
            self.table = Some(next);
            return Ok(());
        }

        // A row whose label is damaged has the header's width, some numbers, and no colon or full stop.
        let is_row = |Table { columns, .. }: &&Table| {
            let fits = cells.len() == columns.header.len() && content.contains(char::is_numeric);
            columns.separator != b' '
                && fits
                && !content.contains(": ")
                && !content.trim_end().ends_with('.')
        };
        match self.table.as_ref().filter(is_row) {
            Some(table) => table.entries(cells, self.named).map(|entries| self.add(entries)),
            None if is_remark(content) => Ok(()),
            None => {
                Err(Failure::input(format!("'{}' is no row of a table", quoted(content)), FORMS))
            }
        }
    }

    /// Whether a line is a survey's summary, or is in the table of codes that a paper has below that.
    fn is_of_survey(&mut self, line: &str) -> bool {
        if pattern!(r"^[\d,]+ cells?[,:] ").is_match(line) {
            self.is_past_summary = true;
            return true;
        }
        let is_ruled = self.is_past_summary && line.starts_with(['|', '{']);
        // That table has no k, so a line with one starts another.
        if is_ruled
            && pattern!(r"\b(k|dim|dimension)\b").is_match(line)
            && Table::of(line).is_some()
        {
            self.is_past_summary = false;
        }
        is_ruled && self.is_past_summary
    }

    fn add(&mut self, entries: impl IntoIterator<Item = Option<Entry>>) {
        for entry in entries.into_iter().flatten() {
            self.known.entries.push(Entry { q: entry.q.or(self.field), ..entry });
            self.known.idle_field = None;
        }
    }
}

/// A line without TeX's rules, and with spaces and subscripts in ASCII.
fn plain(line: &str) -> String {
    let rules = pattern!(r"\\(hline|(top|mid|bottom)rule|cline\{[-\d]*\})");
    with_plain_subscripts(&rules.replace_all(line, "")).replace('\u{a0}', " ")
}

fn saved_entry(code: &Value) -> Fallible<Option<Entry>> {
    let claim = code.get("at_least").unwrap_or(&code["distance"]).to_string();
    let [Some(q), Some(length), Some(dimension)] =
        ["q", "length", "dimension"].map(|key| Some(code.get(key)?.to_string()))
    else {
        return Err(Failure::input("its JSON is not that of saved codes", FORMS));
    };
    Entry::of(Some(&q), &length, &dimension, &claim)
}

/// Refuses one that says that the table is cut short, or is over a ring.
fn check_remark(line: &str) -> Fallible {
    if pattern!(r"^\[\d+ rows x \d+ columns\]|\d more rows").is_match(line) {
        return Err(Failure::input(
            "the table was printed with rows left out",
            "save all of it, as CSV",
        ));
    }
    let words = words_of(line);
    let is_ring =
        |at: usize| words[at] == "over" && matches!(fact(&words[at + 1..]), Some((Fact::Ring, _)));
    if only_field(line).is_none() && (0..words.len()).any(is_ring) {
        return Err(Failure::input(
            "these are codes over a ring that is no field",
            "give a table for GF(q)",
        ));
    }
    Ok(())
}

/// Whether a line is blank, prose, TeX, or the name of a field or an axis. None of those starts with a number, or ends
/// in cells of numbers, as the header of a grid with an unknown corner does.
fn is_remark(line: &str) -> bool {
    let is_tex = pattern!(r"^[^a-zA-Z]*\\").is_match(line);
    let is_name = ["n", "k"].contains(&line.trim()) || only_field(line).is_some();
    let has_figures = pattern!(r"^\s*\d|([,;|\t]\d+| \| \d+){2}[ |]*$").is_match(line);
    !line.contains(char::is_alphanumeric) || (is_prose(line) || is_tex || is_name) && !has_figures
}
