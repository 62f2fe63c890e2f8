//! The views of the Compare screen, which say what panes are displayed and what the keys do there.

use ratatui::layout::Rect;

use super::{map, race};
use crate::common::write::savings::CostMeasure;
use crate::tui::draw::canvas::Parts;
use crate::tui::input::actions::CompareAction;
use crate::tui::session::Session;

/// The least height of the chart when the terms of the closed form are below it, in rows.
const CHART_ROWS: usize = 18;
/// The least height of the terms of the closed form when they are below the chart, in rows.
const TERMS_ROWS: usize = 11;
/// On a screen narrower than this many columns, the sentences in the race's pane wrap further.
const NARROW: usize = 100;
/// The number of rows that the race's pane gains on a narrow screen.
const WRAPPED_ROWS: usize = 2;

/// Which panes the Compare screen displays.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum CompareView {
    /// The race, with the map below it if there is room.
    #[default]
    Race,
    /// The map of the saving alone.
    Map,
    /// The table of all five methods' costs.
    Costs,
    /// The chart, with the terms of the closed form below it if there is room.
    Chart,
    /// The terms of the closed form alone, for a screen with no room for them below the chart.
    Terms,
}

/// Splits `area` into the chart's pane and the pane of the terms, which would like `terms_rows`
/// rows. The second pane is empty if there is no room for both.
pub fn chart_and_terms(area: Rect, terms_rows: usize) -> (Rect, Rect) {
    match CompareView::with_terms(area) {
        CompareView::Chart => area.split_rows(area.h().saturating_sub(terms_rows).max(CHART_ROWS)),
        _ => area.split_rows(area.h()),
    }
}

impl CompareView {
    /// The view that shows the terms of the closed form, on a screen that takes `area`.
    pub fn with_terms(area: Rect) -> Self {
        if area.h() >= CHART_ROWS + TERMS_ROWS { Self::Chart } else { Self::Terms }
    }

    /// The view that follows this one, on a screen that takes `area`.
    pub fn next(self, area: Rect) -> Self {
        match self {
            Self::Race => Self::Map,
            Self::Map => Self::Costs,
            Self::Costs => Self::Chart,
            Self::Chart if Self::with_terms(area) == Self::Terms => Self::Terms,
            Self::Chart | Self::Terms => Self::Race,
        }
    }

    /// Returns the part of `area` that the map takes, or `None` if this view has no room for it.
    /// `race_rows` is the height that the race's pane now needs on a wide screen.
    pub fn map_area(self, area: Rect, race_rows: usize) -> Option<Rect> {
        let rest = area.below(if area.w() < NARROW { WRAPPED_ROWS } else { 0 });
        match self {
            Self::Map => Some(area),
            Self::Race if rest.h() >= race::HEIGHT + map::LEAST_HEIGHT => {
                Some(rest.below(race_rows))
            }
            _ => None,
        }
    }

    /// Returns the footer's label for the key of `action` in this view. `None` keeps the usual
    /// label, and an empty label hides the key.
    pub fn hint(
        self,
        action: CompareAction,
        shows_map: bool,
        session: &Session,
    ) -> Option<&'static str> {
        let settings = &session.compare;
        Some(match action {
            CompareAction::NextView => match self.next(session.area) {
                Self::Race => "race",
                Self::Map => "map",
                Self::Costs => "costs",
                Self::Chart => "chart",
                Self::Terms => "closed form",
            },
            CompareAction::ShowOrHideCosts if self == Self::Costs => "race",
            CompareAction::ShowOrHideCosts if self == Self::Map => "",
            CompareAction::RunSlowMethods if self != Self::Costs => "",
            CompareAction::SwapMeasure if matches!(self, Self::Costs | Self::Terms) => "",
            CompareAction::SwapMeasure if settings.measure != CostMeasure::Work => "work",
            CompareAction::SwapAxis if shows_map && settings.map_by_lambda => "rows by q",
            CompareAction::SwapAxis if shows_map => "rows by λ",
            CompareAction::SwapAxis if self == Self::Chart && settings.chart_over_q => "against n",
            CompareAction::SwapAxis if self == Self::Chart => "against q",
            CompareAction::Move(_) if shows_map && settings.map_by_lambda => "λ",
            CompareAction::Move(_) if shows_map => "q",
            CompareAction::Move(_) if self == Self::with_terms(session.area) => "terms",
            CompareAction::RaceCell if shows_map => "race it",
            CompareAction::SwapAxis | CompareAction::Move(_) | CompareAction::RaceCell => "",
            _ => return None,
        })
    }
}
