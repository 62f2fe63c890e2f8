//! The main pane of the Step screen, which executes a necklace-counting algorithm a step at a time.
//! The algorithm *tests* each pair of a scalar and a shift.
//!
//! From top to bottom, the pane has the definitions of the symbols, a table of the tests, and two
//! sentences about the current step.
//!
//! The table itself is drawn by `groups.rs` or `shifts.rs`.

use necklaces::count::{Algorithm, Stepper};
use ratatui::layout::Rect;

use super::{explain, groups, shifts, stages};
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
    /// The table position to which the user has scrolled, if any, as (group of shifts, index within
    /// that group). A table without groups counts as one group.
    scrolled_to: Option<(u64, u64)>,
    /// The table for [`Algorithm::Grouped`], which sorts the shifts into groups. It is `None` for
    /// the other algorithms.
    groups: Option<groups::GroupTable<'a>>,
}

impl<'a> TablePane<'a> {
    pub fn new(stepper: &'a Stepper, scrolled_to: Option<(u64, u64)>) -> Self {
        let is_grouped = stepper.algorithm() == Algorithm::Grouped;
        let groups = is_grouped.then(|| groups::GroupTable::new(stepper, scrolled_to));
        Self { stepper, scrolled_to, groups }
    }

    /// Returns the width that the pane needs to show every shift, in terminal cells.
    pub fn width(&self) -> usize {
        let table =
            self.groups.as_ref().map_or(shifts::width(self.stepper), groups::GroupTable::width);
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
        let of_shifts = || shifts::height(self.stepper, width);
        self.groups.as_ref().map_or_else(of_shifts, groups::GroupTable::height).max(LEAST_ROWS)
    }

    /// Returns the number of rows to reserve for the sentences about the current step. At least
    /// enough rows for a typical test's sentences are always reserved, so that the layout stays the
    /// same from step to step.
    fn sentence_rows(&self, canvas: &Canvas, width: usize) -> usize {
        let rows = canvas.wrap(&explain::sentences(self.stepper), width).len();
        rows.max(explain::usual_rows(self.stepper.problem(), width))
    }

    /// Returns the definitions above the table, such as `g = gcd(2, i)`. They are enough to work
    /// out the next test by hand.
    fn definitions(&self) -> Vec<Text> {
        let problem = self.stepper.problem();
        let g = dim("g = ").plain(format!("gcd({}, i)", problem.n()));
        if !explain::multiplies(problem) {
            return vec![g, dim("t and λ are 1 here, so every shift is a match")];
        }
        let texp = dim("texp = ").plain("t^(n/g)");
        let lambda_exp = dim("λ-exp = ").plain("λ^(i/g)");
        let own = match self.stepper.algorithm() {
            Algorithm::Direct => vec![dim("nothing is stored")],
            Algorithm::Cached => vec![lambda_exp.dim(" is stored")],
            _ => vec![texp, lambda_exp],
        };
        [vec![g], own, vec![dim("products ").plain(explain::arithmetic(problem))]].concat()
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
            Some(t) => format!("{name} at t = {t}"),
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
            None => shifts::draw(canvas, body, stepper, self.scrolled_to.map(|(_, at)| at + 1)),
        };

        let border = area.row(divider + 1);
        canvas.divide(border);
        canvas.paragraphs(inside.below(divider + 1), &explain::sentences(stepper));
        let is_setting_up = stepper.position() > 0 && stepper.t().is_none();
        let onward = key("→").dim(" goes on with the set-up; ").join(key("m"));
        let onward = is_setting_up.then(|| onward.dim(" skips to the first match"));
        let place = place.map(|place| dim(format!("{place}  ")).join(key("↑↓ [ ]")).dim(" scroll"));
        canvas.fullest_note(border, place.into_iter().chain(onward));
        canvas.footnote(area, self.legend());
    }

    /// Returns the note on the bottom border that explains the table's marks: `[1]` for a test that
    /// passed, and `∙` for a value not yet computed.
    fn legend(&self) -> Text {
        let blank = dim(shifts::BLANK).dim(" is yet to be worked out");
        if self.stepper.t().is_none() {
            return blank;
        }
        let matched = Text::new(Role::Good, "[1]").dim(" is a match: count gains ");
        Text::spaced([matched.join(plain("q^g − 1")), blank], "   ")
    }
}
