//! The main pane: what the symbols stand for, the algorithm's table, and this step in words.

use necklaces::count::{Algorithm, Stepper};
use ratatui::layout::Rect;

use super::{explain, groups, shifts, stages};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::draw::theme::Role;
use crate::tui::input::actions::StepAction;
use crate::tui::input::command::Command;

/// The rows of the two borders and of the line above the sentences, and the cells of the borders and margins.
const FRAME_ROWS: usize = 3;
const FRAME_COLUMNS: usize = 4;
/// The rows that show two groups.
const LEAST_ROWS: usize = 7;
/// A blank row above the table, and one below it.
const MARGINS: usize = 2;
/// In a pane that is taller still, so many stand above it.
const MOST_MARGIN: usize = 2;

pub struct Table<'a> {
    stepper: &'a Stepper,
    looking_at: Option<(u64, u64)>,
    /// Only the grouped algorithm has them.
    groups: Option<groups::Table<'a>>,
}

impl<'a> Table<'a> {
    pub fn new(stepper: &'a Stepper, looking_at: Option<(u64, u64)>) -> Self {
        let is_grouped = stepper.algorithm() == Algorithm::Grouped;
        let groups = is_grouped.then(|| groups::Table::new(stepper, looking_at));
        Self { stepper, looking_at, groups }
    }

    /// The width of a pane that shows every shift.
    pub fn width(&self) -> usize {
        let table = self.groups.as_ref().map_or(shifts::width(self.stepper), groups::Table::width);
        table.max(Text::spaced(self.definitions(), "   ").to_string().chars().count())
            + FRAME_COLUMNS
    }

    /// The least height of a pane of this width, and that which shows the whole table with margins.
    pub fn heights(&self, canvas: &Canvas, width: usize) -> (usize, usize) {
        let width = width - FRAME_COLUMNS;

        let text = self.heading(canvas, width).len() + self.sentence_rows(canvas, width);
        (FRAME_ROWS + text + LEAST_ROWS, FRAME_ROWS + text + self.rows(width) + MARGINS)
    }

    /// The rows that show the whole table.
    fn rows(&self, width: usize) -> usize {
        let of_shifts = || shifts::height(self.stepper, width);
        self.groups.as_ref().map_or_else(of_shifts, groups::Table::height).max(LEAST_ROWS)
    }

    /// The pane keeps one height as the run goes.
    fn sentence_rows(&self, canvas: &Canvas, width: usize) -> usize {
        let rows = canvas.wrap(&explain::sentences(self.stepper), width).len();
        rows.max(explain::usual_rows(self.stepper.problem(), width))
    }

    /// All that is needed to make the next test by hand.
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

    /// With `names_stage`, the border says where the algorithm is.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, names_stage: bool) {
        let (inside, stepper) = (canvas.pane(area, &self.title()), self.stepper);
        if names_stage {
            canvas.fullest_note(area.row(0), stages::notes(stepper));
            canvas.on_click(area.row(0), Command::Step(StepAction::NextAlgorithm));
        }
        let heading = self.heading(canvas, inside.w());
        canvas.lines(inside, &heading);

        let divider = inside.h().saturating_sub(self.sentence_rows(canvas, inside.w()) + 1);
        let rest = inside.split_rows(divider).0.below(heading.len());
        let spare = rest.h().saturating_sub(self.rows(inside.w()));
        let body = rest.below(spare.div_ceil(2).min(MOST_MARGIN));
        let place = match &self.groups {
            Some(groups) => groups.draw(canvas, body),
            None => shifts::draw(canvas, body, stepper, self.looking_at.map(|(_, at)| at + 1)),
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

    fn legend(&self) -> Text {
        let blank = dim(shifts::BLANK).dim(" is yet to be worked out");
        if self.stepper.t().is_none() {
            return blank;
        }
        let matched = Text::new(Role::Good, "[1]").dim(" is a match: count gains ");
        Text::spaced([matched.join(plain("q^g − 1")), blank], "   ")
    }
}
