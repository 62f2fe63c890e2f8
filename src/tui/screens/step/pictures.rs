//! The run as pictures: the t × i grid of matches, and the count rising with t.

use std::ops::Range;

use necklaces::count::{Jump, Step, Stepper, Summary};
use ratatui::layout::Rect;

use crate::present::text::fitted;
use crate::tui::canvas::{Canvas, Parts, Text, plain};
use crate::tui::theme::Role;
use crate::tui::widgets::{axis, column, digits};

const NARROWEST_CHART: usize = 34;

pub fn draw(canvas: &mut Canvas, area: Rect, stepper: &Stepper, classes: &Summary) {
    if area.is_empty() {
        return;
    }
    let problem = stepper.problem();
    let (scalars, shifts) = (problem.scalars(), problem.shifts() as u64);
    let margin = digits(scalars).max(2) + 1;
    let with_chart = scalars > 1 && area.w() >= 2 * NARROWEST_CHART;
    let room = if with_chart { area.w() * 2 / 3 } else { area.w() }.saturating_sub(margin + 4);
    let tall = ((area.h() - 2) as u64 / scalars).clamp(1, 4) as usize;
    // An even pitch leaves an odd cell, in which [1] stands in the middle.
    let wide = ((room / shifts as usize).min(3 * tall + 3) & !1).max(1);
    let needed = (shifts as usize * wide).min(room) + margin + 4;
    let (grid, chart) = area.split_columns(if with_chart { needed.max(44) } else { area.w() });
    draw_grid(canvas, grid, stepper, margin, (wide, tall));
    if with_chart {
        draw_chart(canvas, chart, stepper, classes);
    }
}

/// The page of `1..=total` that holds `current`.
fn page(current: u64, total: u64, room: usize) -> Range<u64> {
    let room = (room.max(1) as u64).min(total);
    let start = ((current - 1) / room * room).min(total - room) + 1;
    start..start + room
}

fn draw_grid(
    canvas: &mut Canvas,
    area: Rect,
    stepper: &Stepper,
    margin: usize,
    (wide, tall): (usize, usize),
) {
    let inside = canvas.pane(area, "Every test: t down, i across");
    let (problem, t) = (stepper.problem(), stepper.t());
    let k = if let Some(Step::Test { k, .. }) = stepper.current() { Some(k) } else { None };
    let rows = page(t.unwrap_or(1), problem.scalars(), inside.h() / tall);
    let columns = page(k.unwrap_or(1), problem.shifts() as u64, inside.after(margin).w() / wide);
    let picture =
        inside.middle(margin + columns.clone().count() * wide, rows.clone().count() * tall);
    let hues: Vec<usize> =
        columns.clone().map(|i| stepper.group_of(i).map_or(0, |j| j - 1)).collect();
    let numbered = wide > digits(problem.q()).max(3);

    let tests = stepper.grid(rows.start..=rows.end - 1, columns.start..=columns.end - 1);
    for ((y, row_t), row) in (0..).step_by(tall).zip(rows).zip(tests) {
        let label = Text::new(if t == Some(row_t) { Role::Accent } else { Role::Dim }, row_t);
        canvas.right(picture.part(0, y + (tall - 1) / 2, margin - 1, 1), &label);
        canvas.on_click(picture.part(0, y, margin, tall), Jump::ToT(row_t).into());
        for (((x, i), test), &hue) in
            (margin..).step_by(wide).zip(columns.clone()).zip(row).zip(&hues)
        {
            let cell = picture.part(x, y, if wide > 2 { wide - 1 } else { wide }, tall);
            let text = cell.row((tall - 1) / 2);
            canvas.on_click(picture.part(x, y, wide, tall), Jump::ToTest(row_t, i).into());
            let current = t == Some(row_t) && k == Some(i);
            match test {
                Some(1) if numbered => {
                    let role = if current { Role::Cursor } else { Role::Patch(hue) };
                    canvas.fill(cell.split_rows((tall - 1).max(1)).0, ' ', role);
                    canvas.fill(
                        cell.below((tall - 1).max(1)),
                        '▀',
                        if current { Role::Strong } else { Role::Hue(hue) },
                    );
                    canvas.centre(text, &Text::new(role, "[1]"));
                }
                Some(1) => {
                    canvas.fill(cell, '█', if current { Role::Strong } else { Role::Hue(hue) })
                }
                Some(product) if numbered => {
                    canvas.centre(
                        text,
                        &Text::new(if current { Role::Cursor } else { Role::Plain }, product),
                    );
                }
                Some(_) if current => canvas.fill(cell, '▒', Role::Strong),
                Some(_) => canvas.fill(cell, '░', Role::Border),
                None => canvas.fill(text.middle(1, 1), '∙', Role::Border),
            }
        }
    }
    let border = Rect { y: area.bottom() - 1, height: 1, ..picture }.after(margin);
    axis(canvas, border, columns, wide, k);
}

fn draw_chart(canvas: &mut Canvas, area: Rect, stepper: &Stepper, classes: &Summary) {
    let inside = canvas.pane(area, "count after each t");
    let (scalars, current) = (stepper.problem().scalars(), stepper.t());
    let wide = (inside.w() as u64 / scalars).clamp(2, 12) as usize;
    let shown = page(current.unwrap_or(1), scalars, inside.w() / wide);
    let plot = inside.middle(shown.clone().count() * wide, inside.h());
    let history: Vec<_> = stepper.history().take_while(|(t, _)| shown.contains(t)).collect();

    // With every t in view the scale is the final count; otherwise it is the largest on the page.
    let whole_run = shown.end - shown.start == scalars;
    let top = if whole_run {
        Some(stepper.final_count().log10())
    } else {
        history.first().map(|(_, count)| count.log10())
    };
    let labelled = classes.digits() as usize + digits(stepper.total_tests()) <= wide;
    for (t, count) in &history {
        let place = plot.part((t - shown.start) as usize * wide, 0, wide - 1, usize::MAX);
        let (bars, share) =
            (place.below(usize::from(labelled)), 10f64.powf(count.log10() - top.unwrap_or(0.0)));
        column(canvas, bars, share, if current == Some(*t) { Role::Good } else { Role::Hue(0) });
        if labelled {
            let y = bars.h().saturating_sub((share * bars.h() as f64).ceil() as usize);
            canvas.centre(place.row(y), &Text::new(Role::Plain, fitted(&count.summary(), wide)));
        }
    }
    for (x, t) in (0..).step_by(wide).zip(shown.clone()) {
        canvas.on_click(plot.part(x, 0, wide, usize::MAX), Jump::ToT(t).into());
    }
    if history.is_empty() {
        canvas.notice(inside, &[plain("A bar rises here as each t is finished.")]);
    }
    axis(canvas, Rect { y: area.bottom() - 1, height: 1, ..plot }, shown, wide, current);
}
