//! What surrounds every screen: the tabs, the parameter pane and the overlays.

use ratatui::Frame;
use ratatui::layout::Rect;

use super::app::{App, Mode};
use super::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use super::command::{Command, Tab};
use super::layout::{SMALLEST, footer_height, is_too_small, screen_area};
use super::overlays::{examples, help, waiting};
use super::screens::codes;
use super::shelf::Map;
use super::theme::Role;
use super::{footer, parameters, restricting};

/// Draws a frame, and notes what a click does in each part of it.
pub fn render(app: &mut App, frame: &mut Frame) {
    let size = frame.area();
    let mut canvas = Canvas::new(frame.buffer_mut(), app.session.theme);
    draw(app, &mut canvas, size);
    canvas.finish();
    app.clicks = canvas.clicks;
    app.cut = canvas.cut;
    if let Some(cursor) = canvas.cursor {
        frame.set_cursor_position(cursor);
    }
}

pub fn draw(app: &App, canvas: &mut Canvas, area: Rect) {
    if is_too_small(area) {
        let need = format!(
            "{} × {} is needed; this is {} × {}.",
            SMALLEST.0,
            SMALLEST.1,
            area.w(),
            area.h()
        );
        let is_unkept = app.session.shelf.surveys().any(Map::is_unkept);
        let exit = if is_unkept { "A survey is unsaved. Ctrl-C quits" } else { "q quits" };
        return canvas
            .notice(area, &[strong("The terminal is too small."), plain(need), dim(exit)]);
    }
    let (header, rest) = area.split_rows(1);
    let body = rest.split_rows(rest.h() - footer_height(area, app.tab)).0;
    let problem = app.screens.problem();
    draw_header(app, canvas, header);
    if let Some(screen) = app.screens.get(app.tab) {
        screen.draw(canvas, screen_area(area, app.tab, problem), &app.session);
    }

    if !matches!(app.mode, Mode::Browsing) {
        // A click outside an overlay closes it; one outside the editor keeps its values.
        let editing = matches!(app.mode, Mode::Editing { .. });
        canvas.on_click(area, if editing { Command::Accept } else { Command::Cancel });
    }
    let facts = || match app.tab {
        Tab::Step if app.screens.is_teaching(&app.session) => Vec::new(),
        Tab::Step | Tab::Compare => parameters::run_facts(problem),
        _ => parameters::word_facts(problem, app.session.alphabet(problem.q())),
    };
    match &app.mode {
        Mode::Editing { editor, .. } => {
            parameters::draw(canvas, body, "Parameters: editing", problem, Some(editor), &facts())
        }
        _ if app.tab == Tab::Codes => {
            let pane = body.split_rows(parameters::height(body, problem)).0;
            codes::parameters(canvas, pane, problem, &app.session.shelf)
        }
        _ => parameters::draw(canvas, body, "Parameters", problem, None, &facts()),
    }
    if !matches!(app.mode, Mode::Editing { .. }) {
        draw_restriction(app, canvas, body.row(0));
    }
    match &app.mode {
        Mode::Browsing | Mode::Editing { .. } => {}
        Mode::Asking(prompt) => prompt.draw(canvas, body),
        Mode::Waiting(work, _) => waiting::draw(canvas, body, work.doing),
        Mode::Leaving => waiting::draw(canvas, body, "Saving the survey"),
        Mode::Picking(number) => examples::draw(canvas, body, *number),
        Mode::Choosing(readings) => readings.draw(canvas, body),
        Mode::Reading(scroll) => help::draw(canvas, area, app.tab, *scroll),
    }
    footer::draw(app, canvas, area);
}

/// Says on the parameter pane's top border whether the screen follows the restriction.
fn draw_restriction(app: &App, canvas: &mut Canvas, border: Rect) {
    let restriction = restricting::described(app.screens.problem(), &app.session);
    let note = match app.tab {
        _ if restriction.is_empty() => return,
        Tab::Classes | Tab::Table => {
            strong(format!(" Only {restriction} ")).join(key(" u")).plain(" shows all ")
        }
        Tab::Step | Tab::Compare => {
            strong(format!(" This counts all classes, not only {restriction} "))
        }
        Tab::Codes => return,
    };
    canvas.left(border.part(14, 0, border.w() - 16, 1), &note);
}

fn draw_header(app: &App, canvas: &mut Canvas, row: Rect) {
    // A running search takes the room of the program's name if it must.
    let search = app.session.shelf.running().map(|name| {
        let shows_cell = app.tab == Tab::Codes && app.session.shelf.shows_cell();
        let stop =
            if shows_cell { key("space").plain(" stops ") } else { key("Esc").plain(" stops ") };
        strong(format!("▶ {name} ")).join(stop)
    });
    let name = if search.is_some() && row.w() < 100 { "" } else { " necklaces  " };
    let mut x = canvas.left(row, &strong(name));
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
        let name = strong(format!("Example {number} "));
        let in_full = name.clone().plain("of Venkaiah's paper ");
        let fits = x + canvas.width(&in_full) <= row.w();
        let width = canvas.right(row.after(x), if fits { &in_full } else { &name });
        canvas.on_click(row.after(row.w() - width), Command::Examples);
    }
}
