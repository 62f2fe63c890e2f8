//! Reads a file of known minimum distances. A *survey*, which searches for good codes over ranges
//! of lengths and dimensions, compares its results with these distances.
//!
//! The file may hold tables, lists of [n, k, d], saved codes, or the output of an earlier survey.
//! This module decides what each line is, and which field its distances are over.
//! [`distances`](super::input::distances) parses the rows and lists themselves.

use std::collections::{BTreeSet, HashMap};

use serde_json::Value;

use super::input::distances::{
    DistanceLayout, DistanceTable, KnownDistance, bare_code, listed_codes,
};
use super::input::facts::{Fact, fact, only_field, token_texts};
use super::input::headings::{BARE_COLUMNS, looks_like_header, names_usual_order};
use super::input::prose::is_prose;
use super::input::spaces::{doubtful_group, make_plain};
use super::input::{Input, comment_start};
use crate::common::text::{Failure, Fallible, InputPlace, quoted, with_plain_subscripts};

/// The advice given when a file cannot be read as distances.
const FORMAT_ADVICE: &str = "give rows under a header such as q,length,dimension,distance, a grid of lengths by dimensions, or a list of [n, k, d]";

/// The minimum distances read from a user's file, which may cover several fields.
#[derive(Clone, Default)]
pub struct KnownDistances {
    /// The heading of the column that the distances came from. `None` if the file is a grid of
    /// lengths by dimensions, or a list of [n, k, d].
    pub column: Option<String>,
    entries: Vec<KnownDistance>,
    /// The field size q and the line of a caption that names a field, but has no distances below it
    /// yet. If this is still set at the end of the file, the captions may be below their tables
    /// instead of above them.
    unused_field: Option<(u64, InputPlace)>,
}

/// The state kept while a file of distances is read line by line.
#[derive(Default)]
struct DistanceFileReader<'a> {
    /// The heading of the column of distances, if the user chose one.
    chosen_column: Option<&'a str>,
    /// The current table, which is the one whose header was read most recently.
    table: Option<DistanceTable>,
    /// The field size q from the most recent caption that named a field. It applies to the
    /// distances that follow, unless they name their own field.
    field: Option<u64>,
    /// Whether the file is a survey's output, and its summary line (`12 cells: …`) has been read.
    /// The table of codes below that line only repeats distances given above it, so that table is
    /// skipped.
    is_past_summary: bool,
    /// The error for a skipped line that looks like a header, but is not a known one. It is
    /// reported if rows of numbers follow before any known header.
    unknown_header: Option<Failure>,
    /// Whether the current table's header is only numbers, as a grid without a corner cell has.
    /// Below an unknown header, those numbers may really be a row.
    has_numeric_header: bool,
    /// The distances read so far.
    known: KnownDistances,
}

impl KnownDistances {
    /// Reads all the distances in `input`. `chosen_column` is the heading of the column to take
    /// them from, if the user named one.
    pub fn read(mut input: Input, chosen_column: Option<&str>) -> Fallible<Self> {
        let mut reader = DistanceFileReader { chosen_column, ..DistanceFileReader::default() };
        for code in input.saved_codes()? {
            reader.add([saved_entry(&code)?]);
        }
        while let Some(line) = input.raw_row()? {
            let text = plain(&line.text);
            let group = doubtful_group(&line.text[..comment_start(&line.text)]);
            reader.check_digit_group(group, &text).map_err(|failure| failure.at(line.place))?;
            reader.check_header(&text)?;
            reader.take_line(&text, line.place).map_err(|failure| failure.at(line.place))?;
        }
        let DistanceFileReader { table, mut known, unknown_header, has_numeric_header, .. } =
            reader;
        if let Some(failure) =
            unknown_header.filter(|_| has_numeric_header && known.entries.is_empty())
        {
            return Err(failure);
        }
        match (table, chosen_column) {
            (None, _) if known.entries.is_empty() => {
                return Err(Failure::input("it holds no table of distances", FORMAT_ADVICE));
            }
            (Some(table @ DistanceTable { layout: DistanceLayout::Rows(..), .. }), _) => {
                known.column = Some(table.distance_column(chosen_column)?.1.into());
            }
            (_, Some(name)) => {
                let cause = format!("it is a grid or a list, so has no column named {name}");
                return Err(Failure::input(cause, "leave --column out"));
            }
            _ => {}
        }
        Ok(known)
    }

    /// Looks at the input's first table, to let the user choose its column of distances. Returns
    /// the headings of the possible columns, and the heading of the default column if there is one.
    pub fn columns(mut input: Input) -> Fallible<(Vec<String>, Option<String>)> {
        while let Some(line) = input.raw_row()? {
            if let Some(table) = DistanceTable::from_header(&plain(&line.text)) {
                let usual = table.distance_column(None).ok().map(|(_, heading)| heading.into());
                let headings =
                    table.candidate_columns().iter().map(|&(_, heading)| heading.into()).collect();
                return Ok((headings, usual));
            }
        }
        Ok((Vec::new(), None))
    }

    /// Returns the distances for codes over GF(q), keyed by (length, dimension). If the file gave
    /// no field for a distance, that distance is included too.
    pub fn over(&self, q: u64) -> HashMap<(u64, u64), BTreeSet<u64>> {
        let mut cells: HashMap<_, BTreeSet<_>> = HashMap::new();
        for entry in self.entries.iter().filter(|entry| entry.q.is_none_or(|own| own == q)) {
            cells.entry((entry.length, entry.dimension)).or_default().insert(entry.distance);
        }
        cells
    }

    /// Counts the entries that are for codes over a field other than GF(q).
    pub fn count_over_other_fields(&self, q: u64) -> usize {
        self.entries.iter().filter(|entry| entry.q.is_some_and(|own| own != q)).count()
    }

    /// A caption that names a field applies to the table below it. Returns a warning if the file
    /// seems to put its captions below their tables instead, since the wrong table may then have
    /// been used for GF(q).
    pub fn misplaced_field(&self, q: u64) -> Option<Failure> {
        let (field, place) = self.unused_field?;
        let has_unnamed = self.entries.iter().any(|entry| entry.q.is_none());
        let cause = format!(
            "GF({field}) is named below distances that have no field, which were taken for GF({q})"
        );
        (has_unnamed && (field != q || self.count_over_other_fields(q) > 0))
            .then(|| place.refusal(cause, "name each table's field above it"))
    }
}

impl DistanceFileReader<'_> {
    /// Fails if `group`, two numbers in `line` that may be one as `1 000` is, could be misread. It
    /// is harmless in a remark, and in a row whose cells are not separated by spaces.
    fn check_digit_group(&mut self, group: Option<(&str, &str)>, line: &str) -> Fallible {
        let Some((before, after)) = group else { return Ok(()) };
        let is_delimited = self.table.as_mut().is_some_and(|table| {
            let cells = table.cells(line);
            table.columns.separator != b' ' && table.is_row(&cells)
        });
        let is_text = is_remark(line)
            && !line.contains(['[', '('])
            && DistanceTable::from_header(line).is_none();
        if is_delimited || is_text {
            return Ok(());
        }
        Err(Failure::input(
            format!("'{before} {after}' could be one number or two"),
            format!("write {before}{after} for one, or put a plain space between two"),
        ))
    }

    /// Fails if `line` is a row of numbers below a header that was not understood.
    fn check_header(&mut self, line: &str) -> Fallible {
        if self.unknown_header.is_none() {
            return Ok(());
        }
        let content = &line[..comment_start(line)];
        let is_row = match &mut self.table {
            Some(table) => {
                let cells = table.cells(content);
                let is_row = table.is_row(&cells);
                // A full row has a label too, so it shows that the numbers above it head a grid.
                if is_row && self.has_numeric_header && cells.len() == table.columns.header.len() {
                    self.unknown_header = None;
                }
                is_row || bare_code(content).is_ok_and(|entries| !entries.is_empty())
            }
            None if pattern!(r"^\s*\|\s*\d").is_match(content) => true,
            None => !bare_code(content).is_ok_and(|entries| entries.is_empty()),
        };
        self.unknown_header.take_if(|_| is_row).map_or(Ok(()), Err)
    }

    /// Notes a line that is about to be skipped, if it looks like a header. `content` is the line
    /// without its comment. The usual order n, k, d needs no header, so it may be spelt in any way.
    fn note_unknown_header(&mut self, line: &str, content: &str, place: InputPlace) {
        let is_comment = content.trim().is_empty();
        let text = if is_comment { line } else { content };
        let width = self.table.as_ref().map_or(BARE_COLUMNS, |table| table.columns.header.len());
        let is_harmless = names_usual_order(text) && (is_comment || self.table.is_none())
            // A comment that starts with a number is a row that has been switched off.
            || is_comment && !pattern!(r"^[\s#%/]*[^\s#%/\d]").is_match(text);
        if is_harmless || !looks_like_header(text, width, is_comment) {
            return;
        }
        let cause = format!("the header '{}' is not understood", quoted(text.trim()));
        let fix = "name the columns as in length,dimension,distance, or head a grid as in n\\k,5,6; if it is only a title, remove it";
        self.unknown_header.get_or_insert(place.refusal(cause, fix));
    }

    /// Parses the codes on a line that is not a row of the current table.
    fn codes_outside_table(&self, content: &str) -> Fallible<Vec<Option<KnownDistance>>> {
        // Below a header in the usual order, the rows need not have the header's separator.
        let is_usual = self.table.as_ref().is_none_or(|t| t.has_usual_order(self.chosen_column));
        if is_usual && !content.contains('[') {
            let bare = bare_code(content)?;
            if !bare.is_empty() {
                return Ok(bare);
            }
        }
        let entries = listed_codes(content)?;
        let is_reordered = self.table.as_ref().is_some_and(|table| {
            table.columns.header[0].1.trim_start().starts_with(['[', '('])
                && !matches!(table.layout, DistanceLayout::Rows(_, 0, 1))
        });
        if is_reordered && !entries.is_empty() {
            let cause = "a list in brackets must be [n, k, d], but its header has another order";
            return Err(Failure::input(cause, "remove the brackets from the header and the rows"));
        }
        Ok(entries)
    }

    /// Reads one line, which may be a row of the current table, a list of [n, k, d], the header of
    /// a new table, or a remark such as a caption. Fails on any other line.
    fn take_line(&mut self, line: &str, place: InputPlace) -> Fallible {
        let content = &line[..comment_start(line)];
        if self.skips_survey_line(content) {
            return Ok(());
        }
        let cells = self.table.as_mut().map_or_else(Vec::new, |table| table.cells(content));
        if let Some(table) = self.table.as_ref().filter(|table| table.is_row(&cells)) {
            return table.entries(cells, self.chosen_column).map(|entries| self.add(entries));
        }
        let entries = self.codes_outside_table(content)?;
        if !entries.is_empty() {
            self.add(entries);
            return Ok(());
        }

        check_remark(line)?;
        if let Some(field) = only_field(line) {
            self.field = Some(field);
            self.known.unused_field = Some((field, place));
            self.is_past_summary = false;
        }
        let header = match self.table.as_ref().map(|table| table.layout) {
            // NumPy's `savetxt` writes its header as a comment, so look in comments too.
            _ if content.trim().is_empty() => line,
            // In a table with a row for each code, a line without letters is a row whose length is
            // blank. It must not be mistaken for the header of a grid.
            Some(DistanceLayout::Rows(..)) if !content.contains(char::is_alphabetic) => "",
            _ => content,
        };
        if let Some(next) = DistanceTable::from_header(header) {
            // Within a table, a comment is a new header only if it has the shape of the old one.
            let is_alike = |old: &DistanceTable| {
                matches!(next.layout, DistanceLayout::Rows(..))
                    && next.columns.separator == old.columns.separator
                    && next.columns.header.len() == old.columns.header.len()
                    && looks_like_header(line, old.columns.header.len(), true)
            };
            if !content.trim().is_empty() || self.table.as_ref().is_none_or(is_alike) {
                self.table = Some(next);
                self.has_numeric_header = header.trim_start().starts_with(char::is_numeric);
                if !self.has_numeric_header {
                    self.unknown_header = None;
                }
            }
            return Ok(());
        }

        // A line that looks like a row, but has a damaged label, is parsed as a row so that the
        // fault is reported. Such a line has as many cells as the header and some digits, and lacks
        // the colon or final full stop of a sentence.
        let is_row = |DistanceTable { columns, .. }: &&DistanceTable| {
            let fits = cells.len() == columns.header.len() && content.contains(char::is_numeric);
            columns.separator != b' '
                && fits
                && !content.contains(": ")
                && !content.trim_end().ends_with('.')
        };
        match self.table.as_ref().filter(is_row) {
            Some(table) => {
                table.entries(cells, self.chosen_column).map(|entries| self.add(entries))
            }
            None if is_remark(content) => {
                self.note_unknown_header(line, content, place);
                Ok(())
            }
            None => Err(Failure::input(
                format!("'{}' is no row of a table", quoted(content)),
                FORMAT_ADVICE,
            )),
        }
    }

    /// Returns whether this line is a part of a survey's output that should be skipped. Those parts
    /// are the summary line (`12 cells: …`), and the Markdown or LaTeX table of codes below it.
    fn skips_survey_line(&mut self, line: &str) -> bool {
        if line.contains(" cell") && pattern!(r"^[\d,]+ cells?[,:] ").is_match(line) {
            self.is_past_summary = true;
            return true;
        }
        let is_ruled = self.is_past_summary && line.starts_with(['|', '{']);
        // The survey's table of codes has no column k, so a header with one starts a new table.
        if is_ruled
            && pattern!(r"\b(k|dim|dimension)\b").is_match(line)
            && DistanceTable::from_header(line).is_some()
        {
            self.is_past_summary = false;
        }
        is_ruled && self.is_past_summary
    }

    /// Records distances, skipping each `None`. If an entry has no field of its own, it gets the
    /// field most recently named in a caption.
    fn add(&mut self, entries: impl IntoIterator<Item = Option<KnownDistance>>) {
        for entry in entries.into_iter().flatten() {
            self.known.entries.push(KnownDistance { q: entry.q.or(self.field), ..entry });
            self.known.unused_field = None;
        }
    }
}

/// Returns a line without TeX's table rules, such as `\hline`, and with its subscripts and
/// no-break or thin spaces converted to ASCII.
fn plain(line: &str) -> String {
    let rules = pattern!(r"\\(hline|(top|mid|bottom)rule|cline\{[-\d]*\})");
    let unruled = if line.contains('\\') { rules.replace_all(line, "") } else { line.into() };
    let mut text = with_plain_subscripts(&unruled).into_owned();
    make_plain(&mut text);
    text
}

/// Extracts q, the length, the dimension and the distance from a code saved as JSON. Returns `None`
/// if the JSON records no distance. If the JSON has the lower bound `at_least`, that is used
/// instead of `distance`.
fn saved_entry(code: &Value) -> Fallible<Option<KnownDistance>> {
    let claim = code.get("at_least").unwrap_or(&code["distance"]).to_string();
    let [Some(q), Some(length), Some(dimension)] =
        ["q", "length", "dimension"].map(|key| Some(code.get(key)?.to_string()))
    else {
        return Err(Failure::input("its JSON is not that of saved codes", FORMAT_ADVICE));
    };
    KnownDistance::of(Some(&q), &length, &dimension, &claim)
}

/// Fails if a line of text shows that the table is unusable. Either rows were left out, as pandas
/// indicates with `[90 rows x 4 columns]`, or the codes are over a ring that is not a field.
fn check_remark(line: &str) -> Fallible {
    if pattern!(r"^\[\d+ rows x \d+ columns\]|\d more rows").is_match(line) {
        return Err(Failure::input(
            "the table was printed with rows left out",
            "save all of it, as CSV",
        ));
    }
    let tokens = token_texts(line);
    let is_ring = |at: usize| {
        tokens[at] == "over" && matches!(fact(&tokens[at + 1..]), Some((Fact::Ring, _)))
    };
    if only_field(line).is_none() && (0..tokens.len()).any(is_ring) {
        return Err(Failure::input(
            "these are codes over a ring that is no field",
            "give a table for GF(q)",
        ));
    }
    Ok(())
}

/// Returns whether a line can safely be skipped, because it is blank, prose, a TeX command, a
/// field's name, or the axis label `n` or `k`.
///
/// A line is never skipped if it starts with a number or ends in two numeric cells, since it could
/// be a table's header that was not recognised.
fn is_remark(line: &str) -> bool {
    let is_tex =
        line.split_once('\\').is_some_and(|(before, _)| !before.contains(char::is_alphabetic));
    let is_name = ["n", "k"].contains(&line.trim()) || only_field(line).is_some();
    let has_figures = pattern!(r"^\s*\d|([,;|\t]\d+| \| \d+){2}[ |]*$").is_match(line);
    !line.contains(char::is_alphanumeric) || (is_prose(line) || is_tex || is_name) && !has_figures
}
