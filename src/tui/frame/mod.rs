//! Draws one frame of the whole terminal: the header, the pane that shows the parameters, the
//! current screen, any overlay (a pop-up box), and the footer. Begin with [`draw`]; `header.rs` and
//! `footer.rs` draw the top and bottom rows.

mod footer;
mod header;

use ratatui::Frame;
use ratatui::layout::Rect;

use super::app::{App, Mode};
use super::dialogs::leaving;
use super::draw::canvas::{Canvas, Parts, dim, plain, strong};
use super::input::command::{Command, Tab};
use super::layout::{SMALLEST, footer_height, is_too_small, screen_area};
use super::overlays::{examples, help, question_panel, waiting};
use super::parameters;
use super::parameters::Notes;
use super::parameters::statement::Statement;
use super::screens::codes;

/// Draws a frame. It also stores two things in `app`: the clickable areas, for handling the next
/// click, and any texts that were truncated, for the help to show in full.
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

/// Draws the whole interface in `area`, or only a message if the terminal is too small.
pub fn draw(app: &App, canvas: &mut Canvas, area: Rect) {
    if is_too_small(area) {
        let need = format!(
            "{} × {} is needed; this is {} × {}.",
            SMALLEST.0,
            SMALLEST.1,
            area.w(),
            area.h()
        );
        let exit = leaving::hint(&app.session.shelf);
        return canvas.centred_message(
            area,
            &[strong("The terminal is too small."), plain(need), dim(exit)],
        );
    }

    let (header, rest) = area.split_rows(1);
    let body = rest.split_rows(rest.h() - footer_height(area, app.tab)).0;
    let problem = app.screens.problem();
    header::draw(app, canvas, header);
    if let Some(screen) = app.screens.get(app.tab) {
        screen.draw(canvas, screen_area(area, app.tab, problem, &app.session), &app.session);
    }

    if !matches!(app.mode, Mode::Screen) {
        // A click outside an overlay cancels it. A click outside the editor accepts its values.
        let editing = matches!(app.mode, Mode::Editor { .. });
        canvas.on_click(area, if editing { Command::Accept } else { Command::Cancel });
    }

    let facts = || match app.tab {
        Tab::Step if app.screens.shows_lesson(&app.session) => Vec::new(),
        Tab::Step if app.session.uses_burnside(problem) => {
            parameters::word_facts(problem, app.session.alphabet(problem.q()))
        }
        Tab::Step | Tab::Compare => parameters::run_facts(problem),
        _ => parameters::word_facts(problem, app.session.alphabet(problem.q())),
    };
    let count = app.answer.as_ref().map(|answer| &answer.count);
    let statement = Statement::new(app.tab, problem, &app.session);
    let notes = || Notes {
        facts: facts(),
        names: (app.tab == Tab::Step).then(|| app.session.element_names(problem)),
        statement: statement.as_ref(),
        statement_rows: statement.as_ref().map_or(0, |it| it.rows(area.w(), &app.session)),
        count,
        offers_ordinary: app.session.ordinary_tip.is_wanted(),
    };
    match &app.mode {
        Mode::Editor { editor, .. } => {
            parameters::draw(canvas, body, "Parameters: editing", problem, Some(editor), &notes())
        }
        _ if app.tab == Tab::Codes => {
            let pane = body.split_rows(parameters::height(body, problem)).0;
            codes::draw_parameters(canvas, pane, problem, &app.session.shelf)
        }
        _ => parameters::draw(canvas, body, "Parameters", problem, None, &notes()),
    }

    match &app.mode {
        Mode::Screen | Mode::Editor { .. } => {}
        Mode::Prompt(prompt) => prompt.draw(canvas, body),
        Mode::Waiting(work, _) => waiting::draw(canvas, body, work.doing),
        Mode::SavingToQuit => waiting::draw(canvas, body, leaving::SAVING),
        Mode::Examples(index) => examples::draw(canvas, body, *index),
        Mode::Question(index) => {
            question_panel::draw(canvas, body, *index, problem, &app.session, count)
        }
        Mode::Readings(readings) => readings.draw(canvas, body),
        Mode::Help(scroll) => help::draw(canvas, area, app.tab, &app.screens, *scroll),
    }
    footer::draw(app, canvas, area);
}
