//! The Codes screen's pane "Your searches and codes", and the status lines of searches.
//!
//! The pane lists the *entries* on the *shelf*, which stores the user's work. An entry is a code, a
//! search for one code, or a *survey*: a search over ranges of lengths and dimensions.

use ratatui::layout::Rect;

use crate::common::text::{code_parameters, commas, duration};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::window;
use crate::tui::input::actions::CodesAction;
use crate::tui::input::command::{Command, Tab};
use crate::tui::shelf::{LiveSearch, LiveSurvey, MeasuredCode, Shelf, ShelfEntry};

/// Returns the pane's height in rows, given that `room` rows are available. Returns 0, to hide the
/// pane, if there are no entries or the screen is already showing the only entry.
pub fn height(shelf: &Shelf, room: usize) -> usize {
    match shelf.entries().len() {
        0 => 0,
        1 if shelf.selected().is_some() && shelf.refusal.is_none() => 0,
        entries => entries.min(room / 4).max(1) + 2,
    }
}

pub fn draw(canvas: &mut Canvas, area: Rect, shelf: &Shelf) {
    let inside = canvas.pane(area, "Your searches and codes");
    let entries = shelf.entries();
    canvas.note(
        area.row(0),
        key(if shelf.survey_with_map_shown().is_some() { "PgUp PgDn" } else { "←→" })
            .dim(" choose"),
    );
    let focus = shelf.selected_index().unwrap_or(entries.len());
    let shown = window(focus as u64, entries.len() as u64, inside.h());
    if shown.clone().count() < entries.len() {
        canvas.footnote(
            area,
            dim(format!("{} to {} of {}", shown.start + 1, shown.end, entries.len())),
        );
    }
    for (y, index) in shown.map(|index| index as usize).enumerate() {
        let row = inside.row(y);
        let is_selected = index == focus;
        let title = format!("{} {}", if is_selected { '▶' } else { ' ' }, title(&entries[index]));
        canvas.left(row, &Text::new(if is_selected { Role::Cursor } else { Role::Plain }, title));
        let ShelfEntry { search, survey, .. } = &entries[index];
        canvas.right(
            row,
            &search
                .as_ref()
                .map(state)
                .or(survey.as_ref().map(survey_state))
                .unwrap_or(dim("yours")),
        );
        canvas.on_click(row, Command::Codes(CodesAction::SelectEntry(index)));
    }
}

/// Returns an entry's name in the list, such as `[14, 4, 7] over GF(2)`.
fn title(entry: &ShelfEntry) -> String {
    if let Some(survey) = &entry.survey {
        return format!("{} over {}", survey.name(), survey.field);
    }
    let Some((field, length, dimension)) = entry.field_and_size() else { return String::new() };
    let distance = entry.shown_code.as_ref().and_then(MeasuredCode::distance);
    format!("{} over {field}", code_parameters(length, dimension, distance))
}

/// Describes the state of a search, as in `paused  1.2 s, 3,000 moves`.
pub fn state(search: &LiveSearch) -> Text {
    let state = match search {
        _ if search.at_bound => Text::new(Role::Good, "✓ done"),
        _ if search.paused => strong("paused"),
        _ => strong("▶ searching"),
    };
    state.dim(format!("  {}, {} moves", duration(search.spent), commas(search.moves)))
}

/// Describes the state of a survey, as in `paused  1.2 s`.
pub fn survey_state(survey: &LiveSurvey) -> Text {
    let state = match survey {
        _ if survey.is_finished => Text::new(Role::Good, "✓ done"),
        _ if survey.paused => strong("paused"),
        _ => strong("▶ surveying"),
    };
    state.dim(format!("  {}", duration(survey.spent)))
}

/// Returns a note for the top line of the interface, which names the running search or survey and
/// the key that stops it. That key depends on `tab`, the screen being shown. Returns `None` if
/// nothing is running.
pub fn running_status(shelf: &Shelf, tab: Tab) -> Option<Text> {
    let name = shelf.running_name()?;
    // While the code of a survey's cell is displayed, Esc goes back to the survey's map instead.
    let stop_key = if tab == Tab::Codes && shelf.shows_cell() { "space" } else { "Esc" };
    Some(strong(format!("▶ {name} ")).join(key(stop_key).plain(" stops ")))
}
