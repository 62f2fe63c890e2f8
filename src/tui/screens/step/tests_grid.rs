//! The t × i grid of every test, with its matches.

use std::ops::Range;

use necklaces::count::{Algorithm, Jump, Step, Stepper};
use ratatui::layout::Rect;

use crate::tui::canvas::{Canvas, Parts, Text};
use crate::tui::theme::Role;
use crate::tui::widgets::{axis, digits};

pub fn draw(canvas: &mut Canvas, area: Rect, stepper: &Stepper) {
    if area.is_empty() {
        return;
    }
    let (scalars, shifts) = (stepper.problem().scalars(), stepper.problem().shifts() as usize);
    let margin = digits(scalars).max(2) + 1;
    let room = area.w().saturating_sub(margin + 4);
    let tall = ((area.h() - 2) as u64 / scalars).clamp(1, 4) as usize;
    // An even pitch leaves an odd cell, in which [1] stands in the middle.
    let wide = ((room / shifts).min(3 * tall + 5) & !1).max(1);
    draw_grid(canvas, area, stepper, margin, (wide, tall));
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
    let group = |i| stepper.group_of(i).filter(|_| stepper.algorithm() == Algorithm::Grouped);
    let hues: Vec<usize> = columns.clone().map(|i| group(i).map_or(0, |j| j - 1)).collect();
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
