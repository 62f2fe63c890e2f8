//! What the keys mean at the moment, where that depends on the entry on show.

use crate::tui::input::actions::CodesAction;
use crate::tui::shelf::{Shelf, ShelfEntry};

/// What Space does.
#[derive(Clone, Copy)]
pub enum Toggle {
    StartSearch,
    PauseSearch,
    /// The index of the entry.
    ResumeSearch(usize),
    StopMeasuring,
    ResumeMeasuring,
}

impl Toggle {
    /// Space acts on the selected entry if that has work left, and otherwise on the latest search.
    pub fn of(shelf: &Shelf) -> Option<Self> {
        let (selected, specimen) = (shelf.selected(), shelf.specimen());
        if selected.is_some_and(ShelfEntry::is_paused) {
            shelf.selected_index().map(Self::ResumeSearch)
        } else if selected.and_then(ShelfEntry::given).is_some() && specimen?.job.is_some() {
            Some(Self::StopMeasuring)
        } else if shelf.running().is_some() {
            Some(Self::PauseSearch)
        } else if selected.is_some() {
            specimen?.is_stopped().then_some(Self::ResumeMeasuring)
        } else {
            Some(
                shelf
                    .entries()
                    .iter()
                    .rposition(ShelfEntry::is_paused)
                    .map_or(Self::StartSearch, Self::ResumeSearch),
            )
        }
    }
}

/// The footer's word for an action. An empty one hides it.
pub fn hint(action: CodesAction, shelf: &Shelf) -> Option<&'static str> {
    let (entry, is_map) = (shelf.selected(), shelf.map().is_some());
    match action {
        CodesAction::PauseOrResume => Some(match Toggle::of(shelf) {
            Some(Toggle::PauseSearch | Toggle::StopMeasuring) => "pause",
            Some(Toggle::ResumeSearch(_) | Toggle::ResumeMeasuring) => "resume",
            Some(Toggle::StartSearch) | None => "",
        }),
        CodesAction::StartOrShow if shelf.wanted_survey().is_some() => {
            Some(if is_map { "code" } else { "map" })
        }
        CodesAction::StartOrShow if shelf.size().is_none() => Some("survey"),
        CodesAction::MoveInShelf(_)
        | CodesAction::MoveInRecipe(_)
        | CodesAction::RemovePolynomial
        | CodesAction::NextNotation
            if is_map =>
        {
            Some("")
        }
        CodesAction::MoveInShelf(_) if shelf.entries().is_empty() => Some(""),
        CodesAction::SearchFromHere if shelf.specimen().is_none() && !is_map => Some(""),
        CodesAction::Undo if !shelf.can_undo() => Some(""),
        CodesAction::OfferReadings if entry.is_none_or(|entry| entry.reading.is_none()) => Some(""),
        CodesAction::AskWhereToKeep if entry.is_none_or(|entry| entry.given().is_some()) => {
            Some("")
        }
        CodesAction::AskWhereToKeep if shelf.survey().is_some() => Some("keep in a folder"),
        CodesAction::AskForKnown if shelf.survey().is_none() => Some(""),
        _ => None,
    }
}
