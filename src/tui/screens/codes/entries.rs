//! The list of the run's searches and codes.

use ratatui::layout::Rect;

use crate::common::text::{cell_name, commas, duration};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::window;
use crate::tui::input::actions::CodesAction;
use crate::tui::input::command::{Command, Tab};
use crate::tui::shelf::{LiveSearch, LiveSurvey, MeasuredCode, Shelf, ShelfEntry};

/// The pane's height, out of `room`. A lone entry that is on show needs no list.
pub fn height(shelf: &Shelf, room: usize) -> usize {
    match shelf.entries().len() {
        0 => 0,
        1 if shelf.selected().is_some() && shelf.refusal.is_none() => 0,
        entries => entries.min(room / 4).max(1) + 2,
    }
}

pub fn draw(canvas: &mut Canvas, area: Rect, shelf: &Shelf) {
    let (inside, entries) = (canvas.pane(area, "Your searches and codes"), shelf.entries());
    canvas.note(
        area.row(0),
        key(if shelf.map().is_some() { "PgUp PgDn" } else { "←→" }).dim(" choose"),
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
        let (row, is_selected) = (inside.row(y), index == focus);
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

fn title(entry: &ShelfEntry) -> String {
    if let Some(map) = &entry.survey {
        return format!("{} over {}", map.name(), map.field);
    }
    let Some((field, length, dimension)) = entry.cell() else { return String::new() };
    let distance = entry.specimen.as_ref().and_then(MeasuredCode::distance);
    format!("{} over {field}", cell_name(length, dimension, distance))
}

/// `paused  1.2 s, 3,000 moves`.
pub fn state(search: &LiveSearch) -> Text {
    let state = match search {
        _ if search.at_bound => Text::new(Role::Good, "✓ done"),
        _ if search.paused => strong("paused"),
        _ => strong("▶ searching"),
    };
    state.dim(format!("  {}, {} moves", duration(search.spent), commas(search.moves)))
}

/// `paused  1.2 s`.
pub fn survey_state(map: &LiveSurvey) -> Text {
    let state = match map {
        _ if map.is_finished => Text::new(Role::Good, "✓ done"),
        _ if map.paused => strong("paused"),
        _ => strong("▶ surveying"),
    };
    state.dim(format!("  {}", duration(map.spent)))
}

/// The header's note of the search or survey that is running, if any, with the key that stops it
/// on the screen `tab`.
pub fn running_status(shelf: &Shelf, tab: Tab) -> Option<Text> {
    let name = shelf.running()?;
    // While one cell of a survey is on show, Esc goes back to the survey's map.
    let stop_key = if tab == Tab::Codes && shelf.shows_cell() { "space" } else { "Esc" };
    Some(strong(format!("▶ {name} ")).join(key(stop_key).plain(" stops ")))
}
