//! A table of known distances: CSV with any of four separators, and a row for each cell.

use std::collections::BTreeMap;

use csv_core::{Reader, ReaderBuilder};

use super::table::{SEPARATORS, bare, cells};
use super::{Input, TITLE_LINES};
use crate::present::text::counted;
use crate::present::{Failure, Outcome};

/// The headings of the columns that name a cell, in lower case.
const KEYS: [&[&str]; 3] = [&["q"], &["length", "n"], &["dimension", "k"]];
/// Unless the user names one, the first of these that a table has is its column of distances.
const DISTANCES: [&str; 4] = ["distance", "d", "best_known", "known"];

/// What spreadsheets, R and pandas write for a value that is not there. No code has the distance 0.
const UNKNOWN: [&str; 8] = ["", "0", "-", "?", "na", "n/a", "nan", "null"];

/// The distances that a table gives over one field.
#[derive(Clone)]
pub struct Distances {
    /// The heading of the column that they are from.
    pub column: String,
    /// By length and dimension.
    pub values: BTreeMap<(u64, u64), u64>,
    /// The cells that have rows with different distances. Each has the greatest.
    pub disputed: Vec<(u64, u64)>,
}

struct Header {
    reader: Reader,
    headings: Vec<String>,
    /// The indices of q, the length and the dimension.
    keys: [usize; 3],
}

impl Input {
    pub fn distances(mut self, q: u64, column: Option<&str>) -> Outcome<Distances> {
        let mut header = self.header()?;
        let column = header.distance_column(column)?;
        let mut table = Distances {
            column: header.headings[column].clone(),
            values: BTreeMap::new(),
            disputed: Vec::new(),
        };

        while let Some(line) = self.raw_line()? {
            let row = header.row(&line.text, column).map_err(|failure| failure.at(line.place))?;
            let Some([_, length, dimension, distance]) = row.filter(|row| row[0] == q) else {
                continue;
            };
            let held = table.values.entry((length, dimension)).or_insert(distance);
            if *held != distance {
                *held = distance.max(*held);
                table.disputed.push((length, dimension));
            }
        }
        table.disputed.sort_unstable();
        table.disputed.dedup();
        Ok(table)
    }

    /// The headings of the columns that could hold distances, and the one that is taken if none is named.
    pub fn distance_columns(mut self) -> Outcome<(Vec<String>, Option<String>)> {
        let header = self.header()?;
        let heading = |index: usize| header.headings[index].clone();
        Ok((
            header.others().into_iter().map(heading).collect(),
            header.distance_column(None).ok().map(heading),
        ))
    }

    /// A title and comments may stand above it.
    fn header(&mut self) -> Outcome<Header> {
        for _ in 0..TITLE_LINES {
            let Some(line) = self.raw_line()? else { break };
            if let Some(header) = Header::of(&line.text) {
                return Ok(header);
            }
        }
        let fix = "start it with a line such as q,length,dimension,distance";
        Err(Failure::input("it has no header with all three of q, length and dimension", fix))
    }
}

impl Header {
    fn of(line: &str) -> Option<Self> {
        SEPARATORS.into_iter().find_map(|(separator, _)| {
            let mut reader = ReaderBuilder::new().delimiter(separator as u8).build();
            let headings: Vec<String> =
                cells(&mut reader, line)?.iter().map(|(_, text)| bare(text).into()).collect();
            let [q, length, dimension] =
                KEYS.map(|names| names.iter().find_map(|name| position(&headings, name)));
            Some(Self { reader, keys: [q?, length?, dimension?], headings })
        })
    }

    /// The indices of the columns that have a heading, and do not name the cell.
    fn others(&self) -> Vec<usize> {
        let is_other =
            |index: &usize| !self.keys.contains(index) && !self.headings[*index].is_empty();
        (0..self.headings.len()).filter(is_other).collect()
    }

    fn distance_column(&self, named: Option<&str>) -> Outcome<usize> {
        let others = self.others();
        let find =
            |name: &str| position(&self.headings, name).filter(|index| others.contains(index));
        let found = match (named, &others[..]) {
            (Some(name), _) => find(name.trim()),
            (None, &[only]) => Some(only),
            (None, _) => DISTANCES.into_iter().find_map(find),
        };

        let names =
            Vec::from_iter(others.iter().map(|&index| self.headings[index].as_str())).join(", ");
        found.ok_or_else(|| match named {
            _ if others.is_empty() => {
                Failure::input("it has no column of distances", "add one, headed distance")
            }
            Some(name) => Failure::input(
                format!("it has no column of distances named {name}"),
                format!("name one of {names}"),
            ),
            None => Failure::input(
                "it is not clear which column holds the distances",
                format!("name one of {names} with --column"),
            ),
        })
    }

    /// Its q, length, dimension and distance. There are none in a comment, a rule or the header again, or
    /// if the distance is unknown.
    fn row(&mut self, line: &str, column: usize) -> Outcome<Option<[u64; 4]>> {
        let cells = cells(&mut self.reader, line);
        // A spreadsheet's error starts with the same sign as a comment does.
        let fits = cells.as_ref().is_some_and(|cells| cells.len() == self.headings.len());
        let is_comment = line
            .trim_start()
            .strip_prefix('#')
            .is_some_and(|rest| !fits || !rest.starts_with(char::is_uppercase));
        if is_comment || !line.contains(char::is_alphanumeric) {
            return Ok(None);
        }
        let cells = cells.ok_or_else(|| {
            Failure::input("a quoted cell goes on past the line", "keep each row on one line")
        })?;
        let texts: Vec<&str> = cells.iter().map(|(_, text)| bare(text)).collect();
        if texts == self.headings {
            return Ok(None);
        }

        let (last_used, wanted) =
            (texts.iter().rposition(|text| !text.is_empty()).unwrap_or(0), self.headings.len());
        if last_used >= wanted || self.keys.iter().any(|&key| key >= texts.len()) {
            let cause = format!(
                "the row has {}, but the header has {wanted}",
                counted(texts.len(), "cell", "cells")
            );
            return Err(Failure::input(
                cause,
                "give a cell for each column, or start a remark with #",
            ));
        }
        if texts
            .get(column)
            .is_none_or(|text| UNKNOWN.iter().any(|unknown| text.eq_ignore_ascii_case(unknown)))
        {
            return Ok(None);
        }
        let [q, length, dimension] = self.keys;
        let [q, length, dimension, distance] =
            [q, length, dimension, column].map(|index| whole(&self.headings[index], texts[index]));
        Ok(Some([q?, length?, dimension?, distance?]))
    }
}

fn position(headings: &[String], name: &str) -> Option<usize> {
    headings.iter().position(|heading| heading.eq_ignore_ascii_case(name))
}

/// A whole number, which a spreadsheet may have given decimals of zero.
fn whole(heading: &str, text: &str) -> Outcome<u64> {
    let has_zero_decimals = |(_, decimals): &(&str, &str)| ["0", "00"].contains(decimals);
    let digits =
        text.split_once(['.', ',']).filter(has_zero_decimals).map_or(text, |(digits, _)| digits);
    digits.parse().map_err(|_| {
        Failure::input(
            format!("its {heading}, \"{}\", is not a whole number", text.escape_debug()),
            "correct it; only a distance may be left blank",
        )
    })
}
