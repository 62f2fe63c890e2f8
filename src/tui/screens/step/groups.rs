//! The live table of groups. Only the rows and columns in view are ever worked out.

use std::ops::Range;

use necklaces::count::{GroupState, Jump, Step, Stepper};
use ratatui::layout::Rect;

use super::shifts::{self, Bands, known, product, widest_element};
use crate::present::text::{commas, subscript};
use crate::tui::actions::{Motion, StepAction};
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::command::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::{digits, window};

const LABEL: usize = 8;
const ROWS_EACH: usize = 3;

pub struct Table<'a> {
    stepper: &'a Stepper,
    groups: Vec<GroupState>,
    step: Option<Step>,
    looking_at: Option<(u64, u64)>,
    /// The widths of the columns j, g, n/g and texp.
    facts: [usize; 4],
    cell: usize,
}

impl<'a> Table<'a> {
    pub fn new(stepper: &'a Stepper, looking_at: Option<(u64, u64)>) -> Self {
        let (problem, groups) = (stepper.problem(), stepper.groups());
        let (element, n) = (widest_element(stepper), digits(problem.n()));
        let facts = [digits(groups.len()) + 2, n + 2, n.max(3) + 1, element.max(4) + 1];
        let cell = element.max(digits(problem.shifts())).max(2) + 2;
        Self { stepper, groups, step: stepper.current(), looking_at, facts, cell }
    }

    /// The height that shows every group.
    pub fn height(&self) -> usize {
        ROWS_EACH * self.groups.len() + 3
    }

    /// The width that shows one member.
    pub fn least_width(&self) -> usize {
        self.facts.iter().sum::<usize>() + LABEL + self.cell + 6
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

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        if !self.groups[0].collected {
            return self.draw_gcds(canvas, area);
        }
        let t = self.stepper.t().filter(|_| self.stepper.problem().scalars() > 1);
        let title = t.map_or("gcd groups".into(), |t| format!("gcd groups at t = {t}"));
        let inside = canvas.pane(area, &title);
        if t.is_some() {
            canvas.note(area.row(0), dim("matches over all t"));
        }
        let left: usize = self.facts.iter().sum();
        let hits = self.groups.iter().map(|group| digits(group.hits)).max().unwrap_or(0).max(7) + 1;
        let hits_beside = inside.w()
            >= left + LABEL + self.groups[0].size.clamp(3, 6) as usize * self.cell + 2 + hits;
        let members = inside.after(left + LABEL);
        let members =
            members.split_columns(members.w().saturating_sub(if hits_beside { hits } else { 0 })).0;
        // Short groups spread out in a wide pane.
        let cell =
            (members.w() / (self.groups[0].size as usize + 1)).clamp(self.cell, self.cell + 4);

        self.draw_facts(canvas, inside.row(0), ["j", "g", "n/g", "texp"].map(dim));
        if hits_beside {
            canvas.right(inside.row(0), &dim("matches"));
        }
        let (centre_group, centre_member) = self.centre();
        let rows = window(
            centre_group,
            self.groups.len() as u64,
            (inside.h().saturating_sub(1) / ROWS_EACH).max(1),
        );
        for (y, index) in (1..).step_by(ROWS_EACH).zip(rows.clone()) {
            let (group, block) =
                (&self.groups[index as usize], inside.part(0, y, usize::MAX, ROWS_EACH));
            canvas.on_click(block, Command::Step(StepAction::LookAt { group: index, member: 0 }));
            self.draw_group(canvas, block, group, hits_beside);
            let (room, strip) = (members.w() / cell, members.part(0, y, usize::MAX, ROWS_EACH));
            let room =
                if group.size > room as u64 { members.w().saturating_sub(2) / cell } else { room };
            if group.collected {
                self.draw_members(
                    canvas,
                    strip,
                    group,
                    window(centre_member, group.size, room),
                    cell,
                );
            }
        }

        let centre = &self.groups[centre_group as usize];
        if self.groups.len() as u64 > rows.end - rows.start
            || centre.size as usize * cell > members.w()
        {
            let (member, size) = (commas(centre_member + 1), commas(centre.size));
            canvas.footnote(
                area,
                dim(format!(
                    "group {} of {}, member {member} of {size}",
                    centre.j,
                    self.groups.len()
                )),
            );
        }
    }

    fn draw_facts(&self, canvas: &mut Canvas, mut row: Rect, facts: [Text; 4]) {
        for (fact, &width) in facts.iter().zip(&self.facts) {
            let (place, rest) = row.split_columns(width);
            canvas.right(place, fact);
            row = rest;
        }
    }

    fn draw_group(&self, canvas: &mut Canvas, block: Rect, group: &GroupState, hits_beside: bool) {
        let (j, hue) = (group.j, Role::Hue(group.j - 1));
        let nbygcd =
            known(group.nbygcd, matches!(self.step, Some(Step::NByGcd { j: at, .. }) if at == j));
        let texp =
            known(group.texp, matches!(self.step, Some(Step::Texp { j: at, .. }) if at == j));
        self.draw_facts(canvas, block.row(0), [Text::new(hue, j), plain(group.g), nbygcd, texp]);
        if self.stepper.focus().is_some_and(|(current, _)| current == j) {
            canvas.left(block, &Text::new(Role::Accent, "▶"));
        } else if self.looking_at.is_some_and(|(index, _)| index + 1 == j as u64) {
            canvas.left(block, &plain("▷"));
        }
        let labels = [Text::new(hue, format!("G{}", subscript(j))), dim("λ-exp"), dim("× texp")];
        canvas.lines(block.after(self.facts.iter().sum::<usize>() + 2), &labels);
        let hits = Text::new(if group.hits > 0 { Role::Good } else { Role::Dim }, group.hits);
        if hits_beside {
            canvas.right(block.row(0), &hits);
        } else {
            canvas.left(block.row(1).after(1), &dim("matches ").join(hits));
        }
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
                if self.looking_at == Some(at) { Role::Cursor } else { Role::Hue(group.j - 1) },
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
    fn draw_gcds(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.pane(area, "gcds of n and each shift i");
        let shifts = self.stepper.problem().shifts() as u64;
        let valued = |g: Option<u64>, is_current: bool| match self
            .groups
            .iter()
            .find(|group| Some(group.g) == g)
        {
            Some(group) if !is_current => Text::new(Role::Hue(group.j - 1), group.g),
            _ => known(g, is_current),
        };
        let current = shifts::current(self.stepper);
        let looking = self
            .looking_at
            .and_then(|(group, member)| self.stepper.member(group as usize + 1, member));
        let gcds = Bands {
            labels: &["i", "gcdiv"],
            columns: shifts,
            focus: looking.map(|cell| cell.k).or(current).unwrap_or(1),
            widest: digits(shifts),
        };
        let gcd = |i| {
            vec![
                plain(i),
                valued(self.stepper.shift(i).and_then(|cell| cell.g), current == Some(i)),
            ]
        };
        let places =
            gcds.draw(canvas, inside.split_rows(inside.h().saturating_sub(3).max(2)).0, gcd);

        let Some(Step::Distinct { j: found, .. }) = self.step else { return };
        let distinct =
            Bands { labels: &["j", "g"], columns: found as u64, focus: found as u64, ..gcds };
        let below =
            places.last().map_or(0, |(_, place)| usize::from(place.bottom() - inside.y) + 1);
        let value =
            |j| vec![plain(j), valued(Some(self.groups[j as usize - 1].g), j == found as u64)];
        distinct.draw(canvas, inside.below(below), value);
    }
}
