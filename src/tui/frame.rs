//! What surrounds every screen: the tabs, the parameter pane, the footer and the overlays.

use ratatui::Frame;
use ratatui::layout::Rect;

use super::app::{App, Mode};
use super::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use super::command::{Command, Tab};
use super::keys::{self, Binding, Scope};
use super::layout::{SMALLEST, is_too_small, screen_area};
use super::overlays::{examples, help};
use super::parameters;
use super::theme::Role;

/// Draws a frame, and notes what a click does in each part of it.
pub fn render(app: &mut App, frame: &mut Frame) {
    let size = frame.area();
    let mut canvas = Canvas::new(frame.buffer_mut(), app.theme);
    draw(app, &mut canvas, size);
    canvas.finish();
    app.clicks = canvas.clicks;
    if let Some(cursor) = canvas.cursor {
        frame.set_cursor_position(cursor);
    }
}

fn draw(app: &App, canvas: &mut Canvas, area: Rect) {
    if is_too_small(area) {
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
        Mode::Editing { editor, .. } => {
            parameters::draw(canvas, body, "Parameters: editing", problem, Some(editor))
        }
        _ => match app.session.shelf.other_problem(problem).filter(|_| app.tab == Tab::Codes) {
            Some(own) => parameters::draw(canvas, body, "Parameters of this code", &own, None),
            None => parameters::draw(canvas, body, "Parameters", problem, None),
        },
    }
    if !matches!(app.mode, Mode::Editing { .. }) {
        draw_restriction(app, canvas, body.row(0));
    }
    match &app.mode {
        Mode::Browsing | Mode::Editing { .. } => {}
        Mode::Asking(prompt) => prompt.draw(canvas, body),
        Mode::Picking(number) => examples::draw(canvas, body, *number),
        Mode::Reading(scroll) => help::draw(canvas, area, app.tab, *scroll),
    }
    draw_footer(app, canvas, footer.after(1));
}

/// Says on the parameter pane's top border whether the screen follows the restriction.
fn draw_restriction(app: &App, canvas: &mut Canvas, border: Rect) {
    let restriction = app.session.restriction(app.screens.problem());
    let note = match app.tab {
        _ if restriction.is_none() => return,
        Tab::Classes | Tab::Table => Text::new(Role::Hue(1), format!(" Only {restriction} "))
            .join(key(" u"))
            .plain(" lifts "),
        Tab::Step | Tab::Compare => {
            Text::new(Role::Hue(1), format!(" This counts all classes, not only {restriction} "))
        }
        Tab::Codes => return,
    };
    canvas.left(border.part(14, 0, border.w() - 16, 1), &note);
}

fn draw_header(app: &App, canvas: &mut Canvas, row: Rect) {
    // A running search takes the room of the program's name if it must.
    let search = app.session.shelf.running().map(|hunt| {
        Text::new(Role::Good, format!("▶ {}", hunt.name()))
            .plain(" ")
            .join(key("Esc"))
            .plain(" stops ")
    });
    let name = if search.is_some() && row.w() < 100 { "" } else { " necklaces  " };
    let mut x = canvas.left(row, &Text::new(Role::Accent, name));
    for (number, &tab) in (1..).zip(Tab::ALL) {
        let label = match tab == app.tab {
            true => Text::new(Role::Cursor, format!("[{number} {tab:?}]")),
            false => dim(format!(" {number} ")).plain(format!("{tab:?} ")),
        };
        let width = canvas.left(row.after(x), &label);
        canvas.on_click(row.part(x, 0, width, 1), Command::Show(tab));
        x += width + usize::from(!name.is_empty());
    }
    if let Some(search) = search {
        let width = canvas.right(row.after(x), &search);
        canvas.on_click(row.after(row.w() - width), Command::Show(Tab::Codes));
    } else if let Some(number) = app.example() {
        let width = canvas.right(row.after(x), &strong(format!("Example {number} ")));
        canvas.on_click(row.after(row.w() - width), Command::Examples);
    }
}

fn draw_footer(app: &App, canvas: &mut Canvas, mut row: Rect) {
    if let Some(notice) = &app.notice {
        row = row.after(canvas.left(row, &Text::new(Role::Hue(1), notice)) + 3);
    }
    let screen = app.screens.get(app.tab);
    let word = |binding: &Binding| {
        screen
            .and_then(|screen| screen.hint(binding.keys[0].1, &app.session))
            .unwrap_or(binding.hint)
    };
    let hint = |binding: &Binding| key(binding.label).plain(format!(" {}", word(binding)));
    let mut scopes = app.scopes();
    if screen.is_some_and(|screen| screen.is_past_limits()) {
        scopes.retain(|scope| !matches!(scope, Scope::Stepping | Scope::Screen(_)));
    }
    let mut hints: Vec<_> =
        keys::bindings(&scopes).filter(|binding| !word(binding).is_empty()).enumerate().collect();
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
