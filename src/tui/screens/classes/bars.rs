//! How many classes there are of each size and of each weight, as bars that narrow the list.

use std::cell::RefCell;
use std::collections::HashMap;

use necklaces::count::{Summary, restricted, terms};
use necklaces::{Problem, Restriction};
use ratatui::layout::Rect;

use crate::present::text::fitted;
use crate::tui::actions::{Motion, RestrictAction};
use crate::tui::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::command::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::{digits, number_lines, stroke};

/// What the rows run over.
enum Kind {
    /// The periods that occur, longest first. The zero word's class follows if it has no period.
    Sizes(Vec<u64>),
    Weights,
}

/// A row's number of classes and that number's logarithm; `None` if it is past the limits.
type Counted = Option<(Summary, f64)>;

pub struct Bars {
    problem: Problem,
    restriction: Restriction,
    kind: Kind,
    first: u64,
    /// Only rows that come into view are counted. Some n have a hundred thousand divisors.
    counted: RefCell<HashMap<u64, Counted>>,
}

impl Bars {
    pub fn sizes(problem: &Problem, restriction: &Restriction) -> Self {
        let periods = terms(problem)
            .into_iter()
            .rev()
            .filter(|term| term.present)
            .map(|term| term.g)
            .collect();
        Self::new(problem, restriction, Kind::Sizes(periods))
    }

    pub fn weights(problem: &Problem, restriction: &Restriction) -> Self {
        Self::new(problem, restriction, Kind::Weights)
    }

    fn new(problem: &Problem, restriction: &Restriction, kind: Kind) -> Self {
        let picked = match &kind {
            Kind::Sizes(periods) => periods
                .iter()
                .position(|&period| Some(period) == restriction.period())
                .map(|row| row as u64),
            Kind::Weights => restriction.weight().map(|weight| weight.min(problem.n())),
        };
        let first = picked.unwrap_or(0).saturating_sub(2);
        Self {
            problem: problem.clone(),
            restriction: restriction.clone(),
            kind,
            first,
            counted: RefCell::default(),
        }
    }

    fn multiples(&self) -> u64 {
        self.problem.scalars().max(self.problem.order())
    }

    fn rows(&self) -> u64 {
        match &self.kind {
            Kind::Sizes(periods) => periods.len() as u64 + u64::from(self.multiples() > 1),
            Kind::Weights => self.problem.n() + 1,
        }
    }

    /// The height that shows every row, if the counts are short.
    pub fn height(&self) -> usize {
        self.rows().min(100) as usize + 2
    }

    pub fn scroll(&mut self, motion: Motion) {
        self.first = motion.row(self.first, self.rows() - 1);
    }

    /// A row's label, the classes that it stands for, and what picking it does.
    fn row(&self, row: u64) -> (u128, Restriction, RestrictAction) {
        let others = self.restriction.clone();
        match &self.kind {
            Kind::Weights => (
                row.into(),
                others.with_content(None).with_weight(Some(row)),
                RestrictAction::PickWeight(row),
            ),
            Kind::Sizes(periods) => match periods.get(row as usize) {
                Some(&period) => {
                    let size = u128::from(period) * u128::from(self.multiples());
                    (
                        size,
                        others.with_aperiodic(false).with_period(Some(period)),
                        RestrictAction::PickPeriod(period),
                    )
                }
                None => (
                    1,
                    others.with_aperiodic(false).with_period(None).with_weight(Some(0)),
                    RestrictAction::PickWeight(0),
                ),
            },
        }
    }

    fn count(&self, row: u64) -> Counted {
        // The zero word has no share in any other weight.
        let is_left_out = matches!(self.kind, Kind::Sizes(_))
            && self.restriction.weight() > Some(0)
            && self.row(row).1.weight() == Some(0);
        if is_left_out {
            return Some((Summary::from(&necklaces::BigUint::ZERO), f64::NEG_INFINITY));
        }
        let count = || {
            restricted(&self.problem, &self.row(row).1)
                .ok()
                .map(|count| (count.summary(), count.log10()))
        };
        self.counted.borrow_mut().entry(row).or_insert_with(count).clone()
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas
            .pane(area, if matches!(self.kind, Kind::Weights) { "By weight" } else { "By size" });
        canvas.note(area.row(0), dim("classes"));
        let last_page = self.rows().saturating_sub(inside.h() as u64);
        let first = if self.is_wordy(inside) { self.first } else { self.first.min(last_page) };
        let rows = first..self.rows().min(first + inside.h() as u64);
        let label_width = rows.clone().map(|row| digits(self.row(row).0)).max().unwrap_or(0) + 1;
        let counts: Vec<Counted> = rows.clone().map(|row| self.count(row)).collect();
        let largest = counts.iter().flatten().map(|&(_, log)| log + 0.3).fold(0.3, f64::max);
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
            let (label, meant, pick) = self.row(row);
            let is_picked = meant == self.restriction;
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
            let share = count.as_ref().map_or(0.0, |(_, log)| (log + 0.3) / largest);
            let track =
                rest.row(0).after(label_width + if is_beside { number_width + 2 } else { 1 });
            stroke(
                canvas,
                track,
                share,
                if is_picked { Role::Good } else { Role::Hue(row as usize % 2 * 3) },
            );
            canvas.on_click(rest.split_rows(height).0, Command::Restrict(pick));
            (rest, shown) = (rest.below(height), row + 1);
        }
        if first > 0 || shown < self.rows() {
            canvas.footnote(area, key("[ ]").dim(" scroll"));
        } else if self.restriction.is_mirrored() && matches!(self.kind, Kind::Sizes(_)) {
            canvas.footnote(area, dim("unmirrored"));
        } else {
            canvas.footnote(area, dim("log scale"));
        }
    }

    /// Whether counts may take several lines each.
    fn is_wordy(&self, inside: Rect) -> bool {
        self.problem.n() as f64 * (self.problem.q() as f64).log10() + 6.0 > inside.w() as f64
    }
}
