//! One word making the trip of a test: shifted i times, scaled by t, and back where it began or not.

use necklaces::count::Stepper;
use necklaces::{Move, Notation, Problem, Word};
use ratatui::layout::Rect;

use super::census::tested_move;
use crate::present::text::{commas, times};
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::theme::Role;
use crate::tui::widgets::{ring, word};

/// The rows that a ring and its caption need.
const RING_ROWS: usize = 8;

pub struct Trip {
    problem: Problem,
    taken: Move,
    /// Whether the move is the current test's, rather than a sample of the two kinds of move.
    pub is_tested: bool,
    pub start: Word,
    shifted: Word,
    pub end: Word,
}

impl Trip {
    /// The trip of the word that the user picked, or else of one that the test fixes if there is any.
    /// There is none if the problem is too large for words.
    pub fn of(stepper: &Stepper, picked: Option<&Word>) -> Option<Self> {
        let (problem, tested) = (stepper.problem(), tested_move(stepper));
        let sample = Move::new(problem, 1, problem.scalars().min(2)).ok();
        let taken = tested.clone().or(sample)?;
        // Beads that differ make a shift easy to follow.
        let varied =
            |count: u64| (1..=count).map(|place| (place % problem.q()) as u16).collect::<Vec<_>>();
        let fixed =
            taken.fixed_word(&varied(taken.free_places())).ok()?.filter(|_| tested.is_some());
        let start =
            picked.cloned().or(fixed).or_else(|| Word::new(problem, &varied(problem.n())).ok())?;
        Some(Self {
            shifted: Move::new(problem, taken.shifts(), 1).ok()?.apply(&start).ok()?,
            end: taken.apply(&start).ok()?,
            problem: problem.clone(),
            is_tested: tested.is_some(),
            taken,
            start,
        })
    }

    pub fn title(&self) -> &'static str {
        match (self.is_tested, self.problem.category().is_scaled()) {
            (true, _) => "One word makes the trip",
            (false, true) => "The two moves",
            (false, false) => "The move",
        }
    }

    /// Each word on the way, with what leads to it.
    fn stops(&self) -> Vec<(String, &Word)> {
        let mut stops = vec![
            ("start".into(), &self.start),
            (format!("shift {}", times(self.taken.shifts())), &self.shifted),
        ];
        if self.problem.category().is_scaled() {
            stops.push((format!("scale by {}", self.taken.scalar()), &self.end));
        }
        stops
    }

    pub fn verdict(&self) -> Text {
        match (self.is_tested, self.end == self.start) {
            (false, _) => plain("one class: not really different"),
            (true, true) => Text::new(Role::Good, "✓ back where it began"),
            (true, false) => Text::new(Role::Bad, "✗ lands elsewhere"),
        }
    }

    /// Draws rings where they fit and strings of beads where they do not, then names words.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, notation: Notation) {
        let names: Vec<Text> =
            [self.shifts(canvas, area.w(), notation), self.fixed(canvas, area.w(), notation)]
                .into_iter()
                .flatten()
                .collect();
        let (picture, below) = area.split_rows(area.h().saturating_sub(names.len()).max(1));
        let ring_width = picture.w() / self.stops().len();
        if picture.h() >= RING_ROWS && self.problem.n() as usize <= picture.h().min(ring_width / 3)
        {
            self.draw_rings(canvas, picture, notation);
        } else if picture.h() >= self.stops().len() {
            self.draw_strings(canvas, picture.middle(picture.w(), self.stops().len()), notation);
        } else {
            self.draw_line(canvas, picture);
        }
        canvas.lines(below, &names[names.len().saturating_sub(below.h())..]);
    }

    fn draw_rings(&self, canvas: &mut Canvas, area: Rect, notation: Notation) {
        let stops = self.stops();
        let (arrow, area) = (10, area.middle(area.w().min(130), area.h().min(16)));
        let width = area.w().saturating_sub(arrow * (stops.len() - 1)) / stops.len();
        for (index, (label, stop)) in stops.into_iter().enumerate() {
            let x = index * (width + arrow);
            let (picture, caption) = area.part(x, 0, width, usize::MAX).split_rows(area.h() - 1);
            ring::draw(canvas, picture, &self.problem, stop);
            canvas.centre(caption, &strong(word(canvas, stop, notation, width)));
            if let Some((verb, amount)) = label.split_once(' ') {
                let place =
                    area.part(x - arrow, ((picture.h() - 1) / 2).saturating_sub(1), arrow, 3);
                canvas.centre(place.row(0), &plain(verb));
                canvas.centre(place.row(1), &Text::new(Role::Accent, "─────▶"));
                canvas.centre(place.row(2), &plain(amount));
            }
        }
    }

    fn draw_strings(&self, canvas: &mut Canvas, area: Rect, notation: Notation) {
        let stops = self.stops();
        let labels = stops.iter().map(|(label, _)| label.len()).max().unwrap_or(0) + 2;
        for (y, (label, stop)) in stops.iter().enumerate() {
            canvas.left(area.row(y), &plain(label));
            let row = area.row(y).after(labels);
            let rest = row.after(canvas.left(row, &beads(stop, row.w())) + 2);
            if rest.w() >= 12 {
                canvas.left(rest, &strong(word(canvas, stop, notation, rest.w())));
            }
        }
    }

    fn draw_line(&self, canvas: &mut Canvas, row: Rect) {
        let stop = |line: Text, (index, (label, stop)): (usize, (String, &Word))| {
            let line = if index == 0 {
                line
            } else {
                line.and(Role::Accent, " ─ ").plain(label).and(Role::Accent, " ─▶ ")
            };
            line.join(beads(stop, row.w()))
        };
        canvas.left(row, &self.stops().into_iter().enumerate().fold(Text::default(), stop));
    }

    /// The word after each shift, as far as there is room.
    fn shifts(&self, canvas: &Canvas, width: usize, notation: Notation) -> Option<Text> {
        let name = |shifts| {
            Some(word(
                canvas,
                &Move::new(&self.problem, shifts, 1).ok()?.apply(&self.start).ok()?,
                notation,
                width,
            ))
        };
        let (total, last) = (self.taken.shifts(), name(self.taken.shifts())?);
        let mut line = dim("Shift by shift: ").plain(name(0)?);
        for shifts in 1..total {
            let longer = line.clone().dim(" → ").plain(name(shifts)?);
            if canvas.width(&longer) + canvas.width(&plain(format!(" → … → {last}"))) > width
            {
                line = line.dim(" → …");
                break;
            }
            line = longer;
        }
        Some(line.dim(" → ").plain(last)).filter(|line| total > 1 && canvas.width(line) <= width)
    }

    /// The first words that the test fixes.
    fn fixed(&self, canvas: &Canvas, width: usize, notation: Notation) -> Option<Text> {
        let mut words = self.taken.fixed_words().ok().filter(|_| self.is_tested)?.peekable();
        if words.peek().is_none() {
            return Some(dim("Fixed: ").plain("no word but zero"));
        }
        let all = u32::try_from(self.taken.free_places())
            .ok()
            .and_then(|g| self.problem.q().checked_pow(g));
        let more = |named: u64| {
            all.map_or(" and many more".into(), |all| {
                format!(" and {} more", commas(all - 1 - named))
            })
        };
        let (mut line, mut named) = (dim("Fixed: "), 0);
        while let Some(next) = words.next() {
            let name = word(canvas, &next, notation, width.saturating_sub(30));
            let longer =
                line.clone().plain(if named > 0 { ", " } else { "" }).and(Role::Good, name);
            let rest = if words.peek().is_some() { more(named + 1).len() } else { 0 };
            if named > 0 && canvas.width(&longer) + rest > width {
                return Some(line.plain(more(named)));
            }
            (line, named) = (longer, named + 1);
        }
        Some(line)
    }
}

/// A word's beads from the highest degree down, as many as could fit.
fn beads(word: &Word, width: usize) -> Text {
    word.coefficients()
        .iter()
        .take(width / 3 + 1)
        .fold(Text::default(), |string, &value| string.join(ring::bead(value)))
}
