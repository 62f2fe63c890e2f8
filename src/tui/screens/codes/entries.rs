//! The list of the run's searches and codes.

use ratatui::layout::Rect;

use crate::common::text::{cell_name, commas, duration};
use crate::tui::actions::CodesAction;
use crate::tui::canvas::{Canvas, Parts, Text, dim, key, strong};
use crate::tui::command::Command;
use crate::tui::shelf::{Entry, Map, Search, Shelf, Specimen};
use crate::tui::theme::Role;
use crate::tui::widgets::window;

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
        let Entry { search, survey, .. } = &entries[index];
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

fn title(entry: &Entry) -> String {
    if let Some(map) = &entry.survey {
        return format!("{} over {}", map.name(), map.field);
    }
    let Some((field, length, dimension)) = entry.cell() else { return String::new() };
    let distance = entry.specimen.as_ref().and_then(Specimen::distance);
    format!("{} over {field}", cell_name(length, dimension, distance))
}

/// `paused  1.2 s, 3,000 moves`.
pub fn state(search: &Search) -> Text {
    let state = match search {
        _ if search.at_bound => Text::new(Role::Good, "✓ done"),
        _ if search.paused => strong("paused"),
        _ => strong("▶ searching"),
    };
    state.dim(format!("  {}, {} moves", duration(search.spent), commas(search.moves)))
}

/// `paused  1.2 s`.
pub fn survey_state(map: &Map) -> Text {
    let state = match map {
        _ if map.is_finished => Text::new(Role::Good, "✓ done"),
        _ if map.paused => strong("paused"),
        _ => strong("▶ surveying"),
    };
    state.dim(format!("  {}", duration(map.spent)))
}
