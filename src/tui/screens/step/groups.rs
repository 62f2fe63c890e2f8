//! The Step screen's table for the grouped necklace-counting algorithm. A *group* is the set of
//! shifts i, its *members*, with the same g = gcd(n, i), for word length n.
//!
//! For each scalar t, the algorithm tests each member k. A *match* has tλ-exp = texp · λ-exp = 1,
//! where texp = t^(n/g) and λ-exp = λ^(k/g).
//!
//! Each group takes three rows. Its *facts* (g, n/g and texp) are on the left, a column for each
//! member follows, and the amount that a match adds to the count is on the right. Only the members
//! in view are ever computed.

use std::ops::Range;

use necklaces::count::{GroupState, Jump, Step, Stepper};
use ratatui::layout::Rect;

use super::shifts;
use super::shifts::{Bands, known, known_element, product, widest_element};
use crate::common::text::{ElementNames, commas, compact, fixed_words, subscript};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{digits, window};
use crate::tui::input::actions::{Motion, StepAction};
use crate::tui::input::command::Command;

/// The rows of a group: its shifts, their λ-exp and their tλ-exp.
const ROWS_PER_GROUP: usize = 3;
/// The width of the labels of a group's rows, with the gap after them, in terminal cells.
const LABEL_WIDTH: usize = 8;
/// The extra width of a power such as `(a²)⁴ = 1` in an extension field, in terminal cells. It is
/// for the brackets, and for the carets that ASCII needs.
const POWER_MARKS_WIDTH: usize = 5;
/// The width of the vertical line between two parts of a row, with a space on each side.
const SEPARATOR_WIDTH: usize = 3;
/// The width of the table's last column, which says how much each match in a group adds to the
/// algorithm's running total, in terminal cells.
const GAIN_WIDTH: usize = 16;
/// If field elements have at most this many characters, texp is shown with its working, as in
/// `texp = 3² = 9`. Otherwise only its value is shown.
const LONGEST_RAISED: usize = 4;
/// If the pane has width to spare, each member's column is widened by up to this many terminal
/// cells.
const MOST_EXTRA_WIDTH: usize = 3;

/// The grouped algorithm's table at the current step, with the widths of its columns.
pub struct GroupTable<'a> {
    stepper: &'a Stepper,
    names: &'a ElementNames,
    groups: Vec<GroupState>,
    step: Option<Step>,
    /// The (group, member) to which the user has scrolled, both counted from 0. It is `None` while
    /// the view follows the current step.
    scrolled_to: Option<(u64, u64)>,
    /// The width of a group's name and the cursor before it, in terminal cells.
    name_width: usize,
    /// The width of a group's values of g, n/g and texp, in terminal cells.
    facts_width: usize,
    /// The least width of a member's column, in terminal cells.
    member_width: usize,
}

impl<'a> GroupTable<'a> {
    pub fn new(
        stepper: &'a Stepper,
        names: &'a ElementNames,
        scrolled_to: Option<(u64, u64)>,
    ) -> Self {
        let problem = stepper.problem();
        let groups = stepper.groups();
        let element = widest_element(problem, names);
        let n = digits(problem.n());
        let marks = if names.uses_powers() { POWER_MARKS_WIDTH } else { 0 };
        let raised = if element <= LONGEST_RAISED { element + n + marks + " = ".len() } else { 0 };
        Self {
            name_width: "> G  ".len() + digits(groups.len()),
            facts_width: "nbygcd = ".len() + (raised + element).max("n/g = ".len() + n),
            member_width: element.max(digits(problem.shifts())).max(2) + 2,
            step: stepper.current(),
            stepper,
            names,
            groups,
            scrolled_to,
        }
    }

    /// Returns the number of rows needed to show every group.
    pub fn height(&self) -> usize {
        (ROWS_PER_GROUP + 1) * self.groups.len() - 1
    }

    /// Returns the width needed to show every member of every group, in terminal cells.
    pub fn width(&self) -> usize {
        // The first group is the largest.
        self.indent()
            + self.groups[0].size as usize * self.member_width
            + SEPARATOR_WIDTH
            + GAIN_WIDTH
    }

    /// Returns the width of everything to the left of the first member, in terminal cells.
    fn indent(&self) -> usize {
        self.name_width + self.facts_width + SEPARATOR_WIDTH + LABEL_WIDTH
    }

    /// Returns the (group, member) on which the view is centred, both counted from 0.
    fn centre(&self) -> (u64, u64) {
        let current = self.stepper.focus().map(|(j, index)| (j as u64 - 1, index));
        self.scrolled_to.or(current).unwrap_or((0, 0))
    }

    /// Returns the (group, member) on which the view is centred after scrolling by `motion`.
    pub fn scrolled(&self, motion: Motion) -> (u64, u64) {
        let (group, member) = self.centre();
        let group = motion.row(group, self.groups.len() as u64 - 1);
        (group, motion.column(member, self.groups[group as usize].size - 1))
    }

    /// Whether the algorithm has got as far as forming its first group. Until then, a table of the
    /// values gcd(n, i) is drawn in place of the groups.
    pub fn has_groups(&self) -> bool {
        self.groups[0].collected
    }

    /// Draws the part of the table that fits. If some of it is out of view, returns a note of the
    /// position, such as `group 2 of 6, member 1 of 40`.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) -> Option<String> {
        if !self.has_groups() {
            self.draw_gcds(canvas, area);
            return None;
        }
        let has_gains = self.width() <= area.w();
        let largest = self.groups[0].size as usize;
        let cell = self.member_width
            + (area.w().saturating_sub(self.width()) / largest).min(MOST_EXTRA_WIDTH);
        let room = area.w().saturating_sub(self.indent()).min(largest * cell);

        let (centre_group, centre_member) = self.centre();
        let fitting = ((area.h() + 1) / (ROWS_PER_GROUP + 1)).max(1);
        let shown = window(centre_group, self.groups.len() as u64, fitting);
        for (y, index) in (0..).step_by(ROWS_PER_GROUP + 1).zip(shown.clone()) {
            let group = &self.groups[index as usize];
            let block = area.part(0, y, usize::MAX, ROWS_PER_GROUP);
            if y > 0 {
                canvas.fill(area.row(y - 1), '─', Role::Border);
            }
            canvas.on_click(block, Command::Step(StepAction::LookAt { group: index, member: 0 }));
            self.draw_facts(canvas, block, group);

            let (strip, rest) = block.after(self.indent()).split_columns(room);
            // Reserve two terminal cells for the arrows that point to members out of view.
            let arrows = if group.size as usize * cell > room { 2 } else { 0 };
            let members = window(centre_member, group.size, room.saturating_sub(arrows) / cell);
            if group.collected {
                self.draw_members(canvas, strip, group, members, cell);
            }
            if has_gains {
                self.draw_gain(canvas, rest, group);
            }
        }

        let centre = &self.groups[centre_group as usize];
        let is_partial = shown.count() < self.groups.len() || centre.size as usize * cell > room;
        is_partial.then(|| {
            let member = commas(centre_member + 1);
            let size = commas(centre.size);
            format!("group {} of {}, member {member} of {size}", centre.j, self.groups.len())
        })
    }

    /// Draws the left of a group's rows: its name, its values of g, n/g and texp, and the row
    /// labels.
    fn draw_facts(&self, canvas: &mut Canvas, block: Rect, group: &GroupState) {
        let j = group.j;
        let is_current = self.stepper.focus().is_some_and(|(current, _)| current == j);
        let mark = if is_current { '▶' } else { ' ' };
        canvas.left(block, &strong(format!("{mark} G{}", subscript(j))));

        let is_dividing = matches!(self.step, Some(Step::NByGcd { j: at, .. }) if at == j);
        let is_raising = matches!(self.step, Some(Step::Texp { j: at, .. }) if at == j);
        let is_short = widest_element(self.stepper.problem(), self.names) <= LONGEST_RAISED;
        let raised = group.texp.and(self.stepper.t()).zip(group.nbygcd).filter(|_| is_short);
        // The working is left out where it would only repeat the value, as in a² = a².
        let value = group.texp.map(|texp| self.names.name(texp));
        let raised = raised.map(|(t, nbygcd)| self.names.raised(t, nbygcd));
        let raised = raised.filter(|raised| Some(raised) != value.as_ref());
        let raised = raised.map_or(String::new(), |raised| format!("{raised} = "));
        let facts = [
            dim("     g = ").plain(group.g),
            dim("nbygcd = n/g = ").join(known(group.nbygcd, is_dividing)),
            dim("  texp = ").plain(raised).join(known(value, is_raising)),
        ];
        let shift = format!("shift {}", shifts::letter(self.stepper));
        canvas.lines(block.after(self.name_width), &facts);
        draw_after_separator(
            canvas,
            block.after(self.name_width + self.facts_width),
            &[&shift, "λ-exp", "tλ-exp"].map(dim),
        );
    }

    /// Draws the right-hand end of a group's rows. It says how much each match adds to the
    /// algorithm's running total, and how many matches the group has had over every t so far.
    fn draw_gain(&self, canvas: &mut Canvas, area: Rect, group: &GroupState) {
        let words = fixed_words(self.stepper.problem().q(), group.g, GAIN_WIDTH);
        let noun = if group.hits == 1 { "match" } else { "matches" };
        let matches = format!("{} {noun}", compact(group.hits as f64));
        let spans = match self.stepper.t() {
            Some(t) if t > 1 => vec![format!(" for t = 1…{t}"), format!(", t ≤ {t}")],
            _ => Vec::new(),
        };
        let found = spans
            .into_iter()
            .chain([" so far".into()])
            .map(|span| dim(format!("{matches}{span}")))
            .find(|found| SEPARATOR_WIDTH + canvas.width(found) <= area.w())
            .unwrap_or_else(|| dim(matches));
        draw_after_separator(canvas, area, &[dim("a match adds"), plain(words), found]);
    }

    /// Draws a column of the given `width` for each member whose index is in `shown`. The column
    /// has the shift, its λ-exp, and the product tλ-exp.
    fn draw_members(
        &self,
        canvas: &mut Canvas,
        mut strip: Rect,
        group: &GroupState,
        shown: Range<u64>,
        width: usize,
    ) {
        if shown.end - shown.start < group.size {
            canvas.left(strip, &dim(if shown.start > 0 { "‹" } else { "" }));
            strip = strip.after(1);
            let end = strip.after((shown.end - shown.start) as usize * width);
            canvas.left(end, &dim(if shown.end < group.size { "›" } else { "" }));
        }
        for (x, index) in (0..).step_by(width).zip(shown) {
            let Some(cell) = self.stepper.member(group.j, index) else { continue };
            let place = strip.part(x, 0, width, ROWS_PER_GROUP);
            let at = (group.j as u64 - 1, index);
            canvas.on_click(place, Command::Step(StepAction::LookAt { group: at.0, member: at.1 }));
            let k = Text::new(
                if self.scrolled_to == Some(at) { Role::Cursor } else { Role::Strong },
                cell.k,
            );
            let raising = matches!(self.step, Some(Step::LambdaExp { i, .. }) if i == cell.k);
            canvas.right(place.row(0), &k.plain(" "));
            canvas.right(
                place.row(1),
                &known_element(cell.lambda_exp, self.names, raising).plain(" "),
            );
            let testing = matches!(self.step, Some(Step::Test { k, .. }) if k == cell.k);
            canvas.right(place.row(2), &product(cell, self.names, testing));
            canvas
                .on_click(place.row(2), Jump::ToTest(self.stepper.t().unwrap_or(1), cell.k).into());
        }
    }

    /// Draws the table of gcd(n, i) for each shift i, which the algorithm computes before it forms
    /// the groups. While the algorithm is picking out the distinct gcds, those found so far are
    /// drawn below the table.
    fn draw_gcds(&self, canvas: &mut Canvas, inside: Rect) {
        let shifts = self.stepper.problem().shifts() as u64;
        let current = shifts::current(self.stepper);
        let looking = self
            .scrolled_to
            .and_then(|(group, member)| self.stepper.member(group as usize + 1, member));
        let gcds = Bands {
            labels: &["shift i", "gcdiv"],
            columns: shifts,
            focus: looking.map(|cell| cell.k).or(current).unwrap_or(1),
            widest: digits(shifts),
        };
        let gcd = |i| {
            vec![
                strong(i),
                known(self.stepper.shift(i).and_then(|cell| cell.g), current == Some(i)),
            ]
        };
        let places =
            gcds.draw(canvas, inside.split_rows(inside.h().saturating_sub(3).max(2)).0, gcd);

        let Some(Step::Distinct { j: found, .. }) = self.step else { return };
        let distinct =
            Bands { labels: &["group j", "g"], columns: found as u64, focus: found as u64, ..gcds };
        let below =
            places.last().map_or(0, |(_, place)| usize::from(place.bottom() - inside.y) + 1);
        let value =
            |j| vec![strong(j), known(Some(self.groups[j as usize - 1].g), j == found as u64)];
        distinct.draw(canvas, inside.below(below), value);
    }
}

/// Draws a vertical line at the left of `area`, and `lines` to the right of it.
fn draw_after_separator(canvas: &mut Canvas, area: Rect, lines: &[Text]) {
    canvas.fill(area.part(SEPARATOR_WIDTH / 2, 0, 1, usize::MAX), '│', Role::Border);
    canvas.lines(area.after(SEPARATOR_WIDTH), lines);
}
