//! A survey's table, in each format.

use std::cmp::Reverse;
use std::io::Write;

use necklaces::codes::Cell;
use necklaces::{Field, Notation};
use serde_json::json;

use super::paper;
use crate::present::code::{self as report, Measure, cell_name};
use crate::present::text::{commas, counted};
use crate::present::{Format, Outcome, Output, Spelling};

pub const FORMATS: &[Format] =
    &[Format::Text, Format::Csv, Format::Json, Format::Markdown, Format::Latex];

/// Text keeps within this many columns.
const LINE: usize = 80;
/// Those between one column of the table and the next.
const GAP: usize = 2;

pub struct Table<'a> {
    pub field: &'a Field,
    /// By dimension, and then by length.
    pub cells: &'a [Cell],
    /// Whether there is a table of known distances, even one that has none of these cells.
    pub has_known: bool,
}

/// How a cell's distance stands to the known one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Above(u64),
    Equal,
    Below(u64),
}

/// How many cells have each standing.
#[derive(Default)]
struct Tally {
    above: usize,
    equal: usize,
    below: usize,
}

/// There is none unless both are there.
pub fn standing(cell: &Cell) -> Option<Standing> {
    let (distance, known) = (cell.distance()?, cell.known()?);
    Some(match distance.abs_diff(known) {
        0 => Standing::Equal,
        by if distance > known => Standing::Above(by),
        by => Standing::Below(by),
    })
}

fn is_optimal(cell: &Cell) -> bool {
    cell.distance() == Some(cell.bound().distance())
}

/// A distance, and the marks that follow it.
#[derive(Default)]
pub(super) struct Entry {
    pub figure: String,
    pub marks: String,
}

impl Entry {
    fn of(cell: &Cell) -> Self {
        let difference = match standing(cell) {
            Some(Standing::Above(by)) => format!("(+{by})"),
            Some(Standing::Below(by)) => format!("(−{by})"),
            Some(Standing::Equal) | None => String::new(),
        };
        Self {
            figure: cell.distance().map_or("?".into(), |distance| distance.to_string()),
            marks: format!("{}{difference}", if is_optimal(cell) { "*" } else { "" }),
        }
    }
}

/// The entries for one length: the length itself, and then one for each dimension.
pub(super) struct Column {
    pub entries: Vec<Entry>,
    /// That of its widest figure.
    figures: usize,
    width: usize,
}

impl Table<'_> {
    /// Polynomials are in `notation`, if one is asked for.
    pub fn write(
        &self,
        output: &mut Output,
        format: Format,
        notation: Option<Notation>,
    ) -> Outcome {
        match format {
            Format::Csv => self.write_csv(output),
            Format::Json => self.write_json(output, notation.unwrap_or_default()),
            Format::Markdown | Format::Latex => paper::write(self, output, format, notation),
            _ => self.write_text(output),
        }
    }

    pub fn lengths(&self) -> Vec<u64> {
        self.distinct(Cell::length)
    }

    pub fn dimensions(&self) -> Vec<u64> {
        self.distinct(Cell::dimension)
    }

    fn distinct(&self, value: fn(&Cell) -> u64) -> Vec<u64> {
        let mut values: Vec<u64> = self.cells.iter().map(value).collect();
        values.sort_unstable();
        values.dedup();
        values
    }

    pub fn cell(&self, length: u64, dimension: u64) -> Option<&Cell> {
        let place = |cell: &Cell| (cell.dimension(), cell.length());
        self.cells
            .binary_search_by_key(&(dimension, length), place)
            .ok()
            .map(|index| &self.cells[index])
    }

    /// The cells whose codes follow from no other's.
    pub fn corners(&self) -> Vec<&Cell> {
        self.cells
            .iter()
            .filter(|cell| cell.best().is_some() && self.source_of(cell).is_none())
            .collect()
    }

    /// A corner that a cell's code follows from, unless the cell is one.
    pub fn source_of(&self, cell: &Cell) -> Option<&Cell> {
        // Any cell that implied the first in this order would come before it.
        let sources = self.cells.iter().filter(|other| cell.follows_from(other));
        sources.max_by_key(|other| (other.dimension(), other.distance(), Reverse(other.length())))
    }

    /// The table in strips of some lengths each, of which none is wider than `room` characters.
    pub(super) fn strips(&self, room: usize) -> Vec<Vec<Column>> {
        let dimensions = self.dimensions();
        let mut strips: Vec<Vec<Column>> = Vec::new();
        let mut left = 0;
        for length in self.lengths() {
            let heading = Entry { figure: length.to_string(), marks: String::new() };
            let below =
                dimensions.iter().map(|&k| self.cell(length, k).map(Entry::of).unwrap_or_default());
            let entries: Vec<Entry> = [heading].into_iter().chain(below).collect();
            let widest = |text: fn(&Entry) -> &String| {
                entries.iter().map(|entry| text(entry).chars().count()).max().unwrap_or(0)
            };
            let figures = widest(|entry| &entry.figure);
            let column =
                Column { figures, width: GAP + figures + widest(|entry| &entry.marks), entries };

            if column.width > left {
                strips.push(Vec::new());
                left = room;
            }
            left = left.saturating_sub(column.width);
            if let Some(strip) = strips.last_mut() {
                strip.push(column);
            }
        }
        strips
    }

    /// What the marks mean.
    pub(super) fn key(&self) -> Vec<&'static str> {
        let has = |is_meant: fn(&Cell) -> bool| self.cells.iter().any(is_meant);
        let marks = [
            (has(is_optimal), "* meets the upper bound, so is optimal."),
            (
                has(|cell| standing(cell).is_some_and(|own| own != Standing::Equal)),
                "Brackets give the difference from the known distance.",
            ),
            (has(|cell| cell.best().is_none()), "? has no code yet."),
        ];
        marks.into_iter().filter_map(|(is_used, meaning)| is_used.then_some(meaning)).collect()
    }

    fn tally(&self) -> Tally {
        let mut tally = Tally::default();
        for standing in self.cells.iter().filter_map(standing) {
            match standing {
                Standing::Above(_) => tally.above += 1,
                Standing::Equal => tally.equal += 1,
                Standing::Below(_) => tally.below += 1,
            }
        }
        tally
    }

    /// `240 cells: 1 above the known distance, 200 equal, 39 below`, or how many meet the bound.
    pub fn summary(&self) -> String {
        let cells = counted(self.cells.len(), "cell", "cells");
        if !self.has_known {
            return format!(
                "{cells}, {} at the upper bound",
                commas(self.cells.iter().filter(|cell| is_optimal(cell)).count())
            );
        }
        let Tally { above, equal, below } = self.tally();
        let others = match self.cells.len() - above - equal - below {
            0 => String::new(),
            others => format!(", {} not compared", commas(others)),
        };
        format!(
            "{cells}: {} above the known distance, {} equal, {} below{others}",
            commas(above),
            commas(equal),
            commas(below)
        )
    }

    /// A short line that changes with every gain.
    pub fn progress(&self) -> String {
        if !self.has_known {
            let gaps = self
                .cells
                .iter()
                .map(|cell| cell.bound().distance() - cell.distance().unwrap_or(0));
            return format!("{} below the bounds in all", commas(gaps.sum::<u64>()));
        }
        let Tally { above, equal, below } = self.tally();
        format!("{above} above, {equal} equal, {below} below")
    }

    /// The names of the codes that pass the known distance.
    pub fn above(&self) -> Vec<String> {
        let above =
            self.cells.iter().filter(|cell| matches!(standing(cell), Some(Standing::Above(_))));
        above.map(|cell| cell_name(cell.length(), cell.dimension(), cell.distance())).collect()
    }

    fn write_text(&self, output: &mut Output) -> Outcome {
        output.line(format!("The largest distances found over {}", self.field))?;
        let labels: Vec<String> = ["length".into()]
            .into_iter()
            .chain(self.dimensions().iter().map(|k| format!("k = {k}")))
            .collect();
        let indent = labels.iter().map(String::len).max().unwrap_or(0);
        for strip in self.strips(LINE - indent) {
            output.line("")?;
            for (row, label) in labels.iter().enumerate() {
                let entry = |Column { entries, figures, width }: &Column| {
                    let Entry { figure, marks } = &entries[row];
                    format!("{figure:>0$}{marks:1$}", GAP + figures, width - GAP - figures)
                };
                output.line(format!(
                    "{label:indent$}{}",
                    String::from_iter(strip.iter().map(entry))
                ))?;
            }
        }

        output.line("")?;
        self.key().into_iter().try_for_each(|meaning| output.line(meaning))?;
        output.line(format!("{}.", self.summary()))?;
        self.above().iter().try_for_each(|name| output.line(format!("Above: {name}")))
    }

    fn write_csv(&self, output: &mut Output) -> Outcome {
        let known = |text: &str| if self.has_known { format!(",{text}") } else { String::new() };
        let optional = |value: Option<u64>| value.map_or(String::new(), |value| value.to_string());
        writeln!(output, "q,length,dimension,distance,upper_bound{}", known("known"))?;
        for cell in self.cells {
            let (q, length, k) = (self.field.q(), cell.length(), cell.dimension());
            let (distance, bound) = (optional(cell.distance()), cell.bound().distance());
            writeln!(
                output,
                "{q},{length},{k},{distance},{bound}{}",
                known(&optional(cell.known()))
            )?;
        }
        Ok(())
    }

    /// A saved code for each cell, with two more keys.
    fn write_json(&self, output: &mut Output, notation: Notation) -> Outcome {
        for cell in self.cells {
            let mut extra = json!({"follows_from": self.source_of(cell).map(|corner| [corner.length(), corner.dimension()])});
            if self.has_known {
                extra["known"] = cell.known().into();
            }
            match cell.best() {
                Some(best) => {
                    let measure = Measure::unchecked(best.bracket().clone());
                    report::write(
                        output,
                        Format::Json,
                        &Spelling::Notation(notation),
                        best.code(),
                        Some(&measure),
                        extra,
                    )?;
                }
                None => {
                    let (q, bound) = (self.field.q(), cell.bound().distance());
                    let blank = json!({"q": q, "length": cell.length(), "dimension": cell.dimension(), "distance": null, "upper_bound": bound});
                    output.json([blank, extra])?;
                }
            }
        }
        Ok(())
    }
}
