//! The main pane of the Step screen, which executes a necklace-counting algorithm a step at a time.
//! The algorithm *tests* each pair of a scalar and a shift.
//!
//! From top to bottom, the pane has the definitions of the symbols, a table of the tests, and two
//! sentences about the current step.
//!
//! The table itself is drawn by `groups.rs` or `shifts.rs`.

use necklaces::count::{Algorithm, Stepper};
use ratatui::layout::Rect;

use super::{explain, groups, sentences, shifts, stages};
use crate::common::text::ElementNames;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::draw::theme::Role;
use crate::tui::input::actions::StepAction;
use crate::tui::input::command::Command;

/// The rows taken by the pane's two borders and the line above the sentences.
const FRAME_ROWS: usize = 3;
/// The width taken by the pane's side borders and their margins, in terminal cells.
const FRAME_COLUMNS: usize = 4;
/// The minimum height of the table, in rows. One algorithm sorts the shifts into groups of three
/// rows each, and this is enough to show two groups.
const LEAST_ROWS: usize = 7;
/// The blank rows that the table prefers to have: one above it and one below.
const MARGIN_ROWS: usize = 2;
/// If the pane has rows to spare, at most this many are left blank above the table.
const MOST_ROWS_ABOVE: usize = 2;

/// The Step screen's main pane at the current step: definitions, table and explanation.
pub struct TablePane<'a> {
    stepper: &'a Stepper,
    names: &'a ElementNames,
    /// The table position to which the user has scrolled, if any, as (group of shifts, index within
    /// that group). A table without groups counts as one group.
    scrolled_to: Option<(u64, u64)>,
    /// The table for [`Algorithm::Grouped`], which sorts the shifts into groups. It is `None` for
    /// the other algorithms.
    groups: Option<groups::GroupTable<'a>>,
}

impl<'a> TablePane<'a> {
    pub fn new(
        stepper: &'a Stepper,
        names: &'a ElementNames,
        scrolled_to: Option<(u64, u64)>,
    ) -> Self {
        let is_grouped = stepper.algorithm() == Algorithm::Grouped;
        let groups = is_grouped.then(|| groups::GroupTable::new(stepper, names, scrolled_to));
        Self { stepper, names, scrolled_to, groups }
    }

    /// Returns the width that the pane needs to show every shift, in terminal cells.
    pub fn width(&self) -> usize {
        let table = self
            .groups
            .as_ref()
            .map_or(shifts::width(self.stepper, self.names), groups::GroupTable::width);
        table.max(Text::spaced(self.definitions(), "   ").to_string().chars().count())
            + FRAME_COLUMNS
    }

    /// Returns two heights in rows for a pane of this width: the minimum usable height, and the
    /// height that shows the whole table with margins.
    pub fn heights(&self, canvas: &Canvas, width: usize) -> (usize, usize) {
        let width = width - FRAME_COLUMNS;

        let text = self.heading(canvas, width).len() + self.sentence_rows(canvas, width);
        (FRAME_ROWS + text + LEAST_ROWS, FRAME_ROWS + text + self.rows(width) + MARGIN_ROWS)
    }

    /// Returns the number of rows needed to show the whole table at this width.
    fn rows(&self, width: usize) -> usize {
        let of_shifts = || shifts::height(self.stepper, self.names, width);
        self.groups.as_ref().map_or_else(of_shifts, groups::GroupTable::height).max(LEAST_ROWS)
    }

    /// Returns the number of rows to reserve for the sentences about the current step. At least
    /// enough rows for a typical test's sentences are always reserved, so that the layout stays the
    /// same from step to step.
    fn sentence_rows(&self, canvas: &Canvas, width: usize) -> usize {
        let usual = sentences::usual_rows(self.stepper.problem(), self.names, width);
        canvas.wrap(&self.sentences(canvas, width), width).len().max(usual.iter().sum())
    }

    /// Returns the two sentences about the current step, worded to suit this width.
    fn sentences(&self, canvas: &Canvas, width: usize) -> [Text; 2] {
        sentences::about_step(canvas, self.stepper, self.names, width)
    }

    /// Returns the definitions above the table, such as `g = gcd(2, i)`. They are enough to work
    /// out the next test by hand.
    fn definitions(&self) -> Vec<Text> {
        let problem = self.stepper.problem();
        let shift = shifts::letter(self.stepper);
        let g = dim("g = ").plain(format!("gcd({}, {shift})", problem.n()));
        if !explain::multiplies(problem) {
            return vec![g, dim("t and λ are 1 here, so every shift is a match")];
        }
        let texp = dim("texp = ").plain("t^(n/g)");
        let lambda_exp = dim("λ-exp = ").plain(format!("λ^({shift}/g)"));
        let own = match self.stepper.algorithm() {
            Algorithm::Direct => vec![dim("nothing is stored")],
            Algorithm::Cached => vec![texp, lambda_exp.dim(", stored")],
            _ => vec![texp, lambda_exp],
        };
        let arithmetic = match self.names.uses_powers() {
            true => dim("exponents ").plain(format!("mod {}", problem.q() - 1)),
            false => dim("products ").plain(explain::arithmetic(problem)),
        };
        [vec![g], own, vec![arithmetic]].concat()
    }

    /// Returns the definitions, wrapped into lines of this width.
    fn heading(&self, canvas: &Canvas, width: usize) -> Vec<Text> {
        canvas.wrap(&[Text::spaced(self.definitions(), "   ")], width)
    }

    fn title(&self) -> String {
        let name = match &self.groups {
            Some(groups) if groups.has_groups() => "gcd groups",
            Some(_) => "gcds of the shifts",
            None => "Tests",
        };
        match self.stepper.t().filter(|_| self.stepper.problem().scalars() > 1) {
            Some(t) => format!("{name} at t = {}", self.names.both_ways(t)),
            None => name.into(),
        }
    }

    /// Draws the pane. If `names_stage` is true, the top border names the algorithm and its current
    /// line of pseudocode. The caller asks for that when there is no room for the separate pane of
    /// pseudocode.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, names_stage: bool) {
        let inside = canvas.pane(area, &self.title());
        let stepper = self.stepper;
        if names_stage {
            canvas.fullest_note(area.row(0), stages::notes(stepper));
            canvas.on_click(area.row(0), Command::Step(StepAction::NextAlgorithm));
        }
        let heading = self.heading(canvas, inside.w());
        canvas.lines(inside, &heading);

        let divider = inside.h().saturating_sub(self.sentence_rows(canvas, inside.w()) + 1);
        let rest = inside.split_rows(divider).0.below(heading.len());
        let spare = rest.h().saturating_sub(self.rows(inside.w()));
        let body = rest.below(spare.div_ceil(2).min(MOST_ROWS_ABOVE));
        let place = match &self.groups {
            Some(groups) => groups.draw(canvas, body),
            None => shifts::draw(
                canvas,
                body,
                stepper,
                self.names,
                self.scrolled_to.map(|(_, at)| at + 1),
            ),
        };

        let border = area.row(divider + 1);
        canvas.divide(border);
        canvas.paragraphs(inside.below(divider + 1), &self.sentences(canvas, inside.w()));
        let is_setting_up = stepper.position() > 0 && stepper.t().is_none();
        let onward = key("→").dim(" goes on with the set-up; ").join(key("m"));
        let onward = is_setting_up.then(|| onward.dim(" skips to the first match"));
        let place = place.map(|place| dim(format!("{place}  ")).join(key("↑↓ [ ]")).dim(" scroll"));
        canvas.fullest_note(border, place.into_iter().chain(onward));
        canvas.fullest_note(area.last_row(), self.legends());
    }

    /// Returns alternative notes for the bottom border, longest first. They explain the table's
    /// marks: `[1]` for a test that passed, and `∙` for a value not yet computed. The longer note
    /// also defines tλ-exp, if the table has that row.
    fn legends(&self) -> [Text; 2] {
        let blank = dim(shifts::BLANK).dim(" is yet to be worked out");
        let matched = Text::new(Role::Good, "[1]").dim(" is a match: count gains ");
        let matched = self.stepper.t().map(|_| matched.join(plain("q^g − 1")));
        let marks = Text::spaced(matched.into_iter().chain([blank]), "   ");

        let is_cached = self.stepper.algorithm() == Algorithm::Cached;
        let has_row = is_cached || self.groups.as_ref().is_some_and(groups::GroupTable::has_groups);
        let product = has_row.then(|| dim("tλ-exp = ").plain("texp · λ-exp"));
        [Text::spaced(product.into_iter().chain([marks.clone()]), "   "), marks]
    }
}
