//! The live table of groups. Only the rows and columns in view are ever worked out.

use std::ops::Range;

use necklaces::count::{Cell, GroupState, Jump, Stage, Step, Stepper};
use ratatui::layout::Rect;

use crate::present::text::{commas, subscript};
use crate::tui::actions::{Motion, StepAction};
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::command::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::{digits, window};

const LABEL: usize = 8;
const ROWS_EACH: usize = 3;
const BLANK: &str = "∙";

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
        let only_ones = problem.scalars() == 1 && problem.order() == 1;
        let (element, n) =
            (if only_ones { 1 } else { digits(problem.q() - 1) }, digits(problem.n()));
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
        let title =
            self.stepper.t().map_or("gcd groups".into(), |t| format!("gcd groups at t = {t}"));
        let inside = canvas.pane(area, &title);
        canvas.note(area.row(0), dim("matches over all t"));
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
            canvas.right(place.row(2), &self.product(cell));
            canvas
                .on_click(place.row(2), Jump::ToTest(self.stepper.t().unwrap_or(1), cell.k).into());
        }
    }

    fn product(&self, cell: Cell) -> Text {
        let testing = matches!(self.step, Some(Step::Test { k, .. }) if k == cell.k);
        match cell.product {
            Some(1) => Text::new(if testing { Role::Cursor } else { Role::Good }, "[1]"),
            product => known(product, testing).plain(" "),
        }
    }

    /// Before there are groups, the pane shows the array gcdiv and its distinct values.
    fn draw_gcds(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.pane(area, "gcds of n and each shift i");
        let shifts = self.stepper.problem().shifts() as u64;
        let (current, distinct) = match self.step {
            Some(Step::Gcd { i, .. }) => (i, 0),
            Some(Step::Distinct { j, .. }) => (0, j),
            _ => (0, 0),
        };
        let width = digits(shifts).max(2) + 2;
        let room = (inside.w().saturating_sub(LABEL) / width).max(1);
        let mut pair = |y: usize, labels: [&str; 2], cells: Vec<[Text; 2]>| {
            let band = inside.part(0, y, usize::MAX, 2);
            canvas.lines(band, &labels.map(dim));
            for (x, [above, below]) in (LABEL..).step_by(width).zip(cells) {
                canvas.right(band.part(x, 0, width, 1), &above);
                canvas.right(band.part(x, 1, width, 1), &below);
            }
        };
        let valued = |g: Option<u64>, is_current: bool| match self
            .groups
            .iter()
            .find(|group| Some(group.g) == g)
        {
            Some(group) if !is_current => Text::new(Role::Hue(group.j - 1), group.g),
            _ => known(g, is_current),
        };

        let looking = self
            .looking_at
            .and_then(|(group, member)| self.stepper.member(group as usize + 1, member));
        let focus = looking.map_or(current, |cell| cell.k).saturating_sub(1) / room as u64;
        let bands =
            window(focus, shifts.div_ceil(room as u64), (inside.h().saturating_sub(2) / 3).max(1));
        for (y, band) in (0..).step_by(3).zip(bands.clone()) {
            let cells =
                (1..=room as u64).filter_map(|i| self.stepper.shift(band * room as u64 + i));
            pair(
                y,
                ["i", "gcdiv"],
                cells.map(|cell| [plain(cell.k), valued(cell.g, cell.k == current)]).collect(),
            );
        }
        let listed = window(distinct.saturating_sub(1) as u64, self.groups.len() as u64, room);
        let started = self.step.is_some_and(|step| step.stage() != Stage::Gcds);
        let found =
            listed.map(|index| &self.groups[index as usize]).filter(|group| started && group.found);
        let cells = found.map(|group| [plain(group.j), valued(Some(group.g), group.j == distinct)]);
        pair(3 * bands.count(), ["j", "g"], cells.collect());
    }
}

/// A value, or a dot while it is unknown.
fn known(value: Option<u64>, is_current: bool) -> Text {
    value.map_or(dim(BLANK), |value| {
        Text::new(if is_current { Role::Cursor } else { Role::Plain }, value)
    })
}
