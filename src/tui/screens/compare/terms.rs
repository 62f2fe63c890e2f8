//! The Compare screen's pane "Closed form", which lists the terms of a formula for the number of
//! necklaces (*classes* of words of length n).
//!
//! The formula has a term for each divisor g of n. That term replaces the tests that the slower
//! algorithms make for each shift i with gcd(n, i) = g.

use necklaces::Problem;
use necklaces::count::{Summary, Term, closed_form, terms};
use ratatui::layout::Rect;

use crate::common::text::{abbreviated, commas, power, subscript};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{columns, window};
use crate::tui::input::actions::{CompareAction, Motion};
use crate::tui::input::command::Command;

/// The number of rows that are kept for the paragraphs below the list of terms.
const CONCLUSION_ROWS: usize = 5;

/// The terms of the closed form, one for each divisor of n, and which of them is selected.
pub struct Terms {
    problem: Problem,
    terms: Vec<Term>,
    /// The number of classes.
    classes: Summary,
    /// The index of the selected term.
    pub selected: u64,
}

impl Terms {
    pub fn new(problem: &Problem) -> Self {
        Self {
            problem: problem.clone(),
            terms: terms(problem),
            classes: closed_form(problem).summary(),
            selected: 0,
        }
    }

    /// Returns the height that the pane needs to show every term, in rows.
    pub fn height(&self) -> usize {
        self.terms.len() + 3 + CONCLUSION_ROWS
    }

    pub fn scroll(&mut self, motion: Motion) {
        self.selected = motion.row(self.selected, self.terms.len() as u64 - 1);
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.pane(area, "Closed form: a term for each m dividing n");
        let (list, below) =
            inside.split_rows(inside.h().saturating_sub(CONCLUSION_ROWS).min(self.terms.len() + 1));
        let shown = window(self.selected, self.terms.len() as u64, list.h().saturating_sub(1));
        let mut rows =
            vec![["  group", "m", "φ(m)", "h", "φ(m)·h·(q^(n/m) − 1)", "value"].map(dim).to_vec()];
        for (y, index) in (1..).zip(shown.clone()) {
            let term = &self.terms[index as usize];
            let mark = Text::new(Role::Strong, if index == self.selected { "▶ " } else { "" });
            let group = mark.plain(format!("G{}", subscript(index + 1)));
            let formula = match term.present {
                true => plain(format!(
                    "{}·({} − 1)",
                    term.coefficient(),
                    power(self.problem.q(), term.g)
                )),
                false if self.problem.category().is_scaled() => dim("λ is no h-th power"),
                false => dim("0, since h > 1"),
            };
            let value = Text::new(
                if term.present { Role::Strong } else { Role::Dim },
                abbreviated(&term.value().summary(), 27),
            );
            rows.push(vec![
                group,
                plain(term.m),
                plain(term.totient),
                plain(term.h),
                formula,
                value,
            ]);
            canvas.on_click(list.row(y), Command::Compare(CompareAction::SelectTerm(index)));
        }
        columns(canvas, list, &rows);
        if shown.count() < self.terms.len() {
            canvas.footnote(
                area,
                dim(format!("term {} of {}", commas(self.selected + 1), commas(self.terms.len()))),
            );
        }
        canvas.paragraphs(
            below.below(usize::from(below.h() > CONCLUSION_ROWS)),
            &self.conclusion(below),
        );
    }

    /// Returns the paragraphs below the list of terms. They define h and φ, show how the sum of the
    /// terms gives the number of classes, and say how many tests the selected term replaces. If
    /// `area` is tall enough, they also explain why those tests are unnecessary.
    fn conclusion(&self, area: Rect) -> Vec<Text> {
        let problem = &self.problem;
        let term = &self.terms[self.selected as usize];
        let divisor =
            if problem.category().is_scaled() { problem.scalars() } else { problem.order() };
        let short = self.classes.digits() < 12 && self.terms.len() <= 4;
        let values = || {
            self.terms
                .iter()
                .map(|term| abbreviated(&term.value().summary(), 60))
                .collect::<Vec<_>>()
                .join(" + ")
        };
        let sum = if short { format!("({})", values()) } else { "sum".into() };
        let division = plain(format!("{sum} / ({divisor} · {}) + 1 = ", problem.n()))
            .and(Role::Good, abbreviated(&self.classes, 30));
        let tests = problem.scalars() as f64 * problem.order() as f64 * term.totient as f64;
        let tests = if tests < 1e15 { commas(tests) } else { format!("{tests:.1e}") };
        let group = format!("G{}", subscript(self.selected + 1));
        let (units, condition) = match problem.category().is_scaled() {
            true => ("q − 1", "λ is an h-th power"),
            false => ("ord(λ)", "h = 1"),
        };
        let symbols = plain(format!(
            "h = gcd(m, {units}), and φ(m) counts the numbers up to m that are coprime to m. A term is 0 unless {condition}."
        ));
        let mut lines = vec![
            symbols,
            division,
            plain(format!("This term replaces the {tests} tests of {group}.")),
        ];
        if area.h() >= CONCLUSION_ROWS + 3 && problem.category().is_scaled() {
            let reason = format!(
                "With m = n/g, a shift i matches the t with t^m·λ^(i/g) = 1. There are h such t or none, alike for all of \
                 {group}, so no loop over t is needed."
            );
            lines.push(plain(reason));
        }
        lines
    }
}
