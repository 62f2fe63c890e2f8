//! What surrounds every screen: the tabs, the parameter pane, the footer and the overlays.

use necklaces::Problem;
use ratatui::layout::Rect;

use super::app::{App, Mode};
use super::canvas::{Canvas, Parts, Text, dim, plain, strong};
use super::command::Command;
use super::keys::{self, Binding, Scope};
use super::overlays::{examples, help};
use super::parameters;
use super::screens::Tab;
use super::theme::Role;

/// The smallest terminal that the screens are drawn in.
const SMALLEST: (usize, usize) = (76, 22);

/// The part of a frame that is left for the screen.
pub fn screen_area(frame: Rect, problem: &Problem) -> Rect {
    frame.split_rows(frame.h().saturating_sub(1)).0.below(1 + parameters::height(frame, problem))
}

pub fn draw(app: &App, canvas: &mut Canvas, area: Rect) {
    if area.w() < SMALLEST.0 || area.h() < SMALLEST.1 {
        let need = format!(
            "{} × {} is needed; this is {} × {}.",
            SMALLEST.0,
            SMALLEST.1,
            area.w(),
            area.h()
        );
        return canvas
            .notice(area, &[strong("The terminal is too small."), plain(need), dim("q quits")]);
    }
    let (header, rest) = area.split_rows(1);
    let (body, footer) = rest.split_rows(rest.h() - 1);
    let problem = app.screens.problem();
    draw_header(app, canvas, header);
    if let Some(screen) = app.screens.get(app.tab) {
        screen.draw(canvas, screen_area(area, problem), &app.session);
    }

    if !matches!(app.mode, Mode::Browsing) {
        // A click outside an overlay closes it; one outside the editor keeps its values.
        let editing = matches!(app.mode, Mode::Editing { .. });
        canvas.on_click(area, if editing { Command::Accept } else { Command::Cancel });
    }
    match &app.mode {
        Mode::Editing { editor, .. } => parameters::draw(canvas, body, problem, Some(editor)),
        _ => parameters::draw(canvas, body, problem, None),
    }
    match &app.mode {
        Mode::Browsing | Mode::Editing { .. } => {}
        Mode::Asking(prompt) => prompt.draw(canvas, body),
        Mode::Picking(number) => examples::draw(canvas, body, *number),
        Mode::Reading(scroll) => help::draw(canvas, area, app.tab, *scroll),
    }
    draw_footer(app, canvas, footer.after(1));
}

fn draw_header(app: &App, canvas: &mut Canvas, row: Rect) {
    let mut x = canvas.left(row, &Text::new(Role::Accent, " necklaces  "));
    for (number, &tab) in (1..).zip(Tab::ALL) {
        let label = match tab == app.tab {
            true => Text::new(Role::Cursor, format!("[{number} {tab:?}]")),
            false => dim(format!(" {number} ")).plain(format!("{tab:?} ")),
        };
        let width = canvas.left(row.after(x), &label);
        canvas.on_click(row.part(x, 0, width, 1), Command::Show(tab));
        x += width + 1;
    }
    if let Some(number) = app.example() {
        let width = canvas.right(row.after(x), &strong(format!("Example {number} ")));
        canvas.on_click(row.after(row.w() - width), Command::Examples);
    }
}

fn draw_footer(app: &App, canvas: &mut Canvas, mut row: Rect) {
    if let Some(notice) = &app.notice {
        row = row.after(canvas.left(row, &Text::new(Role::Hue(1), notice)) + 3);
    }
    let hint = |binding: &Binding| {
        Text::new(Role::Accent, binding.label).plain(format!(" {}", binding.hint))
    };
    let mut scopes = app.scopes();
    if app.screens.get(app.tab).is_some_and(|screen| screen.is_past_limits()) {
        scopes.retain(|scope| !matches!(scope, Scope::Stepping | Scope::Screen(_)));
    }
    let mut hints: Vec<_> =
        keys::bindings(&scopes).filter(|binding| !binding.hint.is_empty()).enumerate().collect();
    hints.sort_by_key(|(_, binding)| binding.rank);
    let mut used = 0;
    hints.retain(|(_, binding)| {
        used += canvas.width(&hint(binding)) + 2;
        used <= row.w() + 2
    });
    hints.sort_by_key(|&(place, _)| place);
    for (_, binding) in hints {
        let width = canvas.left(row, &hint(binding));
        if let [(_, command)] = binding.keys {
            canvas.on_click(row.part(0, 0, width, 1), *command);
        }
        row = row.after(width + 2);
    }
}
