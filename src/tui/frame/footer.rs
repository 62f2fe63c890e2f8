//! The footer, which is the bottom one or two rows of the terminal. It shows any status message,
//! and a hint such as `s save` for each of the main keys.

use ratatui::layout::Rect;

use crate::tui::app::{App, Mode};
use crate::tui::draw::canvas::{Canvas, Parts, Text, key, strong};
use crate::tui::draw::theme::Role;
use crate::tui::input::command::Command;
use crate::tui::input::keys;
use crate::tui::input::keys::{Binding, Scope};
use crate::tui::layout::{HINT_GAP, footer_height};

/// When the footer needs two rows, it shows only the hints whose [`Binding::priority`] is at most
/// this number (0 is the most important). This keeps the second row from filling up with minor
/// hints.
const TWO_ROW_PRIORITY: u8 = 3;

/// Draws the footer at the bottom of `frame`, dropping the least important hints until the rest
/// fit. A status message takes room from the hints. A message that is too long for the footer also
/// covers the rows above it.
pub fn draw(app: &App, canvas: &mut Canvas, frame: Rect) {
    let mut rows = frame.below(frame.h() - footer_height(frame, app.tab)).part(
        1,
        0,
        frame.w() - 2,
        usize::MAX,
    );
    if let Some(message) = &app.status_message {
        let lines = canvas.wrap(&[strong(message)], rows.w());
        let place = frame.below(frame.h().saturating_sub(lines.len().max(rows.h())));
        canvas.fill(place, ' ', Role::Plain);
        canvas.lines(place.after(1), &lines);
        rows = match lines.as_slice() {
            [line] if rows.h() == 1 => rows.after(canvas.width(line) + HINT_GAP + 1),
            _ => rows.below(lines.len()),
        };
    }

    let mut hints = hints(app, !canvas.cut.is_empty());
    if footer_height(frame, app.tab) > 1 {
        hints.retain(|(binding, _)| binding.priority <= TWO_ROW_PRIORITY);
    }
    while places(canvas, rows, &hints).len() < hints.len() {
        let least_needed = (0..hints.len()).max_by_key(|&index| hints[index].0.priority);
        hints.remove(least_needed.unwrap_or(0));
    }
    for (place, (binding, text)) in places(canvas, rows, &hints).into_iter().zip(&hints) {
        canvas.left(place, text);
        if let [(_, command)] = binding.keys {
            canvas.on_click(place, *command);
        }
    }
}

/// The key bindings to show in the footer now, each with the text of its hint.
///
/// `is_cut` says that some text on the screen was truncated. The help shows such text in full, so
/// the hint `? help` then becomes `? the rest`.
fn hints(app: &App, is_cut: bool) -> Vec<(&'static Binding, Text)> {
    let screen = app.screens.get(app.tab);
    let mut scopes = app.scopes();
    if screen.is_some_and(|screen| screen.is_past_limits()) {
        scopes.retain(|scope| !matches!(scope, Scope::Stepping | Scope::Screen(_)));
    }

    let names_file = matches!(&app.mode, Mode::Prompt(prompt) if prompt.question.names_file());
    let hint = |binding: &'static Binding| {
        let word = match binding.keys[0].1 {
            Command::Help if is_cut => Some("the rest"),
            Command::Complete if !names_file => Some(""),
            command => screen.and_then(|screen| screen.hint(command, &app.session)),
        };
        let word = Some(word.unwrap_or(binding.hint)).filter(|word| !word.is_empty())?;
        Some((binding, key(binding.label).plain(format!(" {word}"))))
    };
    keys::bindings(&scopes).filter_map(hint).collect()
}

/// Lays the hints out in `area`, row by row, and returns the rectangle of each. The list stops
/// before the first hint that does not fit.
fn places(canvas: &Canvas, area: Rect, hints: &[(&Binding, Text)]) -> Vec<Rect> {
    let (mut x, mut y) = (0, 0);
    let place = |(_, text): &(&Binding, Text)| {
        let width = canvas.width(text);
        if x + width > area.w() {
            (x, y) = (0, y + 1);
        }
        let place = area.part(x, y, width, 1);
        x += width + HINT_GAP;
        (y < area.h() && place.w() == width).then_some(place)
    };
    hints.iter().map_while(place).collect()
}
