//! The live table of groups. Only the rows and columns in view are ever worked out.
//!
//! Each group has three rows. Its own facts stand at the left, its members across, and what a match adds at the right.

use std::ops::Range;

use necklaces::count::{GroupState, Jump, Step, Stepper};
use ratatui::layout::Rect;

use super::shifts;
use super::shifts::{Bands, known, product, widest_element};
use crate::common::text::{commas, compact, fixed_words, power, subscript};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{digits, window};
use crate::tui::input::actions::{Motion, StepAction};
use crate::tui::input::command::Command;

const LABELS: [&str; 3] = ["shift i", "λ-exp", "texp · λ-exp"];
const ROWS_EACH: usize = LABELS.len();
/// The cells of the longest label, and of the line between two parts of a row.
const LABEL: usize = 12;
const BAR: usize = 3;
/// The cells for what a match adds.
const GAIN: usize = 16;
/// A power is written out beside texp if an element has no more digits than this.
const LONGEST_RAISED: usize = 4;
/// In a wide pane, a member's column grows by up to this many cells.
const SPREAD: usize = 3;

pub struct Table<'a> {
    stepper: &'a Stepper,
    groups: Vec<GroupState>,
    step: Option<Step>,
    looking_at: Option<(u64, u64)>,
    /// The widths of a group's name, of its facts, and of a member's column.
    name: usize,
    facts: usize,
    cell: usize,
}

impl<'a> Table<'a> {
    pub fn new(stepper: &'a Stepper, looking_at: Option<(u64, u64)>) -> Self {
        let (problem, groups) = (stepper.problem(), stepper.groups());
        let (element, n) = (widest_element(stepper), digits(problem.n()));
        let raised = if element <= LONGEST_RAISED { element + n + " = ".len() } else { 0 };
        Self {
            name: "> G  ".len() + digits(groups.len()),
            facts: "texp = ".len() + (raised + element).max(n),
            cell: element.max(digits(problem.shifts())).max(2) + 2,
            step: stepper.current(),
            stepper,
            groups,
            looking_at,
        }
    }

    /// The rows that show every group.
    pub fn height(&self) -> usize {
        (ROWS_EACH + 1) * self.groups.len() - 1
    }

    /// The cells that show every member. The first group is the largest.
    pub fn width(&self) -> usize {
        self.indent() + self.groups[0].size as usize * self.cell + BAR + GAIN
    }

    /// The cells before the first member.
    fn indent(&self) -> usize {
        self.name + self.facts + BAR + LABEL
    }

    /// The (group, member) that the view is centred on, counting from 0.
    fn centre(&self) -> (u64, u64) {
        let current = self.stepper.focus().map(|(j, index)| (j as u64 - 1, index));
        self.looking_at.or(current).unwrap_or((0, 0))
    }

    pub fn moved(&self, motion: Motion) -> (u64, u64) {
        let (group, member) = self.centre();
        let group = motion.row(group, self.groups.len() as u64 - 1);
        (group, motion.column(member, self.groups[group as usize].size - 1))
    }

    /// Whether the set-up has come as far as the groups.
    pub fn has_groups(&self) -> bool {
        self.groups[0].collected
    }

    /// Says which part is in view, unless that is all of it.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) -> Option<String> {
        if !self.has_groups() {
            self.draw_gcds(canvas, area);
            return None;
        }
        let has_gains = self.width() <= area.w();
        let largest = self.groups[0].size as usize;
        let cell = self.cell + (area.w().saturating_sub(self.width()) / largest).min(SPREAD);
        let room = area.w().saturating_sub(self.indent()).min(largest * cell);

        let (centre_group, centre_member) = self.centre();
        let fitting = ((area.h() + 1) / (ROWS_EACH + 1)).max(1);
        let shown = window(centre_group, self.groups.len() as u64, fitting);
        for (y, index) in (0..).step_by(ROWS_EACH + 1).zip(shown.clone()) {
            let group = &self.groups[index as usize];
            let block = area.part(0, y, usize::MAX, ROWS_EACH);
            if y > 0 {
                canvas.fill(area.row(y - 1), '─', Role::Border);
            }
            canvas.on_click(block, Command::Step(StepAction::LookAt { group: index, member: 0 }));
            self.draw_facts(canvas, block, group);

            let (strip, rest) = block.after(self.indent()).split_columns(room);
            // Two cells are kept for the arrows that point to the members out of view.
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
            let (member, size) = (commas(centre_member + 1), commas(centre.size));
            format!("group {} of {}, member {member} of {size}", centre.j, self.groups.len())
        })
    }

    fn draw_facts(&self, canvas: &mut Canvas, block: Rect, group: &GroupState) {
        let j = group.j;
        let is_current = self.stepper.focus().is_some_and(|(current, _)| current == j);
        let mark = if is_current { '▶' } else { ' ' };
        canvas.left(block, &strong(format!("{mark} G{}", subscript(j))));

        let is_dividing = matches!(self.step, Some(Step::NByGcd { j: at, .. }) if at == j);
        let is_raising = matches!(self.step, Some(Step::Texp { j: at, .. }) if at == j);
        let is_short = widest_element(self.stepper) <= LONGEST_RAISED;
        let raised = group.texp.and(self.stepper.t()).zip(group.nbygcd).filter(|_| is_short);
        let raised = raised.map_or(String::new(), |(t, nbygcd)| format!("{} = ", power(t, nbygcd)));
        let facts = [
            dim("   g = ").plain(group.g),
            dim(" n/g = ").join(known(group.nbygcd, is_dividing)),
            dim("texp = ").plain(raised).join(known(group.texp, is_raising)),
        ];
        canvas.lines(block.after(self.name), &facts);
        draw_behind_bar(canvas, block.after(self.name + self.facts), &LABELS.map(dim));
    }

    fn draw_gain(&self, canvas: &mut Canvas, area: Rect, group: &GroupState) {
        let words = fixed_words(self.stepper.problem().q(), group.g, GAIN);
        let found = format!("{} found so far", compact(group.hits as f64));
        draw_behind_bar(canvas, area, &[dim("a match adds"), plain(words), dim(found)]);
    }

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
            let (place, at) = (strip.part(x, 0, width, ROWS_EACH), (group.j as u64 - 1, index));
            canvas.on_click(place, Command::Step(StepAction::LookAt { group: at.0, member: at.1 }));
            let k = Text::new(
                if self.looking_at == Some(at) { Role::Cursor } else { Role::Strong },
                cell.k,
            );
            let raising = matches!(self.step, Some(Step::LambdaExp { i, .. }) if i == cell.k);
            canvas.right(place.row(0), &k.plain(" "));
            canvas.right(place.row(1), &known(cell.lambda_exp, raising).plain(" "));
            let testing = matches!(self.step, Some(Step::Test { k, .. }) if k == cell.k);
            canvas.right(place.row(2), &product(cell, testing));
            canvas
                .on_click(place.row(2), Jump::ToTest(self.stepper.t().unwrap_or(1), cell.k).into());
        }
    }

    /// Before there are groups, the pane shows the array gcdiv and its distinct values.
    fn draw_gcds(&self, canvas: &mut Canvas, inside: Rect) {
        let shifts = self.stepper.problem().shifts() as u64;
        let current = shifts::current(self.stepper);
        let looking = self
            .looking_at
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

fn draw_behind_bar(canvas: &mut Canvas, area: Rect, lines: &[Text]) {
    canvas.fill(area.part(BAR / 2, 0, 1, usize::MAX), '│', Role::Border);
    canvas.lines(area.after(BAR), lines);
}
