//! Decides what Space does on the Codes screen, and how the footer labels each key.
//!
//! Both depend on the *shelf*, the list of the user's codes, searches and surveys. A *survey*
//! searches over ranges of lengths and dimensions. *Measuring* a code means computing its distance
//! and weights.

use crate::tui::input::actions::CodesAction;
use crate::tui::shelf::{Shelf, ShelfEntry};

/// What pressing Space would do on the Codes screen. The variants that mention a search apply to a
/// survey too.
#[derive(Clone, Copy)]
pub enum SpaceAction {
    StartSearch,
    PauseSearch,
    /// Resume the search or survey at this index on the shelf.
    ResumeSearch(usize),
    StopMeasuring,
    ResumeMeasuring,
}

impl SpaceAction {
    /// Decides what Space does, or returns `None` if it does nothing.
    ///
    /// The first of these that applies is chosen: resume the selected search, stop measuring the
    /// selected code, pause the running search, or resume measuring the selected code. If nothing
    /// is selected or running, Space resumes the latest paused search, or else starts a new search.
    pub fn of(shelf: &Shelf) -> Option<Self> {
        let selected = shelf.selected();
        let shown_code = shelf.shown_code();
        if selected.is_some_and(ShelfEntry::is_paused) {
            shelf.selected_index().map(Self::ResumeSearch)
        } else if selected.and_then(ShelfEntry::given_code).is_some() && shown_code?.job.is_some() {
            Some(Self::StopMeasuring)
        } else if shelf.running_name().is_some() {
            Some(Self::PauseSearch)
        } else if selected.is_some() {
            shown_code?.is_stopped().then_some(Self::ResumeMeasuring)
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

/// Returns the footer's label for an action in the shelf's current state. `None` keeps the usual
/// label, and `Some("")` hides the action from the footer.
pub fn hint(action: CodesAction, shelf: &Shelf) -> Option<&'static str> {
    let entry = shelf.selected();
    let is_map = shelf.survey_with_map_shown().is_some();
    match action {
        CodesAction::PauseOrResume => Some(match SpaceAction::of(shelf) {
            Some(SpaceAction::PauseSearch | SpaceAction::StopMeasuring) => "pause",
            Some(SpaceAction::ResumeSearch(_) | SpaceAction::ResumeMeasuring) => "resume",
            Some(SpaceAction::StartSearch) | None => "",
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
        CodesAction::SearchFromHere if shelf.shown_code().is_none() && !is_map => Some(""),
        CodesAction::Undo if !shelf.can_undo() => Some(""),
        CodesAction::OfferReadings if entry.is_none_or(|entry| entry.reading.is_none()) => Some(""),
        CodesAction::AskWhereToKeep if entry.is_none_or(|entry| entry.given_code().is_some()) => {
            Some("")
        }
        CodesAction::AskWhereToKeep if shelf.survey().is_some() => Some("keep in a folder"),
        CodesAction::AskForKnown if shelf.survey().is_none() => Some(""),
        _ => None,
    }
}
