//! [`ShelfEntry`]: one search, survey or code in the list of the user's work. Every pane of the
//! Codes screen draws from the selected entry.

use std::path::PathBuf;

use necklaces::codes::{Cell, Code, LinearCode};
use necklaces::{Category, Field, Problem};

use super::measured_code::MeasuredCode;
use super::search::LiveSearch;
use super::survey::LiveSurvey;
use crate::common::read::code::{ReadRequest, Reading};
use crate::common::text::Fallible;

/// One item in the list of the user's work. It is one of three kinds, according to which fields are
/// set:
///
/// - A search has `search`, and in `shown_code` its best code once there is one.
/// - A survey has `survey`, and in `shown_code` the code of a cell while that code is displayed.
/// - A code that the user gave has only `shown_code`.
#[derive(Default)]
pub struct ShelfEntry {
    pub search: Option<LiveSearch>,
    pub survey: Option<LiveSurvey>,
    /// The code that this entry displays, with what has been measured of it.
    pub shown_code: Option<MeasuredCode>,
    /// How the code was read, and the text that it was read from. `None` unless it came from text.
    pub reading: Option<(Reading, Paste)>,
    /// The index of the selected line in the code's recipe.
    pub cursor: u64,
}

/// The text or file that a code was read from, with the settings at that time. It is kept so that
/// the text can be read again in another way.
#[derive(Clone)]
pub struct Paste {
    pub source: CodeSource,
    pub request: ReadRequest,
    /// The code length that was set. If the text is read as a CRC polynomial, the code may be
    /// shortened to this length.
    pub length: u64,
}

/// Where the text of a code comes from.
#[derive(Clone)]
pub enum CodeSource {
    /// Text that was typed or pasted into a prompt.
    Answer(String),
    File(PathBuf),
}

impl ShelfEntry {
    /// Makes an entry for a code that the user gave, and starts to measure the code.
    pub fn of_code(code: LinearCode) -> Self {
        Self { shown_code: Some(MeasuredCode::new(code, None)), ..Self::default() }
    }

    /// Whether the entry has background work running or waiting to start.
    pub fn is_busy(&self) -> bool {
        self.search.as_ref().is_some_and(LiveSearch::is_busy)
            || self.survey.as_ref().is_some_and(LiveSurvey::is_busy)
            || self.shown_code.as_ref().is_some_and(|shown_code| shown_code.job.is_some())
    }

    /// The name of the entry's search, such as `[36, 6, 21]`, or `survey` for a survey. `None`
    /// unless that search or survey is running.
    pub fn running_name(&self) -> Option<String> {
        let search = self.search.as_ref().filter(|search| search.is_running());
        search.map(LiveSearch::name).or(self
            .survey
            .as_ref()
            .filter(|survey| survey.is_running())
            .map(|_| "survey".into()))
    }

    /// Whether the entry is a search or survey that is paused and has not finished.
    pub fn is_paused(&self) -> bool {
        self.search.as_ref().is_some_and(|search| search.paused && !search.at_bound)
            || self.survey.as_ref().is_some_and(|survey| survey.paused && !survey.is_finished)
    }

    pub fn pause(&mut self) {
        self.search.iter_mut().for_each(LiveSearch::pause);
        self.survey.iter_mut().for_each(LiveSurvey::pause);
    }

    pub fn resume(&mut self) {
        self.search.iter_mut().for_each(|search| search.paused = false);
        self.survey.iter_mut().for_each(|survey| survey.paused = false);
    }

    /// The entry's survey, if its map (the grid of distances) is displayed. `None` while the code
    /// of one cell is displayed instead.
    pub fn survey_with_map_shown(&self) -> Option<&LiveSurvey> {
        self.survey.as_ref().filter(|_| self.shown_code.is_none())
    }

    /// Switches a survey's display from its grid of distances to the selected cell's code, or back.
    pub fn swap_map_and_code(&mut self) {
        let best = self.survey_with_map_shown().and_then(|survey| survey.chosen_cell()?.best());
        self.shown_code = best.map(MeasuredCode::found);
        self.cursor = 0;
    }

    /// The (field, length, dimension) of the entry's search or displayed code. `None` for a survey
    /// whose grid of distances is displayed.
    pub fn field_and_size(&self) -> Option<(&Field, u64, u64)> {
        match &self.search {
            Some(search) => {
                Some((&search.wanted.field, search.wanted.length, search.wanted.dimension))
            }
            None => self
                .shown_code
                .as_ref()
                .map(|MeasuredCode { code, .. }| (code.field(), code.length(), code.dimension())),
        }
    }

    /// The q, n and λ of the first block of the entry's code, which define the ring GF(q)\[x\]/(xⁿ
    /// − λ). `None` if there is no code, or its recipe has no blocks.
    pub fn ring(&self) -> Option<&Problem> {
        self.shown_code.as_ref()?.blocks.first().map(|block| &block.ring)
    }

    /// The parameters with which typed polynomials are read while this entry is selected. Whatever
    /// the entry does not determine is taken from `set`, the parameters that the user set.
    pub fn problem(&self, set: &Problem) -> Option<Problem> {
        let q = self
            .survey
            .as_ref()
            .map(|survey| &survey.field)
            .or(self.field_and_size().map(|(field, ..)| field))?
            .q();
        match self.ring() {
            Some(ring) if is_same_ring(ring, set) => Some(set.clone()),
            Some(ring) => Some(ring.clone()),
            None if q == set.q() => Some(set.clone()),
            None => Problem::new(q, set.n(), 1, Category::TwistedScaled).ok(),
        }
    }

    /// The entry's code, if the user gave it. `None` for a search or a survey.
    pub fn given_code(&self) -> Option<&LinearCode> {
        self.shown_code
            .as_ref()
            .filter(|_| self.search.is_none() && self.survey.is_none())
            .map(|shown_code| &shown_code.code)
    }

    /// The entry's code, if the user gave it as one row of defining polynomials.
    pub fn typed_code(&self) -> Option<&Code> {
        self.given_code()?.one_generator()
    }

    /// Collects the entry's finished background work, and updates the displayed code if a better
    /// one was found. Fails only if the search or survey cannot be set up.
    pub fn tick(&mut self) -> Fallible {
        if let Some(survey) = &mut self.survey {
            let status = |cell: &Cell| (cell.distance(), cell.is_settled());
            let before = survey.chosen_cell().map(status);
            survey.tick()?;
            let changed = survey
                .chosen_cell()
                .filter(|cell| Some(status(cell)) != before && self.shown_code.is_some());
            if let Some(best) = changed.and_then(Cell::best) {
                self.shown_code = Some(MeasuredCode::found(best));
            }
        }

        if let Some(search) = &mut self.search
            && search.tick()?
            && let Some(best) = &search.best
        {
            self.shown_code = Some(MeasuredCode::found(best));
        }

        self.shown_code.iter_mut().for_each(MeasuredCode::tick);
        Ok(())
    }
}

/// Whether two problems have the same q, n and λ, whatever their categories.
pub fn is_same_ring(a: &Problem, b: &Problem) -> bool {
    (a.q(), a.n(), a.lambda()) == (b.q(), b.n(), b.lambda())
}
