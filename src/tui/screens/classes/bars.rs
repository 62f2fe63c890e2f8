//! Bar charts of how many classes have each size and each Hamming weight, for the Classes screen. A
//! *class* is a set of words that are equivalent under shifting and scaling.
//!
//! A *restriction* is a filter on the screen's list of classes. A click on a bar restricts the list
//! to that bar's classes.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use necklaces::count::{Summary, restricted, restricted_to_size, terms};
use necklaces::{BigUint, Problem, Restriction};
use ratatui::layout::Rect;

use super::names::size_text;
use super::tally::Tally;
use crate::common::text::burnside::constants;
use crate::common::text::fitted;
use crate::common::text::restriction::recolours;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{number_lines, separate_bar};
use crate::tui::input::actions::{Motion, RestrictAction};
use crate::tui::input::command::Command;

/// If there are at most this many possible class sizes, the classes of every size are counted in
/// advance, so that the chart can leave out the sizes that have no classes.
const MOST_SIZES_PRECOUNTED: usize = 100;
/// If no count in view exceeds this, the bars are drawn on a linear scale. Otherwise the scale is
/// logarithmic.
const LARGEST_LINEAR: f64 = 100.0;
/// The amount added to each base-10 logarithm on the logarithmic scale, so that a count of 1 has a
/// visible bar.
const LOG_FLOOR: f64 = 0.3;
/// A count is shortened if it would leave less than this width for the bars, in terminal cells.
const LEAST_BAR_WIDTH: usize = 3;
/// The heading of the column of counts.
const COUNT_HEADING: &str = "classes";
/// The rows that a chart needs beside its bars: two borders, and the headings.
const OTHER_ROWS: usize = 3;

/// What the rows of a chart stand for.
enum BarRows {
    /// A row for each of these class sizes, largest first.
    Sizes(Vec<BigUint>),
    /// A row for each Hamming weight in this range.
    Weights(RangeInclusive<u64>),
}

/// The number of classes that one bar stands for, as (the number in a form for display, its base-10
/// logarithm). It is `None` if the number cannot be computed.
type RowCount = Option<(Summary, f64)>;

/// A bar chart of the number of classes by size or by weight. It counts only the classes that
/// satisfy the current restriction, as the list does.
pub struct Bars {
    problem: Problem,
    restriction: Restriction,
    kind: BarRows,
    /// The index of the first row in view.
    first: u64,
    /// A cache of the number of classes with each size or weight. A row is counted only when it
    /// scrolls into view, because there can be a row for each divisor of the word length, and so a
    /// hundred thousand rows.
    counted: RefCell<HashMap<BigUint, RowCount>>,
    /// The message that stands in place of the bars, while the chart lacks a [`Tally`] that it
    /// needs.
    excuse: Option<&'static str>,
}

/// Returns how many scalar multiples of a nonzero word lie in that word's own class. The size of
/// every nonzero class is a multiple of this number.
fn multiples(problem: &Problem) -> u128 {
    constants(problem).into()
}

impl Bars {
    /// Creates the chart "By size".
    pub fn sizes(problem: &Problem, restriction: &Restriction) -> Self {
        let mut bars = Self::new(problem, restriction, BarRows::Sizes(Vec::new()));
        if bars.is_unsorted() {
            return bars;
        }
        let periods = terms(problem).into_iter().filter(|term| term.present).map(|term| term.g);
        let mut sizes: BTreeSet<u128> =
            periods.map(|period| u128::from(period) * multiples(problem)).collect();
        if restriction.is_mirrored() {
            sizes.extend(sizes.clone().into_iter().map(|size| 2 * size));
        }
        sizes.insert(1);
        if sizes.len() <= MOST_SIZES_PRECOUNTED {
            sizes.retain(|&size| {
                bars.count(&size.into()).is_none_or(|(count, _)| count.whole() != Some("0"))
            });
        }
        bars.kind = BarRows::Sizes(sizes.into_iter().rev().map(BigUint::from).collect());
        bars
    }

    /// Creates the chart "By weight".
    pub fn weights(problem: &Problem, restriction: &Restriction) -> Self {
        let of_content = restriction.content().map(|content| content[1..].iter().sum());
        let weights =
            restriction.weight().or(of_content).map_or(0..=problem.n(), |weight| weight..=weight);
        Self::new(problem, restriction, BarRows::Weights(weights))
    }

    fn new(problem: &Problem, restriction: &Restriction, kind: BarRows) -> Self {
        let problem = problem.clone();
        let restriction = restriction.clone();
        let excuse = restriction.is_about_colours().then_some("Sorting…");
        Self { problem, restriction, kind, first: 0, counted: RefCell::default(), excuse }
    }

    /// Whether the chart has no formulas, and has not yet been given a [`Tally`].
    pub fn is_unsorted(&self) -> bool {
        self.excuse.is_some()
    }

    /// Shows `why` in place of the bars, if the chart still lacks its [`Tally`].
    pub fn excuse(&mut self, why: &'static str) {
        self.excuse = self.excuse.and(Some(why));
    }

    /// Takes every count in the chart from `tally`.
    pub fn take(&mut self, tally: &Tally) {
        let rows: Vec<(BigUint, u64)> = match &mut self.kind {
            BarRows::Sizes(sizes) => {
                *sizes = tally.sizes.keys().rev().cloned().collect();
                tally.sizes.clone().into_iter().collect()
            }
            BarRows::Weights(weights) => {
                let classes = |weight| tally.weights.get(&weight).copied().unwrap_or(0);
                weights.clone().map(|weight| (weight.into(), classes(weight))).collect()
            }
        };
        let count = |classes: u64| Some((Summary::from(&classes.into()), (classes as f64).log10()));
        *self.counted.get_mut() =
            rows.into_iter().map(|(label, classes)| (label, count(classes))).collect();
        self.excuse = None;
    }

    fn rows(&self) -> u64 {
        match &self.kind {
            BarRows::Sizes(sizes) => sizes.len() as u64,
            BarRows::Weights(weights) => weights.end() - weights.start() + 1,
        }
    }

    /// Returns the height that the pane needs to show every bar, assuming one line for each. At
    /// most 100 bars are allowed for.
    pub fn height(&self) -> usize {
        self.rows().clamp(1, 100) as usize + OTHER_ROWS
    }

    pub fn scroll(&mut self, motion: Motion) {
        self.first = motion.row(self.first, self.rows().saturating_sub(1));
    }

    /// Returns the size or weight that a row stands for.
    fn label(&self, row: u64) -> BigUint {
        match &self.kind {
            BarRows::Sizes(sizes) => sizes[row as usize].clone(),
            BarRows::Weights(weights) => (weights.start() + row).into(),
        }
    }

    /// Says what a click does on the bar for the size or weight `label`. Returns the action that
    /// restricts the list to that bar's classes, and whether that restriction is already in force.
    /// The action is `None` if no restriction selects exactly those classes.
    fn pick(&self, label: &BigUint) -> (Option<RestrictAction>, bool) {
        let label = u128::try_from(label).unwrap_or(u128::MAX);
        let period = (label / multiples(&self.problem)) as u64;
        let weight = |weight| {
            (Some(RestrictAction::PickWeight(weight)), self.restriction.weight() == Some(weight))
        };
        match self.kind {
            BarRows::Weights(_) if self.restriction.content().is_some() => (None, false),
            BarRows::Weights(_) => weight(label as u64),
            BarRows::Sizes(_) if period == 0 => weight(0),
            // When images are joined, classes of one size can have different periods.
            BarRows::Sizes(_) if self.restriction.is_mirrored() || recolours(&self.restriction) => {
                (None, false)
            }
            BarRows::Sizes(_) => (
                Some(RestrictAction::PickPeriod(period)),
                self.restriction.period() == Some(period),
            ),
        }
    }

    /// Returns the number of classes with this size or weight, computing it on first use. A
    /// restriction about colours could take minutes to count, so its numbers come only from a
    /// [`Tally`].
    fn count(&self, row_label: &BigUint) -> RowCount {
        if self.restriction.is_about_colours() {
            return self.counted.borrow().get(row_label).cloned().flatten();
        }
        let label = u128::try_from(row_label).unwrap_or(u128::MAX);
        let count = || match self.kind {
            BarRows::Sizes(_) => restricted_to_size(&self.problem, &self.restriction, label),
            BarRows::Weights(_) => {
                restricted(&self.problem, &self.restriction.clone().with_weight(Some(label as u64)))
            }
        };
        let counted = || count().ok().map(|count| (count.summary(), count.log10()));
        self.counted.borrow_mut().entry(row_label.clone()).or_insert_with(counted).clone()
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let heading = if matches!(self.kind, BarRows::Weights(_)) { "weight" } else { "size" };
        let inside = canvas.pane(area, &format!("By {heading}"));
        if let Some(excuse) = self.excuse {
            return canvas.centred_message(inside, &[dim(excuse)]);
        }
        if matches!(self.kind, BarRows::Weights(_)) && recolours(&self.restriction) {
            let notes = ["overlap: a class has several", "bars overlap", "overlap"];
            canvas.fullest_note(area.row(0), notes.map(dim));
        }
        let (headings, inside) = inside.split_rows(1);
        let last_page = self.rows().saturating_sub(inside.h() as u64);
        let first =
            if self.has_long_counts(inside) { self.first } else { self.first.min(last_page) };
        let rows = first..self.rows().min(first + inside.h() as u64);
        let labels =
            rows.clone().map(|row| canvas.width(&plain(size_text(&self.label(row)))) + ">".len());
        let label_width = labels.fold(heading.len(), usize::max);
        let counts: Vec<RowCount> = rows.clone().map(|row| self.count(&self.label(row))).collect();
        let largest = counts.iter().flatten().map(|&(_, log)| log).fold(0.0, f64::max);
        let is_linear = largest <= LARGEST_LINEAR.log10();
        let room = inside.w().saturating_sub(label_width + 1);
        let count_room = room.saturating_sub(LEAST_BAR_WIDTH + 1);
        let texts: Vec<String> = counts
            .iter()
            .map(|count| {
                count.as_ref().map_or("–".into(), |(count, _)| fitted(count, count_room))
            })
            .collect();
        let widths = texts.iter().map(|text| canvas.width(&plain(text)));
        let number_width = widths.fold(COUNT_HEADING.len(), usize::max).min(room);
        canvas.right(headings.part(0, 0, label_width, 1), &dim(heading));
        canvas.right(headings.part(label_width + 1, 0, number_width, 1), &dim(COUNT_HEADING));

        let mut rest = inside;
        let mut shown = first;
        for ((row, count), text) in rows.zip(&counts).zip(&texts) {
            // A count that does not fit beside its label goes on the lines below.
            let is_beside = canvas.width(&plain(text)) <= room;
            let lines =
                number_lines(canvas, text, Role::Plain, if is_beside { room } else { inside.w() });
            let height = lines.len() + usize::from(!is_beside);
            if height > rest.h() {
                break;
            }
            let label = self.label(row);
            let (pick, is_picked) = self.pick(&label);
            let label = if is_picked {
                Text::new(Role::Cursor, format!("▶{}", size_text(&label)))
            } else {
                Text::new(Role::Strong, size_text(&label))
            };
            canvas.right(rest.part(0, 0, label_width, 1), &label);
            let numbers = if is_beside {
                rest.part(label_width + 1, 0, number_width, 1)
            } else {
                rest.below(1)
            };
            for (y, line) in lines.iter().enumerate() {
                canvas.right(numbers.row(y), line);
            }
            let share = count.as_ref().map_or(0.0, |(_, log)| match is_linear {
                true => 10f64.powf(log - largest),
                false => (log + LOG_FLOOR) / (largest + LOG_FLOOR),
            });
            let track =
                rest.row(0).after(label_width + if is_beside { number_width + 2 } else { 1 });
            separate_bar(canvas, track, share, if is_picked { Role::Good } else { Role::Bar });
            if let Some(pick) = pick {
                canvas.on_click(rest.split_rows(height).0, Command::Restrict(pick));
            }
            rest = rest.below(height);
            shown = row + 1;
        }
        let scrolls = first > 0 || shown < self.rows();
        let scale = if is_linear { scrolls.then_some("scroll") } else { Some("log scale") };
        if let Some(scale) = scale {
            let note = if scrolls { key("[ ]").dim(format!(" {scale}")) } else { dim(scale) };
            let is_rounded = texts.iter().any(|text| text.starts_with('≈'));
            let fuller = is_rounded.then(|| dim("≈ rounded  ").join(note.clone()));
            canvas.fullest_note(area.last_row(), fuller.into_iter().chain([note]));
        }
    }

    /// Whether the counts may be too long to fit on one line of the pane.
    fn has_long_counts(&self, inside: Rect) -> bool {
        self.problem.n() as f64 * (self.problem.q() as f64).log10() + 6.0 > inside.w() as f64
    }
}
