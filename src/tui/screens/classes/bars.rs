//! How many classes there are of each size and of each weight, as bars that narrow the list.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use necklaces::count::{Summary, restricted, restricted_to_size, terms};
use necklaces::{Problem, Restriction};
use ratatui::layout::Rect;

use crate::common::text::fitted;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{digits, number_lines, stroke};
use crate::tui::input::actions::{Motion, RestrictAction};
use crate::tui::input::command::Command;

/// Where there are no more sizes than this, those of no class are left out.
const MOST_SIFTED: usize = 100;
/// Bars are in proportion up to this many classes, and past it on a log scale.
const LARGEST_LINEAR: f64 = 100.0;
/// The logarithm that a count of 1 is drawn with, so that it shows.
const LOG_FLOOR: f64 = 0.3;

/// What the rows run over.
enum Kind {
    /// Largest first.
    Sizes(Vec<u128>),
    Weights(RangeInclusive<u64>),
}

/// A row's number of classes and that number's logarithm; `None` if it is past the limits.
type Counted = Option<(Summary, f64)>;

/// They count the classes of the list beside them, and no others.
pub struct Bars {
    problem: Problem,
    restriction: Restriction,
    kind: Kind,
    first: u64,
    /// Only rows that come into view are counted. Some n have a hundred thousand divisors.
    counted: RefCell<HashMap<u128, Counted>>,
}

/// How many multiples of each word a nonzero class holds.
fn multiples(problem: &Problem) -> u128 {
    problem.scalars().max(problem.order()).into()
}

impl Bars {
    pub fn sizes(problem: &Problem, restriction: &Restriction) -> Self {
        let periods = terms(problem).into_iter().filter(|term| term.present).map(|term| term.g);
        let mut sizes: BTreeSet<u128> =
            periods.map(|period| u128::from(period) * multiples(problem)).collect();
        if restriction.is_mirrored() {
            sizes.extend(sizes.clone().into_iter().map(|size| 2 * size));
        }
        sizes.insert(1);
        let mut bars = Self::new(problem, restriction, Kind::Sizes(Vec::new()));
        if sizes.len() <= MOST_SIFTED {
            sizes.retain(|&size| {
                bars.count(size).is_none_or(|(count, _)| count.whole() != Some("0"))
            });
        }
        bars.kind = Kind::Sizes(sizes.into_iter().rev().collect());
        bars
    }

    pub fn weights(problem: &Problem, restriction: &Restriction) -> Self {
        let of_content = restriction.content().map(|content| content[1..].iter().sum());
        let weights =
            restriction.weight().or(of_content).map_or(0..=problem.n(), |weight| weight..=weight);
        Self::new(problem, restriction, Kind::Weights(weights))
    }

    fn new(problem: &Problem, restriction: &Restriction, kind: Kind) -> Self {
        let (problem, restriction) = (problem.clone(), restriction.clone());
        Self { problem, restriction, kind, first: 0, counted: RefCell::default() }
    }

    fn rows(&self) -> u64 {
        match &self.kind {
            Kind::Sizes(sizes) => sizes.len() as u64,
            Kind::Weights(weights) => weights.end() - weights.start() + 1,
        }
    }

    /// The height that shows every row, if the counts are short.
    pub fn height(&self) -> usize {
        self.rows().clamp(1, 100) as usize + 2
    }

    pub fn scroll(&mut self, motion: Motion) {
        self.first = motion.row(self.first, self.rows().saturating_sub(1));
    }

    /// A row's size or weight.
    fn label(&self, row: u64) -> u128 {
        match &self.kind {
            Kind::Sizes(sizes) => sizes[row as usize],
            Kind::Weights(weights) => (weights.start() + row).into(),
        }
    }

    /// What narrows the list to a row's classes, if anything does, and whether it is so narrowed.
    fn pick(&self, label: u128) -> (Option<RestrictAction>, bool) {
        let period = (label / multiples(&self.problem)) as u64;
        let weight = |weight| {
            (Some(RestrictAction::PickWeight(weight)), self.restriction.weight() == Some(weight))
        };
        match self.kind {
            Kind::Weights(_) if self.restriction.content().is_some() => (None, false),
            Kind::Weights(_) => weight(label as u64),
            Kind::Sizes(_) if period == 0 => weight(0),
            // With the mirror, one size can come from two periods.
            Kind::Sizes(_) if self.restriction.is_mirrored() => (None, false),
            Kind::Sizes(_) => (
                Some(RestrictAction::PickPeriod(period)),
                self.restriction.period() == Some(period),
            ),
        }
    }

    fn count(&self, label: u128) -> Counted {
        let count = || match self.kind {
            Kind::Sizes(_) => restricted_to_size(&self.problem, &self.restriction, label),
            Kind::Weights(_) => {
                restricted(&self.problem, &self.restriction.clone().with_weight(Some(label as u64)))
            }
        };
        let counted = || count().ok().map(|count| (count.summary(), count.log10()));
        self.counted.borrow_mut().entry(label).or_insert_with(counted).clone()
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.pane(
            area,
            if matches!(self.kind, Kind::Weights(_)) { "By weight" } else { "By size" },
        );
        canvas.note(area.row(0), dim("classes"));
        let last_page = self.rows().saturating_sub(inside.h() as u64);
        let first = if self.is_wordy(inside) { self.first } else { self.first.min(last_page) };
        let rows = first..self.rows().min(first + inside.h() as u64);
        let label_width = rows.clone().map(|row| digits(self.label(row))).max().unwrap_or(0) + 1;
        let counts: Vec<Counted> = rows.clone().map(|row| self.count(self.label(row))).collect();
        let largest = counts.iter().flatten().map(|&(_, log)| log).fold(0.0, f64::max);
        let is_linear = largest <= LARGEST_LINEAR.log10();
        let room = inside.w().saturating_sub(label_width + 1);
        let texts: Vec<String> = counts
            .iter()
            .map(|count| count.as_ref().map_or("–".into(), |(count, _)| fitted(count, room)))
            .collect();
        let number_width =
            texts.iter().map(|text| canvas.width(&plain(text))).max().unwrap_or(0).min(room);

        let (mut rest, mut shown) = (inside, first);
        for ((row, count), text) in rows.zip(&counts).zip(&texts) {
            // A count that will not fit beside its label runs on below it.
            let is_beside = canvas.width(&plain(text)) <= room;
            let lines =
                number_lines(canvas, text, Role::Plain, if is_beside { room } else { inside.w() });
            let height = lines.len() + usize::from(!is_beside);
            if height > rest.h() {
                break;
            }
            let label = self.label(row);
            let (pick, is_picked) = self.pick(label);
            let label = if is_picked {
                Text::new(Role::Cursor, format!("▶{label}"))
            } else {
                Text::new(Role::Strong, label)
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
            stroke(canvas, track, share, if is_picked { Role::Good } else { Role::Bar });
            if let Some(pick) = pick {
                canvas.on_click(rest.split_rows(height).0, Command::Restrict(pick));
            }
            (rest, shown) = (rest.below(height), row + 1);
        }
        if first > 0 || shown < self.rows() {
            canvas.footnote(area, key("[ ]").dim(if is_linear { " scroll" } else { " log scale" }));
        } else if !is_linear {
            canvas.footnote(area, dim("log scale"));
        }
    }

    /// Whether counts may take several lines each.
    fn is_wordy(&self, inside: Rect) -> bool {
        self.problem.n() as f64 * (self.problem.q() as f64).log10() + 6.0 > inside.w() as f64
    }
}
